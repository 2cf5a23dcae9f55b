"""Real lists' words, each beside the plain row that it must equal."""

import csv
import io

import openpyxl
import pandas as pd
import pytest

import pierscope
from engine.studies.portfolio import tables


def screened(header, *rows, **choices):
    frame = pd.DataFrame([row.split(",") for row in rows], columns=header.split(","))
    return pierscope.screen(frame, at=600, **choices)


def entries(header, *rows):
    facts = screened(header, *rows).to_json()
    assert not facts["rejected"]
    return sorted(facts["bridges"], key=lambda entry: entry["row"])


def chances(header, *rows):
    return [entry["state_probabilities"] for entry in entries(header, *rows)]


def test_before_a_code_is_not_that_code():
    rows = (
        "不明,H8道示より前",
        "不明,",
        "1965,H8道示より前",
        "1965,",
        "1998,H8道示より前",
        "1998,H2道示",
    )
    found = chances("架設年,適用基準", *rows)
    assert found[::2] == found[1::2]


@pytest.mark.parametrize("year", ["2000年以前", "不明(1970頃)"])
def test_a_year_that_could_be_any_is_unknown(year):
    assert "year unknown" in entries("架設年,径間数", f"{year},3")[0]["flags"]


def test_work_that_is_only_on_the_menu_is_not_counted():
    rows = "1970,,", "1970,未対策,RC巻立て", "1970,未対策,○", "1970,未対策,済", "1970,済,"
    bare, named, ticked, finished, whole = chances("架設年,耐震補強の状況,対策メニュー_橋脚", *rows)
    assert bare == named == ticked != finished == whole
    assert chances("架設年,耐震補強（予定）", "1970,○") == [bare]


def test_xroads_columns_for_each_performance_count():
    header = "架設年,性能３を満たすための対策状況,性能２を満たすための対策状況"
    assert chances(header, "1970,対策済,未対策", "1970,対策済,対策済", "1970,未対策,") == chances(
        "架設年,耐震補強", "1970,性能3を満足", "1970,性能2を満足", "1970,"
    )


@pytest.mark.parametrize(
    ("cells", "reason"),
    [
        ("石橋,,3,30", "timber or stone"),
        ("BOX,,2,16", "culvert"),
        ("RC,パイルベント,3,40", "pile bents"),
        ("BOX,,3,120", None),
        ("PCボックス桁,,3,120", None),
        ("溝橋以外,,3,60", None),
        ("3径間連続RC床版,,,14", None),
        ("RC,Concrete pier on timber piles,3,40", None),
        ("RC,石積橋台・壁式橋脚,3,40", None),
    ],
)
def test_each_reason_is_true(cells, reason):
    (entry,) = entries("架設年,橋種,下部構造形式,径間数,橋長", f"1970,{cells}")
    assert reason in entry["reason"] if reason else entry["rank"] == 1


def test_a_culvert_is_not_taken_for_the_header_of_an_infobridge_file():
    header = (
        "1 - State Name,27 - Year Built,43A - Main Span Material,43B - Main Span Design,"
        "45 - Number of Spans in Main Unit"
    )
    found = entries(header, "Ohio,1960,Concrete,Slab,", "Ohio,1960,Concrete,Culvert,3")
    assert [(entry["hazus_class"], entry["flags"]) for entry in found] == [
        ("HWB5", ["spans unknown"]),
        ("HWB28", ["culvert"]),
    ]


def test_the_worst_bridge_is_not_routine_for_being_too_dear():
    facts = screened("era,retrofit_cost", "1965,900", "2005,10", budget=100).to_json()
    assert [entry["priority"] for entry in facts["bridges"]] == ["inspect next", "routine"]
    assert any("does not pay" in warning for warning in facts["warnings"])


def test_an_export_keeps_the_digits_of_the_owners_numbers():
    written = ["1.1", "1.10", "-0.00001", "0.12345678901234567891"]
    result = screened("era,post", *(f"1970,{post}" for post in written)).raw
    rows = csv.DictReader(io.StringIO(tables.as_csv(result).decode("utf-8-sig")))
    assert [row["post"] for row in rows] == written
    cell = openpyxl.load_workbook(io.BytesIO(tables.as_workbook(result)))["Bridges"][3][-1]
    assert (cell.value, cell.number_format) == (1.1, "0.00")


def test_an_empty_position_is_not_in_whole_degrees():
    warnings = screened("era,latitude,longitude,note", "1970,,,x").warnings
    assert not any("whole degrees" in warning for warning in warnings)


def test_a_footnote_is_not_ranked_as_a_bridge_of_unknown_year():
    notes = "※架設年次は推定を含む,,", "注1) 令和5年3月現在,,", "Source: the county,,", ",県道の部,"
    facts = screened("橋梁名,路線,架設年次", "A,x,1970", "注連野橋,,", *notes).to_json()
    assert [entry["id"] for entry in facts["bridges"]] == ["A", "注連野橋"]
    assert ["remark" in entry["reason"] for entry in facts["rejected"]] == [True] * len(notes)
