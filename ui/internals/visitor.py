"""Whether the visitor still wants what is being computed.

Streamlit looks for a newer input only when a script draws something. These look without drawing.
"""

import logging
from collections.abc import Callable
from dataclasses import replace

from streamlit import runtime
from streamlit.runtime.scriptrunner_utils.script_requests import ScriptRequestType
from streamlit.runtime.scriptrunner_utils.script_run_context import get_script_run_ctx

ERROR_LOGS = tuple(
    logging.getLogger(f"streamlit.{name}")
    for name in ("error_util", "runtime.backend_operation_handler")
)
"""Where the errors of a script and of a download go."""


def page() -> str:
    """The address of the page that is running, which is always one of the app's own."""
    context = get_script_run_ctx(suppress_warning=True)
    shown = context.pages_manager.get_pages().get(context.page_script_hash) if context else None
    return shown.get("url_pathname", "") if shown else ""


def run_is_wanted() -> Callable[[], bool]:
    """For any thread: false once the tab has closed or sent a newer input. A timer is no input."""
    context = get_script_run_ctx(suppress_warning=True)
    if not (context and (requests := context.script_requests)):
        return lambda: True

    def wanted() -> bool:
        if requests._state is ScriptRequestType.RERUN:
            return requests._rerun_data.is_auto_rerun and bool(
                requests._rerun_data.fragment_id_queue
            )
        return requests._state is ScriptRequestType.CONTINUE

    return wanted


def give_way() -> None:
    """End this run for the newer one.

    Streamlit would let it finish before a fragment's. Since it does not, the newer run has to draw
    what this one leaves undrawn.
    """
    context = get_script_run_ctx(suppress_warning=True)
    if not (context and (requests := context.script_requests)):
        return
    with requests._lock:
        if asked := requests._rerun_data.fragment_id_queue:
            unfinished = context.fragment_ids_this_run
            queue = list(dict.fromkeys([*asked, *unfinished])) if unfinished else []
            requests._rerun_data = replace(
                requests._rerun_data, fragment_id_queue=queue, is_fragment_scoped_rerun=bool(queue)
            )
    context.yield_check()


def stays_on_page() -> Callable[[], bool]:
    """For work that outlasts the run: false once the tab has closed or shows another page."""
    context = get_script_run_ctx(suppress_warning=True)
    if not (context and runtime.exists()):
        return lambda: True
    session, pages, shown = context.session_id, context.pages_manager, context.page_script_hash
    server = runtime.get_instance()
    # Each run is on the main script until it has chosen its page.
    here = shown, pages.main_script_hash
    return lambda: server.is_active_session(session) and pages.current_page_script_hash in here


def hidden_once_stale(key: str) -> str:
    """A style that hides a container's elements as soon as the next run begins."""
    return f'<style>.st-key-{key} > [data-stale="true"] {{ display: none; }}</style>'
