"""The Fragility page's lookup that needs only a height and θ."""

from dataclasses import replace

from engine.errors import InputError
from engine.motion.record import Records
from engine.risk.fragility import MEASURE_NAMES
from engine.risk.fragility_eras import ERAS
from engine.risk.road_lookup import look_up_era
from engine.scenario import Scenario
from engine.studies.fragility import lookup
from engine.wording import listed
from ui.question import Question, Summary
from ui.studies.fragility import charts
from ui.studies.fragility.road_words import beside_the_formula
from ui.studies.fragility.words import lookup_summary


def _run(scenario: Scenario, uploads: Records) -> lookup.LookupResult:
    measure, covered = scenario.fragility.measure, lookup.covered_measures(scenario.fragility)
    if measure not in covered:
        raise InputError(
            f"The formula does not cover {MEASURE_NAMES[measure]}. Choose one of "
            f"{listed([MEASURE_NAMES[each] for each in covered])}, or switch to This bridge."
        )
    return lookup.run(scenario, uploads)


def _summarise(result: lookup.LookupResult) -> Summary:
    found, era = result.lookup, result.scenario.fragility.lookup.theta_from
    if era not in ERAS:
        return lookup_summary(found)
    typical = look_up_era(era, found.strength.height, found.query)
    return replace(lookup_summary(found), aside=beside_the_formula(typical))


QUESTION = Question(
    "fragility_lookup",
    "For this height h and over-strength ratio θ, what damage does a given shaking cause?",
    _run,
    _summarise,
    charts.looked_up,
    charts.overlay,
)
