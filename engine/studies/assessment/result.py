"""The whole assessment. The other options are simulated only when they are asked for."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from engine import jobs
from engine.arrays import FloatArray
from engine.caching import kept_property
from engine.intervals import CONFIDENCE, share_interval
from engine.motion.record import Record, Records
from engine.motion.suites import Suite, suite_of
from engine.risk.damage import exceedance_of
from engine.risk.fragility import MEASURE_UNITS
from engine.scenario import Scenario
from engine.scenario.pier import DIRECTIONS
from engine.scenario.retrofit import OPTIONS
from engine.studies.assessment.advice import Recommendation, recommend
from engine.studies.assessment.cautions import assumptions_of, warnings_of
from engine.studies.assessment.choices import Choice, safety
from engine.studies.assessment.ladders import as_recorded
from engine.studies.assessment.other_hazard import other_hazard
from engine.studies.assessment.risk import Risk
from engine.studies.assessment.turning import TurningPoint, turning_point
from engine.units import GAL


@dataclass(frozen=True, eq=False)
class Recorded:
    """What one record does at its own strength, over the bridge's scatter."""

    record: Record
    states: FloatArray
    samples: int

    @property
    def exceedance(self) -> FloatArray:
        return exceedance_of(self.states)

    @property
    def intervals(self) -> FloatArray:
        return self._intervals(self.exceedance)

    def _intervals(self, shares: FloatArray) -> FloatArray:
        counts = np.rint(shares * self.samples).astype(int)
        return np.transpose(share_interval(counts, self.samples))

    def to_json(self) -> dict[str, Any]:
        return {
            "name": self.record.name,
            "pga_gal": self.record.pga / GAL,
            "state_probabilities": self.states.tolist(),
            "state_intervals": self._intervals(self.states).tolist(),
        }


@dataclass(frozen=True, eq=False)
class AssessmentResult:
    scenario: Scenario
    suite: Suite
    risk: Risk
    """Of the bridge as it stands, with any retrofit that is in place."""

    @kept_property
    def choices(self) -> tuple[Choice, ...]:
        """In the order of ``OPTIONS``."""
        risks = jobs.each(lambda one: Risk.of(self.scenario, one, self.suite.records), OPTIONS)
        return tuple(Choice.of(risk, self.risk) for risk in risks)

    @kept_property
    def recommendation(self) -> Recommendation:
        return recommend(self.choices)

    @kept_property
    def turning_point(self) -> TurningPoint | None:
        return None if self.risk.has_few_records else turning_point(self.choices)

    @property
    def recorded(self) -> tuple[Recorded, ...]:
        """Empty for a synthetic suite, whose motions have no strength of their own."""
        if self.scenario.motions.suite != "uploaded":
            return ()
        records = self.suite.records
        shares, samples = as_recorded(self.risk.structures, records, self.scenario.seed)
        return tuple(Recorded(*each, samples) for each in zip(records, shares, strict=True))

    @property
    def warnings(self) -> tuple[str, ...]:
        return tuple(warnings_of(self.risk, self.suite))

    @property
    def assumptions(self) -> tuple[str, ...]:
        return tuple(assumptions_of(self.risk, self.suite))

    def standing_json(self) -> dict[str, Any]:
        """The part that needs no other option."""
        measure = self.scenario.fragility.measure
        return {
            "motions": self.suite.label,
            "measure": measure,
            "unit": MEASURE_UNITS[measure],
            "currency": self.scenario.lifetime.loss.currency,
            "confidence": CONFIDENCE,
            "curves": self.risk.curves_json(),
            "life": self.risk.life_json(),
            "warnings": list(self.warnings),
        }

    def to_json(self) -> dict[str, Any]:
        target, hazard, other = self.scenario.assessment, self.risk.hazard, other_hazard(self.risk)
        return {
            "site": hazard.name,
            "hazard": {
                "source": self.scenario.lifetime.hazard.source,
                "measure": hazard.measure,
                "unit": hazard.unit,
                "component": "stronger horizontal",
                "ground": "surface",
            },
            "other_hazard": other and other.to_json(),
            "in_place": self.risk.option,
            **self.standing_json(),
            "levels": [level.to_json() for level in self.risk.levels],
            "pier": {way: self.risk.of_pier(way).life.to_json() for way in DIRECTIONS},
            "closed_by": self.risk.closed_by,
            "target": {
                "collapse_probability": target.tolerable_collapse_percent / 100,
                "years": target.tolerable_years,
            },
            "options": [choice.to_json() for choice in self.choices],
            "verdict": safety(self.risk),
            "recommendation": self.recommendation.to_json(),
            "turning_point": self.turning_point and self.turning_point.to_json(),
            "records": [each.to_json() for each in self.recorded],
            "assumptions": list(self.assumptions),
        }


def run(scenario: Scenario, uploads: Records = ()) -> AssessmentResult:
    suite = suite_of(scenario, uploads)
    return AssessmentResult(
        scenario, suite, Risk.of(scenario, scenario.retrofit.applied, suite.records)
    )
