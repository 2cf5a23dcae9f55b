"""Spreads kernel calls over the cores. The results never depend on the number of threads."""

from collections import deque
from collections.abc import Callable, Sequence
from concurrent.futures import Future, ThreadPoolExecutor, wait
from contextvars import copy_context
from typing import TypeVar

from engine import jobs
from engine.jobs import cores as cores

Item = TypeVar("Item")
Result = TypeVar("Result")

Progress = Callable[[float], None]
"""Told the finished share of a long job, from 0 to 1, on the thread that started it."""

_POOL = ThreadPoolExecutor(cores(), thread_name_prefix="pierscope")


def thread_map(
    work: Callable[[Item], Result], items: Sequence[Item], threads: int | None = None
) -> list[Result]:
    """Apply ``work`` to each item, in order. If several fail, the first one's error is raised.

    The caller works too, and never waits for a helper that has not started, so calls may nest. The
    process's one pool helps for as long as the job has more than one core as its share.
    """
    waiting, results = deque(enumerate(items)), {}
    errors: dict[int, BaseException] = {}
    helpers: dict[int, Future[None]] = {}

    def share() -> int:
        return min(threads or len(items), jobs.threads_allowed())

    def do_next() -> None:
        jobs.checkpoint()
        try:
            i, item = waiting.popleft()
        except IndexError:
            return
        try:
            results[i] = work(item)
        except Exception as error:  # noqa: BLE001 (raised below)
            errors[i] = error
            waiting.clear()

    # A future for each item would wake this thread each time, and slow short kernels.
    def help_as(rank: int) -> None:
        while waiting and rank < share():
            do_next()

    def call_helpers() -> None:
        for rank in range(1, min(share(), len(waiting))):
            if rank in helpers and helpers[rank].done():
                helpers.pop(rank).result()
            if rank not in helpers:
                helpers[rank] = _POOL.submit(copy_context().run, help_as, rank)

    with jobs.computing(mapping=True):
        try:
            while waiting:
                call_helpers()
                do_next()
        finally:
            waiting.clear()
            started = [helper for helper in helpers.values() if not helper.cancel()]
        while wait(started, jobs.POLL_S).not_done:
            jobs.checkpoint()
    for helper in started:
        helper.result()
    if errors:
        raise errors[min(errors)]
    return [results[i] for i in range(len(items))]
