"""The Compare page's tables and charts."""

import streamlit as st

from engine.formats.export import csv_bytes
from ui import input_words, layout, state, templates, text
from ui.comparing import pin_views
from ui.comparing.answers import TITLES
from ui.comparing.comparison import Comparison, compare, scenarios_of
from ui.comparing.differences import differing
from ui.report.workbook import answer_rows

LONGEST_INPUT = 160


def computed() -> Comparison:
    """The comparison of the pins and the current scenario."""
    work = state.workspace()
    return compare(scenarios_of(work), work.baseline)


def _warnings(messages: list[str]) -> None:
    layout.warnings([input_words.labelled(message, state.scenario()) for message in messages])


def assessment(comparison: Comparison) -> None:
    assessed = comparison.assessed
    if action := assessed.action:
        st.caption(
            f"{text.markdown(action.turning)} **How sure?** {text.markdown(action.sureness)}"
        )
    st.html(templates.table("assessment", assessed))
    _warnings(assessed.refusals())
    if len(comparison.pins) > 1 and (content := comparison.cost_and_risk()):
        layout.chart(content.figure(), "cost-against-risk", data=False)
        st.caption(text.markdown(" ".join([*content.notes, assessed.legend])))
    else:
        st.caption(assessed.legend)
    if state.presenting():
        return
    with st.container(horizontal=True, vertical_alignment="center", gap="medium"):
        if len(state.pins()) > 1:
            pin_views.baseline_choice()
        layout.download(
            "The table as CSV", lambda: csv_bytes(assessed.values()), "assessment.csv", quiet=True
        )
    if notes := assessed.warnings():
        label = f"Warnings on these verdicts ({len(notes)})"
        layout.expander(label, lambda: _warnings(notes), "warnings")


def answers(comparison: Comparison) -> None:
    slot = st.empty()
    comparison.run_studies(layout.slow_progress(slot))
    slot.empty()
    st.caption(
        "Each study asks a question of its own, so these answers do not add up to a verdict."
    )
    everything = st.session_state.get("every-headline")
    rows = comparison.all_rows() if everything else comparison.leading_rows()
    st.html(templates.table("answers", comparison, rows))
    with st.container(horizontal=True, vertical_alignment="center", gap="medium"):
        st.toggle("Every headline number", key="every-headline")
        layout.download(
            "CSV", lambda: csv_bytes(answer_rows(comparison)), "comparison.csv", quiet=True
        )
    _warnings(comparison.refusals())
    if notes := comparison.warnings():
        label = f"Warnings on these answers ({len(notes)})"
        layout.expander(label, lambda: _warnings(notes), "study-warnings")


def inputs(comparison: Comparison) -> None:
    rows = differing([pin.scenario for pin in comparison.pins])
    # The assessment's table already names each retrofit.
    if any(row.key != "retrofit.applied" for row in rows):
        st.subheader("Inputs that differ", anchor=False)
        st.html(templates.table("inputs", comparison, rows, LONGEST_INPUT))


def charts(comparison: Comparison) -> None:
    study = st.segmented_control(
        "Study",
        list(TITLES),
        default="fragility",
        required=True,
        format_func=TITLES.__getitem__,
        key="compared-study",
        label_visibility="collapsed",
    )
    with st.spinner("Computing…"):
        figure, notes = comparison.chart(study)
    if figure:
        layout.chart(figure, f"compared-{study}")
    st.caption(text.markdown(" ".join(notes)))
