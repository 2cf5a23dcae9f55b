"""Bilinear and Takeda springs as chains of straight branches, in units of their yield values.

A spring is always on one branch: a slope, two ends, and for a loading branch the one direction in
which it can be followed. Integration needs the rules below only when a spring leaves its branch.

``s`` holds many springs, each field ``LANES`` from the last; ``j`` is one spring's offset in it.
``law`` holds a spring's constants.
"""

import math

from engine.arrays import FloatArray
from engine.compiled import inlined

LANES = 32
FIELDS = 22
(
    DISPLACEMENT,
    FORCE,
    SLOPE,
    LOW,
    HIGH,
    HEADING,  # +1 or −1 on a loading branch; 0 on one that can be followed both ways
    WORK,
    PEAK,
    PEAK_FORCE,
    SIDE,  # the sign of the force where the present unloading began; 0 if never loaded
    # Each pair holds the negative side, then the positive, as magnitudes on that side.
    REACH,
    _REACH_UP,  # the furthest point on the skeleton
    UNLOADING,
    _UNLOADING_UP,  # the unloading slope that follows from it
    SLOPE_REACH,
    _SLOPE_REACH_UP,  # the reach for which that slope was worked out
    TURN,
    _TURN_UP,
    TURN_FORCE,
    _TURN_FORCE_UP,  # the last reversal
    ON_SKELETON,
    MOMENTUM,  # of the mass above the spring
) = range(0, FIELDS * LANES, LANES)

IS_TAKEDA, POST_YIELD, CRACKING_SWAY, CRACKING_FORCE = range(4)
"""The entries of ``law``."""

UNLOADING_POWER = -0.4
NEAR = 1e-9


@inlined
def reset(s: FloatArray, j: int, law: FloatArray) -> None:
    """Make the spring undamaged and at rest."""
    for field in range(FIELDS):
        s[field * LANES + j] = 0.0
    s[SLOPE + j], s[LOW + j], s[HIGH + j] = (
        law[CRACKING_FORCE] / law[CRACKING_SWAY],
        -law[CRACKING_SWAY],
        law[CRACKING_SWAY],
    )
    s[REACH + j] = s[REACH + LANES + j] = law[CRACKING_SWAY]


@inlined
def advance(s: FloatArray, j: int, move: float) -> None:
    """Follow the present branch."""
    u, change = s[DISPLACEMENT + j] + move, s[SLOPE + j] * move
    s[WORK + j] += (s[FORCE + j] + change / 2) * move
    s[DISPLACEMENT + j] = u
    s[FORCE + j] += change
    s[PEAK + j] = max(s[PEAK + j], abs(u))
    s[PEAK_FORCE + j] = max(s[PEAK_FORCE + j], abs(s[FORCE + j]))


@inlined
def room(s: FloatArray, j: int, move: float) -> float:
    """The share of ``move`` that stays on the present branch, 1 if all of it does."""
    u = s[DISPLACEMENT + j]
    if s[LOW + j] <= u + move <= s[HIGH + j] or move == 0:
        return 1.0
    return min(max(((s[HIGH + j] if move > 0 else s[LOW + j]) - u) / move, 0.0), 1 - 1e-15)


@inlined
def _skeleton(reach: float, law: FloatArray) -> float:
    if reach >= 1:
        return 1 + law[POST_YIELD] * (reach - 1)
    return law[CRACKING_FORCE] + (1 - law[CRACKING_FORCE]) * (reach - law[CRACKING_SWAY]) / (
        1 - law[CRACKING_SWAY]
    )


@inlined
def _unloading_slope(reach: float, law: FloatArray) -> float:
    """Toward the opposite cracking point, softened after yield; never below the secant."""
    force = _skeleton(reach, law)
    if reach <= 1:
        return (force + law[CRACKING_FORCE]) / (reach + law[CRACKING_SWAY])
    return max(
        (1 + law[CRACKING_FORCE]) / (1 + law[CRACKING_SWAY]) * reach**UNLOADING_POWER, force / reach
    )


@inlined
def unloading_slope(s: FloatArray, j: int, law: FloatArray) -> float:
    """The slope along which the spring would now shed its force."""
    if law[IS_TAKEDA] == 0:
        return 1.0
    if s[HEADING + j] == 0:
        return s[SLOPE + j]
    side = j + LANES * (s[HEADING + j] > 0)
    if s[ON_SKELETON + j]:
        s[REACH + side] = abs(s[DISPLACEMENT + j])
    if s[SLOPE_REACH + side] != s[REACH + side]:
        s[SLOPE_REACH + side] = s[REACH + side]
        s[UNLOADING + side] = _unloading_slope(s[REACH + side], law)
    return max(s[UNLOADING + side], s[SLOPE + j])


@inlined
def reverse(s: FloatArray, j: int, law: FloatArray) -> None:
    """Leave a loading branch for the unloading one."""
    u, force, sign = s[DISPLACEMENT + j], s[FORCE + j], s[HEADING + j]
    slope = unloading_slope(s, j, law)
    far = u - (force / slope if law[IS_TAKEDA] else 2 * sign)
    side = j + LANES * (sign > 0)
    s[TURN + side], s[TURN_FORCE + side] = sign * u, sign * force
    s[SLOPE + j], s[LOW + j], s[HIGH + j] = slope, min(u, far), max(u, far)
    s[HEADING + j], s[SIDE + j], s[ON_SKELETON + j] = 0.0, sign, 0.0


@inlined
def pass_end(s: FloatArray, j: int, sign: float, law: FloatArray) -> None:
    """At the end of a branch, take the loading branch that follows in the direction ``sign``."""
    u, force = sign * s[DISPLACEMENT + j], sign * s[FORCE + j]
    side = j + LANES * (sign > 0)
    slope, end, reach = law[POST_YIELD], math.inf, s[REACH + side]
    if law[IS_TAKEDA] and u < reach - NEAR:
        slope, end = (_skeleton(reach, law) - force) / (reach - u), reach
        # From zero force, an inner loop aims at the last reversal if that lies above this line.
        gap, rise = s[TURN + side] - u, s[TURN_FORCE + side] - force
        crossing = s[HEADING + j] == 0 and s[SIDE + j] == -sign
        inner = crossing and gap > NEAR and s[TURN + side] < reach - NEAR
        if inner and slope * gap < rise <= s[UNLOADING + side] * gap:
            slope, end = rise / gap, s[TURN + side]
        slope = max(slope, 0.0)
    elif law[IS_TAKEDA]:
        s[ON_SKELETON + j] = 1.0
        if u < 1 - NEAR:
            slope, end = (1 - force) / (1 - u), 1.0
    s[SLOPE + j], s[HEADING + j] = slope, sign
    s[LOW + j], s[HIGH + j] = (-math.inf, end) if sign > 0 else (-end, math.inf)


@inlined
def push(s: FloatArray, j: int, load: float, stiffness: float, law: FloatArray) -> float:
    """Move until the spring, beside a linear one of ``stiffness``, has taken up ``load``."""
    start = s[DISPLACEMENT + j]
    if load * s[HEADING + j] < 0:
        reverse(s, j, law)
    while True:
        move = load / (stiffness + s[SLOPE + j])
        share = room(s, j, move)
        advance(s, j, share * move)
        if not share < 1:
            return s[DISPLACEMENT + j] - start
        load *= 1 - share
        pass_end(s, j, math.copysign(1.0, move), law)
