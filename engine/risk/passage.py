"""The chance that a response first passes a level (Kaneyoshi and Miyamoto, eq 4 to 6).

One computed response stands for a normal random process whose standard deviation rises and falls
as a double exponential. Its crossings of a level are taken to be a Poisson process.
"""

import math
from dataclasses import dataclass
from functools import cache

import numpy as np
from numpy.typing import ArrayLike
from scipy.optimize import leastsq

from engine.arrays import FloatArray
from engine.motion.measures import integral

FIT_POINTS = 160
INTEGRATION_POINTS = 1200
# Bounds on the envelope's rates, for a window of unit length.
LOG_RATES = (math.log(0.01), math.log(200.0))
LATEST_ORIGIN = 0.9


@dataclass(frozen=True)
class Envelope:
    """The standard deviation c′(exp(−a′t) − exp(−b′t)), with t counted from ``origin`` (eq 5)."""

    origin: float
    decay: float
    """a′, in 1/s."""
    rise: float
    """b′, in 1/s."""
    amplitude: float
    """c′, in the response's unit."""

    def __call__(self, times: ArrayLike) -> FloatArray:
        elapsed = np.maximum(np.asarray(times, dtype=float) - self.origin, 0.0)
        return self.amplitude * (np.exp(-self.decay * elapsed) - np.exp(-self.rise * elapsed))


@dataclass(frozen=True, eq=False)
class Process:
    """The random process fitted to one response between ``times[0]`` and ``times[-1]``."""

    envelope: Envelope
    frequency: float
    """Of zero up-crossings, in Hz."""
    times: FloatArray
    running_rms: FloatArray
    """What the envelope was fitted to."""


def crossing_frequency(response: FloatArray, dt: float) -> float:
    """Rice's mean rate of zero up-crossings, from the response's and its rate's mean squares.

    A count of crossings would be swollen by ripples in the quiet parts, and would be zero for a
    response that has yielded to one side.
    """
    power = float(np.mean(response**2))
    return math.sqrt(np.mean(np.diff(response) ** 2) / power) / (2 * math.pi * dt) if power else 0.0


def running_rms(response: FloatArray, dt: float, times: FloatArray, width: float) -> FloatArray:
    """The root mean square over ``width`` seconds centred on each time."""
    energy, clock = integral(response**2, dt), np.arange(response.size) * dt
    gained = np.interp(times + width / 2, clock, energy) - np.interp(
        times - width / 2, clock, energy
    )
    return np.sqrt(np.maximum(gained, 0.0) / width)


def _constants(origin: float, log_decay: float, log_gap: float) -> tuple[float, float, float]:
    """The origin, a′ and b′, from the logarithms of a′ and b′ − a′, which keeps 0 < a′ < b′."""
    low, high = LOG_RATES
    decay, gap = math.exp(min(max(log_decay, low), high)), math.exp(min(max(log_gap, low), high))
    return min(max(origin, 0.0), LATEST_ORIGIN), decay, decay + gap


def _unit_envelope(shape: FloatArray) -> Envelope:
    return Envelope(*_constants(*shape.tolist()), 1.0)


@cache
def _trial_shapes() -> tuple[FloatArray, FloatArray]:
    """A coarse grid of shapes and their normalised curves: the fit has several local minima."""
    grid = np.meshgrid(
        np.linspace(0.001, 0.8, 17), np.linspace(-2, 4, 13), np.linspace(-1, 5, 5), indexing="ij"
    )
    shapes = np.stack(grid, axis=-1).reshape(-1, 3)
    curves = np.array([_unit_envelope(shape)(np.linspace(0, 1, FIT_POINTS)) for shape in shapes])
    return shapes, curves / np.linalg.norm(curves, axis=1, keepdims=True)


def fit_envelope(start: float, end: float, rms: FloatArray) -> Envelope:
    """Eq 5 by least squares, to ``FIT_POINTS`` values evenly spaced from ``start`` to ``end``."""
    position, size, length = np.linspace(0, 1, FIT_POINTS), float(rms.max()) or 1.0, end - start
    target = rms / size

    def projected(shape: FloatArray) -> tuple[float, FloatArray]:
        origin, decay, rise = _constants(*shape.tolist())
        elapsed = np.maximum(position - origin, 0.0)
        curve = np.exp(-decay * elapsed) - np.exp(-rise * elapsed)
        amplitude = float(curve.dot(target) / curve.dot(curve))
        return amplitude, amplitude * curve - target

    shapes, curves = _trial_shapes()
    guess = shapes[np.argmax(curves @ target)]
    # Each accepted step improves on the grid's best, so stopping at the cap is harmless.
    shape = leastsq(lambda s: projected(s)[1], guess, full_output=True, ftol=1e-6, maxfev=120)[0]
    unit = _unit_envelope(shape)
    return Envelope(
        origin=float(start + unit.origin * length),
        decay=unit.decay / length,
        rise=unit.rise / length,
        amplitude=projected(shape)[0] * size,
    )


def fit_process(response: FloatArray, dt: float, start: float, end: float) -> Process:
    """Fit a response that is sampled every ``dt`` from time zero, within a window of time."""
    inside = response[min(int(start / dt), response.size - 2) : int(end / dt) + 2]
    frequency = crossing_frequency(inside, dt)
    times = np.linspace(start, end, FIT_POINTS)
    # One mean period removes the ripple of the square; no less than the spacing loses no pulse.
    period = 1 / max(frequency, 4 / (end - start))
    rms = running_rms(response, dt, times, max(period, times[1] - times[0]))
    return Process(fit_envelope(start, end, rms), frequency, times, rms)


def expected_crossings(
    envelope: Envelope, frequency: float, levels: ArrayLike, times: FloatArray
) -> FloatArray:
    """The mean number of crossings of ±level since ``times[0]``, as times × levels.

    The rate is integrated on a grid of its own, so the result does not depend on the times' step.
    """
    grid = np.linspace(times[0], times[-1], INTEGRATION_POINTS)
    deviation = envelope(grid)
    crossings = []
    for level in np.atleast_1d(levels):
        with np.errstate(divide="ignore", over="ignore"):
            rate = frequency * np.exp(-0.5 * (level / deviation) ** 2)
        crossings.append(2 * np.interp(times, grid, integral(rate, grid[1] - grid[0])))
    return np.column_stack(crossings)


def first_passage(crossings: FloatArray) -> FloatArray:
    """The chance of at least one crossing, given their mean number (eq 6)."""
    return -np.expm1(-crossings)
