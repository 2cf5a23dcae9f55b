"""The Portfolio page's files and controls, and the screening that follows from them."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from functools import partial
from typing import Any, TypeVar

import streamlit as st

from engine.errors import InputError
from engine.formats import inventory as inventories, shakemap
from engine.formats.inventory import Inventory
from engine.formats.table import Sheet
from engine.motion.suites import suite_of
from engine.parallel import Progress
from engine.studies.portfolio.classes import has_classes
from engine.studies.portfolio.piers import Strengths, piers_to_analyse, strengths
from engine.studies.portfolio.screening import Screening, screen
from engine.studies.portfolio.shaking import CityHazard, Earthquake, Level, Mapped, Shaking
from engine.units import GAL
from ui import inputs, layout, state, text, upload
from ui.studies.portfolio.control_views import lasting
from ui.studies.portfolio.map.framing import middle

Kept = TypeVar("Kept")

ASSESSED_AT_ONCE = 20
ANALYSED_AT_ONCE = 500
"""More piers than these take many seconds, by the assessment or for θ, and wait to be asked for."""
KINDS = {
    "level": "One level everywhere",
    "earthquake": "A scenario earthquake",
    "shakemap": "A USGS ShakeMap",
    "years": "Each city's hazard",
}
SAMPLE_EPICENTRE = 38.3, 141.1


@dataclass(frozen=True)
class Methods:
    """The visitor's choices of how the bridges are ranked."""

    formula: bool
    simulate: bool
    hazus_modifiers: bool


def remembered(name: str, depends_on: object, work: Callable[[], Kept]) -> Kept:
    """The visitor's own last result, since an inventory is too large and private to share."""
    kept = st.session_state.get(f"portfolio-kept-{name}")
    if not kept or kept[0] != depends_on:
        kept = st.session_state[f"portfolio-kept-{name}"] = depends_on, work()
    found: Kept = kept[1]
    return found


def _sheet(file: upload.File) -> Sheet:
    return remembered("sheet", file, lambda: inventories.read_sheet(file[1], file[0]))


def _grid(file: upload.File) -> shakemap.ShakeMap:
    return remembered("grid", file, lambda: shakemap.read_shakemap(file[1], file[0]))


def is_sample() -> bool:
    return "inventory" not in state.session().files


def inventory_box() -> None:
    explanation = (
        "CSV or Excel, one bridge to a row. An xROAD export, a prefecture's list or a US National "
        "Bridge Inventory file needs no editing. Your own list needs only what you know: the year, "
        "the pier's height, θ or the pier's columns."
    )
    upload.kept("Your inventory", "inventory", _sheet, explanation)
    if is_sample():
        layout.download("Template", inventories.template, "inventory-template.csv", quiet=True)


def _epicentre() -> tuple[float, float]:
    """Until the visitor gives one, it lies among the bridges."""
    with suppress(InputError):
        if not is_sample() and (
            found := remembered("middle", inventory(), lambda: middle(inventory()))
        ):
            return found
    return SAMPLE_EPICENTRE


def shaking_controls() -> Callable[[Methods], Shaking | None]:
    """Draws the controls. What it returns may raise, and so is called where errors are shown."""
    kind = st.selectbox("Shaking", list(KINDS), 0, KINDS.__getitem__, **lasting("shaking"))
    if kind == "level":
        gal = st.slider(
            "Peak ground acceleration (gal)",
            0,
            2000,
            600,
            10,
            help="981 gal is 1 g. Kobe recorded 818 gal in 1995.",
            **lasting("gal"),
        )
        return lambda _: Level(gal * GAL)
    if kind == "earthquake":
        size = st.slider(
            "Magnitude",
            5.0,
            9.0,
            7.8,
            0.1,
            "%.1f",
            help="On the JMA scale.",
            **lasting("magnitude"),
        )
        north, east = (
            column.number_input(label, value=value, step=0.05, format="%g", **lasting(name))
            for column, (name, label), value in zip(
                st.columns(2, gap="xsmall"),
                (("north", "Epicentre (°N)"), ("east", "Epicentre (°E)")),
                _epicentre(),
                strict=True,
            )
        )
        return lambda _: Earthquake(size, north, east)
    if kind == "years":
        years = st.slider(
            "Over how many years",
            1,
            200,
            50,
            help="The worst damage in any one earthquake.",
            **lasting("years"),
        )
        has_own = state.scenario().lifetime.hazard.levels
        inputs.field("lifetime.hazard.source", only=() if has_own else ("city", "national"))
        return lambda methods: CityHazard.of(state.scenario(), years, inventory(), methods.simulate)
    explanation = "The grid.xml of an earthquake's ShakeMap, from the USGS, or a zip of it."
    if not upload.kept("ShakeMap grid.xml", "shakemap", _grid, explanation):
        layout.download("Made-up example", shakemap.template, "grid.xml", quiet=True)
    return lambda _: _mapped()


