"""The one reader of tables: CSV files as people save them, and .xlsx workbooks."""

import math
import re
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cache, cached_property
from itertools import chain, islice

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from engine import limits
from engine.arrays import FloatArray, IntArray
from engine.errors import InputError
from engine.formats.archive import is_zip
from engine.formats.cells import DecimalMark, decimal_mark, is_number, parse_numbers
from engine.formats.columns import Column, factor, key, split_header, unit_named, units_in
from engine.formats.delimited import HEAD_ROWS, delimited_rows
from engine.formats.nbi import requoted
from engine.formats.stacked import stacked_header
from engine.formats.text import SHIFT_JIS, WESTERN, check_size, text_and_encoding
from engine.formats.unit_rows import units_above, units_below
from engine.formats.workbook import Workbook, is_workbook
from engine.wording import listed

MOST_COLUMNS = 1_000
MOST_CELLS = 25_000_000
_CHUNK_CELLS = 4_000

Where = Column | int
"""A column by its names, or by its position from 0."""
Numbered = Iterator[tuple[int, list[str]]]
_LIKE_A_VALUE = re.compile(r"\d(?!\d*[A-Z]? - \D)")
"""A cell that begins with a digit is no heading, unless it is like "27 - Year Built"."""


class TiedColumns(InputError):
    """Two columns that differ fit one field equally well."""


@dataclass(frozen=True, eq=False)
class Sheet:
    """A table's cells as text, without the empty rows. An *index* counts its rows from 0."""

    name: str
    headers: tuple[str, ...]
    """As written; "column 1" and so on if the file begins with numbers."""
    preamble: str
    """The titles and comments above the header."""
    rows: IntArray
    """The number of each row in the file, as a spreadsheet shows it."""
    cells: tuple[pa.Array, ...] = field(repr=False)
    faults: Mapping[int, str] = field(repr=False)
    """By index, the rows whose cells do not line up with the header."""
    notes: tuple[str, ...] = ()
    """What was assumed about the file, for the result's warnings."""

    def __len__(self) -> int:
        return len(self.rows)

    def find(self, column: Column) -> int | None:
        """The position of the header that fits best, or None."""
        groups = column.fits(self.headers)
        if not groups:
            return None
        # An empty column gives way to the next best, unless it has the template's own name.
        own = any(self.headers[at] == column.name for at in groups[0])
        filled = ([*filter(self._holds_any, group)] for group in (groups[:1] if own else groups))
        best, *equals = next(filter(None, filled), groups[0])
        for other in equals:
            if not self.cells[best].equals(self.cells[other]):
                raise TiedColumns(
                    f"{self.name}: columns {best + 1} and {other + 1} ({self.headers[best]!r} "
                    f"and {self.headers[other]!r}) both give {column.name}; keep one."
                )
        return best

    def _holds_any(self, at: int) -> bool:
        return bool(pc.any(pc.not_equal(self.cells[at], "")).as_py())

    def choices(self, columns: Iterable[Column]) -> tuple[str, ...]:
        """A note for each of the columns that another header could have been taken for.

        The same goes for one that the title may give another unit.
        """
        notes = []
        for column in columns:
            if (at := self.find(column)) is None:
                continue
            others = [
                repr(self.headers[other][:40])
                for other in chain.from_iterable(column.fits(self.headers))
                if not self.cells[other].equals(self.cells[at])
            ]
            if others:
                notes.append(
                    f"{self.name}: {column.name} is read from {self.headers[at][:40]!r}, and not "
                    f"from {listed(others, 3)}."
                )
            notes += self.unit_doubts(column, at)
        return tuple(notes)

    def unit_doubts(self, column: Column, at: int) -> list[str]:
        """A note if the header states no unit, and the title another than the column's own."""
        if not column.unit or column.stated_unit(self.headers[at]):
            return []
        return [
            f"{self.name}: {self.headers[at][:40]!r} is read in {column.unit}, though the title "
            f"mentions {unit}. If it is in {unit}, end its name with ({unit})."
            for unit in sorted(units_in(self.preamble, column.unit))
            if factor(unit, column.unit) != 1
        ]

    def without(self, indices: IntArray) -> "Sheet":
        """The other rows, which keep their numbers."""
        kept = np.ones(len(self), bool)
        kept[indices] = False
        places = np.cumsum(kept) - 1
        faults = {int(places[i]): fault for i, fault in self.faults.items() if kept[i]}
        cells = tuple(column.filter(kept) for column in self.cells)
        return replace(self, rows=self.rows[kept], cells=cells, faults=faults)

    def position(self, column: Where) -> int:
        """As ``find``, but a missing column is refused."""
        found = column if isinstance(column, int) else self.find(column)
        if found is None or found >= len(self.headers):
            wanted = column + 1 if isinstance(column, int) else column.name
            names = ", ".join(header[:40] for header in self.headers[:20])
            raise InputError(f"{self.name} has no column {wanted}. Its columns are: {names}.")
        return found

    def unit(self, column: Where) -> str:
        """The unit that the header states, in its usual spelling; empty if it states none."""
        header = self.headers[self.position(column)]
        return split_header(header)[1] if isinstance(column, int) else column.stated_unit(header)

    def texts(self, column: Where) -> list[str]:
        return self.cells[self.position(column)].to_pylist()

    def numbers(self, column: Where, *, blanks: bool = False) -> FloatArray:
        """A column in its ``Column.unit``; by position, as written. Refuses the first bad cell.

        With ``blanks``, an empty cell gives NaN.
        """
        values, problems = self.parse(column)
        for index, fault in self.faults.items():
            raise self.error(index, None, fault)
        for index, problem in problems.items():
            raise self.error(index, column, problem)
        if not blanks and np.isnan(values).any():
            raise self.error(int(np.argmax(np.isnan(values))), column, "it has no value")
        return values

    def parse(self, column: Where, at: int | None = None) -> tuple[FloatArray, dict[int, str]]:
        """As ``numbers``, with NaN for an empty or bad cell, and each bad cell's cause by index.

        ``at`` is the position of the column, where its header has another name.
        """
        at = self.position(column) if at is None else at
        unit, scale = (
            (column.unit, self.scale(column, at))
            if isinstance(column, Column)
            else (self.unit(at), 1.0)
        )
        return parse_numbers(self.cells[at], unit, scale, lambda: self.decimal_mark)

    def scale(self, column: Column, at: int) -> float:
        """From the unit in the header at this position to the column's own."""
        stated = column.stated_unit(self.headers[at])
        # Brackets after a name that has no unit hold a remark, such as "(JMA)".
        if not stated or (not column.unit and unit_named(stated) is None):
            return 1.0
        if found := factor(stated, column.unit):
            return found
        raise InputError(
            f"{self.name}, column {self.headers[at]!r}: {stated!r} is not a unit that converts to "
            f"{column.unit or 'a plain number'}."
        )

    def error(self, index: int, column: Where | None, cause: str) -> InputError:
        """An error to raise, which names the file, the row, the column and the cause."""
        where = "" if column is None else f", column {self.headers[self.position(column)]!r}"
        return InputError(f"{self.name}, row {self.rows[index]}{where}: {cause.rstrip('.')}.")

    @cached_property
    def decimal_mark(self) -> DecimalMark:
        return decimal_mark(self.cells)


