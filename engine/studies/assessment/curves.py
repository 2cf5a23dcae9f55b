"""Lognormal curves through the ladders' outcomes, in any measure of intensity.

The intensities at which a bridge fails have a long upper tail: some motions barely excite it. That
tail would widen a curve fitted to all of them, and so overstate the risk up to threefold, since the
risk comes from the curve's foot. A wide curve is therefore matched to the lower half alone. A steep
one has no such tail, and would jitter on half of its outcomes, so it is matched to more of them.
"""

from collections.abc import Sequence

import numpy as np
from scipy.special import ndtr

from engine.arrays import FloatArray
from engine.motion.measures import Measure, intensities_of
from engine.motion.record import Records
from engine.motion.suites import FEW_RECORDS
from engine.risk.fragility import Curves
from engine.studies.assessment.jackknife import replicated_mean
from engine.studies.assessment.ladders import RISE, Ladder

WIDE_DISPERSION = 0.7
FEW_RECORDS_DISPERSION = 0.5
"""The least that a curve has where its records are too few to show how earthquakes differ."""

# How far a standard normal variable falls short of z: the mean, and the mean square.
_Z = np.linspace(-4, 4, 1601)
_SHORTFALL = _Z * ndtr(_Z) + np.exp(-(_Z**2) / 2) / np.sqrt(2 * np.pi)
_SHORTFALL_SQUARED = _Z * _SHORTFALL + ndtr(_Z)


def fitted_curves(
    ladders: Sequence[Sequence[Ladder]], records: Records, measure: Measure
) -> Curves:
    """Replicated, as in ``jackknife``.

    A curve has the same mean and mean square of its shortfall below some log intensity as the
    outcomes have. Sums over the rungs give those without any order among the outcomes, as in the
    estimate of Spearman and Kärber.
    """
    own = intensities_of(records, measure)
    each = [ladder for group in ladders for ladder in group]
    whole, sizes = Ladder.end_to_end(each), [ladder.log_scales.size for ladder in each]
    repeats, tops = [len(group) for group in ladders], np.cumsum(sizes) - 1
    # Arrays are ranks × rungs, of every ladder in turn.
    levels = whole.log_scales + np.repeat(np.repeat(np.log(own), repeats), sizes)
    reached = whole.reached.T.copy()
    centre = levels[tops].mean() + RISE / 2 - RISE * reached.sum(axis=1) / len(each)

    def shortfalls(below: FloatArray) -> FloatArray:
        """Each record's mean and mean square. Above a ladder's top, every rank is reached."""
        gap = below[:, np.newaxis] - levels
        low, high = (np.maximum(gap + side * RISE / 2, 0) for side in (1, -1))
        sums = np.array([(low**n - high**n) * reached for n in (1, 2)])
        sums[..., tops] += [high[:, tops] ** n for n in (1, 2)]
        firsts = (tops + 1 - sizes)[np.cumsum(repeats) - repeats]
        return np.moveaxis(np.add.reduceat(sums, firsts, axis=-1) / repeats, -1, 0)

    spread = shortfalls(centre)[:, 0].mean(axis=0) * np.sqrt(2 * np.pi)
    top = centre + 2 * np.maximum(WIDE_DISPERSION - spread, 0)
    mean, square = np.maximum(replicated_mean(shortfalls(top)), 1e-9).swapaxes(0, 1)
    z = np.interp(mean**2 / square, _SHORTFALL**2 / _SHORTFALL_SQUARED, _Z)
    dispersions = mean / np.interp(z, _Z, _SHORTFALL)
    medians = np.exp(top - z * dispersions)
    if len(records) < FEW_RECORDS:
        dispersions = np.maximum(dispersions, FEW_RECORDS_DISPERSION)
    # A worse rank is never reached sooner, though two fits may say so by a hair.
    return Curves(np.minimum.accumulate(medians[:, ::-1], axis=1)[:, ::-1], dispersions)
