"""The map as a Streamlit element."""

from functools import cache
from pathlib import Path

import streamlit as st

from engine.studies.portfolio.screening import Screening
from ui import text
from ui.studies.portfolio.map.content import content
from ui.studies.portfolio.map.framing import Home, reported_view

KEY = "bridge-map"
TILES_NOTE = (
    "Your browser fetches the tiles from [OpenStreetMap](https://www.openstreetmap.org/copyright), "
    "which so learns the area that you look at. No row of the inventory is sent."
)


@cache
def _file(name: str) -> str:
    return Path(__file__).with_name(name).read_text(encoding="utf-8")


def _clicked(result: Screening) -> None:
    row = st.session_state[KEY].get("bridge")
    if isinstance(row, int) and 0 <= row < len(result.inventory):
        choose(result, row)


def choose(result: Screening, row: int) -> None:
    st.session_state["portfolio-chosen"] = result.inventory, row


def chosen(result: Screening) -> int | None:
    """The row of the bridge that was last clicked or ticked, in this inventory."""
    inventory, row = st.session_state.get("portfolio-chosen", (None, None))
    return row if inventory is result.inventory else None


def close() -> None:
    st.session_state.pop("portfolio-chosen", None)


def show(result: Screening, start: Home) -> None:
    # No link carries the tiles' switch: only the visitor may choose to use the network.
    tiles = st.session_state.get("street-tiles", False)
    view = reported_view(st.session_state.get(KEY, {}).get("view"), start.window)
    data = content(result, start.window, view, chosen(result), tiles)
    script = _file("drawing.js") + _file("map.js")
    st.components.v2.component(KEY, html=_file("map.html"), css=_file("map.css"), js=script)(
        key=KEY, data=data, on_view_change=lambda: None, on_bridge_change=lambda: _clicked(result)
    )
    switch, note = st.columns(2, gap=None, vertical_alignment="center")
    switch.toggle(
        "Street tiles (uses the network)",
        key="street-tiles",
        help=TILES_NOTE,
        persist_state="session",
    )
    more = f"Zoom in for {data['left_out']:,} more." if data["left_out"] else ""
    note.caption(text.markdown(f"Click a bridge to open it. {more} {start.note}"))
