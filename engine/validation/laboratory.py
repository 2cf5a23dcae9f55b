"""The code's section model against laboratory tests on columns."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from engine import published
from engine.errors import InputError
from engine.formats.column_tests import ColumnTest
from engine.structure.bridge import Bridge, capacity
from engine.structure.capacity import FailureMode
from engine.units import KN
from engine.validation.comparison import RECALCULATED, Comparison
from engine.validation.cyclic_tests import Pair


@dataclass(frozen=True)
class Prediction:
    test: ColumnTest
    moment: float
    failure_mode: FailureMode

    @property
    def ratio(self) -> float:
        """Measured over predicted moment."""
        return self.test.measured_moment / self.moment


@dataclass(frozen=True)
class Laboratory:
    predictions: tuple[Prediction, ...]
    problems: tuple[str, ...]

    @property
    def flexural_ratios(self) -> list[float]:
        return [each.ratio for each in self.predictions if each.test.failure == "flexure"]

    @property
    def pairs(self) -> list[Pair]:
        """Moments in kN·m."""
        return [Pair(e.test, e.test.measured_moment / KN, e.moment / KN) for e in self.predictions]

    def comparisons(self) -> tuple[Comparison, ...]:
        """Needs two flexural failures. The tests may be any, so no agreement is claimed."""
        ratios, reference = (
            self.flexural_ratios,
            published.table("reference_values")["column_tests"],
        )
        if len(ratios) < 2:
            return ()
        mean = float(np.mean(ratios))
        source = f"{RECALCULATED}, on {reference['count']} tests of the PEER database"
        note = f"Ours is on the {len(ratios)} flexural failures of your file."
        cov = float(np.std(ratios, ddof=1)) / mean
        return (
            Comparison(
                "Measured over predicted moment, mean", reference["mean"], mean, source, None, note
            ),
            Comparison("Its coefficient of variation", reference["cov"], cov, source, None, note),
        )


def predict(tests: Sequence[ColumnTest]) -> Laboratory:
    """Each column by the code's model for Type II motion, at its measured material strengths."""
    predictions, problems = [], []
    for test in tests:
        try:
            column = capacity(Bridge(test.pier), "longitudinal")
        except InputError as error:
            problems.append(f"{test.name}: {error}")
        else:
            predictions.append(
                Prediction(test, column.flexure.ultimate.moment, column.failure_mode)
            )
    return Laboratory(tuple(predictions), tuple(problems))
