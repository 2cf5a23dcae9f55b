"""Array types, and the memory that a vectorised kernel works in."""

import numpy as np
from numpy.typing import NDArray

FloatArray = NDArray[np.float64]
IntArray = NDArray[np.int64]
BoolArray = NDArray[np.bool_]

CACHE_LINE = 64


def aligned_zeros(size: int) -> FloatArray:
    """They start on a cache line, without which the time histories take a third longer."""
    spare = np.zeros(size + CACHE_LINE // 8)
    start = -spare.ctypes.data % CACHE_LINE // 8
    return spare[start : start + size]
