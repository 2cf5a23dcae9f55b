"""Keeps an uploaded file off the disk, and no longer in memory than it takes to read it."""

from collections.abc import Iterable

import streamlit as st
from starlette.formparsers import MultiPartParser
from streamlit.runtime.memory_uploaded_file_manager import MemoryUploadedFileManager
from streamlit.runtime.scriptrunner_utils.script_run_context import get_script_run_ctx
from streamlit.runtime.uploaded_file_manager import UploadedFile

# The web server would spool whatever passes 1 MB to a temporary file. Streamlit cuts off a request
# a little past its own limit, and reads the rest into memory in any case.
MultiPartParser.spool_max_size = 2 * st.get_option("server.maxUploadSize") * 2**20


def forget(files: Iterable[UploadedFile]) -> None:
    """Streamlit would hold every file that a visitor ever gave it until their session ends."""
    context = get_script_run_ctx(suppress_warning=True)
    if context and isinstance(held := context.uploaded_file_mgr, MemoryUploadedFileManager):
        for file in files:
            held.remove_file(context.session_id, file.file_id)
