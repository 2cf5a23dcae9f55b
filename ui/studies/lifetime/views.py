"""The Lifetime page's controls, and its views of the results."""

import math

import streamlit as st

from engine.risk import damage_indices as indices
from engine.risk.damage_indices import MODES, OBSERVED_BOUNDARY
from engine.risk.hazard import CAUTIONS
from engine.scenario.lifetime import LONGEST_LIFE
from engine.scenario.loss import Loss
from engine.studies.assessment.risk import Risk
from engine.studies.lifetime import LifetimeResult
from engine.studies.lifetime.costs import by_policy
from engine.studies.lifetime.mechanical import MechanicalPier
from engine.studies.lifetime.outlook import select
from engine.studies.lifetime.plan import plan
from engine.units import MM
from ui import inputs, layout, state, text
from ui.studies.assessment.tables import days_closed
from ui.studies.lifetime import charts, city_charts
from ui.studies.lifetime.charts import MODE_WORDS, STATE_LABELS

NEGLIGIBLE_INDEX = 0.01
BOTH_HAZARDS = (
    "The curves of 1997 rest on past earthquakes alone. The national map counts known faults; its "
    "values are second-hand, for one point in each city, and lack Sapporo."
)
ONE_HAZARD = (
    "The chain ranks only the curves in its own measure: those of 1997 for PGA, and the national "
    "map's second-hand ones for PGV. The assessment's losses, in the Cost tab, rank both."
)


def say(words: str) -> None:
    st.markdown(text.markdown(words))


def controls() -> None:
    hazard = state.scenario().lifetime.hazard
    inputs.field("lifetime.hazard.source", only=() if hazard.levels else ("city", "national"))
    if hazard.source == "own":
        st.caption("The choice of city does not change this curve.")
    else:
        inputs.field("site.city")
    for name in ("years", "indices", "shown", "repair"):
        inputs.field(f"lifetime.{name}")
    if state.scenario().lifetime.repair:
        st.caption("The pier is sound between earthquakes. The chart gives the worst it has seen.")


def more_controls() -> None:
    fine = ["bands_per_decade", "samples"] * (state.scenario().lifetime.bands == "fine")
    inputs.grid([f"lifetime.{name}" for name in ("direction", "ultimate_index", "bands", *fine)])


def cities(result: LifetimeResult) -> None:
    layout.chart(city_charts.cities(result), "cities")
    st.caption(
        text.markdown(
            " ".join((BOTH_HAZARDS if result.ranking else ONE_HAZARD, *CAUTIONS.values()))
        )
    )
    if result.ranking:
        layout.expander("Repairs in each city", lambda: _city_table(result), "city-risks")


def _city_table(result: LifetimeResult) -> None:
    life, currency = text.counted(result.outlook.life, "year"), result.inputs.loss.currency
    sources = {"PGA": "city", "PGV": "national"}
    chained = {
        (
            "own"
            if city.hazard == result.outlook.hazard and result.inputs.hazard.source == "own"
            else sources[city.hazard.measure],
            city.hazard.name,
        ): text.percent(select(city.final, result.inputs.shown)[-1])
        for city in result.cities
    }
    rows = [
        {
            "Site": place.name,
            "Hazard": city_charts.SOURCES[source][0],
            f"Closed or collapsed in {life}": text.percent(exposure.closed),
            f"Repairs a year ({currency})": text.number(exposure.annual_loss, 2),
            "The pier in state V, by the chain": chained.get((source, place.name), "–"),
        }
        for place in result.ranking
        for source, exposure in place.by_source.items()
    ]
    layout.table(rows, "city-risks", height="content")


def _which_first(result: LifetimeResult) -> str:
    ratio, asked = result.strength_ratio, result.inputs
    bending, shear = (text.number(float(indices.ductility_at(m, 1.0, ratio))) for m in MODES)
    needed = result.required_strength_ratio
    doubt = (
        f" Among the paper's own piers, shear came first below about λ = {OBSERVED_BOUNDARY}."
        * (result.first_to_ultimate == "flexure" and ratio < OBSERVED_BOUNDARY)
    )
    return (
        f"The shear strength is λ = {ratio:.2f} times the bending strength, so "
        f"{MODE_WORDS[result.first_to_ultimate].lower()} reaches 1 first: bending at a ductility "
        f"of {bending}, shear at {shear}.{doubt} A shear index of at most "
        f"{asked.target_shear_index:g} at a ductility of {asked.target_ductility:g} needs "
        f"λ = {needed:.2f}, which this pier {'has' if ratio >= needed else 'lacks'}."
    )


def _mechanics(pier: MechanicalPier) -> str:
    median = pier.resistance()
    yields, buckles, ends = (
        f"{text.number(float(sway) / MM)} mm"
        for sway in (median.yield_sway, median.buckling_sway, pier.ultimate_sway)
    )
    if pier.first_to_ultimate == "shear":
        ending = f"Its hoops give out at {ends}, before its bars would buckle at {buckles}."
    else:
        shear = text.number(float(median.shear_index(median.buckling_sway)), 2)
        ending = f"Its bars buckle at {buckles}, with the shear index at {shear}."
    return (
        f"The median pier reaches its strength at a sway of {yields}. {ending} Each simulated "
        "pier has strengths and limits of its own, so both modes may occur."
    )


