"""Elastic response spectra."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from engine import jobs
from engine.arrays import FloatArray
from engine.errors import InputError
from engine.motion import _elastic
from engine.motion.batches import in_batches, joined
from engine.motion.record import Record, Records

PERIODS = np.geomspace(0.05, 5.0, 96)
SAMPLES_PER_PERIOD = 10
SHORTEST_PERIOD = 0.005


@dataclass(frozen=True, eq=False)
class Spectrum:
    """Peak relative displacement and velocity, and peak total acceleration, in SI units."""

    periods: FloatArray
    displacement: FloatArray
    velocity: FloatArray
    acceleration: FloatArray

    @property
    def pseudo_acceleration(self) -> FloatArray:
        return self.displacement * (2 * np.pi / self.periods) ** 2


def response_spectrum(
    record: Record, periods: ArrayLike = PERIODS, damping: float = 0.05
) -> Spectrum:
    """The record is interpolated where needed to give each period at least ten samples."""
    wanted = np.atleast_1d(np.asarray(periods, dtype=float))
    _check(wanted, damping)
    order, peaks = np.argsort(wanted), np.empty((3, wanted.size))
    for start in range(0, wanted.size, _elastic.LANES):
        jobs.checkpoint()
        block = order[start : start + _elastic.LANES]
        substeps = record.substeps(wanted[block[0]] / SAMPLES_PER_PERIOD)
        terms = _step_terms(np.resize(wanted[block], _elastic.LANES), damping, record.dt / substeps)
        peaks[:, block] = _elastic.peaks(record.acceleration, substeps, terms)[:, : block.size]
    return Spectrum(wanted, *peaks)


def pseudo_accelerations(records: Records, period: float, damping: float = 0.05) -> FloatArray:
    """Each record's spectrum at one period."""
    periods = np.full(len(records), period)
    _check(periods, damping)
    substeps = np.array([each.substeps(period / SAMPLES_PER_PERIOD) for each in records], np.int64)
    terms = _step_terms(periods, damping, [each.dt for each in records] / substeps).T.copy()
    peaks = in_batches(
        lambda at: _elastic.peak_displacements(*joined(records[at]), substeps[at], terms[at]),
        substeps * np.array([each.acceleration.size for each in records], np.int64),
    )
    return np.concatenate(peaks) * (2 * np.pi / period) ** 2


def _check(periods: FloatArray, damping: float) -> None:
    if not (np.isfinite(periods).all() and (periods >= SHORTEST_PERIOD).all() and 0 <= damping < 1):
        raise InputError(
            f"A spectrum needs periods of at least {SHORTEST_PERIOD} s and a damping from 0 to 1."
        )


def _step_terms(periods: FloatArray, damping: float, dt: FloatArray | float) -> FloatArray:
    """One exact step: free vibration plus the particular solution for a ramp of load."""
    omega = 2 * np.pi / periods
    damped = omega * np.sqrt(1 - damping**2)
    decay = np.exp(-damping * omega * dt)
    sine, cosine = decay * np.sin(damped * dt) / damped, decay * np.cos(damped * dt)
    uu, uv = cosine + damping * omega * sine, sine
    vu, vv = -(omega**2) * sine, cosine - damping * omega * sine

    def from_rest(now: float, then: float) -> tuple[FloatArray, FloatArray]:
        drift = -(then - now) / dt / omega**2
        offset = (-now - 2 * damping * omega * drift) / omega**2
        return offset * (1 - uu) + drift * (dt - uv), drift * (1 - vv) - offset * vu

    (u_now, v_now), (u_then, v_then) = from_rest(1, 0), from_rest(0, 1)
    return np.array([uu, uv, u_now, u_then, vu, vv, v_now, v_then, omega**2, 2 * damping * omega])
