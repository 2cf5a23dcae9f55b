"""Multiple reflection: vertical shear waves in damped, linear layers over elastic rock.

A layer's shear modulus is G(1 + 2iξ), and the waves go as exp(iωt).
"""

import math

import numpy as np
from numpy.typing import ArrayLike, NDArray
from scipy import fft

from engine import jobs, limits
from engine.motion.record import Record
from engine.scenario.correlation import Soil

RING_DOWN = 1e-3
"""The share of its amplitude at which the ground's free vibration counts as over."""
QUIET = 0.01
"""The surface motion ends once it stays under this share of its peak."""
LAYER_SECONDS = 20e-9
"""What one sample costs in one layer, for estimates. The transforms cost as much as four."""


def transfer(soil: Soil, frequencies: ArrayLike) -> NDArray[np.complex128]:
    """The surface motion over the bedrock motion, at frequencies in Hz."""
    omega = 2 * np.pi * np.asarray(frequencies, dtype=float)
    velocities = [layer.velocity_m_s * np.sqrt(1 + 2j * layer.damping) for layer in soil.layers]
    impedances = [
        *(layer.unit_weight_kn_m3 * v for layer, v in zip(soil.layers, velocities, strict=True)),
        soil.rock_unit_weight_kn_m3 * soil.rock_velocity_m_s,
    ]
    # Carrying ratios down the column, and not amplitudes, keeps thick damped layers from overflow.
    surface_over_rising = np.ones(omega.shape, dtype=complex)
    falling_over_rising = np.ones(omega.shape, dtype=complex)
    for i, layer in enumerate(soil.layers):
        jobs.checkpoint()
        contrast = impedances[i] / impedances[i + 1]
        passage = np.exp(-1j * omega * layer.thickness_m / velocities[i])
        echo = falling_over_rising * passage**2
        rising = (1 + contrast + (1 - contrast) * echo) / 2
        falling = (1 - contrast + (1 + contrast) * echo) / 2
        surface_over_rising *= passage / rising
        falling_over_rising = falling / rising
    if soil.recorded == "outcrop":
        return surface_over_rising
    return 2 * surface_over_rising / (1 + falling_over_rising)


def surface_seconds(soil: Soil, bedrock: Record) -> float:
    """An estimate of one core's time for ``surface_motion``."""
    return _kept_samples(soil, bedrock) * (4 + len(soil.layers)) * LAYER_SECONDS


def _kept_samples(soil: Soil, bedrock: Record) -> int:
    decay_rate = min(layer.damping for layer in soil.layers) * 2 * math.pi / soil.period
    ringing = math.ceil(-math.log(RING_DOWN) / decay_rate / bedrock.dt)
    return min(bedrock.acceleration.size + ringing, limits.RECORD_SAMPLES)


def surface_motion(soil: Soil, bedrock: Record, scale: float = 1.0) -> Record:
    """The motion of the surface when the bedrock moves as ``scale`` times the record."""
    samples, kept = bedrock.acceleration.size, _kept_samples(soil, bedrock)
    # Damping that is the same at all frequencies responds a little early, which wraps to the end.
    size = fft.next_fast_len(kept + samples // 4, real=True)
    spectrum = fft.rfft(scale * bedrock.acceleration, size)
    surface = fft.irfft(spectrum * transfer(soil, fft.rfftfreq(size, bedrock.dt)), size)[:kept]
    jobs.checkpoint(surface_seconds(soil, bedrock))
    last = np.flatnonzero(np.abs(surface) >= QUIET * np.abs(surface).max())[-1]
    return Record(f"{bedrock.name} at the surface", bedrock.dt, surface[: max(last + 1, samples)])
