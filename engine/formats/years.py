"""Years of construction and editions of Japan's code, as lists of bridges write them."""

import math
import re

from engine.errors import InputError
from engine.formats.text import ordinary

FIRST, LAST = 1850, 2100
PREWAR = 1940
LAST_OF_THE_OLD = 1980
"""The codes before this year give much the same pier, so "1975 or earlier" is as good as a year."""

_REIGNS = {
    **dict.fromkeys(("明治", "明", "M"), 1867),
    **dict.fromkeys(("大正", "大", "T"), 1911),
    **dict.fromkeys(("昭和", "昭", "S"), 1925),
    **dict.fromkeys(("平成", "平", "H"), 1988),
    **dict.fromkeys(("令和", "令", "R"), 2018),
}
_REIGN = rf"({'|'.join(_REIGNS)})\.?\s*(\d{{1,2}}|元)(?!\d)"
_MONTH = r"(?:年\s*\d\d?月(?:\d\d?日)?|[-/.]\d\d?(?:[-/.]\d\d?)?(?: [\d:]+)?)"
_JAPANESE = re.compile(rf"{_REIGN}\s*(?:{_MONTH}|年?度?)", re.IGNORECASE)
_WESTERN = re.compile(rf"(?:JRA ?)?(\d{{4}})(?:\.0*|年度?| code|{_MONTH})?")
_ASIDE = re.compile(r"\s*(?:\([^()]*\)|頃|ごろ|以前|推定|\?)$|^(?:ca?\.|circa|約|推定)\s*", re.I)
"""As in "1972 (S47)" and "昭和47年頃"."""
_WHOLE = r"(\d{4}年?|(?:[MTSHR]|明治|大正|昭和|平成|令和)\d\d?年?)"
_TWO = re.compile(rf"{_WHOLE}\s*[-/・、~〜]\s*{_WHOLE}", re.IGNORECASE)
_EDITION = re.compile(rf"{_REIGN}|(?<!\d)((?:19|20)\d\d)(?!\d)", re.IGNORECASE)
_BEFORE = re.compile(r"より前|以前|before|pre-?", re.IGNORECASE)


def _in_reign(reign: str, year: str) -> int:
    return _REIGNS[reign.upper()] + int(year.replace("元", "1"))


def year_in(cell: str) -> float:
    """The year of "1975", "1975-04-01", "昭和50年3月" or "S50"; NaN for anything else.

    A decade gives its middle, and a bridge built in two years, as "1972/1995", the earlier.
    """
    if is_loose_bound(cell):
        return math.nan
    text = _ASIDE.sub("", ordinary(cell[:60]).strip())
    if (two := _TWO.fullmatch(text)) and not math.isnan(year_in(two[1]) + year_in(two[2])):
        return min(year_in(two[1]), year_in(two[2]))
    if decade := re.fullmatch(r"(.*0)(?:年代|'?s)", text):
        return year_in(decade[1]) + 5
    if text == "戦前":
        return PREWAR
    text = re.sub(r"^((?:19|20)\d\d)(?:0[1-9]|1[0-2])(?:[0-3]\d)?$", r"\1", text)
    if found := _JAPANESE.fullmatch(text):
        return _in_reign(found[1], found[2])
    found = _WESTERN.fullmatch(re.sub(r"^(\d)[,. ](?=\d{3})|,0{1,2}$", r"\1", text))
    return int(found[1]) if found and FIRST <= int(found[1]) <= LAST else math.nan


def is_bound(cell: str) -> bool:
    """Whether a year or a code is only the latest that it may be, as in "H8道示より前"."""
    return bool(_BEFORE.search(cell[:60]))


def is_loose_bound(cell: str) -> bool:
    """As "2000年以前", which may be a bridge of any code."""
    text = ordinary(cell[:60]).strip()
    return text.endswith("以前") and year_in(text.removesuffix("以前")) > LAST_OF_THE_OLD


def year_built(written: str) -> int:
    """As ``year_in``, for a year that someone typed."""
    if math.isnan(year := year_in(written)):
        raise InputError(
            f"The year built must be a whole year from {FIRST} to {LAST}, such as 1972, S47 or "
            f"昭和47年, not {written.strip()[:40] or 'a blank'}."
        )
    return int(year)


def edition_in(cell: str) -> float:
    """The year of a code such as "S55道示", or the year before it for "S46耐震設計指針より前"."""
    text = ordinary(cell[:60])
    if not (found := _EDITION.search(text)):
        return math.nan
    year = int(found[3]) if found[3] else _in_reign(found[1], found[2])
    return year - is_bound(text)
