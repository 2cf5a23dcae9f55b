"""One row of an inventory as a scenario."""

import math
from dataclasses import replace

import numpy as np

from engine.errors import InputError
from engine.formats.inventory import Inventory
from engine.risk.fragility_eras import ERAS
from engine.scenario import Scenario
from engine.scenario.edits import edited
from engine.scenario.frame import Frame
from engine.structure.bridge import Bridge
from engine.studies.portfolio import kinds
from engine.studies.portfolio.classes import has_classes
from engine.studies.portfolio.described import has_pier, shear_flag
from engine.studies.portfolio.ledger import Flag
from engine.studies.portfolio.shaking import city_named
from engine.studies.portfolio.stand_in import Description, describe

UNKNOWN_HEIGHT_M = 8.0
"""Of the pier that stands in for a bridge whose height is not given."""


def _described(inventory: Inventory, index: int) -> tuple[Description, list[str]]:
    """With a height and a year where the row has none, and a note of each."""
    height, theta = (kinds.stated(inventory, name)[index] for name in ("height_m", "theta"))
    own = bool(has_pier(inventory)[index] and height)
    if reason := kinds.without_pier(inventory, np.asarray(height or theta))[index]:
        raise InputError(f"There is no pier to open. {kinds.REASONS[reason]}")
    if has_classes(inventory) and not (height or theta):
        raise InputError(
            "There is no pier to open: this bridge is known only by its Hazus class. Give its "
            "pier's own columns, or look up its class on the Fragility page."
        )
    bridge, notes = describe(inventory, index, own), []
    code = float(inventory.numbers("design_code")[0][index])
    year = float(np.fmin(code, bridge.year))
    bridge = replace(bridge, year=year, theta=bridge.theta if theta else math.nan)
    if not height:
        bridge = replace(bridge, height=UNKNOWN_HEIGHT_M)
        notes.append(f"Its height is unknown, so {UNKNOWN_HEIGHT_M:g} m is taken.")
    if math.isnan(year) and not (own or theta):
        bridge = replace(bridge, year=float(ERAS[0]))
        notes.append("Its year is unknown, so the oldest code is taken.")
    return bridge, notes


def scenario_of(inventory: Inventory, index: int, base: Scenario) -> tuple[Scenario, str]:
    """``base`` with this row's bridge in place of its own, and what had to be assumed."""
    bridge, notes = _described(inventory, index)
    pier, flags = bridge.pier(base.fragility.direction)
    label = inventory.text("id", index)[:150] or f"Row {inventory.sheet.rows[index]}"
    changes = {
        "name": label if bridge.own else f"{label} (typical pier)",
        "retrofit.applied": kinds.OPTIONS.get(int(kinds.retrofits(inventory)[index]), "none"),
    }
    if flags & Flag.TYPICAL:
        notes.append(
            "The inventory gives no section for this bridge, so a typical pier of its height and "
            f"strength stands in{', though none reaches its θ' if flags & Flag.UNMATCHED else ''}."
        )
        if not math.isnan(bridge.year):
            notes.append(
                "The list answers for many piers of its era, so this one's answer differs."
            )
        elif shear_flag(Bridge(pier), base.fragility.direction):
            notes.append(
                "By the code that pier fails in shear, so the Bridge page gives it a lower θ than "
                "this list, which counts bending alone."
            )
    if flags & Flag.DEFAULTS:
        notes.append("The pier's missing columns take their default values.")
    if city := city_named(inventory.text("city", index)):
        changes["site.city"] = city
    else:
        notes.append(f"It names none of the ten cities, so the site stays {base.site.city}.")
    if ground := kinds.ground(inventory, index):
        changes["site.ground"] = ground
    single = base.model_copy(update={"pier": pier, "frame": Frame()})
    return edited(single, changes), " ".join(notes)
