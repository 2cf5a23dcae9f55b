"""The frame that every chart starts from."""

from typing import Any

import plotly.graph_objects as go

from ui import text
from ui.charts import palette

MAIN_HEIGHT = 400
PROJECTED_FONT = 17
SHORT_PANEL = 0.35
"""The share of a chart's height below which large tick labels would touch."""


def figure(x_title: str, y_title: str, height: int = MAIN_HEIGHT, **layout: Any) -> go.Figure:
    """An empty chart with the legend above it. Each axis title carries its unit."""
    frame = {
        # The page or the report supplies the theme; Plotly's own is slow to copy.
        "template": {},
        "height": height,
        "modebar": {"orientation": "v"},
        "colorway": palette.SERIES,
        "margin": {"l": 10, "r": 10, "t": 30, "b": 10},
        "legend": {"orientation": "h", "x": 0, "y": 1.01, "yanchor": "bottom"},
        "xaxis": {"title": {"text": x_title, "standoff": 8}, "automargin": True},
        "yaxis": {"title": {"text": y_title, "standoff": 16}, "automargin": True},
    }
    return go.Figure(layout=_merged(frame, layout))


def _merged(frame: dict[str, Any], changes: dict[str, Any]) -> dict[str, Any]:
    """As ``update_layout`` would leave it, which takes several times as long as a new figure."""
    merged = dict(frame)
    for name, value in changes.items():
        part, _, rest = name.partition("_")
        if rest and isinstance(merged.get(part), dict):
            name, value = part, {rest: value}
        both = isinstance(value, dict) and isinstance(merged.get(name), dict)
        merged[name] = _merged(merged[name], value) if both else value
    return merged


def pinned_style(name: str, index: int) -> dict[str, Any]:
    """Name, line and marker for a pinned scenario's trace, the same on every chart."""
    colour = palette.SERIES[(index + 1) % len(palette.SERIES)]
    dash = palette.DASHES[1 + index % (len(palette.DASHES) - 1)]
    symbols = ("diamond", "square", "triangle-up", "x", "star", "cross")
    # The rim keeps a marker visible on a bar or a fill of any colour.
    rim = {"color": "white", "width": 1}
    return {
        "name": text.chart_label(name),
        "line": {"color": colour, "dash": dash, "width": 2.5},
        "marker": {
            "color": colour,
            "symbol": symbols[index % len(symbols)],
            "size": 11,
            "line": rim,
        },
    }


def enlarged(chart: go.Figure, size: int | None = None) -> go.Figure:
    """A copy with type that reads from the back of a room."""
    size = min(max(size or 0, PROJECTED_FONT), 2 * PROJECTED_FONT)
    font = {"size": size}
    axis = {"tickfont": font, "title": {"font": font}}
    large = go.Figure(chart).update_layout(font=font, legend={"font": font})
    for note in large.layout.annotations:
        note.font.size = size - 2
    for panel in large.select_yaxes():
        if panel.domain and panel.domain[1] - panel.domain[0] < SHORT_PANEL:
            panel.nticks = 3
    return large.update_xaxes(axis).update_yaxes(axis)
