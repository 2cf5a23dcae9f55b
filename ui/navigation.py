"""The pages by their address, and the links between them."""

import runpy
from importlib import import_module
from pathlib import Path

import streamlit as st

from ui.internals import StreamlitPage
from ui.studies import STUDIES

GROUPS = {
    "Start": {"overview": "Overview", "bridge": "Bridge", "motions": "Ground motions"},
    "Studies": STUDIES,
    "Decide": {"compare": "Compare", "portfolio": "Portfolio"},
    "Evidence": {"validation": "Validation"},
}
UNLISTED = {"deck": "Presentation", "story": "Guided story"}
TITLES = {key: title for group in (*GROUPS.values(), UNLISTED) for key, title in group.items()}

# "pages" in a checkout, "pierscope.pages" once installed.
_PAGES = __name__.removesuffix("ui.navigation") + "pages"


def page(key: str) -> StreamlitPage:
    """A page whose module is imported only when it is first opened."""

    def show() -> None:
        import_module(f"{_PAGES}.{key}").show()

    return st.Page(
        show,
        title=TITLES[key],
        url_path=key,
        default=key == "overview",
        visibility="hidden" if key in UNLISTED else "visible",
    )


def key_of(shown: StreamlitPage) -> str:
    return shown.url_path or "overview"


def current_page() -> StreamlitPage:
    groups = {name: list(map(page, keys)) for name, keys in GROUPS.items()}
    groups["Decide"] += map(page, UNLISTED)
    return st.navigation(groups, position="top")


def start_app() -> None:
    """Hand over to app.py.

    Until ``st.navigation`` has run once, Streamlit answers a page's address by running that file
    of ``pages/`` on its own, as happens when a link is opened just after a restart.
    """
    runpy.run_path(str(Path(__file__).parent.parent / "app.py"))
