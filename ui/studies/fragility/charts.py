"""The main fragility chart: four curves, and the five states at the asked shaking."""

from typing import Any

import numpy as np
import plotly.graph_objects as go

from engine.arrays import FloatArray
from engine.errors import InputError
from engine.risk.damage import RANKS, STATES, states_of
from engine.risk.fragility import MEASURE_NAMES, UNIT_SIZES, Curves, Query
from engine.risk.fragility_fit import CONFIDENCE
from engine.risk.fragility_lookup import Lookup
from engine.studies.fragility import FragilityResult
from engine.studies.fragility.alternatives import hazus_classes
from engine.studies.fragility.lookup import LookupResult
from engine.studies.fragility.simulation import ceiling_of
from ui import text
from ui.charts import base, palette
from ui.studies.fragility import words

POINTS = 121
OBSERVED_EVERY = 6
PERCENT_AXIS = {"range": [-1, 102], "dtick": 25}

Trace = dict[str, Any]


def axis_title(query: Query) -> str:
    return f"{MEASURE_NAMES[query.measure]} ({query.unit})"


def levels_for(query: Query, *landmarks: FloatArray) -> FloatArray:
    """Intensities from zero to past the asked shaking and every finite landmark."""
    known = np.concatenate([np.ravel(values) for values in landmarks])
    reach = max(1.15 * query.intensity, known[np.isfinite(known)].max(initial=0.0))
    return np.linspace(0, reach or 1.0, POINTS)


def reach_of(curves: Curves) -> FloatArray:
    """Where each curve has nearly levelled out, or would crowd the others into a corner."""
    return np.minimum(curves.intensity_for(0.95), 2 * curves.medians)


def rank_line(place: int, width: float = 3) -> dict[str, Any]:
    state = place + 1
    return {"color": palette.DAMAGE[state], "dash": palette.DAMAGE_DASHES[state], "width": width}


def curve(x: FloatArray, probabilities: FloatArray, name: str, **style: Any) -> Trace:
    hover = "%{y:.1f}% at %{x:,.4~g}<extra>%{fullData.name}</extra>"
    return {
        "type": "scatter",
        "mode": "lines",
        "x": x,
        "y": 100 * probabilities,
        "name": name,
        "hovertemplate": hover,
        **style,
    }


def asked_line(query: Query) -> dict[str, Any]:
    """The layout of a vertical line at the asked shaking."""
    x = float(query.shown(query.intensity))
    line = {"color": palette.GREY, "width": 1.5}
    return {"type": "line", "x0": x, "x1": x, "yref": "paper", "y0": 0, "y1": 1, "line": line}


def _bands(x: FloatArray, low: FloatArray, high: FloatArray, name: str) -> list[Trace]:
    return [
        {
            "type": "scatter",
            "mode": "none",
            "fill": "toself",
            "hoverinfo": "skip",
            "x": np.concatenate([x, x[::-1]]),
            "y": 100 * np.concatenate([low[:, place], high[::-1, place]]),
            "fillcolor": palette.faint(palette.DAMAGE[place + 1], 0.17),
            "legendgroup": "band",
            "name": f"{name}, {rank}" if place else name,
            "showlegend": not place,
            "legendrank": 2000,
            "meta": rank,
        }
        for place, rank in enumerate(RANKS)
    ]


def _beside(x: FloatArray, probabilities: FloatArray, name: str) -> list[Trace]:
    """Another source's curves: thin and grey, each with its rank's dash."""
    return [
        curve(
            x,
            probabilities[:, place],
            name if rank == "complete" else f"{name}, {rank}",
            line=rank_line(place, 1.3) | {"color": palette.GREY},
            legendgroup="beside",
            showlegend=rank == "complete",
            legendrank=1500,
            meta=rank,
        )
        for place, rank in enumerate(RANKS)
    ]


def _states(curves: Curves, query: Query) -> Trace:
    probabilities = states_of(query.exceedance(curves))
    return {
        "type": "bar",
        "orientation": "h",
        "xaxis": "x2",
        "yaxis": "y2",
        "showlegend": False,
        "name": f"State {words.under(query)}",
        "x": 100 * np.nan_to_num(probabilities),
        "y": [state.capitalize() for state in STATES],
        "text": ["<0.1%" if 0 < p < 0.001 else text.percent(p) for p in probabilities],
        "textposition": "outside",
        "cliponaxis": False,
        "constraintext": "none",
        "hovertemplate": "%{y}: %{text}<extra></extra>",
        "marker": {"color": palette.DAMAGE},
    }


