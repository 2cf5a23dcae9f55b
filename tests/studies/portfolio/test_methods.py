"""Which method answers for a row, and what the owner's list then holds."""

import csv
import io
import math

import numpy as np
import openpyxl
import pytest
from scipy.stats import norm

from engine.errors import InputError
from engine.formats.inventory import read_inventory, sample
from engine.formats.shakemap import read_shakemap
from engine.scenario import Scenario
from engine.studies.portfolio import budget, tables
from engine.studies.portfolio.opening import scenario_of
from engine.studies.portfolio.piers import strengths
from engine.studies.portfolio.screening import screen
from engine.studies.portfolio.shaking import CityHazard, Level, Mapped
from engine.units import GAL, G
from tests.support import plain_hazus

STRONG = Level(700 * GAL)
LOSS = Scenario().lifetime.loss
NBI = (
    "STRUCTURE_NUMBER_008,STATE_CODE_001,RECORD_TYPE_005A,YEAR_BUILT_027,STRUCTURE_KIND_043A,"
    "STRUCTURE_TYPE_043B,MAIN_UNIT_SPANS_045,MAX_SPAN_LEN_MT_048,YEAR_RECONSTRUCTED_106\n"
)


def screened(text, shaking=STRONG, **choices):
    data = text.encode() if isinstance(text, str) else text
    return screen(strengths(read_inventory(data, "a.csv"), **choices), shaking)


def by_id(result):
    return {entry["id"]: entry for part in tables.entries(result) for entry in part}


def heavy(entry):
    return sum(entry["state_probabilities"][3:])


def width(entry):
    low, high = entry["extensive_or_worse_range"]
    assert low <= heavy(entry) <= high
    return high - low


def test_a_year_gives_the_assessment_and_the_flag_the_formula():
    text = "id,height_m,theta,year built\ntheta,10,1,\nyear,10,,1972\nboth,10,1,1972\n"
    found = by_id(screened(text))
    assert {name: entry["method"] for name, entry in found.items()} == {
        "theta": "formula",
        "year": "assessment",
        "both": "assessment",
    }
    assert found["both"]["flags"] == ["θ not used"]
    formula = by_id(screened(text, formula=True))
    assert {entry["method"] for entry in formula.values()} == {"formula"}
    assert heavy(formula["both"]) == heavy(found["theta"])


@pytest.mark.parametrize(
    "shaking", [*(Level(gal * GAL) for gal in (100, 600, 2000)), CityHazard(50)]
)
def test_a_2005_bridge_never_outranks_a_like_one_of_1972(shaking):
    heights = ["", *np.arange(2.0, 60, 1.5)]
    rows = [f"{year}-{h},{year},{h},Tokyo" for year in (2005, 1972) for h in heights]
    found = by_id(screened("id,year built,height_m,city\n" + "\n".join(rows), shaking))
    assert all(found[f"1972-{h}"]["rank"] < found[f"2005-{h}"]["rank"] for h in heights)


@pytest.mark.parametrize("unknown", ["", "不明", "unknown", "?", "0", "-"])
def test_an_unknown_year_or_height_widens_the_range_and_is_flagged(unknown):
    rows = f"known,2005,8,\nyear,{unknown},8,\nheight,2005,{unknown},\ntheta,{unknown},{unknown},1"
    found = by_id(screened(f"id,year built,height_m,theta\n{rows}"))
    for name, flag in (("year", "year"), ("height", "height"), ("theta", "height")):
        assert found[name]["flags"][0] == f"{flag} unknown"
        assert width(found[name]) > width(found["known"])


@pytest.mark.parametrize("formula", [False, True])
def test_a_bridge_with_no_concrete_pier_gets_no_piers_curve(formula):
    text = """id,架設年,橋長,径間数,上部構造形式,下部構造形式,橋脚高
single,1970,30,1,,,8
worded,1970,30,単径間,,,
culvert,1970,9,2,RC溝橋（ＢＯＸカルバート）,,
short,1970,6,不明,,,
steel,1970,90,3,,ラーメン橋脚（鋼製）,8
piers,1970,90,3,鋼橋,逆T式橋台,8
"""
    found = by_id(screened(text, formula=formula))
    assert found.pop("piers")["rank"] == 1
    causes = "single span", "single span", "culvert", "under 15 m", "not of reinforced concrete"
    for entry, cause in zip(found.values(), causes, strict=True):
        assert (entry["method"], entry["rank"], entry["state_probabilities"]) == (
            "none",
            None,
            None,
        )
        assert cause in entry["reason"]
        assert entry["priority"] == ("no method" if entry["id"] == "steel" else "no pier")


