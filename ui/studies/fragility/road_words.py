"""Whether a looked-up bridge stays open, in words."""

from typing import Literal

from engine.risk import hazus
from engine.risk.fragility_queries import PlaceQuery
from engine.risk.road_lookup import CLOSED, COLLAPSED, RoadLookup, TypicalBridge
from engine.wording import coarse_percent, listed
from ui.question import Headline, Summary
from ui.studies.fragility import words

OUTLOOKS = (
    (0.03, "very likely stays open"),
    (0.25, "probably stays open"),
    (0.65, "may well be closed"),
    (0.95, "is probably closed"),
    (1.00, "is almost surely closed"),
)
"""Each holds up to its chance of closure."""
RANGE = (
    "The range runs from a strong to a weak bridge of this age and height. About one such bridge "
    "in ten is stronger still, and one in ten weaker."
)
KOBE = (
    "Those from before 1980 are on the gloomy side: they close about twice as often as Kobe's did "
    "in 1995, and collapse two to four times as often."
)


def subject(bridge: TypicalBridge | int) -> str:
    if not isinstance(bridge, TypicalBridge):
        return f"a US bridge of Hazus class {hazus.label(bridge)}"
    age = "unknown age" if bridge.year is None else f"{bridge.year:.0f}"
    jacketed = "jacketed " * bridge.jacketed
    piers = f"{bridge.height:.4g} m {jacketed}piers" if bridge.height else ""
    return (
        f"a typical Japanese bridge of {age} with {piers or f'{jacketed}piers of unknown height'}"
    )


def _range(low: float, high: float) -> str:
    """Nothing where its ends read the same."""
    least, most = coarse_percent(low), coarse_percent(high)
    return f"range {least} to {most}" * (least != most)


def _chance(found: RoadLookup, place: int) -> str:
    low, high = found.band
    between = _range(low[place], high[place])
    return coarse_percent(found.exceedance[place]) + f" ({between})" * bool(between)


def sentence(found: RoadLookup) -> str:
    query, bridge = found.query, found.bridge
    outlook = next(said for most, said in OUTLOOKS if found.exceedance[CLOSED] <= most)
    closure = "closure at least once" if isinstance(query, PlaceQuery) else "closure"
    stretched = isinstance(bridge, TypicalBridge) and bridge.extrapolated
    other = f" That of {words.damage(query)} is {_chance(found, query.place)}."
    return (
        f"{words.under(query, opening=True)}, {subject(bridge)} {outlook}: the chance of {closure} "
        f"is {_chance(found, CLOSED)}{', by extrapolation' * stretched}."
    ) + other * (query.place != CLOSED)


def _headline(key: str, label: str, chance: float, detail: str, meaning: str) -> Headline:
    better: Literal["higher", "lower"] = "higher" if key.endswith("open") else "lower"
    shown = coarse_percent(chance)
    return Headline(f"{key}_probability", label, 100 * chance, shown, "%", detail, meaning, better)


def _formula(found: RoadLookup) -> Headline:
    label, formula = "Stays open by the h-θ formula", found.formula
    if formula is None:
        key = "formula_open_probability"
        return Headline(key, label, None, "Not covered", "%", "", found.no_formula, "higher")
    return _headline(
        "formula_open",
        label,
        1 - float(found.query.exceedance(formula.curves)[CLOSED]),
        f"θ = {formula.strength.theta:.2f}" + ", out of its range" * formula.extrapolated,
        "Karim and Yamazaki's formula, from the height h and the strength θ: a pier's strength "
        "over what the 1996 code asks for. It sees bending alone, and changes little with θ.",
    )


def _headlines(found: RoadLookup) -> tuple[Headline, ...]:
    (_, limited, closed, collapsed), (low, high) = found.exceedance.tolist(), found.band
    meaning = f"{RANGE} {words.class_span(found.query)}" if found.extremes else ""
    return (
        _headline(
            "open",
            "Stays open",
            1 - closed,
            _range(1 - high[CLOSED], 1 - low[CLOSED]),
            f"Its damage is moderate or less. {meaning}".strip(),
        ),
        _headline(
            "restricted",
            "Open, but restricted",
            limited - closed,
            "part of “Stays open”",
            "Moderate damage, such as spalled concrete or a broken bearing.",
        ),
        _headline(
            "collapse",
            "Collapses",
            collapsed,
            _range(low[COLLAPSED], high[COLLAPSED]),
            "Complete damage. Part of the chance of closure.",
        ),
        *([_formula(found)] if found.extremes else []),
    )


def basis(found: RoadLookup) -> str:
    """What the bridge is taken to be."""
    bridge = found.bridge
    if not isinstance(bridge, TypicalBridge):
        return f"{hazus.label(bridge)}: {hazus.plain_name(bridge)}."
    codes = bridge.codes
    named = [name + f" ({share:.0%})" * (len(codes) > 1) for name, share in codes.items()]
    retrofit = " Its piers have steel jackets, and its seats were lengthened." * bridge.jacketed
    return f"It is taken to be designed to {listed(named)}.{retrofit}"


def summary(found: RoadLookup) -> Summary:
    bridge = found.bridge
    old = isinstance(bridge, TypicalBridge) and bridge.may_be_brittle
    aside = " ".join([found.scope, *[KOBE] * old])
    formula = found.formula.strength.basis if found.formula else found.no_formula
    assumed = (basis(found), RANGE * bool(found.extremes), words.class_span(found.query), formula)
    return Summary(
        sentence(found), _headlines(found), found.warnings, tuple(filter(None, assumed)), aside
    )


def beside_the_formula(found: RoadLookup) -> str:
    """For an answer by the formula, from a design code."""
    return (
        f"By the assessment of typical piers of that code, which also sees shear, the chance of "
        f"{words.damage(found.query)} is {_chance(found, found.query.place)}."
    )
