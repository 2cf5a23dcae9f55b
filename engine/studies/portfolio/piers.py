"""From a row's cells to the method that answers for it."""

import math
from dataclasses import dataclass, field

import numpy as np

from engine.arrays import BoolArray, FloatArray, IntArray
from engine.errors import InputError
from engine.formats import nbi
from engine.formats.bridge_columns import Retrofit
from engine.formats.inventory import Inventory
from engine.formats.pier_columns import PIER_COLUMNS
from engine.parallel import Progress
from engine.risk.fragility_eras import era_theta
from engine.risk.typical_curves import outside_heights
from engine.scenario.pier import Direction
from engine.structure.bridge import Bridge
from engine.studies.fragility.theta import formula_theta
from engine.studies.portfolio import kinds
from engine.studies.portfolio.assessed import MOST_IN_FULL, THINNING, OwnPiers, Subject, assess
from engine.studies.portfolio.classes import class_rows, classes, has_classes, without_class
from engine.studies.portfolio.described import (
    groups as groups,
    has_pier as has_pier,
    own_pier as own_pier,
    shear_flag as shear_flag,
)
from engine.studies.portfolio.ledger import Flag, Ledger
from engine.studies.portfolio.methods import (
    FORMULA,
    HAZUS,
    NONE,
    OWN,
    TYPICAL,
    UNKNOWN_HEIGHT_M,
    Methods,
)
from engine.studies.portfolio.stand_in import (
    DECK_WEIGHTS_KN as DECK_WEIGHTS_KN,
    Description as Description,
    describe as describe,
    typical_pier as typical_pier,
)

HEIGHTS = (0.1, 120.0)
THETAS = (0.01, 100.0)

BY_THETA, BY_PIER, BY_ERA = range(3)
BASES = ("given θ", "pier columns", "design era")
_OF_A_LIST = ("era", "design_code", "spans", "length_m")
"""A file with one of these is a list of bridges, even if it gives nothing else."""


@dataclass(frozen=True, eq=False)
class Strengths:
    """For every row; those of a rejected row mean nothing. They serve for any shaking."""

    ledger: Ledger
    heights: FloatArray
    thetas: FloatArray
    basis: IntArray
    """Where θ comes from, as an index of ``BASES``."""
    given_methods: Methods | None = field(default=None, repr=False)

    @property
    def methods(self) -> Methods:
        """The formula for every row, unless others are given."""
        if self.given_methods:
            return self.given_methods
        none, unknown = np.zeros(self.heights.size, np.int64), np.full(self.heights.size, np.nan)
        chosen = none + FORMULA
        return Methods(chosen, none, self.heights, self.thetas, unknown, none, formula_for_all=True)


@dataclass(frozen=True, eq=False)
class _Given:
    """Which rows state each thing, be it well or badly written."""

    height: BoolArray
    theta: BoolArray
    year: BoolArray
    pier: BoolArray

    @classmethod
    def of(cls, inventory: Inventory) -> "_Given":
        height, theta, year = (kinds.stated(inventory, n) for n in ("height_m", "theta", "era"))
        return cls(height, theta, year, has_pier(inventory))

    @property
    def anything_of_a_pier(self) -> BoolArray:
        return self.height | self.theta | self.pier


def basis_of(inventory: Inventory) -> IntArray:
    """A given θ comes first, then the pier's own columns, then its era."""
    return np.select([inventory.filled("theta"), has_pier(inventory)], [BY_THETA, BY_PIER], BY_ERA)


def piers_to_analyse(inventory: Inventory) -> int:
    """How many distinct piers the inventory describes."""
    return len(groups(inventory, has_pier(inventory), *PIER_COLUMNS))


