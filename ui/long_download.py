"""A download that runs studies: it shows progress and Cancel, and a heavy one asks first.

Streamlit makes a file on a thread that cannot draw. So the click also reruns a fragment, which
follows that thread, and which takes over the work if it turns out to need the visitor's consent.
"""

import math
import threading
import time
from collections.abc import Callable
from dataclasses import dataclass, field

import streamlit as st

from engine import jobs
from ui import layout, state, working
from ui.history import Work
from ui.internals import DeltaGenerator, visitor

Content = Callable[[], bytes | str]


@dataclass
class _File:
    """One button's file, for as long as the work stays the same."""

    work: Work
    job: jobs.Job | None = None
    """While Streamlit is making the file."""
    ended: threading.Event = field(default_factory=threading.Event)
    question: str = ""
    prepared: bool = False
    attempt: int = 0
    """A new button forgets the failure that Streamlit shows under the old one."""

    def make(self, content: Content) -> bytes | str:
        ended = self.ended
        job = self.job = jobs.current() or jobs.Job("")
        job.allowance_s = math.inf if self.prepared else working.HEAVY_S
        try:
            return content()
        except jobs.NeedsConsent as heavy:
            self.question = working.heavy_words(heavy.seconds)
            raise jobs.Cancelled from None
        finally:
            if self.job is job:
                self.job = None
            ended.set()

    def cancel(self) -> None:
        self.question, self.attempt = "", self.attempt + 1
        if job := self.job:
            job.cancelled = True


@st.fragment
def button(label: str, content: Content, name: str) -> None:
    """As ``layout.download``."""
    key, work = f"long-download-{name}", state.session().work
    if key not in st.session_state or st.session_state[key].work != work:
        st.session_state[key] = _File(work)
    file: _File = st.session_state[key]
    slot = st.empty()
    if not file.question and _offer(slot, label, content, name, file):
        try:
            _follow(file, name)
        finally:
            file.ended = threading.Event()
    if file.question and _agreed(slot, label, name, file):
        slot.empty()
        with layout.guard():
            with working.requested(own_bar=False):
                content()
            file.question, file.prepared, file.attempt = "", True, file.attempt + 1
            _offer(slot, label, content, name, file)


def _agreed(slot: DeltaGenerator, label: str, name: str, file: _File) -> bool:
    with slot.container():
        st.info(f"{label}: {file.question}", icon=":material/hourglass_top:")
        row = st.container(horizontal=True)
    agreed = row.button("Run it", f"prepare-{name}", type="primary", icon=":material/play_arrow:")
    row.button("Not now", f"decline-{name}", on_click=file.cancel)
    return agreed


def _offer(slot: DeltaGenerator, label: str, content: Content, name: str, file: _File) -> bool:
    return slot.download_button(
        f"{label} is ready" if file.prepared else label,
        working.download(lambda: file.make(content)),
        name,
        key=f"download-{name}" + f"-{file.attempt}" * bool(file.attempt),
        icon=":material/download:",
        type="primary" if file.prepared else "secondary",
    )


def _follow(file: _File, name: str) -> None:
    """Until the file is made or given up. Its request may arrive after this run has begun."""
    slot, bar, shown = st.empty(), None, ""
    wanted, since = visitor.run_is_wanted(), time.monotonic()
    while not file.ended.wait(jobs.POLL_S):
        if not wanted():
            visitor.give_way()
        if time.monotonic() - since < working.PATIENCE_S:
            continue
        if not (job := file.job):
            break
        if bar is None:
            with slot.container(horizontal=True, vertical_alignment="center"):
                bar = st.empty()
                st.button("Cancel", f"cancel-{name}", on_click=file.cancel, icon=":material/stop:")
        if (words := f"Working… {job.elapsed_s:.0f} s") != shown:
            bar.caption(shown := words)
    slot.empty()