def _mapped() -> Shaking | None:
    file = state.session().files.get("shakemap")
    if not file and not is_sample():
        st.info("Upload a ShakeMap's grid.xml, or choose another kind of shaking.")
        return None
    return Mapped(_grid(file or ("grid.xml", shakemap.template())))


def method_controls() -> Methods:
    formula = st.toggle(
        "h-θ formula for all",
        help="Karim and Yamazaki's formula in place of the assessment and the Hazus classes. It "
        "counts bending alone, and expects damage at weaker shaking.",
        **lasting("formula"),
    )
    simulate = st.toggle(
        "Time histories",
        help="Shake each pier with the scenario's motions, as the Fragility page does.",
        **lasting("simulate"),
    )
    classed = False
    with suppress(InputError):
        classed = not formula and has_classes(inventory())
    modifiers = classed and st.toggle(
        "Hazus's factors",
        help="Adjust each class for the bridge's skew, its spans and the spectrum's shape.",
        **lasting("modifiers"),
    )
    return Methods(formula, simulate, modifiers)


def sheet() -> Sheet:
    sample = inventories.SAMPLE_NAME, inventories.sample()
    return _sheet(state.session().files.get("inventory", sample))


def chosen_columns(table: Sheet) -> dict[str, str]:
    """The visitor's choices of columns, which hold for any file with the same headers."""
    return state.session().columns.setdefault(table.headers, {})


def inventory() -> Inventory:
    table = sheet()
    chosen = dict(chosen_columns(table))
    return remembered("inventory", (table, chosen), lambda: inventories.mapped(table, chosen))


def _strengths(formula: bool) -> Strengths | None:
    """Piers that will be simulated are assessed too, since the retrofit list values them so."""
    bridges, direction = inventory(), state.scenario().fragility.direction
    asked = bridges, direction, formula

    def work(progress: Progress) -> Strengths:
        return strengths(bridges, direction, progress, formula=formula)

    count = remembered("piers", bridges, lambda: piers_to_analyse(bridges))
    if count > (ANALYSED_AT_ONCE if formula else ASSESSED_AT_ONCE):
        label = f"Analyse the {count:,} piers"
        requested: Strengths | None = layout.on_request(label, "portfolio-piers", asked, work)
        return requested
    slot = st.empty()
    found = remembered("strengths", asked, lambda: work(layout.slow_progress(slot)))
    slot.empty()
    return found


def screening(shaking: Shaking | None, methods: Methods) -> Screening | None:
    """None while the shaking is missing, or long work waits to be asked for."""
    if not shaking or not (found := _strengths(methods.formula)):
        return None
    screened = partial(screen, found, shaking, hazus_modifiers=methods.hazus_modifiers)
    if not methods.simulate:
        return remembered("result", (found, shaking, methods), screened)
    from engine.studies.portfolio.simulation import Setting, Simulation

    scenario = state.scenario()
    setting = Setting.of(scenario, suite_of(scenario, state.uploads()))
    run = found, setting.digest
    # Finished bridges stay in the session, so a run that a click interrupts goes on from there.
    done: dict[str, Any] = remembered("simulated", run, dict)
    label = f"Simulate on {text.markdown(setting.suite.label)}"
    if not layout.on_request(label, "portfolio-simulation", run, lambda _: True):
        return None
    slot = st.empty()
    simulation = Simulation(setting, done, progress=layout.slow_progress(slot))
    result = remembered("result", (run, shaking, methods), lambda: screened(simulation))
    slot.empty()
    return result
