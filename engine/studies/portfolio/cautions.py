"""What a screening assumed, and for how many bridges."""

from collections.abc import Iterator

import numpy as np

from engine.arrays import BoolArray, IntArray
from engine.risk.attenuation import NEAREST_KM
from engine.risk.fragility_formula import paper_formula
from engine.risk.typical_table import height_range
from engine.studies.portfolio import kinds
from engine.studies.portfolio.assessed import MOST_IN_FULL
from engine.studies.portfolio.ledger import Flag, Ledger
from engine.studies.portfolio.methods import FORMULA, HAZUS, NONE, OWN, SIMULATED, TYPICAL
from engine.studies.portfolio.piers import BY_ERA, BY_PIER, Strengths
from engine.studies.portfolio.shaking import Exposure
from engine.wording import counted

_FLAG_WARNINGS = {
    Flag.NOT_COVERED: "Not covered by the ShakeMap, so of unknown state and not to be taken as "
    "safe: {}.",
    Flag.EXTRAPOLATED: "Outside the h-θ formula's range ({range}), so extrapolated: {}.",
    Flag.SHEAR: "Liable to fail in shear, which these curves leave out, so at more risk than "
    "shown: {}.",
    Flag.DEFAULTS: "Missing some pier columns, for which the default pier's values stand in: {}.",
    Flag.TYPICAL: "Simulated as a typical pier, for want of their own pier columns: {}.",
    Flag.UNMATCHED: "Simulated with another θ than their own, which no typical pier reaches: {}.",
    Flag.NEAR: f"Within {NEAREST_KM:g} km of the epicentre, and taken to be that far: {{}}.",
    Flag.REPEATED: "Sharing an id with another row: {}.",
    Flag.UNREAD: "Ranked without their cut-off, hollow or bent, which needs the whole pier's "
    "columns: {}.",
    Flag.NO_YEAR: "Of unknown year, so with a wider range: {}.",
    Flag.NO_HEIGHT: "Of unknown pier height, so with a wider range: {}.",
    Flag.NO_SPANS: "Taken to have a pier, though their spans are not given: {}.",
    Flag.NEAREST_HEIGHT: "Outside the typical piers' heights ({heights}), so given the curves of "
    "the nearest: {}.",
    Flag.LATER_CODE: "Ranked by their year, since their stated code is later than it: {}.",
    Flag.UNUSED_THETA: "Ranked by their year and height, and not by their θ: {}.",
    Flag.RETROFITTED: "Stated to be retrofitted, and ranked so: {}.",
    Flag.PARTLY_RETROFITTED: "Partly retrofitted, so put halfway to a jacketed pier: {}.",
    Flag.MEETS_CODE: "Stated to meet seismic performance 2, so ranked as of modern design: {}.",
    Flag.UNCOUNTED_RETROFIT: "Ranked without their stated retrofit, which is unclear, leaves the "
    "pier as it was, or is taken to be in their θ or their columns already: {}.",
    Flag.REBUILT: "Classed by the year built, since a reconstruction need not be seismic; the low "
    "end of their range counts it: {}.",
    Flag.CULVERT: "Culverts, which Hazus puts in its strongest classes: {}.",
    Flag.APPROACHES: "Classed as single spans, without the piers of their approaches: {}.",
    Flag.INCOMPLETE: "Ranked without their section, since their own pier needs its height, depth, "
    "carried weight, bars and hoops: {}.",
}


def bridges(count: int) -> str:
    return counted(count, "bridge")


def _of(rows: BoolArray, warning: str) -> Iterator[str]:
    if count := np.count_nonzero(rows):
        yield warning.format(bridges(int(count)))


