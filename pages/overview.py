"""Overview: is this bridge safe, and what should its owner do?"""

import streamlit as st

from ui import layout, navigation, overview as views, state, text, warmup
from ui.studies.assessment import verdict, views as assessment
from ui.studies.assessment.difference_views import differences
from ui.studies.assessment.hazard_views import hazard_switch
from ui.studies.assessment.question import QUESTION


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
        assessment.deciding_inputs()
    notes, more = st.container(), st.container()
    views.studies()
    layout.expander("Why the numbers differ", differences, "differences")
    st.caption("Pierscope is for exploring and screening. It does not certify a design.")
    with top, layout.guard():
        warmup.wait()
        result = QUESTION.compute(scenario, state.uploads())
        layout.answer(verdict.sentence(result.risk))
        hazard_switch(result.risk)
        with left:
            views.standing(result)
        with notes:
            layout.warnings(result.warnings)
        with right, st.container(border=True, height="stretch", key="advice"), layout.guard():
            views.advice(result)
        with more:
            layout.expander(
                "The assessment in full", lambda: assessment.details(result), "assessment"
            )


if __name__ == "__main__":
    navigation.start_app()
