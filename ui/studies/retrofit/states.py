"""The words and colours of the elements' states, the same in every view of them.

A state has the colour of what it amounts to on the damage scale, which is its *grade*.
"""

from engine.risk.damage import STATES as SCALE
from engine.scenario.retrofit import Option
from engine.studies.retrofit import RetrofitResult
from engine.studies.retrofit.elements import ELEMENTS, STATES, Element
from engine.studies.retrofit.outcome import Outcome
from ui.studies.assessment.road import ROAD

GRADE_NAMES = tuple(
    f"{state.capitalize()}: {road}" for state, road in zip(SCALE, ROAD, strict=True)
)

_WORDS: dict[Element, tuple[str, ...]] = {
    "pier": ("Sound", "Cracked", "Spalled", "Broken"),
    "bearing": ("Sound", "Strained", "Broken"),
    "girder_joint": ("Sound", "Strained", "Torn", "Parted"),
    "seat": ("Secure", "Half used", "At the edge", "Deck falls"),
}

COLLAPSED = "Collapsed"


def stages(element: Element) -> tuple[int, ...]:
    """How far gone each state is drawn, from 0 to 3."""
    return (0, 1, 3) if element == "bearing" else (0, 1, 2, 3)


def present(result: RetrofitResult, outcome: Outcome) -> list[Element]:
    """A rigid frame has no bearings, and across the bridge there is no joint or seat."""
    cast = result.scenario.frame.enabled and outcome.option in ("none", "strengthening")
    followed = outcome.courses[0].elements
    return [e for e in ELEMENTS if e in followed and not (cast and e == "bearing")]


def state_words(element: Element, option: Option) -> tuple[str, ...]:
    if element == "bearing" and "fuse" in option:
        return (*_WORDS[element][:-1], "Released")
    if element == "bearing" and "isolation" in option:
        return "Sound", "Stretched", "Torn"
    if element == "pier" and "strengthening" in option:  # the jacket holds the concrete in
        return tuple(word.replace("Spalled", "Bent") for word in _WORDS[element])
    return _WORDS[element]


def state_labels(element: Element, option: Option) -> list[str]:
    """Each state in words, with the paper's letter."""
    pairs = zip(state_words(element, option), STATES[element], strict=True)
    return [f"{word} ({letter})" for word, letter in pairs]


def event_words(source: Element, option: Option) -> str:
    """What has happened when an element reaches its worst state."""
    if source != "bearing":
        return {"pier": "pier breaks", "girder_joint": "joint parts"}.get(source, "deck falls")
    if "isolation" in option:
        return "isolators tear"
    return "fuses release" if "fuse" in option else "bearings break"
