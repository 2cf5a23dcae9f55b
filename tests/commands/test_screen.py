import csv
import math

import openpyxl
import pytest
from scipy.integrate import quad
from scipy.stats import lognorm, norm

from engine.formats.inventory import template
from engine.risk.hazard import city_hazard
from tests.support.files import grid

# Karim and Yamazaki's eq 14 and 15 at h = 10 m and θ = 1.32, as worked out in
# tests/validation/test_recalculated.py.
LOG_MEDIANS, DISPERSIONS = (5.685, 6.462, 6.624, 6.849), (0.385, 0.269, 0.234, 0.206)


def exceedance(gal):
    return norm.cdf(math.log(gal), LOG_MEDIANS, DISPERSIONS)


def at_least(bridge):
    return [sum(bridge["state_probabilities"][rank:]) for rank in range(1, 5)]


@pytest.fixture
def inventory(tmp_path):
    def write(content):
        path = tmp_path / "inventory.csv"
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return path

    return write


def test_one_level_ranks_the_weakest_first(pierscope, inventory):
    found = pierscope.json(
        "screen", inventory("id,height_m,theta\n007,10,1.32\nB,10,0.7\n"), "--at", 600
    )
    weak, strong = found["bridges"]
    assert (weak["id"], strong["id"], strong["rank"], strong["pga_gal"]) == ("B", "007", 2, 600)
    assert at_least(strong) == pytest.approx(exceedance(600), abs=2e-3)
    assert sum(found["expected_counts"].values()) == pytest.approx(2)


def test_every_row_is_ranked_or_rejected_with_its_reason(pierscope, inventory):
    rows = {
        "A,10,1,,,": None,
        "B,tall,1,,,": "'tall' is not a number",
        "C,-4,1,,,": "not -4",
        "D,10,,,,": "no theta",
        "E,10,3,,,": "dispersion",
        "F,10,x,1980,,": "'x' is not",
        "G,10,,old,,": "not a year",
        "H,10,,,2.5,2": "cover",
        "I,10,1,,,,7": "more cells",
        "J,25,1,,,": None,
        "A,10,,昭和58年,,": None,
        ",10,,,2.5,": None,
    }
    path = inventory("id,height_m,theta,era,depth_m,cover_m\n" + "\n".join(rows))
    found = pierscope.json("screen", path, "--at", 500, "--formula")
    reasons = {entry["row"]: entry["reason"] for entry in found["rejected"]}
    flags = {bridge["row"]: bridge["flags"] for bridge in found["bridges"]}
    for row, cause in enumerate(rows.values(), 2):
        assert (cause in reasons[row] and row not in flags) if cause else row not in reasons
    assert flags[2] == flags[12] == ["repeated id"]
    assert flags[11] == ["outside the formula's range"]
    assert "pier partly assumed" in flags[13]
    by_default = pierscope.json("screen", path, "--at", 500)["rejected"]
    assert [entry["row"] for entry in by_default] == [row for row in reasons if row != 5]


def test_pier_columns_give_the_reference_theta(pierscope, inventory):
    bridges = pierscope.json("screen", inventory(template()), "--at", 500)["bridges"]
    (own,) = (bridge for bridge in bridges if bridge["theta_from"] == "pier columns")
    assert own["theta"] == pytest.approx(1.32, rel=0.1)  # modern-pier, tuned to the paper's θ.
    assert own["flags"] == []


def test_a_scenario_earthquake_follows_suzukis_eq_1(pierscope, inventory):
    path = inventory("id,height_m,theta,lat,lon\nA,10,1,36,140\nB,10,1,,140\nC,10,1,140,36\n")
    found = pierscope.json("screen", path, "--magnitude", 7, "--epicentre", 35, 140)
    gal = 18.4 * 10 ** (0.302 * 7) * 111.19**-0.8
    assert [bridge["pga_gal"] for bridge in found["bridges"]] == [pytest.approx(gal, rel=1e-3)]
    assert [entry["row"] for entry in found["rejected"]] == [3, 4]


