"""The assessment's curves for the piers that an inventory describes."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace

import numpy as np

from engine.arrays import FloatArray, IntArray
from engine.caching import stage
from engine.errors import InputError
from engine.motion.measures import Measure
from engine.motion.suites import suite_of
from engine.parallel import Progress
from engine.risk.fragility import Curves
from engine.scenario import Scenario
from engine.scenario.edits import edited
from engine.scenario.pier import DIRECTIONS, Pier
from engine.scenario.retrofit import Option
from engine.studies.assessment.curves import fitted_curves
from engine.studies.assessment.damage import Structure
from engine.studies.assessment.jackknife import positive_interval
from engine.studies.assessment.ladders import climb_all

MOST_IN_FULL = 200
"""More distinct piers than this are shaken by only some of the motions."""
THINNING = 4
"""One motion in so many is then used."""
MEASURES: tuple[Measure, ...] = ("PGA", "PGV", "Sa1")
"""Those that a hazard curve can be in."""


@dataclass(frozen=True)
class Subject:
    pier: Pier
    option: Option
    """The retrofit that it has."""
    ground: str | None = None


@stage(size=2048)
def assess(subject: Subject, thinning: int = 1) -> FloatArray:
    """For each of ``MEASURES``: the medians, the dispersions, and the medians' sampling bounds.

    All else is the default scenario's, as for the typical piers that it is ranked among.
    With every motion, the curves are those of ``run assessment``.
    """
    scenario, option = Scenario(pier=subject.pier), subject.option
    if subject.ground:
        scenario = edited(scenario, {"site.ground": subject.ground})
    records = suite_of(scenario).records[::thinning]
    structures = tuple(Structure.of(scenario, option, direction) for direction in DIRECTIONS)
    seeds = [(scenario.seed, 2, i * thinning) for i in range(len(records))]
    ladders = [(ladder,) for ladder in climb_all(structures, records, seeds)]
    numbers = []
    for measure in MEASURES:
        found = fitted_curves(ladders, records, measure)
        low, high = positive_interval(found.medians).T
        numbers.append([found.medians[0], found.dispersions[0], high, low])
    return np.array(numbers)


@dataclass(frozen=True, eq=False)
class OwnPiers:
    """The distinct piers of an inventory."""

    piers: Sequence[Subject] = field(repr=False)
    which: IntArray = field(repr=False)
    """For every row, its place among them; -1 for none."""
    numbers: FloatArray = field(repr=False)
    """What ``assess`` gives for each."""
    thinning: int = 1

    def curves(self, rows: IntArray, measure: Measure) -> Curves:
        found = self.numbers[self.which[rows], MEASURES.index(measure)]
        return Curves(found[:, 0], found[:, 1])

    def bounds(self, rows: IntArray, measure: Measure) -> tuple[Curves, Curves]:
        found = self.numbers[self.which[rows], MEASURES.index(measure)]
        return Curves(found[:, 2], found[:, 1]), Curves(found[:, 3], found[:, 1])

    def jacketed(self, rows: IntArray, progress: Progress | None = None) -> "OwnPiers":
        """With a jacket on the piers of these rows that have no retrofit yet."""
        numbers = self.numbers.copy()
        places = [
            i for i in np.unique(self.which[rows]) if i >= 0 and self.piers[i].option == "none"
        ]
        for done, place in enumerate(places, 1):
            # A pier that cannot take a jacket gains nothing.
            with suppress(InputError):
                numbers[place] = assess(
                    replace(self.piers[place], option="strengthening"), self.thinning
                )
            if progress:
                progress(done / len(places))
        return replace(self, numbers=numbers)
