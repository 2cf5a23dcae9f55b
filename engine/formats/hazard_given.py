"""What a hazard file's numbers mean, by its headers, the flags and its title."""

import re
from dataclasses import dataclass, field, replace

import numpy as np

from engine.arrays import FloatArray
from engine.errors import InputError
from engine.formats import hazard_labels as labels
from engine.formats.cells import ordinary
from engine.formats.columns import Column, factor, plain, unit_named
from engine.formats.hazard_choice import measures_of
from engine.formats.hazard_file import MissingYears
from engine.formats.hazard_measure import PGA, PGV, Measure, measure_in
from engine.formats.table import Sheet
from engine.wording import counted

SPAN = Column("years", "year", ("investigation time", "exposure", "exposure time"))
UNIT = Column("unit", "", ("units",))
KIND_WORDS = {"rate": "annual rates", "period": "return periods", "probability": "probabilities"}

_BEDROCK, _SURFACE = "bedrock|基盤", "surface|地表"
LEVEL = re.compile(r"acc|level|iml|intensity|motion|shaking|加速度|^\W*(?:g|gal|a)(?![a-z])")


@dataclass
class Given:
    """Settles the unit and the years among the headers, the flags and the title."""

    sheet: Sheet
    unit: str | None
    years: float | None
    notes: list[str] = field(default_factory=list)
    measure: str | None = None
    """The one that was asked for, of a file with several."""

    @property
    def title(self) -> str:
        return plain(ordinary(self.sheet.preamble[:2000]))

    def unit_of(self, stated: str | None, like: str = "gal") -> str | None:
        titled = labels.unit_in_title(self.title, like)
        if stated and self.unit and factor(stated, self.unit) != 1:
            self.notes.append(not_used(f"--unit {self.unit}", f"the file's levels are in {stated}"))
        if (unit := stated or self.unit) and titled and factor(unit, titled) != 1:
            self.notes.append(f"The levels are read in {unit}, though the title says {titled}.")
        return unit or titled

    def on_bedrock(self, measure: Measure, header: str) -> bool:
        """Only PGV is amplified. The header stands over the title."""
        words = header if re.search(f"{_BEDROCK}|{_SURFACE}", header) else self.title
        return measure.name == PGV and bool(
            re.search(_BEDROCK, words) and not re.search(_SURFACE, words)
        )

    def kind(self) -> str | None:
        """What the numbers are, where no header says; None if nothing else settles it."""
        titled = labels.kinds_in_title(self.title)
        if self.years is not None:
            self.notes += [
                f"With --years the values are read as probabilities, though the title speaks of "
                f"{KIND_WORDS[kind]}."
                for kind in sorted(titled - {"probability"})
            ]
            return "probability"
        if len(titled) > 1:
            both = " and of ".join(KIND_WORDS[kind] for kind in sorted(titled))
            self.notes.append(f"The title speaks of {both}, so it settles neither.")
        elif titled:
            return titled.pop()
        # A column called just "exposure" may hold people or money.
        at = self.sheet.find(SPAN)
        timed = at is not None and plain(self.sheet.headers[at]) != "exposure"
        return "probability" if timed or "investigation_time" in self.title else None

    def years_of(self, header: str, kind: str) -> float | None:
        """The time that probabilities refer to; None for the other kinds."""
        sheet, titled = self.sheet, labels.years_in_title(self.title)
        if kind != "probability":
            if self.years is not None:
                cause = f"the file gives {KIND_WORDS[kind]}, not probabilities"
                self.notes.append(not_used(f"--years {self.years:g}", cause))
            return None
        stated = stated_years(sheet, header)
        years = next((each for each in (stated, self.years, titled) if each is not None), None)
        if years is None:
            raise MissingYears(
                f"{sheet.name} does not say in how many years its probabilities apply. Name the "
                "column like probability_in_50_years, or give the years (--years)."
            )
        if not 1e-3 <= years <= 1e6:
            raise InputError(
                f"{sheet.name}: probabilities in {years:g} years make no hazard curve."
            )
        read = f"are read as in {counted(years, 'year')}"
        if self.years not in (None, years):
            cause = f"the file states its own, so its probabilities {read}"
            self.notes.append(not_used(f"--years {self.years:g}", cause))
        if titled not in (None, years):
            self.notes.append(f"The probabilities {read}, though the title says {titled:g}.")
        elif stated is None and self.years is None:
            self.notes.append(f"The probabilities {read}, as the title says.")
        return years


