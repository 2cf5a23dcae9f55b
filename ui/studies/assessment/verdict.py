"""The verdict in a newcomer's words. The Overview, Compare, the deck and the report share it."""

from dataclasses import dataclass

import numpy as np

from engine.risk.hazard import SOURCE_WORDS, place_words
from engine.risk.hazard_curve import HazardCurve
from engine.scenario import Scenario
from engine.scenario.pier import DIRECTIONS
from engine.scenario.retrofit import OPTION_LABELS
from engine.structure import code
from engine.structure.bridge import Bridge
from engine.structure.expected import ExpectedPier
from engine.studies.assessment import AssessmentResult
from engine.studies.assessment.advice import PART_WORDS, measures_in_words, money
from engine.studies.assessment.cautions import may_hide_a_cut_off
from engine.studies.assessment.choices import is_close_call, is_tolerable, safety, tolerable_chances
from engine.studies.assessment.other_hazard import other_hazard
from engine.studies.assessment.risk import Level, Risk
from engine.wording import counted, number, percent, percent_and_odds
from ui.studies.assessment.road import median_state, outlook, road_chances
from ui.studies.assessment.tables import chance_range

ANSWERS = {
    "safe": "Safe enough",
    "unsafe": "Not safe enough",
    "close": "Too close to call",
    "unknown": "No verdict",
}
SHAKING_NAMES = ("Frequent shaking", "Rare shaking", "Very rare shaking")
_FAILS_BY = {"flexure": "in bending", "flexure-shear": "in shear", "shear": "in shear"}
_PARTS = {
    "bearings": "The isolation bearings, which tear",
    "seat": "The seat, which the deck outruns",
}


@dataclass(frozen=True)
class Scene:
    """The bridge after one level of shaking."""

    name: str
    rarity: str
    chances: tuple[float, ...]
    """Of each of ``road.ROAD_STATES``."""

    @property
    def state(self) -> str:
        return median_state(self.chances)

    @property
    def outcome(self) -> str:
        return outlook(self.chances)


@dataclass(frozen=True)
class Action:
    """The one thing to do."""

    words: str
    why: str
    """With what it costs and what it buys."""
    turning: str
    """The price at which the advice would change."""
    sureness: str


def description(scenario: Scenario) -> str:
    pier, applied = scenario.pier, scenario.retrofit.applied
    size = (
        f"{pier.depth_m:g} m across"
        if pier.shape == "circular"
        else f"{pier.depth_m:g} × {pier.width_m:g} m"
    )
    kind = f"bent of {pier.columns} columns" if pier.columns > 1 else "single column"
    if scenario.frame.enabled:
        kind = "rigid frame" + f" on bents of {pier.columns} columns" * (pier.columns > 1)
    size += ", oval" * (pier.shape == "oval") + ", hollow" * (pier.wall_thickness_m > 0)
    if pier.cutoff_share:
        size += f", bars cut off at {pier.cutoff_height_m:g} m"
    where, hazard = f"in {scenario.site.city}", scenario.lifetime.hazard
    if hazard.source == "own":
        where = f"under the hazard curve of {hazard.name}"
    return (
        f"{scenario.name}: {kind}, {pier.height_m:g} m high, {size}, "
        f"{where}. {OPTION_LABELS[applied]}."
    )


def _scene(name: str, level: Level, hazard: HazardCurve) -> Scene:
    states, shaking = level.chances.states, hazard.in_words(level.intensity, 2)
    rarity = f"Once in {level.return_period:,} years, {shaking}"
    return Scene(name, rarity, road_chances(states))


def scenes(risk: Risk) -> tuple[Scene, ...]:
    pairs = zip(SHAKING_NAMES, risk.levels, strict=True)
    return tuple(_scene(name, level, risk.hazard) for name, level in pairs)


def span(scenario: Scenario) -> str:
    """That of the owner's tolerable chance, which every chance in the verdict shares."""
    return counted(scenario.assessment.tolerable_years, "year")


def answer(risk: Risk) -> str:
    """In a few words. What is unknown of the pier can undo only a good answer."""
    found = safety(risk)
    doubtful = found == "safe" and (may_hide_a_cut_off(risk) or bool(risk.scenario.assumed))
    return ANSWERS[found] + ", if built as described" * doubtful


