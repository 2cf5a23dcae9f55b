"""A budget's outcome in words, with what its money rests on."""

from collections.abc import Iterator

from engine.scenario import Scenario
from engine.studies.assessment.advice import money
from engine.studies.portfolio import budget
from engine.studies.portfolio.screening import Screening, bridges
from engine.wording import number

COST_COLUMNS = ("replacement_cost", "retrofit_cost")


def currency_note(result: Screening, scenario: Scenario) -> str:
    """No inventory says what its currency is, and a US one is not in the default's yen."""
    currency = scenario.lifetime.loss.currency
    if any(result.inventory.filled(name).any() for name in COST_COLUMNS):
        said = f"The inventory's costs are read as {currency}"
    else:
        said = f"The inventory gives no costs, so every bridge is priced alike, in {currency}"
    return f"{said}, the scenario's currency. Change it under “Currency and costs”."


def cut_warnings(paid: Screening, scenario: Scenario) -> Iterator[str]:
    """Of a ranking that a budget has cut."""
    if not paid.covered.size:
        return
    if not paid.first:
        yield f"{budget.NONE_AFFORDABLE}."
    yield currency_note(paid, scenario)
    yield from budget.cost_warnings(paid, scenario.lifetime.loss)


def sentence(result: Screening, plan: budget.Plan, scenario: Scenario) -> str:
    if not result.covered.size:
        return "No bridge is ranked, so the worth of a retrofit is unknown."
    if not plan.rows.size:
        return "No ranked bridge would gain from a retrofit under this shaking."
    assumed = budget.cost_warnings(result, scenario.lifetime.loss)
    if plan.funded.any():
        said = (
            f"spending {money(plan.spent, scenario)} on {bridges(int(plan.funded.sum()))} avoids "
            f"{number(plan.avoided)} of the {money(plan.loss_before, scenario)} expected in "
            "repairs."
        )
    else:
        cheapest = money(float(plan.costs.min()), scenario)
        said = f"the budget pays for no retrofit: the cheapest costs {cheapest}."
    return f"At assumed costs, {said}" if assumed else said[0].upper() + said[1:]
