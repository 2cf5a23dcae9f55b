"""The Fragility page's tabs."""

from collections.abc import Callable, Mapping
from functools import partial

import streamlit as st

from engine.errors import InputError
from engine.formats.fragility_export import COMPONENT, FORMATS, Export
from engine.risk.damage import RANKS
from engine.risk.fragility import MEASURE_NAMES, Curves, Query
from engine.risk.fragility_eras import ERAS
from engine.risk.fragility_fit import CONFIDENCE
from engine.risk.fragility_lookup import SCOPE, era_strength
from engine.studies.fragility import FragilityResult, alternatives, difference
from engine.studies.fragility.lookup import LookupResult, query_of
from engine.studies.fragility.regression import LEVELS, regressions
from engine.studies.fragility.simulation import damage_of
from ui import inputs, layout, text
from ui.studies.fragility import detail_charts as charts, tables, words
from ui.studies.fragility.charts import simulated as simulated_chart
from ui.studies.fragility.family_views import own_formula


def _say(*sentences: str) -> None:
    st.markdown(text.markdown(" ".join(sentences)))


def _note(*sentences: str) -> None:
    st.caption(text.markdown(" ".join(sentences)))


def _compared(query: Query, bridges: Mapping[str, Curves], key: str) -> None:
    layout.chart(charts.one_rank(query, bridges), key)
    layout.table(tables.bridge_rows(query, bridges), f"{key}-medians")


def downloads(export: Export, prefix: str) -> None:
    refusals = []
    with st.container(horizontal=True):
        for form in FORMATS.values():
            try:
                content = form.write(export)
            except InputError as error:
                refusals.append(str(error))
            else:
                layout.download(form.title, partial(bytes, content), f"{prefix}-{form.file_name}")
    layout.warnings([*refusals, *export.cautions])


UNITS_NOTE = (
    "The CSV file has medians in gal or cm/s. OpenQuake's has the arithmetic mean and standard "
    "deviation, and pelicun's the median and dispersion, both in g or cm/s. " + COMPONENT
)


def lookup_numbers(result: LookupResult) -> None:
    lookup = result.lookup
    layout.table(tables.lookup_rows(lookup), "fragility-lookup")
    _note(
        f"At {words.shaking(lookup.query)}. The range and the chart's bands come from the "
        f"{lookup.formula.band_cause}; they are not the whole uncertainty.",
        SCOPE,
    )


def lookup_map(result: LookupResult) -> None:
    query = result.lookup.query
    _say(f"The chance of {words.damage(query)} at {words.shaking(query)}, for other piers.")
    layout.chart(charts.probability_map(result.lookup), "fragility-map")
    _note("Outside the dashed box the formula is extrapolated; where blank, it gives no curves.")


def lookup_theta(result: LookupResult) -> None:
    lookup = result.lookup
    height, query = lookup.strength.height, lookup.query
    _say(
        "The over-strength ratio θ is a pier's lateral strength over the strength that the 1996 "
        "code asks of it, given its weight, period and ductility. At 1 it just meets the code.",
        lookup.strength.basis,
    )
    _say(f"The typical pier of each design code, {height:.4g} m high:")
    typical = {era: era_strength(era, height).theta for era in ERAS}
    bridges = {
        f"{era} code, θ = {theta:.2f}": lookup.formula.estimate(height, theta).curves
        for era, theta in typical.items()
    }
    _compared(query, bridges, "fragility-lookup-eras")
    _note(
        "Each θ comes from Pierscope's section analysis of the paper's Table I; the method note "
        f"gives the assumptions. The formula holds for θ of {lookup.formula.thetas[0]:.2g} to "
        f"{lookup.formula.thetas[1]:.2g}, and is extrapolated beyond."
    )


def lookup_export(result: LookupResult) -> None:
    downloads(result.export, "lookup")
    _note(UNITS_NOTE)


def numbers(result: FragilityResult) -> None:
    query, curves = result.query, result.best_curves(result.scenario.fragility.measure)
    rows = tables.state_rows(curves, query, result.best_band(query.intensity))
    layout.table(rows, "fragility-assessed")
    _note(f"At {words.shaking(query)}. The range covers sampling alone.")
    if result.risk:
        papers = {"The paper's simulation": result.simulation.curves}
        papers |= {"The h-θ formula": result.simplified} if result.lookup else {}
        layout.table(
            tables.bridge_rows(query, {"The assessment": curves} | papers), "fragility-all"
        )


def simulation(result: FragilityResult) -> None:
    fit, query = result.simulation.fit, result.query
    layout.chart(simulated_chart(result), "fragility-simulation")
    rows = tables.state_rows(fit.curves, query, fit.band(query.intensity))
    counts = ["", *(f"{count} of {len(fit.intensities)}" for count in fit.reached)]
    layout.table(
        [row | {"Records reaching it": n} for row, n in zip(rows, counts, strict=True)],
        "fragility-simulated",
    )
    _note(
        f"At {words.shaking(query)}. The range is the {CONFIDENCE:.0%} confidence interval for "
        f"this number of records. The pier has a period of {result.pier.period:.2f} s, yields at "
        f"{result.pier.yield_coefficient:.2f} of its weight and has an ultimate ductility of "
        f"{result.pier.ultimate_ductility:.1f}."
    )


def formula(result: FragilityResult) -> None:
    if not result.lookup:
        _say(result.formula_refusal)
        return
    _say(difference.size_of_difference(result), "They differ for these reasons:")
    reasons = difference.reasons(result, result.lookup)
    st.markdown("\n".join(f"- {text.markdown(reason)}" for reason in reasons))
    bridges = {"Simulated": result.simulation.curves, "h-θ formula": result.simplified}
    _compared(result.query, bridges, "fragility-formula")


