"""The ladders, climbed by a stand-in bridge that fails at known shaking."""

from dataclasses import dataclass, field
from types import SimpleNamespace

import numpy as np
import pytest
from scipy import stats

from engine.motion.record import Record
from engine.studies.assessment import ladders
from engine.studies.assessment.ladders import Ladder, as_recorded, climb, ladders_of
from engine.units import GAL, G
from tests.studies.assessment.handmade import RECORD, STEP, ladder


@dataclass(eq=False)
class Brittle:
    """Its seat reaches each rank at a PGA in m/s², whatever is drawn. It notes what is drawn."""

    capacities: tuple
    drawn: list = field(default_factory=list)
    kind = "fixed"
    pier = SimpleNamespace(period=0.02, strength=0.4, weight=1.0)
    bearing = SimpleNamespace(yield_coefficient=0.6)

    def part_states(self, record, scales, deviates):
        self.drawn.append(dict(zip(scales.tolist(), deviates.T.tolist(), strict=True)))
        seat = np.searchsorted(self.capacities, record.pga * scales)
        return np.array([0 * seat, 0 * seat, seat])

    @property
    def draws(self):
        return {scale: draw for block in self.drawn for scale, draw in block.items()}


def records(*peaks):
    return tuple(Record("spike", 0.01, np.array([0.0, peak, 0.0])) for peak in peaks)


def test_a_rungs_state_is_the_worst_of_any_part_in_either_direction():
    along, across = [[0, 1, 0], [0, 0, 2], [0, 0, 0]], [[0, 0, 1], [0, 0, 0], [0, 0, 4]]
    subject = Ladder(np.log([1.0, 2, 3]), np.array([along, across]))
    assert subject.states.tolist() == [0, 1, 4]
    assert subject.reached.tolist() == [[0, 0, 0, 0], [1, 0, 0, 0], [1, 1, 1, 1]]
    assert subject.lower_scales == pytest.approx(np.array([1, 2, 3]) / np.exp(STEP) ** 0.5)


@pytest.mark.parametrize(
    ("along", "across", "shares"),
    [
        ([[2, 3, 4], [2, 2, 3], [0, 0, 4]], [[0, 0, 0]] * 3, [1, 0, 0]),
        ([[2, 3, 4], [2, 2, 3], [0, 0, 4]], [[0, 0, 0], [0, 0, 0], [0, 4, 4]], [0.5, 0, 0.5]),
        ([[0, 1, 2]] * 3, [[0, 0, 0]] * 3, [0, 0, 0]),
    ],
    ids=["the pier alone", "the pier and the seat at once", "never closed"],
)
def test_the_parts_that_first_close_the_road_share_the_blame(along, across, shares):
    assert Ladder(np.arange(3.0), np.array([along, across])).closed_by.tolist() == shares


@pytest.mark.parametrize(
    ("states", "foot", "top"),
    [
        ((0, 0, 0, 0, 1, 3, 4, 4, 4, 4), True, True),
        ((0, 0, 0, 1, 4, 4, 4, 4, 4), False, True),
        ((0, 0, 0, 0, 3, 4, 4, 4), True, False),
    ],
)
def test_an_end_is_sure_after_four_like_rungs(states, foot, top):
    subject = ladder(states=states)
    assert (subject.is_sure_at_foot, subject.is_sure_at_top) == (foot, top)


@pytest.mark.parametrize("capacities", [(4, 6, 8, 10), (0.01, 0.02, 9, 10), (4, 6, 8, 400)])
def test_a_ladder_rises_evenly_from_four_undamaged_runs_to_four_collapses(capacities):
    found = climb([Brittle(capacities)], RECORD, [1])
    shaking = 2 * np.exp(found.log_scales)
    assert np.diff(found.log_scales) == pytest.approx(STEP)
    assert found.states.tolist() == [sum(pga > each for each in capacities) for pga in shaking]
    assert 4 <= (found.states == 0).sum() < 4 + 32
    assert 4 <= (found.states == 4).sum() < 4 + 32


@pytest.mark.parametrize("peak", [0.02, 2, 50])
def test_scaling_stops_within_a_block_of_a_tenth_of_a_gal_and_of_100_g(peak):
    found = climb([Brittle((0, 1, 2, np.inf))], *records(peak), [1])
    foot, top = np.log(peak) + found.log_scales[[0, -1]]
    assert -32 < (foot - np.log(0.1 * GAL)) / STEP < 1
    assert -1 < (top - np.log(100 * G)) / STEP < 32


