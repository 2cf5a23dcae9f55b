"""The JMA scale as people write it, and its relation to velocity."""

import numpy as np
import pytest

from engine.errors import InputError
from engine.risk import jma_scale

SPELLINGS = {
    (6.0, 6.5): ["6+", "6強", "6-upper", "6 Upper", "６＋", "震度６強", "upper 6", "JMA 6 +", "6U"],
    (5.5, 6.0): ["6-", "6弱", "6-lower", "６－", "6−", "6ー", " intensity 6 (lower) "],
    (4.5, 5.0): ["5弱", "5-"],
    (6.5, 7.0): ["7", "７"],
    (3.5, 4.5): ["4"],
    (6.2, 6.2): ["6.2", "６．２", "6,2", "計測震度6.2"],
    (6.0, 6.0): ["6.0"],
}


def test_each_spelling_gives_its_range():
    for expected, texts in SPELLINGS.items():
        for text in texts:
            found = jma_scale.parse(text)
            assert (found.low, found.high) == expected, text


def test_a_bare_six_spans_both_classes_and_says_so():
    found = jma_scale.parse("6")
    assert (found.low, found.middle, found.high) == (5.5, 6.0, 6.5)
    assert "6+" in found.warnings[0]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("7+", "only 5 and 6"),
        ("4弱", "only 5 and 6"),
        ("9", "Mercalli"),
        ("VIII", "Mercalli"),
        ("8.1", "between 0 and"),
        ("nan", "not a JMA intensity"),
        ("-6", "not a JMA intensity"),
        ("", "A blank"),
    ],
)
def test_what_is_no_intensity_is_refused_with_its_cause(text, cause):
    with pytest.raises(InputError, match=cause):
        jma_scale.parse(text)


def test_a_value_is_rounded_to_two_decimals_and_then_cut():
    values = [-1.0, 4.494, 4.495, 5.154, 5.742, 5.996, 6.49, 6.5, 7.4]
    assert [jma_scale.reported(v) for v in values[1:6]] == [4.4, 4.5, 5.1, 5.7, 6.0]
    assert [jma_scale.class_of(v) for v in values] == [
        *("0", "4", "5 lower", "5 upper", "6 lower", "6 upper", "6 upper", "7", "7")
    ]


def test_velocity_follows_fujimoto_and_midorikawa():
    """At 1, 10 and 100 cm/s: 2.165; 2.002 + 2.603 − 0.213; 2.002 + 5.206 − 0.852."""
    assert jma_scale.intensity_of([0.01, 0.1, 1.0]) == pytest.approx([2.165, 4.392, 6.356])
    values = np.linspace(0, 7.5, 76)
    assert jma_scale.intensity_of(jma_scale.pgv_of(values)) == pytest.approx(values)
    assert (np.diff(jma_scale.intensity_of(np.geomspace(1e-4, 1e6, 5000))) >= 0).all()
