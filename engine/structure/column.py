"""Force against displacement for a cantilever column (Japan Road Association 1996)."""

from engine.scenario.pier import CONCRETE_UNIT_WEIGHT
from engine.scenario.site import MotionType
from engine.structure.capacity import Capacity
from engine.structure.materials import MOST_CONFINEMENT
from engine.structure.moment_curvature import Flexure, Point, fibre_section
from engine.structure.section import Section
from engine.structure.shear import shear_strength
from engine.units import MPA

RUPTURE_STRAIN = 0.10
"""Assumed; it only raises a warning."""
MOST_CRACKING_SHARE = 0.9
"""Of the strength. Our own guard, which keeps the skeleton's corners in order."""
LEAST_SPAN_RATIO = 2.0
TESTED_LOAD_RATIO = 0.3
TESTED_CONCRETE = 50 * MPA
"""With the load ratio, the most among the laboratory columns that the models are checked on."""


def hinge_length(shear_span: float, depth: float) -> float:
    """The code's Lp."""
    return float(min(max(0.2 * shear_span - 0.1 * depth, 0.1 * depth), 0.5 * depth))


def skeleton_cracking(flexure: Flexure) -> Point:
    """The cracking point, lowered where a lightly reinforced section would crack after yielding."""
    limit = MOST_CRACKING_SHARE * min(flexure.first_yield.moment, flexure.ultimate.moment)
    share = min(1.0, limit / flexure.cracking.moment)
    return Point(flexure.cracking.curvature * share, flexure.cracking.moment * share)


def first_yield_displacement(flexure: Flexure, height: float) -> float:
    """Integrate curvature up the column, on straight lines through cracking and first yield."""
    cracking, first_yield = skeleton_cracking(flexure), flexure.first_yield
    uncracked = height * cracking.moment / first_yield.moment
    cracked = height - uncracked
    return (
        cracking.curvature * uncracked**2 / 3
        + cracking.curvature * cracked * (2 * uncracked + height) / 6
        + first_yield.curvature * cracked * (uncracked + 2 * height) / 6
    )


def column_capacity(
    section: Section,
    height: float,
    deck_weight: float,
    motion_type: MotionType,
    support_flexibility: float = 0.0,
    hinge_share: float = 1.0,
) -> Capacity:
    own_weight = CONCRETE_UNIT_WEIGHT * section.area * height
    axial_load = deck_weight + own_weight
    flexure = fibre_section(section, motion_type).flexure(axial_load)
    extension = flexure.ultimate.moment / flexure.first_yield.moment
    yield_displacement = first_yield_displacement(flexure, height) * extension
    hinge = hinge_share * min(hinge_length(height, section.depth), height)
    rotation = (flexure.ultimate.curvature - flexure.yield_curvature) * hinge
    cracking = skeleton_cracking(flexure)
    return Capacity(
        section=section,
        flexure=flexure,
        shear=shear_strength(section, height, motion_type),
        height=height,
        axial_load=axial_load,
        deck_weight=deck_weight,
        own_weight=own_weight,
        cracking_force=cracking.moment / height,
        cracking_displacement=cracking.curvature * height**2 / 3,
        strength=flexure.ultimate.moment / height,
        yield_displacement=yield_displacement,
        ultimate_displacement=yield_displacement + rotation * (height - hinge / 2),
        support_flexibility=support_flexibility,
        warnings=cautions(section, flexure, height, axial_load),
    )


def cautions(
    section: Section, flexure: Flexure, shear_span: float, axial_load: float
) -> tuple[str, ...]:
    """Where a column lies outside the model's range."""
    load_ratio = axial_load / (section.concrete_strength * section.area)
    checks = (
        (
            not flexure.yields,
            "The concrete crushes before the bars yield, so the pier has no ductility.",
        ),
        (
            flexure.cracking.moment > flexure.ultimate.moment,
            "The section is weaker than its cracking moment and would fail as soon as it cracks.",
        ),
        (
            flexure.ultimate_bar_strain > RUPTURE_STRAIN,
            f"At the code's ultimate state the bars stretch by more than {RUPTURE_STRAIN:.0%} and "
            "may break first, so the ultimate displacement is optimistic.",
        ),
        (
            section.confinement_ratio > MOST_CONFINEMENT,
            f"Hoops past the code's cap of {MOST_CONFINEMENT:.1%} add shear strength only.",
        ),
        (
            shear_span < LEAST_SPAN_RATIO * section.depth,
            "The pier is squat (shear span under twice its depth); a bending model fits it poorly.",
        ),
        (
            load_ratio > TESTED_LOAD_RATIO or section.concrete_strength > TESTED_CONCRETE,
            "The model is checked against tests only up to 50 MPa concrete and an axial load of "
            "30% of the concrete's capacity; this pier is outside that range.",
        ),
    )
    return tuple(message for applies, message in checks if applies)