def warnings_of(
    ledger: Ledger, found: Strengths, chosen: IntArray, exposure: Exposure, modifiers: bool
) -> Iterator[str]:
    inventory, formula = ledger.inventory, paper_formula("PGA")
    if ledger.reasons:
        yield f"Rejected, each with its reason: {len(ledger.reasons):,} of {len(inventory):,} rows."
    ranked = np.where(ledger.accepted & np.isfinite(exposure.pga), chosen, NONE)
    yield from _of_methods(ledger, found, ranked)
    yield from _of_hazus(ranked == HAZUS, exposure, modifiers)
    limits = {
        "range": "h {:g} to {:g} m, θ {:g} to {:g}".format(*formula.heights, *formula.thetas),
        "heights": "{:g} to {:g} m".format(*height_range()),
    }
    # What was assumed for a bridge matters only if it got an answer.
    always = np.uint32(Flag.NOT_COVERED | Flag.REPEATED)
    flags = np.where(ranked == NONE, ledger.flags & always, ledger.flags)[ledger.accepted]
    for flag, warning in _FLAG_WARNINGS.items():
        if count := np.count_nonzero(flags & np.uint32(flag)):
            yield warning.format(bridges(int(count)), **limits)
    by_theta = ledger.accepted & ((chosen == FORMULA) | (chosen == SIMULATED))
    yield from _of(
        by_theta & (found.basis == BY_ERA), "Given the θ of a typical pier of their design era: {}."
    )
    yield from _of(
        by_theta & (found.basis == BY_PIER),
        "Given their own pier's θ in one direction, by default along the bridge: {}.",
    )
    if "id" not in inventory:
        yield "There is no id column, so each bridge goes by its row."
    if unused := inventory.unused:
        more = f" and {len(unused) - 8} more" if unused[8:] else ""
        yield f"Columns not used: {', '.join(header[:40] for header in unused[:8])}{more}."


def _of_methods(ledger: Ledger, found: Strengths, ranked: IntArray) -> Iterator[str]:
    reasons, own = np.where(ledger.accepted, found.methods.reasons, 0), found.methods.own
    pierless = np.isin(reasons, kinds.PIERLESS)
    yield from _of(
        pierless,
        "Not ranked, as single spans or culverts with no pier; their abutments, bearings and "
        "ground can still fail: {}.",
    )
    yield from _of(
        (reasons > 0) & ~pierless, "Not ranked, as no method applies, and not known to be safe: {}."
    )
    yield from _of(
        ranked == TYPICAL,
        "Ranked as typical Japanese concrete piers of their era and height, from which any one "
        "pier may differ widely: {}.",
    )
    yield from _of(
        ranked == OWN,
        "Assessed as their own pier, with the default bearings, seat and motions: {}.",
    )
    if own and own.thinning > 1:
        yield (
            f"With more than {MOST_IN_FULL} distinct piers, each is shaken by one in "
            f"{own.thinning} of the motions, which widens its range."
        )
    if np.isin(ranked, (TYPICAL, OWN, HAZUS)).any():
        yield from _of(
            ranked == FORMULA,
            "Ranked by the h-θ formula, which as a rule expects damage at weaker shaking than "
            "the other methods and so puts them too high; give their year or their pier: {}.",
        )


def not_simulated(rows: BoolArray) -> Iterator[str]:
    return _of(
        rows,
        "Not simulated, for want of a height or a year, or for a retrofit or a Hazus class, and so "
        "not on the scale of those that are: {}.",
    )


def _of_hazus(rows: BoolArray, exposure: Exposure, modifiers: bool) -> Iterator[str]:
    factors = "with" if modifiers else "without"
    yield from _of(
        rows,
        f"Ranked by their Hazus class on Sa(1.0 s), {factors} its factors for skew, the number of "
        "spans and the spectrum's shape: {}.",
    )
    if exposure.measure == "Sa1":
        return
    yield from _of(
        rows if exposure.sa10 is None else rows & np.isnan(exposure.sa10),
        "Given only a PGA, so Sa(1.0 s) is assumed equal to it, as in Hazus's standard spectrum; "
        "it can be half that on rock near a small earthquake, and twice on soft ground: {}.",
    )
