"""Optimal design: the least reinforcement that meets a safety target."""

from collections.abc import Callable, Mapping
from typing import Any

import streamlit as st

from engine.errors import InputError
from engine.studies.design.pier import same_safety
from ui import inputs, navigation, state, study
from ui.studies.design import risk_views, sweep_views as sweeps, views
from ui.studies.design.question import QUESTION, odds

Views = Mapping[str, Callable[[Any], None]]

PIER_VIEWS: Views = {
    "Before and after": views.before_and_after,
    "A design to build": views.buildable,
    "The price of safety": sweeps.price_of_safety,
    "The paper's studies": sweeps.paper_studies,
}
PORTAL_VIEWS: Views = {
    "Weight against MB/MC": sweeps.portal_ratio,
    "Every method": sweeps.portal_methods,
    "The price of safety": sweeps.portal_price,
}
DECIDING = ("Before and after", "A design to build", "The price of safety")
LIMITS = (
    "least_longitudinal_ratio",
    "most_longitudinal_ratio",
    "most_hoop_ratio",
    "largest_hoop",
    "closest_spacing_m",
)
BUILDABLE_LIMITS = ("smallest_hoop", "widest_spacing_m", "widest_tie_gap_m")


def _is_portal() -> bool:
    return state.scenario().reliability.model == "portal"


def _keep_safety() -> None:
    try:
        state.change(same_safety(state.scenario()))
    except InputError:
        st.toast("This bridge cannot be analysed, so its safety is not known.")


def _controls() -> None:
    inputs.field("design.target_beta")
    event = "collapse" if _is_portal() else "exceeding a design limit"
    st.caption(f"The chance of {event} is then {odds(state.scenario().design.target_beta)}.")
    if _is_portal():
        inputs.field("design.method")
        inputs.field("reliability.portal.moments")
    else:
        inputs.field("design.require_code_check")
        st.button(
            "Same safety, less steel",
            on_click=_keep_safety,
            icon=":material/savings:",
            width="stretch",
            help="Sets the target to the β that the bridge has now, and minimises its steel.",
        )
        inputs.field("design.objective")
        if state.scenario().design.objective == "cost":
            inputs.field("design.bar_price", "box")
            inputs.field("design.hoop_price", "box")
    inputs.field("reliability.model")


def _more_controls() -> None:
    if _is_portal():
        strengths = [f"reliability.portal.{member}_moment_knm" for member in ("beam", "column")]
        inputs.grid([*strengths, "reliability.pnet_threshold"])
        return
    buildable = state.scenario().design.bounds == "buildable"
    names = ("bounds", *LIMITS, *BUILDABLE_LIMITS * buildable)
    inputs.grid([f"design.{name}" for name in names], 3)
    if state.scenario().frame.enabled:
        inputs.grid(["frame.ultimate_hinge"], 3)
    st.caption("The random variables and their scatter are set on the System reliability page.")


def show() -> None:
    tabs = PORTAL_VIEWS if _is_portal() else PIER_VIEWS
    advice: Callable[[Any], None] | None = None if _is_portal() else risk_views.advice
    study.page(QUESTION, _controls, tabs, _more_controls, deciding=DECIDING, advice=advice)


if __name__ == "__main__":
    navigation.start_app()
