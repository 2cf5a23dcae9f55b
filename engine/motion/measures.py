"""Measures of a record's intensity and duration."""

import math
from dataclasses import dataclass
from typing import Literal

import numpy as np

from engine.arrays import FloatArray
from engine.caching import stage
from engine.motion.record import Record, Records
from engine.motion.spectra import response_spectrum
from engine.units import G

Measure = Literal["PGA", "PGV", "SI", "Sa1"]

SI_PERIODS = np.linspace(0.1, 2.5, 64)
SI_DAMPING = 0.20


@dataclass(frozen=True)
class Measures:
    """In SI units."""

    pga: float
    pgv: float
    si: float
    """Spectrum intensity: the mean relative velocity from 0.1 to 2.5 s at 20% damping."""
    sa1: float
    """Pseudo-acceleration at 1.0 s and 5% damping."""
    arias_intensity: float
    strong_start: float
    """When 5% of the Arias intensity has arrived."""
    strong_end: float
    """When 95% has."""

    @property
    def arias_duration(self) -> float:
        return self.strong_end - self.strong_start

    def of(self, measure: Measure) -> float:
        return {"PGA": self.pga, "PGV": self.pgv, "SI": self.si, "Sa1": self.sa1}[measure]


def integral(values: FloatArray, dt: float) -> FloatArray:
    """The running integral from zero, by trapezoids."""
    return np.concatenate([[0.0], np.cumsum(values[1:] + values[:-1]) * dt / 2])


def velocity(record: Record) -> FloatArray:
    return integral(record.acceleration, record.dt)


def displacement(record: Record) -> FloatArray:
    return integral(velocity(record), record.dt)


def arias_history(record: Record) -> FloatArray:
    return math.pi / (2 * G) * integral(record.acceleration**2, record.dt)


def peak_velocity(record: Record) -> float:
    return float(np.abs(velocity(record)).max())


@stage(size=4096)
def measures(record: Record) -> Measures:
    arias = arias_history(record)
    start, end = np.interp([0.05, 0.95], arias / arias[-1], record.times)
    spectrum = response_spectrum(record, SI_PERIODS, SI_DAMPING)
    return Measures(
        pga=record.pga,
        pgv=peak_velocity(record),
        si=float(np.trapezoid(spectrum.velocity, SI_PERIODS) / np.ptp(SI_PERIODS)),
        sa1=float(response_spectrum(record, 1.0).pseudo_acceleration[0]),
        arias_intensity=float(arias[-1]),
        strong_start=float(start),
        strong_end=float(end),
    )


@stage(size=32)
def intensities_of(records: Records, measure: Measure) -> FloatArray:
    """Each record's own intensity. The peaks need no response spectrum."""
    if measure == "PGA":
        return np.array([record.pga for record in records])
    if measure == "PGV":
        return np.array([peak_velocity(record) for record in records])
    return np.array([measures(record).of(measure) for record in records])


def as_pga(records: Records, measure: Measure) -> FloatArray:
    """For each record, the PGA that it has when it is scaled to one unit of the measure."""
    own = np.maximum(intensities_of(records, measure), np.finfo(float).eps)
    return intensities_of(records, "PGA") / own
