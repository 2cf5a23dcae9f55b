"""The study's answer, with what it rests on."""

import math
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from engine.arrays import FloatArray
from engine.caching import kept_property
from engine.errors import InputError
from engine.motion.record import Records
from engine.motion.suites import Suite, suite_of
from engine.risk import damage_indices as indices
from engine.risk.damage_indices import MODES, STATE_WORDS, Mode
from engine.risk.hazard_curve import HazardCurve
from engine.scenario import Scenario
from engine.scenario.lifetime import LONGEST_LIFE, Lifetime, Shown
from engine.structure.bridge import Bridge, capacity
from engine.structure.capacity import Capacity
from engine.structure.expected import mean_bridge_of, untested
from engine.studies.assessment.cautions import warnings_of
from engine.studies.assessment.risk import Risk
from engine.studies.lifetime.bands import PAPER_EDGES
from engine.studies.lifetime.cautions import (
    NOTABLE_PROBABILITY as NOTABLE_PROBABILITY,
    NOTABLE_SHARE as NOTABLE_SHARE,
    hazard_warnings,
    mechanical_warnings,
    regression_warnings,
)
from engine.studies.lifetime.cities import Exposure, Place, city_curves, exposures, ranking
from engine.studies.lifetime.costs import Costs, assessed_costs, costs
from engine.studies.lifetime.equivalence import Equivalence, equivalence
from engine.studies.lifetime.mechanical import MechanicalPier
from engine.studies.lifetime.outlook import Outlook, select
from engine.studies.lifetime.plan import PlanResult, plan
from engine.studies.lifetime.simulation import Simulation, simulate
from engine.units import GAL


