"""Keeps each lookup readable in the page's address, as in ``?height=12&theta=0.8&at=600``."""

from collections.abc import Mapping
from typing import Any

import streamlit as st

from engine.errors import InputError
from engine.risk.fragility import MEASURE_UNITS, UNIT_SIZES
from engine.scenario import Scenario
from engine.scenario.edits import edited
from engine.scenario.fragility import Fragility
from engine.studies.fragility.lookup import query_of
from engine.units import GAL
from ui import state, text
from ui.studies.fragility import road_form

VIEW = "fragility-view"
VIEWS = {
    "year": "By year",
    "lookup": "By h and θ",
    "hazus": "US bridge",
    "simulated": "This bridge",
}
ROAD_VIEWS = ("year", "hazus")
# In the order in which they are read: the shaking means nothing without its measure and unit.
PARAMETERS = ("measure", "unit", "at", "height", "theta", "era", "damage", "chance", "view")
_OURS = tuple(dict.fromkeys([*PARAMETERS, *road_form.PARAMETERS]))
_ARRIVED, _PUBLISHED = "fragility-arrived", "fragility-published-view"


def view() -> str:
    return str(st.session_state.get(VIEW, "year"))


def form() -> road_form.Form:
    """What is entered in the present one of ``ROAD_VIEWS``."""
    entered: road_form.Form | None = st.session_state.get(f"fragility-form-{view()}")
    return entered or road_form.Form.first(american=view() == "hazus")


def keep(entered: road_form.Form) -> None:
    st.session_state[f"fragility-form-{view()}"] = entered


def parameters(scenario: Scenario) -> dict[str, str]:
    settings, query = scenario.fragility, query_of(scenario.fragility)
    given = settings.lookup
    if given.theta_from == "pier":
        bridge = {"theta": "pier"}
    elif given.theta_from == "given":
        bridge = {"height": f"{given.height_m:.10g}", "theta": f"{given.theta:.10g}"}
    else:
        bridge = {"height": f"{given.height_m:.10g}", "era": given.theta_from}
    return {
        **bridge,
        "measure": settings.measure,
        "at": f"{float(query.shown(query.intensity)):.10g}",
        **({"unit": settings.unit} if query.unit == settings.unit else {}),
        "damage": settings.rank,
        "chance": f"{settings.chance_percent:.10g}",
    }


def _number(word: str) -> float:
    try:
        return float(word)
    except ValueError:
        raise InputError("It is not a number.") from None


def _changes(scenario: Scenario, name: str, word: str) -> dict[str, Any]:
    settings = scenario.fragility
    match name:
        case "at" if MEASURE_UNITS[settings.measure] == "gal":
            return {"at_gal": _number(word) * (UNIT_SIZES[settings.unit] / GAL)}
        case "at":
            return {"at_cm_s": _number(word)}
        case "height":
            return {"lookup.height_m": _number(word)}
        case "theta" if word != "pier":
            return {"lookup.theta": _number(word), "lookup.theta_from": "given"}
        case "theta" | "era":
            return {"lookup.theta_from": word}
        case "chance":
            return {"chance_percent": _number(word)}
        case _:
            return {"rank" if name == "damage" else name: word.lower()}


def opened(scenario: Scenario, given: dict[str, str]) -> tuple[Scenario, list[str]]:
    """The scenario with an address's lookup, and why any parameter was not used."""
    problems = []
    for name in PARAMETERS:
        # A value that the scenario already shows keeps the digits that the address dropped.
        if name == "view" or name not in given or given[name] == parameters(scenario).get(name):
            continue
        try:
            changes = _changes(scenario, name, given[name].strip())
            scenario = edited(scenario, {f"fragility.{k}": value for k, value in changes.items()})
        except InputError as error:
            problems.append(f"The address's {name}={given[name][:40]} was not used. {error}")
    return scenario, problems


def _view_of(given: Mapping[str, str], scenario: Scenario) -> str:
    """An address that holds only what the lookup by h and θ reads is that lookup."""
    if given.get("view") in VIEWS:
        return given["view"]
    if "hazus" in given:
        return "hazus"
    if given.keys() - PARAMETERS:
        return "year"
    return "lookup" if given.keys() - {"view"} or scenario.fragility != Fragility() else "year"


def _work() -> object:
    return form() if view() in ROAD_VIEWS else state.scenario()


def arrive() -> None:
    """On a session's first visit the address wins; after that it only follows."""
    if _ARRIVED not in st.session_state:
        given = {name: st.query_params[name] for name in _OURS if name in st.query_params}
        session = state.session()
        st.session_state[VIEW] = _view_of(given, session.scenario)
        if view() in ROAD_VIEWS:
            entered, unused = road_form.opened(form(), given)
            keep(entered)
        else:
            session.scenario, unused = opened(session.scenario, given)
        st.session_state[_ARRIVED] = _work(), unused
    # A view that this page did not write itself comes from a link, also within the session.
    asked = st.query_params.get("view")
    if asked in VIEWS and asked != st.session_state.get(_PUBLISHED):
        st.session_state[VIEW] = asked


def problems() -> None:
    """What the address held that was not used, until the visitor changes something."""
    arrived_with, unused = st.session_state[_ARRIVED]
    if unused and arrived_with == _work():
        st.error(text.markdown(" ".join(unused)), icon=":material/link_off:")


def publish() -> None:
    entries = form().parameters() if view() in ROAD_VIEWS else parameters(state.scenario())
    wanted = entries | ({"view": view()} if view() == "simulated" else {})
    st.session_state[_PUBLISHED] = wanted.get("view")
    for name in _OURS:
        if name in st.query_params and name not in wanted:
            del st.query_params[name]
    if any(st.query_params.get(name) != word for name, word in wanted.items()):
        st.query_params.update(wanted)
