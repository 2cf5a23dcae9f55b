from urllib.parse import parse_qsl, urlsplit
from xml.etree import ElementTree

import pytest

from engine.formats.pier_family import write_family
from engine.studies.fragility.table_one import thirty_piers
from ui.studies.fragility.views import LOOKUP_TABS, SIMULATED_TABS

pytestmark = pytest.mark.browser


def address(visitor):
    return dict(parse_qsl(urlsplit(visitor.page.url).query))


def switch(visitor, view):
    visitor.main.get_by_text(view, exact=True).click()
    return visitor.settle()


# A person's action is a click, or a value typed into a box and entered.
COUNT_ACTIONS = """() => {
    window.actions = 0;
    document.addEventListener("click", () => window.actions++, true);
    document.addEventListener("keydown", (key) => (window.actions += key.key === "Enter"), true);
}"""


def test_the_managers_question_takes_at_most_five_actions(visitor, new_visitor, pierscope):
    visitor.open().page.evaluate(COUNT_ACTIONS)
    visitor.main.get_by_role("link", name="Look up a bridge").click()
    visitor.settle().type("fragility.lookup.year", 1972).type("fragility.lookup.height_m", 14)
    switch(visitor, "6+")
    assert 0 < visitor.page.evaluate("window.actions") <= 5
    asked = ("lookup", "--year", 1972, "--height", 14, "--intensity", "6+")
    answer, found = visitor.answer, pierscope.json(*asked)
    assert answer == pierscope.text(*asked).splitlines()[0]
    assert visitor.headlines[0] == f"{found['assessment']['stays_open']:.0%}"
    assert visitor.headlines[3] == f"{found['ranks'][2]['exceedance']:.0%}"
    assert "Japanese piers" in visitor.main.inner_text()
    assert address(visitor).items() >= {"year": "1972", "intensity": "6-upper"}.items()

    assert "Hazus class HWB5" in switch(visitor, "US bridge").answer
    assert switch(visitor, "By year").answer == answer
    phone = new_visitor()
    phone.page.set_viewport_size({"width": 390, "height": 844})
    assert phone.open(f"fragility?{urlsplit(visitor.page.url).query}").answer == answer
    year, chart = phone.widget("fragility.lookup.year"), phone.main.locator(".main-svg").first
    assert year.bounding_box()["y"] < chart.bounding_box()["y"]


@pytest.mark.thorough
def test_the_lookup_by_year_takes_every_kind_of_shaking(visitor, pierscope):
    visitor.open("fragility?year=1985&height=9&at=490.3325&jacketed=maybe")
    assert "jacketed=maybe was not used" in visitor.errors
    in_gal = visitor.headlines
    assert visitor.choose("fragility.lookup.kind", "PGA in g").headlines == in_gal
    assert "At 0.5 g PGA" in visitor.answer and not visitor.errors
    visitor.type("fragility.lookup.at", 1).choose("fragility.lookup.kind", "PGA in gal")
    assert "At 980.7 gal PGA" in visitor.answer
    assert "whole year" in visitor.type("fragility.lookup.year", 47).errors
    assert "unknown age" in visitor.type("fragility.lookup.year", "").answer

    visitor.type("fragility.lookup.year", 1972).choose("fragility.lookup.kind", "A place and years")
    visitor.choose("fragility.lookup.place", "Takamatsu").type("fragility.lookup.years", 30)
    asked = ("lookup", "--year", 1972, "--height", 9, "--place", "Takamatsu", "--years", 30)
    assert visitor.answer in pierscope.text(*asked)
    assert visitor.go("Bridge").go("Fragility").answer in pierscope.text(*asked)
    visitor.expand("Numbers and export").expand("Method and assumptions")
    with visitor.page.expect_download() as download:
        visitor.click("OpenQuake")
    assert len(ElementTree.parse(download.value.path()).findall(".//{*}params")) == 4
    assert "own hazard curve" in visitor.choose("fragility.lookup.place", "Your own site").errors