def test_a_long_bridge_of_unknown_spans_is_ranked_and_flagged():
    (entry,) = by_id(screened("橋名,架設年,橋長\nA,1970,40\n")).values()
    assert entry["flags"] == ["height unknown", "spans unknown"]


def test_a_stated_retrofit_counts_by_how_much_it_says():
    cells = "未対策", "落橋防止済", "性能3を満足", "済み", "性能2を満足"
    rows = "\n".join(f"{cell},1968,{cell}" for cell in cells)
    found = by_id(screened(f"id,架設年,耐震補強の状況\n{rows}\nnew,2005,\n"))
    none, restrained, partly, jacketed, meets = (heavy(found[cell]) for cell in cells)
    assert none == restrained > partly > jacketed
    assert meets == heavy(found["new"])
    assert "retrofit not counted" in found["落橋防止済"]["flags"]


def test_the_stated_code_comes_before_the_year_unless_it_is_later():
    text = """id,架設年,新設設計時の適用基準
late,1999,S46耐震設計指針
undated,不明,S46耐震設計指針
plain,1978,
rebuilt,1978,H14道示
"""
    found = by_id(screened(text))
    assert len({heavy(entry) for entry in found.values()}) == 1
    assert "year unknown" not in found["undated"]["flags"]
    assert "code later than the bridge" in found["rebuilt"]["flags"]


def test_nbi_rows_take_their_class_and_pga_stands_for_sa_with_a_warning():
    result = screened(
        f"{NBI}old,06,1,1960,5,02,3,25,0\nnew,06,1,1980,5,02,3,25,0\nold,06,2,1960,5,02,3,25,0\n"
        "rebuilt,06,1,1960,5,02,3,25,2001\nculvert,06,1,1960,1,19,3,4,0\n"
        "undated,06,1,0,5,02,3,25,0\nuntyped,06,1,1960,,,3,25,0\ntunnel,06,1,1960,1,18,1,25,0\n"
    )
    found = by_id(result)
    classes = {name: entry["hazus_class"] for name, entry in found.items() if entry["rank"]}
    assert classes == dict.fromkeys(("old", "rebuilt", "undated"), "HWB18") | {
        "new": "HWB19",
        "culvert": "HWB28",
    }
    assert heavy(found["old"]) == pytest.approx(norm.cdf(math.log(7 / (0.6 * G)) / 0.6))
    for name in ("rebuilt", "undated"):
        bounds = [heavy(found["new"]), heavy(found["old"])]
        assert found[name]["extensive_or_worse_range"] == pytest.approx(bounds)
    assert found["untyped"]["method"] == found["tunnel"]["method"] == "none"
    assert (list(result.rejected), found["old"]["flags"]) == ([2], [])
    assert "route under" in result.rejected[2]
    assert any("Sa(1.0 s) is assumed equal" in warning for warning in result.warnings)


def test_infobridges_words_and_feet_give_the_same_class():
    text = (
        "1 - State Name,8 - Structure Number,27 - Year Built,43A - Main Span Material,"
        "43B - Main Span Design,45 - Number of Spans in Main Unit,"
        "48 - Length of Maximum Span (ft.)\n"
        "California,A,1960,Steel,Stringer/Multi-beam or Girder,3,60\n"
        "Oregon,B,1980,Steel Continuous,Truss - Deck,3,200\n"
    )
    found = by_id(screened(text))
    assert (found["A"]["hazus_class"], found["B"]["hazus_class"]) == ("HWB25", "HWB15")


def costed(count):
    rows = "\n".join(f"B{i},{1960 + i},{6 + i % 5},1000,10" for i in range(count))
    return screened(f"id,year built,height_m,replacement_cost,retrofit_cost\n{rows}")


def test_the_list_is_cut_by_a_number_or_a_budget():
    result = costed(50)
    assert result.priority_counts.tolist() == [20, 20, 10, 0]
    first = result.cut(budget.affordable(result, 75, LOSS))
    assert first.priorities(first.order).tolist() == [0] * 7 + [1] * 7 + [2] * 36
    assert screened("id,year built\nA,1960\n", Level(0)).priority_counts[2] == 1


