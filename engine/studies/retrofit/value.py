"""What each option saves over the service life at this site, against what it costs."""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from engine import jobs
from engine.arrays import FloatArray
from engine.dynamics.response import respond
from engine.dynamics.systems import TwoMass
from engine.errors import InputError
from engine.intervals import NORMAL_95
from engine.motion.record import Records
from engine.motion.suites import many_motions
from engine.parallel import Progress
from engine.risk import loss
from engine.risk.damage import ordered
from engine.risk.hazard import site_hazard
from engine.risk.hazard_curve import HazardCurve
from engine.scenario import Scenario
from engine.scenario.retrofit import OPTION_LABELS, Option
from engine.structure.bridge import Bridge, capacity
from engine.studies import assessment
from engine.studies.assessment.advice import Recommendation
from engine.studies.assessment.choices import Choice
from engine.studies.assessment.jackknife import margin
from engine.studies.assessment.risk import Risk
from engine.studies.equivalent import Equivalent
from engine.studies.fragility.model import bridge_model
from engine.studies.fragility.simulation import simulate
from engine.studies.park_ang import ParkAng
from engine.studies.retrofit.elements import SEAT_SHARES, pier_limits
from engine.studies.retrofit.outcome import Outcome


@dataclass(frozen=True)
class BridgeDamage(ParkAng):
    """Park and Ang's index of a pier that has yielded, or that of a sliding deck if it is worse.

    It prices the options only where the paper's chain stands alone.
    The plain index calls a brittle pier damaged while it is still elastic, which would hide what
    softer bearings save. Without the seat, soft enough bearings would make any bridge safe.
    """

    seat_length: float = 1.0
    fused: bool = False
    """A fuse that has released must be replaced, which counts as slight damage."""

    def index(self, model: Equivalent, records: Records, scales: FloatArray) -> FloatArray:
        response = respond(model.system, records, scales)
        slight, moderate, _, complete = self.thresholds
        damage = self.of_peaks(model, response.pier)
        to_yield = model.ductility(response.pier) / min(model.ultimate_ductility, 1.0)
        damage = np.where(to_yield < 1, np.minimum(damage, slight * to_yield), damage)
        if not (response.bearing and isinstance(model.system, TwoMass)):
            return damage
        if self.fused:
            released = np.minimum(slight * response.bearing.ductility, (slight + moderate) / 2)
            damage = np.maximum(damage, released)
        slide = response.bearing.ductility * model.system.bearing.yield_displacement
        used = slide / self.seat_length
        seat = np.interp(used, (0, *SEAT_SHARES), (0, slight, moderate, complete))
        return np.maximum(damage, seat * np.maximum(used, 1))


@dataclass(frozen=True)
class Value:
    """Money is discounted to today, in the unit of the replacement cost."""

    outcome: Outcome
    repair_loss: float
    days_closed: float
    """Expected over the whole life, not discounted."""
    loss: float
    """Repairs and closures together."""
    loss_avoided: float
    margin: float
    """Half the 95% interval of the loss avoided, from the scatter between motions alone."""
    choice: Choice | None = None
    """The assessment's, which these figures are read from."""

    @property
    def net_benefit(self) -> float:
        return self.loss_avoided - self.outcome.cost

    @property
    def benefit_cost_ratio(self) -> float | None:
        return self.loss_avoided / self.outcome.cost if self.outcome.cost else None

    def to_json(self) -> dict[str, Any]:
        return {
            "name": self.outcome.option,
            "cost": self.outcome.cost,
            "repair_loss": self.repair_loss,
            "days_closed": self.days_closed,
            "loss": self.loss,
            "loss_avoided": self.loss_avoided,
            "loss_avoided_margin": self.margin,
            "benefit_cost_ratio": self.benefit_cost_ratio,
            **(self.choice.to_json() if self.choice else {}),
        }


@dataclass(frozen=True)
class Decision:
    values: tuple[Value, ...]
    """In the order of the options."""
    site: str
    years: int
    motions: str
    warnings: tuple[str, ...]
    recommendation: Recommendation | None = None
    """The assessment's."""

    @property
    def ranked(self) -> list[Value]:
        """The recommended option, and then by loss avoided less cost.

        The ratio would favour a cheap measure that does little.
        """
        first = self.recommendation.choice if self.recommendation else None
        return sorted(
            self.values,
            key=lambda v: (not v.outcome.buildable, v.choice is not first, -v.net_benefit),
        )

    @property
    def best_retrofit(self) -> Value:
        """The best other than doing nothing; it need not pay."""
        return next(value for value in self.ranked if value.outcome.option != "none")


