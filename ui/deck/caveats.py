"""The assessment's warnings and assumptions, in words for people who are not engineers."""

import re
from collections.abc import Iterator

from engine.studies.assessment import AssessmentResult
from engine.studies.assessment.risk import Risk
from engine.wording import counted, in_words

OLD_RECORDS = "The figures for shaking date from 1997, and take no account of known faults."
NANKAI = "Over a long life, the national map may overstate shaking near the Nankai Trough."
BY_SOURCE = {"city": [OLD_RECORDS], "national": [NANKAI], "own": []}
NO_CERTIFICATE = "This is a screening estimate. It does not certify the bridge."

_PLAIN = {
    r"Assumed, and not from this bridge's drawings": (
        "Some of the pier's values are assumed, and not from its drawings."
    ),
    r"points end at .* gives (.+?) of the chance of collapse": (
        r"\1 of the chance of collapse comes from shaking stronger than the site's data reach."
    ),
    r"points begin at .* gives (.+?) of the chance of collapse": (
        r"\1 of the chance of collapse comes from shaking weaker than the site's data reach."
    ),
    r"points (end|begin) at": "Some of the shaking shown lies beyond the site's data.",
    r"Piers with hoops this light": (
        "In piers of this kind some steel bars often stop or are joined part-way up, and many "
        "failed there in 1995. If this pier's do, it is riskier than shown."
    ),
    r"The expected pier is extrapolated": (
        "This pier differs from the laboratory columns on which the calculation was checked."
    ),
    r"motions matched to a design spectrum": (
        "The earthquakes used are harsher than typical ones, so the chances are probably several "
        "times too high."
    ),
    r"understate the scatter": "The earthquakes used are more alike than real ones are.",
    r"With so few motions|With only \d+ uploaded": (
        "Too few earthquakes were tried for the chances or the advice to be relied on."
    ),
    r"leans on the shape of the fitted curve. .* give (.+)\.": (
        r"Counted another way, the chance of collapse over the bridge's whole life is \1."
    ),
    r"the bridge still stands at": (
        "The bridge often outlasts the strongest shaking tried, so it may be safer than shown."
    ),
    r"close to buckling": "The pier can barely carry its load, and may fall in slight shaking.",
    r"No bridge costs": "The bridge's price seems to be in another currency than the one named.",
    r"A rigid frame has no bearings": (
        "This bridge was built without bearings, and is treated as if they had been cut in."
    ),
    r"hazards disagree: (.+?) gives this bridge (.+?) the chance of collapse that (.+?) does": (
        r"Two estimates of the shaking disagree: \1 gives \2 the risk of \3."
    ),
    r"values are second-hand, and for one point in (\w+)": (
        r"The figures for shaking are second-hand, and for one point in \1."
    ),
    r"counts the time since each fault last broke": NANKAI,
    r"chances of intensity stop at": (
        "The figures for shaking stop early, so the risk may be several times that shown."
    ),
    r"The hazard curve is on bedrock": "How much the soil adds to the shaking is estimated.",
    r"(\w+)'s curve rests on few past": r"\1's strongest shaking rests on few past earthquakes.",
    r"two tables disagree for (\w+)": r"Strong shaking in \1 may be more frequent than shown.",
}


def plain(warning: str) -> str | None:
    """None for a warning that has no plain form."""
    for pattern, words in _PLAIN.items():
        if found := re.search(pattern, warning):
            sentence = found.expand(words)
            return sentence[0].upper() + sentence[1:]
    return None


def of_hazard(risk: Risk) -> list[str]:
    old = BY_SOURCE[risk.scenario.lifetime.hazard.source]
    return [*old, *filter(None, map(plain, risk.hazard.warnings))]


def of_bridge(result: AssessmentResult) -> list[str]:
    """A warning with no plain form is counted, so that none passes in silence."""
    found = [plain(warning) for warning in result.warnings]
    lines = list(dict.fromkeys(filter(None, found)))
    if others := found.count(None):
        lines.append(
            f"The full assessment has {in_words(others)} more technical "
            f"caution{'s' * (others > 1)}. Ask the engineer."
        )
    return lines


def in_general(result: AssessmentResult) -> Iterator[str]:
    scenario = result.scenario
    kind = "recorded" if scenario.motions.suite == "uploaded" else "simulated"
    quakes = counted(len(result.suite.records), f"{kind} earthquake")
    yield f"A computer model of the bridge was shaken by {quakes}."
    yield "The model was checked on laboratory columns about a sixth of a real pier's size."
    yield "The foundation is taken to hold, and the steel to be as described."
    yield from BY_SOURCE[scenario.lifetime.hazard.source]
