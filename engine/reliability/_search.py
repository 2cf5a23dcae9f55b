"""Margins, and the search for design points, on expressions compiled to steps by tape.py."""

import math

import numpy as np
from numpy.typing import NDArray

from engine.arrays import FloatArray, IntArray
from engine.compiled import kernel, lean

Indices = NDArray[np.uint32]
"""Unsigned, which spares each look-up its test for a negative index."""

ADD, SUBTRACT, MULTIPLY, DIVIDE, POWER, MIN, MAX, NEGATE, SQRT, EXP, LOG, SIN, COS, ABS = range(14)
NUMBER = 14
NORMAL, LOGNORMAL, GUMBEL, WEIBULL, UNIFORM, EXPONENTIAL = range(15, 21)

# The columns of ``steps``, ``numbers``, ``ends`` and ``work``. A variable's place is its LEFT.
CODE, LEFT, RIGHT = range(3)
LOCATION, SCALE = range(2)
STEPS_END, AXES_END = range(2)
VALUE, BY_LEFT, BY_RIGHT, ADJOINT = range(4)

ITERATIONS = 400
HALVINGS = 30
TOLERANCE = 1e-5
"""On the step's length. The error in β is of the order of its square."""
STALLED_TOLERANCE = 1e-3
LONGEST_STEP = 10.0
FARTHEST = 1e4
CHUNK = 256
"""Points whose intermediate results fit in the processor's nearest cache."""


@kernel
def _marginal(code: int, location: float, scale: float, z: float) -> tuple[float, float]:
    """The value at the standard normal ``z`` of a variable that is not normal, and its slope."""
    if code == LOGNORMAL:
        value = math.exp(location + scale * z)
        return value, scale * value
    density = math.exp(-z * z / 2) / math.sqrt(2 * math.pi)
    side = z if code in (GUMBEL, UNIFORM) else -z
    tail = math.erfc(abs(side) / math.sqrt(2)) / 2
    below = tail if side < 0 else 1 - tail
    if code == UNIFORM:
        return location + scale * below, scale * density
    hazard = -math.log(tail) if side < 0 else -math.log1p(-tail)
    if code == EXPONENTIAL:
        return location + scale * hazard, scale * density / below
    slope = scale * density / (below * hazard)
    if code == GUMBEL:
        return location - scale * math.log(hazard), slope
    value = math.exp(location + scale * math.log(hazard))
    return value, slope * value


@kernel
def _operation(code: int, a: float, b: float) -> tuple[float, float, float]:
    """A result, and its derivatives by the two operands. Kept short, so that it is inlined."""
    if code == ADD:
        return a + b, 1.0, 1.0
    if code == SUBTRACT:
        return a - b, 1.0, -1.0
    if code == MULTIPLY:
        return a * b, b, a
    return _rarer_operation(code, a, b)


@kernel
def _rarer_operation(code: int, a: float, b: float) -> tuple[float, float, float]:
    if code == DIVIDE:
        return a / b, 1 / b, -a / (b * b)
    if code == POWER:
        value = a**b
        return value, b * a ** (b - 1), value * math.log(a) if a > 0 else 0.0
    if code in (MIN, MAX):
        return (
            (a, 1.0, 0.0) if math.isnan(a) or (a <= b if code == MIN else a >= b) else (b, 0.0, 1.0)
        )
    if code == NEGATE:
        return -a, -1.0, 0.0
    if code == SQRT:
        return math.sqrt(a), 0.5 / math.sqrt(a), 0.0
    if code == EXP:
        return math.exp(a), math.exp(a), 0.0
    if code == LOG:
        return math.log(a), 1 / a, 0.0
    if code == SIN:
        return math.sin(a), math.cos(a), 0.0
    if code == COS:
        return math.cos(a), -math.sin(a), 0.0
    return abs(a), 1.0 if a >= 0 else -1.0, 0.0


@lean
def margin_and_gradient(
    steps: Indices,
    numbers: FloatArray,
    axes: Indices,
    factor: FloatArray,
    u: FloatArray,
    gradient: FloatArray,
    work: FloatArray,
) -> float:
    """The limit state at ``u``, with its gradient by reverse differentiation.

    ``work`` has a row for each step: its value, two derivatives, and the result's derivative by it.
    """
    count = len(steps)
    for i in range(count):
        code, left, right = steps[i, CODE], steps[i, LEFT], steps[i, RIGHT]
        work[i, ADJOINT] = 0.0
        if code < NUMBER:
            work[i, VALUE], work[i, BY_LEFT], work[i, BY_RIGHT] = _operation(
                code, work[left, VALUE], work[right, VALUE]
            )
        elif code == NUMBER:
            work[i, VALUE] = numbers[i, LOCATION]
        else:
            z = 0.0 if len(factor) else u[left]
            if len(factor):
                for j in axes:
                    z += factor[left, j] * u[j]
            if code == NORMAL:
                work[i, VALUE], work[i, BY_LEFT] = (
                    numbers[i, LOCATION] + numbers[i, SCALE] * z,
                    numbers[i, SCALE],
                )
            else:
                work[i, VALUE], work[i, BY_LEFT] = _marginal(
                    code, numbers[i, LOCATION], numbers[i, SCALE], z
                )
    for j in axes:
        gradient[j] = 0.0
    work[count - 1, ADJOINT] = 1.0
    for i in range(count - 1, -1, -1):
        code, left, right, weight = (
            steps[i, CODE],
            steps[i, LEFT],
            steps[i, RIGHT],
            work[i, ADJOINT],
        )
        if weight == 0 or code == NUMBER:
            continue
        if code < NUMBER:
            work[left, ADJOINT] += weight * work[i, BY_LEFT]
            work[right, ADJOINT] += weight * work[i, BY_RIGHT]
        elif len(factor):
            for j in axes:
                gradient[j] += weight * work[i, BY_LEFT] * factor[left, j]
        else:
            gradient[left] += weight * work[i, BY_LEFT]
    return work[count - 1, VALUE]


