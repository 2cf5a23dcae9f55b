"""The assessment of several scenarios: the table's rows, and what can be said of them."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from engine import jobs
from engine.arrays import FloatArray
from engine.caching import kept_property
from engine.errors import InputError
from engine.scenario.retrofit import OPTION_LABELS
from engine.studies.assessment import AssessmentResult
from engine.studies.assessment.advice import money
from engine.studies.assessment.risk import Risk
from engine.wording import listed
from engine.workspace import Pin
from ui import text
from ui.comparing import retrofits
from ui.comparing.answers import Answer, answer, attributed
from ui.comparing.changes import Cell, change, same_quantity
from ui.comparing.sampled import CLOSED, COLLAPSE, amount_spread, chance_spread
from ui.question import Headline
from ui.studies.assessment import verdict
from ui.studies.assessment.tables import chance_range, days_closed, number_range

COLUMNS = {
    "cost": "Retrofit cost",
    "collapse": "Collapse",
    "closed": "Closure or worse",
    "days_closed": "Days closed",
    "loss": "Expected loss",
}
"""By key, each heading without its span of years or its currency."""
NO_ANSWER = "No answer"
MOST_NAMED = 2
MOST_VERDICTS = 3
"""A sentence that lists more is slower to read than the table."""
LEGEND = (
    "A range is the 95% sampling interval. The expected loss is that of repairs and closures, in "
    "today's money."
)


@dataclass(frozen=True, eq=False)
class Line:
    """One scenario's row of the table."""

    pin: Pin
    label: str
    """Its name; for a retrofit of the baseline, without the bridge's."""
    risk: Risk | None
    cells: dict[str, Cell]
    """By the keys of ``COLUMNS``."""

    @property
    def verdict(self) -> str:
        return verdict.answer(self.risk) if self.risk else NO_ANSWER

    @property
    def retrofit(self) -> str:
        return OPTION_LABELS[self.pin.scenario.retrofit.applied]

    def number(self, key: str) -> Headline:
        """Of a scenario that was assessed; its loss may still be missing."""
        if (found := self.cells[key].number) is None:
            raise InputError(self.cells[key].refusal)
        return found


