"""A report's numbers as an Excel workbook. Values are unrounded; their formats round them."""

import math
from collections.abc import Iterator, Sequence
from numbers import Integral, Real
from typing import Any

from plotly.graph_objects import Figure

from engine import __version__
from engine.formats.export import Formatted, workbook_bytes
from engine.studies.assessment.choices import tolerable_chances, tolerable_collapse
from ui.charts.data import chart_rows
from ui.comparing.answers import TITLES
from ui.comparing.comparison import Comparison
from ui.question import Headline
from ui.report.findings import Finding, findings
from ui.report.result_labels import CHANCE, facts
from ui.report.title_block import UNSIGNED, TitleBlock
from ui.report.used_inputs import used_inputs
from ui.studies import STUDIES
from ui.studies.assessment import verdict
from ui.studies.assessment.road import ROAD_STATES

Row = list[Any]
LONGEST_CELL = 32_000
"""Excel's limit is 32,767 characters."""
SECTIONS = {"pier": TITLES["pier"], **STUDIES}
WIDTHS = {
    "Verdict": (38, 62),
    "Options": (32, 28, 11, 13, 8, 14, 12, 12, 12, 30, 15),
    "Answers": (20, 48, 13, 24),
    "Inputs": (20, 46, 15, 24),
    "Results": (20, 66, 17, 46, 24),
    "Notes": (28, 20, 13, 110),
    "About": (14, 40),
}
CHART_WIDTHS = (40, 40, 22, 40, 22)


def _number(value: Any, unit: str = "") -> Any:
    """To four significant digits, or a chance to three as a percentage. Text stays as it is."""
    if isinstance(value, bool):
        return "Yes" if value else "No"
    if not isinstance(value, Real) or not math.isfinite(value):
        return value
    chance = unit == CHANCE
    if not value or (isinstance(value, Integral) and not chance):
        return Formatted(value, "0%" if chance else "#,##0")
    power = math.floor(math.log10(abs(float(value))))
    if power < -7:
        return Formatted(value, "0.00E+00%" if chance else "0.00E+00")
    if chance and 0.999 < float(value) < 1:
        power = max(math.floor(math.log10(1 - float(value))) + 1, -8)  # or it would read 100%
    places = max(-power if chance else 3 - power, 0)
    return Formatted(value, f"#,##0.{'0' * places}".rstrip(".") + "%" * chance)


def _exact(value: float | str, text: str) -> Any:
    """An input, with every digit that was typed."""
    if isinstance(value, str):
        return value
    places = len(text.partition(".")[2])
    return Formatted(value, "0.00E+00" if "e" in text else f"#,##0.{'0' * places}".rstrip("."))


def _verdict_cells(found: Finding) -> dict[str, Any]:
    scenario = found.scenario
    cells: dict[str, Any] = {"Description": found.build, "Verdict": found.sentence}
    if action := found.action:
        cells |= {"Recommendation": action.words, "Why": action.why}
        cells |= {"What would change it": action.turning, "How sure": action.sureness}
    else:
        cells["Recommendation"] = f"None. {found.reason}"
    if not found.result:
        return cells
    risk, span = found.result.risk, verdict.span(scenario)
    cells |= {
        "Weakest part": verdict.weakest_part(risk),
        f"Collapse in {span}": _number(tolerable_chances(risk).collapse, CHANCE),
        f"Tolerable collapse in {span}": _number(tolerable_collapse(scenario), CHANCE),
        f"Closure or worse in {span}": _number(tolerable_chances(risk).closed, CHANCE),
    }
    for scene in verdict.scenes(risk):
        cells[scene.name] = f"{scene.rarity}. {scene.outcome}."
        for state, chance in zip(ROAD_STATES, scene.chances, strict=True):
            cells[f"{scene.name}: {state}"] = Formatted(chance, "0.0%")
    return cells


def _verdict_rows(found: Sequence[Finding], block: TitleBlock) -> Iterator[Row]:
    yield ["Bridge", *(each.name for each in found)]
    columns = [_verdict_cells(each) for each in found]
    for label in dict.fromkeys(label for cells in columns for label in cells):
        yield [label, *(cells.get(label) for cells in columns)]
    yield []
    yield ["Project", block.project]
    yield ["Author", block.author]
    yield ["Date", Formatted(block.day, "yyyy-mm-dd")]


def _option_rows(found: Sequence[Finding]) -> Iterator[Row]:
    chances = ["Closure or worse", "Collapse", "Collapse, low end", "Collapse, high end"]
    yield [
        "Bridge",
        "Option",
        "Cost",
        "Currency",
        "Within (years)",
        *chances,
        "Verdict",
        "Recommended",
    ]
    for each in found:
        currency = each.scenario.lifetime.loss.currency
        years = _number(each.scenario.assessment.tolerable_years)
        for offer in each.offers:
            within = offer.chances
            values = (within.closed, within.collapse, *within.intervals[-1].tolist())
            yield [
                *(each.name, offer.label, _number(offer.choice.cost), currency, years),
                *(_number(value, CHANCE) for value in values),
                *(offer.answer, _number(offer.recommended)),
            ]


