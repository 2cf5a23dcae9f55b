"""The wording that the lookup, the simulation and the command line share."""

import math
from typing import TYPE_CHECKING

from engine.risk.damage import STATES, states_of
from engine.risk.fragility import MEASURE_NAMES, Curves, Query
from engine.risk.fragility_lookup import SCOPE, Lookup
from engine.risk.fragility_queries import IntensityQuery, PlaceQuery
from engine.risk.hazard import SOURCE_WORDS
from engine.wording import NOT_DETERMINED
from ui import text
from ui.question import Headline, Summary

if TYPE_CHECKING:
    from engine.studies.fragility.family import MeasureFit

Interval = tuple[float, float]


def amount(query: Query, intensity: float) -> str:
    """An intensity in the query's unit."""
    if math.isnan(intensity):
        return NOT_DETERMINED
    return f"{text.number(float(query.shown(intensity)))} {query.unit}"


def span(query: Query, low: float, high: float) -> str:
    return f"{text.number(float(query.shown(low)))} to {amount(query, high)}"


def shaking(query: Query) -> str:
    """The asked shaking, as it was typed."""
    if isinstance(query, IntensityQuery):
        return f"intensity {query.jma.name}"
    if isinstance(query, PlaceQuery):
        name, source = query.hazard.name, SOURCE_WORDS.get(query.source)
        return f"{text.counted(query.years, 'year')} " + (
            f"in {name} by {source}" if source else f"at {name}"
        )
    value = float(query.shown(query.intensity))
    typed = f"{value:,.0f}" if 1000 <= value < 1e9 else f"{value:.4g}"
    return f"{typed} {query.unit} {MEASURE_NAMES[query.measure]}"


def under(query: Query, opening: bool = False) -> str:
    """As "at 600 gal PGA" or "over 50 years in Sendai"."""
    word = "over" if isinstance(query, PlaceQuery) else "at"
    return f"{word.capitalize() if opening else word} {shaking(query)}"


def class_span(query: Query) -> str:
    """What a JMA intensity is taken to be; nothing for any other shaking."""
    if not isinstance(query, IntensityQuery):
        return ""
    low, high = query.jma.pgv_range
    taken = f"Intensity {query.jma.name} is taken as a PGV of {amount(query, query.intensity)}"
    return taken + (f", and the range covers {span(query, low, high)}." if low < high else ".")


def damage(query: Query) -> str:
    return f"{query.rank} damage" + ("" if query.rank == "complete" else " or worse")


def short_damage(query: Query) -> str:
    return "Complete damage" if query.rank == "complete" else f"{query.rank.capitalize()} or worse"


def likeliest(curves: Curves, query: Query) -> tuple[str, float]:
    """The most probable state, and its probability."""
    probabilities = states_of(query.exceedance(curves))
    return STATES[int(probabilities.argmax())], float(probabilities.max())


def known(value: float) -> float | None:
    return None if math.isnan(value) else float(value)


def chance_headline(curves: Curves, query: Query, band: Interval, meaning: str) -> Headline:
    probability = float(query.exceedance(curves)[query.place])
    low, high = map(text.percent, band)
    return Headline(
        "damage_probability",
        f"{short_damage(query)} {under(query)}",
        known(100 * probability),
        text.percent(probability),
        "%",
        "" if low == high else f"{low} to {high}",
        meaning,
        "lower",
    )


def inverse_headline(curves: Curves, query: Query, detail: str, meaning: str = "") -> Headline:
    intensity = float(curves.intensity_for(query.chance)[query.place])
    asked = f"{100 * query.chance:g}% chance"
    return Headline(
        "shaking_at_chance",
        f"Shaking for a {asked}",
        known(float(query.shown(intensity))),
        amount(query, intensity),
        query.unit,
        detail,
        f"The shaking that gives a {asked} of {damage(query)}. {meaning}".strip(),
        "higher",
    )


def lookup_summary(lookup: Lookup) -> Summary:
    query, curves, strength, place = (
        lookup.query,
        lookup.curves,
        lookup.strength,
        lookup.query.place,
    )
    state, state_chance = likeliest(curves, query)
    chance = float(query.exceedance(curves)[place])
    sentence = (
        f"{under(query, opening=True)}, a pier {strength.height:.4g} m high with "
        f"θ = {strength.theta:.3g} most likely has {state.replace('none', 'no')} damage; its "
        f"chance of {damage(query)} is {text.percent_and_odds(chance)}"
        f"{', by extrapolation' if lookup.extrapolated else ''}."
    )
    band = f"The range below it comes from the {lookup.formula.band_cause}."
    least, most = (float(edge[place]) for edge in lookup.asked_band)
    weakest, strongest = (float(edge[place]) for edge in lookup.intensity_band(query.chance))
    headlines = (
        chance_headline(curves, query, (least, most), f"{band} {class_span(query)}".strip()),
        Headline(
            "likeliest_state",
            "Most likely damage",
            None,
            state.capitalize(),
            "",
            text.percent_and_odds(state_chance),
            "The most probable of the five states, from none to complete.",
        ),
        inverse_headline(curves, query, span(query, weakest, strongest), band),
        Headline(
            "theta",
            "Over-strength ratio θ",
            strength.theta,
            f"{strength.theta:.2f}",
            "",
            strength.source,
            strength.basis,
            "higher",
        ),
    )
    assumptions = (strength.basis, f"The coefficients are {lookup.formula.basis}.", SCOPE)
    return Summary(sentence, headlines, lookup.warnings, assumptions)


def refit_sentence(fit: "MeasureFit") -> str:
    formula, errors = fit.formula, fit.median_errors
    return (
        f"Fitted to {formula.basis}, the formula typically misses the "
        f"{MEASURE_NAMES[formula.measure]} medians of a pier left out of the fit by "
        f"{errors.min():.1%} to {errors.max():.1%}, and its dispersions by up to "
        f"{max(formula.dispersion_error):.3f}."
    )
