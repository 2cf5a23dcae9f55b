"""The lookup from what people know: a year or a Hazus class, and a JMA intensity or a place."""

import math

import numpy as np
import pytest
from scipy.stats import norm

import pierscope as api
from engine.errors import InputError
from engine.risk.national_hazard import national_hazard
from engine.scenario import Scenario
from engine.wording import coarse_percent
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
    shared = by_era.keys() - {"assessment", "warnings"}
    assert {key: found[key] for key in shared}.items() <= by_era.items()
    assert found["warnings"] == [f"For the h-θ formula only: {each}" for each in by_era["warnings"]]
    states = found["assessment"]["state_probabilities"]
    assert (sum(states), sum(states[:2])) == pytest.approx((1, found["assessment"]["stays_open"]))
    assert by_era["assessment"]["state_probabilities"] == pytest.approx(states, abs=0.01)
    assert "Japanese piers" in pierscope.text(*BRIDGE, "--at", 600)


@pytest.mark.parametrize(
    ("year", "shaking", "outlook"),
    [
        (1972, {"intensity": "4"}, "is almost surely open."),
        (1972, {"intensity": "6-"}, "is probably open."),
        (1972, {"intensity": "6+"}, "is probably restricted or worse."),
        (2005, {"intensity": "7"}, "is probably restricted, but may collapse."),
        (1972, {"place": "Sendai"}, "is probably open throughout."),
        (1972, {"place": "Takamatsu"}, "is probably restricted or worse at some time."),
    ],
)
def test_a_restricted_road_is_not_open_as_on_the_overview(year, shaking, outlook):
    found = api.lookup(14, year=year, **shaking)
    none, slight, moderate, *closed = found.to_json()["assessment"]["state_probabilities"]
    shown = [found.headlines[f"{key}_probability"] for key in ("open", "restricted", "closure")]
    assert shown == pytest.approx([none + slight, moderate, sum(closed)])
    assert outlook in found.sentence


def test_the_sentence_names_a_collapse_and_what_was_not_answered_as_asked():
    found = api.lookup(14, year=1972, intensity="6+")
    assert f"that it collapses, {found.to_frame()['exceedance'][3]:.0%}" in found.sentence
    assert "40 m piers (the nearest to 90 m" in api.lookup(90, year=1972, at=600).sentence
    assert "was g meant?" in api.lookup(14, year=1972, at=0.6, unit="gal").sentence
    assert "in the future" in api.lookup(14, year=2099, at=600).warnings[0]


def test_the_answer_says_what_the_same_shaking_is_in_other_measures():
    by_pga = api.lookup(14, year=1972, at=600)
    by_pgv = api.lookup(14, year=1972, at=60, unit="cm/s")
    pga, pgv = (closure(each.to_json())["median"] for each in (by_pga, by_pgv))
    assert f"like {600 * pgv / pga:.0f} cm/s PGV or intensity 6 lower" in by_pga.remark
    assert f"like {round(60 * pga / pgv, -1):.0f} gal PGA" in by_pgv.remark
    assert "in shear" in api.lookup(5, year=1972, at=600).remark
    assert "in shear" not in by_pga.remark


@pytest.mark.parametrize(("asked", "other"), [("national", "city"), ("city", "national")])
def test_a_citys_answer_gives_that_of_its_other_hazard(asked, other):
    one, two = (api.lookup(14, year=1972, place="Takamatsu", hazard=h) for h in (asked, other))
    assert f"collapses is {coarse_percent(closure(two.to_json())['exceedance'])}." in one.remark
    assert f"these are {coarse_percent(closure(two.to_json())['exceedance'])} and" in one.sentence
    assert "these are" not in api.lookup(14, year=1972, place="Tokyo", hazard=asked).sentence


def test_a_year_may_be_written_as_in_an_inventory(pierscope):
    for written in ("昭和47年", "S47"):
        assert pierscope.json("lookup", "--year", written, "--at", 600)["year"] == 1972
        assert opened(Form(), {"year": written}) == (Form(year=1972), [])


def test_the_word_no_is_not_a_jacket():
    with pytest.raises(InputError, match="True or False"):
        api.lookup(14, year=1972, at=600, jacketed="no")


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
    assert (found["measure"], found["ranks"][2]["exceedance"]) == ("Sa1", pytest.approx(0.5))
    moderate = pierscope.json("lookup", "--hazus", "hwb8", "--at", 0.45, "--unit", "g")
    assert moderate["stays_open"] == pytest.approx(0.5)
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
        (("--hazus", 8, "--place", "Tokyo"), "hazard of Tokyo is in PGV"),
        (("--hazus", 8, "--intensity", "6+"), "Sa(1.0 s) or PGA"),
    ],
)
def test_a_bad_question_names_its_cause(pierscope, arguments, cause):
    assert cause in pierscope.refusal("lookup", *arguments)


@pytest.mark.parametrize("shaking", [{"intensity": 6.2}, {"at": 0}, {"place": "Kyoto"}])
def test_python_gives_a_table_and_a_chart_of_the_same_answer(shaking):
    found = api.lookup(14, year=1972, **shaking)
    closed = found.to_frame()["exceedance"][2]
    assert found.headlines["closure_probability"] == pytest.approx(closed)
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
    given = {"year": "47", "height": "14", "intensity": "6 ", "at": "inf", "place": "Paris"}
    form, problems = opened(Form(), given)
    assert form == Form(height_m=14, grade="6 upper")
    assert [problem.split()[2] for problem in problems] == ["year=47", "at=inf", "place=Paris"]