@dataclass(frozen=True)
class Assessed:
    lines: tuple[Line, ...]
    baseline: int
    answers: tuple[Answer, ...]

    @property
    def headings(self) -> dict[str, str]:
        """With the span and the currency, where every scenario has the same."""
        found = {}
        for key, plain in COLUMNS.items():
            labels = {number.label for line in self.lines if (number := line.cells[key].number)}
            found[key] = labels.pop() if len(labels) == 1 else plain
        return found

    @kept_property
    def _advised(self) -> AssessmentResult | str | None:
        """The baseline's result if all its options are here, or why it gives no advice."""
        result: AssessmentResult | None = self.answers[self.baseline].result
        scenarios = [line.pin.scenario for line in self.lines]
        if not result or not retrofits.all_among(result.scenario, scenarios):
            return None
        try:
            _ = result.recommendation
        except InputError as error:
            return str(error)
        return result

    @kept_property
    def action(self) -> verdict.Action | None:
        """The Overview's for the baseline, where every retrofit that it can have is compared."""
        return (
            verdict.action(result)
            if isinstance(result := self._advised, AssessmentResult)
            else None
        )

    @kept_property
    def recommended(self) -> Line | None:
        """The line that ``action`` leads to. Too few motions recommend none."""
        if not isinstance(result := self._advised, AssessmentResult) or result.risk.has_few_records:
            return None
        option = result.recommendation.choice.option
        return next(
            line
            for line in (self.lines[self.baseline], *self.lines)
            if line.pin.scenario.retrofit.applied == option
            and retrofits.same_bridge(line.pin.scenario, result.scenario)
        )

    @property
    def sentence(self) -> str:
        base = self.lines[self.baseline]
        if self.action:
            return f"“{base.pin.name}”: {base.verdict}. {self.action.words}. {self.action.why}"
        if len(self.lines) == 1 and base.risk:
            return f"“{base.pin.name}”: {verdict.sentence(base.risk)}"
        safest = _safest(self.lines)
        if safest and len({line.verdict for line in self.lines}) > MOST_VERDICTS:
            return f"The verdicts differ. {safest}"
        return f"{_verdicts(self.lines)} {safest}".strip()

    @property
    def legend(self) -> str:
        """How to read the table."""
        if len(self.lines) == 1:
            return LEGEND
        return (
            f"{LEGEND} Better and worse are against the baseline; a difference that sampling "
            "could have made is a tie."
        )

    def rows(self) -> list[dict[str, str]]:
        """The table as plain text, by heading."""
        headings = self.headings
        return [
            {"Scenario": line.label, "Verdict": line.verdict}
            | {heading: _plain(line.cells[key], heading) for key, heading in headings.items()}
            for line in self.lines
        ]

    def values(self) -> list[list[str | float | None]]:
        """A header, then a row for each number, unrounded. A chance is a probability."""
        rows: list[list[str | float | None]] = [
            ["Scenario", "Verdict", "Number", "Value", "Low", "High", "Against the baseline"]
        ]
        for line in self.lines:
            for cell in line.cells.values():
                if number := cell.number:
                    ends = number.spread.ends if number.spread and number.spread.is_known else ()
                    low, high = ends or (None, None)
                    judged = cell.change.judgement if cell.change else ""
                    rows.append(
                        [line.pin.name, line.verdict, number.label, number.value, low, high, judged]
                    )
        return rows

    def warnings(self) -> list[str]:
        return self._attributed([a.summary.warnings if a.summary else () for a in self.answers])

    def refusals(self) -> list[str]:
        """Each reason for a missing number or for missing advice, once."""
        reasons = [[cell.refusal for cell in line.cells.values()] for line in self.lines]
        if isinstance(self._advised, str):
            reasons[self.baseline].append(self._advised)
        return self._attributed(reasons)

    def _attributed(self, notes: Sequence[Sequence[str]]) -> list[str]:
        return attributed([line.label for line in self.lines], notes)


def assess(pins: Sequence[Pin], baseline: int = 0) -> Assessed:
    answers = jobs.each(lambda pin: answer("assessment", pin), pins)
    cells = [_cells(found, pins) for found in answers]
    lines = []
    for place, (pin, found) in enumerate(zip(pins, answers, strict=True)):
        own = cells[place] if place == baseline else _against(cells[place], cells[baseline])
        label = retrofits.short_name(pin.scenario, pins[baseline].scenario)
        lines.append(Line(pin, label, found.result and found.result.risk, own))
    return Assessed(tuple(lines), baseline, tuple(answers))


def _against(cells: dict[str, Cell], baseline: dict[str, Cell]) -> dict[str, Cell]:
    """The cost is no verdict, so it is left unmarked."""
    return cells | {
        key: replace(cell, change=change(cell.number, baseline[key].number))
        for key, cell in cells.items()
        if key != "cost"
    }


def _cells(found: Answer, pins: Sequence[Pin]) -> dict[str, Cell]:
    if not found.result:
        return dict.fromkeys(COLUMNS, Cell(None, None, found.refusal))
    risk: Risk = found.result.risk
    scenario, prices = risk.scenario, risk.scenario.lifetime.loss
    life = f"in {text.counted(scenario.lifetime.years, 'year')}"
    cost = retrofits.cost(scenario, [pin.scenario for pin in pins])
    price = money(cost, scenario).removesuffix(prices.currency).strip()
    numbers = [
        Headline("cost", f"{COLUMNS['cost']} ({prices.currency})", cost, price),
        _chance("collapse", risk, COLLAPSE),
        _chance("closed", risk, CLOSED),
        replace(_amount("days_closed", life, risk, risk.days_closed), text=days_closed(risk)),
    ]
    cells = {number.key: Cell(number, None, "") for number in numbers}
    rates = {pin.scenario.lifetime.loss.discount_rate for pin in pins}
    discounted = f", discounted at {100 * prices.discount_rate:g}%" * (len(rates) > 1)
    try:
        loss = _amount("loss", f"{life}{discounted} ({prices.currency})", risk, risk.present_loss)
    except InputError as error:
        return cells | {"loss": Cell(None, None, str(error))}
    return cells | {"loss": Cell(loss, None, "")}


