"""What a visitor has entered in the lookup by year or Hazus class, and its place in the address.

The bridge is not the scenario's, so none of this is a scenario input, and a change redraws the
lookup alone. An address reads ``?year=1972&height=14&intensity=6-upper``.
"""

import math
from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

from engine.errors import InputError
from engine.formats.years import year_built
from engine.risk import hazus, jma_scale
from engine.risk.fragility import MEASURE_UNITS, Query
from engine.risk.fragility_queries import (
    city_query,
    intensity_query,
    is_city,
    level_query,
    site_query,
    sources_of,
    unit_doubts,
)
from engine.risk.hazard import CITIES, SOURCE_WORDS
from engine.risk.road_lookup import (
    RoadLookup,
    TypicalBridge,
    hazus_number,
    look_up_hazus,
    look_up_typical,
)
from engine.scenario import Scenario
from engine.studies.assessment.risk import hazard_of


class Amount(NamedTuple):
    label: str
    measure: str
    unit: str
    usual: float
    step: float


AMOUNTS = {
    "pga-gal": Amount("PGA in gal", "PGA", "gal", 600, 50),
    "pga-g": Amount("PGA in g", "PGA", "g", 0.6, 0.05),
    "pgv-cm/s": Amount("PGV in cm/s", "PGV", "cm/s", 60, 5),
    "si-cm/s": Amount("SI in cm/s", "SI", "cm/s", 60, 5),
    "sa1-gal": Amount("Sa(1.0 s) in gal", "Sa1", "gal", 500, 50),
    "sa1-g": Amount("Sa(1.0 s) in g", "Sa1", "g", 0.5, 0.05),
}
KINDS = {
    "class": "JMA intensity",
    "measured": "Measured JMA intensity",
    **{kind: amount.label for kind, amount in AMOUNTS.items()},
    "place": "A place and years",
}
US_KINDS = ("sa1-g", "sa1-gal", "pga-g", "pga-gal", "place")
OWN_SITE = "own"
PARAMETERS = (
    *("year", "height", "jacketed", "hazus"),
    *("intensity", "measure", "unit", "at", "place", "hazard", "years"),
)
UNKNOWN = "unknown"


@dataclass(frozen=True)
class Form:
    """Each field is one widget's value. None is a box left empty."""

    american: bool = False
    year: int | None = 1975
    height_m: float | None = 10.0
    jacketed: bool = False
    hazus: int = 5
    kind: str = "class"
    grade: str = "6 lower"
    measured: float = 5.8
    at: float = 600.0
    place: str = "Tokyo"
    source: str = "national"
    years: float = 50.0

    @classmethod
    def first(cls, american: bool) -> "Form":
        return cls(american=True).changed("kind", US_KINDS[0]) if american else cls()

    def changed(self, name: str, value: Any) -> "Form":
        """Another unit keeps the shaking, and another measure starts from a usual one."""
        form = replace(self, **{name: value})
        if name == "kind" and value in AMOUNTS and value != self.kind:
            old, new = AMOUNTS.get(self.kind), AMOUNTS[value]
            if old is None or old.measure != new.measure:
                return replace(form, at=new.usual)
            same = level_query(self.at, old.measure, old.unit).intensity
            at = level_query(1, new.measure, new.unit).shown(same)
            return replace(form, at=float(f"{at:.6g}"))
        return form

    @property
    def hazard(self) -> Any:
        """The source in use: a city that the national map lacks has that of 1997."""
        return self.source if self.source in sources_of(self.place) else "city"

    def _query(self, scenario: Scenario) -> Query:
        if self.kind in AMOUNTS:
            return level_query(self.at, AMOUNTS[self.kind].measure, AMOUNTS[self.kind].unit)
        if self.kind != "place":
            return intensity_query(self.grade if self.kind == "class" else f"{self.measured:f}")
        if self.place != OWN_SITE and not self.american:
            return city_query(self.place, self.years, self.hazard)
        if scenario.lifetime.hazard.source != "own":
            raise InputError(
                "This needs the site's own hazard curve. Give it on the Lifetime risk page, and "
                "then come back."
            )
        return site_query(hazard_of(scenario), self.years)

    def answer(self, scenario: Scenario) -> RoadLookup:
        """The scenario gives only its own site's hazard."""
        query = self._query(scenario)
        if self.american:
            found = look_up_hazus(self.hazus, query)
        else:
            found = look_up_typical(TypicalBridge(self.year, self.height_m, self.jacketed), query)
        return replace(found, cautions=(*found.cautions, *unit_doubts(query)))

    def parameters(self) -> dict[str, str]:
        words = {"hazus": hazus.label(self.hazus)}
        if not self.american:
            known = {"year": self.year, "height": self.height_m}
            words = {name: UNKNOWN if v is None else f"{v:.10g}" for name, v in known.items()}
            words |= {"jacketed": "yes"} if self.jacketed else {}
        if amount := AMOUNTS.get(self.kind):
            return words | {"measure": amount.measure, "at": f"{self.at:.10g}", "unit": amount.unit}
        if self.kind != "place":
            written = self.grade.replace(" ", "-") if self.kind == "class" else str(self.measured)
            return words | {"intensity": written}
        own = self.american or self.place == OWN_SITE
        where = {"place": OWN_SITE} if own else {"place": self.place, "hazard": self.hazard}
        return words | where | {"years": f"{self.years:.10g}"}