def strengths(
    inventory: Inventory,
    direction: Direction = "longitudinal",
    progress: Progress | None = None,
    *,
    formula: bool = False,
    to_simulate: bool = False,
) -> Strengths:
    """Chooses each row's method, and assesses the piers that are given by their own columns.

    ``progress`` follows that work, which ``to_simulate`` spares where time histories will replace
    it. With ``formula``, every pier gets the h-θ formula, and needs what the formula needs.
    """
    ledger, classed = Ledger(inventory), not formula and has_classes(inventory)
    _require_columns(inventory, classed)
    ledger.reject(inventory.footnotes(), lambda _: "It holds only a remark, and is no bridge.")
    under = inventory.read("record_type", nbi.is_route_under)
    ledger.reject(under, lambda _: "It records a route under a structure, and not a bridge.")
    ledger.flag(inventory.repeated_ids(~under), Flag.REPEATED)
    given = _Given.of(inventory)
    reasons = kinds.without_pier(inventory, given.anything_of_a_pier)
    if formula:
        return _by_formula(ledger, reasons, given, direction, progress)

    own, retrofits = (reasons == 0) & given.pier & given.height, kinds.retrofits(inventory)
    in_class = class_rows(inventory, given.anything_of_a_pier) if classed else np.zeros_like(own)
    dated = given.year | np.isfinite(inventory.numbers("design_code")[0])
    tests = [own, in_class, reasons > 0, given.theta & ~dated]
    chosen = np.select(tests, [OWN, HAZUS, NONE, FORMULA], TYPICAL)
    piers = (chosen != NONE) & (chosen != HAZUS)
    heights = _checked(ledger, "height_m", piers & given.height, *HEIGHTS)
    thetas = _checked(ledger, "theta", piers & given.theta, *THETAS)
    built = _checked(ledger, "era", (chosen != NONE) & ~own & given.year, 0, math.inf)
    basis = np.select([given.theta, own], [BY_THETA, BY_PIER], BY_ERA)
    by_era = ledger.accepted & (basis == BY_ERA) & np.isfinite(built + heights)
    thetas[by_era] = era_theta(built[by_era], heights[by_era])
    if to_simulate:
        chosen[own & (retrofits < Retrofit.PARTIAL)] = FORMULA
    assessed = _analysed(ledger, own, chosen == OWN, retrofits, thetas, direction, progress)
    found = None
    if classed:
        found = classes(ledger, chosen == HAZUS, built, retrofits >= Retrofit.MEETS_CODE)
        reasons = np.where(chosen == HAZUS, without_class(inventory, found), reasons)
        chosen[reasons > 0] = NONE
    years = kinds.years_for_curves(ledger, chosen == TYPICAL, built, retrofits)
    methods = Methods(chosen, reasons, heights, thetas, years, retrofits, assessed, found)
    _flag_doubts(ledger, methods, own, given)
    return Strengths(ledger, heights, thetas, basis, methods)


def _require_columns(inventory: Inventory, classed: bool) -> None:
    """A file that gives next to nothing more likely has headers that were not recognised."""
    if not (classed or any(name in inventory for name in _OF_A_LIST)):
        inventory.require("height_m", "a bridge with no year")
        if "depth_m" not in inventory:
            inventory.require("theta", "a bridge with no era and no pier columns")
    if "height_m" in inventory:
        inventory.require("height_m", "every bridge")  # Refuses an unknown unit.


def _by_formula(
    ledger: Ledger,
    reasons: IntArray,
    given: _Given,
    direction: Direction,
    progress: Progress | None,
) -> Strengths:
    inventory, piers = ledger.inventory, reasons == 0
    basis, none = basis_of(inventory), np.zeros(len(inventory), np.int64)
    heights = _checked(ledger, "height_m", piers & ("height_m" in inventory), *HEIGHTS)
    thetas = _checked(ledger, "theta", piers & (basis == BY_THETA), *THETAS)
    by_era, own = piers & (basis == BY_ERA), piers & (basis == BY_PIER)
    nothing = "It has no theta, no era and no pier section (depth_m and the rest)."
    ledger.reject(by_era & ~inventory.filled("era"), lambda _: nothing)
    years = _checked(ledger, "era", by_era, 0, math.inf)
    by_era &= ledger.accepted
    thetas[by_era] = era_theta(years[by_era], np.nan_to_num(heights[by_era], nan=UNKNOWN_HEIGHT_M))
    if "height_m" not in inventory:
        ledger.reject(own, lambda _: "Its pier has no height_m.")
    _analysed(ledger, own, np.zeros_like(own), none, thetas, direction, progress)
    chosen = np.where(piers, FORMULA, NONE)
    methods = Methods(chosen, reasons, heights, thetas, years, none, formula_for_all=True)
    _flag_doubts(ledger, methods, own, given)
    return Strengths(ledger, heights, thetas, basis, methods)


