"""The same bridge in ten cities."""

from engine.formats.scenario_file import DEFAULT_EXAMPLE, examples
from engine.risk.hazard import CITIES
from engine.scenario.edits import edited
from engine.structure import code
from engine.structure.bridge import Bridge
from engine.studies.assessment.choices import safety
from engine.studies.assessment.other_hazard import other_hazard
from engine.studies.assessment.risk import Risk
from engine.units import G
from engine.wording import coarse_percent, in_words, listed, percent
from engine.workspace import Pin
from ui.charts import palette
from ui.deck import caveats, parts
from ui.deck.model import BODY, Bar, Slide
from ui.stories.base import Scenarios, Story, collapse, conclusion, risks_of, times
from ui.studies.assessment import verdict


def scenarios() -> Scenarios:
    bridge = examples()[DEFAULT_EXAMPLE]
    cities = dict.fromkeys([bridge.site.city, *CITIES])
    return tuple(Pin(edited(bridge, {"name": city, "site.city": city})) for city in cities)


def _ranked(risks: dict[str, Risk]) -> dict[str, Risk]:
    """From the highest chance of collapse to the lowest."""
    return dict(sorted(risks.items(), key=lambda pair: -collapse(pair[1])))


def _by_risk(cities: Scenarios) -> dict[str, Risk]:
    return _ranked(risks_of(cities))


def _by_the_map(cities: Scenarios) -> dict[str, Risk]:
    others = {name: other_hazard(risk) for name, risk in risks_of(cities).items()}
    return _ranked({name: other.risk for name, other in others.items() if other})


def _verdicts(risks: dict[str, Risk]) -> str:
    """As "not safe enough in Niigata and Nagoya", of the cities where it is not plainly safe."""
    found: dict[str, list[str]] = {}
    for name, risk in risks.items():
        if safety(risk) != "safe":
            found.setdefault(verdict.answer(risk).lower(), []).append(name)
    clauses = [
        f"{words} in {listed(names) if len(names) < 3 else f'{len(names)} cities'}"
        for words, names in found.items()
    ]
    return ", and ".join(clauses) or f"safe enough in all {len(risks)} cities"


def _cautions(cities: Scenarios) -> str:
    notes = (note for risk in risks_of(cities).values() for note in caveats.of_hazard(risk))
    return " ".join(dict.fromkeys(notes))


def shaking(cities: Scenarios) -> Slide:
    levels = {name: risk.levels[1] for name, risk in risks_of(cities).items()}
    bars = [
        Bar(name, level.intensity / G, parts.of_gravity(level.intensity), palette.BLUE)
        for name, level in sorted(levels.items(), key=lambda pair: -pair[1].intensity)
    ]
    most, least = bars[0], bars[-1]
    often = f"once in {levels[most.name].return_period:,} years"
    return Slide(
        "How hard does the ground shake in each city?",
        f"By the figures of 1997, the jolt that comes {often} has {most.words} of the force of "
        f"gravity in {most.name}, {times(most.value, least.value)} the {least.words} of "
        f"{least.name}.",
        tuple(parts.chart(BODY, f"The hardest jolt {often}, as a share of gravity", bars)),
        _cautions(cities),
    )


def pictures(cities: Scenarios) -> Slide:
    risks = _by_risk(cities)
    names = list(risks)
    shown = [
        parts.rarest(risks[name], name) for name in (names[0], names[len(names) // 2], names[-1])
    ]
    most, _, least = (scene for _, scene in shown)
    return Slide(
        "What does very rare shaking do to the same bridge?",
        f"In each city's own very rare shaking, the chance of collapse is "
        f"{coarse_percent(most.chances[-1])} in {most.name} and "
        f"{coarse_percent(least.chances[-1])} in {least.name}.",
        tuple(parts.panels(BODY, shown)),
        "The riskiest city, a middling one and the safest. Shaking this rare lies beyond the "
        "cities' data, and is projected from it.",
    )


def damage(cities: Scenarios) -> Slide:
    risks = _by_risk(cities)
    (first, most), *_, (last, least) = risks.items()
    return Slide(
        "Where is it safe enough?",
        f"By the figures of 1997, the same bridge's chance of collapse in "
        f"{verdict.span(most.scenario)} is "
        f"{percent(collapse(most))} in {first} and {percent(collapse(least))} in {last}.",
        tuple(parts.collapse_chart(BODY, risks)),
        f"{parts.SAFETY_KEY} {_cautions(cities)}",
    )


def _check(risk: Risk) -> code.Verdict:
    return code.verdict(Bridge.of(risk.scenario), risk.scenario.site)


def design_code(cities: Scenarios) -> Slide:
    risks = _by_risk(cities)
    checks = {name: _check(risk) for name, risk in risks.items()}
    shares = {name: each.governing.check.strength_share for name, each in checks.items()}
    bars = (Bar(name, share, f"{share:.0%}", palette.BLUE) for name, share in shares.items())
    passed = sum(each.passes for each in checks.values())
    where = {0: "none", len(cities): "all"}.get(passed, in_words(passed))
    return Slide(
        "Does the design code see the difference?",
        f"The pier has from {min(shares.values()):.0%} to {max(shares.values()):.0%} of the "
        f"strength that the code asks for, and passes in {where} of the {len(cities)} cities.",
        tuple(parts.chart(BODY, "The pier's strength, as a share of what the code asks", bars)),
        "The cities stand in order of risk, the highest first. The code knows only three zones "
        "of shaking.",
    )


def national_map(cities: Scenarios) -> Slide:
    old, new = _by_risk(cities), _by_the_map(cities)
    was, now = next(iter(old)), next(iter(new))
    change = f" {was} falls to {percent(collapse(new[was]))}." if was != now and was in new else ""
    absent = [name for name in old if name not in new]
    return Slide(
        "Does today's national map agree?",
        f"By the national map of 2023, {now} is the riskiest city, at "
        f"{percent(collapse(new[now]))}.{change}",
        tuple(parts.collapse_chart(BODY, new)),
        "The map counts known faults. Its figures here are second-hand, for one point in each "
        f"city{f', and lack {listed(absent)}' if absent else ''}. {caveats.NANKAI}",
    )


def ending(cities: Scenarios) -> Slide:
    old, new = _by_risk(cities), _by_the_map(cities)
    varies = len({safety(risk) for risk in (*old.values(), *new.values())}) > 1
    lead = "The site and its figures decide" if varies else "The verdict holds everywhere"
    (first, most), *_, (last, least) = old.items()
    return conclusion(
        f"{lead}. By the figures of 1997 the bridge is {_verdicts(old)}. By the national map it "
        f"is {_verdicts(new)}.",
        [make(cities).sentence for make in (damage, design_code, national_map)],
        [parts.rarest(most, first), parts.rarest(least, last)],
        "The pictures are by the figures of 1997, which take no account of known faults. The "
        "national map's are second-hand. Each verdict holds if the bridge is built as described.",
    )


STORY = Story(scenarios, (shaking, pictures, damage, design_code, national_map, ending))
