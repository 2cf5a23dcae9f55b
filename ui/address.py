"""Keeps the work in the browser's address, so that a reload or a copied link restores it.

The scenario is the parameter ``s``, the pins are ``p`` and the Portfolio's controls ``c``. ``u``
says only that there are uploads, so that a new session waits for the tab's ticket to them
(``keeping.py``). Work too long for a request goes after the ``#``, which no server sees:
``browser.js`` writes it there and reads it back. The address is read once, when a session starts,
so Back changes the page and never the work.
"""

import secrets
from dataclasses import dataclass, field
from typing import Any
from urllib.parse import parse_qsl, urlencode, urlsplit

import streamlit as st

from engine.caching import stage
from engine.errors import InputError
from engine.formats import link
from engine.workspace import Pin
from ui import keeping, pinning, state
from ui.internals import browser
from ui.studies.portfolio import controls

# Proxies commonly refuse a request line over 8 kB, and Streamlit's own server one over 16 kB.
LONGEST_QUERY = 7000
IN_FRAGMENT = "long"
OURS = ("s", "p", "c", "u")
FILES_MISSING = (
    "This address was made with an uploaded file, such as an inventory, that is not here. Uploads "
    "stay only with the tab that gave them, and only for a while. Add the file again, or open the "
    "workspace file."
)


@dataclass
class _Progress:
    """How far a session's address has been read and written."""

    asking: str = ""
    """``fragment`` for a long link, ``uploads`` for an address that had some, and ``kept`` for the
    tab's earlier work, after a damaged link."""
    question: str = field(default_factory=secrets.token_hex)
    """A tab that reconnects repeats its reply to an earlier session, which is out of date."""
    ticket: str = ""
    runs: int = 0
    published: str = ""


_scenario_token = stage(size=32)(link.scenario_token)
_pins_token = stage(size=32)(link.pins_token)


def _tokens() -> dict[str, str]:
    session = state.session()
    tokens = {"s": _scenario_token(session.scenario)}
    if session.pins:
        pins = [pin.scenario for pin in session.pins]
        tokens["p"] = _pins_token(tokens["s"], pins, session.baseline)
    if session.portfolio:
        tokens["c"] = link.pack(dict(session.portfolio))
    if _uploads():
        tokens["u"] = "files" if session.files else "records"
    return tokens


def _uploads() -> keeping.Uploads:
    session = state.session()
    pinned = tuple(dict.fromkeys(record for pin in session.pins for record in pin.uploads))
    columns = {headers: dict(chosen) for headers, chosen in session.columns.items() if chosen}
    return keeping.Uploads(session.uploads, pinned, dict(session.files), columns)


def _split(tokens: dict[str, str]) -> tuple[dict[str, str], str]:
    """Our query parameters, and the fragment."""
    text = urlencode(tokens)
    return (tokens, "") if len(text) <= LONGEST_QUERY else ({"s": IN_FRAGMENT}, text)


def current_link() -> str:
    query, fragment = _split(_tokens())
    others = {name: st.query_params.get_all(name) for name in st.query_params if name not in OURS}
    address = f"{st.context.url or ''}?{urlencode(others | query, doseq=True)}"
    return f"{address}#{fragment}" if fragment else address


def _read(query: str) -> dict[str, Any]:
    """The session's fields that a link sets."""
    tokens = dict(parse_qsl(query, keep_blank_values=True))
    fields: dict[str, Any] = {"scenario": link.read_scenario_token(tokens.get("s", ""))}
    if "p" in tokens:
        scenarios, baseline = link.read_pins_token(tokens["s"], tokens["p"])
        fields |= {"pins": tuple(map(Pin, scenarios)), "baseline": baseline}
    if "c" in tokens:
        fields["portfolio"] = controls.checked(link.unpack(tokens["c"]))
    return fields


def open_link(address: str) -> None:
    """Open a pasted link in this session, which keeps its uploads."""
    try:
        # A mail program may have broken it over several lines.
        parts = urlsplit("".join(address.split()).strip("<>"))
    except ValueError:
        raise InputError("That is not a link to Pierscope.") from None
    long = dict(parse_qsl(parts.query)).get("s") == IN_FRAGMENT
    state.assign_with_undo("opening of a link", **_read(parts.fragment if long else parts.query))


def _restore(query: str) -> bool:
    try:
        state.assign(**_read(query))
    except InputError as error:
        state.session().problem = state.session().problem or f"{error} It was not opened."
        return False
    return True


def _restore_uploads(query: str, ticket: str) -> str:
    """Returns the ticket if it is good."""
    had, session = dict(parse_qsl(query)).get("u"), state.session()
    found = keeping.fetch(ticket) if had else None
    if had == "files" and not (found and found.files):
        session.problem = session.problem or FILES_MISSING
    if not found:
        return ""
    state.assign(uploads=found.records, files=dict(found.files))
    session.columns = {headers: dict(chosen) for headers, chosen in found.columns.items()}
    pinning.supply_records(found.pinned)
    return ticket


def arrive() -> bool:
    """Restore a new session's work from its address. False while waiting for the browser."""
    given = {name: st.query_params[name] for name in OURS if name in st.query_params}
    if "address" not in st.session_state:
        if given.get("s") == IN_FRAGMENT:
            asking = "fragment"
        elif given.keys() & {"s", "p"} and not _restore(urlencode(given)):
            asking = "kept"
        else:
            asking = "uploads" if "u" in given else ""
        st.session_state["address"] = _Progress(asking)
    progress: _Progress = st.session_state["address"]
    if progress.asking and (reply := browser.address(progress.question)):
        query = str(reply["fragment"]) if progress.asking == "fragment" else urlencode(given)
        restored = _restore(query) if progress.asking == "fragment" else progress.asking != "kept"
        if not restored and reply["kept"]:
            query = str(reply["kept"])
            _restore(query)
        progress.asking, progress.ticket = "", _restore_uploads(query, str(reply["ticket"]))
    return progress.asking in ("", "kept")


def publish() -> None:
    """Hand the work to the browser's script, and write it into the address."""
    progress: _Progress = st.session_state["address"]
    progress.runs += 1
    state.note_step()
    progress.ticket = keeping.keep(progress.ticket, _uploads())
    tokens = _tokens()
    progress.published, (query, fragment) = urlencode(tokens), _split(tokens)
    browser.send(
        asking=progress.question if progress.asking else "",
        ticket=progress.ticket,
        work=progress.published,
        long=bool(fragment),
        presenting=state.presenting(),
    )
    # On the first run the script is not yet there to keep this from adding a step to the history.
    if not progress.asking and progress.runs > 1:
        _write_query(query)


def _write_query(query: dict[str, str]) -> None:
    """Other parameters are their pages' own, and are left alone."""
    if any(st.query_params.get(name) != query.get(name) for name in OURS):
        st.query_params.update(query)
        for name in set(OURS) - query.keys():
            st.query_params.pop(name, None)


def behind() -> bool:
    """Whether the work has changed since it was published."""
    session = state.session()
    unnoted = session.work != session.history.present
    return unnoted or urlencode(_tokens()) != st.session_state["address"].published
