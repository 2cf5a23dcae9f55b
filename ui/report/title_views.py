"""The project and the author, asked for beside the report's download."""

from dataclasses import dataclass

import streamlit as st

from ui.report.title_block import LONGEST, UNSIGNED, TitleBlock

FIELDS = ("project", "author")


@dataclass
class Typed:
    """Outlives the widgets. A download reads it when its file is made, on another thread."""

    block: TitleBlock = UNSIGNED


def typed() -> Typed:
    kept: Typed = st.session_state.setdefault("title-block", Typed())
    return kept


def _keep() -> None:
    typed().block = TitleBlock.of(*(st.session_state[f"report-{name}"] for name in FIELDS))


@st.fragment
def fields() -> None:
    """Each letter is kept as it is typed, so a download straight afterwards has them all."""
    for column, name in zip(st.columns(len(FIELDS)), FIELDS, strict=True):
        st.session_state.setdefault(key := f"report-{name}", getattr(typed().block, name))
        column.text_input(
            name.capitalize(),
            key=key,
            max_chars=LONGEST,
            placeholder="For the title block",
            on_change=_keep,
            live="0ms",
        )
