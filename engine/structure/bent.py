"""Columns side by side under one cap beam, which is taken as rigid and stronger than they are.

Along the bridge they share the load equally. Across it each bends at both ends, and the overturning
moves load from one side's columns to the other's.
"""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from engine.errors import InputError
from engine.scenario.frame import Frame
from engine.scenario.pier import CONCRETE_UNIT_WEIGHT, Pier
from engine.scenario.site import MotionType
from engine.structure.capacity import Capacity
from engine.structure.frame import Pushover, push
from engine.structure.materials import concrete_modulus
from engine.structure.section import Section
from engine.units import KN

FIXED_ENDS = Frame(girder_offset_m=0, girder_flexibility=0, rocking_flexibility=0)
ROUNDS = 4
"""The columns' moments add up to nearly the same at any overturning, so few are needed."""
MOST_TENSION = 0.9
"""Of the force that yields all of a column's bars."""


def top_load(pier: Pier, base: Section) -> float:
    """On each column at rest, under the cap beam."""
    above = pier.height_m - pier.clear_height
    return pier.column_load + CONCRETE_UNIT_WEIGHT * base.area * above


def swayed_loads(
    pier: Pier, base: Section, top: Section, end_moments: Callable[[float], tuple[float, float]]
) -> list[float]:
    """The load on each column's top once all its hinges have formed.

    ``end_moments`` gives a column's strength at its base and its top, under a load on its top.
    """
    x, at_rest = np.array(pier.column_positions), top_load(pier, base)
    loads = [at_rest] * pier.columns
    for _ in range(ROUNDS):
        lower, upper = np.sum([end_moments(load) for load in loads], axis=0)
        overturning = (lower + upper) * pier.height_m / pier.clear_height - lower
        loads = (at_rest + overturning * x / (x @ x)).tolist()
        if -loads[0] > MOST_TENSION * top.steel_area * top.bar_yield:
            raise InputError(
                f"Columns {pier.column_spacing:g} m apart (pier.column_spacing_m) and "
                f"{pier.clear_height:g} m high (pier.clear_height_m) do not sway as a bent: the "
                "overturning pulls the outer one apart first."
            )
    return loads


def cap_flexibility(pier: Pier, base: Section) -> float:
    """The sway for a unit force as the columns stretch and shorten, and the cap beam tilts."""
    x, lever = np.array(pier.column_positions), pier.height_m - pier.clear_height / 2
    axial = concrete_modulus(base.concrete_strength) * base.area / pier.clear_height
    return lever**2 / (axial * float(x @ x))


def side_by_side(column: Capacity, count: int) -> Capacity:
    """Equal columns that sway alike."""
    if count == column.columns == 1:
        return column
    return replace(
        column,
        shear=column.shear.times(count),
        deck_weight=count * column.deck_weight,
        own_weight=count * column.own_weight,
        cracking_force=count * column.cracking_force,
        strength=count * column.strength,
        columns=count,
    )


def bent_capacity(
    pier: Pier, base: Section, top: Section, motion_type: MotionType, hinge_share: float
) -> Capacity:
    """Across the bridge. It ends when any hinge runs out of rotation, or any column shears."""

    def pushed(load: float) -> Pushover:
        alone = {"columns": 1, "height_m": pier.clear_height, "carried_weight_kn": load / KN}
        return push(pier.model_copy(update=alone), FIXED_ENDS, base, top, motion_type, hinge_share)

    def end_moments(load: float) -> tuple[float, float]:
        found = pushed(load)
        return found.base.flexure.ultimate.moment, found.top.flexure.ultimate.moment

    at_rest = pushed(top_load(pier, base)).capacity
    columns = [pushed(load).capacity for load in swayed_loads(pier, base, top, end_moments)]
    bent, tilt = side_by_side(at_rest, pier.columns), cap_flexibility(pier, base)
    strength = sum(column.strength for column in columns)
    own_yield = at_rest.yield_displacement * strength / bent.strength
    ultimate = max(min(column.ultimate_displacement for column in columns), own_yield)
    warnings = (message for column in (at_rest, columns[-1]) for message in column.warnings)
    return replace(
        bent,
        shear=at_rest.shear.times(strength / max(column.strength for column in columns)),
        height=pier.height_m,
        deck_weight=pier.carried_weight_kn * KN,
        own_weight=pier.columns * CONCRETE_UNIT_WEIGHT * base.area * pier.height_m,
        cracking_displacement=at_rest.cracking_displacement + tilt * bent.cracking_force,
        strength=strength,
        yield_displacement=own_yield + tilt * strength,
        ultimate_displacement=ultimate + tilt * strength,
        warnings=tuple(dict.fromkeys(warnings)),
    )
