"""The verdict's words, and the price at which its advice turns."""

import subprocess
import sys

import pytest

from engine.formats.scenario_file import read_scenario
from engine.scenario.restating import completed
from engine.studies import assessment
from engine.workspace import Pin
from tests.support.needs import ROOT
from tests.support.piers import PIERS, example
from ui.comparing.retrofits import with_options, with_owners_inputs
from ui.studies import STUDIES
from ui.studies.assessment import verdict
from ui.studies.assessment.verdict import Scene

QUICK = {"motions.count": 30}


def assessed(scenario, changes=()):
    return assessment.run(scenario.with_inputs(QUICK | dict(changes)))


@pytest.mark.parametrize(
    ("chances", "outcome"),
    [
        ((0.995, 0.005, 0, 0), "Almost surely open"),
        ((0.6, 0.2, 0.1, 0.1), "Probably open, but may collapse"),
        ((0.4, 0.05, 0.25, 0.3), "Probably closed or collapsed"),
        ((0.1, 0.1, 0.1, 0.7), "Probably collapsed"),
    ],
)
def test_a_picture_shows_the_median_and_hides_no_likely_collapse(chances, outcome):
    assert Scene("", "", chances).outcome == outcome


def test_fukae_is_not_safe_because_of_its_cut_off_and_needs_a_jacket():
    result = assessed(example("fukae-pier"))
    assert verdict.sentence(result.risk).startswith("Not safe enough.")
    assert verdict.weakest_part(result.risk) == "The pier, in shear at its cut-off"
    assert verdict.action(result).words == "Fit a pier jacket"
    scenes = verdict.scenes(result.risk)
    assert [sum(scene.chances) for scene in scenes] == pytest.approx([1, 1, 1])
    assert scenes[0].chances[-1] < scenes[1].chances[-1] < scenes[2].chances[-1]


def test_a_short_seat_is_the_weakest_part():
    result = assessed(PIERS["modern"], {"bearing.seat_length_m": 0.15})
    assert verdict.weakest_part(result.risk).startswith("The seat")
    assert "longer" in result.recommendation.reason


def test_only_a_good_answer_is_made_to_depend_on_the_drawings():
    def answer(name):
        return verdict.answer(assessment.run(PIERS[name]).risk)

    assert answer("modern") == "Safe enough"
    assert answer("1970s") == "Safe enough, if built as described"
    assert answer("no hoops") == "Not safe enough"


@pytest.mark.parametrize(
    ("name", "changes"),
    [
        ("1970s", {}),
        ("squat", {"assessment.tolerable_collapse_percent": 20}),
        ("1960s", {"assessment.tolerable_collapse_percent": 0.5}),
    ],
)
def test_the_advice_turns_at_the_price_that_is_named(name, changes):
    result = assessed(PIERS[name], changes)
    point = result.turning_point

    def advice(price):
        key = f"retrofit.costs.{point.measure}"
        return assessed(result.scenario, {key: price / 100}).recommendation.choice.option

    step = 1.01 if point.turning_cost > point.cost else 0.99
    assert advice(point.turning_cost / step) == result.recommendation.choice.option
    assert advice(point.turning_cost * step) == point.option != result.recommendation.choice.option


def test_a_stored_cost_is_given_no_currency_that_it_did_not_name():
    stored = read_scenario(b"[lifetime.loss]\nreplacement_cost = 5e8", "old.toml")
    assert stored.lifetime.loss.currency == "cost units"
    in_yen = assessed(PIERS["modern"], {"lifetime.loss.replacement_cost": 5e8})
    assert any("another currency" in warning for warning in in_yen.warnings)


def test_the_price_of_an_option_that_is_not_advised_does_not_choose_among_the_others():
    busy = {"retrofit.costs.closed_day": 0.75, "motions.count": 100}
    advice = {
        assessed(
            PIERS["1970s"], busy | {"retrofit.costs.strengthening": share}
        ).recommendation.action
        for share in (0.069, 0.08, 0.1, 0.5)
    }
    assert len(advice - {"Fit a pier jacket"}) == 1


def test_a_free_retrofit_has_a_turning_price_and_is_advised_because_it_pays():
    free = assessed(PIERS["1970s"], {"retrofit.costs.strengthening": 0, "motions.count": 100})
    priced = assessment.run(PIERS["1970s"])
    assert free.turning_point.turning_cost == pytest.approx(
        priced.turning_point.turning_cost, rel=0.01
    )
    assert "but it pays" in verdict.action(free).why


def test_a_close_call_is_not_called_tolerable():
    result = assessment.run(
        PIERS["1970s"].with_inputs({"assessment.tolerable_collapse_percent": 0.4})
    )
    assert verdict.answer(result.risk) == "Too close to call"
    assert "about what is tolerated" in verdict.action(result).why
    assert "clearly meets it" in verdict.action(result).sureness


def test_a_price_in_the_wrong_unit_is_questioned():
    traffic = {"vehicles_a_day": 50_000, "detour_km": 30, "cost_per_vehicle_km": 50}
    result = assessed(PIERS["modern"], {f"retrofit.costs.{k}": v for k, v in traffic.items()})
    assert "Check the units: one day closed" in result.recommendation.reason


def test_a_typed_price_stays_as_money_even_where_it_equals_the_default_share():
    key, scenario = "retrofit.costs.strengthening", PIERS["modern"]
    dearer = {"lifetime.loss.replacement_cost": 400}
    assert key not in completed(scenario, dearer)
    assert completed(scenario, dearer, {key})[key] * 400 == pytest.approx(10)


def test_compared_retrofits_follow_the_owners_prices_and_other_pins_do_not():
    before = example("fukae-pier")
    after = before.with_inputs({"retrofit.costs.strengthening": 0.2})
    pins = (*with_options(Pin(before)), Pin(PIERS["modern"]))
    moved = with_owners_inputs(pins, before, after)
    assert moved[0].scenario == after
    assert [pin.scenario.retrofit.costs.strengthening for pin in moved] == [0.2] * 6 + [0.1]
    assert with_owners_inputs(pins[:2], before, after) == pins[:2]


def test_the_overview_loads_no_study_before_its_verdict():
    studies = {f"engine.studies.{key}" for key in STUDIES}
    code = f"import sys, ui.toolbar, pages.overview; print(*{studies} & sys.modules.keys())"
    assert subprocess.check_output([sys.executable, "-c", code], cwd=ROOT).split() == []


def test_a_site_with_its_own_curve_is_not_placed_in_the_default_city():
    own = 'name = "Route 3"\nlevels_cm_s = [40, 130]\nannual_rates = [0.01, 0.0004]'
    scenario = read_scenario(f"[lifetime.hazard]\n{own}".encode(), "site.toml")
    assert "Sendai" not in verdict.description(scenario)
    assert "hazard curve of Route 3" in verdict.description(scenario)
