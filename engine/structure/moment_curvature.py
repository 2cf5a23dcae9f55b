"""Moment against curvature by fibres, with the code's cracking, yield and ultimate points."""

import math
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from engine.arrays import FloatArray
from engine.caching import shared
from engine.errors import InputError
from engine.outline import Outline
from engine.scenario.site import MotionType
from engine.structure import _fibres
from engine.structure.materials import STEEL_MODULUS, Concrete, confined_concrete, cracking_stress
from engine.structure.section import Section
from engine.units import KN

STRIPS = 200
LARGEST_BAR_STRAIN = 0.3
"""Stands in for the ultimate state of a section whose compression bars never reach it."""
LEAST_CRACKING = 0.01
"""Of the tensile strength, left to a bent's column that its uplift alone has cracked."""
THINNEST_BLOCK = 1e-6
"""The least depth in compression that is searched, as a share of the section's."""


@dataclass(frozen=True)
class Point:
    curvature: float
    moment: float


@dataclass(frozen=True)
class Flexure:
    """The points that define a section's skeleton curve."""

    cracking: Point
    first_yield: Point
    ultimate: Point
    ultimate_bar_strain: float

    @property
    def yields(self) -> bool:
        """False where the concrete crushes before any bar yields in tension."""
        return self.first_yield.curvature < self.ultimate.curvature

    @property
    def yield_curvature(self) -> float:
        """First yield, extended along its secant to the ultimate moment."""
        extended = self.first_yield.curvature * self.ultimate.moment / self.first_yield.moment
        return min(extended, self.ultimate.curvature)


@dataclass(frozen=True, eq=False)
class FibreSection:
    """A section cut into strips parallel to its bending axis."""

    section: Section
    concrete: Concrete
    strips: FloatArray
    bars: FloatArray
    laws: FloatArray

    def flexure(self, axial_load: float) -> Flexure:
        """Solve directly for the key points under a compressive load."""
        outer, inner = float(self.bars[0].max()), float(self.bars[0].min())
        crushing, lever = self.concrete.ultimate_strain, outer - inner
        steepest = (crushing + LARGEST_BAR_STRAIN) / lever
        ultimate = self._pinned(axial_load, outer, crushing, short=steepest, over=0.0)
        if math.isnan(ultimate.moment):
            ultimate = self._pinned(axial_load, inner, -LARGEST_BAR_STRAIN, 0.0, steepest)
            bar_strain = LARGEST_BAR_STRAIN
        else:
            bar_strain = ultimate.curvature * lever - crushing
        yield_strain = self.section.bar_yield / STEEL_MODULUS
        first_yield = ultimate
        if bar_strain > yield_strain:
            balanced = (yield_strain + crushing) / lever
            first_yield = self._pinned(axial_load, inner, -yield_strain, 0.0, balanced)
        if not (ultimate.moment > 0 and first_yield.moment > 0):
            raise _crushed(axial_load)
        return Flexure(self._cracking(axial_load), first_yield, ultimate, bar_strain)

    def moments(self, axial_load: float, curvatures: FloatArray) -> FloatArray:
        """The moment at each of a rising series of curvatures, up to the ultimate one."""
        moments = np.empty(len(curvatures))
        _fibres.trace(
            self.strips,
            self.bars,
            self.laws,
            float(axial_load),
            self.concrete.ultimate_strain,
            np.ascontiguousarray(curvatures, dtype=float),
            moments,
        )
        return moments

    def at_surface_strain(self, axial_load: float, strain: float) -> Point:
        """The state in which the compressed face has this strain."""
        depth = self.section.depth
        found = self._pinned(axial_load, depth / 2, strain, strain / (THINNEST_BLOCK * depth), 0.0)
        if not found.moment > 0:
            raise _crushed(axial_load)
        return found

    def balanced_load(self) -> float:
        """The axial load at which the bars yield just as the concrete reaches its limit."""
        outer, inner = float(self.bars[0].max()), float(self.bars[0].min())
        crushing = self.concrete.ultimate_strain
        curvature = (crushing + self.section.bar_yield / STEEL_MODULUS) / (outer - inner)
        centre = crushing - curvature * outer
        return _fibres.resultants(centre, curvature, self.strips, self.bars, self.laws)[0]

    def _pinned(self, load: float, y: float, strain: float, short: float, over: float) -> Point:
        """The state in which the fibre at ``y`` has the given strain."""
        curvature, moment = _fibres.balance(
            self.strips,
            self.bars,
            self.laws,
            float(load),
            (strain, -y, 0.0, 1.0),
            short,
            over,
            0.9 * min(short, over) + 0.1 * max(short, over),
        )
        return Point(curvature, moment)

    def _cracking(self, axial_load: float) -> Point:
        section, (y, area) = self.section, self.bars
        ratio = STEEL_MODULUS / self.concrete.modulus
        inertia = section.gross_inertia + ratio * float(area @ y**2)
        precompression = axial_load / (section.area + ratio * section.steel_area)
        tensile = cracking_stress(section.concrete_strength)
        stress = max(tensile + precompression, LEAST_CRACKING * tensile)
        moment = stress * inertia / (section.depth / 2)
        return Point(moment / (self.concrete.modulus * inertia), moment)


def _crushed(axial_load: float) -> InputError:
    return InputError(
        f"The axial load of {axial_load / KN:,.0f} kN crushes the section: it has no strength left "
        "for bending."
    )


def fibre_section(section: Section, motion_type: MotionType) -> FibreSection:
    """With the code's confined concrete."""
    strength = section.concrete_strength
    concrete = confined_concrete(strength, section.confining_stress, section.roundness, motion_type)
    return fibres_of(section, concrete)


def fibres_of(section: Section, concrete: Concrete) -> FibreSection:
    laws = (
        concrete.modulus,
        concrete.peak_stress,
        concrete.peak_strain,
        concrete.falling_modulus,
        concrete.exponent,
        STEEL_MODULUS,
        section.bar_yield,
    )
    rings = [(section.bar_positions(ring)[0], ring.area) for ring in section.rings]
    bars = np.concatenate([[y, np.full(len(y), area / len(y))] for y, area in rings if area > 0], 1)
    strips = _strips(section.outline, section.hollow)
    return FibreSection(section, concrete, strips, bars, np.array(laws))


@lru_cache(maxsize=64)
@shared
def _strips(outline: Outline, hollow: Outline) -> FloatArray:
    """Strips that narrow toward the compressed face, where the stress changes fastest."""
    edges = outline.depth / 2 * (1 - 2 * np.linspace(1, 0, STRIPS + 1) ** 2)
    below = outline.area_up_to(edges) - hollow.area_up_to(edges)
    return np.array([(edges[1:] + edges[:-1]) / 2, np.diff(below)])
