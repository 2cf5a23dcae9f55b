"""What the owner can do: where the priority list is cut, and which retrofits a budget buys."""

from dataclasses import dataclass, replace
from itertools import chain

import streamlit as st

from engine.studies.portfolio import budget, tables
from engine.studies.portfolio.methods import FORMULA
from engine.studies.portfolio.screening import FIRST, Screening
from ui import inputs, layout, state, text
from ui.studies.portfolio import charts, spending
from ui.studies.portfolio.control_views import lasting
from ui.studies.portfolio.controls import MOST_FIRST
from ui.studies.portfolio.input_views import remembered
from ui.studies.portfolio.lists import MOST_LISTED

CUTS = {"number": "A number", "budget": "A budget"}


@dataclass(frozen=True)
class Means:
    """So many bridges, or else a budget."""

    first: int = 0
    budget: float | None = None


def _budget() -> float:
    amount = st.number_input(
        f"Budget ({text.markdown(state.scenario().lifetime.loss.currency)})",
        0.0,
        value=500.0,
        step=100.0,
        format="%.10g",
        help="For retrofits. The inventory's costs are taken to be in this currency.",
        **lasting("budget"),
    )
    with st.popover("Currency and costs", type="tertiary"):
        inputs.field("lifetime.loss.currency")
        inputs.field("lifetime.loss.replacement_cost", "box")
        st.caption("Used where the inventory gives no costs of its own.")
    return amount


def means_controls() -> Means:
    kind = st.radio(
        "Cut the priority list by",
        list(CUTS),
        format_func=CUTS.__getitem__,
        horizontal=True,
        help="A budget pays for retrofits from the top of the ranking, until it runs out.",
        **lasting("cut"),
    )
    if kind == "budget":
        return Means(budget=_budget())
    return Means(
        st.number_input("Bridges to inspect first", 1, MOST_FIRST, FIRST, 5, **lasting("first"))
    )


def cut(result: Screening, means: Means) -> Screening:
    scenario = state.scenario()
    loss = scenario.lifetime.loss

    def work() -> Screening:
        if means.budget is None:
            return result.cut(means.first)
        paid = result.cut(budget.affordable(result, means.budget, loss))
        return replace(paid, warnings=(*spending.cut_warnings(paid, scenario), *result.warnings))

    return remembered("cut", (result, means, loss), work)


def retrofit_list(result: Screening, means: Means) -> None:
    left, right = st.columns([2, 3], gap="medium")
    with left:
        amount = _budget() if means.budget is None else means.budget
        target = budget.TARGET_THETA
        if FORMULA in result.strengths.methods.chosen:
            target = st.slider(
                "θ after a retrofit",
                1.0,
                2.0,
                target,
                0.05,
                help="Assumed, for the bridges that the h-θ formula ranks.",
                **lasting("target"),
            )
    scenario, slot = state.scenario(), right.empty()
    loss = scenario.lifetime.loss
    plan = remembered(
        "plan",
        (result, amount, target, loss),
        lambda: budget.plan(result, amount, loss, target, layout.slow_progress(slot)),
    )
    slot.empty()
    sentence = spending.sentence(result, plan, scenario)
    if not plan.rows.size:
        right.info(sentence)
        return
    with left:
        layout.chart(charts.returns_on_spending(plan, loss.currency), "retrofit-returns")
    with right:
        st.markdown(f"**{text.markdown(sentence)}**")
        st.caption("Here the best value comes first; the priority list goes by danger alone.")
        layout.warnings((spending.currency_note(result, scenario), *plan.warnings))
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
