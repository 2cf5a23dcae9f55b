"""The Overview's ways in, its verdict and advice, and its links to the studies."""

import streamlit as st

from engine.studies.assessment import AssessmentResult
from ui import navigation, text
from ui.studies import REGISTRY, question
from ui.studies.assessment import scenes, verdict

CARDS_IN_A_ROW = 3
WAYS_IN = (
    ("Look up a bridge", "search", "fragility", {"view": "year"}),
    ("Assess my pier", "edit", "bridge", None),
    ("Screen my inventory", "list_alt", "portfolio", None),
)


def ways_in() -> None:
    with st.container(horizontal=True, key="ways-in"):
        for label, icon, page, query in WAYS_IN:
            st.page_link(
                navigation.page(page), label=label, icon=f":material/{icon}:", query_params=query
            )


def standing(result: AssessmentResult) -> None:
    """What happens to the bridge as it is."""
    st.html(scenes.html(result.risk))
    st.markdown(f"**Weakest part:** {text.markdown(verdict.weakest_part(result.risk).lower())}.")


def advice(result: AssessmentResult) -> None:
    with st.spinner("Weighing each retrofit…"):
        found = verdict.action(result)
    st.markdown(f"#### {text.markdown(found.words)}", anchors=False)
    st.markdown(text.markdown(f"{found.why} {found.turning}"))
    st.caption(f"**How sure?** {text.markdown(found.sureness)}")


def studies() -> None:
    """Each as its question, in as many rows as it takes."""
    st.subheader("Go deeper", anchor=False)
    for start in range(0, len(REGISTRY), CARDS_IN_A_ROW):
        for column, study in zip(st.columns(CARDS_IN_A_ROW), REGISTRY[start:], strict=False):
            with column.container(border=True, height="stretch", key=f"card-{study.key}"):
                st.page_link(
                    navigation.page(study.key),
                    label=f"**{study.title}**",
                    icon=":material/arrow_forward:",
                    icon_position="right",
                    query_params={"view": study.view} if study.view else None,
                )
                st.markdown(text.markdown(question(study.key).ask))
