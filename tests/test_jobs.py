"""Cancelling, taking turns, the one pool and the estimates. No test reads a clock."""

import logging
import threading
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress

import numpy as np
import pytest

from engine import jobs, turns
from engine.caching import kept_property, stage
from engine.dynamics import response
from engine.dynamics.systems import Oscillator, TwoMass
from engine.errors import InputError
from engine.formats.inventory import read_inventory
from engine.motion.suites import built_in_suite, suite_of
from engine.parallel import thread_map
from engine.scenario import Scenario
from engine.scenario.edits import edited
from engine.studies.portfolio.piers import strengths
from engine.studies.portfolio.screening import screen
from engine.studies.portfolio.shaking import Level
from engine.studies.portfolio.simulation import Setting, Simulation
from ui.studies import RUNNABLE, question

PATIENCE_S = 60
HEAVY_S = 10
STIFF = {"motions.count": 1000, "pier.height_m": 2.0, "pier.carried_weight_kn": 100.0}


def as_job(work, **settings):
    with jobs.running(jobs.Job("test", **settings)):
        return work()


@pytest.fixture
def threads():
    with ThreadPoolExecutor(8) as pool:
        yield pool


@pytest.fixture
def never_light(monkeypatch):
    monkeypatch.setattr(jobs.Job, "is_light", False)


def test_a_cancelled_map_starts_no_more_items():
    begun = []
    with pytest.raises(jobs.Cancelled):
        as_job(lambda: thread_map(begun.append, range(1000)), wanted=lambda: len(begun) < 10)
    assert 10 <= len(begun) <= 10 + jobs.cores()


def test_nested_maps_of_many_jobs_share_one_pool(threads, never_light):
    helpers = set()

    def cell(row, column):
        helpers.add(threading.current_thread().name)
        return row * column

    def table():
        return thread_map(lambda i: thread_map(lambda j: cell(i, j), range(30)), range(30))

    for found in [threads.submit(as_job, table) for _ in range(8)]:
        assert found.result(PATIENCE_S) == np.outer(range(30), range(30)).tolist()
    assert len(helpers) <= 8 + jobs.cores()


def test_the_first_items_error_is_raised_though_a_later_one_fails_sooner(monkeypatch):
    monkeypatch.setattr(jobs, "cores", lambda: 2)
    later = threading.Event()

    def fail(item):
        later.set() if item else later.wait(PATIENCE_S)
        raise InputError(f"item {item}")

    with pytest.raises(InputError, match="item 0"):
        thread_map(fail, [0, 1])


def test_a_job_gets_its_share_of_the_cores(monkeypatch):
    monkeypatch.setattr(jobs, "cores", lambda: 8)
    monkeypatch.setattr(jobs, "TURNS", turns.Turns(4))
    assert as_job(jobs.threads_allowed) == 8
    for other in "abc":
        jobs.TURNS.take(other)
    assert as_job(jobs.threads_allowed) == 2


def test_a_visitor_who_waits_for_a_cancelled_stage_computes_it_afresh(threads):
    inside, waiting, runs = threading.Event(), threading.Event(), []

    @stage(size=1)
    def answer():
        runs.append(1)
        inside.set()
        waiting.wait(PATIENCE_S)
        jobs.checkpoint()
        return 42

    first = threads.submit(as_job, answer, wanted=lambda: not waiting.is_set())
    inside.wait(PATIENCE_S)
    second = threads.submit(as_job, answer, watch=lambda job: waiting.set())
    assert second.result(PATIENCE_S) == 42 == answer()
    assert isinstance(first.exception(), jobs.Cancelled) and len(runs) == 2


def test_a_visitor_can_leave_while_waiting_for_anothers_stage(threads):
    inside, finish, asked = threading.Event(), threading.Event(), []

    @stage(size=1)
    def answer():
        inside.set()
        return finish.wait(PATIENCE_S)

    first = threads.submit(as_job, answer)
    inside.wait(PATIENCE_S)
    with pytest.raises(jobs.Cancelled):
        as_job(answer, wanted=lambda: asked.append(1) or len(asked) < 3)
    assert not first.done()
    finish.set()
    assert first.result(PATIENCE_S)


def test_two_visitors_do_not_queue_at_one_kept_property(threads):
    both = threading.Barrier(2, timeout=5)

    class Result:
        @kept_property
        def advice(self):
            return both.wait()

    assert sorted(threads.map(lambda _: Result().advice, range(2))) == [0, 1]


class TestTurns:
    now = 0.0

    @pytest.fixture
    def queue(self):
        return turns.Turns(1, lambda: self.now)

    def test_first_come_is_first_served(self, queue):
        assert [queue.take(job) for job in "abc"] == [True, False, False]
        queue.leave("a")
        assert [queue.take(job) for job in "cb"] == [False, True]

    def test_a_long_or_stuck_job_gives_way_to_a_newcomer(self, queue):
        assert queue.take("long") and not queue.take("new")
        self.now = 1.01 * turns.USUAL_S
        assert not queue.take("long") and queue.take("new")

    def test_one_who_waits_for_anothers_work_does_not_queue_twice(self, queue):
        assert queue.take("first") and not queue.take("owner") and not queue.take("last")
        queue.step_aside("first")
        assert queue.take("owner") and queue.others("owner") == 1
        self.now = 0.1
        assert not queue.take("first")
        queue.leave("owner")
        assert [queue.take(job) for job in ("last", "first")] == [False, True]

    def test_one_who_waited_long_finishes_in_one_turn_but_gets_only_one_such(self, queue):
        for length in (turns.LONGEST_S, turns.SHORTEST_S):
            assert queue.take("other") and not queue.take("patient")
            self.now += 100
            assert queue.take("patient")
            self.now += 0.99 * length
            assert queue.holds("patient")
            self.now += 0.02 * length
            assert not queue.holds("patient")


