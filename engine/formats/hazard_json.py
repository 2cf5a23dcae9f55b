"""The JSON of J-SHIS and of the USGS's hazard service, each turned into a table."""

import json
import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any

from engine.errors import InputError
from engine.formats.export import csv_bytes
from engine.formats.hazard_jshis import CODE, FIGURE, UNTIMED, model_notes
from engine.formats.hazard_measure import measure_in
from engine.formats.table import Sheet, read_table
from engine.formats.text import check_size, decode
from engine.risk.hazard import position_name
from engine.risk.national_hazard import STEADY

MOST_POINTS_IN_FILE = 100_000
MEAN_COMPONENT = (
    "The USGS gives an average of the horizontal components. It is read as the stronger one, "
    "which is about 13% larger, so the risk leans low."
)
_PADDING = b"\x00\xff\xfe\xef\xbb\xbf \t\r\n"


def is_json(data: bytes) -> bool:
    return data[:400].translate(None, _PADDING).startswith((b"{", b"[{"))


def json_sheet(data: bytes, name: str) -> Sheet:
    check_size(len(data), name)
    try:
        content = json.loads(decode(data, name))
    except json.JSONDecodeError as error:
        raise InputError(
            f"{name} is not whole JSON (line {error.lineno}: {error.msg.lower()}). Save the "
            "service's answer again."
        ) from None
    except (RecursionError, ValueError):
        raise InputError(f"{name} is nested too deeply, or holds too long a number.") from None
    status = _text(content, "status").casefold()
    if status and status != "success":
        said = _text(content, "error", "message") or _text(content, "message")
        said = said or _text(content, "response") or status
        raise InputError(f"{name} holds an error from the service, and no hazard: {said[:200]!r}.")
    if _at(content, "sim", "value") is not None:
        return _jshis_curve(content, name)
    if curves := _list(content, "response", "hazardCurves") or _list(content, "response"):
        return _usgs(content, curves, name)
    features = _list(content, "features") or (content if isinstance(content, list) else [content])
    return _jshis_points(content, features, name)


def _at(content: Any, *keys: str) -> Any:
    for key in keys:
        content = content.get(key) if isinstance(content, dict) else None
    return content


def _list(content: Any, *keys: str) -> list[Any]:
    found = _at(content, *keys)
    return found if isinstance(found, list) else []


def _text(content: Any, *keys: str) -> str:
    """A number may be written as one, or as a string."""
    found = _at(content, *keys)
    if isinstance(found, str | int | float):
        return " ".join(str(found).split())[:200]
    return "" if found is None else "not a number"


def _sheet(rows: Sequence[Sequence[str]], name: str, notes: Sequence[str]) -> Sheet:
    if len(rows) > MOST_POINTS_IN_FILE:
        raise InputError(f"{name} has more than the limit of {MOST_POINTS_IN_FILE:,} points.")
    data = csv_bytes([[_number_or_text(cell) for cell in row] for row in rows])
    return replace(read_table(data, name, (CODE,)), notes=tuple(notes))


def _number_or_text(cell: str) -> float | str:
    """So that -9999 is not guarded as if it were a formula."""
    return float(cell) if re.fullmatch(r"-[0-9]+(?:\.[0-9]*)?", cell) else cell


def _pairs(levels: list[Any], values: list[Any], name: str) -> Iterator[tuple[str, str]]:
    if not levels or len(levels) != len(values):
        raise InputError(
            f"{name} has {len(levels):,} levels of shaking, but {len(values):,} values."
        )
    return zip(map(_text, levels), map(_text, values), strict=True)


def _model_notes(content: Any) -> list[str]:
    return model_notes(_text(content, "metaData", "case"), _text(content, "metaData", "eqcode"))


def _jshis_curve(content: Any, name: str) -> Sheet:
    kind = _text(content, "sim", "type").casefold() or "bv"
    if kind not in ("bv", "sv"):
        raise InputError(f"{name} is a curve of {kind[:20]!r}, and not of peak velocity ('bv').")
    about = _at(content, "metaData")
    labels = [_text(each) for each in about.values()] if isinstance(about, dict) else []
    labels += [f"T{_text(about, key)}" for key in ("t", "T", "period")]
    spans = [found[1] for label in labels if (found := re.fullmatch(r"[Tt](\d{1,3})", label))]
    notes = [STEADY, *_model_notes(content)]
    mesh, unit = _text(about, "meshcode"), _text(content, "sim", "unit") or "cm/s"
    level = f"PGV{' on bedrock' * (kind == 'bv')} ({unit})"
    header = "name", level, f"probability_in_{spans[0]}_years" if spans else UNTIMED
    points = _pairs(_list(content, "sim", "value"), _list(content, "prob", "value"), name)
    site = f"mesh {mesh}" if mesh else "the site"
    return _sheet([header, *((site, *point) for point in points)], name, notes)


def _jshis_points(content: Any, features: list[Any], name: str) -> Sheet:
    points = [_at(each, "properties") or each for each in features]
    points = [each for each in points if isinstance(each, dict)]
    keys = dict.fromkeys(key for each in points for key in each if FIGURE.fullmatch(key))
    if not keys:
        raise InputError(
            f"{name} holds no hazard. The JSON that is read is J-SHIS's for a point (with figures "
            "such as T50_P02_SV) or for a curve, and that of the USGS's hazard service."
        )
    shared = _text(content, "metaData", "meshcode") * (len(points) == 1)
    rows = [
        [_text(each, "meshcode") or _text(each, "CODE") or shared or "?"]
        + [_text(each, key) for key in keys]
        for each in points
    ]
    return _sheet([[CODE.name, *keys], *rows], name, _model_notes(content))


def _usgs(content: Any, curves: list[Any], name: str) -> Sheet:
    """The service of 2018 and later; and the one before, which keeps its levels in ``metadata``."""
    rows: list[Sequence[str]] = [("name", "imt", "unit", "level", "annual_rate")]
    notes = [MEAN_COMPONENT]
    for curve in curves:
        about = _at(curve, "metadata") or curve
        imt = _text(about, "imt", "value") or _text(about, "imt")
        parts = _list(curve, "data")
        totals = [each for each in parts if _text(each, "component").casefold() == "total"]
        if not imt or not totals:
            raise InputError(f"{name} has a curve with no measure (imt), or no component 'Total'.")
        levels = (
            _list(totals[0], "values", "xs") or _list(about, "xvalues") or _list(about, "xvals")
        )
        rates = _list(totals[0], "values", "ys") or _list(totals[0], "yvalues")
        points = _pairs(levels, rates or _list(totals[0], "yvals"), name)
        site = _usgs_site(about if _at(about, "latitude") else _at(content, "request"))
        unit = "cm/s" if measure_in(imt, label=True) == "PGV" else "g"
        rows += [(site, imt, unit, *point) for point in points]
    request = _at(content, "request")
    if vs30 := _text(request, "vs30", "value") or _text(request, "vs30"):
        notes.append(
            f"The curve is for ground with a Vs30 of {vs30[:20]} m/s, and is not amplified."
        )
    return _sheet(rows, name, notes)


def _usgs_site(about: Any) -> str:
    try:
        return position_name(float(_text(about, "latitude")), float(_text(about, "longitude")))
    except ValueError:
        return "the site"
