"""Optimal designs beside those of Akiyama et al. 2000, sections 2.3 and 4."""

from collections.abc import Iterator
from typing import Any

from engine import published
from engine.formats.scenario_file import examples
from engine.motion.record import Records
from engine.reliability.system import safety_index
from engine.scenario import Scenario
from engine.scenario.design import TARGET_RANGE
from engine.scenario.edits import edited, inputs
from engine.studies.design.pier import pier_design
from engine.studies.design.portal import portal_design
from engine.units import MN
from engine.validation.comparison import RECALCULATED, Comparison

TITLE = "Akiyama et al. (2000): optimal design"
SECTION = "Akiyama et al. 2000, section 4.1"


def comparisons(uploads: Records = ()) -> tuple[Comparison, ...]:
    bridges = published.table("akiyama_2000_design")["bridges"]
    rows = (
        row
        for name, paper in bridges.items()
        for row in _bridge(edited(examples()[name], {"design.bounds": "paper"}), paper)
    )
    return *_portal(), *rows


def _portal() -> Iterator[Comparison]:
    reference = published.table("akiyama_2000_design")["portal"]
    for moments, weight in reference["weight"].items():
        key = "reliability.portal.moments"
        changes = {key: moments, "design.target_beta": safety_index(reference["pf"])}
        found = portal_design(edited(examples()["portal-frame"], changes))
        yield Comparison(
            f"Portal frame at Pf = 1e-5, {inputs()[key].options[moments].lower()}: least W (kN·m²)",
            weight,
            found.weight,
            RECALCULATED,
            0.005,
            f"MB = {found.beam:.0f} and MC = {found.column:.0f} kN·m.",
        )


def _bridge(scenario: Scenario, paper: dict[str, Any]) -> Iterator[Comparison]:
    name, strengths, ratios = paper["name"], paper["total_strength_mn"], paper["strength_ratio"]
    result = pier_design(edited(scenario, {"design.target_beta": paper["beta"]}))
    own = pier_design(edited(scenario, {"design.target_beta": result.before.beta})).after.trial
    before, after = result.before.trial, result.after.trial
    # The paper's W and γ give its two strengths, by eq 23 and 28.
    flexural = [w / 2 / (1 + gamma) for w, gamma in zip(strengths, ratios, strict=True)]
    parts = [
        f"Shear and flexural strength are {trial.shear_strength / MN:.1f} and "
        f"{trial.flexural_strength / MN:.1f} MN, against the paper's {gamma * force:.1f} and "
        f"{force:.1f}."
        for trial, gamma, force in zip((before, after), ratios, flexural, strict=True)
    ]
    yield Comparison(
        f"{name} as designed: W (MN)",
        strengths[0],
        before.total_strength / MN,
        SECTION,
        None,
        f"{parts[0]} Most of the gap is in shear, for which the paper prints neither the shear "
        "span nor the tension steel; we take half the clear height and half the bars.",
    )
    yield Comparison(
        f"{name} as designed: γ",
        ratios[0],
        before.strength_ratio,
        SECTION,
        None,
        "The ratio of the same two strengths.",
    )
    optimised = f"{name} optimised for β = {paper['beta']}"
    yield Comparison(
        f"{optimised}: W (MN)",
        strengths[1],
        after.total_strength / MN,
        SECTION,
        None,
        f"{parts[1]} Two differences pull apart. Our piers need more bars at the base, since we "
        "assume more weight across the bridge. They need fewer hoops for their strength, since "
        "they are more ductile than Table 2 implies. The top keeps the least steel allowed.",
    )
    yield Comparison(
        f"{optimised}: γ",
        ratios[1],
        after.strength_ratio,
        SECTION,
        None,
        "It falls, as in the paper, but further: our more ductile piers need fewer hoops.",
    )
    yield Comparison(
        f"{name}: saving in W at unchanged safety (%)",
        100 * (1 - strengths[1] / strengths[0]),
        100 * (1 - own.total_strength / before.total_strength),
        SECTION,
        None,
        f"At our own β of {result.before.beta:.2f}, W is {own.total_strength / MN:.1f} MN and γ "
        f"{own.strength_ratio:.2f}. So low a β needs few of the hoops, hence the larger saving.",
    )
    findings = published.table("akiyama_2000_design")["findings"]
    wide = {"reliability.variables.ultimate_displacement_factor.cov": findings["wide_alpha4_cov"]}
    safest = pier_design(edited(scenario, wide | {"design.target_beta": TARGET_RANGE[1]})).optimum
    yield Comparison(
        f"{name}: highest β when α4 has a COV of 40%",
        findings["wide_alpha4_best_beta"],
        safest.design.beta,
        "Akiyama et al. 2000, section 4.3",
        None,
        f"Held back by {safest.design.obstacle}, at the {' and the '.join(safest.bounds_reached)}. "
        "The paper too meets its limit on hoops, whose bar size it does not print; we assume D19. "
        "Its 1.88 (Pf = 0.03) may be only the last target that it met.",
    )
