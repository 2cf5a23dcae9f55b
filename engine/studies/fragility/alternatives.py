"""Other bridges on the same records: the four design eras, isolation, and the Hazus classes."""

from dataclasses import dataclass, replace

import numpy as np

from engine import published
from engine.dynamics.response import respond
from engine.dynamics.systems import TwoMass
from engine.risk import hazus
from engine.risk.fragility import UNDETERMINED, Curves
from engine.risk.fragility_eras import ERAS
from engine.scenario import Scenario
from engine.scenario.pier import Pier
from engine.scenario.retrofit import Option
from engine.structure.bridge import Bridge
from engine.structure.capacity import Capacity
from engine.studies.equivalent import Equivalent, model_of_pier
from engine.studies.fragility.bridge import FragilityResult
from engine.studies.fragility.model import bridge_model
from engine.studies.fragility.simulation import simulate_with
from engine.studies.fragility.table_one import era_pier
from engine.studies.fragility.theta import bending_theta, paper_capacity


@dataclass(frozen=True, eq=False)
class EraCurves:
    era: str
    pier: Capacity
    theta: float
    simulated: Curves
    simplified: Curves


@dataclass(frozen=True, eq=False)
class Isolation:
    fixed: Curves
    isolated: Curves
    fixed_period: float
    isolated_period: float
    """With the lead yielded."""
    travel: float
    """The isolator's median peak displacement at the asked shaking, in metres."""


def column_model(scenario: Scenario, pier: Pier) -> tuple[Capacity, Equivalent]:
    """Another pier, with a fixed deck and the scenario's hysteresis and damping."""
    settings, dynamics = scenario.fragility, scenario.dynamics
    column = paper_capacity(Bridge(pier))
    return column, model_of_pier(column, settings.hysteresis, dynamics.post_yield, dynamics.damping)


def design_eras(result: FragilityResult) -> tuple[EraCurves, ...]:
    """Each code's typical pier, at the height within Table I that is nearest to this bridge's."""
    scenario, found = result.scenario, []
    fitted = published.table("karim_yamazaki")["fitted_heights_m"]
    height = float(np.clip(scenario.pier.height_m, *fitted))
    for era in ERAS:
        pier, model = column_model(scenario, era_pier(era, height))
        theta, simplified = bending_theta(pier), UNDETERMINED
        if result.lookup:
            simplified = result.lookup.formula.estimate(height, theta).curves
        simulated = simulate_with(scenario.fragility, model, result.suite.records).curves
        found.append(EraCurves(era, pier, theta, simulated, simplified))
    return tuple(found)


def isolation(result: FragilityResult) -> Isolation:
    """This pier, with its jacket if it has one, under a fixed deck and under an isolated one."""
    scenario, records = result.scenario, result.suite.records
    options: tuple[Option, Option] = ("none", "isolation")
    if "strengthening" in scenario.retrofit.applied:
        options = ("strengthening", "strengthening+isolation")
    fixed, isolated = (bridge_model(scenario, option) for option in options)
    system = isolated.system
    assert isinstance(system, TwoMass)
    scales = result.query.intensity / result.simulation.unscaled[:, np.newaxis]
    peaks = respond(system, records, scales).bearing
    assert peaks is not None
    rubber = replace(system.bearing, period=scenario.isolator.period_s)
    return Isolation(
        fixed=simulate_with(scenario.fragility, fixed, records).curves,
        isolated=simulate_with(scenario.fragility, isolated, records).curves,
        fixed_period=fixed.system.period,
        isolated_period=replace(system, bearing=rubber).period,
        travel=float(np.median(peaks.ductility)) * system.bearing.yield_displacement,
    )


def hazus_classes() -> dict[str, Curves]:
    """The single-column classes' curves in Sa(1.0 s), by name."""
    return {f"Hazus {hazus.label(n)}, {hazus.design(n)}": hazus.curves(n) for n in (8, 9)}
