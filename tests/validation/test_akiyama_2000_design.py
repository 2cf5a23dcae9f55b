import pytest

from engine.studies import design
from engine.validation import akiyama_2000_design
from tests.support import design_check
from tests.support.buildable import diverse_bridge


@pytest.fixture(scope="module")
def rows():
    return {row.quantity: row for row in akiyama_2000_design.comparisons()}


def test_the_three_portal_optima_match_the_recalculated_ones(rows):
    """test_recalculated.py works them out."""
    weights = [row.ours for name, row in rows.items() if name.startswith("Portal")]
    assert weights == pytest.approx([3657, 3802, 4140], rel=0.005)


@pytest.mark.parametrize(("bridge", "beta"), [("Bridge A", 1.67), ("Bridge B", 1.26)])
def test_optimising_lowers_the_strength_and_its_ratio_as_in_section_4_1(rows, bridge, beta):
    for quantity in ("W (MN)", "γ"):
        before = rows[f"{bridge} as designed: {quantity}"]
        assert rows[f"{bridge} optimised for β = {beta}: {quantity}"].ours < before.ours


@pytest.mark.parametrize("bridge", ["Bridge A", "Bridge B"])
def test_a_wide_alpha4_leaves_ductility_in_the_way_as_in_section_4_3(rows, bridge):
    row = rows[f"{bridge}: highest β when α4 has a COV of 40%"]
    assert row.ours < 1 / 0.4
    assert "ductility along" in row.note
    assert "most hoops" in row.note


@pytest.mark.parametrize(
    ("bridges", "number"),
    [
        *((design_check.varied_scenario, number) for number in range(20)),
        *((diverse_bridge, number) for number in (2, 4, 6, 11)),
    ],
)
def test_an_optimum_is_safe_under_independent_sampling_and_none_is_cheaper(bridges, number):
    result = design.run(bridges(number))
    best, trial = result.optimum, result.after.trial
    assert best.feasible
    assert best.converged
    assert design_check.monte_carlo_beta(result.problem, trial, 200_000) > best.target - 0.03
    count = 7 if result.problem.framed else 18
    rival = design_check.safest_at_cost(
        result.problem, result.goal, 0.99 * best.value, trial.steel, count
    )
    assert rival < best.target
