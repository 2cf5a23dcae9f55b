"""The stored curves of typical piers: read, smoothed in height, and put in order of their codes."""

from functools import cache
from typing import NamedTuple

import numpy as np
from numpy.polynomial import polynomial
from scipy.special import ndtr, ndtri

from engine import published
from engine.arrays import FloatArray
from engine.caching import shared
from engine.risk.damage import ordered
from engine.risk.fragility import unit_of
from engine.scenario.fragility import Measure

MEASURES: tuple[Measure, ...] = ("PGA", "PGV", "SI", "Sa1")
FOOT = 0.05
"""A mixture's curve passes through its median and this chance, since risk comes from the foot."""
HEIGHT_POINTS = 65
"""Of the smoothed table, evenly spaced in the logarithm of the height."""
SMOOTHING_DEGREE = 3
ORDERED_UP_TO = 3.0
"""In standard deviations: a newer code's curve stays below an older one's up to 99.87%."""
TYPICAL, WEAK, STRONG = range(3)


class Cell(NamedTuple):
    """The piers of one code and height, for each rank. Medians are in gal or cm/s."""

    median: FloatArray
    dispersion: FloatArray
    """From pier to pier and from earthquake to earthquake."""
    weak_median: FloatArray
    strong_median: FloatArray
    own_dispersion: FloatArray
    """Of one pier's curve."""


def codes() -> list[int]:
    return [int(code) for code in published.table("typical_piers")["code"]]


def stored_stocks() -> list[tuple[int, str]]:
    """The codes and states that the table holds."""
    last = published.table("typical_piers")["unjacketed_from"]
    jacketed = [(code, "jacketed") for code in codes() if code < last]
    return sorted([(code, "as_built") for code in codes()] + jacketed)


def height_range() -> tuple[float, float]:
    heights = published.table("typical_piers")["heights_m"]
    return float(heights[0]), float(heights[-1])


def log_heights() -> FloatArray:
    lowest, highest = height_range()
    return np.log(np.geomspace(lowest, highest, HEIGHT_POINTS))


def mixed(
    log_medians: FloatArray, dispersions: FloatArray, shares: FloatArray
) -> tuple[FloatArray, FloatArray]:
    """One lognormal curve for a mixture of those along the first axis: log median, dispersion."""
    centre, foot = (_quantile(log_medians, dispersions, shares, each) for each in (0.5, FOOT))
    return centre, (foot - centre) / ndtri(FOOT)


def _quantile(
    means: FloatArray, deviations: FloatArray, shares: FloatArray, chance: float
) -> FloatArray:
    """Of a mixture of normal variables along the first axis, by bisection."""
    own = means + ndtri(chance) * deviations
    low, high = own.min(axis=0), own.max(axis=0)
    for _ in range(20):
        middle = (low + high) / 2
        past = np.tensordot(shares / shares.sum(), ndtr((middle - means) / deviations), 1) > chance
        low, high = np.where(past, low, middle), np.where(past, middle, high)
    return (low + high) / 2


def pooled(members: FloatArray, shares: FloatArray) -> FloatArray:
    """The curves of a bridge that is one of these. Each is as in ``curves_by_code``."""
    log_medians, dispersions = np.moveaxis(members, (-3, -2), (1, 0))
    end = published.table("typical_piers")["range_share"]
    middle = (log_medians[STRONG] + log_medians[WEAK]) / 2
    spread = np.maximum((log_medians[WEAK] - middle) / ndtri(end), 1e-3)
    own = np.average(dispersions[WEAK], axis=0, weights=shares)
    kinds = [
        mixed(log_medians[TYPICAL], dispersions[TYPICAL], shares),
        *((_quantile(middle, spread, shares, chance), own) for chance in (end, 1 - end)),
    ]
    return np.moveaxis(np.array(kinds), (0, 1), (-3, -2))


@cache
@shared
def curves_by_code(measure: str) -> FloatArray:
    """Codes × (as built, jacketed) × heights × kinds × (log median in SI, dispersion) × ranks.

    The heights are ``log_heights`` and then the unknown one. The kinds are ``TYPICAL``, ``WEAK``
    and ``STRONG``. A newer code is never worse than an older, and a jacketed pier lies between that
    as built and one of the newest code.
    """
    built: list[FloatArray] = []
    for code in codes():
        built.append(no_worse(_smoothed(code, "as_built", measure), built[-1:]))
    jacketed: list[FloatArray] = []
    for code, bare in zip(codes(), built, strict=True):
        stored = (code, "jacketed") in stored_stocks()
        own = _smoothed(code, "jacketed", measure) if stored else bare
        jacketed.append(no_worse(_no_better(own, built[-1]), [bare, *jacketed[-1:]]))
    return np.array([built, jacketed], dtype=float).swapaxes(0, 1)


def _smoothed(code: int, state: str, measure: str) -> FloatArray:
    """Heights × kinds × (log median, dispersion) × ranks, by a polynomial in the log height."""
    stored = published.table("typical_curves")[str(code)][state][measure]
    heights = np.log(published.table("typical_piers")["heights_m"])

    def smooth(name: str) -> FloatArray:
        fit = polynomial.polyfit(heights, np.log(stored[name]), SMOOTHING_DEGREE)
        return np.asarray(polynomial.polyval(log_heights(), fit), dtype=float).T

    cell, unit = Cell(*map(smooth, Cell._fields)), np.log(unit_of(measure))
    kinds = (
        (cell.median, cell.dispersion),
        (np.minimum(cell.weak_median, cell.median), cell.own_dispersion),
        (np.maximum(cell.strong_median, cell.median), cell.own_dispersion),
    )
    # A worse rank is never reached sooner, though two fits may say so by a hair.
    found = [(unit - ordered(-median), np.exp(dispersion)) for median, dispersion in kinds]
    known = np.moveaxis(np.array(found), 2, 0)
    nearest = np.abs(log_heights()[:, np.newaxis] - heights).argmin(axis=0)
    shares = np.array(published.table("typical_piers")["height_shares"])
    return np.concatenate([known, pooled(known[nearest], shares)[np.newaxis]])


def no_worse(curves: FloatArray, others: list[FloatArray]) -> FloatArray:
    """The curves, moved as little as keeps each below the others' at any shaking that matters."""
    if not others:
        return curves
    their_medians, their_dispersions = np.moveaxis(np.array(others), -2, 0)
    median = np.maximum(curves[..., 0, :], their_medians.max(axis=0))
    top = (their_medians + ORDERED_UP_TO * their_dispersions).max(axis=0)
    widened = np.maximum(curves[..., 1, :], (top - median) / ORDERED_UP_TO)
    dispersion = np.minimum(widened, their_dispersions.min(axis=0))
    return np.stack([np.maximum(median, top - ORDERED_UP_TO * dispersion), dispersion], axis=-2)


def _no_better(curves: FloatArray, best: FloatArray) -> FloatArray:
    """The curves, moved as little as keeps them above the best ones."""
    median, narrowest = np.minimum(curves[..., 0, :], best[..., 0, :]), best[..., 1, :]
    widest = narrowest + (best[..., 0, :] - median) / ORDERED_UP_TO
    return np.stack([median, np.clip(curves[..., 1, :], narrowest, widest)], axis=-2)
