"""Whether a bridge stays open, from its year and height or its Hazus class. Nothing is compiled."""

import math
from dataclasses import dataclass, replace
from datetime import date
from typing import Any

import numpy as np

from engine import published
from engine.arrays import FloatArray
from engine.errors import InputError
from engine.risk import hazus
from engine.risk.damage import RANKS, STATES, states_of
from engine.risk.fragility import MEASURE_NAMES, Curves, Query, unit_of
from engine.risk.fragility_eras import era_of_year
from engine.risk.fragility_formula import Formula, paper_formula
from engine.risk.fragility_lookup import SCOPE, Lookup, era_strength, look_up
from engine.risk.fragility_queries import PlaceQuery, city_query, sources_of
from engine.risk.typical_curves import (
    code_shares,
    finished_under,
    outside_heights,
    typical_curves,
    typical_range,
)
from engine.risk.typical_table import height_range

YEARS = (1850, 2100)
TALLEST = 120.0
FIRST_REINFORCED = 1955
"""Assumed: many piers older than this are of plain concrete or masonry."""
RESTRICTED, CLOSED, COLLAPSED = map(RANKS.index, ("moderate", "extensive", "complete"))
_OPEN_KEYS = ("stays_open", "stays_open_low", "stays_open_high")
JAPANESE = (
    "These are typical Japanese piers of reinforced concrete, on fixed bearings and medium ground. "
    "A single span, a culvert, a steel pier or an isolated bridge is not covered."
)
AMERICAN = (
    "These are FEMA Hazus's curves for a class of US highway bridges, without skew. They come with "
    "no range, and one bridge of a class may be far from it."
)


@dataclass(frozen=True)
class TypicalBridge:
    """None stands for what is unknown."""

    year: float | None
    """In which it was finished."""
    height: float | None
    jacketed: bool = False

    def __post_init__(self) -> None:
        if self.year is not None and not (YEARS[0] <= self.year <= YEARS[1] and self.year % 1 == 0):
            raise InputError(
                f"The year built must be a whole year from {YEARS[0]} to {YEARS[1]}, such as 1972 "
                f"(Showa 47), not {self.year:g}."
            )
        if self.height is not None and not 0 < self.height <= TALLEST:
            raise InputError(
                f"The height must be above 0 and at most {TALLEST:g} m, not {self.height:g}."
            )

    @property
    def _known(self) -> tuple[float, float]:
        year, height = (math.nan if each is None else each for each in (self.year, self.height))
        return year, height

    def curves(self, measure: str) -> Curves:
        return typical_curves(*self._known, measure, self.jacketed)

    def extremes(self, measure: str) -> tuple[Curves, Curves]:
        """Those of a strong and of a weak such bridge."""
        return typical_range(*self._known, measure, self.jacketed)

    @property
    def codes(self) -> dict[str, float]:
        """By name, the chance that it was designed to each code that it may have been."""
        known = published.table("typical_piers")["code"].values()
        shares = [code["share"] for code in known] if self.year is None else code_shares(self.year)
        return {code["name"]: float(s) for code, s in zip(known, shares, strict=True) if s > 0}

    @property
    def may_be_brittle(self) -> bool:
        """Whether it may have the cut-off bars and light hoops of the oldest codes."""
        known = published.table("typical_piers")["code"].values()
        old = any(code["cutoffs"] and code["name"] in self.codes for code in known)
        return old and not self.jacketed

    @property
    def modern(self) -> bool:
        """Whether it was surely designed to the latest of the codes."""
        return self.year is not None and bool(code_shares(self.year)[-1] == 1)

    @property
    def height_used(self) -> float | None:
        """The nearest that typical piers have."""
        return self.height and float(np.clip(self.height, *height_range()))

    @property
    def extrapolated(self) -> bool:
        return bool(outside_heights(self._known[1]))

    @property
    def warnings(self) -> tuple[str, ...]:
        low, high = height_range()
        last = published.table("typical_piers")["unjacketed_from"]
        checks = {
            "The year is unknown, so the answer mixes every era and its range is wider.": (
                self.year is None
            ),
            "The height is unknown, so the answer mixes the usual heights.": self.height is None,
            f"Typical piers are {low:g} to {high:g} m high, so this one is given the curves of the "
            "nearest.": self.extrapolated,
            f"Many piers from before {FIRST_REINFORCED} are of plain concrete or masonry, and "
            "weaker than these.": (self.year or math.inf) < FIRST_REINFORCED,
            f"A pier to the codes since {last} is taken to gain nothing from a jacket.": (
                self.jacketed and self.modern
            ),
            "The year built is in the future, so the bridge is given today's code.": (
                (self.year or 0) > date.today().year
            ),
        }
        return tuple(words for words, applies in checks.items() if applies)


