"""Rank an inventory of bridges by their risk of damage."""

import argparse
import hashlib
import sys
from functools import partial
from itertools import chain
from pathlib import Path
from typing import TYPE_CHECKING

from commands.loading import add_scenario_flags, load_records, load_scenario
from commands.output import Output, table
from commands.progress import reporter
from commands.saving import target, write
from engine.errors import InputError
from pierscope.screening import (
    check_first,
    check_request,
    cut,
    facts_of,
    inventory_of,
    plan_of,
    shaking_of,
)

if TYPE_CHECKING:
    from engine.formats.inventory import Inventory
    from engine.motion.record import Records
    from engine.scenario import Scenario
    from engine.studies.portfolio.budget import Plan
    from engine.studies.portfolio.piers import Strengths
    from engine.studies.portfolio.screening import Screening
    from engine.studies.portfolio.shaking import Shaking


def configure(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("inventory", help="a CSV or .xlsx file, or 'sample' for the fictional one")
    shaking = parser.add_mutually_exclusive_group().add_argument
    shaking("--at", type=float, metavar="GAL", help="one peak acceleration at every bridge")
    shaking("--shakemap", metavar="FILE", help="a USGS grid.xml")
    shaking("--magnitude", type=float, metavar="M", help="a scenario earthquake, with --epicentre")
    shaking("--years", type=float, metavar="N", help="each city's hazard; the default, for 100")
    add("--epicentre", "--epicenter", type=float, nargs=2, metavar=("LAT", "LON"))
    add(
        "--column",
        action="append",
        default=[],
        metavar="NAME=HEADER",
        help="the file's own header for a column, such as height_m=Hoehe",
    )
    add("--first", type=int, metavar="N", help="how many bridges to inspect first (20)")
    add("--budget", type=float, metavar="COST", help="cut the list here, and list what this buys")
    add(
        "--retrofit-theta", type=float, metavar="X", help="θ after a retrofit, in the formula (1.5)"
    )
    add("--formula", action="store_true", help="the h-θ formula for every pier")
    add("--hazus-modifiers", action="store_true", help="adjust Hazus classes for skew and spans")
    add("--out", metavar="FILE", help="write every row to a .csv or .xlsx file")
    add("--top", type=int, default=50, metavar="N", help="rows in the readable tables (50)")
    add("--simulate", action="store_true", help="fit each pier's curves as the Fragility page does")
    add("--checkpoint", metavar="FILE", help="where --simulate keeps its finished bridges")
    add("--scheduler", metavar="ADDRESS", help="run --simulate on this Dask cluster")
    add("--scenario", metavar="FILE", help="supplies the hazard, motions, damping and repair costs")
    add_scenario_flags(parser)


def execute(options: argparse.Namespace) -> Output:
    request = options.at, options.shakemap, options.magnitude, options.epicentre, options.years
    check_request(*request, options.budget, options.retrofit_theta)
    check_first(options.first)
    _check_flags(options)
    inventory = _inventory(options)
    # Only now, so that a bad file is refused before the compiler is loaded.
    from engine.studies.portfolio import tables
    from engine.studies.portfolio.piers import strengths
    from engine.studies.portfolio.screening import screen

    records, left_out = load_records(options)
    scenario = load_scenario(options.scenario, options.set, records)
    shaking = shaking_of(inventory, scenario, *request, options.simulate)
    analysing = reporter("Analysing piers", at_once=False)
    # A budget needs the assessment even of the piers that are simulated.
    spared = options.simulate and options.budget is None
    found = strengths(
        inventory,
        scenario.fragility.direction,
        analysing,
        formula=options.formula,
        to_simulate=spared,
    )
    if options.simulate:
        result = _simulated(options, scenario, records, found, shaking)
    else:
        result = screen(found, shaking, hazus_modifiers=options.hazus_modifiers)
    result = cut(result, scenario, options.first, options.budget)
    jacketing = reporter("Analysing jackets", at_once=False)
    plan = plan_of(result, scenario, options.budget, options.retrofit_theta, jacketing)
    facts = facts_of(result, plan, left_out)
    if options.out:
        facts["path"] = _write(Path(options.out), result, plan)
    return Output(facts, tables.sentence(result), _readable(result, plan, options.top))


def _check_flags(options: argparse.Namespace) -> None:
    """Before any work, so that a slip costs no time."""
    for flag in ("scheduler", "checkpoint", "records"):
        if getattr(options, flag) not in (None, []) and not options.simulate:
            raise InputError(f"--{flag} applies only with --simulate.")
    if options.top < 1:
        raise InputError("--top must be at least 1.")
    if options.out:
        out = Path(options.out)
        if out.suffix.lower() not in (".csv", ".xlsx"):
            raise InputError(f"--out must end in .csv or .xlsx, not {out.name}.")
        target(options.out, [options.inventory])


def _inventory(options: argparse.Namespace) -> "Inventory":

    mapping = {}
    for entry in options.column:
        name, equals, header = entry.partition("=")
        if not equals:
            raise InputError(f"--column takes NAME=HEADER, not {entry!r}.")
        mapping[name.strip()] = header.strip()
    return inventory_of(options.inventory, mapping)


def _simulated(
    options: argparse.Namespace,
    scenario: "Scenario",
    records: "Records",
    found: "Strengths",
    shaking: "Shaking",
) -> "Screening":
    from platformdirs import user_cache_path

    from engine.formats.checkpoint import Checkpoint
    from engine.motion.suites import suite_of
    from engine.studies.portfolio.cluster import on_cluster
    from engine.studies.portfolio.screening import screen
    from engine.studies.portfolio.simulation import Setting, Simulation

    setting = Setting.of(scenario, suite_of(scenario, records))
    simulation = Simulation(setting, progress=reporter("Simulating", at_once=True))
    if options.scheduler is not None:
        simulation.runner = partial(on_cluster, options.scheduler)
    run = hashlib.sha256(ascii((setting.digest, Path(options.inventory).resolve())).encode())
    own = user_cache_path("pierscope") / "checkpoints" / f"{run.hexdigest()[:24]}.jsonl"
    try:
        simulation.done = Checkpoint(Path(options.checkpoint or own))
    except InputError as error:
        if options.checkpoint:
            raise
        print(f"{error} This run cannot be resumed; see --checkpoint.", file=sys.stderr)
    result = screen(found, shaking, simulation, hazus_modifiers=options.hazus_modifiers)
    if simulation.resumed:
        print(f"Resumed: {simulation.resumed:,} were already done.", file=sys.stderr)
    if isinstance(simulation.done, Checkpoint) and not options.checkpoint:
        own.unlink(missing_ok=True)
    return result


def _write(path: Path, result: "Screening", plan: "Plan | None") -> str:
    from engine.studies.portfolio.tables import as_csv, as_workbook

    write(path, as_csv(result) if path.suffix.lower() == ".csv" else as_workbook(result, plan))
    return str(path)


def _printable(text: str) -> str:
    return "".join(c if c.isprintable() else " " for c in text[:60])


def _readable(result: "Screening", plan: "Plan | None", top: int) -> str:
    from engine.risk.damage import STATES
    from engine.studies.portfolio import tables

    def block(title: str, header: list[str], rows: list[list[str]], total: int) -> list[str]:
        more = [f"and {total - top:,} more; see --top, --out or --json"] if total > top else []
        return [title, *table([header, *rows], "  "), *more, ""] if total else []

    ranked = [
        [
            str(entry["rank"] or "-"),
            _printable(entry["id"]),
            entry["priority"],
            entry["hazus_class"] or entry["method"],
            "-" if entry["pga_gal"] is None else f"{entry['pga_gal']:,.0f}",
            *([f"{p:.1%}" for p in entry["state_probabilities"] or ()] or ["-"] * len(STATES)),
            tables.interval_words(entry),
            entry["reason"] or "; ".join(entry["flags"]),
        ]
        for entry in chain.from_iterable(tables.entries(result, result.search("", top)))
    ]
    counts = [f"{count:,.1f}" for count in result.expected_counts]
    rejected = [
        [str(entry["row"]), _printable(entry["id"]), entry["reason"]]
        for entry in chain.from_iterable(tables.rejections(result, top))
    ]
    header = [
        "rank",
        "id",
        "priority",
        "method",
        "pga_gal",
        *STATES,
        "extensive or worse",
        "remarks",
    ]
    lines = [
        *block("Bridges", header, ranked, result.order.size),
        *block(
            "Expected number in each state", list(STATES), [counts], min(result.covered.size, 1)
        ),
        *block("Rejected", ["row", "id", "reason"], rejected, len(result.rejected)),
    ]
    if plan:
        rows = [
            [
                str(entry["rank"]),
                _printable(entry["id"]),
                "yes" if entry["funded"] else "no",
                *(f"{entry[name]:,.2f}" for name in tables.RETROFIT_HEADER[4:]),
            ]
            for entry in chain.from_iterable(tables.retrofits(result, plan, top))
        ]
        header = [name for name in tables.RETROFIT_HEADER if name != "row"]
        lines += block("Retrofits, the best value first", header, rows, plan.rows.size)
        lines.append(f"Spending {plan.spent:,.2f} avoids {plan.avoided:,.2f} of expected repairs.")
    return "\n".join(lines)
