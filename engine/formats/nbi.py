"""The conventions of the US National Bridge Inventory (NBI), as FHWA and InfoBridge export it."""

import math
import re

import numpy as np
import pyarrow as pa

from engine.arrays import FloatArray
from engine.formats.columns import key

CULVERT, TUNNEL = 19, 18
"""Of item 43B."""
VARYING_SKEW = 99
"""Item 34 where the supports have very different skews."""

_PACKED = {"latitude": "LAT_016", "longitude": "LONG_017"}
_SAMOA, _GUAM, _MARIANAS = 60, 66, 69
_ACROSS = {"latitude": (_SAMOA,), "longitude": (_GUAM, _MARIANAS)}
"""The territories south of the equator, and east of Greenwich."""
_QUOTED = re.compile(r"(?<![^,\n])'([^\n]*?)' *(?![^,\n])")

_WORDS = {
    "state": {
        "california|ca": 6,
        "americansamoa|as": _SAMOA,
        "guam|gu": _GUAM,
        ".*mariana.*|mp": _MARIANAS,
    },
    "structure_kind": {
        "(?:reinforced)?concrete": 1,
        "concretecontinuous": 2,
        "steel": 3,
        "steelcontinuous": 4,
        "prestressedconcrete": 5,
        "prestressedconcretecontinuous": 6,
        "(?:wood|timber).*": 7,
        "masonry": 8,
        "aluminum.*": 9,
        "other": 0,
    },
    "structure_type": {
        "slab": 1,
        "stringer.*": 2,
        "girderandfloorbeam.*": 3,
        "teebeam": 4,
        "boxbeam.*multiple": 5,
        "boxbeam.*single.*": 6,
        "frame.*": 7,
        "orthotropic": 8,
        "trussdeck": 9,
        "trussthr.*": 10,
        "archdeck": 11,
        "archthr.*": 12,
        "suspension": 13,
        "stayedgirder.*": 14,
        "movablelift": 15,
        "movablebascule": 16,
        "movableswing": 17,
        "tunnel": TUNNEL,
        "culvert.*": CULVERT,
        "mixedtypes": 20,
        "segmentalboxgirder": 21,
        "channelbeam": 22,
        "other": 0,
    },
}
CODED = tuple(_WORDS)
"""The columns that hold a code, or the words for it."""


def code_in(name: str, cell: str) -> float:
    """NaN for none. Of the states' names, only those that change anything are known."""
    if found := re.match(r"(\d{1,3})(?:\.0*$|$| ?- ?\D)", cell):
        # Older files follow a state's two digits with that of its region.
        return int(found[1][:2] if name == "state" else found[1])
    word = key(cell[:100])
    return next((n for words, n in _WORDS[name].items() if re.fullmatch(words, word)), math.nan)


def is_route_under(cell: str) -> bool:
    """Of item 5A, which is 1 for the route that a structure carries."""
    return bool(re.fullmatch(r"2(?:\.0)?|[A-Z]|.*\bunder\b.*", cell[:100], re.IGNORECASE))


def requoted(text: str) -> str:
    """FHWA puts text between apostrophes, and leaves those within it as they are."""
    if "STRUCTURE_NUMBER_008," not in text[:2000].upper():
        return text
    return _QUOTED.sub(lambda found: '"' + found[1].replace('"', '""') + '"', text)


def is_packed(name: str, header: str) -> bool:
    return key(header) == key(_PACKED[name])


def unpacked(
    name: str, cells: pa.Array, written: FloatArray, states: FloatArray
) -> tuple[FloatArray, dict[int, str]]:
    """Degrees north or east from DDDMMSSss, which has no sign, and each bad cell's cause.

    A number that is small enough to be decimal degrees has been converted already.
    """
    size = np.abs(written)
    packed = size > 180
    size = np.where(packed & (size < 2e6), 100 * size, size)  # DDDMMSS, or DDDMMSS.ss
    minutes, seconds = size // 1e4 % 100, size % 1e4 / 100
    degrees = np.where(packed, size // 1e6 + minutes / 60 + seconds / 3600, size)
    negative = np.isin(states, _ACROSS[name]) == (name == "latitude")
    bad = np.flatnonzero(packed & ((minutes > 60) | (seconds > 60) | (degrees < 1)))
    form = "is not in degrees, minutes and seconds (DDMMSSss)"
    problems = {i: f"{cells[i].as_py()[:40]!r} {form}" for i in bad.tolist()}
    problems |= dict.fromkeys(np.flatnonzero(size == 0).tolist(), "0 marks an unknown position")
    degrees[list(problems)] = np.nan
    return np.where(negative, -degrees, degrees), problems
