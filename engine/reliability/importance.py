"""Importance sampling from a mixture that covers every known region of failure."""

import math
from functools import partial
from operator import mul

import numpy as np
from scipy.special import ndtri

from engine import jobs
from engine.arrays import FloatArray
from engine.reliability import mixture
from engine.reliability.estimate import (
    TAIL,
    Estimate,
    affordable,
    block_size,
    failing,
    generator,
    only_undefined,
    skewed_interval,
)
from engine.reliability.mixture import Mixture
from engine.reliability.model import Model

FITTING_POINTS = 4000
HEAVIEST_SHARE = 0.002
"""Sampling goes on while one point carries more of the estimate than this."""


def importance_sampling(
    model: Model,
    seed: int,
    centres: FloatArray,
    failures: FloatArray | None,
    precision: float,
    seconds: float,
    pilot: int = 0,
) -> Estimate | None:
    """Sample around ``centres`` (rows) and known ``failures`` (columns); None if nothing fails.

    A ``pilot`` run of that many points refits the mixture first. The estimate uses fresh points
    only, so a poor fit widens its interval without biasing it.
    """
    random = generator(seed, 2)
    # The halves of subset simulation's failures come from separate populations.
    known = [] if failures is None else np.array_split(failures, 2, axis=1)
    known = [_thinned(half, random) for half in known if half.size]
    density = mixture.around(centres)
    if len(known) == 2:
        density = mixture.fitted(centres, known[0], known[1], random)
    for _ in range(2 if pilot else 0):
        found = [_resampled(model, density, pilot // 2, random) for _ in range(2)]
        if all(half.size for half in found):
            halves = [np.hstack([half, *known[i : i + 1]]) for i, half in enumerate(found)]
            density = mixture.fitted(centres, halves[0], halves[1], random)
    overhead = (len(density.components) + len(centres) / 8 + 5) * (15 + model.dimension)
    most = max(affordable(model, seconds, overhead), 10 * pilot)
    each_s = 1e3 / affordable(model, 1e3, overhead)
    return _estimate(model, density, random, precision, max(4 * pilot, 1), most, each_s)


def _thinned(points: FloatArray, random: np.random.Generator) -> FloatArray:
    return points[:, random.permutation(points.shape[1])[: FITTING_POINTS // 2]]


def _resampled(
    model: Model, density: Mixture, count: int, random: np.random.Generator
) -> FloatArray:
    """Failed points, picked by weight so that they follow the distribution of failures."""
    points = density.draw(count, random)
    points = points[:, failing(model.margins(points)).any(axis=0)]
    if not points.size:
        return points
    logs = density.log_weights(points)
    ladder = np.cumsum(np.exp(logs - logs.max()))
    rungs = (np.arange(FITTING_POINTS) + 0.5) / FITTING_POINTS * ladder[-1]
    return points[:, np.searchsorted(ladder, rungs)]


def _estimate(
    model: Model,
    density: Mixture,
    random: np.random.Generator,
    precision: float,
    fewest: int,
    most: int,
    each_s: float,
) -> Estimate | None:
    size, drawn = min(block_size(model), 8192), 0
    total = squares = heaviest = undefined = 0.0
    by_mode, error = np.zeros(len(model.expressions)), math.inf
    # Weights are kept relative to this one, whose square could underflow.
    reference = None
    while drawn < fewest or (
        drawn < most and (error > precision or heaviest > HEAVIEST_SHARE * total)
    ):
        points = density.draw(size, random)
        margins = model.margins(points)
        failed = failing(margins).any(axis=0)
        drawn += size
        if failed.any():
            logs = density.log_weights(points[:, failed])
            reference = logs.max() if reference is None else reference
            weights = np.exp(np.minimum(logs - reference, 300))
            total, squares = total + weights.sum(), squares + weights @ weights
            heaviest = max(heaviest, weights.max())
            by_mode += failing(margins[:, failed]) @ weights
            undefined += only_undefined(margins[:, failed]) @ weights
        if total:
            error = math.sqrt(max(squares / total**2 - 1 / drawn, 0))
        jobs.checkpoint(size * each_s)
        if drawn - size < fewest <= drawn:
            # The error falls as the root of the count, which tells how many more it will take.
            more = max(min(drawn * (error / precision) ** 2, most) - drawn, 0)
            jobs.expect(partial(mul, more, each_s))
    if reference is None or not (scale := math.exp(reference) / drawn):
        return None
    probability = min(float(total * scale), 1.0)
    # Where a few points carry the estimate its variance is itself uncertain: allow for one more.
    low, high = skewed_interval(probability, float(-ndtri(TAIL) * error + heaviest / total))
    return Estimate(
        "importance_sampling",
        probability,
        low,
        high,
        drawn,
        by_mode * scale,
        float(undefined * scale),
    )
