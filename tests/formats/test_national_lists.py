"""Lists of bridges as Japan's and the US's authorities publish them. All rows are invented."""

import math

import pytest

from engine.formats.bridge_columns import Retrofit, is_not_concrete, retrofit_in
from engine.formats.export import workbook_bytes
from engine.formats.inventory import read_inventory
from engine.formats.years import edition_in, year_in


def column(inventory, name):
    return inventory.numbers(name)[0].tolist()


@pytest.mark.parametrize(
    "cell",
    [
        *("S47", "Ｓ４７", "s47", "昭和47年", "昭和47年度", "昭47", "S47.3", "昭和47年3月"),
        *("1972年3月", "1972/3", "197203", "1972(S47)", "1972頃"),
        *("推定1972", "1972/1995", "H8・S47", "1972年以前"),
    ],
)
def test_a_year_in_either_calendar(cell):
    assert year_in(cell) == 1972


def test_decades_and_what_is_no_year():
    assert [year_in(cell) for cell in ("昭和40年代", "1960s", "平成元年")] == [1970, 1965, 1989]
    assert all(math.isnan(year_in(cell)) for cell in ("47", "S470", "不明", "19725", "old"))


def test_editions_of_the_code():
    cells = (
        "S46耐震設計指針より前",
        "S46耐震設計指針",
        "H8道示（復旧仕様含む）",
        "平成２年道示",
        "JRA 1980",
    )
    assert [edition_in(cell) for cell in cells] == [1970, 1971, 1996, 1990, 1980]


@pytest.mark.parametrize(
    ("meaning", "cells"),
    [
        (
            Retrofit.JACKETED,
            ["済み", "実施済", "○", "有", "yes", "steel jacket", "RC巻立て", "2004"],
        ),
        (
            Retrofit.JACKETED,
            ["①対策済", "耐震補強済(H8道示)", "Completed in 2004", "jacket and unseating stops"],
        ),
        (Retrofit.PARTIAL, ["P1のみ巻立て"]),
        (
            Retrofit.UNCLEAR,
            ["設計済", "照査済", "塗装済", "補修済", "支承交換済", "基礎補強済", "design complete"],
        ),
        (
            Retrofit.NONE,
            ["免震なし", "巻立て検討", "性能2を満たす予定", "R40巻立て", "non-retrofitted"],
        ),
        (Retrofit.NONE, ["incomplete", "to be jacketed", "jacket recommended", "never jacketed"]),
        (Retrofit.ISOLATED, ["isolation", "免震化済"]),
        (Retrofit.MEETS_CODE, ["性能2を満足", "耐震性能２を満たしている"]),
        (Retrofit.PARTIAL, ["性能3を満足、性能２を満たしていない", "一部実施済"]),
        (Retrofit.UNCLEAR, ["落橋防止済", "restrainers done", "see file"]),
        (
            Retrofit.NONE,
            ["", "未対策", "未実施", "不要", "no", "not done", "planned 2030", "2099", "0"],
        ),
        (
            Retrofit.NONE,
            ["性能3を満たしていない", "性能２を満足していない", "実施中", "要対策", "不明"],
        ),
    ],
)
def test_what_a_cell_says_of_a_retrofit(meaning, cells):
    assert {cell: retrofit_in(cell) for cell in cells} == dict.fromkeys(cells, meaning)


def test_a_steel_jacket_does_not_make_a_steel_pier():
    assert all(map(is_not_concrete, ["T型橋脚（鋼製）", "Steel bent", "木製橋脚"]))
    assert not any(
        map(is_not_concrete, ["壁式橋脚（RC）", "RC, steel jacket", "RC橋脚(鋼板巻立て)"])
    )


PREFECTURE = [
    ["橋梁一覧（令和5年3月現在）"],
    [],
    ["橋梁名", "路線名", "架設年次", None, "橋長\n(m)", "径間数", "位置", None],
    [None, None, "和暦", "西暦", None, None, "緯度", "経度"],
    ["甲橋", "県道1号", "S47", 1972, 60, 3, "34°10′30″", "131°28′12″"],
    ["乙橋", "県道2号", "不明", "不明", 45, 2, "34度12分00秒", "131度30分00秒"],
]


@pytest.mark.parametrize("excel", [False, True])
def test_a_prefectures_list_with_a_title_and_a_header_of_two_rows(excel):
    text = "\r\n".join(",".join(f'"{cell or ""}"' for cell in row) for row in PREFECTURE)
    found = read_inventory(
        workbook_bytes({"一覧": PREFECTURE}) if excel else text.encode("cp932"), "a"
    )
    assert [found.text("id", i) for i in range(len(found))] == ["甲橋", "乙橋"]
    assert column(found, "era") == pytest.approx([1972, math.nan], nan_ok=True)
    assert column(found, "latitude") == pytest.approx([34.175, 34.2])
    assert (column(found, "length_m"), column(found, "spans")) == ([60, 45], [3, 2])


def test_a_year_in_both_calendars_is_no_tie_and_packed_degrees_are_said_to_be():
    text = "橋名,架設年（和暦）,架設年（西暦）,緯度,経度\n甲橋,S47,1972,341030.0,1312812.0\n"
    found = read_inventory(text.encode(), "a")
    assert (column(found, "era"), column(found, "longitude")) == ([1972], [pytest.approx(131.47)])
    assert "DDDMMSS" in found.notes[0]


NBI = "STATE_CODE_001,STRUCTURE_NUMBER_008,FEATURES_DESC_006A,LAT_016,LONG_017,YEAR_BUILT_027\n"


@pytest.mark.parametrize(
    ("row", "place"),
    [
        ("06,A,'CREEK',37030000,121510000,1960", (37.05, -121.85)),
        ("36,A,'O'BRIEN RD, EAST',40300000,073450000,1960", (40.5, -73.75)),
        ("36,A,'5,\"12\" PIPE',40300000,73450000,1960", (40.5, -73.75)),
        ("2,A,'',643000.0,1621500.0,1960", (64.5, -162.25)),
        ("66,A,'RIVER',13270000,144450000,1960", (13.45, 144.75)),
        ("60,A,'STREAM',14180000,170420000,1960", (-14.3, -170.7)),
        ("06,A,'EDITED',37.05,-121.85,1960", (37.05, -121.85)),
    ],
)
def test_nbi_positions_and_quoted_text(row, place):
    found = read_inventory((NBI + row).encode(), "a.txt")
    assert not found.sheet.faults
    assert column(found, "latitude") + column(found, "longitude") == pytest.approx(place)
    assert column(found, "era") == [1960]


def test_an_nbi_position_that_is_missing_or_garbled_is_its_rows_fault():
    found = read_inventory(f"{NBI}06,A,'X',0,015138133,1960".encode(), "a.txt")
    assert "unknown position" in found.numbers("latitude")[1][0]
    assert "not in degrees" in found.numbers("longitude")[1][0]