def test_a_lookup_is_three_entries_and_its_address_restores_it(visitor, new_visitor, pierscope):
    visitor.open("fragility?view=lookup")
    visitor.type("fragility.lookup.height_m", 12).type("fragility.lookup.theta", 0.8)
    visitor.type("fragility.at_gal", 450)
    assert visitor.answer in pierscope.text("lookup", "--height", 12, "--theta", 0.8, "--at", 450)
    assert address(visitor).items() >= {"height": "12", "theta": "0.8", "at": "450"}.items()
    assert "s" in address(visitor)

    chance = visitor.headlines[0]
    visitor.choose("fragility.unit", "g")
    assert "0.4589 g" in visitor.answer
    assert visitor.headlines[0] == chance
    bookmark = visitor.page.url.removeprefix(f"{visitor.server.url}/")
    other = new_visitor().open(bookmark)
    assert other.answer == visitor.answer
    assert "a pier 15 m high" in other.open(bookmark.replace("height=12", "height=15")).answer

    visitor.type("fragility.lookup.theta", 3.5)
    assert "dispersion" in visitor.errors
    visitor.choose("fragility.lookup.theta_from", "Designed to the 1980 code")
    assert "θ = 0.651" in visitor.answer
    assert (address(visitor)["era"], address(visitor).get("theta")) == ("1980", None)


def test_bad_values_in_the_address_are_named_and_the_rest_is_used(visitor):
    visitor.open("fragility?height=tall&theta=0.9&measure=pgv&at=80&chance=nan&view=x&era=")
    assert "At 80 cm/s PGV, a pier 10 m high with θ = 0.9" in visitor.answer
    assert "height=tall was not used" in visitor.errors
    assert "chance=nan was not used" in visitor.errors


@pytest.mark.thorough
def test_every_tab_opens_and_pins_overlay_in_both_views(visitor):
    visitor.open("fragility?view=lookup").click("Pin").type("fragility.lookup.theta", 0.7)
    legend = visitor.main.locator(".legend").first
    assert "Older pier in Sendai (extensive)" in legend.text_content()
    # The pin is a lookup too: 17% at θ = 1.32, against 47% now.
    assert "+30 points, worse" in visitor.main.locator(".change").first.inner_text()
    for name in LOOKUP_TABS:
        assert not visitor.tab(name).errors
    with visitor.page.expect_download() as download:
        visitor.click("OpenQuake")
    assert len(ElementTree.parse(download.value.path()).findall(".//{*}params")) == 4

    before = switch(visitor, "This bridge").headlines
    assert "to this bridge" in visitor.answer
    assert visitor.slide("pier.depth_m", 2, "sidebar").headlines != before
    assert "Older pier in Sendai (extensive)" in legend.text_content()
    for name in SIMULATED_TABS:
        assert not visitor.tab(name).errors
    assert address(visitor)["view"] == "simulated"


def test_an_uploaded_family_gives_a_formula_for_the_lookup(visitor, tmp_path):
    family = tmp_path / "family.csv"
    family.write_bytes(write_family(list(thirty_piers().values())[::3]))
    before = visitor.open("fragility?theta=0.8").headlines
    visitor.tab("Your own formula").choose(
        "fragility.family", "Your own piers, from a file", "family"
    )
    visitor.upload("fragility-family-file", [family]).click("Simulate the family")
    assert "Fitted to 10 piers" in visitor.main.inner_text()
    assert visitor.click("Use it in the lookup").headlines != before
    assert "Fitting error" in visitor.main.locator(".legend").first.text_content()


def test_the_overviews_card_opens_this_bridge_and_not_the_lookup(visitor):
    visitor.open("fragility?view=lookup").widget("fragility.measure").get_by_role(
        "combobox"
    ).click()
    assert visitor.page.get_by_role("option").all_inner_texts() == ["PGA", "PGV", "SI"]
    visitor.page.keyboard.press("Escape")
    visitor.go("Overview").main.get_by_role("link", name="Fragility").click()
    assert "this bridge" in visitor.settle().answer
    assert "a pier 10 m high" in switch(visitor, "By h and θ").answer
