"""Ranks an inventory's bridges by their chance of heavy damage."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np

from engine.arrays import BoolArray, FloatArray, IntArray
from engine.errors import InputError
from engine.formats.bridge_columns import Retrofit
from engine.formats.inventory import Inventory
from engine.risk.damage import RANKS, states_of
from engine.risk.fragility_formula import paper_formula
from engine.studies.portfolio import kinds
from engine.studies.portfolio.cautions import bridges as bridges, not_simulated, warnings_of
from engine.studies.portfolio.ledger import Flag, Ledger
from engine.studies.portfolio.methods import (
    FORMULA,
    HAZUS,
    NONE,
    SIMULATED,
    UNKNOWN_HEIGHT_M,
    Methods,
    lacking,
)
from engine.studies.portfolio.piers import Strengths
from engine.studies.portfolio.sampling import Fits
from engine.studies.portfolio.shaking import Exposure, Shaking

CHUNK = 20_000
"""Rows at a time, so that the work stays in the processor's cache however long the inventory."""
FIRST = 20
"""How many bridges are inspected first, until the owner says."""
HARMLESS = 1e-4
"""Assumed: with less chance than this of even slight damage, a bridge is on no list."""
INSPECT_ABOVE = 0.10
"""The chance of damage from which the formula's ranking lists a bridge, if no number is given."""
PRIORITIES = ("inspect first", "inspect next", "routine", "not covered", "no pier", "no method")

Simulator = Callable[[Ledger], tuple[Fits, tuple[str, ...]]]
"""Gives the accepted rows' curves, in place of their methods', and its warnings."""


@dataclass(frozen=True, eq=False)
class Screening:
    """Each row of the inventory is either in ``order`` or in ``rejected``.

    The other arrays have an entry for every row, which is NaN where nothing is known.
    """

    inventory: Inventory
    shaking: Shaking
    fits: Fits | None = field(repr=False)
    """None where nothing is simulated."""
    order: IntArray = field(repr=False)
    """The accepted rows' indices: the most endangered first, and those with no answer last."""
    rejected: Mapping[int, str] = field(repr=False)
    exposure: Exposure = field(repr=False)
    strengths: Strengths = field(repr=False)
    exceedance: FloatArray = field(repr=False)
    flags: np.ndarray = field(repr=False)
    warnings: tuple[str, ...]
    first: int | None = None
    """How many are inspected first, and again next. With None, ``INSPECT_ABOVE`` decides."""
    hazus_modifiers: bool = False

    def cut(self, first: int) -> "Screening":
        """The same ranking, with so many bridges to inspect first."""
        if first < 0:
            raise InputError(f"The number to inspect first must not be below zero, not {first}.")
        return replace(self, first=first)

    @property
    def simulated(self) -> bool:
        return self.fits is not None

    @cached_property
    def methods(self) -> IntArray:
        """For every row, an index of ``METHODS`` and of ``SOURCES``."""
        return _methods(self.strengths.methods, self.fits)

    def reasons(self, rows: IntArray) -> list[str]:
        """Why no method applies to each of these rows; empty where one does."""
        return [kinds.REASONS[i] for i in self.strengths.methods.reasons[rows].tolist()]

    def hazus_classes(self, rows: IntArray) -> IntArray:
        """0 where a row has none."""
        classes = self.strengths.methods.classes
        return np.where(self.methods[rows] == HAZUS, classes.standing[rows] if classes else 0, 0)

    def intervals(self, rows: IntArray) -> FloatArray:
        """The sampling interval of extensive damage or worse, as rows × 2; NaN if not simulated."""
        if self.fits:
            return self.fits.interval(self.exposure, rows)
        return np.broadcast_to(np.nan, (len(rows), 2))

    def ranges(self, rows: IntArray) -> FloatArray:
        """The low and high chance of extensive damage or worse, as rows × 2; NaN if there is none.

        It covers what the row leaves unknown, or the sampling of a pier's own time histories.
        """
        found = self.strengths.methods.ranges(self.exposure, rows, self.hazus_modifiers)
        return np.where((self.methods[rows] == SIMULATED)[:, None], self.intervals(rows), found)

    @property
    def covered(self) -> IntArray:
        """The ranked rows."""
        return self.order[: np.count_nonzero(np.isfinite(self.exceedance[:, 0]))]

    def search(self, text: str, most: int) -> IntArray:
        """The first places in ``order`` of the bridges whose id holds this text."""
        return np.flatnonzero(self.inventory.named(text)[self.order])[:most]

    def states(self, rows: IntArray) -> FloatArray:
        """Five probabilities for each of these rows, from none to complete."""
        return states_of(self.exceedance[rows])

    @cached_property
    def _places(self) -> IntArray:
        """Each row's place in ``order``."""
        places = np.full(len(self.inventory), len(self.inventory))
        places[self.order] = np.arange(self.order.size)
        return places

    def priorities(self, rows: IntArray) -> IntArray:
        """Indices of ``PRIORITIES``."""
        slight, moderate, extensive, _ = self.exceedance[rows].T
        if self.first is None:
            listed = [extensive >= INSPECT_ABOVE, moderate >= INSPECT_ABOVE]
        else:
            # Where a budget pays for none, the most endangered is still not routine.
            places, ends = self._places[rows], (self.first, max(2 * self.first, 1))
            listed = [(slight >= HARMLESS) & (places < end) for end in ends]
        reasons = self.strengths.methods.reasons[rows]
        tests = [*listed, np.isfinite(slight), reasons == 0, np.isin(reasons, kinds.PIERLESS)]
        return np.select(tests, range(len(tests)), len(tests))

    @property
    def expected_counts(self) -> FloatArray:
        """How many of the ranked bridges are in each state, on average."""
        return self.states(self.covered).sum(axis=0)

    @property
    def priority_counts(self) -> IntArray:
        """Of the first four ``PRIORITIES``; ``without_method`` counts the rest."""
        return np.bincount(self.priorities(self.order), minlength=len(PRIORITIES))[:4]

    @property
    def without_method(self) -> tuple[int, int]:
        """How many bridges have no pier, and how many others have no method."""
        reasons = self.strengths.methods.reasons[self.order]
        pierless = int(np.isin(reasons, kinds.PIERLESS).sum())
        return pierless, int(np.count_nonzero(reasons)) - pierless


