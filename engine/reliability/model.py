"""A series system: it fails when any one of its limit states is below zero."""

import difflib
from collections.abc import Mapping, Sequence
from functools import cached_property, lru_cache
from typing import Any

import numpy as np

from engine import limits
from engine.arrays import FloatArray
from engine.caching import shared
from engine.errors import InputError
from engine.reliability import nataf
from engine.reliability.expression import Expression, parse
from engine.reliability.tape import Tape
from engine.reliability.variables import Variable

Correlations = Sequence[tuple[str, str, float]]


class Model:
    """Variables, limit states as arithmetic, and correlations between the variables themselves.

    A point in standard normal space has one coordinate for each of ``random``, the variables that
    scatter and that some limit state uses. Many points are the columns of an array.
    """

    def __init__(
        self,
        variables: Sequence[Variable],
        limit_states: Mapping[str, str],
        correlations: Correlations = (),
    ) -> None:
        check_size(len(variables), len(limit_states))
        self.variables = tuple(variables)
        self.limit_states = dict(limit_states)
        self.correlations = tuple(correlations)
        names = [variable.name for variable in variables]
        self.expressions = tuple(_read(*state, names) for state in limit_states.items())
        used = frozenset().union(*(expression.names for expression in self.expressions))
        kept = [i for i, variable in enumerate(variables) if variable.sd and variable.name in used]
        self.random = tuple(variables[i] for i in kept)
        self.constants = {v.name: v.mean for v in variables if not v.sd}
        self.factor: FloatArray | None = None
        """Turns independent normals into correlated ones; None where all are independent."""
        if correlations:
            matrix = _matrix(tuple(names), tuple(map(tuple, correlations)))
            normal = nataf.to_normal_space(variables, matrix)
            if (normal != matrix).any():
                nataf.check_matrix(normal, "once mapped to normal space (Nataf)")
            self.factor = nataf.lower_factor(normal[np.ix_(kept, kept)])

    @property
    def dimension(self) -> int:
        return len(self.random)

    @property
    def cache_key(self) -> tuple[Any, ...]:
        return self.variables, tuple(self.limit_states.items()), self.correlations

    @cached_property
    def is_linear(self) -> bool:
        """Linear in normal variables, so that FORM and the multinormal integral are exact."""
        names = {variable.name for variable in self.random}
        normal = all(variable.family == "normal" for variable in self.random)
        return normal and all(expression.is_linear(names) for expression in self.expressions)

    @cached_property
    def tape(self) -> Tape:
        return self.tape_of(self.expressions)

    def tape_of(self, expressions: Sequence[Expression]) -> Tape:
        return Tape(expressions, self.random, self.constants, self.factor)

    def values(self, points: FloatArray) -> dict[str, Any]:
        """Each variable's values at points of standard normal space."""
        return self.values_at(points if self.factor is None else self.factor @ points)

    def values_at(self, normals: FloatArray) -> dict[str, Any]:
        """Each variable's values, given those of its own underlying normal."""
        with np.errstate(all="ignore"):
            drawn = {v.name: v.from_normal(z) for v, z in zip(self.random, normals, strict=True)}
        return self.constants | drawn

    def margins(
        self, points: FloatArray, expressions: Sequence[Expression] | None = None
    ) -> FloatArray:
        """A row for each limit state, or each of ``expressions``, and a column for each point."""
        return (self.tape_of(expressions) if expressions else self.tape).margins(points)


def check_size(variables: int, limit_states: int) -> None:
    for count, limit, what in (
        (variables, limits.MODEL_VARIABLES, "variables"),
        (limit_states, limits.MODEL_LIMIT_STATES, "limit states"),
    ):
        if count > limit:
            raise InputError(f"The model has {count:,} {what}; the limit is {limit}.")
        if not count:
            raise InputError(f"The model has no {what}.")


def _unknown(name: str, names: Sequence[str]) -> str:
    nearest = difflib.get_close_matches(name[:60], names, n=1)
    advice = f" (the nearest is {nearest[0]})" if nearest else ""
    return f"{name[:60]} is not one of the variables{advice}"


def _read(name: str, text: str, names: Sequence[str]) -> Expression:
    try:
        expression = parse(text)
    except InputError as error:
        raise InputError(f"In the limit state {name}, {error}.") from None
    if unknown := expression.names.difference(names):
        raise InputError(f"In the limit state {name}, {_unknown(min(unknown), names)}.")
    return expression


@lru_cache(maxsize=16)
@shared
def _matrix(names: Sequence[str], correlations: Correlations) -> FloatArray:
    position = {name: index for index, name in enumerate(names)}
    matrix = np.eye(len(names))
    given: dict[frozenset[str], float] = {}
    for first, second, value in correlations:
        if unknown := {first, second}.difference(position):
            raise InputError(f"In the correlations, {_unknown(min(unknown), names)}.")
        pair = f"The correlation of {first} and {second}"
        if not -1 <= value <= 1:
            raise nataf.InvalidCorrelation(f"{pair} must be between -1 and 1, not {value:g}.")
        if first == second and value != 1:
            raise nataf.InvalidCorrelation(f"The correlation of {first} with itself can only be 1.")
        if given.setdefault(frozenset((first, second)), value) != value:
            raise nataf.InvalidCorrelation(f"{pair} is given twice, with different values.")
        matrix[position[first], position[second]] = value
        matrix[position[second], position[first]] = value
    nataf.check_matrix(matrix)
    return matrix