def test_light_work_never_queues_and_a_queued_job_can_be_cancelled(monkeypatch):
    monkeypatch.setattr(jobs, "TURNS", turns.Turns(0))
    lookup = question("fragility_lookup")
    lookup.compute(Scenario(), ())
    changed = edited(Scenario(), {"pier.height_m": 11.3})
    as_job(lambda: lookup.compute(changed, ()), wanted=lambda: not jobs.TURNS.others(None))
    with pytest.raises(jobs.Cancelled):
        as_job(
            lambda: thread_map(lambda _: sum(range(10**5)), range(10**4), threads=1),
            wanted=lambda: not jobs.TURNS.others(None),
        )
    assert not jobs.TURNS.others(None)


def test_a_long_run_is_the_same_in_pieces(monkeypatch):
    spring = Oscillator(0.1, 0.2, hysteresis="takeda")
    system, records = TwoMass(spring, Oscillator(0.3, 0.1), 0.8), built_in_suite(10)[:2]
    whole = response.respond(system, records, [1.0, 3.0]).pier
    monkeypatch.setattr(response, "STEPS_AT_ONCE", 500)
    pieces = response.respond(system, records, [1.0, 3.0]).pier
    assert whole.ductility.max() > 2
    assert pieces.energy_ductility == pytest.approx(whole.energy_ductility, rel=1e-6)
    assert pieces.residual_ductility == pytest.approx(whole.residual_ductility, abs=1e-6)


def test_the_first_of_equal_rounds_speaks_for_all():
    shares = []

    def part(_):
        jobs.expect(lambda: 6.0)
        jobs.checkpoint(3.0)
        shares.append(jobs.current().share)

    with pytest.raises(jobs.NeedsConsent) as heavy:
        as_job(lambda: jobs.each(part, range(4)), allowance_s=HEAVY_S)
    assert heavy.value.seconds == 24 and not shares
    as_job(lambda: jobs.each(part, range(4)))
    assert shares == [1 / 8, 3 / 8, 5 / 8, 7 / 8]


def test_small_parts_cannot_add_up_without_end():
    job = jobs.Job("test", allowance_s=HEAVY_S)
    with pytest.raises(jobs.NeedsConsent), jobs.running(job):
        for _ in range(100):
            jobs.expect(lambda: 6.0)
    assert job.begun_s == 24


def everything(study, scenario):
    asked = question(study)
    result = asked.compute(scenario, ())
    return asked.summarise(result), asked.advice(result)


@pytest.mark.parametrize(
    ("study", "changes"),
    [("lifetime", {"lifetime.samples": 1000, "lifetime.bands_per_decade": 20}), ("fragility", {})],
)
def test_a_product_of_allowed_inputs_asks_before_it_starts(study, changes):
    job = jobs.Job("test", allowance_s=HEAVY_S)
    with pytest.raises(jobs.NeedsConsent), jobs.running(job):
        everything(study, edited(Scenario(), STIFF | changes))
    assert job.done_s < HEAVY_S / 10


def test_a_long_inventory_asks_before_it_is_simulated():
    rows = "".join(f"{8 + step / 100},1.2\n" for step in range(600))
    found = strengths(read_inventory(f"height_m,theta\n{rows}".encode(), "bridges.csv"))
    simulation = Simulation(Setting.of(Scenario(), suite_of(Scenario())))
    with pytest.raises(jobs.NeedsConsent):
        as_job(lambda: screen(found, Level(6.0), simulation), allowance_s=HEAVY_S)
    assert not simulation.done


def test_work_started_by_its_own_button_leaves_the_allowance_whole():
    with jobs.running(jobs.Job("test", allowance_s=HEAVY_S)):
        with jobs.consented():
            jobs.expect(lambda: 100.0)
        jobs.expect(lambda: 1.0)
        with pytest.raises(jobs.NeedsConsent):
            jobs.expect(lambda: 11.0)


def test_no_ordinary_study_comes_near_asking():
    scenario = edited(Scenario(), {"pier.height_m": 9.37})
    with jobs.running(jobs.Job("test", allowance_s=HEAVY_S / 4)) as job:
        for study in RUNNABLE:
            everything(study, scenario)
    assert job.begun_s > 0


def test_the_estimate_counts_the_steps_that_are_then_run():
    scenario = edited(Scenario(), {"pier.height_m": 4.1, "motions.count": 20})
    with jobs.running(jobs.Job("test")) as job:
        question("assessment").compute(scenario, ())
    assert job.done_s == pytest.approx(job.begun_s, rel=0.35)


def test_the_log_names_what_happened_and_nothing_of_the_users(caplog, monkeypatch, never_light):
    def fail():
        raise KeyError("Secret bridge.csv")

    def refuse():
        raise InputError("Secret bridge.csv is empty.")

    caplog.set_level(logging.INFO, jobs.LOG.name)
    for work, wanted in ((fail, True), (refuse, True), (jobs.checkpoint, False), (list, True)):
        with suppress(KeyError, InputError, jobs.Cancelled):
            as_job(work, wanted=lambda wanted=wanted: wanted)
    monkeypatch.setattr(jobs, "SLOW_S", -1)
    as_job(list)
    said = [message.partition(" name=test ")[0] for message in caplog.messages]
    assert said == ["job failed error=KeyError", "job cancelled", "job slow"]
    assert "Secret" not in caplog.text