def test_a_budget_jackets_the_old_piers_and_not_the_modern():
    result = costed(50)
    helped = result.inventory.numbers("era")[0][budget.plan(result, 75, LOSS).rows]
    assert helped[0] < 1980
    assert helped.max() < 2000


def test_the_formula_ranks_the_sample_as_the_first_release_did():
    """The counts are those of that release's `screen sample --at 600`."""
    result = screened(sample(), Level(600 * GAL), formula=True)
    assert result.priority_counts.tolist() == [34, 1, 5, 0]
    assert result.expected_counts == pytest.approx(
        [1.5035, 18.1242, 8.4969, 7.0949, 4.7806], abs=1e-3
    )


def test_the_export_keeps_the_users_columns_and_rounds_ours():
    text = "id,year built,Route,rank,lon\nnew,2005,007,B,-121.85\nbad,x,=1,C,\nold,1965,12,A,\n"
    result = screened(text)
    old, new, bad = csv.DictReader(io.StringIO(tables.as_csv(result).decode("utf-8-sig")))
    assert [row["Route"] for row in (old, new, bad)] == ["12", "007", "'=1"]
    assert (old["rank"], old["input_rank"], new["lon"]) == ("1", "A", "-121.85")
    assert float(old["p_extensive_or_worse"]) == round(heavy(by_id(result)["old"]), 4)
    assert max(len(old[name]) for name in old if name.startswith("p_")) <= 6
    assert heavy(by_id(screened(tables.as_csv(result)))["old"]) == heavy(by_id(result)["old"])
    book = openpyxl.load_workbook(io.BytesIO(tables.as_workbook(result)))
    assert [cell.value for cell in book["Bridges"][3]][-4:] == [2005, "007", "B", -121.85]
    assert [cell.value for cell in book["Rejected"][2]][3:6] == ["bad", "x", "=1"]


def test_a_row_opens_with_what_it_lacks_assumed_unless_it_has_no_pier():
    text = "id,架設年,径間数,耐震補強\nA,不明,3,済\nB,1970,1,\n"
    inventory = read_inventory(text.encode(), "a")
    scenario, assumed = scenario_of(inventory, 0, Scenario())
    assert (scenario.pier.height_m, scenario.retrofit.applied) == (8, "strengthening")
    assert "height is unknown" in assumed
    with pytest.raises(InputError, match="single span"):
        scenario_of(inventory, 1, Scenario())


def real(shared, name):
    return (shared / "inventories" / name).read_bytes()


def test_every_row_of_a_real_xroad_export_is_ranked_or_has_one_span(shared):
    data = real(shared, "xroad_asahi.csv")
    rows, found = list(csv.DictReader(io.StringIO(data.decode("cp932")))), by_id(screened(data))
    assert len(found) == len(rows) == 21
    for row in rows:
        entry, single = found[row["施設名"]], row["径間数"] == "1"
        assert entry["method"] == ("none" if single else "assessment")
        assert ("single span" in entry["reason"]) if single else entry["rank"]
        assert entry["latitude"] == float(row["起点側位置_緯度"])


def test_alaskas_bridges_in_the_anchorage_earthquake_match_the_reference(shared):
    """``plain_hazus`` works out each bridge's chance from the same files, without the engine."""
    found = strengths(read_inventory(real(shared, "AK19.txt"), "AK19.txt"))
    shaking = Mapped(read_shakemap(real(shared, "anchorage_2018_grid.xml"), "grid.xml"))
    result = screen(found, shaking)
    assert (result.covered.size, round(result.expected_counts[3:].sum())) == (304, 13)
    names = "AK19.txt", "anchorage_2018_grid.xml", "hazus_classes.csv"
    plain = plain_hazus.extensive_or_worse(*(shared / "inventories" / name for name in names))
    assert result.exceedance[result.covered, 2] == pytest.approx(np.sort(plain)[::-1], abs=1e-4)
    assert result.order.size + len(result.rejected) == 1595
    (garbled,) = result.rejected.values()
    assert "'015138133' is not in degrees" in garbled
    north, east = tables.places(result, result.order[304:])
    assert not ((abs(north - 61.346) < 1.5) & (abs(east + 149.955) < 3)).any()
    assert screen(found, STRONG).covered.size == 1595
    modified = screen(found, shaking, hazus_modifiers=True)
    assert 0 < modified.expected_counts[3:].sum() < result.expected_counts[3:].sum()
