"""The server's side of ``browser.js``."""

from functools import cache
from pathlib import Path
from typing import Any

import streamlit as st

KEY = "browser"


@cache
def _script() -> str:
    return Path(__file__).with_name("browser.js").read_text(encoding="utf-8")


def send(**data: Any) -> None:
    """Once a run. The script reaches the page as an element, which theme.css hides."""
    st.components.v2.component(KEY, js=_script())(
        key=KEY, data=data, on_address_change=lambda: None, on_screen_change=lambda: None
    )


def address(question: str) -> dict[str, Any] | None:
    """Once asked for: the address's ``fragment``, the work that the tab has ``kept``, and its
    ``ticket`` to its uploads."""
    reply = st.session_state.get(KEY, {}).get("address")
    return reply if isinstance(reply, dict) and reply.get("question") == question else None


def screen_font() -> int | None:
    """While presenting: the size of the page's type in pixels, which follows the screen."""
    reply = st.session_state.get(KEY, {}).get("screen")
    return reply if isinstance(reply, int) else None
