"""The manual's links lead somewhere, and the tutorial quotes what the product says."""

import re
from urllib.parse import unquote

import pytest

from engine.formats.scenario_file import read_scenario
from engine.studies import assessment
from tests.support.needs import ROOT
from ui import text
from ui.studies.assessment import verdict
from ui.studies.pier.question import QUESTION

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]


def prose(page):
    return re.sub(r"```.*?```", "", page.read_text(encoding="utf-8"), flags=re.DOTALL)


def anchors(page):
    """As GitHub makes them from the headings."""
    headings = re.findall(r"^#+ (.*)", prose(page), flags=re.MULTILINE)
    return {re.sub(r"[^\w\- ]", "", each.lower()).replace(" ", "-") for each in headings}


def leads_somewhere(page, link):
    path, _, anchor = unquote(link).partition("#")
    target = page.parent / path if path else page
    return target.exists() and (not anchor or anchor in anchors(target))


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_every_relative_link_and_anchor_resolves(page):
    links = re.findall(r"\]\((?!\w+:)([^)\s]+)\)", prose(page))
    assert [link for link in links if not leads_somewhere(page, link)] == []


def test_every_test_that_the_manual_or_a_reference_value_names_exists():
    files = [*PAGES, *ROOT.glob("data/*.toml"), *ROOT.glob("engine/validation/*.py")]
    words = " ".join(file.read_text(encoding="utf-8") for file in files)
    named = set(re.findall(r"(?<![\w/])tests/[\w/]+\.py", words))
    assert "tests/validation/test_recalculated.py" in named
    assert [path for path in named if not (ROOT / path).exists()] == []


def one_line(words):
    return " ".join(words.replace("\n>", " ").split())


def test_the_tutorial_quotes_what_the_product_gives_for_its_pier():
    tutorial = (ROOT / "docs" / "tutorial.md").read_text(encoding="utf-8")
    file = re.search(r"```toml\n(.*?)```", tutorial, flags=re.DOTALL)[1]
    scenario = read_scenario(file.encode(), "mill-road.toml")
    pier, result = QUESTION.summarise(QUESTION.compute(scenario, ())), assessment.run(scenario)
    theta, strength = pier.headlines[:2]
    action, warnings = verdict.action(result), " ".join(result.warnings)
    quotes = [
        pier.sentence,
        f"asks for, is {theta.text}.",
        f"carries {strength.text}",
        verdict.sentence(result.risk),
        verdict.weakest_part(result.risk).lower(),
        f"{action.words}. {action.why}",
        re.search(r"The chance that is left could be \S+ to \S+%", action.sureness)[0],
        re.search(r"points end at .*? gives (\d+% of the chance of collapse)", warnings)[1],
    ]
    for scene in verdict.scenes(result.risk):
        period, gal = re.search(r"(Once in \S+ years), (\S+ gal)", scene.rarity).groups()
        road, collapse = text.percent(scene.chances[0]), text.percent(scene.chances[-1])
        quotes.append(f"| {period} | {gal} | {road} | {collapse} |")
    assert [quote for quote in quotes if one_line(quote) not in one_line(tutorial)] == []
