"""The shaking as people know it: an amount in their unit, a JMA intensity, or years at a place."""

from dataclasses import dataclass
from typing import Any, Literal

from engine.arrays import FloatArray
from engine.errors import InputError
from engine.risk import jma_scale
from engine.risk.fragility import MEASURE_UNITS, UNIT_SIZES, Curves, Query
from engine.risk.hazard import CITIES, SOURCE_CAUTIONS, city_hazard
from engine.risk.hazard_curve import HazardCurve, probability_of_rate
from engine.risk.national_hazard import NATIONAL_CITIES, national_hazard
from engine.units import CM, UNFELT

Source = Literal["national", "city"]
LIKELY_IN_GAL = 10
"""In g. No earthquake has come near it."""
LIKELY_IN_GAL_CM_S = 500
"""In cm/s. Nor has any reached this."""
YEARS = (1, 1000)


def level_query(at: float, measure: str, unit: str | None = None) -> Query:
    """``at`` is in gal or cm/s, unless a unit is given."""
    shown_in = unit or MEASURE_UNITS[measure]
    if (shown_in == "cm/s") != (MEASURE_UNITS[measure] == "cm/s"):
        raise InputError(f"{measure} is given in {MEASURE_UNITS[measure]}, not in {shown_in}.")
    return Query(measure, at * UNIT_SIZES[shown_in], shown_in)


def unit_doubts(query: Query, unit_given: bool = True) -> tuple[str, ...]:
    """A warning where the amount suggests that another unit was meant."""
    at = float(query.shown(query.intensity))
    if query.unit == "gal" and not unit_given and 0 < query.intensity < UNFELT:
        return (
            f'The shaking of {at:g} was read as gal; for g, add --unit g, or unit="g" in Python.',
        )
    if at > {"g": LIKELY_IN_GAL, "cm/s": LIKELY_IN_GAL_CM_S}.get(query.unit, at):
        return (f"No earthquake has come near {at:g} {query.unit}; was gal meant?",)
    return ()


@dataclass(frozen=True, kw_only=True)
class IntensityQuery(Query):
    """At the PGV of a JMA class's middle, with a band that reaches the class's ends."""

    jma: jma_scale.Intensity

    def own_chances(self, curves: Curves, end: int = 0) -> FloatArray:
        return curves.lognormal(self.jma.pgv_range[end > 0] if end else self.intensity)

    @property
    def warnings(self) -> tuple[str, ...]:
        return self.jma.warnings

    def to_json(self) -> dict[str, Any]:
        said = {
            "name": self.jma.name,
            "low": self.jma.low,
            "high": self.jma.high,
            "pgv_range_cm_s": [pgv / CM for pgv in self.jma.pgv_range],
        }
        return super().to_json() | {"intensity": said}


def intensity_query(written: str) -> IntensityQuery:
    jma = jma_scale.parse(written)
    return IntensityQuery("PGV", jma.pgv, "cm/s", jma=jma)


@dataclass(frozen=True, kw_only=True)
class PlaceQuery(Query):
    """The worst damage in some years, for a bridge that is repaired after each earthquake.

    It has no one level of shaking, and its ``intensity`` is zero.
    """

    hazard: HazardCurve
    years: float
    source: str = "own"
    """A ``Source``, for a city."""

    def rates(self, curves: Curves) -> FloatArray:
        return self.hazard.damage_rate(curves.medians, curves.dispersions)

    def own_chances(self, curves: Curves, end: int = 0) -> FloatArray:
        return probability_of_rate(self.rates(curves), self.years)

    def check(self) -> None:
        super().check()
        if not YEARS[0] <= self.years <= YEARS[1]:
            raise InputError(
                f"The years must be from {YEARS[0]} to {YEARS[1]:,}, not {self.years:g}."
            )

    @property
    def warnings(self) -> tuple[str, ...]:
        return (*self.hazard.warnings, *SOURCE_CAUTIONS.get(self.source, ()))

    def to_json(self) -> dict[str, Any]:
        where = {"place": self.hazard.name, "years": self.years, "hazard": self.source}
        return super().to_json() | {"at": None} | where


def site_query(hazard: HazardCurve, years: float, source: str = "own") -> PlaceQuery:
    unit = MEASURE_UNITS[hazard.measure]
    return PlaceQuery(hazard.measure, 0.0, unit, hazard=hazard, years=years, source=source)


def sources_of(city: str) -> tuple[Source, ...]:
    """Those that cover the city, with today's first."""
    return ("national", "city") if city.strip().title() in NATIONAL_CITIES else ("city",)


def is_city(name: str) -> bool:
    return name.strip().title() in CITIES


def city_query(city: str, years: float, source: Source | None = None) -> PlaceQuery:
    source = source or sources_of(city)[0]
    hazard = national_hazard(city) if source == "national" else city_hazard(city)
    return site_query(hazard, years, source)
