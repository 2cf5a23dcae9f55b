"""Confined concrete (Hoshikuma et al. 1997, as in the 1996 code) and reinforcing steel."""

import math
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from engine import published
from engine.scenario.site import MotionType
from engine.units import MPA

STEEL_MODULUS = 200e3 * MPA
MOST_CONFINEMENT = 0.018
"""The code's cap on ρs."""
PLAIN_PEAK_STRAIN = 0.002
STRESS_GAIN, STRAIN_GAIN, FALL_FACTOR = 3.8, 0.033, 11.2
"""Of Hoshikuma et al.'s equations for σcc, εcc and Edes."""
RECTANGLE_ALPHA, RECTANGLE_BETA = 0.2, 0.4
"""Their factors on the two gains for rectangular hoops; a circle has 1."""
ULTIMATE_LOSS = 0.2
"""The share of σcc that the code lets the concrete lose under Type II motion."""
STEEPEST_FALL = 5.0
"""Edes over Ec. This and the next are our own guards at the ends of the formulas' range."""
LEAST_EXPONENT = 1.05


@dataclass(frozen=True)
class Concrete:
    """A curve that rises to a peak, then falls in a straight line. Compression is positive."""

    modulus: float
    peak_stress: float
    peak_strain: float
    falling_modulus: float
    ultimate_strain: float

    @property
    def exponent(self) -> float:
        """The rising branch's n."""
        elastic_stress = self.modulus * self.peak_strain
        return elastic_stress / (elastic_stress - self.peak_stress)


@lru_cache(maxsize=256)
def concrete_modulus(strength: float) -> float:
    """The code's table, continued beyond its ends with the cube root of the strength."""
    table = published.table("jra_1996")["concrete"]
    strengths, moduli = table["strength_mpa"], table["modulus_mpa"]
    within = min(max(strength / MPA, strengths[0]), strengths[-1])
    return float(np.interp(within, strengths, moduli)) * math.cbrt(strength / MPA / within) * MPA


def cracking_stress(strength: float) -> float:
    """The code's tensile strength in bending, 0.23·σck^(2/3) in MPa."""
    return 0.23 * math.cbrt(strength / MPA) ** 2 * MPA


def confined_concrete(
    strength: float, confining_stress: float, circular: float, motion_type: MotionType
) -> Concrete:
    """One curve for core and cover alike, where ``confining_stress`` is ρs·σsy.

    ``circular`` runs from 0, for hoops that confine as a rectangle's do, to 1 for a circle's.
    """
    alpha, beta = (low + (1 - low) * circular for low in (RECTANGLE_ALPHA, RECTANGLE_BETA))
    modulus = concrete_modulus(strength)
    peak_stress = strength + STRESS_GAIN * alpha * confining_stress
    peak_strain = PLAIN_PEAK_STRAIN + STRAIN_GAIN * beta * confining_stress / strength
    # The rising branch needs Ec·εcc > σcc, which very strong concrete would break.
    peak_strain = max(peak_strain, LEAST_EXPONENT * peak_stress / modulus)
    compliance = confining_stress / (FALL_FACTOR * strength**2)
    softening = ULTIMATE_LOSS * peak_stress * compliance if motion_type == "II" else 0.0
    # Without hoops the fall is vertical; a steep slope keeps the section's force continuous.
    falling_modulus = 1 / max(compliance, 1 / (STEEPEST_FALL * modulus))
    return Concrete(modulus, peak_stress, peak_strain, falling_modulus, peak_strain + softening)
