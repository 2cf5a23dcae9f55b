"""The hazard of the ten cities (Suzuki et al. 1997, Table 1), and that of a scenario."""

from functools import cache

import numpy as np

from engine import published
from engine.arrays import FloatArray
from engine.errors import InputError
from engine.risk.hazard_curve import HazardCurve
from engine.risk.national_hazard import STEADY, at_surface, national_hazard
from engine.scenario import Scenario
from engine.units import GAL

CITIES: tuple[str, ...] = tuple(published.table("suzuki_1997")["pga_gal"])

DATA_AGE = (
    "The city curves date from 1997, rest on the earthquakes of 1600 to 1988, use no fault data "
    "and stop at a return period of 800 years."
)
CAUTIONS = {
    "Niigata": "Niigata's curve rests on few past earthquakes, and its authors distrust its "
    "strong end.",
    "Hiroshima": "The paper's two tables disagree for Hiroshima; this is Table 1, in which "
    "strong shaking is rarer than Table 2 implies.",
}
SOURCE_WORDS = {"city": "the 1997 curve", "national": "the national map"}
SOURCE_CAUTIONS = {"city": (DATA_AGE,), "national": (STEADY,)}
"""What a result assumes by taking a city's curve from each source."""
NOTABLE_RATIO = 3.0
"""Past this ratio between the two sources' answers, both are given."""


def city_points(city: str) -> tuple[FloatArray, FloatArray]:
    """Table 1: the accelerations in m/s², and their return periods in years."""
    paper = published.table("suzuki_1997")
    return np.array(paper["pga_gal"][city]) * GAL, np.array(paper["return_periods_years"], float)


def city_hazard(name: str) -> HazardCurve:
    """The power law fitted to a city's five points. The name may be in any letter case."""
    city = name.strip().title()
    if city not in CITIES:
        raise InputError(f"There is no hazard curve for {name[:60]}; choose {', '.join(CITIES)}.")
    return _fitted(city)


@cache
def _fitted(city: str) -> HazardCurve:
    levels, periods = city_points(city)
    line = np.polyfit(np.log(levels), -np.log(periods), 1)
    rates = np.exp(np.polyval(line, np.log(levels)))
    cautions = (CAUTIONS[city],) if city in CAUTIONS else ()
    return HazardCurve(city, tuple(levels.tolist()), tuple(rates.tolist()), cautions)


def site_hazard(scenario: Scenario) -> HazardCurve:
    """At the surface: the scenario's own curve, or its city's of 1997 or by the national map."""
    own, site = scenario.lifetime.hazard, scenario.site
    if own.source != "own":
        return (national_hazard if own.source == "national" else city_hazard)(site.city)
    curve = HazardCurve.of(own)
    return at_surface(curve, own.vs30_m_s, site.ground) if own.given_on == "bedrock" else curve


def provenance(scenario: Scenario) -> tuple[str, ...]:
    """What a result assumes by taking its city's curve."""
    return SOURCE_CAUTIONS.get(scenario.lifetime.hazard.source, ())


def place_words(scenario: Scenario, own: str = "at its site") -> str:
    """As "in Sendai"; ``own`` stands for a site that has its own curve."""
    source, city = scenario.lifetime.hazard.source, scenario.site.city
    return own if source == "own" else f"in {city}" + " by the national map" * (source != "city")


def position_name(latitude: float, longitude: float) -> str:
    north, east = "NS"[bool(latitude < 0)], "EW"[bool(longitude < 0)]
    return f"{abs(latitude):.2f}°{north} {abs(longitude):.2f}°{east}"


def curve_points(curve: HazardCurve) -> tuple[FloatArray, FloatArray]:
    """The levels and return periods that a curve rests on; for a city, Table 1 as printed."""
    if curve.name in CITIES and curve == city_hazard(curve.name):
        return city_points(curve.name)
    return np.array(curve.levels), curve.return_period(curve.levels)


def extrapolation(curve: HazardCurve, level: float) -> tuple[str, ...]:
    """A warning if the curve's points do not reach the level."""
    first, last = curve.levels[0], curve.levels[-1]
    if level < first * (1 - 1e-9) or last * (1 + 1e-9) < level < curve.ceiling:
        at, low, high = curve.shown([level, first, last])
        return (
            f"{at:,.4g} {curve.unit} lies outside the curve's points ({low:,.4g} to {high:,.4g} "
            f"{curve.unit}), so its rate is extrapolated.",
        )
    return ()
