"""Each motion is scaled up a ladder of intensities, from no damage to collapse.

Every rung shakes another sample of the bridge, along it and then across it. Neither the rungs nor
their samples depend on the bridge, so two bridges meet the same trials, and the difference between
their results has far less sampling error than either result.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy.special import ndtri

from engine import jobs
from engine.arrays import FloatArray, IntArray
from engine.caching import stage
from engine.dynamics.failing import LANES
from engine.motion.batches import Assigned
from engine.motion.record import Record, Records
from engine.motion.spectra import pseudo_accelerations
from engine.risk.damage import COMPLETE, EXTENSIVE, NONE, RANKS, STATES
from engine.studies.assessment.damage import VARIABLES, Structure, states_by_direction
from engine.units import GAL, G

RISE = 0.17
"""From one rung to the next, in the logarithm of the intensity."""
SURE_RUNGS = 4
"""A ladder has this many undamaged rungs at its foot, and this many collapses at its top."""
PGA_RANGE = (0.1 * GAL, 100 * G)
"""Past these a ladder is not lengthened."""
FIRST_GUESS = 0.25
"""The foot, as a share of the shaking that brings an elastic median bridge to its first limit."""
LEAST_LADDERS = 64
"""A small suite is run several times over, with other samples."""
USUAL_BLOCKS = 1.3
"""In a ladder, for estimates."""
WIDEST_DEVIATE = 3.0
STRIDES = np.sqrt([2, 3, 7, 5, 11, 29])
"""Irrational steps through each variable's quantiles, so that neighbouring rungs spread evenly."""


@dataclass(frozen=True, eq=False)
class Ladder:
    log_scales: FloatArray
    """Of the record, rising."""
    part_states: IntArray
    """Directions × parts × rungs."""

    @classmethod
    def end_to_end(cls, ladders: Sequence["Ladder"]) -> "Ladder":
        return cls(
            np.concatenate([each.log_scales for each in ladders]),
            np.concatenate([each.part_states for each in ladders], axis=-1),
        )

    def only(self, direction: int, part: int) -> "Ladder":
        return Ladder(self.log_scales, self.part_states[[direction]][:, [part]])

    @property
    def states(self) -> IntArray:
        return self.part_states.max(axis=(0, 1))

    @property
    def reached(self) -> FloatArray:
        """Rungs × ranks: 1 where the rank or a worse one is reached."""
        return (self.states[:, np.newaxis] > np.arange(len(RANKS))).astype(float)

    @property
    def lower_scales(self) -> FloatArray:
        """Where the span of scales that each rung stands for begins."""
        return np.exp(self.log_scales - RISE / 2)

    @property
    def closed_by(self) -> FloatArray:
        """Each part's share in the first closure, on the way up."""
        first = int(np.argmax(self.states >= EXTENSIVE))
        closed = self.part_states[..., first].max(axis=0) >= EXTENSIVE
        return closed / max(closed.sum(), 1)

    @property
    def is_sure_at_foot(self) -> bool:
        return bool(self.states[:SURE_RUNGS].max() == NONE)

    @property
    def is_sure_at_top(self) -> bool:
        return bool(self.states[-SURE_RUNGS:].min() == COMPLETE)


def _deviates(shifts: FloatArray, steps: IntArray) -> FloatArray:
    """Variables × steps, given a shift for each variable, or for each variable and step."""
    quantiles = (shifts.reshape(VARIABLES, -1) + np.outer(STRIDES, steps)) % 1
    return np.clip(ndtri(quantiles), -WIDEST_DEVIATE, WIDEST_DEVIATE)


def sample_deviates(seed: int, count: int) -> FloatArray:
    """The first so many samples of the bridge, for motions that are not scaled up a ladder."""
    return _deviates(np.random.default_rng([seed, 3]).random(VARIABLES), np.arange(count))


def _first_limits(structure: Structure, records: Records) -> FloatArray:
    """Roughly, the scale of each record at which damage begins."""
    pier = structure.pier
    demands = pseudo_accelerations(records, pier.period)
    if structure.kind == "isolator":
        return 2 * pier.strength / pier.weight * G / demands
    return min(pier.strength / pier.weight, structure.bearing.yield_coefficient) * G / demands


