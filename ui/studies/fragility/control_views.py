"""The Fragility page's inputs."""

from collections.abc import Collection

import streamlit as st

from engine.risk.fragility import MEASURE_UNITS
from engine.studies.fragility.lookup import covered_measures
from engine.units import GAL, G
from ui import inputs, state
from ui.studies.fragility.address_views import VIEW, VIEWS, view


def switch() -> None:
    """The choice is kept outside the widget, which is dropped when the page is left."""
    chosen = st.pills(
        "View",
        list(VIEWS),
        default=view(),
        required=True,
        format_func=VIEWS.__getitem__,
        key=f"{VIEW}-switch-{view()}",
        label_visibility="collapsed",
        width="stretch",
        wrap=True,
    )
    if chosen != view():
        st.session_state[VIEW] = chosen
        st.rerun()


def _shaking(measures: Collection[str] = ()) -> None:
    settings = state.scenario().fragility
    in_gal = MEASURE_UNITS[settings.measure] == "gal"
    left, right = st.columns(2, gap="xsmall")
    with left:
        inputs.field("fragility.measure", only=measures)
    with right:
        if in_gal:
            inputs.field("fragility.unit")
    if not in_gal:
        inputs.field("fragility.at_cm_s", "box", label="Shaking (cm/s)")
    elif settings.unit == "g":
        inputs.field("fragility.at_gal", "box", unit=("g", G / GAL))
    else:
        inputs.field("fragility.at_gal", "box")
    left, right = st.columns(2, gap="xsmall")
    with left:
        inputs.field("fragility.rank")
    with right:
        inputs.field("fragility.chance_percent", "box")


def lookup() -> None:
    switch()
    source = state.scenario().fragility.lookup.theta_from
    inputs.field("fragility.lookup.theta_from")
    if source != "pier":
        left, right = st.columns(2, gap="xsmall")
        with left:
            inputs.field("fragility.lookup.height_m", "box", label="Height (m)")
        with right:
            if source == "given":
                inputs.field("fragility.lookup.theta", "box", label="Strength θ")
    _shaking(covered_measures(state.scenario().fragility))
    _formula()
    apart = "" if source == "pier" else " It does not use the pier in the sidebar."
    st.caption(f"The lookup does not cover isolated bridges.{apart}")


def simulated() -> None:
    switch()
    _shaking()
    inputs.field("motions.suite")


def _formula() -> None:
    settings = state.scenario().fragility
    if settings.fitted or settings.formula == "own":
        inputs.field("fragility.formula", "buttons")


def more() -> None:
    st.caption("All but the damping and the motions apply to the paper's simulation alone.")
    inputs.grid(
        [
            "fragility.fit",
            "fragility.direction",
            "fragility.hysteresis",
            "dynamics.post_yield",
            "dynamics.damping",
            "fragility.index.slight",
            "fragility.index.moderate",
            "fragility.index.extensive",
            "fragility.index.complete",
            "fragility.index.cyclic_factor",
            "fragility.strongest_gal",
            "fragility.strongest_cm_s",
            "motions.count",
        ],
        columns=4,
    )
    _formula()
