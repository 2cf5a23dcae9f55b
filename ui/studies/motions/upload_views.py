"""Takes the visitor's accelerograms, and keeps them in the session."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field

import streamlit as st

from engine.errors import InputError
from engine.formats.recordings import recordings
from engine.formats.records import Waiting, check_suite_size, notes_of, read_batch, template
from engine.motion.record import Record
from engine.motion.suites import horizontal, missing_records, using_records
from engine.units import GAL
from ui import layout, state, text, upload

FORMATS = (
    "PEER AT2, K-NET and KiK-net (ASCII or CSV), JMA CSV, ESM ASC, CSMIP V2, COSMOS V2, USGS SMC, "
    "GeoNet V2A, Taiwan's CWA, Turkey's AFAD, plain text, CSV or Excel, and zips of these. The "
    "format is told from the content."
)
UNITS = {"g": "g", "gal": "gal (cm/s²)", "m/s2": "m/s²"}
MOST_LISTED = 50
MOST_INTENSITIES = 3


@dataclass
class _Inbox:
    """What became of the files that gave no record."""

    generation: int = 0
    """Counts the uploads taken in; each gets its own questions."""
    problems: list[str] = field(default_factory=list)
    waiting: list[Waiting] = field(default_factory=list)
    repeated: list[str] = field(default_factory=list)


def _inbox() -> _Inbox:
    inbox: _Inbox = st.session_state.setdefault("record-inbox", _Inbox())
    return inbox


def record_uploader() -> None:
    """The upload box, the questions and problems that it raises, and the records so far."""
    inbox = _inbox()
    upload.many("Add your own records", "records", _take_new, FORMATS)
    layout.download("Template", template, "record-template.csv", quiet=True)
    if inbox.problems:
        count = len(inbox.problems)
        lead = "This was left out:" if count == 1 else f"These {count} were left out:"
        st.error(f"{lead}\n{_bullets(inbox.problems)}", icon=":material/error:")
    if inbox.repeated:
        st.info(f"Already loaded, so not added again:\n{_bullets(inbox.repeated)}")
    if inbox.waiting:
        _ask(inbox)
    if state.uploads():
        _loaded(state.uploads())


def _bullets(lines: Sequence[str]) -> str:
    more = [f"and {len(lines) - MOST_LISTED} more"] if lines[MOST_LISTED:] else []
    return "\n".join(f"- {text.markdown(line)}" for line in [*lines[:MOST_LISTED], *more])


def _take_new(files: Sequence[upload.File]) -> None:
    _inbox().problems = []
    _take(files)


def _take(files: Iterable[upload.File], unit: str | None = None, dt: float | None = None) -> bool:
    """Add the files' records to the session, and say whether there were any."""
    inbox, session = _inbox(), state.session()
    inbox.generation += 1
    inbox.repeated = []
    held = {record.digest: record for record in session.uploads}
    try:
        batch = read_batch(files, unit, dt)
        for record in batch.records:
            if held.setdefault(record.digest, record) is not record:
                inbox.repeated.append(record.name)
        check_suite_size(list(held.values()))
    except InputError as error:
        inbox.problems.append(str(error))
        return False
    asked = {file.problem for file in batch.waiting}
    inbox.problems += [problem for problem in batch.problems if problem not in asked]
    inbox.waiting += [file for file in batch.waiting if file not in inbox.waiting]
    if batch.records:
        # A scenario that came from a file or a link is waiting for particular records.
        awaited = missing_records(session.scenario, session.uploads)
        session.uploads = tuple(held.values())
        if not awaited:
            _use_uploads()
    return bool(batch.records)


def _use_uploads() -> None:
    if horizontal(state.uploads()):
        state.change(using_records(state.uploads()))
    elif state.scenario().motions.suite == "uploaded":
        state.change({"motions.suite": "built-in", "motions.uploaded": ()})


