"""The national map's curves: through their points, beyond them, and up from bedrock."""

import math

import numpy as np
import pytest

from engine.errors import InputError
from engine.risk import national_hazard as national
from engine.risk.hazard import site_hazard
from engine.risk.hazard_curve import HazardCurve, probability_of_rate, rate_of_probability
from engine.scenario import Scenario
from engine.units import CM

OWN = {"lifetime.hazard.levels_cm_s": [20, 80], "lifetime.hazard.annual_rates": [0.01, 1e-4]}

# Annual rates from J-SHIS's 30-year curves of PGV on bedrock (NIED, 2024 map, average case), for
# the meshes 53394611, 52350430, 57403629, 50332472 and 52366712. They are second-hand.
LEVELS_CM_S = (10, 20, 32, 44, 60, 80, 100, 120, 160, 200, 240)
WHOLE_CURVES = {
    "Tokyo": "0.185 0.0537 0.0187 7.86e-3 2.86e-3 9.01e-4 3.06e-4 1.05e-4 1.11e-5 1.47e-6 2.4e-7",
    "Osaka": "0.0643 0.0299 9.98e-3 3.73e-3 1.32e-3 5.19e-4 2.74e-4 1.57e-4 5.7e-5 2.18e-5 8.35e-6",
    "Sendai": "0.0887 0.0224 6.26e-3 2.15e-3 6.53e-4 1.98e-4 7.7e-5 3.52e-5 9.6e-6 3.08e-6 9.7e-7",
    "Kochi": "0.0711 0.0526 0.0467 0.04 0.0259 0.0119 4.94e-3 1.94e-3 2.62e-4 1.18e-5 3.3e-9",
    "Nagoya": "0.0662 0.0429 0.0231 0.0116 4.64e-3 1.51e-3 4.94e-4 1.53e-4 1.02e-5 2.5e-7 3.3e-9",
}


def test_a_city_passes_through_the_maps_four_points():
    rates = national.national_hazard("takamatsu").rate(np.array([65.6, 103.9, 122.1, 145.6]) * CM)
    assert probability_of_rate(rates, 50) == pytest.approx([0.39, 0.10, 0.05, 0.02])


@pytest.mark.parametrize("site", WHOLE_CURVES)
def test_four_points_stand_in_for_a_whole_curve(site):
    """Within 30% for medians of 80 to 240 cm/s; and within 2.5 times at 20, where lines fail."""
    rates = tuple(map(float, WHOLE_CURVES[site].split()))
    whole = HazardCurve(site, tuple(np.array(LEVELS_CM_S) * CM), rates, (), "PGV")
    figures = whole.level(1 / rate_of_probability(national.CHANCES, 50)) / CM
    four = HazardCurve.of(national.from_velocities(site, figures.tolist()))
    medians = np.array([20, 80, 120, 160, 240]) * CM
    weak, *strong = four.damage_rate(medians, 0.45) / whole.damage_rate(medians, 0.45)
    assert strong == pytest.approx([1] * 4, rel=0.3)
    assert 1 / 2.5 < weak < 2.5


def test_the_extension_inverts_and_integrates_as_any_curve_does():
    curve = national.national_hazard("Fukuoka")
    levels = np.geomspace(0.005, 30, 20_001)
    assert curve.level(curve.return_period(levels)) == pytest.approx(levels)
    density = np.exp(-((np.log(levels / 2.0) / 0.4) ** 2) / 2) / (0.4 * math.sqrt(2 * math.pi))
    summed = np.trapezoid(curve.rate(levels) * density, np.log(levels))
    assert curve.damage_rate(2.0, 0.4) == pytest.approx(summed, rel=1e-4)


def test_chances_of_intensity_become_velocities_and_skip_what_was_rounded():
    """Intensity 5.5 is 34.45 cm/s by Fujimoto and Midorikawa."""
    curve = HazardCurve.of(national.from_intensity_chances("a", [1.0, 0.73, 0.30, 0.0]))
    assert probability_of_rate(curve.rate(34.45 * CM), 30) == pytest.approx(0.30, rel=1e-3)
    assert 0 < curve.rate(1.0) < curve.rate(0.1) < 1
    assert "leaves out 2 points" in curve.warnings[-1]


def test_figures_that_may_mislead_are_questioned():
    assert national.FROM_CHANCES in national.from_intensity_chances("a", [0.9, 0.7, 0.3, 0.1]).notes
    assert "not gal" in national.from_velocities("a", [250, 420, 510, 660]).notes[-1]
    assert national.from_velocities("a", [66, 104, 122, 146]).notes == (national.STEADY,)


@pytest.mark.parametrize(
    ("make", "figures", "cause"),
    [
        (national.from_velocities, [130, 91, 71, 42], "must rise"),
        (national.from_velocities, [42, 71, 91, math.nan], "cm/s, not nan"),
        (national.from_velocities, [42, 71, 91], "4 velocities"),
        (national.from_intensity_chances, [0.05, 0.3, 0.7, 0.9], "must fall"),
        (national.from_intensity_chances, [1, 1, 0.5, 0], "two different"),
        (national.from_intensity_chances, [1.2, 0.7, 0.3, 0.1], "not 120%"),
        (national.from_velocities, [5.5, 5.9, 6.1, 6.5], "look like JMA intensities"),
        (national.from_velocities, [0.43, 0.72, 0.92, 1.31], "or m/s"),
        (national.from_intensity_chances, [0.01, 0.0073, 0.003, 0.0005], "look like shares"),
    ],
)
def test_impossible_figures_are_refused(make, figures, cause):
    with pytest.raises(InputError, match=cause):
        make("a", figures)


def test_bedrock_is_amplified_by_vs30_or_else_by_the_ground_class():
    """10^(2.367 − 0.852·log10 Vs30) over 1.41, that of the map's bedrock."""
    bedrock = Scenario().with_inputs(OWN | {"lifetime.hazard.given_on": "bedrock"})
    factor = 10 ** (2.367 - 0.852 * math.log10(180)) / 1.41
    measured = site_hazard(bedrock.with_inputs({"lifetime.hazard.vs30_m_s": 180}))
    assert measured.levels[0] == pytest.approx(20 * CM * factor, rel=0.003)
    firm, soft = (site_hazard(bedrock.with_inputs({"site.ground": g})) for g in ("I", "III"))
    assert firm.levels[0] == pytest.approx(20 * CM)
    assert soft.levels[0] > 2 * firm.levels[0]
    assert "assumed for ground class III" in soft.warnings[0]


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        (
            {"site.city": "Sapporo", "lifetime.hazard.source": "national"},
            "not included for Sapporo",
        ),
        (OWN | {"lifetime.hazard.measure": "PGA"}, "levels_gal"),
        (OWN | {"lifetime.hazard.levels_gal": [20, 80]}, "levels_cm_s"),
        (OWN | {"lifetime.hazard.annual_rates": [1e-4, 0.01]}, "at 20 cm/s"),
        ({"lifetime.hazard.given_on": "bedrock"}, "only a curve of PGV"),
    ],
)
def test_a_scenario_never_mixes_measures_or_lacks_its_curve(changes, cause):
    with pytest.raises(InputError, match=cause):
        Scenario().with_inputs(changes)