def hazus(result: FragilityResult) -> None:
    _say(
        "This bridge beside the single-column classes of Hazus, the United States' loss model, in "
        "its measure of shaking. A Hazus class stands for many whole bridges, so its curve is "
        "usually flatter than one pier's."
    )
    bridges = {"This bridge": result.best_curves("Sa1"), **alternatives.hazus_classes()}
    _compared(query_of(result.scenario.fragility, "Sa1"), bridges, "fragility-hazus")


def records(result: FragilityResult) -> None:
    left, right = st.columns(2)
    with left:
        _say("Each grey line is one record in the paper's simulation, scaled up to complete.")
        layout.chart(charts.record_curves(result), "fragility-records")
    with right:
        _say("On probability paper, points that follow their line are lognormal.")
        layout.chart(charts.probability_paper(result), "fragility-paper")
    if len(result.suite.records) > charts.MOST_RECORD_CURVES:
        _note(f"Lines are drawn for the first {charts.MOST_RECORD_CURVES} records.")
    query, simulation = result.query, result.simulation
    rows = [
        {"Record": record.name, f"Unscaled ({query.unit})": own}
        | {f"{rank.capitalize()} ({query.unit})": x for rank, x in zip(RANKS, first, strict=True)}
        for record, own, first in zip(
            result.suite.records,
            query.shown(simulation.unscaled),
            query.shown(simulation.fit.intensities),
            strict=True,
        )
    ]
    shown = st.column_config.NumberColumn(format="%.4g")
    layout.table(rows, "fragility-crossings", column_config=dict.fromkeys(list(rows[0])[1:], shown))


def eras(result: FragilityResult) -> None:
    with st.spinner("Simulating four piers…"):
        found = alternatives.design_eras(result)
    _say(
        f"The paper's typical pier for each design code, {found[0].pier.height:.3g} m high, on "
        f"{result.suite.label}."
    )
    simulated = {f"{each.era} code, θ = {each.theta:.2f}": each.simulated for each in found}
    by_formula = {f"{each.era} code, by the formula": each.simplified for each in found}
    layout.chart(
        charts.one_rank(
            result.query, simulated | {"This bridge, simulated": result.simulation.curves}
        ),
        "fragility-eras",
    )
    rows = tables.bridge_rows(result.query, simulated | (by_formula if result.lookup else {}))
    layout.table(rows, "fragility-eras-medians")
    if brittle := [each.era for each in found if each.pier.failure_mode != "flexure"]:
        _note(
            f"By the code, the {' and '.join(brittle)} design would fail in shear first. As in the "
            "paper, these curves are for bending alone."
        )


def isolation(result: FragilityResult) -> None:
    inputs.grid(["isolator.yield_coefficient", "isolator.period_s", "isolator.post_yield"])
    with st.spinner("Simulating the isolated bridge…"):
        found = alternatives.isolation(result)
    _say(
        f"Lead-rubber bearings lengthen the period from {found.fixed_period:.2f} s to "
        f"{found.isolated_period:.2f} s once the lead yields. The paper's curves are for the pier "
        f"alone: at {words.shaking(result.query)} the bearings must also allow a median travel of "
        f"{text.number(found.travel, 2)} m."
    )
    bridges = {"Not isolated": found.fixed, "Isolated": found.isolated}
    _compared(result.query, bridges, "fragility-isolation")
    _note("The paper's bearing has a yield force of 0.05 g, a period of 0.9 s and a ratio of 0.1.")


def damage_index(result: FragilityResult) -> None:
    found = regressions(result.model, result.suite.records, damage_of(result.scenario.fragility))
    named = {law: " and ".join(MEASURE_NAMES[m] for m in law.measures) for law in found.laws}
    single = next(law for law in found.laws if len(law.measures) == 1)
    _say(
        f"Of single measures, {named[single]} predicts this pier's damage index best "
        f"(R² = {single.r_squared:.2f}); of pairs, {named[found.laws[0]]} "
        f"(R² = {found.laws[0].r_squared:.2f})."
    )
    left, right = st.columns([3, 2])
    with left:
        layout.chart(charts.damage_regression(found, result), "fragility-regression")
    rows = [
        {"x and z": name, "a": text.number(law.factor)}
        | dict.fromkeys("bc", "")
        | {letter: f"{power:.3f}" for letter, power in zip("bc", law.exponents, strict=False)}
        | {"R²": f"{law.r_squared:.3f}"}
        for law, name in named.items()
    ]
    with right:
        layout.table(rows, "fragility-power-laws")
    _note(
        f"Damage index = a·xᵇ or a·xᵇ·zᶜ, with x and z in gal or cm/s. Every record is run at the "
        f"same {LEVELS} levels of PGA, up to the median for complete damage."
    )


def export(result: FragilityResult) -> None:
    titles = {
        "assessment": "The assessment's curves",
        "simulated": "The paper's simulation",
        "simplified": "The h-θ formula's curves",
    }
    for source, curves in result.exports.items():
        st.markdown(f"**{titles[source]}**")
        downloads(curves, source)
    _note(UNITS_NOTE)


LOOKUP_TABS: dict[str, Callable[[LookupResult], None]] = {
    "Numbers": lookup_numbers,
    "Map of h and θ": lookup_map,
    "Where θ comes from": lookup_theta,
    "Your own formula": lambda result: own_formula(result.scenario),
    "Export": lookup_export,
}
SIMULATED_TABS: dict[str, Callable[[FragilityResult], None]] = {
    "Numbers": numbers,
    "The paper's simulation": simulation,
    "Why the formula differs": formula,
    "Each record": records,
    "Design eras": eras,
    "Isolation": isolation,
    "Hazus": hazus,
    "Best measure": damage_index,
    "Your own formula": lambda result: own_formula(result.scenario),
    "Export": export,
}
