"""Lognormal fragility curves for the four damage ranks (Karim and Yamazaki, eq 5)."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import ndtr, ndtri

from engine.arrays import BoolArray, FloatArray
from engine.errors import InputError
from engine.risk.damage import RANKS as RANKS, STATES as STATES, ordered as ordered, states_of
from engine.units import CM, GAL, G

MEASURE_UNITS = {"PGA": "gal", "PGV": "cm/s", "SI": "cm/s", "Sa1": "gal"}
MEASURE_NAMES = {"PGA": "PGA", "PGV": "PGV", "SI": "SI", "Sa1": "Sa(1.0 s)"}
UNIT_SIZES = {"gal": GAL, "g": G, "cm/s": CM}
VISIBLE_CHANGE = 0.005


def unit_of(measure: str) -> float:
    """The unit in which a measure is reported, gal or cm/s, in SI."""
    return UNIT_SIZES[MEASURE_UNITS[measure]]


@dataclass(frozen=True)
class Query:
    """What is asked of a bridge's curves, forwards and backwards."""

    measure: str
    intensity: float
    """In SI."""
    unit: str
    """In which intensities are shown."""
    rank: str = "extensive"
    chance: float = 0.1
    """The inverse question: what shaking gives the rank this probability?"""

    @property
    def place(self) -> int:
        """The rank's, among the four."""
        return RANKS.index(self.rank)

    def shown(self, intensity: ArrayLike) -> FloatArray:
        return np.asarray(intensity, dtype=float) / UNIT_SIZES[self.unit]

    def own_chances(self, curves: "Curves", end: int = 0) -> FloatArray:
        """Of each rank on its own. Where the shaking is a range, ``end`` is -1 or 1 at its ends."""
        return curves.lognormal(self.intensity)

    def exceedance(self, curves: "Curves") -> FloatArray:
        return ordered(self.own_chances(curves))

    def band(self, several: Sequence["Curves"]) -> tuple[FloatArray, FloatArray]:
        """The least and the greatest exceedance of any of the curves, over the whole shaking."""
        low, high = ([self.own_chances(curves, end) for curves in several] for end in (-1, 1))
        return ordered(np.min(low, axis=0)), ordered(np.max(high, axis=0))

    def check(self) -> None:
        if not 0 <= self.intensity < np.inf:
            given = float(self.shown(self.intensity))
            raise InputError(f"The shaking must be a number of zero or more, not {given:g}.")
        if not 0 < self.chance < 1:
            raise InputError(f"The chance must be between 0 and 100%, not {100 * self.chance:g}%.")

    @property
    def warnings(self) -> tuple[str, ...]:
        return ()

    def to_json(self) -> dict[str, Any]:
        return {
            "measure": self.measure,
            "at": self.intensity / unit_of(self.measure),
            "unit": MEASURE_UNITS[self.measure],
            "chance": self.chance,
        }


@dataclass(frozen=True, eq=False)
class Curves:
    """One bridge's four curves, or those of an array of bridges. The last axis is the rank.

    Medians and intensities are in SI. A rank that is not determined is NaN, and so is whatever
    follows from it. An intensity broadcasts against the bridges.
    """

    medians: FloatArray
    dispersions: FloatArray

    @property
    def determined(self) -> BoolArray:
        return np.isfinite(self.medians)

    def lognormal(self, intensity: ArrayLike) -> FloatArray:
        """Eq 5 for each rank on its own; these curves may cross."""
        shaking = np.asarray(intensity, dtype=float)[..., np.newaxis]
        with np.errstate(divide="ignore"):
            return ndtr((np.log(shaking) - np.log(self.medians)) / self.dispersions)

    def exceedance(self, intensity: ArrayLike) -> FloatArray:
        """The probability of each rank or worse. Where curves cross, the lower rank is raised."""
        return ordered(self.lognormal(intensity))

    def state_probabilities(self, intensity: ArrayLike) -> FloatArray:
        """Five, from none to complete."""
        return states_of(self.exceedance(intensity))

    def intensity_for(self, probability: float) -> FloatArray:
        """The inverse of ``exceedance``: the shaking that gives each rank this probability."""
        own = self.medians * np.exp(self.dispersions * ndtri(probability))
        return -ordered(-own)

    def crossing_cautions(self, intensity: float, subject: str) -> tuple[str, ...]:
        """A warning where raising a lower rank changes this shaking's answer, or a median."""
        raised = self.exceedance(intensity) - self.lognormal(intensity)
        if (raised > VISIBLE_CHANGE).any():
            rank = int(np.nanargmax(raised))
            return (
                f"{subject} cross at this shaking, so the chance of {RANKS[rank]} damage is raised "
                f"by {100 * raised[rank]:.1f} percentage points to that of a worse rank.",
            )
        if (overtaken := self.intensity_for(0.5) < self.medians).any():
            return (
                f"{subject} cross: the median for {RANKS[int(overtaken.argmax())]} damage is above "
                "that of a worse rank, so its chance is raised to match where they do.",
            )
        return ()

    def rows(self, measure: str) -> list[dict[str, Any]]:
        """Each rank as the JSON has it, with the median in gal or cm/s."""
        medians = self.medians / unit_of(measure)
        return [
            {"name": name, "median": float(median), "dispersion": float(dispersion)}
            for name, median, dispersion in zip(RANKS, medians, self.dispersions, strict=True)
        ]


UNDETERMINED = Curves(np.full(len(RANKS), np.nan), np.full(len(RANKS), np.nan))
