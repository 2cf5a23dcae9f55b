"""Look up whether a bridge stays open, from its year and height, its Hazus class, or h and θ."""

import argparse
from typing import get_args

from commands.output import Output, table
from pierscope.lookups import Era, Source, lookup
from pierscope.results import Result


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--height", type=float, metavar="M", help="of the pier")
    add = parser.add_mutually_exclusive_group(required=True).add_argument
    add("--year", help="in which a Japanese bridge was finished: 1972 or S47")
    add("--hazus", metavar="CLASS", help="a US bridge's Hazus class, HWB1 to HWB28")
    add("--theta", type=float, metavar="X", help="strength over the 1996 code's demand")
    add("--era", type=int, choices=get_args(Era), help="the design code, if θ is unknown")
    parser.add_argument("--jacketed", action="store_true", help="with --year: it was retrofitted")
    add = parser.add_mutually_exclusive_group(required=True).add_argument
    add("--intensity", metavar="JMA", help="a class, such as 6+ or 6-upper, or a value: 6.2")
    add("--at", type=float, metavar="VALUE", help="the shaking, in gal or cm/s")
    add("--place", metavar="CITY|SCENARIO", help="for the chance of damage there within --years")
    parser.add_argument(
        "--measure",
        choices=["PGA", "PGV", "SI", "SA1"],
        type=str.upper,
        help="of --at (PGA; PGV in cm/s; SA1 for --hazus). SA1 is Sa(1.0 s)",
    )
    parser.add_argument(
        "--unit", choices=["gal", "g", "cm/s"], help="of --at; JSON stays in gal or cm/s"
    )
    parser.add_argument("--years", type=float, metavar="T", help="at the place (50)")
    parser.add_argument(
        "--hazard",
        choices=get_args(Source),
        help="a city's curve: the national map's (where included), or that of 1997",
    )
    parser.add_argument(
        "--rank",
        choices=["slight", "moderate", "extensive", "complete"],
        default="extensive",
        help="the damage that the sentence is about (extensive)",
    )
    parser.add_argument(
        "--chance",
        type=float,
        default=10.0,
        metavar="PERCENT",
        help="also find the shaking that gives each rank this chance (10)",
    )
    parser.add_argument(
        "--formula", metavar="SCENARIO", help="use the formula that 'pierscope refit' saved there"
    )


def execute(options: argparse.Namespace) -> Output:
    result = lookup(
        options.height,
        options.theta,
        at=options.at,
        measure=options.measure and options.measure.replace("SA1", "Sa1"),
        unit=options.unit,
        era=options.era,
        rank=options.rank,
        chance_percent=options.chance,
        formula=options.formula,
        year=options.year,
        jacketed=options.jacketed,
        hazus_class=options.hazus,
        intensity=options.intensity,
        place=options.place,
        years=options.years,
        hazard=options.hazard,
    )
    return Output(result.to_json(), result.sentence, _readable(result))


def _readable(result: Result) -> str:
    from engine.risk.fragility_lookup import SCOPE, Lookup
    from ui.studies.fragility import road_words, tables, words

    found = result.raw
    if isinstance(found, Lookup):
        band = f"The range comes from the {found.formula.band_cause}."
        rows = tables.lookup_rows(found)
        notes = [band, words.class_span(found.query), found.strength.basis, SCOPE, result.remark]
    else:
        rows, notes = tables.road_rows(found), [*result.assumptions, *road_words.notes(found)]
    lines = table([list(rows[0]), *(list(row.values()) for row in rows)])
    return "\n".join([*lines, "", *filter(None, notes)])
