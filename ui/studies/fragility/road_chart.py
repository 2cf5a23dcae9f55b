"""The lookup's chart: the chance that the road is closed, as the shaking or the years grow."""

from typing import Any, NamedTuple

import numpy as np
import plotly.graph_objects as go

from engine.arrays import FloatArray
from engine.risk import jma_scale
from engine.risk.damage import ordered
from engine.risk.fragility import MEASURE_NAMES, Curves, Query
from engine.risk.fragility_queries import IntensityQuery, PlaceQuery
from engine.risk.hazard_curve import probability_of_rate
from engine.risk.road_lookup import CLOSED, COLLAPSED, RESTRICTED, RoadLookup
from ui.charts import base, palette

POINTS = 49
LINES = {RESTRICTED: "Restricted or worse", CLOSED: "Closed or worse", COLLAPSED: "Collapsed"}
USUAL_REACH = {"PGA": 15.0, "Sa1": 15.0, "PGV": 2.0, "SI": 2.0}
"""In SI. The axis stays put while the bridge changes, so that the eye can compare."""
WEAKEST_SHOWN = "5 lower"


class _Axis(NamedTuple):
    title: str
    x: FloatArray
    asked: tuple[float, float]
    ticks: dict[str, Any]


def _axis(query: Query) -> _Axis:
    if isinstance(query, PlaceQuery):
        return _Axis("Years", np.linspace(0, 2 * query.years, POINTS), (query.years,) * 2, {})
    if isinstance(query, IntensityQuery):
        asked = query.jma.low, query.jma.high
        start = min(jma_scale.bounds(WEAKEST_SHOWN)[0], asked[0])
        middles = [sum(jma_scale.bounds(name)) / 2 for name in jma_scale.CLASSES]
        return _Axis(
            "JMA seismic intensity",
            np.linspace(start, max(jma_scale.TOP, asked[1]), POINTS),
            asked,
            {"tickvals": middles, "ticktext": jma_scale.CLASSES},
        )
    reach = max(USUAL_REACH[query.measure], 1.15 * query.intensity)
    title, at = (
        f"{MEASURE_NAMES[query.measure]} ({query.unit})",
        float(query.shown(query.intensity)),
    )
    return _Axis(title, query.shown(np.linspace(0, reach, POINTS)), (at, at), {})


def _percent(query: Query, curves: Curves, x: FloatArray) -> FloatArray:
    """Points × ranks."""
    if isinstance(query, PlaceQuery):
        return 100 * ordered(probability_of_rate(query.rates(curves), x[:, np.newaxis]))
    levels = jma_scale.pgv_of(x) if isinstance(query, IntensityQuery) else x / query.shown(1.0)
    return 100 * curves.exceedance(levels)


def _line(x: FloatArray, y: FloatArray, name: str, **line: Any) -> dict[str, Any]:
    hover = "%{y:.1f}% at %{x:,.4~g}<extra>%{fullData.name}</extra>"
    shape = {"type": "scatter", "mode": "lines", "hovertemplate": hover}
    return shape | {"x": x, "y": y, "name": name, "line": line}


def road(found: RoadLookup) -> go.Figure:
    query, axis = found.query, _axis(found.query)
    x, chances = axis.x, _percent(query, found.curves, axis.x)
    traces = [
        _line(
            x,
            chances[:, place],
            name,
            color=palette.DAMAGE[place + 1],
            dash="solid" if place == CLOSED else palette.DAMAGE_DASHES[place],
            width=4 if place == CLOSED else 2,
        )
        for place, name in LINES.items()
    ]
    if found.extremes:
        closed = [_percent(query, each, x)[:, CLOSED] for each in (found.curves, *found.extremes)]
        edge = np.concatenate([np.min(closed, axis=0), np.max(closed, axis=0)[::-1]])
        band = {"type": "scatter", "mode": "none", "fill": "toself", "hoverinfo": "skip"}
        band |= {
            "name": "Range of closed or worse",
            "fillcolor": palette.faint(palette.DAMAGE[CLOSED + 1]),
        }
        traces.append(band | {"x": np.concatenate([x, x[::-1]]), "y": edge})
    if found.formula:
        theirs = _percent(query, found.formula.curves, x)[:, CLOSED]
        traces.append(
            _line(x, theirs, "Closed or worse, by the formula", color=palette.GREY, width=1.5)
        )
    asked = {"type": "rect", "x0": axis.asked[0], "x1": axis.asked[1], "y0": 0, "y1": 1}
    asked |= {"yref": "paper", "layer": "below", "fillcolor": palette.faint(palette.GREY, 0.15)}
    chart = base.figure(
        axis.title,
        "Chance (%)",
        xaxis={"range": [x[0], x[-1]], **axis.ticks},
        yaxis={"rangemode": "tozero"} if isinstance(query, PlaceQuery) else {"range": [-1, 102]},
        shapes=[asked | {"line": {"color": palette.GREY, "width": 1}}],
    )
    return chart.add_traces(traces)
