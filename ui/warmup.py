"""The note that shows while the kernels compile."""

import streamlit as st

from engine import warmup

NOTE = "Compiling the fast routines for this computer. The fragility lookup works meanwhile."
POLL_SECONDS = 0.25


def note() -> None:
    """Start the compilation, and say so in a corner of every page until it ends."""
    if warmup.start().is_alive():
        with st.sidebar:
            _until_ready()


@st.fragment(run_every=1.0)
def _until_ready() -> None:
    if warmup.start().is_alive():
        st.info(NOTE, icon=":material/hourglass_top:")


def resume() -> None:
    """The page is drawn, so the kernels that it did not need may compile."""
    warmup.page_shown.set()


def wait() -> None:
    """Hold the page until the verdict's kernels are ready. A click still leaves."""
    warmup.start()
    slot = st.empty()
    while not warmup.verdict_ready.is_set():
        slot.caption("The answers follow as soon as the fast routines are ready…")
        warmup.verdict_ready.wait(POLL_SECONDS)
    slot.empty()
