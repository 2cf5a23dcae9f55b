"""Latitudes and longitudes: in decimals, or in degrees, minutes and seconds."""

import re
from collections.abc import Collection, Mapping

import numpy as np
import pyarrow.compute as pc

from engine.arrays import FloatArray
from engine.formats.cells import parse_numbers
from engine.formats.columns import Column, key, plain, split_header
from engine.formats.table import Sheet
from engine.formats.text import ordinary
from engine.wording import listed

LATITUDE = Column(
    "latitude",
    "deg",
    (
        "lat",
        "緯度",
        ("北緯", "南緯", "latitude north", "latitude south", "16 - Latitude"),
        *(
            "起点側位置_緯度",
            "起点側緯度",
            "起点緯度",
            "緯度_起点",
            "位置_緯度",
            "LATDD",
            "LAT_016",
        ),
    ),
)
LONGITUDE = Column(
    "longitude",
    "deg",
    (
        "lon",
        "long",
        "lng",
        "経度",
        ("東経", "西経", "longitude east", "longitude west", "longitude w", "17 - Longitude"),
        *(
            "起点側位置_経度",
            "起点側経度",
            "起点経度",
            "経度_起点",
            "位置_経度",
            "LONGDD",
            "LONG_017",
        ),
    ),
)

_SIDES = {"latitude": "ns", "longitude": "ew"}
_SIDE_WORDS = {
    **{"北緯": "n", "南緯": "s", "東経": "e", "西経": "w"},
    **{"north": "n", "south": "s", "east": "e", "west": "w"},
}
_PART = r"(\d{1,2}(?:[.,]\d+)?)"
_ANGLE = re.compile(
    r"([nsew]?) ?([-+]?) ?(\d{1,3}(?:[.,]\d+)?)"
    rf"(?:(?: ?(?:[°:度d-]|deg) ?| (?=\d\d)){_PART}"
    rf"(?:(?: ?['分:-] ?| ){_PART} ?(?:\"|''|秒)?| ?['分])?| ?(?:[°度]|deg))? ?([nsew]?)"
)
_MARKS = str.maketrans("º˚′’‘´″”“", "°°''''\"\"\"")
_SEXAGESIMAL = re.compile(r"dms|d+m+s+|d+m+|度分秒?|deg(?:rees?)?min\w*")
_SUFFIXES = {60: "mins?|minutes?|分", 3600: "secs?|seconds?|s|秒"}
_PARTS = {0: "hemisphere", 60: "minutes", 3600: "seconds"}
_STEMS = {
    "latitude": "lat|latitude|緯度|[北南]緯",
    "longitude": "long?|lng|longitude|経度|[東西]経",
}


def degrees(sheet: Sheet, column: Column, at: int) -> tuple[FloatArray, dict[int, str]]:
    """As ``Sheet.parse``, in degrees north or east."""
    check_unit(sheet, column, at)
    cells, sides = sheet.cells[at], _SIDES[column.name]
    side, marked = _side_named(sheet.headers[at], sides), _in_minutes(sheet.headers[at])
    values, problems = parse_numbers(cells, "deg", 1.0, lambda: sheet.decimal_mark)
    marked = marked or _all_packed(values)
    again = np.flatnonzero(np.isfinite(values)).tolist() * marked + list(problems)
    own_side = np.zeros(len(sheet), bool)
    for index, cell in zip(again, cells.take(np.array(again, int)).to_pylist(), strict=True):
        text = _tidied(cell)
        # A number that could be read two ways keeps that as its cause.
        if (found := _angle(_unpacked(text) if marked else text, sides)) is None:
            problems.setdefault(
                index, f"{cell[:40]!r} is not in degrees and minutes, as its header says"
            )
            values[index] = np.nan
        elif isinstance(found, str):
            values[index], problems[index] = np.nan, f"{cell[:40]!r} {found}"
        else:
            values[index], own_side[index] = found, bool(re.search("^[nsew]|[nsew]$", text))
            problems.pop(index, None)
    beside = companions(sheet, column, at)
    for parts, other in beside.items():
        if parts:
            more, faults = parse_numbers(sheet.cells[other], "", 1.0, lambda: sheet.decimal_mark)
            for index in {*faults, *np.flatnonzero((more < 0) | (more > 60)).tolist()}:
                problems[index] = f"{sheet.headers[other][:40]!r} beside it is not from 0 to 60"
            values += np.copysign(np.nan_to_num(more) / parts, values)
    turned = np.full(len(sheet), side == sides[1])
    if 0 in beside:
        turned = np.array([_tidied(cell) == sides[1] for cell in sheet.texts(beside[0])])
    values[list(problems)] = np.nan
    return np.where(turned & ~own_side, -np.abs(values), values), problems


def check_unit(sheet: Sheet, column: Column, at: int) -> None:
    """Refuses a header that states anything but degrees, their parts or a hemisphere."""
    header = sheet.headers[at]
    if not (_side_named(split_header(header)[1], _SIDES[column.name]) or _in_minutes(header)):
        sheet.scale(column, at)


