"""Every result is integrated in its hazard's own measure, and a city's two hazards are compared."""

import re

import numpy as np
import pytest
from scipy.special import ndtr

import pierscope
from engine.motion.measures import intensities_of
from engine.motion.record import Record
from engine.studies import assessment, lifetime, rarity
from engine.studies.assessment.other_hazard import other_hazard
from engine.units import CM, GAL
from engine.workspace import Pin
from ui.deck import caveats, council
from ui.studies import question
from ui.studies.assessment import verdict
from ui.studies.lifetime import chain_charts, city_charts, hazard_charts

NATIONAL = {"lifetime.hazard.source": "national"}
RATES = {"lifetime.hazard.annual_rates": [0.01, 1e-4]}


def bridge(city="Sendai", changes=None):
    return pierscope.load().with_inputs({"site.city": city, **(changes or {})})


def test_the_rate_is_the_velocity_curve_summed_over_the_velocity_hazard():
    risk = assessment.run(bridge("Takamatsu", NATIONAL)).risk
    curves, edges = risk.curves("PGV"), np.geomspace(0.01, 50, 4001)
    middles = np.sqrt(edges[1:] * edges[:-1])
    collapse = ndtr(np.log(middles / curves.medians[-1]) / curves.dispersions[-1])
    assert risk.rates[0, -1] == pytest.approx(
        -np.diff(risk.hazard.rate(edges)) @ collapse, rel=1e-3
    )
    assert risk.counted_rates[-1] == pytest.approx(risk.rates[0, -1], rel=0.25)
    level = risk.levels[-1].to_json()
    assert (level["measure"], level["intensity"]) == ("PGV", pytest.approx(145.6, rel=0.005))


@pytest.mark.parametrize(("measure", "key", "unit"), [("PGV", "cm_s", CM), ("Sa1", "gal", GAL)])
def test_with_one_motion_the_measure_cannot_matter(measure, key, unit):
    """Its measures are then in a fixed ratio, so each curve describes the same earthquakes."""
    times = np.arange(800) * 0.01
    wave = np.sin(np.pi * times / 8) ** 2 * (np.sin(7 * times) + np.sin(17 * times))
    records = (Record("one", 0.01, wave),)
    common = RATES | {"motions.suite": "uploaded", "lifetime.hazard.source": "own"}
    peaks = np.array([300, 1500])
    levels = peaks * GAL * intensities_of(records, measure)[0] / records[0].pga / unit
    in_pga = bridge(changes=common | {"lifetime.hazard.levels_gal": peaks})
    other = {f"lifetime.hazard.levels_{key}": levels, "lifetime.hazard.measure": measure}
    first, second = (
        lifetime.run(each, records) for each in (in_pga, bridge(changes=common | other))
    )
    assert second.risk.rates[0] == pytest.approx(first.risk.rates[0], rel=1e-6)
    assert second.risk.counted_rates == pytest.approx(first.risk.counted_rates, rel=1e-6)
    damaged = [each.final("worse")[1:].sum() for each in (first, second)]
    assert damaged[1] == pytest.approx(damaged[0], rel=0.2)  # the bands and samples differ


def test_the_other_hazard_is_what_switching_gives_and_needs_no_time_history(monkeypatch):
    risk = assessment.run(bridge("Niigata")).risk
    switched = assessment.run(bridge("Niigata", NATIONAL)).risk
    assert switched.ladders is risk.ladders
    monkeypatch.setattr("engine.studies.assessment.risk.ladders_of", None)
    assert other_hazard(risk).collapse == switched.within(50).collapse
    assert other_hazard(switched).collapse == risk.within(50).collapse
    assert verdict.sentence(risk).startswith("Not safe enough by the 1997 curve. ")
    assert re.search(r"By the national map it is [\d.]+%: safe enough", verdict.sentence(risk))


def test_the_verdict_speaks_of_both_only_where_they_differ_threefold():
    for city, differs in (("Takamatsu", True), ("Osaka", False)):
        result = assessment.run(bridge(city))
        assert (not 1 / 3 <= other_hazard(result.risk).ratio <= 3) == differs
        assert ("national map" in verdict.sentence(result.risk)) == differs
        assert any("hazards disagree" in each for each in result.warnings) == differs
    assert other_hazard(assessment.run(bridge("Sapporo")).risk) is None


def test_the_advice_says_when_the_other_hazard_would_overturn_it():
    strict = bridge("Takamatsu", {"assessment.tolerable_collapse_percent": 0.3})
    assert "By the national map it is not safe" in assessment.run(strict).recommendation.reason
    assert "national map" not in assessment.run(bridge("Takamatsu")).recommendation.reason


def test_takamatsu_is_near_the_bottom_in_1997_and_first_on_the_map():
    old, new = (lifetime.run(bridge(changes=each)) for each in ({}, NATIONAL))
    assert [place.name for place in old.ranking].index("Takamatsu") >= 7
    assert [place.name for place in new.ranking][:: len(new.ranking) - 1] == [
        "Takamatsu",
        "Sapporo",
    ]
    assert [len(bars.x) for bars in city_charts.cities(old).data] == [10, 9]
    sendai = next(place for place in old.ranking if place.is_site)
    assert sendai.by_source["national"].closed == pytest.approx(new.risk.life.closed)


def test_no_velocity_is_shown_in_gal():
    scenario = bridge("Takamatsu", NATIONAL)
    chain, assessed = lifetime.run(scenario), assessment.run(scenario)
    slide = council.hazard(Pin(scenario))
    shown = [
        *question("lifetime").summarise(chain).warnings,
        *assessed.warnings,
        *(scene.rarity for scene in verdict.scenes(assessed.risk)),
        *chain_charts.band_labels(chain.outlook.matrices.bands),
        hazard_charts.hazard_curves(chain.outlook.hazard).layout.yaxis.title.text,
        slide.sentence,
    ]
    assert [each for each in shown if re.search(r"\bgal\b|gravity", each)] == []
    assert "65 cm a second once in 100 years" in slide.sentence
    assert all(map(caveats.plain, assessed.warnings))
    assert chain.to_json()["worse"]["equivalent_pga_gal"] is None


def test_a_peak_acceleration_is_rated_through_the_motions_velocities():
    """Real motions have about 1 cm/s for each 10 gal, and Takamatsu's 100 cm/s takes 400 years."""
    assert 100 < rarity.of_pga(bridge("Takamatsu", NATIONAL), 1000 * GAL).return_period < 600
