"""The ``[jacket]``, ``[bearing]``, ``[isolator]`` tables: what a retrofit adds or replaces.

Every default is assumed; docs/reference.md gives the grounds.
"""

from typing import ClassVar, Literal

from engine.scenario.base import Table, choice, number


class Jacket(Table):
    """The jacket that a strengthening retrofit puts around the column."""

    material: Literal["steel", "concrete"] = choice(
        "steel",
        "Jacket",
        "A welded steel plate, or a layer of reinforced concrete.",
        {"steel": "Steel plate", "concrete": "Reinforced concrete"},
    )
    plate_thickness_mm: float = number(
        12,
        "Plate thickness",
        "mm",
        "The steel plate confines the column and carries shear.",
        low=0.5,
        high=60,
        usual=(6, 25),
        step=1,
    )
    plate_yield_mpa: float = number(
        235,
        "Plate yield stress",
        "MPa",
        "235 MPa is ordinary structural plate.",
        low=100,
        high=700,
        usual=(235, 355),
        step=5,
    )
    concrete_thickness_m: float = number(
        0.25,
        "Concrete thickness",
        "m",
        "Added on every side, with the column's own strength.",
        low=0.02,
        high=1.5,
        usual=(0.15, 0.6),
        step=0.05,
    )
    hoop_volumetric_ratio: float = number(
        0.006,
        "Jacket hoop ratio",
        "",
        "The volumetric ratio of a concrete jacket's new hoops.",
        low=0,
        high=0.05,
        usual=(0.002, 0.018),
        step=0.0005,
    )
    height_m: float = number(
        0.0,
        "Jacket height",
        "m",
        "From the base; 0 covers the whole column.",
        low=0,
        high=120,
        usual=(2, 20),
        step=0.5,
    )
    added_bars: float = number(
        0.3,
        "Added anchored bars",
        "",
        "New bars anchored in the footing, as a share of the column's longitudinal steel.",
        low=0,
        high=3,
        usual=(0, 1),
        step=0.05,
    )


class Bearing(Table):
    """The fixed bearings as built, and the fuse bearings that may replace them."""

    alternatives: ClassVar[dict[str, dict[str, tuple[str, ...]]]] = {
        "strength_by": {"pier": ("strength_ratio",), "weight": ("strength_coefficient",)}
    }

    strength_by: Literal["pier", "weight"] = choice(
        "pier",
        "Bearing strength given",
        "Old bearings and their pier were sized for the same force, so one suggests the other.",
        {"pier": "Against the pier's", "weight": "Against the deck's weight"},
    )
    strength_ratio: float = number(
        1.4,
        "Bearing over pier strength",
        "",
        "The bearings' yield coefficient over that of the pier as built. Assumed.",
        low=0.1,
        high=20,
        usual=(0.5, 3),
        step=0.05,
    )
    strength_coefficient: float = number(
        0.6,
        "Bearing strength",
        "g",
        "The bearings' yield force over the weight they carry.",
        low=0.05,
        high=5,
        usual=(0.2, 1.5),
        step=0.05,
    )
    allowable_share: float = number(
        0.6,
        "Allowable over yield force",
        "",
        "A bearing is overloaded past this share. Assumed.",
        low=0.1,
        high=1,
        usual=(0.4, 1),
        step=0.05,
    )
    friction: float = number(
        0.4,
        "Friction once broken",
        "",
        "In the assessment, the deck slides at this share of its weight on bearings that have "
        "broken or torn. Assumed.",
        low=0.01,
        high=1.5,
        usual=(0.1, 0.7),
        step=0.05,
    )
    seat_length_m: float = number(
        0.85,
        "Seat length",
        "m",
        "How far the deck can travel before its end drops off the support. Assumed.",
        low=0.01,
        high=20,
        usual=(0.2, 2),
        step=0.05,
    )
    period_s: float = number(
        0.1,
        "Period on the bearings",
        "s",
        "Of the deck on its fixed bearings, on a rigid pier.",
        low=0.03,
        high=1,
        usual=(0.05, 0.3),
        step=0.01,
    )
    fuse_ratio: float = number(
        0.577,
        "Fuse strength ratio",
        "",
        "A fuse bearing's strength over the fixed bearing's; the paper's is 1/√3.",
        low=0.05,
        high=1,
        usual=(0.2, 1),
        step=0.01,
    )
    fuse_post_yield: float = number(
        0.001,
        "Fuse post-yield ratio",
        "",
        "The stiffness left once the fuse has given way.",
        low=0,
        high=0.2,
        usual=(0, 0.02),
        step=0.001,
    )


class Isolator(Table):
    """The lead-rubber bearings of an isolation retrofit."""

    yield_coefficient: float = number(
        0.15,
        "Isolator yield force",
        "g",
        "The lead cores' yield force over the deck's weight.",
        low=0.01,
        high=0.6,
        usual=(0.03, 0.25),
        step=0.01,
    )
    period_s: float = number(
        2.5,
        "Isolation period",
        "s",
        "Of the deck on the rubber alone, once the lead has yielded.",
        low=0.5,
        high=6,
        usual=(0.8, 4),
        step=0.1,
    )
    post_yield: float = number(
        0.15,
        "Isolator post-yield ratio",
        "",
        "The rubber's stiffness over the initial stiffness.",
        low=0.02,
        high=0.5,
        usual=(0.05, 0.2),
        step=0.01,
    )
    allowable_travel_m: float = number(
        0.5,
        "Isolator allowable travel",
        "m",
        "Assumed: 0.2 m of rubber at a shear strain of 250%.",
        low=0.005,
        high=5,
        usual=(0.1, 1),
        step=0.05,
    )
    rupture_ratio: float = number(
        1.4,
        "Isolator rupture ratio",
        "",
        "The travel that tears the rubber, over the allowable travel. Assumed.",
        low=1,
        high=5,
        usual=(1, 2),
        step=0.1,
    )
