"""Correlations between variables, carried into normal space (the Nataf model)."""

import math
from collections.abc import Sequence
from functools import cache, lru_cache

import numpy as np
from numpy.polynomial import hermite_e, polynomial

from engine.arrays import FloatArray
from engine.errors import InputError
from engine.reliability import _genz
from engine.reliability.variables import Variable

ROUNDING = _genz.ROUNDING
HERMITE_NODES = 96
HERMITE_TERMS = 48


class InvalidCorrelation(InputError):
    """No set of variables can have these correlations."""


def smallest_eigenvalue(matrix: FloatArray) -> float:
    return float(np.linalg.eigvalsh(matrix)[0])


def check_matrix(matrix: FloatArray, where: str = "as given") -> None:
    """Refuse a matrix that is not positive semi-definite."""
    if (smallest := smallest_eigenvalue(matrix)) < -ROUNDING:
        raise InvalidCorrelation(
            f"The correlation matrix is not valid {where}: it is not positive semi-definite (its "
            f"smallest eigenvalue is {smallest:.3g}), so the correlations contradict each other."
        )


def attainable(first: Variable, second: Variable) -> tuple[float, float]:
    """The least and the greatest correlation that these two distributions can have."""
    return between_variables(first, second, -1.0), between_variables(first, second, 1.0)


def to_normal_space(variables: Sequence[Variable], matrix: FloatArray) -> FloatArray:
    """The correlations of the underlying normals that give the variables this ``matrix``."""
    mapped = np.eye(len(variables))
    for i, j in zip(*np.nonzero(np.triu(matrix, 1)), strict=True):
        if variables[i].sd and variables[j].sd:
            mapped[i, j] = mapped[j, i] = _between_normals(variables[i], variables[j], matrix[i, j])
    return mapped


def lower_factor(matrix: FloatArray) -> FloatArray:
    """Cholesky's factor, with a column of zeros for each row that the earlier ones determine."""
    factor = np.zeros((len(matrix), len(matrix)))
    _genz.fill_factor(np.array(matrix, dtype=float, order="C").reshape(factor.shape), factor)
    return factor


def _between_normals(first: Variable, second: Variable, correlation: float) -> float:
    low, high = attainable(first, second)
    if not low - ROUNDING <= correlation <= high + ROUNDING:
        raise InvalidCorrelation(
            f"{first.name} and {second.name} cannot have a correlation of {correlation:g}: their "
            f"distributions allow only {low:.4g} to {high:.4g}."
        )
    if correlation >= high - ROUNDING or correlation <= low + ROUNDING:
        return math.copysign(1.0, correlation)
    if "normal" in (first.family, second.family):
        return correlation / high
    if first.family == second.family == "lognormal":
        covs = first.sd / first.mean * second.sd / second.mean
        return math.log1p(correlation * covs) / (first.parameters[1] * second.parameters[1])
    from scipy.optimize import brentq

    return float(brentq(lambda rho: between_variables(first, second, rho) - correlation, -1, 1))


def between_variables(first: Variable, second: Variable, normal_correlation: float) -> float:
    """Mehler's formula: a power series whose terms are products of Hermite coefficients."""
    if first.family == second.family == "normal" or not (first.sd and second.sd):
        return normal_correlation
    terms = _hermite_coefficients(first) * _hermite_coefficients(second)
    return normal_correlation * float(polynomial.polyval(normal_correlation, terms))


@lru_cache(maxsize=1024)
def _hermite_coefficients(variable: Variable) -> FloatArray:
    """Of the standardised variable, from the first degree up."""
    nodes, projection = _hermite_projection()
    coefficients = projection @ ((variable.from_normal(nodes) - variable.mean) / variable.sd)
    size = np.linalg.norm(coefficients)
    # A scatter below the mean's rounding error leaves nothing to project, and acts as a normal's.
    return coefficients / size if size > 0.5 else np.eye(HERMITE_TERMS)[0]


@cache
def _hermite_projection() -> tuple[FloatArray, FloatArray]:
    nodes, weights = hermite_e.hermegauss(HERMITE_NODES)
    norms = np.sqrt([float(math.factorial(k)) for k in range(HERMITE_TERMS + 1)])
    basis = hermite_e.hermevander(nodes, HERMITE_TERMS) / norms
    return nodes, (basis.T * weights / weights.sum())[1:]