def _annual_rates(
    scenario: Scenario, option: Option, records: Records, hazard: HazardCurve
) -> FloatArray:
    """How often each rank is reached: a row from the fitted curves, then one for each record."""
    damage = BridgeDamage(seat_length=scenario.bearing.seat_length_m, fused="fuse" in option)
    pier = capacity(Bridge.of(scenario, option), scenario.fragility.direction)
    at_failure = pier_limits(pier).levels[-1] / pier.yield_displacement  # in bending or in shear
    model = replace(bridge_model(scenario, option), ultimate_ductility=at_failure)
    simulation = simulate(model, records, hazard.measure, damage)
    curves = simulation.curves
    if not curves.determined.all():
        raise InputError(
            f"{OPTION_LABELS[option]}: too few motions reach every damage rank to give fragility "
            "curves, so the loss over the life cannot be estimated."
        )
    fitted = ordered(hazard.damage_rate(curves.medians, curves.dispersions))
    return np.vstack([fitted, hazard.rate(simulation.fit.intensities)])


def _value_of(outcome: Outcome, choice: Choice) -> Value:
    risk, lifetime = choice.risk, choice.risk.scenario.lifetime
    return Value(
        outcome,
        repair_loss=float(risk.annual_loss[0] * loss.annuity(lifetime.loss, lifetime.years)),
        days_closed=float(risk.days_closed[0]),
        loss=float(risk.present_loss[0]),
        loss_avoided=float(choice.loss_avoided[0]),
        margin=float(margin(choice.loss_avoided)),
        choice=choice,
    )


def _assessed(
    scenario: Scenario, uploads: Records, outcomes: tuple[Outcome, ...], progress: Progress | None
) -> Decision:
    found = assessment.run(scenario, uploads)

    def assess(place: int) -> None:  # the choices then find each one remembered
        Risk.of(scenario, outcomes[place].option, found.suite.records)
        if progress:
            progress((place + 1) / len(outcomes))

    jobs.each(assess, range(len(outcomes)))
    choices = {choice.option: choice for choice in found.choices}
    return Decision(
        tuple(_value_of(outcome, choices[outcome.option]) for outcome in outcomes),
        found.risk.hazard.name,
        scenario.lifetime.years,
        found.suite.label,
        found.warnings,
        found.recommendation,
    )


def decide(
    scenario: Scenario,
    uploads: Records,
    outcomes: tuple[Outcome, ...],
    progress: Progress | None = None,
) -> Decision:
    """The bridge is repaired after each earthquake. The first outcome is the bridge as built."""
    if scenario.retrofit.is_assessed:
        return _assessed(scenario, uploads, outcomes, progress)
    suite, hazard = many_motions(scenario, uploads), site_hazard(scenario)
    losses, years = scenario.lifetime.loss, scenario.lifetime.years
    rates = []
    for outcome in outcomes:
        rates.append(_annual_rates(scenario, outcome.option, suite.records, hazard))
        if progress:
            progress(len(rates) / len(outcomes))
    days = loss.expected(rates, loss.days_closed(losses))
    repairs = loss.expected(rates, loss.repair_costs(losses)) * loss.annuity(losses, years)
    day_cost = loss.day_cost(losses, scenario.retrofit.costs)
    total = repairs + days * day_cost * loss.annuity(losses, years)
    avoided = total[0] - total
    margins = NORMAL_95 * avoided[:, 1:].std(axis=1, ddof=1) / np.sqrt(len(suite.records))
    rows = np.column_stack([repairs[:, 0], days[:, 0] * years, total[:, 0], avoided[:, 0], margins])
    values = (Value(outcome, *row) for outcome, row in zip(outcomes, rows.tolist(), strict=True))
    warnings = (*suite.warnings, *hazard.warnings)
    return Decision(tuple(values), hazard.name, years, suite.label, warnings)
