"""One facility with weights, in O(nT log nT) time.

The least cost of the first t stages, as a function of where the facility ends, is

    fₜ(y) = Σᵢ wᵢᵗ |xᵢᵗ − y| + min over y′ of (fₜ₋₁(y′) + |y − y′|).

It is convex and piecewise linear, so it is known by its breakpoints and the rise in slope at each.
An agent adds a rise of 2w. The minimum over y′ clips the slope to ±1, which takes the stage's total
weight off each end. If fₜ is clipped outside [lowᵗ, highᵗ], then yᵗ = clamp(yᵗ⁺¹, [lowᵗ, highᵗ]).

Locations are only compared and weights are scaled to whole numbers, so even floats lose nothing.
"""

from collections.abc import Callable
from heapq import heappop, heappush
from typing import Any

import numpy as np

from facreloc.model.instance import Instance
from facreloc.model.numbers import whole
from facreloc.model.solution import Solution

SIZE_LIMIT = 5_000_000  # n × T


def by_breakpoints(instance: Instance, tick: Callable[[], object]) -> Solution:
    """An optimal solution for k = 1. ``tick`` is called after each stage."""
    if (size := instance.n * instance.T) > SIZE_LIMIT:
        raise ValueError(
            f"too large for a weighted instance: n × T = {size:,}, and the limit is {SIZE_LIMIT:,}"
        )
    spots, ranks = np.unique(np.append(instance.locations, instance.starts), return_inverse=True)
    weights, one = whole(instance.stage_weights)
    start = int(ranks[-1])
    rise = [0] * len(spots)
    rise[start] = 2 * one
    from_left, from_right = [start], [-start]  # heaps over the same breakpoints

    def clip(heap: list[int], excess: int) -> int:
        """Take this much rise off one end, and return the breakpoint where that stops."""
        while rise[p := abs(heap[0])] <= excess:
            excess -= rise[p]
            rise[p] = 0
            heappop(heap)
        rise[p] -= excess
        return p

    low, high = [], []
    rows: Any = ranks[:-1].reshape(weights.shape).tolist()
    for xs, ws in zip(rows, weights.tolist(), strict=True):
        for p, w in zip(xs, ws, strict=True):
            rise[p] += 2 * w
            heappush(from_left, p)
            heappush(from_right, -p)
        low.append(clip(from_left, total := sum(ws)))
        high.append(clip(from_right, total))
        tick()
    y = clip(from_left, one)  # where the slope of the last fₜ passes 0
    backwards = [y := min(max(y, a), b) for a, b in zip(low[::-1], high[::-1], strict=True)]
    return Solution(instance, spots[backwards[::-1]])
