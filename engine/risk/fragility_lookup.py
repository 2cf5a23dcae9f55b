"""One bridge's answer from the h-θ formula. Nothing here is simulated or compiled."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from engine.arrays import FloatArray
from engine.risk.damage import STATES, states_of
from engine.risk.fragility import Curves, Query, unit_of
from engine.risk.fragility_eras import era_basis, era_theta
from engine.risk.fragility_formula import Formula

SCOPE = "The formula covers bending damage to non-isolated piers: not isolated bridges, nor shear."
MAP_POINTS = 61
MAP_MARGIN = 0.25
"""How far the map reaches past the fitted range, as a share of that range."""


@dataclass(frozen=True)
class Strength:
    """A bridge as the formula knows it, and how its θ was obtained."""

    height: float
    theta: float
    source: str = "as given"
    """In a few words."""
    basis: str = "θ is as you gave it."
    warnings: tuple[str, ...] = ()


def era_strength(era: str, height: float) -> Strength:
    warning = (
        f"θ is that of a typical {era} pier that fails in bending. A real one may be stronger or "
        "weaker, and one with few hoops may fail earlier in shear."
    )
    theta = float(era_theta(int(era), height))
    return Strength(height, theta, f"typical of the {era} code", era_basis(era), (warning,))


@dataclass(frozen=True, eq=False)
class Lookup:
    """Intensities are in SI."""

    formula: Formula
    strength: Strength
    query: Query
    curves: Curves
    warnings: tuple[str, ...]

    @property
    def extrapolated(self) -> bool:
        return bool(self.formula.cautions(self.strength.height, self.strength.theta))

    def band(self, intensity: FloatArray | float) -> tuple[FloatArray, FloatArray]:
        """The least and greatest exceedance, for the formula's ``band_cause``."""
        return self.formula.band(self.strength.height, self.strength.theta, intensity)

    @property
    def asked_band(self) -> tuple[FloatArray, FloatArray]:
        """The same over the asked shaking, which may be a range."""
        return self.query.band(self.formula.corners(self.strength.height, self.strength.theta))

    def intensity_band(self, probability: float) -> tuple[FloatArray, FloatArray]:
        corners = self.formula.corners(self.strength.height, self.strength.theta)
        extremes = np.array([corner.intensity_for(probability) for corner in corners])
        return extremes.min(axis=0), extremes.max(axis=0)

    def probability_map(self) -> tuple[FloatArray, FloatArray, FloatArray]:
        """Heights, θ, and the asked rank's exceedance for θ × heights; NaN where refused."""
        heights = _map_axis(self.formula.heights, self.strength.height)
        thetas = _map_axis(self.formula.thetas, self.strength.theta)
        curves = self.formula.estimate(heights, thetas[:, np.newaxis]).curves
        return heights, thetas, curves.exceedance(self.query.intensity)[..., self.query.place]

    def to_json(self) -> dict[str, Any]:
        query, unit = self.query, unit_of(self.query.measure)
        lowest, highest = self.asked_band
        columns = {
            "exceedance": query.exceedance(self.curves),
            "exceedance_low": lowest,
            "exceedance_high": highest,
            "at_chance": self.curves.intensity_for(query.chance) / unit,
        }
        return {
            "height_m": self.strength.height,
            "theta": self.strength.theta,
            "theta_basis": self.strength.basis,
            **query.to_json(),
            "formula": self.formula.basis,
            "scope": SCOPE,
            "ranks": [
                row | {name: float(values[place]) for name, values in columns.items()}
                for place, row in enumerate(self.curves.rows(query.measure))
            ],
            "states": list(STATES),
            "state_probabilities": states_of(columns["exceedance"]).tolist(),
            "warnings": list(self.warnings),
        }


def look_up(formula: Formula, strength: Strength, query: Query) -> Lookup:
    query.check()
    curves = formula.curves(strength.height, strength.theta)
    warnings = (
        *formula.cautions(strength.height, strength.theta),
        *curves.crossing_cautions(query.intensity, "The formula's curves"),
        *strength.warnings,
        *query.warnings,
    )
    return Lookup(formula, strength, query, curves, warnings)


def _map_axis(fitted: tuple[float, float], own: float) -> FloatArray:
    low, high = min(fitted[0], own), max(fitted[1], own)
    margin = MAP_MARGIN * (fitted[1] - fitted[0])
    return np.linspace(max(low - margin, low / 2), high + margin, MAP_POINTS)
