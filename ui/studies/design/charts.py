"""A pier's design: the map of its safety, and its modes before and after."""

from typing import Any

import numpy as np
import plotly.graph_objects as go

from engine.studies.design import DesignResult
from engine.studies.design.pier import OBJECTIVES, PierDesign, SafetyMap
from engine.studies.design.portal import PortalDesign
from engine.studies.design.problem import Checked
from ui import text
from ui.charts import base, palette
from ui.studies.design import portal_charts
from ui.studies.design.portal_charts import GIVEN_MARKER, OPTIMUM_MARKER

BARS_TITLE = "Longitudinal bars (% of the section)"
TICKS = (0.01, 0.02, 0.05, 0.1, 0.2, 0.5, 1, 1.5, 2, 3, 4, 6, 8, 10)


def main_chart(result: DesignResult) -> go.Figure:
    if isinstance(result, PortalDesign):
        return portal_charts.region(result)
    return safety_map(result)


def outcome(result: PierDesign) -> str:
    """What to call the design that the search ended on."""
    if not result.optimum.fits:
        return "On paper"
    if result.optimum.barred_by_code:
        return "Nearest to the code"
    if not result.optimum.feasible:
        return "Safest found"
    return "Optimum" if result.optimum.converged else "Best found"


def safety_map(result: PierDesign) -> go.Figure:
    found, best = result.safety_map(), result.optimum
    x_title = BARS_TITLE
    if result.problem.framed:
        top = text.number(100 * result.after.trial.steel.top, 2)
        x_title = f"Longitudinal bars at the base (%); the contours are for about {top}% at the top"
    if result.adds_ties:
        x_title += (
            ", with added ties" if result.problem.framed else "; contours have the added ties"
        )
    chart = base.figure(x_title, "Hoops (% by volume)", **_view(result, found))
    grid = {"x": 100 * found.bars, "y": 100 * found.hoops, "showscale": False, "showlegend": True}
    betas = found.betas.T.round(3)
    chart.add_contour(
        **grid,
        z=betas,
        name="Safety index β",
        colorscale=[[0, palette.GREY], [1, palette.GREY]],
        contours={
            "coloring": "lines",
            "showlabels": True,
            "start": -1,
            "end": 6,
            "size": 0.5,
            "labelfont": {"size": 12},
        },
        line={"width": 1, "color": palette.GREY},
        hovertemplate="Bars %{x:.2f}%, hoops %{y:.2f}%: β about %{z:.2f}<extra></extra>",
    )
    if best.feasible:
        # Plotly shades the side that breaks a constraint.
        chart.add_contour(
            **grid,
            z=betas,
            name="Meets the target",
            hoverinfo="skip",
            contours={"type": "constraint", "operation": "<", "value": best.target},
            fillcolor=palette.faint(palette.GREEN, 0.22),
            line={"color": palette.GREEN, "width": 3},
        )
        chart.add_contour(
            **grid,
            z=found.objective.T,
            hoverinfo="skip",
            name=f"Same {OBJECTIVES[result.goal.objective][0].split()[-1]} as the optimum",
            contours={"type": "constraint", "operation": "=", "value": best.value},
            line={"color": palette.BLUE, "width": 2, "dash": "dash"},
        )
    if found.code is not None and found.code.min() < 0 < found.code.max():
        chart.add_contour(
            **grid,
            z=found.code.T.round(4),
            name="Fails the code check",
            hoverinfo="skip",
            contours={"type": "constraint", "operation": ">", "value": 0},
            fillcolor=palette.faint(palette.ORANGE, 0.25),
            line={"color": palette.ORANGE, "width": 2, "dash": "dot"},
        )
    for name, design, marker in (
        ("Now", result.before, GIVEN_MARKER),
        (outcome(result), result.after, OPTIMUM_MARKER),
    ):
        steel = design.trial.steel
        chart.add_scatter(
            x=[100 * steel.base],
            y=[100 * steel.hoops],
            name=name,
            mode="markers+text",
            text=[f"{name}: β = {design.beta:.2f}"],
            marker=marker,
            cliponaxis=False,
            textposition=_label_place(result, design, found),
            textfont={"size": 14, "weight": "bold"},
            showlegend=False,
        )
    return chart


