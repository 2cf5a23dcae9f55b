"""The ranking of the cities."""

import numpy as np
import plotly.graph_objects as go

from engine.risk.damage_indices import STATES
from engine.studies.lifetime import LifetimeResult
from engine.studies.lifetime.outlook import select
from ui import text
from ui.charts import base, palette
from ui.studies.lifetime.charts import MODE_WORDS, STATE_LABELS

HEIGHT = 460
SOURCES = {
    "city": ("The curve of 1997", {"color": palette.BLUE}),
    "national": (
        "National map of 2023, second-hand",
        {"color": palette.ORANGE, "pattern": palette.state_pattern(2)},
    ),
    "own": ("The site's own curve", {"color": palette.GREEN, "pattern": palette.state_pattern(1)}),
}


def _name(name: str, is_site: bool) -> str:
    return f"<b>▶ {text.chart_label(name)}</b>" if is_site else name


def cities(result: LifetimeResult) -> go.Figure:
    """By the assessment under both hazards, or else by the chain under one."""
    return _by_both_hazards(result) if result.ranking else _by_the_chain(result)


def _by_both_hazards(result: LifetimeResult) -> go.Figure:
    places, life = result.ranking, text.counted(result.outlook.life, "year")
    chart = base.figure(
        f"Chance that the bridge is closed or collapses in {life}, by the assessment (%)",
        "",
        HEIGHT,
        barmode="group",
        bargap=0.2,
        yaxis={
            "autorange": "reversed",
            "categoryarray": [_name(place.name, place.is_site) for place in places],
        },
    )
    for source, (label, marker) in SOURCES.items():
        if not (having := [place for place in places if source in place.by_source]):
            continue
        closed = [place.by_source[source].closed for place in having]
        chart.add_bar(
            y=[_name(place.name, place.is_site) for place in having],
            x=100 * np.array(closed),
            text=[text.percent(chance) for chance in closed],
            name=label,
            orientation="h",
            offsetgroup="national" if source == "national" else "first",
            marker=marker,
            textposition="outside",
            constraintext="none",
            cliponaxis=False,
            hovertemplate="%{x:.3g}%",
        )
    return chart


def _by_the_chain(result: LifetimeResult) -> go.Figure:
    shown, ranked = result.inputs.shown, result.cities
    names = [_name(city.hazard.name, city.hazard == result.outlook.hazard) for city in ranked]
    finals = np.array([select(city.final, shown) for city in ranked])
    life = text.counted(result.outlook.life, "year")
    chart = base.figure(
        f"Chance after {life}, {MODE_WORDS[shown].lower()} (%)",
        "",
        barmode="stack",
        yaxis_autorange="reversed",
        xaxis_range=[0, 100],
    )
    for state in reversed(range(STATES)):
        colour = palette.faint(palette.DAMAGE[state], 0.85 if state else 0.2)
        chart.add_bar(
            y=names,
            x=100 * finals[:, state],
            name=STATE_LABELS[state],
            orientation="h",
            marker={"color": colour, "pattern": palette.state_pattern(state)},
            hovertemplate="%{x:.3g}%",
        )
    place = {"x": 1, "xref": "paper", "xanchor": "right", "showarrow": False}
    notes = [
        place | {"y": name, "text": f"ultimate {text.percent(final[-1])}"}
        for name, final in zip(names, finals, strict=True)
    ]
    return chart.update_layout(annotations=notes)
