"""Portfolio: screen a whole inventory of bridges."""

from collections.abc import Callable
from functools import partial

import streamlit as st

from ui import layout, navigation, state
from ui.studies import method_note
from ui.studies.portfolio import (
    budget_views,
    column_views,
    control_views,
    input_views as controls,
    list_views,
    views,
)


def show() -> None:
    layout.title("Portfolio", "Which of my bridges should I inspect, or retrofit, first?")
    top = st.container()
    left, right = st.columns([3, 1], gap="medium")
    with right:
        controls.inventory_box()
        shaking = controls.shaking_controls()
        means = budget_views.means_controls()
        methods = controls.method_controls()
    result, usable = None, False
    with top, layout.guard():
        if ranked := controls.screening(shaking(methods), methods):
            result = budget_views.cut(ranked, means)
        usable = True
    if result:
        with top:
            views.answer(result)
        with left:
            views.main_charts(result)
            views.warnings(result)
    elif not usable:
        with left, layout.guard():
            column_views.choices()
    if result and not state.presenting():
        tabs: dict[str, Callable[[], None]] = {
            "Priority list": partial(list_views.priority_list, result),
            "Not ranked": partial(list_views.unranked_list, result),
            "Retrofit priorities": partial(budget_views.retrofit_list, result, means),
            "Columns": column_views.choices,
        }
        layout.tabs(tabs, "portfolio")
    control_views.collect()
    layout.method_note(method_note("portfolio"))


if __name__ == "__main__":
    navigation.start_app()
