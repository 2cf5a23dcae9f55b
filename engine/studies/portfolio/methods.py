"""Which method answers for each row of an inventory, and the curves that it gives."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace

import numpy as np

from engine.arrays import BoolArray, FloatArray, IntArray
from engine.formats.bridge_columns import Retrofit
from engine.parallel import Progress
from engine.risk.damage import EXTENSIVE, RANKS
from engine.risk.fragility import Curves
from engine.risk.fragility_formula import paper_formula
from engine.risk.typical_curves import finished_under, typical_curves, typical_range
from engine.studies.portfolio.assessed import OwnPiers
from engine.studies.portfolio.classes import Classes
from engine.studies.portfolio.kinds import MODERN_CODE
from engine.studies.portfolio.shaking import Exposure

NONE, FORMULA, TYPICAL, OWN, HAZUS, SIMULATED = range(6)
METHODS = ("none", "formula", "assessment", "assessment", "hazus", "simulation")
"""As the results name them."""
SOURCES = (
    "no method",
    "h-θ formula",
    "typical piers",
    "its own pier",
    "Hazus class",
    "time histories",
)
UNKNOWN_HEIGHT_M = 12.0
"""For the formula: the middle of its range, whose ends give the bounds."""


@dataclass(frozen=True, eq=False)
class Methods:
    """Each array has an entry for every row."""

    chosen: IntArray = field(repr=False)
    """An index of ``METHODS``."""
    reasons: IntArray = field(repr=False)
    """An index of ``kinds.REASONS``."""
    heights: FloatArray = field(repr=False)
    thetas: FloatArray = field(repr=False)
    years: FloatArray = field(repr=False)
    """For the typical piers' curves."""
    retrofits: IntArray = field(repr=False)
    own: OwnPiers | None = None
    classes: Classes | None = None
    formula_for_all: bool = False

    def split(self, rows: IntArray) -> Iterator[tuple[int, BoolArray]]:
        """Each method that some of these rows have, and which of them."""
        chosen = self.chosen[rows]
        for method in (FORMULA, TYPICAL, OWN, HAZUS):
            if (here := chosen == method).any():
                yield method, here

    def exceedance(self, exposure: Exposure, rows: IntArray, modifiers: bool) -> FloatArray:
        found = np.full((rows.size, len(RANKS)), np.nan)
        for method, here in self.split(rows):
            curves = self.curves(method, exposure, rows[here], modifiers)
            found[here] = read_by(method, exposure).exceedance(curves, rows[here])
        return found

    def curves(self, method: int, exposure: Exposure, rows: IntArray, modifiers: bool) -> Curves:
        measure = exposure.measure
        if method == HAZUS and self.classes:
            ratios = exposure.spectral_ratios(rows) if modifiers else None
            return self.classes.curves(self.classes.standing, rows, ratios)
        if method == OWN and self.own:
            return self.own.curves(rows, measure)
        if method == TYPICAL:
            jacketed = self.retrofits[rows] >= Retrofit.ISOLATED
            found = typical_curves(self.years[rows], self.heights[rows], measure, jacketed)
            if (partly := self.retrofits[rows] == Retrofit.PARTIAL).any():
                after = typical_curves(self.years[rows], self.heights[rows], measure, partly)
                return _where(partly, _halfway(found, after), found)
            return found
        return self._by_formula(rows, UNKNOWN_HEIGHT_M, measure)

    def _by_formula(self, rows: IntArray, unknown_height: float, measure: str) -> Curves:
        heights = np.nan_to_num(self.heights[rows], nan=unknown_height)
        return paper_formula(measure).estimate(heights, self.thetas[rows]).curves

    def ranges(self, exposure: Exposure, rows: IntArray, modifiers: bool) -> FloatArray:
        """The low and the high chance of extensive damage or worse; NaN where there is no range."""
        found = np.full((rows.size, 2), np.nan)
        for method, here in self.split(rows):
            part, reading = rows[here], read_by(method, exposure)
            every = (
                self.curves(method, exposure, part, modifiers),
                *self._bounds(method, exposure, part, modifiers),
            )
            chances = np.array([reading.exceedance(each, part)[:, EXTENSIVE - 1] for each in every])
            found[here] = np.column_stack([np.fmin.reduce(chances), np.fmax.reduce(chances)])
        found[found[:, 0] == found[:, 1]] = np.nan
        return found

    def _bounds(
        self, method: int, exposure: Exposure, rows: IntArray, modifiers: bool
    ) -> tuple[Curves, ...]:
        measure = exposure.measure
        if method == HAZUS and self.classes:
            ratios = exposure.spectral_ratios(rows) if modifiers else None
            return (self.classes.curves(self.classes.best, rows, ratios),)
        if method == OWN and self.own:
            return self.own.bounds(rows, measure)
        if method == TYPICAL:
            piers, retrofits = (self.years[rows], self.heights[rows]), self.retrofits[rows]
            at_best = (retrofits >= Retrofit.ISOLATED) | (retrofits == Retrofit.PARTIAL)
            return (
                typical_range(*piers, measure, at_best)[0],
                typical_range(*piers, measure, retrofits >= Retrofit.ISOLATED)[1],
            )
        return tuple(self._by_formula(rows, h, measure) for h in paper_formula(measure).heights)

    def retrofitted(
        self, rows: IntArray, theta: float, progress: Progress | None = None
    ) -> "Methods":
        """With a jacket on each pier, at least this θ, or the Hazus class of seismic design.

        A typical pier of today's code needs none.
        """
        modern = self.years >= finished_under(MODERN_CODE)
        return replace(
            self,
            thetas=np.maximum(self.thetas, theta),
            retrofits=np.where(modern, self.retrofits, Retrofit.JACKETED),
            own=self.own and self.own.jacketed(rows, progress),
            classes=self.classes and replace(self.classes, standing=self.classes.seismic),
        )


def lacking(measure: str) -> Iterator[tuple[int, str]]:
    """The methods that have no curves in a hazard's measure, each with the reason for its rows."""
    if measure == "PGV":
        yield HAZUS, "Its Hazus class needs a hazard curve in Sa(1.0 s) or PGA, and this is in PGV."
    if measure == "Sa1":
        yield FORMULA, "The h-θ formula has no curves in Sa(1.0 s), the measure of this hazard."


def read_by(method: int, exposure: Exposure) -> Exposure:
    """The shaking in the measure of a method's curves."""
    return exposure.in_sa10() if method == HAZUS else exposure


def _halfway(one: Curves, other: Curves) -> Curves:
    return Curves(np.sqrt(one.medians * other.medians), (one.dispersions + other.dispersions) / 2)


def _where(chosen: BoolArray, one: Curves, other: Curves) -> Curves:
    here = chosen[:, np.newaxis]
    return Curves(
        np.where(here, one.medians, other.medians),
        np.where(here, one.dispersions, other.dispersions),
    )
