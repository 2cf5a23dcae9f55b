"""What an assessment assumes, and where it leaves the range of its evidence."""

from collections.abc import Iterator

import numpy as np

from engine.arrays import FloatArray
from engine.motion.suites import FEW_RECORDS, Suite
from engine.risk.fragility import MEASURE_NAMES
from engine.risk.hazard import provenance, site_hazard
from engine.risk.hazard_curve import probability_of_rate
from engine.scenario.loss import Loss
from engine.scenario.usage import guesses
from engine.structure.expected import mean_bridge_of, untested
from engine.studies.assessment.curves import FEW_RECORDS_DISPERSION
from engine.studies.assessment.ladders import PGA_RANGE
from engine.studies.assessment.other_hazard import other_hazard
from engine.studies.assessment.risk import Risk
from engine.units import G
from engine.wording import listed, number, percent

NOTABLE_SHARE = 0.1
WORST_FIT = 1.5
NEGLIGIBLE_CHANCE = 1e-5
DEAREST_BRIDGE = 1e6
"""In the default currency."""
LIGHT_HOOPS = 0.005
"""A volumetric ratio below which a pier is taken to be of an older kind."""


def may_hide_a_cut_off(risk: Risk) -> bool:
    section = mean_bridge_of(risk.scenario, risk.option).section("longitudinal")
    return section.confinement_ratio < LIGHT_HOOPS and not risk.scenario.pier.cutoff_share


def warnings_of(risk: Risk, suite: Suite, at_site: bool = True) -> Iterator[str]:
    """Without ``at_site``, only those that bear on the curves."""
    yield from (*suite.warnings, *guesses(risk.scenario))
    if risk.scenario.motions.suite in ("type-i", "type-ii"):
        yield (
            "For one PGA, motions matched to a design spectrum are far more damaging than the "
            "hazard's typical earthquake, so these chances are probably several times too high."
        )
    if risk.has_few_records:
        yield (
            f"With so few motions, the curves are given a dispersion of at least "
            f"{FEW_RECORDS_DISPERSION:g}. The life and the advice need {FEW_RECORDS} records or "
            "more to be relied on."
        )
    loss = risk.scenario.lifetime.loss
    if at_site and loss.currency == Loss().currency and loss.replacement_cost >= DEAREST_BRIDGE:
        yield (
            f"No bridge costs {number(loss.replacement_cost)} {loss.currency}. If that is in "
            "another currency, name it; the advice is the same."
        )
    if at_site:
        yield from other.warnings if (other := other_hazard(risk)) else ()
        yield from (*risk.hazard.warnings, *_extrapolation(risk), *_misfit(risk))
    yield from untested(mean_bridge_of(risk.scenario, risk.option))
    if may_hide_a_cut_off(risk):
        yield (
            "Piers with hoops this light often have bars that are cut off or spliced, where many "
            "failed in 1995. None is entered; if this pier has them, it is riskier."
        )
    ladders = [ladder for group in risk.ladders for ladder in group]
    standing = sum(not each.is_sure_at_top for each in ladders) / len(ladders)
    if standing > NOTABLE_SHARE:
        yield (
            f"Under {percent(standing)} of the motions the bridge still stands at "
            f"{PGA_RANGE[1] / G:g} g, where the scaling stops, so its curves are lower bounds."
        )
    if np.mean([not each.is_sure_at_foot for each in ladders]) > NOTABLE_SHARE:
        yield "The pier is close to buckling under its load, and may fall in the slightest shaking."
    if risk.scenario.frame.enabled and risk.option not in ("none", "strengthening"):
        yield "A rigid frame has no bearings; these are analysed as if they had been cut in."


def _share_of_collapse(risk: Risk, log_edges: FloatArray) -> float:
    """That which comes from the shaking between the first and the last of these edges."""
    curves = risk.curves(risk.hazard.measure)
    collapse = curves.exceedance(np.exp((log_edges[1:] + log_edges[:-1]) / 2))[:, -1]
    rate = -np.diff(risk.hazard.rate(np.exp(log_edges))) @ collapse
    return min(float(rate / risk.rates[0, -1]), 0.999) if risk.rates[0, -1] else 0.0


def _extrapolation(risk: Risk) -> Iterator[str]:
    given, span = site_hazard(risk.scenario), np.linspace(0, 12, 601)
    first, last = given.levels[0], given.levels[-1]
    ends = [("begin", first, span - span[-1], [e for e in risk.levels if e.intensity < first])]
    if np.isinf(given.ceiling):
        ends.append(("end", last, span, [each for each in risk.levels if each.intensity > last]))
    for verb, end, beyond, levels in ends:
        share = _share_of_collapse(risk, np.log(end) + beyond)
        resting = [f"{percent(share)} of the chance of collapse"] * (share > NOTABLE_SHARE)
        resting += [f"the {level.return_period:,}-year level" for level in levels]
        if resting:
            yield (
                f"The hazard curve's points {verb} at {given.in_words(end)}. Its extrapolation "
                f"gives {listed(resting)}."
            )


def _misfit(risk: Risk) -> Iterator[str]:
    fitted, counted = risk.rates[0, -1], risk.counted_rates[-1]
    if risk.has_few_records or counted / WORST_FIT <= fitted <= counted * WORST_FIT:
        return
    years = risk.scenario.lifetime.years
    if risk.life.collapse > NEGLIGIBLE_CHANCE:
        yield (
            f"The chance of collapse, {percent(risk.life.collapse)}, leans on the shape of the "
            "fitted curve. The time histories alone give "
            f"{percent(float(probability_of_rate(counted, years)))}."
        )


def assumptions_of(risk: Risk, suite: Suite, at_site: bool = True) -> Iterator[str]:
    scenario = risk.scenario
    yield (
        f"It runs on {suite.label}. Each shakes the bridge along it and then across it, so an "
        "intensity is that of the stronger horizontal component."
    )
    if at_site:
        yield (
            f"The hazard is in {MEASURE_NAMES[risk.hazard.measure]} at the ground's surface. The "
            "bridge's curves are fitted in that measure, so nothing is converted."
        )
        yield from provenance(scenario)
    materials = scenario.materials
    yield (
        f"Concrete is {materials.concrete_factor:g} times as strong as entered, and steel "
        f"{materials.steel_factor:g} times."
    )
    yield (
        "The bars are unspliced and stop only where entered, and the hoops are anchored. Another "
        "cut-off, a lap splice or a failure of the foundation would make the bridge weaker."
    )
    if scenario.pier.columns > 1:
        yield "A bent's cap beam and its joints are rigid, and stronger than its columns."
    yield (
        "The pier's formulas were checked on single columns a sixth of a real pier's size. A "
        "jacket counts as added steel and a rigid frame as two columns; no test checks either."
    )
    yield "The bearings and the seat have assumed properties, unless you entered your own."
    if at_site:
        yield "The bridge is repaired after each earthquake."
