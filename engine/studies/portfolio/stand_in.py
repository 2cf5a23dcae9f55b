"""The pier that is shaken or opened for a row: its own, or a typical one in its place."""

import math
from dataclasses import dataclass

import numpy as np
from scipy.optimize import brentq

from engine.errors import InputError
from engine.formats.inventory import Inventory
from engine.risk.fragility_eras import ERAS, era_of_year, era_theta
from engine.scenario.pier import Direction, Pier
from engine.structure.bridge import Bridge
from engine.studies.fragility.table_one import era_pier
from engine.studies.fragility.theta import bending_theta, paper_capacity
from engine.studies.portfolio.described import own_pier
from engine.studies.portfolio.ledger import Flag

DECK_WEIGHTS_KN = (1_000.0, 60_000.0)
"""What a typical pier may be given to carry, to reach a bridge's θ. More bars would do that too,
but would make it fail in shear."""


def typical_pier(
    height: float, theta: float, year: float, direction: Direction
) -> tuple[Pier, Flag]:
    """Karim and Yamazaki's pier of this height and era, under the deck that gives it this θ.

    Either of θ and the year may be NaN. With no year, the era is the one whose θ is nearest.
    """
    if math.isnan(year):
        years = np.array(ERAS, dtype=int)
        year = years[np.argmin(np.abs(era_theta(years, height) - theta))]
    try:
        typical = era_pier(str(era_of_year(year)), height)
    except ValueError:
        raise InputError(
            f"No typical pier is {height:g} m high; give this bridge's own pier columns."
        ) from None
    sizes = {name: round(getattr(typical, name), 3) for name in ("depth_m", "width_m")}
    typical = typical.model_copy(update=sizes)
    if math.isnan(theta):
        return typical, Flag.TYPICAL

    def carrying(weight: float) -> Pier:
        return typical.model_copy(update={"carried_weight_kn": weight})

    def excess(weight: float) -> float:
        return bending_theta(paper_capacity(Bridge(carrying(weight)), direction)) - theta

    least, most = DECK_WEIGHTS_KN
    if excess(least) <= 0 or excess(most) >= 0:
        return carrying(least if excess(least) <= 0 else most), Flag.TYPICAL | Flag.UNMATCHED
    return carrying(float(round(brentq(excess, least, most, xtol=0.5)))), Flag.TYPICAL


@dataclass(frozen=True)
class Description:
    """What a row says of its pier: the pier itself, or what finds a typical one."""

    own: Pier | None
    flags: Flag
    height: float
    theta: float
    year: float

    def pier(self, direction: Direction) -> tuple[Pier, Flag]:
        if self.own:
            return self.own, self.flags
        return typical_pier(self.height, self.theta, self.year, direction)


def describe(inventory: Inventory, index: int, own: bool) -> Description:
    pier, flags = own_pier(inventory, index) if own else (None, Flag(0))
    height, theta, year = (
        float(inventory.numbers(name)[0][index]) for name in ("height_m", "theta", "era")
    )
    return Description(pier, flags, height, theta, year)