def _chance(key: str, risk: Risk, rank: int) -> Headline:
    """Over the span of the tolerable chance, as in the verdict."""
    years = risk.scenario.assessment.tolerable_years
    chance, spread = float(risk.within(years).exceedance[rank]), chance_spread(risk, rank, years)
    label = f"{COLUMNS[key]} in {verdict.span(risk.scenario)}"
    shown, detail = text.percent(chance), chance_range(spread.ends)
    return Headline(key, label, chance, shown, detail=detail, better="lower", spread=spread)


def _amount(key: str, basis: str, risk: Risk, replicated: FloatArray) -> Headline:
    mean, spread = float(replicated[0]), amount_spread(risk, replicated)
    label, shown, detail = (
        f"{COLUMNS[key]} {basis}",
        text.number(mean, 2),
        number_range(spread.ends),
    )
    return Headline(key, label, mean, shown, detail=detail, better="lower", spread=spread)


def _plain(cell: Cell, heading: str) -> str:
    if not (number := cell.number):
        return NO_ANSWER
    own = number.label.removeprefix(heading)
    return f"{number.text}{f' ({number.detail})' * bool(number.detail)}{own}"


def _named(lines: Sequence[Line]) -> str:
    return listed(
        [f"“{line.label}”" for line in lines], MOST_NAMED + (len(lines) == MOST_NAMED + 1)
    )


def _verdicts(lines: Sequence[Line]) -> str:
    alike: dict[str, list[Line]] = {}
    for line in lines:
        alike.setdefault(line.verdict, []).append(line)
    if len(alike) == 1 < len(lines):
        everyone = "Both" if len(lines) == 2 else f"All {len(lines)}"
        return f"{everyone} scenarios: {lines[0].verdict}."
    return " ".join(f"{_named(those)}: {words}." for words, those in alike.items())


def _safest(everyone: Sequence[Line]) -> str:
    """Which has the lowest chance of collapse, of those that have a verdict."""
    lines = [line for line in everyone if line.risk and not line.risk.has_few_records]
    if len(lines) < 2:
        return ""
    best, *others = sorted(lines, key=lambda line: line.number("collapse").value or 0)
    least = best.number("collapse")
    if not all(same_quantity(line.number("collapse"), least) for line in others):
        return "Their chances of collapse cover different spans of years, so they are not ranked."
    chance = f"chance of {least.label.lower()}"
    moves = [change(line.number("collapse"), least) for line in others]
    tied = [line for line, moved in zip(others, moves, strict=True) if moved and moved.is_level]
    if len(tied) == len(others) and len(lines) == len(everyone):
        figures = " to ".join(dict.fromkeys([least.text, others[-1].number("collapse").text]))
        return f"They tie on the {chance}, at {figures}."
    among = "Of those with a verdict, " * (len(lines) < len(everyone))
    if tied:
        figures = " to ".join(dict.fromkeys([least.text, tied[-1].number("collapse").text]))
        return f"{among}{_named([best, *tied])} tie for the lowest {chance}, at {figures}."
    if len(others) > 1:
        return f"{among}“{best.label}” has the lowest {chance}, {least.text}."
    return (
        f"{among}“{best.label}” has the lower {chance}, {least.text} against "
        f"{others[0].number('collapse').text}{_extra_cost(best, others[0])}."
    )


def _extra_cost(line: Line, rival: Line) -> str:
    """Only between retrofits of one bridge is a difference in cost the price of the safety."""
    scenario = line.pin.scenario
    extra = (line.number("cost").value or 0) - (rival.number("cost").value or 0)
    if not extra or not retrofits.same_bridge(scenario, rival.pin.scenario):
        return ""
    return f", and costs {money(abs(extra), scenario)} {'more' if extra > 0 else 'less'}"
