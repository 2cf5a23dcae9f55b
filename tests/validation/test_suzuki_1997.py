"""Suzuki et al. (1997): its tables, and the findings of its section 6."""

import numpy as np
import pytest
from scipy.linalg import expm

from engine import published
from engine.formats.scenario_file import examples
from engine.risk.damage_indices import MODES, damage_index, state_values
from engine.risk.hazard import city_hazard
from engine.structure.bridge import Bridge, capacity
from engine.studies.lifetime import run
from engine.studies.lifetime.simulation import simulate
from engine.units import GAL
from engine.validation import suzuki_1997


def regressed(name, changes=()):
    return run(examples()[name].with_inputs(suzuki_1997.REGRESSIONS | dict(changes)))


def test_every_comparison_with_a_tolerance_agrees():
    rows = suzuki_1997.comparisons()
    assert [row.quantity for row in rows if row.agrees is False] == []
    assert sum(row.agrees is True for row in rows) == 30


def test_table_1_gives_hiroshima_another_multiplier_than_table_2():
    """4.61, as test_recalculated.py works it out, against the printed 3.05."""
    assert city_hazard("Hiroshima").doubling_multiplier(50) == pytest.approx(4.61, abs=0.01)


@pytest.mark.parametrize(
    ("name", "width", "depth", "bars", "hoops"),
    [
        ("suzuki-b2", 4.0, 1.7, 0.889, 0.096),
        ("suzuki-steel-before", 2.8, 2.8, 1.32, 0.071),
        ("suzuki-steel-after", 2.8, 2.8, 1.32, 0.645),
        ("suzuki-concrete-before", 2.5, 1.9, 1.54, 0.106),
        ("suzuki-concrete-after", 3.0, 2.4, 1.26, 0.258),
        ("suzuki-1990", 3.5, 3.0, 0.912, 0.073),
        ("suzuki-restoration", 3.7, 3.2, 0.810, 0.183),
    ],
)
def test_the_examples_have_the_sections_of_table_6(name, width, depth, bars, hoops):
    section = Bridge.of(examples()[name]).section("longitudinal")
    ratios = 100 * section.steel_area / section.area, 100 * section.shear_steel / section.width
    assert (section.width, section.depth, *ratios) == pytest.approx(
        (width, depth, bars, hoops), rel=0.002
    )


@pytest.mark.parametrize("name", suzuki_1997.TABLE_6)
def test_the_chain_is_within_0_03_of_whole_simulated_lives(name):
    result = regressed(name)
    assert simulate(result.outlook, result.suite.records, 4000, 1).gap < 0.03


@pytest.mark.parametrize("name", suzuki_1997.TABLE_6)
def test_the_chains_of_eq_2_and_3_are_as_close_but_for_the_simulations_own_error(name):
    """One chain for all classes of pier misses by up to 0.13."""
    result = run(examples()[name])
    direct = simulate(result.outlook, result.suite.records, 4000, 1)
    gaps = np.abs(direct.states[-1] - direct.chain)
    assert (gaps < 0.03 + direct.margins[-1]).all()
    assert gaps[:, -1].max() < 0.01


def test_tokyo_is_above_sendai_and_sendai_above_kyoto():
    """Fig. 3."""
    result = run(examples()["suzuki-b2"])
    indices = {city.hazard.name: city.states[1:] @ result.values for city in result.cities}
    assert (indices["Tokyo"] > indices["Sendai"]).all()
    assert (indices["Sendai"] > indices["Kyoto"]).all()


@pytest.mark.parametrize(
    "pair",
    [
        ("steel-before", "steel-after"),
        ("concrete-before", "concrete-after"),
        ("1990", "restoration"),
    ],
)
def test_each_jacket_and_the_restoration_design_lower_the_shear_damage(pair):
    """Figs. 4 and 5."""
    before, after = (run(examples()[f"suzuki-{name}"]).expected_index("shear") for name in pair)
    assert (after[1:] < before[1:] / 2).all()


def test_table_7_on_the_kobe_record(real_records):
    """Bending is within a factor of 2. Eq 7 gives far less shear damage than the paper's model."""
    rows = suzuki_1997.table_7(tuple(real_records.values()))
    assert len(rows) == len(MODES) * len(published.table("suzuki_1997")["kobe_indices"])
    assert all("uploaded JMA Kobe" in row.note for row in rows)
    assert all(0.5 < row.ours / row.reference < 2 for row in rows[::2])
    assert all(0 < row.ours < row.reference for row in rows[1::2])