def damage_indices(result: LifetimeResult) -> None:
    names = ["index_limit"]
    if isinstance(pier := result.outlook.pier, MechanicalPier):
        say(_mechanics(pier))
        chart = charts.indices_against_sway(pier)
    else:
        say(_which_first(result))
        chart = charts.indices_against_ductility(result)
        names = ["target_shear_index", "target_ductility", "shear_strength", *names]
    inputs.grid([f"lifetime.{name}" for name in names], 4)
    left, right = st.columns(2)
    with left:
        layout.chart(chart, "indices")
    with right:
        layout.chart(charts.expected_indices(result), "expected-indices")
    last = f"Not in {LONGEST_LIFE:,} years"
    rows = [
        {f"After {text.counted(result.outlook.life, 'year')}": MODE_WORDS[mode]}
        | dict(zip(STATE_LABELS, map(text.percent, result.final(mode)), strict=True))
        | {
            "Expected index": text.number(result.expected_index(mode)[result.outlook.life], 2),
            "Limit passed": f"In year {year}" if (year := result.limit_year(mode)) else last,
        }
        for mode in MODES
    ]
    layout.table(rows, "final-states")


def equal_earthquake(result: LifetimeResult) -> None:
    hazard, life = result.outlook.hazard, result.outlook.life
    for mode in MODES:
        single, words = result.equivalence(mode), MODE_WORDS[mode].lower()
        period = single.return_periods[life - 1]
        index = result.expected_index(mode)[life]
        aside = f" That damage is negligible (an expected index of {text.number(index, 2)})."
        say(
            f"In {words}, {text.counted(life, 'year')} do as much damage as one earthquake of "
            f"{hazard.in_words(single.levels[life - 1])}, which comes once in "
            f"{text.number(period)} years: R/T = {text.number(period / life, 2)}."
            f"{aside * bool(index < NEGLIGIBLE_INDEX)}"
            if math.isfinite(period)
            else f"In {words}, no simulated earthquake matches the damage of its life."
        )
    level, multiplier = float(hazard.level(life)), hazard.doubling_multiplier(life)
    if level > 0 and math.isfinite(multiplier):
        say(
            f"The paper's rule is to design for twice the {life}-year shaking: here "
            f"{hazard.in_words(2 * level)}, with R/T = {text.number(multiplier)}. The rule "
            "covers the pier where its curve lies below that line."
        )
    layout.chart(charts.return_period_ratios(result), "return-period-ratio")


def retrofit_timing(result: LifetimeResult) -> None:
    inputs.grid([f"lifetime.plan.{name}" for name in ("option", "year", "programme_years")])
    with st.spinner("Computing…"):
        planned = plan(result.scenario, result.suite)
    for column, mode in zip(st.columns(2), MODES, strict=True):
        with column:
            layout.chart(charts.timings(result, planned, mode), f"retrofit-timing-{mode}")
    rows = []
    for timing in planned.timings:
        final = timing.states[planned.life]
        rows.append(
            {f"After {text.counted(planned.life, 'year')}": timing.label}
            | {"Ultimate state": text.percent(select(final, "worse")[-1])}
            | {
                f"Expected {MODE_WORDS[mode].lower()} index": text.number(
                    float(select(final, mode) @ result.values), 2
                )
                for mode in MODES
            }
        )
    layout.table(rows, "retrofit-timing")
    st.caption(
        "Every line starts from the bridge as built. A retrofit does not undo earlier damage. "
        "The stock's line is the mean over piers like this one."
    )


def _assessed_cost(result: LifetimeResult, risk: Risk) -> None:
    currency, life = result.inputs.loss.currency, text.counted(result.outlook.life, "year")
    row = {
        f"Repairs a year ({currency})": text.number(result.costs.annual_loss, 2),
        f"Days closed in {life}": days_closed(risk),
        f"Repairs and closures, discounted ({currency})": text.number(
            result.costs.discounted[-1], 2
        ),
    }
    layout.table([row], "lifetime-costs")
    chart = charts.discounted_costs({"Repairs and closures": result.costs}, currency)
    layout.chart(chart, "discounted-cost")
    st.caption(
        "These are the assessment's: the whole bridge in both directions, repaired after each "
        "earthquake. The price of a day closed is set on the Retrofit page."
    )


def _chain_cost(result: LifetimeResult) -> None:
    names, currency = ("Never repaired", "Repaired each time"), result.inputs.loss.currency
    policies = dict(zip(names, by_policy(result.outlook, result.inputs.loss), strict=True))
    rows = [
        {
            "Policy": name,
            f"The chain's loss a year ({currency})": text.number(costs.annual_loss),
            f"Discounted over {result.outlook.life} years ({currency})": text.number(
                costs.discounted[-1]
            ),
            "Closure a year (days)": text.number(costs.annual_days_closed),
        }
        for name, costs in policies.items()
    ]
    layout.table(rows, "lifetime-costs")
    layout.chart(charts.discounted_costs(policies, currency), "discounted-cost")
    st.caption(
        "States II to V are priced as slight, moderate, extensive and complete damage. A pier that "
        "is never repaired loses each part of its value only once."
    )


def cost(result: LifetimeResult) -> None:
    if result.risk:
        _assessed_cost(result, result.risk)
    else:
        _chain_cost(result)
    keys = [f"lifetime.loss.{name}" for name in Loss.model_fields]
    inputs.grid([*keys[:3], "lifetime.consequences"], 4)
    inputs.grid(keys[3:], 4)
