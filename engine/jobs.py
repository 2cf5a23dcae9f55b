"""One visitor's request, which can be stopped, takes its turn, and knows its size.

The job is held in a context variable, so a study passes nothing along. Without one, as on the
command line, every function here does nothing.
"""

import logging
import math
import os
import threading
import time
from collections.abc import Callable, Collection, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass, field
from typing import TypeVar

from engine.errors import InputError
from engine.turns import Turns

Item = TypeVar("Item")
Result = TypeVar("Result")

LIGHT_S = 0.05
"""A job computes for this long, in processor time, before it has to queue."""
SLOW_S = 10.0
MOST_PARTS = 2
"""Small parts may add up to this many allowances."""
POLL_S = 0.1
MOST_AT_ONCE = 4
"""More jobs than this would only wait for the interpreter's lock."""

LOG = logging.getLogger("pierscope.jobs")


def cores() -> int:
    """The cores that this process may use."""
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


TURNS = Turns(min(cores(), MOST_AT_ONCE))


class Stopped(BaseException):
    """Not an ``Exception``, so that no study takes it for a failure and keeps that as a result."""


class Cancelled(Stopped):
    """Nobody wants the result any more."""


class NeedsConsent(Stopped):
    """The work is more than the job may do unasked."""

    def __init__(self, seconds: float) -> None:
        self.seconds = seconds
        """Of one core, for the next part and its repeats; 0 if the total is what is too much."""


@dataclass(eq=False)
class Job:
    name: str
    """For the log, so never a user's words."""
    wanted: Callable[[], bool] = lambda: True
    """Asked often, and from any thread."""
    watch: Callable[["Job"], None] = lambda job: None
    """Called now and then on the job's own thread, while it computes or waits."""
    allowance_s: float = math.inf
    """Of estimated work in one part, with its repeats. At 0 the job may do only what is light."""
    begun_s: float = 0.0
    """The estimates of the parts that have begun."""
    foreseen_s: float = 0.0
    """Those of the parts that are known to follow."""
    done_s: float = 0.0
    queued_s: float = 0.0
    cancelled: bool = False
    started: float = field(default_factory=time.monotonic)
    _thread: int = field(default_factory=threading.get_ident)
    _rounds_left: int = 0
    """Of the innermost ``each``."""
    _consented_s: float = 0.0
    _mapping: int = 0
    _light_left_s: float = LIGHT_S
    _computing_since: float | None = None
    _watched: float = 0.0

    @property
    def elapsed_s(self) -> float:
        return time.monotonic() - self.started

    @property
    def share(self) -> float | None:
        """How much is done, if anything was estimated."""
        total = self.begun_s + self.foreseen_s
        return min(self.done_s, self.begun_s) / total if total else None

    @property
    def is_light(self) -> bool:
        return self._light_left_s > 0

    @property
    def on_own_thread(self) -> bool:
        return threading.get_ident() == self._thread

    def check(self, needs_turn: bool = True) -> None:
        self._attend()
        if self._computing_since is None or not self.on_own_thread:
            return
        if self.is_light:
            self._charge()
        if not self.allowance_s and not (self.is_light and needs_turn):
            raise NeedsConsent(0.0)
        if not needs_turn:
            TURNS.step_aside(self)
        elif not (self.is_light or TURNS.holds(self)):
            since = time.monotonic()
            try:
                while not TURNS.take(self, POLL_S):
                    self._attend()
            finally:
                self.queued_s += time.monotonic() - since

    def _attend(self) -> None:
        if self.cancelled or not self.wanted():
            self.cancelled = True
            raise Cancelled
        if self.on_own_thread and (now := time.monotonic()) > self._watched + POLL_S:
            self._watched = now
            self.watch(self)

    def _charge(self) -> None:
        if self._computing_since is not None:
            now = time.thread_time()
            self._light_left_s -= now - self._computing_since
            self._computing_since = now


_current: ContextVar[Job | None] = ContextVar("job", default=None)


