"""One option's curves at the site: the three levels of shaking, and the damage over a life.

The bridge is repaired after each earthquake. Arrays are replicated, as in ``jackknife``.
"""

from dataclasses import dataclass, field, replace
from typing import Any, Self

import numpy as np

from engine.arrays import FloatArray
from engine.caching import kept_property, shared
from engine.motion.measures import Measure, intensities_of
from engine.motion.record import Records
from engine.motion.suites import FEW_RECORDS
from engine.risk import loss
from engine.risk.damage import RANKS, ordered, states_of
from engine.risk.fragility import MEASURE_UNITS, Curves, unit_of
from engine.risk.hazard import site_hazard
from engine.risk.hazard_curve import (
    STEEPEST_FOOT as STEEPEST_FOOT,
    HazardCurve,
    probability_of_rate,
)
from engine.scenario import Scenario
from engine.scenario.pier import DIRECTIONS, Direction
from engine.scenario.retrofit import OPTION_LABELS, Option
from engine.studies.assessment.curves import fitted_curves
from engine.studies.assessment.damage import PARTS, Structure
from engine.studies.assessment.jackknife import chance_interval, positive_interval, replicated_mean
from engine.studies.assessment.ladders import Ladder, ladders_of

RETURN_PERIODS = (100, 500, 2500)
DAYS_A_YEAR = 365.25


def hazard_of(scenario: Scenario) -> HazardCurve:
    given, own = site_hazard(scenario), scenario.lifetime.hazard.source == "own"
    return given.no_steeper_below(STEEPEST_FOOT) if own else given


@dataclass(frozen=True, eq=False)
class Chances:
    """Of the five states, at one level of shaking or as the worst in some years."""

    replicated: FloatArray
    """Of each rank or a worse one."""

    @property
    def exceedance(self) -> FloatArray:
        return self.replicated[0]

    @property
    def intervals(self) -> FloatArray:
        return chance_interval(self.replicated)

    @property
    def states(self) -> FloatArray:
        return states_of(self.exceedance)

    @property
    def closed(self) -> float:
        """Extensive damage or worse."""
        return float(self.exceedance[-2])

    @property
    def collapse(self) -> float:
        return float(self.exceedance[-1])

    def to_json(self) -> dict[str, Any]:
        return {
            "state_probabilities": self.states.tolist(),
            "state_intervals": chance_interval(states_of(self.replicated)).tolist(),
            "exceedance": self.exceedance.tolist(),
            "exceedance_intervals": self.intervals.tolist(),
        }


@dataclass(frozen=True, eq=False)
class Level:
    return_period: int
    intensity: float
    """In SI."""
    chances: Chances
    measure: Measure = "PGA"
    """The hazard's."""

    def to_json(self) -> dict[str, Any]:
        return {
            "return_period_years": self.return_period,
            "measure": self.measure,
            "unit": MEASURE_UNITS[self.measure],
            "intensity": self.intensity / unit_of(self.measure),
            **self.chances.to_json(),
        }


