import math

import pytest

from engine.formats.catalogue import catalogue_template
from engine.formats.scenario_file import read_scenario
from engine.risk.hazard import site_hazard


def test_sendai_doubles_its_acceleration_in_628_years(pierscope):
    """Suzuki et al. 1997, section 6.4."""
    result = pierscope.json("hazard", "sendai", "--at", 508)
    assert 1 / result["annual_rate"] == pytest.approx(628, rel=0.01)


def test_cautions_and_extrapolation_are_warned_of(pierscope):
    warnings = " ".join(pierscope.json("hazard", "Niigata", "--at", 3000)["warnings"])
    assert all(words in warnings for words in ("1997", "distrust", "extrapolated"))


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["Paris", "--at", 100], "Sapporo"),
        (["Tokyo", "--at", 0], "--at"),
        (["Tokyo", "--at", "nan"], "--at"),
        (["Tokyo", "--at", 100, "--site", 2], "no site 2"),
    ],
)
def test_bad_arguments_are_refused(pierscope, arguments, cause):
    assert cause in pierscope.refusal("hazard", *arguments)


def test_sites_count_from_one(pierscope, shared):
    path = shared / "formats/oq_hazard_csv/hazard_curve-PGA_v3.20.csv"
    result = pierscope.json("hazard", path, "--at", 98.0665, "--site", 2)
    assert result["annual_rate"] == pytest.approx(-math.log(1 - 0.1522633))


def test_the_national_map_and_typed_figures_answer_in_cm_s(pierscope):
    city = pierscope.json("hazard", "Osaka", "--national", "--at", 71.7)
    typed = pierscope.json("hazard", "--pgv", 42.6, 71.7, 91.6, 130.8, "--at", 71.7)
    for result in (city, typed):
        assert result["probability_in_50_years"] == pytest.approx(0.1)
        assert (result["measure"], result["at_cm_s"], "at_gal" in result) == ("PGV", 71.7, False)
    assert "second-hand" in " ".join(city["warnings"])
    chances = pierscope.json("hazard", "--chances", 89, 73, 30, 5, "--at", 34.45)
    assert chances["annual_rate"] == pytest.approx(-math.log(0.7) / 30, rel=1e-3)
    assert "Sapporo" in pierscope.refusal("hazard", "Sapporo", "--national", "--at", 50)


def test_a_curve_on_bedrock_is_saved_with_its_ground(pierscope, tmp_path):
    file, saved = tmp_path / "curve.csv", tmp_path / "site.toml"
    file.write_text("PGV on bedrock (cm/s),rate\n20,0.01\n80,0.0001\n", encoding="utf-8")
    assert "on bedrock" in pierscope.text("hazard", file, "--at", 20).partition("\n")[0]
    surface = 20 * 2**0.852
    result = pierscope.json("hazard", file, "--at", surface, "--vs30", 200, "--save", saved)
    assert (result["ground"], result["annual_rate"]) == ("surface", pytest.approx(0.01))
    curve = site_hazard(read_scenario(saved.read_bytes(), saved.name))
    assert (curve.unit, curve.shown(curve.level(100))) == ("cm/s", pytest.approx(surface))


def test_a_spectral_curve_is_answered_only_as_what_it_is(pierscope, tmp_path):
    stated = tmp_path / "curve.csv"
    stated.write_text("Sa(0.3) (gal),annual_rate\n100,0.01\n400,0.0001\n", encoding="utf-8")
    assert "SA(0.3)" in pierscope.refusal("hazard", stated, "--at", 200)
    result = pierscope.json("hazard", stated, "--at", 200, "--spectral")
    assert (result["measure"], result["annual_rate"]) == ("SA(0.3)", pytest.approx(0.001))

    (tmp_path / "SA0P2").mkdir()
    usgs = tmp_path / "SA0P2" / "total.csv"
    usgs.write_text("name,lon,lat,0.1,0.2\nA,1,2,0.01,0.001\n", encoding="utf-8")
    assert "SA(0.2), not PGA" in pierscope.json("hazard", usgs, "--at", 100)["warnings"][0]
    assert "must be PGA" in pierscope.refusal("hazard", usgs, "--at", 100, "--save", tmp_path / "s")


def test_a_catalogues_curve_can_be_saved_and_run(pierscope, tmp_path):
    catalogue, saved = tmp_path / "list.csv", tmp_path / "site.toml"
    catalogue.write_bytes(catalogue_template())
    assert "--city or --position" in pierscope.refusal("hazard", catalogue, "--at", 200)
    arguments = ("hazard", catalogue, "--at", 200, "--position", 38.3, 140.9, "--save", saved)
    pierscope.json(*arguments)
    assert pierscope.json("run", "lifetime", saved)["site"] == "38.30°N 140.90°E (catalogue)"
    assert "exists" in pierscope.refusal(*arguments)


@pytest.mark.parametrize(
    ("content", "flags"),
    [
        (None, ["--years", 50]),
        (None, ["--threshold", 0]),
        (b"pga_g,rate\n0.1,0.01\n0.4,0.001\n", ["--city", "Tokyo"]),
        (b"pga_g,rate\n0.1,0.01\n0.4,0.001\n", ["--spectral"]),
        (catalogue_template(), ["--unit", "g", "--city", "Sendai"]),
        (catalogue_template(), ["--city", "Tokyo", "--position", 38.3, 140.9]),
    ],
    ids=range(6),
)
def test_a_flag_that_does_not_apply_is_named(pierscope, tmp_path, content, flags):
    (tmp_path / "a.csv").write_bytes(content or b"")
    found = pierscope.json(
        "hazard", tmp_path / "a.csv" if content else "Osaka", "--at", 200, *flags
    )
    assert any(warning.startswith(f"{flags[0]} is not used") for warning in found["warnings"])


def test_a_column_can_be_chosen_and_a_catalogues_bad_rows_are_listed(pierscope, tmp_path):
    path = tmp_path / "a.csv"
    path.write_bytes(b"pga_gal,rate rock,rate soil\n100,0.01,0.02\n400,0.001,0.003\n")
    assert "--column" in pierscope.refusal("hazard", path, "--at", 400)
    found = pierscope.json("hazard", path, "--at", 400, "--column", "rate soil")
    assert found["annual_rate"] == pytest.approx(0.003)
    path.write_bytes(catalogue_template() + b"2020,38,141,?,1\n")
    (rejected,) = pierscope.json("hazard", path, "--at", 200, "--city", "Sendai")["rejected"]
    assert rejected == {"row": 13, "reason": "Column magnitude: '?' is not a number."}
