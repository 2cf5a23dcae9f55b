"""The final states counted over a suite of motions, beside one record's Poisson estimate."""

from dataclasses import dataclass

import numpy as np

from engine import jobs
from engine.arrays import FloatArray
from engine.caching import stage
from engine.dynamics.response import TRACED_BLOCKS, history, seconds_for
from engine.intervals import CONFIDENCE as CONFIDENCE, share_interval
from engine.motion.record import Record, Records
from engine.motion.suites import many_motions
from engine.parallel import thread_map
from engine.risk.damage import states_of
from engine.risk.passage_scatter import WEIGHTS
from engine.studies.equivalent import Equivalent
from engine.studies.retrofit.course import Course
from engine.studies.retrofit.dynamics import judging_model, responses
from engine.studies.retrofit.elements import ELEMENTS, Element, Limits
from engine.studies.retrofit.outcome import Outcome
from engine.studies.retrofit.result import RetrofitResult
from engine.studies.retrofit.shaking import strength


@dataclass(frozen=True, eq=False)
class Tally:
    """One element's final states, from undamaged to the worst, without interactions."""

    element: Element
    poisson: FloatArray
    counts: FloatArray

    @property
    def counted(self) -> FloatArray:
        return self.counts / self.counts.sum()

    @property
    def interval(self) -> tuple[FloatArray, FloatArray]:
        """Clopper and Pearson's, for each state."""
        return share_interval(self.counts, self.counts.sum(), CONFIDENCE)

    @property
    def gap(self) -> float:
        """The largest difference between the two, over the states."""
        return float(np.abs(self.poisson - self.counted).max())


@dataclass(frozen=True)
class Count:
    tallies: tuple[Tally, ...]
    motions: str
    warnings: tuple[str, ...]


@stage(size=48)
def _peaks(model: Equivalent, records: Records, target: float) -> list[dict[str, float]]:
    """Each response's peak under each record, all brought to the same spectral strength."""

    def run_record(record: Record) -> dict[str, float]:
        found = responses(model, history(model.system, record, target / strength(record)))
        return {name: float(np.abs(values).max()) for name, values in found.items()}

    jobs.expect(lambda: seconds_for(model.system, records, TRACED_BLOCKS))
    return thread_map(run_record, records)


def _counts(limits: Limits, peaks: list[float]) -> FloatArray:
    """Where the levels scatter, each motion is shared among the states."""
    passed = np.array(peaks)[:, np.newaxis, np.newaxis] >= (limits.spread or (limits.levels,))
    weights = WEIGHTS if limits.spread else np.ones(1)
    reaching = weights @ passed.sum(axis=0)
    return np.abs(np.diff(reaching, prepend=len(peaks), append=0.0))


def count(result: RetrofitResult, outcome: Outcome, course: Course) -> Count:
    """The joint is left out, since no response of its own can be counted."""
    suite = many_motions(result.scenario, result.uploads)
    tallies = []
    for element in ELEMENTS:
        if (part := course.elements.get(element)) and (limits := part.limits):
            model = judging_model(result.scenario, outcome.option, course.drive.direction, element)
            peaks = _peaks(model, suite.records, course.drive.strength)
            counts = _counts(limits, [peak[limits.response] for peak in peaks])
            tallies.append(Tally(element, states_of(part.passage[-1]), counts))
    return Count(tuple(tallies), suite.label, suite.warnings)
