"""Years of construction and editions of Japan's code, as lists of bridges write them."""

import math
import re

from engine.formats.text import ordinary

FIRST, LAST = 1850, 2100
PREWAR = 1940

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
_ASIDE = re.compile(r"\s*(?:\([^()]*\)|頃|ごろ|以前|\?)$|^(?:ca?\.|circa|約)\s*", re.IGNORECASE)
"""As in "1972 (S47)" and "昭和47年頃"."""
_EDITION = re.compile(rf"{_REIGN}|(?<!\d)((?:19|20)\d\d)(?!\d)", re.IGNORECASE)
_BEFORE = re.compile(r"より前|以前|before|pre-?", re.IGNORECASE)


def _in_reign(reign: str, year: str) -> int:
    return _REIGNS[reign.upper()] + int(year.replace("元", "1"))


def year_in(cell: str) -> float:
    """The year of "1975", "1975-04-01", "昭和50年3月" or "S50"; NaN for anything else.

    A decade gives its middle.
    """
    text = _ASIDE.sub("", ordinary(cell[:60]).strip())
    if decade := re.fullmatch(r"(.*0)(?:年代|'?s)", text):
        return year_in(decade[1]) + 5
    if text == "戦前":
        return PREWAR
    text = re.sub(r"^((?:19|20)\d\d)(?:0[1-9]|1[0-2])(?:[0-3]\d)?$", r"\1", text)
    if found := _JAPANESE.fullmatch(text):
        return _in_reign(found[1], found[2])
    found = _WESTERN.fullmatch(re.sub(r"^(\d)[,. ](?=\d{3})|,0{1,2}$", r"\1", text))
    return int(found[1]) if found and FIRST <= int(found[1]) <= LAST else math.nan


def edition_in(cell: str) -> float:
    """The year of a code such as "S55道示", or the year before it for "S46耐震設計指針より前"."""
    text = ordinary(cell[:60])
    if not (found := _EDITION.search(text)):
        return math.nan
    year = int(found[3]) if found[3] else _in_reign(found[1], found[2])
    return year - bool(_BEFORE.search(text))