def _number(word: str) -> float:
    try:
        if math.isfinite(value := float(word)) and abs(value) < 1e9:
            return value
    except ValueError:
        pass
    raise InputError("It is not a usable number.")


def _intensity(word: str) -> dict[str, Any]:
    # An address reads the plus of "6+" as a space.
    jma = jma_scale.parse(f"{word[0]}+" if word in ("5 ", "6 ") else word)
    if jma.low == jma.high:
        return {"kind": "measured", "measured": jma.low}
    if jma.name not in jma_scale.CLASSES:
        raise InputError("It is two classes; add -lower or -upper.")
    return {"kind": "class", "grade": jma.name}


def _amount(form: Form, given: Mapping[str, str]) -> dict[str, Any]:
    unit = given.get("unit", "").strip().lower()
    usual = "pgv" if unit == "cm/s" else "sa1" if form.american else "pga"
    measure = given.get("measure", usual).strip().lower()
    own_unit = {name.lower(): its for name, its in MEASURE_UNITS.items()}.get(measure)
    kind = f"{measure}-{unit or own_unit}"
    if kind not in (US_KINDS if form.american else AMOUNTS):
        raise InputError("Its measure and unit are not among those of this lookup.")
    return {"kind": kind, "at": _number(given["at"])}


def _read(form: Form, name: str, given: Mapping[str, str]) -> dict[str, Any]:
    word = given[name].strip()
    match name:
        case "year" | "height" if word.lower() in (UNKNOWN, ""):
            return {name.replace("height", "height_m"): None}
        case "year":
            return {name: year_built(word)}
        case "height":
            return {"height_m": _number(word)}
        case "years":
            return {name: _number(word)}
        case "jacketed" if word.lower() in ("yes", "no", "true", "false", "1", "0"):
            return {name: word.lower() in ("yes", "true", "1")}
        case "jacketed":
            raise InputError("Write yes or no.")
        case "hazus":
            return {name: hazus_number(word)}
        case "intensity" if form.american:
            raise InputError("Hazus's classes need Sa(1.0 s) or PGA.")
        case "intensity":
            return _intensity(given[name])
        case "at":
            return _amount(form, given)
        case "place" if word == OWN_SITE or (is_city(word) and not form.american):
            return {"kind": "place", name: word if word == OWN_SITE else word.title()}
        case "place":
            raise InputError(f"Japanese piers can be looked up in {', '.join(CITIES)}.")
        case "hazard" if word in SOURCE_WORDS:
            return {"source": word}
        case "hazard":
            raise InputError("Write national or city.")
    return {}


def opened(form: Form, given: Mapping[str, str]) -> tuple[Form, list[str]]:
    """The form with an address's entries, and why any of them was not used."""
    problems = []
    for name in (name for name in PARAMETERS if name in given):
        try:
            form = replace(form, **_read(form, name, given))
        except InputError as error:
            problems.append(f"The address's {name}={given[name][:40]} was not used. {error}")
    return form, problems
