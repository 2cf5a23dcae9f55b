"""Undo, a reload and a short link keep the work, and messages need no command line."""

import pytest

from engine.formats import link
from engine.formats.scenario_file import DEFAULT_EXAMPLE, examples
from engine.studies.typical import typical_bridge
from tests.support import dashboard
from tests.support.files import at2, wave
from tests.support.sharing import FEW_CHANGES

pytestmark = pytest.mark.browser

START = examples()[DEFAULT_EXAMPLE].with_inputs({"motions.count": 20})
INVENTORY = "id;Höhe;theta\nPrivate-7;10;0,7\nB;9;1,4\n".encode()


def opened(visitor, page, scenario=START):
    return visitor.open(f"{page}?s={link.scenario_token(scenario)}")


def address(visitor):
    return visitor.page.url.removeprefix(visitor.server.url + "/")


def scenario_of(visitor):
    return link.read_scenario_token(visitor.page.url.partition("s=")[2].partition("&")[0])


def undo_label(visitor):
    return visitor.page.locator(".st-key-undo button p").inner_text()


def given(name, content):
    return {"name": name, "mimeType": "application/octet-stream", "buffer": content}


def pick(visitor, label, option):
    visitor.main.get_by_role("combobox", name=label).click()
    visitor.page.get_by_role("option", name=option, exact=True).click()
    return visitor.settle()


def reloaded(visitor):
    visitor.page.reload()
    visitor.page.locator(".st-key-toolbar").wait_for()
    return visitor.settle()


@pytest.mark.thorough
def test_undo_goes_back_through_two_examples_a_pin_and_twenty_edits(visitor):
    opened(visitor, "bridge")
    assert undo_label(visitor) == "Nothing to undo"
    heights = [START.pier.height_m, *(11 + n / 4 for n in range(20))]
    for height in heights[1:]:
        visitor.type("pier.height_m", height)
    mine = scenario_of(visitor)
    visitor.click("Pin").example(examples()["bridge-a"].name).example(examples()["bridge-b"].name)
    assert undo_label(visitor) == f"Undo: switch from “{examples()['bridge-a'].name}”"
    assert scenario_of(visitor.click("Undo").click("Undo")) == mine
    assert undo_label(visitor).startswith("Undo: pinning of")
    assert "&p=" not in address(visitor.click("Undo"))
    assert undo_label(visitor).endswith("15.5 to 15.75 m")
    for height in reversed(heights[:-1]):
        box = visitor.click("Undo").widget("pier.height_m").locator("input")
        assert float(box.input_value()) == height
    assert (scenario_of(visitor), undo_label(visitor)) == (START, "Nothing to undo")
    assert scenario_of(visitor.click("Redo")).pier.height_m == 11


def test_a_dragged_slider_is_one_step(visitor):
    slider = opened(visitor, "bridge").widget("pier.height_m", "sidebar")
    box, mouse = slider.get_by_test_id("stSliderThumbValue").bounding_box(), visitor.page.mouse
    x, y = box["x"] + box["width"] / 2, box["y"] + box["height"] + 6
    mouse.move(x, y)
    mouse.down()
    for step in range(1, 5):
        mouse.move(x + 12 * step, y, steps=3)
        visitor.page.wait_for_timeout(700)
    mouse.up()
    assert scenario_of(visitor.settle()).pier.height_m > START.pier.height_m + 2
    assert scenario_of(visitor.click("Undo")) == START
    assert undo_label(visitor) == "Nothing to undo"


