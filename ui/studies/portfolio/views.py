"""The Portfolio page's answer, with its map and the chart or the bridge beside it."""

import streamlit as st

from engine.studies.portfolio.ranking import cautions
from engine.studies.portfolio.screening import Screening
from engine.studies.portfolio.tables import sentence
from ui import layout
from ui.studies.portfolio import bridge_views, charts
from ui.studies.portfolio.input_views import is_sample, remembered
from ui.studies.portfolio.map import views as map_views
from ui.studies.portfolio.map.framing import home
from ui.studies.portfolio.words import headlines


def answer(result: Screening) -> None:
    layout.answer(remembered("sentence", result, lambda: sentence(result)))
    source = "the fictional sample" if is_sample() else result.inventory.sheet.name[:40]
    layout.headlines(remembered("headlines", (result, source), lambda: headlines(result, source)))


def warnings(result: Screening) -> None:
    ours = remembered("cautions", result, lambda: tuple(cautions(result)))
    layout.warnings((*ours, *result.warnings))


@st.fragment
def main_charts(result: Screening) -> None:
    """A move of the map or a click on it redraws only this."""
    (left, right), place = st.columns([2, 1]), ""
    with left, layout.guard():
        if start := remembered("home", result, lambda: home(result)):
            map_views.show(result, start)
        elif result.covered.size:
            layout.chart(charts.most_at_risk(result), "most-at-risk")
            st.caption("There is no map, since no bridge has a latitude and a longitude.")
    with right, layout.guard():
        if (index := map_views.chosen(result)) is not None:
            place = bridge_views.card(result, index, map_views.close)
        elif result.covered.size:
            layout.chart(charts.expected_counts(result), "expected-counts")
    bridge_views.opened(place)
