"""How often a site's shaking is exceeded. Levels are in m/s², or in m/s for PGV."""

from dataclasses import dataclass, replace
from typing import Self

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import log_ndtr, ndtr

from engine.arrays import FloatArray
from engine.caching import kept_property
from engine.scenario.hazard import (
    LEVEL_UNITS,
    MOST_POINTS,
    ROUNDING,
    Hazard,
    HazardMeasure,
    check_points,
)
from engine.wording import number

LARGEST_EXPONENT = 300.0
SMALLEST = 1e-300
BEND = 2.0
"""In a curved extension, how much the exponent grows with the natural logarithm of the level."""
FLATTEST_FOOT = 1.0
STEEPEST_FOOT = 3.0
"""Hazard curves flatten toward weak shaking. A steep first line, carried on below a site's own
points, would bring earthquakes every day."""
_BEND_STEP, _BEND_STEPS = 0.3, 4


def rate_of_probability(probability: ArrayLike, years: float) -> FloatArray:
    """The annual rate of a Poisson process that occurs in ``years`` with this probability."""
    with np.errstate(divide="ignore"):
        return -np.log1p(-np.asarray(probability, dtype=float)) / years


def probability_of_rate(rate: ArrayLike, years: ArrayLike) -> FloatArray:
    """The probability of at least one occurrence in ``years``."""
    return -np.expm1(-np.multiply(rate, years))


@dataclass(frozen=True)
class HazardCurve:
    """Annual rates of exceedance, on straight lines in log-log between the given points.

    The first and last lines go on for ever, so the tail is kept. Only a last rate of zero ends the
    curve; the rate falls to it linearly in the logarithm of the level.

    A ``curved`` one has only a map's few points. Beyond them it steepens toward strong shaking and
    flattens toward weak, as the map's whole curves do.
    """

    name: str
    levels: tuple[float, ...]
    rates: tuple[float, ...]
    warnings: tuple[str, ...] = ()
    measure: HazardMeasure = "PGA"
    curved: bool = False

    def __post_init__(self) -> None:
        check_points(self.levels, self.rates, self.measure)

    @classmethod
    def of(cls, own: Hazard) -> Self:
        """A site's own curve, as its table gives it; ``site_hazard`` brings it to the surface."""
        curved = own.extension == "curved"
        return cls(own.name, own.levels, own.annual_rates, own.notes, own.measure, curved)

    @property
    def unit(self) -> str:
        """In which its levels are shown."""
        return LEVEL_UNITS[self.measure][0]

    def shown(self, level: ArrayLike) -> FloatArray:
        return np.asarray(level, dtype=float) / LEVEL_UNITS[self.measure][1]

    def in_words(self, level: float, digits: int = 3) -> str:
        """As "400 gal" or "52.5 cm/s"; a spectral acceleration says that it is one."""
        spectral = " of Sa(1.0 s)" * (self.measure == "Sa1")
        return f"{number(float(self.shown(level)), digits)} {self.unit}{spectral}"

    @kept_property
    def _knots(self) -> tuple[FloatArray, FloatArray]:
        """The logarithms of the levels and rates, where the rate is above zero."""
        rates = np.minimum.accumulate(self.rates)
        x, y = np.log(self.levels)[rates > 0], np.log(rates[rates > 0])
        return _bent(x, y) if self.curved and np.isinf(self.ceiling) else (x, y)

    @kept_property
    def ceiling(self) -> float:
        """The level that is never exceeded, or infinity."""
        return next((a for a, r in zip(self.levels, self.rates, strict=True) if r == 0), np.inf)

    @kept_property
    def _slopes(self) -> FloatArray:
        """The exponent k below the first knot, between each pair, and above the last."""
        x, y = self._knots
        inner = -np.diff(y) / np.diff(x)
        falling = inner[inner > ROUNDING]
        tail = falling[-1] if falling.size else inner.max(initial=0.0)
        return np.concatenate([inner[:1] if inner.size else [0.0], inner, [tail]])

    def no_steeper_below(self, exponent: float) -> Self:
        """With a point added, if need be, so that the line below the given ones is no steeper."""
        if self.curved or self._slopes[0] <= exponent * (1 + ROUNDING):
            return self
        rest = slice(len(self.levels) == MOST_POINTS, None)  # a full curve gives up its first point
        levels = (self.levels[0] / 2, *self.levels[rest])
        return replace(self, levels=levels, rates=(self.rates[0] * 2**exponent, *self.rates[rest]))

    def rate(self, level: ArrayLike) -> FloatArray:
        """How many times a year the level is exceeded."""
        x, y = self._knots
        at = np.log(np.clip(level, SMALLEST, 1 / SMALLEST))
        line = np.searchsorted(x, at)
        knot = np.maximum(line - 1, 0)
        exponent = y[knot] - self._slopes[line] * (at - x[knot])
        rate = np.exp(np.minimum(exponent, LARGEST_EXPONENT))
        if np.isinf(self.ceiling):
            return rate
        end = np.log(self.ceiling)
        return np.where(at > x[-1], np.exp(y[-1]) * np.maximum(end - at, 0) / (end - x[-1]), rate)

    def return_period(self, level: ArrayLike) -> FloatArray:
        """In years; infinite where the level is never exceeded."""
        with np.errstate(divide="ignore", over="ignore"):
            return 1 / self.rate(level)

    def level(self, return_period: ArrayLike) -> FloatArray:
        """The level with this return period; zero if even the weakest shaking is rarer."""
        x, y = self._knots
        at = -np.log(return_period)
        line = np.searchsorted(-y, -at, side="right")
        knot = np.maximum(line - 1, 0)
        with np.errstate(divide="ignore", invalid="ignore"):
            found = x[knot] + (y[knot] - at) / np.abs(self._slopes[line])
        if np.isfinite(self.ceiling):
            end = np.log(self.ceiling)
            share = np.exp(np.minimum(at - y[-1], 0))
            found = np.where(at <= y[-1], end - share * (end - x[-1]), found)
        return np.exp(np.minimum(found, LARGEST_EXPONENT))

    def doubling_multiplier(self, years: float) -> float:
        """The return period of twice the ``years``-year shaking, over ``years`` (Table 2)."""
        return float(self.return_period(2 * self.level(years)) / years)

    def damage_rate(self, median: ArrayLike, dispersion: ArrayLike) -> FloatArray:
        """How many times a year a lognormal fragility is reached, the whole tail included.

        This is the mean of the rate over the lognormal capacity, which has a closed form on each
        line: rate(median)·exp(k²β²/2) for a single power law.
        """
        centre, spread = np.log(median), np.maximum(dispersion, 1e-9)
        x, y = self._knots
        if x.size > 1 and np.isinf(self.ceiling) and np.ptp(self._slopes) < 1e-9:
            k = self._slopes[0]
            exponent = y[0] - k * (centre - x[0]) + (k * spread) ** 2 / 2
            return np.exp(np.minimum(exponent, LARGEST_EXPONENT))
        edges = [-np.inf, *x, np.inf]
        total = np.zeros(np.broadcast(centre, spread).shape)
        for line, k in enumerate(self._slopes if np.isinf(self.ceiling) else self._slopes[:-1]):
            knot = max(line - 1, 0)
            low, high = ((edge - centre) / spread + k * spread for edge in edges[line : line + 2])
            exponent = y[knot] - k * (centre - x[knot]) + (k * spread) ** 2 / 2
            total += np.exp(np.minimum(exponent + _log_between(low, high), LARGEST_EXPONENT))
        if np.isfinite(self.ceiling):
            low, high = (x[-1] - centre) / spread, (np.log(self.ceiling) - centre) / spread
            density = (np.exp(-(high**2) / 2) - np.exp(-(low**2) / 2)) / np.sqrt(2 * np.pi)
            falling = (high * (ndtr(high) - ndtr(low)) + density) / (high - low)
            total += np.exp(y[-1]) * np.maximum(falling, 0)
        return total


