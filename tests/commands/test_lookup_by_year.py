"""The lookup from what people know: a year or a Hazus class, and a JMA intensity or a place."""

import math

import numpy as np
import pytest
from scipy.stats import norm

import pierscope as api
from engine.risk.national_hazard import national_hazard
from engine.scenario import Scenario
from ui.studies.fragility.road_form import AMOUNTS, KINDS, US_KINDS, Form, opened

BRIDGE = ("lookup", "--year", 1972, "--height", 14)


def closure(found):
    return found["assessment"]["ranks"][2]


def pgv_of(intensity):
    """Fujimoto and Midorikawa (2005), in cm/s."""
    return 10 ** min(np.roots([-0.213, 2.603, 2.002 - intensity]))


def test_a_year_gives_the_assessment_beside_the_formulas_released_keys(pierscope):
    found = pierscope.json(*BRIDGE, "--at", 600)
    by_era = pierscope.json("lookup", "--era", 1964, "--height", 14, "--at", 600)
    assert {key: found[key] for key in by_era.keys() - {"assessment"}}.items() <= by_era.items()
    states = found["assessment"]["state_probabilities"]
    assert (sum(states), sum(states[:3])) == pytest.approx((1, found["assessment"]["stays_open"]))
    assert by_era["assessment"]["state_probabilities"] == pytest.approx(states, abs=0.01)
    assert "Japanese piers" in pierscope.text(*BRIDGE, "--at", 600)


@pytest.mark.parametrize("written", ["6+", "6強", "6-upper"])
def test_a_class_is_answered_at_its_middle_with_a_range_to_its_ends(pierscope, written):
    found = pierscope.json(*BRIDGE, "--intensity", written)
    low, middle, high = (
        closure(pierscope.json(*BRIDGE, "--at", pgv_of(each), "--unit", "cm/s"))
        for each in (6.0, 6.25, 6.5)
    )
    assert (found["measure"], found["at"]) == ("PGV", pytest.approx(pgv_of(6.25)))
    assert closure(found)["exceedance"] == pytest.approx(middle["exceedance"])
    assert closure(found)["exceedance_low"] == pytest.approx(low["exceedance_low"])
    assert closure(found)["exceedance_high"] == pytest.approx(high["exceedance_high"])


def test_theta_takes_an_intensity_too(pierscope):
    bridge = ("lookup", "--height", 10, "--theta", 1)
    value, whole = (pierscope.json(*bridge, "--intensity", each) for each in ("6.25", "6+"))
    assert value["at"] == whole["at"] == pytest.approx(pgv_of(6.25))
    assert whole["ranks"][2]["exceedance_high"] > value["ranks"][2]["exceedance_high"] + 0.1


def test_a_place_integrates_the_curve_over_its_hazard(pierscope):
    found = pierscope.json(*BRIDGE, "--place", "takamatsu", "--years", 30)
    assert (found["hazard"], found["measure"], found["at"]) == ("national", "PGV", None)
    edges = np.geomspace(1, 3000, 4001)
    occurs = -np.diff(national_hazard("Takamatsu").rate(edges / 100))
    for curve in (closure(found), found["ranks"][3]):
        middles = np.log(edges[1:] * edges[:-1]) / 2
        rate = occurs @ norm.cdf(middles, math.log(curve["median"]), curve["dispersion"])
        assert curve["exceedance"] == pytest.approx(1 - math.exp(-30 * rate), rel=1e-3)
    older = pierscope.json(*BRIDGE, "--place", "Takamatsu", "--years", 30, "--hazard", "city")
    assert closure(older)["exceedance"] < closure(found)["exceedance"] / 3
    assert pierscope.json(*BRIDGE, "--place", "Sapporo")["hazard"] == "city"


def test_a_scenario_gives_its_own_sites_hazard():
    """For a power law the rate is that at the median times exp(k²β²/2) (Cornell)."""
    curve = {"source": "own", "levels_gal": (100, 1000), "annual_rates": (1e-2, 1e-4)}
    site = Scenario().with_inputs({f"lifetime.hazard.{key}": v for key, v in curve.items()})
    closed = closure(api.lookup(14, year=1972, place=site, years=100).to_json())
    rate = 100 / closed["median"] ** 2 * math.exp(2 * closed["dispersion"] ** 2)
    assert closed["exceedance"] == pytest.approx(1 - math.exp(-100 * rate))


