import numpy as np
import pytest
from hypothesis import given, settings, strategies as st

from engine.errors import InputError
from engine.risk.fragility import Curves, Query
from engine.risk.fragility_eras import era_of_year, era_theta
from engine.risk.fragility_formula import PAPER_MEASURES, paper_formula
from engine.risk.fragility_lookup import Strength, look_up
from engine.units import CM, GAL


def lookup(height, theta, measure="PGA", at=600, chance=0.1):
    query = Query(measure, at * GAL, "gal", chance=chance)
    return look_up(paper_formula(measure), Strength(height, theta), query)


@settings(max_examples=400)
@given(
    height=st.floats(0.1, 120) | st.floats(6, 18),
    theta=st.floats(0.01, 100) | st.floats(0.2, 3),
    measure=st.sampled_from(PAPER_MEASURES),
    at=st.floats(0, 1e300) | st.floats(0, 3000),
)
def test_any_lookup_gives_five_probabilities_or_a_reason(height, theta, measure, at):
    try:
        found = lookup(height, theta, measure, at).to_json()
    except InputError as error:
        assert not (6 <= height <= 18 and 0.5 <= theta <= 2)
        assert "It holds for heights of 6 to 18 m" in str(error)
        return
    assert min(found["state_probabilities"]) >= 0
    assert sum(found["state_probabilities"]) == pytest.approx(1, abs=1e-12)
    for rank in found["ranks"]:
        assert rank["exceedance_low"] <= rank["exceedance"] <= rank["exceedance_high"]


@pytest.mark.parametrize("measure", PAPER_MEASURES)
def test_no_state_is_negative_on_a_dense_grid(measure):
    estimate = paper_formula(measure).estimate(
        np.geomspace(0.1, 120, 80), np.geomspace(0.01, 100, 80)[:, np.newaxis]
    )
    shaking = np.geomspace(1e-3, 1e3, 50)[:, np.newaxis, np.newaxis]
    states = estimate.curves.state_probabilities(shaking)
    assert np.isnan(states[:, estimate.refused]).all()
    assert not (estimate.refused & ~estimate.extrapolated).any()
    assert states[:, ~estimate.refused].min() >= 0
    assert np.abs(states[:, ~estimate.refused].sum(axis=-1) - 1).max() < 1e-12


def test_a_very_strong_pier_is_refused_because_its_dispersion_vanishes():
    with pytest.raises(InputError, match=r"θ \(theta\) = 3.5: the dispersion ξ .* falls to zero"):
        lookup(10, 3.5)
    with pytest.raises(InputError, match="nearly zero"):
        lookup(10, 2.7)


def test_two_negative_factors_do_not_make_a_positive_dispersion():
    """For SI at 40 m and θ = 0.1, both factors of ξ for complete damage are below zero."""
    assert paper_formula("SI").estimate(40, 0.1).refused


def test_bad_bridges_in_an_array_are_flagged_and_spare_the_rest():
    heights = [10, 25, np.nan, -3, np.inf, 10, 10]
    estimate = paper_formula().estimate(heights, [1, 1, 1, 1, 1, 0, 3.5])
    assert estimate.refused.tolist() == [False, False, True, True, True, True, True]
    assert estimate.extrapolated[:2].tolist() == [False, True]
    assert estimate.curves.medians[0] == pytest.approx(paper_formula().curves(10, 1).medians)


@pytest.mark.parametrize(
    ("height", "theta", "warned"),
    [
        (6, 0.5, ""),
        (18, 2, ""),
        (5.9, 1, "height of 5.9"),
        (19, 1, "height of 19"),
        (10, 0.4, "understate"),
        (10, 2.1, "θ = 2.1"),
    ],
)
def test_warns_only_outside_the_fitted_range(height, theta, warned):
    cautions = " ".join(paper_formula().cautions(height, theta))
    assert warned in cautions
    assert bool(cautions) == bool(warned)


def test_crossed_curves_raise_the_lower_rank_and_say_so():
    """For SI at 18 m the extensive median is below the moderate one."""
    found = lookup(18, 1.0, "SI", 95)
    assert found.curves.medians[2] < found.curves.medians[1]
    own, exceedance = found.curves.lognormal(95 * CM), found.curves.exceedance(95 * CM)
    assert exceedance[1] == exceedance[2] == own[2] > own[1]
    assert "chance of moderate damage is raised" in found.warnings[0]
    assert lookup(10, 1.32).warnings == ()


@given(st.floats(6, 18), st.floats(0.5, 2), st.sampled_from(PAPER_MEASURES), st.floats(1e-5, 0.999))
def test_the_inverse_returns_the_asked_chance(height, theta, measure, chance):
    curves = paper_formula(measure).curves(height, theta)
    assert np.diag(curves.exceedance(curves.intensity_for(chance))) == pytest.approx(chance)


@pytest.mark.parametrize("height", [10, 18])
def test_rounding_leaves_the_leeway_of_half_of_each_last_digit(height):
    expected = 0.005 + 0.005 * height + 0.0005 * height**2
    assert paper_formula().leeway(height, 1.0)[0] == pytest.approx(expected)


def test_the_map_passes_through_the_lookup():
    found = lookup(12, 1.25)
    heights, thetas, chances = found.probability_map()
    here = chances[np.isclose(thetas, 1.25, atol=0.02).argmax(), np.isclose(heights, 12).argmax()]
    assert here == pytest.approx(found.curves.exceedance(600 * GAL)[2], abs=0.01)


def test_an_undetermined_rank_does_not_spoil_the_others():
    curves = Curves(np.array([1, 2, 3, np.nan]), np.array([0.5, 0.5, 0.5, np.nan]))
    assert curves.exceedance(2.0)[1] == 0.5
    assert np.isnan(curves.state_probabilities(2.0)).tolist() == [False] * 3 + [True] * 2


def test_a_year_takes_the_latest_code_before_it():
    years = [1930, 1979, 1980, 1994, 1995, 2020]
    assert era_of_year(years).tolist() == [1964, 1964, 1980, 1990, 1995, 1995]


def test_later_codes_are_stronger_at_every_height():
    thetas = era_theta(np.array([[1964], [1980], [1990], [1995]]), np.linspace(1, 40, 50))
    assert (np.diff(thetas, axis=0) > 0).all()
