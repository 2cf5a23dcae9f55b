"""The little styling that Streamlit's theme settings cannot give."""

from functools import cache
from pathlib import Path

import streamlit as st


@cache
def style(name: str) -> str:
    return (Path(__file__).parent / f"{name}.css").read_text(encoding="utf-8")


def apply(presenting: bool = False) -> None:
    names = ["internals/theme", "comparing/tables"] + ["internals/presentation"] * presenting
    st.html(f"<style>{''.join(map(style, names))}</style>")
