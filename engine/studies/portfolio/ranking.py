"""Where the plain reading of a ranking would mislead: ties, and a method that the user chose."""

from collections.abc import Iterator

import numpy as np

from engine.risk.damage import EXTENSIVE
from engine.studies.portfolio import kinds
from engine.studies.portfolio.classes import has_classes
from engine.studies.portfolio.screening import Screening, bridges


def level_with(result: Screening, place: int) -> range:
    """The places in the ranking that have the same chances as this one."""
    chances = result.exceedance[result.covered]
    same = np.flatnonzero(chances[:, EXTENSIVE - 1] == chances[place, EXTENSIVE - 1])
    same = same[(chances[same] == chances[place]).all(axis=1)]
    return range(same[0], same[-1] + 1)


def split_by_cut(result: Screening) -> int:
    """How many equal bridges the end of "inspect first" falls among; 0 if it parts none."""
    first = int(result.priority_counts[0])
    if first != result.first or not 0 < first < result.covered.size:
        return 0
    equals = level_with(result, first - 1)
    return len(equals) if first in equals else 0


def cautions(result: Screening) -> Iterator[str]:
    if not result.covered.size:
        return
    if equals := split_by_cut(result):
        yield (
            f"The list is cut among {bridges(equals)} of equal risk, which stand in the file's "
            "order. Those past the cut are no safer."
        )
    if result.simulated:
        yield (
            "The time histories rate damage by Park and Ang's index, in bending alone. They are "
            "not on the scale of the assessment, which is the best estimate."
        )
    if not result.strengths.methods.formula_for_all:
        return
    if has_classes(result.inventory):
        yield (
            "The h-θ formula treats these bridges as Japanese concrete piers, and may understate "
            "their damage. Without it they rank by their Hazus classes."
        )
    if count := np.count_nonzero(kinds.retrofits(result.inventory)[result.covered]):
        yield (
            "Ranked without their stated retrofit, which the formula does not read: "
            f"{bridges(int(count))}."
        )
