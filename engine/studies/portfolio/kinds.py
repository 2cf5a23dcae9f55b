"""What a row says of its bridge: whether it has a concrete pier, its code, and its retrofit."""

import numpy as np

from engine.arrays import BoolArray, FloatArray, IntArray
from engine.formats import nbi
from engine.formats.bridge_columns import (
    Retrofit,
    is_box,
    is_culvert,
    is_finished,
    is_not_concrete,
    is_outstanding,
    is_pile_bent,
    is_ticked,
    is_timber_or_stone,
    is_unknown,
    retrofit_in,
    spans_in,
    spans_of_type,
)
from engine.formats.columns import key
from engine.formats.inventory import Inventory
from engine.formats.years import LAST_OF_THE_OLD, is_bound
from engine.risk.typical_curves import finished_under
from engine.scenario.retrofit import Option
from engine.studies.portfolio.ledger import Flag, Ledger

SHORTEST_WITH_PIER_M = 15.0
"""Assumed: a shorter bridge whose spans are not given has only one."""
LONGEST_CELL_M = 10.0
"""Assumed: a "BOX" with spans no longer than this is a culvert, and any other a girder."""
MODERN_CODE = 1996
OPTIONS: dict[int, Option] = {Retrofit.JACKETED: "strengthening", Retrofit.ISOLATED: "isolation"}
"""The stated retrofits that a described pier can be given."""
OF_RETROFIT = ("retrofit", "pier_retrofit", "performance_2", "performance_3")
"""The columns that ``retrofits`` reads."""
_GROUNDS = {
    word + suffix: ground
    for number, ground in enumerate(("I", "II", "III"), 1)
    for word in (ground.lower(), str(number))
    for suffix in ("", "種")
}

REASONS = (
    "",
    "It is a culvert, which has no pier.",
    "It has a single span, and so no pier.",
    f"Its spans are not given, but under {SHORTEST_WITH_PIER_M:g} m long it is taken to have one, "
    "and so no pier.",
    "It has piers that are not of reinforced concrete, so it needs a check of its own.",
    "It stands on rocking piers or pile bents, which are vulnerable and need a check of their own.",
    "It is a tunnel.",
    "Its structure type is not given, so it has no Hazus class.",
    "It is of timber or stone, with no concrete pier stated, so it needs a check of its own.",
)
"""Why no method applies to a row, by number; 0 where one does."""
CULVERT, SINGLE_SPAN, SHORT, NOT_CONCRETE, ROCKING, TUNNEL, NO_CLASS, TIMBER = range(
    1, len(REASONS)
)
PIERLESS = (CULVERT, SINGLE_SPAN, SHORT)


def stated(inventory: Inventory, name: str) -> BoolArray:
    """The rows whose cell is neither empty nor a word for unknown; it may still be a bad one."""
    values, problems = inventory.numbers(name)
    found = np.abs(values) > 0
    if problems:
        found[list(problems)] = True
        found &= ~inventory.read(name, is_unknown)
    return found


def culverts(inventory: Inventory) -> BoolArray:
    boxes = inventory.read("superstructure", is_box)
    if boxes.any():
        boxes &= inventory.numbers("length_m")[0] <= LONGEST_CELL_M * np.fmax(spans(inventory), 1)
    return (
        boxes
        | inventory.read("culvert", lambda cell: is_ticked(cell) or is_culvert(cell))
        | inventory.read("superstructure", is_culvert)
        | inventory.read("structure_type", is_culvert)
        | (inventory.numbers("structure_type")[0] == nbi.CULVERT)
    )


def spans(inventory: Inventory) -> FloatArray:
    """NaN where they are not given."""
    counts, problems = inventory.numbers("spans")
    if problems:
        counts = np.where(np.isnan(counts), inventory.read("spans", spans_in), counts)
    return np.where(counts >= 1, counts, inventory.read("superstructure", spans_of_type))


def without_pier(inventory: Inventory, said_to_have_one: BoolArray) -> IntArray:
    """For each row, the number in ``REASONS`` for which it gets no concrete pier's curve."""
    counts = spans(inventory) + np.nan_to_num(inventory.numbers("approach_spans")[0])
    lengths, doubtful = inventory.numbers("length_m")[0], np.isnan(counts) & ~said_to_have_one
    tests = {
        CULVERT: culverts(inventory),
        SINGLE_SPAN: counts == 1,
        SHORT: doubtful & (lengths > 0) & (lengths < SHORTEST_WITH_PIER_M),
        ROCKING: inventory.read("rocking_piers", is_ticked)
        | inventory.read("pile_bents", is_ticked)
        | inventory.read("substructure", is_pile_bent),
        NOT_CONCRETE: inventory.read("substructure", is_not_concrete),
        TIMBER: inventory.read("superstructure", is_timber_or_stone)
        & inventory.read("substructure", is_unknown)
        & ~said_to_have_one,
    }
    return np.select(list(tests.values()), list(tests), 0)


def ground(inventory: Inventory, index: int) -> str | None:
    return _GROUNDS.get(key(inventory.text("ground", index)))


def retrofits(inventory: Inventory) -> IntArray:
    """Each row's ``Retrofit``. Work on its pier is only a plan while the bridge's is not done."""
    found = inventory.read("retrofit", retrofit_in)
    if "pier_retrofit" in inventory:
        planned = inventory.read("retrofit", is_outstanding)
        planned &= ~inventory.read("pier_retrofit", is_finished)
        of_pier = inventory.read("pier_retrofit", retrofit_in)
        found = np.maximum(found, np.where(planned, np.minimum(of_pier, Retrofit.UNCLEAR), of_pier))
    for name, met in (("performance_3", Retrofit.PARTIAL), ("performance_2", Retrofit.MEETS_CODE)):
        if name in inventory:
            found = np.maximum(found, met * inventory.read(name, is_finished))
    return found


def years_for_curves(
    ledger: Ledger, wanted: BoolArray, built: FloatArray, retrofit: IntArray
) -> FloatArray:
    """The year of completion of a typical bridge designed as each one was; NaN if unknown.

    A stated code comes first, unless it is later than the bridge, whose piers are then older.
    """
    inventory = ledger.inventory
    years = finished_under(built) if inventory.gives_design_years else built
    if "design_code" in inventory:
        codes = inventory.numbers("design_code")[0]
        bound = inventory.read("design_code", is_bound) & np.isfinite(codes)
        later = ~bound & (finished_under(codes) > finished_under(built + 1))
        ledger.flag(wanted & later, Flag.LATER_CODE)
        # "Before 1996" caps the year. It also rules out the interim code of the year before.
        capped = np.minimum(years, finished_under(codes - 1))
        years = np.where(np.isnan(codes) | later, years, finished_under(codes))
        years = np.where(bound & (codes >= LAST_OF_THE_OLD), capped, years)
    modern = retrofit == Retrofit.MEETS_CODE
    return np.where(modern, np.fmax(years, finished_under(MODERN_CODE)), years)
