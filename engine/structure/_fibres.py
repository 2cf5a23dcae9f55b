"""Equilibrium of a fibre section. Compression is positive; strain = centre + curvature × y.

``strips`` and ``bars`` have the rows y and area, the strips in rising y. ``laws`` is the concrete's
(Ec, σcc, εcc, Edes, n) followed by the steel's (Es, σsy).
"""

import math

from engine.arrays import FloatArray
from engine.compiled import brief, kernel, lean

Y, AREA = range(2)
MODULUS, PEAK_STRESS, PEAK_STRAIN, FALLING_MODULUS, EXPONENT, STEEL_MODULUS, STEEL_YIELD = range(7)
TOLERANCE = 1e-11
MOST_ITERATIONS = 200


@lean
def _concrete(strain: float, law: FloatArray) -> tuple[float, float]:
    """Stress and tangent modulus at a compressive strain."""
    modulus, peak_stress, peak_strain = law[MODULUS], law[PEAK_STRESS], law[PEAK_STRAIN]
    falling, n = law[FALLING_MODULUS], law[EXPONENT]
    if strain <= peak_strain:
        power = math.exp((n - 1) * math.log(strain / peak_strain))
        return modulus * strain * (1 - power / n), modulus * (1 - power)
    stress = peak_stress - falling * (strain - peak_strain)
    return (stress, -falling) if stress > 0 else (0.0, 0.0)


@lean
def resultants(
    centre: float, curvature: float, strips: FloatArray, bars: FloatArray, laws: FloatArray
) -> tuple[float, float, float, float]:
    """Axial force, moment, and the force's derivatives by centre strain and by curvature."""
    force = moment = by_centre = by_curvature = 0.0
    for i in range(strips.shape[1] - 1, -1, -1):
        y, area = strips[Y, i], strips[AREA, i]
        strain = centre + curvature * y
        if strain <= 0:
            break
        stress, tangent = _concrete(strain, laws)
        force += stress * area
        moment += stress * area * y
        by_centre += tangent * area
        by_curvature += tangent * area * y
    modulus, yield_stress = laws[STEEL_MODULUS], laws[STEEL_YIELD]
    for i in range(bars.shape[1]):
        y, area = bars[Y, i], bars[AREA, i]
        trial = modulus * (centre + curvature * y)
        stress = min(max(trial, -yield_stress), yield_stress)
        tangent = modulus if stress == trial else 0.0
        force += stress * area
        moment += stress * area * y
        by_centre += tangent * area
        by_curvature += tangent * area * y
    return force, moment, by_centre, by_curvature


@brief
def balance(
    strips: FloatArray,
    bars: FloatArray,
    laws: FloatArray,
    load: float,
    line: tuple[float, float, float, float],
    short: float,
    over: float,
    start: float,
) -> tuple[float, float]:
    """Find t at which the section carries ``load``, and the moment there.

    With ``line`` = (c, dc, k, dk), the centre strain is c + t·dc and the curvature k + t·dk. The
    force is under the load at t = ``short`` and above it at ``over``. Newton's steps are kept
    inside that bracket. The moment is NaN where no balance is found.
    """
    scale = laws[PEAK_STRESS] * strips[AREA].sum()
    centre, centre_rate, curvature, curvature_rate = line
    t = start
    for _ in range(MOST_ITERATIONS):
        force, moment, by_centre, by_curvature = resultants(
            centre + t * centre_rate, curvature + t * curvature_rate, strips, bars, laws
        )
        if abs(force - load) <= TOLERANCE * scale:
            return t, moment
        if force < load:
            short = t
        else:
            over = t
        t -= (force - load) / (by_centre * centre_rate + by_curvature * curvature_rate)
        if not min(short, over) < t < max(short, over):
            t = (short + over) / 2
    return t, math.nan


@kernel
def trace(
    strips: FloatArray,
    bars: FloatArray,
    laws: FloatArray,
    load: float,
    ultimate_strain: float,
    curvatures: FloatArray,
    moments: FloatArray,
) -> None:
    """Fill ``moments`` for rising curvatures, up to that of the ultimate state."""
    centre = slope = previous = 0.0
    outer_bar, edge = bars[Y].max(), strips[Y, -1]
    for i, curvature in enumerate(curvatures):
        short, over = -curvature * edge - 0.01, ultimate_strain * 1.001 - curvature * outer_bar
        guess = min(max(centre + slope * (curvature - previous), short), over)
        found, moments[i] = balance(
            strips, bars, laws, load, (0.0, 1.0, curvature, 0.0), short, over, guess
        )
        if i > 0:
            slope = (found - centre) / (curvature - previous)
        centre, previous = found, curvature