def current() -> Job | None:
    return _current.get()


@contextmanager
def running(job: Job) -> Iterator[Job]:
    """Make it the job of this block, and log it if it is slow, cancelled or fails."""
    token, failure = _current.set(job), ""
    try:
        yield job
    except InputError:
        raise
    except Exception as error:
        # Its message may quote an input or a file's name.
        failure = type(error).__name__
        raise
    except BaseException:
        job.cancelled = True
        raise
    finally:
        _current.reset(token)
        TURNS.leave(job)
        _log(job, failure)
        job.cancelled = True  # Its helpers may still be in the middle of an item.


def _log(job: Job, failure: str) -> None:
    if failure:
        level, outcome = logging.ERROR, f"failed error={failure}"
    elif job.cancelled and not job.is_light:
        level, outcome = logging.INFO, "cancelled"
    elif job.elapsed_s > SLOW_S:
        level, outcome = logging.WARNING, "slow"
    else:
        return
    LOG.log(
        level,
        "job %s name=%s seconds=%.1f queued=%.1f estimated=%.1f others=%d",
        outcome,
        job.name,
        job.elapsed_s,
        job.queued_s,
        job.begun_s + job.foreseen_s,
        TURNS.others(job),
    )


def checkpoint(done_s: float = 0.0) -> None:
    """Stop here if the job is cancelled, and wait if it is another's turn.

    ``done_s`` is the estimated cost of the work since the last one.
    """
    if job := _current.get():
        job.done_s += done_s
        job.check()


def idle() -> None:
    """A checkpoint for a thread that is waiting for another job's work, and so needs no turn."""
    if job := _current.get():
        job.check(needs_turn=False)


@contextmanager
def computing(mapping: bool = False) -> Iterator[None]:
    """Work that counts against a job's light start, as the drawing of its page does not.

    With ``mapping``, items run in any order, so their estimates are the caller's to give.
    """
    job = _current.get()
    if not (job and job.on_own_thread):
        checkpoint()
        yield
        return
    if outermost := job._computing_since is None:
        job._computing_since = time.thread_time()
    job._mapping += mapping
    try:
        job.check()
        yield
    finally:
        job._mapping -= mapping
        if outermost:
            job._charge()
            job._computing_since = None


def threads_allowed() -> int:
    """The job's fair share of the cores, its own thread included."""
    job = _current.get()
    return max(1, cores() // (1 + TURNS.others(job))) if job else cores()


def expect(estimate: Callable[[], float]) -> None:
    """Before a costly part, say how many seconds of one core it will take.

    Call it inside a stage, so that a remembered result costs nothing.
    """
    job = _current.get()
    if not (job and job.on_own_thread) or job._mapping:
        return
    seconds = estimate()
    foreseen = seconds * job._rounds_left
    if seconds + foreseen > job.allowance_s:
        raise NeedsConsent(seconds + foreseen)
    if job.begun_s - job._consented_s > MOST_PARTS * job.allowance_s:
        raise NeedsConsent(0.0)
    job.done_s, job.foreseen_s = job.begun_s, foreseen
    job.begun_s += seconds


@contextmanager
def consented() -> Iterator[None]:
    """Work that was asked for by name, and so takes nothing from the job's allowance."""
    job = _current.get() or Job("")
    allowance, job.allowance_s = job.allowance_s, math.inf
    before = job.begun_s
    try:
        yield
    finally:
        job.allowance_s, job._consented_s = allowance, job._consented_s + job.begun_s - before


def each(work: Callable[[Item], Result], items: Collection[Item]) -> list[Result]:
    """Apply ``work`` to items that all cost about the same, so that one speaks for the rest."""
    job = _current.get()
    if not (job and job.on_own_thread):
        return [work(item) for item in items]
    results, outer = [], job._rounds_left
    try:
        for number, item in enumerate(items, 1):
            job._rounds_left = len(items) - number
            results.append(work(item))
    finally:
        job._rounds_left, job.foreseen_s = outer, 0.0
    return results
