"""The pier's states and damage indices over the years."""

from typing import Any

import numpy as np
import plotly.graph_objects as go

from engine.risk import damage_indices as indices
from engine.risk.damage_indices import MODES, STATE_NUMERALS, STATE_WORDS, STATES
from engine.studies.lifetime import LifetimeResult
from engine.studies.lifetime.costs import Costs
from engine.studies.lifetime.mechanical import MechanicalPier
from engine.studies.lifetime.outlook import select
from engine.studies.lifetime.plan import PlanResult
from engine.units import MM
from ui import text
from ui.charts import base, palette

HEIGHT = 340
SLIVER_PERCENT = 8
YEARS = "Years from now"
MODE_WORDS = {"flexure": "Bending", "shear": "Shear", "worse": "Bending or shear"}
MODE_LINES = {
    "flexure": {"color": palette.BLUE, "width": 3},
    "shear": {"color": palette.ORANGE, "width": 3, "dash": "dash"},
}
STATE_LABELS = tuple(map(" ".join, zip(STATE_NUMERALS, STATE_WORDS, strict=True)))


def guides(*lines: tuple[str, float, str]) -> dict[str, Any]:
    """Layout for labelled lines across a chart, each given by its axis, its value and its words."""
    shapes, notes = [], []
    for axis, value, words in lines:
        other = "y" if axis == "x" else "x"
        shapes.append(
            {
                "type": "line",
                f"{axis}0": value,
                f"{axis}1": value,
                f"{other}0": 0,
                f"{other}1": 1,
                f"{other}ref": "paper",
                "line": {"color": palette.GREY, "width": 1.5, "dash": "dot"},
            }
        )
        notes.append(
            {
                axis: value,
                other: 1 if axis == "x" else 0,
                f"{other}ref": "paper",
                "text": words,
                "showarrow": False,
                "xanchor": "right" if axis == "x" else "left",
                "yanchor": "top" if axis == "x" else "bottom",
                "borderpad": 4,
            }
        )
    return {"shapes": shapes, "annotations": notes}


def end_of_life(result: LifetimeResult) -> tuple[str, float, str]:
    return "x", result.outlook.life, "End of life"


def _axis_top(percent: float) -> float:
    """The whole scale, unless the damaged states would be a sliver on it."""
    return 100.0 if percent >= SLIVER_PERCENT or percent == 0 else 2.5 * percent


def states_over_time(result: LifetimeResult) -> go.Figure:
    """The worst state lies at the bottom, so each edge is the chance of that state or a worse."""
    shown, years = result.inputs.shown, result.outlook.years
    which = "worst state so far" if result.outlook.repair else "state"
    states = 100 * result.states(shown)
    top = _axis_top(states[-1, 1:].sum())
    chart = base.figure(
        YEARS,
        f"Chance of each {which}, {MODE_WORDS[shown].lower()} (%)",
        hovermode="x unified",
        yaxis_range=[0, top],
        xaxis_range=[0, years[-1]],
        legend_traceorder="reversed",
        meta=shown,
        **guides(end_of_life(result)),
    )
    for state in reversed(range(STATES)):
        colour = palette.DAMAGE[state]
        chart.add_scatter(
            x=years,
            y=states[:, state],
            name=STATE_LABELS[state],
            stackgroup="states",
            mode="lines",
            line={"color": colour, "width": 1},
            hovertemplate="%{y:.3g}%",
            fillcolor=palette.faint(colour, 0.75 if state else 0.2),
            fillpattern=palette.state_pattern(state),
        )
    return chart


def overlay(chart: go.Figure, result: LifetimeResult, name: str, index: int) -> None:
    """The pin's chance of state V, in the damage index that the chart shows."""
    ultimate = 100 * result.states(chart.layout.meta)[:, -1]
    chart.add_scatter(
        x=result.outlook.years,
        y=ultimate,
        mode="lines",
        hovertemplate="%{y:.3g}%",
        **base.pinned_style(f"{name}: ultimate", index),
    )
    if ultimate[-1] > chart.layout.yaxis.range[1]:
        chart.layout.yaxis.range = [0, _axis_top(ultimate[-1])]


