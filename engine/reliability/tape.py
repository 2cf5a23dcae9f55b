"""Expressions as the arrays that the compiled search reads."""

from collections.abc import Mapping, Sequence
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from engine import jobs
from engine.arrays import BoolArray, FloatArray, IntArray, aligned_zeros
from engine.reliability import _search
from engine.reliability.expression import OPERATIONS, Expression
from engine.reliability.variables import DISTRIBUTIONS, Distribution, Variable

_CODES = {operation: code for code, operation in enumerate(OPERATIONS)}


class _Layout(NamedTuple):
    """What stays the same while only the variables' means and scatter change."""

    steps: _search.Indices
    literals: FloatArray
    sources: IntArray
    """Each step's row among the random variables' numbers, the constants' and the literals."""
    uses: BoolArray
    """Expressions × random variables."""
    steps_ends: IntArray


@lru_cache(maxsize=32)
def _layout(
    expressions: tuple[Expression, ...],
    random: tuple[tuple[str, Distribution], ...],
    constants: tuple[str, ...],
) -> _Layout:
    names = [name for name, _ in random]
    places = {name: place for place, name in enumerate([*names, *constants])}
    codes = {name: _search.NORMAL + DISTRIBUTIONS.index(family) for name, family in random}
    rows, sources, literals = [], [], [0.0]
    for expression in expressions:
        for operation, operands, number, name in expression.steps:
            if operands:
                rows.append((_CODES[operation], operands[0], operands[-1]))
            else:
                rows.append((codes.get(name, _search.NUMBER), places.get(name, 0), 0))
            if not (operands or name in places):
                literals.append(number)
            sources.append(places.get(name, len(places) + len(literals) - 1))
    return _Layout(
        np.array(rows, dtype=np.uint32),
        np.column_stack([literals, np.zeros(len(literals))]),
        np.array(sources),
        np.array([[name in each.names for name in names] for each in expressions], dtype=bool),
        np.cumsum([len(each.steps) for each in expressions]),
    )


class Tape:
    """Each step is a code, two integers (its operands, or a variable's place) and two numbers."""

    def __init__(
        self,
        expressions: Sequence[Expression],
        random: Sequence[Variable],
        constants: Mapping[str, float],
        factor: FloatArray | None,
    ) -> None:
        families = tuple([(variable.name, variable.family) for variable in random])
        layout = _layout(tuple(expressions), families, tuple(constants))
        given = [number for variable in random for number in variable.parameters]
        given += [number for value in constants.values() for number in (value, 0.0)]
        self._steps = layout.steps
        self._numbers = np.append(given, layout.literals).reshape(-1, 2)[layout.sources]
        # The coordinates that each expression depends on, and where its steps and these end.
        uses = layout.uses if factor is None else layout.uses @ (factor != 0)
        self._axes = uses.nonzero()[1].astype(np.uint32)
        self._ends = np.array([layout.steps_ends, uses.sum(axis=1).cumsum()], np.int64).T.copy()
        self._random, self._longest = random, max([len(each.steps) for each in expressions])
        self._factor = np.empty((0, 0)) if factor is None else factor
        self._dimension = len(random)

    def margins(self, points: FloatArray) -> FloatArray:
        """A row for each expression, and a column for each column of ``points``."""
        if len(points) != self._dimension:
            raise ValueError(f"A point needs {self._dimension} coordinates.")
        jobs.checkpoint()
        inputs = self._factor @ points if len(self._factor) else points
        others = [(i, each) for i, each in enumerate(self._random) if each.family != "normal"]
        if others:
            inputs = np.array(inputs, dtype=float)
            with np.errstate(all="ignore"):
                for place, variable in others:
                    inputs[place] = variable.from_normal(inputs[place])
        # Always read-only, as kept draws are, so that the kernel is compiled once.
        inputs = np.ascontiguousarray(inputs, dtype=float).view()
        inputs.flags.writeable = False
        margins = np.empty((len(self._ends), points.shape[1]))
        work = aligned_zeros(self._longest * _search.CHUNK).reshape(-1, _search.CHUNK)
        _search.evaluate(self._steps, self._numbers, self._ends, inputs, work, margins)
        return margins

    def search(self, starts: FloatArray) -> tuple[FloatArray, FloatArray]:
        """For each expression and each row of ``starts``: β, and the unit normal toward failure.

        The first start must be the origin. Where a search does not converge β is infinite, and
        negative if the origin fails.
        """
        jobs.checkpoint()
        arrays = self._steps, self._numbers, self._axes, self._ends, self._factor
        return _search.search(*arrays, self._checked(starts))

    def linearised(self, point: FloatArray) -> tuple[float, FloatArray]:
        """The value and the gradient at a point, for a tape of one expression."""
        gradient, work = np.zeros(self._dimension), np.empty((len(self._steps), 4))
        arrays = self._steps, self._numbers, self._axes, self._factor
        return _search.margin_and_gradient(*arrays, self._checked(point), gradient, work), gradient

    def _checked(self, points: FloatArray) -> FloatArray:
        if points.shape[-1] != self._dimension:
            raise ValueError(f"A point needs {self._dimension} coordinates.")
        return np.ascontiguousarray(points, dtype=float)
