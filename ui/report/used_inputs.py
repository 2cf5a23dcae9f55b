"""The inputs that the scenarios used, under their fields' labels."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any

from engine.scenario import Scenario
from engine.scenario.base import Table
from engine.scenario.edits import inputs, value_of
from engine.scenario.reliability import Variables
from engine.scenario.usage import OFF_AT_ZERO, hypothetical, used
from ui.comparing.differences import shown
from ui.input_words import Units, described
from ui.studies import STUDIES

GROUPS = {
    "pier": "Pier",
    "frame": "Pier",
    "retrofit.applied": "Pier",
    "site": "Site",
    "lifetime.hazard": "Site",
    "motions": "Ground motions",
    "seed": "Ground motions",
    "dynamics": "Dynamics",
    "bearing": "Bearings",
    "jacket": "Pier jacket",
    "isolator": "Isolation bearings",
    "assessment": "Tolerable risk",
    "lifetime.loss": "Costs and losses",
    "retrofit.costs": "Costs and losses",
    **STUDIES,
}
"""By table, in the order in which they are listed."""
NOT_ON_OFFER = "Only for options that are not on offer"
AT_ZERO = {
    "pier.wall_thickness_m": "Solid",
    "pier.column_spacing_m": "The usual",
    "pier.clear_height_m": "As the height",
    "pier.hoop_legs_transverse": "As along it",
    "jacket.height_m": "Whole column",
    "lifetime.hazard.vs30_m_s": "By the ground class",
}
"""Any other input that is off at zero is left out."""
_LIST_UNITS = {"lifetime.hazard.levels_gal": "gal", "lifetime.hazard.levels_cm_s": "cm/s"}


@dataclass(frozen=True)
class Entry:
    value: float | str
    text: str
    assumed: bool


@dataclass(frozen=True)
class UsedInput:
    group: str
    key: str
    title: str
    unit: str
    entries: tuple[Entry | None, ...]
    """For each scenario; None where it does not use the input, or has another label for it."""

    @property
    def label(self) -> str:
        return f"{self.title} ({self.unit})" if self.unit else self.title

    @property
    def differs(self) -> bool:
        return len(set(self.entries)) > 1


def _group(key: str) -> str:
    tables = key.split(".")
    return GROUPS.get(".".join(tables[:2])) or GROUPS.get(tables[0], tables[0].capitalize())


def _text(key: str, value: Any) -> str:
    if isinstance(value, tuple) and value and isinstance(value[0], Table):
        return "\n".join(map(_row_text, value))
    return shown(key, value)


def _row_text(row: Table) -> str:
    """Of a table within an input, such as a layer of soil."""
    fields = inputs(type(row))
    return ", ".join(
        f"{fields[name].title} {item} {fields[name].unit}".strip() for name, item in row
    )


def _entries(scenario: Scenario) -> Iterator[tuple[tuple[str, str, str], Entry]]:
    for key in used(scenario):
        value, unit = value_of(scenario, key), Units().of(key, scenario)
        field = described(key, scenario, unit)
        if key in OFF_AT_ZERO and not value:
            value = AT_ZERO.get(key, "")
        elif unit:
            value = float(f"{value / unit[1]:.12g}")
        if value in ("", ()):
            continue
        title, text = field.title, _text(key, value)
        if key.startswith("reliability.variables."):
            title = f"{Variables.model_fields[key.split('.')[2]].title}: {title}"
        entry = Entry(value if type(value) in (int, float) else text, text, key in scenario.assumed)
        yield (key, title, _LIST_UNITS.get(key, field.unit)), entry


def used_inputs(scenarios: Sequence[Scenario]) -> list[UsedInput]:
    """Group by group."""
    found = [dict(_entries(scenario)) for scenario in scenarios]
    names = dict.fromkeys(name for entries in found for name in entries)
    aside = set.intersection(*map(hypothetical, scenarios))
    rows = [
        UsedInput(
            NOT_ON_OFFER if name[0] in aside else _group(name[0]),
            *name,
            tuple(entries.get(name) for entries in found),
        )
        for name in names
    ]
    keys, groups = list(inputs()), [*GROUPS.values(), *(row.group for row in rows)]
    return sorted(rows, key=lambda row: (groups.index(row.group), keys.index(row.key)))
