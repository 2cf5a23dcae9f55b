"""An inventory of bridges, ranked by their risk of damage."""

import os
from collections.abc import Iterator, Mapping, Sequence
from itertools import chain
from numbers import Integral
from pathlib import Path
from typing import TYPE_CHECKING, Any

from engine.errors import InputError
from engine.units import GAL
from pierscope.loading import (
    BridgeSource,
    FileName,
    RecordSources,
    RecordUnit,
    check_numbers,
    records_of,
    scenario_of,
)
from pierscope.results import Result

if TYPE_CHECKING:
    from pandas import DataFrame
    from plotly.graph_objects import Figure

    from engine.formats.inventory import Inventory
    from engine.parallel import Progress
    from engine.scenario import Scenario
    from engine.studies.portfolio.budget import Plan
    from engine.studies.portfolio.screening import Screening
    from engine.studies.portfolio.shaking import Shaking


def screen(
    inventory: "FileName | DataFrame",
    *,
    at: float | None = None,
    shakemap: FileName | None = None,
    magnitude: float | None = None,
    epicentre: tuple[float, float] | None = None,
    years: float | None = None,
    columns: Mapping[str, str] | None = None,
    budget: float | None = None,
    retrofit_theta: float | None = None,
    simulate: bool = False,
    scenario: BridgeSource = None,
    records: RecordSources = (),
    unit: RecordUnit | None = None,
    dt: float | None = None,
    formula: bool = False,
    first: int | None = None,
    hazus_modifiers: bool = False,
    progress: "Progress | None" = None,
) -> Result:
    """Screen a CSV or .xlsx file, a DataFrame, or ``"sample"``, as ``pierscope screen`` does.

    The shaking is one PGA ``at``, in gal; a ``shakemap``; a ``magnitude`` with its ``epicentre``,
    as latitude and longitude; or, by default, the ``scenario``'s choice of hazard over some
    ``years``. ``columns`` gives the file's own header for any of ours. ``records`` are used only
    with ``simulate``. ``formula`` gives every pier the h-θ formula. ``first`` is how many bridges
    to inspect first. ``progress`` is told the share of the described piers that is done.
    """
    from engine.motion.suites import not_used, suite_of
    from engine.studies.portfolio import screening, tables
    from engine.studies.portfolio.piers import strengths
    from engine.studies.portfolio.simulation import Setting, Simulation
    from ui.question import Summary
    from ui.studies.portfolio.words import headlines

    check_request(at, shakemap, magnitude, epicentre, years, budget, retrofit_theta)
    check_first(first)
    if at is not None and unit in ("g", "m/s2") and not simulate:
        raise InputError(f"at is always in gal here; unit={unit!r} is for files of records.")
    bridges = inventory_of(inventory, columns or {})
    motions, notes = records_of(records, unit, dt)
    inputs = scenario_of(scenario, motions)
    shaking = shaking_of(bridges, inputs, at, shakemap, magnitude, epicentre, years, simulate)
    direction = inputs.fragility.direction
    spared = simulate and budget is None
    found = strengths(bridges, direction, progress, formula=formula, to_simulate=spared)
    simulation = None
    if simulate:
        simulation = Simulation(Setting.of(inputs, suite_of(inputs, motions)))
    else:
        notes += not_used(motions, "the formula and the assessment need none, and simulate is off")
    result = screening.screen(found, shaking, simulation, hazus_modifiers=hazus_modifiers)
    result = cut(result, inputs, first, budget)
    plan = plan_of(result, inputs, budget, retrofit_theta, progress)

    def facts() -> dict[str, Any]:
        return {
            key: list(chain.from_iterable(value)) if isinstance(value, Iterator) else value
            for key, value in facts_of(result, plan, notes).items()
        }

    def chart() -> "Figure":
        from ui.studies.portfolio.charts import most_at_risk

        return most_at_risk(result)

    warnings = tuple(facts_of(result, plan, notes)["warnings"])
    summary = Summary(tables.sentence(result), headlines(result), warnings)
    return Result(result, summary, facts, chart, ("bridges",))