@lru_cache(maxsize=4096)
def _draw(*seed: int) -> tuple[float, ...]:
    """A ladder's offset, and then each variable's shift."""
    return tuple(np.random.default_rng(seed).random(1 + VARIABLES).tolist())


def climb(structures: Sequence[Structure], record: Record, seed: Sequence[int]) -> Ladder:
    """One ladder for a bridge's directions, lengthened until both of its ends are sure."""
    return climb_all(structures, [record], [seed])[0]


def climb_all(
    structures: Sequence[Structure], records: Records, seeds: Sequence[Sequence[int]]
) -> list[Ladder]:
    """A ladder for each record and its seed. Those that need another block run it together."""
    draws = np.array([_draw(*seed) for seed in seeds]).T

    def blocks(places: Sequence[int], feet: IntArray) -> list[Ladder]:
        motions = Assigned(records, np.repeat(places, LANES))
        rungs, own = (feet[:, np.newaxis] + np.arange(LANES)).ravel(), draws[:, motions.which]
        log_scales, deviates = RISE * (rungs + own[0]), _deviates(own[1:], rungs)
        states = states_by_direction(structures, motions, np.exp(log_scales), deviates)
        shape = len(structures), -1, len(places), LANES
        by_block: NDArray[Any] = states.astype(np.int8).reshape(shape)
        return list(map(Ladder, log_scales.reshape(-1, LANES), np.moveaxis(by_block, 2, 0)))

    lowest, highest = np.log(np.divide.outer(PGA_RANGE, [each.pga for each in records])) / RISE
    limits = np.min([_first_limits(each, records) for each in structures], axis=0)
    guesses = np.maximum(np.log(FIRST_GUESS * limits) / RISE, lowest)
    feet = np.floor(np.minimum(guesses, highest - LANES)).astype(int)
    everyone, tops = range(len(records)), feet.copy()
    found = blocks(everyone, feet)
    low = high = list(everyone)
    while low := [i for i in low if feet[i] > lowest[i] and not found[i].is_sure_at_foot]:
        feet[low] -= LANES
        for i, block in zip(low, blocks(low, feet[low]), strict=True):
            found[i] = Ladder.end_to_end([block, found[i]])
    while high := [i for i in high if tops[i] + LANES < highest[i] and not found[i].is_sure_at_top]:
        tops[high] += LANES
        for i, block in zip(high, blocks(high, tops[high]), strict=True):
            found[i] = Ladder.end_to_end([found[i], block])
    return found


@stage(size=96)
def ladders_of(
    structures: tuple[Structure, ...], records: Records, seed: int
) -> tuple[tuple[Ladder, ...], ...]:
    """For each record, its ladders."""
    repeats = math.ceil(LEAST_LADDERS / len(records))
    each = [record for record in records for _ in range(repeats)]
    jobs.expect(lambda: sum(one.seconds_for(each, USUAL_BLOCKS) for one in structures))
    found = climb_all(structures, each, [(seed, 2, i) for i in range(len(each))])
    return tuple(tuple(found[i : i + repeats]) for i in range(0, len(found), repeats))


@stage(size=32)
def as_recorded(
    structures: tuple[Structure, ...], records: Records, seed: int
) -> tuple[FloatArray, int]:
    """Records × states: the share of the samples in each, unscaled; and how many there are."""
    samples = LANES * math.ceil(LEAST_LADDERS / len(records))
    jobs.expect(lambda: sum(one.seconds_for(records, samples / LANES) for one in structures))
    motions = Assigned.in_turn(records, samples)
    deviates, scales = (
        np.tile(sample_deviates(seed, samples), len(records)),
        np.ones(samples * len(records)),
    )
    states = states_by_direction(structures, motions, scales, deviates).max(axis=(0, 1))
    counts = [np.bincount(each, minlength=len(STATES)) for each in states.reshape(-1, samples)]
    return np.array(counts) / samples, samples
