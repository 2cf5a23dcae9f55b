"""A screening as rows, for the page, the command line and the exported files."""

from collections.abc import Iterator, Sequence
from itertools import chain, islice
from typing import Any

import numpy as np

from engine.arrays import FloatArray, IntArray
from engine.formats.export import as_written, csv_bytes, workbook_bytes
from engine.risk.damage import EXTENSIVE, STATES
from engine.risk.hazus import label
from engine.studies.portfolio.budget import Plan
from engine.studies.portfolio.ledger import flag_words
from engine.studies.portfolio.methods import FORMULA, HAZUS, METHODS, NONE, SIMULATED, SOURCES
from engine.studies.portfolio.piers import BASES
from engine.studies.portfolio.ranking import level_with
from engine.studies.portfolio.screening import CHUNK, PRIORITIES, Screening, bridges, chunks
from engine.units import GAL

Entry = dict[str, Any]

_LEADING = ("rank", "id", "row", "priority", "pga_gal", "height_m", "theta", "theta_from")
HEADER = (*_LEADING, "latitude", "longitude", *(f"p_{state}" for state in STATES), "remarks")
INTERVAL_HEADER = ("p_extensive_or_worse_low", "p_extensive_or_worse_high")
METHOD_HEADER = ("method", "curves_from", "hazus_class", "sa10_gal", "p_extensive_or_worse")
RETROFIT_HEADER = ("rank", "id", "row", "funded", "cost", "avoided_repair_cost", "benefit_cost")
REJECTED_HEADER = ("row", "id", "reason")
_PLACES = {"pga_gal": 1, "sa10_gal": 1, "height_m": 2, "theta": 3, "latitude": 6, "longitude": 6}
"""How many decimals a file gets. Probabilities get ``_CHANCE_PLACES``."""
_CHANCE_PLACES = 4


def _listed(values: FloatArray) -> list[float | None]:
    return [value if value == value else None for value in values.tolist()]


def _rows_listed(values: FloatArray) -> list[list[float] | None]:
    return [row if row[0] == row[0] else None for row in values.tolist()]


def columns(result: Screening, places_in_order: IntArray) -> dict[str, list[Any]]:
    """What ``entries`` says of these bridges, by key."""
    rows = result.order[places_in_order]
    inventory, found, exposure = result.inventory, result.strengths, result.exposure
    methods, thetas = result.methods[rows], _listed(found.thetas[rows])
    states = _rows_listed(result.states(rows))
    sa10 = np.where(methods == HAZUS, exposure.in_sa10().pga[rows], np.nan)
    pga = exposure.pga[rows] if exposure.measure == "PGA" else np.full(rows.size, np.nan)
    north, east = places(result, rows)
    listed: dict[str, list[Any]] = {
        "rank": [
            s and rank for s, rank in zip(states, (places_in_order + 1).tolist(), strict=True)
        ],
        "id": inventory.ids(rows),
        "row": inventory.sheet.rows[rows].tolist(),
        "priority": [PRIORITIES[i] for i in result.priorities(rows).tolist()],
        "pga_gal": _listed((pga / GAL).round(9)),
        "height_m": _listed(found.heights[rows].round(9)),
        "theta": thetas,
        "theta_from": [
            t and BASES[i] for t, i in zip(thetas, found.basis[rows].tolist(), strict=True)
        ],
        "latitude": _listed(north),
        "longitude": _listed(east),
        "state_probabilities": states,
        "flags": [flag_words(flags) for flags in result.flags[rows].tolist()],
        "method": [METHODS[i] for i in methods.tolist()],
        "curves_from": [SOURCES[i] for i in methods.tolist()],
        "reason": [reason or None for reason in result.reasons(rows)],
        "year": [y and int(y) for y in _listed(inventory.numbers("era")[0][rows])],
        "hazus_class": [label(i) if i else None for i in result.hazus_classes(rows).tolist()],
        "sa10_gal": _listed((sa10 / GAL).round(9)),
        "extensive_or_worse_range": _rows_listed(result.ranges(rows)),
    }
    if result.simulated:
        listed["extensive_or_worse_interval"] = _rows_listed(result.intervals(rows))
    return listed


