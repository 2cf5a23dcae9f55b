"""The lookup by year or Hazus class. It is one fragment, so an entry redraws nothing else."""

from functools import partial
from typing import Any

import streamlit as st

from engine.formats.fragility_export import Export
from engine.risk import hazus, jma_scale
from engine.risk.fragility_queries import sources_of
from engine.risk.hazard import CITIES
from engine.risk.road_lookup import RoadLookup
from ui import layout, state, text
from ui.studies import STUDIES, method_note
from ui.studies.fragility import address_views as address, road_words, tables, words
from ui.studies.fragility.control_views import switch
from ui.studies.fragility.road_chart import road
from ui.studies.fragility.road_form import AMOUNTS, KINDS, OWN_SITE, US_KINDS, Form
from ui.studies.fragility.views import UNITS_NOTE, downloads

ASK = "Does a bridge stay open? This lookup does not use the pier in the sidebar."
USUAL_CLASSES = jma_scale.CLASSES[-5:]
SOURCES = {"national": "National map, 2023", "city": "1997 curve"}


def page() -> None:
    layout.title(STUDIES["fragility"], ASK)
    _lookup()


@st.fragment
def _lookup() -> None:
    top = st.container()
    left, right = st.container(key="study").columns([3, 1], gap="medium")
    with right, st.container(key="lookup-entries"):
        switch()
        _controls()
    found = None
    with top, layout.guard():
        address.problems()
        found = address.form().answer(state.scenario())
        summary = road_words.summary(found)
        layout.answer(summary.sentence)
        layout.headlines(summary.headlines)
    if found:
        with left:
            layout.chart(road(found), "lookup", fill=True)
            layout.warnings(summary.warnings)
            st.caption("\n\n".join(map(text.markdown, road_words.notes(found))))
        layout.expander("Numbers and export", partial(_numbers, found), "lookup-numbers")
    layout.method_note(method_note("fragility_road"), summary.assumptions if found else ())
    address.publish()


def _numbers(found: RoadLookup) -> None:
    layout.table(tables.road_rows(found), "lookup-numbers")
    notes = (f"{words.under(found.query, opening=True)}.", words.class_span(found.query))
    st.caption(text.markdown(" ".join([*notes, *found.formula_warnings])))
    name = road_words.subject(found.bridge)
    downloads(Export(name, road_words.basis(found), found.query.measure, found.curves), "lookup")
    st.caption(text.markdown(UNITS_NOTE))


def _entry(widget: Any, name: str, label: str, part: str = "", **options: Any) -> None:
    """One field's widget, whose key holds ``part`` where the same field has several."""
    key, form = f"page:fragility.lookup.{name}:{address.view()}{part}", address.form()
    if key not in st.session_state:
        st.session_state[key] = getattr(form, name)
    value = widget(label, key=key, **options)
    if value != getattr(form, name):
        address.keep(form.changed(name, value))


def _controls() -> None:
    american = address.form().american
    if american:
        _entry(
            st.selectbox,
            "hazus",
            "Hazus class",
            options=hazus.CLASSES,
            format_func=lambda number: f"{hazus.label(number)}: {hazus.plain_name(number)}",
            help="Seismic design counts from 1975 in California, and from 1990 elsewhere.",
        )
    else:
        _bridge()
    kinds = US_KINDS if american else list(KINDS)
    _entry(st.selectbox, "kind", "Shaking given as", options=kinds, format_func=KINDS.get)
    _shaking(address.form())


def _bridge() -> None:
    box: dict[str, Any] = {"value": None, "placeholder": "Unknown"}
    finished = "When it was finished; Showa 47 is 1972. Leave it empty if it is unknown."
    _entry(st.number_input, "year", "Year built", step=1, help=finished, **box)
    box |= {"help": "From the pier's base to the deck. Leave it empty if it is unknown."}
    _entry(st.number_input, "height_m", "Pier height (m)", step=1.0, format="%g", **box)
    _entry(st.checkbox, "jacketed", "Retrofitted with jackets")


def _shaking(form: Form) -> None:
    if amount := AMOUNTS.get(form.kind):
        _entry(st.number_input, "at", amount.label, form.kind, step=float(amount.step), format="%g")
    elif form.kind == "class":
        _entry(
            st.segmented_control,
            "grade",
            "Class (6+ is 6 upper)",
            options=[name for name in jma_scale.CLASSES if name in (*USUAL_CLASSES, form.grade)],
            format_func=lambda name: name.replace(" lower", "−").replace(" upper", "+"),
            required=True,
            width="stretch",
        )
    elif form.kind == "measured":
        _entry(st.number_input, "measured", "Instrumental intensity", step=0.1, format="%g")
    else:
        if not form.american:
            _place()
        _entry(st.number_input, "years", "Years", step=10.0, format="%g")


def _place() -> None:
    _entry(
        st.selectbox,
        "place",
        "Place",
        options=[*CITIES, OWN_SITE],
        format_func=lambda name: "Your own site" if name == OWN_SITE else name,
        help="For any other place, give its hazard on the Lifetime risk page.",
    )
    if len(sources_of(address.form().place)) > 1:
        _entry(st.selectbox, "source", "Hazard", options=list(SOURCES), format_func=SOURCES.get)
