"""The deck for a council: from one bridge to the recommendation, with no symbol or method name."""

from engine.risk import jma_scale
from engine.risk.damage import states_of
from engine.risk.hazard import place_words
from engine.risk.hazard_curve import probability_of_rate
from engine.scenario.edits import edited
from engine.scenario.retrofit import OPTION_LABELS
from engine.studies import rarity, retrofit
from engine.studies.assessment import AssessmentResult
from engine.studies.assessment.advice import measures_in_words, money
from engine.studies.assessment.choices import Choice, tolerable_chances
from engine.studies.assessment.risk import Level, Risk
from engine.units import CM, KN, G
from engine.wording import coarse_percent, in_words, listed, number, percent
from engine.workspace import Pin
from ui.charts import palette
from ui.charts.drawing import elevation
from ui.deck import caveats, drawings, parts, studies
from ui.deck.model import BODY, Animation, Bar, Slide, Still, Table, Text
from ui.studies.assessment import verdict

SPANS_SHOWN = 2.4
SHAKING_WORDS = {
    "PGA": (
        "The hardest jolt, as a share of gravity",
        "jolts the ground sideways with {} of the force of gravity",
        "with",
    ),
    "PGV": ("Top speed in cm a second (and intensity)", "moves the ground at {} cm a second", "at"),
    "Sa1": (
        "The push on a bridge, as a share of gravity",
        "pushes a bridge that sways once a second with {} of the force of gravity",
        "with",
    ),
}
"""By the hazard's measure: the chart's title, what an earthquake does, and its preposition."""
MEASURE_MEANINGS = {
    "strengthening": "A jacket wraps the pier.",
    "isolation": "Isolation bearings let the deck sway gently above the pier.",
    "fuse": "Fuse bearings give way first, to spare the pier.",
}


def bridge(pin: Pin) -> Slide:
    scenario = pin.scenario
    close, rest = BODY.columns(1, 1.7)
    side, cut = rest.rows(1, 1.3, gap=8)
    close_caption, close = parts.captioned(close, "One pier")
    side_caption, side = parts.captioned(side, "From the side")
    cut_caption, cut = parts.captioned(cut, "A cut through the pier, with its steel")
    tonnes = number(scenario.pier.carried_weight_kn * KN / G / 1000, 2)
    return Slide(
        "The bridge",
        verdict.description(scenario),
        (
            close_caption,
            *drawings.traced(close, elevation(scenario), "One pier"),
            side_caption,
            *drawings.traced(side, elevation(scenario, spans=SPANS_SHOWN), "The bridge"),
            cut_caption,
            *drawings.traced(cut, drawings.section(scenario), "A cut through the pier"),
        ),
        f"The pier carries {tonnes} tonnes of deck. It is drawn to scale; the deck and the "
        "foundation are only sketched.",
    )


def _strength(level: Level) -> str:
    if level.measure != "PGV":
        return parts.of_gravity(level.intensity)
    intensity = jma_scale.class_of(float(jma_scale.intensity_of(level.intensity)))
    return f"{number(level.intensity / CM, 2)} ({intensity})"


def hazard(pin: Pin) -> Slide:
    risk = parts.assessed(pin).risk
    scenario, (frequent, *_, very_rare) = risk.scenario, risk.levels
    strengths, chances = [], []
    for name, level in zip(verdict.SHAKING_NAMES, risk.levels, strict=True):
        often, size = f"Once in {level.return_period:,} years", CM if level.measure == "PGV" else G
        strengths.append(Bar(often, level.intensity / size, _strength(level), palette.BLUE))
        years = scenario.assessment.tolerable_years
        chance = float(probability_of_rate(1 / level.return_period, years))
        chances.append(Bar(name, chance, percent(chance), palette.ORANGE))
    where, (quantity, does, again) = place_words(scenario), SHAKING_WORDS[risk.hazard.measure]
    weak, strong = (each.words.partition(" ")[0] for each in (strengths[0], strengths[-1]))
    left, right = BODY.columns(1, 1)
    return Slide(
        "How hard does the ground shake here?",
        f"{where[0].upper()}{where[1:]}, an earthquake {does.format(weak)} once in "
        f"{frequent.return_period:,} years, and {again} {strong} once in "
        f"{very_rare.return_period:,} years.",
        (
            *parts.chart(left, quantity, strengths),
            *parts.chart(right, f"Chance of that or worse in {verdict.span(scenario)}", chances),
        ),
        " ".join(
            [
                "These are averages: any of them could come next year.",
                *caveats.of_hazard(risk),
                *_beyond_the_data(risk),
            ]
        ),
    )


