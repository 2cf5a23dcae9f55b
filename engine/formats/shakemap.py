"""USGS ShakeMap grids, ``grid.xml``."""

import re
import warnings
from dataclasses import dataclass, field
from xml.etree.ElementTree import Element

import numpy as np
from defusedxml import DefusedXmlException, ElementTree

from engine.arrays import FloatArray, IntArray
from engine.errors import InputError
from engine.formats.archive import Archive, is_zip
from engine.formats.columns import factor
from engine.formats.text import check_size, decode
from engine.motion.record import LARGEST_CREDIBLE

MOST_MARKUP = 20_000
"""Tags and attributes together; a real grid has about a hundred."""
MOST_MISSING = 0.2
"""Assumed: the share of its nodes that a grid may lack and still be a grid."""
_EDGE = 1e-9


@dataclass(frozen=True, eq=False)
class ShakeMap:
    """Peak ground acceleration in m/s², latitudes × longitudes, both rising."""

    title: str
    latitudes: FloatArray = field(repr=False)
    longitudes: FloatArray = field(repr=False)
    pga: FloatArray = field(repr=False)
    notes: tuple[str, ...] = ()
    sa10: FloatArray | None = field(default=None, repr=False)
    """Spectral acceleration at 1.0 s, where the file has it."""
    sa03: FloatArray | None = field(default=None, repr=False)

    def at(
        self, latitude: FloatArray, longitude: FloatArray, nodes: FloatArray | None = None
    ) -> FloatArray:
        """Bilinear between the nodes; NaN outside the grid, or beside a node with no value.

        ``nodes`` is another of the map's measures, in place of its PGA.
        """
        from scipy.interpolate import RegularGridInterpolator

        axes = self.latitudes, self.longitudes
        places = latitude, near_meridian(longitude, self.longitudes.mean())
        # Averaging the nodes' coordinates must not push a bridge on the edge outside it.
        snapped = [
            np.where(np.abs(x - (inside := x.clip(axis[0], axis[-1]))) < _EDGE, inside, x)
            for x, axis in zip(places, axes, strict=True)
        ]

        def between(values: FloatArray) -> FloatArray:
            grid = RegularGridInterpolator(axes, values, bounds_error=False)
            return np.asarray(grid(np.column_stack(snapped)))

        nodes = self.pga if nodes is None else nodes
        if not (missing := np.isnan(nodes)).any():
            return between(nodes)
        return np.where(between(missing * 1.0) < 1e-6, between(np.nan_to_num(nodes)), np.nan)


def near_meridian(longitude: FloatArray, meridian: float) -> FloatArray:
    """The same longitudes, written within 180° of a meridian."""
    return longitude - 360 * np.round((longitude - meridian) / 360)


def read_shakemap(data: bytes, name: str) -> ShakeMap:
    """Read ``grid.xml``, or the zip in which the USGS also offers it."""
    check_size(len(data), name)
    if is_zip(data):
        archive = Archive(data, name)
        grids = [m for m in archive.documents() if m.filename.lower().endswith(".xml")]
        grids = [m for m in grids if m.filename.lower().endswith("grid.xml")] or grids
        if len(grids) != 1:
            raise InputError(f"{name} must hold one grid.xml, not {len(grids)}.")
        data = archive.read(grids[0])
    tags: dict[str, list[Element]] = {}
    for element in _root(decode(data, name), name).iter():
        tags.setdefault(element.tag.rpartition("}")[2], []).append(element)
    if "grid_field" not in tags or len(tags.get("grid_data", ())) != 1:
        raise InputError(f"{name} is not a ShakeMap grid.xml: it needs grid_field and grid_data.")
    fields = _fields(tags["grid_field"], name)
    table = _numbers(tags["grid_data"][0].text or "", len(tags["grid_field"]), name)
    latitude, longitude, pga = (table[:, fields[wanted][0]] for wanted in ("LAT", "LON", "PGA"))
    # Many grids leave the unit blank; the format's own is per cent of g.
    scale = factor(fields["PGA"][1].strip() or "%g", "m/s2")
    if not scale:
        raise InputError(f"{name} gives PGA in {fields['PGA'][1][:40]!r}, not in per cent of g.")
    if not ((np.abs(latitude) <= 90) & (np.abs(longitude) <= 540)).all():
        raise InputError(f"{name} has grid points whose LAT or LON is no place on Earth.")
    if ((pga < 0) | (pga > LARGEST_CREDIBLE / scale)).any():
        raise InputError(f"{name} has a PGA below zero or above 10 g; check its unit.")
    sizes = tags["grid_specification"][0].attrib if "grid_specification" in tags else {}
    rows, latitudes = _axis(latitude, sizes.get("nlat"), name)
    columns, longitudes = _axis(near_meridian(longitude, longitude[0]), sizes.get("nlon"), name)
    cells = latitudes.size * longitudes.size
    stated = max(cells, _count(sizes.get("nlat")) * _count(sizes.get("nlon")))
    if np.unique(rows * longitudes.size + columns).size < (1 - MOST_MISSING) * stated:
        raise _incomplete(name, len(table))
    grid = np.full((latitudes.size, longitudes.size), np.nan)
    grid[rows, columns] = pga * scale
    if not np.array_equal(grid[rows, columns], pga * scale, equal_nan=True):
        raise InputError(f"{name} gives one node of its grid twice, with different values of PGA.")
    notes: tuple[str, ...] = ()
    if lacking := stated - int(np.isfinite(grid).sum()):
        notes = (
            f"{name} has no PGA at {lacking:,} of its {stated:,} nodes. A bridge in a cell beside "
            "one is not covered.",
        )
    event = tags["event"][0].attrib if "event" in tags else {}
    size = f"M {event['magnitude'][:6]}" if event.get("magnitude") else ""
    title = f"{size} {event.get('event_description', '')[:80]}".strip() or name

    def spectral(label: str) -> FloatArray | None:
        """None where it is absent or unusable, since only the Hazus classes read it."""
        at, unit = fields.get(label, (0, "absent"))
        size = factor(unit.strip() or "%g", "m/s2")
        if not size or not (table[:, at] > 0).any():
            return None
        nodes, values = np.full(grid.shape, np.nan), table[:, at] * size
        nodes[rows, columns] = np.where(
            (values >= 0) & (values <= LARGEST_CREDIBLE), values, np.nan
        )
        return nodes

    return ShakeMap(title, latitudes, longitudes, grid, notes, spectral("PSA10"), spectral("PSA03"))


