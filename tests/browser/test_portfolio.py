import io
import math
import re

import pytest
from PIL import Image

from tests.support.agency_files import cwa
from tests.support.files import at2, grid, wave
from ui.charts import palette

pytestmark = pytest.mark.browser

LAND, WATER = "#f5f2e9", "#c9dff0"
_PIXELS = """(canvas, colour) => {
    const {width, height} = canvas;
    const {data} = canvas.getContext('2d').getImageData(0, 0, width, height - 56);
    const found = [];
    for (let i = 0; i < data.length; i += 4)
        if (colour.every((value, k) => data[i + k] === value))
            found.push([i / 4 % width, Math.floor(i / 4 / width)]);
    const mean = axis => found.reduce((sum, point) => sum + point[axis], 0) / found.length;
    return {count: found.length, first: found[0], centre: [mean(0), mean(1)]};
}"""


def given(name, content):
    return {"name": name, "mimeType": "application/octet-stream", "buffer": content}


def pick(visitor, label, option):
    visitor.main.get_by_role("combobox", name=label).click()
    visitor.page.get_by_role("option", name=option, exact=True).click()
    visitor.settle()


def canvas(visitor):
    return visitor.main.get_by_role("img", name=re.compile("^Map"))


def described(visitor, words):
    visitor.main.get_by_role("img", name=re.compile(f"^Map.*{words}")).wait_for()
    return canvas(visitor).get_attribute("aria-label")


def pixels(visitor, colour):
    """Where the map, without its key, has this colour."""
    return canvas(visitor).evaluate(_PIXELS, list(bytes.fromhex(colour[1:])))


def tap(visitor, point):
    canvas(visitor).click(position=dict(zip("xy", point, strict=True)))
    card = visitor.main.locator(".st-key-bridge-card")
    card.wait_for()
    visitor.settle()
    return card.inner_text()


def watch_outside(visitor):
    """The requests for any other origin. None gets out: each is answered here with a green tile."""
    outside, tile = [], io.BytesIO()
    Image.new("RGB", (256, 256), "#00ff00").save(tile, "png")

    def answer(route):
        outside.append(route.request.url)
        route.fulfill(body=tile.getvalue(), headers={"Access-Control-Allow-Origin": "*"})

    visitor.context.route(re.compile(f"^(?!{re.escape(visitor.server.url)}/)"), answer)
    return outside


def test_the_sample_fills_every_tab_and_a_row_opens(visitor):
    visitor.open("portfolio")
    assert "of 40 bridges" in visitor.answer and visitor.drawn_traces == 5
    assert visitor.headlines[2] == "20" and described(visitor, "in view: 40")
    for tab, words in (
        ("Retrofit priorities", "million yen expected in repairs"),
        ("Not ranked", "Every row is ranked"),
        ("Columns", "Pier height (m)"),
        ("Priority list", "Every row as Excel"),
    ):
        assert words in visitor.tab(tab).main.inner_text()
    with visitor.page.expect_download() as download:
        visitor.click("Every row as CSV")
    assert download.value.path().read_text(encoding="utf-8-sig").count("\n") == 41
    worst = visitor.answer.split("; ")[1].split(" is most")[0]
    assert worst in visitor.click("as the scenario").sidebar.inner_text()


def test_the_map_is_true_to_scale_opens_a_bridge_and_stays_offline_until_asked(visitor):
    """Two bridges on Awaji Island, 0.1° apart each way: 11.12 km north and 9.17 km east."""
    rows = b"id,era,height_m,lat,lon\n**Old**,1965,10,34.5,134.95\nNew,2010,10,34.4,134.85\n"
    outside = watch_outside(visitor)
    visitor.open("portfolio").upload("inventory", given("two.csv", rows))
    bar = re.search(r"(\d+) km is (\d+) pixels", described(visitor, "in view: 2"))
    km = int(bar[1]) / int(bar[2])
    old, new = (pixels(visitor, colour)["centre"] for colour in (palette.VERMILION, palette.SKY))
    assert (old[0] - new[0]) * km == pytest.approx(9.17, rel=0.02)
    assert (new[1] - old[1]) * km == pytest.approx(11.12, rel=0.02)
    assert all(pixels(visitor, colour)["count"] > 20_000 for colour in (LAND, WATER))

    mine = visitor.sidebar.inner_text()
    assert re.match(r"\*\*Old\*\*\s+Extensive.*\s+Rank 1 of 2", tap(visitor, old))
    assert "**Old** (typical pier)" in visitor.click("Open as the scenario").sidebar.inner_text()
    assert visitor.click("Undo").sidebar.inner_text().split("\n")[0] == mine.split("\n")[0]

    pick(visitor, "Shaking", "A scenario earthquake")
    assert described(visitor, "of PGA") and pixels(visitor, LAND)["count"] < 2_000
    assert "34.40°N 134.8" in visitor.answer
    pick(visitor, "Shaking", "One level everywhere")
    assert outside == []

    visitor.main.get_by_text("Street tiles (uses the network)").click()
    assert described(visitor, "OpenStreetMap") and pixels(visitor, "#00ff00")["count"] > 20_000
    # The published numbering of tiles.
    count = 2 ** int(outside[0].split("/")[3])
    across, down = (134.95 + 180) / 360, 0.5 - math.asinh(math.tan(math.radians(34.5))) / math.tau
    assert any(url.endswith(f"/{int(across * count)}/{int(down * count)}.png") for url in outside)
    outside.clear()
    visitor.settle().page.reload()
    assert described(visitor.settle(), "GSHHG") and outside == []


