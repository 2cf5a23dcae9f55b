"""The bridge and its section, drawn to scale."""

import math
from collections.abc import Sequence

import numpy as np
import plotly.graph_objects as go

from engine.scenario import Scenario
from engine.structure.bridge import Bridge
from engine.structure.section import Section
from ui.charts import base, palette

_EDGE = {"color": palette.GREY, "width": 1.5}
_HOLLOW = "#f4f4f2"


def _canvas(height: int) -> go.Figure:
    axis = {"visible": False, "constrain": "domain"}
    return base.figure(
        "",
        "",
        height,
        showlegend=False,
        hovermode=False,
        dragmode=False,
        margin=dict.fromkeys("lrtb", 0),
        xaxis=axis,
        yaxis=axis | {"scaleanchor": "x"},
    )


def _framed(chart: go.Figure, x: Sequence[float], y: Sequence[float]) -> go.Figure:
    chart.layout.xaxis.range, chart.layout.yaxis.range = x, y
    return chart


def _polygon(
    chart: go.Figure, name: str, x: Sequence[float], y: Sequence[float], fill: str
) -> None:
    chart.add_scatter(
        x=[*x, x[0]],
        y=[*y, y[0]],
        name=name,
        mode="lines",
        fill="toself",
        fillcolor=fill,
        line=_EDGE,
    )


def _box(
    chart: go.Figure, name: str, centre: float, width: float, low: float, high: float, fill: str
) -> None:
    left, right = centre - width / 2, centre + width / 2
    _polygon(chart, name, [left, right, right, left], [low, low, high, high], fill)


def _dimension(chart: go.Figure, x: Sequence[float], y: Sequence[float], label: str) -> None:
    """A dimension line, labelled below it if level and on its left if upright."""
    upright = x[0] == x[1]
    marker = {"symbol": "line-ew" if upright else "line-ns", "size": 9, "line": _EDGE}
    chart.add_scatter(x=x, y=y, name=label, mode="lines+markers", line=_EDGE, marker=marker)
    chart.add_annotation(
        x=sum(x) / 2,
        y=sum(y) / 2,
        text=label,
        showarrow=False,
        textangle=-90 * upright,
        xshift=-11 * upright,
        yshift=-11 * (not upright),
    )


def _column(chart: go.Figure, scenario: Scenario, centre: float, size: float, top: float) -> None:
    pier, jacket = scenario.pier, scenario.jacket
    _box(chart, "Pier", centre, size, 0, top, palette.CONCRETE)
    if pier.wall_thickness_m:
        _box(chart, "Hollow", centre, size - 2 * pier.wall_thickness_m, 0, top, _HOLLOW)
    if "strengthening" in scenario.retrofit.applied:
        growth = jacket.concrete_thickness_m if jacket.material == "concrete" else 0.04 * size
        reach = min(jacket.height_m or top, 0.95 * top)
        _box(chart, "Jacket", centre, size + 2 * growth, 0, reach, palette.faint(palette.BLUE, 0.6))
    if pier.cutoff_share:
        x, line = [centre - size / 2, centre + size / 2], {"color": palette.VERMILION, "width": 3}
        chart.add_scatter(
            x=x, y=[pier.cutoff_height_m] * 2, name="Cut-off", mode="lines", line=line
        )


def _label_cut_off(chart: go.Figure, scenario: Scenario, centre: float) -> None:
    if (pier := scenario.pier).cutoff_share:
        chart.add_annotation(
            x=centre,
            y=pier.cutoff_height_m,
            text=f"Cut-off<br>{pier.cutoff_height_m:g} m",
            font={"color": palette.VERMILION},
            bgcolor="rgba(255, 255, 255, 0.85)",
            yanchor="bottom",
            yshift=3,
            showarrow=False,
        )


def _bent(scenario: Scenario, height: int) -> go.Figure:
    pier = scenario.pier
    size, tall, centres = pier.outline.width, pier.height_m, pier.column_positions
    top = pier.clear_height_m or 0.85 * tall
    across, footing = 2 * centres[-1] + 1.6 * size, max(0.12 * tall, 0.4 * size)
    gap = 0.08 * max(across, tall)
    chart = _canvas(height)
    _box(chart, "Footing", 0, across, -footing, 0, palette.CONCRETE)
    for centre in centres:
        _column(chart, scenario, centre, size, top)
    _box(chart, "Cap beam", 0, across, top, max(tall, top + 0.05 * tall), palette.CONCRETE)
    _label_cut_off(chart, scenario, 0)
    _dimension(chart, [-across / 2 - gap] * 2, [0, tall], f"{tall:g} m")
    apart = f"{pier.columns} columns, {pier.column_spacing:g} m apart"
    _dimension(chart, [centres[0], centres[-1]], [-footing - gap] * 2, apart)
    return _framed(
        chart, [-across / 2 - 3.5 * gap, across / 2 + gap], [-footing - 4 * gap, 1.1 * tall]
    )


