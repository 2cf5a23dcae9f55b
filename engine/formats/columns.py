"""What a table's columns are called, and the units that their headers state."""

import re
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache

from engine.units import G

_INCH, _POUND = 0.0254, 4.4482216152605
_DIMENSIONS: dict[str, dict[str, float]] = {
    "length": {"m": 1, "cm": 0.01, "mm": 1e-3, "km": 1e3, "ft": 12 * _INCH, "in": _INCH},
    "area": {"m2": 1, "cm2": 1e-4, "mm2": 1e-6, "in2": _INCH**2},
    "force": {"n": 1, "kn": 1e3, "mn": 1e6, "tf": 1e3 * G, "kgf": G, "kip": 1e3 * _POUND},
    "moment": {"nm": 1, "knm": 1e3, "mnm": 1e6, "tfm": 1e3 * G, "kipft": 12e3 * _POUND * _INCH},
    "stress": {
        "pa": 1,
        "kpa": 1e3,
        "mpa": 1e6,
        "gpa": 1e9,
        "kgf/cm2": 1e4 * G,
        "psi": _POUND / _INCH**2,
        "ksi": 1e3 * _POUND / _INCH**2,
    },
    "acceleration": {
        "m/s2": 1,
        "gal": 0.01,
        "g": G,
        "%g": G / 100,
        "mg": G / 1000,
        "mm/s2": 1e-3,
        "in/s2": _INCH,
        "ft/s2": 12 * _INCH,
    },
    "velocity": {"m/s": 1, "cm/s": 0.01, "mm/s": 1e-3, "in/s": _INCH},
    "time": {"s": 1, "ms": 1e-3},
    "years": {"year": 1},
    "rate": {"1/year": 1},
    "angle": {"deg": 1},
    "ratio": {"": 1, "%": 0.01},
}
_UNITS = {unit: (kind, size) for kind, units in _DIMENSIONS.items() for unit, size in units.items()}
_SPELLINGS = {
    "m": "metre metres meter meters",
    "ft": "feet foot",
    "in": "inch inches",
    "kip": "kips",
    "mpa": "n/mm2",
    "kpa": "kn/m2",
    "gal": "gals ガル cm/s2 cm/s/s cm/sec2 cm/sec/sec cm/ss cms2 cms-2",
    "m/s2": "m/s/s m/sec2 m/sec/sec ms2 ms-2",
    "%g": "pctg",
    "g": "g's",
    "mm/s2": "mm/sec2 mm/s/s",
    "in/s2": "in/sec2 in/s/s",
    "ft/s2": "ft/sec2 ft/s/s",
    "cm/s": "kine cm/sec cms",
    "m/s": "m/sec",
    "s": "sec secs second seconds 秒",
    "ms": "msec",
    "year": "years yr yrs 年",
    "1/year": "1/yr /yr /year peryear",
    "deg": "° degree degrees dd decimal decimaldegrees 10進 十進 "
    "10進数 十進数 10進法 十進法 世界測地系 度 °n °e degn dege wgs84",
    "%": "percent pct",
    "": "- – none ratio dimensionless",
}
_CANONICAL = {word: unit for unit, words in _SPELLINGS.items() for word in words.split()}
_PART_OF_DEGREE = re.compile(
    r"(?:[(\[](?:mins?|minutes?|secs?|seconds?|s|分|秒)[)\]]|['′\"][)\]]?)$"
)
_BRACKETED = re.compile(r"(.*?)\s*[(\[【]([^()\[\]]*)[)\]】]\s*", re.DOTALL)


def plain(text: str) -> str:
    """Lower case, with full-width and superscript characters as ordinary ones."""
    return unicodedata.normalize("NFKC", text).casefold().strip()


def key(text: str) -> str:
    """What is left of a name without its case, spaces and punctuation."""
    return re.sub(r"[\W_]+", "", plain(text))


def unit_named(text: str) -> str | None:
    """The usual spelling of a unit, such as ``gal`` for "cm/s²"; None if it is no known unit."""
    word = re.sub(r"^(?:units?\s*[:=]|in\s)|[\s^*·・._]", "", plain(text))
    word = _CANONICAL.get(word, word)
    return next((unit for unit in (word, word.replace("-", "")) if unit in _UNITS), None)


def factor(stated: str, wanted: str) -> float | None:
    """What turns a number in one unit into the other; None if they measure different things."""
    source, target = unit_named(stated), unit_named(wanted)
    if source is None or target is None or _UNITS[source][0] != _UNITS[target][0]:
        return None
    return _UNITS[source][1] / _UNITS[target][1]


