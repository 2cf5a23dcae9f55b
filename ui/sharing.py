"""Taking the work away, and bringing it back: links, files and the report."""

from functools import partial

import streamlit as st

from engine.errors import InputError
from engine.formats.scenario_file import read_scenario, write_scenario
from engine.workspace import Workspace
from ui import address, inputs, layout, long_download, state, upload
from ui.comparing.comparison import Comparison, compare, scenarios_of
from ui.report import title_views


def panel() -> None:
    work = state.workspace()
    st.markdown("**Link** to this page, with every input and pin")
    with st.container(key="link"):
        st.code(address.current_link(), language=None)
    if any(pin.scenario.motions.suite == "uploaded" for pin in scenarios_of(work)):
        st.caption("A link names the uploaded records but cannot carry them. A workspace does.")
    elif work.files:
        st.caption("A link cannot carry your uploaded files. A workspace does.")
    st.markdown("**Report** on this scenario and the pinned ones")
    title_views.fields()
    with st.container(horizontal=True):
        report_downloads(work)
    st.markdown("**Workspace**: the scenario, the pins and the uploads in one file")
    _workspace_download(work, "workspace.pierscope")


def report_downloads(work: Workspace, stem: str = "pierscope-report") -> None:
    typed = title_views.typed()

    def compared() -> Comparison:
        return compare(scenarios_of(work), work.baseline)

    def report() -> str:
        from ui.report.document import report_html

        return report_html(compared(), typed.block)

    def workbook() -> bytes:
        from ui.report.workbook import report_workbook

        return report_workbook(compared(), typed.block)

    long_download.button("Report (HTML)", report, f"{stem}.html")
    long_download.button("Workbook (Excel)", workbook, f"{stem}.xlsx")


def _workspace_download(work: Workspace, name: str) -> None:
    from engine.formats.workspace_file import check_fits, write_workspace

    with layout.guard():
        check_fits(work)
        layout.download("Save the workspace", partial(write_workspace, work), name)


def files() -> None:
    inputs.field("name", place="sidebar")
    layout.download("Save the scenario", partial(write_scenario, state.scenario()), "scenario.toml")
    _workspace_download(state.workspace(), "my-workspace.pierscope")
    upload.one("Open a scenario or a workspace", "scenario-file", _open_file)
    st.text_input(
        "Open a link",
        key="pasted-link",
        placeholder="Paste it here",
        help="Opened here, a link can use the records that you have uploaded.",
        on_change=_open_link,
    )


def _open_link() -> None:
    pasted, st.session_state["pasted-link"] = st.session_state["pasted-link"], ""
    state.session().problem = ""
    try:
        if pasted.strip():
            address.open_link(pasted)
    except InputError as error:
        state.session().problem = f"{error} Your work is as it was."


def _open_file(file: upload.File) -> None:
    from engine.formats.workspace_file import is_workspace, read_workspace

    name, data = file
    state.session().problem = ""
    if is_workspace(data):
        state.assign_with_undo("opening of a workspace", **vars(read_workspace(data, name)))
    else:
        state.replace(read_scenario(data, name), "opening of a file")