@dataclass(frozen=True, eq=False)
class Risk:
    scenario: Scenario
    option: Option
    records: Records
    structures: tuple[Structure, ...]
    ladders: tuple[tuple[Ladder, ...], ...]
    counted: bool = False
    """Whether its rates come from the outcomes themselves, and not from the curves."""
    elsewhere: HazardCurve | None = None
    """A hazard that stands in for the scenario's."""
    _fits: dict[Measure, Curves] = field(default_factory=dict, init=False, repr=False)

    @classmethod
    def of(cls, scenario: Scenario, option: Option, records: Records) -> Self:
        structures = tuple(Structure.of(scenario, option, direction) for direction in DIRECTIONS)
        ladders = ladders_of(structures, records, scenario.seed)
        return cls(scenario, option, records, structures, ladders)

    def of_pier(self, direction: Direction) -> Self:
        """From the same time histories, the damage to the pier alone in one direction.

        Its rates are counted. Bearings that slide shield a pier, so its chance of damage levels
        off, and a lognormal curve would make it likelier to be damaged than the whole bridge.
        """
        place = DIRECTIONS.index(direction), PARTS.index("pier")
        ladders = tuple(tuple(each.only(*place) for each in group) for group in self.ladders)
        return replace(self, ladders=ladders, counted=True)

    def under(self, hazard: HazardCurve) -> Self:
        """From the same time histories, the risk by another hazard curve, in its own measure."""
        other = replace(self, elsewhere=hazard)
        object.__setattr__(other, "_fits", self._fits)
        return other

    @property
    def label(self) -> str:
        return OPTION_LABELS[self.option]

    @kept_property
    def hazard(self) -> HazardCurve:
        return self.elsewhere or hazard_of(self.scenario)

    @property
    def has_few_records(self) -> bool:
        return len(self.records) < FEW_RECORDS

    @kept_property
    def _hazard_curves(self) -> Curves:
        return self._fitted(self.hazard.measure)

    def _replicated_curves(self, measure: Measure) -> Curves:
        return self._hazard_curves if measure == self.hazard.measure else self._fitted(measure)

    def _fitted(self, measure: Measure) -> Curves:
        if measure not in self._fits:
            self._fits[measure] = shared(fitted_curves)(self.ladders, self.records, measure)
        return self._fits[measure]

    def curves(self, measure: Measure = "PGA") -> Curves:
        found = self._replicated_curves(measure)
        return Curves(found.medians[0], found.dispersions[0])

    def at(self, intensity: FloatArray | float, measure: Measure = "PGA") -> Chances:
        """An array of intensities gives each of the chances a leading axis."""
        chances = self._replicated_curves(measure).exceedance(
            np.asarray(intensity)[..., np.newaxis]
        )
        return Chances(np.moveaxis(chances, -2, 0))

    @property
    def levels(self) -> tuple[Level, ...]:
        intensities, measure = self.hazard.level(RETURN_PERIODS).tolist(), self.hazard.measure
        pairs = zip(RETURN_PERIODS, intensities, strict=True)
        return tuple(Level(years, at, self.at(at, measure), measure) for years, at in pairs)

    @kept_property
    def rates(self) -> FloatArray:
        """How many times a year each rank or a worse one is reached."""
        if self.counted:
            return replicated_mean(self._counted_by_record())
        curves = self._hazard_curves
        return ordered(self.hazard.damage_rate(curves.medians, curves.dispersions))

    @property
    def counted_rates(self) -> FloatArray:
        """The same from the outcomes themselves: noisier, but free of the curves' shape."""
        return self._counted_by_record().mean(axis=0)

    def _counted_by_record(self) -> FloatArray:
        ladders = [ladder for group in self.ladders for ladder in group]
        whole, sizes = Ladder.end_to_end(ladders), [ladder.log_scales.size for ladder in ladders]
        repeats, ends = len(ladders) // len(self.records), np.cumsum(sizes)
        own = intensities_of(self.records, self.hazard.measure)
        peaks = np.repeat(np.repeat(own, repeats), sizes)
        rates = self.hazard.rate(peaks * whole.lower_scales)
        above = np.append(rates[1:], 0.0)
        above[ends - 1] = 0.0  # a top rung stands for all stronger shaking
        counted = np.add.reduceat((rates - above)[:, np.newaxis] * whole.reached, ends - sizes)
        return counted.reshape(len(self.records), -1, len(RANKS)).mean(axis=1)

    def within(self, years: float) -> Chances:
        return Chances(probability_of_rate(self.rates, years))

    @property
    def life(self) -> Chances:
        return self.within(self.scenario.lifetime.years)

    @property
    def annual_loss(self) -> FloatArray:
        """On repairs and rebuilding."""
        return loss.expected(self.rates, loss.repair_costs(self.scenario.lifetime.loss))

    @property
    def days_closed(self) -> FloatArray:
        """Over the whole life."""
        lifetime = self.scenario.lifetime
        a_year = loss.expected(self.rates, loss.days_closed(lifetime.loss))
        return lifetime.years * np.minimum(a_year, DAYS_A_YEAR)

    @property
    def present_loss(self) -> FloatArray:
        """The life's repairs and closures, discounted to today."""
        lifetime = self.scenario.lifetime
        day = loss.day_cost(lifetime.loss, self.scenario.retrofit.costs)
        a_year = self.annual_loss + day * self.days_closed / lifetime.years
        return a_year * loss.annuity(lifetime.loss, lifetime.years)

    @property
    def closed_by(self) -> dict[str, float]:
        """How often each part is the first to close the road, as the shaking grows."""
        shares = np.mean([each.closed_by for group in self.ladders for each in group], axis=0)
        return dict(zip(PARTS, shares.tolist(), strict=True))

    def curves_json(self) -> list[dict[str, Any]]:
        measure = self.scenario.fragility.measure
        found = self._replicated_curves(measure)
        rows = Curves(found.medians[0], found.dispersions[0]).rows(measure)
        medians = positive_interval(found.medians / unit_of(measure)).tolist()
        dispersions = positive_interval(found.dispersions).tolist()
        if self.has_few_records:  # a dispersion that is assumed has no interval
            dispersions = [None] * len(rows)
        return [
            row | {"median_interval": median, "dispersion_interval": dispersion}
            for row, median, dispersion in zip(rows, medians, dispersions, strict=True)
        ]

    def life_json(self) -> dict[str, Any]:
        return {
            "years": self.scenario.lifetime.years,
            **self.life.to_json(),
            "annual_loss": float(self.annual_loss[0]),
            "annual_loss_interval": positive_interval(self.annual_loss).tolist(),
            "days_closed": float(self.days_closed[0]),
            "days_closed_interval": positive_interval(self.days_closed).tolist(),
        }
