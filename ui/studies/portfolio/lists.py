"""A screening's lists as the page shows them, by column."""

from itertools import chain
from typing import Any

import numpy as np

from engine.arrays import IntArray
from engine.risk.damage import EXTENSIVE, STATES
from engine.risk.fragility_fit import CONFIDENCE
from engine.studies.portfolio import tables
from engine.studies.portfolio.methods import NONE, TYPICAL
from engine.studies.portfolio.screening import Screening
from ui.studies.portfolio.words import NOT_COVERED, range_words

MOST_LISTED = 2_000
HEAVY = "Extensive or worse"


def found(result: Screening, sought: str) -> IntArray:
    """Places in the order: of any bridge whose id holds this text, or else of the ranked."""
    if sought:
        return result.search(sought, MOST_LISTED)
    return np.arange(min(result.covered.size, MOST_LISTED))


def ranking(result: Screening, places: IntArray) -> dict[str, Any]:
    """Without the columns that none of these bridges has."""
    rows, cells = result.order[places], tables.columns(result, places)
    states = 100 * result.states(rows)
    ranges = map(range_words, cells["extensive_or_worse_range"])
    remarks = zip(cells["reason"], cells["flags"], strict=True)
    listed = {
        "Rank": cells["rank"],
        "Bridge": cells["id"],
        "Priority": cells["priority"],
        HEAVY: 100 * result.exceedance[rows, EXTENSIVE - 1],
        f"{CONFIDENCE:.0%} interval" if result.simulated else "Range": list(ranges),
        "Year": cells["year"],
        "h (m)": cells["height_m"],
        "θ": np.where(result.methods[rows] == TYPICAL, np.nan, result.strengths.thetas[rows]),
        "Hazus class": cells["hazus_class"],
        "Remarks": [reason or "; ".join(flags) for reason, flags in remarks],
        "Curves": cells["curves_from"],
        "PGA (gal)": cells["pga_gal"],
        "Sa(1.0 s) (gal)": cells["sa10_gal"],
        **{name.capitalize(): shares for name, shares in zip(STATES, states.T, strict=True)},
    }
    return {
        title: column
        for title, column in listed.items()
        if any(cell == cell and cell not in (None, "") for cell in column)
    }


def unranked(result: Screening) -> dict[str, list[Any]]:
    """The rejected rows, then those with no method, then those off the ShakeMap."""
    rejected = list(chain.from_iterable(tables.rejections(result, MOST_LISTED)))
    rows = result.order[result.covered.size :]
    rows = rows[np.argsort(result.methods[rows] != NONE, kind="stable")]
    rows = rows[: MOST_LISTED - len(rejected)]
    return {
        "Row": [*(entry["row"] for entry in rejected), *result.inventory.sheet.rows[rows].tolist()],
        "Bridge": [*(entry["id"] for entry in rejected), *result.inventory.ids(rows)],
        "Reason": [
            *(f"Rejected. {entry['reason']}" for entry in rejected),
            *(reason or NOT_COVERED for reason in result.reasons(rows)),
        ],
    }
