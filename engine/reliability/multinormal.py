"""Probabilities of correlated standard normal variables, accurate far into the tails."""

from functools import lru_cache

import numpy as np
from scipy.special import ndtr, ndtri, owens_t

from engine.arrays import FloatArray
from engine.reliability import _genz

# Korobov lattices as (points, multiplier), from a search for a small weighted P2 error.
COARSE = (1021, 208)
FINE = (8191, 3788)
TRIPLE_NODES = 48
MODES_AT_ONCE = 8


def both_exceed(first: FloatArray, second: FloatArray, correlation: FloatArray) -> FloatArray:
    """P(Z1 > first and Z2 > second), by Owen's T function."""
    h, k = (np.where(np.abs(limit) < 1e-12, 1e-12, limit) for limit in (first, second))
    rho = np.clip(correlation, -1, 1)
    root = np.maximum(np.sqrt(1 - rho**2), 1e-30)
    tail_h, tail_k = ndtr(-h), ndtr(-k)
    joint = (tail_h + tail_k - (h * k < 0)) / 2
    joint -= owens_t(h, (k - rho * h) / (h * root)) + owens_t(k, (h - rho * k) / (k * root))
    return np.clip(joint, 0, np.minimum(tail_h, tail_k))


def three_exceed(limits: FloatArray, correlations: FloatArray) -> FloatArray:
    """P(all three exceed their limits), for rows of limits and of (ρ12, ρ13, ρ23).

    The other two are integrated over the first one's tail, so put the highest limit first.
    """
    nodes, weights = _tail_rule()
    tail = ndtr(-limits[:, :1])
    z = -ndtri(np.maximum(tail * nodes, _genz.TINY))
    slopes = correlations[:, :2, None]
    spread = np.sqrt(np.maximum(1 - slopes**2, 1e-14))
    second, third = np.moveaxis((limits[:, 1:, None] - slopes * z[:, None]) / spread, 1, 0)
    partial = (correlations[:, 2:] - slopes.prod(axis=1)) / spread.prod(axis=1)
    return tail[:, 0] * (both_exceed(second, third, partial) @ weights)


@lru_cache(maxsize=1)
def _tail_rule() -> tuple[FloatArray, FloatArray]:
    """Gauss-Legendre on 0 to 1, squared to crowd the nodes into the far tail."""
    nodes, weights = np.polynomial.legendre.leggauss(TRIPLE_NODES)
    share = (nodes + 1) / 2
    return share**2, weights * share


def all_below(limits: FloatArray, correlation: FloatArray, lattice: tuple[int, int]) -> float:
    """P(every Z is below its limit), by Genz's separation of variables on a fixed lattice.

    The first variable is integrated exactly, so a rare one there costs no relative accuracy.
    Nothing is reordered or drawn at random, which keeps the result smooth in the inputs. In a
    singular matrix, a variable that the earlier ones determine narrows the last one's range.
    """
    return _genz.all_below(*_for_kernel(limits, correlation), *lattice)


def any_above(limits: FloatArray, correlation: FloatArray, lattice: tuple[int, int]) -> float:
    """The complement of ``all_below``, for when it is small.

    It is the sum over the variables of P(this one is above its limit and no earlier one is).
    """
    arrays, count = _for_kernel(limits, correlation), len(limits)
    return float(ndtr(-limits[0])) + sum(
        _genz.first_to_fail(*arrays, start, min(start + MODES_AT_ONCE, count), *lattice)
        for start in range(1, count, MODES_AT_ONCE)
    )


def _for_kernel(limits: FloatArray, correlation: FloatArray) -> tuple[FloatArray, FloatArray]:
    """Copies, since a read-only array would have the kernel compiled again."""
    if np.shape(correlation) != (len(limits), len(limits)):
        raise ValueError("The correlation matrix needs a row and a column for each limit.")
    return np.array(limits, dtype=float), np.array(correlation, dtype=float, order="C")
