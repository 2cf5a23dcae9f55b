"""Switches the verdict between a city's two hazards."""

import streamlit as st

from engine.risk.hazard import SOURCE_WORDS
from engine.scenario.hazard import Hazard
from engine.studies.assessment.other_hazard import other_hazard
from engine.studies.assessment.risk import Risk
from ui import state


def hazard_switch(risk: Risk) -> None:
    """One button, where the two differ, or to lead back from the national map."""
    other = other_hazard(risk)
    if other and (other.differs or other.source == "city"):
        st.button(
            f"Use {SOURCE_WORDS[other.source]}",
            key="switch-hazard",
            help=Hazard.model_fields["source"].description,
            icon=":material/swap_horiz:",
            on_click=state.change,
            args=({"lifetime.hazard.source": other.source},),
        )
