"""The plane figure behind every section: a rectangle, a circle, or an oval between the two."""

import math
from dataclasses import dataclass
from typing import Self

import numpy as np

from engine.arrays import FloatArray


@dataclass(frozen=True)
class Outline:
    """Distances ``y`` run along ``depth``, from the centre."""

    depth: float
    width: float
    rounded: bool
    """Whether its shorter sides are half circles."""

    @property
    def radius(self) -> float:
        """Of each corner."""
        return min(self.depth, self.width) / 2 if self.rounded else 0.0

    @property
    def area(self) -> float:
        return self.depth * self.width - (4 - math.pi) * self.radius**2

    @property
    def inertia(self) -> float:
        """The rectangle's, less that of the four corners that rounding takes off."""
        r = self.radius
        y = self.depth / 2 - r
        corner = (1 - math.pi / 4) * r**2 * y**2 + r**3 * y / 3 + (1 / 3 - math.pi / 16) * r**4
        return self.width * self.depth**3 / 12 - 4 * corner

    @property
    def perimeter(self) -> float:
        return 2 * (self.depth + self.width) - (8 - 2 * math.pi) * self.radius

    def inset(self, distance: float) -> Self:
        depth, width = max(self.depth - 2 * distance, 0.0), max(self.width - 2 * distance, 0.0)
        return type(self)(depth, width, self.rounded)

    def area_up_to(self, y: FloatArray) -> FloatArray:
        """Between the centre and each ``y``, with its sign."""
        reach, r = np.minimum(np.abs(y), self.depth / 2), self.radius
        area = self.width * reach
        if r:
            u = np.clip(reach - (self.depth / 2 - r), 0, r)
            area -= 2 * r * u - u * np.sqrt((r - u) * (r + u)) - r**2 * np.arcsin(u / r)
        return np.sign(y) * area

    def around(self, shares: FloatArray) -> tuple[FloatArray, FloatArray]:
        """Along and across, the points at these shares of the perimeter from the largest ``y``."""
        r, quarter = self.radius, self.perimeter / 4
        flat, side = self.width / 2 - r, self.depth / 2 - r
        turn = shares % 1
        gone = quarter * (1 - np.abs(4 * turn % 2 - 1))
        angle = np.clip((gone - flat) / r, 0, math.pi / 2) if r else 0.0
        along = side + r * np.cos(angle) - np.maximum(gone - flat - r * math.pi / 2, 0)
        across = np.minimum(gone, flat) + r * np.sin(angle)
        return (
            np.where(np.abs(turn - 0.5) < 0.25, -along, along),
            np.where(turn > 0.5, -across, across),
        )
