"""The priority list, the rows that are not on it, and the export."""

import streamlit as st

from engine.arrays import IntArray
from engine.risk.damage import STATES
from engine.studies.portfolio import tables
from engine.studies.portfolio.screening import Screening
from ui import layout, text
from ui.studies.portfolio import bridge_views, lists
from ui.studies.portfolio.lists import MOST_LISTED
from ui.studies.portfolio.map import views as map_views
from ui.studies.portfolio.words import has_pier

LIST_HEIGHT = 390
_Number = st.column_config.NumberColumn
_FORMATS = {
    lists.HEAVY: st.column_config.ProgressColumn(
        format="%.1f%%", min_value=0, max_value=100, width=150
    ),
    "Range": st.column_config.TextColumn(
        width=120, help="Over the piers that fit what the inventory says."
    ),
    "Year": _Number(format="%d"),
    "PGA (gal)": _Number(
        format="%.0f", help="Over a span of years, the level with that return period."
    ),
    "Sa(1.0 s) (gal)": _Number(format="%.0f"),
    "Remarks": st.column_config.TextColumn(width=180),
    "θ": _Number(format="%.2f"),
    **{name.capitalize(): _Number(format="%.1f%%") for name in STATES},
}


def _exports(result: Screening) -> None:
    layout.download("Every row as CSV", lambda: tables.as_csv(result), "screening.csv")
    layout.download("Every row as Excel", lambda: tables.as_workbook(result), "screening.xlsx")


def _table(result: Screening, places: IntArray) -> list[int]:
    """Returns the row that is ticked, if any, and opens that bridge beside the map."""
    rows = result.order[places]
    ordering = hash((result.inventory, rows.tobytes()))
    # A tick belongs to one ordering. Only a new widget clears it, and that is slow to draw.
    generation, ticked_in = st.session_state.get("portfolio-tick", (0, None))
    generation += ticked_in not in (None, ordering)
    key = f"portfolio-list-{generation}"

    def choose() -> None:
        for place in st.session_state[key]["selection"]["rows"]:
            map_views.choose(result, int(rows[place]))

    ticked: list[int] = st.dataframe(
        lists.ranking(result, places),
        hide_index=True,
        column_config=_FORMATS,
        height=LIST_HEIGHT if places.size > 10 else "auto",
        on_select=choose,
        selection_mode="single-row",
        placeholder="–",
        key=key,
    )["selection"]["rows"]
    st.session_state["portfolio-tick"] = generation, ordering if ticked else None
    return [place for place in ticked if place < places.size]


def priority_list(result: Screening) -> None:
    tools = st.container(horizontal=True, vertical_alignment="bottom")
    notice = st.container()
    sought = tools.text_input(
        "Find a bridge", placeholder="Part of its id", key="portfolio-find", width=220
    )
    places = lists.found(result, sought.strip())
    rows, ticked = result.order[places], []
    if places.size:
        ticked = _table(result, places)
    else:
        st.info("No bridge has that in its id." if sought else "No bridge is ranked.")
    if places.size == MOST_LISTED:
        st.caption(f"The first {MOST_LISTED:,} are listed; the files hold every row.")
    with tools:
        _exports(result)
    pick = rows[ticked or slice(1)]
    if pick.size and has_pier(result, int(pick[0])):
        name = text.markdown(result.inventory.ids(pick)[0][:40])
        hint = f"Tick a row to choose another. {bridge_views.OPENING}"
        if tools.button(f"Open {name} as the scenario", "portfolio-open", help=hint):
            with notice, layout.guard():
                bridge_views.open_bridge(result, int(pick[0]), "list")
    with notice:
        bridge_views.opened("list")


def unranked_list(result: Screening) -> None:
    count = len(result.inventory) - result.covered.size
    if not count:
        st.success(f"Every row is ranked: all {result.covered.size:,} are in the list.")
        return
    listed = lists.unranked(result)
    st.caption(
        f"{len(listed['Row']):,} of {count:,}, by their row in the file. None is known to be safe."
    )
    st.dataframe(listed, hide_index=True, column_config={"Reason": {"width": 700}})
    with st.container(horizontal=True):
        _exports(result)
        if result.rejected:
            layout.download("Rejected rows", lambda: tables.rejected_csv(result), "rejected.csv")
