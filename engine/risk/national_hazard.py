"""Japan's national hazard map (J-SHIS): nine cities' values, and a curve from a point's figures.

The map is in peak ground velocity, of the larger horizontal component.
"""

from collections.abc import Sequence
from dataclasses import replace
from functools import cache

import numpy as np

from engine import published
from engine.errors import InputError
from engine.risk import jma_scale
from engine.risk.hazard_curve import HazardCurve, rate_of_probability
from engine.scenario.hazard import NATIONAL_CITIES as NATIONAL_CITIES, Hazard, not_on_the_map
from engine.scenario.site import Ground
from engine.scenario.validation import validated
from engine.units import CM
from engine.wording import counted, listed, number

_MAP = published.table("national_hazard")

YEARS: int = _MAP["years"]
CHANCES: tuple[float, ...] = tuple(_MAP["chances"])
"""In ``YEARS``, of the four velocities that the map gives for a point."""
INTENSITY_YEARS: int = _MAP["intensity_years"]
INTENSITIES: tuple[float, ...] = tuple(_MAP["intensities"])
"""Those whose chances in ``INTENSITY_YEARS`` the map gives."""
PGV_RANGE_CM_S = (0.1, 1000.0)
LIKE_INTENSITIES = 7.5
"""Velocities that are all below this many cm/s may be intensities, or in m/s."""
LIKE_ACCELERATIONS = 300.0
"""A velocity above this many cm/s is so seldom met that it may be an acceleration in gal."""
LIKE_SHARES = 0.01
"""Chances that are all this small were probably typed as shares, where per cent was asked."""

SECOND_HAND = (
    "The national map's values are second-hand, and for one point in {city}{more}. The ground "
    "changes within a city, so read the bridge's own four figures off J-SHIS."
)
STEADY = (
    "The national map counts the time since each fault last broke. Its chances are taken as steady "
    "rates, which probably overstates a long life near the Nankai Trough."
)
FROM_CHANCES = (
    "The chances of intensity stop at 6 upper, short of what brings most bridges down, and can "
    "understate the risk several times over. Use the point's four velocities if you can."
)


def national_hazard(name: str) -> HazardCurve:
    """A city's curve in PGV at the surface. The name may be in any letter case."""
    city = name.strip().title()
    if city not in NATIONAL_CITIES:
        raise InputError(not_on_the_map(name))
    return _of_city(city)


@cache
def _of_city(city: str) -> HazardCurve:
    caution = SECOND_HAND.format(city=city, more=", where some are inferred" * (city == "Tokyo"))
    curve = HazardCurve.of(from_velocities(city, _MAP["pgv_cm_s"][city]))
    return replace(curve, warnings=(caution,))


def from_velocities(name: str, pgv_cm_s: Sequence[float]) -> Hazard:
    """From the surface PGV that has each of ``CHANCES``."""
    if len(pgv_cm_s) != len(CHANCES):
        raise InputError(f"The map gives {len(CHANCES)} velocities, not {len(pgv_cm_s)}.")
    if all(0 < level < LIKE_INTENSITIES for level in pgv_cm_s):
        raise InputError(
            f"{listed([f'{level:g}' for level in pgv_cm_s])} look like JMA intensities, or m/s. "
            "Give the peak velocities at the surface, in cm/s, which J-SHIS shows beside them."
        )
    return from_points(name, pgv_cm_s, CHANCES, YEARS)


def from_intensity_chances(name: str, chances: Sequence[float]) -> Hazard:
    """From the chance, as a share, of each of ``INTENSITIES`` or more."""
    if len(chances) != len(INTENSITIES):
        raise InputError(f"The map gives {len(INTENSITIES)} chances, not {len(chances)}.")
    if 0 < max(chances) <= LIKE_SHARES:
        raise InputError(
            "No chance is above 1%, so these look like shares. Give per cent: 89 where J-SHIS "
            "has 0.89. For a site that is truly so quiet, give its velocities."
        )
    return from_class_chances(name, INTENSITIES, chances, INTENSITY_YEARS)


