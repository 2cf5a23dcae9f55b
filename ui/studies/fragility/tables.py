"""Fragility results as rows of text, for the page and the command line."""

from collections.abc import Callable, Mapping

from engine.arrays import FloatArray
from engine.risk.damage import RANKS, STATES, states_of
from engine.risk.fragility import Curves, Query
from engine.risk.fragility_lookup import Lookup
from engine.risk.road_lookup import RoadLookup
from engine.wording import coarse_percent
from ui import text
from ui.studies.assessment.road import ROAD
from ui.studies.fragility import words

Row = dict[str, str]


def state_rows(
    curves: Curves,
    query: Query,
    band: tuple[FloatArray, FloatArray],
    percent: Callable[[float], str] = text.percent,
) -> list[Row]:
    """A row for each of the five states; the first has no curve."""
    exceedance, inverse = query.exceedance(curves), curves.intensity_for(query.chance)
    ranks = [
        {
            "This or worse": percent(exceedance[place]),
            "Range": " to ".join(dict.fromkeys(percent(edge[place]) for edge in band)),
            "Median": words.amount(query, curves.medians[place]),
            "Dispersion": text.number(curves.dispersions[place]),
            f"{100 * query.chance:g}% chance at": words.amount(query, inverse[place]),
        }
        for place in range(len(RANKS))
    ]
    states = zip(STATES, states_of(exceedance), strict=True)
    return [
        {"Damage": state.capitalize(), "Chance": percent(probability), **rank}
        for (state, probability), rank in zip(
            states, [dict.fromkeys(ranks[0], ""), *ranks], strict=True
        )
    ]


def lookup_rows(lookup: Lookup) -> list[Row]:
    return state_rows(lookup.curves, lookup.query, lookup.asked_band)


def road_rows(found: RoadLookup) -> list[Row]:
    """With the road's state first, and the h-θ formula's chances last."""
    rows = state_rows(found.curves, found.query, found.band, coarse_percent)
    if not found.extremes:
        rows = [{key: cell for key, cell in row.items() if key != "Range"} for row in rows]
    if found.formula:
        theirs = state_rows(
            found.formula.curves, found.query, found.formula.asked_band, coarse_percent
        )
        pairs = zip(rows, theirs, strict=True)
        rows = [row | {"This or worse by the formula": its["This or worse"]} for row, its in pairs]
    return [{"The road": road.capitalize()} | row for road, row in zip(ROAD, rows, strict=True)]


def bridge_rows(query: Query, bridges: Mapping[str, Curves]) -> list[Row]:
    """A row for each set of curves: its chance, then each median with its dispersion."""
    return [
        {
            "Curves": name,
            f"{words.short_damage(query)} at {words.shaking(query)}": text.percent(
                curves.exceedance(query.intensity)[query.place]
            ),
            **{
                f"{rank.capitalize()} median (ξ)": words.amount(query, median)
                + (f" ({dispersion:.2f})" if dispersion > 0 else "")
                for rank, median, dispersion in zip(
                    RANKS, curves.medians, curves.dispersions, strict=True
                )
            },
        }
        for name, curves in bridges.items()
    ]
