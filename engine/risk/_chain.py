"""A chain whose states are left in order, one step after another."""

from engine.arrays import FloatArray
from engine.compiled import brief


@brief
def follow(moves: FloatArray, states: FloatArray) -> None:
    """Fill each row of ``states`` from the one before. A step can pass through several states."""
    for step in range(len(moves)):
        leaving = 0.0
        for state in range(moves.shape[1]):
            present = states[step, state] + leaving
            leaving = present * moves[step, state]
            states[step + 1, state] = present - leaving
        states[step + 1, -1] = states[step, -1] + leaving
