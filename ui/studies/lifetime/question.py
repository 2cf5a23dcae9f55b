"""The lifetime study's answer: the state that the pier will be in."""

from engine.risk.fragility import MEASURE_NAMES
from engine.risk.hazard import place_words, provenance
from engine.scenario.lifetime import LONGEST_LIFE
from engine.studies import lifetime
from engine.studies.lifetime import LifetimeResult
from ui import text
from ui.question import Headline, Question, Summary
from ui.studies.assessment.question import annual_loss
from ui.studies.lifetime import charts

LONGEST_SITE_NAME = 30
ULTIMATE_WORDS = {"flexure": "bars bulging in bending", "shear": "hoops yielding in shear"}


def _sentence(result: LifetimeResult) -> str:
    outlook, final = result.outlook, result.final("worse")
    name = outlook.hazard.name[:LONGEST_SITE_NAME]
    place = place_words(result.scenario, f"at {name}")
    span = f"{text.counted(outlook.life, 'year')} {place}"
    opening = (
        f"Over {span}, repaired each time"
        if outlook.repair
        else f"After {span}{',' * place.endswith('map')} unrepaired"
    )
    rest = f"the chance that it stays in state I, the lightest, is {text.percent(final[0])}"
    if outlook.repair:
        rest = f"it needs {text.number(outlook.repairs, 2)} repairs on average"
    if final[-1] == 0:
        return f"{opening}, no simulated earthquake takes the pier to its ultimate state; {rest}."
    return (
        f"{opening}, the chance that the pier reaches its ultimate state "
        f"({ULTIMATE_WORDS[result.first_to_ultimate]}) is {text.percent(final[-1])}, or "
        f"{text.one_in(final[-1])}; {rest}."
    )


def _headlines(result: LifetimeResult) -> tuple[Headline, ...]:
    final, interval, inputs = result.final("worse"), result.interval("worse"), result.inputs
    ultimate, damaged = float(final[-1]), float(final[1:].sum())
    spread = (
        "scatter unknown" if interval is None else " to ".join(map(text.percent, interval[:, -1]))
    )
    index, year = float(final @ result.values), result.limit_year("worse")
    limit = f"{inputs.index_limit:g}"
    passed = (
        f"passes {limit} in year {year}" if year else f"under {limit} for {LONGEST_LIFE:,} years"
    )
    return (
        Headline(
            "ultimate",
            f"Ultimate state in {text.counted(inputs.years, 'year')}",
            100 * ultimate,
            text.percent(ultimate),
            "%",
            f"{text.one_in(ultimate)}; {spread}" if ultimate else "never reached in the samples",
            "A damage index of 1: the bars bulge or the hoops yield. It need not mean collapse. "
            "The range is a 95% interval from the choice of motions alone.",
            "lower",
        ),
        Headline(
            "damaged",
            "State II or worse",
            100 * damaged,
            text.percent(damaged),
            "%",
            text.one_in(damaged) if damaged else "never reached in the samples",
            "A damage index of 0.25 or more, in bending or in shear.",
            "lower",
        ),
        Headline(
            "expected_index",
            "Expected damage index",
            index,
            text.number(index, 2),
            "",
            passed,
            "The mean of the worse index at the end of life: 0 is sound and 1 is ultimate. Any "
            f"index past 1 counts as {inputs.ultimate_index:g}, however far past it is.",
            "lower",
        ),
        _loss(result),
    )


def _loss(result: LifetimeResult) -> Headline:
    if result.risk:
        return annual_loss(result.risk)
    loss, prices = result.costs.annual_loss, result.inputs.loss
    return Headline(
        "annual_loss",
        "The chain's loss a year",
        loss,
        text.number(loss, 2),
        prices.currency,
        f"of a replacement cost of {prices.replacement_cost:,.10g}",
        "The pier's states in one direction, priced. Set the prices in the Cost tab.",
        "lower",
    )


def _indices_assumed(result: LifetimeResult) -> tuple[str, ...]:
    if result.outlook.is_mechanical:
        return (
            "The pier, its scatter and its failing spring are the assessment's, with P-Δ. It keeps "
            "its lean, softness and wear; bearings are reset after each earthquake.",
            "Eq 2 is the sway over that at bar buckling, and eq 3 the shear left to the hoops over "
            "what they can take. The paper's own models give its piers much higher indices.",
        )
    return (
        "Damage follows from the peak ductility alone (eq 6 and 7), whatever the pier's own "
        "ultimate ductility. P-Δ is left out.",
        f"λ = {result.strength_ratio:.2f} uses the {result.inputs.shear_strength} shear strength. "
        "On the paper's own piers, eq 7 then gives much less shear damage than its detailed "
        "analyses.",
        "Shear damage does not weaken the spring, as it does in the paper. For a pier with few "
        "hoops, the paper finds several times our lifetime damage.",
    )


def _assumptions(result: LifetimeResult) -> tuple[str, ...]:
    inputs = result.inputs
    return (
        *provenance(result.scenario),
        f"Every earthquake is one of the {result.suite.label}, scaled to its "
        f"{MEASURE_NAMES[result.outlook.hazard.measure]} at the surface.",
        "The pier is undamaged today, and does not age.",
        *_indices_assumed(result),
        f"In the expected index, state I counts as 0 and state V as {inputs.ultimate_index:g}.",
        "The losses and the cities' ranking are the assessment's, for the whole bridge with a "
        "repair after each earthquake."
        if result.risk
        else "States II to V are priced as slight to complete damage. A pier in state V for "
        "bending can often be mended, so the losses lean high.",
    )


def _aside(result: LifetimeResult) -> str:
    if not result.risk:
        return ""
    way = "along" if result.inputs.direction == "longitudinal" else "across"
    return (
        f"That is the pier alone, shaken {way} the bridge. With its bearings, its seat and both "
        f"directions, the assessment gives a {text.percent(result.risk.life.closed)} chance that "
        "an earthquake closes the bridge."
    )


def summarise(result: LifetimeResult) -> Summary:
    return Summary(
        _sentence(result), _headlines(result), result.warnings, _assumptions(result), _aside(result)
    )


QUESTION = Question(
    "lifetime",
    "What state will it be in after 100 years here, or in another city?",
    lifetime.run,
    summarise,
    charts.states_over_time,
    charts.overlay,
    main_table=("flexure", "shear", "worse"),
)
