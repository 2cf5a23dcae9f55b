"""Subset simulation (Au and Beck 2001), with conditional sampling in normal space.

A rare failure is reached through a chain of events that each have a probability of about a tenth.
Several populations pass the same thresholds on their own, and their scatter gives the interval.
"""

import math
from dataclasses import dataclass

import numpy as np

from engine.arrays import BoolArray, FloatArray, IntArray
from engine.intervals import student_reach
from engine.reliability.estimate import (
    CONFIDENCE,
    Estimate,
    failing,
    generator,
    only_undefined,
    skewed_interval,
)
from engine.reliability.model import Model

POPULATIONS = 10
CHAIN_LENGTH = 10
MOST_LEVELS = 16
TARGET_ACCEPTANCE = 0.44


@dataclass(frozen=True, eq=False)
class Subsets:
    estimate: Estimate
    failures: FloatArray
    """Failed points as columns, one population after another."""


def subset_simulation(model: Model, seed: int, chains: int) -> Subsets | None:
    """With ``chains`` Markov chains in each population. None where no failure is reached."""
    random, size = generator(seed, 1), chains * CHAIN_LENGTH
    points = random.standard_normal((model.dimension, POPULATIONS * size))
    distance = _Distance(model, points)
    values, probabilities, stride = distance(points), np.ones(POPULATIONS), 0.6
    for level in range(1, MOST_LEVELS + 1):
        threshold = max(np.partition(values, POPULATIONS * chains)[POPULATIONS * chains], 0.0)
        below = values < threshold
        if not below.any():
            return None
        probabilities *= below.reshape(POPULATIONS, size).mean(axis=1)
        if threshold == 0:
            failures = points[:, below]
            return Subsets(_estimate(model, probabilities, failures, level * len(values)), failures)
        seeds = _seeds(below, chains, random)
        current, current_values = points[:, seeds], values[seeds]
        for link in range(CHAIN_LENGTH):
            # This move leaves the standard normal distribution as it is, in any dimension.
            trial = math.sqrt(1 - stride**2) * current + stride * random.standard_normal(
                current.shape
            )
            trial_values = distance(trial)
            accepted = trial_values < threshold
            current = np.where(accepted, trial, current)
            current_values = np.where(accepted, trial_values, current_values)
            points[:, link::CHAIN_LENGTH], values[link::CHAIN_LENGTH] = current, current_values
            stride = min(stride * math.exp(accepted.mean() - TARGET_ACCEPTANCE), 1.0)
    return None


class _Distance:
    """The least margin, each as a share of its usual size, so that no mode's units hide another."""

    def __init__(self, model: Model, points: FloatArray) -> None:
        self.tape = model.tape_of(
            [each for whole in model.expressions for each in whole.branches()]
        )
        sizes = np.nan_to_num(np.abs(self.tape.margins(points[:, :500])), posinf=0)
        usual = np.median(sizes, axis=1, keepdims=True)
        self.scales = np.where(usual > 0, usual, 1.0)

    def __call__(self, points: FloatArray) -> FloatArray:
        with np.errstate(over="ignore"):
            least = (self.tape.margins(points) / self.scales).min(axis=0)
        return np.where(np.isnan(least), -1.0, least)


def _seeds(below: BoolArray, chains: int, random: np.random.Generator) -> IntArray:
    """Spread evenly over each population's survivors. One that has died out counts as zero."""
    size, seeds = len(below) // POPULATIONS, []
    for start in range(0, len(below), size):
        own = start + np.flatnonzero(below[start : start + size])
        pool = own if len(own) else np.flatnonzero(below)
        seeds.append(pool[((np.arange(chains) + random.random()) * len(pool) / chains).astype(int)])
    return np.concatenate(seeds)


def _estimate(
    model: Model, probabilities: FloatArray, failures: FloatArray, samples: int
) -> Estimate:
    probability = float(probabilities.mean())
    error = probabilities.std(ddof=1) / math.sqrt(POPULATIONS) / max(probability, 1e-300)
    low, high = skewed_interval(
        probability, float(student_reach(POPULATIONS - 1, CONFIDENCE) * error)
    )
    margins = model.margins(failures)
    by_mode = probability * failing(margins).mean(axis=1)
    undefined = probability * float(only_undefined(margins).mean())
    return Estimate("subset_simulation", probability, low, high, samples, by_mode, undefined)
