"""The Portfolio page's answer, charts and lists."""

from itertools import chain
from typing import Any

import streamlit as st

from engine.risk.damage import STATES
from engine.risk.fragility_fit import CONFIDENCE
from engine.studies.portfolio import budget, tables
from engine.studies.portfolio.opening import scenario_of
from engine.studies.portfolio.screening import Screening, bridges
from ui import layout, navigation, state, text
from ui.studies.portfolio import charts
from ui.studies.portfolio.input_views import is_sample, lasting, remembered
from ui.studies.portfolio.map import views as map_views
from ui.studies.portfolio.map.content import home
from ui.studies.portfolio.words import headlines

MOST_LISTED = 2_000
LIST_HEIGHT = 390


def answer(result: Screening) -> None:
    layout.answer(tables.sentence(result))
    source = "fictional sample" if is_sample() else result.inventory.sheet.name[:40]
    layout.headlines(headlines(result, source))


@st.fragment
def main_charts(result: Screening) -> None:
    start = remembered("home", result, lambda: home(result))
    left, right = st.columns([2, 1])
    with left:
        if start:
            map_views.show(result, start)
        elif result.covered.size:
            layout.chart(charts.most_at_risk(result), "most-at-risk")
    with right:
        if (row := map_views.chosen(result)) is not None:
            st.write(row)
        elif result.covered.size:
            layout.chart(charts.expected_counts(result), "expected-counts")


def _listed(entry: tables.Entry, simulated: bool) -> dict[str, Any]:
    states = entry["state_probabilities"]
    shares = [100 * share for share in states] if states else [None] * len(STATES)
    return {
        "Rank": entry["rank"],
        "Bridge": entry["id"],
        "Priority": entry["priority"],
        "Extensive or worse": 100 * sum(states[3:]) if states else None,
        **({f"{CONFIDENCE:.0%} interval": tables.interval_words(entry)} if simulated else {}),
        "PGA (gal)": entry["pga_gal"],
        "h (m)": entry["height_m"],
        "θ": entry["theta"],
        "θ from": entry["theta_from"],
        "Remarks": "; ".join(entry["flags"]),
        **{name.capitalize(): share for name, share in zip(STATES, shares, strict=True)},
    }


def inspection_list(result: Screening) -> None:
    tools = st.container(horizontal=True, vertical_alignment="bottom")
    notice = st.container()
    sought = tools.text_input(
        "Find a bridge", placeholder="Part of its id", key="portfolio-find", width=300
    )
    chosen = result.search(sought.strip(), MOST_LISTED)
    entries = list(chain.from_iterable(tables.entries(result, chosen)))
    number = st.column_config.NumberColumn
    formats = {
        "Extensive or worse": st.column_config.ProgressColumn(
            format="%.1f%%", min_value=0, max_value=100, width=150
        ),
        "PGA (gal)": number(
            format="%.0f", help="Over a span of years, the level with that return period."
        ),
        "Remarks": st.column_config.TextColumn(width=200),
        "θ": number(format="%.2f"),
        **{name.capitalize(): number(format="%.1f%%") for name in STATES},
    }
    ticked = []
    if entries:
        # A tick belongs to one ordering of the list, so another ordering gets another widget.
        ticked = st.dataframe(
            [_listed(entry, result.simulated) for entry in entries],
            hide_index=True,
            column_config=formats,
            height=LIST_HEIGHT if len(entries) > 10 else "auto",
            on_select="rerun",
            selection_mode="single-row",
            placeholder="unknown",
            key=f"portfolio-list-{hash(tuple((e['row'], e['id']) for e in entries))}",
        )["selection"]["rows"]
    else:
        st.info("No bridge is listed.")
    if chosen.size == MOST_LISTED:
        st.caption(f"The first {MOST_LISTED:,} are listed; the files hold every row.")
    with tools:
        pick = ticked[0] if ticked else 0
        name = text.markdown(entries[pick]["id"][:40]) if entries else "a bridge"
        opened = st.button(
            f"Open {name} as the scenario",
            "portfolio-open",
            disabled=not entries,
            help="Tick a row to choose another. Every page then analyses that bridge.",
        )
    with st.container(horizontal=True):
        layout.download("Every row as CSV", lambda: tables.as_csv(result), "screening.csv")
        layout.download("Every row as Excel", lambda: tables.as_workbook(result), "screening.xlsx")
    with notice, layout.guard():
        if opened:
            _open(result, int(result.order[chosen[pick]]))
        _opened()


