"""The multinormal integral on a lattice. ``multinormal.py`` describes the method."""

import math

import numpy as np

from engine.arrays import FloatArray
from engine.compiled import kernel, lean

ROUNDING = 1e-9
NO_PART = 1e-7
"""An entry of the factor this small does not tie its variable to the column."""
TINY = 1e-300

# Wichura's (1988) algorithm AS 241: for each range, a numerator and a denominator.
# fmt: off
CENTRE = (
    (2.5090809287301226727e3, 3.3430575583588128105e4, 6.7265770927008700853e4,
     4.5921953931549871457e4, 1.3731693765509461125e4, 1.9715909503065514427e3,
     1.3314166789178437745e2, 3.3871328727963666080e0),
    (5.2264952788528545610e3, 2.8729085735721942674e4, 3.9307895800092710610e4,
     2.1213794301586595867e4, 5.3941960214247511077e3, 6.8718700749205790830e2,
     4.2313330701600911252e1, 1.0),
)
TAIL = (
    (7.74545014278341407640e-4, 2.27238449892691845833e-2, 2.41780725177450611770e-1,
     1.27045825245236838258e0, 3.64784832476320460504e0, 5.76949722146069140550e0,
     4.63033784615654529590e0, 1.42343711074968357734e0),
    (1.05075007164441684324e-9, 5.47593808499534494600e-4, 1.51986665636164571966e-2,
     1.48103976427480074590e-1, 6.89767334985100004550e-1, 1.67638483018380384940e0,
     2.05319162663775882187e0, 1.0),
)
FAR_TAIL = (
    (2.01033439929228813265e-7, 2.71155556874348757815e-5, 1.24266094738807843860e-3,
     2.65321895265761230930e-2, 2.96560571828504891230e-1, 1.78482653991729133580e0,
     5.46378491116411436990e0, 6.65790464350110377720e0),
    (2.04426310338993978564e-15, 1.42151175831644588870e-7, 1.84631831751005468180e-5,
     7.86869131145613259100e-4, 1.48753612908506148525e-2, 1.36929880922735805310e-1,
     5.99832206555887937690e-1, 1.0),
)
# fmt: on


@kernel
def _ratio(x: float, terms: tuple[tuple[float, ...], ...]) -> float:
    above = below = 0.0
    for i in range(8):
        above, below = above * x + terms[0][i], below * x + terms[1][i]
    return above / below


@lean
def fill_quantiles(probabilities: FloatArray, quantiles: FloatArray) -> None:
    """Φ⁻¹, to about 1 part in 10¹⁵. The tails have a loop of their own, so the first vectorises."""
    for k in range(len(quantiles)):
        offset = probabilities[k] - 0.5
        quantiles[k] = offset * _ratio(0.180625 - offset * offset, CENTRE)
    for k in range(len(quantiles)):
        offset = probabilities[k] - 0.5
        if abs(offset) > 0.425:
            r = math.sqrt(-math.log(min(probabilities[k], 1 - probabilities[k])))
            size = _ratio(r - 1.6, TAIL) if r <= 5 else _ratio(r - 5, FAR_TAIL)
            quantiles[k] = math.copysign(size, offset)


@lean
def fill_factor(matrix: FloatArray, factor: FloatArray) -> None:
    """Cholesky's, into zeros. A row that the earlier ones determine leaves its column empty."""
    for j in range(len(matrix)):
        root = 0.0
        for i in range(j, len(matrix)):
            rest = matrix[i, j]
            for k in range(j):
                rest -= factor[i, k] * factor[j, k]
            if i == j:
                if not rest > ROUNDING:
                    break
                root = math.sqrt(rest)
            factor[i, j] = rest / root


@lean
def _last_column(factor: FloatArray, row: int) -> int:
    column = row
    while column and abs(factor[row, column]) <= NO_PART:
        column -= 1
    return column


@kernel
def all_below(limits: FloatArray, correlation: FloatArray, points: int, multiplier: int) -> float:
    count, stride = len(limits), 1
    factor, work = np.zeros((count, count)), np.zeros((count + 4, points))
    fill_factor(correlation, factor)
    drawn, gap, low, high, weight = work, work[-1], work[-2], work[-3], work[-4]
    for k in range(points):
        weight[k] = 1.0
    for column in range(count):
        if factor[column, column] == 0:
            continue
        for k in range(points):
            low[k], high[k] = 0.0, 1.0
        needed = False
        for row in range(column, count):
            last = _last_column(factor, row)
            if last > column and factor[row, column] != 0:
                needed = True
            if last != column:
                continue
            varies = False
            for k in range(points):
                gap[k] = limits[row]
            for earlier in range(column):
                part = factor[row, earlier]
                if part != 0:
                    varies = True
                    for k in range(points):
                        gap[k] -= part * drawn[earlier, k]
            scale, edge = -1 / (math.sqrt(2) * factor[row, column]), 0.0
            for k in range(points):
                if varies or k == 0:
                    edge = math.erfc(scale * gap[k]) / 2
                if scale < 0:
                    high[k] = min(high[k], edge)
                else:
                    low[k] = max(low[k], edge)
        for k in range(points):
            width = max(high[k] - low[k], 0.0)
            weight[k] *= width
            # Folded like a tent, to make the integrand periodic, and shifted off 0 and 1.
            position = k * stride - points * np.floor(k * stride / points)
            share = 1 - abs(2 * (position + 0.25) / points - 1)
            gap[k] = min(max(low[k] + share * width, TINY), 1 - 1e-16)
        if needed:
            fill_quantiles(gap, drawn[column])
        stride = stride * multiplier % points
    total = 0.0
    for k in range(points):
        total += weight[k]
    return total / points


@kernel
def first_to_fail(
    betas: FloatArray, correlation: FloatArray, start: int, stop: int, points: int, multiplier: int
) -> float:
    """Over these modes, the sum of P(this one fails and no earlier one does)."""
    total = 0.0
    for mode in range(start, stop):
        limits, matrix = np.zeros((1, mode + 1))[0], np.zeros((mode + 1, mode + 1))
        limits[0], matrix[0, 0] = -betas[mode], correlation[mode, mode]
        for i in range(mode):
            limits[i + 1], matrix[i + 1, 0] = betas[i], -correlation[i, mode]
            for j in range(i + 1):
                matrix[i + 1, j + 1] = correlation[i, j]
        total += all_below(limits, matrix, points, multiplier)
    return total
