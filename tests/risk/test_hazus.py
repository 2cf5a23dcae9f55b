import csv
import math

import numpy as np
import pytest

from engine.risk import hazus
from engine.units import G

ALASKA, CALIFORNIA = 2, 6


@pytest.mark.parametrize(
    ("code", "spans", "longest", "expected"),
    [
        (302, 1, 151, (1, 1, 2)),
        (302, 1, 150, (3, 3, 4)),
        (106, 2, 30, (5, 6, 7)),
        (205, 2, 30, (8, 8, 9)),
        (204, 2, 30, (10, 10, 11)),
        (301, 2, 20, (12, 13, 14)),
        (301, 2, 19.9, (24, 25, 14)),
        (410, 2, 20, (15, 15, 16)),
        (402, 2, 10, (26, 27, 16)),
        (501, 2, 10, (17, 18, 19)),
        (606, 2, 30, (20, 20, 21)),
        (607, 2, 30, (22, 22, 23)),
        (401, 2, 30, (28, 28, 28)),
        (119, 2, 5, (28, 28, 28)),
    ],
)
def test_the_class_follows_the_type_the_spans_and_each_states_year(code, spans, longest, expected):
    found = hazus.class_of(
        state=[ALASKA, CALIFORNIA, ALASKA, CALIFORNIA],
        year=[1989, 1974, 1990, 1975],
        kind=code // 100,
        form=code % 100,
        spans=spans,
        longest_span=longest,
    )
    assert found.tolist() == [*expected, expected[-1]]
    assert set(hazus.seismic_twin(found)) == {expected[-1]}


def test_the_medians_are_those_of_pelicuns_library(shared):
    (path,) = (shared / "formats" / "hazus_bridge").iterdir()
    with path.open(encoding="utf-8") as file:
        theirs = {row["ID"]: row for row in csv.DictReader(file)}
    for number in hazus.CLASSES:
        row, curves = theirs[f"HWB.GS.{number}"], hazus.curves(number)
        for key, ours in (("Theta_0", curves.medians / G), ("Theta_1", curves.dispersions)):
            assert ours == pytest.approx([float(row[f"LS{i}-{key}"]) for i in (1, 2, 3, 4)])


def test_the_modifiers_by_hand():
    found = hazus.curves(10, spans=3, skew_degrees=60, sa10_over_sa03=0.2).medians / G
    factor = math.sqrt(0.5) * (1 + 0.33 / 3)
    assert found == pytest.approx([0.6 * 0.5, *(factor * np.array([0.9, 1.1, 1.5]))])
    assert hazus.curves(3, spans=1).medians == pytest.approx(hazus.curves(3).medians)
