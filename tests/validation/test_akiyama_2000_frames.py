import pytest

from engine.formats.scenario_file import examples
from engine.structure.bridge import Bridge, capacity
from engine.studies.equal_energy import dynamic_ratios
from engine.validation import akiyama_2000_frames
from tests.support.plain_column import UNIT_WEIGHT, PlainColumn


@pytest.mark.parametrize(("name", "printed"), [("bridge-a", 16.2e6), ("bridge-b", 23.7e6)])
def test_one_pier_has_the_strength_of_table_2(name, printed):
    pier = capacity(Bridge.of(examples()[name]), "longitudinal")
    assert pier.strength == pytest.approx(printed, rel=0.10)


@pytest.mark.parametrize(
    ("name", "depth", "width", "steel_mm2", "legs", "deck_mn", "height"),
    [
        ("bridge-a", 4.0, 6.0, 228 * 387.1, 10, 23.2, 14),
        ("bridge-b", 5.5, 7.0, 330 * 794.2, 13, 19.2, 28),
    ],
)
def test_its_strength_is_both_ends_moments_over_the_clear_height(
    name, depth, width, steel_mm2, legs, deck_mn, height
):
    confinement = 345 * 4 * 198.6e-6 / (0.1 * (width - 0.3) / (legs - 1))
    section = False, depth, width, 0.15, steel_mm2 / 1e6, 23.5, 345, confinement
    loads = deck_mn, deck_mn + UNIT_WEIGHT * depth * width * height
    moments = sum(PlainColumn(*section, load).ultimate()[0] for load in loads)
    pier = capacity(Bridge.of(examples()[name]), "longitudinal")
    assert pier.strength == pytest.approx(1e6 * moments / height, rel=0.02)


@pytest.mark.parametrize(
    ("name", "direction", "ratio"),
    [
        ("bridge-a", "longitudinal", 0.0033),
        ("bridge-a", "transverse", 0.0035),
        ("bridge-b", "longitudinal", 0.0037),
        ("bridge-b", "transverse", 0.0033),
    ],
)
def test_the_legs_give_the_tie_ratios_of_table_1(name, direction, ratio):
    section = Bridge.of(examples()[name]).section(direction)
    assert section.shear_steel / section.width == pytest.approx(ratio, abs=0.00006)


def test_alpha5_falls_with_the_period_as_in_eq_20():
    found = dynamic_ratios(examples()["bridge-b"])
    assert (found.mean[1:] < found.mean[:-1]).all()
    assert found.published[0] == pytest.approx(1.10 - 0.33 * 0.4)
    assert found.mean[-3] > found.own_mean > found.mean[-1]


@pytest.fixture(scope="module")
def rows():
    return akiyama_2000_frames.comparisons()


def test_the_fitted_periods_say_so_and_count_as_no_check(rows):
    """The flexibilities were chosen to give these periods, so agreement is no evidence."""
    fitted = [row for row in rows if row.quantity.endswith("along: period (s)")]
    assert [row.agrees for row in fitted] == [None, None]
    assert all(row.note.startswith("Fitted, so no evidence") for row in fitted)
    assert all(abs(row.difference) < 0.01 for row in fitted), "refit, or the note is untrue"


def test_every_row_agrees_or_says_why_not(rows):
    assert [row.agrees for row in rows if row.tolerance] == [True] * 6
    assert all(row.note and row.difference is not None for row in rows)
