"""Inventories of bridges, one to a row."""

import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from functools import partial
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
from numpy.typing import NDArray

from engine import published
from engine.arrays import BoolArray, FloatArray, IntArray
from engine.errors import InputError
from engine.formats import nbi
from engine.formats.bridge_columns import BRIDGE_COLUMNS
from engine.formats.columns import Column, plain, split_header
from engine.formats.coordinates import (
    LATITUDE,
    LONGITUDE,
    check_unit,
    companions,
    degrees,
    position_notes,
)
from engine.formats.export import csv_bytes
from engine.formats.pier_columns import PIER_COLUMNS
from engine.formats.summary_rows import without_summaries
from engine.formats.table import Sheet, TiedColumns, read_table
from engine.formats.years import FIRST, LAST, edition_in, year_in
from engine.scenario.validation import unknown_key

SAMPLE_NAME = "sample-inventory.csv"

_OWN = (
    Column(
        "id",
        "",
        (
            "bridge id",
            "bridge no",
            ("structure number", "8 - Structure Number", "STRUCTURE_NUMBER_008"),
            "橋梁番号",
            "橋梁ID",
            "name",
            "bridge name",
            "bridge",
            "橋梁名",
            "施設名",
            "橋名",
            "施設名称",
            "橋梁名称",
            "施設ID",
            "pier id",
            "no",
        ),
    ),
    Column("theta", "", ("θ", "over-strength ratio", "over-strength", "over-strength ratio θ")),
    Column(
        "era",
        "year",
        (
            "design era",
            ("design year", "year of design", "year designed", "設計年", "設計年度"),
            "design code",
            (
                *("year built", "built year", "yr built", "27 - Year Built", "YEAR_BUILT_027"),
                *("construction year", "year of construction", "year constructed"),
                *(
                    "yr const",
                    "yr constr",
                    "yr constructed",
                    "year const",
                    "const year",
                    "const yr",
                ),
                *("year of build", "build year", "year erected", "original year built"),
            ),
            ("built", "built in", "date built", "construction date"),
            ("架設年", "架設年次", "架設年度", "架設年度_西暦"),
            ("架設年_西暦", "架設西暦", "架設年月", "架設年月日", "架橋年", "架橋年度"),
            ("建設年", "建設年度", "建設年次"),
            ("completion year", "year completed", "竣工年", "竣工年度", "完成年", "完成年度"),
            ("year opened", "opening year", "供用年", "供用開始年", "供用年度"),
            "year",
        ),
    ),
    LATITUDE,
    LONGITUDE,
    Column("city", "", ("都市", "行政区域_市区町村名", "市区町村名", "市町村名", "市町村")),
    Column("ground", "", ("ground class", "site.ground", "地盤種別")),
    Column("replacement_cost"),
    Column("retrofit_cost"),
)
COLUMNS: Mapping[str, Column] = {
    **{column.name: column for column in _OWN},
    **PIER_COLUMNS,
    **BRIDGE_COLUMNS,
}
_POSITION = (LATITUDE.name, LONGITUDE.name)

_LATER_EVENT = re.compile(
    r"inspect|survey|data|report|record|updat|rehab|retrofit|repair|recon|rebuil|widen|strength"
    r"|paint|点検|調査|補修|補強|更新"
)
"""A year so qualified, as "Year (inspection)", is not that of the design."""
_INTENDED = re.compile(
    r"plan|need|requir|propos|schedul|target|priorit|cost|予定|計画|要|目標|優先|費"
)
_REMARK = (
    r"^[(（]?(?:[※*＊`]|注[\d０-９意記]?[)）:：.\s　]|出典|備考|以下余白"
    r"|(?:notes?|source)\b.*:)|。$"
)
_CODE = re.compile("道示|示方書|指針")
_OF_DESIGN = re.compile(r"\bera\b|design|code|設計")


