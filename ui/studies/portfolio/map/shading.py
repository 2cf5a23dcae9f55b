"""One earthquake's shaking over a window, as a picture in bands."""

import base64
import io
from typing import Any

import numpy as np
from PIL import Image

from engine.arrays import FloatArray
from engine.geography.window import Window
from engine.risk import attenuation
from engine.studies.portfolio.shaking import Earthquake, Mapped, Shaking
from engine.units import GAL

LEVELS_GAL = (0, 50, 100, 150, 200, 300, 400, 600, 800)
"""Where each band begins. They are fixed, so that two earthquakes can be compared."""
CELLS = 240
ENLARGED = 4
# One hue that no marker has, ever less transparent, so that it reads on light and on dark land.
_COLOURS = [(176 - 5 * n, 120 - 11 * n, 224 - 3 * n, 24 + 23 * n) for n in range(len(LEVELS_GAL))]


def _field(
    shaking: Shaking, north: FloatArray, east: FloatArray, spectral: bool
) -> FloatArray | None:
    if isinstance(shaking, Mapped):
        nodes = shaking.grid.sa10 if spectral else None
        return shaking.grid.at(north.ravel(), east.ravel(), nodes).reshape(north.shape)
    if isinstance(shaking, Earthquake):
        away = attenuation.epicentral_distance_km(shaking.latitude, shaking.longitude, north, east)
        return attenuation.peak_acceleration(shaking.magnitude, away, shaking.form)
    return None


def shading(shaking: Shaking, box: Window, spectral: bool = False) -> dict[str, Any] | None:
    """None where the shaking does not vary from place to place. What is unknown stays clear.

    With ``spectral``, a ShakeMap's Sa(1.0 s) is drawn, if it has that.
    """
    spectral = spectral and isinstance(shaking, Mapped) and shaking.grid.sa10 is not None
    across, down = (
        round(CELLS * s / max(box.width, box.height)) or 1 for s in (box.width, box.height)
    )
    if (field := _field(shaking, *box.cells(across, down), spectral)) is None:
        return None
    coarse = Image.fromarray((field / GAL).astype(np.float32))
    gal = np.asarray(coarse.resize((ENLARGED * across, ENLARGED * down), Image.Resampling.BILINEAR))
    bands = np.zeros(gal.shape, np.uint8)
    for level in LEVELS_GAL:
        bands += gal >= level
    picture, file = Image.fromarray(bands), io.BytesIO()
    picture.putpalette(bytes(4) + bytes(np.array(_COLOURS, np.uint8)), "RGBA")
    picture.save(file, "png", compress_level=1)
    return {
        "title": "Sa(1.0 s) (gal)" if spectral else "PGA (gal)",
        "image": f"data:image/png;base64,{base64.b64encode(file.getvalue()).decode()}",
        "bands": [
            (str(level), f"#{bytes(colour).hex()}")
            for level, colour in zip(LEVELS_GAL, _COLOURS, strict=True)
        ],
    }