def not_used(flag: str, cause: str) -> str:
    return f"{flag} is not used: {cause}."


def unit_column(sheet: Sheet) -> str | None:
    """The unit of the levels, where a column repeats it in each row."""
    cells = set() if sheet.find(UNIT) is None else set(sheet.texts(UNIT))
    units = {unit_named(cell) for cell in cells if is_shaking(cell)}
    if len(units) > 1:
        raise InputError(f"{sheet.name} mixes several units; keep the rows of one.")
    return units.pop() if units else None


def is_shaking(unit: str) -> bool:
    return bool(factor(unit, "gal") or factor(unit, "cm/s"))


def level_factor(sheet: Sheet, unit: str, measure: Measure, where: str) -> float:
    """From the file's unit to the measure's own."""
    if scale := factor(unit, measure.unit):
        return scale
    if measure.name == PGV:
        raise InputError(
            f"{sheet.name} is a curve of PGV, but {where} is in {unit}, not a velocity."
        )
    advice = " If it is the peak velocity, call it PGV." * is_shaking(unit)
    raise InputError(f"{sheet.name}: {where} is not an acceleration.{advice}")


def stated_years(sheet: Sheet, header: str) -> float | None:
    if (years := labels.years_in(header)) is not None:
        return years
    if found := re.search(rf"investigation_time\s*=\s*{labels.NUMBER}", plain(sheet.preamble)):
        return labels.number(found[1])
    if sheet.find(SPAN) is None:
        return None
    spans = sheet.numbers(SPAN)
    for index in np.flatnonzero(spans != spans[0]).tolist():
        raise sheet.error(index, SPAN, "every probability must refer to the same years")
    return float(spans[0])


def headers_at(sheet: Sheet, positions: range | tuple[int, ...]) -> str:
    return ", ".join(repr(sheet.headers[at][:40]) for at in positions[:12])


def measure_of(sheet: Sheet, header: str, folder: str, wide: bool) -> Measure:
    """From the header, an ``imt`` column or setting, the title, or failing those the name."""
    stated = re.findall(r"imt\s*=\s*['\"]*([^'\",\s][^'\"\s]*)", plain(sheet.preamble))
    settings = (measure_in(text, label=True) or text[:20].upper() for text in stated)
    names = (*measures_of(sheet, wide)[:1], *settings, measure_in(header, label=True))
    # A file that calls itself PGA in one place and something else in another is not trusted.
    name = next((name for name in names if name and name != PGA), PGA if PGA in names else None)
    if name := name or measure_in(sheet.preamble):
        measure = Measure(name, "content")
    elif name := measure_in(sheet.name) or measure_in(folder):
        measure = Measure(name, "file name")
    else:
        measure = Measure(PGA, "assumed")
    if not measure.is_acceleration and measure.name != PGV:
        raise InputError(measure.refusal(sheet.name))
    return measure


def values_of(sheet: Sheet, at: int, kind: str, percent: bool) -> FloatArray:
    """Probabilities as shares, and rates or return periods as annual rates."""
    if kind == "probability":
        # Renamed, since the header may end in "years", which would be taken for the cells' unit.
        name = "probability (%)" if percent else "probability"
        sheet = replace(sheet, headers=(*sheet.headers[:at], name, *sheet.headers[at + 1 :]))
    values = sheet.numbers(at) * (0.01 if percent else 1.0)
    for index in np.flatnonzero(values < 0).tolist():
        raise sheet.error(index, at, f"{values[index]:g} is negative")
    for index in np.flatnonzero((values > 1) & (kind == "probability")).tolist():
        advice = "; if the column is in per cent, end its name with (%)" * (not percent)
        raise sheet.error(index, at, f"a probability of {values[index]:g} is above 1{advice}")
    if kind != "period":
        return values
    for index in np.flatnonzero(values < 1e-6).tolist():
        raise sheet.error(index, at, "a return period must be above zero")
    return 1 / values
