"""The h-θ lookup on formulas simple enough to work on paper (Karim and Yamazaki, eq 14, 15)."""

import math
from dataclasses import replace

import numpy as np
import pytest
from scipy import stats

from engine.errors import InputError
from engine.risk.fragility import Curves, Query
from engine.risk.fragility_formula import fitted_formula, formula_of, paper_formula
from engine.risk.fragility_lookup import Strength, era_strength, look_up
from engine.scenario.fragility import FittedFormula, Fragility
from engine.units import GAL, G

LOG_MEDIANS = np.array([5.0, 6.0, 6.5, 7.0])
FLAT = FittedFormula(
    measure="PGA",
    log_median=[(each, 0, 0, 1, 0) for each in LOG_MEDIANS],
    dispersion=[(0.5, 0, 0, 1, 0)] * 4,
    heights_m=(8, 16),
    thetas=(0.4, 2.4),
    log_median_error=(0.2,) * 4,
    dispersion_error=(0.1,) * 4,
    basis="twelve piers",
)
"""The same curves for every bridge, with λ known to 0.2 and ξ to 0.1."""
AT = math.exp(6.25)


def lookup(gal=AT, chance=0.1, height=10):
    query = Query("PGA", gal * GAL, "gal", chance=chance)
    return look_up(fitted_formula(FLAT), Strength(height, 1.0), query)


def test_the_lookup_reports_eq_5_and_its_inverse_in_gal():
    facts = lookup().to_json()
    columns = {key: [rank[key] for rank in facts["ranks"]] for key in facts["ranks"][0]}
    assert facts["at"] == pytest.approx(AT)
    assert columns["median"] == pytest.approx(np.exp(LOG_MEDIANS))
    assert columns["exceedance"] == pytest.approx(stats.norm.cdf([2.5, 0.5, -0.5, -1.5]))
    assert columns["at_chance"] == pytest.approx(np.exp(stats.norm.ppf(0.1, LOG_MEDIANS, 0.5)))


def test_the_band_takes_the_worst_and_the_best_corner_for_each_rank():
    """The shaking is 1.25, 0.25, −0.25 and −0.75 above λ, give or take 0.2, over 0.4 or 0.6."""
    low, high = lookup().band(AT * GAL)
    assert stats.norm.ppf(low) == pytest.approx([1.05 / 0.6, 0.05 / 0.6, -0.45 / 0.4, -0.95 / 0.4])
    assert stats.norm.ppf(high) == pytest.approx([1.45 / 0.4, 0.45 / 0.4, -0.05 / 0.6, -0.55 / 0.6])


def test_the_band_of_the_shaking_one_deviation_up_adds_both_errors():
    low, high = lookup().intensity_band(stats.norm.cdf(1))
    assert np.log(low / GAL) == pytest.approx(LOG_MEDIANS - 0.2 + 0.4)
    assert np.log(high / GAL) == pytest.approx(LOG_MEDIANS + 0.2 + 0.6)


@pytest.mark.parametrize(("theta", "by_theta"), [(2.0, 1.07), (0.5, 0.965)])
def test_rounding_moves_both_factors_by_half_of_each_last_digit(theta, by_theta):
    """Slight damage at 10 m: 5.16 + 0.6 − 0.2, give or take 0.005 + 0.05 + 0.05."""
    expected = (5.56 + 0.105) * (by_theta + 0.005 * abs(theta - 1)) - 5.56 * by_theta
    assert paper_formula().leeway(10, theta)[0, 0] == pytest.approx(expected)


def test_a_scenario_gets_the_papers_formula_or_its_own_for_the_measure():
    other = FLAT.model_copy(update={"measure": "PGV", "basis": ""})
    own = Fragility(formula="own", fitted=(other, FLAT))
    assert formula_of(own, "PGA").basis == "your own fit to twelve piers"
    assert formula_of(own, "PGV").basis == "your own fit to a family of piers"
    assert "left out" in formula_of(own, "PGA").band_cause
    assert "rounding" in formula_of(Fragility(), "PGA").band_cause
    with pytest.raises(InputError, match="has been fitted for SI"):
        formula_of(own, "SI")


@pytest.mark.parametrize(("log_median", "refused"), [(-0.5, True), (0.5, False), (25, True)])
def test_a_median_under_one_gal_or_beyond_all_shaking_is_refused(log_median, refused):
    formula = replace(fitted_formula(FLAT), log_median=np.tile([log_median, 0, 0, 1, 0], (4, 1)))
    assert formula.estimate(0.5, 0.5).refused == refused


