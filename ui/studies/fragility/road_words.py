"""Whether a looked-up bridge stays open, in the verdict's words: a restricted road is not open."""

from typing import Literal

from engine.risk import hazus, jma_scale
from engine.risk.damage import states_of
from engine.risk.fragility_queries import IntensityQuery, PlaceQuery
from engine.risk.hazard import NOTABLE_RATIO, SOURCE_WORDS
from engine.risk.road_lookup import CLOSED, COLLAPSED, RESTRICTED, RoadLookup, TypicalBridge
from engine.units import CM, GAL, UNFELT
from engine.wording import LEAST_COARSE, coarse_percent, listed, number
from ui.question import Headline, Summary
from ui.studies.assessment.road import outlook, road_chances
from ui.studies.fragility import words

RANGE = (
    "The range runs from a strong to a weak bridge of this age and height. About one such bridge "
    "in ten is stronger still, and one in ten weaker."
)
KOBE = (
    "Those from before 1980 are on the gloomy side: they close about twice as often as Kobe's did "
    "in 1995, and collapse two to four times as often."
)
RUBBER = "Most bridges since 1995 stand on rubber, so “restricted” is probably overstated for them."
SQUAT_M = 8.0
SQUAT = "Old low piers do worse than tall ones, because they fail in shear."
FORMULA = (
    "The h-θ formula is a published shortcut from the pier's height h and θ, its strength over "
    "that which the 1996 code asks for. It sees bending alone and changes little from code to "
    "code, so where the two differ, go by the main answer."
)


def subject(bridge: TypicalBridge | int) -> str:
    if not isinstance(bridge, TypicalBridge):
        return f"a US bridge of Hazus class {hazus.label(bridge)}"
    age = "unknown age" if bridge.year is None else f"{bridge.year:.0f}"
    jacketed = "jacketed " * bridge.jacketed
    piers = f"{jacketed}piers of unknown height"
    if bridge.height:
        nearest = f" (the nearest to {bridge.height:.4g} m that is covered)" * bridge.extrapolated
        piers = f"{bridge.height_used:.4g} m {jacketed}piers{nearest}"
    return f"a typical Japanese bridge of {age} with {piers}"


def _range(low: float, high: float) -> str:
    """Nothing where its ends read the same."""
    least, most = coarse_percent(low), coarse_percent(high)
    return f"range {least} to {most}" * (least != most)


def _chance(found: RoadLookup, place: int) -> str:
    low, high = found.band
    between = _range(low[place], high[place])
    return coarse_percent(found.exceedance[place]) + f" ({between})" * bool(between)


def _dissent(found: RoadLookup) -> str:
    """The chances of closure and collapse by a city's other hazard, where they are far off."""
    other = found.by_other_hazard()
    if other is None or not isinstance(other.query, PlaceQuery):
        return ""
    less, more = sorted(each.exceedance[CLOSED] for each in (found, other))
    if more < max(NOTABLE_RATIO * less, LEAST_COARSE):
        return ""
    chances = " and ".join(map(coarse_percent, other.exceedance[CLOSED:]))
    return f" By {SOURCE_WORDS[other.query.source]} these are {chances}."


def sentence(found: RoadLookup) -> str:
    query, exceedance = found.query, found.exceedance
    unfelt = query.unit == "gal" and 0 < query.intensity < UNFELT
    doubt = " (too weak to feel; was g meant?)" * unfelt
    state, comma, danger = outlook(road_chances(states_of(exceedance))).lower().partition(",")
    if isinstance(query, PlaceQuery):
        state += " throughout" if state.endswith("open") else " at some time"
    dissent = _dissent(found)
    collapse = f"; that it collapses, {coarse_percent(exceedance[COLLAPSED])}"
    other = f" That of {words.damage(query)} is {_chance(found, query.place)}."
    return (
        f"{words.under(query, opening=True)}{doubt}, {subject(found.bridge)} is {state}"
        f"{comma}{danger}. The chance that it is closed or collapses is {_chance(found, CLOSED)}"
        f"{collapse * bool(dissent or exceedance[CLOSED] >= LEAST_COARSE)}.{dissent}"
    ) + other * (query.place != CLOSED)


