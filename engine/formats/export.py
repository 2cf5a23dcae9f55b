"""Tables as CSV and Excel files in which text stays text."""

import csv
import io
import math
import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cache
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    import pyarrow as pa

Rows = Iterable[Sequence[Any]]

_FORMULA_STARTS = (*"=+-@\t\r\n＝＋－＠",)
_NUMBER = re.compile(r"-?(?:0|[1-9][0-9]{0,10})(\.[0-9]{1,20})?")
"""A longer whole number is a label, which a spreadsheet would show with an exponent."""


@dataclass(frozen=True)
class Formatted:
    """A value with Excel's number format for it. A CSV file has only the value."""

    value: Any
    number_format: str


@dataclass(frozen=True)
class _Written(Formatted):
    """A number that keeps its digits, since bridge 1.10 is not bridge 1.1."""

    digits: str


def as_written(cells: "pa.Array") -> list[Any]:
    """A column of a user's file. A number becomes one only if that loses nothing, unlike "007"."""
    coded = cells.dictionary_encode()
    distinct = [_as_number(text) for text in coded.dictionary.to_pylist()]
    return [distinct[i] for i in coded.indices.to_pylist()]


def _as_number(text: str) -> Any:
    if not (found := _NUMBER.fullmatch(text)):
        return text or None
    if not found[1]:
        return int(text)
    if repr(float(text)) == text:
        return float(text)
    places = len(found[1]) - 1
    exact = f"{float(text):.{places}f}" == text
    return _Written(float(text), "0." + "0" * places, text) if exact else _Written(text, "", text)


def _plain(cell: Any) -> Any:
    cell = cell.value if isinstance(cell, Formatted) else cell
    cell = cell.item() if hasattr(cell, "item") else cell
    return None if isinstance(cell, float) and not math.isfinite(cell) else cell


def _guarded(cell: Any) -> Any:
    if not isinstance(cell, str):
        return cell.digits if isinstance(cell, _Written) else _plain(cell)
    return f"'{cell}" if cell.lstrip(" ").startswith(_FORMULA_STARTS) else cell


def csv_bytes(rows: Rows) -> bytes:
    """UTF-8 with the mark that Excel needs. Text that could be a formula gets an apostrophe."""
    file = io.BytesIO()
    with io.TextIOWrapper(file, "utf-8-sig", errors="replace", newline="") as text:
        csv.writer(text).writerows(map(_guarded, row) for row in rows)
        text.flush()
        return file.getvalue()


def workbook_bytes(
    sheets: Mapping[str, Rows], widths: Mapping[str, Sequence[float]] | None = None
) -> bytes:
    """An .xlsx workbook; each sheet's first row is its header.

    A sheet with ``widths``, in characters, wraps its text. The last serves any further columns.
    """
    import xlsxwriter

    file = io.BytesIO()
    options = {"strings_to_formulas": False, "strings_to_urls": False, "constant_memory": True}
    with xlsxwriter.Workbook(file, options) as workbook:

        @cache
        def style(header: bool, wrapped: bool, number_format: str) -> Any:
            wrapping = {"text_wrap": True, "valign": "top"} if wrapped else {}
            return workbook.add_format({"bold": header, "num_format": number_format, **wrapping})

        for name, rows in sheets.items():
            sheet, own = workbook.add_worksheet(name), (widths or {}).get(name)
            sheet.freeze_panes(1, 0)
            for j, width in enumerate(sizes := own or (20,)):
                sheet.set_column(j, j if j + 1 < len(sizes) else 30, width)
            for i, row in enumerate(rows):
                for j, given in enumerate(row):
                    shape = given.number_format if isinstance(given, Formatted) else ""
                    cell = _plain(given)
                    look = style(not i, bool(own), shape) if own or shape or not i else None
                    if not isinstance(cell, str):
                        sheet.write(i, j, cell, look)
                    elif cell.startswith("<r>"):
                        # XlsxWriter would take this for its own markup and not escape it.
                        bold = style(True, False, "")
                        sheet.write_rich_string(i, j, cell[:1], bold, cell[1:2], cell[2:])
                    else:
                        sheet.write_string(i, j, cell, look)
    return file.getvalue()
