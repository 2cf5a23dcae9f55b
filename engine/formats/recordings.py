"""Finds, by their names, the records that are one station's three components."""

import re

from engine.formats.records import in_borehole
from engine.motion.record import Record, Records
from engine.risk.jma_intensity import Recording, is_measurable

_ONE_OF_THREE_FILES = re.compile(r"(.+)\.(?:NS|EW|UD)[12]?(?: .*)?", re.IGNORECASE)
"""K-NET and KiK-net keep a component in each."""
_FILE = re.compile(r"(.*\.[a-z]\w{0,4})(?: .*)?|(.+) \S+", re.IGNORECASE)
_COMPASS = re.compile(r"(?<![a-z])(n-?s|e-?w)$", re.IGNORECASE)


def _repeats_a_direction(group: list[Record]) -> bool:
    ways = [found[1][0].upper() for each in group if (found := _COMPASS.search(each.name))]
    return len(set(ways)) < len(ways)


def _origin(record: Record) -> str:
    """A record's name is its file's, and then its component's."""
    if found := _ONE_OF_THREE_FILES.fullmatch(record.name):
        name = found[1]
    else:
        found = _FILE.fullmatch(record.name)
        name = (found[1] or found[2]) if found else record.name
    return name + " (borehole)" * in_borehole(record)


def recordings(records: Records) -> tuple[Recording, ...]:
    """Each three from one file, or from K-NET's three, in which no direction comes twice."""
    groups: dict[str, list[Record]] = {}
    for record in dict.fromkeys(records):
        groups.setdefault(_origin(record), []).append(record)
    found = []
    for name, group in groups.items():
        verticals = sum(record.vertical for record in group)
        if is_measurable(group) and verticals <= 1 and not _repeats_a_direction(group):
            doubt = (
                f"{name} names no vertical component. Its JMA intensity holds only if its three "
                "columns are the three directions of one recording."
            )
            doubts = (doubt,) * (not verticals)
            found.append(Recording(name, tuple(group), in_borehole(group[0]), doubts))
    return tuple(found)