def _headline(key: str, label: str, chance: float, detail: str, meaning: str) -> Headline:
    better: Literal["higher", "lower"] = "higher" if key == "open" else "lower"
    shown = coarse_percent(chance)
    return Headline(f"{key}_probability", label, 100 * chance, shown, "%", detail, meaning, better)


def _formula(found: RoadLookup) -> Headline:
    label, formula = "h-θ formula: closed or collapses", found.formula
    if formula is None:
        key = "formula_closure_probability"
        return Headline(key, label, None, "Not covered", "%", "", found.no_formula, "lower")
    return _headline(
        "formula_closure",
        label,
        float(found.query.exceedance(formula.curves)[CLOSED]),
        f"θ = {formula.strength.theta:.2f}"
        + ", outside the formula's range" * formula.extrapolated,
        f"Karim and Yamazaki's chance of extensive damage or worse. {formula.strength.basis}",
    )


def _headlines(found: RoadLookup) -> tuple[Headline, ...]:
    """The first three add up to 100%."""
    exceedance, (low, high), (chance, least, most) = found.exceedance, found.band, found.stays_open
    meaning = f"{RANGE} {words.class_span(found.query)}" if found.extremes else ""
    return (
        _headline(
            "open",
            "Stays open",
            chance,
            _range(least, most),
            f"Its damage is slight or none. {meaning}".strip(),
        ),
        _headline(
            "restricted",
            "Restricted",
            float(exceedance[RESTRICTED] - exceedance[CLOSED]),
            "in use during repairs",
            "Moderate damage, such as spalled concrete or a broken bearing.",
        ),
        _headline(
            "closure",
            "Closed or collapses",
            float(exceedance[CLOSED]),
            _range(low[CLOSED], high[CLOSED]),
            f"Extensive or complete damage. {meaning}".strip(),
        ),
        *([_formula(found)] if found.extremes else []),
    )


def _otherwise(found: RoadLookup) -> str:
    """The same question in the other measures of shaking, or by the place's other hazard."""
    query = found.query
    if isinstance(query, PlaceQuery):
        if not (other := found.by_other_hazard()):
            return ""
        usual = query.source == "national"
        return (
            f"By {SOURCE_WORDS['city' if usual else 'national']}"
            f"{', which the Overview and the screening start from,' * usual} the chance that it is "
            f"closed or collapses is {coarse_percent(other.exceedance[CLOSED])}."
        )
    pga, pgv = found.as_damaging("PGA"), found.as_damaging("PGV")
    intensity = float(jma_scale.intensity_of(pgv))
    if not jma_scale.bounds("4")[0] <= intensity <= jma_scale.TOP:
        return ""
    alike = {
        f"{number(pga / GAL, 2)} gal PGA": query.measure != "PGA",
        f"{number(pgv / CM, 2)} cm/s PGV": query.measure != "PGV"
        or isinstance(query, IntensityQuery),
        f"intensity {jma_scale.class_of(intensity)}": not isinstance(query, IntensityQuery),
    }
    return (
        f"For such a bridge this shaking is like {' or '.join(filter(alike.get, alike))}. The "
        "chances differ somewhat by measure, since earthquakes of one PGA vary in PGV."
    )


def notes(found: RoadLookup) -> tuple[str, ...]:
    """What a reader needs beside the answer, a paragraph each."""
    bridge = found.bridge
    if not isinstance(bridge, TypicalBridge):
        return (found.scope,)
    leanings = {
        KOBE: bridge.may_be_brittle,
        RUBBER: bridge.modern,
        SQUAT: (bridge.height or SQUAT_M) < SQUAT_M and bridge.may_be_brittle,
    }
    piers = " ".join([found.scope, *filter(leanings.get, leanings)])
    return tuple(filter(None, [piers, _otherwise(found), FORMULA * bool(found.formula)]))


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
    aside = " ".join(notes(found))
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
