import pytest

from engine.formats.scenario_file import examples
from engine.workspace import MOST_PINS, Pin
from tests.support.slides import jargon
from ui.deck.model import Chart, Drawing
from ui.stories import STORIES, cities, eras, retrofits, story

RELEASED_STEPS = {"eras": 4, "cities": 3, "retrofits": 3}


def changed(pins, changes):
    return tuple(Pin(pin.scenario.with_inputs(changes)) for pin in pins)


@pytest.mark.parametrize("key", STORIES)
def test_a_story_has_pictures_and_ends_on_what_its_slides_said(key):
    scenarios = story(key).scenarios()
    assert 1 < len({pin.name for pin in scenarios}) == len(scenarios) <= MOST_PINS
    *slides, last = story(key).all_slides()
    assert len(slides) >= RELEASED_STEPS[key]
    assert any(isinstance(block, Drawing) for slide in slides for block in slide.stills)
    for slide in (*slides, last):
        assert len(slide.sentence) < 220 and slide.note
        assert jargon(f"{slide.title} {slide.sentence} {slide.note}") == []
    grounds = last.body[1].paragraphs
    assert len(grounds) == 3 and set(grounds) <= {slide.sentence for slide in slides}


def test_the_hoops_are_blamed_only_where_they_are_the_cause():
    old, middle, new = piers = eras.scenarios()
    assert "snaps in shear" in eras.first_failure(piers).sentence
    assert eras.ending(piers).sentence.startswith("Too few hoops are the main cause")
    hoops = {"pier.hoop_volumetric_ratio": new.scenario.pier.hoop_volumetric_ratio}
    slender = (*changed([old], hoops | {"pier.depth_m": 1.6}), middle, new)
    assert "1964 pier bends without snapping" in eras.first_failure(slender).sentence
    assert eras.ending(slender).sentence.startswith("Hoops are not the whole cause")
    assert "no likelier to collapse" in eras.ending((new, middle, old)).sentence


def test_the_cities_story_gives_the_command_lines_chances_and_verdicts(pierscope):
    pins = cities.scenarios()
    (chart,) = (block for block in cities.damage(pins).body if isinstance(block, Chart))
    chances = {bar.name: bar.value for bar in chart.bars[:-1]}
    assert len(chances) == 10
    assert list(chances.values()) == sorted(chances.values(), reverse=True)
    facts = pierscope.json("run", "assessment", "--set", "site.city=Nagoya")
    assert chances["Nagoya"] == facts["options"][0]["collapse_probability"]
    assert facts["verdict"] == "unsafe"
    assert "not safe enough in Niigata and Nagoya" in cities.ending(pins).sentence
    lenient = changed(pins, {"assessment.tolerable_collapse_percent": 20})
    assert cities.ending(lenient).sentence.startswith("The verdict holds everywhere")
    today = cities.national_map(pins)
    (chart,) = (block for block in today.body if isinstance(block, Chart))
    chances = {bar.name: bar.value for bar in chart.bars[:-1]}
    assert chances["Nagoya"] == facts["other_hazard"]["collapse_probability"]
    assert "Takamatsu is the riskiest" in today.sentence and "lack Sapporo" in today.note


def test_the_retrofit_story_ends_on_the_commands_advice_and_follows_the_prices(pierscope):
    pins = retrofits.scenarios()
    action = pierscope.json("run", "assessment", retrofits.EXAMPLE)["recommendation"]["action"]
    assert retrofits.ending(pins).sentence.endswith(f"The advice: {action.lower()}.")
    cheap = changed(pins, {"retrofit.costs.strengthening": 0.02})
    assert retrofits.ending(cheap).sentence.endswith("pays best. The advice: fit a pier jacket.")
    dear = changed(pins, {"retrofit.costs.strengthening": 0.9, "retrofit.costs.isolation": 0.9})
    assert retrofits.ending(dear).sentence.startswith("No retrofit clearly pays")
    modern = retrofits.ending((Pin(examples()["modern-pier"]),))
    assert modern.sentence.endswith("leave the bridge as it is.")
