"""The compiled parts of the samplers and the integral, against NumPy and SciPy."""

import numpy as np
import pytest
from scipy.special import ndtr, ndtri

from engine.reliability import _genz, monte_carlo as plain
from engine.reliability.estimate import block_size, generator
from engine.reliability.expression import OPERATIONS
from engine.reliability.model import Model
from engine.reliability.multinormal import COARSE, all_below, any_above
from engine.reliability.variables import DISTRIBUTIONS, Variable


def test_the_quantile_is_scipys_from_the_centre_to_the_far_tails():
    tail = np.geomspace(1e-300, 0.5, 3000)
    chances = np.concatenate([tail, np.linspace(0.001, 0.999, 999), 1 - tail[tail > 1e-16]])
    found = np.empty(chances.size)
    _genz.fill_quantiles(chances, found)
    assert found == pytest.approx(ndtri(chances), rel=1e-14, abs=1e-15)


def test_independent_variables_multiply_however_many_calls_they_take():
    limits = np.linspace(1.5, 4, 20)
    expected = ndtr(limits).prod()
    assert all_below(limits, np.eye(20), COARSE) == pytest.approx(expected, rel=1e-12)
    assert any_above(limits, np.eye(20), COARSE) == pytest.approx(1 - expected, rel=1e-12)


@pytest.mark.parametrize("correlations", [(), [("normal", "gumbel", 0.4)]])
def test_margins_are_numpys_for_every_operation_and_family(correlations):
    variables = [Variable(name, name, 2.0, 0.8) for name in DISTRIBUTIONS]
    texts = [
        "sqrt(normal - 1) + log(gumbel - 2) * weibull^2 / uniform",
        "min(log(normal - 2), 1) - max(0.5, sqrt(uniform - 2))",
        "-sin(lognormal) + cos(exponential) * exp(abs(normal - fixed)) + (normal - 2)^weibull",
        "3",
        "fixed",
        "weibull",
    ]
    model = Model([*variables, Variable.fixed("fixed", 1.5)], {t: t for t in texts}, correlations)
    assert {step.operation for each in model.expressions for step in each.steps} > {*OPERATIONS}
    points = generator(1, 0).standard_normal((model.dimension, 700))
    for found, expression in zip(model.margins(points), model.expressions, strict=True):
        expected = np.broadcast_to(expression(model.values(points)), 700)
        np.testing.assert_allclose(found, expected, rtol=1e-9, atol=1e-12)


def test_kept_draws_and_those_after_them_are_the_seeds_own(monkeypatch):
    model = Model([Variable("u", "normal", 0.0, 1.0)], {"g": "1 - u"})
    size = block_size(model)
    monkeypatch.setattr(plain, "KEPT_DRAWS", 2 * size)
    draws = generator(77, 0).standard_normal(4 * size)
    for count in (size, 4 * size - 9, 4 * size - 9):
        assert plain.monte_carlo(model, 77, count).probability == (draws[:count] > 1).mean()