def _chart(curves: Curves, query: Query, levels: FloatArray, behind: list[Trace]) -> go.Figure:
    x, exceedance = query.shown(levels), curves.exceedance(levels)
    lines = [
        curve(x, exceedance[:, place], rank.capitalize(), line=rank_line(place), meta=rank)
        for place, rank in enumerate(RANKS)
    ]
    chart = base.figure(
        axis_title(query),
        "Chance of this damage or worse (%)",
        xaxis={"domain": [0, 0.68], "range": [0, x[-1]]},
        yaxis=PERCENT_AXIS,
        xaxis2={
            "domain": [0.8, 1],
            "anchor": "y2",
            "range": [0, 140],
            "tickvals": [0, 50, 100],
            "title": {"text": f"{words.under(query, opening=True)} (%)"},
        },
        yaxis2={"anchor": "x2", "autorange": "reversed"},
        shapes=[asked_line(query)],
        legend={"traceorder": "normal"},
        meta={"measure": query.measure, "unit": query.unit, "rank": query.rank},
    )
    return chart.add_traces([*behind, *lines, _states(curves, query)])


def looked_up(result: LookupResult) -> go.Figure:
    return of_lookup(result.lookup)


def of_lookup(lookup: Lookup) -> go.Figure:
    query = lookup.query
    levels = levels_for(query, reach_of(lookup.curves))
    name = "Rounding" if lookup.formula.errors is None else "Fitting error"
    bands = _bands(query.shown(levels), *lookup.band(levels), name)
    return _chart(lookup.curves, query, levels, bands)


def assessed(result: FragilityResult) -> go.Figure:
    """The assessment's four curves, and the paper's two for the asked rank."""
    if not result.risk:
        return simulated(result)
    query, curves = result.query, result.best_curves(result.scenario.fragility.measure)
    levels = levels_for(query, np.minimum(reach_of(curves), 1.2 * curves.medians[-1]))
    x = query.shown(levels)
    behind = [] if result.risk.has_few_records else _bands(x, *result.best_band(levels), "95% band")
    papers = {"Paper's simulation": result.simulation.curves, "Formula": result.simplified}
    behind += [
        curve(
            x,
            theirs.exceedance(levels)[:, query.place],
            f"{name}, {query.rank}",
            line={"color": palette.GREY, "width": 1.5, "dash": dash},
            legendrank=1500,
            meta=query.rank,
        )
        for (name, theirs), dash in zip(papers.items(), ("solid", "dot"), strict=True)
        if theirs.determined[query.place]
    ]
    return _chart(curves, query, levels, behind)


def simulated(result: FragilityResult) -> go.Figure:
    query, fit = result.query, result.simulation.fit
    unfitted = fit.intensities[:, ~fit.curves.determined]
    levels = levels_for(query, reach_of(fit.curves), 1.1 * unfitted)
    x, behind = query.shown(levels), []
    if fit.curves.determined.any():
        behind += _bands(x, *fit.band(levels), f"{CONFIDENCE:.0%} band")
    if result.lookup:
        behind += _beside(x, result.simplified.exceedance(levels), "Formula")
    elif query.measure == "Sa1":
        name, curves = next(iter(hazus_classes().items()))
        behind += _beside(x, curves.exceedance(levels), name.partition(",")[0])
    ceiling = ceiling_of(result.scenario.fragility, result.scenario.fragility.measure)
    counted = levels[levels <= ceiling][OBSERVED_EVERY::OBSERVED_EVERY]
    observed = fit.observed(counted)
    behind += [
        curve(
            query.shown(counted),
            observed[:, place],
            f"Observed, {rank}" if place else "Observed",
            mode="markers",
            legendgroup="observed",
            showlegend=not place,
            legendrank=1200,
            marker={"color": palette.DAMAGE[place + 1], "size": 6, "symbol": place},
            meta=rank,
        )
        for place, rank in enumerate(RANKS)
    ]
    return _chart(fit.curves, query, levels, behind)


def overlay(
    chart: go.Figure, result: FragilityResult | LookupResult, name: str, index: int
) -> None:
    """The pin's curve for the chart's rank, in the chart's measure whatever its own."""
    shown, style = chart.layout.meta, base.pinned_style(name, index)
    x = np.linspace(0, chart.layout.xaxis.range[1], POINTS)
    try:
        in_measure = result.curves_in if isinstance(result, LookupResult) else result.best_curves
        curves = in_measure(shown["measure"])
        exceedance = curves.exceedance(x * UNIT_SIZES[shown["unit"]])[:, RANKS.index(shown["rank"])]
    except InputError:
        exceedance = np.full(POINTS, np.nan)
    note = "no curve" if np.isnan(exceedance).all() else shown["rank"]
    # The other ranks use the pins' colours and dashes, so they fade and a pin's curve has markers.
    for trace in chart.data:
        if trace.meta in RANKS and trace.meta != shown["rank"]:
            trace.opacity = 0.3
    marker = style["marker"] | {"size": 9, "maxdisplayed": 12}
    chart.add_trace(
        curve(
            x,
            exceedance,
            f"{text.chart_label(name)} ({note})",
            mode="lines+markers",
            line=style["line"],
            marker=marker,
            legendrank=3000,
        )
    )