@pytest.mark.thorough
def test_a_click_opens_the_marker_that_is_seen_and_then_the_one_beneath(visitor):
    """Hidden is 270 m, or about 5 pixels, north of Old: under the tip of its triangle."""
    rows = (
        b"id,era,height_m,lat,lon\nOld,1965,10,34.5,134.95\nHidden,2010,10,34.5024,134.95\n"
        b"Far,2010,10,34.36,134.85\n"
    )
    visitor.open("portfolio").upload("inventory", given("three.csv", rows))
    described(visitor, "in view: 3")
    tip = pixels(visitor, palette.VERMILION)["first"]
    assert tap(visitor, tip).startswith("Old") and tap(visitor, tip).startswith("Hidden")


@pytest.mark.thorough
def test_published_inventories_need_no_editing(visitor, shared):
    folder = shared / "inventories"
    visitor.open("portfolio").upload("inventory", folder / "xroad_asahi.csv")
    assert "of 6 bridges" in visitor.answer and "15 with no pier" in visitor.main.inner_text()
    assessed = visitor.headlines[1]
    visitor.main.get_by_text("h-θ formula for all").click()
    assert visitor.settle().headlines[1] != assessed
    visitor.click("Undo").upload("inventory", folder / "AK19.txt")
    pick(visitor, "Shaking", "A USGS ShakeMap")
    visitor.upload("shakemap", folder / "anchorage_2018_grid.xml")
    assert "about 13 of 304 bridges" in visitor.answer and described(visitor, "of Sa")
    card = tap(visitor, pixels(visitor, palette.VERMILION)["first"])
    # A safer bridge lies hidden under the tip of that red triangle.
    assert "inspect first" in card
    assert "Hazus class HWB" in card and "Open as the scenario" not in card
    visitor.main.get_by_text("A budget", exact=True).click()
    # 500 at the placeholder of 15 a bridge.
    assert visitor.settle().headlines[2] == "33" and "a placeholder" in visitor.main.inner_text()


def test_an_unfamiliar_inventory_is_mapped_and_screened_under_a_shakemap(visitor):
    rows = "id;Höhe;theta;lat;lon\n**A**;10;0,7;1,5;1,5\nB;9;1,1;5;5\nC;x;1;1;1\n"
    visitor.open("portfolio").upload("inventory", given("brücken.csv", rows.encode("cp1252")))
    assert "no column height_m" in visitor.errors
    pick(visitor, "Pier height (m)", "Höhe")
    pick(visitor, "Shaking", "A USGS ShakeMap")
    nodes = [(x, y, 30 * x + y) for x in (1, 2) for y in (1, 2)]
    visitor.upload("shakemap", given("grid.xml", grid(nodes)))
    visitor.upload("inventory", given("empty.csv", b"\n"))
    assert "empty.csv is empty" in visitor.errors
    visitor.go("Bridge").go("Portfolio")
    assert "ShakeMap" in visitor.answer and "**A** is most at risk" in visitor.answer
    assert "1 not covered, 1 rejected" in visitor.main.inner_text()
    visitor.main.get_by_text("Time histories", exact=True).click()
    assert "Simulated as a typical pier" in visitor.settle().click("Simulate on").main.inner_text()


def test_a_tie_between_columns_is_asked_and_a_total_is_passed_over(visitor):
    rows = b"id,Year built,Construction year,height_m\nA,1960,1999,8\nB,1999,1960,8\nTotal,,,16\n"
    visitor.open("portfolio").upload("inventory", given("list.csv", rows))
    assert "both give era" in visitor.errors
    pick(visitor, "Year built or designed", "Construction year")
    assert "of 2 bridges; B is most at risk" in visitor.answer
    assert "row 4 (Total)" in visitor.main.inner_text()


def test_the_hazard_is_the_scenarios_and_time_histories_leave_a_retrofits_worth_alone(visitor):
    rows = (
        b"id,height_m,depth_m,width_m,carried_weight_kn,bar_size,bar_count,hoop_size,"
        b"hoop_spacing_m,city\nA,10,2,3,6000,D29,60,D13,0.3,Takamatsu\n"
    )
    visitor.open("portfolio").upload("inventory", given("pier.csv", rows))
    pick(visitor, "Shaking", "Each city's hazard")
    assert "by the 1997 curves" in visitor.answer
    assert "national map" in visitor.choose("lifetime.hazard.source", "National map (2023)").answer
    pick(visitor, "Shaking", "One level everywhere")
    worth = re.search("avoids .* in repairs", visitor.tab("Retrofit priorities").main.inner_text())
    visitor.main.get_by_text("Time histories", exact=True).click()
    simulated = visitor.settle().click("Simulate on").tab("Retrofit priorities").main.inner_text()
    assert worth[0] in simulated and "not on the scale of the assessment" in simulated


def test_records_are_asked_about_listed_and_removed(visitor):
    bare = "\n".join(map(str, wave(hertz=3))).encode()
    files = [given("a.AT2", at2(wave() / 1e3)), given("bare.txt", bare), given("bad.txt", b"Hello")]
    visitor.open("motions").upload("records", files)
    assert "bad.txt" in visitor.errors and "1 uploaded record" in visitor.answer
    visitor.main.get_by_text("gal (cm/s²)").click()
    visitor.settle().main.get_by_label("Time step (s)").fill("0.01")
    visitor.main.get_by_role("button", name="Load", exact=True).click()
    assert "2 uploaded records" in visitor.settle().answer
    assert "bare.txt: its direction is unknown" in visitor.main.inner_text()
    visitor.expand("List or remove records").click("Remove all")
    assert "built-in" in visitor.answer
    visitor.upload("records", [given("taiwan.dat", cwa().encode())])
    assert "2 uploaded records" in visitor.answer and "1 vertical" in visitor.main.inner_text()