@pytest.mark.parametrize("extra", [(), ("--budget", 100)])
def test_a_bridge_outside_the_shakemap_is_not_covered(pierscope, inventory, tmp_path, extra):
    (xml := tmp_path / "grid.xml").write_bytes(grid([(x, y, 50) for x in (1, 2) for y in (1, 2)]))
    path = inventory("id,height_m,theta,latitude,longitude\nout,10,0.5,3,1\nin,10,1.32,1.5,1.5\n")
    found = pierscope.json("screen", path, "--shakemap", xml, *extra)
    inside, outside = found["bridges"]
    assert at_least(inside) == pytest.approx(exceedance(490.3325), abs=2e-3)
    assert outside["priority"] == "not covered"
    assert outside["pga_gal"] is outside["state_probabilities"] is outside["rank"] is None
    assert sum(found["expected_counts"].values()) == pytest.approx(1)
    assert "not covered" in pierscope.text("screen", path, "--shakemap", xml)


def test_city_hazard_matches_a_numerical_integral(pierscope, inventory):
    path = inventory("id,height_m,theta,city\nA,10,1.32,仙台市\nB,10,1.32,Atlantis\n")
    found = pierscope.json("screen", path, "--years", 100)
    capacity = lognorm(DISPERSIONS[2], scale=math.exp(LOG_MEDIANS[2]) / 100)
    rate = quad(lambda a: capacity.pdf(a) * city_hazard("Sendai").rate(a), 1, 40)[0]
    (bridge,) = found["bridges"]
    assert at_least(bridge)[2] == pytest.approx(1 - math.exp(-100 * rate), rel=0.01)
    assert bridge["pga_gal"] == pytest.approx(254, rel=0.01)  # Suzuki et al. 1997, Table 1.
    assert "Atlantis" in found["rejected"][0]["reason"]


def test_a_city_may_be_written_with_its_long_vowels(pierscope, inventory):
    path = inventory("id,height_m,theta,city\nA,10,1,Tōkyō\nB,10,1,Tokyo\n")
    marked, plain = pierscope.json("screen", path)["bridges"]
    assert marked["state_probabilities"] == plain["state_probabilities"]


def test_the_owner_cuts_the_list_and_each_bridge_names_its_method(pierscope, inventory):
    rows = "".join(f"{year},{year},3,10\n" for year in (2005, 1965, 1985, 1992))
    path = inventory(f"id,year built,spans,retrofit_cost\n{rows}slab,1950,1,10\n")
    for cut, first in ((("--first", 1), ["1965"]), (("--budget", 25), ["1965", "1985"])):
        found = pierscope.json("screen", path, "--at", 600, *cut)["bridges"]
        assert [bridge["id"] for bridge in found if bridge["priority"] == "inspect first"] == first
    assert [bridge["method"] for bridge in found] == ["assessment"] * 4 + ["none"]
    assert "single span" in pierscope.text("screen", path, "--at", 600)


def test_hazus_reads_the_shakemaps_sa_and_its_modifiers_are_a_choice(
    pierscope, inventory, tmp_path
):
    fields = "LON", "LAT", "PGA", "PSA03", "PSA10"
    nodes = [(x, y, 20, 90, 45) for x in (1, 2) for y in (1, 2)]
    (xml := tmp_path / "grid.xml").write_bytes(grid(nodes, fields))
    path = inventory("lat,lon,hazus_class,spans\n1.5,1.5,HWB17,2\n")
    for flags, median in (((), 0.45), (("--hazus-modifiers",), 0.45 * 1.25)):
        (bridge,) = pierscope.json("screen", path, "--shakemap", xml, *flags)["bridges"]
        assert (bridge["method"], bridge["hazus_class"]) == ("hazus", "HWB17")
        assert at_least(bridge)[2] == pytest.approx(norm.cdf(math.log(0.45 / median) / 0.6))


def test_without_shaking_no_bridge_is_named_as_most_at_risk(pierscope):
    assert "no damage at any of 40 bridges." in pierscope.text("screen", "sample", "--at", 0)


