"""Fragility curves from time histories: scale, integrate, Park-Ang index, fit."""

import math
from dataclasses import dataclass

import numpy as np

from engine.arrays import FloatArray
from engine.caching import stage
from engine.motion.measures import Measure, intensities_of as intensities_of
from engine.motion.record import Records
from engine.risk.fragility import MEASURE_UNITS, Curves, unit_of
from engine.risk.fragility_fit import Fit, Method, fit_curves
from engine.scenario.fragility import Fragility
from engine.studies.equivalent import Equivalent
from engine.studies.fragility.crossings import Crossings, first_crossings
from engine.studies.park_ang import PARK_ANG, ParkAng


@dataclass(frozen=True, eq=False)
class Simulation:
    """Intensities are in SI."""

    crossings: Crossings
    unscaled: FloatArray
    """Each record's own intensity."""
    fit: Fit

    @property
    def curves(self) -> Curves:
        return self.fit.curves


@stage(size=48)
def simulate(
    model: Equivalent,
    records: Records,
    measure: Measure = "PGA",
    damage: ParkAng = PARK_ANG,
    ceiling: float = math.inf,
    method: Method = "likelihood",
) -> Simulation:
    """A record that needs more than ``ceiling`` to reach a rank counts as never reaching it."""
    crossings, unscaled = first_crossings(model, records, damage), intensities_of(records, measure)
    # A record with no velocity or no long periods has no intensity to scale.
    unscaled = np.maximum(unscaled, np.finfo(float).eps)
    highest = np.minimum(crossings.sweep_scales[:, -1] * unscaled, ceiling)
    reached = crossings.scales * unscaled[:, np.newaxis]
    limits = np.where(np.isinf(reached), highest[:, np.newaxis], ceiling)
    return Simulation(crossings, unscaled, fit_curves(reached, limits, method))


def simulated_curves(model: Equivalent, records: Records, measure: Measure = "PGA") -> Curves:
    """The four curves with the paper's damage index. Too few records leave a rank NaN."""
    return simulate(model, records, measure).curves


def damage_of(settings: Fragility) -> ParkAng:
    index = settings.index
    return ParkAng(
        index.cyclic_factor, (index.slight, index.moderate, index.extensive, index.complete)
    )


def ceiling_of(settings: Fragility, measure: Measure) -> float:
    """The strongest shaking that counts, in SI."""
    in_gal = MEASURE_UNITS[measure] == "gal"
    return (settings.strongest_gal if in_gal else settings.strongest_cm_s) * unit_of(measure)


def simulate_with(
    settings: Fragility, model: Equivalent, records: Records, measure: Measure | None = None
) -> Simulation:
    """With a scenario's damage index, ceiling and fit, and by default its measure."""
    measure = measure or settings.measure
    ceiling = ceiling_of(settings, measure)
    return simulate(model, records, measure, damage_of(settings), ceiling, settings.fit)
