"""Several scenarios' assessments and, when they are asked for, every study's answers."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import product

from plotly.graph_objects import Figure

from engine import jobs
from engine.caching import kept_property
from engine.errors import InputError
from engine.motion.record import Records
from engine.motion.suites import using_records
from engine.parallel import Progress
from engine.scenario import Scenario
from engine.scenario.edits import edited
from engine.workspace import Pin, Workspace
from ui.charts.base import MAIN_HEIGHT
from ui.comparing.answers import TITLES, Answer, answer, attributed, overlay
from ui.comparing.assessed import Assessed, assess
from ui.comparing.changes import Cell, change
from ui.comparing.differences import same_inputs, told_apart
from ui.comparing.retrofits import with_options
from ui.comparing.risk_chart import CostAndRisk
from ui.studies import STUDIES, question

LEGEND_LINE = 16
"""The pixels that a chart grows by for each scenario in its legend."""


@dataclass(frozen=True)
class Row:
    """One headline number across the scenarios."""

    study: str
    label: str
    cells: tuple[Cell, ...]


@dataclass(frozen=True)
class Comparison:
    pins: tuple[Pin, ...]
    baseline: int
    assessed: Assessed

    @property
    def names(self) -> list[str]:
        return [pin.name for pin in self.pins]

    @property
    def sentence(self) -> str:
        return self.assessed.sentence

    def cost_and_risk(self) -> CostAndRisk | None:
        """None where no scenario could be assessed."""
        return CostAndRisk.of(self.assessed)

    def answers_to(self, study: str) -> tuple[Answer, ...]:
        return tuple(jobs.each(lambda pin: answer(study, pin), self.pins))

    @kept_property
    def answers(self) -> dict[str, tuple[Answer, ...]]:
        """Reading this runs every study."""
        return {study: self.answers_to(study) for study in TITLES}

    def run_studies(self, progress: Progress) -> None:
        """So that ``answers`` is ready. A scenario's studies share their costly stages."""
        for done, (pin, study) in enumerate(product(self.pins, TITLES)):
            progress(done / (len(self.pins) * len(TITLES)))
            answer(study, pin)

    def rows(self, study: str) -> list[Row]:
        """The study's headline numbers, its leading one first."""
        answers, labels = self.answers[study], dict[str, str]()
        for found in (answers[self.baseline], *answers):
            for number in found.headlines:
                labels.setdefault(number.key, number.label)
        return [self._row(study, *item) for item in labels.items()] or [self._row(study, "", "")]

    def _row(self, study: str, key: str, label: str) -> Row:
        answers = self.answers[study]
        base = answers[self.baseline].headline(key)
        cells = (
            Cell(
                found.headline(key),
                None if place == self.baseline else change(found.headline(key), base),
                found.refusal,
            )
            for place, found in enumerate(answers)
        )
        return Row(study, label, tuple(cells))

    def leading_rows(self) -> list[Row]:
        """Each study's answer."""
        return [self.rows(study)[0] for study in STUDIES]

    def all_rows(self) -> list[Row]:
        return [row for study in self.answers for row in self.rows(study)]

    def chart(self, study: str) -> tuple[Figure | None, list[str]]:
        """The baseline's main chart with the others drawn over it, and what to say below it."""
        answers = self.answers_to(study)
        places = (self.baseline, *range(len(answers)))
        main = next((place for place in places if answers[place].summary), None)
        if main is None:
            return None, [answers[self.baseline].refusal]
        try:
            figure = question(study).chart(answers[main].result)
        except InputError as error:
            return None, [str(error)]
        if len(answers) == 1:
            return figure, []
        figure.layout.height = (figure.layout.height or MAIN_HEIGHT) + LEGEND_LINE * len(answers)
        whose = f"The chart is that of “{self.names[main]}”; the legend names those drawn over it."
        return figure, [whose, *overlay(figure, study, self.pins, skip=main)]

    def notes(self, study: str, kind: str) -> list[str]:
        """A study's ``warnings`` or ``assumptions``; one that not all share says whose it is."""
        return attributed(self.names, (getattr(a.summary, kind, ()) for a in self.answers[study]))

    def warnings(self) -> list[str]:
        notes = (note for study in self.answers for note in self.notes(study, "warnings"))
        return list(dict.fromkeys(notes))

    def refusals(self) -> list[str]:
        """Each reason for a missing answer, once."""
        by_scenario = zip(*self.answers.values(), strict=True)
        return attributed(self.names, ([a.refusal for a in own] for own in by_scenario))


def compare(pins: Sequence[Pin], baseline: int = 0) -> Comparison:
    return Comparison(tuple(pins), baseline, assess(pins, baseline))


def compare_retrofits(pin: Pin) -> Comparison:
    """The bridge as it stands against every retrofit that it can have."""
    return compare(with_options(pin))


def pinned(scenario: Scenario, uploads: Records) -> Pin:
    """The scenario with just the records that it runs on, named so that no others can stand in."""
    if scenario.motions.suite != "uploaded":
        return Pin(scenario)
    if not scenario.motions.uploaded:
        scenario = edited(scenario, using_records(uploads))
    digests = {entry.rpartition(" #")[2] for entry in scenario.motions.uploaded}
    return Pin(scenario, tuple(dict.fromkeys(r for r in uploads if r.digest in digests)))


def scenarios_of(work: Workspace) -> tuple[Pin, ...]:
    """The pins, and then the current scenario unless it is one of them."""
    others = [pin.scenario for pin in work.pins]
    current = pinned(work.scenario, work.uploads)
    if any(same_inputs(current.scenario, other) for other in others):
        return work.pins
    return (*work.pins, Pin(told_apart(current.scenario, others), current.uploads))
