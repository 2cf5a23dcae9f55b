"""Newmark's average acceleration for one or two masses on the springs of ``_springs``.

Each lane is one intensity of the same record. A step first moves every lane along its present
branches in one vectorised pass, then finishes the few that met a corner, exactly and one by one.
With equilibrium put in for the acceleration, a step of unit mass reads

    (4/dt² + 2c/dt)·Δu + Δf = p + p′ − 2f + 4v/dt,

and MOMENTUM holds the last term. ``trace``, if it has rows, receives lane 0's history.
"""

import math

import numpy as np

from engine.arrays import FloatArray
from engine.compiled import brief, inlined, lean
from engine.dynamics._springs import (
    DISPLACEMENT,
    FIELDS,
    FORCE,
    HEADING,
    HIGH,
    LANES,
    LOW,
    MOMENTUM,
    PEAK,
    PEAK_FORCE,
    SLOPE,
    WORK,
    advance,
    pass_end,
    push,
    reset,
    reverse,
    room,
    unloading_slope,
)

BEARING = FIELDS * LANES
SCALE, LEFT_OVER, BEARING_LEFT_OVER = range(2 * BEARING, 2 * BEARING + 3 * LANES, LANES)
SIZE = BEARING_LEFT_OVER + LANES
MOST_CORNERS = 32
_POSITIONS = np.zeros(37, dtype=np.int64)
"""Of a bit, by its value's remainder after dividing by 37, which differs for each of 36 bits."""
_POSITIONS[2 ** np.arange(LANES, dtype=np.int64) % 37] = range(LANES)

PIER_LAW, BEARING_LAW = range(2)
INERTIA, VISCOSITY = range(2)
"""One mass's ``terms``."""
K11, K12, K21, K22, M11, M12, M21, M22, DECK_FORCE = range(9)
"""Two masses' ``terms``."""


@brief
def begin(s: FloatArray, laws: FloatArray, undamaged: bool) -> None:
    """Ready each spring for a new record: damage stays unless ``undamaged``, peaks and work go."""
    for spring in range(len(laws)):
        for j in range(spring * BEARING, spring * BEARING + LANES):
            if undamaged:
                reset(s, j, laws[spring])
            s[PEAK + j], s[PEAK_FORCE + j] = abs(s[DISPLACEMENT + j]), abs(s[FORCE + j])
            s[WORK + j] = -(s[FORCE + j] ** 2) / (2 * unloading_slope(s, j, laws[spring]))
            s[MOMENTUM + j] = 0.0


@brief
def summarise(s: FloatArray, laws: FloatArray) -> FloatArray:
    """By spring and lane: peak displacement, peak force, residual and dissipated energy."""
    results = np.empty((len(laws), 4, LANES))
    for spring in range(len(laws)):
        for lane in range(LANES):
            j = spring * BEARING + lane
            recovery = s[FORCE + j] / unloading_slope(s, j, laws[spring])
            results[spring, 0, lane] = s[PEAK + j]
            results[spring, 1, lane] = s[PEAK_FORCE + j]
            results[spring, 2, lane] = s[DISPLACEMENT + j] - recovery
            results[spring, 3, lane] = max(s[WORK + j] - s[FORCE + j] * recovery / 2, 0.0)
    return results


@inlined
def _leaves(s: FloatArray, j: int, move: float) -> bool:
    u = s[DISPLACEMENT + j] + move
    return (u < s[LOW + j]) | (u > s[HIGH + j]) | (move * s[HEADING + j] < 0)


@inlined
def _lowest(flags: int) -> int:
    """The position of the lowest set bit."""
    return int(_POSITIONS[(flags & -flags) % 37])


@lean
def one_mass(
    ground: FloatArray,
    substeps: int,
    rest_steps: int,
    terms: FloatArray,
    laws: FloatArray,
    s: FloatArray,
    trace: FloatArray,
) -> None:
    """``terms`` is (4m/(k·dt²), 2c/(k·dt)); SCALE turns ground acceleration into force."""
    inertia, stiffness, law = terms[INERTIA], terms[INERTIA] + terms[VISCOSITY], laws[PIER_LAW]
    now, step = ground[0], 0
    for sample in range(1, ground.size + rest_steps):
        rise = ((ground[sample] if sample < ground.size else 0.0) - now) / substeps
        for _ in range(substeps):
            force = -(2 * now + rise)
            now += rise
            stuck = 0
            for j in range(LANES):
                load = force * s[SCALE + j] + s[MOMENTUM + j] - 2 * s[FORCE + j]
                move = load / (stiffness + s[SLOPE + j])
                leaves = _leaves(s, j, move)
                move = 0.0 if leaves else move
                stuck |= int(leaves) << j
                advance(s, j, move)
                s[LEFT_OVER + j] = load
                s[MOMENTUM + j] = 2 * inertia * move - s[MOMENTUM + j]
            while stuck:
                j = _lowest(stuck)
                stuck &= stuck - 1
                s[MOMENTUM + j] += 2 * inertia * push(s, j, s[LEFT_OVER + j], stiffness, law)
            step += 1
            if len(trace):
                trace[0, step], trace[1, step] = s[DISPLACEMENT], s[FORCE]


