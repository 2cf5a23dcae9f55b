"""The stored curves of typical piers are those that the assessment gives today."""

import numpy as np
import pytest

from engine import published
from engine.risk.fragility import unit_of
from engine.risk.typical_curves import finished_under, typical_curves
from engine.risk.typical_table import stored_stocks
from engine.studies.typical_stock import assessed_cell

HEIGHTS = published.table("typical_piers")["heights_m"]
STALE = "Run python -m scripts.typical_curves"


def check(code, state, height):
    """A few runs on the edge of a limit may end otherwise on another processor."""
    for measure, cell in assessed_cell(code, height, state == "jacketed").items():
        stored = published.table("typical_curves")[str(code)][state][measure]
        for name, values in cell._asdict().items():
            assert stored[name][HEIGHTS.index(height)] == pytest.approx(values, rel=0.01), STALE


def test_a_stored_cell_is_recomputed():
    check(1971, "as_built", 12)


def test_a_height_between_the_stored_ones_agrees_with_its_own_assessment():
    own = assessed_cell(1980, 14.5)["PGV"]
    read = typical_curves(finished_under(1980), 14.5, "PGV")
    assert np.array(read.medians) / unit_of("PGV") == pytest.approx(own.median, rel=0.1)


@pytest.mark.thorough
@pytest.mark.parametrize(("code", "state"), stored_stocks())
def test_every_stored_cell_is_recomputed(code, state):
    for height in HEIGHTS:
        check(code, state, height)
