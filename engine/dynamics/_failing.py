"""A pier that can fail, under a deck on bearings that can break, by central differences.

Each lane is one bridge at one intensity of the same record. A step has no branch, so the compiler
vectorises the lanes. ``s`` holds them all, each field ``LANES`` from the last. Forces are for a
unit total mass.

The pier's spring is explicit. The bearing's acts on the mean of its deformation over three steps,
weighted 1:2:1, which keeps a stiff bearing stable at the pier's step and adds no damping.
"""

import math

from engine.arrays import FloatArray, IntArray
from engine.compiled import inlined, lean

LANES = 32
FIELDS = 32
(
    # What a lane is given.
    SCALE,
    UNLOADING_FACTOR,  # the unloading compliance over the root of the reach
    YIELD_SWAY,
    YIELD_FORCE,
    HARDENING,
    SOFTENING,
    LAST_SWAY,
    PINCH,
    WEAR,  # the share of its strength that a unit of work uses up
    SLIDING_FORCE,  # of the bearing, once it has given way
    TEARING_SLIDE,  # past which it has no elastic spring, and slides at ``torn_force``
    # The pier's state.
    SWAY,
    FORCE,
    UNLOADING,  # the compliance with which the force would be shed
    ZERO,  # the sway at which the force last changed sign
    REACH_UP,  # the furthest sway on each side as a magnitude, and at least that at yield
    REACH_DOWN,
    WORK,
    STRENGTH_LEFT,  # the share that cycles have spared
    MOVE,  # of the pier's top in the last step
    SIDE,  # the sign of the force
    REACH,  # on that side
    TRIAL,  # the force's magnitude, were nothing to bound it
    # The bearing's state.
    SLIDE,
    SLIDE_MOVE,
    MEAN_SLIDE,
    BEARING_FORCE,  # of its yielding part
    BEARING_LIMIT,
    # What a lane reports.
    PEAK_SWAY,
    PEAK_SLIDE,
    PEAK_TRAVEL,
    PEAK_DEMAND,  # the largest force asked of the bearing's yielding part
) = range(0, FIELDS * LANES, LANES)

TINY = 1e-30


@inlined
def _aim(s: FloatArray, j: int, sway: float) -> None:
    """Move the spring along its unloading line, and find the point that its loop now heads for."""
    before, old, unloading = s[SWAY + j], s[FORCE + j], s[UNLOADING + j]
    zero, work, left = s[ZERO + j], s[WORK + j], s[STRENGTH_LEFT + j]
    trial = old + (sway - before) / unloading
    crosses, upward = trial * old <= 0, trial >= 0
    sign = 1.0 if upward else -1.0
    spent = (work - old * old * unloading / 2) * s[WEAR + j]
    up, down = s[REACH_UP + j], s[REACH_DOWN + j]
    reach = max(up if upward else down, sign * sway)

    s[SWAY + j], s[MOVE + j], s[SIDE + j], s[REACH + j] = sway, sway - before, sign, reach
    s[TRIAL + j] = math.inf if crosses else abs(trial)
    s[ZERO + j] = before - old * unloading if crosses else zero
    s[STRENGTH_LEFT + j] = max(min(left, 1 - (spent if crosses else 0.0)), 0.0)
    s[REACH_UP + j], s[REACH_DOWN + j] = reach if upward else up, down if upward else reach


@inlined
def _load(s: FloatArray, j: int) -> None:
    """Bound the force by a path from its last zero to the furthest point on the skeleton.

    That path is soft up to PINCH of the point's force, and then as stiff as unloading.
    """
    sign, reach, yields, pinch = s[SIDE + j], s[REACH + j], s[YIELD_SWAY + j], s[PINCH + j]
    sway, zero = sign * s[SWAY + j], sign * s[ZERO + j]
    rising = s[YIELD_FORCE + j] + s[HARDENING + j] * (reach - yields)
    falling = s[SOFTENING + j] * (s[LAST_SWAY + j] - reach)
    target = s[STRENGTH_LEFT + j] * max(min(rising, falling), 0.0)
    # Takeda's loss of unloading stiffness. A call of math.sqrt would stop the vectorising.
    unloading = s[UNLOADING_FACTOR + j] * reach**0.5
    knee = reach - (1 - pinch) * target * unloading
    soft = pinch * target * (sway - zero) / max(knee - zero, TINY)
    stiff = target - (reach - sway) / unloading
    force = sign * min(max(soft, stiff), target, s[TRIAL + j])
    s[WORK + j] += (s[FORCE + j] + force) * s[MOVE + j] / 2
    s[FORCE + j], s[UNLOADING + j] = force, unloading


