"""Compute the path yᵗ = clamp(yᵗ⁻¹, [lowᵗ, highᵗ]) for all stages at once, as a prefix scan.

Two clamps in a row are equal to one clamp, whose interval is the first interval with its ends
clamped to the second. So we merge the stages in pairs, solve that problem of half the length, and
then fill in the stages that were skipped. This takes O(T) work in O(log T) calls to numpy.
"""

import numpy as np

from facreloc.model.median import Interval, clamp_in_order
from facreloc.model.numbers import Array, Number

SHORT = 16  # up to this many stages, a plain loop is faster than merging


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
