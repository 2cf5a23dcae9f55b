"""What published lists say of a bridge besides its pier: its spans, its kind and its retrofit."""

import math
import re
from collections.abc import Mapping
from datetime import date
from enum import IntEnum

from engine.formats.columns import Column, key, plain
from engine.formats.years import is_loose_bound, year_in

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
    Column("performance_2", "", ("性能2を満たすための対策状況",)),
    Column("performance_3", "", ("性能3を満たすための対策状況",)),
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
    r"|.{0,4}不[明詳](?: ?\(.*)?|0+(?:\.0*)?|9999|[-‐–—―ー?*]*)"
)
_YES = re.compile(r"[○〇◯●◎✓✔]|1(?:\.0)?|y|yes|true|有り?|あり|該当")
_NO = re.compile(r"[×✕]|n|no|never|false|対象外|as ?built")
_NOT_YET = re.compile(
    r"\b(?:not?|never|without|to be|due)\b|n't|\bun(?!seat)|\bnon|\bincomplete|plan|pending"
    r"|need|requir|progress|ongoing|schedul|propos|recommend|future|candidate|consider"
    r"|programmed|defer|cancel|未|予定|計画|検討|中$|中止"
    r"|ない|なし|無し?$|不要|要$|^要|必要"
)
_ON_PAPER = re.compile(r"design|stud(?:y|ied)|assess|evaluat|設計|照査|調査|診断|発注|\?")
_FINISHED = r"done|completed?|finished|済み?|完了"
_DONE = re.compile(
    r"\d?(?:seismic|耐震|全?橋脚)*(?:retrofit|補強|対策|化)*(?:工事)?(?:実施|施工)?"
    rf"(?:{_FINISHED}|有り?|あり)(?:in)?"
    r"|(?:yes|fully|seismically)?retrofitted(?:in)?|yes|実施"
)
"""The whole of a cell but its date and brackets, since "塗装済" is something else done."""
_DATE = re.compile(r"(?:平成|令和|昭和|(?<![a-z])[hrs])\.?(?:\d\d?|元)(?:年度?)?|\d{4}(?:年度?)?")
_PIER_WORK = re.compile(
    r"jacket|wrap|casing|strengthen|(?:pier|column)s? retrofitted|巻き?立|橋脚(?:耐震)?補強"
)
_NOT_THE_PIER = re.compile(
    r"落橋防止|縁端|支承|基礎|橋台|床版|上部工|restrainer|seat|bearing|footing|foundation|abutment|deck"
    r"|girder"
)
_OF_THE_PIER = re.compile(r"橋脚|巻き?立|jacket|wrap|casing|pier|column|isolat|免震")
_IN_PART = re.compile(r"一部|部分|partial|partly|\bsome\b|p\d.*(?:のみ|only)|only p\d")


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
    return bool(_UNKNOWN.fullmatch(plain(cell[:40]).strip("()"))) or is_loose_bound(cell)


def is_ticked(cell: str) -> bool:
    return bool(_YES.fullmatch(plain(cell[:40])))


def spans_in(cell: str) -> float:
    """Of "3径間", "単径間" or "3 spans"; NaN for anything else."""
    found = re.fullmatch(r"(\d{1,3}|単|single)[ -]?(?:径間|連|spans?)?(?:連続)?", plain(cell[:40]))
    return math.nan if not found else int(found[1]) if found[1].isdecimal() else 1


def spans_of_type(cell: str) -> float:
    """Of a type such as "3径間連続RC床版" or "単純桁×2連", where it names more than one span."""
    counts = re.findall(r"(?<![\d.])(\d{1,2})[ -]?(?:径間|連|spans?)", plain(cell[:200]))
    return total if (total := sum(map(int, counts))) > 1 else math.nan


def is_culvert(cell: str) -> bool:
    """A box girder is none."""
    text = plain(cell[:200])
    if re.search(r"以外|非該当|ではない|\bnot\b|\bnon|except|ボックス ?(?:桁|ガーダ|ビーム)", text):
        return False
    return bool(re.search(r"溝橋|カルバ|函渠|ボックス|(?<!frame )culvert", text))


def is_box(cell: str) -> bool:
    """A bare "BOX", which is a culvert in some lists and a girder in others."""
    return bool(re.fullmatch(r"(?:rc|pc|c)?box橋?", key(cell[:40])))


def is_pile_bent(cell: str) -> bool:
    """Of a substructure; a rocking pier counts too."""
    return bool(re.search(r"pile bent|rocking|パイルベント|ロッキング", plain(cell[:200])))


def is_not_concrete(cell: str) -> bool:
    """Of a substructure. Neither its jacket, its piles nor its abutments say what a pier is of."""
    beside = (
        r"(?:steel|timber|wood(?:en)?|masonry)[ -]*(?:h[ -]?|pipe |sheet )?"
        r"(?:jacket|pile|plate|casing|abutment)|鋼板|鋼管?(?:杭|矢板)|(?:鋼製|木製|石積み?)式?橋台"
    )
    text = re.sub(beside, "", plain(cell[:200]))
    return bool(re.search(r"steel|timber|wood|masonry|鋼|木製|石積", text))


def is_timber_or_stone(cell: str) -> bool:
    """Of a superstructure."""
    return bool(re.search(r"木橋|石橋|石造|\b(?:timber|masonry|stone)\b", plain(cell[:200])))


def is_outstanding(cell: str) -> bool:
    """Whether a cell says that no retrofit has been made."""
    return not is_unknown(cell) and retrofit_in(cell) == Retrofit.NONE


def is_finished(cell: str) -> bool:
    """Whether a cell says that work was done, and does not merely tick or name it."""
    said = re.search(_FINISHED, plain(cell[:200])) or _DATE.search(plain(cell[:200]))
    return bool(said) and retrofit_in(cell) > Retrofit.UNCLEAR


def retrofit_in(cell: str) -> Retrofit:
    """Only plain words count: a retrofit wrongly assumed takes a weak bridge off the list."""
    text = plain(cell[:200])
    if is_unknown(text) or _NO.fullmatch(text):
        return Retrofit.NONE
    dates = [year_in(found) for found in _DATE.findall(text)]
    if any(year > date.today().year for year in dates):
        return Retrofit.NONE
    met = re.search(r"性能([123])を満(?:足(?!し[てな]い?な?い|せ)|たす|たしている)", key(text))
    if met and not re.search("予定|計画|ため|よう|必要|中$", text):
        return Retrofit.PARTIAL if met[1] == "3" else Retrofit.MEETS_CODE
    if _NOT_YET.search(text):
        return Retrofit.NONE
    if _ON_PAPER.search(text) or (_NOT_THE_PIER.search(text) and not _OF_THE_PIER.search(text)):
        return Retrofit.UNCLEAR
    if _IN_PART.search(text):
        return Retrofit.PARTIAL
    if _PIER_WORK.search(text):
        return Retrofit.JACKETED
    if re.search("isolat|免震", text):
        return Retrofit.ISOLATED
    bare = _DATE.sub("", re.sub(r"\(.*\)", "", text)).strip()
    done = is_ticked(bare) or _DONE.fullmatch(key(bare))
    return Retrofit.JACKETED if done or not math.isnan(year_in(cell)) else Retrofit.UNCLEAR