@lean
def evaluate(
    steps: Indices,
    numbers: FloatArray,
    ends: IntArray,
    inputs: FloatArray,
    work: FloatArray,
    margins: FloatArray,
) -> None:
    """Fill ``margins``, a row for each expression and a column for each point.

    ``inputs`` has a row for each variable: a normal one's standard normal, and any other's value.
    ``work`` has a row of ``CHUNK`` for each step of an expression.
    """
    for start in range(0, inputs.shape[1], CHUNK):
        size, first = min(CHUNK, inputs.shape[1] - start), 0
        for state in range(len(ends)):
            last = ends[state, STEPS_END] - 1
            for i in range(first, last + 1):
                code, location, scale = steps[i, CODE], numbers[i, LOCATION], numbers[i, SCALE]
                result = margins[state, start:] if i == last else work[i - first]
                if code < NUMBER:
                    _apply(code, work[steps[i, LEFT]], work[steps[i, RIGHT]], result, size)
                elif code == NUMBER:
                    for k in range(size):
                        result[k] = location
                else:
                    given = inputs[steps[i, LEFT], start:]
                    for k in range(size):
                        result[k] = location + scale * given[k] if code == NORMAL else given[k]
            first = last + 1


@lean
def _apply(code: int, a: FloatArray, b: FloatArray, result: FloatArray, size: int) -> None:
    """A loop for each common operation, so that it is vectorised."""
    if code == ADD:
        for k in range(size):
            result[k] = a[k] + b[k]
    elif code == SUBTRACT:
        for k in range(size):
            result[k] = a[k] - b[k]
    elif code == MULTIPLY:
        for k in range(size):
            result[k] = a[k] * b[k]
    elif code == DIVIDE:
        for k in range(size):
            result[k] = a[k] / b[k]
    elif code == POWER:
        for k in range(size):
            result[k] = a[k] * a[k] if b[k] == 2 else a[k] ** b[k]
    else:
        for k in range(size):
            result[k] = _rarer_operation(code, a[k], b[k])[0]


@lean
def _dot(axes: Indices, a: FloatArray, b: FloatArray) -> float:
    total = 0.0
    for j in axes:
        total += a[j] * b[j]
    return total


@lean
def _descend(
    steps: Indices,
    numbers: FloatArray,
    axes: Indices,
    factor: FloatArray,
    u: FloatArray,
    gradient: FloatArray,
    work: FloatArray,
    direction: FloatArray,
    margin: float,
) -> float:
    """Hasofer-Lind steps, halved until ½|u|² + c|g| falls. Returns β, or NaN on failing.

    ``margin`` and ``gradient`` are those at ``u``, which is moved to the design point.
    """
    for _ in range(ITERATIONS):
        slope, radius = math.sqrt(_dot(axes, gradient, gradient)), math.sqrt(_dot(axes, u, u))
        beta = (margin - _dot(axes, gradient, u)) / slope
        if not (math.isfinite(beta) and math.isfinite(slope) and radius < FARTHEST):
            return math.nan
        reach = -beta / slope
        for j in axes:
            direction[j] = reach * gradient[j] - u[j]
        length = math.sqrt(_dot(axes, direction, direction))
        if length <= TOLERANCE:
            return beta
        share, taken = min(1.0, (LONGEST_STEP + radius) / length), 0.0
        penalty = 2 * max(radius, abs(beta)) / slope
        merit = radius**2 / 2 + penalty * abs(margin)
        descent = _dot(axes, u, direction) - penalty * abs(margin)
        for _ in range(HALVINGS):
            for j in axes:
                u[j] += (share - taken) * direction[j]
            margin = margin_and_gradient(steps, numbers, axes, factor, u, gradient, work)
            if _dot(axes, u, u) / 2 + penalty * abs(margin) < merit + 0.1 * share * descent:
                break
            share, taken = share / 2, share
        else:
            return beta if length <= STALLED_TOLERANCE else math.nan
    return math.nan


@kernel
def search(
    steps: Indices,
    numbers: FloatArray,
    axes: Indices,
    ends: IntArray,
    factor: FloatArray,
    starts: FloatArray,
) -> tuple[FloatArray, FloatArray]:
    count, dimension = starts.shape
    betas, normals = np.empty((len(ends), count)), np.zeros((len(ends), count, dimension))
    work, vectors = np.empty((len(steps), 4)), np.empty((3, dimension))
    u, gradient, direction = vectors[0], vectors[1], vectors[2]
    for state in range(len(ends)):
        first_step, first_axis = (
            (ends[state - 1, STEPS_END], ends[state - 1, AXES_END]) if state else (0, 0)
        )
        own_steps = steps[first_step : ends[state, STEPS_END]]
        own_numbers = numbers[first_step : ends[state, STEPS_END]]
        own_axes = axes[first_axis : ends[state, AXES_END]]
        side = 1.0
        for start in range(count):
            for j in own_axes:
                u[j] = starts[start, j]
            margin = margin_and_gradient(
                own_steps, own_numbers, own_axes, factor, u, gradient, work
            )
            if start == 0 and margin < 0:
                side = -1.0
            beta = _descend(
                own_steps, own_numbers, own_axes, factor, u, gradient, work, direction, margin
            )
            # A point that faces away from the origin is the far side of a region.
            found = side * beta >= -1e-9
            betas[state, start] = beta if found else side * math.inf
            slope = math.sqrt(_dot(own_axes, gradient, gradient))
            for j in own_axes:
                normals[state, start, j] = -gradient[j] / slope if found else 0.0
    return betas, normals
