"""The parts that the deck and the stories build their slides from."""

from collections.abc import Iterable, Mapping, Sequence

from engine.caching import stage
from engine.motion.record import Records
from engine.scenario import Scenario
from engine.studies import assessment
from engine.studies.assessment import AssessmentResult
from engine.studies.assessment.choices import safety, tolerable_chances, tolerable_collapse
from engine.studies.assessment.risk import Risk
from engine.units import G
from engine.wording import coarse_percent, percent
from engine.workspace import MOST_PINS, Pin
from ui.charts import palette
from ui.deck import drawings
from ui.deck.model import Bar, Box, Chart, Still, Text
from ui.studies.assessment import pictures, scenes, verdict
from ui.studies.assessment.road import ROAD_STATES

SAFETY_COLOURS = {
    "safe": palette.BLUE,
    "close": palette.ORANGE,
    "unsafe": palette.WINE,
    "unknown": palette.SKY,
}
SAFETY_KEY = "Blue is safe enough, orange too close to call, and purple not safe enough."
CAPTION = 1.6
"""The height of a heading's line, in multiples of its size."""

Panel = tuple[Risk, verdict.Scene]


def assessed(pin: Pin) -> AssessmentResult:
    return _assessed(pin.scenario, pin.uploads)


@stage(size=MOST_PINS)
def _assessed(scenario: Scenario, uploads: Records) -> AssessmentResult:
    return assessment.run(scenario, uploads)


def of_gravity(acceleration: float) -> str:
    return f"{acceleration / G:.0%}"


def captioned(box: Box, caption: str, size: float = 16) -> tuple[Text, Box]:
    """A heading, and the room that is left below it."""
    top, rest = box.rows(CAPTION * size, box.height - CAPTION * size, gap=0)
    return Text(top, caption, size, bold=True), rest


def chart(box: Box, quantity: str, bars: Iterable[Bar], full: float = 0.0) -> list[Still]:
    caption, rest = captioned(box, quantity)
    return [caption, Chart(rest, quantity, tuple(bars), full)]


def collapse_chart(box: Box, risks: Mapping[str, Risk]) -> list[Still]:
    """Each by its name, above the owner's tolerable chance."""
    bars = []
    for name, risk in risks.items():
        chance = tolerable_chances(risk).collapse
        bars.append(Bar(name, chance, percent(chance), SAFETY_COLOURS[safety(risk)]))
    scenario = next(iter(risks.values())).scenario
    limit = f"{scenario.assessment.tolerable_collapse_percent:g}%"
    bars.append(Bar("Tolerable", tolerable_collapse(scenario), limit, palette.GREY))
    return chart(box, f"Chance of collapse in {verdict.span(scenario)}", bars)


def picture(box: Box, risk: Risk, scene: verdict.Scene) -> Still:
    return drawings.picture(box, scenes.drawn(risk, scene), f"The bridge, {scene.state}")


def panels(box: Box, shown: Sequence[Panel]) -> list[Still]:
    """Side by side: the bridge after some shaking, and the chance of each state of the road."""
    blocks: list[Still] = []
    for column, (risk, scene) in zip(box.columns(*[1] * len(shown)), shown, strict=True):
        name, rarity, drawn, outcome, chances = column.rows(22, 19, 148, 24, 116)
        bars = (
            Bar(state.capitalize(), chance, coarse_percent(chance), pictures.ROAD_COLOURS[state])
            for state, chance in zip(ROAD_STATES, scene.chances, strict=True)
        )
        blocks += [
            Text(name, scene.name, bold=True),
            Text(rarity, scene.rarity, 15, tone="soft"),
            picture(drawn, risk, scene),
            Text(outcome, scene.outcome, bold=True),
            Chart(chances, f"Chance: {scene.name.lower()}", tuple(bars), full=1.0),
        ]
    return blocks


def plain_scenes(risk: Risk) -> list[verdict.Scene]:
    """The verdict's three, without the engineer's unit of shaking."""
    return [
        verdict.Scene(scene.name, f"Once in {level.return_period:,} years", scene.chances)
        for scene, level in zip(verdict.scenes(risk), risk.levels, strict=True)
    ]


def rarest(risk: Risk, name: str) -> Panel:
    scene = plain_scenes(risk)[-1]
    return risk, verdict.Scene(name, f"{scene.name}, {scene.rarity.lower()}", scene.chances)
