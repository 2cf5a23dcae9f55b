"""How rare a study's earthquake is at the bridge's site."""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from engine.arrays import FloatArray
from engine.caching import stage
from engine.errors import InputError
from engine.motion.code_spectrum import site_spectrum
from engine.motion.measures import Measure, as_pga, intensities_of
from engine.motion.record import Records
from engine.motion.suites import built_in_suite
from engine.risk.hazard import place_words
from engine.scenario import Scenario
from engine.scenario.site import Ground, Site
from engine.studies.assessment.risk import hazard_of
from engine.studies.retrofit.shaking import BRIDGE_PERIODS, strength
from engine.wording import counted

MOTION_WORDS = {"I": "offshore", "II": "inland"}
LONGEST_NAMED = 100_000


@dataclass(frozen=True)
class Rarity:
    return_period: float
    """In years."""
    site: str
    extrapolated: bool

    @property
    def words(self) -> str:
        """As "about once in 500 years in Sendai"."""
        if self.return_period > LONGEST_NAMED:
            return f"less than once in {LONGEST_NAMED:,} years {self.site}"
        if self.return_period < 1.5:
            return f"about every year or more often {self.site}"
        years = counted(round(float(f"{self.return_period:.2g}")), "year")
        return f"{'very roughly' if self.extrapolated else 'about'} once in {years} {self.site}"


def design_earthquake(site: Site) -> str:
    code = "2012 code" if site.edition == "2012" else "code"
    return f"the {code}'s Type {site.motion_type} ({MOTION_WORDS[site.motion_type]}) earthquake"


def _rarity(
    scenario: Scenario, levels_in: Callable[[Measure], FloatArray | float]
) -> Rarity | None:
    """Of shaking that has, in the hazard's measure, one of these levels. None without a curve."""
    try:
        hazard = hazard_of(scenario)
    except InputError:
        return None
    levels = levels_in(hazard.measure)
    rate = float(np.mean(hazard.rate(levels)))
    outside = not hazard.levels[0] <= np.median(levels) <= hazard.levels[-1]
    return Rarity(1 / rate if rate else math.inf, place_words(scenario, "at this site"), outside)


def of_pga(scenario: Scenario, pga: FloatArray | float) -> Rarity | None:
    """How often this PGA is exceeded, or one of these on average.

    Under a hazard in another measure, each built-in motion says which level has that PGA, and the
    answer is only rough.
    """

    def levels_in(measure: Measure) -> FloatArray | float:
        if measure == "PGA":
            return pga
        return np.divide.outer(pga, as_pga(_motions(scenario.site.ground), measure))

    found = _rarity(scenario, levels_in)
    converted = found and hazard_of(scenario).measure != "PGA"
    return replace(found, extrapolated=True) if found and converted else found


def of_design_earthquake(scenario: Scenario) -> Rarity | None:
    """How often the site's shaking is as strong as the design spectrum."""
    site = scenario.site
    spectrum = site_spectrum(BRIDGE_PERIODS, site)
    return of_strength(scenario, math.exp(np.log(spectrum).mean()))


def of_strength(scenario: Scenario, spectral: float) -> Rarity | None:
    """How often the site's shaking has this ``strength`` at the periods of bridges.

    Each built-in motion says which level of the hazard's measure it would take.
    """
    ground = scenario.site.ground
    return _rarity(scenario, lambda measure: spectral * _over_strength(ground, measure))


def _motions(ground: Ground) -> Records:
    return built_in_suite(100, ground, 1)


@stage(size=9)
def _over_strength(ground: Ground, measure: Measure) -> FloatArray:
    records = _motions(ground)
    return intensities_of(records, measure) / [strength(record) for record in records]
