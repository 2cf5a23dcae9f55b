"""Peak response of many linear oscillators to one record, exact for piecewise-linear input."""

import numpy as np

from engine.arrays import FloatArray, IntArray
from engine.compiled import kernel

LANES = 32
DISPLACEMENT, VELOCITY, PEAK_DISPLACEMENT, PEAK_VELOCITY, PEAK_ACCELERATION = range(
    10 * LANES, 15 * LANES, LANES
)


@kernel
def peaks(ground: FloatArray, substeps: int, terms: FloatArray) -> FloatArray:
    """Peak displacement, velocity and total acceleration of ``LANES`` oscillators.

    Rows 0 to 3 of ``terms`` give the next displacement from (u, v, this ground acceleration, the
    next), rows 4 to 7 the next velocity, and rows 8 and 9 the total acceleration from (u, v). One
    flat array with fixed offsets lets the compiler vectorise the lanes.
    """
    s = np.zeros(15 * LANES)
    for i, term in enumerate(terms.flat):
        s[i] = term
    now = ground[0]
    for sample in range(1, ground.size):
        rise = (ground[sample] - now) / substeps
        for _ in range(substeps):
            then = now + rise
            for j in range(LANES):
                u, v = s[DISPLACEMENT + j], s[VELOCITY + j]
                u, v = (
                    s[j] * u + s[LANES + j] * v + s[2 * LANES + j] * now + s[3 * LANES + j] * then,
                    s[4 * LANES + j] * u
                    + s[5 * LANES + j] * v
                    + s[6 * LANES + j] * now
                    + s[7 * LANES + j] * then,
                )
                total = s[8 * LANES + j] * u + s[9 * LANES + j] * v
                s[DISPLACEMENT + j], s[VELOCITY + j] = u, v
                s[PEAK_DISPLACEMENT + j] = max(s[PEAK_DISPLACEMENT + j], abs(u))
                s[PEAK_VELOCITY + j] = max(s[PEAK_VELOCITY + j], abs(v))
                s[PEAK_ACCELERATION + j] = max(s[PEAK_ACCELERATION + j], abs(total))
            now = then
    return s[PEAK_DISPLACEMENT:].reshape(3, LANES)


@kernel
def peak_displacements(
    samples: FloatArray, spans: IntArray, substeps: IntArray, terms: FloatArray
) -> FloatArray:
    """Of one oscillator under each span of ``samples``, with a row of ``terms`` for each."""
    found = np.empty(len(spans))
    for i in range(len(spans)):
        t, now = terms[i], samples[spans[i, 0]]
        u = v = peak = 0.0
        for sample in range(spans[i, 0] + 1, spans[i, 1]):
            rise = (samples[sample] - now) / substeps[i]
            then = now
            for _ in range(substeps[i]):
                before, then = then, then + rise
                u, v = (
                    t[2] * before + t[3] * then + t[0] * u + t[1] * v,
                    t[6] * before + t[7] * then + t[4] * u + t[5] * v,
                )
                peak = max(peak, abs(u))
            now = samples[sample]
        found[i] = peak
    return found
