"""Hazard curves: the files of J-SHIS, OpenQuake, the USGS and New Zealand's NSHM, and tables."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from engine.errors import InputError
from engine.formats import catalogue, hazard_jshis as jshis, hazard_labels as labels
from engine.formats.cells import ordinary
from engine.formats.columns import Column, plain
from engine.formats.export import csv_bytes
from engine.formats.hazard_choice import (
    MEASURE as MEASURE,
    STATISTIC,
    chosen_rows,
    measures_of,
    not_the_mean,
)
from engine.formats.hazard_file import (
    LONGEST_NOTE as LONGEST_NOTE,
    MOST_NOTES as MOST_NOTES,
    SITE_NAME as SITE_NAME,
    SUREST as SUREST,
    HazardFile as HazardFile,
    MissingUnit as MissingUnit,
    MissingYears as MissingYears,
)
from engine.formats.hazard_given import SPAN as SPAN, Given, headers_at, not_used
from engine.formats.hazard_json import is_json, json_sheet
from engine.formats.hazard_measure import ANALYSED, PGV, measure_in
from engine.formats.hazard_plain import plain_table
from engine.formats.hazard_wide import levels_in, wide_table
from engine.formats.table import Sheet, read_table
from engine.risk.hazard import city_points
from engine.scenario.hazard import MOST_POINTS
from engine.units import GAL
from engine.wording import listed

LARGEST_GAL = 100_000.0
LARGEST_CM_S = 10_000.0
FAINT_CM_S = 5.0
_LANDMARKS = (
    Column("pga_gal", "gal", ("acceleration", "level", "iml")),
    Column("pgv_cm_s", "cm/s"),
    Column("return_period_years", "year"),
    Column("annual_rate", "1/year", ("rate",)),
    Column("probability", "", ("poe",)),
    SITE_NAME,
    *catalogue.COLUMNS,
    *jshis.LANDMARKS,
)


def hazard_sheet(data: bytes, name: str) -> Sheet:
    """The table in a hazard file or a catalogue."""
    return json_sheet(data, name) if is_json(data) else read_table(data, name, _LANDMARKS)


def read_hazard(
    sheet: Sheet,
    unit: str | None = None,
    years: float | None = None,
    folder: str = "",
    columns: Sequence[str] = (),
    measure: str | None = None,
) -> HazardFile:
    """``unit`` and ``years`` stand over a title, but not over a header; a note says so.

    USGS folders name a measure. ``columns`` are the headers to use, where a table has several.
    Of several measures, ``measure`` is read; by default PGA, or else PGV or Sa(1.0 s).
    """
    asked = measure and (measure_in(measure, label=True) or measure)
    found = jshis.map_points(sheet, Given(sheet, unit, years)) or _curves(
        jshis.with_plain_headers(sheet, years), unit, years, folder, columns, asked
    )
    if asked and asked != found.measure.name:
        held = listed(found.measures or [found.measure.name])
        raise InputError(f"{sheet.name} has no curve of {asked[:20]}; it is read as {held}.")
    return found


def _curves(
    sheet: Sheet,
    unit: str | None,
    years: float | None,
    folder: str,
    columns: Sequence[str],
    asked: str | None,
) -> HazardFile:
    headers = [plain(ordinary(header[:200])) for header in sheet.headers]
    for header in columns:
        if header not in sheet.headers:
            names = headers_at(sheet, range(len(headers)))
            raise InputError(f"{sheet.name} has no column {header!r}. Its columns are: {names}.")
    levels = levels_in(sheet, headers)
    in_rows = set(measures_of(sheet, wide=bool(levels)))
    sheet = chosen_rows(sheet, bool(levels), asked)
    given = Given(sheet, unit, years, measure=asked)
    if levels:
        found = wide_table(sheet, levels, given, folder)
        given.notes += [not_used(f"--column {header}", "each row is a curve") for header in columns]
    else:
        found = plain_table(sheet, headers, given, folder, columns)
    named = sheet.find(STATISTIC) is not None or any("mean" in header for header in headers)
    if not named and (statistic := labels.statistic_in_title(given.title)):
        given.notes.append(not_the_mean(sheet, statistic))
    measures = found.measures or tuple(each for each in ANALYSED if each in in_rows)
    return _checked(replace(found, notes=(*found.notes, *given.notes), measures=measures))


def _checked(found: HazardFile) -> HazardFile:
    """With its levels in rising order, and a note on a measure that the file does not state."""
    name, measure, notes = found.sheet.name, found.measure, found.notes
    order = np.argsort(found.levels_gal)
    order = order[found.levels_gal[order] != 0]
    levels = found.levels_gal[order]
    if not 2 <= levels.size <= MOST_POINTS:
        raise InputError(
            f"{name}: a hazard curve needs from 2 to {MOST_POINTS} levels, not {levels.size:,}."
        )
    unit, largest = measure.unit, LARGEST_CM_S if measure.name == PGV else LARGEST_GAL
    for level in levels[(levels < 0) | (levels > largest)]:
        raise InputError(f"{name}: {level:,.6g} {unit} is no credible level; check the unit.")
    for level in levels[1:][np.diff(levels) == 0]:
        raise InputError(f"{name} gives {level:,.6g} {unit} twice, with different values.")
    if measure.name == PGV and levels[-1] < FAINT_CM_S:
        notes = (f"{name} reaches only {levels[-1]:.3g} cm/s; check the unit.", *notes)
    if measure.basis != "content":
        guess = "assumed" if measure.basis == "assumed" else "assumed from its name"
        notes = (f"{name} does not state its measure; {measure.name} is {guess}.", *notes)
    return replace(found, levels_gal=levels, values=found.values[:, order], notes=notes)


def hazard_template() -> bytes:
    """Sendai's row of Table 1, in the simplest form that is read."""
    levels, periods = city_points("Sendai")
    points = zip(np.rint(levels / GAL).astype(int), periods.astype(int), strict=True)
    return csv_bytes([("pga_gal", "return_period_years"), *points])
