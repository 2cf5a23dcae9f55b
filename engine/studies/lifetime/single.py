"""What one earthquake does to a new pier, from time histories at that very level."""

import math

import numpy as np

from engine import jobs
from engine.arrays import FloatArray
from engine.caching import stage
from engine.dynamics.failing import LANES
from engine.errors import InputError
from engine.motion.record import Records
from engine.motion.suites import Suite
from engine.risk.damage_indices import STATES
from engine.scenario import Scenario
from engine.studies.lifetime.matrices import Pier, pier_of
from engine.studies.lifetime.outlook import select

LEAST_RUNS = 2000


def ultimate_chance(scenario: Scenario, suite: Suite, pga: float) -> float:
    """Of state V in bending or shear, under the suite's motions scaled to ``pga`` in m/s².

    It follows the scenario's indices, direction and retrofit, and needs no matrices.
    """
    if not 0 <= pga < math.inf:
        raise InputError("The earthquake's peak acceleration must be a finite number, 0 or more.")
    shares = _shares(pier_of(scenario)[0], suite.records, float(pga), scenario.seed)
    return float(select(shares, "worse")[-1])


@stage(size=32)
def _shares(pier: Pier, records: Records, pga: float, seed: int) -> FloatArray:
    """Of the runs, by mode and state. Each record shakes as many piers."""
    each = LANES * math.ceil(LEAST_RUNS / LANES / len(records))
    jobs.expect(lambda: pier.seconds_for(records, each / LANES, pga))
    which = np.repeat(np.arange(len(records)), each)
    new = pier.new(which.size, np.random.default_rng([seed, 1999]))
    demands, _ = pier.shake(records, which, np.full(which.size, pga), new)
    return (pier.states(demands)[..., None] == np.arange(STATES)).mean(axis=1)