def entries(result: Screening, chosen: IntArray | None = None) -> Iterator[list[Entry]]:
    """The bridges in ranked order, a chunk at a time. One that is not ranked has no chances.

    ``chosen`` picks some places in that order, counted from 0.
    """
    for part in chunks(np.arange(result.order.size) if chosen is None else chosen):
        found = columns(result, part)
        yield [dict(zip(found, cells, strict=True)) for cells in zip(*found.values(), strict=True)]


def interval_words(entry: Entry) -> str:
    """A bridge's range of extensive damage or worse; of a simulated one, its interval."""
    interval = entry["extensive_or_worse_range"]
    return "{:.1%} to {:.1%}".format(*interval) if interval else "-"


def places(result: Screening, rows: IntArray) -> tuple[FloatArray, FloatArray]:
    """Latitudes and longitudes; NaN where a row has no valid position."""
    north, east = (result.inventory.numbers(name)[0][rows] for name in ("latitude", "longitude"))
    valid = (np.abs(north) <= 90) & (east >= -180) & (east <= 360) & ((north != 0) | (east != 0))
    return np.where(valid, north, np.nan), np.where(valid, east, np.nan)


def rejections(result: Screening, stop: int | None = None) -> Iterator[list[Entry]]:
    inventory = result.inventory
    for rows in chunks(np.fromiter(result.rejected, np.int64)[:stop]):
        named = zip(rows.tolist(), inventory.ids(rows), strict=True)
        yield [
            {"row": int(inventory.sheet.rows[i]), "id": name, "reason": result.rejected[i]}
            for i, name in named
        ]


def retrofits(result: Screening, plan: Plan, stop: int | None = None) -> Iterator[list[Entry]]:
    for start in range(0, len(plan.rows[:stop]), CHUNK):
        part = slice(start, start + CHUNK if stop is None else min(start + CHUNK, stop))
        rows, costs, benefits = plan.rows[part], plan.costs[part], plan.benefits[part]
        columns = zip(
            range(start + 1, start + len(rows) + 1),
            result.inventory.ids(rows),
            result.inventory.sheet.rows[rows].tolist(),
            plan.funded[part].tolist(),
            costs.tolist(),
            benefits.tolist(),
            (benefits / costs).tolist(),
            strict=True,
        )
        yield [dict(zip(RETROFIT_HEADER, values, strict=True)) for values in columns]


def main_method(result: Screening) -> str:
    """The simulation if there was any; else the method that answers for the most bridges."""
    if (result.methods == SIMULATED).any():
        return METHODS[SIMULATED]
    if result.strengths.methods.formula_for_all:
        return METHODS[FORMULA]
    counts = np.bincount(result.methods[result.order], minlength=len(METHODS))
    counts[NONE] = 0
    return max(METHODS, key=lambda name: counts[np.array(METHODS) == name].sum())


def sentence(result: Screening) -> str:
    covered, opening = result.covered, result.shaking.words
    if not covered.size:
        why = "lies on the map" if result.priority_counts[-1] else "could be screened"
        if result.without_method[0] == len(result.inventory):
            why = "has a pier"
        return f"{opening}, nothing is known: no bridge {why}."
    if not result.exceedance[covered[0]].any():
        return f"{opening}, expect no damage at any of {bridges(covered.size)}."
    heavy = float(result.expected_counts[3:].sum())
    amount = "fewer than 1" if heavy < 0.95 else f"about {heavy:,.0f}"
    (worst,) = result.inventory.ids(covered[:1])
    top = f"{worst[:40]} is most at risk"
    if (equals := len(level_with(result, 0))) > 1:
        top = f"{bridges(equals)} share the highest risk"
    among = f"{amount} of {bridges(covered.size)}"
    return f"{opening}, expect extensive damage or worse at {among}; {top}."


