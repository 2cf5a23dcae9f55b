"""The parts that pages are built from."""

import html
import time
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import Any

import streamlit as st
from plotly.graph_objects import Figure

from engine.errors import InputError
from engine.formats.export import csv_bytes
from engine.parallel import Progress
from ui import glossary, input_words, state, text, working
from ui.charts.base import enlarged
from ui.charts.data import chart_rows
from ui.comparing.changes import change, same_quantity
from ui.internals import DeltaGenerator, browser, plot
from ui.question import Headline

DELIVERY_S = 0.02


@contextmanager
def guard() -> Iterator[None]:
    """Show an impossible input's message here, and go on with the rest of the page.

    Heavy work asks here too. The outermost guard of a run, or of a fragment's, is its job.
    """
    try:
        with working.attended():
            yield
    except InputError as error:
        message = input_words.labelled(str(error), state.scenario())
        st.error(text.markdown(message), icon=":material/error:")


def title(name: str, ask: str) -> None:
    st.title(name, anchor=False)
    st.caption(ask)


def answer(sentence: str) -> None:
    with st.container(key="answer"):
        st.markdown(text.unbroken(text.markdown(sentence)))


def headlines(numbers: Sequence[Headline], baseline: Sequence[Headline] = ()) -> None:
    """The headline numbers, each with its change from the baseline's number of the same key."""
    before = {number.key: number for number in baseline}
    for column, number in zip(st.columns(len(numbers)), numbers, strict=True):
        explained = [number.help, *glossary.explain(f"{number.label} {number.text}")]
        column.metric(
            text.markdown(number.label),
            text.markdown(number.text),
            delta=text.markdown(number.detail) or None,
            delta_color="off",
            delta_arrow="off",
            help="\n\n".join(filter(None, explained)) or None,
        )
        if badge := _badge(number, before.get(number.key)):
            column.html(badge)


def _badge(number: Headline, baseline: Headline | None) -> str:
    if baseline is None:
        return ""
    if moved := change(number, baseline):
        kind, words = moved.verdict, f"{moved.arrow} {moved.words}"
    elif number.text == baseline.text and same_quantity(number, baseline):
        kind, words = "same", "= no change"
    else:
        other = "" if same_quantity(number, baseline) else f" ({baseline.label})"
        kind, words = "changed", f"baseline: {baseline.text}{other}"
    return f'<span class="change {kind}">{html.escape(words)}</span>'


def deliver() -> None:
    """Let what is drawn so far reach the browser, before work that it does not need.

    The server's thread sends one element each time that it gets the interpreter, and a busy script
    gives that up only every 5 ms.
    """
    time.sleep(DELIVERY_S)


def warnings(messages: Sequence[str]) -> None:
    if messages:
        bullet = "- " if len(messages) > 1 else ""
        lines = (bullet + text.markdown(message) for message in messages)
        st.warning("\n".join(lines), icon=":material/warning:")


def chart(figure: Figure, key: str, data: bool = True, fill: bool = False) -> None:
    """A chart that downloads as an image and, with ``data``, as its numbers.

    ``key`` is unique on the page and names the files. With ``fill`` a page's main chart takes the
    height that the screen has left.
    """
    with st.container(key=f"figure-{key}", gap=None):
        shown = enlarged(figure, browser.screen_font()) if state.presenting() else figure
        plot.show(shown, f"chart-{key}", fill)
        if state.presenting():
            return
        with st.container(horizontal=True, vertical_alignment="center"):
            if data:
                download("CSV", lambda: csv_bytes(chart_rows(figure)), f"{key}.csv", quiet=True)
            # browser.js answers these buttons: the server has no means to draw an image.
            buttons = (
                f'<button data-image="{kind}" data-name="{html.escape(key)}" '
                f'title="Download this chart as {kind.upper()}">{kind.upper()}</button>'
                for kind in ("png", "svg")
            )
            st.html("".join(buttons), width="content")


def download(
    label: str, content: Callable[[], bytes | str], name: str, quiet: bool = False
) -> None:
    """A file that is made only when asked for, on another thread: ``content`` cannot use ``st``."""
    st.download_button(
        label,
        working.download(content),
        name,
        key=f"download-{name}",
        on_click="ignore",
        icon=":material/download:",
        type="tertiary" if quiet else "secondary",
    )


def table(rows: Sequence[Mapping[str, Any]], key: str, **options: Any) -> None:
    """Rows with the same keys, as a sortable table with a download."""
    if rows:
        st.dataframe(list(rows), hide_index=True, **options)
        cells = [list(rows[0]), *(list(row.values()) for row in rows)]
        download("CSV", lambda: csv_bytes(cells), f"{key}.csv", quiet=True)


def tabs(views: Mapping[str, Callable[[], None]], key: str, deciding: Sequence[str] = ()) -> None:
    """Tabs of which only the open one is computed.

    Where those that serve a decision are named, the rest wait behind "Method details".
    """
    if deciding:
        first = {name: views[name] for name in deciding if name in views}
        with st.container(horizontal=True, horizontal_alignment="right", key="method-details"):
            wanted = st.toggle("Method details", key="details-switch", persist_state="session")
        views, key = ({**first, **views}, f"{key}-details") if wanted else (first, key)
    for tab, view in zip(
        st.tabs(list(views), key=f"tabs-{key}", on_change="rerun"), views.values(), strict=True
    ):
        if tab.open:
            with tab, guard():
                view()


def expander(label: str, view: Callable[[], None], key: str) -> None:
    """An expander that is computed only while open."""
    box = st.expander(label, key=f"expander-{key}", on_change="rerun")
    if box.open:
        with box, guard():
            view()


def slow_progress(slot: DeltaGenerator, patience_s: float = 0.7) -> Progress:
    """A progress bar that appears only if the work turns out to be slow."""
    start = time.monotonic()

    def show(share: float) -> None:
        if time.monotonic() - start > patience_s:
            working.has_own_bar()
            slot.progress(min(max(share, 0.0), 1.0), f"Working… {share:.0%}")

    return show


def on_request(label: str, key: str, inputs: object, work: Callable[[Progress], Any]) -> Any:
    """Start long work with a button and show its progress.

    Returns the result for as long as ``inputs`` stay equal to those it was made from, else None.
    """
    kept = st.session_state.get(f"requested-{key}")
    if kept and kept[0] == inputs:
        return kept[1]
    slot = st.empty()
    if not slot.button(label, key=f"request-{key}", type="primary", icon=":material/play_arrow:"):
        return None
    slot.progress(0.0, "Working…")
    try:
        with working.requested():
            result = work(slow_progress(slot, 0))
    finally:
        slot.empty()
    st.session_state[f"requested-{key}"] = inputs, result
    return result


def assumed(assumptions: Sequence[str]) -> None:
    if assumptions:
        st.markdown("**Assumed for this result**")
        st.markdown("\n".join(f"- {text.markdown(line)}" for line in assumptions))


def method_note(method: str, assumptions: Sequence[str] = ()) -> None:
    def view() -> None:
        st.markdown(method)
        assumed(assumptions)

    if not state.presenting():
        expander("Method and assumptions", view, "method")
