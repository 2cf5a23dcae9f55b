"""Karim and Yamazaki. test_recalculated.py works out the values that the paper does not print."""

import numpy as np
import pytest

from engine.validation.karim_yamazaki import comparisons


@pytest.fixture(scope="module")
def rows(real_records):
    return comparisons(tuple(real_records.values()))


def chosen(rows, *words):
    found = [row for row in rows if all(word in row.quantity for word in words)]
    assert found
    return found


def test_the_lookup_matches_the_recalculated_values():
    assert [row.agrees for row in chosen(comparisons(), "Lookup at")] == [True] * 8


def test_the_printed_coefficients_give_medians_above_table_three(rows):
    gaps = [row.difference for row in chosen(rows, "Lookup:", "median")]
    assert (len(gaps), round(min(gaps), 3), round(max(gaps), 2)) == (12, 0.005, 0.18)


def test_the_simulation_matches_the_recalculated_values_on_real_records(rows):
    medians, dispersions = (
        chosen(rows, "Pier of 0.5 s", kind) for kind in ("median", "dispersion")
    )
    assert len(medians) == len(dispersions) == 12
    assert max(abs(row.difference) for row in medians) < 0.05
    assert max(abs(row.ours - row.reference) for row in dispersions) < 0.05


@pytest.mark.parametrize(("measure", "expected"), [("PGA", (1.6, 1.9)), ("PGV", (1.1, 1.5))])
def test_the_example_pier_differs_from_table_three_as_the_manual_reports(rows, measure, expected):
    ratios = [1 + row.difference for row in chosen(rows, f"Example pier: {measure}", "median")]
    assert np.array([min(ratios), max(ratios)]) == pytest.approx(expected, rel=0.05)


def test_pga_and_si_together_predict_damage_best_as_in_the_paper(rows):
    (row,) = chosen(rows, "best predict")
    assert row.ours == row.reference
