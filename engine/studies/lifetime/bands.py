"""The bands of shaking that each get a damage probability matrix."""

import math
from dataclasses import dataclass
from typing import Self

import numpy as np

from engine.arrays import FloatArray
from engine.risk.hazard_curve import HazardCurve
from engine.scenario.hazard import HazardMeasure
from engine.units import GAL

WEAKEST = 5 * GAL
OPEN_ABOVE = 4000 * GAL
STRONGEST = 12_000 * GAL
"""The open top band is sampled up to here."""
TYPICAL_SLOPE = 2.5
"""Within a band, weaker shaking is commoner: the ten cities' median exponent is about this."""
PAPER_EDGES = np.array([100.0, 300.0, 500.0, 700.0, 900.0]) * GAL
LIKE_PGA = {"PGA": 1.0, "PGV": 0.1, "Sa1": 1.0}
"""Each measure's usual size at a PGA of 1 m/s². It only sets the span that the bands cover."""


@dataclass(frozen=True, eq=False)
class Bands:
    edges: FloatArray
    """In SI. The last is infinite where the hazard's tail is kept."""
    measure: HazardMeasure = "PGA"

    @classmethod
    def fine(cls, lowest: float, per_decade: int, measure: HazardMeasure = "PGA") -> Self:
        """From below ``lowest`` up, on one grid for all piers so that their results compare."""
        size = LIKE_PGA[measure]
        first = math.floor(per_decade * math.log10(min(lowest / size, OPEN_ABOVE / 10) / GAL))
        last = round(per_decade * math.log10(OPEN_ABOVE / GAL))
        edges = size * GAL * 10 ** (np.arange(first, last + 1) / per_decade)
        return cls(np.append(edges, np.inf), measure)

    @classmethod
    def paper(cls) -> Self:
        """Section 6.2 b."""
        return cls(PAPER_EDGES)

    @property
    def count(self) -> int:
        return self.edges.size - 1

    @property
    def strongest(self) -> float:
        return STRONGEST * LIKE_PGA[self.measure]

    @property
    def keeps_tail(self) -> bool:
        return bool(np.isinf(self.edges[-1]))

    def levels(self, quantiles: FloatArray) -> FloatArray:
        """A level in each band (rows) for each quantile. The paper runs a band at its middle."""
        low, high = self.edges[:-1, None], np.minimum(self.edges[1:, None], self.strongest)
        if not self.keeps_tail:
            return (low + high) / 2 + np.zeros_like(quantiles)
        span = 1 - (high / low) ** -TYPICAL_SLOPE
        return low * (1 - quantiles * span) ** (-1 / TYPICAL_SLOPE)

    @property
    def middles(self) -> FloatArray:
        return self.levels(np.array([0.5]))[:, 0]

    def rates(self, hazard: HazardCurve, above: float = 0.0) -> FloatArray:
        """How many times a year the shaking falls in each band, counting only that ``above``."""
        if hazard.measure != self.measure:
            raise ValueError(f"Bands of {self.measure} do not fit a curve of {hazard.measure}.")
        exceeded = np.where(np.isinf(self.edges), 0.0, hazard.rate(np.maximum(self.edges, above)))
        return np.maximum(-np.diff(exceeded), 0.0)