def check_request(
    at: float | None,
    shakemap: FileName | None,
    magnitude: float | None,
    epicentre: Sequence[float] | None,
    years: float | None,
    budget: float | None,
    retrofit_theta: float | None,
) -> None:
    """Before any work, so that a slip costs no time."""
    check_numbers(
        at=at, magnitude=magnitude, years=years, budget=budget, retrofit_theta=retrofit_theta
    )
    if sum(each is not None for each in (at, shakemap, magnitude, years)) > 1:
        raise InputError("Give only one of at, shakemap, magnitude and years.")
    if (magnitude is None) != (epicentre is None) or (
        epicentre is not None and len(epicentre) != 2
    ):
        raise InputError("A scenario earthquake needs both --magnitude and --epicentre LAT LON.")
    if retrofit_theta is not None and budget is None:
        raise InputError("--retrofit-theta applies only with --budget.")


def check_first(first: int | None) -> None:
    if first is not None and (
        isinstance(first, bool) or not isinstance(first, Integral) or first < 1
    ):
        raise InputError(f"--first must be a whole number from 1, not {first!r}.")


def cut(
    result: "Screening", scenario: "Scenario", first: int | None, budget: float | None
) -> "Screening":
    """By the owner's number, or else the budget. The formula's cut yields only to a number."""
    from engine.studies.portfolio.budget import affordable

    if first is None and budget is not None and result.first is not None:
        first = affordable(result, budget, scenario.lifetime.loss)
    return result if first is None else result.cut(int(first))


def inventory_of(source: "FileName | DataFrame", columns: Mapping[str, str]) -> "Inventory":
    from engine.formats.inventory import SAMPLE_NAME, read_inventory, sample
    from engine.formats.text import read_bytes

    if not isinstance(source, str | os.PathLike):
        if not hasattr(source, "to_csv"):
            raise InputError(f"An inventory is a file or a DataFrame, not {type(source).__name__}.")
        named_index = any(source.index.names)
        return read_inventory(source.to_csv(index=named_index).encode(), "The table", columns)
    if source == "sample" and not Path(source).is_file():
        return read_inventory(sample(), SAMPLE_NAME, columns)
    return read_inventory(read_bytes(Path(source)), Path(source).name, columns)


def shaking_of(
    inventory: "Inventory",
    scenario: "Scenario",
    at: float | None,
    shakemap: FileName | None,
    magnitude: float | None,
    epicentre: Sequence[float] | None,
    years: float | None,
    simulated: bool = False,
) -> "Shaking":
    from engine.formats.shakemap import read_shakemap
    from engine.formats.text import read_bytes
    from engine.studies.portfolio.shaking import CityHazard, Earthquake, Level, Mapped

    if at is not None:
        return Level(at * GAL)
    if shakemap is not None:
        return Mapped(read_shakemap(read_bytes(Path(shakemap)), Path(shakemap).name))
    if magnitude is not None and epicentre is not None:
        return Earthquake(magnitude, epicentre[0], epicentre[1])
    span = scenario.lifetime.years if years is None else years
    hazard = CityHazard.of(scenario, span, inventory, simulated)
    if years is None and not hazard.own:
        inventory.require("city", "screening without --at, --shakemap or --magnitude")
    return hazard


def plan_of(
    result: "Screening",
    scenario: "Scenario",
    budget: float | None,
    theta: float | None,
    progress: "Progress | None" = None,
) -> "Plan | None":
    from engine.studies.portfolio.budget import TARGET_THETA, plan

    if budget is None:
        return None
    target = TARGET_THETA if theta is None else theta
    return plan(result, budget, scenario.lifetime.loss, target, progress)


def facts_of(result: "Screening", plan: "Plan | None", notes: Sequence[str]) -> dict[str, Any]:
    """The JSON. Each long list is an iterator of its parts."""
    from engine.risk.damage import STATES
    from engine.studies.portfolio import ranking, tables
    from engine.studies.portfolio.budget import NONE_AFFORDABLE
    from engine.studies.portfolio.shaking import CityHazard

    facts: dict[str, Any] = {
        "bridges": tables.entries(result),
        "rejected": tables.rejections(result),
        "method": tables.main_method(result),
        "inspect_first": result.first,
        "expected_counts": dict(zip(STATES, result.expected_counts, strict=True)),
        "warnings": [*notes, *ranking.cautions(result), *result.warnings],
    }
    if isinstance(result.shaking, CityHazard):
        facts["hazard"] = result.shaking.source
    if result.first == 0 and result.covered.size:
        facts["warnings"].append(f"{NONE_AFFORDABLE}; --first N cuts the list by a number.")
    if plan:
        facts["retrofits"] = tables.retrofits(result, plan)
        facts["budget"] = {"spent": plan.spent, "avoided_repair_cost": plan.avoided}
        facts["warnings"] += plan.warnings
    return facts