def expected_indices(result: LifetimeResult) -> go.Figure:
    limit = result.inputs.index_limit
    marks = guides(end_of_life(result), ("y", limit, f"Limit {limit:g}"))
    chart = base.figure(YEARS, "Expected damage index", HEIGHT, yaxis_rangemode="tozero", **marks)
    for mode in MODES:
        chart.add_scatter(
            x=result.outlook.years,
            y=result.expected_index(mode),
            name=MODE_WORDS[mode],
            line=MODE_LINES[mode],
        )
    return chart


def indices_against_ductility(result: LifetimeResult) -> go.Figure:
    column = result.column
    reach = max(result.inputs.target_ductility, column.ultimate_ductility, 4.0)
    ductility = np.linspace(0, 1.05 * reach, 211)
    marks = guides(("y", 1, "Ultimate"), ("x", column.ultimate_ductility, "This pier's capacity"))
    chart = base.figure(
        "Peak ductility μ (sway over sway at yield)",
        "Damage index",
        HEIGHT,
        yaxis_range=[0, 2],
        **marks,
    )
    for mode, equation in zip(MODES, (6, 7), strict=True):
        chart.add_scatter(
            x=ductility,
            y=indices.damage_index(mode, ductility, result.strength_ratio),
            name=f"{MODE_WORDS[mode]} (eq {equation})",
            line=MODE_LINES[mode],
        )
    return chart


def indices_against_sway(pier: MechanicalPier) -> go.Figure:
    sways, found = pier.pushed()
    marks = guides(("y", 1, "Ultimate"), ("x", float(pier.resistance().yield_sway) / MM, "Yield"))
    chart = base.figure(
        "Peak sway of the median pier (mm)", "Damage index", HEIGHT, yaxis_range=[0, 2], **marks
    )
    for mode, equation, index in zip(MODES, (2, 3), found, strict=True):
        name = f"{MODE_WORDS[mode]} (eq {equation})"
        chart.add_scatter(x=sways / MM, y=index, name=name, line=MODE_LINES[mode])
    return chart


def return_period_ratios(result: LifetimeResult) -> go.Figure:
    hazard, years = result.outlook.hazard, result.outlook.years[1:]
    chart = base.figure(
        "Length of life T (years)",
        "Return period over life, R/T",
        HEIGHT,
        yaxis_type="log",
        yaxis_dtick="D2",
        yaxis_tickformat=",~r",
        **guides(end_of_life(result)),
    )
    for mode in MODES:
        ratios = result.equivalence(mode).ratios
        chart.add_scatter(x=years, y=ratios, name=MODE_WORDS[mode], line=MODE_LINES[mode])
    chart.add_scatter(
        x=years,
        y=[hazard.doubling_multiplier(year) for year in years],
        name="Twice the T-year shaking",
        line={"color": palette.GREEN, "dash": "dashdot"},
    )
    return chart


def timings(result: LifetimeResult, plan: PlanResult, mode: indices.Mode) -> go.Figure:
    chart = base.figure(
        YEARS,
        f"Expected {MODE_WORDS[mode].lower()} index",
        HEIGHT,
        yaxis_rangemode="tozero",
        **guides(end_of_life(result)),
    )
    for timing, dash in zip(plan.timings, palette.DASHES, strict=False):
        expected = select(timing.states, mode) @ result.values
        chart.add_scatter(x=plan.years, y=expected, name=timing.label, line={"dash": dash})
    return chart


def discounted_costs(policies: dict[str, Costs], currency: str = "cost units") -> go.Figure:
    title = f"Expected cost so far, discounted ({text.chart_label(currency)})"
    chart = base.figure(YEARS, title, HEIGHT)
    for (name, costs), dash in zip(policies.items(), palette.DASHES, strict=False):
        years = np.arange(costs.discounted.size)
        chart.add_scatter(x=years, y=costs.discounted, name=name, line={"dash": dash, "width": 3})
    return chart
