"""Screening over years follows the scenario's hazard, and agrees with the lookup."""

import pandas as pd
import pytest

import pierscope
from engine.formats.inventory import read_inventory, template
from engine.scenario import Scenario
from engine.studies import assessment
from engine.studies.portfolio.shaking import CityHazard

CITIES = pd.DataFrame({"id": ["Takamatsu", "Niigata", "Sapporo"], "year built": 1970})
CITIES = CITIES.assign(height_m=10, city=CITIES["id"])
NATIONAL = Scenario().with_inputs({"lifetime.hazard.source": "national"})


def own(measure):
    levels = "levels_cm_s" if measure == "PGV" else "levels_gal"
    curve = {"source": "own", "name": "Asahi", "measure": measure, levels: [50, 400]}
    curve["annual_rates"] = [0.02, 1e-4]
    return Scenario().with_inputs({f"lifetime.hazard.{k}": v for k, v in curve.items()})


@pytest.mark.parametrize(
    ("scenario", "source", "words", "worst"),
    [
        (None, "city", "the 1997 curves", "Niigata"),
        (NATIONAL, "national", "the national map", "Takamatsu"),
    ],
)
def test_each_hazard_is_named_and_gives_the_lookups_answer(scenario, source, words, worst):
    result = pierscope.screen(CITIES, years=50, scenario=scenario)
    facts = result.to_json()
    assert (facts["hazard"], facts["bridges"][0]["id"]) == (source, worst)
    assert f"by {words}," in result.sentence
    for entry in facts["bridges"]:
        looked_up = pierscope.lookup(10, year=1970, years=50, place=entry["id"], hazard=source)
        expected = looked_up.to_json()["assessment"]["state_probabilities"]
        assert entry["state_probabilities"] == pytest.approx(expected)
        assert (entry["pga_gal"] is None) == (source == "national")
    assert [row["id"] for row in facts["rejected"]] == ["Sapporo"] * (source == "national")
    understated = any("times this risk in Takamatsu;" in each for each in result.warnings)
    assert understated == (source == "city")


def test_a_described_pier_gets_its_own_assessment_by_the_map(tmp_path):
    (path := tmp_path / "a.csv").write_bytes(template())
    result = pierscope.screen(path, years=50, scenario=NATIONAL).raw
    (subject,) = result.strengths.methods.own.piers
    risk = assessment.run(NATIONAL.model_copy(update={"pier": subject.pier})).risk
    assert result.exceedance[2] == pytest.approx(risk.within(50).exceedance, rel=1e-6)


@pytest.mark.parametrize(
    ("measure", "rejected"), [("PGA", []), ("PGV", ["class"]), ("Sa1", ["theta"])]
)
def test_a_sites_own_curve_serves_every_method_that_has_its_measure(measure, rejected):
    rows = [("year", 1970, 10, None, None), ("theta", None, 10, 1, None)]
    rows.append(("class", None, None, None, "HWB17"))
    frame = pd.DataFrame(rows, columns=["id", "era", "height_m", "theta", "hazus_class"])
    result = pierscope.screen(frame, scenario=own(measure), budget=100)
    assert [row["id"] for row in result.to_json()["rejected"]] == rejected
    assert all(entry["rank"] for entry in result.to_json()["bridges"])
    assert "by the curve of Asahi" in result.sentence
    assert not any("Given only a PGA" in each for each in result.warnings) or measure == "PGA"


@pytest.mark.parametrize(("scenario", "simulated"), [(own("PGA"), False), (NATIONAL, True)])
def test_the_1997_curves_stand_in_with_a_note(scenario, simulated):
    inventory = read_inventory(CITIES.to_csv(index=False).encode(), "a.csv")
    hazard = CityHazard.of(scenario, 50, inventory, simulated)
    assert hazard.source == "city"
    assert "hazard is not used" in hazard.notes[0]