def _all_packed(values: FloatArray) -> bool:
    """Whether every number is too large for degrees, and reads as DDDMMSS."""
    given = np.abs(values[np.abs(values) > 0])
    sound = (given >= 1e5) & (given < 181e4) & (given // 100 % 100 < 60) & (given % 100 <= 60)
    return bool(given.size and sound.all())


def _in_minutes(header: str) -> bool:
    return bool(_SEXAGESIMAL.fullmatch(key(split_header(header)[1])))


def companions(sheet: Sheet, column: Column, at: int) -> dict[int, int]:
    """The positions of separate columns of minutes (60), seconds (3600) and hemispheres (0)."""
    own, sides = re.escape(key(split_header(sheet.headers[at])[0])), _SIDES[column.name]
    stem = f"(?:{own}|{_STEMS[column.name]})"
    marked = (plain(header[:200].translate(_MARKS)) for header in sheet.headers)
    names = [key(re.sub("''|\"", "sec", header).replace("'", "min")) for header in marked]
    side = rf"{stem}(?:{sides}|dir|direction|hem|hemisphere|ref)"
    found = {}
    for other, name in enumerate(names):
        # Further ahead of the position, a bare "E/W" is more likely a carriageway's.
        fitting = re.fullmatch(side, name) or (name == sides and other >= at - 1)
        if fitting and {*map(_tidied, set(sheet.texts(other)))} <= {*sides, ""}:
            found[0] = other
    # Beside decimal degrees, "lat_min" is a minimum.
    if not _whole(sheet, at):
        return found
    for step, (parts, suffix) in enumerate(_SUFFIXES.items(), 1):
        full = f"{stem}(?:{suffix}{'|m' * (parts == 60)})"
        named = [i for i, name in enumerate(names) if i != at and re.fullmatch(full, name)]
        beside = at + step
        if named:
            found[parts] = named[0]
        elif beside < len(names) and (
            re.fullmatch(suffix, names[beside]) or _under_merged_header(sheet, beside)
        ):
            found[parts] = beside
        else:
            break
    return found


def _whole(sheet: Sheet, at: int) -> bool:
    def any_like(pattern: str) -> bool:
        return bool(pc.any(pc.match_substring_regex(sheet.cells[at], pattern)).as_py())

    return any_like(r"\d") and not any_like(r"\d\D+0*[1-9]")


def _under_merged_header(sheet: Sheet, at: int) -> bool:
    """Whether a column has no name of its own, and nothing but numbers from 0 to 60."""
    if not re.fullmatch(r"column \d+|Unnamed: \d+", sheet.headers[at]):
        return False
    values, problems = sheet.parse(at)
    return not (problems or ((values < 0) | (values > 60)).any())


def position_notes(sheet: Sheet, places: Mapping[Column, int], used: Collection[int]) -> list[str]:
    """Which other columns count in the positions, or that whole degrees may have lost some."""
    beside = {column: companions(sheet, column, at) for column, at in places.items()}
    joined = [
        f"{sheet.headers[other][:40]!r} as the {_PARTS[parts]} of {column.name}"
        for column, found in beside.items()
        for parts, other in found.items()
    ]
    joined += [
        f"{sheet.headers[at][:40]!r} as degrees, minutes and seconds (DDDMMSS)"
        for at in places.values()
        if not _in_minutes(sheet.headers[at])
        and pc.any(pc.match_substring_regex(sheet.cells[at], r"^-?\d{6}")).as_py()
        and _all_packed(sheet.parse(at)[0])
    ]
    notes = [f"{sheet.name} is read with {', '.join(joined)}."] if joined else []
    taken = {*used, *(other for found in beside.values() for other in found.values())}
    if (
        any(60 not in found for found in beside.values())
        and all(_whole(sheet, at) for at in places.values())
        and (rest := [repr(h[:40]) for i, h in enumerate(sheet.headers) if i not in taken])
    ):
        notes.append(
            f"{sheet.name} gives whole degrees, which can be 100 km out. If minutes stand in "
            f"{listed(rest, 4)}, name their columns lat_min and lon_min."
        )
    return notes


def _side_named(header: str, sides: str) -> str:
    words = re.findall(r"[北南]緯|[東西]経|[a-z]+", plain(header[:200]))
    named = (_SIDE_WORDS.get(word, word.removeprefix("deg")) for word in words)
    return next((side for side in named if len(side) == 1 and side in sides), "")


def _tidied(cell: str) -> str:
    text = " ".join(ordinary(cell[:100].translate(_MARKS)).casefold().split())
    for word, letter in _SIDE_WORDS.items():
        text = text.replace(word, letter)
    # In "38d30m15s" the s is for seconds, not for south.
    return re.sub(r"(?<=\d) ?m(?: ?([\d.,]+)s)?", lambda found: f"'{found[1] or ''}", text)


def _unpacked(text: str) -> str:
    """Under a header that says so, 1411230.5 is 141°12′30.5″."""
    return re.sub(r"^([-+]?\d{2,3})(\d\d)(\d\d(?:[.,]\d+)?)$", r"\1°\2'\3", text)


def _angle(text: str, sides: str) -> float | str | None:
    """The degrees, or what is wrong with them; None if the text has no mark of an angle."""
    found = _ANGLE.fullmatch(text)
    if not found or (re.fullmatch(r"[-+ \d]*[.,]?\d*", text) and not found[4]):
        return None
    before, sign, *written, after = found.groups()
    parts = [float(part.replace(",", ".")) for part in written if part]
    side = before + after
    if len(side) > 1 or side not in sides:
        return f"is not {' or '.join(sides.upper())}; latitude and longitude may be swapped"
    if sign == "-" and side == sides[0]:
        return f"has both a minus sign and {side.upper()}"
    if max(parts[1:], default=0) > 60 or any(part % 1 for part in parts[:-1]):
        return "is not in whole degrees with minutes and seconds up to 60"
    size = sum(part / 60**place for place, part in enumerate(parts))
    return -size if sign == "-" or side == sides[1] else size
