"""One bridge's damage from what is known of it: its year, its Hazus class, or its height and θ."""

from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Any, Literal, get_args

from engine.errors import InputError
from pierscope.loading import BridgeSource, check_numbers, scenario_of
from pierscope.results import Result

if TYPE_CHECKING:
    from plotly.graph_objects import Figure

    from engine.risk.fragility import Query
    from engine.risk.fragility_lookup import Lookup
    from engine.risk.road_lookup import RoadLookup

Era = Literal[1964, 1980, 1990, 1995]
Measure = Literal["PGA", "PGV", "SI", "Sa1"]
Unit = Literal["gal", "g", "cm/s"]
Rank = Literal["slight", "moderate", "extensive", "complete"]
Source = Literal["national", "city"]

USUAL_YEARS = 50


def lookup(
    height_m: float | None = None,
    theta: float | None = None,
    *,
    at: float | None = None,
    measure: Measure | None = None,
    unit: Unit | None = None,
    era: Era | None = None,
    rank: Rank = "extensive",
    chance_percent: float = 10.0,
    formula: BridgeSource = None,
    year: int | str | None = None,
    jacketed: bool = False,
    hazus_class: str | int | None = None,
    intensity: str | float | None = None,
    place: BridgeSource = None,
    years: float | None = None,
    hazard: Source | None = None,
) -> Result:
    """The damage that some shaking causes, and whether the bridge stays open.

    The bridge is one of: the ``year`` in which it was finished (1972 or "S47"), for typical
    Japanese piers that may be ``jacketed``; its ``hazus_class``; θ; or the ``era`` of its design
    code. The last two are answered by Karim and Yamazaki's formula, or by the refitted one of the
    scenario ``formula``.

    The shaking is one of: ``at``, in gal or cm/s unless ``unit`` is given; a JMA ``intensity``,
    such as "6+" or 6.2; or ``years`` (50) at a ``place``. A place is a scenario, or a city, whose
    ``hazard`` is the national map's where that is included.

    The sentence gives the chance of ``rank``. The result also has the shaking that gives each rank
    ``chance_percent``.
    """
    from engine.formats.years import year_built
    from engine.risk import road_lookup
    from engine.risk.fragility_formula import formula_of, paper_formula
    from engine.risk.fragility_lookup import Strength, era_strength, look_up
    from engine.risk.fragility_queries import intensity_query, level_query, unit_doubts

    check_numbers(height_m=height_m, theta=theta, at=at, chance_percent=chance_percent)
    year = year_built(year) if isinstance(year, str) else year
    check_numbers(year=year, years=years)
    if jacketed not in (True, False, None):
        raise InputError(f"jacketed must be True or False, not {jacketed!r}.")
    choices = {"measure": (measure, Measure), "unit": (unit, Unit), "era": (era, Era)}
    for name, (value, kind) in (
        choices | {"rank": (rank, Rank), "hazard": (hazard, Source)}
    ).items():
        if value is not None and value not in get_args(kind):
            raise InputError(f"{name} must be one of {get_args(kind)}, not {value!r}.")
    _just_one(year=year, hazus_class=hazus_class, theta=theta, era=era)
    _just_one(at=at, intensity=intensity, place=place)
    _only_with("a year", year, jacketed=jacketed or None)
    _only_with("a place", place, years=years, hazard=hazard)

    if at is not None:
        usual: Measure = "PGV" if unit == "cm/s" else "PGA" if hazus_class is None else "Sa1"
        query = level_query(at, measure or usual, unit)
        doubts = unit_doubts(query, unit_given=bool(unit))
    else:
        query = intensity_query(str(intensity)) if place is None else _stay(place, years, hazard)
        unread = measure not in (None, query.measure) or unit not in (None, query.unit)
        doubts = (
            f"The measure and unit are not used: this shaking is in {query.measure}.",
        ) * unread
    query = replace(query, rank=rank, chance=chance_percent / 100)

    if hazus_class is not None:
        unread = height_m is not None or formula is not None
        doubts += ("A Hazus class uses neither a height nor a formula.",) * unread
        number = road_lookup.hazus_number(hazus_class)
        return _of_road(road_lookup.look_up_hazus(number, query), doubts)
    own = None
    if formula is not None:
        settings = scenario_of(formula).with_inputs({"fragility.formula": "own"}).fragility
        own = formula_of(settings, query.measure)
    if year is not None:
        bridge = road_lookup.TypicalBridge(year, height_m, bool(jacketed))
        return _of_road(road_lookup.look_up_typical(bridge, query, own), doubts)
    if height_m is None:
        raise InputError("The h-θ formula needs the pier's height (--height).")
    code = era and str(int(era))
    strength = era_strength(code, height_m) if code else Strength(height_m, float(theta or 0))
    found = look_up(own or paper_formula(query.measure), strength, query)
    typical = road_lookup.look_up_era(code, height_m, query) if code else None
    return _of_formula(replace(found, warnings=(*found.warnings, *doubts)), typical)


def _just_one(**given: object) -> None:
    *first, last = given
    if sum(value is not None for value in given.values()) != 1:
        raise InputError(f"Give just one of {', '.join(first)} or {last}.")


def _only_with(words: str, needed: object, **given: object) -> None:
    for name, value in given.items():
        if needed is None and value is not None:
            raise InputError(f"“{name}” applies only with {words}.")


def _stay(place: BridgeSource, years: float | None, source: Source | None) -> "Query":
    from engine.formats.scenario_file import examples
    from engine.risk.fragility_queries import city_query, is_city, site_query
    from engine.risk.hazard import CITIES

    span = USUAL_YEARS if years is None else years
    if isinstance(place, str) and is_city(place):
        return city_query(place, span, source)
    if isinstance(place, str) and not (Path(place).exists() or place in examples()):
        raise InputError(
            f"{place[:60]} is neither a scenario file nor one of the cities {', '.join(CITIES)}."
        )
    scenario = scenario_of(place)
    chosen = source or scenario.lifetime.hazard.source
    if chosen != "own":
        return city_query(scenario.site.city, span, chosen)
    from engine.studies.assessment.risk import hazard_of

    return site_query(hazard_of(scenario), span)


def _of_road(found: "RoadLookup", doubts: tuple[str, ...]) -> Result:
    from ui.studies.fragility.road_words import summary

    found = replace(found, cautions=(*found.cautions, *doubts))

    def chart() -> "Figure":
        from ui.studies.fragility.road_chart import road

        return road(found)

    return Result(found, summary(found), found.to_json, chart, ("answer",))


def _of_formula(found: "Lookup", typical: "RoadLookup | None") -> Result:
    from ui.studies.fragility.road_words import beside_the_formula
    from ui.studies.fragility.words import lookup_summary

    def chart() -> "Figure":
        from ui.studies.fragility.charts import of_lookup

        return of_lookup(found)

    def facts() -> dict[str, Any]:
        return found.to_json() | ({"assessment": typical.own_json()} if typical else {})

    aside = beside_the_formula(typical) if typical else ""
    return Result(found, replace(lookup_summary(found), aside=aside), facts, chart, ("ranks",))