def _label_place(result: PierDesign, design: Checked, found: SafetyMap) -> str:
    """Away from the axes, since an optimum often rests on its least bars."""
    bars = design.trial.steel.base
    side = "right" if bars < 1.25 * found.bars[0] else "left"
    if design is result.after:
        above = design.trial.steel.hoops >= result.before.trial.steel.hoops and side == "right"
        return f"{'top' if above else 'bottom'} {side}"
    return "bottom left" if bars >= 0.8 * found.bars[-1] else "middle right"


def _view(result: PierDesign, found: SafetyMap) -> dict[str, Any]:
    """Axes that hold both designs and their surroundings."""
    before, after = result.before.trial.steel, result.after.trial.steel
    shown = found.bars[~np.isnan(found.betas).all(axis=1)].tolist() or [found.bars[0]]
    least = min(
        max(shown[0], min(before.base, after.base) / 2.5), before.base / 1.1, after.base / 1.1
    )
    most = max(
        min(found.bars[-1], 2.5 * max(before.base, after.base)),
        1.1 * before.base,
        1.05 * after.base,
    )
    top = max(
        min(found.hoops[-1], max(2.2 * max(before.hoops, after.hoops), found.hoops[-1] / 4)),
        1.1 * before.hoops,
        1.05 * after.hoops,
    )
    span = np.log10([100 * least, 100 * most])
    return {
        "xaxis": {"type": "log", "range": span, "tickvals": TICKS, "showgrid": False},
        "yaxis": {"range": [0, 100 * top], "showgrid": False},
    }


def overlay(chart: go.Figure, result: DesignResult, name: str, index: int) -> None:
    """A pier has no place on a portal frame's axes, nor the reverse, so it is named alone."""
    on_pier_axes = str(chart.layout.xaxis.title.text).startswith("Longitudinal")
    if isinstance(result, PortalDesign):
        x, y, fits = result.beam, result.column, not on_pier_axes
    else:
        steel = result.after.trial.steel
        x, y, fits = 100 * steel.base, 100 * steel.hoops, on_pier_axes
        name += "" if result.optimum.feasible else " (target not met)"
    style = base.pinned_style(name if fits else f"{name} (another structure)", index)
    chart.add_scatter(x=[x if fits else None], y=[y if fits else None], mode="markers", **style)
    if fits:
        for axis, value in (
            (chart.layout.xaxis, np.log10(x) if on_pier_axes else x),
            (chart.layout.yaxis, y),
        ):
            low, high = axis.range
            margin = 0.05 * (high - low)
            axis.range = [min(low, value - margin), max(high, value + margin)]


def modes_before_and_after(result: PierDesign) -> go.Figure:
    chart = base.figure("", "Safety index β (higher is safer)", 340, barmode="group")
    for name, design, colour, pattern in (
        ("Now", result.before, palette.ORANGE, "/"),
        ("New design", result.after, palette.BLUE, ""),
    ):
        betas = design.mode_betas | {"Whole bridge": design.beta}
        chart.add_bar(
            x=[mode.replace(" ", "<br>") for mode in betas],
            y=list(betas.values()),
            name=name,
            marker={"color": colour, "pattern": {"shape": pattern}},
            textposition="outside",
            text=[
                text.number(beta, 2) if abs(beta) >= 1 else f"{beta:.1f}" for beta in betas.values()
            ],
            cliponaxis=False,
        )
    return chart.update_xaxes(tickangle=0)


def weighted(drawing: go.Figure, bars: float, hoops: float) -> go.Figure:
    """A section whose lines thicken with its steel, so that two designs can be told apart."""
    band, hoop = np.clip([400 * bars, 300 * hoops], 0.7, 14)
    drawing.update_traces(line={"width": band}, selector={"name": "Bars", "mode": "lines"})
    drawing.update_traces(marker={"size": 3.5}, selector={"name": "Bars", "mode": "markers"})
    return drawing.update_traces(line={"width": min(hoop, 5)}, selector={"name": "Hoop"})
