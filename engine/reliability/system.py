"""The failure probability of a series system, from its modes' safety indices and correlations."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import combinations
from typing import Self

import numpy as np
from scipy.special import ndtr, ndtri

from engine.arrays import FloatArray
from engine.reliability.form import DesignPoint
from engine.reliability.multinormal import (
    COARSE,
    FINE,
    all_below,
    any_above,
    both_exceed,
    three_exceed,
)

PNET_THRESHOLD = 0.7
IDENTICAL = 1 - 1e-10
NEGLIGIBLE = 1e-9
"""A mode or a joint event this much rarer than the likeliest mode is left out."""
TRIPLES_AT_ONCE = 2000


@dataclass(frozen=True, eq=False)
class Modes:
    """Limit states as planes. The correlation of two is the dot product of their unit normals."""

    betas: FloatArray
    correlation: FloatArray

    @classmethod
    def of(cls, points: Sequence[DesignPoint]) -> Self:
        normals = np.array([point.normal for point in points])
        correlation = (normals @ normals.T).clip(-1, 1)
        np.fill_diagonal(correlation, 1)
        return cls(np.array([point.beta for point in points]), correlation)

    @property
    def probabilities(self) -> FloatArray:
        return ndtr(-self.betas)

    def distinct(self, ranked: bool = False) -> "Modes":
        """Without negligible modes, and with parallel planes merged into the nearest of them."""
        parallel = self.correlation >= IDENTICAL
        betas = np.where(parallel, self.betas, np.inf).min(axis=1).clip(-40, 40)
        chances, first = ndtr(-betas), parallel.argmax(axis=1) == np.arange(len(betas))
        (kept,) = (first & (chances >= NEGLIGIBLE * chances.max())).nonzero()
        if ranked:
            kept = kept[np.argsort(betas[kept], kind="stable")]
        return Modes(betas[kept], self.correlation[kept][:, kept])

    def pairs(self) -> FloatArray:
        """The probability that both fail, for each mode (row) and each earlier one (column)."""
        return np.tril(both_exceed(self.betas[:, None], self.betas[None, :], self.correlation), -1)


def safety_index(probability: float) -> float:
    """β = −Φ⁻¹(Pf) (Akiyama et al. 2000, eq 16)."""
    return float(-ndtri(probability)) + 0.0


def first_order_bounds(modes: Modes) -> tuple[float, float]:
    """From the likeliest mode to independent modes, or to their sum if any correlate negatively."""
    modes = modes.distinct()
    single = modes.probabilities
    upper = min(single.sum(), 1.0) if modes.correlation.min() < -1e-9 else _any_of(single)
    return float(single.max()), float(upper)


def ditlevsen_bounds(modes: Modes) -> tuple[float, float]:
    """Ditlevsen's bounds, with exact pair probabilities and the likeliest mode first."""
    modes = modes.distinct(ranked=True)
    single, pairs = modes.probabilities, modes.pairs()
    lower = np.maximum(single - pairs.sum(axis=1), 0).sum()
    upper = min(float((single - pairs.max(axis=1)).sum()), 1.0)
    return min(float(lower), upper), upper


def pnet(modes: Modes, threshold: float = PNET_THRESHOLD) -> float:
    """Each mode stands for the rarer ones that correlate with it; the rest are independent."""
    modes = modes.distinct(ranked=True)
    standing: list[int] = []
    for mode, correlations in enumerate(modes.correlation):
        if all(correlations[standing] < threshold):
            standing.append(mode)
    return _any_of(modes.probabilities[standing])


def third_order(modes: Modes) -> float:
    """Inclusion-exclusion cut after the triple terms (Suzuki et al. 1999, eq 1): an upper bound."""
    modes = modes.distinct(ranked=True)
    single, pairs = modes.probabilities, modes.pairs()
    total = single.sum() - pairs.sum()
    triples = np.array(list(combinations(range(len(single))[::-1], 3)), dtype=int).reshape(-1, 3)
    rows, columns = triples[:, [0, 0, 1]], triples[:, [1, 2, 2]]
    kept = np.flatnonzero(pairs[rows, columns].min(axis=1) > NEGLIGIBLE * single[0])
    for start in range(0, len(kept), TRIPLES_AT_ONCE):
        part = kept[start : start + TRIPLES_AT_ONCE]
        correlations = modes.correlation[rows[part], columns[part]]
        total += three_exceed(modes.betas[triples[part]], correlations).sum()
    return min(float(total), 1.0)


def system_beta(modes: Modes, fine: bool = False) -> float:
    """The system's β by the full multinormal integral: smooth and deterministic in the modes.

    ``fine`` takes the likeliest mode first and eight times the points. It is more accurate, but
    steps slightly where two modes change rank, so an optimiser should not use it.
    """
    least = float(modes.betas.min())
    if abs(least) > 30:
        return least
    modes, lattice = modes.distinct(ranked=fine), FINE if fine else COARSE
    failing = min(any_above(modes.betas, modes.correlation, lattice), 1 - 1e-16)
    beta = safety_index(failing)
    if failing > 0.8:
        # Where failure is nearly certain, only the integral of survival is accurate: blend into it.
        ramp = min((failing - 0.8) / 0.15, 1.0)
        weight = ramp**2 * (3 - 2 * ramp)
        surviving = all_below(modes.betas, modes.correlation, lattice)
        beta = (1 - weight) * beta - weight * safety_index(surviving)
    return min(beta, least)


def _any_of(independent: FloatArray) -> float:
    if independent.max() >= 1:
        return 1.0
    return -math.expm1(np.log1p(-independent).sum()) + 0.0
