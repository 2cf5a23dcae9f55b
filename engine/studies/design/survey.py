"""β over every allowed amount of steel: the map that the search starts from.

β is not monotonic in the longitudinal steel, which lessens the sway but raises the shear, and a
falling spectrum can make a second, weaker design safe. A local search alone could miss either.
"""

from dataclasses import dataclass

import numpy as np
from scipy.interpolate import PchipInterpolator
from scipy.special import log_ndtr, ndtri_exp

from engine.arrays import FloatArray
from engine.caching import kept_property, stage
from engine.studies.design.problem import Correction, Goal, Problem

ANALYSED = (13, 5)
"""Amounts of bars, and of hoops."""
INTERPOLATED = (73, 61)
MOST_STARTS = 3
RIVAL_COST = 1.15
RIVAL_BETA = 0.25
"""Another valley this near the best one, or another peak this near the highest, is searched too."""


@dataclass(frozen=True, eq=False)
class Survey:
    """Values on a grid of bars × hoops. A frame's top steel is held at ``top``."""

    top: float | None
    """A coordinate of the box; None where the top has the base's steel."""
    framed: bool
    mode_betas: FloatArray
    overlap: FloatArray
    """What the modes' correlation adds to the system's β."""
    cracking_margin: FloatArray
    log_objective: FloatArray
    code_margins: FloatArray | None = None
    """Where the code check is required."""

    def betas(self, correction: Correction) -> FloatArray:
        modes, overlap = self._finer_betas
        return _if_independent(modes + correction.modes) + overlap + correction.system

    @kept_property
    def _finer_betas(self) -> tuple[FloatArray, FloatArray]:
        return _finer(self.mode_betas), _finer(self.overlap)

    @kept_property
    def allowed(self) -> FloatArray:
        """Not negative where the sections are stronger than their cracking moments."""
        return _finer(self.cracking_margin)

    @kept_property
    def by_code(self) -> FloatArray | None:
        """Not negative where the code check passes."""
        return None if self.code_margins is None else _finer(self.code_margins).min(axis=-1)

    @property
    def _permitted(self) -> FloatArray:
        return self.allowed if (code := self.by_code) is None else np.minimum(self.allowed, code)

    @property
    def costs(self) -> FloatArray:
        return np.exp(_finer(self.log_objective))

    def cheapest(self, target: float, correction: Correction) -> list[FloatArray]:
        """The floor of each valley of the objective in which the target is met, the best first."""
        meets = (self.betas(correction) >= target) & (self._permitted >= 0)
        costs = np.where(meets, _finer(self.log_objective), np.inf)
        return self._dips(costs, np.log(RIVAL_COST))

    def safest(self, correction: Correction) -> list[FloatArray]:
        """The peaks of β, the highest first."""
        permitted = self._permitted
        allowed = permitted >= min(permitted.max(), 0)
        return self._dips(np.where(allowed, -self.betas(correction), np.inf), RIVAL_BETA)

    def _dips(self, values: FloatArray, margin: float) -> list[FloatArray]:
        profile, hoops = values.min(axis=1), values.argmin(axis=1)
        bar_axis, hoop_axis = axes()
        reach = len(profile) // ANALYSED[0] + 1
        points = []
        for i in np.argsort(profile, kind="stable"):
            if not profile[i] < profile.min() + margin:
                break
            nearby = slice(max(i - reach, 0), i + reach + 1)
            if i == nearby.start + profile[nearby].argmin():
                points.append(_point(self.framed, bar_axis[i], hoop_axis[hoops[i]], self.top))
        return points[:MOST_STARTS]


def axes(shape: tuple[int, int] = INTERPOLATED) -> tuple[FloatArray, FloatArray]:
    return np.linspace(0, 1, shape[0]), np.linspace(0, 1, shape[1])


def _point(framed: bool, bars: float, hoops: float, top: float | None) -> FloatArray:
    return np.array([bars, hoops, bars if top is None else top] if framed else [bars, hoops])


def _finer(values: FloatArray) -> FloatArray:
    for axis, (coarse, fine) in enumerate(zip(axes(ANALYSED), axes(), strict=True)):
        values = PchipInterpolator(coarse, values, axis=axis)(fine)
    return values


def _if_independent(mode_betas: FloatArray) -> FloatArray:
    return np.asarray(ndtri_exp(log_ndtr(mode_betas).sum(axis=-1)))


@stage(size=24)
def survey(problem: Problem, goal: Goal, top: float | None = None) -> Survey:
    """Each mode's β is interpolated alone, since the system's has creases where they cross."""
    bar_axis, hoop_axis = axes(ANALYSED)
    trials = [problem.at(_point(problem.framed, b, h, top)) for b in bar_axis for h in hoop_axis]
    # A held top is rounded from an optimum's, perhaps to just under its cracking moment.
    ends = slice(None if top is None else 1)
    mode_betas = np.array([trial.modes.betas for trial in trials]).reshape(*ANALYSED, -1)
    system, margins, objective = np.array(
        [
            (
                trial.beta(Correction()),
                trial.cracking_margins[ends].min(),
                np.log(goal.value(trial)),
            )
            for trial in trials
        ]
    ).T.reshape(3, *ANALYSED)
    overlap = system - _if_independent(mode_betas)
    code = None
    if problem.by_code:
        code = np.array([trial.code_margins for trial in trials]).reshape(*ANALYSED, -1)
    return Survey(top, problem.framed, mode_betas, overlap, margins, objective, code)