@dataclass(frozen=True, eq=False)
class Inventory:
    """A table, and which of its columns holds what. Cells are read when a question needs them."""

    sheet: Sheet
    positions: Mapping[str, int]
    _parsed: dict[str, tuple[FloatArray, dict[int, str]]] = field(default_factory=dict, repr=False)
    notes: tuple[str, ...] = ()
    """Which columns were chosen, where that was in doubt."""

    def __len__(self) -> int:
        return len(self.sheet)

    def __contains__(self, name: str) -> bool:
        return name in self.positions

    @property
    def unused(self) -> list[str]:
        """The headers of the columns that mean nothing to Pierscope."""
        used = set(self.positions.values())
        for name in filter(self.__contains__, _POSITION):
            used.update(companions(self.sheet, COLUMNS[name], self.positions[name]).values())
        return [header for i, header in enumerate(self.sheet.headers) if i not in used]

    @property
    def gives_design_years(self) -> bool:
        """Whether the years are those of the design or its code, and not of the construction."""
        return "era" in self and bool(_OF_DESIGN.search(plain(self.header("era"))))

    def header(self, name: str) -> str:
        return self.sheet.headers[self.positions[name]] if name in self else name

    def require(self, name: str, purpose: str) -> None:
        if name not in self:
            listed = ", ".join(header[:40] for header in self.sheet.headers[:20])
            raise InputError(
                f"{self.sheet.name} has no column {name}, which {purpose} needs. Its columns are: "
                f"{listed}."
            )
        if name in _POSITION:
            check_unit(self.sheet, COLUMNS[name], self.positions[name])
        elif COLUMNS[name].unit and name != "era":
            self.sheet.scale(COLUMNS[name], self.positions[name])

    def numbers(self, name: str) -> tuple[FloatArray, dict[int, str]]:
        """NaN for an empty, bad or absent cell, and each bad cell's cause by index."""
        if name not in self:
            return np.broadcast_to(np.nan, len(self)), {}
        if name not in self._parsed:
            try:
                self._parsed[name] = self._parse(name)
            except InputError:  # The header's unit; it matters only to the rows that need it.
                words, which = self.words(name)
                used = np.flatnonzero(np.array(list(map(bool, words)))[which]).tolist()
                cause = "the unit in its header is unknown"
                self._parsed[name] = np.full(len(self), np.nan), dict.fromkeys(used, cause)
        return self._parsed[name]

    def words(self, name: str) -> tuple[list[str], IntArray]:
        """A column's distinct texts, and which of them each row has."""
        if name not in self:
            return [""], np.broadcast_to(np.int64(0), len(self))
        coded = self.sheet.cells[self.positions[name]].dictionary_encode()
        return coded.dictionary.to_pylist(), np.asarray(coded.indices)

    def filled(self, name: str) -> BoolArray:
        """Which rows have something in a numeric column, be it a number or not."""
        values, problems = self.numbers(name)
        found = ~np.isnan(values)
        found[list(problems)] = True
        return found

    def text(self, name: str, index: int) -> str:
        return self.sheet.cells[self.positions[name]][index].as_py() if name in self else ""

    def ids(self, indices: IntArray) -> list[str]:
        """As written. A bridge with none goes by its row."""
        given = [""] * len(indices)
        if "id" in self:
            given = self.sheet.cells[self.positions["id"]].take(pa.array(indices)).to_pylist()
        rows = self.sheet.rows[indices].tolist()
        return [text or f"row {row}" for text, row in zip(given, rows, strict=True)]

    def named(self, text: str) -> BoolArray:
        """Which rows have this text in their id, in any letter case."""
        if not text or "id" not in self:
            return np.full(len(self), not text)
        ids = self.sheet.cells[self.positions["id"]]
        return np.asarray(pc.match_substring(ids, text, ignore_case=True))

    def repeated_ids(self, among: BoolArray | None = None) -> BoolArray:
        if "id" not in self:
            return np.zeros(len(self), bool)
        coded = self.sheet.cells[self.positions["id"]].dictionary_encode()
        which = np.asarray(coded.indices)
        return (np.bincount(which, among)[which] > 1) & (
            which != coded.dictionary.index("").as_py()
        )

    def footnotes(self) -> BoolArray:
        """The rows that hold only a remark: one cell, worded as one or in a column not used."""
        cells, used = self.sheet.cells, set(self.positions.values())
        filled = sum(np.asarray(pc.not_equal(column, ""), np.int16) for column in cells)
        alone, found = np.flatnonzero(filled == 1), np.zeros(len(self), bool)
        for at, column in enumerate(cells if alone.size else ()):
            pattern = _REMARK if at in used else "."
            like = pc.match_substring_regex(column.take(alone), pattern, ignore_case=True)
            found[alone] |= np.asarray(like)
        return found

    def read(self, name: str, meaning: Callable[[str], Any]) -> NDArray[Any]:
        """What each row's cell means, asking once for each distinct text."""
        words, which = self.words(name)
        return np.array([meaning(word) for word in words])[which]

    def _parse(self, name: str) -> tuple[FloatArray, dict[int, str]]:
        if name == "era":
            return self._years()
        if name == "design_code":
            return self.read(name, edition_in).astype(float), {}
        if name in nbi.CODED:
            return self.read(name, partial(nbi.code_in, name)).astype(float), {}
        at = self.positions[name]
        if name not in _POSITION:
            return self.sheet.parse(COLUMNS[name], at)
        found, problems = degrees(self.sheet, COLUMNS[name], at)
        if not nbi.is_packed(name, self.header(name)):
            return found, problems
        found, more = nbi.unpacked(name, self.sheet.cells[at], found, self.numbers("state")[0])
        return found, problems | more

    def _years(self) -> tuple[FloatArray, dict[int, str]]:
        words, which = self.words("era")
        years = np.array([year_in(word) for word in words], dtype=float)
        for i in np.flatnonzero(np.isnan(years)).tolist():
            years[i] = edition_in(words[i]) if _CODE.search(words[i]) else np.nan
        bad = np.isnan(years) & np.array([word not in ("", "-") for word in words])
        causes = [f"{word[:40]!r} is not a year from {FIRST} to {LAST}" for word in words]
        return years[which], {i: causes[which[i]] for i in np.flatnonzero(bad[which]).tolist()}


