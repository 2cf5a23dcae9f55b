"""Eq 2 and 3 on the failing spring, and what the study takes from the assessment."""

import math
from dataclasses import replace
from itertools import pairwise

import numpy as np
import pytest

from engine.dynamics.failing import new_memory, shake, shake_again
from engine.errors import InputError
from engine.motion.suites import built_in_suite, suite_of, using_records
from engine.risk.damage_indices import Resistance
from engine.studies import assessment
from engine.studies.lifetime import run, ultimate_chance
from engine.studies.lifetime.mechanical import CLASSES, MechanicalPier
from engine.studies.lifetime.plan import plan
from tests.support.piers import PIERS, median_bridge, older
from tests.support.varied_bridges import agree, state_v_and_extensive, varied_bridges
from ui.studies import question
from ui.studies.lifetime import city_charts
from ui.studies.lifetime.chain_charts import matrix_rows

OLDER = PIERS["1970s"]
EARLIER = {
    "lifetime.indices": "regression",
    "lifetime.consequences": "chain",
    "dynamics.damping_at": "uncracked",
}


def state_v(scenario):
    return run(scenario).final("worse")[-1]


def test_eq_2_and_3_by_hand():
    """Half of the concrete's 600 is gone at 50 + 100·ln 2."""
    pier = Resistance(
        strength=1000,
        yield_sway=50,
        buckling_sway=400,
        concrete_shear=600,
        decay_sway=100,
        strut_shear=100,
        hoop_shear=400,
        drop=200,
    )
    sways = np.array([25, 50, 50 + 100 * math.log(2)])
    assert pier.shear_index(sways) == pytest.approx([0, 0.5, 1])
    assert pier.flexure_index(np.array([100, 400])) == pytest.approx([0.25, 1])


@pytest.mark.parametrize("name", PIERS)
def test_the_worse_index_reaches_1_at_the_expected_piers_extensive_damage(name):
    pier = MechanicalPier.of(PIERS[name])
    sways, indices = pier.pushed(2001)
    first = sways[np.argmax(indices.max(axis=0) >= 1)]
    assert first == pytest.approx(pier.structure.pier.backbone().limits[2], rel=0.01)


def test_a_spring_starts_as_the_assessments_and_keeps_its_wear():
    bridge, record = median_bridge(OLDER), built_in_suite()[0]
    scales = np.array([6.0]) / record.pga
    once, memory = shake_again(bridge, record, scales, new_memory(bridge, 1))
    twice, _ = shake_again(bridge, record, scales, memory)
    assert once.sway == pytest.approx(shake(bridge, record, scales).sway)
    assert twice.strength_left < once.strength_left < 1


def test_the_classes_are_equally_likely():
    pier = MechanicalPier.of(OLDER)
    counts = np.bincount(pier.classes(pier.new(2000 * CLASSES, np.random.default_rng(1))))
    assert counts == pytest.approx(np.full(CLASSES, 2000), rel=0.08)


def test_more_hoops_lower_the_risk():
    ratios = (0, 0.001, 0.002, 0.0032, 0.008, 0.018)
    chances = [state_v(older(hoop_volumetric_ratio=ratio)) for ratio in ratios]
    assert all(fewer > more for fewer, more in pairwise(chances))
    assert chances[0] > 10 * chances[-1]


def test_bars_that_make_a_pier_shear_are_no_improvement():
    heavy, usual = run(PIERS["heavy bars"]), run(OLDER)
    assert heavy.final("worse")[-1] > usual.final("worse")[-1]
    assert heavy.expected_index("worse")[100] > usual.expected_index("worse")[100]
    assert (heavy.first_to_ultimate, usual.first_to_ultimate) == ("shear", "flexure")
    assert "fails in shear" in " ".join(heavy.warnings)
    assert "fails in shear" not in " ".join(usual.warnings)


def test_eight_piers_come_out_in_an_engineers_order():
    tiers = (
        ("modern", "1960s, jacketed"),
        ("1970s",),
        ("1960s", "heavy bars"),
        ("Fukae", "squat", "no hoops"),
    )
    chances = [[state_v(PIERS[name]) for name in tier] for tier in tiers]
    assert all(max(better) < min(worse) for better, worse in pairwise(chances))


def test_damage_builds_up_where_earthquakes_are_long_and_frequent():
    scenario = PIERS["1960s"].with_inputs({"motions.suite": "type-i", "site.city": "Nagoya"})
    outlook = run(scenario).outlook
    assert outlook.final[-1, -1] > 1.1 * replace(outlook, repair=True).final[-1, -1]


@pytest.mark.parametrize("scenario", list(varied_bridges(8)))
def test_state_v_is_the_assessments_extensive_damage_to_the_pier(scenario):
    """``python -m benchmarks lifetime_agreement`` carries the same sweep on."""
    assert agree(*state_v_and_extensive(scenario))


