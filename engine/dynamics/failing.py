"""Time histories up to collapse: a pier that softens and wears out, with P-Δ, under its deck."""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from engine import jobs
from engine.arrays import BoolArray, FloatArray, IntArray, aligned_zeros
from engine.dynamics import _failing
from engine.dynamics.response import checked_scales, steps_of, total_steps
from engine.dynamics.systems import Oscillator
from engine.motion.batches import Assigned, in_batches, joined
from engine.motion.record import Record, Records
from engine.units import G

LANES = _failing.LANES
"""Runs go in blocks of this many, so a multiple of it wastes nothing."""
STEPS_PER_PERIOD = 32
STEPS_PER_FREE_PERIOD = 8
"""Of the pier swinging alone under a deck that slides."""
STEP_SECONDS = 75e-9
"""What a time step of one block costs, for estimates."""
RIGID_BEARING = Oscillator(0.01, 1e9, 0.0, 0.0)
_REMEMBERED = (
    _failing.SWAY,
    _failing.FORCE,
    _failing.UNLOADING,
    _failing.ZERO,
    _failing.REACH_UP,
    _failing.REACH_DOWN,
    _failing.WORK,
    _failing.STRENGTH_LEFT,
    _failing.PEAK_SWAY,
)
"""What a pier at rest keeps of its past."""


@dataclass(frozen=True, eq=False)
class FailingSpring:
    """A peak-oriented spring whose skeleton is elastic, hardens, and then falls to no strength.

    Each field is one value or an array of them, in SI units.
    """

    stiffness: FloatArray
    yield_force: FloatArray
    peak_sway: FloatArray
    peak_force: FloatArray
    last_sway: FloatArray
    pinch: FloatArray
    """The share of its force that a loop has regained where it stiffens; 1 is no pinching."""
    energy_capacity: FloatArray
    """The dissipated work that would use up all of its strength."""

    @property
    def yield_sway(self) -> FloatArray:
        return self.yield_force / self.stiffness

    @property
    def corners(self) -> tuple[FloatArray, FloatArray]:
        """The sways and forces of one spring's skeleton, from rest."""
        sways = [0.0, self.yield_sway, self.peak_sway, self.last_sway]
        return np.array(sways), np.array([0.0, self.yield_force, self.peak_force, 0.0])

    def forces_along(self, sways: ArrayLike) -> FloatArray:
        """One new spring's force at each point of a path that starts from rest."""
        path = np.ascontiguousarray(sways, dtype=float)
        forces = np.empty(path.size)
        _failing.follow(_lanes(_fields(self, 1.0), np.zeros((1, LANES), int))[0], path, forces)
        return forces


@dataclass(frozen=True, eq=False)
class FailingBridge:
    """The pier's top and the deck as two masses. An array gives each run its own value."""

    pier: FailingSpring
    weight: float
    """Of both masses."""
    deck_share: float
    height: float
    """For P-Δ; infinite to leave it out."""
    period: float
    """Of the median pier under a rigid bearing. It sets the step and the dashpot."""
    damping: float
    bearing: Oscillator = RIGID_BEARING
    """The deck on its bearings, as if the pier were rigid."""
    bearing_factor: FloatArray | float = 1.0
    """On the bearings' strength."""
    friction: float = math.inf
    """The most that they carry once they have given way, over the deck's weight."""
    tearing_slide: FloatArray | float = math.inf
    """Past it an isolator has torn, and nothing pulls the deck back."""
    torn_friction: float = 0.0
    """What holds the deck then, over its weight."""

    @property
    def longest_step(self) -> float:
        free = math.sqrt(1 - self.deck_share) / STEPS_PER_FREE_PERIOD
        return self.period * min(1 / STEPS_PER_PERIOD, free)


@dataclass(frozen=True, eq=False)
class Extremes:
    """What each run reached. Lengths are in metres."""

    sway: FloatArray
    """Of the pier's top. It ends at the spring's last sway."""
    strength_left: FloatArray
    """The share that cycles have spared."""
    slide: FloatArray
    """Of the deck on the pier."""
    travel: FloatArray
    """Of the deck over the ground."""
    gave_way: BoolArray
    """Whether the bearings broke, released or yielded."""


def shake(bridge: FailingBridge, record: Record | Assigned, scales: ArrayLike) -> Extremes:
    """Run one record, or each run's own, at each scale factor, and on for a few periods after."""
    return _shake(bridge, record, scales, {})[0]


def seconds_for(bridge: FailingBridge, records: Records, blocks: float = 1.0) -> float:
    """An estimate of one core's time to run so many blocks on each record."""
    period = math.hypot(bridge.period, bridge.bearing.period)
    return blocks * total_steps(records, bridge.longest_step, period) * STEP_SECONDS


def new_memory(bridge: FailingBridge, runs: int) -> FloatArray:
    """For ``shake_again``, a row for each run: its pier before any motion."""
    fields = _fields(bridge.pier, bridge.weight / G)
    return np.column_stack([np.broadcast_to(fields.get(key, 0.0), runs) for key in _REMEMBERED])