@dataclass(frozen=True, eq=False)
class LifetimeResult:
    scenario: Scenario
    suite: Suite
    column: Capacity
    outlook: Outlook
    planned: PlanResult | None = None
    simulated: Simulation | None = None
    risk: Risk | None = None
    """The assessment's, which gives the losses and ranks the cities. None where the chain does."""

    @property
    def inputs(self) -> Lifetime:
        return self.scenario.lifetime

    @property
    def values(self) -> FloatArray:
        """The index that stands for each state."""
        return indices.state_values(self.inputs.ultimate_index)

    @property
    def strength_ratio(self) -> float:
        return self.outlook.pier.strength_ratio

    @property
    def first_to_ultimate(self) -> Mode:
        return self.outlook.pier.first_to_ultimate

    @property
    def required_strength_ratio(self) -> float:
        inputs = self.inputs
        return indices.required_strength_ratio(inputs.target_shear_index, inputs.target_ductility)

    @kept_property
    def costs(self) -> Costs:
        return assessed_costs(self.risk) if self.risk else costs(self.outlook, self.inputs.loss)

    @kept_property
    def exposures(self) -> dict[HazardCurve, Exposure]:
        """The assessment of the whole bridge under each curve of ``cities``, if there is one."""
        return exposures(self.risk, self._curves) if self.risk else {}

    @property
    def _curves(self) -> tuple[HazardCurve, ...]:
        site = self.outlook.hazard
        return tuple(dict.fromkeys([*city_curves(site.measure), site]))

    @kept_property
    def cities(self) -> tuple[Outlook, ...]:
        """The same matrices at the site, and in each city that has a curve in their measure.

        The worst comes first.
        """
        outlooks = [replace(self.outlook, hazard=curve) for curve in self._curves]
        if self.risk:
            return tuple(sorted(outlooks, key=lambda city: -self.exposures[city.hazard].closed))
        shown = self.inputs.shown
        return tuple(sorted(outlooks, key=lambda city: -select(city.final, shown)[-1]))

    @kept_property
    def ranking(self) -> tuple[Place, ...]:
        """The assessment's, under both of the cities' hazards."""
        return ranking(self.risk) if self.risk else ()

    def states(self, shown: Shown) -> FloatArray:
        """By year and state."""
        return select(self.outlook.states, shown)

    def final(self, shown: Shown) -> FloatArray:
        return select(self.outlook.final, shown)

    def expected_index(self, shown: Shown) -> FloatArray:
        """In each year."""
        return self.states(shown) @ self.values

    @kept_property
    def _longest_life(self) -> Outlook:
        return replace(self.outlook, life=LONGEST_LIFE)

    def limit_year(self, shown: Shown) -> int | None:
        """The first year in which the expected index is past the limit, if one of 1,000 is."""
        limit, longest = self.inputs.index_limit, self._longest_life
        passed = np.flatnonzero(self.expected_index(shown) > limit)
        # The index never falls, so the later years are followed only if the last one passes.
        if not passed.size and select(longest.final, shown) @ self.values > limit:
            passed = np.flatnonzero(select(longest.states, shown) @ self.values > limit)
        return int(passed[0]) if passed.size else None

    def equivalence(self, shown: Shown) -> Equivalence:
        return equivalence(self.outlook, shown, self.values)

    def interval(self, shown: Shown) -> FloatArray | None:
        """None for one record, which shows no scatter."""
        return self.outlook.interval(shown) if len(self.suite.records) > 1 else None

    @property
    def extrapolated_share(self) -> float:
        """Of the risk of state V, from shaking past the hazard curve's last point."""
        return self.outlook.share_above(self.outlook.hazard.levels[-1])

    @property
    def tail_share(self) -> float:
        """Of the risk of state V, from shaking past the paper's last band. NaN unless in PGA."""
        if self.outlook.hazard.measure != "PGA":
            return math.nan
        return self.outlook.share_above(PAPER_EDGES[-1])

    @kept_property
    def warnings(self) -> tuple[str, ...]:
        simulated = self.simulated.warnings if self.simulated else ()
        inherited = (*self.outlook.hazard.warnings, *self.column.warnings, *self.suite.warnings)
        found = (*hazard_warnings(self.outlook), *self._pier_warnings(), *inherited, *simulated)
        return tuple(dict.fromkeys(found))

    def _pier_warnings(self) -> Iterator[str]:
        if self.inputs.bands == "paper" and self.outlook.hazard.measure != "PGA":
            yield "The paper's bands are of PGA and this hazard is not, so fine bands are used."
        if self.outlook.refusal:
            yield f"Eq 6 and 7 stand in for the mechanical indices. {self.outlook.refusal}"
        if isinstance(pier := self.outlook.pier, MechanicalPier):
            yield from mechanical_warnings(pier)
            yield from untested(mean_bridge_of(self.scenario))
        else:
            yield from regression_warnings(self.column, self.strength_ratio)
        if self.scenario.retrofit.applied not in ("none", "strengthening"):
            yield "These are the pier's states; damage to the new bearings is not counted."
        if self.risk:
            yield from (*warnings_of(self.risk, self.suite, at_site=False), *self.costs.warnings)
        elif self.inputs.consequences == "assessment":
            yield "The assessment refuses this bridge, so the losses are the chain's own."

    def _mode_json(self, shown: Shown) -> dict[str, Any]:
        life, single, interval = self.outlook.life, self.equivalence(shown), self.interval(shown)
        level, period = float(single.levels[life - 1]), float(single.return_periods[life - 1])
        matched, hazard = math.isfinite(period), self.outlook.hazard
        return {
            "state_probabilities": self.final(shown).tolist(),
            "ultimate_interval": None if interval is None else interval[:, -1].tolist(),
            "expected_index": float(self.final(shown) @ self.values),
            "limit_passed_in_year": self.limit_year(shown),
            "equivalent_pga_gal": level / GAL if matched and hazard.measure == "PGA" else None,
            "equivalent_level": float(hazard.shown(level)) if matched else None,
            "return_period_ratio": period / life if matched else None,
        }

    def to_json(self) -> dict[str, Any]:
        outlook, asked = self.outlook, {"plan": self.planned, "simulation": self.simulated}
        return {
            "site": outlook.hazard.name,
            "hazard": {
                "source": self.inputs.hazard.source,
                "measure": outlook.hazard.measure,
                "unit": outlook.hazard.unit,
            },
            "years": outlook.life,
            "direction": self.inputs.direction,
            "indices": "mechanical" if outlook.is_mechanical else "regression",
            "repair": outlook.repair,
            "expected_repairs": outlook.repairs if outlook.repair else 0.0,
            "states": [word.lower() for word in STATE_WORDS],
            "strength_ratio": self.strength_ratio,
            "required_strength_ratio": self.required_strength_ratio,
            "first_to_ultimate": self.first_to_ultimate,
            "doubling_multiplier": outlook.hazard.doubling_multiplier(outlook.life),
            "share_above_900_gal": None if math.isnan(self.tail_share) else self.tail_share,
            "share_extrapolated": self.extrapolated_share,
            "consequences": "assessment" if self.risk else "chain",
            "currency": self.inputs.loss.currency,
            **self.costs.to_json(),
            **{mode: self._mode_json(mode) for mode in MODES},
            "worse": self._mode_json("worse"),
            "cities": [
                {"name": city.hazard.name, "ultimate": select(city.final, self.inputs.shown)[-1]}
                | (self.exposures[city.hazard].to_json() if self.risk else {})
                for city in self.cities
            ],
            "ranking": [place.to_json() for place in self.ranking],
            **{key: extra.to_json() for key, extra in asked.items() if extra},
            "warnings": list(self.warnings),
        }


def run(scenario: Scenario, uploads: Records = ()) -> LifetimeResult:
    inputs, suite = scenario.lifetime, suite_of(scenario, uploads)
    outlook = Outlook.of(scenario, suite)
    simulated = None
    if inputs.report_simulation:
        simulated = simulate(outlook, suite.records, inputs.simulated_lives, scenario.seed)
    planned = plan(scenario, suite) if inputs.report_plan else None
    column = capacity(Bridge.of(scenario), inputs.direction)
    risk = None
    if inputs.consequences == "assessment":
        with suppress(InputError):  # the result warns of it
            risk = Risk.of(scenario, scenario.retrofit.applied, suite.records)
    return LifetimeResult(scenario, suite, column, outlook, planned, simulated, risk)
