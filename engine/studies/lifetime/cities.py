"""The assessment's curves under other hazards, which rank the cities."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

from engine.arrays import FloatArray
from engine.caching import stage
from engine.risk import loss
from engine.risk.damage import EXTENSIVE, ordered, states_of
from engine.risk.hazard import CITIES, city_hazard
from engine.risk.hazard_curve import STEEPEST_FOOT, HazardCurve, probability_of_rate
from engine.risk.national_hazard import NATIONAL_CITIES, national_hazard
from engine.studies.assessment.risk import Risk


@dataclass(frozen=True, eq=False)
class Exposure:
    """The whole bridge at one site, repaired after each earthquake."""

    states: FloatArray
    """The chances of the worst state in a life, from none to complete."""
    annual_loss: float

    @property
    def closed(self) -> float:
        return float(self.states[EXTENSIVE:].sum())

    def to_json(self) -> dict[str, float]:
        return {"bridge_closed": self.closed, "annual_loss": self.annual_loss}


@dataclass(frozen=True, eq=False)
class Place:
    """One row of the ranking."""

    name: str
    by_source: dict[str, Exposure]
    """By each value of ``lifetime.hazard.source`` that has a curve for it."""
    is_site: bool

    def to_json(self) -> dict[str, Any]:
        found = {source: exposure.to_json() for source, exposure in self.by_source.items()}
        return {"name": self.name, "city": None, "national": None, "own": None} | found


def city_curves(measure: str) -> tuple[HazardCurve, ...]:
    """Those in one measure: of 1997 in PGA, and the national map's in PGV."""
    curves = *map(city_hazard, CITIES), *map(national_hazard, NATIONAL_CITIES)
    return tuple(curve for curve in curves if curve.measure == measure)


@stage(size=256)
def _rates(
    hazard: HazardCurve, medians: tuple[float, ...], dispersions: tuple[float, ...]
) -> FloatArray:
    return ordered(hazard.no_steeper_below(STEEPEST_FOOT).damage_rate(medians, dispersions))


def exposures(risk: Risk, hazards: Iterable[HazardCurve]) -> dict[HazardCurve, Exposure]:
    """Each hazard meets the bridge's curves in its own measure."""
    inputs = risk.scenario.lifetime
    prices = loss.repair_costs(inputs.loss)

    def under(hazard: HazardCurve) -> Exposure:
        curves = risk.curves(hazard.measure)
        rates = _rates(hazard, tuple(curves.medians.tolist()), tuple(curves.dispersions.tolist()))
        a_year = loss.expected(rates, prices)
        return Exposure(states_of(probability_of_rate(rates, inputs.years)), float(a_year))

    return {hazard: under(hazard) for hazard in hazards}


def ranking(risk: Risk) -> tuple[Place, ...]:
    """The cities under both hazards, and a site with its own curve, the worst first.

    The order is by the hazard in use. Beside a site's own curve it is by the national map if that
    curve is in PGV. A city without that hazard comes last.
    """
    source, city = risk.scenario.lifetime.hazard.source, risk.scenario.site.city
    found: dict[str, dict[str, Exposure]] = {name: {} for name in CITIES}
    for kind, measure in (("city", "PGA"), ("national", "PGV")):
        for curve, exposure in exposures(risk, city_curves(measure)).items():
            found[curve.name][kind] = exposure
    places = [Place(name, each, source != "own" and name == city) for name, each in found.items()]
    if source == "own":
        own = exposures(risk, [risk.hazard])[risk.hazard]
        places.append(Place(risk.hazard.name, {"own": own}, True))
    order = "national" if risk.hazard.measure == "PGV" else "city"

    def closed(place: Place) -> float:
        exposure = place.by_source.get(order) or place.by_source.get("own")
        return exposure.closed if exposure else -1.0

    return tuple(sorted(places, key=closed, reverse=True))
