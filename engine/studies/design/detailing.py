"""Standard bars and hoops that fit a section. The rules are assumed, not read in a code."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache
from typing import Self, get_args

from engine.outline import Outline
from engine.scenario.bars import NamedSize
from engine.scenario.design import LEAST_BARS, Design
from engine.scenario.pier import DIRECTIONS, BarSize, Pier, bar_area, bar_diameter as diameter
from engine.scenario.pier_checks import MOST_LAYERS as MOST_LAYERS
from engine.units import MM

SIZES: tuple[BarSize, ...] = get_args(BarSize)
LEAST_GAP = 40 * MM
LEAST_COVER = 25 * MM
USUAL_PITCH = 150 * MM
WIDEST_PITCH = 300 * MM
SPACING_STEP = 25 * MM
MOST_BARS = 5000
FULL_SIZE = 1.0
"""In a section of fewer metres than this, such as a test column, the gap and cover shrink too."""
MOST_LEGS = 60
AMPLE_BARS = 0.02
KEPT_ROOM = 0.75
"""Under thin cover, a hoop must leave room for ample bars, or this share of the smallest's room."""
ROUNDING = 1e-9


@dataclass(frozen=True)
class Bars:
    size: BarSize
    count: int
    layers: int
    """Two layers lie either side of the line that the cover gives, where they are analysed."""
    pitch: float
    """Between centres, within a layer."""


def bar_lines(pier: Pier) -> list[tuple[Outline, float]]:
    """The lines through the bars' centres, each with its share of the bars."""
    inner = pier.inner_bar_share if pier.wall_thickness_m else 0.0
    insets = (pier.cover_m, 1 - inner), (pier.wall_thickness_m - pier.cover_m, inner)
    return [(pier.outline.inset(inset), share) for inset, share in insets if share]


def perimeter(pier: Pier) -> float:
    """Of the line through the bars' centres; of two, as if both were as full as the fuller."""
    return min(line.perimeter / share for line, share in bar_lines(pier))


def fewest_bars(pier: Pier) -> int:
    """Enough to leave no wide gap, and to give each end of every tie a bar to hold."""
    held = 2 * sum(legs_of(pier)) - 4
    needed = max(6 * pier.outline.rounded, held, perimeter(pier) / WIDEST_PITCH)
    return 2 * math.ceil(needed / 2)


def _rooms(pier: Pier, size: BarSize, hoop: NamedSize) -> Iterator[tuple[int, int]]:
    """Each number of layers that the cover has room for, and how many bars they hold."""
    scale, bar = min(pier.least_size / FULL_SIZE, 1.0), diameter(size)
    closest = bar + max(bar, LEAST_GAP * scale)
    for layers in range(1, MOST_LAYERS + 1):
        outside = (layers - 1) * closest / 2 + bar / 2 + diameter(hoop) + LEAST_COVER * scale
        if outside <= pier.cover_m:
            yield layers, min(2 * math.floor(perimeter(pier) * layers / closest / 2), MOST_BARS)


def placed(pier: Pier, size: BarSize, area: float, hoop: NamedSize) -> Bars | None:
    """At least this area, in pairs of bars and as few layers as can be; None if it does not fit."""
    count = max(2 * math.ceil(area / bar_area(size) / 2 - 1e-9), fewest_bars(pier))
    for layers, most in _rooms(pier, size, hoop):
        if count <= most:
            return Bars(size, count, layers, perimeter(pier) * layers / count)
    return None


@lru_cache(maxsize=256)
def room(pier: Pier, hoop: NamedSize) -> float:
    """The largest longitudinal ratio that standard bars give inside these hoops."""
    counts = ((size, most) for size in SIZES for _, most in _rooms(pier, size, hoop))
    fewest = fewest_bars(pier)
    areas = (most * bar_area(size) for size, most in counts if most >= fewest)
    return max(areas, default=0.0) / pier.area


def holds(pier: Pier, area: float, hoop: NamedSize) -> bool:
    """Whether bars of any size give this area inside these hoops."""
    return any(placed(pier, size, area, hoop) for size in SIZES)


def legs_of(pier: Pier) -> tuple[int, int]:
    """Along the bridge and across it."""
    return pier.legs("longitudinal"), pier.legs("transverse")


def with_legs(pier: Pier, legs: tuple[int, int]) -> Pier:
    if legs == legs_of(pier):
        return pier
    return pier.model_copy(update={"hoop_legs": legs[0], "hoop_legs_transverse": legs[1]})


def leg_steel(pier: Pier) -> tuple[float, float]:
    """One leg's area for each metre of height, along the bridge and across it."""
    return pier.leg_steel("longitudinal"), pier.leg_steel("transverse")


