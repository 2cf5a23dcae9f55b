"""Arithmetic typed by a user, turned into a list of steps. The text itself is never run."""

import math
import re
from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import Any, NamedTuple

import numpy as np

from engine import limits
from engine.arrays import FloatArray
from engine.errors import InputError

# In the order of the codes in _search.py, which differentiates them.
OPERATIONS: Mapping[str, Callable[..., Any]] = {
    "+": np.add,
    "-": np.subtract,
    "*": np.multiply,
    "/": np.divide,
    "^": np.power,
    "min": np.minimum,
    "max": np.maximum,
    "negate": np.negative,
    "sqrt": np.sqrt,
    "exp": np.exp,
    "log": np.log,
    "sin": np.sin,
    "cos": np.cos,
    "abs": np.abs,
}
FUNCTIONS = ("sqrt", "exp", "log", "sin", "cos", "abs", "min", "max")
NAME = re.compile(r"[^\W\d]\w*")
_NUMBER = re.compile(r"(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]+)?")
_TOKEN = re.compile(rf"{_NUMBER.pattern}|{NAME.pattern}|\*\*|\S")
_ALLOWED = f"numbers, variables, pi, + - * / ** ^ and {', '.join(FUNCTIONS)}"


class Step(NamedTuple):
    """A ``number``, a ``variable``, or an operation on the results of earlier steps."""

    operation: str
    operands: tuple[int, ...] = ()
    number: float = 0.0
    variable: str = ""


@dataclass(frozen=True)
class Expression:
    steps: tuple[Step, ...]
    """The last one gives the value."""

    @cached_property
    def names(self) -> frozenset[str]:
        return frozenset(step.variable for step in self.steps if step.variable)

    def __call__(self, values: Mapping[str, Any]) -> FloatArray:
        """Evaluate on arrays. Where the arithmetic is undefined the result is NaN."""
        results: dict[int, Any] = {}
        with np.errstate(all="ignore"):
            for index, step in enumerate(self.steps):
                if step.operands:
                    results[index] = OPERATIONS[step.operation](*map(results.pop, step.operands))
                else:
                    results[index] = values[step.variable] if step.variable else step.number
        return np.asarray(results.popitem()[1], dtype=float)

    def branches(self) -> tuple["Expression", ...]:
        """The arguments of an outermost ``min``, each a way to fail; else the expression itself."""
        found, spans = [], [(0, len(self.steps) - 1)]
        while spans:
            first, last = spans.pop()
            if self.steps[last].operation == "min":
                left, right = self.steps[last].operands
                spans += [(left + 1, right), (first, left)]
                continue
            steps = self.steps[first : last + 1]
            shifted = (s._replace(operands=tuple(i - first for i in s.operands)) for s in steps)
            found.append(Expression(tuple(shifted)))
        return tuple(found)

    def is_linear(self, random: Collection[str]) -> bool:
        """Whether it is, by its form, a constant plus multiples of the ``random`` variables."""
        degrees: list[int] = []
        for step in self.steps:
            of = [degrees[i] for i in step.operands]
            if not any(of):
                degrees.append(int(step.variable in random))
            elif step.operation in ("+", "-", "negate") or (step.operation == "/" and not of[1]):
                degrees.append(max(of))
            else:
                degrees.append(sum(of) if step.operation == "*" else 2)
        return degrees[-1] <= 1


@lru_cache(maxsize=256)
def parse(text: str) -> Expression:
    """Read an expression. Powers bind tightest and group from the right: ``-a^2`` is ``-(a^2)``."""
    if len(text) > limits.EXPRESSION_CHARACTERS:
        raise InputError(f"it is past the limit of {limits.EXPRESSION_CHARACTERS:,} characters")
    return _Parser(text).whole()


class _Parser:
    """Recursive descent. Each rule appends its steps and returns the index of its last."""

    def __init__(self, text: str) -> None:
        self.tokens = ["", *reversed(_TOKEN.findall(re.sub("[−–]", "-", text)))]
        self.steps: list[Step] = []

    def whole(self) -> Expression:
        self.sum(0)
        self.expect("")
        return Expression(tuple(self.steps))

    def take(self, *tokens: str) -> str:
        return self.tokens.pop() if self.tokens[-1] in tokens else ""

    def expect(self, token: str) -> None:
        if (found := self.tokens.pop()) != token:
            raise _unexpected(found)

    def add(self, step: Step) -> int:
        self.steps.append(step)
        return len(self.steps) - 1

    def sum(self, depth: int) -> int:
        left = self.product(depth)
        while operator := self.take("+", "-"):
            left = self.add(Step(operator, (left, self.product(depth))))
        return left

    def product(self, depth: int) -> int:
        left = self.power(depth)
        while operator := self.take("*", "/"):
            left = self.add(Step(operator, (left, self.power(depth))))
        return left

    def power(self, depth: int) -> int:
        if depth > limits.EXPRESSION_DEPTH:
            raise InputError(f"it is past the limit of {limits.EXPRESSION_DEPTH} levels of nesting")
        if sign := self.take("+", "-"):
            operand = self.power(depth + 1)
            return self.add(Step("negate", (operand,))) if sign == "-" else operand
        base = self.atom(depth)
        if self.take("**", "^"):
            return self.add(Step("^", (base, self.power(depth + 1))))
        return base

    def atom(self, depth: int) -> int:
        token = self.tokens.pop()
        if token == "(":
            inner = self.sum(depth + 1)
            self.expect(")")
            return inner
        if _NUMBER.fullmatch(token):
            if not math.isfinite(float(token)):
                raise InputError(f"the number {token[:30]} is too large")
            return self.add(Step("number", number=float(token)))
        if not NAME.fullmatch(token):
            raise _unexpected(token)
        if self.take("("):
            return self.call(token, depth + 1)
        if token == "pi":
            return self.add(Step("number", number=math.pi))
        return self.add(Step("variable", variable=token))

    def call(self, function: str, depth: int) -> int:
        if function not in FUNCTIONS:
            raise InputError(f"the function {function[:30]} is not allowed; use only {_ALLOWED}")
        result = self.sum(depth)
        if function in ("min", "max"):
            if self.tokens[-1] == ")":
                raise InputError(f"{function} takes two or more arguments")
            while self.take(","):
                result = self.add(Step(function, (result, self.sum(depth))))
        elif self.take(","):
            raise InputError(f"{function} takes one argument")
        else:
            result = self.add(Step(function, (result,)))
        self.expect(")")
        return result


def _unexpected(token: str) -> InputError:
    if not token:
        return InputError("the expression ends too soon: a value or a closing bracket is missing")
    return InputError(f"{token[:30]!r} is not allowed there; an expression holds only {_ALLOWED}")
