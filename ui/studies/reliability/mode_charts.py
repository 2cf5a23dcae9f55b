"""What drives a mode, how the modes correlate, and the portal frame's mechanisms."""

from collections.abc import Mapping, Sequence

import numpy as np
import plotly.graph_objects as go

from engine.reliability.sensitivity import Influence
from engine.reliability.solution import Solution
from engine.studies.reliability.portal import HEIGHT, MECHANISMS, SPAN, Mechanism
from ui import text
from ui.charts import base, palette
from ui.studies.reliability.charts import likeliest

MOST_VARIABLES = 12
MOST_CORRELATED = 20
LABELLED_UP_TO = 10
PER_ROW = 4
MOVEMENT = 1.2
# Each section's place as shares of the span and the height; a corner's two are drawn apart.
SECTIONS = {1: (0, 0), 2: (0, 0.8), 3: (0.08, 1), 4: (0.5, 1), 5: (0.92, 1), 6: (1, 0.8), 7: (1, 0)}


def importance(influences: Sequence[Influence], titles: Mapping[str, str]) -> go.Figure:
    shown = influences[:MOST_VARIABLES]
    labels = [text.chart_label(titles.get(i.variable.name, i.variable.name)) for i in shown]
    chart = base.figure(
        "Share of the mode's uncertainty (%)",
        "",
        340,
        barmode="overlay",
        showlegend=True,
        margin={"r": 40},
        yaxis={"type": "category", "categoryarray": labels, "autorange": "reversed"},
    )
    for resists, name, colour, pattern in (
        (False, "More is worse", palette.VERMILION, "/"),
        (True, "More is safer", palette.BLUE, ""),
    ):
        own = [k for k, influence in enumerate(shown) if influence.resists == resists]
        chart.add_trace(
            go.Bar(
                x=[100 * shown[k].importance for k in own],
                y=[labels[k] for k in own],
                name=name,
                orientation="h",
                marker={"color": colour, "pattern": {"shape": pattern, "fillmode": "overlay"}},
                texttemplate="%{x:.0f}%",
                textposition="outside",
                cliponaxis=False,
            )
        )
    return chart


def correlation(solution: Solution) -> go.Figure:
    """Between the likeliest modes that have a design point."""
    kept = [i for i in likeliest(solution, MOST_CORRELATED) if solution.points[i].converged]
    names = [text.chart_label(solution.points[i].name) for i in kept]
    chart = base.figure(
        "", "", 420, xaxis={"type": "category"}, yaxis={"type": "category", "autorange": "reversed"}
    )
    return chart.add_trace(
        go.Heatmap(
            z=solution.modes.correlation[np.ix_(kept, kept)].round(3) + 0.0,
            x=names,
            y=names,
            name="Correlation",
            zmin=-1,
            zmax=1,
            xgap=2,
            ygap=2,
            colorscale=[[0, palette.ORANGE], [0.5, "#F2F2F2"], [1, palette.BLUE]],
            texttemplate="%{z:.2f}" if len(kept) <= LABELLED_UP_TO else "",
            colorbar={"title": {"text": "Correlation"}, "thickness": 12},
        )
    )


def _moved(mechanism: Mechanism, across: float, up: float) -> tuple[float, float]:
    """Where a point of the frame goes as the mechanism forms."""
    sway = MOVEMENT * up * (mechanism.kind != "Beam")
    sag = MOVEMENT * (1 - abs(2 * across - 1)) * (mechanism.kind != "Sway")
    return SPAN * across + sway, HEIGHT * up - sag


def mechanisms(solution: Solution) -> go.Figure:
    """The loaded frame, then each mechanism with its hinges."""
    outline = [(0, 0), (0, 1), (0.5, 1), (1, 1), (1, 0)]
    rest: list[tuple[float | None, float | None]] = []
    moved, hinges, notes = rest.copy(), rest.copy(), []

    def note(x: float, y: float, words: str, **more: object) -> None:
        notes.append({"x": x, "y": y, "text": words, "showarrow": False} | more)

    cells = [(1.6 * SPAN * (k % PER_ROW), -2.1 * HEIGHT * (k // PER_ROW)) for k in range(12)]
    for (x, y), mechanism, point in zip(cells[2:], MECHANISMS, solution.points, strict=True):
        rest += [*((x + SPAN * a, y + HEIGHT * b) for a, b in outline), (None, None)]
        shape = (_moved(mechanism, *place) for place in outline)
        moved += [*((x + a, y + b) for a, b in shape), (None, None)]
        turning = (_moved(mechanism, *SECTIONS[hinge]) for hinge, _ in mechanism.rotations)
        hinges += [(x + a, y + b) for a, b in turning]
        words = f"{mechanism.name}: β {point.beta:.2f}"
        note(x + SPAN / 2, y - 1.4, f"<b>{words}</b>" if point is solution.governing else words)
    left = 0.8 * SPAN
    moved += [(left + SPAN * a, HEIGHT * b) for a, b in outline]
    for hinge, (a, b) in SECTIONS.items():
        shift = {"yshift": 10} if hinge in (3, 5) else {"yshift": -12}
        note(
            left + SPAN * a, HEIGHT * b, f"M{hinge}", **shift if b == 1 else {"xshift": 16 - 32 * a}
        )
    note(
        left + SPAN / 2,
        HEIGHT,
        "P",
        showarrow=True,
        ax=0,
        ay=-32,
        arrowhead=2,
        arrowcolor=palette.GREY,
    )
    note(left, HEIGHT, "H", showarrow=True, ax=-40, ay=0, arrowhead=2, arrowcolor=palette.GREY)
    chart = base.figure(
        "",
        "",
        520,
        annotations=notes,
        hovermode=False,
        xaxis={"visible": False},
        yaxis={"visible": False, "scaleanchor": "x"},
    )
    for points, style in (
        (
            rest,
            {
                "mode": "lines",
                "name": "At rest",
                "line": {"color": palette.GREY, "dash": "dot", "width": 1},
            },
        ),
        (moved, {"mode": "lines", "name": "Frame", "line": {"color": palette.BLUE, "width": 3}}),
        (
            hinges,
            {
                "mode": "markers",
                "name": "Plastic hinge",
                "marker": {"color": palette.VERMILION, "size": 10},
            },
        ),
    ):
        chart.add_trace(go.Scatter(x=[p[0] for p in points], y=[p[1] for p in points], **style))
    return chart