def shake_again(
    bridge: FailingBridge, record: Record | Assigned, scales: ArrayLike, memory: FloatArray
) -> tuple[Extremes, FloatArray]:
    """As ``shake``, for piers that keep their lean, their softness and their wear.

    Returns their memory after it too. The sway and the strength left are those of all motions so
    far. The bearings start new, with the deck back in its place.
    """
    found, read = _shake(bridge, record, scales, dict(zip(_REMEMBERED, memory.T, strict=True)))
    return found, np.column_stack([read(key) for key in _REMEMBERED])


def _shake(
    bridge: FailingBridge, record: Record | Assigned, scales: ArrayLike, past: dict[int, FloatArray]
) -> tuple[Extremes, Callable[[int], FloatArray]]:
    """With the extremes, a reader of any field's last value in each run."""
    factors, bearing, deck = (
        np.atleast_1d(checked_scales(scales)),
        bridge.bearing,
        bridge.deck_share,
    )
    yielding_part = deck * G * (1 - bearing.post_yield)
    coefficient = bearing.yield_coefficient * np.asarray(bridge.bearing_factor)
    fields = _fields(bridge.pier, bridge.weight / G) | {
        _failing.SCALE: factors,
        _failing.BEARING_LIMIT: yielding_part * coefficient,
        _failing.SLIDING_FORCE: yielding_part * np.minimum(coefficient, bridge.friction),
        _failing.TEARING_SLIDE: np.asarray(bridge.tearing_slide),
    }
    if isinstance(record, Record):
        record = Assigned.in_turn([record], factors.size)
    runs, places = _arranged(record.which)
    blocks = _lanes(fields | past, runs)
    _integrate(bridge, [record.records[i] for i in record.which[runs[:, 0]]], blocks)
    starts = places // LANES * blocks.shape[1] + places % LANES

    def found(field: int) -> FloatArray:
        return blocks.take(starts + field)

    extremes = Extremes(
        sway=found(_failing.PEAK_SWAY),
        strength_left=found(_failing.STRENGTH_LEFT),
        slide=found(_failing.PEAK_SLIDE),
        travel=found(_failing.PEAK_TRAVEL),
        gave_way=found(_failing.PEAK_DEMAND) > fields[_failing.BEARING_LIMIT],
    )
    return extremes, found


def _integrate(bridge: FailingBridge, records: Records, blocks: FloatArray) -> None:
    """Each block under its own record."""
    bearing, deck, longest = bridge.bearing, float(bridge.deck_share), bridge.longest_step
    period = math.hypot(bridge.period, bearing.period)
    steps = np.array([steps_of(record, longest, period) for record in records], dtype=np.int64)
    substeps, rest = steps.T
    dts = np.array([record.dt for record in records]) / substeps
    terms = (
        deck,
        2 * bridge.damping * 2 * math.pi / bridge.period,
        G / bridge.height,
        deck * bearing.stiffness * (1 - bearing.post_yield),
        deck * bearing.stiffness * bearing.post_yield,
        deck * bearing.dashpot,
        deck * G * bridge.torn_friction,
    )

    lengths = substeps * (rest + [record.acceleration.size for record in records])

    def run(part: slice) -> None:
        _failing.shake(*joined(records[part]), steps[part], dts[part], terms, blocks[part])
        jobs.checkpoint(float(lengths[part].sum()) * STEP_SECONDS)

    in_batches(run, lengths)


def _arranged(which: IntArray) -> tuple[IntArray, IntArray]:
    """The run in each lane of each block, and each run's place among all those lanes.

    A block holds runs of one record. Its spare lanes repeat the last of them.
    """
    order = np.argsort(which, kind="stable")
    counts = np.bincount(which)
    counts = counts[counts > 0]
    lanes_taken = np.ones(which.size, dtype=int)
    lanes_taken[np.cumsum(counts) - 1] += -counts % LANES
    places = np.empty_like(order)
    places[order] = np.cumsum(lanes_taken) - lanes_taken
    return np.repeat(order, lanes_taken).reshape(-1, LANES), places


def _fields(spring: FailingSpring, mass: float) -> dict[int, FloatArray]:
    """An undamaged spring in the kernel's terms."""
    yields, gain = spring.yield_sway, spring.peak_force - spring.yield_force
    return {
        _failing.UNLOADING_FACTOR: mass / spring.stiffness / np.sqrt(yields),
        _failing.UNLOADING: mass / spring.stiffness,
        _failing.YIELD_SWAY: yields,
        _failing.REACH_UP: yields,
        _failing.REACH_DOWN: yields,
        _failing.YIELD_FORCE: spring.yield_force / mass,
        _failing.HARDENING: gain / (spring.peak_sway - yields) / mass,
        _failing.SOFTENING: spring.peak_force / (spring.last_sway - spring.peak_sway) / mass,
        _failing.LAST_SWAY: spring.last_sway,
        _failing.PINCH: spring.pinch,
        _failing.WEAR: mass / spring.energy_capacity,
        _failing.STRENGTH_LEFT: np.ones(1),
    }


def _lanes(fields: dict[int, FloatArray], runs: IntArray) -> FloatArray:
    """The kernel's state, a row for each row of ``runs``. A field has one value, or one a run."""
    state = aligned_zeros(runs.size * _failing.FIELDS).reshape(len(runs), -1)
    for offset, values in fields.items():
        state[:, offset : offset + LANES] = values if np.size(values) == 1 else values[runs]
    return state
