"""Which measure of shaking a hazard file is about."""

import re
from dataclasses import dataclass
from typing import Literal

from engine.formats.columns import plain
from engine.scenario.hazard import HazardMeasure

PGA, PGV = "PGA", "PGV"
ANALYSED: dict[str, HazardMeasure] = {PGA: "PGA", PGV: "PGV", "SA(1.0)": "Sa1"}
"""The measures that the studies can use, best known first, with their names in a scenario."""

_PGA = re.compile(r"(?<![a-z])pga(?![a-z])|peak[ _](?:\w+[ _]){0,2}acc|最大加速度")
_PGV = re.compile(r"peak[ _](?:(?:ground|horizontal|surface)[ _]){0,2}vel|最大速度(?!応答)")
_AVERAGE = re.compile(
    r"(?<![a-z])(?:avg[ _]?sa|sa[ _,]?avg|average[d]?[ _]spectral)(?![a-z])"
    r"(?: ?\((\d{1,3}(?:\.\d{1,4})?) ?s?\))?"
)
"""The geometric mean of Sa over a range of periods. In a file's name, a job's number follows."""
_SPECTRAL = re.compile(r"(?<![a-z])p?sa[ _]?[(\[]?(?:t ?= ?)?(\d{1,3}(?:[.,p]\d{1,4})?)(?!\d)")
_OTHER = re.compile(
    r"(?<![a-z])(?:pgv|pgd|mmi|cav|arias|psa|spectral|velocity|displacement)(?![a-z])"
    r"|(?<![a-z])sa ?\(|速度応答|(?<!加)速度|震度"
)
_SHORT = re.compile(r"(sa|sd|sv|si|ia)(?![a-z])")
"""These are ordinary words too, so they count only at the start of a header or an IMT."""


@dataclass(frozen=True)
class Measure:
    name: str
    basis: Literal["content", "file name", "assumed"]

    @property
    def is_acceleration(self) -> bool:
        return self.name == PGA or self.name.startswith(("SA", "AvgSA"))

    @property
    def unit(self) -> str:
        """In which its levels are held."""
        return "cm/s" if self.name == PGV else "gal"

    def refusal(self, file: str) -> str:
        return (
            f"By its {self.basis}, {file} is a curve of {self.name}, not of peak ground "
            "acceleration (PGA), peak ground velocity (PGV) or Sa(1.0 s), which the analysis uses."
        )


def measure_in(text: str, label: bool = False) -> str | None:
    """The measure that some text names; if it names PGA and another, the other.

    A ``label`` is a header or a setting, as opposed to a title or a file's name.
    """
    words = plain(text[:2000])
    if found := _AVERAGE.search(words):
        return f"AvgSA({float(found[1])})" if found[1] else "AvgSA"
    if found := _SPECTRAL.search(words):
        period = float(re.sub("[,p]", ".", found[1]))
        return f"SA({period})" if period else PGA
    if _PGV.search(words):
        return PGV
    if found := _OTHER.search(words) or (_SHORT.match(words) if label else None):
        name = found[0].strip(" (").upper()
        return "SA" if name in ("SPECTRAL", "PSA") else name
    return PGA if _PGA.search(words) else None
