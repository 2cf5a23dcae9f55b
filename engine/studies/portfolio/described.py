"""The piers that an inventory describes in their own columns."""

import math
from typing import Any

import numpy as np

from engine.arrays import BoolArray, IntArray
from engine.errors import InputError
from engine.formats.inventory import Inventory
from engine.formats.pier_columns import PIER_COLUMNS, WORDED, choice_in
from engine.scenario.pier import DIRECTIONS, Direction, Pier
from engine.scenario.validation import validated
from engine.structure.bridge import Bridge, capacity
from engine.studies.portfolio.ledger import Flag

_USUAL_KEYS = ("cover_m", "carried_weight_kn", "concrete_mpa", "bar_yield_mpa", "hoop_yield_mpa")


def has_pier(inventory: Inventory) -> BoolArray:
    """The rows that are analysed from their own section, rather than as a typical pier."""
    filled = inventory.filled
    whole = (
        filled("carried_weight_kn")
        & (filled("longitudinal_ratio") | filled("bar_count"))
        & (filled("hoop_volumetric_ratio") | filled("hoop_spacing_m"))
    )
    return filled("depth_m") & (whole | ~(filled("era") | filled("theta")))


def groups(inventory: Inventory, rows: BoolArray, *names: str) -> list[IntArray]:
    """The indices of the chosen rows, in groups whose cells are the same in these columns."""
    indices = np.flatnonzero(rows)
    if not indices.size:
        return []
    group = np.zeros(indices.size, np.int64)
    for name in filter(inventory.__contains__, names):
        words, which = inventory.words(name)
        group = np.unique(group * len(words) + which[indices], return_inverse=True)[1]
    order = np.argsort(group, kind="stable")
    return np.split(indices[order], np.flatnonzero(np.diff(group[order])) + 1)


def shear_flag(bridge: Bridge, direction: Direction) -> Flag:
    """A bent is also checked across the bridge, where its columns take twice the shear."""
    ways = DIRECTIONS if bridge.pier.columns > 1 else (direction,)
    return (
        Flag.SHEAR
        if any(capacity(bridge, way).failure_mode != "flexure" for way in ways)
        else Flag(0)
    )


def own_pier(inventory: Inventory, index: int) -> tuple[Pier, Flag]:
    """The pier of a row's own columns. As in a scenario file, an absent key takes its default."""
    given: dict[str, Any] = {}
    for name in filter(inventory.__contains__, PIER_COLUMNS):
        if name in WORDED:
            if cell := inventory.text(name, index):
                given[name] = choice_in(name, cell)
            continue
        values, problems = inventory.numbers(name)
        if index in problems:
            raise InputError(f"Column {inventory.header(name)[:60]}: {problems[index]}.")
        if not math.isnan(values[index]):
            given[name] = float(values[index])
    if "width_m" not in given and "diam" in inventory.header("depth_m").lower():
        given.setdefault("shape", "circular")
    pier = validated(Pier, given)
    needed = [
        *_USUAL_KEYS,
        *Pier.alternatives["bars_by"][pier.bars_by],
        *Pier.alternatives["hoops_by"][pier.hoops_by],
        *["width_m"] * (pier.shape != "circular"),
    ]
    unread = Flag.UNREAD if pier.cutoff_height_m and not pier.cutoff_share else Flag(0)
    return pier, unread if given.keys() >= set(needed) else unread | Flag.DEFAULTS
