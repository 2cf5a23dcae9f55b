"""The table of typical piers behaves as a bridge engineer would expect."""

import numpy as np
import pytest
from scipy.stats import norm

from engine import published
from engine.errors import InputError
from engine.risk.fragility import unit_of
from engine.risk.typical_curves import (
    code_shares,
    finished_under,
    outside_heights,
    typical_curves,
    typical_range,
)
from engine.risk.typical_table import MEASURES, codes, mixed

YEARS = np.arange(1960, 2021)[:, np.newaxis]
HEIGHTS = np.append(np.geomspace(2, 50, 23), np.nan)
CLOSED = 2


def shakings(measure):
    """From barely felt to beyond any record, on an axis before the years and heights."""
    low, high = (20, 3000) if measure in ("PGA", "Sa1") else (2, 300)
    return unit_of(measure) * np.geomspace(low, high, 12)[:, np.newaxis, np.newaxis]


def no_more(chances, others):
    """Curves of different slopes must cross somewhere: here only where damage is certain."""
    return ((chances <= others * (1 + 1e-9)) | (others > 0.998)).all()


@pytest.mark.parametrize("jacketed", [False, True])
@pytest.mark.parametrize("measure", MEASURES)
def test_a_newer_bridge_is_never_worse(measure, jacketed):
    chances = typical_curves(YEARS, HEIGHTS, measure, jacketed).exceedance(shakings(measure))
    assert no_more(chances[:, 1:], chances[:, :-1])


@pytest.mark.parametrize("measure", MEASURES)
def test_a_jacket_never_harms_and_mends_an_old_pier(measure):
    years = np.append(YEARS, np.nan)[:, np.newaxis]
    bare, jacketed = (typical_curves(years, HEIGHTS, measure, each) for each in (False, True))
    assert no_more(jacketed.exceedance(shakings(measure)), bare.exceedance(shakings(measure)))
    assert jacketed.medians[-2] == pytest.approx(bare.medians[-2])  # the newest gain nothing
    old = [typical_curves(1965, 10, measure, each).medians[CLOSED] for each in (False, True)]
    assert old[1] > 1.5 * old[0]


@pytest.mark.parametrize("measure", MEASURES)
def test_curves_are_smooth_in_height_and_near_the_assessed_ones(measure):
    heights = published.table("typical_piers")["heights_m"]
    for code in codes():
        year = finished_under(code)
        fine = np.log(typical_curves(year, np.geomspace(3, 40, 200), measure).medians)
        assert (np.abs(np.diff(np.sign(np.diff(fine[:, CLOSED])))) > 0).sum() <= 2
        assert np.abs(np.diff(fine, axis=0)).max() < 0.03
        stored = published.table("typical_curves")[str(code)]["as_built"][measure]["median"]
        found = typical_curves(year, heights, measure).medians / unit_of(measure)
        assert found == pytest.approx(np.array(stored), rel=0.1)


def test_a_bridge_is_finished_one_to_five_years_after_its_design():
    assert code_shares([1971, 1972, 1976, 1982, 2005]) == pytest.approx(
        np.array(
            [
                [1, 0, 0, 0, 0],
                [0.8, 0.2, 0, 0, 0],
                [0, 1, 0, 0, 0],
                [0, 0.6, 0.4, 0, 0],
                [0, 0, 0, 0, 1],
            ]
        )
    )
    stated = code_shares(finished_under([1956, 1971, 1980, 1990, 1996, 2012]))
    assert stated == pytest.approx(np.eye(5)[[0, 1, 2, 3, 4, 4]])


def test_what_is_unknown_widens_the_answer():
    def spread(year, height):
        strong, weak = typical_range(year, height, "PGV")
        return strong.medians[CLOSED] / weak.medians[CLOSED]

    old, unknown, new = typical_curves([1965, np.nan, 2005], 8, "PGV").medians[:, CLOSED]
    assert old < unknown < new
    assert spread(np.nan, 8) > max(spread(year, 8) for year in (1965, 1985, 2005))
    assert spread(1985, np.nan) > spread(1985, 8)
    assert spread(1982, 8) > max(spread(1979, 8), spread(1985, 8))


def test_the_range_lies_about_the_typical_pier():
    years = np.append(YEARS, np.nan)[:, np.newaxis]
    strong, weak = typical_range(years, HEIGHTS, "PGA")
    typical = typical_curves(years, HEIGHTS, "PGA")
    assert (weak.medians <= typical.medians).all() and (typical.medians <= strong.medians).all()


def test_a_mixture_keeps_its_median_and_its_foot():
    centres, spreads, shares = np.array([0.0, 1.0]), np.array([0.4, 0.5]), np.array([3.0, 1.0])
    centre, spread = mixed(centres, spreads, shares)
    for chance in (0.05, 0.5):
        at = norm.ppf(chance, centre, spread)
        assert norm.cdf(at, centres, spreads) @ shares / 4 == pytest.approx(chance, abs=1e-5)


def test_heights_beyond_the_table_take_the_nearest_and_are_flagged():
    heights = [1, 3, 40, 90, np.nan]
    assert outside_heights(heights).tolist() == [True, False, False, True, False]
    medians = typical_curves(1972, heights, "Sa1").medians
    assert medians[[0, 3]] == pytest.approx(medians[[1, 2]])
    assert typical_curves([], [], "PGA").medians.shape == (0, 4)
    with pytest.raises(InputError, match="PGD"):
        typical_curves(1972, 10, "PGD")


def test_the_gap_to_kobes_counts_is_as_the_page_says():
    """Of Route 3's piers, 15% lost much of their capacity or worse, and 6.8% collapsed."""
    shaken = {"PGA": 9.80665 * np.linspace(0.4, 0.8, 41), "PGV": np.linspace(0.5, 1.3, 41)}
    found = [typical_curves(1969, 12, m).exceedance(x).mean(axis=0)[2:] for m, x in shaken.items()]
    assert np.array(found) == pytest.approx(np.array([[0.21, 0.15], [0.39, 0.29]]), abs=0.01)
