"""Lets a few jobs compute at a time, first come first served.

Twenty threads that share the interpreter's lock all finish late, and hold up every light page.
"""

import threading
import time
from collections.abc import Callable, Hashable

SHORTEST_S, USUAL_S, LONGEST_S = 0.3, 2.0, 5.0


class Turns:
    """An ordinary job ends within its first turn, which is longer after a long wait.

    Once a job has had the longest in all, its turns are short, so that a newcomer hardly notices
    it. A turn lapses by itself, so a holder that is stuck stops nobody.
    """

    def __init__(self, places: int, clock: Callable[[], float] = time.monotonic) -> None:
        self.places, self._clock = places, clock
        self._changed = threading.Condition()
        self._ends: dict[Hashable, float] = {}
        self._waiting: dict[Hashable, float] = {}
        """Since when."""
        self._had: dict[Hashable, float] = {}
        self._aside: dict[Hashable, float] = {}

    def holds(self, job: Hashable) -> bool:
        return self._ends.get(job, -1.0) > self._clock()

    def others(self, job: Hashable) -> int:
        """How many other jobs are computing, or would like to."""
        return len(self._had) - len(self._aside) - (job in self._had and job not in self._aside)

    def ahead_of(self, job: Hashable) -> int | None:
        """How many are before it in the queue, if it is there."""
        with self._changed:
            return self._place(job) if job in self._waiting else None

    def take(self, job: Hashable, patience_s: float = 0.0) -> bool:
        """Whether the job has a turn within this time. If not, it keeps its place in the queue."""
        with self._changed:
            self._had.setdefault(job, 0.0)
            since = self._waiting.setdefault(job, self._aside.pop(job, self._clock()))
            if not self._changed.wait_for(lambda: self._is_next(job), patience_s):
                return False
            del self._waiting[job]
            now = self._clock()
            earned, left = max(now - since, USUAL_S), LONGEST_S - self._had[job]
            length = max(SHORTEST_S, min(earned, left))
            self._ends[job] = now + length
            self._had[job] += length
            return True

    def step_aside(self, job: Hashable) -> None:
        """While it waits for another's work. It comes back ahead of all who arrive meanwhile."""
        with self._changed:
            now = self._clock()
            unused = max(self._ends.pop(job, now) - now, 0.0)
            self._had[job] = self._had.get(job, 0.0) - unused
            since = self._waiting.pop(job, now)
            if unused:  # It came before all who are waiting.
                since = min([since, *self._waiting.values()]) - unused
            self._aside.setdefault(job, since)
            self._changed.notify_all()

    def leave(self, job: Hashable) -> None:
        with self._changed:
            for held in (self._ends, self._waiting, self._had, self._aside):
                held.pop(job, None)
            self._changed.notify_all()

    def _is_next(self, job: Hashable) -> bool:
        free = self.places - sum(map(self.holds, self._ends))
        return self._place(job) < free

    def _place(self, job: Hashable) -> int:
        return sorted(self._waiting, key=self._waiting.__getitem__).index(job)
