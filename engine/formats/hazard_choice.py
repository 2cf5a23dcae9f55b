"""Which rows and columns of a hazard file hold the curve: PGA before others, and the mean."""

import re
from collections.abc import Callable, Collection, Hashable, Sequence
from dataclasses import replace

import numpy as np

from engine.errors import InputError
from engine.formats.columns import Column, plain
from engine.formats.hazard_labels import NUMBER, Statistic, end_of, kind_in, number, statistic_in
from engine.formats.hazard_measure import ANALYSED, measure_in
from engine.formats.table import Sheet, TiedColumns
from engine.risk.hazard_curve import rate_of_probability
from engine.wording import listed

MEASURE = Column("imt", "", ("measure", "intensity measure", "intensity measure type"))
PERIOD = Column("spectral period", "s", ("period",))
STATISTIC = Column(
    "statistic", "", ("stat", "agg", "aggr", "aggregation", "fractile", "quantile", "percentile")
)
_SAME_RATE = 1.05
"""The ratio within which rates from rounded probabilities count as one."""


class MissingColumn(TiedColumns):
    """Several columns could each be the curve's."""

    def __init__(self, message: str, headers: Sequence[str] = ()) -> None:
        super().__init__(message)
        self.headers = tuple(headers)


def measures_of(sheet: Sheet, wide: bool) -> list[str]:
    """Each row's measure, as a column states it; empty if none does."""
    if sheet.find(MEASURE) is not None:
        cells = sheet.texts(MEASURE)
        names = {cell: measure_in(cell, label=True) or cell[:20].upper() for cell in set(cells)}
        return [names[cell] for cell in cells]
    if (at := sheet.find(PERIOD)) is None:
        return []
    # Beside a column of levels, a "period" of plain numbers may be one of years.
    in_seconds = sheet.unit(at) == "s" or "spectral" in plain(sheet.headers[at])
    cells = sheet.texts(at)
    names = {}
    for cell in set(cells):
        seconds = re.fullmatch(rf"{NUMBER} ?s?", plain(cell))
        usual = seconds and (in_seconds or (wide and number(seconds[1]) <= 10))
        names[cell] = measure_in(f"SA({seconds[1]})" if seconds and usual else cell, True) or ""
    return [names[cell] for cell in cells] if any(names.values()) else []


def preferred(measures: Collection[str | None], asked: str | None = None) -> str | None:
    """The one that was asked for, or else the first that the studies can use."""
    return next((each for each in (asked, *ANALYSED) if each and each in measures), None)


def chosen_rows(sheet: Sheet, wide: bool, asked: str | None = None) -> Sheet:
    """Of a file with several measures or statistics, the rows of one measure and of the mean."""
    measures = measures_of(sheet, wide)
    if len(set(measures)) > 1:
        if not (measure := preferred(measures, asked)):
            raise InputError(
                f"{sheet.name} mixes several measures, {_named(measures)}, and PGA is not among "
                "them, nor PGV or Sa(1.0 s). Export one of those, or keep the rows of one."
            )
        sheet = _only(sheet, measures, {measure})
    if sheet.find(STATISTIC) is None:
        return sheet
    cells = sheet.texts(STATISTIC)
    ranks = {cell: statistic_in(plain(cell)) for cell in set(cells)}
    best = {cell for cell, rank in ranks.items() if rank == min(ranks.values())}
    if len({plain(cell) for cell in best}) > 1:
        raise InputError(
            f"{sheet.name} has the curves {_named(cells)}, and none is the mean. Export the mean, "
            "or keep the rows of one."
        )
    if min(ranks.values()) >= Statistic.MEDIAN:
        sheet = replace(sheet, notes=(*sheet.notes, not_the_mean(sheet, min(best))))
    return _only(sheet, cells, best) if len(ranks) > len(best) else sheet


def spans_among(sheet: Sheet, headers: Sequence[str]) -> list[int]:
    """The columns such as poe_10 and poe_90, if they are one curve over those numbers of years."""
    ends = {
        at: end
        for at, header in enumerate(headers)
        if (end := end_of(header)) and kind_in(header) == "probability"
    }
    if len(set(ends.values())) < 2:
        return []
    shares = np.array([sheet.parse(at)[0] for at in ends])
    shares = shares / 100 if (shares > 1).any() else shares
    shares = shares[:, ((shares > 0) & (shares < 0.99)).all(axis=0)]
    rates = rate_of_probability(shares, 1) / np.array([*ends.values()])[:, None]
    agree = shares.size and np.median(rates.max(axis=0) / rates.min(axis=0)) < _SAME_RATE
    return list(ends) if agree else []


def not_the_mean(sheet: Sheet, label: str) -> str:
    return f"{sheet.name}: {label[:40]!r} is not the mean curve, which an expected risk needs."


def _named(cells: Sequence[str]) -> str:
    return listed([repr(cell[:20]) for cell in dict.fromkeys(cells)], 6)


def _only(sheet: Sheet, cells: Sequence[str], wanted: Collection[str]) -> Sheet:
    others = [index for index, cell in enumerate(cells) if cell not in wanted]
    note = (
        f"{sheet.name}: the rows of {min(wanted)[:20]!r} are read, and not those of "
        f"{_named([cells[index] for index in others])}."
    )
    return replace(sheet.without(np.array(others, int)), notes=(*sheet.notes, note))


def chosen_column(
    sheet: Sheet,
    statistics: dict[int, Statistic],
    form: Callable[[int], Hashable],
    asked: Collection[str],
) -> int:
    """The column that was asked for, or else the mean.

    Columns of different ``form``, as a rate and a return period, restate one curve, and the first
    serves. Two of one form that differ are two curves.
    """
    for at in statistics:
        if sheet.headers[at] in asked:
            return at
    best = max(min(statistics.values()), Statistic.UNSTATED)
    fit = [at for at, statistic in statistics.items() if statistic <= best]
    alike = [at for at in fit if form(at) == form(fit[0]) or best == Statistic.OTHER]
    if means := [at for at in fit if statistics[at] == Statistic.MEAN]:
        alike = [at for at in alike if at in means] or alike
    if any(not sheet.cells[at].equals(sheet.cells[alike[0]]) for at in alike):
        headers = [sheet.headers[at] for at in alike]
        raise MissingColumn(
            f"{sheet.name}: {listed([repr(header[:40]) for header in headers], 6)} could each be "
            "the curve. Keep one, or choose it (--column).",
            headers,
        )
    return alike[0]