@pytest.mark.parametrize(
    "changes",
    [
        {},
        {"lifetime.indices": "regression", "lifetime.repair": True, "lifetime.years": 50},
        {"retrofit.applied": "isolation", "lifetime.direction": "transverse"},
        {"lifetime.hazard.levels_gal": [300, 400], "lifetime.hazard.annual_rates": [0.01, 0.002]},
    ],
)
def test_the_losses_are_the_assessments(changes):
    scenario = OLDER.with_inputs(changes)
    result, assessed = run(scenario), assessment.run(scenario)
    facts, life = result.to_json(), assessed.standing_json()["life"]
    assert facts["expected_annual_loss"] == life["annual_loss"]
    days = facts["expected_days_closed_a_year"] * facts["years"]
    assert days == pytest.approx(life["days_closed"])
    assert facts["discounted_cost"] == pytest.approx(assessed.risk.present_loss[0])
    (site,) = (city for city in facts["cities"] if city["name"] == facts["site"])
    assert site["annual_loss"] == pytest.approx(life["annual_loss"])
    shown = question("lifetime").summarise(result).headlines[3]
    assert shown in question("assessment").summarise(assessed).headlines


def test_the_cities_stand_in_the_assessments_order():
    result = run(OLDER)
    cities = result.to_json()["cities"]
    closed = [
        assessment.run(OLDER.with_inputs({"site.city": city["name"]})).risk.life.closed
        for city in cities
    ]
    assert closed == sorted(closed, reverse=True)
    assert [city["bridge_closed"] for city in cities] == pytest.approx(closed)
    of_1997, _ = city_charts.cities(result).data
    assert of_1997.x == pytest.approx(100 * np.array(closed))


def test_a_detour_with_no_price_leaves_the_repairs_and_says_so():
    result = run(OLDER.with_inputs({"retrofit.costs.vehicles_a_day": 1}))
    assert result.costs.annual_loss == run(OLDER).costs.annual_loss
    assert result.costs.discounted[-1] < run(OLDER).costs.discounted[-1]
    assert "leaves out the closures" in " ".join(result.warnings)


def test_three_settings_give_the_results_of_commit_794a43a():
    facts = run(OLDER.with_inputs(EARLIER)).to_json()
    states = [0.855424, 0.0522703, 0.0233275, 0.0144343, 0.0545438]
    assert facts["worse"]["state_probabilities"] == pytest.approx(states, rel=1e-5)
    assert facts["worse"]["ultimate_interval"] == pytest.approx([0.0424215, 0.0681466], rel=1e-5)
    keys = ("expected_annual_loss", "expected_days_closed_a_year", "discounted_cost")
    assert [facts[key] for key in keys] == pytest.approx([0.0615866, 0.137173, 1.56404], rel=1e-5)


def test_a_jacket_in_a_later_year_lies_between_none_and_one_now():
    scenario = PIERS["1960s"].with_inputs({"lifetime.plan.year": 50})
    never, _, in_year, now = (t.states for t in plan(scenario, suite_of(scenario)).timings)
    assert in_year[:51] == pytest.approx(never[:51])
    assert in_year.sum(axis=-1) == pytest.approx(1)
    assert now[100, -1, -1] < in_year[100, -1, -1] < never[100, -1, -1]


def test_one_earthquake_does_what_the_assessment_finds_at_its_level():
    scenario = PIERS["squat"]
    suite, pier = suite_of(scenario), assessment.run(scenario).risk.of_pier("longitudinal")
    assert ultimate_chance(scenario, suite, 0) == 0
    for pga in (4, 8):
        assert ultimate_chance(scenario, suite, pga) == pytest.approx(pier.at(pga).closed, abs=0.05)
    assert ultimate_chance(OLDER.with_inputs(EARLIER), suite, 8) > ultimate_chance(OLDER, suite, 8)
    for pga in (-1, math.inf, math.nan):
        with pytest.raises(InputError, match="peak acceleration"):
            ultimate_chance(scenario, suite, pga)


def test_eq_6_and_7_stand_in_where_there_is_no_expected_pier():
    facts = run(older(carried_weight_kn=0)).to_json()
    assert (facts["indices"], facts["consequences"]) == ("regression", "chain")
    assert "stand in" in " ".join(facts["warnings"])


@pytest.mark.parametrize(
    "changes",
    [
        {"pier.height_m": 30, "pier.depth_m": 1.35},
        {"pier.height_m": 3, "pier.carried_weight_kn": 100, "lifetime.bands": "paper"},
        {"pier.hoop_volumetric_ratio": 0, "lifetime.samples": 20, "lifetime.years": 1000},
        {"frame.enabled": True, "pier.support_flexibility": 0.5},
    ],
)
def test_one_record_on_an_unusual_pier_fills_every_row(changes):
    record = built_in_suite()[:1]
    result = run(OLDER.with_inputs(using_records(record) | changes), record)
    assert result.outlook.is_mechanical
    assert result.outlook.matrices.counts.sum(axis=-1).min() > 0
    assert result.outlook.final.sum(axis=-1) == pytest.approx(1)
    assert {row[0] for row in matrix_rows(result.outlook.matrices)[1:]} == set(result.outlook.modes)
    assert question("lifetime").summarise(result).sentence
