"""The land and borders of a window, as SVG paths."""

from dataclasses import asdict
from typing import Any

import numpy as np

from engine.caching import stage
from engine.geography.outlines import Layer, outlines
from engine.geography.window import Window

STEPS = 8192
"""A path's whole-number coordinates run from 0 to this across the window."""
PIXELS = 1100
LOCATOR = 18.0
"""Degrees across the inset that says where a close view lies."""
LOCATOR_PIXELS = 130


def _path(layer: Layer, box: Window, pixels: int) -> str:
    parts = []
    for line in outlines(layer, box, box.width / pixels):
        steps = np.rint((line - (box.west, box.north)) * (STEPS, -STEPS) / box.width).astype(int)
        moves = " ".join(map(str, np.diff(steps, axis=0).ravel().tolist()))
        parts.append(f"M{steps[0, 0]} {steps[0, 1]}l{moves.replace(' -', '-')}")
    return "".join(parts)


@stage(size=32)
def backdrop(box: Window, pixels: int = PIXELS) -> dict[str, Any]:
    layers: dict[str, Layer] = {"land": "gshhs", "countries": "countries", "states": "states"}
    paths = {name: _path(layer, box, pixels) for name, layer in layers.items()}
    return {"box": asdict(box), "steps": STEPS, **paths}


def locator(view: Window) -> dict[str, Any] | None:
    if view.width > LOCATOR / 8:
        return None
    return backdrop(Window(round(view.x), round(view.y), LOCATOR, LOCATOR), LOCATOR_PIXELS)
