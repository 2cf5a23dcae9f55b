"""The Markov chain's matrices, and the direct simulation that checks it."""

from typing import Any

import numpy as np
import plotly.graph_objects as go

from engine.risk.damage_indices import STATE_NUMERALS, STATES
from engine.scenario.hazard import LEVEL_UNITS
from engine.scenario.lifetime import Shown
from engine.studies.lifetime.bands import Bands
from engine.studies.lifetime.matrices import STARTS, Matrices
from engine.studies.lifetime.outlook import SHOWN, Outlook
from engine.studies.lifetime.simulation import Simulation
from ui import text
from ui.charts import base, palette
from ui.studies.lifetime.charts import HEIGHT, MODE_WORDS, STATE_LABELS, YEARS


def band_labels(bands: Bands) -> list[str]:
    unit, size = LEVEL_UNITS[bands.measure]
    edges = [text.number(edge / size) for edge in bands.edges]
    return [
        f"{edges[i]} to {edges[i + 1]} {unit}"
        if np.isfinite(bands.edges[i + 1])
        else f"above {edges[i]} {unit}"
        for i in range(bands.count)
    ]


def matrix_rows(matrices: Matrices) -> list[list[Any]]:
    """A header, then a row for each cell of each matrix."""
    labels = band_labels(matrices.bands)
    return [["mode", "band", "state_before", "state_after", "pairs", "probability"]] + [
        [
            SHOWN[m],
            labels[b],
            STATE_NUMERALS[i],
            STATE_NUMERALS[j],
            int(pairs),
            matrices.probabilities[m, b, i, j],
        ]
        for (m, b, i, j), pairs in np.ndenumerate(matrices.counts)
        if j >= i
    ]


def matrix(matrices: Matrices, mode: Shown, band: int) -> go.Figure:
    """Each cell shows its probability, and below it the number of pairs that ended there."""
    m = SHOWN.index(mode)
    chances, counts = matrices.probabilities[m, band], matrices.counts[m, band]
    rows = [
        f"{STATE_NUMERALS[i]}{'†' * int(matrices.borrowed[m, i])} ({counts[i].sum()} pairs)"
        for i in range(STARTS)
    ]
    cells = [
        [f"<b>{chances[i, j]:.2f}</b><br>{counts[i, j]}" * (j >= i) for j in range(STATES)]
        for i in range(STARTS)
    ]
    chart = base.figure(
        f"{MODE_WORDS[mode]} state after the earthquake",
        "State before",
        HEIGHT,
        yaxis_autorange="reversed",
        xaxis_showgrid=False,
        yaxis_showgrid=False,
    )
    chart.add_heatmap(
        x=STATE_NUMERALS,
        y=[*rows, "V (never left)"],
        name=MODE_WORDS[mode],
        z=np.where(np.tri(STATES, k=-1, dtype=bool), np.nan, chances),
        zmin=0,
        zmax=1,
        text=[*cells, [""] * STARTS + ["<b>1.00</b>"]],
        texttemplate="%{text}",
        textfont={"color": palette.STEEL},
        colorscale=[[0, "#F4F8FB"], [1, palette.SKY]],
        showscale=False,
        xgap=2,
        ygap=2,
        hoverinfo="skip",
    )
    return chart


def against_chain(outlook: Outlook, simulation: Simulation, mode: Shown) -> go.Figure:
    """Lines for the chain and points for the simulation. State I is what the others leave."""
    m, years = SHOWN.index(mode), outlook.years[: outlook.life + 1]
    chart = base.figure(
        YEARS,
        f"Chance of each {MODE_WORDS[mode].lower()} state (%)",
        HEIGHT,
        yaxis_rangemode="nonnegative",
    )
    symbols = ("circle", "square", "diamond", "triangle-up")
    for state, symbol in enumerate(symbols, start=1):
        colour, name = palette.DAMAGE[state], STATE_LABELS[state]
        chart.add_scatter(
            x=years,
            y=100 * outlook.states[: years.size, m, state],
            name=name,
            legendgroup=name,
            mode="lines",
            line={"color": colour, "dash": palette.DAMAGE_DASHES[state]},
        )
        chart.add_scatter(
            x=simulation.years,
            y=100 * simulation.states[:, m, state],
            mode="markers",
            name=f"{name}, simulated",
            legendgroup=name,
            showlegend=False,
            marker={"color": colour, "symbol": symbol, "size": 8},
            error_y={"array": 100 * simulation.margins[:, m, state], "thickness": 1, "width": 2},
        )
    return chart
