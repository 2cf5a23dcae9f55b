"""The bridges of a screening that a plot by position shows."""

from dataclasses import dataclass

import numpy as np

from engine.arrays import FloatArray, IntArray
from engine.formats.shakemap import near_meridian
from engine.geography.window import Window
from engine.studies.portfolio.screening import Screening
from engine.studies.portfolio.tables import places

MOST_POINTS = 3_000


@dataclass(frozen=True, eq=False)
class Positions:
    rows: IntArray
    latitudes: FloatArray
    longitudes: FloatArray
    """Continuous across the date line."""
    total: int
    """How many accepted bridges have a position, in the window if one was given."""


def positions(result: Screening, window: Window | None = None) -> Positions:
    """All of them; or of a long list the most endangered, and an even sample of the rest."""
    north, east = places(result, result.order)
    rows = result.order[window.holds(north, east) if window else np.isfinite(north)]
    total, half = rows.size, MOST_POINTS // 2
    if total > MOST_POINTS:
        rows = rows[
            np.concatenate([np.arange(half), np.linspace(half, total - 1, half, dtype=int)])
        ]
    north, east = places(result, rows)
    return Positions(rows, north, near_meridian(east, east[0]) if total else east, total)