def units_in(title: str, like: str) -> set[str]:
    """The units of one dimension that a title names, as in "PGA (g)" or "heights in feet"."""
    words = re.findall(
        r"[(\[]([^()\[\]]{1,12})[)\]]|(?:\bin\b|\bunits?\W*|単位\W*)\s*([^\s,;()]{1,12})"
        r"|(?<![\d/])(?<!\d[ -])\b(feet|ft|inches|gal|[cm]?m/s[\w/^]*)\b",
        plain(title[:2000]),
    )
    units = (unit_named("".join(word)) for word in words)
    return {unit for unit in units if unit and factor(unit, like)}


@lru_cache(maxsize=4096)
def split_header(header: str) -> tuple[str, str]:
    """A header's name and unit: "Height (mm)", "height_mm" and "Height, mm" give (height, mm).

    Whatever stands in brackets at the end is taken for a unit, known or not.
    """
    text = plain(header[:200]).lstrip("#").rstrip("*: ")
    if (found := _BRACKETED.fullmatch(text)) and found[1]:
        name, inner = split_header(found[1])
        unit = unit_named(found[2])
        if unit is None:
            return (name, inner) if inner else (name, found[2].strip())
        clash = inner and unit and factor(inner, unit) != 1
        return name, f"{inner} or {unit}" if clash else unit or inner
    for gap in re.finditer(r"[\s_,/]+|(?=%)", text):
        if gap.start() and (unit := unit_named(text[gap.end() :])):
            return key(text[: gap.start()]), unit
    return key(text), ""


@dataclass(frozen=True)
class Column:
    """A column that a reader looks for, under its name or any alias, in any case or spacing."""

    name: str
    """As in the template, such as ``height_m``."""
    unit: str = ""
    """The unit in which numbers are returned, and in which they are taken if none is stated."""
    aliases: tuple[str | tuple[str, ...], ...] = ()
    """The better first. Those in a tuple of their own are as good as each other."""

    @cached_property
    def _names(self) -> tuple[tuple[int, str, str], ...]:
        """Each name's place in the order, the name in full, and without this column's unit."""
        names = []
        for place, equals in enumerate((self.name, *self.aliases)):
            for name in (equals,) if isinstance(equals, str) else equals:
                stem, unit = split_header(name)
                bare = stem if unit == unit_named(self.unit) else key(name)
                names.append((place, key(name), bare))
        return tuple(names)

    def rank(self, header: str) -> int | None:
        """0 if the header is this column's name, more for a later alias, None for no match."""
        found = self._match(header)
        return found[0] if found else None

    def fits(self, headers: Sequence[str]) -> list[list[int]]:
        """The positions of the headers that could be this column, in groups of equals, best first.

        The aliases stand in their order. The column's own name gives way to one that qualifies it,
        as "Height" does to "Pier height", unless it is written to the letter.
        """
        found = {at: match for at, header in enumerate(headers) if (match := self._match(header))}
        names = {name for _, name in found.values()}
        groups: dict[tuple[bool, int], list[int]] = {}
        for at, (rank, name) in found.items():
            vague = rank < 2 and any(other.endswith(name) for other in names - {name})
            order = vague and plain(headers[at]) != self.name, rank // 2
            groups.setdefault(order, []).append(at)
        return [groups[order] for order in sorted(groups)]

    def _match(self, header: str) -> tuple[int, str] | None:
        whole, (stem, unit) = key(header[:200]), split_header(header)
        if self.unit == "deg" and _PART_OF_DEGREE.search(plain(header[:200])):
            return None
        for place, full, bare in self._names:
            if whole == full:
                return 2 * place, bare
            if stem in (full, bare):
                # "Depth (km)" is the column "depth_m"; "Pier N" is not the column "pier".
                bracketed = plain(header).endswith((")", "]", "】"))
                if not unit or bracketed or factor(unit, self.unit) is not None:
                    return 2 * place + 1, bare
        return None

    def stated_unit(self, header: str) -> str:
        """The unit that the header states, unless it is merely the end of one of the names."""
        unit = split_header(header)[1]
        if self.unit == "deg" and unit in ("n", "e", "north", "east"):
            return ""
        named = any(key(header) == full for _, full, _ in self._names)
        return "" if named and factor(unit, self.unit) is None else unit