def _beyond_the_data(risk: Risk) -> list[str]:
    first, *_, last = risk.hazard.levels
    pairs = zip(verdict.SHAKING_NAMES, risk.levels, strict=True)
    names = [name.lower() for name, level in pairs if not first <= level.intensity <= last]
    return [f"The {listed(names)} had to be projected beyond the data."] if names else []


def outcome(pin: Pin) -> Slide:
    risk = parts.assessed(pin).risk
    return Slide(
        "What would an earthquake do to it?",
        verdict.sentence(risk),
        tuple(parts.panels(BODY, [(risk, scene) for scene in parts.plain_scenes(risk)])),
        f"Weakest part: {verdict.weakest_part(risk).lower()}. A restricted road stays in use "
        "during repairs; a closed one is out of use.",
    )


def _buildable(result: AssessmentResult) -> list[Choice]:
    return [each for each in result.choices if each.buildable]


def _advised(result: AssessmentResult) -> Choice | None:
    """None where too few earthquakes were tried for any option to be advised."""
    return None if result.risk.has_few_records else result.recommendation.choice


def _name(choice: Choice) -> str:
    return choice.risk.label + " (in place)" * (not choice.added and choice.option != "none")


def _options_sentence(result: AssessmentResult) -> str:
    others = [each for each in _buildable(result) if each.added]
    if not others:
        return "None of the retrofits studied can be added to this bridge."
    if result.risk.has_few_records:
        return "Too few earthquakes were tried to choose among these options."
    shown = pictured(result)[1]
    effect = (
        f"{measures_in_words(shown)}, costs {money(shown.cost, result.scenario)} and takes the "
        f"chance of collapse from {percent(tolerable_chances(result.risk).collapse)} to "
        f"{percent(shown.collapse)}."
    )
    count = f"{in_words(len(others)).capitalize()} retrofit{'s' * (len(others) > 1)} could be built"
    if shown is _advised(result):
        return f"{count}. The one that is advised, {effect}"
    if len(others) == 1:
        return f"{count}, and it is not advised. That one, {effect}"
    return f"{count}, and none is advised. The safest, {effect}"


def options(pin: Pin) -> Slide:
    result = parts.assessed(pin)
    scenario, choices, advised = result.scenario, _buildable(result), _advised(result)
    headings = (
        "Option",
        f"Cost ({scenario.lifetime.loss.currency})",
        f"Closed or worse in {verdict.span(scenario)}",
        "Verdict",
    )
    rows = [
        (
            _name(each) + " (advised)" * (each is advised),
            number(each.cost, 2 if each.cost < 100 else 3),
            percent(tolerable_chances(each.risk).closed),
            verdict.answer(each.risk),
        )
        for each in choices
    ]
    left, right = BODY.columns(1.45, 1)
    share = min((len(rows) + 1.5) / 5.5, 1.0)
    left, right = (box.rows(share, 1 - share, gap=0)[0] for box in (left, right))
    measures = dict.fromkeys(part for each in choices for part in each.added)
    placeholders = ["The costs are placeholders."] * result.recommendation.placeholder_costs
    marked = choices.index(advised) + 1 if advised else None
    return Slide(
        "What could be done?",
        _options_sentence(result),
        (
            Table(left, (headings, *rows), (1.6, 1, 1.15, 1.5), marked),
            *parts.collapse_chart(right, {_name(each): each.risk for each in choices}),
        ),
        " ".join([*(MEASURE_MEANINGS[part] for part in measures), *placeholders]),
    )


def pictured(result: AssessmentResult) -> tuple[Choice, Choice]:
    """The bridge as it stands, and with the advised retrofit or else the safest.

    One to which nothing can be added is shown as it was built, and as it stands.
    """
    standing = next(each for each in result.choices if each.option == result.risk.option)
    if not (others := [each for each in _buildable(result) if each.added]):
        return next(each for each in result.choices if each.option == "none"), standing
    if (advised := _advised(result)) and advised.added:
        return standing, advised
    return standing, min(others, key=lambda each: each.collapse)


