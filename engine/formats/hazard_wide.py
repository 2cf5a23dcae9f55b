"""Hazard files with a row for each site and a column for each level of shaking."""

import re
from collections.abc import Iterable
from dataclasses import replace
from typing import NamedTuple

import numpy as np
import pyarrow.compute as pc

from engine.errors import InputError
from engine.formats import hazard_labels as labels
from engine.formats.columns import unit_named
from engine.formats.coordinates import LATITUDE
from engine.formats.hazard_file import SITE_NAME, HazardFile
from engine.formats.hazard_given import (
    KIND_WORDS,
    LEVEL,
    Given,
    headers_at,
    is_shaking,
    level_factor,
    measure_of,
    unit_column,
    values_of,
)
from engine.formats.hazard_measure import measure_in
from engine.formats.table import Sheet
from engine.wording import counted

NEGLIGIBLE = 1e-5
"""An annual probability after which a row may stop without having been cut short."""
_LEVEL_HEADER = re.compile(rf"(|.*?[ _=:@>(-]){labels.NUMBER}((?:[^\d.,]\D*2?\W?)?)")
_MAP_PERIODS = {475, 975, 2475}


class _Level(NamedTuple):
    """A header that names a level: "annual poe - 0.1 g" has all three parts."""

    words: str
    size: float
    unit: str


def levels_in(sheet: Sheet, headers: list[str]) -> dict[int, _Level]:
    """By position; empty unless the table has a row for each site and a column for each level."""
    levels = {}
    for at, header in enumerate(headers):
        found = _LEVEL_HEADER.fullmatch(header)
        unit = unit_named(found[3].strip("()[] _")) if found else None
        if not found or unit is None or (unit and not is_shaking(unit)):
            continue
        if re.match(r"p?sa ?\([\d.,]+\)", header) and found[1].endswith("("):
            continue  # The number of "Sa(1.0) (g)" is a period.
        # In a hazard map, the number of "PGA-0.1" is a probability.
        if not found[1] or labels.kind_in(found[1]) or (unit and measure_in(found[1], True)):
            levels[at] = _Level(found[1].strip(" _-=:@>("), labels.number(found[2]), unit)
    rest = [header for at, header in enumerate(headers) if at not in levels]
    worded = any(level.words for level in levels.values())
    if len(levels) < 1 + worded or (worded and any(measure_in(h, True) for h in rest)):
        return {}
    placed = sheet.find(LATITUDE) is not None
    named = sheet.find(SITE_NAME) is not None or all(level.unit for level in levels.values())
    return levels if placed or (named and not any(map(LEVEL.search, rest))) else {}


def wide_table(sheet: Sheet, levels: dict[int, _Level], given: Given, folder: str) -> HazardFile:
    """A row for each site, and a column for each level."""
    first = levels[min(levels)]
    measure = measure_of(sheet, first.words, folder, wide=True)
    for at in range(min(levels), len(sheet.headers)):
        # Where the levels have words, a header with no digit is plainly something else.
        if first.words and not re.search(r"\d", sheet.headers[at]):
            continue
        if at not in levels or (levels[at].words, levels[at].unit) != (first.words, first.unit):
            raise InputError(
                f"{sheet.name}: column {at + 1}, {headers_at(sheet, (at,))}, stands among the "
                f"levels of shaking but is not one like {headers_at(sheet, (min(levels),))}."
            )
    source = {"": "USGS", "poe": "OpenQuake", "annual poe": "NSHM"}.get(first.words, "wide")
    usual = "g" if measure.unit == "gal" else measure.unit
    stated_unit = first.unit or unit_column(sheet) or usual * (source == "OpenQuake")
    unit = given.unit_of(stated_unit, measure.unit) or usual
    if not (first.words or first.unit) and _is_map(sheet, levels, given.title):
        raise InputError(
            f"{sheet.name} seems to be a hazard map, with periods or probabilities as headers and "
            "accelerations in its cells. Write one site's values as two columns, such as pga_g and "
            "return_period_years. If the headers are levels of shaking, end each with its unit."
        )
    stated = labels.kind_in(first.words) or given.kind()
    kind = stated or "rate"
    years = given.years_of(first.words, kind)
    percent = labels.in_per_cent(first.words or given.title) and kind == "probability"
    if source == "NSHM":
        sheet = _with_dropped_zeros(sheet, levels)
    values = np.column_stack([values_of(sheet, at, kind, percent) for at in levels])
    notes = []
    if source != "OpenQuake" and not (first.unit and labels.kind_in(first.words)):
        held = f"probabilities in {counted(years, 'year')}" if years else KIND_WORDS[kind]
        notes.append(f"{sheet.name} is read with its levels in {unit}, and as {held}.")
    if not stated:
        notes[0] += (
            " A USGS file can also hold annual probabilities, and does not say which; for those, "
            "give 1 as the years (--years)."
        )
    scale = level_factor(sheet, unit, measure, "each level")
    sizes = np.array([level.size * scale for level in levels.values()])
    return HazardFile(
        sheet,
        source,
        measure,
        sizes,
        values,
        years,
        tuple(notes),
        not stated,
        given.on_bedrock(measure, first.words),
    )


def _is_map(sheet: Sheet, levels: dict[int, _Level], title: str) -> bool:
    """By its title, or by values that rise under the return periods that codes use."""
    order = sorted(levels, key=lambda at: levels[at].size)
    rising = sheet.parse(order[-1])[0][0] > sheet.parse(order[0])[0][0]
    usual = any(level.size in _MAP_PERIODS for level in levels.values())
    return labels.is_map(title) or bool(usual and rising)


def _with_dropped_zeros(sheet: Sheet, levels: Iterable[int]) -> Sheet:
    """New Zealand's site ends a row where its probabilities reach zero."""
    cells, ended = list(sheet.cells), np.zeros(len(sheet), bool)
    for at in levels:
        empty = np.asarray(pc.equal(cells[at], ""))
        cells[at] = pc.if_else(ended & empty, "0", cells[at])
        ended = (ended & empty) | (sheet.parse(at)[0] < NEGLIGIBLE)
    faults = {i: fault for i, fault in sheet.faults.items() if not (ended[i] and "fewer" in fault)}
    return replace(sheet, cells=tuple(cells), faults=faults)
