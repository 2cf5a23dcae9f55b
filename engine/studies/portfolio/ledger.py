"""Keeps account of every row of an inventory: what is doubtful about it, or why it is rejected."""

import copy
from collections.abc import Callable
from enum import IntFlag, auto
from functools import cache

import numpy as np

from engine.arrays import BoolArray, FloatArray, IntArray
from engine.formats.inventory import Inventory


class Flag(IntFlag):
    NOT_COVERED = auto()
    EXTRAPOLATED = auto()
    SHEAR = auto()
    DEFAULTS = auto()
    TYPICAL = auto()
    UNMATCHED = auto()
    NEAR = auto()
    REPEATED = auto()
    UNREAD = auto()
    NO_YEAR = auto()
    NO_HEIGHT = auto()
    NO_SPANS = auto()
    NEAREST_HEIGHT = auto()
    LATER_CODE = auto()
    UNUSED_THETA = auto()
    RETROFITTED = auto()
    PARTLY_RETROFITTED = auto()
    MEETS_CODE = auto()
    UNCOUNTED_RETROFIT = auto()
    REBUILT = auto()
    CULVERT = auto()
    APPROACHES = auto()
    INCOMPLETE = auto()


FLAG_WORDS = {
    Flag.NOT_COVERED: "not covered",
    Flag.EXTRAPOLATED: "outside the formula's range",
    Flag.SHEAR: "fails in shear",
    Flag.DEFAULTS: "pier partly assumed",
    Flag.TYPICAL: "simulated as a typical pier",
    Flag.UNMATCHED: "typical pier misses its θ",
    Flag.NEAR: "near the epicentre",
    Flag.REPEATED: "repeated id",
    Flag.UNREAD: "cut-off, hollow or bent not used",
    Flag.NO_YEAR: "year unknown",
    Flag.NO_HEIGHT: "height unknown",
    Flag.NO_SPANS: "spans unknown",
    Flag.NEAREST_HEIGHT: "outside the typical piers' heights",
    Flag.LATER_CODE: "code later than the bridge",
    Flag.UNUSED_THETA: "θ not used",
    Flag.RETROFITTED: "retrofitted",
    Flag.PARTLY_RETROFITTED: "partly retrofitted",
    Flag.MEETS_CODE: "stated to meet today's code",
    Flag.UNCOUNTED_RETROFIT: "retrofit not counted",
    Flag.REBUILT: "reconstruction not counted",
    Flag.CULVERT: "culvert",
    Flag.APPROACHES: "approach spans not counted",
    Flag.INCOMPLETE: "pier columns incomplete",
}


@cache
def flag_words(flags: int) -> list[str]:
    return [words for flag, words in FLAG_WORDS.items() if flags & flag]


class Ledger:
    """A row keeps the first reason for which it is rejected."""

    def __init__(self, inventory: Inventory) -> None:
        self.inventory = inventory
        self.accepted: BoolArray = np.ones(len(inventory), bool)
        self.reasons: dict[int, str] = {}
        self.flags = np.zeros(len(inventory), np.uint32)
        for index, fault in inventory.sheet.faults.items():
            self.reject_row(index, f"{fault.capitalize()}.")

    def copy(self) -> "Ledger":
        twin = copy.copy(self)
        twin.accepted, twin.flags = self.accepted.copy(), self.flags.copy()
        twin.reasons = dict(self.reasons)
        return twin

    def reject_row(self, index: int, reason: str) -> None:
        self.reasons.setdefault(index, reason)
        self.accepted[index] = False

    def reject_rows(self, rows: IntArray, reason: str) -> None:
        for index in rows.tolist():
            self.reject_row(index, reason)

    def reject(self, rows: BoolArray, reason: Callable[[int], str]) -> None:
        for index in np.flatnonzero(rows & self.accepted).tolist():
            self.reasons[index] = reason(index)
        self.accepted &= ~rows

    def excuse(self, rows: BoolArray) -> None:
        """Takes back the rejection of these rows."""
        for index in np.flatnonzero(rows & ~self.accepted).tolist():
            del self.reasons[index]
        self.accepted |= rows

    def flag(self, rows: BoolArray | IntArray, flag: Flag) -> None:
        self.flags[rows] |= np.uint32(flag)

    def numbers(self, name: str, rows: BoolArray, low: float, high: float) -> FloatArray:
        """A column, rejecting those of ``rows`` that have no number within the bounds."""
        values, problems = self.inventory.numbers(name)
        column = f"Column {self.inventory.header(name)[:60]}"
        empty = f"{column} has no value."

        def reason(index: int) -> str:
            if index in problems:
                return f"{column}: {problems[index]}."
            if np.isnan(values[index]):
                return empty
            return f"{column} must be from {low:g} to {high:g}, not {values[index]:g}."

        self.reject(rows & ~((values >= low) & (values <= high)), reason)
        return values