def _bent(x: FloatArray, y: FloatArray) -> tuple[FloatArray, FloatArray]:
    """With knots added at both ends, along parabolas through the first two and the last two."""
    steps = _BEND_STEP * np.arange(1, _BEND_STEPS + 1)
    middles, exponents = (x[1:] + x[:-1]) / 2, -np.diff(y) / np.diff(x)
    above = exponents[-1] + BEND * (x[-1] + steps - _BEND_STEP / 2 - middles[-1])
    first = min(exponents[0] - BEND * (middles[0] - x[0]), STEEPEST_FOOT)
    below = np.maximum(first - BEND * (steps - _BEND_STEP / 2), min(FLATTEST_FOOT, exponents[0]))
    rises, falls = _BEND_STEP * np.cumsum(below), _BEND_STEP * np.cumsum(above)
    return (
        np.concatenate([(x[0] - steps)[::-1], x, x[-1] + steps]),
        np.concatenate([(y[0] + rises)[::-1], y, y[-1] - falls]),
    )


def _log_between(low: FloatArray, high: FloatArray) -> FloatArray:
    """ln(Φ(high) − Φ(low)), accurate in both tails."""
    mirrored = low > 0
    upper = log_ndtr(np.where(mirrored, -low, high))
    lower = log_ndtr(np.where(mirrored, -high, low))
    with np.errstate(divide="ignore"):
        return upper + np.log(-np.expm1(lower - upper))
