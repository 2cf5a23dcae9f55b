"""The matrix of correlations: editing it, repairing it and estimating it."""

from typing import TYPE_CHECKING

import streamlit as st

from engine.scenario.correlation import CAPACITIES, Materials, Matrix
from engine.studies.correlation import CorrelationResult
from engine.studies.correlation.case import Case
from engine.studies.correlation.matrix import PAIRS, SYMBOLS, CheckedMatrix, checked, pair_label
from ui import inputs, layout, state, text, theme, upload
from ui.studies.correlation import input_charts as charts

if TYPE_CHECKING:
    from engine.studies.correlation.estimates import Estimate

TABLE = "pier-table"
SOURCES = ("This pier's materials", "A table of piers")


def _set(matrix: Matrix) -> None:
    state.change({f"correlation.matrix.{key}": value for key, value in matrix})


def editor() -> None:
    """The lower triangle as boxes, each tinted by its value."""
    matrix = state.scenario().correlation.matrix
    tints = (f".st-key-cell-{key} {{ background: {charts.tint(value)}; }}" for key, value in matrix)
    st.html(f"<style>{theme.style('internals/matrix')}{''.join(tints)}</style>")
    rows = [st.columns(len(SYMBOLS) - 1, gap="xsmall") for _ in SYMBOLS[1:]]
    for key, (column, row) in PAIRS.items():
        with rows[row - 1][column], st.container(key=f"cell-{key}"):
            inputs.field(f"correlation.matrix.{key}", "box", label=pair_label(key))
    st.caption(" · ".join(CAPACITIES.values()))
    with st.container(horizontal=True):
        st.button("The paper's Table 2", on_click=_set, args=(Matrix(),))
        st.button("All zero", on_click=_set, args=(Matrix(**dict.fromkeys(PAIRS, 0.0)),))


def _repair(matrix: CheckedMatrix) -> None:
    st.markdown("**The nearest valid matrix**, with each change in brackets")
    layout.chart(charts.repair_map(matrix), "nearest-valid-matrix", data=False)
    rows = [
        {"Pair": pair_label(one.pair), "As given": one.before, "Nearest valid": round(one.after, 4)}
        for one in matrix.changes
    ]
    layout.expander("The changes as a table", lambda: layout.table(rows, "repair"), "repair")


def offer(matrix: CheckedMatrix) -> None:
    """In place of an answer, while the matrix is invalid and its repair has not been accepted."""
    st.error(text.markdown(matrix.problem), icon=":material/error:")
    st.button(
        "Use the nearest valid matrix",
        type="primary",
        icon=":material/build:",
        on_click=state.change,
        args=({"correlation.repair": True},),
    )
    _repair(matrix)


def matrix_tab(result: CorrelationResult) -> None:
    matrix = checked(result.case.settings)
    left, right = st.columns([3, 2], gap="medium")
    with left:
        st.markdown("**As given.** Type in any cell.")
        editor()
    with right:
        if matrix.problem:
            _repair(matrix)
        else:
            st.markdown(
                f"**In use**, after the threshold. It is valid: its smallest eigenvalue is "
                f"{max(matrix.smallest_eigenvalue, 0):.3f}."
            )
            layout.chart(charts.heat_map(matrix.kept), "correlations-in-use")
        inputs.field("correlation.repair")


def _from_materials(case: Case) -> "Estimate":
    from engine.studies.correlation import estimates

    st.caption(
        f"The pier is analysed {estimates.MATERIAL_SAMPLES} times, with its concrete, bars, hoops "
        "and carried weight drawn independently."
    )
    inputs.grid([f"correlation.materials.{name}" for name in Materials.model_fields])
    with st.spinner("Sampling the section…"):
        return estimates.from_materials(
            case.bridge, case.settings.direction, case.settings.materials, case.scenario.seed
        )


def _from_table(case: Case) -> "Estimate | None":
    from engine.studies.correlation import estimates

    st.caption(
        "One pier a row, by its sizes and reinforcement or by its capacities. Large piers are "
        "strong in every way, so a mixed table overstates the correlations of one pier."
    )

    def estimate(file: upload.File) -> "Estimate":
        name, content = file
        return estimates.from_table(content, name, case.settings.direction, case.bridge.motion_type)

    file = upload.kept("A CSV or Excel table", TABLE, estimate)
    with st.container(horizontal=True):
        layout.download("Template: sizes", estimates.piers_template, "piers.csv")
        layout.download("Template: capacities", estimates.capacities_template, "capacities.csv")
    if not file:
        return None
    with st.spinner("Analysing the piers…"):
        return estimate(file)


def estimate_tab(result: CorrelationResult) -> None:
    settings, uploaded = result.case.settings, TABLE in state.session().files
    source = st.radio(
        "Estimate the correlations from",
        SOURCES,
        int(uploaded),
        key="estimate-source",
        horizontal=True,
    )
    found = (_from_materials if source == SOURCES[0] else _from_table)(result.case)
    if not found:
        return
    layout.warnings(found.warnings)
    st.button(
        f"Use these {len(found.pairs)} correlations, from {found.count:,} piers",
        type="primary",
        on_click=_set,
        args=(found.applied_to(settings.matrix),),
    )
    layout.chart(charts.estimates(found, settings.matrix), "estimated-correlations")
    rows = [
        {"Pair": pair_label(key), "Estimate": pair.value, "From": pair.low, "To": pair.high}
        for key, pair in found.pairs.items()
    ]
    layout.expander("The estimates as a table", lambda: layout.table(rows, "estimates"), "pairs")
    scatter = (f"{CAPACITIES[key].split()[-1]} {cov:.0%}" for key, cov in found.scatter.items())
    st.caption(f"Scatter in this sample: {', '.join(scatter)}.")