def sentence(risk: Risk) -> str:
    scenario, chances, found = risk.scenario, tolerable_chances(risk), safety(risk)
    where, other = place_words(scenario), other_hazard(risk)
    lead, remark = answer(risk), ""
    if other and other.differs:
        remark = f" By {SOURCE_WORDS[other.source]} it is {percent(other.collapse)}"
        if other.safety != found:
            lead += f"{',' * (',' in lead)} by {SOURCE_WORDS[scenario.lifetime.hazard.source]}"
            where, remark = f"in {risk.hazard.name}", f"{remark}: {ANSWERS[other.safety].lower()}"
        remark += "."
    target = f"the tolerable {scenario.assessment.tolerable_collapse_percent:g}%"
    against = {
        "safe": f", within {target}",
        "unsafe": f", above {target}",
        "close": f", too near {target} to tell",
        "unknown": f", but that rests on only {counted(len(risk.records), 'motion')}",
    }
    return (
        f"{lead}. In {span(scenario)} {where}, the chance that an earthquake brings this "
        f"bridge down is {percent_and_odds(chances.collapse)}{against[found]}.{remark}"
    )


def weaker_pier(risk: Risk) -> ExpectedPier:
    """In the direction in which it more often closes the road."""
    chances = [risk.of_pier(direction).life.closed for direction in DIRECTIONS]
    return risk.structures[int(np.argmax(chances))].pier


def weakest_part(risk: Risk) -> str:
    """That which most often closes the road first."""
    shares = risk.closed_by
    if (part := max(shares, key=shares.__getitem__)) in _PARTS:
        return _PARTS[part]
    pier = weaker_pier(risk)
    return f"The pier, {_FAILS_BY[pier.failure_mode]} at its {pier.fails_at}"


def action(result: AssessmentResult) -> Action:
    """This runs every option's time histories."""
    advice = result.recommendation
    return Action(advice.action, _why(result), _turning(result), _sureness(result))


def _why(result: AssessmentResult) -> str:
    scenario, chosen, standing = result.scenario, result.recommendation.choice, result.risk
    meets = result.recommendation.meets_target
    if standing.has_few_records:
        return "Too few motions cannot tell one option from another."
    if not chosen.added:
        if meets and is_close_call(standing):
            return "Its risk is about what is tolerated, and no retrofit clearly pays for itself."
        if meets:
            return "Its risk is tolerable, and no retrofit clearly pays for itself."
        return "No retrofit clearly makes it safer."
    before, after = tolerable_chances(standing), tolerable_chances(chosen.risk)
    short = "" if meets else " That is still more than is tolerated, as with every retrofit."
    if is_tolerable(standing):
        life = counted(scenario.lifetime.years, "year")
        avoided = money(float(chosen.loss_avoided[0]), scenario)
        short = f" Safety does not demand it, but it pays: in {life} it avoids a loss of {avoided}."
    return (
        f"It costs {money(chosen.cost, scenario)}. In {span(scenario)}, the chance of collapse "
        f"goes from {percent(before.collapse)} to {percent(after.collapse)}, and of closure or "
        f"worse from {percent(before.closed)} to {percent(after.closed)}.{short}"
    )


def _turning(result: AssessmentResult) -> str:
    scenario, point = result.scenario, result.turning_point
    if result.risk.has_few_records:
        return ""
    if not point:
        return "No change in one retrofit's price would alter this advice."
    other = next(each for each in result.choices if each.option == point.option)
    side = "more" if point.turning_cost > point.cost else "less"
    return (
        f"The advice would change to {measures_in_words(other)} if {PART_WORDS[point.measure]} "
        f"cost {side} than {money(point.turning_cost, scenario)} "
        f"(now {number(point.cost, 2 if point.cost < 100 else 3)})."
    )


def _sureness(result: AssessmentResult) -> str:
    advice, scenario = result.recommendation, result.scenario
    ends = chance_range(tolerable_chances(advice.choice.risk).intervals[-1])
    left = "that is left" if advice.choice.added else "of collapse"
    sampled = [] if result.risk.has_few_records else [f"The chance {left} could be {ends}."]
    if scenario.assumed:
        sampled.append("Some of the pier's values are assumed.")
    if not advice.choice.added and not code.verdict(Bridge.of(scenario), scenario.site).passes:
        sampled.append("The pier falls short of the design code, which is more cautious.")
    return " ".join([*sampled, *advice.doubts])
