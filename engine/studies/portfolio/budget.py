"""Which bridges to retrofit for a budget: the most repair cost avoided for each unit spent."""

import math
from dataclasses import dataclass, field

import numpy as np

from engine.arrays import BoolArray, FloatArray, IntArray
from engine.errors import InputError
from engine.formats.inventory import Inventory
from engine.parallel import Progress
from engine.risk.fragility_formula import PAPER_THETAS
from engine.risk.loss import expected, repair_costs
from engine.scenario.loss import Loss
from engine.studies.portfolio.methods import FORMULA, Methods, read_by
from engine.studies.portfolio.screening import Screening, bridges, chunks

NONE_AFFORDABLE = (
    "The budget does not pay to retrofit the most endangered bridge, so none is marked "
    "inspect first"
)
TARGET_THETA = 1.5
"""Assumed: the θ that a retrofit gives."""
COST_SHARE = 0.15
"""A placeholder for the cost of a retrofit, as a share of replacement."""
LARGEST_COST = 1e18


@dataclass(frozen=True, eq=False)
class Plan:
    """The bridges that a retrofit would help, the best value first."""

    rows: IntArray = field(repr=False)
    costs: FloatArray = field(repr=False)
    benefits: FloatArray = field(repr=False)
    """The expected repair cost that is avoided."""
    funded: BoolArray = field(repr=False)
    loss_before: float
    """The expected repair cost of all the ranked bridges."""
    warnings: tuple[str, ...]

    @property
    def spent(self) -> float:
        return float(self.costs[self.funded].sum())

    @property
    def avoided(self) -> float:
        return float(self.benefits[self.funded].sum())


def _check(budget: float) -> None:
    if not 0 <= budget < math.inf:
        raise InputError(f"The budget must be a number that is not below zero, not {budget:g}.")


def affordable(result: Screening, budget: float, loss: Loss) -> int:
    """How far down the ranking a budget pays for retrofits, for ``Screening.cut``."""
    _check(budget)
    spent = np.cumsum(_costs(result.inventory, result.covered, loss)[1])
    return int(np.searchsorted(spent, budget * (1 + 1e-12), side="right"))


def cost_warnings(result: Screening, loss: Loss) -> list[str]:
    """Which of the costs behind ``affordable`` are assumed."""
    return _costs(result.inventory, result.covered, loss)[2]


def plan(
    result: Screening,
    budget: float,
    loss: Loss,
    target: float = TARGET_THETA,
    progress: Progress | None = None,
) -> Plan:
    """Each row's method gives its damage before and after.

    A retrofit is a jacket, the Hazus class of seismic design, or for the formula a θ of ``target``.
    ``progress`` follows the assessment of the described piers in their jackets.
    """
    _check(budget)
    if not PAPER_THETAS[0] <= target <= PAPER_THETAS[1]:
        low, high = PAPER_THETAS
        raise InputError(f"θ after a retrofit must be from {low:g} to {high:g}, not {target:g}.")
    rows, methods = result.covered, result.strengths.methods
    values, costs, warnings = _costs(result.inventory, rows, loss)
    shares = repair_costs(loss.model_copy(update={"replacement_cost": 1.0}))

    def repair_share(piers: Methods) -> FloatArray:
        found = np.full(len(result.inventory), np.nan)
        for part in chunks(rows):
            for method, here in piers.split(part):
                curves = piers.curves(method, result.exposure, part[here], result.hazus_modifiers)
                times = read_by(method, result.exposure).occurrences(curves, part[here], loss)
                found[part[here]] = expected(times, shares)
        return found[rows]

    before = values * repair_share(methods)
    benefits = before - values * repair_share(methods.retrofitted(rows, target, progress))
    helped = np.flatnonzero((benefits > 0) & (costs > 0))
    best = helped[np.argsort(-benefits[helped] / costs[helped], kind="stable")]
    funded = _funded(costs[best], budget)
    if dear := np.count_nonzero(funded & (benefits[best] < costs[best])):
        warnings.append(
            f"Funded though it costs more than the repairs that it avoids: {bridges(int(dear))}. "
            "Closures and lives are not counted."
        )
    if 0 < (by_formula := np.count_nonzero(methods.chosen[rows] == FORMULA)) < rows.size:
        warnings.append(
            "Valued by the h-θ formula, which as a rule overstates a retrofit's worth beside the "
            f"other methods: {bridges(int(by_formula))}."
        )
    if result.simulated:
        warnings.append(
            "The retrofit list uses the h-θ formula or the assessment, not the time histories."
        )
    return Plan(
        rows[best], costs[best], benefits[best], funded, float(np.nansum(before)), tuple(warnings)
    )


def _funded(costs: FloatArray, budget: float) -> BoolArray:
    """Down the list, passing over any bridge that no longer fits."""
    funded, left = np.zeros(costs.size, bool), budget * (1 + 1e-12)
    for i, cost in enumerate(costs.tolist()):
        if cost <= left:
            funded[i], left = True, left - cost
    return funded


def _costs(
    inventory: Inventory, rows: IntArray, loss: Loss
) -> tuple[FloatArray, FloatArray, list[str]]:
    """Each bridge's replacement and retrofit cost. A gap is filled in the file's own currency."""
    values, costs = (
        np.where((given > 0) & (given < LARGEST_COST), given, np.nan)
        for given in (inventory.numbers(n)[0][rows] for n in ("replacement_cost", "retrofit_cost"))
    )
    warnings = []
    if missing := np.count_nonzero(np.isnan(values)):
        if missing < values.size:
            usual, origin = np.nanmedian(values), "the median of the others"
        elif not np.isnan(costs).all():
            usual, origin = np.nanmedian(costs) / COST_SHARE, "a placeholder"
        else:
            usual, origin = np.float64(loss.replacement_cost), "the scenario's"
        values[np.isnan(values)] = usual
        warnings.append(
            f"No usable replacement_cost for {bridges(int(missing))}: {usual:,.6g} is taken, "
            f"{origin}."
        )
    if missing := np.count_nonzero(np.isnan(costs)):
        warnings.append(
            f"No usable retrofit_cost for {bridges(int(missing))}: {COST_SHARE:.0%} of "
            "replacement is taken, a placeholder."
        )
    return values, np.where(np.isnan(costs), COST_SHARE * values, costs), warnings