@dataclass(frozen=True, eq=False)
class RoadLookup:
    """A typical bridge's answer with the h-θ formula's beside it, or a Hazus class's."""

    bridge: TypicalBridge | int
    """Or the number of a Hazus class."""
    query: Query
    curves: Curves
    extremes: tuple[Curves, ...] = ()
    """A strong and a weak such bridge."""
    formula: Lookup | None = None
    no_formula: str = ""
    """Why a typical bridge has none."""
    cautions: tuple[str, ...] = ()

    @property
    def method(self) -> str:
        return "assessment" if isinstance(self.bridge, TypicalBridge) else "hazus"

    @property
    def scope(self) -> str:
        return JAPANESE if self.method == "assessment" else AMERICAN

    @property
    def exceedance(self) -> FloatArray:
        return self.query.exceedance(self.curves)

    @property
    def band(self) -> tuple[FloatArray, FloatArray]:
        """From a strong bridge in the weakest of the asked shaking to a weak one in the most."""
        return self.query.band([self.curves, *self.extremes])

    @property
    def stays_open(self) -> tuple[float, float, float]:
        """The chance of slight damage or none, and the two ends of its range."""
        low, high = self.band
        chance, least, most = (float(1 - each[RESTRICTED]) for each in (self.exceedance, high, low))
        return chance, least, most

    def as_damaging(self, measure: str) -> float:
        """The shaking in another measure that is the same share of a typical bridge's median of
        closure."""
        assert isinstance(self.bridge, TypicalBridge)
        ratio = self.bridge.curves(measure).medians[CLOSED] / self.curves.medians[CLOSED]
        return float(self.query.intensity * ratio)

    def by_other_hazard(self) -> "RoadLookup | None":
        """At a city that has both the national map's curve and that of 1997."""
        query, bridge = self.query, self.bridge
        if not (isinstance(query, PlaceQuery) and isinstance(bridge, TypicalBridge)):
            return None
        sources = sources_of(query.hazard.name) if query.source != "own" else ()
        for source in sources:
            if source != query.source:
                other = city_query(query.hazard.name, query.years, source)
                return RoadLookup(bridge, other, bridge.curves(other.measure))
        return None

    @property
    def warnings(self) -> tuple[str, ...]:
        """Those of the answer itself; the JSON adds the formula's."""
        return (*self.cautions, *self.query.warnings, *self._beyond_the_hazard())

    @property
    def formula_warnings(self) -> tuple[str, ...]:
        """Each names the formula, so that none is read as a doubt about the answer."""
        if not self.formula:
            return (self.no_formula,) * bool(self.no_formula)
        own = (each for each in self.formula.warnings if each not in self.warnings)
        return tuple(f"For the h-θ formula only: {each}" for each in own)

    def _beyond_the_hazard(self) -> tuple[str, ...]:
        if not isinstance(self.query, PlaceQuery):
            return ()
        last = self.query.hazard.levels[-1]
        if self.curves.medians[CLOSED] <= last or self.query.hazard.ceiling <= last:
            return ()
        return (
            f"Most such bridges are not yet closed at the hazard curve's last point "
            f"({self.query.hazard.in_words(last)}), so the chance leans on its extension.",
        )

    def own_json(self) -> dict[str, Any]:
        """The answer, without the formula's."""
        query, exceedance, (low, high) = self.query, self.exceedance, self.band
        columns = {
            "exceedance": exceedance,
            "exceedance_low": low,
            "exceedance_high": high,
            "at_chance": self.curves.intensity_for(query.chance) / unit_of(query.measure),
        }
        ranks = [
            row | {name: float(values[place]) for name, values in columns.items()}
            for place, row in enumerate(self.curves.rows(query.measure))
        ]
        return {
            "state_probabilities": states_of(exceedance).tolist(),
            **dict(zip(_OPEN_KEYS, self.stays_open, strict=True)),
            "ranks": ranks,
            "scope": self.scope,
        }

    def to_json(self) -> dict[str, Any]:
        """The h-θ lookup's keys hold the formula's answer, or a Hazus class's own.

        ``answer`` always holds the ranks that the sentence is about.
        """
        bridge, own = self.bridge, self.own_json()
        blank = dict.fromkeys(("height_m", "theta", "theta_basis", "formula"))
        facts = blank | self.query.to_json() | {"method": self.method, "states": list(STATES)}
        facts["answer"] = own["ranks"]
        if not isinstance(bridge, TypicalBridge):
            return facts | {"hazus_class": hazus.label(bridge), **own, "warnings": [*self.warnings]}
        if self.formula:
            facts |= self.formula.to_json()
        else:
            unanswered = [dict.fromkeys(row) | {"name": row["name"]} for row in own["ranks"]]
            facts |= {"scope": SCOPE, "ranks": unanswered, "state_probabilities": None}
        return facts | {
            "year": bridge.year and int(bridge.year),
            "height_m": bridge.height,
            "jacketed": bridge.jacketed,
            "assessment": own | {"codes": bridge.codes},
            "warnings": [*self.warnings, *self.formula_warnings],
        }


