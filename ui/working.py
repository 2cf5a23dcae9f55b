"""A run of a page as a job: heavy work asks first, and slow work shows progress and Cancel."""

import math
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass
from typing import TypeVar

import streamlit as st

from engine import jobs
from ui import job_log, state
from ui.history import Work
from ui.internals import DeltaGenerator, visitor

Content = TypeVar("Content")

HEAVY_S = 10.0
"""Of one core, as estimated. Work that needs more asks first."""
PATIENCE_S = 3.0
"""Work that takes longer shows its progress and can be cancelled."""
CAUSES = "The work grows with the motions, the samples, the pins and the stiffness of the pier."

job_log.install()


@dataclass(frozen=True)
class _Decision:
    """To run or to cancel. It holds until the visitor changes the work or the page."""

    page: str
    work: Work
    allowance_s: float


@dataclass
class _Panel:
    """Drawn only once the work is slow, so that a quick page has no elements to spare for it."""

    slot: DeltaGenerator | None = None
    bar: DeltaGenerator | None = None
    shown: str = ""
    has_own_bar: bool = False
    requested: bool = False

    def update(self, job: jobs.Job) -> None:
        at_once = self.requested or job.begun_s + job.foreseen_s > HEAVY_S
        if not at_once and (job.is_light or job.elapsed_s < PATIENCE_S):
            return
        if self.bar is None:
            self.slot = st.empty()
            with self.slot.container(horizontal=True, vertical_alignment="center"):
                self.bar = st.empty()
                # Any click ends the run. Work that has its own button then waits for that again.
                _button("Cancel", "stop", None if self.requested else 0.0)
        share = None if self.has_own_bar else job.share
        ahead = jobs.TURNS.ahead_of(job)
        words = "Working…" if share is None else f"Working… {share:.0%}"
        if ahead:
            words = f"The server is busy. Waiting behind {ahead} more…"
        elif self.has_own_bar:
            words = " "
        if words != self.shown:
            self.shown = words
            self.bar.caption(words) if share is None else self.bar.progress(share, words)

    def clear(self) -> None:
        if self.slot is not None:
            self.slot.empty()


_panel: ContextVar[_Panel] = ContextVar("panel")


@contextmanager
def attended() -> Iterator[None]:
    """Compute on the visitor's behalf. Work that has to ask first does so here."""
    if jobs.current():
        with _asking():
            yield
        return
    job = jobs.Job(_name(), visitor.run_is_wanted(), _watch, _allowance())
    try:
        with jobs.running(job), _asking():
            yield
    except jobs.Cancelled:
        visitor.give_way()


@contextmanager
def requested(own_bar: bool = True) -> Iterator[None]:
    """Work that the visitor has just started with its own button, and that need not ask again."""
    if (job := jobs.current()) and not job.allowance_s:  # It overrides an earlier Cancel.
        job.allowance_s = HEAVY_S
        st.session_state.pop("job-decision", None)
    panel = _Panel(has_own_bar=own_bar, requested=True)
    with attended(), _showing(panel), jobs.consented(), jobs.computing():
        yield


def has_own_bar() -> None:
    """The work in hand reports its own progress, so only Cancel is added to it."""
    if panel := _panel.get(None):
        panel.has_own_bar = True


def download(content: Callable[[], Content]) -> Callable[[], Content]:
    """The making of a file as a job, which stops when the page or the work is no longer shown."""
    name, stays, session = f"{_name()}/download", visitor.stays_on_page(), state.session()

    def make() -> Content:
        asked = session.scenario, session.pins

        def wanted() -> bool:
            return stays() and (session.scenario, session.pins) == asked

        try:
            with jobs.running(jobs.Job(name, wanted)), jobs.computing():
                return content()
        except jobs.Cancelled:
            raise job_log.Abandoned from None

    return make


@contextmanager
def _showing(panel: _Panel) -> Iterator[None]:
    token = _panel.set(panel)
    try:
        yield
    except (Exception, jobs.NeedsConsent):
        panel.clear()
        raise
    else:
        panel.clear()
    finally:
        _panel.reset(token)


@contextmanager
def _asking() -> Iterator[None]:
    try:
        with _showing(_Panel()):
            yield
    except jobs.NeedsConsent as heavy:
        _ask(heavy.seconds)


def _watch(job: jobs.Job) -> None:
    _panel.get().update(job)


def heavy_words(seconds: float) -> str:
    if not seconds:
        return f"This is a heavy calculation, and there is more of it to do. {CAUSES}"
    return (
        f"This is a heavy calculation: its next step takes about {duration(seconds)} of one "
        f"processor core. {CAUSES}"
    )


def _ask(seconds: float) -> None:
    words = heavy_words(seconds) if _allowance() else "You cancelled this calculation."
    st.html(visitor.hidden_once_stale(key := _key("question")))
    with st.container(key=key):
        st.info(words, icon=":material/hourglass_top:")
        _button("Run it", "play_arrow", math.inf)


def duration(seconds: float) -> str:
    """No more exact than an estimate deserves."""
    if seconds < 87.5:
        return f"{5 * max(round(seconds / 5), 1)} seconds"
    if seconds < 5400:
        return f"{max(round(seconds / 60), 2)} minutes"
    return f"{round(seconds / 3600):,} hours"


def _key(kind: str) -> str:
    """A page can hold several of a kind, in fragments that do not know of each other."""
    number = st.session_state["job-keys"] = st.session_state.get("job-keys", 0) + 1
    return f"job-{kind}-{number}"


def _button(label: str, icon: str, allowance_s: float | None) -> None:
    st.button(
        label,
        key=_key(icon),
        icon=f":material/{icon}:",
        type="primary" if allowance_s else "secondary",
        on_click=None if allowance_s is None else _decide,
        args=(_name(), allowance_s),
    )


def _decide(page: str, allowance_s: float) -> None:
    st.session_state["job-decision"] = _Decision(page, state.session().work, allowance_s)


def _allowance() -> float:
    decision: _Decision | None = st.session_state.get("job-decision")
    if decision and (decision.page, decision.work) == (_name(), state.session().work):
        return decision.allowance_s
    if decision:
        del st.session_state["job-decision"]
    return HEAVY_S


def _name() -> str:
    return visitor.page() or "overview"