def _legs_needed(pier: Pier, gap: float) -> tuple[int, int]:
    """The pier's own, or more. A round face takes no ties."""
    along, across = (
        min(max(own, math.ceil((side - 2 * pier.cover_m) / gap - ROUNDING) + 1), MOST_LEGS)
        if pier.has_ties(way)
        else own
        for way, own, side in zip(
            DIRECTIONS, legs_of(pier), (pier.width_m, pier.depth_m), strict=True
        )
    )
    return along, across


@dataclass(frozen=True)
class Hoops:
    """The hoops and ties that buildable bounds allow in one pier."""

    sizes: tuple[BarSize, ...]
    """From the smallest."""
    closest: float
    widest: float
    legs: tuple[int, int]

    @classmethod
    def of(cls, pier: Pier, design: Design) -> Self:
        """Where the least and the most conflict, the most holds."""
        last = SIZES.index(design.largest_hoop)
        sizes = SIZES[min(SIZES.index(design.smallest_hoop), last) : last + 1]
        legs = _legs_needed(pier, design.widest_tie_gap_m)
        tied, least = with_legs(pier, legs), design.least_longitudinal_ratio
        wanted = min(AMPLE_BARS, KEPT_ROOM * room(tied, sizes[0]))
        sizes = tuple(size for size in sizes if room(tied, size) > max(wanted, least)) or sizes
        closest = max(design.closest_spacing_m, 2 * diameter(sizes[-1]))
        widest = max(min(design.widest_spacing_m, pier.least_size / 2), closest)
        return cls(sizes, closest, widest, legs)

    @property
    def lightest(self) -> float:
        """As ``leg_steel``."""
        return bar_area(self.sizes[0]) / self.widest

    @property
    def heaviest(self) -> float:
        return bar_area(self.sizes[-1]) / self.closest

    def giving(self, steel: float) -> tuple[BarSize, float]:
        """The smallest bar that gives a leg this steel, or more where it falls between two bars."""
        reach = steel * self.closest * (1 - ROUNDING)
        size = next((size for size in self.sizes if bar_area(size) >= reach), self.sizes[-1])
        return size, max(min(bar_area(size) / steel, self.widest), self.closest)

    def enclose(self, pier: Pier, ratio: float) -> bool:
        """Whether this longitudinal ratio fits inside the hoops that the pier's steel takes."""
        size, _ = self.giving(max(*leg_steel(pier), self.lightest))
        return ratio <= room(pier, size) * (1 + ROUNDING)


def hoop_choices(pier: Pier, design: Design) -> list[tuple[NamedSize, float]]:
    """Sizes and spacings, the lightest first. The paper's bounds also allow the pier's own."""
    choices: set[tuple[NamedSize, float]] = set()
    if design.bounds == "buildable":
        allowed = Hoops.of(pier, design)
        sizes, closest, widest = allowed.sizes, allowed.closest, allowed.widest
    else:
        sizes, closest = SIZES[: SIZES.index(design.largest_hoop) + 1], design.closest_spacing_m
        widest = min(WIDEST_PITCH, pier.least_size / 2)
        if pier.hoops_by == "spacing" and not pier.hoop_diameter_mm:
            choices.add((pier.hoop_size, pier.hoop_spacing_m))
    steps = range(
        math.floor(closest / SPACING_STEP) + 1, math.floor(widest / SPACING_STEP + ROUNDING) + 1
    )
    spacings = {closest, *(round(step * SPACING_STEP, 3) for step in steps)}
    choices |= {(size, gap) for size in sizes for gap in spacings if gap >= 2 * diameter(size)}
    return sorted(choices, key=lambda choice: (bar_area(choice[0]) / choice[1], choice[1]))


def faults(pier: Pier, ratios: tuple[float, ...], design: Design) -> list[str]:
    """What keeps this pier, with these longitudinal ratios at its ends, from being built."""
    allowed, legs, least = Hoops.of(pier, design), leg_steel(pier), LEAST_BARS["buildable"]
    lightest = f"{allowed.sizes[0]} at {allowed.widest / MM:.0f} mm"
    broken = {
        f"under {least:.1%} bars": min(ratios) < least * (1 - ROUNDING),
        f"hoops lighter than {lightest}": min(legs) < allowed.lightest * (1 - ROUNDING),
        "too few cross ties": allowed.legs != legs_of(pier),
        "more steel than fits": not allowed.enclose(pier, max(ratios))
        or max(legs) > allowed.heaviest * (1 + ROUNDING),
    }
    return [fault for fault, found in broken.items() if found]
