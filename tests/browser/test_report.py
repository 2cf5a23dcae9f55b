"""The report, as it is downloaded and printed."""

import re

import pytest

from engine.formats.scenario_file import examples, write_scenario
from tests.support.sharing import NAME, download

pytestmark = pytest.mark.browser

QUICK = ("--set", "motions.count=20")


@pytest.fixture
def page(browser):
    opened = browser.new_page()
    opened.set_default_timeout(180_000)
    yield opened
    opened.close()


def pages(page):
    return len(re.findall(rb"/Type\s*/Page\b", page.pdf(format="A4")))


def client_pages(page):
    """How many sheets the report loses with the client's part, and how many that part is alone."""
    whole = pages(page)
    style = page.add_style_tag(content=".page { display: none }")
    lost = whole - pages(page)
    style.evaluate("style => style.textContent = 'section:not(.page) { display: none }'")
    return lost, pages(page)


@pytest.mark.parametrize("names", [["fukae-pier"], ["modern-pier", "fukae-pier", "bridge-a"]])
def test_two_pages_give_the_commands_verdict_and_recommendation(page, pierscope, tmp_path, names):
    pierscope.json("report", *names, *QUICK, "--out", out := tmp_path / "report.html")
    page.goto(out.as_uri())
    verdicts = [pierscope.text("run", "assessment", n, *QUICK).splitlines()[0] for n in names]
    advice = [pierscope.json("run", "assessment", n, *QUICK)["recommendation"] for n in names]
    assert page.locator("#summary .verdict").all_inner_texts() == verdicts
    assert page.locator("#advice .action").all_inner_texts() == [each["action"] for each in advice]
    assert all(examples()[name].name in page.locator("h1").inner_text() for name in names)
    assert page.locator("#summary img").count() == 3 * len(names)
    assert page.locator("#summary .drawing .scatterlayer").count() == 2 * len(names)
    assert client_pages(page) == (2, 2)


def test_eleven_long_names_still_make_two_pages(page, pierscope, tmp_path):
    files = [tmp_path / f"{place}.toml" for place in range(11)]
    for file in files:
        named = examples()["fukae-pier"].with_inputs({"name": file.stem + " a long name" * 16})
        file.write_text(write_scenario(named), "utf-8")
    flags = (*QUICK, "--project", "P" * 200, "--author", "A" * 200)
    pierscope.json("report", *files, *flags, "--out", out := tmp_path / "report.html")
    page.goto(out.as_uri())
    assert page.locator("#summary .verdict").count() == 11
    assert client_pages(page) == (2, 2)


def test_the_project_and_author_reach_the_download_and_outlast_the_page(visitor, page, tmp_path):
    visitor.open("bridge").click("Share")
    visitor.page.get_by_role("textbox", name="Project").fill(NAME)
    visitor.page.keyboard.press("Enter")
    visitor.settle().page.keyboard.press("Escape")
    visitor.go("Ground motions").click("Share")
    visitor.page.get_by_role("textbox", name="Author").press_sequentially("Bridges section")
    (report := tmp_path / "report.html").write_bytes(download(visitor, "Report"))
    page.goto(report.as_uri())
    assert f"Project\n{NAME}\nAuthor\nBridges section" in page.locator(".title-block").inner_text()
