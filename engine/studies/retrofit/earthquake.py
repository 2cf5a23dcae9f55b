"""What the study's one earthquake does to an option, by the assessment's time histories.

The code's earthquake is a spectrum, so many motions stand for it. Uploaded records are the
earthquake themselves, and only the bridge varies.
"""

from dataclasses import dataclass

import numpy as np

from engine import jobs
from engine.arrays import FloatArray, IntArray
from engine.caching import kept_property, stage
from engine.dynamics.failing import LANES
from engine.intervals import normal_reach, share_interval, student_reach
from engine.motion.batches import Assigned
from engine.motion.record import Record
from engine.motion.suites import matched_suite
from engine.risk.damage import RANKS, states_of
from engine.scenario import Scenario
from engine.scenario.retrofit import Option
from engine.studies.assessment.damage import PARTS, Structure
from engine.studies.assessment.ladders import LEAST_LADDERS, sample_deviates
from engine.studies.retrofit.shaking import Shaking

LEAST_BLOCKS = 16
"""Of ``LANES`` samples of the bridge, over all the motions."""

Motion = tuple[tuple[Record, float], ...]
"""A record and its scale for each direction."""


@dataclass(frozen=True, eq=False)
class Shaken:
    by_motion: FloatArray
    """Motions × ranks: the share of the samples that reach the rank or a worse one."""
    by_part: FloatArray
    """The assessment's ``PARTS`` × ranks: the same share, over all the motions."""
    samples: int
    """Over all the motions."""
    motions: tuple[str, ...] = ()
    """Each one's digest. Outcomes on the same motions are paired."""

    @property
    def exceedance(self) -> FloatArray:
        return self.by_motion.mean(axis=0)

    @kept_property
    def intervals(self) -> FloatArray:
        """Ranks × ends. Samples on one motion fare alike, and count as fewer independent ones."""
        chance, count = self.exceedance, len(self.by_motion)
        trials = np.full(chance.size, float(self.samples))
        if count > 1:
            widened = (student_reach(count - 1) / normal_reach()) ** 2
            variance = widened * self.by_motion.var(axis=0, ddof=1) / count
            np.divide(chance * (1 - chance), variance, out=trials, where=variance > 0)
        low, high = share_interval(chance * (trials := trials.clip(1, self.samples)), trials)
        return np.column_stack([np.minimum(low, chance), np.maximum(high, chance)])

    def parts_json(self) -> dict[str, dict[str, list[float]]]:
        pairs = zip(PARTS, states_of(self.by_part).tolist(), strict=True)
        return {part: {"state_probabilities": states} for part, states in pairs}


@stage(size=96)
def _shaken(
    structures: tuple[Structure, ...], motions: tuple[Motion, ...], blocks: int, seed: int
) -> Shaken:
    ways = zip(structures, zip(*motions, strict=True), strict=True)
    jobs.expect(lambda: sum(one.seconds_for([r for r, _ in way], blocks) for one, way in ways))
    each = LANES * blocks
    deviates = sample_deviates(seed, each * len(motions))

    def states(direction: int) -> IntArray:
        records, scales = zip(*(motion[direction] for motion in motions), strict=True)
        runs = Assigned.in_turn(records, each)
        return structures[direction].part_states(runs, np.repeat(scales, each), deviates)

    worst = np.max([states(direction) for direction in range(len(structures))], axis=0)
    # Ranks × parts × motions × samples.
    found = np.less.outer(np.arange(len(RANKS)), worst.reshape(len(PARTS), len(motions), each))
    digests = tuple(motion[0][0].digest for motion in motions)
    by_motion, by_part = found.any(axis=1).mean(axis=2).T, found.mean(axis=(2, 3)).T
    return Shaken(by_motion, by_part, each * len(motions), digests)


def shaken(scenario: Scenario, option: Option, shaking: Shaking) -> Shaken:
    """Every option meets the same motions and the same samples."""
    drives, site = shaking.drives, scenario.site.under(shaking.motion_type)
    structures = tuple(Structure.of(scenario, option, drive.direction) for drive in drives)
    if shaking.uploaded:
        motion = tuple((drive.record, drive.scale) for drive in drives)
        # A lone record gets the samples that the assessment gives it, and so the same chances.
        blocks = LEAST_LADDERS if len(set(motion)) == 1 else LEAST_BLOCKS
        return _shaken(structures, (motion,), blocks, scenario.seed)
    count, scale = scenario.motions.matched_count, site.zone_factor * shaking.factor
    records = matched_suite(shaking.motion_type, site.ground, count, scenario.seed, site.edition)
    motions = tuple(((record, scale),) * len(drives) for record in records)
    return _shaken(structures, motions, -(-LEAST_BLOCKS // count), scenario.seed)