def _checked(ledger: Ledger, name: str, rows: BoolArray, low: float, high: float) -> FloatArray:
    """The numbers of these rows, which are rejected if they have none; NaN for the rest."""
    return np.where(rows, ledger.numbers(name, rows, low, high), np.nan)


def _analysed(
    ledger: Ledger,
    own: BoolArray,
    assessed: BoolArray,
    retrofits: IntArray,
    thetas: FloatArray,
    direction: Direction,
    progress: Progress | None,
) -> OwnPiers | None:
    """Fills in any θ that the ``own`` piers lack, and gives the curves of the ``assessed``."""
    inventory, own = ledger.inventory, own & ledger.accepted
    alike = groups(inventory, own, *PIER_COLUMNS, *kinds.OF_RETROFIT, "ground")
    thinning = THINNING if sum(assessed[rows[0]] for rows in alike) > MOST_IN_FULL else 1
    piers: list[Subject] = []
    numbers, which = [], np.full(len(inventory), -1, np.int64)
    for done, rows in enumerate(alike, 1):
        try:
            pier, flags = own_pier(inventory, int(rows[0]))
            if (lacking := rows[np.isnan(thetas[rows])]).size:
                thetas[lacking] = formula_theta(Bridge(pier), direction)
            if assessed[rows[0]]:
                option = kinds.OPTIONS.get(int(retrofits[rows[0]]), "none")
                subject = Subject(pier, option, kinds.ground(inventory, int(rows[0])))
                numbers.append(assess(subject, thinning))
                which[rows] = len(piers)
                piers.append(subject)
            else:
                flags |= shear_flag(Bridge(pier), direction)
            ledger.flag(rows, flags)
        except InputError as error:
            ledger.reject_rows(rows, str(error))
        if progress:
            progress(done / len(alike))
    return OwnPiers(piers, which, np.array(numbers), thinning) if piers else None


def _flag_doubts(ledger: Ledger, methods: Methods, own: BoolArray, given: _Given) -> None:
    inventory, chosen, retrofits = ledger.inventory, methods.chosen, methods.retrofits
    typical = chosen == TYPICAL
    guessed = (typical | (chosen == FORMULA)) & ~own
    special = {"cutoff_share": 0, "cutoff_height_m": 0, "wall_thickness_m": 0, "columns": 1}
    for name, plain in special.items():
        ledger.flag(guessed & (inventory.numbers(name)[0] > plain), Flag.UNREAD)
    ledger.flag(guessed & np.isnan(methods.heights), Flag.NO_HEIGHT)
    ledger.flag(
        guessed & ~given.anything_of_a_pier & np.isnan(kinds.spans(inventory)), Flag.NO_SPANS
    )
    ledger.flag(typical & np.isnan(methods.years), Flag.NO_YEAR)
    ledger.flag(typical & outside_heights(methods.heights), Flag.NEAREST_HEIGHT)
    ledger.flag(typical & inventory.filled("depth_m"), Flag.INCOMPLETE)
    ledger.flag(typical & given.theta, Flag.UNUSED_THETA)
    least = np.select(
        [typical, chosen == HAZUS, chosen == OWN],
        [Retrofit.PARTIAL, Retrofit.MEETS_CODE, Retrofit.ISOLATED],
        len(Retrofit),
    )
    counted = retrofits >= least
    ledger.flag(counted & (retrofits == Retrofit.PARTIAL), Flag.PARTLY_RETROFITTED)
    ledger.flag(counted & (retrofits == Retrofit.MEETS_CODE), Flag.MEETS_CODE)
    ledger.flag(counted & (retrofits >= Retrofit.ISOLATED), Flag.RETROFITTED)
    ledger.flag((chosen != NONE) & (retrofits > 0) & ~counted, Flag.UNCOUNTED_RETROFIT)
