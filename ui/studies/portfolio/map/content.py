"""Everything that map.js draws for one view of a screening."""

import math
from dataclasses import asdict
from typing import Any

import numpy as np

from engine.geography.outlines import CREDIT
from engine.geography.window import Window
from engine.studies.portfolio.positions import Positions, positions
from engine.studies.portfolio.screening import PRIORITIES, Screening
from engine.studies.portfolio.shaking import Earthquake
from engine.studies.portfolio.tables import places
from engine.units import GAL
from ui import text
from ui.charts import palette
from ui.studies.portfolio.map.backdrop import backdrop, locator
from ui.studies.portfolio.map.shading import shading

TILES = {"address": "https://tile.openstreetmap.org", "credit": "© OpenStreetMap contributors"}
USUAL_ASPECT = 1.5
MARGIN = 1.2
SPARE = 1.6
"""How much more than the view is sent, so that a drag has something to show."""
EPICENTRE_REACH = 4.0
"""An epicentre within this many times the bridges' extent is shown with them."""
_MARKERS: tuple[dict[str, Any], ...] = (
    {"colour": palette.VERMILION, "shape": "triangle", "size": 16},
    {"colour": palette.ORANGE, "shape": "square", "size": 8},
    {"colour": palette.BLUE, "shape": "circle", "size": 8},
    {"colour": palette.GREY, "shape": "cross", "size": 7},
)


def home(result: Screening) -> Window | None:
    """The view of the bridges whose shaking is known, or else of all; None with no positions."""
    north, east = places(result, result.order)
    placed = np.isfinite(north)
    shaken = placed & np.isfinite(result.exposure.pga[result.order])
    if not placed.any():
        return None
    north, east = (values[shaken if shaken.any() else placed] for values in (north, east))
    window, quake = Window.around(north, east), result.shaking
    if isinstance(quake, Earthquake):
        centre = quake.latitude, quake.longitude
        if window.grown(EPICENTRE_REACH, aspect=1).holds(*centre):
            window = window.including(*centre)
    return window.grown(MARGIN)


def reported_view(report: Any, start: Window) -> Window | None:
    """The view that the browser has reported, unless it belongs to another home or is no view."""
    match report:
        case {"home": given, "window": [x, y, width, height]} if given == asdict(start):
            numbers = all(isinstance(value, int | float) for value in (x, y, width, height))
            if numbers and max(abs(x), abs(y)) < 1e3 and 1e-5 < width < 1e3 and 1e-5 < height < 1e3:
                return Window(x, y, width, height)
    return None


def _facts(pga: float, heavy: float) -> str:
    if math.isnan(pga):
        return "Not covered"
    return f"{text.number(pga / GAL)} gal\nExtensive or worse: {text.percent(heavy)}"


def _bridges(result: Screening, shown: Positions, box: Window) -> dict[str, Any]:
    x, y = box.project(shown.latitudes, shown.longitudes)
    pga, heavy = result.exposure.pga[shown.rows], result.exceedance[shown.rows, 2]
    kinds = result.priorities(shown.rows)
    return {
        "bridges": {
            "x": x.round(5).tolist(),
            "y": y.round(5).tolist(),
            "row": shown.rows.tolist(),
            "kind": kinds.tolist(),
            "name": [name[:30] for name in result.inventory.ids(shown.rows)],
            "facts": list(map(_facts, pga.tolist(), heavy.tolist())),
        },
        "kinds": [
            {**marker, "name": name.capitalize() if number in kinds else ""}
            for number, (marker, name) in enumerate(zip(_MARKERS, PRIORITIES, strict=True))
        ],
    }


def _point(box: Window, latitude: float, longitude: float) -> list[float] | None:
    return None if math.isnan(latitude) else list(map(float, box.project(latitude, longitude)))


def content(
    result: Screening, start: Window, view: Window | None, chosen: int | None, tiles: bool
) -> dict[str, Any]:
    """``chosen`` is the row of the bridge that is open."""
    seen = view or start.grown(1, USUAL_ASPECT)
    box, quake = seen.grown(SPARE), result.shaking
    shown = positions(result, box)
    found = {
        "home": asdict(start),
        "view": view and asdict(view),
        "backdrop": backdrop(box),
        "locator": locator(seen),
        "shaking": shading(quake, box),
        "credit": CREDIT,
        "tiles": TILES if tiles else None,
        "left_out": shown.total - shown.rows.size,
        **_bridges(result, shown, box),
    }
    if chosen is not None:
        found["chosen"] = _point(box, *(float(v[0]) for v in places(result, np.array([chosen]))))
    if isinstance(quake, Earthquake):
        star = {"name": "Epicentre", "shape": "star", "size": 24}
        found["epicentre"] = {**star, "at": _point(box, quake.latitude, quake.longitude)}
    return found
