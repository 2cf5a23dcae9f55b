import math

import pytest
from scipy.stats import norm

from engine.formats.pier_family import write_family
from engine.studies.fragility.table_one import thirty_piers

BRIDGE = ("lookup", "--height", 10, "--theta", 1.32)
FEW = ("--set", "motions.count=10")


def test_lookup_gives_the_promised_keys(pierscope):
    """λ and ξ are worked out from Table II in tests/validation/test_recalculated.py."""
    found = pierscope.json(*BRIDGE, "--measure", "PGA", "--at", 600)
    extensive = found["ranks"][2]
    assert [rank["name"] for rank in found["ranks"]] == [
        "slight",
        "moderate",
        "extensive",
        "complete",
    ]
    assert extensive["median"] == pytest.approx(math.exp(6.624), rel=1e-3)
    assert extensive["exceedance"] == pytest.approx(norm.cdf(math.log(600), 6.624, 0.234), abs=1e-3)
    assert extensive["at_chance"] == pytest.approx(math.exp(norm.ppf(0.1, 6.624, 0.234)), rel=1e-3)
    assert sum(found["state_probabilities"][3:]) == pytest.approx(extensive["exceedance"])
    assert found["warnings"] == []


def test_lookup_in_g_is_the_same_lookup(pierscope):
    in_g = pierscope.json(*BRIDGE, "--at", 0.5, "--unit", "g")
    in_gal = pierscope.json(*BRIDGE, "--at", 490.3325)
    assert in_g["state_probabilities"] == pytest.approx(in_gal["state_probabilities"])
    assert "add --unit g" in pierscope.json(*BRIDGE, "--at", 0.5)["warnings"][0]


def test_lookup_by_era_says_where_theta_came_from(pierscope):
    printed = pierscope.text("lookup", "--height", 12, "--era", 1980, "--at", 600)
    assert "θ = 0.651" in printed
    assert "typical 1980 pier" in printed
    assert "not isolated bridges" in printed


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (("--theta", 3.5), "dispersion"),
        (("--theta", "nan"), "theta"),
        (("--theta", 0), "above zero"),
        (("--height", -1), "height"),
        (("--height", "inf"), "height"),
        (("--height", 1e300), "gives no PGA curves"),
        (("--at", -5), "shaking"),
        (("--at", "nan"), "shaking"),
        (("--chance", 100), "chance"),
        (("--measure", "PGV", "--unit", "g"), "cm/s"),
        (("--measure", "Sa1"), "covers PGA, PGV and SI"),
        (("--formula", "modern-pier"), "No h-θ formula of your own"),
    ],
)
def test_a_bad_lookup_names_its_cause(pierscope, arguments, cause):
    assert cause in pierscope.refusal(*BRIDGE, "--at", 600, *arguments)


@pytest.mark.parametrize("measure", ["PGA", "PGV", "SI"])
def test_run_sets_the_lookup_of_its_pier_beside_the_simulation(pierscope, measure):
    found = pierscope.json("run", "fragility", *FEW, "--set", f"fragility.measure={measure}")
    theta = pierscope.json("run", "pier")["longitudinal"]["theta"]
    looked_up = pierscope.json(*BRIDGE, "--theta", theta, "--measure", measure, "--at", 1)
    assert [r["median"] for r in found["simplified"]] == [r["median"] for r in looked_up["ranks"]]
    assert {"period_s", "yield_coefficient", "ultimate_ductility"} <= set(found)
    for rank in found["simulated"]:
        assert rank["median_interval"][0] < rank["median"] < rank["median_interval"][1]


def test_a_refitted_formula_goes_into_the_lookup(pierscope, tmp_path):
    family, out = tmp_path / "family.csv", tmp_path / "own.toml"
    family.write_bytes(write_family(list(thirty_piers().values())[::3]))
    fitted = pierscope.json("refit", *FEW, "--family", family, "--out", out)["coefficients"][0]
    found = pierscope.json(*BRIDGE, "--theta", 0.8, "--at", 600, "--formula", out)
    by_hand = (fitted["b0"] + 10 * fitted["b1"] + 100 * fitted["b2"]) * (1 - 0.2 * fitted["a1"])
    assert math.log(found["ranks"][0]["median"]) == pytest.approx(by_hand)
    assert "10 piers on 10 built-in" in found["formula"]


def test_curves_writes_the_medians_that_run_reports(pierscope, tmp_path):
    out = tmp_path / "curves.csv"
    pierscope.json("curves", *FEW, "--format", "pelicun", "--out", out)
    slight = pierscope.json("run", "fragility", *FEW)["simulated"][0]["median"]
    assert float(out.read_text().splitlines()[1].split(",")[7]) == pytest.approx(slight / 980.665)
    arguments = ("--set", "fragility.measure=SI", "--out", tmp_path / "curves.xml")
    assert "OpenQuake has no measure SI" in pierscope.refusal("curves", *FEW, *arguments)
    assert not (tmp_path / "curves.xml").exists()


@pytest.mark.parametrize(("flags", "directional"), [([], "1"), (["--non-directional"], "0")])
def test_curves_gives_pelicun_the_assessment(pierscope, tmp_path, flags, directional):
    out = tmp_path / "curves.csv"
    arguments = ("curves", *FEW, "--source", "assessment", "--out", out, *flags)
    pierscope.json(*arguments, "--format", "pelicun")
    cells = out.read_text().splitlines()[1].split(",")
    ranks = pierscope.json("run", "fragility", *FEW)["assessed"]
    assert cells[5] == directional
    assert [float(cell) * 980.665 for cell in cells[7::4]] == pytest.approx(
        [rank["median"] for rank in ranks]
    )
