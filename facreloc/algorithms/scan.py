"""The path yᵗ = clamp(yᵗ⁻¹, [lowᵗ, highᵗ]), as a prefix scan.

Two clamps in a row are one clamp: to the first interval's ends, clamped to the second. So merge
the stages in pairs, solve the problem of half the length, and fill in the stages between. That is
O(T) work in O(log T) numpy calls.
"""

import numpy as np

from facreloc.model.median import Interval, clamp_in_order
from facreloc.model.numbers import Array, Number

SHORT = 16  # up to this many stages, stepping is quicker than merging


def follow(start: Number, intervals: Interval) -> Array:
    low, high = intervals
    path = np.empty(len(low), dtype=low.dtype)
    if len(low) <= SHORT:
        for t, interval in enumerate(zip(low.tolist(), high.tolist(), strict=True)):
            path[t] = start = clamp_in_order(start, interval)
        return path
    second = low[1::2], high[1::2]
    merged = clamp_in_order(low[:-1:2], second), clamp_in_order(high[:-1:2], second)
    path[1::2] = follow(start, merged)
    path[0] = clamp_in_order(start, (low[0], high[0]))
    path[2::2] = clamp_in_order(path[1:-1:2], (low[2::2], high[2::2]))
    return path
