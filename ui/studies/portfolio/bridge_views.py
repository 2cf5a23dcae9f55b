"""One bridge of the inventory: its details, and its opening as the scenario."""

from collections.abc import Callable

import streamlit as st

from engine.studies.portfolio.opening import scenario_of
from engine.studies.portfolio.screening import Screening
from ui import navigation, state, text
from ui.studies.portfolio import words

OPENING = "Every page then analyses this bridge. Undo brings back the present one."


def card(result: Screening, index: int, close: Callable[[], None]) -> str:
    """Returns its name as a place, for ``opened``."""
    bridge = words.account(result, index)
    with st.container(border=True, key="bridge-card"):
        facts = "  \n".join(map(text.markdown, bridge.facts))
        st.markdown(f"**{text.markdown(bridge.name[:80])}**\n\n{text.markdown(bridge.answer)}")
        if facts:
            st.caption(facts)
        place = f"card-{index}"
        if bridge.has_pier and st.button("Open as the scenario", "card-open", help=OPENING):
            open_bridge(result, index, place)
        with st.container(horizontal=True):
            with st.popover("Its row", type="tertiary"):
                st.dataframe(words.own_cells(result, index), width=480, hide_index=True)
            st.button("Close", "card-close", on_click=close, type="tertiary")
    return place


def open_bridge(result: Screening, index: int, place: str) -> None:
    scenario, assumed = scenario_of(result.inventory, index, state.scenario())
    state.replace(scenario, "opening a bridge of the inventory")
    st.session_state["portfolio-opened"] = scenario, place, assumed
    st.rerun()


def opened(place: str) -> None:
    """Says what was assumed for the bridge that was opened here, until the scenario is changed."""
    scenario, where, assumed = st.session_state.get("portfolio-opened", (None, "", ""))
    if where == place and scenario == state.scenario():
        st.success(text.markdown(f"Every page now analyses {scenario.name}. {assumed}"))
        st.page_link(navigation.page("bridge"), label="See it on the Bridge page")
