"""The road's state in words. The verdict and the lookup share them, so this needs no study."""

from collections.abc import Sequence

import numpy as np

from engine.arrays import FloatArray
from engine.risk.damage import MODERATE

ROAD_STATES = ("open", "restricted", "closed", "collapsed")
ROAD = ("open", *ROAD_STATES)
"""In each of the five damage states."""
NOTABLE = 0.05
"""A chance of collapse that a picture of a standing bridge must not hide."""


def road_chances(states: FloatArray) -> tuple[float, ...]:
    """Of each of ``ROAD_STATES``, from those of the five damage states."""
    return tuple(map(float, (states[:MODERATE].sum(), *states[MODERATE:])))


def median_state(chances: Sequence[float]) -> str:
    """The road is as likely to be better as to be worse."""
    return ROAD_STATES[int(np.searchsorted(np.cumsum(chances), 0.5))]


def outlook(chances: Sequence[float]) -> str:
    """As "Probably open, but may collapse"."""
    state = median_state(chances)
    chance = chances[ROAD_STATES.index(state)]
    if chance < 0.5:
        return f"Probably {state} or {'collapsed' if state == 'closed' else 'worse'}"
    danger = ", but may collapse" * (state != "collapsed" and chances[-1] >= NOTABLE)
    return f"{'Almost surely' if chance > 0.99 else 'Probably'} {state}{danger}"
