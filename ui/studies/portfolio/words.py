"""A screening's headline numbers, and one of its bridges in words."""

from dataclasses import dataclass

import numpy as np

from engine.risk import hazus
from engine.risk.damage import EXTENSIVE, STATES
from engine.risk.fragility_fit import CONFIDENCE
from engine.studies.portfolio import kinds, tables
from engine.studies.portfolio.classes import has_classes
from engine.studies.portfolio.methods import HAZUS, NONE
from engine.studies.portfolio.ranking import level_with, split_by_cut
from engine.studies.portfolio.screening import INSPECT_ABOVE, Screening, chunks
from engine.studies.portfolio.shaking import CityHazard
from engine.units import GAL, G
from engine.wording import coarse_percent, counted, number
from ui.question import Headline

NOT_COVERED = "It lies outside the ShakeMap, so its shaking is unknown."


def headlines(result: Screening, source: str = "") -> tuple[Headline, ...]:
    ranked = result.covered.size
    whole = f"of {len(result.inventory):,} in " * bool(source and ranked < len(result.inventory))
    return (
        Headline("ranked", "Bridges ranked", ranked, f"{ranked:,}", detail=whole + source),
        _heavy(result),
        _first(result),
        _unranked(result),
    )


def _heavy(result: Screening) -> Headline:
    heavy, spread = float(result.expected_counts[EXTENSIVE:].sum()), "expected number"
    digits = f",.{int(heavy < 100)}f"
    # The bridges share their motions and their typical piers, so their errors move together.
    bounds, ranged = np.zeros(2), 0
    for rows in chunks(result.covered):
        ranges, chances = result.ranges(rows), result.exceedance[rows, EXTENSIVE - 1, np.newaxis]
        bounds += np.where(np.isnan(ranges), chances, ranges).sum(axis=0)
        ranged += np.isfinite(ranges[:, 0]).sum()
    low, high = (f"{bound:{digits}}" for bound in bounds)
    # A range that most bridges have no part in would look surer than the number is.
    if 2 * ranged > result.covered.size and (result.simulated or low != high):
        kind = f"{CONFIDENCE:.0%} interval" if result.simulated else "expected; range"
        spread = f"{kind} {low} to {high}"
    shown = f"{heavy:{digits}} bridges" if not 0 < heavy < 0.05 else "under 0.1 bridges"
    return Headline(
        "heavy",
        "Extensive damage or worse",
        heavy,
        shown if result.covered.size else "unknown",
        detail=spread,
        help="The sum of each ranked bridge's probability, and of the ends of their ranges.",
    )


def _first(result: Screening) -> Headline:
    first, second = result.priority_counts[:2].tolist()
    chances = result.exceedance[result.covered, EXTENSIVE - 1]
    detail, rule = f"{second:,} to inspect next", "The top of the ranking, as far as you can act."
    if result.first is None:
        rule = (
            f"A chance of {INSPECT_ABOVE:.0%} or more, an assumed threshold, of extensive damage "
            "or worse; for those next, of moderate."
        )
    elif equals := split_by_cut(result):
        detail = f"cut among {equals:,} of equal risk"
    elif 0 < first < chances.size and chances.any():
        share = float(chances[:first].sum() / chances.sum())
        detail = f"with {coarse_percent(share)} of that damage"
    elif first:
        detail = "every ranked bridge"
    return Headline("first", "To inspect first", first, f"{first:,}", detail=detail, help=rule)


def _unranked(result: Screening) -> Headline:
    pierless, others = result.without_method
    counts = {
        "with no pier": pierless,
        "with no method": others,
        "not covered": int(result.priority_counts[-1]),
        "rejected": len(result.rejected),
    }
    total = sum(counts.values())
    return Headline(
        "unknown",
        "Not ranked",
        total,
        f"{total:,}",
        detail=", ".join(f"{count:,} {why}" for why, count in counts.items() if count),
        help="Each is listed with its reason. None of them is known to be safe.",
    )


@dataclass(frozen=True)
class Account:
    """What is said of one bridge when it is opened."""

    name: str
    answer: str
    facts: tuple[str, ...]
    has_pier: bool


def has_pier(result: Screening, index: int) -> bool:
    """Whether this row has a pier that the other pages can analyse."""
    inventory = result.inventory
    if result.methods[index] in (NONE, HAZUS):
        return False
    # The formula for all also ranks a US bridge that gives nothing of its pier.
    return not has_classes(inventory) or any(
        kinds.stated(inventory, name)[index] for name in ("height_m", "theta")
    )


def range_words(ends: list[float] | None) -> str:
    """Empty where there is no range, or its ends read the same."""
    low, high = map(coarse_percent, ends or (0, 0))
    return f"{low} to {high}" if low != high else ""


def _shaking(gal: float) -> str:
    return f"{gal:,.0f} gal ({number(gal * GAL / G, 2)} g)"


def account(result: Screening, index: int) -> Account:
    if index in result.rejected:
        (name,) = result.inventory.ids(np.array([index]))
        return Account(name, f"Not ranked. {result.rejected[index]}", (), False)
    ((entry,),) = tables.entries(result, np.flatnonzero(result.order == index))
    answer, facts = f"Not ranked. {entry['reason'] or NOT_COVERED}", []
    if states := entry["state_probabilities"]:
        answer = f"Extensive damage or worse: {coarse_percent(sum(states[EXTENSIVE:]))}"
        if spread := range_words(entry["extensive_or_worse_range"]):
            answer += f" ({spread})"
        shares = (f"{state} {share:.0%}" for state, share in zip(STATES, states, strict=True))
        others = len(level_with(result, entry["rank"] - 1)) - 1
        tied = f", level with {counted(others, 'other')}" * bool(others)
        facts += [
            f"Rank {entry['rank']:,} of {result.covered.size:,}{tied}: {entry['priority']}.",
            f"Damage: {', '.join(shares)}.",
        ]
    period = ""
    if isinstance(result.shaking, CityHazard):
        period = f" with a return period of {counted(result.shaking.years, 'year')}"
        if states:
            facts.append(f"{result.shaking.words}, counting every level of shaking.")
    if entry["sa10_gal"] is not None:
        facts.append(f"Sa(1.0 s){period}: {_shaking(entry['sa10_gal'])}.")
    elif entry["pga_gal"] is not None:
        facts.append(f"PGA{period}: {_shaking(entry['pga_gal'])}.")
    given = {"year": "Year {}", "height_m": "Pier height {:g} m", "theta": "θ {:.2f}"}
    if entry["curves_from"] == "typical piers":
        del given["theta"]
    facts += [f"{words.format(entry[key])}." for key, words in given.items() if entry[key]]
    if entry["flags"]:
        facts.append(f"Remarks: {'; '.join(entry['flags'])}.")
    if entry["hazus_class"]:
        kind = hazus.plain_name(int(result.hazus_classes(np.array([index]))[0]))
        facts.append(f"Hazus class {entry['hazus_class']}: {kind}.")
        facts.append("The file describes no pier for the other pages to analyse.")
    elif states:
        facts.append(f"Curves: {entry['curves_from']}.")
    return Account(entry["id"], answer, tuple(facts), has_pier(result, index))


def own_cells(result: Screening, index: int) -> dict[str, list[str]]:
    """A bridge's row as the file has it, without its empty cells."""
    sheet = result.inventory.sheet
    cells = zip(sheet.headers, (column[index].as_py() for column in sheet.cells), strict=True)
    filled = [(header, cell) for header, cell in cells if cell]
    return {"Column": [header for header, _ in filled], "Value": [cell for _, cell in filled]}