def read_inventory(data: bytes, name: str, mapping: Mapping[str, str] | None = None) -> Inventory:
    """``mapping`` gives the file's own header for any of ``COLUMNS``, or "" to leave it unused."""
    named = [Column(header) for header in (mapping or {}).values() if header]
    return mapped(read_sheet(data, name, *named), mapping or {})


def read_sheet(data: bytes, name: str, *also_known: Column) -> Sheet:
    return without_summaries(read_table(data, name, [*COLUMNS.values(), *also_known]))


def mapped(sheet: Sheet, mapping: Mapping[str, str]) -> Inventory:
    positions = {}
    for name, header in mapping.items():
        if name not in COLUMNS:
            raise InputError(unknown_key(name, COLUMNS))
        if header in sheet.headers:
            positions[name] = sheet.headers.index(header)
        elif header:
            positions[name] = sheet.position(Column(header))
    guessed, tied = [], []
    era = COLUMNS["era"]
    later = (era.rank(h) is not None and _LATER_EVENT.search(plain(h)) for h in sheet.headers)
    hidden = zip(sheet.headers, later, strict=True)
    shown = ("" if hide or _is_intention(header) else header for header, hide in hidden)
    offered = replace(sheet, headers=tuple(shown))
    for name, column in COLUMNS.items():
        try:
            found = None if name in mapping else offered.find(column)
        except TiedColumns as tie:
            found = _least_doubtful(offered, column, tie)
            tied.append(name)
        if found is not None and found not in positions.values():
            positions[name] = found
            guessed.append(column)
    # A list has a number and a name as a rule, and either serves.
    doubted = (c for c in guessed if c.name != "id" and c.name not in (*BRIDGE_COLUMNS, *tied))
    notes = list(offered.choices(doubted))
    for name in filter(positions.__contains__, mapping):
        notes += sheet.unit_doubts(COLUMNS[name], positions[name])
    places = {COLUMNS[name]: positions[name] for name in _POSITION if name in positions}
    notes += position_notes(sheet, places, positions.values())
    headers = {name: sheet.headers[at] for name, at in positions.items()}
    if era in guessed and re.fullmatch(
        r"year\W*(?:[(\[](?!buil|const|design).*)?", plain(headers["era"])
    ):
        notes.append(
            f"{sheet.name}: {headers['era']!r} is taken as the year of design. If it is the year "
            "of the data, choose another column for era."
        )
    money = [
        split_header(headers.get(f"{cost}_cost", ""))[1] for cost in ("replacement", "retrofit")
    ]
    if all(money) and money[0] != money[1]:
        notes.append(
            f"{sheet.name} gives its costs in {money[0][:20]} and in {money[1][:20]}. They are not "
            "converted, so give both in one unit."
        )
    return Inventory(sheet, positions, notes=tuple(notes))


def _is_intention(header: str) -> bool:
    """As "Retrofit (planned)", which says nothing of what was done."""
    fits = any(COLUMNS[name].rank(header) is not None for name in ("retrofit", "pier_retrofit"))
    return fits and bool(_INTENDED.search(plain(header)))


def _least_doubtful(sheet: Sheet, column: Column, tie: TiedColumns) -> int:
    """Of headers that fit equally. Japanese lists give a year in both calendars, which agree."""
    equals = column.fits(sheet.headers)[0]
    if column.name in BRIDGE_COLUMNS:
        return equals[0]
    if column.name == "era":
        years = np.array([Inventory(sheet, {"era": at}).numbers("era")[0] for at in equals])
        best = int(np.isfinite(years).sum(axis=1).argmax())
        if not (np.abs(years - years[best]) > 0).any():
            return equals[best]
    advice = f"or choose one (--column {column.name}=HEADER; in Python, columns=)."
    raise TiedColumns(f"{str(tie).rstrip('.')}, {advice}") from None


def sample() -> bytes:
    """The built-in inventory, of bridges that do not exist."""
    return (published.DATA / SAMPLE_NAME).read_bytes()


def template() -> bytes:
    """One made-up bridge for each way of describing one."""
    place = ["id", "latitude", "longitude", "city", "height_m", "theta", "era"]
    pier = {
        "shape": "rectangular",
        "depth_m": 2.5,
        "width_m": 3.0,
        "cover_m": 0.12,
        "carried_weight_kn": 6200,
        "concrete_mpa": 27,
        "bar_yield_mpa": 300,
        "hoop_yield_mpa": 300,
        "longitudinal_ratio": 0.0136,
        "hoop_volumetric_ratio": 0.0103,
    }
    blank = [None] * len(pier)
    return csv_bytes(
        [
            [*place, *pier, "replacement_cost", "retrofit_cost"],
            ["by height and theta", 38.27, 140.87, "Sendai", 12, 1.1, None, *blank, 400, 60],
            ["by design year", 38.30, 140.95, "Sendai", 9, None, 1975, *blank, 250, 45],
            ["by its pier", 38.21, 140.90, "Sendai", 10, None, None, *pier.values(), 300, 50],
        ]
    )
