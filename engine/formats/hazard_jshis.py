"""J-SHIS's tables: the national map's figures for points, and one point's whole curve."""

import re
from dataclasses import dataclass, replace

import numpy as np

from engine.errors import InputError
from engine.formats.columns import Column, plain
from engine.formats.hazard_file import LONGEST_NOTE, MOST_NOTES, HazardFile
from engine.formats.hazard_given import Given, not_used
from engine.formats.hazard_measure import PGV, Measure
from engine.formats.table import Sheet
from engine.risk.national_hazard import (
    CHANCES,
    STEADY,
    YEARS,
    from_class_chances,
    from_intensities,
    from_points,
)
from engine.scenario.hazard import Hazard

CODE = Column("CODE", "", ("meshcode", "メッシュコード"))
FIGURE = re.compile(r"t(\d\d)_(?:p(\d\d)_(sv|si|bv)|i(\d\d)_(ps))", re.IGNORECASE)
"""As T50_P02_SV, the PGV with 2% in 50 years; or T30_I55_PS, the chance of 5.5 in 30."""
LANDMARKS = (CODE, *map(Column, ("T30_I45_PS", "T30_I55_PS", "T50_P02_SV", "BV", "TTL_MTTL")))
UNTIMED = "probability by J-SHIS"
"""The header of a curve's chances, while their span is unknown."""
_SPAN = re.compile(r"(?<![a-z\d])t(30|50)(?!\d)", re.IGNORECASE)
ALL_EARTHQUAKES = "TTL_MTTL"
_PREFERRED = (("sv", 50), ("si", 50), ("ps", 30), ("ps", 50), ("sv", 30), ("si", 30))
_ON_BEDROCK = (("bv", 50), ("bv", 30))
"""The two spans are not mixed: a fault that is due makes their rates differ."""
_KINDS = {
    "sv": "surface velocities",
    "si": "intensities",
    "ps": "chances of intensity",
    "bv": "bedrock velocities",
}


def model_notes(case: str, earthquakes: str) -> list[str]:
    notes = []
    if earthquakes and earthquakes.upper() != ALL_EARTHQUAKES:
        notes.append(
            f"This hazard counts only the earthquakes {earthquakes[:20]}, and so understates the "
            f"risk. All of them are {ALL_EARTHQUAKES}."
        )
    if case.upper() == "MAX":
        notes.append("This is the map's maximum case (MAX), not its average (AVR).")
    return notes


def _named_model(name: str) -> list[str]:
    """J-SHIS names a file as P-Y2020-MAP-AVR-TTL_MTTL."""
    found = re.search(r"-(AVR|MAX)-([A-Z]{3}_[A-Z0-9]+)", name)
    return model_notes(found[1], found[2]) if found else []


@dataclass(frozen=True, eq=False)
class MapFile(HazardFile):
    """Each point has its own levels, so ``values`` holds its figures as they stand."""

    figures: tuple[str, ...] = ()
    """The header of each column of ``values``."""

    def in_own_measure(self, site: int = 1) -> Hazard:
        """``site`` may also be a mesh code."""
        sheet = self.sheet
        codes = [""] * self.sites if sheet.find(CODE) is None else sheet.texts(CODE)
        # A mesh code may end in N.
        codes = [code.removesuffix("N") for code in codes]
        if site > self.sites and str(site) in codes:
            site = codes.index(str(site)) + 1
        if not 1 <= site <= self.sites:
            raise InputError(
                f"{sheet.name} has no site or mesh {site}; its sites count from 1 to "
                f"{self.sites:,}."
            )
        name = f"mesh {codes[site - 1][:20]}" if codes[site - 1].isdigit() else "the site"
        try:
            curve = self._curve(name, self.values[site - 1].tolist())
        except InputError as error:
            raise InputError(f"{sheet.name}, row {sheet.rows[site - 1]}: {error}") from None
        several = [f"This is site {site} of the {self.sites:,} in {sheet.name}."] * (self.sites > 1)
        notes = [*curve.notes, *self.notes, *sheet.notes, *several][:MOST_NOTES]
        return curve.model_copy(update={"notes": tuple(note[:LONGEST_NOTE] for note in notes)})

    def _curve(self, name: str, values: list[float]) -> Hazard:
        sets: dict[tuple[str, int], dict[int, float]] = {}
        for header, value in zip(self.figures, values, strict=True):
            # -9999 marks a missing figure, as at sea; so does a velocity of 0.
            if (found := FIGURE.fullmatch(header)) and (value > 0 or (value == 0 and found[5])):
                key = (found[3] or found[5]).lower(), int(found[1])
                sets.setdefault(key, {})[int(found[2] or found[4])] = value
        for kind, years in (*_PREFERRED, *_ON_BEDROCK):
            if len(given := sets.get((kind, years), {})) > 1:
                curve = _of_figures(name, kind, years, given)
                if (kind, years, len(given)) == ("sv", YEARS, len(CHANCES)):
                    return curve
                note = f"The curve rests on {len(given)} {_KINDS[kind]} for {years} years."
                return curve.model_copy(update={"notes": (*curve.notes, note)})
        raise InputError(
            "This point has fewer than two figures of one kind; -9999 marks a missing one. Ask "
            "J-SHIS for T50_P39_SV, T50_P10_SV, T50_P05_SV and T50_P02_SV, at a point on land."
        )


