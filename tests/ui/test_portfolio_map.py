import base64
import io
import json
from dataclasses import asdict

import numpy as np
import pytest
from PIL import Image

from engine.formats.inventory import read_inventory
from engine.formats.shakemap import read_shakemap
from engine.geography.window import Window, northing
from engine.studies.portfolio.piers import strengths
from engine.studies.portfolio.screening import screen
from engine.studies.portfolio.shaking import Earthquake, Level, Mapped
from engine.units import GAL
from tests.support.files import grid
from ui.studies.portfolio import lists, words
from ui.studies.portfolio.map.content import content
from ui.studies.portfolio.map.framing import home, reported_view
from ui.studies.portfolio.map.shading import LEVELS_GAL, shading

MIXED = """id,era,height_m,spans,lat,lon
Old,1965,10,3,1.2,1.2
New,2010,,3,1.4,1.8
Slab,1980,,1,1.5,1.5
Off,1980,10,3,3,3
Bad,1980,-4,3,1.1,1.1
"""
SQUARE = Mapped(read_shakemap(grid([(x, y, 30 * x) for x in (1, 2) for y in (1, 2)]), "grid.xml"))


def screened(rows, shaking=SQUARE):
    return screen(strengths(read_inventory(rows.encode(), "list.csv")), shaking)


def drawn(result, view=None):
    found = content(result, home(result).window, view, None, False)
    return json.loads(json.dumps(found, allow_nan=False))


def band_at(shaking, box, north, east):
    """Where the band that the picture shows there begins, in gal; None where it is clear."""
    picture = Image.open(io.BytesIO(base64.b64decode(shading(shaking, box)["image"].split(",")[1])))
    x, y = box.project(north, east)
    at = (x - box.west) / box.width * picture.width, (box.north - y) / box.height * picture.height
    return (None, *LEVELS_GAL)[picture.getpixel(tuple(map(int, at)))]


@pytest.mark.parametrize(("km", "band"), [(5, 300), (30, 150), (45, 100), (80, 50), (160, 0)])
def test_an_earthquakes_bands_follow_its_attenuation_across_the_date_line(km, band):
    """18.4 × 10^(0.302 × 7) × km^-0.8 gives 379 (at 10 km), 157, 114, 72 and 41 gal."""
    box, quake = Window(180.5, float(northing(52.5)), 8, 7), Earthquake(7, 52, -179.9)
    assert band_at(quake, box, 52 + km / 111.2, -179.9) == band
    assert band_at(quake, box, 52, -179.9 - km / 111.2 / np.cos(np.radians(52))) == band


def test_a_shakemap_is_shaded_only_where_it_reaches():
    """From 30% of g in the west to 60% in the east."""
    box = Window(2, 2, 4, 3)
    assert [band_at(SQUARE, box, 1.5, east) for east in (0.9, 1.1, 1.9)] == [None, 300, 400]
    assert band_at(SQUARE, box, 2.1, 1.5) is None and shading(Level(5), box) is None


def test_each_kind_of_row_has_its_marker_its_account_and_its_list():
    result = screened(MIXED).cut(1)
    found = drawn(result, Window(2, 2, 5, 5))
    bridges = found["bridges"]
    shapes = [found["kinds"][kind]["shape"] for kind in bridges["kind"]]
    assert dict(zip(bridges["name"], shapes, strict=True)) == {
        "Old": "triangle",
        "New": "circle",
        "Off": "cross",
        "Slab": "ring",
    }
    old, new, slab, off, bad = (words.account(result, index) for index in range(5))
    assert old.has_pier and old.facts[0] == "Rank 1 of 2: inspect first."
    assert "Remarks: height unknown." in new.facts
    assert "single span" in slab.answer and not slab.has_pier
    assert "outside the ShakeMap" in off.answer and "-4" in bad.answer
    assert lists.ranking(result, lists.found(result, ""))["Bridge"] == ["Old", "New"]
    assert lists.unranked(result)["Bridge"] == ["Bad", "Slab", "Off"]
    assert words.headlines(result)[3].detail == "1 with no pier, 1 not covered, 1 rejected"


def test_of_a_long_list_the_worst_are_drawn_and_any_other_by_zooming_in():
    rows = (
        f"B{i},{6 + i % 12},1.1,{35 + i // 100 / 50},{137 + i % 100 / 50}" for i in range(10**4)
    )
    result = screened("\n".join(["id,height_m,theta,lat,lon", *rows]), Level(600 * GAL))
    whole = drawn(result)
    assert whole["left_out"] == 7_000 and whole["bridges"]["row"][:20] == list(result.order[:20])
    hidden = min(set(range(10**4)) - set(whole["bridges"]["row"]))
    around = Window(137 + hidden % 100 / 50, float(northing(35 + hidden // 100 / 50)), 0.2, 0.2)
    close = drawn(result, around)
    assert hidden in close["bridges"]["row"] and not close["left_out"]


def test_a_stray_bridge_is_named_and_a_list_with_no_positions_has_no_map():
    rows = "".join(f"B{i},10,1,61.{i},-150\n" for i in range(10))
    start = home(screened(f"id,height_m,theta,lat,lon\n{rows}Slip,10,1,61,15\n", Level(5)))
    assert start.window.width < 1 and start.note.endswith("check their positions: Slip.")
    assert home(screened("id,height_m,theta\nA,10,1\n", Level(5))) is None


@pytest.mark.parametrize("window", [None, [1, 2, 0, 4], [1, float("nan"), 3, 4], [1, 2, "3", 4]])
def test_what_is_no_view_of_this_map_is_passed_over(window):
    start = Window(1, 2, 3, 4)
    report = {"home": asdict(start), "window": [5, 6, 7, 8]}
    assert reported_view(report, start) == Window(5, 6, 7, 8)
    assert reported_view(report, start.grown(2)) is None
    assert reported_view({**report, "window": window}, start) is None