def _header(result: Screening) -> tuple[str, ...]:
    """The intervals of a simulation stand where they always have."""
    if result.simulated:
        return *HEADER, *INTERVAL_HEADER, *METHOD_HEADER
    return *HEADER, *METHOD_HEADER, *INTERVAL_HEADER


def _own_header(result: Screening, ours: Sequence[str]) -> list[str]:
    """The user's own headers, marked where one is the same as ours."""
    return [f"input_{h}" if h in ours else h for h in result.inventory.sheet.headers]


def _own_cells(result: Screening, rows: IntArray) -> list[list[Any]]:
    return [as_written(cells.take(rows)) for cells in result.inventory.sheet.cells]


def _bridge_rows(result: Screening) -> Iterator[Sequence[Any]]:
    """The header first, and the user's own columns after ours."""
    header = _header(result)
    yield [*header, *_own_header(result, header)]
    for part in chunks(np.arange(result.order.size)):
        rows, found = result.order[part], columns(result, part)
        for name, digits in _PLACES.items():
            found[name] = _listed(np.array(found[name], dtype=float).round(digits))
        chances = np.column_stack(
            [result.states(rows), result.exceedance[rows, EXTENSIVE - 1], result.ranges(rows)]
        )
        names = *(f"p_{state}" for state in STATES), METHOD_HEADER[-1], *INTERVAL_HEADER
        found |= dict(zip(names, map(_listed, chances.round(_CHANCE_PLACES).T), strict=True))
        remarks = zip(found["reason"], found["flags"], strict=True)
        found["remarks"] = [reason or "; ".join(flags) for reason, flags in remarks]
        yield from zip(*(found[name] for name in header), *_own_cells(result, rows), strict=True)


def _rejected_rows(result: Screening, header: Sequence[str]) -> Iterator[Sequence[Any]]:
    yield [*header, *_own_header(result, header)]
    indices = chunks(np.fromiter(result.rejected, np.int64))
    for rows, part in zip(indices, rejections(result), strict=True):
        for entry, *own in zip(part, *_own_cells(result, rows), strict=True):
            entry |= {"priority": "rejected", "remarks": entry["reason"]}
            yield [*map(entry.get, header), *own]


def _rows(header: tuple[str, ...], parts: Iterator[list[Entry]]) -> Iterator[Any]:
    yield header
    for entry in chain.from_iterable(parts):
        yield [_rounded(cell) if isinstance(cell, float) else cell for cell in entry.values()]


def _rounded(amount: float) -> float:
    """To two decimals, or three significant digits of a small amount."""
    return round(amount, 2) if abs(amount) >= 1 else float(f"{amount:.3g}")


def as_csv(result: Screening) -> bytes:
    """Every row of the inventory: the ranked bridges, and then the rejected with their reasons."""
    rejected = islice(_rejected_rows(result, _header(result)), 1, None)
    return csv_bytes(chain(_bridge_rows(result), rejected))


def rejected_csv(result: Screening) -> bytes:
    return csv_bytes(_rejected_rows(result, REJECTED_HEADER))


def retrofit_csv(result: Screening, plan: Plan) -> bytes:
    return csv_bytes(_rows(RETROFIT_HEADER, retrofits(result, plan)))


def as_workbook(result: Screening, plan: Plan | None = None) -> bytes:
    warnings = (*result.warnings, *(plan.warnings if plan else ()))
    summary = [
        ["item", "value"],
        ["answer", sentence(result)],
        ["curves", ", ".join(SOURCES[i] for i in np.unique(result.methods[result.covered]))],
        *(
            [f"expected: {s}", round(n, 2)]
            for s, n in zip(STATES, result.expected_counts, strict=True)
        ),
        *(["warning", warning] for warning in warnings),
    ]
    return workbook_bytes(
        {
            "Bridges": _bridge_rows(result),
            "Rejected": _rejected_rows(result, REJECTED_HEADER),
            **({"Retrofit": _rows(RETROFIT_HEADER, retrofits(result, plan))} if plan else {}),
            "Summary": summary,
        }
    )
