"""Hazard curves, as the level of shaking against return period."""

import numpy as np
import plotly.graph_objects as go

from engine.arrays import FloatArray
from engine.risk.catalogue import CatalogueFit
from engine.risk.fragility import unit_of
from engine.risk.hazard import curve_points
from engine.risk.hazard_curve import HazardCurve
from engine.studies.lifetime.cities import city_curves
from ui import text
from ui.charts import base, palette

USUAL_PERIODS = (10.0, 10_000.0)
WIDEST_PERIODS = (0.1, 1e6)
MARGINS = (0.8, 1.25)
TITLES = {"PGA": "Peak ground acceleration", "PGV": "Peak ground velocity", "Sa1": "Sa(1.0 s)"}


def _xy(levels: FloatArray, periods: FloatArray, measure: str = "PGA") -> dict[str, FloatArray]:
    drawn = (levels > 0) & np.isfinite(periods)
    return {"x": periods[drawn], "y": levels[drawn] / unit_of(measure)}


def _along(curve: HazardCurve, levels: FloatArray) -> dict[str, FloatArray]:
    return _xy(levels, curve.return_period(levels), curve.measure)


def hazard_curves(curve: HazardCurve) -> go.Figure:
    """The site's curve, dashed where it is extrapolated, before the cities' in its measure."""
    points = _xy(*curve_points(curve), curve.measure)
    span = np.clip(
        [min(USUAL_PERIODS[0], points["x"].min()), max(USUAL_PERIODS[1], points["x"].max())],
        *WIDEST_PERIODS,
    )
    chart = base.figure(
        "Return period (years)",
        f"{TITLES[curve.measure]} ({curve.unit})",
        xaxis_type="log",
        xaxis_dtick=1,
        xaxis_range=np.log10(span * MARGINS),
        xaxis_tickformat=",~r",
        yaxis_type="log",
        yaxis_tickformat=",~r",
        yaxis_dtick="D2",
    )
    faint = {"mode": "lines", "line": {"color": palette.faint(palette.GREY, 0.6), "width": 1}}
    if others := [city for city in city_curves(curve.measure) if city != curve]:
        chart.add_scatter(x=[None], y=[None], name="Other cities", legendgroup="cities", **faint)
    for city in others:
        chart.add_scatter(
            **_xy(*curve_points(city), city.measure),
            name=city.name,
            legendgroup="cities",
            showlegend=False,
            **faint,
        )
    first, last, (low, high) = curve.levels[0], curve.levels[-1], curve.level(span)
    given = np.union1d(np.geomspace(first, min(last, curve.ceiling), 200), curve.levels)
    name, line = text.chart_label(curve.name), {"color": palette.BLUE, "width": 3}
    chart.add_scatter(**_along(curve, given), name=name, mode="lines", line=line)
    chart.add_scatter(
        **points, name="Given points", mode="markers", marker={"color": palette.BLUE, "size": 9}
    )
    beyond = [(low, first)] * bool(0 < low < first) + [(last, high)] * bool(high > last)
    for i, (start, end) in enumerate(beyond):
        chart.add_scatter(
            **_along(curve, np.geomspace(start, end, 20)),
            name="Extrapolated",
            mode="lines",
            line=line | {"dash": "dash"},
            legendgroup="extrapolated",
            showlegend=i == 0,
        )
    return chart


def add_earthquakes(chart: go.Figure, fit: CatalogueFit) -> None:
    chart.add_scatter(
        **_xy(*fit.strongest()),
        name="Catalogue's earthquakes",
        mode="markers",
        marker={"color": palette.ORANGE, "symbol": "diamond", "size": 8},
    )