def test_a_budget_buys_the_best_value_and_passes_over_what_does_not_fit(pierscope, inventory):
    path = inventory(
        "id,height_m,theta,replacement_cost,retrofit_cost\n"
        "best,10,0.6,1000,50\ndear,10,0.6,1000,70\nsmall,10,0.6,100,30\nstrong,10,1.8,1000,1\n"
    )
    found = pierscope.json("screen", path, "--at", 600, "--budget", 100, "--retrofit-theta", 1.32)
    funded = [(entry["id"], entry["funded"]) for entry in found["retrofits"]]
    assert funded == [("best", True), ("dear", False), ("small", True)]
    before = next(at_least(bridge) for bridge in found["bridges"] if bridge["id"] == "best")
    avoided = 1000 * (before - exceedance(600)) @ [0.03, 0.05, 0.17, 0.75]  # Hazus's shares.
    assert found["retrofits"][0]["avoided_repair_cost"] == pytest.approx(avoided, rel=0.01)
    assert found["budget"]["spent"] == 80


def test_exports_hold_every_row_and_keep_text_as_text(pierscope, inventory, tmp_path):
    path = inventory("id,height_m,theta\n=1+1,10,0.6\n007,10,1\n@bad,x,1\n")
    for name in ("out.csv", "out.xlsx"):
        pierscope.text("screen", path, "--at", 500, "--out", tmp_path / name)
    with (tmp_path / "out.csv").open(encoding="utf-8-sig", newline="") as file:
        rows = list(csv.DictReader(file))
    assert [row["id"] for row in rows] == ["'=1+1", "007", "'@bad"]
    assert (rows[2]["priority"], rows[2]["remarks"]) == (
        "rejected",
        "Column height_m: 'x' is not a number.",
    )
    book = openpyxl.load_workbook(tmp_path / "out.xlsx")
    cells = *book["Bridges"]["B"][1:], book["Rejected"]["B2"]
    assert [(c.value, c.data_type) for c in cells] == [("=1+1", "s"), ("007", "s"), ("@bad", "s")]


def test_unfamiliar_headers_are_mapped_and_needless_ones_ignored(pierscope, inventory):
    path = inventory("Nr;Höhe (cm);Faktor;Lat (furlong)\n1;1000;1,32;5\n")
    assert "no column height_m" in pierscope.refusal("screen", path, "--at", 600)
    mapping = "--column", "height_m=höhe (cm)", "--column", "theta=Faktor"
    (bridge,) = pierscope.json("screen", path, "--at", 600, *mapping)["bridges"]
    assert at_least(bridge) == pytest.approx(exceedance(600), abs=2e-3)


@pytest.mark.parametrize(
    ("flags", "cause"),
    [
        ((), "no column city"),
        (("--at", "nan"), "gal must be from"),
        (("--at", -1), "gal must be from"),
        (("--magnitude", 7), "--epicentre"),
        (("--magnitude", 7, "--epicentre", 38, 141), "no column latitude"),
        (("--at", 1, "--years", 5), "not allowed"),
        (("--at", 1, "--budget", -1), "budget"),
        (("--at", 1, "--first", 0), "--first"),
        (("--at", 1, "--scheduler", "x"), "only with --simulate"),
        (("--at", 1, "--out", "a.pdf"), ".xlsx"),
        (("--at", 1, "--column", "hieght_m=h"), "height_m"),
    ],
)
def test_bad_flags_are_refused(pierscope, inventory, flags, cause):
    assert cause in pierscope.refusal("screen", inventory("height_m,theta\n10,1\n"), *flags)


def test_the_inventory_is_never_overwritten(pierscope, inventory):
    path = inventory("height_m,theta\n10,1\n")
    assert "overwritten" in pierscope.refusal("screen", path, "--at", 1, "--out", path)
    assert "not a checkpoint" in pierscope.refusal(
        "screen", path, "--at", 1, "--simulate", "--checkpoint", path
    )
    assert path.read_text(encoding="utf-8") == "height_m,theta\n10,1\n"
