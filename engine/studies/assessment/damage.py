"""One bridge in one direction: its time histories, and the damage state that each ends in.

A state is an index of ``STATES``, from 0 for none to 4 for complete.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass, fields
from typing import Literal, Self

import numpy as np

from engine.arrays import FloatArray, IntArray
from engine.dynamics.failing import RIGID_BEARING, Extremes, FailingBridge, seconds_for, shake
from engine.dynamics.systems import Oscillator
from engine.errors import InputError
from engine.motion.batches import Assigned
from engine.motion.record import Record, Records
from engine.risk.damage import COMPLETE, EXTENSIVE, MODERATE, NONE, SLIGHT
from engine.scenario import Scenario
from engine.scenario.pier import DIRECTIONS, Direction
from engine.scenario.retrofit import Option
from engine.structure.expected import (
    STRENGTH_LEFT,
    ExpectedPier,
    Scatter,
    expected_pier,
    factors_of,
)
from engine.studies.equivalent import fuse_bearing, isolation_bearing
from engine.units import KN

PARTS = ("pier", "bearings", "seat")
SEAT_SHARE = 0.75
"""Of the seat's length, where extensive damage begins."""
BEARING_DISPERSION = 0.20
"""Of the strength of steel bearings and fuses, and of an isolator's limits. Assumed."""
MOST_UNEVEN = 2.0
"""A wall is far stronger across the bridge than any design force asked. Its bearings are assumed
to match no more than this many times its strength in the weaker direction."""
VARIABLES = len(fields(Scatter)) + 1
"""Those of the pier, and then the bearings'."""

BearingKind = Literal["cast", "fixed", "fuse", "isolator"]


@dataclass(frozen=True)
class Structure:
    """Just what the time histories and their damage depend on."""

    pier: ExpectedPier
    damping: float
    kind: BearingKind
    bearing: Oscillator
    friction: float
    """On fixed bearings that have broken, or isolators that have torn."""
    isolator_limits: tuple[float, float]
    """The allowable travel, and that which tears the rubber."""
    seat_length: float
    seated_on_ground: bool
    """Along the bridge, the deck's far end rests on a support that stays with the ground."""

    @classmethod
    def of(cls, scenario: Scenario, option: Option, direction: Direction) -> Self:
        pier, isolator = expected_pier(scenario, direction, option), scenario.isolator
        _check_stands(pier)
        kind, bearing = _bearing(scenario, option, direction)
        travels = isolator.allowable_travel_m, isolator.allowable_travel_m * isolator.rupture_ratio
        return cls(
            pier=pier,
            damping=scenario.dynamics.damping,
            kind=kind,
            bearing=bearing,
            friction=scenario.bearing.friction,
            isolator_limits=travels if kind == "isolator" else (math.inf, math.inf),
            seat_length=scenario.bearing.seat_length_m,
            seated_on_ground=direction == "longitudinal",
        )

    def sampled(self, deviates: FloatArray) -> tuple[FailingBridge, FloatArray]:
        """The bridges, and their piers' limits. The standard normals are ``VARIABLES`` × runs."""
        pier = self.pier
        backbone = pier.backbone(factors_of(deviates[:-1]), on_supports=True)
        bridge = FailingBridge(
            pier=backbone.spring,
            weight=pier.weight,
            deck_share=pier.deck_weight / pier.weight,
            height=pier.height,
            period=pier.period,
            damping=self.damping,
            bearing=self.bearing,
            bearing_factor=1.0 if self.kind == "isolator" else _bearing_factor(deviates),
            friction=self.friction if self.kind == "fixed" else math.inf,
            tearing_slide=self.isolator_limits[1] * _bearing_factor(deviates),
            torn_friction=self.friction,
        )
        return bridge, backbone.limits

    def seconds_for(self, records: Records, blocks: float = 1.0) -> float:
        """An estimate of one core's time to run so many blocks of samples on each record."""
        return seconds_for(self.sampled(np.zeros((VARIABLES, 1)))[0], records, blocks)

    def part_states(
        self, record: Record | Assigned, scales: FloatArray, deviates: FloatArray
    ) -> IntArray:
        """Parts × runs."""
        bridge, limits = self.sampled(deviates)
        return self._graded(shake(bridge, record, scales), limits, deviates)

    def _graded(self, found: Extremes, limits: FloatArray, deviates: FloatArray) -> IntArray:
        return np.array(
            [
                _pier_states(found, limits),
                self._bearing_states(found, _bearing_factor(deviates)),
                self._seat_states(found),
            ]
        )

    def _bearing_states(self, found: Extremes, factor: FloatArray) -> IntArray:
        if self.kind == "isolator":
            allowable, tearing = (found.slide > limit * factor for limit in self.isolator_limits)
            return np.select([tearing, allowable], [EXTENSIVE, MODERATE], NONE)
        return np.where(found.gave_way, SLIGHT if self.kind == "fuse" else MODERATE, NONE)

    def _seat_states(self, found: Extremes) -> IntArray:
        moved = np.maximum(found.slide, found.travel) if self.seated_on_ground else found.slide
        used = moved / self.seat_length
        return np.select([used >= 1, used >= SEAT_SHARE], [COMPLETE, EXTENSIVE], NONE)


