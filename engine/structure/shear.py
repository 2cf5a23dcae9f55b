"""Shear strength: the mean by Niwa et al. (1986), and the code's design value."""

import math
from dataclasses import dataclass

import numpy as np

from engine import published
from engine.scenario.site import MotionType
from engine.structure.section import Section
from engine.units import MPA

DEPTH_OVER_LEVER = 1.15
"""The effective depth over the truss's lever arm, as the code takes it."""


@dataclass(frozen=True)
class ShearStrength:
    """The parts of a column's shear strength, in newtons."""

    concrete: float
    """Niwa's mean strength without hoops, Vc."""
    hoops: float
    """The truss analogy's Vs, the same for the mean and the code."""
    code_concrete: float
    """The code's Sc under load reversals."""
    code_concrete_monotonic: float

    @property
    def mean(self) -> float:
        return self.concrete + self.hoops

    @property
    def code(self) -> float:
        return self.code_concrete + self.hoops

    @property
    def code_monotonic(self) -> float:
        return self.code_concrete_monotonic + self.hoops

    def times(self, factor: float) -> "ShearStrength":
        return ShearStrength(*(factor * part for part in vars(self).values()))


def shear_strength(section: Section, shear_span: float, motion_type: MotionType) -> ShearStrength:
    """A rounded section counts as the rectangle of equal area, a hollow one by its two webs, and
    half of the bars as tension steel."""
    to_square = math.sqrt(section.outline.area / (section.depth * section.width))
    width, depth = section.web_width * to_square, (section.depth - section.cover) * to_square
    tension_ratio = section.steel_area / 2 / (width * depth)
    strength_mpa = section.concrete_strength / MPA
    # Niwa et al. (1986), in MPa, with the effective depth in metres.
    niwa_stress = (
        0.20
        * math.cbrt(strength_mpa * 100 * tension_ratio)
        * depth**-0.25
        * (0.75 + 1.4 * depth / shear_span)
    )
    code = published.table("jra_1996")["shear"]
    # Weaker concrete than the table's follows the cube root; stronger gets no more than its end.
    weak = min(1.0, math.cbrt(strength_mpa / code["strength_mpa"][0]))
    code_stress = weak * float(
        np.interp(strength_mpa, code["strength_mpa"], code["stress_mpa"])
        * np.interp(depth, code["depth_m"], code["depth_factor"])
        * np.interp(tension_ratio, code["tension_ratio"], code["tension_factor"])
    )
    monotonic = code_stress * MPA * width * depth
    return ShearStrength(
        concrete=niwa_stress * MPA * width * depth,
        hoops=section.shear_steel * section.hoop_yield * depth / DEPTH_OVER_LEVER,
        code_concrete=code["cyclic_factor"][motion_type] * monotonic,
        code_concrete_monotonic=monotonic,
    )
