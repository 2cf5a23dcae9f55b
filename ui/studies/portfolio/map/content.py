"""Everything that map.js draws for one view of a screening."""

import math
from dataclasses import asdict
from typing import Any

import numpy as np

from engine.arrays import IntArray
from engine.geography.outlines import CREDIT
from engine.geography.window import Window
from engine.risk.damage import EXTENSIVE
from engine.studies.portfolio.positions import positions
from engine.studies.portfolio.screening import PRIORITIES, Screening
from engine.studies.portfolio.shaking import Earthquake
from engine.studies.portfolio.tables import main_method, places
from engine.wording import coarse_percent
from ui.charts import palette
from ui.studies.portfolio.map.backdrop import backdrop, locator
from ui.studies.portfolio.map.shading import shading

TILES = {"address": "https://tile.openstreetmap.org", "credit": "© OpenStreetMap contributors"}
USUAL_ASPECT = 1.5
SPARE = 1.6
"""How much more than the view is sent, so that a drag has something to show."""
CHANCES = (0.05, 0.25)
"""Of extensive damage or worse: where a bridge's colour changes."""
_BANDS = (("under 5%", palette.SKY), ("5 to 25%", palette.YELLOW), ("over 25%", palette.VERMILION))
_FIRST = {"shape": "triangle", "size": 16}
_UNRANKED = (
    {"name": "Not covered", "shape": "cross", "colour": palette.GREY, "size": 7},
    {"name": "No pier", "shape": "ring", "colour": palette.GREY, "size": 7},
    {"name": "No method", "shape": "square", "colour": palette.GREY, "size": 8},
)
_KINDS: list[dict[str, Any]] = [
    *({**_FIRST, "colour": colour} for _, colour in _BANDS),
    *({"name": name, "shape": "circle", "colour": colour, "size": 8} for name, colour in _BANDS),
    *_UNRANKED,
]


def _bridges(result: Screening, rows: IntArray, box: Window) -> dict[str, Any]:
    """A marker's colour is the bridge's chance, and its shape the bridge's place on the list."""
    x, y = box.project(*places(result, rows))
    heavy, priorities = result.exceedance[rows, EXTENSIVE - 1], result.priorities(rows)
    ranked, bands = np.isfinite(heavy), len(_BANDS)
    kinds = np.where(
        ranked,
        np.digitize(heavy, CHANCES) + bands * (priorities > 0),
        2 * bands + priorities - PRIORITIES.index("not covered"),
    )
    key = [{**_FIRST, "name": "Inspect first"}] * bool((priorities == 0).any())
    if ranked.any():
        key += [{"name": "Extensive or worse:"}, *_KINDS[bands : 2 * bands]]
    key += [_KINDS[kind] for kind in np.unique(kinds[~ranked])]
    facts = [
        f"Extensive or worse: {coarse_percent(chance)}" if known else _KINDS[kind]["name"]
        for known, chance, kind in zip(ranked, heavy.tolist(), kinds.tolist(), strict=True)
    ]
    bridges = {
        "x": x.round(5).tolist(),
        "y": y.round(5).tolist(),
        "row": rows.tolist(),
        "kind": kinds.tolist(),
        "name": [name[:30] for name in result.inventory.ids(rows)],
        "facts": facts,
    }
    return {"bridges": bridges, "kinds": _KINDS, "key": key}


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
        "shaking": shading(quake, box, spectral=main_method(result) == "hazus"),
        "credit": CREDIT,
        "tiles": TILES if tiles else None,
        "left_out": shown.total - shown.rows.size,
        **_bridges(result, shown.rows, box),
    }
    if chosen is not None:
        found["chosen"] = _point(box, *(float(v[0]) for v in places(result, np.array([chosen]))))
    if isinstance(quake, Earthquake):
        star = {"name": "Epicentre", "shape": "star", "size": 24}
        found["epicentre"] = {**star, "at": _point(box, quake.latitude, quake.longitude)}
        found["key"].append(star)
    return found