def test_a_hazus_class_is_half_closed_at_its_published_median(pierscope):
    found = pierscope.json("lookup", "--hazus", "hwb8", "--at", 0.55, "--unit", "g")
    assert (found["measure"], found["stays_open"]) == ("Sa1", pytest.approx(0.5))
    by_pga = pierscope.json("lookup", "--hazus", 8, "--at", 500, "--measure", "PGA")
    assert "taken to equal the PGA" in by_pga["warnings"][0]


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (("--height", 14, "--measure", "Sa1"), "covers PGA, PGV and SI"),
        (("--height", 14, "--jacketed"), "jacketed"),
        (("--height", 90), "3 to 40 m"),
        ((), "height is unknown"),
    ],
)
def test_the_assessment_answers_where_the_formula_cannot(pierscope, arguments, cause):
    found = pierscope.json("lookup", "--year", 1972, "--at", 600, *arguments)
    assert sum(found["assessment"]["state_probabilities"]) == pytest.approx(1)
    assert found["ranks"][0]["median"] is None
    assert cause in " ".join(found["warnings"])


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (("--year", 47, "--at", 600), "such as 1972"),
        (("--year", 1972, "--height", 0, "--at", 600), "height"),
        (("--year", 1972, "--height", "nan", "--at", 600), "height"),
        (("--year", 1972, "--at", -1), "shaking"),
        (("--year", 1972, "--intensity", "VIII"), "Mercalli"),
        (("--year", 1972, "--place", "Paris"), "Takamatsu"),
        (("--year", 1972, "--place", "Tokyo", "--years", 0), "years"),
        (("--year", 1972, "--place", "Sapporo", "--hazard", "national"), "Sapporo"),
        (("--year", 1972, "--at", 600, "--years", 50), "only with a place"),
        (("--theta", 1, "--at", 600), "height"),
        (("--hazus", 29, "--at", 600), "HWB28"),
        (("--hazus", 8, "--intensity", "6+"), "Sa(1.0 s) or PGA"),
    ],
)
def test_a_bad_question_names_its_cause(pierscope, arguments, cause):
    assert cause in pierscope.refusal("lookup", *arguments)


@pytest.mark.parametrize("shaking", [{"intensity": 6.2}, {"at": 0}, {"place": "Kyoto"}])
def test_python_gives_a_table_and_a_chart_of_the_same_answer(shaking):
    found = api.lookup(14, year=1972, **shaking)
    closed = found.to_frame()["exceedance"][2]
    assert found.headlines["open_probability"] == pytest.approx(1 - closed)
    chart = found.plot()
    drawn = np.interp(chart.layout.shapes[0].x0, chart.data[1].x, chart.data[1].y)
    assert drawn == pytest.approx(100 * closed, abs=0.1)


@pytest.mark.parametrize(
    ("american", "kind"), [*((False, kind) for kind in KINDS), *((True, kind) for kind in US_KINDS)]
)
def test_the_address_holds_the_whole_form(american, kind):
    entered = {"year": None, "height_m": 7.25, "jacketed": True, "hazus": 17, "grade": "5 upper"}
    entered |= {"measured": 6.0, "place": "Osaka", "source": "city", "years": 75.0, "at": 1.5}
    form = Form(american, kind=kind, **entered)
    again, problems = opened(Form.first(american), form.parameters())
    assert (again.parameters(), again.kind, problems) == (form.parameters(), kind, [])
    if kind in AMOUNTS or not american:
        assert (again.answer(Scenario()).exceedance == form.answer(Scenario()).exceedance).all()


def test_an_address_names_what_it_cannot_use_and_keeps_the_rest():
    given = {"year": "S47", "height": "14", "intensity": "6 ", "at": "inf", "place": "Paris"}
    form, problems = opened(Form(), given)
    assert form == Form(height_m=14, grade="6 upper")
    assert [problem.split()[2] for problem in problems] == ["year=S47", "at=inf", "place=Paris"]