def look_up_typical(
    bridge: TypicalBridge, query: Query, formula: Formula | None = None
) -> RoadLookup:
    """``formula`` stands beside the answer in place of the paper's."""
    query.check()
    curves, extremes = bridge.curves(query.measure), bridge.extremes(query.measure)
    found = RoadLookup(bridge, query, curves, extremes, cautions=bridge.warnings)
    if bridge.year is None or bridge.height is None:
        return replace(found, no_formula="The h-θ formula needs both the year and the height.")
    if bridge.jacketed:
        return replace(found, no_formula="The h-θ formula has no θ for a typical jacketed pier.")
    strength = era_strength(str(era_of_year(np.asarray(bridge.year))), bridge.height)
    try:
        beside = look_up(formula or paper_formula(query.measure), strength, query)
    except InputError as error:
        return replace(found, no_formula=str(error))
    return replace(found, formula=beside)


def look_up_era(era: str, height: float, query: Query) -> RoadLookup:
    """The typical piers that were designed to a code, to stand beside the formula's answer."""
    bridge = TypicalBridge(float(finished_under(int(era))), min(height, TALLEST))
    return RoadLookup(bridge, query, bridge.curves(query.measure), bridge.extremes(query.measure))


def hazus_number(written: str | int) -> int:
    """Of a class written as 8 or HWB8."""
    digits = str(written).strip().upper().removeprefix("HWB").strip().lstrip("0")
    if digits not in map(str, hazus.CLASSES):
        raise InputError(
            f"There is no Hazus class {str(written)[:40]}; they run from HWB1 to "
            f"{hazus.label(hazus.CLASSES[-1])}."
        )
    return int(digits)


def look_up_hazus(number: int, query: Query) -> RoadLookup:
    query.check()
    if isinstance(query, PlaceQuery) and query.measure not in ("Sa1", "PGA"):
        raise InputError(
            f"The hazard of {query.hazard.name} is in {MEASURE_NAMES[query.measure]}, and Hazus's "
            "classes need the site's own curve in Sa(1.0 s) or PGA."
        )
    if query.measure not in ("Sa1", "PGA"):
        raise InputError(
            "Hazus's classes need the shaking as Sa(1.0 s) or PGA, and not as a JMA intensity or "
            f"{MEASURE_NAMES[query.measure]}."
        )
    assumed = (
        "Hazus's curves are in Sa(1.0 s), which is taken to equal the PGA, as in its standard "
        "spectrum. On soft ground or near a large earthquake it is more.",
    )
    cautions = assumed if query.measure == "PGA" else ()
    return RoadLookup(number, query, hazus.curves(number), cautions=cautions)
