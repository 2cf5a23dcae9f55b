"""The pier on its Takeda spring, shaken with whatever damage it already has."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Self

import numpy as np
from numpy.typing import ArrayLike

from engine.arrays import FloatArray, IntArray
from engine.dynamics.response import continue_from, seconds_for
from engine.motion.record import Record, Records
from engine.parallel import thread_map
from engine.risk.damage_indices import MODES, Mode, damage_state, first_to_ultimate
from engine.scenario import Scenario
from engine.scenario.retrofit import Option
from engine.structure.bridge import Bridge, capacity
from engine.studies.equivalent import Equivalent, equivalent

_PULSE = Record("pulse", 0.01, np.array([0.0, 1.0, 0.0]))
"""At a scale of zero, it leaves a new spring."""


def strength_ratio_of(scenario: Scenario, option: Option | None = None) -> float:
    """The λ of eq 5."""
    inputs = scenario.lifetime
    column = capacity(Bridge.of(scenario, option), inputs.direction)
    shear = column.shear.mean if inputs.shear_strength == "mean" else column.shear.code
    return shear / column.strength


def by_record(
    records: Records,
    which: IntArray,
    levels: FloatArray,
    shake: Callable[[Record, FloatArray, IntArray], tuple[FloatArray, FloatArray]],
) -> tuple[FloatArray, FloatArray]:
    """Call ``shake`` once a record, with its scales and its piers, and put the rows in order."""
    order = np.argsort(which, kind="stable")
    groups = np.split(order, np.flatnonzero(np.diff(which[order])) + 1)

    def shake_group(piers: IntArray) -> tuple[FloatArray, FloatArray]:
        record = records[which[piers[0]]]
        return shake(record, levels[piers] / record.pga, piers)

    demands, springs = zip(*thread_map(shake_group, groups), strict=True)
    back = np.argsort(order)
    return np.concatenate(demands)[back], np.concatenate(springs)[back]


@dataclass(frozen=True)
class PierModel:
    """All that the time histories and eq 6 and 7 need to know of a bridge."""

    structure: Equivalent
    strength_ratio: float
    """The λ of eq 5."""

    @classmethod
    def of(cls, scenario: Scenario, option: Option | None = None) -> Self:
        direction = scenario.lifetime.direction
        structure = equivalent(scenario, "takeda", direction, option, cracks=True)
        return cls(structure, strength_ratio_of(scenario, option))

    @property
    def first_to_ultimate(self) -> Mode:
        return first_to_ultimate(self.strength_ratio)

    def seconds_for(self, records: Records, blocks: float, pgas: ArrayLike) -> float:
        """An estimate of one core's time to shake so many blocks of piers with each record."""
        return seconds_for(self.structure.system, records, blocks, pgas)

    def new(self, count: int, random: np.random.Generator) -> FloatArray:
        """The springs of undamaged piers, which are all alike."""
        return np.repeat(continue_from(self.structure.system, _PULSE, np.zeros(1))[1], count, 0)

    def states(self, ductility: FloatArray) -> IntArray:
        """The damage state in flexure and in shear, along a new first axis."""
        return np.array([damage_state(mode, ductility, self.strength_ratio) for mode in MODES])

    def shake(
        self,
        records: Records,
        which: IntArray,
        levels: FloatArray,
        springs: FloatArray | None = None,
    ) -> tuple[FloatArray, FloatArray]:
        """Give each pier the record numbered in ``which``, scaled to its peak in ``levels``.

        ``springs`` holds each pier's earlier damage, or is None for new piers. Returns the peak
        ductility under this motion alone, and the springs after it.
        """

        def shake(
            record: Record, scales: FloatArray, piers: IntArray
        ) -> tuple[FloatArray, FloatArray]:
            before = None if springs is None else springs[piers]
            response, after = continue_from(self.structure.system, record, scales, before)
            return self.structure.ductility(response.pier), after

        return by_record(records, which, levels, shake)
