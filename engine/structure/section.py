"""A column's cross-section as seen in one direction of loading."""

import math
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache

import numpy as np

from engine.arrays import FloatArray
from engine.caching import shared
from engine.outline import Outline
from engine.scenario.hardware import Jacket
from engine.scenario.pier import Direction, Pier
from engine.structure.materials import MOST_CONFINEMENT
from engine.units import MM, MPA

SMEARED_POINTS = 200
CIRCLE_DEPTH = 0.8
"""A circle's effective depth over its diameter."""
WEB_LEGS = 4
"""In a hollow section, only the legs in both faces of its two webs cross a shear crack."""


@dataclass(frozen=True)
class BarRing:
    """Longitudinal bars spread evenly at one distance from the surface."""

    area: float
    cover: float
    count: int | None = None
    """None where the steel is smeared around the ring."""

    def times(self, share: float) -> "BarRing":
        count = self.count and max(round(share * self.count), 4)
        return BarRing(share * self.area, self.cover, count)


@dataclass(frozen=True)
class Section:
    """``depth`` lies in the direction of loading. Hoops enter through their two effects."""

    circular: bool
    depth: float
    width: float
    rings: tuple[BarRing, ...]
    concrete_strength: float
    bar_yield: float
    hoop_yield: float
    confinement_ratio: float
    """The code's ρs, before its cap."""
    shear_steel: float
    """The area of the legs that cross a shear crack, for each metre of height: Aw/s."""
    oval: bool = False
    wall: float = 0.0
    """The thickness around a hollow; 0 where there is none."""

    @cached_property
    def outline(self) -> Outline:
        width = self.depth if self.circular else self.width
        return Outline(self.depth, width, self.circular or self.oval)

    @cached_property
    def hollow(self) -> Outline:
        return self.outline.inset(self.wall or math.inf)

    @cached_property
    def area(self) -> float:
        return self.outline.area - self.hollow.area

    @property
    def gross_inertia(self) -> float:
        return self.outline.inertia - self.hollow.inertia

    @property
    def web_width(self) -> float:
        return 2 * self.wall or self.width

    @property
    def _round_face(self) -> float:
        """1 where the compressed face is a half circle, and 0 once its flat is a diameter long."""
        return max(min(2 - self.width / self.depth, 1.0), 0.0) * self.outline.rounded

    @property
    def roundness(self) -> float:
        """How nearly the hoops confine as a solid circle's do, from 0 for a rectangle's to 1.

        The code gives an oval's round end the circle's factors and its flat side the rectangle's.
        The passage between them, and the loss to a hollow, are assumed.
        """
        return self._round_face * self.area / self.outline.area

    @property
    def effective_depth(self) -> float:
        """From the compressed face to the centre of the bars in tension."""
        in_circle = (1 - CIRCLE_DEPTH) * 2 * self.outline.radius
        return self.depth - self.cover - self._round_face * (in_circle - self.cover)

    @property
    def steel_area(self) -> float:
        return sum(ring.area for ring in self.rings)

    @property
    def cover(self) -> float:
        return min(ring.cover for ring in self.rings)

    @property
    def confining_stress(self) -> float:
        return min(self.confinement_ratio, MOST_CONFINEMENT) * self.hoop_yield

    def bar_positions(self, ring: BarRing) -> tuple[FloatArray, FloatArray]:
        """Each bar's distance from the centre, along the depth and across it."""
        return _ring_positions(self.outline, self.circular, ring.cover, ring.count)


@lru_cache(maxsize=64)
@shared
def _ring_positions(
    outline: Outline, circular: bool, cover: float, bars: int | None
) -> tuple[FloatArray, FloatArray]:
    """Remembered, since a design tries hundreds of amounts of steel in the same places."""
    count = bars or SMEARED_POINTS
    half_depth, half_width = outline.depth / 2 - cover, outline.width / 2 - cover
    if circular:
        angle = 2 * np.pi * np.arange(count) / count
        return half_depth * np.cos(angle), half_depth * np.sin(angle)
    if outline.rounded:
        return outline.inset(cover).around(np.arange(count) / count)
    along = np.array([1, 1, -1, -1, 1]) * half_depth
    across = np.array([-1, 1, 1, -1, -1]) * half_width
    corners = _corner_stations(half_depth, half_width, count, bars is not None)
    stations = np.arange(count, dtype=float)
    return np.interp(stations, corners, along), np.interp(stations, corners, across)


