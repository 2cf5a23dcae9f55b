"""The JMA scale of seismic intensity: its classes, as people write them, and their velocities.

Velocities are the peak at the ground's surface, of the larger horizontal component, in m/s.
"""

import re
import unicodedata
from dataclasses import dataclass
from decimal import ROUND_FLOOR, ROUND_HALF_UP, Decimal

import numpy as np
from numpy.polynomial.polynomial import polyval
from numpy.typing import ArrayLike

from engine import published
from engine.arrays import FloatArray
from engine.errors import InputError
from engine.units import CM

_STARTS: dict[str, float] = published.table("jma_intensity")["classes"]
_RELATION = published.table("jma_intensity")["from_pgv"]

CLASSES: tuple[str, ...] = tuple(_STARTS)
TOP = 7.0
"""Class 7 has no upper end. It is taken to be as wide as the four below it."""
STRONGEST = 7.5
"""The largest intensity that is accepted."""
SCATTER: float = _RELATION["scatter"]
"""The standard deviation of intensity at a given PGV."""

_HALVES = {
    **dict.fromkeys(("+", "強", "强", "upper", "u", "plus", "strong", "kyo", "kyou"), "upper"),
    **dict.fromkeys(("-", "弱", "lower", "l", "minus", "weak", "jaku"), "lower"),
}
_DASHES = str.maketrans(dict.fromkeys("−–—‐ー", "-"))
_LEAD = re.compile(r"^(?:jma|seismic|intensity|shindo|計測震度|震度|\s)+")
_HALF = "|".join(map(re.escape, _HALVES))
_HOW = "Write a class, such as 4, 5-, 6+, 6 upper, 6強 or 7, or a measured value, such as 6.2."


@dataclass(frozen=True)
class Intensity:
    """What someone said of the shaking: a class, which is a range, or one measured value."""

    name: str
    low: float
    high: float
    warnings: tuple[str, ...] = ()

    @property
    def middle(self) -> float:
        return (self.low + self.high) / 2

    @property
    def pgv(self) -> float:
        """At the middle of the range."""
        return float(pgv_of(self.middle))

    @property
    def pgv_range(self) -> tuple[float, float]:
        return float(pgv_of(self.low)), float(pgv_of(self.high))


def parse(text: str) -> Intensity:
    """Read ``6+``, ``6強``, ``6-upper``, ``upper 6``, ``5弱``, ``7`` or ``6.2``.

    A bare 5 or 6 is the undivided class of before 1996, whose middle is also the measured 5.0 or
    6.0, so that neither reading is far off.
    """
    plain = unicodedata.normalize("NFKC", text).translate(_DASHES).casefold().strip()
    plain = _LEAD.sub("", plain)
    shown = text.strip()[:40]
    if re.fullmatch(r"[0-9]{1,3}[.,][0-9]{1,20}", plain):
        return measured(float(plain.replace(",", ".")))
    if plain in ("5", "6"):
        lower, upper = f"{plain} lower", f"{plain} upper"
        both = (
            f"Intensity {plain} is two classes, so the answer spans both. Write {plain}- for "
            f"{lower}, {plain}+ for {upper}, or {plain}.0 for the measured value."
        )
        return Intensity(f"{lower} to {upper}", bounds(lower)[0], bounds(upper)[1], (both,))
    if plain in CLASSES:
        return of_class(plain)
    found = re.fullmatch(rf"(?P<grade>[0-9])[\s_-]?\s*\(?(?P<half>{_HALF})\)?", plain)
    found = found or re.fullmatch(r"(?P<half>upper|lower)[\s_-]*(?P<grade>[0-9])", plain)
    if found and (name := f"{found['grade']} {_HALVES[found['half']]}") in CLASSES:
        return of_class(name)
    if found:
        raise InputError(f"There is no intensity {shown}: only 5 and 6 are split in two. {_HOW}")
    if re.fullmatch(r"[0-9]+|[ivx]+", plain):
        raise InputError(
            f"{shown} is not on the JMA scale, which runs from 0 to 7 and differs from the "
            f"Mercalli scale. {_HOW}"
        )
    raise InputError(f"{shown or 'A blank'} is not a JMA intensity. {_HOW}")


def of_class(name: str) -> Intensity:
    low, high = bounds(name)
    open_ended = (
        f"Intensity 7 has no upper end; it is taken as {low} to {high}, and the shaking may have "
        "been stronger."
    )
    return Intensity(name, low, high, (open_ended,) if name == CLASSES[-1] else ())


def measured(value: float) -> Intensity:
    """One instrumental intensity."""
    if not 0 <= value <= STRONGEST:
        raise InputError(f"A JMA intensity lies between 0 and {STRONGEST}, not at {value:g}.")
    beyond = f"Intensity {value:g} is above {TOP}, so its velocity is extrapolated."
    name = f"{value:.1f}" if value == round(value, 1) else f"{value:g}"
    return Intensity(name, value, value, (beyond,) if value > TOP else ())


def bounds(name: str) -> tuple[float, float]:
    """The instrumental intensities at which a class begins and ends."""
    if name not in CLASSES:
        raise InputError(f"There is no intensity {name[:40]}; choose {', '.join(CLASSES)}.")
    edges = (*_STARTS.values(), TOP)
    return edges[CLASSES.index(name)], edges[CLASSES.index(name) + 1]


def reported(value: float) -> float:
    """As the agency reports it: rounded to two decimals, and then cut to one."""
    rounded = Decimal(str(float(value))).quantize(Decimal("0.01"), ROUND_HALF_UP)
    return float(rounded.quantize(Decimal("0.1"), ROUND_FLOOR))


def class_of(value: float) -> str:
    """The class of an instrumental intensity."""
    cut = reported(min(max(value, 0.0), TOP))
    return next(name for name in reversed(CLASSES) if cut >= _STARTS[name])


def intensity_of(pgv: ArrayLike) -> FloatArray:
    """Fujimoto and Midorikawa (2005), which is extrapolated above ``TOP``.

    Their line for weak shaking and their parabola miss each other by 0.03 at intensity 4, where
    the result is held level so that it never falls.
    """
    _, slope, bend = _RELATION["strong"]
    x = np.log10(np.maximum(np.asarray(pgv, dtype=float) / CM, 1e-300))
    strong = polyval(np.minimum(x, -slope / (2 * bend)), _RELATION["strong"])
    return np.maximum(strong, np.minimum(polyval(x, _RELATION["weak"]), _RELATION["strong_from"]))


def pgv_of(intensity: ArrayLike) -> FloatArray:
    """The inverse of ``intensity_of``."""
    value = np.asarray(intensity, dtype=float)
    if not (value <= STRONGEST).all():
        raise InputError(f"A JMA intensity must be a number of at most {STRONGEST}.")
    start, slope, bend = _RELATION["strong"]
    strong = (np.sqrt(slope**2 - 4 * bend * (start - value)) - slope) / (2 * bend)
    weak = (value - _RELATION["weak"][0]) / _RELATION["weak"][1]
    return 10 ** np.where(value >= _RELATION["strong_from"], strong, weak) * CM
