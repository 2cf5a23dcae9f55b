"""The ``[lifetime.hazard]`` table."""

from collections.abc import Sequence
from typing import Annotated, ClassVar, Literal, Self

import numpy as np
from pydantic import Field, model_validator

from engine import published
from engine.errors import InputError
from engine.scenario.base import Table, choice, number
from engine.units import CM, GAL

HazardMeasure = Literal["PGA", "PGV", "Sa1"]
LEVEL_UNITS = {"PGA": ("gal", GAL), "PGV": ("cm/s", CM), "Sa1": ("gal", GAL)}
"""The unit in which each measure's levels are given and shown, and its size in SI."""
NATIONAL_CITIES: tuple[str, ...] = tuple(published.table("national_hazard")["pgv_cm_s"])
VS30_RANGE = (50.0, 1500.0)

LEVEL_RANGE_GAL = (1e-6, 1e6)
LARGEST_RATE = 1e6
MOST_POINTS = 500
ROUNDING = 1e-6
"""A rate may rise by this share from one level to the next, as printed numbers do."""


def not_on_the_map(city: str) -> str:
    return (
        f"The national map's values are not included for {city[:60]}. Use the 1997 curve, or give "
        "the four figures that J-SHIS shows for the site."
    )


def check_points(
    given_levels: Sequence[float], given_rates: Sequence[float], measure: HazardMeasure = "PGA"
) -> None:
    """Refuse levels, in SI, and annual rates that make no hazard curve."""
    levels, rates = np.array(given_levels), np.array(given_rates)
    if levels.size != rates.size:
        raise InputError(f"The hazard curve has {levels.size} levels but {rates.size} rates.")
    if not 2 <= levels.size <= MOST_POINTS:
        raise InputError(f"A hazard curve needs from 2 to {MOST_POINTS} points, not {levels.size}.")
    if not (np.isfinite(levels).all() and levels[0] > 0 and (np.diff(np.log(levels)) > 0).all()):
        raise InputError("The hazard curve's levels must be above zero, and each above the last.")
    if not (np.isfinite(rates).all() and (rates >= 0).all()):
        raise InputError("The hazard curve's rates must be finite and not negative.")
    if not rates.any():
        raise InputError("The hazard curve is zero at every level, so it describes no hazard.")
    if (rising := np.flatnonzero(rates[1:] > rates[:-1] * (1 + ROUNDING))).size:
        i, (unit, size) = rising[0], LEVEL_UNITS[measure]
        raise InputError(
            f"The hazard curve rises from {rates[i]:.4g} a year at {levels[i] / size:.4g} {unit} "
            f"to {rates[i + 1]:.4g} at {levels[i + 1] / size:.4g} {unit}; stronger shaking "
            "cannot be exceeded more often."
        )
    if rates[-1] >= rates[0] * (1 - ROUNDING):
        raise InputError("The hazard curve never falls, so its tail is unknown.")


_Level = Annotated[float, Field(ge=LEVEL_RANGE_GAL[0], le=LEVEL_RANGE_GAL[1])]


class Hazard(Table):
    """Which hazard applies; and a site's own curve, which can stand in for the city's."""

    alternatives: ClassVar[dict[str, dict[str, tuple[str, ...]]]] = {
        "source": {"own": ("levels_gal", "levels_cm_s", "annual_rates")},
        "measure": {"PGV": ("levels_cm_s",)},
    }

    source: Literal["city", "national", "own"] = choice(
        "city",
        "Hazard curve",
        "How often each level of shaking occurs. The 1997 curves rest on past earthquakes alone. "
        "The national map of 2023 counts known faults too, but its values here are second-hand.",
        {"city": "The city's (1997)", "national": "National map (2023)", "own": "The site's own"},
    )
    name: str = Field(
        default="the site", title="Site name", description="Shown on charts.", max_length=200
    )
    measure: HazardMeasure = choice(
        "PGA",
        "Measure of the curve",
        "What the levels of the site's own curve are of. The motions are scaled by the same.",
        {"Sa1": "Sa(1.0 s)"},
    )
    levels_gal: tuple[_Level, ...] = Field(
        default=(),
        title="Accelerations",
        description="The levels of a curve in PGA or Sa(1.0 s), in rising order.",
        max_length=MOST_POINTS,
    )
    levels_cm_s: tuple[_Level, ...] = Field(
        default=(),
        title="Peak ground velocities",
        description="The levels of a curve in PGV, in rising order.",
        max_length=MOST_POINTS,
    )
    annual_rates: tuple[Annotated[float, Field(ge=0, le=LARGEST_RATE)], ...] = Field(
        default=(),
        title="Annual rates",
        description="How many times a year each level is exceeded.",
        max_length=MOST_POINTS,
    )
    extension: Literal["straight", "curved"] = choice(
        "straight",
        "Beyond the curve's points",
        "Its end lines go on in log-log; or it bends as the national map's curves do.",
    )
    given_on: Literal["surface", "bedrock"] = choice(
        "surface",
        "The curve is given on",
        "A curve of PGV on the national map's bedrock is amplified to the surface.",
    )
    vs30_m_s: float = number(
        0.0,
        "Vs30 of the site",
        "m/s",
        "The mean speed of shear waves in the top 30 m, which J-SHIS shows for a point. It sets "
        "how much the soil amplifies a curve on bedrock. With 0, the ground class sets it.",
        low=0,
        high=VS30_RANGE[1],
        usual=(0, 800),
        step=10,
    )
    notes: tuple[Annotated[str, Field(max_length=500)], ...] = Field(
        default=(),
        title="Notes",
        description="What was assumed when the curve was read; shown with every result.",
        max_length=10,
    )

    @property
    def levels(self) -> tuple[float, ...]:
        """Of the site's own curve, in SI."""
        size = LEVEL_UNITS[self.measure][1]
        return tuple(level * size for level in self.levels_gal or self.levels_cm_s)

    @model_validator(mode="after")
    def _is_a_curve(self) -> Self:
        if self.levels_gal if self.measure == "PGV" else self.levels_cm_s:
            raise ValueError(
                "a curve of PGV has its levels in levels_cm_s, and one of PGA or Sa1 in levels_gal"
            )
        if self.given_on == "bedrock" and self.measure != "PGV":
            raise ValueError("only a curve of PGV can be amplified from bedrock to the surface")
        if 0 < self.vs30_m_s < VS30_RANGE[0]:
            raise ValueError(f"no ground has a Vs30 below {VS30_RANGE[0]:g} m/s")
        if self.source == "own" or self.levels or self.annual_rates:
            try:
                check_points(self.levels, self.annual_rates, self.measure)
            except InputError as error:
                raise ValueError(str(error)[:1].lower() + str(error)[1:]) from None
        return self