def _root(text: str, name: str) -> Element:
    if "<!ENTITY" in text or "<!DOCTYPE" in text:
        raise InputError(f"{name} declares XML entities or a DOCTYPE, which a ShakeMap never does.")
    if text.count("<") + text.count("=") > MOST_MARKUP:
        raise InputError(f"{name} is not a ShakeMap grid.xml: it has over {MOST_MARKUP:,} tags.")
    try:
        # The declaration names the encoding of the bytes, which are already decoded.
        return ElementTree.fromstring(re.sub(r"\A\s*<\?xml[^>]*>", "", text), forbid_dtd=True)
    # defusedxml 0.7.0 raises a ParseError of its own, which shares only this base with Python's.
    except (SyntaxError, DefusedXmlException, ValueError) as error:
        raise InputError(f"{name} is not a ShakeMap grid.xml, or is cut short: {error}.") from None


def _fields(elements: list[Element], name: str) -> dict[str, tuple[int, str]]:
    """Each column's position and unit, by its name."""
    indices = [e.get("index", str(i)).strip() for i, e in enumerate(elements, 1)]
    if set(indices) != {str(i + 1) for i in range(len(elements))}:
        raise InputError(f"{name}: its grid_field indices must count from 1, each once.")
    names = [element.get("name", "").strip().upper() for element in elements]
    for wanted in ("LAT", "LON", "PGA"):
        if names.count(wanted) != 1:
            listed = ", ".join(names)[:200]
            raise InputError(f"{name} needs one column named {wanted}; it has {listed}.")
    return {
        label: (int(index) - 1, element.get("units", ""))
        for label, index, element in zip(names, indices, elements, strict=True)
    }


def _numbers(text: str, width: int, name: str) -> FloatArray:
    try:
        with warnings.catch_warnings(action="error"):  # NumPy before 2.3 only warns.
            values = np.fromstring(text.strip(), sep=" ")
    except (ValueError, DeprecationWarning):
        raise InputError(f"{name}: its grid_data holds something that is not a number.") from None
    if not values.size or values.size % width:
        raise InputError(f"{name}: the rows of its grid_data do not each hold {width} numbers.")
    return values.reshape(-1, width)


def _axis(places: FloatArray, stated: str | None, name: str) -> tuple[IntArray, FloatArray]:
    """Each point's step along one axis, and the coordinate of each step."""
    distinct, offsets = np.unique(places.round(4)), places - places.min()
    if distinct.size < 2:
        raise _incomplete(name, places.size)
    # Where a whole line of nodes is missing, the spacing of the rest tells their steps.
    by_spacing = int(np.rint(np.diff(distinct) / np.median(np.diff(distinct))).sum()) + 1
    for count in (_count(stated) or distinct.size, by_spacing):
        if not 2 <= count <= places.size:
            continue
        exact = offsets / offsets.max() * (count - 1)
        steps = np.rint(exact).astype(int)
        points = np.bincount(steps, minlength=count)
        if points.all() or np.abs(exact - steps).max() < 0.1:
            held = np.flatnonzero(points)
            means = np.bincount(steps, offsets)[held] / points[held]
            return steps, places.min() + np.interp(np.arange(count), held, means)
    raise _incomplete(name, places.size)


def _count(stated: str | None) -> int:
    """0 where none is stated."""
    return int(stated) if stated and re.fullmatch(r"\s*\d{1,9}\s*", stated) else 0


def _incomplete(name: str, points: int) -> InputError:
    return InputError(
        f"{name}: its {points:,} points do not fill the grid of nlon by nlat points. "
        "Download it again."
    )


def template() -> bytes:
    """A small made-up grid around the sample inventory."""
    latitudes, longitudes = np.linspace(38.5, 38.0, 6), np.linspace(140.6, 141.1, 6)
    rows = "\n".join(
        f"{east:.2f} {north:.2f} {70 / (1 + 5 * np.hypot(north - 38.3, east - 141)):.1f}"
        for north in latitudes
        for east in longitudes
    )
    return f"""<?xml version="1.0" encoding="UTF-8"?>
<shakemap_grid xmlns="http://earthquake.usgs.gov/eqcenter/shakemap">
<event magnitude="7.0" event_description="made-up earthquake" />
<grid_specification nlon="6" nlat="6" />
<grid_field index="1" name="LON" units="dd" />
<grid_field index="2" name="LAT" units="dd" />
<grid_field index="3" name="PGA" units="pctg" />
<grid_data>
{rows}
</grid_data>
</shakemap_grid>
""".encode()
