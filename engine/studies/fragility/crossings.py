"""The scale at which each record first brings a pier to each damage rank."""

from dataclasses import dataclass

import numpy as np

from engine import jobs
from engine.arrays import FloatArray, IntArray
from engine.caching import stage
from engine.dynamics.response import LANES, seconds_for
from engine.dynamics.systems import TwoMass
from engine.motion.record import Records
from engine.studies.equivalent import Equivalent
from engine.studies.park_ang import PARK_ANG as PARK_ANG, ParkAng as ParkAng
from engine.units import G

SEARCH_SPAN = (1e-4, 1e5)
"""The PGA that is searched, over the pier's yield acceleration."""
SWEEP_STEP = 1.06
"""The damage index can fall again as shaking grows, so the sweep must not step over a crossing."""
MOST_SWEEP_LEVELS = 96
USUAL_BLOCKS = 4
"""Of levels that the three passes run on a record, for estimates."""


@dataclass(frozen=True, eq=False)
class Crossings:
    scales: FloatArray
    """Records × ranks; infinite where a record never reaches the rank."""
    sweep_scales: FloatArray
    """Records × levels, from below the first rank to past the last."""
    sweep_indices: FloatArray


def crossing_seconds(model: Equivalent, records: Records) -> float:
    """An estimate of one core's time for ``first_crossings``."""
    return seconds_for(model.system, records, USUAL_BLOCKS)


@stage(size=48)
def first_crossings(model: Equivalent, records: Records, damage: ParkAng) -> Crossings:
    """Bracket the ranks coarsely, sweep the bracket finely, then refine each first crossing."""
    jobs.expect(lambda: crossing_seconds(model, records))
    thresholds, rows = np.array(damage.thresholds), np.arange(len(records))[:, np.newaxis]
    pier = model.system.pier if isinstance(model.system, TwoMass) else model.system
    to_yield = pier.yield_coefficient * G / np.array([[record.pga] for record in records])

    coarse = to_yield * np.geomspace(*SEARCH_SPAN, LANES)
    above = _first_above(damage.index(model, records, coarse), thresholds)
    low, high = coarse[rows, above[:, :1] - 1], coarse[rows, above[:, -1:]]

    needed = np.median(np.log(high / low)) / np.log(SWEEP_STEP)
    levels = LANES * int(np.ceil(min(needed, MOST_SWEEP_LEVELS) / LANES))
    sweep = low * (high / low) ** np.linspace(0, 1, levels)
    indices = damage.index(model, records, sweep)
    above = _first_above(indices, thresholds)
    reached = indices[rows, above] >= thresholds

    ends = np.stack([above - 1, above], axis=-1)
    bracket, at_ends = sweep[rows[..., np.newaxis], ends], indices[rows[..., np.newaxis], ends]
    fine = np.linspace(bracket[..., 0], bracket[..., 1], LANES // thresholds.size + 2, axis=-1)
    inner = damage.index(model, records, fine[..., 1:-1].reshape(len(records), -1))
    at_fine = np.concatenate(
        [at_ends[..., :1], inner.reshape(*above.shape, -1), at_ends[..., 1:]], axis=-1
    )
    found = np.where(reached, _interpolated(fine, at_fine, thresholds), np.inf)
    return Crossings(found, sweep.astype(np.float32), indices.astype(np.float32))


def _first_above(indices: FloatArray, thresholds: FloatArray) -> IntArray:
    """Records × ranks: the first level after the lowest that reaches the rank, else the last."""
    reaches = indices[:, np.newaxis, 1:] >= thresholds[:, np.newaxis]
    reaches[..., -1] = True
    return reaches.argmax(axis=-1) + 1


def _interpolated(scales: FloatArray, indices: FloatArray, thresholds: FloatArray) -> FloatArray:
    """Where records × ranks × levels first pass each rank's threshold, on straight lines."""
    after = (indices[..., 1:] >= thresholds[:, np.newaxis]).argmax(axis=-1)[..., np.newaxis] + 1
    (low, high), (below, above) = (
        [np.take_along_axis(values, level, axis=-1)[..., 0] for level in (after - 1, after)]
        for values in (scales, indices)
    )
    with np.errstate(divide="ignore", invalid="ignore"):
        between = low + (high - low) * (thresholds - below) / (above - below)
        # Past the rank at the lowest level already: the pier is elastic there, so linear.
        return np.where(below >= thresholds, low * thresholds / below, between)
