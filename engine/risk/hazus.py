"""FEMA Hazus's classes of US highway bridges, and their curves on Sa(1.0 s).

A class goes by its number, 8 for HWB8. Arguments broadcast, and NaN stands for an unknown value.
"""

from functools import cache
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from engine import published
from engine.arrays import FloatArray, IntArray
from engine.risk.fragility import Curves
from engine.units import G

_TABLE = published.table("hazus_bridges")
CLASSES = tuple(range(1, len(_TABLE["classes"]) + 1))
CALIFORNIA = 6
"""Its state code in the National Bridge Inventory (NBI)."""
PLATEAU_OVER_PGA = 2.5
"""Sa(0.3 s) over PGA in the standard spectrum, whose Sa(1.0 s) equals its PGA."""
LARGEST_SKEW = 80.0
"""Assumed, in degrees: at 90 the factor for skew would leave a bridge no strength at all."""


def label(number: int) -> str:
    """Such as "HWB8"."""
    return f"HWB{number}"


def design(number: int) -> str:
    """Such as "conventional"; empty for the class of all other bridges."""
    return str(_TABLE["classes"][label(number)]["design"])


def plain_name(number: int) -> str:
    """Such as "Single span, seismic design"."""
    return ", ".join(filter(None, (_TABLE["classes"][label(number)]["kind"], design(number))))


def class_of(
    *,
    state: ArrayLike,
    year: ArrayLike,
    kind: ArrayLike,
    form: ArrayLike,
    spans: ArrayLike,
    longest_span: ArrayLike,
) -> IntArray:
    """From NBI items 1, 27, 43A, 43B, 45 and 48 (in m). An unknown year counts as conventional."""
    state, year, kind, form, spans, longest = np.broadcast_arrays(
        *(np.asarray(item, dtype=float) for item in (state, year, kind, form, spans, longest_span))
    )
    western, first = state == CALIFORNIA, _TABLE["seismic_from"]
    seismic = year >= np.where(western, first["california"], first["elsewhere"])
    column, code = np.where(seismic, 2, western), 100 * kind + form
    by_span = {
        "long": longest > _TABLE["long_span_m"],
        "short": longest < _TABLE["short_span_m"],
        "single": spans == 1,
    }
    found = np.zeros(code.shape, np.int64)
    for rule in reversed(_TABLE["rules"]):
        fits = by_span[rule["span"]] if "span" in rule else np.ones(code.shape, bool)
        if "codes" in rule:
            fits = fits & (code >= rule["codes"][0]) & (code <= rule["codes"][1])
        found = np.where(fits, np.array(rule["classes"])[column], found)
    return found


def seismic_twin(classes: ArrayLike) -> IntArray:
    """The class of the same bridge with seismic design; 0, for no class, stays 0."""
    twins = np.zeros(len(CLASSES) + 1, np.int64)
    for rule in _TABLE["rules"]:
        twins[rule["classes"]] = rule["classes"][-1]
    return twins[np.asarray(classes, dtype=np.int64)]


@cache
def _constants(name: str) -> Any:
    return np.array([_TABLE["classes"][label(number)][name] for number in CLASSES])


def curves(
    classes: ArrayLike,
    spans: ArrayLike = np.nan,
    skew_degrees: ArrayLike = np.nan,
    sa10_over_sa03: ArrayLike = np.nan,
) -> Curves:
    """Medians of Sa(1.0 s) in m/s². With the classes alone, those of Hazus's standard bridges.

    Skew lowers the three higher medians by √cos(skew), and the deck's arching raises them by
    1 + a/(spans − b). In some classes a spectrum rich in short periods lowers the first, by
    2.5·Sa(1.0 s)/Sa(0.3 s).
    """
    at, spans, skew, ratio = np.broadcast_arrays(
        np.asarray(classes, dtype=np.int64) - 1, spans, skew_degrees, sa10_over_sa03
    )
    if ((at < 0) | (at >= len(CLASSES))).any():
        raise ValueError(f"A Hazus class is from 1 to {len(CLASSES)}.")
    joints = spans - _constants("b")[at]
    arching = 1 + _constants("a")[at] / np.where(joints >= 1, joints, np.inf)
    skewed = np.sqrt(np.cos(np.radians(np.nan_to_num(skew).clip(0, LARGEST_SKEW))))
    shaped = np.where(_constants("shape")[at] & (ratio > 0), PLATEAU_OVER_PGA * ratio, 1)
    factors = np.stack([np.minimum(shaped, 1), *[arching * skewed] * 3], axis=-1)
    medians: FloatArray = G * _constants("medians_g")[at] * factors
    return Curves(medians, np.full(medians.shape, _TABLE["dispersion"]))
