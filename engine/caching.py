"""Bounded, thread-safe memory for the stages of a study.

A stage is keyed on the content of its arguments, so it should take only the inputs that it reads.
Results are shared between visitors whose inputs are identical, so their arrays are read-only.
"""

import dataclasses
import functools
import threading
from collections.abc import Callable, Hashable, Mapping
from contextlib import nullcontext
from typing import Any, TypeVar, cast

import numpy as np
from cachetools import LRUCache
from cachetools.keys import hashkey

from engine import jobs

Stage = TypeVar("Stage", bound=Callable[..., Any])
Value = TypeVar("Value")


def _content(value: Any) -> Hashable:
    """Let a bulky value stand in a key by its ``cache_key``, so that keys keep no samples alive."""
    if isinstance(value, tuple | list):
        return tuple(_content(item) for item in value)
    return getattr(value, "cache_key", value)


def _key(*arguments: Any, **named: Any) -> Hashable:
    named.pop("progress", None)
    return hashkey(_content(arguments), _content(sorted(named.items())))


def _lock(value: Any, seen: set[int]) -> None:
    if isinstance(value, np.ndarray):
        value.flags.writeable = False
        return
    if isinstance(value, tuple | list):
        parts = value
    elif isinstance(value, Mapping):
        parts = list(value.values())
    elif dataclasses.is_dataclass(value) and not isinstance(value, type):
        parts = [getattr(value, field.name) for field in dataclasses.fields(value)]
    else:
        return
    if id(value) not in seen:
        seen.add(id(value))
        for part in parts:
            _lock(part, seen)


def shared(function: Stage) -> Stage:
    """Make every array in the function's result read-only, for a result that will be kept."""

    @functools.wraps(function)
    def locked(*arguments: Any, **named: Any) -> Any:
        result = function(*arguments, **named)
        _lock(result, set())
        return result

    return cast(Stage, locked)


class kept_property(functools.cached_property[Value]):
    """A ``cached_property`` whose arrays are read-only, since its owner may be shared."""

    def __init__(self, function: Callable[[Any], Value]) -> None:
        super().__init__(shared(function))
        # Python 3.11 has one lock for all instances, at which every visitor would queue.
        self.lock = nullcontext()


def stage(size: int) -> Callable[[Stage], Stage]:
    """Remember a function's last ``size`` results.

    Threads that ask for the same result wait for one computation. If that fails or is cancelled,
    nothing is kept and the next thread starts afresh. A ``progress`` keyword is not part of the
    key.
    """

    def decorate(function: Stage) -> Stage:
        compute, lock = shared(function), threading.Lock()
        kept: LRUCache[Hashable, Any] = LRUCache(size)
        under_way: dict[Hashable, threading.Event] = {}

        @functools.wraps(function)
        def remembered(*arguments: Any, **named: Any) -> Any:
            key = _key(*arguments, **named)
            while True:
                with lock:
                    if key in kept:
                        return kept[key]
                    if not (ended := under_way.get(key)):
                        under_way[key] = threading.Event()
                        break
                with jobs.computing():
                    while not ended.wait(jobs.POLL_S):
                        jobs.idle()
            try:
                with jobs.computing():
                    result = compute(*arguments, **named)
                with lock:
                    kept[key] = result
                return result
            finally:
                with lock:
                    under_way.pop(key).set()

        remembered.cache_clear = kept.clear  # type: ignore[attr-defined]
        return cast(Stage, remembered)

    return decorate