def read_table(
    data: bytes, name: str, known: Sequence[Column] = (), most_rows: int = limits.INVENTORY_ROWS
) -> Sheet:
    """Read a table. The ``known`` columns help to find its header, its separator and its sheet."""

    @cache
    def fitted_by(cell: str) -> set[int]:
        return {i for i, column in enumerate(known) if column.rank(cell) is not None}

    def recognised(row: list[str]) -> int:
        named = [cell for cell in row[:60] if cell and not _LIKE_A_VALUE.match(cell)]
        return len(set().union(*map(fitted_by, named)))

    check_size(len(data), name)
    notes: tuple[str, ...] = ()
    if is_workbook(data):
        book = Workbook(data, name)
        scores = {
            title: max(recognised(row) for _, row in head)
            for title in book.sheets[:20]
            if (head := _head(enumerate(book.rows(title)), name))
        }
        if not scores:
            raise InputError(f"{name} is empty.")
        title = max(scores, key=scores.__getitem__)
        rows = book.rows(title)
        if len(scores) > 1:
            notes = (f"{name}: only the sheet {title!r} was read.",)
    elif is_zip(data):
        raise InputError(f"{name} is a zip file, not a table. Give a CSV or .xlsx file.")
    else:
        text, encoding = text_and_encoding(data, name)
        if text.count("\n") > 2 * max(most_rows, limits.INVENTORY_ROWS) + HEAD_ROWS:
            raise _too_many_rows(name, most_rows)
        rows = delimited_rows(requoted(text), name, recognised)
        if encoding in (SHIFT_JIS, WESTERN):
            notes = (f"{name} was read as {encoding}; if names look wrong, save it as UTF-8.",)
    numbered = enumerate(rows, 1)
    head = _head(numbered, name)
    if not head:
        raise InputError(f"{name} is empty.")
    lines = [row for _, row in head]
    top = _header(lines, [recognised(row) for row in lines])
    headers, first = lines[top], top + 1
    if _numeric(headers):
        headers, first = [f"column {i + 1}" for i in range(len(headers))], top
    elif stacked := stacked_header(lines, top, recognised):
        headers, first = stacked
        top = first - 2
        notes += (f"{name}: rows {head[top][0]} and {head[top + 1][0]} are read as one header.",)
    elif (units := units_below(lines[first:])) is not None:
        if any(unit_named(cell.strip("()[]（）")) is None for cell in lines[first]):
            notes += (f"{name}: row {head[first][0]} is read as the columns' units.",)
        headers, first = _with_units(headers, units), first + 1
    elif top and (units := units_above(lines[top - 1], headers, known)):
        notes += (f"{name}: row {head[top - 1][0]} is read as the columns' units.",)
        headers = _with_units(headers, units)
    preamble = "\n".join(",".join(filter(None, row)) for _, row in head[:top])
    sheet = _body(chain(head[first:], numbered), headers, name, most_rows)
    return replace(sheet, preamble=preamble, notes=notes)


