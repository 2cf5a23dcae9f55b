"""One component of ground acceleration."""

import hashlib
import math
from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np

from engine import limits
from engine.arrays import FloatArray
from engine.errors import InputError
from engine.units import G

LEAST_SAMPLES = 3
STEP_RANGE = (1e-5, 0.5)
LARGEST_CREDIBLE = 10 * G


@dataclass(frozen=True, eq=False)
class Record:
    """Acceleration in m/s² at a constant step. Records with the same content are equal."""

    name: str
    dt: float
    acceleration: FloatArray = field(repr=False)
    vertical: bool = False
    notes: tuple[str, ...] = ()
    """What was done to the file's numbers, or assumed about them."""
    digest: str = field(init=False, repr=False)
    pga: float = field(init=False, repr=False)

    def __post_init__(self) -> None:
        samples = np.array(self.acceleration, dtype=float)
        samples.flags.writeable = False
        object.__setattr__(self, "acceleration", samples)
        object.__setattr__(self, "dt", float(self.dt))
        object.__setattr__(self, "pga", float(np.abs(samples).max(initial=0.0)))
        if problem := self._problem():
            raise InputError(f"{self.name}: {problem}.")
        content = hashlib.sha256(f"{self.dt:.9g}".encode() + samples.astype("<f4").tobytes())
        object.__setattr__(self, "digest", content.hexdigest()[:16])

    def _problem(self) -> str | None:
        samples, (finest, coarsest) = self.acceleration, STEP_RANGE
        if samples.ndim != 1 or samples.size < LEAST_SAMPLES:
            return f"a record needs at least {LEAST_SAMPLES} samples in one series"
        if samples.size > limits.RECORD_SAMPLES:
            return f"{samples.size:,} samples are over the limit of {limits.RECORD_SAMPLES:,}"
        if not finest <= self.dt <= coarsest:
            return f"a time step of {self.dt:g} s is outside {finest:g} to {coarsest:g} s"
        if not np.isfinite(samples).all():
            return f"sample {np.argmin(np.isfinite(samples)) + 1} is not a finite number"
        if self.pga < 1e-12:
            return "every sample is zero, so there is no shaking"
        if self.pga > LARGEST_CREDIBLE:
            return f"a peak of {self.pga / G:,.4g} g is beyond any earthquake; check the unit"
        return None

    @property
    def times(self) -> FloatArray:
        return np.arange(self.acceleration.size, dtype=float) * self.dt

    @property
    def duration(self) -> float:
        return (self.acceleration.size - 1) * self.dt

    @property
    def cache_key(self) -> tuple[str, str, bool, tuple[str, ...]]:
        return self.name, self.digest, self.vertical, self.notes

    def __hash__(self) -> int:
        return hash(self.cache_key)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Record) and self.cache_key == other.cache_key

    def substeps(self, longest_step: float) -> int:
        """Into how many parts each step must be cut to be no longer than ``longest_step``."""
        return max(1, math.ceil(self.dt / longest_step - 1e-9))


Records = Sequence[Record]
