"""An inventory's bridges by rank and by damage state, and the returns on a budget."""

import numpy as np
import plotly.graph_objects as go

from engine.risk.damage import STATES
from engine.studies.portfolio.budget import Plan
from engine.studies.portfolio.screening import Screening
from ui import text
from ui.charts import palette
from ui.charts.base import figure

HEIGHT = 380
MOST_BARS = 12
MOST_STEPS = 500


def _state_marker(state: int) -> dict[str, object]:
    pattern = palette.state_pattern(state)
    return {"color": palette.DAMAGE[state], "pattern": pattern}


def most_at_risk(result: Screening) -> go.Figure:
    rows = result.covered[:MOST_BARS]
    names = [
        f"{rank}. {text.chart_label(name[:30])}"
        for rank, name in enumerate(result.inventory.ids(rows), 1)
    ]
    chart = figure("Probability (%)", "", HEIGHT, barmode="stack")
    for state, shares in reversed(list(enumerate(result.states(rows).T))):
        chart.add_bar(
            x=100 * shares,
            y=names,
            orientation="h",
            name=STATES[state].capitalize(),
            marker=_state_marker(state),
            hovertemplate="%{x:.1f}%",
        )
    return chart.update_layout(
        yaxis={"autorange": "reversed", "type": "category"}, legend={"traceorder": "normal"}
    )


def expected_counts(result: Screening) -> go.Figure:
    chart = figure("Expected number of bridges", "Damage", HEIGHT, showlegend=False)
    counts = result.expected_counts
    for state, count in enumerate(counts):
        name = STATES[state].capitalize()
        chart.add_bar(
            x=[count],
            y=[name],
            orientation="h",
            name=name,
            marker=_state_marker(state),
            text=f"{count:,.{int(count < 100)}f}",
            textposition="outside",
            hoverinfo="skip",
            cliponaxis=False,
        )
    return chart.update_layout(xaxis={"range": [0, 1.25 * counts.max()]}, barmode="overlay")


def returns_on_spending(plan: Plan, currency: str) -> go.Figure:
    unit = text.chart_label(currency)
    chart = figure(f"Spent on retrofits ({unit})", f"Repairs avoided ({unit})", 320)
    spent, avoided = (np.cumsum(np.append(0.0, v)) for v in (plan.costs, plan.benefits))
    steps = np.unique(np.linspace(0, spent.size - 1, MOST_STEPS, dtype=int))
    chart.add_scatter(x=spent[steps], y=avoided[steps], mode="lines", name="Best value first")
    return chart.add_scatter(
        x=[plan.spent],
        y=[plan.avoided],
        mode="markers",
        name="This budget",
        marker={"symbol": "diamond", "size": 14, "color": palette.ORANGE},
    )
