"""Overview: is this bridge safe, and what should its owner do?"""

from functools import partial

import streamlit as st

from ui import layout, navigation, overview as views, state, text, warmup
from ui.studies.assessment import verdict
from ui.studies.assessment.hazard_views import hazard_switch
from ui.studies.assessment.question import QUESTION
from ui.studies.assessment.views import deciding_inputs, details


def show() -> None:
    scenario = state.scenario()
    layout.title(
        "Pierscope", "Earthquake risk of concrete bridges: is it safe, and what should I do?"
    )
    views.ways_in()
    st.caption(text.markdown(verdict.description(scenario)))
    top = st.container()
    left, right = st.container(key="verdict").columns([2, 1], gap="medium")
    with st.container(border=True):
        deciding_inputs()
    notes, more, cards, why = (st.container() for _ in range(4))
    st.caption("Pierscope is for exploring and screening. It does not certify a design.")
    result = None
    with top, layout.guard():
        warmup.wait()
        found = QUESTION.compute(scenario, state.uploads())
        layout.answer(verdict.sentence(found.risk))
        with left:
            views.standing(found)
        hazard_switch(found.risk)
        with notes:
            layout.warnings(found.warnings)
        result = found
    layout.deliver()
    with cards:
        views.studies()
    if result:
        with right, st.container(border=True, height="stretch", key="advice"), layout.guard():
            views.advice(result)
        with more:
            layout.expander("The assessment in full", partial(details, result), "assessment")
    with why:
        layout.expander("Why the numbers differ", _differences, "differences")


def _differences() -> None:
    """It imports every study, which the first verdict should not wait for."""
    from ui.studies.assessment.difference_views import differences

    differences()


if __name__ == "__main__":
    navigation.start_app()
