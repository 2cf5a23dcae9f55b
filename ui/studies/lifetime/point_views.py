"""Takes the four figures that J-SHIS shows for a point, as the site's own hazard."""

import streamlit as st

from engine.errors import InputError
from engine.risk import jma_scale, national_hazard as national
from engine.scenario.hazard import Hazard
from ui import layout, state

VELOCITIES, CHANCES = "Velocities", "Chances of intensity"


def use(curve: Hazard) -> None:
    state.change({f"lifetime.hazard.{name}": value for name, value in curve})


def typed_point() -> None:
    """A form, so that nothing is computed until all four are in."""
    kind = st.radio(
        "The figures that you have",
        (VELOCITIES, CHANCES),
        key="point-kind",
        horizontal=True,
        persist_state="session",
    )
    if kind == VELOCITIES:
        lead = f"Peak velocity at the surface (cm/s), by its chance in {national.YEARS} years"
        labels = [f"{chance:.0%}" for chance in national.CHANCES]
    else:
        lead = f"Chance in {national.INTENSITY_YEARS} years (%) of each JMA intensity or more"
        labels = [jma_scale.class_of(intensity) for intensity in national.INTENSITIES]
    with st.form("point", border=False):
        st.caption(lead if kind == VELOCITIES else f"{lead}. {national.FROM_CHANCES}")
        figures = [
            column.number_input(
                label, value=None, format="%g", key=f"point-{kind[0]}-{at}", persist_state="session"
            )
            for at, (column, label) in enumerate(zip(st.columns(4), labels, strict=True))
        ]
        name = st.text_input("Site name", placeholder="the site", max_chars=100, key="point-name")
        if not st.form_submit_button("Use this hazard"):
            return
    with layout.guard():
        given, name = [each for each in figures if each is not None], name.strip() or "the site"
        if len(given) < len(figures):
            raise InputError("Enter all four figures.")
        if kind == VELOCITIES:
            use(national.from_velocities(name, given))
        else:
            use(national.from_intensity_chances(name, [percent / 100 for percent in given]))
        st.rerun()
