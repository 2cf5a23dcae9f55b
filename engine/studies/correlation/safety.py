"""Safety under a suite: FORM on each group of motions, and the mean of their probabilities."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import log_ndtr, ndtr, ndtri_exp

from engine.caching import stage
from engine.reliability.form import form
from engine.reliability.model import Correlations
from engine.reliability.solution import solve
from engine.reliability.system import Modes, safety_index, system_beta
from engine.scenario.correlation import Scatter
from engine.studies.correlation.demands import Group
from engine.studies.correlation.limit_states import MODES, Strengths, pier_model

AGREEMENT = 0.05
"""How far FORM's probability may lie from the checked one, as a share of the smaller tail."""


@dataclass(frozen=True)
class Safety:
    beta: float
    """Of the series system."""
    modes: tuple[float, ...]
    """β of each of ``MODES``."""
    converged: bool

    @property
    def probability(self) -> float:
        return float(ndtr(-self.beta))

    @property
    def governing(self) -> str:
        return MODES[int(np.argmin(self.modes))]

    def mode(self, name: str) -> float:
        return self.modes[MODES.index(name)]


@dataclass(frozen=True)
class Effect:
    """The same pier and motions, with and without the correlations."""

    independent: Safety
    correlated: Safety

    @property
    def gain(self) -> float:
        """What the correlations add to the system's β."""
        return self.correlated.beta - self.independent.beta

    def mode_gain(self, name: str) -> float:
        return self.correlated.mode(name) - self.independent.mode(name)


@dataclass(frozen=True)
class Check:
    """The system's probability of failure, checked by sampling the true limit states."""

    probability: float
    """FORM's for each group of motions where the samples bear it out, otherwise the samples'."""
    interval: tuple[float, float]
    """The mean of the groups' 95% intervals, which is wider than need be."""

    def confirms(self, safety: Safety) -> bool:
        allowed = AGREEMENT * min(self.probability, 1 - self.probability)
        inside = self.interval[0] <= safety.probability <= self.interval[1]
        return inside or abs(safety.probability - self.probability) <= allowed

    @property
    def beta(self) -> float:
        """If every sample failed, the highest that the interval allows."""
        return safety_index(self.probability if self.probability < 1 else self.interval[0])


def _mixed(betas: ArrayLike, shares: Sequence[float]) -> float:
    """β of the mean probability, from whichever tail keeps its digits."""
    betas = np.asarray(betas, dtype=float)
    failing, surviving = (
        np.logaddexp.reduce(log_ndtr(side * betas) + np.log(shares)) for side in (-1, 1)
    )
    return float(-ndtri_exp(failing) if failing < surviving else ndtri_exp(surviving))


@stage(size=2048)
def safety(
    pier: Strengths, groups: tuple[Group, ...], scatter: Scatter, correlations: Correlations = ()
) -> Safety:
    points = [form(pier_model(pier, group, scatter, correlations)) for group in groups]
    systems, shares = [Modes.of(found) for found in points], [group.share for group in groups]
    return Safety(
        _mixed([system_beta(modes) for modes in systems], shares),
        tuple(_mixed(betas, shares) for betas in np.array([modes.betas for modes in systems]).T),
        all(point.converged for found in points for point in found),
    )


def effect(
    pier: Strengths, groups: tuple[Group, ...], scatter: Scatter, correlations: Correlations
) -> Effect:
    return Effect(safety(pier, groups, scatter), safety(pier, groups, scatter, correlations))


@stage(size=256)
def check(
    pier: Strengths,
    groups: tuple[Group, ...],
    scatter: Scatter,
    correlations: Correlations,
    seed: int,
) -> Check:
    found = [solve(pier_model(pier, group, scatter, correlations), seed) for group in groups]
    shares = [group.share for group in groups]
    # Where no sample fails, ``pf`` is a mere upper bound, which is no ground to overrule FORM.
    values = [(one.first_order_pf if one.is_bound else one.pf, *one.interval) for one in found]
    probability, low, high = np.average(values, axis=0, weights=shares).tolist()
    return Check(probability, (low, high))
