"""The deck and the stories, as a presenter steps through them."""

import pytest
from pptx import Presentation

from engine.formats import link
from engine.formats.scenario_file import examples
from tests.support.slides import JAPANESE_NAME, jargon, words_of
from ui.stories import STORIES, story
from ui.studies import STUDIES

pytestmark = pytest.mark.browser

# The parts that leave the screen or meet the toolbar, or whose words leave their box.
SPILLING = """() => [...document.querySelectorAll('.slide > *, iframe')].filter(part => {
    const box = part.getBoundingClientRect();
    const top = document.querySelector('.st-key-toolbar').getBoundingClientRect().bottom;
    return box.left < 0 || box.top < top || box.right > innerWidth || box.bottom > innerHeight
        || part.scrollHeight > part.clientHeight + 3 || part.scrollWidth > part.clientWidth + 3;
}).map(part => part.innerText || part.tagName)"""


def sentence(visitor):
    return visitor.page.locator(".slide .sentence").inner_text()


def press(visitor, key):
    visitor.page.keyboard.press(key)
    return visitor.settle()


def assert_fits(visitor):
    assert visitor.page.evaluate(SPILLING) == []
    assert visitor.main.evaluate("main => main.scrollHeight <= main.clientHeight")


@pytest.mark.parametrize(
    ("example", "width", "height"), [("fukae-pier", 1366, 768), ("sendai-older-pier", 1920, 1080)]
)
def test_the_deck_fits_and_says_what_the_command_and_its_file_say(
    new_visitor, pierscope, tmp_path, example, width, height
):
    changes = {"motions.count": 20, "name": JAPANESE_NAME}
    token = link.scenario_token(examples()[example].with_inputs(changes))
    visitor = new_visitor(width=width, height=height).open(f"?s={token}")
    on_overview = visitor.answer
    visitor.click("Present").click("Present this bridge")
    said = []
    for place in range(7):
        if place:
            press(visitor, "ArrowRight")
        assert_fits(visitor)
        shown = visitor.page.locator(".slide").inner_text()
        if place == 4:
            player = visitor.page.frame_locator(".st-key-sheet iframe")
            player.get_by_role("button", name="Play").click()
            player.get_by_role("button", name="Pause").click()
            shown += player.locator("body").inner_text()
        assert jargon(shown) == []
        said.append(sentence(visitor))
    command = ("run", "assessment", example, "--set", "motions.count=20")
    assert said[2] == on_overview == pierscope.text(*command).splitlines()[0]
    assert said[6] == pierscope.json(*command)["recommendation"]["action"]
    with visitor.page.expect_download() as download:
        visitor.page.get_by_role("button", name="PowerPoint").click()
    download.value.save_as(tmp_path / "deck.pptx")
    assert [words_of(sheet)[1] for sheet in Presentation(tmp_path / "deck.pptx").slides] == said


def test_the_studies_follow_the_recommendation_and_a_story_leaves_the_work_alone(visitor):
    visitor.open().choose("site.city", "Kyoto", "sidebar")
    work = visitor.page.url
    visitor.open(f"deck?step=7&{work.partition('?')[2]}").click("The six studies")
    press(visitor, "ArrowLeft")
    assert "in Kyoto" in visitor.page.locator(".slide").inner_text()
    for title in [*STUDIES.values(), "Compare"]:
        assert press(visitor, "ArrowRight").main.get_by_role("heading").first.inner_text() == title
        assert visitor.answer
        assert visitor.page.locator("input:visible, [role=tab]:visible").count() == 0
    visitor.click("Exit").click("Present").click("The same bridge in ten cities").click("Next")
    assert "Niigata" in sentence(visitor)
    assert visitor.click("Exit").page.url == work


@pytest.mark.parametrize("key", STORIES)
def test_a_story_opens_at_its_step_and_ends_on_a_conclusion(visitor, key):
    visitor.open(f"story?story={key}&step=3")
    slides = len(story(key).slides)
    assert f"3 of {slides}" in visitor.page.locator(".st-key-toolbar").inner_text()
    for _ in range(slides - 3):
        assert_fits(visitor)
        press(visitor, "ArrowRight")
    assert_fits(visitor)
    assert visitor.main.get_by_role("heading").inner_text() == "The conclusion"
    visitor.click("Explore these scenarios")
    assert visitor.main.get_by_role("heading").first.inner_text() == "Compare"
