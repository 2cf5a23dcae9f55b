"""A rectangle of the world in the Mercator projection, which keeps shapes true.

x is the longitude, which runs on past ±180° across the date line. y is in the same unit.
"""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from engine.arrays import BoolArray, FloatArray
from engine.formats.shakemap import near_meridian

FARTHEST_LATITUDE = 85.0511
"""The poles are infinitely far, so the world is cut where it is square."""
LEAST_SPAN = 0.02
LONE_SPAN = 0.4
"""Around a single place there is nothing to tell apart, so its surroundings are shown."""
STRAY = 8.0
"""A place this many times farther out than nine in ten does not set the window."""
NEVER_STRAY = 30.0


def northing(latitude: ArrayLike) -> FloatArray:
    north = np.radians(np.clip(latitude, -FARTHEST_LATITUDE, FARTHEST_LATITUDE))
    return np.degrees(np.arcsinh(np.tan(north)))


def latitude_of(y: ArrayLike) -> FloatArray:
    return np.degrees(np.arctan(np.sinh(np.radians(y))))


@dataclass(frozen=True)
class Window:
    x: float
    y: float
    """Of the centre."""
    width: float
    height: float

    @classmethod
    def around(cls, latitudes: FloatArray, longitudes: FloatArray) -> "Window":
        """The least that holds these places, but for a few that a slip has put across the world."""
        east = np.radians(longitudes)
        meridian = np.degrees(np.arctan2(np.sin(east).sum(), np.cos(east).sum()))
        points = np.column_stack([near_meridian(longitudes, meridian), northing(latitudes)])
        away = np.hypot(*(points - np.median(points, axis=0)).T)
        usual = np.quantile(away, 0.9, method="lower")
        points = points[away <= max(STRAY * usual, NEVER_STRAY)]
        low, high = points.min(axis=0), points.max(axis=0)
        size = np.maximum(high - low, LEAST_SPAN if (high > low).any() else LONE_SPAN)
        return cls(*((low + high) / 2).tolist(), *size.tolist())

    @property
    def west(self) -> float:
        return self.x - self.width / 2

    @property
    def east(self) -> float:
        return self.x + self.width / 2

    @property
    def south(self) -> float:
        return self.y - self.height / 2

    @property
    def north(self) -> float:
        return self.y + self.height / 2

    def grown(self, factor: float, aspect: float | None = None) -> "Window":
        """About the same centre; with ``aspect``, first filled out to that width over height."""
        width, height = self.width, self.height
        if aspect:
            width, height = max(width, height * aspect), max(height, width / aspect)
        return Window(self.x, self.y, factor * width, factor * height)

    def including(self, latitude: float, longitude: float) -> "Window":
        x, y = map(float, self.project(latitude, longitude))
        west, east = min(self.west, x), max(self.east, x)
        south, north = min(self.south, y), max(self.north, y)
        return Window((west + east) / 2, (south + north) / 2, east - west, north - south)

    def project(self, latitudes: ArrayLike, longitudes: ArrayLike) -> tuple[FloatArray, FloatArray]:
        """x and y, on this window's side of the date line."""
        return near_meridian(np.asarray(longitudes, float), self.x), northing(latitudes)

    def holds(self, latitudes: ArrayLike, longitudes: ArrayLike) -> BoolArray:
        x, y = self.project(latitudes, longitudes)
        return (np.abs(x - self.x) <= self.width / 2) & (np.abs(y - self.y) <= self.height / 2)

    def cells(self, across: int, down: int) -> tuple[FloatArray, FloatArray]:
        """The latitude and longitude of each cell's centre, in rows from the north."""
        x = self.west + self.width * (np.arange(across) + 0.5) / across
        y = self.north - self.height * (np.arange(down) + 0.5) / down
        longitudes, latitudes = np.meshgrid(x, latitude_of(y))
        return latitudes, longitudes