def _of_figures(name: str, kind: str, years: int, given: dict[int, float]) -> Hazard:
    """``given`` is by the number in each figure's name."""
    if kind == "ps":
        if (most := max(given.values())) > 1:
            raise InputError(f"J-SHIS's files give a chance as a share from 0 to 1, not {most:g}.")
        tenths = sorted(given)
        return from_class_chances(name, [n / 10 for n in tenths], [given[n] for n in tenths], years)
    # Rounding can give two chances the same level, of which the likelier is kept.
    chances = {given[percent]: percent / 100 for percent in sorted(given)}
    levels, shares = list(chances)[::-1], list(chances.values())[::-1]
    curve = (from_intensities if kind == "si" else from_points)(name, levels, shares, years)
    return curve.model_copy(update={"given_on": "bedrock"}) if kind == "bv" else curve


def map_points(sheet: Sheet, given: Given) -> MapFile | None:
    """None unless the table has the map's figures."""
    headers = {at: plain(header).lstrip("# ") for at, header in enumerate(sheet.headers)}
    figures = {at: header for at, header in headers.items() if FIGURE.fullmatch(header)}
    if not figures:
        return None
    # Renamed, since the end of a figure's name is no unit.
    bare = replace(sheet, headers=tuple(h.replace("_", "") for h in sheet.headers))
    values = np.column_stack([bare.numbers(at, blanks=True) for at in figures])
    flags = {"--unit": given.unit, "--years": given.years}
    notes = _named_model(sheet.name) + [
        not_used(flag, "J-SHIS's figures state their own") for flag, set_ in flags.items() if set_
    ]
    measure = Measure(PGV, "content")
    return MapFile(
        sheet,
        "J-SHIS",
        measure,
        np.empty(0),
        values,
        None,
        tuple(notes),
        figures=(*figures.values(),),
    )


def with_plain_headers(sheet: Sheet, years: float | None) -> Sheet:
    """A curve's columns BV and TTL_MTTL, named as in any table; another table as it is.

    Where nothing else gives the chances their span, a T30 or T50 in the file's name does.
    """
    headers = [plain(header).lstrip("# ").upper() for header in sheet.headers]
    spans = set(_SPAN.findall(f"{sheet.name} {sheet.preamble}"))
    if "BV" in headers and ALL_EARTHQUAKES in headers:
        sheet = replace(
            sheet,
            headers=("PGV on bedrock (cm/s)", UNTIMED),
            cells=tuple(sheet.cells[headers.index(each)] for each in ("BV", ALL_EARTHQUAKES)),
            preamble="",
            notes=(*sheet.notes, STEADY),
        )
    if sheet.headers[-1] != UNTIMED or len(spans) != 1 or years is not None:
        return sheet
    span = spans.pop()
    note = f"The chances are read as in {span} years, by the T{span} in {sheet.name}."
    timed = (*sheet.headers[:-1], f"probability_in_{span}_years")
    return replace(sheet, headers=timed, notes=(*sheet.notes, note))