@pytest.mark.thorough
def test_a_reload_keeps_the_records_and_a_copied_link_does_not_get_them(new_visitor):
    owner = opened(new_visitor(), "motions")
    owner.upload("records", given("a.AT2", at2(wave() / 1e3))).click("Pin")
    answer = owner.answer
    assert "1 uploaded record" in answer
    assert reloaded(reloaded(owner)).answer == answer
    ticket = owner.page.evaluate("sessionStorage.getItem('pierscope-ticket')")
    shared = owner.click("Share").page.locator(".st-key-link code").inner_text()
    owner.page.keyboard.press("Escape")
    assert len(ticket) > 40 and ticket not in shared + owner.page.url

    other = new_visitor().open(address(owner))
    other.main.get_by_text("not loaded").first.wait_for()
    words = other.settle().main.inner_text()
    assert "1 record loaded" not in words
    assert "Add them on the Ground motions page, or choose another suite" in other.errors
    assert "--" not in words

    owner.expand("List or remove records").click("Remove all")
    assert undo_label(owner) == "Undo: removal of 1 record"
    assert owner.click("Undo").answer == answer
    # Now only the pin holds the record.
    reloaded(owner.expand("List or remove records").click("Remove all"))
    assert "built-in" in owner.answer
    assert owner.go("Compare").click("Load").go("Ground motions").answer == answer


@pytest.mark.thorough
def test_a_reload_keeps_the_inventory_and_its_columns_for_that_tab_alone(new_visitor):
    owner = new_visitor().open("portfolio").upload("inventory", given("mine.csv", INVENTORY))
    answer = pick(owner, "Pier height (m)", "Höhe").answer
    assert "Private-7" in answer
    assert reloaded(owner.go("Bridge")).go("Portfolio").answer == answer
    other = new_visitor().open(address(owner))
    other.main.get_by_text("that is not here").wait_for()
    assert "of 40 bridges" in other.settle().answer
    assert not any(word in other.page.content() for word in ("Private-7", "mine.csv"))
    assert undo_label(owner.click("Remove")) == "Undo: removal of mine.csv"
    assert owner.click("Undo").answer == answer
    assert "of 40 bridges" in reloaded(owner.click("Remove")).answer
    assert not owner.errors


@pytest.mark.thorough
def test_expired_uploads_are_said_to_be_gone(new_visitor):
    with dashboard.server(environment={"PIERSCOPE_KEEP_MINUTES": "0.01"}) as forgetful:
        visitor = new_visitor(forgetful).open("portfolio")
        visitor.upload("inventory", given("mine.csv", b"id,height_m,theta\nPrivate-7,10,0.7\n"))
        assert "Private-7" in visitor.answer
        visitor.page.wait_for_timeout(1000)
        assert "of 40 bridges" in reloaded(visitor).answer
        assert "only for a while" in visitor.errors


@pytest.mark.thorough
def test_a_short_link_carries_a_typical_pier_and_the_portfolios_controls(new_visitor):
    pier = typical_bridge(1985, 13.5, 42, START).with_inputs(FEW_CHANGES)
    sender = pick(opened(new_visitor(), "portfolio", pier), "Shaking", "A scenario earthquake")
    first = sender.answer
    sender.main.get_by_role("slider", name="Magnitude").press("ArrowRight")
    second = sender.settle().answer
    assert second != first and undo_label(sender) == "Undo: change of the Portfolio's magnitude"
    assert sender.click("Undo").answer == first
    sender.click("Redo").tab("Retrofit priorities")
    for label, value in (("Epicentre (°N)", "38.1"), ("Budget", "320")):
        sender.main.get_by_role("spinbutton", name=label).fill(value)
        sender.page.keyboard.press("Enter")
        sender.settle()
    answer, plan = sender.answer, sender.main.get_by_text("Spending").last.inner_text()
    assert answer not in (first, second)
    # The lookup adds the most parameters of its own.
    assert len(sender.go("Fragility").page.url) < 500
    receiver = new_visitor().open(address(sender)).go("Portfolio").tab("Retrofit priorities")
    assert (scenario_of(receiver), receiver.answer) == (pier, answer)
    assert receiver.main.get_by_text("Spending").last.inner_text() == plan
    assert undo_label(receiver) == "Nothing to undo"


def test_a_hazard_files_questions_and_a_comparison_name_no_flag(visitor):
    opened(visitor, "lifetime").tab("Hazard")
    visitor.upload("hazard-file", given("curve.csv", b"pga,annual_rate\n100,0.01\n400,0.001\n"))
    assert "or give the unit." in visitor.errors
    opened(visitor, "compare", START.with_inputs({"motions.suite": "uploaded"}))
    page = visitor.main.inner_html()
    assert "no horizontal record" in page and "--records" not in page
