"""Pinning, comparing and reporting, as a visitor does them."""

import csv
import io
import re

import pytest
from python_calamine import CalamineWorkbook
from scipy.stats import lognorm

from engine.formats import link
from engine.formats.scenario_file import DEFAULT_EXAMPLE, examples
from engine.scenario.edits import edited
from engine.scenario.retrofit import OPTION_LABELS
from engine.studies import fragility
from tests.support.dashboard import TIMEOUT_MS
from tests.support.sharing import NAME, download
from ui import text
from ui.studies import STUDIES, question
from ui.studies.assessment.verdict import ANSWERS

pytestmark = pytest.mark.browser


def scenarios(visitor):
    return visitor.main.locator(".assessment tbody th span").all_inner_texts()


def cells(visitor, column, part="b"):
    return visitor.main.locator(f"[data-column={column}] {part}").all_inner_texts()


def press(visitor, key):
    visitor.page.locator(f".st-key-{key} button:visible").click()
    return visitor.settle()


def test_pinning_changing_and_comparing_gives_the_command_lines_numbers(visitor, pierscope):
    visitor.open("bridge").click("Pin").type("pier.height_m", 12).click("Compare (1)")
    assert scenarios(visitor) == ["Older pier in Sendai", "Older pier in Sendai, height h 12 m"]
    assert visitor.main.locator(".inputs tbody").inner_text().split() == [
        "Height",
        "h",
        "(m)",
        "10",
        "12",
    ]
    assert visitor.main.locator(".answers").count() == 0
    visitor.tab("The studies' answers")
    bridges = [edited(examples()[DEFAULT_EXAMPLE], {"pier.height_m": h}) for h in (10, 12)]
    for study in STUDIES:
        asked = question(study)
        leads = [asked.summarise(asked.compute(each, ())).headlines[0].text for each in bridges]
        assert visitor.main.locator(f"[data-study={study}] b").all_inner_texts() == leads
    rows = list(
        csv.reader(io.StringIO(download(visitor, re.compile("(?<!as )CSV")).decode("utf-8-sig")))
    )
    chance = fragility.run(bridges[0]).query.chance
    for place, height in enumerate((10, 12), 3):
        facts = {s: pierscope.json("run", s, "--set", f"pier.height_m={height}") for s in STUDIES}
        curve = facts["fragility"]["assessed"][2]
        for study, number in {
            "reliability": facts["reliability"]["beta"],
            "design": facts["design"]["objective"],
            "correlation": facts["correlation"]["beta_correlated"],
            "fragility": lognorm(curve["dispersion"], scale=curve["median"]).ppf(chance),
        }.items():
            cells = (row[place] for row in rows if row[0] == STUDIES[study])
            shown = [float(cell) for cell in cells if re.fullmatch(r"[-+.\de]+", cell)]
            assert pytest.approx(number, rel=1e-9) in shown, study

    visitor.tab("Sweep one input").click("Run the sweep")
    assert "“Height h (m)” goes from 4 to 30" in visitor.main.inner_text()
    assert visitor.page.locator(".st-key-chart-sweep .main-svg .trace").count() == 2
    visitor.tab("What matters most").click(re.compile(r"Rank \d+ inputs"))
    assert "matters most, with a swing of" in visitor.main.inner_text()
    assert download(visitor, "SVG").startswith(b"<svg")
    assert download(visitor, "PNG").startswith(b"\x89PNG")


@pytest.mark.parametrize(
    ("example", "answer"), [("fukae-pier", "Not safe enough"), ("modern-pier", "Safe enough")]
)
def test_the_retrofits_get_the_verdict_and_advice_of_the_command_and_the_overview(
    visitor, pierscope, example, answer
):
    facts = pierscope.json("run", "assessment", example)
    assert ANSWERS[facts["verdict"]] == answer
    assert visitor.open().example(examples()[example].name).answer.startswith(answer)
    advice = visitor.page.locator(".st-key-advice").inner_text()
    visitor.go("Compare").click("Compare the retrofits")
    opening = f"“{examples()[example].name}”: {answer}. {facts['recommendation']['action']}. "
    assert visitor.answer.startswith(opening)
    assert facts["recommendation"]["action"] in advice
    assert visitor.answer.removeprefix(opening) in advice

    options = facts["options"]
    assert len(scenarios(visitor)) == len(options) == 6
    assert cells(visitor, "collapse") == [text.percent(o["collapse_probability"]) for o in options]
    assert cells(visitor, "cost") == ["0", "10", "15", "5.0", "25", "15"]
    assert f"Retrofit cost ({facts['currency']})" in visitor.main.inner_text()
    marked = visitor.main.locator(".assessment .recommended th").inner_text()
    assert OPTION_LABELS[facts["recommendation"]["option"]] in marked
    chart = visitor.page.locator(".st-key-chart-cost-against-risk")
    assert chart.locator(".scatterlayer .point").count() == 6
    assert "Tolerable: 1%" in chart.locator(".legend").text_content()
    table = visitor.main.locator(".assessment").bounding_box()
    assert table["y"] + table["height"] < 768
    rows = csv.DictReader(io.StringIO(download(visitor, "The table").decode("utf-8-sig")))
    saved = [float(row["Value"]) for row in rows if row["Number"].startswith("Collapse")]
    assert saved == pytest.approx([option["collapse_probability"] for option in options])


