"""A solid column by the 1996 code's formulas, in slices, without the engine. MN, m and MPa."""

from dataclasses import dataclass

import numpy as np
from scipy.optimize import brentq

STEEL_MODULUS, UNIT_WEIGHT, SLICES, BARS = 200e3, 0.0245, 400, 240
MODULI = (21, 24, 27, 30, 40), (23.5e3, 25e3, 26.5e3, 28e3, 31e3)


@dataclass(frozen=True)
class PlainColumn:
    circular: bool
    depth: float
    width: float
    cover: float
    steel_area: float
    concrete: float
    bar_yield: float
    confinement: float
    """The hoops' volumetric ratio times their yield stress."""
    load: float

    @property
    def modulus(self):
        return np.interp(self.concrete, *MODULI)

    def slices(self):
        """Each one's distance from the centre, and its area."""
        places = ((np.arange(SLICES) + 0.5) / SLICES - 0.5) * self.depth
        widths = 2 * np.sqrt(self.depth**2 / 4 - places**2) if self.circular else self.width
        return places, np.broadcast_to(widths * self.depth / SLICES, SLICES)

    def bars(self):
        """Their distances from the centre, spread evenly around the perimeter."""
        around = (np.arange(BARS) + 0.5) / BARS
        deep, wide = self.depth - 2 * self.cover, self.width - 2 * self.cover
        if self.circular:
            return deep / 2 * np.cos(2 * np.pi * around)
        corners = np.cumsum([0, wide, deep, wide, deep])
        return np.interp(around * corners[-1], corners, np.array([1, 1, -1, -1, 1]) * deep / 2)

    def concrete_curve(self):
        """Hoshikuma et al. (1997): stress from strain, and Type II's ultimate strain."""
        alpha, beta = (1, 1) if self.circular else (0.2, 0.4)
        peak = self.concrete + 3.8 * alpha * self.confinement
        at_peak = 0.002 + 0.033 * beta * self.confinement / self.concrete
        falling = 11.2 * self.concrete**2 / self.confinement
        n = self.modulus * at_peak / (self.modulus * at_peak - peak)

        def stress(strain):
            up = np.clip(strain, 0, at_peak)
            rising = self.modulus * up * (1 - (up / at_peak) ** (n - 1) / n)
            return np.maximum(rising - falling * np.maximum(strain - at_peak, 0), 0)

        return stress, at_peak + 0.2 * peak / falling

    def _state(self, place, strain, most_curvature):
        """The moment and curvature at which the fibre at ``place`` has ``strain``."""
        (places, areas), bars, (stress, _) = self.slices(), self.bars(), self.concrete_curve()
        everywhere = np.append(places, bars)

        def forces(curvature):
            strains = strain + curvature * (everywhere - place)
            steel = np.clip(STEEL_MODULUS * strains[SLICES:], -self.bar_yield, self.bar_yield)
            return np.append(stress(strains[:SLICES]) * areas, steel * self.steel_area / BARS)

        curvature = brentq(lambda each: forces(each).sum() - self.load, 0, most_curvature)
        return forces(curvature) @ everywhere, curvature

    def ultimate(self):
        return self._state(self.depth / 2 - self.cover, self.concrete_curve()[1], 1 / self.depth)

    def first_yield(self):
        strain = self.bar_yield / STEEL_MODULUS
        return self._state(self.cover - self.depth / 2, -strain, 2 * strain / self.depth)

    def cracking(self):
        places, areas = self.slices()
        steel = STEEL_MODULUS / self.modulus * self.steel_area
        inertia = areas @ places**2 + steel * np.mean(self.bars() ** 2)
        stress = 0.23 * self.concrete ** (2 / 3) + self.load / (areas.sum() + steel)
        moment = stress * inertia / (self.depth / 2)
        return moment, moment / (self.modulus * inertia)

    def sways(self, height):
        """A cantilever's, at yield and at the ultimate state."""
        key_points = np.array([(0, 0), self.cracking(), self.first_yield()])
        (first_moment, first_curvature), (moment, curvature) = key_points[-1], self.ultimate()
        from_top = (np.arange(SLICES) + 0.5) / SLICES
        first = np.mean(np.interp(first_moment * from_top, *key_points.T) * from_top) * height**2
        scale = moment / first_moment
        hinge = np.clip(0.2 * height - 0.1 * self.depth, 0.1 * self.depth, 0.5 * self.depth)
        plastic = (curvature - first_curvature * scale) * hinge * (height - hinge / 2)
        return first * scale, first * scale + plastic
