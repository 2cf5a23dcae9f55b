"""The option that is recommended, and the reason in words."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from engine.arrays import FloatArray
from engine.motion.suites import FEW_RECORDS
from engine.risk.hazard import SOURCE_WORDS
from engine.risk.loss import day_cost
from engine.scenario import Scenario
from engine.scenario.loss import Loss
from engine.scenario.retrofit import Costs, Option
from engine.studies.assessment.cautions import may_hide_a_cut_off
from engine.studies.assessment.choices import Choice, is_close_call, is_tolerable
from engine.studies.assessment.jackknife import margin
from engine.studies.assessment.other_hazard import other_hazard
from engine.wording import counted, number, percent

PART_WORDS = {
    "strengthening": "a pier jacket",
    "isolation": "isolation bearings",
    "fuse": "fuse bearings",
}

DEAREST_SHARE = 5.0
"""Of the replacement cost. A higher price was probably given in the wrong unit."""

Merit = Callable[[Choice], FloatArray]
"""Replicated; more is better."""


@dataclass(frozen=True, eq=False)
class Recommendation:
    choice: Choice
    reason: str
    ties: tuple[Option, ...]
    """The other options that sampling error cannot tell from it, on the ground that decided."""
    placeholder_costs: bool
    doubts: tuple[str, ...] = ()
    """The sentences of ``reason`` that say how far it can be relied on."""

    @property
    def meets_target(self) -> bool:
        return is_tolerable(self.choice.risk)

    @property
    def action(self) -> str:
        """In a few words."""
        if self.choice.risk.has_few_records:
            return "Add more motions before deciding"
        if self.choice.added:
            more = "" if self.meets_target else f", and study {_remedy(self.choice)}"
            return f"Fit {measures_in_words(self.choice)}{more}"
        return "Leave the bridge as it is" if self.meets_target else f"Study {_remedy(self.choice)}"

    def to_json(self) -> dict[str, Any]:
        return {
            "option": self.choice.option,
            "action": self.action,
            "reason": self.reason,
            "meets_target": None if self.choice.risk.has_few_records else self.meets_target,
            "ties": list(self.ties),
            "placeholder_costs": self.placeholder_costs,
        }


def choose(choices: Sequence[Choice]) -> Choice:
    return _with_ties(choices)[0]


def _standing(choices: Sequence[Choice]) -> Choice:
    return next(each for each in choices if each.option == each.risk.scenario.retrofit.applied)


def _tolerable(choices: Sequence[Choice]) -> list[Choice]:
    return [each for each in choices if each.buildable and is_tolerable(each.risk)]


def _with_ties(choices: Sequence[Choice]) -> tuple[Choice, list[Choice]]:
    standing, tolerable = _standing(choices), _tolerable(choices)
    if standing in tolerable:
        paying = [each for each in tolerable if each.net_benefit[0] > margin(each.net_benefit)]
        chosen = _best(paying, standing, _worth)[0] if paying else standing
        ahead = max(paying or tolerable, key=lambda each: each.net_benefit[0])
        return chosen, [each for each in _ties(ahead, tolerable, _worth) if each is not chosen]
    if not tolerable:
        return _best([each for each in choices if each.buildable], standing, _safety)
    chosen = min(tolerable, key=lambda each: (each.cost, each.collapse))
    alike = [each for each in tolerable if each.cost == chosen.cost]
    return chosen, [each for each in _ties(chosen, alike, _safety) if each is not chosen]


def recommend(choices: Sequence[Choice]) -> Recommendation:
    standing, tolerable = _standing(choices), _tolerable(choices)
    scenario, (chosen, ties) = standing.risk.scenario, _with_ties(choices)
    if standing in tolerable:
        remarks = [_by_worth(chosen, standing, tolerable)]
    elif tolerable:
        remarks = [
            f"Fit {measures_in_words(chosen)}, the cheapest option that meets the target. "
            f"{_as_it_stands(standing)}"
            f", above the tolerable {_target(scenario)}; {_outcome(chosen)}."
        ]
    else:
        remarks = [_none_is_enough(chosen, standing)]
    if standing.risk.has_few_records:
        records = counted(len(standing.risk.records), "motion")
        doubts = [f"No advice can rest on {records}; use {FEW_RECORDS} or more."]
        remarks.insert(0, f"{doubts[0]} As a trial:")
    else:
        remarks += (doubts := list(_doubts(chosen, standing, ties)))
    last = [*_clear_alternative(chosen, tolerable), *_unlikely_prices(scenario)]
    if not tolerable:
        remarks.append(f"Study {_remedy(chosen)}.")
    elif may_hide_a_cut_off(chosen.risk):
        last.append("First check on the drawings that no bars are cut off or spliced.")
    if tolerable and _seat_is_weakest(chosen):
        verb = "would then be" if chosen.added else "is"
        last.append(f"The seat {verb} the weakest part, so price a longer one too.")
    if placeholders := _has_placeholders(scenario, [each for each in choices if each.buildable]):
        last.append("This rests on placeholder costs.")
    tied = tuple(each.option for each in ties)
    return Recommendation(chosen, " ".join(remarks + last), tied, placeholders, (*doubts, *last))


def _seat_is_weakest(chosen: Choice) -> bool:
    return chosen.risk.closed_by["seat"] > 0.5


def _remedy(chosen: Choice) -> str:
    seat = _seat_is_weakest(chosen)
    return f"{'a longer seat' if seat else 'stronger measures'}, or a new bridge"


def _worth(choice: Choice) -> FloatArray:
    return choice.net_benefit


def _safety(choice: Choice) -> FloatArray:
    return -np.log(np.maximum(choice.risk.rates[:, -1], np.finfo(float).tiny))


def _ties(leader: Choice, choices: Sequence[Choice], merit: Merit) -> list[Choice]:
    leads = {each: merit(leader) - merit(each) for each in choices}
    return [each for each, lead in leads.items() if abs(lead[0]) <= margin(lead)]


def _best(choices: Sequence[Choice], standing: Choice, merit: Merit) -> tuple[Choice, list[Choice]]:
    """The cheapest of those that tie for the most merit, and the rest of them."""
    tied = _ties(max(choices, key=lambda each: merit(each)[0]), choices, merit)
    chosen = min(tied, key=lambda each: (each is not standing, each.cost, -merit(each)[0]))
    return chosen, [each for each in tied if each is not chosen]


def _target(scenario: Scenario) -> str:
    return f"{scenario.assessment.tolerable_collapse_percent:g}%"


def money(amount: float, scenario: Scenario) -> str:
    return f"{number(amount, 2 if abs(amount) < 100 else 3)} {scenario.lifetime.loss.currency}"


def measures_in_words(choice: Choice) -> str:
    return " with ".join(PART_WORDS[part] for part in choice.added) or "doing nothing"


def _as_it_stands(standing: Choice) -> str:
    span = counted(standing.risk.scenario.assessment.tolerable_years, "year")
    return f"As it stands, the chance of collapse in {span} is {percent(standing.collapse)}"


def _outcome(chosen: Choice) -> str:
    cost = money(chosen.cost, chosen.risk.scenario)
    return f"this leaves {percent(chosen.collapse)} and costs {cost}"


def _by_worth(chosen: Choice, standing: Choice, tolerable: Sequence[Choice]) -> str:
    scenario = chosen.risk.scenario
    safe = f"{_as_it_stands(standing)}, within the tolerable {_target(scenario)}"
    if chosen is not standing:
        return (
            f"Fit {measures_in_words(chosen)}. {safe}, but this pays: over "
            f"{counted(scenario.lifetime.years, 'year')} it avoids a loss of "
            f"{money(float(chosen.loss_avoided[0]), scenario)} and costs "
            f"{money(chosen.cost, scenario)}."
        )
    clearly = "clearly " if any(each.net_benefit[0] > 0 for each in tolerable) else ""
    further = "further " if standing.option != "none" else ""
    return f"Leave the bridge as it is. {safe}, and no {further}retrofit {clearly}pays for itself."


def _none_is_enough(chosen: Choice, standing: Choice) -> str:
    target = _target(chosen.risk.scenario)
    verdict = f"No option meets the tolerable {target}. {_as_it_stands(standing)}"
    if chosen is standing:
        return f"{verdict}, and no option clearly lowers it."
    best = measures_in_words(chosen)
    return f"{verdict}. No option is clearly safer than {best}: {_outcome(chosen)}."


def _doubts(chosen: Choice, standing: Choice, ties: Sequence[Choice]) -> Iterator[str]:
    if ties:
        others = ", or from ".join(map(measures_in_words, ties))
        yield f"Sampling cannot tell this choice from {others}."
    if is_close_call(chosen.risk) or is_close_call(standing.risk):
        yield "The tolerable chance lies within the sampling error, so the call is close."
    if (other := other_hazard(standing.risk)) and other.overturns:
        enough = f"{'not ' * (other.safety == 'unsafe')}safe enough"
        source = SOURCE_WORDS[other.source]
        yield f"By {source} it is {enough} as it stands, so check the hazard first."


def _clear_alternative(chosen: Choice, tolerable: Sequence[Choice]) -> Iterator[str]:
    clear = [each for each in tolerable if each.added and not is_close_call(each.risk)]
    if clear and is_close_call(chosen.risk):
        sure = min(clear, key=lambda each: each.cost)
        cost = money(sure.cost, sure.risk.scenario)
        yield f"The cheapest option that clearly meets it is {measures_in_words(sure)}, at {cost}."


def _unlikely_prices(scenario: Scenario) -> Iterator[str]:
    loss, costs = scenario.lifetime.loss, scenario.retrofit.costs
    prices = {words: getattr(costs, part) for part, words in PART_WORDS.items()}
    if loss.replacement_cost:
        prices["one day closed"] = day_cost(loss, costs) / loss.replacement_cost
    for words, share in prices.items():
        if share > DEAREST_SHARE:
            price = money(share * loss.replacement_cost, scenario)
            bridges = number(share, 2)
            yield f"Check the units: {words} would cost {price}, as much as {bridges} bridges."


def _has_placeholders(scenario: Scenario, choices: Sequence[Choice]) -> bool:
    """Whether a cost that was weighed still has its default."""
    costs, keys = scenario.retrofit.costs, {part for each in choices for part in each.added}
    if not keys:
        return False
    if costs.closure_by == "share":
        keys.add("closed_day")
    elif scenario.lifetime.loss.replacement_cost == Loss().replacement_cost:
        return True  # which a detour's real price is then set against
    return any(getattr(costs, key) == getattr(Costs(), key) for key in keys)