def chunks(rows: IntArray) -> Iterator[IntArray]:
    return (rows[start : start + CHUNK] for start in range(0, len(rows), CHUNK))


def screen(
    found: Strengths,
    shaking: Shaking,
    simulator: Simulator | None = None,
    *,
    hazus_modifiers: bool = False,
) -> Screening:
    """``hazus_modifiers`` adjusts a Hazus class for skew, spans and the spectrum's shape."""
    ledger, methods = found.ledger.copy(), found.methods
    inventory, exposure = ledger.inventory, shaking.exposure(ledger)
    if simulator and exposure.measure != "PGA":
        raise InputError("The time histories give curves of PGA, and this hazard is not in PGA.")
    for method, reason in lacking(exposure.measure):
        ledger.reject_rows(np.flatnonzero(methods.chosen == method), reason)
    exposure.pga[~ledger.accepted] = np.nan
    # A bridge with no method needs no position and no city.
    ledger.excuse(found.ledger.accepted & (methods.chosen == NONE))
    ledger.flag(np.isnan(exposure.pga) & (methods.chosen != NONE), Flag.NOT_COVERED)
    fits, cautions = _simulated(ledger, found, simulator) if simulator else (None, ())
    chosen = _methods(methods, fits)
    exceedance = np.full((len(inventory), len(RANKS)), np.nan)
    for rows in chunks(np.flatnonzero(ledger.accepted)):
        if fits and (simulated := rows[chosen[rows] == SIMULATED]).size:
            exceedance[simulated] = exposure.exceedance(fits.curves(simulated), simulated)
        rows = rows[chosen[rows] != SIMULATED]
        exceedance[rows] = methods.exceedance(exposure, rows, hazus_modifiers)
        # With a simulator, a row off the map has no fit, and is not the formula's either.
        if not fits:
            _question_formula(ledger, found, rows[chosen[rows] == FORMULA], exposure.measure)
    exceedance[~ledger.accepted] = np.nan
    if fits:
        cautions += (*not_simulated(np.isfinite(exceedance[:, 0]) & (chosen != SIMULATED)),)
    notes = *exposure.warnings, *inventory.notes, *inventory.sheet.notes
    return Screening(
        inventory,
        shaking,
        fits,
        _ranked(exceedance, np.flatnonzero(ledger.accepted), chosen == NONE),
        dict(sorted(ledger.reasons.items())),
        exposure,
        found,
        exceedance,
        ledger.flags,
        (*warnings_of(ledger, found, chosen, exposure, hazus_modifiers), *cautions, *notes),
        None if methods.formula_for_all else FIRST,
        hazus_modifiers,
    )


def _methods(methods: Methods, fits: Fits | None) -> IntArray:
    if not fits:
        return methods.chosen
    return np.where(np.isfinite(fits.numbers[:, 0]), SIMULATED, methods.chosen)


def _simulated(
    ledger: Ledger, found: Strengths, simulator: Simulator
) -> tuple[Fits, tuple[str, ...]]:
    """The rows that give no pier to shake are kept from the simulator, and keep their methods."""
    methods = found.methods
    spared = ledger.accepted & (
        np.isin(methods.chosen, (NONE, HAZUS))
        | np.isnan(found.heights + found.thetas)
        | (methods.retrofits >= Retrofit.PARTIAL) & (methods.chosen != FORMULA)
    )
    _question_formula(ledger, found, np.flatnonzero(spared & (methods.chosen == FORMULA)))
    spared &= ledger.accepted
    ledger.accepted &= ~spared
    outcome = simulator(ledger)
    ledger.flags[ledger.accepted] &= ~np.uint32(Flag.UNUSED_THETA | Flag.NEAREST_HEIGHT)
    ledger.accepted |= spared
    return outcome


def _question_formula(
    ledger: Ledger, found: Strengths, rows: IntArray, measure: str = "PGA"
) -> None:
    if not rows.size:
        return
    formula = paper_formula(measure)
    heights = np.nan_to_num(found.heights[rows], nan=UNKNOWN_HEIGHT_M)
    estimate = formula.estimate(heights, found.thetas[rows])
    ledger.flag(rows[estimate.extrapolated], Flag.EXTRAPOLATED)
    reasons: dict[tuple[float, float], str] = {}
    for index, height in zip(
        rows[estimate.refused].tolist(), heights[estimate.refused], strict=True
    ):
        pair = height, found.thetas[index]
        ledger.reject_row(
            index, reasons.get(pair) or reasons.setdefault(pair, formula.refusal(*pair))
        )


def _ranked(exceedance: FloatArray, rows: IntArray, last: BoolArray) -> IntArray:
    """By the chance of extensive damage or worse; ties by the mean state, then as in the file."""
    keys = -exceedance[rows].sum(axis=1), -exceedance[rows, 2], last[rows]
    return rows[np.lexsort(keys)]
