"""The Hazus class of each row of a US inventory, and its curves."""

import re
from dataclasses import dataclass, field

import numpy as np

from engine.arrays import BoolArray, FloatArray, IntArray
from engine.formats import nbi
from engine.formats.inventory import Inventory
from engine.risk import hazus
from engine.risk.fragility import Curves
from engine.studies.portfolio import kinds
from engine.studies.portfolio.ledger import Flag, Ledger

VARYING_SKEW_DEG = 45.0
"""Assumed, where the supports have very different skews."""
_OTHER = hazus.CLASSES[-1]


@dataclass(frozen=True, eq=False)
class Classes:
    """For every row; 0 where it has no class."""

    standing: IntArray = field(repr=False)
    """Conventional, where the year is unknown."""
    best: IntArray = field(repr=False)
    """Seismic, where the year is unknown or the bridge was reconstructed late enough."""
    seismic: IntArray = field(repr=False)
    spans: FloatArray = field(repr=False)
    skews: FloatArray = field(repr=False)

    def curves(self, classes: IntArray, rows: IntArray, ratios: FloatArray | None) -> Curves:
        """With ``ratios`` of Sa(1.0 s) to Sa(0.3 s), Hazus's modifiers are applied."""
        if ratios is None:
            return hazus.curves(classes[rows])
        return hazus.curves(classes[rows], self.spans[rows], self.skews[rows], ratios)


def has_classes(inventory: Inventory) -> bool:
    return "hazus_class" in inventory or (
        "structure_kind" in inventory
        and "structure_type" in inventory
        and bool(np.isfinite(inventory.numbers("structure_type")[0]).any())
        and any(name in inventory for name in ("state", "longest_span_m", "spans"))
    )


def _named(cell: str) -> int:
    found = re.fullmatch(r"(?:HWB[ .-]?)?(\d\d?)(?:\.0)?", cell, re.IGNORECASE)
    return int(found[1]) if found and int(found[1]) in hazus.CLASSES else 0


def _named_classes(inventory: Inventory) -> IntArray:
    return inventory.read("hazus_class", _named)


def class_rows(inventory: Inventory, with_a_pier: BoolArray) -> BoolArray:
    """The rows for Hazus. One with no type in an NBI file is no typical Japanese bridge either."""
    typed = np.isfinite(inventory.numbers("structure_type")[0])
    untyped = ~with_a_pier & ("structure_kind" in inventory)
    return typed | untyped | (_named_classes(inventory) > 0)


def without_class(inventory: Inventory, found: Classes) -> IntArray:
    """For each row, the number in ``kinds.REASONS`` for which Hazus has no answer."""
    tunnels = inventory.numbers("structure_type")[0] == nbi.TUNNEL
    return np.select([tunnels, found.standing == 0], [kinds.TUNNEL, kinds.NO_CLASS], 0)


def classes(
    ledger: Ledger, wanted: BoolArray, built: FloatArray, retrofitted: BoolArray
) -> Classes:
    """A stated retrofit gives a bridge the class of seismic design."""
    inventory, spans = ledger.inventory, kinds.spans(ledger.inventory)
    state, kind, form, longest, skews, rebuilt, approaches = (
        inventory.numbers(name)[0]
        for name in (
            *("state", "structure_kind", "structure_type", "longest_span_m", "skew_deg"),
            *("reconstructed", "approach_spans"),
        )
    )
    named = _named_classes(inventory)

    def built_in(year: FloatArray) -> IntArray:
        found = hazus.class_of(
            state=state, year=year, kind=kind, form=form, spans=spans, longest_span=longest
        )
        # Without its type a bridge would fall into the last class, which is among the strongest.
        found[(found == _OTHER) & np.isnan(kind + form)] = 0
        return np.where(wanted, np.where(named > 0, named, found), 0)

    as_built = built_in(built)
    seismic = hazus.seismic_twin(as_built)
    standing = np.where(retrofitted, seismic, as_built)
    later = built_in(np.where(np.isnan(built), np.inf, np.fmax(built, rebuilt)))
    best = np.where(retrofitted, seismic, later)
    classed = standing > 0
    ledger.flag(classed & np.isnan(built) & (named == 0), Flag.NO_YEAR)
    ledger.flag(classed & np.isnan(spans) & (named == 0), Flag.NO_SPANS)
    ledger.flag((best != standing) & np.isfinite(built), Flag.REBUILT)
    ledger.flag(classed & kinds.culverts(inventory), Flag.CULVERT)
    ledger.flag(classed & (spans == 1) & (approaches > 0), Flag.APPROACHES)
    skews = np.where(skews == nbi.VARYING_SKEW, VARYING_SKEW_DEG, skews)
    return Classes(standing, best, seismic, spans, skews)
