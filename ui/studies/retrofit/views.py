"""The Retrofit page's controls, its animation, and its views of the options."""

import streamlit as st

from engine.motion.suites import suite_of
from engine.scenario.edits import inputs as described, value_of
from engine.studies.retrofit import RetrofitResult
from engine.wording import coarse_percent, days
from ui import inputs, layout, navigation, state, study, text, theme
from ui.studies.retrofit import animation, charts
from ui.studies.retrofit.question import (
    QUESTION,
    basis_words,
    days_range,
    picture_words,
    severe_range,
)

STAGE_HEIGHT = 450


def say(words: str) -> None:
    st.markdown(text.markdown(words))


def controls() -> None:
    for name in ("left", "right", "scale", "direction", "interactions.enabled"):
        inputs.field(f"retrofit.{name}")


def _record_choice(key: str, names: list[str]) -> None:
    """The list is the suite's, so the scenario cannot describe it. Each value has a new widget."""
    about, value = described()[key], value_of(state.scenario(), key)
    options = list(dict.fromkeys(["", *names, value]))
    chosen = st.selectbox(
        about.label,
        options,
        options.index(value),
        lambda name: name or "Automatic",
        key=f"page:{key}:{value}",
        help=about.description,
    )
    if chosen != value:
        state.change({key: chosen})
        st.rerun()


def _motion_inputs() -> None:
    basis, along, across, step = st.columns(4)
    with basis:
        inputs.field("retrofit.basis")
    with step:
        inputs.field("retrofit.step_s", "box")
    names = [record.name for record in suite_of(state.scenario(), state.uploads()).records]
    with along:
        _record_choice("retrofit.record_along", names)
    with across:
        _record_choice("retrofit.record_across", names)


def more_controls() -> None:
    st.markdown("**Shaking**")
    with layout.guard():
        _motion_inputs()
    st.page_link(
        navigation.page("bridge"),
        label="The bearings, seat, jacket and isolators are on the Bridge page",
        icon=":material/edit:",
    )


def stage(result: RetrofitResult) -> None:
    st.html(f"<style>{theme.style('internals/stage')}</style>")
    with st.container(key="animation-alone" if state.presenting() else "animation"):
        st.iframe(
            animation.document(result),
            height=STAGE_HEIGHT,
            alt="Two bridges shaken side by side, each element coloured by its damage",
        )
    if state.pins() and state.session().overlaying:
        study.main_chart(QUESTION, QUESTION.chart(result).update_layout(height=charts.PANEL_HEIGHT))


def _apply_button(result: RetrofitResult) -> None:
    right = result.pair[1]
    st.button(
        f"Use on the other pages: {right.label.lower()}",
        icon=":material/construction:",
        on_click=state.change,
        args=({"retrofit.applied": right.option},),
        disabled=right is result.in_place,
        key="apply-retrofit",
        help="Puts the right-hand bridge's retrofit in place, as the sidebar does.",
    )


def _with_range(value: str, ends: str) -> str:
    return f"{value} ({ends})" if ends else value


def options(result: RetrofitResult) -> None:
    rows = [
        {
            "In this earthquake, safest first": outcome.label
            + " (not an option here)" * (not outcome.buildable),
            "Severe damage": _with_range(coarse_percent(outcome.severe), severe_range(outcome)),
            "Collapse": coarse_percent(outcome.complete),
            "Closure": _with_range(days(outcome.days_closed), days_range(outcome)),
        }
        for outcome in result.ranked
    ]
    layout.table(rows, "retrofit-options")
    st.caption(text.markdown(basis_words(result)))
    st.markdown("**Where this earthquake leaves each part**")
    layout.chart(charts.final_states(result), "retrofit-final-states")
    st.caption(text.markdown(picture_words(result)))
    with st.container(horizontal=True):
        _apply_button(result)
        name = "retrofit-animation.html"
        layout.download("Save the animation", lambda: animation.document(result), name)


def side_effects(result: RetrofitResult) -> None:
    built, jacket, isolated = (result.of(o) for o in ("none", "strengthening", "isolation"))
    say(
        "In the motion pictured, a jacket takes the bearings' peak load from "
        f"{built.bearing_load:.2f} to {jacket.bearing_load:.2f} times the deck's weight. With "
        f"isolation, the deck's travel goes from {text.number(built.deck_travel, 2)} to "
        f"{text.number(isolated.deck_travel, 2)} m, on a seat of "
        f"{result.scenario.bearing.seat_length_m:g} m."
    )
    left, right = st.columns(2)
    with left:
        layout.chart(charts.bearing_load(result), "retrofit-bearing-load")
    with right:
        layout.chart(charts.deck_travel(result), "retrofit-deck-travel")
