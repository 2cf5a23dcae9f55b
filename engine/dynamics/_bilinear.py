"""Newmark's average acceleration on a bilinear spring, for many intensities of one record.

The spring is a linear one of stiffness αk beside an elastic-plastic one, so each step has a closed
form with one clamp. Displacements and forces are in units of their yield values.
"""

from engine.arrays import FloatArray, IntArray
from engine.compiled import inlined, lean

LANES = 32
SIZE = 6 * LANES
SCALE, DISPLACEMENT, MOMENTUM, PLASTIC_FORCE, PEAK, OVERSHOOT = range(0, SIZE, LANES)


@inlined
def _integrate_block(
    ground: FloatArray,
    substeps: int,
    rest_steps: int,
    inertia: float,
    viscosity: float,
    alpha: float,
    s: FloatArray,
    results: FloatArray,
) -> None:
    """``results`` has rows of peak displacement, peak force, residual and dissipated energy.

    ``inertia`` is 4m/(k·dt²), ``viscosity`` 2c/(k·dt), and SCALE turns ground acceleration into
    force. One flat array with fixed offsets lets the compiler vectorise the lanes.
    """
    limit = 1 - alpha
    elastic, yielding = 1 / (inertia + viscosity + 1), 1 / (inertia + viscosity + alpha)
    now = ground[0]
    for sample in range(1, ground.size + rest_steps):
        rise = ((ground[sample] if sample < ground.size else 0.0) - now) / substeps
        for _ in range(substeps):
            push = -(2 * now + rise)
            now += rise
            for j in range(LANES):
                u, momentum, z = s[DISPLACEMENT + j], s[MOMENTUM + j], s[PLASTIC_FORCE + j]
                load = push * s[SCALE + j] + momentum - 2 * alpha * u - z
                trial = z + (limit * elastic) * (load - z)
                z = min(max(trial, -limit), limit)
                move = (load - z) * yielding
                s[DISPLACEMENT + j] = u + move
                s[MOMENTUM + j] = 2 * inertia * move - momentum
                s[PLASTIC_FORCE + j] = z
                s[PEAK + j] = max(s[PEAK + j], abs(u + move))
                s[OVERSHOOT + j] += abs(trial - z)
    for j in range(LANES):
        u, z, peak = s[DISPLACEMENT + j], s[PLASTIC_FORCE + j], s[PEAK + j]
        slip = z / limit - u
        results[0, j] = peak
        results[1, j] = min(peak, 1 + alpha * (peak - 1))
        results[2, j] = -limit * slip
        results[3, j] = s[OVERSHOOT + j] * yielding / elastic + alpha * limit * slip**2 / 2


@lean
def integrate(
    samples: FloatArray,
    spans: IntArray,
    steps: IntArray,
    terms: FloatArray,
    alpha: float,
    blocks: FloatArray,
    results: FloatArray,
) -> None:
    """Each block under its own span of ``samples``, with its own substeps, rest and terms."""
    for i in range(len(blocks)):
        ground, inertia, viscosity = samples[spans[i, 0] : spans[i, 1]], terms[i, 0], terms[i, 1]
        _integrate_block(
            ground, steps[i, 0], steps[i, 1], inertia, viscosity, alpha, blocks[i], results[i]
        )
