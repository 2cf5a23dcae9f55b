"""What published lists say of a bridge besides its pier: its spans, its kind and its retrofit."""

import math
import re
from collections.abc import Mapping
from datetime import date
from enum import IntEnum

from engine.formats.columns import Column, key, plain
from engine.formats.years import year_in

_COLUMNS = (
    Column(
        "spans",
        "",
        (
            *("MAIN_UNIT_SPANS_045", "45 - Number of Spans in Main Unit"),
            *("45 - Number of Main Spans", "number of spans", "no of spans", "span count"),
            *("main spans", "num spans", "径間数", "総径間数", "スパン数", "支間数"),
        ),
    ),
    Column(
        "length_m",
        "m",
        ("bridge length", "structure length", "total length", "橋長", "橋梁延長", "延長"),
    ),
    Column("culvert", "", ("溝橋(カルバート)", "溝橋", "カルバート")),
    Column(
        "superstructure",
        "",
        (
            *("上部構造形式", "上部工形式", "上部工(構造形式)", "橋梁形式", "構造形式", "橋種"),
            *("橋梁の種類", "bridge type", "superstructure type", "type"),
        ),
    ),
    Column(
        "substructure",
        "",
        (
            "橋脚形式",
            "下部構造形式",
            "下部工形式",
            "pier type",
            "pier material",
            "substructure type",
        ),
    ),
    Column("rocking_piers", "", ("ロッキング橋脚を有する橋梁",)),
    Column("pile_bents", "", ("パイルベント橋脚を有する橋梁",)),
    Column(
        "design_code",
        "",
        (
            "新設設計時の適用基準",
            "適用基準",
            "適用示方書",
            "適用道路橋示方書",
            "設計基準",
            "示方書",
        ),
    ),
    Column(
        "retrofit",
        "",
        (
            *("retrofit.applied", "retrofitted", "seismic retrofit", "retrofit status", "jacketed"),
            *("耐震補強の状況", "耐震補強", "耐震補強状況", "耐震補強の有無", "耐震対策"),
            *("耐震補強_実施状況", "retrofit year", "year retrofitted", "耐震補強年度"),
        ),
    ),
    Column("pier_retrofit", "", ("対策メニュー_橋脚", "橋脚補強")),
    Column("hazus_class", "", ("hwb", "hwb class")),
    Column("state", "", ("STATE_CODE_001", "1 - State Code", "1 - State Name", "state code")),
    Column("record_type", "", ("RECORD_TYPE_005A", "5A - Record Type")),
    Column("structure_kind", "", ("STRUCTURE_KIND_043A", "43A - Main Span Material")),
    Column("structure_type", "", ("STRUCTURE_TYPE_043B", "43B - Main Span Design")),
    Column("approach_spans", "", ("APPR_SPANS_046", "46 - Number of Approach Spans")),
    Column("longest_span_m", "m", ("MAX_SPAN_LEN_MT_048", "48 - Length of Maximum Span")),
    Column("skew_deg", "deg", ("DEGREES_SKEW_034", "34 - Skew Angle")),
    Column("reconstructed", "", ("YEAR_RECONSTRUCTED_106", "106 - Year Reconstructed")),
)
BRIDGE_COLUMNS: Mapping[str, Column] = {column.name: column for column in _COLUMNS}
"""None is needed, and of two headers that fit one the first is taken."""

_UNKNOWN = re.compile(
    r"(?:unknown|unk|not ?known|n/?a|n\.a\.|#n/a|nan|null|none|tbd|不明|不詳|未詳|未確認|調査中"
    r"|.{1,4}不[明詳]|0+(?:\.0*)?|9999|[-‐–—―ー?*]*)"
)
_YES = re.compile(r"[○〇◯●◎✓✔]|1(?:\.0)?|y|yes|true|有り?|あり|該当")
_NO = re.compile(r"[×✕]|n|no|false|なし|無し?|不要|対象外|as ?built")
_NOT_YET = re.compile(
    r"\bnot\b|\bno\b|\bun|plan|pending|need|requir|progress|未|予定|中$|ない|不要|要$|^要"
)
_DONE = re.compile(r"jacket|strengthen|retrofitted|done|complete|wrap|済|完了|巻き?立|^実施$")
_NOT_THE_PIER = re.compile(r"落橋防止|縁端|restrainer|seat|unseating")
_OF_THE_PIER = re.compile(r"橋脚|巻き?立|jacket|wrap|pier|column")


class Retrofit(IntEnum):
    """In rising order of what it says of the pier."""

    NONE = 0
    UNCLEAR = 1
    """Words that are not understood, or work that leaves the pier as it was."""
    PARTIAL = 2
    """Japan's seismic performance 3: it should not collapse, but may be long out of use."""
    MEETS_CODE = 3
    """Performance 2, which the codes since 1995 ask of an important bridge."""
    ISOLATED = 4
    JACKETED = 5


def is_unknown(cell: str) -> bool:
    """Whether a cell says that its value is not known, as "不明", "?" or a year of 0 do."""
    return bool(_UNKNOWN.fullmatch(plain(cell[:40]).strip("()")))


def is_ticked(cell: str) -> bool:
    return bool(_YES.fullmatch(plain(cell[:40])))


def spans_in(cell: str) -> float:
    """Of "3径間", "単径間" or "3 spans"; NaN for anything else."""
    found = re.fullmatch(r"(\d{1,3}|単|single)[ -]?(?:径間|連|spans?)?(?:連続)?", plain(cell[:40]))
    return math.nan if not found else int(found[1]) if found[1].isdecimal() else 1


def is_culvert(cell: str) -> bool:
    return bool(
        re.search(r"溝橋|カルバ|函渠|ボックス|(?<!except )(?<!frame )culvert", plain(cell[:200]))
    )


def is_not_concrete(cell: str) -> bool:
    """Of a substructure. A concrete pier in a steel jacket, or on steel piles, is concrete."""
    text = re.sub(r"steel[ -]*(?:jacket|pile|plate)|鋼板|鋼管杭", "", plain(cell[:200]))
    other = r"steel|timber|wood|masonry|pile bent|rocking|鋼|木製|石積|パイルベント|ロッキング"
    return bool(re.search(other, text))


def retrofit_in(cell: str) -> Retrofit:
    text = plain(cell[:200])
    if is_unknown(text) or _NO.fullmatch(text):
        return Retrofit.NONE
    if not math.isnan(year := year_in(cell)):
        return Retrofit.JACKETED if year <= date.today().year else Retrofit.NONE
    if met := re.search(r"性能([123])を満(?:足(?!し[てな]い?な?い)|たす|たしている)", key(text)):
        return Retrofit.PARTIAL if met[1] == "3" else Retrofit.MEETS_CODE
    if _NOT_YET.search(text):
        return Retrofit.NONE
    if _NOT_THE_PIER.search(text) and not _OF_THE_PIER.search(text):
        return Retrofit.UNCLEAR
    if re.search("一部|部分|partial|partly", text):
        return Retrofit.PARTIAL
    if re.search("isolat|免震", text) and not re.search("jacket|strengthen|巻き?立", text):
        return Retrofit.ISOLATED
    return Retrofit.JACKETED if is_ticked(text) or _DONE.search(text) else Retrofit.UNCLEAR