def _role(result: AssessmentResult, choice: Choice) -> str:
    if not choice.added:
        return "The bridge today" if choice.option == result.risk.option else "Before its retrofit"
    return "The advised retrofit" if choice is _advised(result) else "The safest retrofit"


def shaking(pin: Pin) -> Slide:
    result = parts.assessed(pin)
    left, right = pair = pictured(result)
    shown = {"left": left.option, "right": right.option, "basis": "assessment", "direction": "both"}
    scenario = edited(pin.scenario, {f"retrofit.{key}": value for key, value in shown.items()})
    played = retrofit.run(scenario, pin.uploads)
    panels = []
    for choice, each in zip(pair, played.pair, strict=True):
        chances = tuple(states_of(each.ranks[1:]).tolist())
        panels.append((choice.risk, verdict.Scene(each.label, _role(result, choice), chances)))
    often = rarity.of_strength(scenario, max(drive.strength for drive in played.shaking.drives))
    before, after = (coarse_percent(each.severe) for each in played.pair)
    first = "as built" if left.option == "none" else "as it stands"
    second = measures_in_words(right) if right.added else "the retrofit in place"
    aside = "" if right is _advised(result) else "The retrofit is shown for comparison only. "
    return Slide(
        "What difference would a retrofit make?",
        f"In an earthquake that comes {often.words if often else 'at a rate that is not known'}, "
        f"the chance of severe damage is {before} {first}, and {after} with {second}.",
        (Animation(BODY, played, tuple(parts.panels(BODY, panels))),),
        f"{aside}Severe damage closes the road for months, or brings the bridge down. This is one "
        "earthquake; the advice weighs those of every size, each as often as it comes.",
        played.warnings,
    )


def trust(pin: Pin) -> Slide:
    result = parts.assessed(pin)
    lists = {
        "About this bridge": caveats.of_bridge(result),
        "About every such estimate": list(caveats.in_general(result)),
    }
    lists = {caption: lines for caption, lines in lists.items() if lines}
    body: list[Still] = []
    for box, (caption, lines) in zip(BODY.columns(*[1] * len(lists)), lists.items(), strict=True):
        heading, rest = parts.captioned(box, caption, 21)
        body += [heading, Text(rest, "\n".join(lines), 21)]
    return Slide(
        "How far can this be trusted?",
        caveats.NO_CERTIFICATE,
        tuple(body),
        remarks=(*result.warnings, *result.assumptions),
    )


def recommendation(pin: Pin) -> Slide:
    result = parts.assessed(pin)
    action, advised = verdict.action(result), _advised(result)
    risks = {"Today": result.risk}
    if advised and advised.added:
        risks[OPTION_LABELS[advised.option]] = advised.risk
    left, right = BODY.columns(1.15, 1, gap=36)
    reasons, doubts = left.rows(1.15, 1)
    sure_caption, doubts = parts.captioned(doubts, "How sure?", 18)
    why = [action.why, action.turning] if advised else ["No option can be advised yet."]
    drawn, charted = right.rows(1.15, 1, gap=10)
    body = [
        Text(reasons, "\n".join(why), 21),
        sure_caption,
        Text(doubts, action.sureness),
        *parts.collapse_chart(charted, risks),
    ]
    caption, drawn = parts.captioned(drawn, f"After {verdict.SHAKING_NAMES[-1].lower()}")
    for box, (name, risk) in zip(
        drawn.columns(*[1] * len(risks), gap=14), risks.items(), strict=True
    ):
        scene, (above, below) = verdict.scenes(risk)[-1], box.rows(106, 42)
        body += [
            parts.picture(above, risk, scene),
            Text(below, f"{name}: {scene.outcome.lower()}", 15),
        ]
    return Slide(
        "The recommendation",
        action.words,
        (caption, *body),
        f"The bridge today: {verdict.sentence(result.risk)}",
        (result.recommendation.reason,),
        emphasis=36,
    )


SLIDES = (bridge, hazard, outcome, options, shaking, trust, recommendation)


def slides(pin: Pin, with_studies: bool = False) -> list[Slide]:
    return [*(make(pin) for make in SLIDES), *(studies.slides(pin) if with_studies else ())]