@lean
def follow(s: FloatArray, sways: FloatArray, forces: FloatArray) -> None:
    """Fill ``forces`` along a path of lane 0."""
    for i in range(sways.size):
        for j in range(1):  # a literal 0 would have both compiled a second time
            _aim(s, j, sways[i])
            _load(s, j)
        forces[i] = s[FORCE]


@inlined
def _shake_block(
    ground: FloatArray,
    substeps: int,
    rest_samples: int,
    dt: float,
    terms: tuple[float, float, float, float, float, float, float],
    s: FloatArray,
) -> None:
    """``toppling`` is P-Δ's negative stiffness. The bearing is a yielding and an elastic spring."""
    deck_share, pier_dashpot, toppling = terms[0], terms[1], terms[2]
    yielding_stiffness, elastic_stiffness = terms[3], terms[4]
    bearing_dashpot, torn_force = terms[5], terms[6]
    top_mass = 1 - deck_share
    top_yields = 1 / (top_mass / dt**2 + pier_dashpot / (2 * dt))
    top_carries = (top_mass / dt**2 - pier_dashpot / (2 * dt)) * top_yields
    # How far the bearing's force holds the deck back against the pier's top, in one step.
    restraint = top_yields + dt**2 / deck_share
    viscous = bearing_dashpot / (2 * dt)
    linear = elastic_stiffness / 4 + viscous
    eased = 1 / (1 + restraint * linear)
    held = restraint * eased
    shared = 1 / (1 + yielding_stiffness * held / 4)
    now = ground[0]
    for sample in range(1, ground.size + rest_samples):
        rise = ((ground[sample] if sample < ground.size else 0.0) - now) / substeps
        for _ in range(substeps):
            for j in range(LANES):
                sway, slide, shaking = s[SWAY + j], s[SLIDE + j], now * s[SCALE + j]
                move, slid = s[MOVE + j], s[SLIDE_MOVE + j]
                load = toppling * sway - s[FORCE + j] - top_mass * shaking
                top_free = top_carries * move + top_yields * load
                free = move + slid - dt * dt * shaking - top_free

                mean = slide - slid / 4
                torn = s[PEAK_SLIDE + j] > s[TEARING_SLIDE + j]
                known = (0.0 if torn else elastic_stiffness * mean) + viscous * slid
                unheld = free * eased - held * known
                stretch = mean + unheld / 4 - s[MEAN_SLIDE + j]
                asked = (s[BEARING_FORCE + j] + yielding_stiffness * stretch) * shared
                limit = torn_force if torn else s[BEARING_LIMIT + j]
                yielding = min(max(asked, -limit), limit)
                slid = unheld - held * yielding
                s[MOVE + j] = top_free + top_yields * (yielding + known + linear * slid)
                s[SLIDE_MOVE + j], s[SLIDE + j] = slid, slide + slid
                s[MEAN_SLIDE + j], s[BEARING_FORCE + j] = mean + slid / 4, yielding
                sliding = s[SLIDING_FORCE + j]
                s[BEARING_LIMIT + j] = sliding if abs(asked) > limit else limit
                s[PEAK_DEMAND + j] = max(s[PEAK_DEMAND + j], abs(asked))
            # Short loops let the processor overlap the lanes' long chains of arithmetic.
            for j in range(LANES):
                # A pier that has collapsed stays at its last sway, so that nothing overflows.
                last, slide = s[LAST_SWAY + j], s[SLIDE + j]
                sway = min(max(s[SWAY + j] + s[MOVE + j], -last), last)
                _aim(s, j, sway)
                s[PEAK_SWAY + j] = max(s[PEAK_SWAY + j], abs(sway))
                s[PEAK_SLIDE + j] = max(s[PEAK_SLIDE + j], abs(slide))
                s[PEAK_TRAVEL + j] = max(s[PEAK_TRAVEL + j], abs(sway + slide))
            for j in range(LANES):
                _load(s, j)
            now += rise


@lean
def shake(
    samples: FloatArray,
    spans: IntArray,
    steps: IntArray,
    dts: FloatArray,
    terms: tuple[float, float, float, float, float, float, float],
    blocks: FloatArray,
) -> None:
    """Each block under its own span of ``samples``, with its own substeps, rest and step."""
    for i in range(len(blocks)):
        _shake_block(
            samples[spans[i, 0] : spans[i, 1]], steps[i, 0], steps[i, 1], dts[i], terms, blocks[i]
        )