def _headline(number: Headline) -> Any:
    if number.value is None:
        return number.text
    return _number(number.value, CHANCE if not number.unit and "%" in number.text else "")


def answer_rows(comparison: Comparison) -> Iterator[Row]:
    """Every headline number, unrounded. One with another label or unit gets a row of its own."""
    yield ["Study", "Headline number", "Unit", *comparison.names]
    for row in comparison.all_rows():
        numbers = [cell.number for cell in row.cells]
        for kind in dict.fromkeys((n.label, n.unit) for n in numbers if n):
            values = (_headline(n) if n and (n.label, n.unit) == kind else None for n in numbers)
            yield [TITLES[row.study], *kind, *values]


def _input_rows(found: Sequence[Finding]) -> Iterator[Row]:
    names = [each.name for each in found]
    yield ["Group", "Input", "Unit", *names, "Assumed", "Differs", "Key"]
    for row in used_inputs([each.scenario for each in found]):
        cells = [entry and _exact(entry.value, entry.text) for entry in row.entries]
        guessed = [
            n for n, entry in zip(names, row.entries, strict=True) if entry and entry.assumed
        ]
        assumed = "Yes" if guessed == names else "; ".join(guessed)
        for start in range(0, max(len(entry.text) for entry in row.entries if entry), LONGEST_CELL):
            yield [
                *(row.group, row.title + " (continued)" * bool(start), row.unit),
                *(c[start : start + LONGEST_CELL] if isinstance(c, str) else c for c in cells),
                *(assumed, "Yes" * row.differs, row.key),
            ]


def _note_rows(comparison: Comparison, found: Sequence[Finding]) -> Iterator[Row]:
    yield ["Bridge", "Study", "Kind", "Text"]
    for each in found:
        lead = [each.name, "Assessment"]
        yield from ([*lead, "Warning", note] for note in each.cautions)
        if each.result:
            yield from ([*lead, "Assumption", note] for note in each.result.assumptions)
    for study, title in SECTIONS.items():
        for name, answer in zip(comparison.names, comparison.answers[study], strict=True):
            if summary := answer.summary:
                yield [name, title, "Answer", summary.sentence]
                yield from ([name, title, "Warning", note] for note in summary.warnings)
                yield from ([name, title, "Assumption", note] for note in summary.assumptions)
            else:
                yield [name, title, "No answer", answer.refusal]


def _result_rows(comparison: Comparison, found: Sequence[Finding]) -> Iterator[Row]:
    """What ``pierscope run --json`` prints."""
    yield ["Study", "Result", "Unit", "Key", *comparison.names]
    results = {"Assessment": [each.result if each.action else None for each in found]} | {
        title: [answer.result for answer in comparison.answers[study]]
        for study, title in SECTIONS.items()
    }
    for title, row in results.items():
        columns = [
            {
                (fact.label, fact.unit, fact.key): _number(fact.value, fact.unit)
                for fact in facts(result.to_json() if result else {}, each.scenario)
                if fact.value is not None
            }
            for result, each in zip(row, found, strict=True)
        ]
        for name in dict.fromkeys(name for cells in columns for name in cells):
            yield [title, *name, *(cells.get(name) for cells in columns)]


def _chart_rows(figure: Figure) -> Iterator[Row]:
    points = chart_rows(figure)[1:]
    header = ["Series", "Horizontal axis", "Horizontal value", "Vertical axis", "Vertical value"]
    yield header + ["Value"] * any(point[-1] is not None for point in points)
    for series, across, x, up, y, z in points:
        if x is not None or y is not None:
            titles = ["" if title in ("x", "y") else title for title in (across, up)]
            yield [series, titles[0], _number(x), titles[1], _number(y), _number(z)]


def report_workbook(comparison: Comparison, block: TitleBlock = UNSIGNED) -> bytes:
    found = findings(comparison.pins)
    about: list[Row] = [
        ["Pierscope", __version__],
        ["Baseline", comparison.names[comparison.baseline]],
        ["Scenario", *comparison.names],
        ["Seed", *(Formatted(pin.scenario.seed, "0") for pin in comparison.pins)],
    ]
    charts = {
        f"Chart, {title}": _chart_rows(figure)
        for study, title in SECTIONS.items()
        if (figure := comparison.chart(study)[0])
    }
    sheets = {
        "Verdict": _verdict_rows(found, block),
        "Options": _option_rows(found),
        "Answers": answer_rows(comparison),
        "Inputs": _input_rows(found),
        "Results": _result_rows(comparison, found),
        "Notes": _note_rows(comparison, found),
        **charts,
        "About": about,
    }
    return workbook_bytes(sheets, {**WIDTHS, **dict.fromkeys(charts, CHART_WIDTHS)})
