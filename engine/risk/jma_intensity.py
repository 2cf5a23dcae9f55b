"""The instrumental seismic intensity of the Japan Meteorological Agency, from three components."""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.polynomial.polynomial import polyval
from scipy import fft

from engine import published
from engine.arrays import FloatArray
from engine.caching import stage
from engine.errors import InputError
from engine.motion.record import Records
from engine.risk import jma_scale
from engine.units import GAL

_RULE = published.table("jma_intensity")["instrumental"]
QUIET_S = 20.0
"""Added after the record, so that the filter's response does not wrap round to its start."""
LONGEST_QUIET = 200_000


@dataclass(frozen=True)
class Recording:
    """One station's three components of one earthquake."""

    name: str
    components: Records
    in_borehole: bool = False
    warnings: tuple[str, ...] = ()

    @property
    def intensity(self) -> float:
        """Before rounding."""
        return instrumental_intensity(self.components)

    @property
    def words(self) -> str:
        """As "5.7 (6 lower)"."""
        return f"{jma_scale.reported(self.intensity):.1f} ({jma_scale.class_of(self.intensity)})"

    def to_json(self) -> dict[str, Any]:
        return {
            "name": self.name,
            "jma_intensity": self.intensity,
            "reported": jma_scale.reported(self.intensity),
            "class": jma_scale.class_of(self.intensity),
        }


def _gain(frequencies: FloatArray) -> FloatArray:
    """The period effect, the high cut and the low cut, at frequencies above zero."""
    high = polyval((frequencies / _RULE["high_cut_hz"]) ** 2, _RULE["high_cut"])
    low = -np.expm1(-((frequencies / _RULE["low_cut_hz"]) ** 3))
    return np.sqrt(low / (frequencies * high))


def is_measurable(components: Records) -> bool:
    """Whether they are three, with one step, and last as long as the rule needs."""
    steps, duration = [each.dt for each in components], _RULE["duration_s"]
    return (
        len(components) == 3
        and math.isclose(min(steps), max(steps), rel_tol=1e-6)
        and min(each.duration for each in components) >= duration
    )


@stage(size=512)
def instrumental_intensity(components: Records) -> float:
    """Before rounding. The components begin together; a shorter one is at rest after its end."""
    if not is_measurable(components):
        raise InputError("A JMA intensity needs three components with one step, of 0.3 s or more.")
    dt, longest = components[0].dt, max(each.acceleration.size for each in components)
    size = fft.next_fast_len(longest + min(round(QUIET_S / dt), LONGEST_QUIET), real=True)
    gain = np.append(0.0, _gain(fft.rfftfreq(size, dt)[1:]))
    squares = np.zeros(size)
    for each in components:
        spectrum = fft.rfft(each.acceleration - each.acceleration.mean(), size)
        squares += fft.irfft(spectrum * gain, size) ** 2
    count = max(round(_RULE["duration_s"] / dt), 1)
    reached = math.sqrt(np.partition(squares, -count)[-count])
    return 2 * math.log10(max(reached / GAL, 1e-12)) + _RULE["offset"]