def from_class_chances(
    name: str, intensities: Sequence[float], chances: Sequence[float], years: float
) -> Hazard:
    """From the chances of the intensities at which classes begin."""
    curve = from_intensities(name, intensities, chances, years)
    return curve.model_copy(update={"notes": (FROM_CHANCES, *curve.notes)})


def from_intensities(
    name: str, intensities: Sequence[float], chances: Sequence[float], years: float
) -> Hazard:
    """Each intensity stands for its usual PGV."""
    velocities = (jma_scale.pgv_of(intensities) / CM).tolist()
    return from_points(name, velocities, chances, years)


def from_points(
    name: str, pgv_cm_s: Sequence[float], chances: Sequence[float], years: float
) -> Hazard:
    """A few velocities, weakest first, and the chance of each in so many years.

    A chance of 0 or 1 has been rounded and gives no rate, so the curve is extended over it.
    """
    _check(pgv_cm_s, chances)
    points = [(v, p) for v, p in zip(pgv_cm_s, chances, strict=True) if 0 < p < 1]
    if len({chance for _, chance in points}) < 2:
        raise InputError("A curve needs at least two different chances between 0 and 100%.")
    notes = [STEADY]
    if len(points) < len(chances):
        left_out = counted(len(chances) - len(points), "point")
        notes.append(f"A chance of 0 or 100% gives no rate, so the curve leaves out {left_out}.")
    if max(pgv_cm_s) < LIKE_INTENSITIES:
        notes.append("These velocities are very low. Check that they are PGV in cm/s.")
    if max(pgv_cm_s) > LIKE_ACCELERATIONS:
        notes.append("These velocities are very high. Check that they are PGV in cm/s, not gal.")
    levels, shares = zip(*points, strict=True)
    curve = {
        "name": name,
        "levels_cm_s": levels,
        "annual_rates": rate_of_probability(shares, years).tolist(),
        "extension": "curved",
        "notes": notes,
    }
    return validated(Hazard, curve)


def _check(pgv_cm_s: Sequence[float], chances: Sequence[float]) -> None:
    low, high = PGV_RANGE_CM_S
    for level in pgv_cm_s:
        if not low <= level <= high:
            raise InputError(f"A velocity must be from {low:g} to {high:,g} cm/s, not {level:g}.")
    for chance in chances:
        if not 0 <= chance <= 1:
            raise InputError(f"A chance must be from 0 to 100%, not {100 * chance:g}%.")
    if (np.diff(pgv_cm_s) <= 0).any():
        given = listed([number(level) for level in pgv_cm_s])
        raise InputError(f"Rarer shaking is stronger, so the velocities must rise, unlike {given}.")
    if (np.diff(chances) > 0).any():
        given = listed([f"{100 * chance:g}%" for chance in chances])
        raise InputError(f"Stronger shaking is rarer, so the chances must fall, unlike {given}.")


def amplification(vs30_m_s: float) -> float:
    """PGV at the surface over that on the map's bedrock."""
    rule = _MAP["amplification"]
    return float((rule["bedrock_vs30_m_s"] / vs30_m_s) ** rule["exponent"])


def at_surface(bedrock: HazardCurve, vs30_m_s: float, ground: Ground = "II") -> HazardCurve:
    """A curve of PGV, brought up through the soil. With a Vs30 of 0, the ground class sets it."""
    vs30 = vs30_m_s or _MAP["amplification"]["usual_vs30_m_s"][ground]
    factor = amplification(vs30)
    assumed = f", which is assumed for ground class {ground}; enter the site's own" * (not vs30_m_s)
    note = (
        f"The hazard curve is on bedrock. At the surface it is taken as {factor:.2f} times as "
        f"strong, for a Vs30 of {vs30:g} m/s{assumed}."
    )
    levels = tuple(level * factor for level in bedrock.levels)
    return replace(bedrock, levels=levels, warnings=(note, *bedrock.warnings))
