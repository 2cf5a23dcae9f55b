"""Lets each of an inventory's headers be matched to what it holds."""

import streamlit as st

from engine.errors import InputError
from engine.formats.inventory import COLUMNS
from engine.formats.pier_columns import PIER_COLUMNS
from engine.formats.table import Sheet
from engine.scenario.edits import inputs
from ui import text
from ui.studies.portfolio.input_views import chosen_columns, sheet

MAIN_COLUMNS = {
    "id": "Identifier",
    "height_m": "Pier height (m)",
    "theta": "Over-strength ratio θ",
    "era": "Year built or designed",
    "latitude": "Latitude (°N)",
    "longitude": "Longitude (°E)",
    "city": "City",
    "ground": "Ground class",
    "spans": "Number of spans",
    "length_m": "Bridge length (m)",
    "design_code": "Design code",
    "retrofit": "Retrofit",
    "hazus_class": "Hazus class",
    "replacement_cost": "Replacement cost",
    "retrofit_cost": "Retrofit cost",
}


def choices() -> None:
    table = sheet()
    st.caption(
        f"Choose the column of {text.markdown(table.name)} that holds each quantity. A unit in a "
        "header, as in “Height (mm)”, is converted."
    )
    _boxes(table, MAIN_COLUMNS)
    if st.toggle("The pier's own columns", key="portfolio-pier-columns"):
        names = [name for name in PIER_COLUMNS if name not in MAIN_COLUMNS]
        _boxes(table, {name: inputs()[f"pier.{name}"].label for name in names})


def _boxes(table: Sheet, labels: dict[str, str]) -> None:
    mapping, options = chosen_columns(table), ["", *dict.fromkeys(table.headers)]
    slots = [slot for _ in range(0, len(labels), 5) for slot in st.columns(5)]
    for slot, (name, label) in zip(slots, labels.items(), strict=False):
        current = mapping.get(name, _found(table, name, mapping))
        chosen = slot.selectbox(
            label,
            options,
            options.index(current),
            lambda header: header or "(none)",
            key=f"column-{name}-{hash((table.headers, current))}",
        )
        if chosen != current:
            mapping[name] = chosen
            st.rerun()


def _found(table: Sheet, name: str, mapping: dict[str, str]) -> str:
    try:
        position = table.find(COLUMNS[name])
    except InputError:  # Two columns fit; the page says so, and here the visitor picks one.
        return ""
    header = "" if position is None else table.headers[position]
    return "" if header in mapping.values() else header
