"""Many records in one kernel call.

A thread must wait for the interpreter after every call, up to 5 ms on a busy server, so a call for
each record would spend longer waiting than integrating.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass
from itertools import pairwise
from typing import TypeVar

import numpy as np

from engine.arrays import FloatArray, IntArray
from engine.motion.record import Records
from engine.parallel import cores, thread_map

Result = TypeVar("Result")

BATCH_STEPS = (20_000, 400_000)
"""The time steps that are worth a thread, and the most that one call should take on."""


@dataclass(frozen=True, eq=False)
class Assigned:
    """A record for each of many runs."""

    records: Records
    which: IntArray
    """Each run's place in ``records``."""

    @classmethod
    def in_turn(cls, records: Records, runs_each: int) -> "Assigned":
        return cls(records, np.repeat(np.arange(len(records)), runs_each))

    @property
    def pga(self) -> FloatArray:
        return np.array([record.pga for record in self.records])[self.which]


def joined(records: Records) -> tuple[FloatArray, IntArray]:
    """The samples end to end, and a row for each record: where it starts and ends in them."""
    spans, parts, size = {}, [], 0
    for record in records:
        if id(record) not in spans:
            spans[id(record)] = size, (size := size + record.acceleration.size)
            parts.append(record.acceleration.data)
    # NumPy's concatenate would give up the GIL for each part.
    samples = np.frombuffer(b"".join(parts)) if len(parts) > 1 else records[0].acceleration
    return samples, np.array([spans[id(each)] for each in records], dtype=np.int64)


def in_batches(
    work: Callable[[slice], Result], steps: IntArray, threads: int | None = None
) -> list[Result]:
    """Share out items that take so many time steps each, in slices of about equal effort."""
    ends, total, (fewest, most) = np.cumsum(steps), int(steps.sum()), BATCH_STEPS
    workers = threads or cores()
    count = min(workers * math.ceil(total / (most * workers)), math.ceil(total / fewest))
    cuts = np.searchsorted(ends - steps / 2, np.linspace(0, total, count + 1))
    return thread_map(work, [slice(*each) for each in pairwise(np.unique(cuts).tolist())], threads)