def _corner_stations(half_depth: float, half_width: float, count: int, whole: bool) -> FloatArray:
    """How many bars lie before each corner of a rectangle. Real bars sit in the corners."""
    half, face = count / 2, count / 2 * half_width / (half_depth + half_width)
    if whole:
        half = count // 2
        face = min(max(round(face), 1), half - 1)
    return np.array([0, face, half, half + face, count], dtype=float)


def pier_section(pier: Pier, direction: Direction) -> Section:
    """The section as built, at its specified strengths."""
    outline, legs = pier.outline, pier.legs(direction)
    depth, width = outline.depth, outline.width
    if direction == "transverse":
        depth, width = width, depth
    circular = outline.rounded and depth == width
    unsupported, leg_steel = pier.unsupported_length(direction), pier.leg_steel(direction)
    return Section(
        circular=circular,
        depth=depth,
        width=width,
        rings=_rings(pier),
        concrete_strength=pier.concrete_mpa * MPA,
        bar_yield=pier.bar_yield_mpa * MPA,
        hoop_yield=pier.hoop_yield_mpa * MPA,
        confinement_ratio=4 * leg_steel / unsupported,
        shear_steel=(min(legs, WEB_LEGS) if pier.wall_thickness_m else legs) * leg_steel,
        oval=outline.rounded and not circular,
        wall=pier.wall_thickness_m,
    )


def _rings(pier: Pier) -> tuple[BarRing, ...]:
    whole = BarRing(
        pier.steel_area, pier.cover_m, pier.bar_count if pier.bars_by == "count" else None
    )
    if not (pier.wall_thickness_m and pier.inner_bar_share):
        return (whole,)
    inner = replace(whole, cover=pier.wall_thickness_m - pier.cover_m)
    return whole.times(1 - pier.inner_bar_share), inner.times(pier.inner_bar_share)


def thinned(section: Section, bars: float, hoops: float = 1.0) -> Section:
    """With these shares of its bars and of its hoops."""
    return replace(
        section,
        rings=tuple(ring.times(bars) for ring in section.rings),
        confinement_ratio=hoops * section.confinement_ratio,
        shear_steel=hoops * section.shear_steel,
    )


def jacketed(section: Section, jacket: Jacket) -> Section:
    """The section inside a jacket, which acts as one more perimeter hoop and carries new bars.

    A plate stops short of the footing, so only the anchored bars add to the flexural strength.
    """
    growth = jacket.concrete_thickness_m if jacket.material == "concrete" else 0.0
    depth, width = section.depth + 2 * growth, section.width + 2 * growth
    new_cover = min(section.cover, growth / 2) if growth else section.cover
    if jacket.material == "concrete":
        unsupported = width - 2 * new_cover
        leg_steel = jacket.hoop_volumetric_ratio * unsupported / 4
    else:
        unsupported = width
        leg_steel = jacket.plate_thickness_mm * MM * jacket.plate_yield_mpa * MPA
        leg_steel /= section.hoop_yield
    old_rings = tuple(replace(ring, cover=ring.cover + growth) for ring in section.rings)
    # The old hoops confine only the old core, so their ratio thins out over the larger one.
    old_share = section.depth * section.width / (depth * width)
    confinement = section.confinement_ratio * old_share + 4 * leg_steel / unsupported
    return replace(
        section,
        depth=depth,
        width=width,
        rings=(*old_rings, BarRing(jacket.added_bars * section.steel_area, new_cover)),
        # An ordinary plate passes the cap, which is no cause for a caution about the hoops.
        confinement_ratio=min(confinement, MOST_CONFINEMENT),
        shear_steel=section.shear_steel + 2 * leg_steel,
        wall=section.wall and section.wall + growth,
    )


def with_strengths(section: Section, concrete_factor: float, steel_factor: float) -> Section:
    """The section with its materials stronger or weaker than specified."""
    return replace(
        section,
        concrete_strength=section.concrete_strength * concrete_factor,
        bar_yield=section.bar_yield * steel_factor,
        hoop_yield=section.hoop_yield * steel_factor,
    )