def _open(result: Screening, index: int) -> None:
    scenario, assumed = scenario_of(result.inventory, index, state.scenario())
    state.replace(scenario, "opening a bridge of the inventory")
    st.session_state["portfolio-opened"] = scenario, assumed


def _opened() -> None:
    """Says what was assumed for the bridge that was opened, until the scenario is changed."""
    scenario, assumed = st.session_state.get("portfolio-opened", (None, ""))
    if scenario == state.scenario():
        st.success(text.markdown(f"Every page now analyses {scenario.name}. {assumed}"))
        st.page_link(navigation.page("bridge"), label="See it on the Bridge page")


def retrofit_list(result: Screening) -> None:
    left, right = st.columns([2, 3], gap="medium")
    with left:
        money, strength = st.columns(2)
        amount = money.number_input(
            "Budget (cost units)",
            0.0,
            value=500.0,
            step=100.0,
            format="%.10g",
            help="In the currency of the inventory's retrofit_cost.",
            **lasting("budget"),
        )
        target = strength.slider(
            "θ after a retrofit",
            1.0,
            2.0,
            budget.TARGET_THETA,
            0.05,
            help="Assumed: how strong a retrofit leaves a pier.",
            **lasting("target"),
        )
    loss = state.scenario().lifetime.loss
    plan = remembered(
        "plan", (result, amount, target, loss), lambda: budget.plan(result, amount, loss, target)
    )
    if not plan.rows.size:
        right.info("No bridge would gain from this retrofit under this shaking.")
        return
    with left:
        layout.chart(charts.returns_on_spending(plan), "retrofit-returns")
    with right:
        st.markdown(
            f"**Spending {text.number(plan.spent)} on {bridges(int(plan.funded.sum()))} avoids "
            f"{text.number(plan.avoided)} of the {text.number(plan.loss_before)} expected in "
            "repairs.**"
        )
        titles = ("Rank", "Bridge", "Row", "Funded", "Cost", "Repairs avoided", "Avoided ÷ cost")
        rows = [
            dict(zip(titles, entry.values(), strict=True))
            for entry in chain.from_iterable(tables.retrofits(result, plan, MOST_LISTED))
        ]
        formats = {title: st.column_config.NumberColumn(format="%,.2f") for title in titles[4:]}
        st.dataframe(rows, hide_index=True, height=320, column_config=formats)
        with st.container(horizontal=True):
            layout.download("CSV", lambda: tables.retrofit_csv(result, plan), "retrofits.csv", True)
            layout.download(
                "Excel", lambda: tables.as_workbook(result, plan), "retrofits.xlsx", True
            )
    layout.warnings(plan.warnings)


def rejected_rows(result: Screening) -> None:
    if not result.rejected:
        st.success(f"No row was rejected: all {len(result.inventory):,} are in the list.")
        return
    rows = [
        {"Row": entry["row"], "Bridge": entry["id"], "Reason": entry["reason"]}
        for entry in chain.from_iterable(tables.rejections(result, MOST_LISTED))
    ]
    st.caption(f"{len(rows):,} of {len(result.rejected):,}, by their row in the file.")
    st.dataframe(rows, hide_index=True)
    layout.download("CSV", lambda: tables.rejected_csv(result), "rejected.csv", quiet=True)
