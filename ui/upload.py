"""The one upload box.

A file is read as soon as it arrives, and the box is then emptied. One that cannot be read changes
nothing, and its cause stays below the box until the next upload or change of scenario.
"""

from collections.abc import Callable, Sequence

import streamlit as st

from engine.errors import InputError
from ui import state, text
from ui.internals import uploads

File = tuple[str, bytes]
"""Its name and its content."""


def many(
    label: str,
    key: str,
    take: Callable[[Sequence[File]], object],
    explanation: str | None = None,
    several: bool = True,
) -> None:
    """``take`` reads the files and changes the session, or raises ``InputError``."""
    count, problem, scenario = st.session_state.get(f"uploads-{key}", (0, "", None))
    # A new key gives an empty box.
    given = st.file_uploader(
        label, key=f"{key}-{count}", help=explanation, accept_multiple_files=several
    )
    if given:
        files, problem = given if isinstance(given, list) else [given], ""
        with st.spinner("Reading…"):
            try:
                take([(file.name, file.getvalue()) for file in files])
            except InputError as error:
                problem = f"{error} Your work is as it was."
            st.session_state[f"uploads-{key}"] = count + 1, problem, state.scenario()
            uploads.forget(files)
        st.rerun()
    if problem and scenario == state.scenario():
        st.error(text.markdown(problem), icon=":material/error:")


def one(
    label: str, key: str, take: Callable[[File], object], explanation: str | None = None
) -> None:
    many(label, key, lambda files: take(files[0]), explanation, several=False)


def kept(
    label: str, key: str, check: Callable[[File], object], explanation: str | None = None
) -> File | None:
    """A file that stays in the session, and in a saved workspace, until it is removed."""
    files = state.session().files

    def take(file: File) -> None:
        check(file)
        files[key] = file

    one(label, key, take, explanation)
    if file := files.get(key):
        with st.container(horizontal=True, vertical_alignment="center"):
            st.caption(text.markdown(f"In use: {file[0]}"), width="content")
            if st.button("Remove", f"remove-{key}", type="tertiary"):
                del files[key]
                st.rerun()
    return file
