"""The assessment and its evidence in the dashboard."""

import pytest

from ui import text

pytestmark = pytest.mark.browser


def test_the_overview_opens_with_the_commands_answer_and_follows_the_owners_target(
    visitor, pierscope
):
    facts = pierscope.json("run", "assessment")
    assert visitor.open().answer.startswith("Safe enough")
    assert text.percent(facts["options"][0]["collapse_probability"]) in visitor.answer
    advice = visitor.page.locator(".st-key-advice")
    assert facts["recommendation"]["action"] == "Leave the bridge as it is"
    assert facts["recommendation"]["action"] in advice.inner_text()
    assert visitor.headlines == []
    bottom = visitor.page.locator(".st-key-verdict").bounding_box()
    assert bottom["y"] + bottom["height"] < 768
    visitor.type("assessment.tolerable_collapse_percent", 0.15)
    assert visitor.answer.startswith("Not safe enough")
    assert "Fit a pier jacket with fuse bearings" in advice.inner_text()
    visitor.type("retrofit.costs.strengthening", 30).type("lifetime.loss.replacement_cost", 400)
    assert "It costs 50 million yen" in advice.inner_text()


def test_the_verdict_and_the_lookup_fit_a_phone(new_visitor):
    phone = new_visitor(width=390, height=844).open()
    for part in (".st-key-answer", ".scenes", ".st-key-advice"):
        box = phone.page.locator(part).bounding_box()
        assert box["x"] >= 0
        assert 300 < box["x"] + box["width"] <= 390
    phone.main.get_by_role("link", name="Look up a bridge").click()
    before = phone.settle().answer
    assert phone.type("fragility.lookup.year", 1990).answer != before
    assert phone.main.evaluate("main => main.scrollWidth <= main.clientWidth")


def test_the_bridge_page_marks_the_damage_states_in_words(visitor):
    labels = visitor.open("bridge").main.locator(".annotation-text")
    assert "Extensive: bars buckle" in labels.all_text_contents()
    visitor.tab("Reinforcement").type("pier.hoop_volumetric_ratio", 0)
    assert "Extensive: fails in shear" in labels.all_text_contents()
    visitor.main.get_by_text("Across", exact=True).click()
    assert "Slight: shear cracks" in visitor.settle().main.inner_text()
    assert visitor.expand("Code check and all results").errors == ""


def test_the_validation_page_scores_a_table_and_lays_our_loop_over_a_test(visitor, shared):
    visitor.open("validation").main.get_by_text("Laboratory columns", exact=True).click()
    visitor.settle().upload("column-tests", shared / "columns" / "tests.csv")
    assert "of 122 tests" in visitor.answer
    assert visitor.main.locator(".main-svg .scatterlayer .point").count() == 122
    visitor.main.get_by_text("One cyclic test", exact=True).click()
    visitor.settle().upload("cyclic-test", shared / "columns" / "loops" / "1.csv")
    assert "the test 731 kN" in visitor.answer
    assert "Check the units" not in visitor.main.inner_text()
    assert visitor.drawn_traces == 2


def test_one_chart_says_why_the_numbers_differ(visitor):
    visitor.open().expand("Why the numbers differ")
    chart = visitor.page.locator(".st-key-chart-why-the-numbers-differ")
    assert chart.locator(".bars .point").count() == 9
    assert "The road is closed" in chart.inner_text()
