"""The state of the road after each of the three levels of shaking."""

import plotly.graph_objects as go

from engine.risk.damage import STATES
from engine.studies.assessment import AssessmentResult
from ui.charts import base, palette
from ui.studies.assessment.road import ROAD

HEIGHT = 260


def _names(result: AssessmentResult) -> list[str]:
    return [f"{level.return_period:,} years" for level in result.risk.levels]


def levels(result: AssessmentResult) -> go.Figure:
    """The worst state is on the left, so that a bar's edge reads as that state or worse."""
    chart = base.figure("Chance (%)", "Return period", HEIGHT, barmode="stack")
    for place, state in reversed(list(enumerate(STATES))):
        chances = [float(level.chances.states[place]) for level in result.risk.levels]
        chart.add_bar(
            x=[100 * chance for chance in chances],
            y=_names(result),
            orientation="h",
            name=f"{state.capitalize()}: {ROAD[place]}",
            marker={"color": palette.DAMAGE[place], "pattern": palette.state_pattern(place)},
            hovertemplate="%{x:.2~r}%<extra>%{fullData.name}</extra>",
        )
    chart.update_layout(legend_traceorder="normal").update_xaxes(range=[0, 100])
    return chart.update_yaxes(autorange="reversed")


def overlay(chart: go.Figure, result: AssessmentResult, name: str, index: int) -> None:
    closed = [100 * level.chances.closed for level in result.risk.levels]
    style = base.pinned_style(f"{name}: closed or worse", index)
    chart.add_scatter(x=closed, y=_names(result), mode="markers", **style)
