"""Many records in one call give what each gives alone."""

from dataclasses import astuple

import numpy as np
import pytest

from engine.dynamics.failing import LANES, new_memory, shake, shake_again
from engine.motion import batches
from engine.motion.batches import Assigned, in_batches
from engine.motion.record import Record
from engine.motion.spectra import pseudo_accelerations, response_spectrum
from engine.scenario import Scenario
from engine.scenario.edits import edited
from engine.scenario.pier import DIRECTIONS
from engine.studies.assessment import damage
from engine.studies.assessment.damage import Structure
from engine.studies.assessment.ladders import sample_deviates

RANDOM = np.random.default_rng(4)
RECORDS = [
    Record("noise", dt, RANDOM.standard_normal(size))
    for dt, size in ((0.01, 400), (0.05, 90), (0.02, 3), (0.004, 900))
]


@pytest.mark.parametrize("cores", [1, 2, 16])
@pytest.mark.parametrize("steps", [[5], [10**7, 3, 3], [3, 3, 10**7], [3000] * 1000])
def test_batches_take_every_item_once_and_in_order(monkeypatch, cores, steps):
    monkeypatch.setattr(batches, "cores", lambda: cores)
    parts = in_batches(lambda part: range(len(steps))[part], np.array(steps))
    assert [item for part in parts for item in part] == list(range(len(steps)))
    assert max(sum(steps[i] for i in part) for part in parts) <= 400_000 + max(steps)


@pytest.mark.parametrize("period", [0.02, 0.3, 3.0])
def test_one_period_of_many_records_is_on_each_ones_spectrum(period):
    alone = [response_spectrum(each, period, 0.02).pseudo_acceleration[0] for each in RECORDS]
    assert pseudo_accelerations(RECORDS, period, 0.02) == pytest.approx(alone, rel=1e-9)


def test_runs_on_their_own_records_in_any_order_end_as_they_do_alone(monkeypatch):
    monkeypatch.setattr(batches, "BATCH_STEPS", (500, 1000))
    which = RANDOM.permutation(np.repeat([0, 1, 3], [LANES + 3, 1, LANES]))
    structure = Structure.of(Scenario(), "none", "longitudinal")
    deviates, scales = sample_deviates(1, which.size), np.geomspace(1, 60, which.size)
    bridge, _ = structure.sampled(deviates)
    together = np.array(astuple(shake(bridge, Assigned(RECORDS, which), scales)))
    _, memory = shake_again(
        bridge, Assigned(RECORDS, which), scales, new_memory(bridge, which.size)
    )
    for run, place in enumerate(which):
        one, _ = structure.sampled(deviates[:, [run]])
        alone, after = shake_again(one, RECORDS[place], scales[run], new_memory(one, 1))
        assert together[:, run] == pytest.approx(np.ravel(astuple(alone)))
        assert memory[run] == pytest.approx(after[0])
    assert len(set(together[0])) == which.size


@pytest.mark.parametrize(("shape", "runs"), [("circular", 1), ("rectangular", 2)])
def test_a_round_pier_is_shaken_once_and_its_seat_judged_both_ways(monkeypatch, shape, runs):
    scenario = edited(Scenario(), {"pier.shape": shape, "bearing.seat_length_m": 0.3})
    both = [Structure.of(scenario, "none", direction) for direction in DIRECTIONS]
    given = Assigned.in_turn(RECORDS[:1], 64), np.geomspace(5, 200, 64), sample_deviates(1, 64)
    apart, calls = np.array([each.part_states(*given) for each in both]), []
    monkeypatch.setattr(damage, "shake", lambda *a: calls.append(a) or shake(*a))
    assert damage.states_by_direction(both, *given).tolist() == apart.tolist()
    assert len(calls) == runs
    assert (apart[0, 2] != apart[1, 2]).any()