def test_a_refusal_blames_only_the_input_that_is_not_above_zero():
    with pytest.raises(InputError, match=r"^θ \(theta\) must be a number above zero, not 0\."):
        paper_formula().curves(0.5, 0)


@pytest.mark.parametrize(("chance", "shown"), [(0, "0%"), (1, "100%"), (1.5, "150%")])
def test_a_chance_of_none_or_of_all_is_refused(chance, shown):
    with pytest.raises(InputError, match=f"not {shown}"):
        lookup(chance=chance)


def test_a_shaking_is_shown_in_the_unit_asked_for():
    assert Query("PGA", 1.0, "g").shown(0.6 * G) == pytest.approx(0.6)
    with pytest.raises(InputError, match=r"zero or more, not -30\."):
        lookup(gal=-30)


@pytest.mark.parametrize(("height", "ends"), [(10, [6, 18]), (7, [5, 18]), (30, [6, 32])])
def test_the_map_reaches_a_quarter_past_the_range_and_the_bridge_but_not_zero(height, ends):
    heights, thetas, _ = lookup(height=height).probability_map()
    assert heights[[0, -1]] == pytest.approx(ends)
    assert thetas[[0, -1]] == pytest.approx([0.4 / 2, 2.9])


def test_crossed_curves_say_by_how_much_a_chance_is_raised_or_which_median_is_overtaken():
    """At 2 the moderate curve is one deviation short, and the extensive one is at its median."""
    curves = Curves(np.array([0.1, 2 * math.exp(0.5), 2, 50]), np.full(4, 0.5))
    (raised,) = curves.crossing_cautions(2.0, "They")
    assert "moderate damage is raised by 34.1 percentage points" in raised
    (overtaken,) = curves.crossing_cautions(0.01, "They")
    assert "the median for moderate damage is above" in overtaken


def test_an_eras_strength_is_interpolated_in_height_and_says_what_it_assumes():
    """Half-way from 9 to 12 m in data/design_eras.toml."""
    strength = era_strength("1980", 10.5)
    assert strength.theta == pytest.approx((0.615 + 0.651) / 2)
    assert "(1.25% bars, 0.32% hoops), carrying one 30 m span of 500 kN/m" in strength.basis


def with_dispersion(*by_height):
    return replace(fitted_formula(FLAT), dispersion=np.tile([*by_height, 1, 0], (4, 1)))


@pytest.mark.parametrize(("dispersion", "refused"), [(0.049, True), (0.05, False)])
def test_a_dispersion_below_005_is_refused(dispersion, refused):
    """The rule is that of docs/methods/fragility.md."""
    assert with_dispersion(dispersion, 0, 0).estimate(10, 1).refused == refused


def test_a_dispersion_whose_height_factor_has_passed_zero_is_not_called_nearly_zero():
    """At 10 m it is 0.5 − 0.1 × 10."""
    with pytest.raises(InputError, match="falls to zero there"):
        with_dispersion(0.5, -0.1, 0).curves(10, 1)


@pytest.mark.parametrize("height", [0, math.inf])
def test_a_height_of_nothing_or_without_end_is_refused_as_such(height):
    with pytest.raises(InputError, match=f"^The height must be a number above zero, not {height}"):
        paper_formula().curves(height, 1)


def test_an_infinite_shaking_is_refused():
    with pytest.raises(InputError, match="zero or more, not inf"):
        lookup(gal=math.inf)


def test_unless_told_otherwise_the_inverse_is_for_one_chance_in_ten():
    """That is 1.2816 deviations below λ."""
    found = look_up(fitted_formula(FLAT), Strength(10, 1.0), Query("PGA", 1.0, "gal"))
    slight = found.to_json()["ranks"][0]
    assert slight["at_chance"] == pytest.approx(math.exp(5 - 1.2816 * 0.5), rel=1e-4)


@pytest.mark.parametrize(("gap", "words"), [(0.0049, "median for"), (0.0051, "raised by 0.5")])
def test_a_crossing_is_quantified_from_half_a_percentage_point(gap, words):
    """At its median the moderate curve gives ½, and the slight one ``gap`` less.

    The slight median is then only 0.6% above the moderate one, which is still remarked on.
    """
    slight = math.exp(-0.5 * stats.norm.ppf(0.5 - gap))
    curves = Curves(np.array([slight, 1, 20, 50]), np.full(4, 0.5))
    (only,) = curves.crossing_cautions(1.0, "They")
    assert words in only
