"""The order in which every study page reads."""

from collections.abc import Callable, Mapping, Sequence
from functools import partial
from typing import Any

import streamlit as st
from plotly.graph_objects import Figure

from ui import layout, state, text
from ui.charts.base import MAIN_HEIGHT
from ui.comparing import answers, pin_views
from ui.comparing.differences import same_inputs
from ui.comparing.sampled import with_spreads
from ui.question import Headline, Question, Result, Summary
from ui.studies import STUDIES


def page(
    question: Question[Result],
    controls: Callable[[], None],
    views: Mapping[str, Callable[[Result], None]],
    more_controls: Callable[[], None] | None = None,
    main: Callable[[Result], None] | None = None,
    editor: Callable[[], None] | None = None,
    deciding: Sequence[str] = (),
    advice: Callable[[Result], None] | None = None,
) -> None:
    """The answer, the main chart beside its controls, further views, and the method.

    The controls stay usable when the scenario cannot be analysed. ``main`` draws something other
    than the question's chart in the main place; it calls ``main_chart`` to show the pins.
    ``editor`` is for inputs that need the page's full width. ``deciding`` names the views that
    serve a decision; the others are method details. ``advice`` stands above the chart, but is
    worked out after it.
    """
    layout.title(STUDIES[question.key.partition("_")[0]], question.ask)
    top = st.container()
    if state.presenting():
        left = st.container()
    else:
        left, right = st.container(key="study").columns([3, 1], gap="medium")
        with right:
            controls()
    notes = st.container()
    if editor and not state.presenting():
        editor()
    if more_controls and not state.presenting():
        layout.expander("More inputs", more_controls, "more")
    summary: Summary | None = None
    with top, layout.guard():
        with st.spinner("Computing…"):
            result = question.compute(state.scenario(), state.uploads())
            before = baseline(question)
        summary = question.summarise(result)
        layout.answer(summary.sentence)
        if summary.aside:
            st.caption(text.markdown(summary.aside))
        numbers = summary.headlines
        layout.headlines(with_spreads(question.key, result, numbers) if before else numbers, before)
    if summary:
        lead = left.container(key="advice") if advice else left
        with left, layout.guard():
            if main:
                main(result)
            else:
                main_chart(question, question.chart(result))
        with notes:
            pin_views.options()
            layout.warnings(summary.warnings)
        layout.deliver()
        if advice:
            with lead, layout.guard():
                advice(result)
        if not state.presenting():
            bound = {name: partial(view, result) for name, view in views.items()}
            layout.tabs(bound, question.key, deciding)
    layout.method_note(question.method, summary.assumptions if summary else ())


def baseline(question: Question[Any]) -> tuple[Headline, ...]:
    """The baseline pin's headline numbers, if it is another scenario that the study can analyse."""
    pin = state.pins()[state.session().baseline] if state.pins() else None
    if pin is None or same_inputs(pin.scenario, state.scenario()):
        return ()
    return answers.answer(question.key, pin).headlines


def main_chart(question: Question[Any], figure: Figure, key: str | None = None) -> None:
    """A figure of the question's own ``chart``, with the pinned scenarios drawn over it."""
    shown = state.pins() if state.session().overlaying else ()
    left_out = answers.overlay(figure, question.key, shown)
    layout.chart(figure, key or question.key, fill=figure.layout.height == MAIN_HEIGHT)
    for reason in left_out:
        st.caption(text.markdown(reason))
