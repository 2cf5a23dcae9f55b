"""Presentation mode: the deck, then the studies one to a screen, with next and previous."""

from functools import partial

import streamlit as st

from engine.workspace import Pin
from ui import navigation, state, warmup
from ui.internals import DeltaGenerator
from ui.stories import STORIES
from ui.studies import STUDIES

SLIDE_PAGES = ("deck", "story")
FOLLOWING = (*STUDIES, "compare")
"""The pages that come after the deck, for those who ask."""
LAST = "last"
"""As an address's ``step``."""


def update(page: str) -> bool:
    """Whether this page is presented. Slides always are, and a study is once it is asked to be."""
    session = state.session()
    session.presenting = page in SLIDE_PAGES or (session.presenting and page in FOLLOWING)
    return session.presenting


def current_pin() -> Pin:
    return Pin(state.scenario(), state.uploads())


def menu(page: str) -> None:
    if st.button("Present this bridge", type="primary", width="stretch"):
        st.switch_page(navigation.page("deck"))
    if page in FOLLOWING and st.button("Present from this page", width="stretch"):
        _present(page)
    files = st.container(horizontal=True)
    st.caption("Or tell a guided story. It brings its own scenarios and leaves yours alone.")
    for key, title in STORIES.items():
        if st.button(title, width="stretch"):
            st.switch_page(navigation.page("story"), query_params={"story": key})
    with files:
        warmup.wait()
        download("PowerPoint")
        download("With the six studies", with_studies=True)


def download(label: str, with_studies: bool = False) -> None:
    """A bridge that cannot be assessed is refused here, since a download cannot say why."""
    from ui.deck import council, parts, views

    parts.assessed(pin := current_pin())
    file = "pierscope-deck" + "-and-studies" * with_studies
    views.download(label, pin.name, partial(council.slides, pin, with_studies), file)


def _present(page: str) -> None:
    state.session().presenting = True
    st.switch_page(navigation.page(page))


def _toolbar(
    place: str, has_previous: bool, onward: str | None, exit_to: str | None = None
) -> tuple[int, DeltaGenerator]:
    """Previous, next and exit, which the arrow keys and Esc also press.

    Returns the step taken, and the room for a page's own buttons.
    """
    with st.container(
        horizontal=True, horizontal_alignment="right", vertical_alignment="center", key="toolbar"
    ):
        spare = st.container(horizontal=True, width="content")
        st.caption(place, width="content")
        back = st.button(
            "Previous", icon=":material/arrow_back:", shortcut="Left", disabled=not has_previous
        )
        on = st.button(
            onward or "Next",
            key="next",
            icon=":material/arrow_forward:",
            icon_position="right",
            shortcut="Right",
            type="primary",
            disabled=not onward,
        )
        if st.button("Exit", icon=":material/close:", shortcut="Esc"):
            leave(exit_to)
    return on - back, spare


def step(count: int, studies_follow: bool = False) -> tuple[int, DeltaGenerator]:
    """The toolbar of a page of slides: the place that the address names, and the spare room."""
    places = {str(place + 1): place for place in range(count)} | {LAST: count - 1}
    place = places.get(st.query_params.get("step", ""), 0)
    onward = "Next" if place < count - 1 else "The six studies" if studies_follow else None
    moved, spare = _toolbar(f"{place + 1} of {count}", place > 0, onward, "overview")
    if moved:
        if place + moved == count and studies_follow:
            _present(FOLLOWING[0])
        st.query_params["step"] = str(min(max(place + moved, 0), count - 1) + 1)
        st.rerun()
    return place, spare


def leave(page: str | None = None) -> None:
    """For another page, or to see this one with its controls."""
    state.session().presenting = False
    if page:
        st.switch_page(navigation.page(page))
    st.rerun()


def bar(page: str) -> None:
    """The steps of the pages that follow the deck. Slides draw their own."""
    if page not in FOLLOWING:
        return
    place, count = FOLLOWING.index(page), len(FOLLOWING)
    moved, _ = _toolbar(f"{place + 1} of {count}", True, "Next" if place < count - 1 else None)
    if place + moved < 0:
        st.switch_page(navigation.page("deck"), query_params={"step": LAST})
    if moved and place + moved < count:
        _present(FOLLOWING[place + moved])
