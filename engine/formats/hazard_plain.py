"""Hazard files with a row for each point of one curve."""

import re
from collections.abc import Sequence

import numpy as np

from engine.errors import InputError
from engine.formats import hazard_labels as labels
from engine.formats.columns import plain, unit_named
from engine.formats.coordinates import LATITUDE, LONGITUDE
from engine.formats.hazard_choice import (
    MEASURE,
    PERIOD,
    STATISTIC,
    chosen_column,
    not_the_mean,
    preferred,
    spans_among,
)
from engine.formats.hazard_file import SITE_NAME, VS30, HazardFile, MissingUnit
from engine.formats.hazard_given import (
    LEVEL,
    UNIT,
    Given,
    headers_at,
    is_shaking,
    level_factor,
    measure_of,
    unit_column,
    values_of,
)
from engine.formats.hazard_measure import ANALYSED, Measure, measure_in
from engine.formats.table import Sheet
from engine.units import ACCELERATION_UNITS

_SCALED = re.compile(r"(?<![a-z])(?:log|ln|day|month|centur|kyr|ka\b)|\d\d|%|percent")


def plain_table(
    sheet: Sheet, headers: list[str], given: Given, folder: str, asked: Sequence[str]
) -> HazardFile:
    """A row for each level."""
    statistics = labels.statistics_in(headers, spans_among(sheet, headers))
    bare = [labels.without_statistic(*each) for each in zip(headers, statistics, strict=True)]
    kinds = {at: kind for at, header in enumerate(bare) if (kind := labels.kind_in(header))}
    aside = {*kinds, *map(sheet.find, (MEASURE, PERIOD, STATISTIC, UNIT))}
    named = {at: measure_in(h, label=True) for at, h in enumerate(headers) if at not in aside}
    best = preferred(named.values(), given.measure)
    # A column that was asked for by name settles the measure.
    best = next((named[at] for at in named if named[at] and sheet.headers[at] in asked), best)
    candidates = (
        [at for at, measure in named.items() if best and measure == best]
        or [at for at, measure in named.items() if measure]
        or [at for at in named if LEVEL.search(headers[at])]
    )
    if not kinds and (titled := given.kind()):
        curves = (at for at in named if statistics[at] != labels.Statistic.UNSTATED)
        kinds = {at: titled for at in curves if at not in candidates}
    if not (kinds and candidates):
        raise InputError(
            f"{sheet.name} is no OpenQuake or USGS hazard curve, no file of J-SHIS, and no table "
            "with a column of shaking (pga_gal, pga_g or pgv_cm_s) beside one of "
            "return_period_years, annual_rate or probability_in_50_years. Its columns are: "
            f"{headers_at(sheet, range(len(headers)))}."
        )
    for column in (SITE_NAME, LATITUDE, LONGITUDE, VS30):
        if sheet.find(column) is not None and len(set(sheet.texts(column)) - {""}) > 1:
            raise InputError(f"{sheet.name} mixes several sites; keep the rows of one.")
    level_at = chosen_column(
        sheet,
        {at: statistics[at] for at in candidates},
        lambda at: (named[at], _unit(sheet, at)),
        asked,
    )
    value_at = chosen_column(
        sheet,
        {at: statistics[at] for at in kinds},
        lambda at: (kinds[at], labels.years_in(bare[at]), labels.in_per_cent(bare[at])),
        asked,
    )
    used = level_at, value_at
    for header in sorted(set(asked) - {sheet.headers[at] for at in used}):
        raise InputError(
            f"{sheet.name}: the column {header[:40]!r} cannot be used beside "
            f"{headers_at(sheet, used)}. Choose one column of accelerations, and one of rates, "
            "periods or probabilities."
        )
    measure = measure_of(sheet, " ".join(headers[at] for at in used), folder, wide=False)
    levels = sheet.numbers(level_at) * _level_factor(sheet, level_at, given, measure)
    kind, header = kinds[value_at], bare[value_at]
    if kind != "probability" and _SCALED.search(header):
        raise InputError(
            f"{sheet.name}: give the column {sheet.headers[value_at][:40]!r} as plain "
            f"{'years' if kind == 'period' else 'rates a year'}."
        )
    percent = bool(re.search("%|percent|pct", header)) or (
        not labels.kind_in(header) and kind == "probability" and labels.in_per_cent(given.title)
    )
    values, span = values_of(sheet, value_at, kind, percent), given.years_of(header, kind)
    notes = [
        not_the_mean(sheet, sheet.headers[at])
        for at in used
        if statistics[at] > labels.Statistic.UNSTATED
    ]
    if len(kinds) + len(candidates) > 2:
        notes.append(f"Of the columns of {sheet.name}, {headers_at(sheet, used)} are used.")
    points = np.unique(np.column_stack([levels, values]), axis=0)
    return HazardFile(
        sheet,
        "table",
        measure,
        points[:, 0],
        points[None, :, 1],
        span,
        tuple(notes),
        on_bedrock=given.on_bedrock(measure, headers[level_at]),
        measures=tuple(each for each in ANALYSED if each in named.values()),
    )


def _unit(sheet: Sheet, at: int) -> str | None:
    """In brackets, or as a word anywhere in a header such as "pga_g_mean"."""
    words = re.split(r"[()\[\]]", plain(sheet.headers[at][:200]))
    units = map(unit_named, [*words[::-1], sheet.unit(at)])
    inner = map(unit_named, re.split(r"[\s_]", words[0])[1:])
    return next(filter(None, units), None) or next((u for u in inner if u and is_shaking(u)), None)


def _level_factor(sheet: Sheet, at: int, given: Given, measure: Measure) -> float:
    header = sheet.headers[at]
    if not (unit := given.unit_of(_unit(sheet, at) or unit_column(sheet), measure.unit)):
        units = tuple(ACCELERATION_UNITS) if measure.unit == "gal" else ("cm/s", "m/s")
        raise MissingUnit(
            f"{sheet.name}: the column {header[:40]!r} states no unit. End its name with "
            f"({units[1]}) or ({units[0]}), or give the unit (--unit).",
            units,
        )
    return level_factor(sheet, unit, measure, f"the column {header[:40]!r}")
