"""Plain Monte Carlo on the true limit states."""

import threading
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np
from cachetools import LRUCache, cached

from engine.arrays import FloatArray, IntArray
from engine.caching import shared
from engine.intervals import share_interval
from engine.parallel import Progress
from engine.reliability.estimate import (
    CONFIDENCE,
    Estimate,
    block_size,
    failing,
    generator,
    only_undefined,
)
from engine.reliability.model import Model

FEWEST_SAMPLES = 30_000
FEWEST_SURVIVORS = 400
"""Where failure is nearly certain, it is the survivors that fix β."""
CHECKPOINTS = 120
KEPT_DRAWS = 5_000_000
"""Of one seed: 40 MB, which covers a design's most precise check."""


@dataclass(frozen=True, eq=False)
class Convergence:
    """The estimate and its interval as the samples accumulate."""

    samples: IntArray
    probability: FloatArray
    low: FloatArray
    high: FloatArray


def monte_carlo(model: Model, seed: int, samples: int, precision: float = 0.0) -> Estimate:
    """Draw ``samples`` points, or fewer once the standard error is ``precision`` of the result."""
    drawn = failures = undefined = 0
    by_mode = np.zeros(len(model.expressions))
    for margins in _blocks(model, seed, samples):
        failed = failing(margins)
        drawn += margins.shape[1]
        failures += int(np.count_nonzero(failed.any(axis=0)))
        by_mode += [np.count_nonzero(row) for row in failed]
        if np.isnan(margins.min()):
            undefined += int(np.count_nonzero(only_undefined(margins)))
        settled = drawn >= FEWEST_SAMPLES and drawn - failures >= FEWEST_SURVIVORS
        if settled and precision and is_precise(failures / drawn, drawn, precision):
            break
    low, high = map(float, binomial_interval(np.array(failures), np.array(drawn)))
    return Estimate(
        "monte_carlo", failures / drawn, low, high, drawn, by_mode / drawn, undefined / drawn
    )


def is_precise(probability: float, samples: int, precision: float) -> bool:
    return 1 - probability <= precision**2 * probability * samples


def convergence(
    model: Model, seed: int, samples: int, progress: Progress | None = None
) -> Convergence:
    """The same draws as ``monte_carlo``, counted at steps that are even on a logarithmic axis."""
    checkpoints = np.unique(np.geomspace(min(100, samples), samples, CHECKPOINTS).round()).astype(
        int
    )
    failures, drawn = np.zeros_like(checkpoints), 0
    for margins in _blocks(model, seed, samples):
        failures += np.searchsorted(
            drawn + np.flatnonzero(failing(margins).any(axis=0)), checkpoints
        )
        before, drawn = drawn, drawn + margins.shape[1]
        if progress and 50 * drawn // samples > 50 * before // samples:
            progress(drawn / samples)
    return Convergence(
        checkpoints, failures / checkpoints, *binomial_interval(failures, checkpoints)
    )


def binomial_interval(failures: IntArray, samples: IntArray) -> tuple[FloatArray, FloatArray]:
    """At the confidence of every sampled failure probability."""
    return share_interval(failures, samples, CONFIDENCE)


def _blocks(model: Model, seed: int, samples: int) -> Iterator[FloatArray]:
    """A design, or a changed input, asks for the same first draws again, so those are kept."""
    random, size = generator(seed, 0), block_size(model)
    shape = model.dimension, size
    for start in range(0, samples, size):
        if (start + size) * model.dimension <= KEPT_DRAWS:
            points, random.bit_generator.state = _kept_block(seed, start, shape, random)
        else:
            points = random.standard_normal(shape)
        yield model.margins(points)[:, : samples - start]


@cached(
    LRUCache(2 * KEPT_DRAWS, getsizeof=lambda kept: max(kept[0].size, 1024)),
    key=lambda seed, start, shape, random: (seed, start, shape),
    lock=threading.Lock(),
)
@shared
def _kept_block(
    seed: int, start: int, shape: tuple[int, int], random: np.random.Generator
) -> tuple[FloatArray, Mapping[str, Any]]:
    """The next draws of the seed's generator, which has given ``start`` points, and its state."""
    return random.standard_normal(shape), random.bit_generator.state
