"""Which inputs count, given the others: a circle has no width, nor a solid section a wall."""

import fnmatch
from collections.abc import Iterable, Iterator

from engine.scenario.edits import inputs, value_of
from engine.scenario.model import Scenario
from engine.scenario.pier import Pier
from engine.scenario.pier_checks import doubts
from engine.scenario.retrofit import parts_of
from engine.wording import listed

OFF_AT_ZERO = frozenset(
    {
        "pier.wall_thickness_m",
        "pier.column_spacing_m",
        "pier.clear_height_m",
        "pier.bar_diameter_mm",
        "pier.hoop_diameter_mm",
        "pier.hoop_legs_transverse",
        "jacket.height_m",
        "lifetime.hazard.vs30_m_s",
    }
)
"""For these, 0 is a choice and not a size, so a small value is no small change."""


def in_use(scenario: Scenario, key: str) -> bool:
    """False for an input that the others leave unread, such as bars beside a ratio."""
    path, _, name = key.rpartition(".")
    table = value_of(scenario, path) if path else scenario
    for switch, settings in table.alternatives.items():
        if any(name in keys for way, keys in settings.items() if way != getattr(table, switch)):
            return False
    return key not in set(_idle(scenario))


def used(scenario: Scenario) -> list[str]:
    """The inputs behind the assessment, the code check and the studies' answers.

    ``in_use`` is wider, since a page also has tools of its own, such as the lookup.
    """
    unread = {key for key in _matching(_unread(scenario)) if not key.endswith(".enabled")}
    return [key for key in inputs() if key not in unread and in_use(scenario, key)]


def hypothetical(scenario: Scenario) -> set[str]:
    """The inputs of options that are not on offer, such as a rigid frame's isolators.

    They change neither the verdict nor the advice, but the retrofit study shows every option.
    """
    built, framed = set(parts_of(scenario.retrofit.applied)), scenario.frame.enabled
    bearings = {"isolation", "fuse"}
    offered = {"strengthening", *(() if framed or built & bearings else bearings)} - built
    rules = {
        "isolator.*": "isolation" not in built | offered,
        "bearing.fuse_*": "fuse" not in built | offered,
        "bearing.strength_* bearing.allowable_share bearing.period_s bearing.friction": (
            framed and not built & bearings
        ),
        **{f"retrofit.costs.{name}": name not in offered for name in ("strengthening", *bearings)},
    }
    return _matching(patterns for patterns, applies in rules.items() if applies)


def _matching(lines: Iterable[str]) -> set[str]:
    """The keys that fit any pattern. A line holds several."""
    return {key for pattern in " ".join(lines).split() for key in fnmatch.filter(inputs(), pattern)}


def guesses(scenario: Scenario) -> Iterator[str]:
    """Warnings on inputs that look like slips, and on those that are marked as assumed."""
    yield from doubts(scenario.pier)
    if keys := [key for key in scenario.assumed if in_use(scenario, key)]:
        titles = listed([inputs()[key].title.lower() for key in keys])
        yield f"Assumed, and not from this bridge's drawings: {titles}."


def _idle(scenario: Scenario) -> Iterator[str]:
    yield from (f"pier.{name}" for name in idle_in(scenario.pier))
    if scenario.jacket.material == "steel":
        yield from ("jacket.concrete_thickness_m", "jacket.hoop_volumetric_ratio")
    else:
        yield from ("jacket.plate_thickness_mm", "jacket.plate_yield_mpa")


def idle_in(pier: Pier) -> list[str]:
    """The pier's keys that its shape and its reinforcement leave unread."""
    idle = {
        "width_m": pier.shape == "circular",
        "inner_bar_share": not pier.wall_thickness_m,
        "column_spacing_m clear_height_m": pier.columns == 1,
        "cutoff_height_m": not (pier.cutoff_share or pier.cutoff_height_m),
        "cutoff_hoop_share": not pier.cutoff_share,
        "bar_size": pier.bar_diameter_mm > 0,
        "hoop_size": pier.hoop_diameter_mm > 0,
        "hoop_diameter_mm": pier.hoops_by == "ratio",
        "hoop_legs": not pier.has_ties("longitudinal")
        and (pier.hoop_legs_transverse > 0 or not pier.has_ties("transverse")),
        "hoop_legs_transverse": not pier.has_ties("transverse"),
    }
    return [name for names, unread in idle.items() if unread for name in names.split()]


def _unread(scenario: Scenario) -> Iterator[str]:
    yield "format_version name assumed"
    yield "correlation.materials.* lifetime.catalogue.*"
    yield "fragility.lookup.* fragility.family fragility.piers"
    for rules in (_unread_in_reliability, _unread_elsewhere):
        yield from (patterns for patterns, unread in rules(scenario).items() if unread)


def _unread_in_reliability(scenario: Scenario) -> dict[str, bool]:
    """And in the design study, which optimises the bridge unless the portal frame is chosen."""
    reliability = scenario.reliability
    portal, sampled = reliability.model == "portal", reliability.scatter == "materials"
    return {
        "reliability.custom_model": reliability.model != "custom",
        "reliability.portal.* design.method": not portal,
        "reliability.damping reliability.scatter reliability.directions_share": portal,
        "reliability.variables.*": portal,
        "reliability.materials.*_cov": portal or not sampled,
        "reliability.materials.*_factor": scenario.pier.strengths != "specified",
        "design.objective design.require_code_check design.bounds": portal,
        "design.*_ratio design.*_hoop design.*_m": portal,
        "design.*_price": portal or scenario.design.objective != "cost",
        "design.most_hoop_ratio design.widest_tie_gap_m": scenario.pier.shape == "circular",
    }


def _unread_elsewhere(scenario: Scenario) -> dict[str, bool]:
    suite, lifetime, fragility = scenario.motions.suite, scenario.lifetime, scenario.fragility
    by_velocity, own = fragility.measure in ("PGV", "SI"), lifetime.hazard.source == "own"
    return {
        "frame.*": not scenario.frame.enabled,
        "motions.count": suite != "built-in",
        "motions.matched_count": suite == "uploaded",
        "motions.uploaded": suite != "uploaded",
        "correlation.soil.*": not scenario.correlation.soil.enabled,
        "lifetime.hazard.name lifetime.hazard.notes": not own,
        "lifetime.hazard.measure lifetime.hazard.extension lifetime.hazard.given_on": not own,
        "lifetime.hazard.vs30_m_s": not own or lifetime.hazard.given_on == "surface",
        "lifetime.bands_per_decade lifetime.samples": lifetime.bands == "paper",
        "lifetime.simulated_lives": not lifetime.report_simulation,
        "lifetime.plan.*": not lifetime.report_plan,
        "fragility.*_gal fragility.unit": by_velocity,
        "fragility.*_cm_s": not by_velocity,
        "fragility.fitted": fragility.formula == "paper",
        "retrofit.interactions.*": not scenario.retrofit.interactions.enabled,
    }
