"""Damage as a Markov chain whose matrix changes every step (Kaneyoshi and Miyamoto, eq 7 to 20).

States run from undamaged to the worst, and a *move* leads from one state to the next. Arrays have
a row for each time or step, and a column for each state or move.
"""

import math
from dataclasses import dataclass
from typing import Literal

import numpy as np
from scipy.optimize import brentq

from engine.arrays import FloatArray
from engine.risk import _chain
from engine.risk.damage import exceedance_of as exceedance_of, states_of as states_of

PAPER_STEP = 0.12
"""The step in seconds for which a speeding constant is stated."""
CLOSE_ENOUGH = 0.001
"""How near an implied constant brings the first level's probability; each next is allowed more."""

Effect = Literal["speeds", "slows"]


@dataclass(frozen=True)
class Modification:
    """A change to an element's matrices from the time ``start`` on, with a constant a move."""

    effect: Effect
    constants: tuple[float, ...]
    start: float


def moves_of(crossings: FloatArray) -> FloatArray:
    """Each step's chance of each move, from each level's mean crossings (eq 9, 11 and 13).

    As printed, the equations divide by zero at the start and can exceed 1. Here the moves are made
    in order within a step, so pCB = ΔPb/(PC + ΔPc). Both sides are taken as shares of 1 − Pb, which
    keeps them accurate after Pb has rounded to 1.
    """
    before = crossings[:-1]
    previous_level = np.column_stack([np.full(len(before), np.inf), crossings[1:, :-1]])
    gained, held = -np.expm1(before - crossings[1:]), -np.expm1(before - previous_level)
    return np.clip(np.divide(gained, held, out=np.zeros_like(gained), where=held > 0), 0.0, 1.0)


def modified(moves: FloatArray, times: FloatArray, change: Modification) -> FloatArray:
    """Speed the moves, p + c(1 − p) (eq 17, 18), or slow them, p(1 − c) (eq 19, 20).

    In the step in which the change starts, it acts for its share of that step.
    """
    steps, constants = np.diff(times)[:, None], np.array(change.constants)
    acting = np.clip(times[1:, None] - change.start, 0.0, steps)
    if change.effect == "slows":
        return moves * (1 - constants * acting / steps)
    return moves + (1 - (1 - constants) ** (acting / PAPER_STEP)) * (1 - moves)


def bounded(
    moves: FloatArray, changed: FloatArray, furthest: FloatArray, share: FloatArray
) -> FloatArray:
    """Go each step's ``share`` of the way to the ``changed`` moves, but never past ``furthest``."""
    allowed = np.clip(changed, np.minimum(moves, furthest), np.maximum(moves, furthest))
    return moves + share[:, None] * (allowed - moves)


def matrices(moves: FloatArray) -> FloatArray:
    """Each step's transition matrix, from the row's state to the column's (eq 2, transposed)."""
    steps, count = moves.shape
    matrix = np.tile(np.eye(count + 1), (steps, 1, 1))
    for move in range(count):
        leaving = matrix[:, :, move] * moves[:, move, None]
        matrix[:, :, move] -= leaving
        matrix[:, :, move + 1] += leaving
    return matrix


def chain(moves: FloatArray) -> FloatArray:
    """The state probabilities at every time, starting undamaged (eq 15 and 16)."""
    states = np.zeros((len(moves) + 1, moves.shape[1] + 1))
    states[0, 0] = 1.0
    _chain.follow(np.array(moves, dtype=float, order="C"), states)
    return np.minimum(states, 1.0)


def onset(times: FloatArray, probability: FloatArray, trigger: float) -> float | None:
    """When a rising probability first exceeds the trigger, between steps; None if it never does."""
    after = int(np.argmax(probability > trigger))
    if probability[after] <= trigger:
        return None
    around = slice(max(after - 1, 0), after + 1)
    return float(np.interp(trigger, probability[around], times[around]))


def past_trigger(probability: FloatArray, trigger: float) -> FloatArray:
    """For each step, how far a probability has come from a trigger below 1 toward certainty."""
    middle = (probability[:-1] + probability[1:]) / 2
    return np.maximum(middle - trigger, 0.0) / (1 - trigger)


def implied_constants(
    moves: FloatArray, times: FloatArray, target: FloatArray
) -> tuple[tuple[Effect, float] | None, ...]:
    """For each move in turn, the least modification that makes the chain end near ``target``.

    ``target`` is the final chance of being past each level. A move that needs no change has None.
    An exact match would call for a constant of 1 wherever the target is all but 0 or 1.
    """
    current = moves.copy()
    found: list[tuple[Effect, float] | None] = []

    def changed(move: int, effect: Effect, constant: float) -> FloatArray:
        constants = tuple(constant * (move == other) for other in range(moves.shape[1]))
        return modified(current, times, Modification(effect, constants, times[0]))

    def excess(constant: float, move: int, effect: Effect, slack: float) -> float:
        final = chain(changed(move, effect, constant))[-1]
        return float(exceedance_of(final)[move] - target[move] - slack)

    for move in range(moves.shape[1]):
        before, slack = excess(0.0, move, "slows", 0.0), CLOSE_ENOUGH * (move + 1)
        if abs(before) <= slack:
            found.append(None)
            continue
        effect: Effect = "slows" if before > 0 else "speeds"
        aim = move, effect, math.copysign(slack, before)
        reachable = before * excess(1.0, *aim) < 0
        constant = float(brentq(excess, 0, 1, aim, xtol=1e-9)) if reachable else 1.0
        current = changed(move, effect, constant)
        found.append((effect, constant))
    return tuple(found)
