"""Every option in the same earthquake, and the decision over the life."""

from dataclasses import dataclass, replace
from typing import Any

from engine import jobs
from engine.errors import InputError
from engine.motion.record import Records
from engine.parallel import Progress
from engine.scenario import Scenario
from engine.scenario.edits import edited
from engine.scenario.retrofit import OPTIONS, Option
from engine.studies.retrofit.cautions import cautions, no_assessment
from engine.studies.retrofit.outcome import Outcome, outcome_of
from engine.studies.retrofit.shaking import Shaking, shaking_of
from engine.studies.retrofit.value import Decision, decide
from engine.units import GAL


def _whole(amount: float) -> int:
    """Rounded as it is shown, where anything under 1 reads alike."""
    return round(amount) if amount >= 1 else 0


@dataclass(frozen=True, eq=False)
class RetrofitResult:
    scenario: Scenario
    uploads: Records
    shaking: Shaking
    outcomes: tuple[Outcome, ...]

    def of(self, option: Option) -> Outcome:
        return self.outcomes[OPTIONS.index(option)]

    @property
    def ranked(self) -> list[Outcome]:
        """By whole per cents of severe damage, then whole days of closure, then cost."""
        return sorted(
            self.outcomes,
            key=lambda o: (not o.buildable, _whole(100 * o.severe), _whole(o.days_closed), o.cost),
        )

    @property
    def safest(self) -> Outcome:
        """In this earthquake alone. It is no advice: ``decide`` gives that."""
        return self.ranked[0]

    @property
    def in_place(self) -> Outcome:
        return self.of(self.scenario.retrofit.applied)

    @property
    def pair(self) -> tuple[Outcome, Outcome]:
        """The two bridges that are shown side by side."""
        settings = self.scenario.retrofit
        left = self.of(settings.left)
        if settings.right != "auto":
            return left, self.of(settings.right)
        candidates = (self.in_place, *self.ranked)
        return left, next(o for o in candidates if o is not left and o.option != "none")

    @property
    def warnings(self) -> tuple[str, ...]:
        named = dict.fromkeys((self.in_place, *self.pair, self.safest))
        return (*self.shaking.warnings, *cautions(self.scenario, tuple(named)))

    def decide(self, progress: Progress | None = None) -> Decision:
        """Takes a second or two, so the headlines do not wait for it."""
        return decide(self.scenario, self.uploads, self.outcomes, progress)

    def to_json(self) -> dict[str, Any]:
        best, advice, values, notes = None, None, [], []
        try:
            decision = self.decide()
            best, notes = decision.ranked[0].outcome.option, list(decision.warnings)
            advice = decision.recommendation and decision.recommendation.to_json()
            values = [value.to_json() for value in decision.values]
        except InputError as error:
            notes = [no_assessment(error) if self.scenario.retrofit.is_assessed else str(error)]
        return {
            "safest": self.safest.option,
            "best_value": best,
            "recommendation": advice,
            "basis": self.scenario.retrofit.basis,
            "seat_length_m": self.scenario.bearing.seat_length_m,
            "motions": [
                {
                    "direction": drive.direction,
                    "record": drive.record.name,
                    "scale": drive.scale,
                    "pga_gal": drive.pga / GAL,
                    "start_s": drive.start,
                    "end_s": drive.end,
                }
                for drive in self.shaking.drives
            ],
            "options": [outcome.to_json() for outcome in self.outcomes],
            "directions": [row for outcome in self.outcomes for row in outcome.directions_json()],
            "lifetime": values,
            "warnings": list(dict.fromkeys([*self.warnings, *notes])),
        }


def run(scenario: Scenario, uploads: Records = ()) -> RetrofitResult:
    """A bridge that the assessment refuses gets the paper's chain alone, with a warning."""
    shaking = shaking_of(scenario, uploads)
    try:
        outcomes = tuple(jobs.each(lambda option: outcome_of(scenario, option, shaking), OPTIONS))
    except InputError as error:
        if not scenario.retrofit.is_assessed:
            raise
        alone = run(edited(scenario, {"retrofit.basis": "paper"}), uploads)
        notes = (no_assessment(error), *alone.shaking.warnings)
        return replace(alone, shaking=replace(alone.shaking, warnings=notes))
    return RetrofitResult(scenario, uploads, shaking, outcomes)
