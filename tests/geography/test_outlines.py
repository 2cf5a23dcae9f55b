import numpy as np
import pytest

from engine.geography.outlines import outlines
from engine.geography.window import Window, latitude_of, northing


def on_land(rings, x, y):
    """Counts the shores that a ray to the east crosses."""
    crossings = 0
    for ring in rings:
        (x1, y1), (x2, y2) = ring.T, np.roll(ring, 1, axis=0).T
        cut = (y1 > y) != (y2 > y)
        crossings += np.sum(x < x1[cut] + (y - y1[cut]) * (x2 - x1)[cut] / (y2 - y1)[cut])
    return bool(crossings % 2)


def test_the_projection_is_mercators():
    """ln tan(45° + φ/2), and the square world of web maps."""
    assert np.radians(northing(45)) == pytest.approx(np.log(np.tan(np.radians(67.5))))
    assert northing([90, -90]) == pytest.approx([180, -180], abs=1e-3)
    assert latitude_of(northing(61.2)) == pytest.approx(61.2)


@pytest.mark.parametrize("span", [0.01, 0.5, 8])
@pytest.mark.parametrize(
    ("north", "east", "land"),
    [
        pytest.param(36.12, 137.86, True, id="Asahi, far from any shore"),
        pytest.param(35.50, 139.90, False, id="Tokyo Bay"),
        pytest.param(35.33, 136.15, False, id="Lake Biwa"),
        pytest.param(61.18, -149.85, True, id="Anchorage"),
        pytest.param(60.50, -151.80, False, id="Cook Inlet"),
        pytest.param(45.75, -82.20, True, id="Manitoulin, an island in a lake"),
        pytest.param(67.00, 179.99, True, id="Chukotka, west of the date line"),
        pytest.param(67.00, 181.00, True, id="Chukotka, east of it"),
        pytest.param(52.90, -187.10, True, id="Attu, seen from Alaska"),
        pytest.param(57.00, 180.00, False, id="Bering Sea"),
        pytest.param(-80.0, 60.00, True, id="Antarctica"),
    ],
)
def test_land_and_water_are_where_an_atlas_has_them(north, east, land, span):
    window = Window(east, float(northing(north)), span, span)
    assert on_land(outlines("gshhs", window, span / 1000), window.x, window.y) == land


def test_a_close_view_keeps_the_shore_of_a_wide_one_with_far_fewer_points():
    close = Window(-150.0, float(northing(61.2)), 0.6, 0.6)
    few, many = (outlines("gshhs", window, 1e-4) for window in (close, close.grown(30)))
    north, east = close.cells(8, 8)
    points = list(zip(*close.project(north.ravel(), east.ravel()), strict=True))
    many = [ring for ring in many if np.ptp(ring[:, 0]) > 0.05]
    land = [on_land(few, *point) for point in points]
    assert land == [on_land(many, *point) for point in points] and 10 < sum(land) < 54
    assert 10 * sum(map(len, few)) < sum(map(len, many))


def test_alaskas_border_runs_along_141_west():
    window = Window(-141, float(northing(65)), 4, 4)
    (border,) = outlines("countries", window, 0.01)
    inside = border[np.abs(border[:, 1] - window.y) < 8]
    assert inside.size and inside[:, 0] == pytest.approx(-141, abs=0.02)


def test_a_window_takes_the_short_way_across_the_date_line():
    north, east = np.array([52.9, 51.9, 61.2]), np.array([173.2, -176.6, -149.9])
    window = Window.around(north, east)
    assert window.width == pytest.approx(36.9)
    assert window.grown(1.01).holds(north, east).all() and not window.holds(55, 0)


def test_a_slip_does_not_set_the_window_and_one_place_has_surroundings():
    north, east = np.append(np.linspace(60, 62, 20), 61), np.append(np.full(20, -150.0), -15)
    assert Window.around(north, east).grown(1.01).holds(north, east).tolist() == [1] * 20 + [0]
    assert Window.around(north[:1], east[:1]).holds(60.05, -150.1)