def test_table_7_by_eq_2_and_3_has_the_papers_order_and_lower_values(real_records):
    rows = suzuki_1997.table_7_mechanical(tuple(real_records.values()))
    ours, paper = np.array([(row.ours, row.reference) for row in rows]).T.reshape(2, 3, 2, 2)
    assert (ours[:, 1] < ours[:, 0]).all()  # each jacket, and the restoration design
    assert (ours[..., 0] < paper[..., 0]).all()
    assert np.corrcoef(np.log(ours[..., 1].flat), np.log(paper[..., 1].flat))[0, 1] > 0.9


def mean_shear_strength(width, depth, height, bars, hoops):
    """Niwa's and the truss's, from a row of Table 6 in metres and per cent, and Table 3's MPa."""
    effective = depth - 0.12
    tension = bars / 2 * depth / effective
    niwa = 0.20 * (23.5 * tension) ** (1 / 3) * effective**-0.25 * (0.75 + 1.4 * effective / height)
    return (niwa + hoops / 100 * 343 / 1.15) * 1e6 * width * effective


def test_table_7s_shear_indices_are_eq_7_at_the_ductility_of_its_bending_indices(real_records):
    """The paper's own come from a cyclic shear model that we lack, and are not reproduced.

    The examples have Table 6's ratios to 0.2%, which λ^−3.40 makes 0.7%.
    """
    table_6 = {
        "suzuki-steel-before": (2.8, 2.8, 11.0, 1.32, 0.071),
        "suzuki-steel-after": (2.8, 2.8, 11.0, 1.32, 0.645),
        "suzuki-concrete-before": (2.5, 1.9, 9.5, 1.54, 0.106),
        "suzuki-concrete-after": (3.0, 2.4, 9.5, 1.26, 0.258),
        "suzuki-1990": (3.5, 3.0, 10.5, 0.912, 0.073),
        "suzuki-restoration": (3.7, 3.2, 10.5, 0.810, 0.183),
    }
    rows = suzuki_1997.table_7(tuple(real_records.values()))
    for (name, pier), bending, shear in zip(table_6.items(), rows[::2], rows[1::2], strict=True):
        ductility = (bending.ours + 0.742) / 0.608  # eq 6
        flexural = capacity(Bridge.of(examples()[name]), "longitudinal").strength
        ratio = mean_shear_strength(*pier) / flexural  # eq 5
        assert shear.ours == pytest.approx(ratio**-3.40 * (0.12 * ductility - 0.065), rel=0.007)


def test_the_chain_matches_single_earthquakes_integrated_over_the_hazard():
    """No matrices and no chain, so the gap to the paper's Fig. 4 does not come from them."""
    result = regressed("suzuki-steel-before", {"dynamics.damping_at": "uncracked"})
    records, edges = result.suite.records, np.geomspace(50, 6000, 51) * GAL
    levels = np.tile(np.sqrt(edges[:-1] * edges[1:]), len(records))
    ductility = result.outlook.pier.shake(records, np.repeat(range(len(records)), 50), levels)[0]
    rates = np.tile(-np.diff(city_hazard("Sendai").rate(edges)), len(records)) / len(records)

    def exceeded(indices, factor=1):
        reached = damage_index("flexure", factor * ductility, 1) > np.reshape(indices, (-1, 1))
        return 1 - np.exp(-100 * reached @ rates)

    final = result.final("flexure")
    assert [1 - final[0], final[-1]] == pytest.approx(exceeded([0.25, 1]), rel=0.08)
    uncapped = [0.05 * exceeded(np.arange(0.025, 40, 0.05), factor).sum() for factor in (1, 3)]
    assert uncapped == pytest.approx([0.11, 0.8], rel=0.1)


def test_the_papers_own_matrix_stays_far_below_1_when_state_v_is_capped():
    matrix = np.array(published.table("suzuki_1997")["printed_matrix"])
    matrix /= matrix.sum(axis=1, keepdims=True)
    ruin = np.tile(np.eye(5)[-1], (5, 1))
    above_300, above_500 = city_hazard("Sendai").rate(np.array([300, 500]) * GAL)
    moves = (above_300 - above_500) * matrix + above_500 * ruin - above_300 * np.eye(5)
    assert expm(100 * moves)[0] @ state_values(1.125) == pytest.approx(0.42, abs=0.005)
