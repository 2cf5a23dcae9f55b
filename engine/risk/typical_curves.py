"""Fragility curves of typical Japanese piers, from the year built and the height alone.

Nothing here is simulated or compiled. Years, heights in m and ``jacketed`` broadcast together, and
NaN stands for a year or a height that is unknown. docs/methods/typical.md gives the method.
"""

from functools import cache

import numpy as np
from numpy.typing import ArrayLike

from engine import published
from engine.arrays import BoolArray, FloatArray
from engine.caching import shared
from engine.errors import InputError
from engine.risk.fragility import Curves
from engine.risk.typical_table import (
    HEIGHT_POINTS,
    MEASURES,
    STRONG,
    TYPICAL,
    WEAK,
    codes,
    curves_by_code,
    height_range,
    log_heights,
    no_worse,
    pooled,
)


def typical_curves(
    years: ArrayLike, heights: ArrayLike, measure: str, jacketed: ArrayLike = False
) -> Curves:
    """The curves of a bridge finished in each year. They include how such bridges differ."""
    return _read(TYPICAL, years, heights, measure, jacketed)


def typical_range(
    years: ArrayLike, heights: ArrayLike, measure: str, jacketed: ArrayLike = False
) -> tuple[Curves, Curves]:
    """Those of a strong and of a weak such bridge, which give the low and the high chances.

    About one bridge in ten is stronger than the first, and one in ten weaker than the second.
    """
    strong, weak = (_read(kind, years, heights, measure, jacketed) for kind in (STRONG, WEAK))
    return strong, weak


def outside_heights(heights: ArrayLike) -> BoolArray:
    """Where a pier is given the curves of the nearest height in ``height_range()``."""
    given, (lowest, highest) = np.asarray(heights, dtype=float), height_range()
    return (given < lowest) | (given > highest)


def finished_under(code_year: ArrayLike) -> FloatArray:
    """The year to pass for a bridge whose code is known: all finished then were designed to it."""
    known = np.array(codes(), dtype=float)
    given = np.asarray(code_year, dtype=float)
    code = known[np.maximum(np.searchsorted(known, given, side="right") - 1, 0)]
    return np.where(np.isnan(given), np.nan, code + _years_to_build())


def code_shares(years: ArrayLike) -> FloatArray:
    """For a bridge finished in each year, the chance that it was designed to each code."""
    since = np.asarray(years, dtype=float)[..., np.newaxis] - codes()[1:]
    return -np.diff(np.clip(since / _years_to_build(), 0, 1), prepend=1.0, append=0.0) + 0.0


def _years_to_build() -> int:
    return int(published.table("typical_piers")["years_to_build"])


def _years() -> FloatArray:
    """Those between which the curves change."""
    return np.arange(codes()[1], codes()[-1] + _years_to_build() + 1, dtype=float)


@cache
@shared
def _table(measure: str) -> FloatArray:
    """Kinds × years × (as built, jacketed) × heights × (log median, dispersion) × ranks.

    The last year and the last height are the unknown ones.
    """
    if measure not in MEASURES:
        raise InputError(f"Typical piers have curves in {', '.join(MEASURES)}, not {measure!r}.")
    piers, by_code = published.table("typical_piers"), curves_by_code(measure)
    shares = code_shares(_years())
    by_year = np.tensordot(shares, by_code, 1)
    # While two codes overlap, the weak pier is of the older and the strong pier of the newer.
    oldest, newest = (shares > 0).argmax(axis=1), -1 - (shares > 0)[:, ::-1].argmax(axis=1)
    by_year[:, :, :, WEAK] = by_code[oldest][:, :, :, WEAK]
    by_year[:, :, :, STRONG] = by_code[newest][:, :, :, STRONG]
    any_year = pooled(by_code, np.array([code["share"] for code in piers["code"].values()]))
    any_year[1] = no_worse(any_year[1], [any_year[0]])
    table = np.concatenate([by_year, any_year[np.newaxis]])
    return np.ascontiguousarray(np.moveaxis(table, 3, 0))


def _read(
    kind: int, years: ArrayLike, heights: ArrayLike, measure: str, jacketed: ArrayLike
) -> Curves:
    table, known = _table(measure)[kind], _years()
    year, height = np.asarray(years, dtype=float), np.asarray(heights, dtype=float)
    row = np.nan_to_num(np.clip(year, known[0], known[-1]) - known[0], nan=len(known))
    first, second = log_heights()[:2]
    along = (np.log(np.clip(height, *height_range())) - first) / (second - first)
    along = np.nan_to_num(np.clip(along, 0, HEIGHT_POINTS - 1), nan=HEIGHT_POINTS)
    below = along.astype(np.intp)
    index = (2 * row.astype(np.intp) + np.asarray(jacketed, dtype=bool)) * table.shape[2] + below
    cells = table.reshape(-1, *table.shape[-2:])
    found = np.diff(cells, axis=0, append=cells[-1:]).take(index, axis=0)
    found *= (along - below)[..., np.newaxis, np.newaxis]
    found += cells.take(index, axis=0)
    return Curves(np.exp(found[..., 0, :]), found[..., 1, :])
