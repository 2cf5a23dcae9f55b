"""The assessment as tables of text. A range in brackets is the 95% sampling interval."""

import math
from collections.abc import Iterable, Sequence

from engine.arrays import FloatArray
from engine.risk.damage import RANKS
from engine.risk.fragility import MEASURE_NAMES, MEASURE_UNITS
from engine.studies.assessment import AssessmentResult
from engine.studies.assessment.choices import Choice, is_tolerable, tolerable_chances
from engine.studies.assessment.jackknife import interval
from engine.studies.assessment.risk import Chances, Risk
from engine.units import GAL
from ui import text

Row = dict[str, str]
Ends = FloatArray | Sequence[float]

NO_RANGE = "range unknown"
OUTCOMES = ("Any damage", "Restricted or worse", "Closed or worse", "Collapsed")
"""What each rank or a worse one means."""


def chance_range(ends: Ends) -> str:
    if tuple(ends) == (0, 1):
        return NO_RANGE
    return " to ".join(text.percent(float(end)) for end in ends)


def number_range(ends: Ends, digits: int = 2) -> str:
    if not math.isfinite(ends[1]):
        return NO_RANGE
    return " to ".join(text.number(float(end), digits) for end in ends)


def days_closed(risk: Risk) -> str:
    days = float(risk.days_closed[0])
    return "under 0.01" if days < 0.01 else text.number(days, 2)


def _outcomes(chances: Iterable[float], intervals: Iterable[Ends]) -> Row:
    cells = zip(OUTCOMES, chances, intervals, strict=True)
    return {name: f"{text.percent(p)} ({chance_range(ends)})" for name, p, ends in cells}


def _chances(chances: Chances) -> Row:
    return _outcomes(chances.exceedance.tolist(), chances.intervals)


def _levels(result: AssessmentResult) -> list[Row]:
    rows = [
        {"Shaking": f"{level.return_period:,}-year, {result.risk.hazard.in_words(level.intensity)}"}
        | _chances(level.chances)
        for level in result.risk.levels
    ]
    life = f"The worst in {text.counted(result.scenario.lifetime.years, 'year')}"
    return [*rows, {"Shaking": life} | _chances(result.risk.life)]


def _curves(result: AssessmentResult) -> list[Row]:
    measure = result.scenario.fragility.measure
    median = f"Median {MEASURE_NAMES[measure]} ({MEASURE_UNITS[measure]})"
    return [
        {
            "Damage": rank.capitalize(),
            median: f"{text.number(row['median'])} ({number_range(row['median_interval'], 3)})",
            "Dispersion": f"{row['dispersion']:.2f}"
            + (f" ({number_range(ends)})" if (ends := row["dispersion_interval"]) else ""),
        }
        for rank, row in zip(RANKS, result.risk.curves_json(), strict=True)
    ]


def option_row(choice: Choice, standing: bool) -> Row:
    risk, scenario = choice.risk, choice.risk.scenario
    collapse = chance_range(tolerable_chances(risk).intervals[-1])
    worth, weakest = "–", max(risk.closed_by, key=risk.closed_by.__getitem__)
    if (ratio := choice.benefit_cost_ratio) is not None:
        low, high = interval(choice.loss_avoided) / choice.cost
        worth = (
            f"{ratio:z.2f} ({f'{low:z.2f} to {high:z.2f}' if math.isfinite(high) else NO_RANGE})"
        )
    return {
        "Option": risk.label + " (in place)" * (standing and choice.option != "none"),
        f"Cost ({scenario.lifetime.loss.currency})": text.number(choice.cost),
        f"Collapse in {text.counted(scenario.assessment.tolerable_years, 'year')}": (
            f"{text.percent(choice.collapse)} ({collapse})"
        ),
        "Tolerable": "unknown" if risk.has_few_records else "yes" if is_tolerable(risk) else "no",
        f"Days closed in {text.counted(scenario.lifetime.years, 'year')}": days_closed(risk),
        "Benefit over cost": worth,
        "Weakest part": f"{weakest.capitalize()}, {risk.closed_by[weakest]:.0%}",
    }


def _records(result: AssessmentResult) -> list[Row]:
    return [
        {"Record": each.record.name, "PGA": f"{text.number(each.record.pga / GAL)} gal"}
        | _outcomes(each.exceedance.tolist(), each.intervals)
        for each in result.recorded
    ]


def tables(result: AssessmentResult) -> dict[str, list[Row]]:
    """By title. Options that cannot be built on this bridge are left out."""
    buildable = [choice for choice in result.choices if choice.buildable]
    found = {
        "Chances of damage, with 95% sampling intervals": _levels(result),
        "Options, with the part that most often closes the road first": [
            option_row(each, each.option == result.risk.option) for each in buildable
        ],
        "Fragility curves": _curves(result),
        "Under each record as it was recorded": _records(result),
    }
    return {title: rows for title, rows in found.items() if rows}
