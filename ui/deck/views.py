"""A slide on the screen, and its deck as a download."""

from collections.abc import Callable, Sequence

import streamlit as st

from ui import long_download, theme, warmup
from ui.deck import screen
from ui.deck.model import Animation, Slide


def show(make: Callable[[], Slide], name: str) -> None:
    with st.container():
        warmup.wait()
        with st.spinner("Computing…"):
            slide = make()
    played = [block for block in slide.body if isinstance(block, Animation)]
    frames = (screen.placed(each.box).replace(";", " !important;") for each in played)
    rules = "".join(f".st-key-sheet iframe {{ {frame} }}" for frame in frames)
    styles = theme.style("internals/sheet") + theme.style("deck/slide")
    with st.container(key="sheet", gap=None):
        st.html(f"<style>{styles}{rules}</style>{screen.html(slide, name)}")
        for each in played:
            st.iframe(screen.player(each), height=400, alt="Two bridges shaken side by side")


def download(label: str, name: str, slides: Callable[[], Sequence[Slide]], file: str) -> None:
    def content() -> bytes:
        from ui.deck.powerpoint import powerpoint

        return powerpoint(name, slides())

    long_download.button(label, content, f"{file}.pptx")