def elevation(scenario: Scenario, height: int = 380, spans: float = 0.0) -> go.Figure:
    """The side view. The pier is to scale; the deck, ``spans`` long, and footing are schematic.

    Without spans, a bent is seen from the front.
    """
    pier, applied = scenario.pier, scenario.retrofit.applied
    if pier.columns > 1 and not spans:
        return _bent(scenario, height)
    size, tall, framed = pier.depth_m, pier.height_m, scenario.frame.enabled
    girder = max(2 * scenario.frame.girder_offset_m, 0.03 * tall) if framed else 0.14 * tall
    span = 2.6 * max(tall, size)
    seat = 0.0 if framed else 0.05 * tall
    top, footing = tall - girder / 2 - seat, max(0.12 * tall, 0.4 * size)
    length = max(spans * span, 3.2 * size, 0.7 * tall)
    chart = _canvas(height)
    _box(chart, "Ground", 0, length, -1.5 * footing, 0, palette.faint(palette.ORANGE, 0.15))
    piers = (-span / 2, span / 2) if framed else (-span, 0, span)
    for centre in piers if spans > 2 else (0,):
        _box(chart, "Footing", centre, 2.4 * size, -footing, 0, palette.CONCRETE)
        _column(chart, scenario, centre, size, top)
        if not framed:
            colour = palette.STEEL if applied in ("none", "strengthening") else palette.BLUE
            _box(chart, "Bearing", centre, 0.45 * size, top, top + seat, colour)
    _box(chart, "Deck", 0, length, top + seat, tall + girder / 2, palette.faint(palette.GREY, 0.45))
    _dimension(
        chart, [piers[-1 if framed else 1] * bool(spans) - 1.3 * size] * 2, [0, tall], f"{tall:g} m"
    )
    if not spans:
        _dimension(chart, [-size / 2, size / 2], [-1.9 * footing] * 2, f"{size:g} m")
        _label_cut_off(chart, scenario, 0)
    return _framed(
        chart,
        [-0.55 * length, 0.55 * length],
        [-1.9 * footing - 0.12 * tall * (not spans), tall + girder],
    )


def _outline(section: Section, inset: float) -> tuple[list[float], list[float]]:
    half_depth, half_width = section.depth / 2 - inset, section.width / 2 - inset
    if section.outline.rounded:
        along, across = section.outline.inset(inset).around(np.linspace(0, 1, 145))
        return list(along), list(across)
    return (
        [-half_depth, half_depth, half_depth, -half_depth, -half_depth],
        [-half_width, -half_width, half_width, half_width, -half_width],
    )


def base_section(bridge: Bridge, height: int = 380) -> go.Figure:
    legs = bridge.pier.legs("longitudinal"), bridge.pier.legs("transverse")
    plate = bridge.jacket is not None and bridge.jacket.material == "steel"
    return section_drawing(bridge.section("longitudinal"), legs, height, plate)


def section_drawing(
    section: Section, legs: tuple[int, int] = (2, 2), height: int = 380, plate: bool = False
) -> go.Figure:
    """The longitudinal section in plan, with ``legs`` along and across the bridge.

    Steel that is given as a ratio is drawn as a band.
    """
    chart = _canvas(height)
    _polygon(chart, "Concrete", *_outline(section, 0), palette.CONCRETE)
    if plate:
        chart.update_traces(line={"color": palette.BLUE, "width": 5})
    most_bars = max(ring.count or 1 for ring in section.rings)
    for ring in (ring for ring in section.rings if ring.area > 0):
        inner = section.wall and ring.cover > section.wall / 2
        x, y = _outline(section, ring.cover + (0.3 if inner else -0.3) * section.cover)
        chart.add_scatter(x=x, y=y, name="Hoop", mode="lines", line={"color": palette.VERMILION})
        if ring.count:
            x, y = map(list, section.bar_positions(ring))
            marker = {"color": palette.STEEL, "size": float(np.clip(400 / most_bars, 2, 8))}
            chart.add_scatter(x=x, y=y, name="Bars", mode="markers", marker=marker)
        else:
            x, y = _outline(section, ring.cover)
            band = {"color": palette.STEEL, "width": 4, "dash": "4px,3px"}
            chart.add_scatter(x=x, y=y, name="Bars", mode="lines", line=band)
    if not section.circular:
        _ties(chart, section, legs)
    if section.wall:
        _polygon(chart, "Hollow", *_outline(section, section.wall), _HOLLOW)
    half_depth, half_width = section.depth / 2, section.width / 2
    gap = 0.07 * max(section.depth, section.width)
    label = f"{section.depth:g} m {'in diameter' if section.circular else 'along the bridge'}"
    _dimension(chart, [-half_depth, half_depth], [-half_width - gap] * 2, label)
    if not section.circular:
        left = [-half_depth - gap] * 2
        _dimension(chart, left, [-half_width, half_width], f"{section.width:g} m")
    return _framed(
        chart, [-half_depth - 3 * gap, half_depth + gap], [-half_width - 3 * gap, half_width + gap]
    )


def _ties(chart: go.Figure, section: Section, legs: tuple[int, int]) -> None:
    cover = section.rings[0].cover
    half_depth, half_width = section.depth / 2 - cover, section.width / 2 - cover
    x: list[float | None] = []
    y: list[float | None] = []
    radius = section.outline.inset(cover).radius

    def reach(at: float, half: float, other_half: float) -> float:
        """Where a tie meets the hoop."""
        return other_half - radius + math.sqrt(radius**2 - max(abs(at) - half + radius, 0) ** 2)

    for across in np.linspace(-half_width, half_width, legs[0])[1:-1]:
        end = reach(across, half_width, half_depth)
        x, y = [*x, -end, end, None], [*y, across, across, None]
    for along in np.linspace(-half_depth, half_depth, legs[1])[1:-1]:
        end = reach(along, half_depth, half_width)
        x, y = [*x, along, along, None], [*y, -end, end, None]
    line = {"color": palette.VERMILION, "width": 1}
    chart.add_scatter(x=x, y=y, name="Ties", mode="lines", line=line)