def _too_many_rows(name: str, most_rows: int) -> InputError:
    return InputError(f"{name} has more than the limit of {most_rows:,} rows.")


def _head(rows: Numbered, name: str) -> list[tuple[int, list[str]]]:
    """The first rows that hold anything."""
    head = []
    for number, row in islice(((n, row) for n, row in rows if "".join(row).strip()), HEAD_ROWS):
        if any(row[MOST_COLUMNS:]):
            raise InputError(f"{name} has more than the limit of {MOST_COLUMNS:,} columns.")
        head.append((number, [cell.strip() for cell in row[:MOST_COLUMNS]]))
    return head


def _header(rows: list[list[str]], known: list[int]) -> int:
    """How many rows stand above the header, or above the numbers if there is none."""
    filled = [sum(map(bool, row)) for row in rows]
    counts = Counter(n for n, row in zip(filled, rows, strict=True) if not row[0].startswith("#"))
    usual = max(counts, key=lambda n: (n > 1, counts[n], n), default=1)
    wide = [i for i, n in enumerate(filled) if n >= min(usual, 2) and rows[i][0][:1] != "#"]
    top = next((i for i in wide if filled[i] >= usual), 0)
    if max(known) > 1 or any(known[i] and 2 * filled[i] > usual for i in wide if i <= top):
        # A title may hold known words too, but it does not span the table as the header below does.
        spanning = max((i for i in wide if known[i] > 1 and filled[i] >= usual), default=0)
        titles = {
            i for i in range(spanning) if filled[i] < usual and (i not in wide or filled[i] < 4)
        }
        return max(range(len(rows)), key=lambda i: (i not in titles, known[i], filled[i] > 1, -i))
    # A header may leave a column unnamed, and so be narrower than the rows below it.
    return top - (_numeric(rows[top]) and top - 1 in wide and not _numeric(rows[top - 1]))


def _with_units(names: list[str], units: list[str]) -> list[str]:
    stated = chain(units, [""] * len(names))
    return [f"{n} ({unit})".strip() if unit else n for n, unit in zip(names, stated, strict=False)]


def _numeric(row: list[str]) -> bool:
    return all(is_number(cell) for cell in row if cell)


def _sound_lengths(rows: list[list[str]], width: int) -> tuple[int, float]:
    """The fewest and the most cells that a row can have without having slipped sideways.

    Where the last column is always filled, a short row has lost a cell. Where it may be empty, a
    row may stop early, but one that is longer than the others has gained a cell.
    """
    whole = [row for row in rows if len(row) >= width]
    if all(row[width - 1].strip() for row in whole):
        return (width if 2 * len(whole) >= len(rows) else 0), math.inf
    return 0, max(width, Counter(map(len, rows)).most_common(1)[0][0])


def _body(rows: Numbered, headers: list[str], name: str, most_rows: int) -> Sheet:
    width = len(headers)
    chunks: list[pa.Array] = []
    pending: list[list[str]] = []
    numbers: list[int] = []
    faults: dict[int, str] = {}
    head = list(islice(rows, HEAD_ROWS))
    shortest, longest = _sound_lengths([row for _, row in head], width)
    overfull = (
        f"it has more cells than the header's {width}; a comma inside a cell needs quotation marks"
    )
    short = f"it has fewer cells than the header's {width}, so they may be in the wrong columns"

    def store() -> None:
        flat = pa.array(list(chain.from_iterable(pending)), pa.string())
        chunks.append(pc.utf8_trim_whitespace(flat))
        pending.clear()
        if len(numbers) > most_rows:
            raise _too_many_rows(name, most_rows)
        if len(numbers) * width > MOST_CELLS:
            raise InputError(f"{name} has more than the limit of {MOST_CELLS:,} cells.")

    first = next((i for i, header in enumerate(headers) if header), 0)
    batch = _CHUNK_CELLS // width
    for number, row in chain(head, rows):
        if not (row and (row[0].strip() or "".join(row).strip())):
            continue
        if len(row) != width:
            if row[0].startswith("#") and len(row) == 1:
                continue
            if len(row) > longest or "".join(row[width:]).strip():
                faults[len(numbers)] = overfull
            elif len(row) < shortest:
                faults[len(numbers)] = short
            row = row[:width] + [""] * (width - len(row))
        if row[first] == headers[first] and [*map(key, row)] == [*map(key, headers)]:
            continue  # Files joined end to end repeat their header.
        numbers.append(number)
        pending.append(row)
        if len(pending) == batch:
            store()
    store()
    if not numbers:
        raise InputError(f"{name} has a header but no rows below it.")
    flat = pa.concat_arrays(chunks)
    chunks.clear()
    columns = [flat.take(np.arange(i, len(flat), width)) for i in range(width)]
    kept = [i for i in range(width) if headers[i] or pc.any(pc.not_equal(columns[i], "")).as_py()]
    names = tuple(headers[i] or f"column {i + 1}" for i in kept)
    return Sheet(name, names, "", np.array(numbers), tuple(columns[i] for i in kept), faults)