@inlined
def _solve(
    s: FloatArray, j: int, load: float, deck_load: float, terms: tuple[float, ...]
) -> tuple[float, float]:
    """The moves of the pier's spring and the bearing's, along their present branches."""
    a, b = terms[K11] + s[SLOPE + j], terms[K12]
    c, d = terms[K21], terms[K22] + s[SLOPE + BEARING + j]
    inverse = 1 / (a * d - b * c)
    return (d * load - b * deck_load) * inverse, (a * deck_load - c * load) * inverse


@lean
def _through_corners(
    s: FloatArray, j: int, terms: tuple[float, ...], laws: FloatArray
) -> tuple[float, float]:
    """Apply a step's load from corner to corner, and return how far the two springs moved."""
    k, load, deck_load = BEARING + j, s[LEFT_OVER + j], s[BEARING_LEFT_OVER + j]
    start, bearing_start = s[DISPLACEMENT + j], s[DISPLACEMENT + k]
    for corner in range(MOST_CORNERS + 1):
        move, slide = _solve(s, j, load, deck_load, terms)
        free = corner == MOST_CORNERS
        if not free and move * s[HEADING + j] < 0:
            reverse(s, j, laws[PIER_LAW])
        elif not free and slide * s[HEADING + k] < 0:
            reverse(s, k, laws[BEARING_LAW])
        else:
            pier_share, bearing_share = room(s, j, move), room(s, k, slide)
            share = 1.0 if free else min(pier_share, bearing_share)
            advance(s, j, share * move)
            advance(s, k, share * slide)
            if not share < 1:
                break
            load, deck_load = load * (1 - share), deck_load * (1 - share)
            if pier_share <= bearing_share:
                pass_end(s, j, math.copysign(1.0, move), laws[PIER_LAW])
            else:
                pass_end(s, k, math.copysign(1.0, slide), laws[BEARING_LAW])
    return s[DISPLACEMENT + j] - start, s[DISPLACEMENT + k] - bearing_start


@lean
def two_masses(
    ground: FloatArray,
    substeps: int,
    rest_steps: int,
    terms: FloatArray,
    laws: FloatArray,
    s: FloatArray,
    trace: FloatArray,
) -> None:
    """The unknowns are the two springs' deformations, and each equation is in its spring's units.

    ``terms`` is the 2×2 matrix K of inertia and damping, M of inertia alone, and the ground's
    force on the deck over its force on the whole.
    """
    matrix = (terms[K11], terms[K12], terms[K21], terms[K22])
    m11, m12, m21, m22 = 2 * terms[M11], 2 * terms[M12], 2 * terms[M21], 2 * terms[M22]
    deck_force = terms[DECK_FORCE]
    now, step = ground[0], 0
    for sample in range(1, ground.size + rest_steps):
        rise = ((ground[sample] if sample < ground.size else 0.0) - now) / substeps
        for _ in range(substeps):
            force = -(2 * now + rise)
            now += rise
            stuck = 0
            for j in range(LANES):
                k, scaled = BEARING + j, force * s[SCALE + j]
                load = scaled + s[MOMENTUM + j] - 2 * s[FORCE + j]
                deck_load = scaled * deck_force + s[MOMENTUM + k] - 2 * s[FORCE + k]
                move, slide = _solve(s, j, load, deck_load, matrix)
                leaves = _leaves(s, j, move) | _leaves(s, k, slide)
                move, slide = 0.0 if leaves else move, 0.0 if leaves else slide
                stuck |= int(leaves) << j
                advance(s, j, move)
                advance(s, k, slide)
                s[LEFT_OVER + j], s[BEARING_LEFT_OVER + j] = load, deck_load
                s[MOMENTUM + j] = m11 * move + m12 * slide - s[MOMENTUM + j]
                s[MOMENTUM + k] = m21 * move + m22 * slide - s[MOMENTUM + k]
            while stuck:
                j = _lowest(stuck)
                stuck &= stuck - 1
                move, slide = _through_corners(s, j, matrix, laws)
                s[MOMENTUM + j] += m11 * move + m12 * slide
                s[MOMENTUM + BEARING + j] += m21 * move + m22 * slide
            step += 1
            if len(trace):
                trace[0, step], trace[1, step] = s[DISPLACEMENT], s[FORCE]
                trace[2, step], trace[3, step] = s[BEARING + DISPLACEMENT], s[BEARING + FORCE]