def _ask(inbox: _Inbox) -> None:
    """Nothing is preselected, so that no unit is ever taken by default."""
    waiting, tag = inbox.waiting, inbox.generation
    with st.container(border=True):
        lacks = [
            f"{file.name} states no "
            + " and no ".join(["unit"] * file.unit + ["time step"] * file.step)
            for file in waiting
        ]
        st.warning(_bullets(lacks), icon=":material/help:")
        chosen = list(range(len(waiting)))
        if len(waiting) > 1:
            chosen = st.multiselect(
                "Answer for", chosen, chosen, lambda i: waiting[i].name, key=f"asked-files-{tag}"
            )
        files = [waiting[i] for i in chosen]
        unit = dt = None
        if needs_unit := any(file.unit for file in files):
            unit = st.radio(
                "Unit of acceleration",
                list(UNITS),
                None,
                UNITS.__getitem__,
                key=f"asked-unit-{tag}",
                horizontal=True,
            )
        if needs_step := any(file.step for file in files):
            dt = st.number_input(
                "Time step (s)",
                value=None,
                step=0.005,
                format="%g",
                key=f"asked-step-{tag}",
                placeholder="0.01 for 100 samples a second",
            )
        with st.container(horizontal=True):
            load = st.button("Load", type="primary", key="asked-load", disabled=not files)
            discard = st.button("Discard", key="asked-discard", disabled=not files)
        if load and ((needs_unit and unit is None) or (needs_step and dt is None)):
            st.error("Answer the question above first.", icon=":material/error:")
        elif load or discard:
            inbox.problems, inbox.generation = [], tag + 1
            # A file that the answer does not fit stays, so that the answer can be corrected.
            done = [f for f in files if discard or _take([(f.name, f.data)], unit, dt)]
            inbox.waiting = [file for file in waiting if file not in done]
            st.rerun()


def _loaded(records: Sequence[Record]) -> None:
    vertical = sum(record.vertical for record in records)
    label = f"{text.counted(len(records), 'record')} loaded"
    label += f"; {vertical} vertical, left out of the suite." if vertical else "."
    whole = recordings(records)
    if intensities := [f"{each.words} in {each.name}" for each in whole[:MOST_INTENSITIES]]:
        more = " The list below has the rest." * (len(whole) > MOST_INTENSITIES)
        label += f" JMA intensity: {'; '.join(intensities)}.{more}"
    st.caption(text.markdown(label))
    if notes := [*(note for each in whole for note in each.warnings), *notes_of(records)]:
        with st.expander("What was done to the files", expanded=len(notes) <= 3):
            st.markdown(_bullets(notes))
    layout.expander("List or remove records", lambda: _manage(records), "uploads")


def _manage(records: Sequence[Record]) -> None:
    inbox = _inbox()
    intensities = {part: each.words for each in recordings(records) for part in each.components}
    rows = [
        {
            "Record": record.name,
            "In the suite": "no: vertical" if record.vertical else "yes",
            "PGA (gal)": round(record.pga / GAL, 1),
            "JMA intensity": intensities.get(record, ""),
            "Step (s)": record.dt,
            "Samples": record.acceleration.size,
            "Notes": " ".join(record.notes),
        }
        for record in records
    ]
    ticked = st.dataframe(
        rows,
        hide_index=True,
        on_select="rerun",
        selection_mode="multi-row",
        key=f"uploads-{inbox.generation}",
    )["selection"]["rows"]
    with st.container(horizontal=True):
        some = st.button("Remove ticked", key="uploads-remove", disabled=not ticked)
        everything = st.button("Remove all", key="uploads-clear")
    if some or everything:
        kept = [] if everything else [r for i, r in enumerate(records) if i not in ticked]
        state.session().uploads = tuple(kept)
        inbox.generation, inbox.repeated = inbox.generation + 1, []
        if state.scenario().motions.suite == "uploaded":
            _use_uploads()
        st.rerun()
