"""Which measures of shaking best predict the damage index (Karim and Yamazaki, eq 3 and 4)."""

from dataclasses import dataclass
from itertools import combinations
from typing import get_args

import numpy as np
from scipy.optimize import least_squares

from engine import jobs
from engine.arrays import FloatArray
from engine.caching import stage
from engine.dynamics.response import seconds_for
from engine.errors import InputError
from engine.motion.measures import Measure
from engine.motion.record import Records
from engine.risk.fragility import unit_of
from engine.risk.fragility_fit import LEAST_RECORDS
from engine.studies.equivalent import Equivalent
from engine.studies.fragility.crossings import first_crossings
from engine.studies.fragility.simulation import intensities_of
from engine.studies.park_ang import ParkAng

LEVELS = 10


@dataclass(frozen=True)
class PowerLaw:
    """The damage index as a·x^b or a·x^b·z^c, with the measures in gal or cm/s."""

    measures: tuple[Measure, ...]
    factor: float
    exponents: tuple[float, ...]
    r_squared: float

    def index(self, *intensities: FloatArray) -> FloatArray:
        """For intensities in SI."""
        terms = zip(intensities, self.measures, self.exponents, strict=True)
        return self.factor * np.prod([(x / unit_of(m)) ** power for x, m, power in terms], axis=0)


@dataclass(frozen=True, eq=False)
class Regressions:
    intensities: dict[Measure, FloatArray]
    """Of every run, in SI."""
    indices: FloatArray
    laws: tuple[PowerLaw, ...]
    """On each measure and each pair, the best first."""

    def on(self, *measures: Measure) -> PowerLaw:
        return next(law for law in self.laws if law.measures == measures)


@stage(size=8)
def regressions(model: Equivalent, records: Records, damage: ParkAng) -> Regressions:
    """Every record at the same levels of PGA, up to the median for complete damage."""
    if len(records) < LEAST_RECORDS:
        raise InputError(f"Telling the measures apart needs at least {LEAST_RECORDS} records.")
    crossings, peaks = first_crossings(model, records, damage), intensities_of(records, "PGA")
    top = np.median(np.minimum(crossings.scales[:, -1], crossings.sweep_scales[:, -1]) * peaks)
    scales = top * np.arange(1, LEVELS + 1) / LEVELS / peaks[:, np.newaxis]
    jobs.expect(lambda: seconds_for(model.system, records))
    indices = damage.index(model, records, scales).ravel()
    intensities = {
        measure: (scales * intensities_of(records, measure)[:, np.newaxis]).ravel()
        for measure in get_args(Measure)
    }
    laws = (
        fit_power_law({measure: intensities[measure] for measure in chosen}, indices)
        for count in (1, 2)
        for chosen in combinations(intensities, count)
    )
    return Regressions(intensities, indices, tuple(sorted(laws, key=lambda law: -law.r_squared)))


def fit_power_law(intensities: dict[Measure, FloatArray], indices: FloatArray) -> PowerLaw:
    """Nonlinear least squares on the index itself, started from the fit to its logarithm."""
    logs = [np.log(values / unit_of(measure)) for measure, values in intensities.items()]
    design = np.column_stack([np.ones(indices.size), *logs])
    found = least_squares(
        lambda terms: np.exp(design @ terms) - indices,
        np.linalg.lstsq(design, np.log(indices))[0],
        jac=lambda terms: np.exp(design @ terms)[:, np.newaxis] * design,
    )
    return PowerLaw(
        tuple(intensities),
        float(np.exp(found.x[0])),
        tuple(found.x[1:].tolist()),
        1 - float(np.mean(found.fun**2) / indices.var()),
    )
