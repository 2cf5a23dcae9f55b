"""The assessment's pier on its failing spring, graded by eq 2 and 3."""

from dataclasses import dataclass, field
from typing import Self

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import ndtr, ndtri

from engine.arrays import FloatArray, IntArray
from engine.dynamics.failing import new_memory, shake_again
from engine.motion.batches import Assigned
from engine.motion.record import Records
from engine.risk.damage_indices import MODES, Mode, Resistance, state_of_index
from engine.scenario import Scenario
from engine.scenario.retrofit import Option
from engine.structure.expected import DISPERSIONS, MEDIAN, STRENGTH_LEFT, Scatter, factors_of
from engine.studies.assessment.damage import VARIABLES, Structure
from engine.studies.assessment.ladders import WIDEST_DEVIATE
from engine.studies.lifetime.sampling import stratified
from engine.studies.lifetime.shaking import strength_ratio_of

SHEAR_CLASSES, SWAY_CLASSES = 6, 3
CLASSES = SHEAR_CLASSES * SWAY_CLASSES
"""Of equally likely piers, which each get a chain."""


@dataclass(frozen=True)
class MechanicalPier:
    """It is shaken and graded through the same calls as ``PierModel``.

    Each pier is one draw from the assessment's scatter. A row of ``springs`` holds that draw, and
    then the spring's memory.
    """

    structure: Structure
    strength_ratio: float = field(compare=False)
    """The λ of eq 5, which these indices do not read."""

    @classmethod
    def of(cls, scenario: Scenario, option: Option | None = None) -> Self:
        option = option or scenario.retrofit.applied
        structure = Structure.of(scenario, option, scenario.lifetime.direction)
        return cls(structure, strength_ratio_of(scenario, option))

    def resistance(self, factors: Scatter = MEDIAN) -> Resistance:
        pier, shear = self.structure.pier, np.asarray(factors.shear)
        backbone = pier.backbone(factors)
        strength = backbone.spring.peak_force
        yields = backbone.limits[..., 0] - backbone.sway_beside
        return Resistance(
            strength=strength,
            yield_sway=yields,
            buckling_sway=backbone.buckling_sway,
            concrete_shear=pier.concrete_shear * shear,
            decay_sway=pier.shear_decay * yields * factors.sway,
            strut_shear=(pier.lasting_shear - pier.hoop_shear) * shear,
            hoop_shear=pier.hoop_shear * shear,
            drop=(1 - STRENGTH_LEFT) * strength,
        )

    @property
    def ultimate_sway(self) -> float:
        """The median column's own, where its worse index reaches 1."""
        backbone = self.structure.pier.backbone()
        return float(backbone.limits[2] - backbone.sway_beside)

    def pushed(self, points: int = 201) -> tuple[FloatArray, FloatArray]:
        """The median column's sways to a little past buckling, and each mode's index at them."""
        median = self.resistance()
        sways = np.linspace(0, 1.1 * float(median.buckling_sway), points)
        return sways, np.array([median.flexure_index(sways), median.shear_index(sways)])

    @property
    def first_to_ultimate(self) -> Mode:
        """Of the median pier."""
        median = self.resistance()
        return "shear" if median.shear_index(median.buckling_sway) > 1 else "flexure"

    def indices(self, sway: FloatArray, strength_left: FloatArray, factors: Scatter) -> FloatArray:
        """By pier and mode, from the furthest sway of its top and the wear of its spring.

        Wear counts as sway: a pier that has lost half of the drop stands half-way to the sway of
        extensive damage. So the worse index reaches 1 where the assessment finds that damage.
        """
        backbone = self.structure.pier.backbone(factors, on_supports=True)
        yields, _, extensive, complete = np.moveaxis(backbone.limits, -1, 0)
        demand = np.maximum(sway, extensive * (1 - strength_left) / (1 - STRENGTH_LEFT))
        own = demand - backbone.sway_beside * np.minimum(demand / yields, 1.0)
        resistance = self.resistance(factors)
        # The spring stops at collapse, which after a shear failure may be short of buckling.
        collapsed = (sway >= complete) | (strength_left <= 0)
        flexure = np.maximum(resistance.flexure_index(own), collapsed)
        return np.stack([flexure, resistance.shear_index(own)], axis=-1)

    def states(self, indices: FloatArray) -> IntArray:
        """In flexure, in shear and in the worse of them, along a new first axis.

        Some piers of one design fail in shear and others in bending, so the chances of the worse
        state do not follow from those of the two modes.
        """
        by_mode = [indices[..., place] for place in range(len(MODES))]
        return state_of_index([*by_mode, indices.max(axis=-1)])

    def seconds_for(self, records: Records, blocks: float, pgas: ArrayLike) -> float:
        return self.structure.seconds_for(records, blocks)

    def new(self, count: int, random: np.random.Generator) -> FloatArray:
        """The springs of undamaged piers: a Latin hypercube of the scatter."""
        deviates = ndtri([stratified(count, random) for _ in range(VARIABLES)])
        return self._undamaged(np.clip(deviates, -WIDEST_DEVIATE, WIDEST_DEVIATE))

    @staticmethod
    def sturdiness(springs: FloatArray) -> FloatArray:
        """A rough rank of the draws, which is the same for every design."""
        factors = factors_of(springs.T[: VARIABLES - 1])
        return np.asarray(factors.flexure * factors.shear * factors.sway)

    @staticmethod
    def classes(springs: FloatArray) -> IntArray:
        """The class of each draw, which is the same for every design.

        A pier keeps its make for life, and one chain for all would forget that. Its shear over its
        bending strength decides how soon the hoops take a share. Its limits over its sway, which
        grows with its period, decide how near the bars come to buckling.
        """
        factors, scatter = factors_of(springs.T[: VARIABLES - 1]), DISPERSIONS
        shear = np.log(factors.shear) - np.log(factors.flexure)
        sway = np.log(factors.sway) + np.log(factors.stiffness) / 2
        by_shear = SHEAR_CLASSES * ndtr(shear / np.hypot(scatter.shear, scatter.flexure))
        by_sway = SWAY_CLASSES * ndtr(sway / np.hypot(scatter.sway, scatter.stiffness / 2))
        return by_shear.astype(int) * SWAY_CLASSES + by_sway.astype(int)

    def _undamaged(self, deviates: FloatArray) -> FloatArray:
        bridge, _ = self.structure.sampled(deviates)
        return np.column_stack([deviates.T, new_memory(bridge, deviates.shape[1])])

    def shake(
        self,
        records: Records,
        which: IntArray,
        levels: FloatArray,
        springs: FloatArray | None = None,
    ) -> tuple[FloatArray, FloatArray]:
        """Give each pier the record numbered in ``which``, scaled to its peak in ``levels``.

        Without ``springs`` the piers are new and median. Returns their indices after all of their
        motions so far, and their springs.
        """
        if springs is None:
            springs = self._undamaged(np.zeros((VARIABLES, which.size)))
        draws, memory = springs[:, :VARIABLES], springs[:, VARIABLES:]
        motions, (bridge, _) = Assigned(records, which), self.structure.sampled(draws.T)
        found, after = shake_again(bridge, motions, levels / motions.pga, memory)
        indices = self.indices(found.sway, found.strength_left, factors_of(draws.T[:-1]))
        return indices, np.column_stack([draws, after])