def test_two_bridges_meet_the_same_rungs_and_draws():
    weak, strong = Brittle((0.01, 1, 2, 3)), Brittle((4, 6, 8, 10))
    strong.pier = SimpleNamespace(period=0.02, strength=0.55, weight=1.0)
    for bridge in (weak, strong):
        climb([bridge], RECORD, [1])
    shared = weak.draws.keys() & strong.draws.keys()
    assert len(shared) > 16
    assert all(weak.draws[scale] == strong.draws[scale] for scale in shared)


def test_the_draws_are_six_independent_standard_normals_cut_at_three():
    bridge = Brittle((4, 6, 8, 10))
    ladders_of((bridge,), records(2), 1)
    draws = np.array(list(bridge.draws.values()))
    quantiles = np.array([0.05, 0.25, 0.5, 0.75, 0.95])
    assert (draws.min(), draws.max()) == (-3, 3)
    for column in draws.T:
        below = (column[:, np.newaxis] < stats.norm.ppf(quantiles)).mean(axis=0)
        assert below == pytest.approx(quantiles, abs=0.02)
    assert np.corrcoef(draws.T) == pytest.approx(np.eye(6), abs=0.1)


def test_each_ladder_alone_spreads_every_variable_over_both_sides_of_its_median():
    bridge = Brittle((4, 6, 8, 10))
    climb([bridge], RECORD, [1])
    above = (np.array(list(bridge.draws.values())) > 0).mean(axis=0)
    assert above == pytest.approx([0.5] * 6, abs=0.15)


@pytest.mark.parametrize(("count", "repeats"), [(3, 22), (32, 2), (64, 1)])
def test_a_small_suite_is_repeated_to_make_64_ladders_with_rungs_of_their_own(count, repeats):
    peaks = np.geomspace(0.5, 5, count)
    groups = ladders_of((Brittle((4, 6, 8, 10)),), records(*peaks), 1)
    assert [len(group) for group in groups] == [repeats] * count
    for peak, group in zip(peaks, groups, strict=True):
        for each in group:
            assert ((each.states == 4) == (peak * np.exp(each.log_scales) > 10)).all()
    offsets = {round(each.log_scales[0] % STEP, 9) for group in groups for each in group}
    assert len(offsets) == count * repeats


def test_a_record_at_its_own_strength_gives_the_state_of_the_weaker_direction():
    directions = Brittle((4, 6, 8, 10)), Brittle((1, 7, 7.5, 7.8))
    shares, samples = as_recorded(directions, records(0.5, 2, 6.5), 1)
    assert shares.tolist() == np.eye(5)[:3].tolist()
    assert samples == 22 * 32


@pytest.mark.parametrize("seed", range(4))
def test_no_two_variables_keep_step_up_a_ladder(seed):
    bridge = Brittle((0, 1, 2, np.inf))
    climb([bridge], RECORD, [seed])
    ranks = stats.spearmanr(list(bridge.draws.values())).statistic
    assert ranks == pytest.approx(np.eye(6), abs=0.2)


def first_rung(monkeypatch, *bridges):
    """Of the first block run, if the spectrum is 2.5 times the record's 2 m/s² at every period."""
    monkeypatch.setattr(ladders, "pseudo_accelerations", lambda *_: np.array([5.0]))
    climb(bridges, RECORD, [1])
    return np.log(min(bridges[0].drawn[0])) // STEP


def yielding_at(coefficient, kind="fixed"):
    bridge = Brittle((4, 6, 8, 10))
    bridge.kind = kind
    bridge.pier = SimpleNamespace(period=0.5, strength=5e6 * coefficient, weight=5e6)
    return bridge


@pytest.mark.parametrize(
    ("coefficients", "kind", "limit_g"),
    [
        ([0.4], "fixed", 0.4),
        ([0.9], "fixed", 0.6),
        ([0.9, 0.2], "fixed", 0.2),
        ([0.4], "isolator", 0.8),
    ],
    ids=["the pier", "the bearings", "the weaker direction", "twice the pier's when isolated"],
)
def test_a_climb_starts_at_a_quarter_of_the_first_limit(monkeypatch, coefficients, kind, limit_g):
    """A poor start gives the same curves, but from more blocks of time histories."""
    found = first_rung(monkeypatch, *(yielding_at(each, kind) for each in coefficients))
    assert found == np.log(limit_g * G / 5 / 4) // STEP


def test_a_climb_starts_a_block_below_100_g_at_the_highest(monkeypatch):
    found = first_rung(monkeypatch, yielding_at(1000, "isolator"))
    assert found == np.log(100 * G / 2) // STEP - 32
