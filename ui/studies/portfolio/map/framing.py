"""Which part of the world the map shows."""

from dataclasses import asdict, dataclass
from typing import Any

import numpy as np

from engine.formats.inventory import Inventory
from engine.geography.window import Window
from engine.studies.portfolio.screening import Screening
from engine.studies.portfolio.shaking import Earthquake
from engine.studies.portfolio.tables import places
from engine.wording import listed

MARGIN = 1.2
EPICENTRE_REACH = 4.0
"""An epicentre within this many times the bridges' extent is shown with them."""
MOST_NAMED = 3


@dataclass(frozen=True)
class Home:
    """The first view, and what it cannot show."""

    window: Window
    note: str


def home(result: Screening) -> Home | None:
    """Around the bridges whose shaking is known, or else all; None where none has a position."""
    north, east = places(result, result.order)
    placed = np.isfinite(north)
    if not placed.any():
        return None
    shaken = placed & np.isfinite(result.exposure.pga[result.order])
    framed = shaken if shaken.any() else placed
    window, quake = Window.around(north[framed], east[framed]), result.shaking
    if isinstance(quake, Earthquake):
        centre = quake.latitude, quake.longitude
        if window.grown(EPICENTRE_REACH, aspect=1).holds(*centre):
            window = window.including(*centre)
    window, notes = window.grown(MARGIN), []
    if (strays := result.order[framed & ~window.holds(north, east)]).size:
        names = [name[:30] for name in result.inventory.ids(strays[:MOST_NAMED])]
        more = [f"{strays.size - MOST_NAMED:,} more"] * (strays.size > MOST_NAMED)
        notes.append(f"Far from the rest, so check their positions: {listed(names + more)}.")
    if missing := len(result.inventory) - int(placed.sum()):
        notes.append(f"Not drawn, as rejected or with no position: {missing:,}.")
    return Home(window, " ".join(notes))


def reported_view(report: Any, start: Window) -> Window | None:
    """The view that the browser has reported, unless it belongs to another home or is no view."""
    match report:
        case {"home": given, "window": [x, y, width, height]} if given == asdict(start):
            numbers = all(isinstance(value, int | float) for value in (x, y, width, height))
            if numbers and all(abs(at) < 1e3 for at in (x, y)):
                sized = all(1e-5 < size < 1e3 for size in (width, height))
                return Window(x, y, width, height) if sized else None
    return None


def middle(inventory: Inventory) -> tuple[float, float] | None:
    """A latitude and a longitude among the bridges, to a tenth of a degree."""
    north, east = (inventory.numbers(name)[0] for name in ("latitude", "longitude"))
    placed = (np.abs(north) <= 90) & (np.abs(east) <= 360) & (north != 0)
    if not placed.any():
        return None
    latitude, longitude = (np.quantile(v[placed], 0.5, method="lower") for v in (north, east))
    return round(float(latitude), 1), round(float(longitude), 1)