def states_by_direction(
    structures: Sequence[Structure], motions: Assigned, scales: FloatArray, deviates: FloatArray
) -> IntArray:
    """Directions × parts × runs. A round or square pier moves alike both ways, and is run once."""
    first, *others = (vars(each) | {"seated_on_ground": None} for each in structures)
    if others != [first]:
        return np.array([each.part_states(motions, scales, deviates) for each in structures])
    bridge, limits = structures[0].sampled(deviates)
    found = shake(bridge, motions, scales)
    return np.array([each._graded(found, limits, deviates) for each in structures])


def _bearing_factor(deviates: FloatArray) -> FloatArray:
    return np.exp(BEARING_DISPERSION * deviates[-1])


def _pier_states(found: Extremes, limits: FloatArray) -> IntArray:
    """By its furthest sway, or by what many cycles have taken of its strength."""
    by_sway = (found.sway[:, np.newaxis] >= limits).sum(axis=1)
    left = found.strength_left
    return np.maximum(by_sway, np.select([left <= 0, left <= STRENGTH_LEFT], [COMPLETE, EXTENSIVE]))


def _bearing(
    scenario: Scenario, option: Option, direction: Direction
) -> tuple[BearingKind, Oscillator]:
    if "isolation" in option:
        return "isolator", isolation_bearing(scenario.isolator)
    bearing, strength = scenario.bearing, scenario.bearing.strength_coefficient
    if bearing.strength_by == "pier":
        strength = bearing.strength_ratio * _sized_for(scenario, direction)
    if "fuse" in option:
        return "fuse", fuse_bearing(bearing, strength)
    if scenario.frame.enabled:
        return "cast", RIGID_BEARING
    # A dashpot sized for so stiff a spring would carry the deck once it slides.
    return "fixed", Oscillator(bearing.period_s, strength, post_yield=0.0, damping=0.0)


def _sized_for(scenario: Scenario, direction: Direction) -> float:
    """The strength over the weight of the pier as built, at its base."""
    uncut = scenario.model_copy(
        update={"pier": scenario.pier.model_copy(update={"cutoff_share": 0.0})}
    )
    piers = {way: expected_pier(uncut, way, "none") for way in DIRECTIONS}
    strengths = {way: pier.flexural_strength / pier.weight for way, pier in piers.items()}
    return min(strengths[direction], MOST_UNEVEN * min(strengths.values()))


def _check_stands(pier: ExpectedPier) -> None:
    if pier.deck_weight <= 0:
        raise InputError("The assessment needs a deck to carry, but pier.carried_weight_kn is 0.")
    critical = pier.height / pier.flexibility
    if pier.weight >= critical:
        raise InputError(
            f"Once cracked, a pier this slender (pier.height_m) buckles under {critical / KN:,.0f} "
            f"kN, and it carries {pier.weight / KN:,.0f} kN. It would fall without an earthquake."
        )