def test_pins_that_give_way_to_the_retrofits_are_named_first_and_come_back_with_undo(visitor):
    visitor.open("compare")
    for city in ("Tokyo", "Osaka", "Kyoto", "Nagoya", "Niigata", "Sendai"):
        press(visitor.choose("site.city", city, "sidebar"), "pin")
    before = scenarios(visitor)
    assert "this removes “Older pier in Tokyo”. Undo" in visitor.main.inner_text()
    after = scenarios(visitor.click("Compare the retrofits"))
    assert after == [before[-1], *list(OPTION_LABELS.values())[1:], *before[1:-1]]
    assert "Leave the bridge as it is" in visitor.answer
    assert scenarios(visitor.click("Undo")) == before


def test_a_change_that_sampling_could_have_made_is_a_tie_also_on_a_phone(new_visitor):
    pins = [edited(examples()[DEFAULT_EXAMPLE], {"name": f"Seed {n}", "seed": n}) for n in (1, 2)]
    first = link.scenario_token(pins[0])
    phone = new_visitor(width=390, height=844)
    phone.open(f"compare?s={first}&p={link.pins_token(first, pins, 0)}")
    assert "They tie on the chance of collapse in 50 years" in phone.answer
    assert len(set(cells(phone, "collapse"))) == 2
    assert cells(phone, "collapse", ".change") == ["tie"]
    assert phone.main.evaluate("main => main.scrollWidth <= main.clientWidth")


def test_a_study_page_marks_a_change_as_compare_does(visitor):
    """On the same motions, a change that is well inside either interval is no tie."""
    bridge = edited(examples()["fukae-pier"], {"motions.count": 20})
    for changes, verdict in (({"seed": 2}, "tie"), ({"pier.carried_weight_kn": 9200}, "better")):
        now = link.scenario_token(edited(bridge, changes))
        visitor.open(f"lifetime?s={now}&p={link.pins_token(now, [bridge], 0)}")
        assert visitor.main.locator(".change").last.inner_text().endswith(verdict)


def test_a_lookup_by_h_and_theta_is_one_click_further(visitor, pierscope):
    visitor.open().go("Fragility").main.get_by_text("By h and θ").click()
    visitor.settle()
    visitor.type("fragility.lookup.height_m", 12).type("fragility.lookup.theta", 0.8)
    visitor.type("fragility.at_gal", 500)
    ranks = pierscope.json(
        "lookup", "--height", 12, "--theta", 0.8, "--measure", "PGA", "--at", 500
    )
    assert visitor.headlines[0] == f"{ranks['ranks'][2]['exceedance']:.0%}"


def test_two_retrofits_are_compared_in_four_actions_and_six_pins_are_managed(visitor):
    visitor.open().choose("retrofit.applied", "Pier jacket", "sidebar").click("Pin")
    visitor.choose("retrofit.applied", "Isolation bearings", "sidebar").click("Compare (1)")
    assert visitor.main.locator(".assessment .change").count() == 4
    assert "Isolation bearings" in visitor.answer

    for city in ("Sendai", "Tokyo", "Osaka", "Kyoto", "Nagoya"):
        press(visitor.choose("site.city", city, "sidebar"), "pin")
    assert len(scenarios(visitor)) == 6
    name = visitor.page.get_by_label("Name of pin 3", exact=True)
    name.fill("Capital")
    name.press("Enter")
    assert scenarios(visitor.settle())[2] == "Capital"
    press(visitor, "load-2")
    assert visitor.widget("site.city", "sidebar").get_by_role("combobox").input_value() == "Tokyo"
    assert len(scenarios(press(visitor, "remove-0"))) == 5
    assert len(scenarios(visitor.click("Undo"))) == 6


def test_a_name_stays_literal_on_pages_in_legends_and_in_an_offline_report(visitor, tmp_path):
    visitor.open("lifetime").expand("Rename, save or open").type("name", NAME, "sidebar")
    assert visitor.sidebar.get_by_role("heading").first.inner_text() == NAME
    visitor.click("Pin").choose("site.city", "Tokyo", "sidebar")
    assert "worse" in visitor.main.locator(".change").first.inner_text()
    for title in STUDIES.values():
        visitor.go(title)
        if title == "Fragility":  # It opens on a lookup, which is not about the pinned bridges.
            visitor.main.get_by_text("This bridge", exact=True).click()
        legends = visitor.settle().main.locator(".legend").all_text_contents()
        assert NAME in "".join(legends), title
    visitor.click("Compare (1)").tab("The studies' charts")
    assert scenarios(visitor) == [NAME, f"{NAME}, Tokyo"]
    assert f"“{NAME}”" in visitor.answer

    book = CalamineWorkbook.from_object(io.BytesIO(download(visitor.click("Share"), "Workbook")))
    assert book.get_sheet_by_name("Answers").to_python()[0][3] == NAME
    (report := tmp_path / "report.html").write_bytes(download(visitor, "Report"))
    visitor.context.set_offline(True)
    page, trouble = visitor.context.new_page(), []
    page.on("request", lambda request: request.url.startswith("file:") or trouble.append(request))
    page.on("pageerror", lambda error: trouble.append(error))
    page.goto(report.as_uri(), timeout=TIMEOUT_MS)
    for study in ("pier", *STUDIES):
        page.locator(f"#{study} .main-svg .trace").first.wait_for(state="attached")
        assert f"{NAME}, Tokyo" in page.locator(f"#{study} .legend").first.text_content()
    assert NAME in page.locator("#summary h1").inner_text()
    assert trouble == []
