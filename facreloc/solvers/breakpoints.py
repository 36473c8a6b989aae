"""One facility with weights, in O(nT log nT) time.

The least cost of the first t stages, as a function of where the facility ends, is

    fₜ(y) = Σᵢ wᵢᵗ |xᵢᵗ − y| + min over y′ of (fₜ₋₁(y′) + |y − y′|).

This function is convex and piecewise linear, so we store its breakpoints and the rise in slope at
each. An agent of weight w adds a breakpoint with a rise of 2w. The minimum over y′ clips the slope
to [−1, 1], which removes rises that add up to the stage's total weight from each end. If fₜ is
clipped outside [lowᵗ, highᵗ], then the optimal path satisfies yᵗ = clamp(yᵗ⁺¹, [lowᵗ, highᵗ]).

Locations are only compared, and weights are scaled to integers, so even floats are never rounded.
"""

from collections.abc import Callable
from heapq import heappop, heappush

import numpy as np

from facreloc.model.instance import Instance
from facreloc.model.numbers import Array, is_exact, whole
from facreloc.model.solution import Solution

SIZE_LIMIT = 5_000_000  # n × T
BATCH = 20_000  # agent locations between two reports of progress


def by_breakpoints(instance: Instance, tick: Callable[[int], object]) -> Solution:
    """An optimal solution for k = 1. ``tick`` is called with counts of newly finished stages."""
    n, T = instance.n, instance.T
    if n * T > SIZE_LIMIT:
        raise ValueError(
            f"too large for a weighted instance: n × T = {n * T:,}, and the limit is {SIZE_LIMIT:,}"
        )
    # Each agent in each stage is a breakpoint, and so is the start. We refer to each by its rank.
    points = np.append(instance.locations, instance.starts)
    order, ranks = np.argsort(points), np.empty(len(points), int)
    ranks[order] = np.arange(len(points))
    weights, one = _whole(instance.stage_weights)
    rise = (2 * np.append(weights, np.array(one, object)))[order].tolist()
    from_left, from_right = [int(ranks[-1])], [-int(ranks[-1])]  # heaps of the same breakpoints

    low, high = [], []
    new, totals, batch = iter(ranks.tolist()), weights.sum(axis=1).tolist(), 1 + BATCH // n
    for begin in range(0, T, batch):
        for total in totals[begin : begin + batch]:
            for _ in range(n):
                heappush(from_left, p := next(new))
                heappush(from_right, -p)
            excess = total  # clip each end; a function for this would slow the loop
            while (excess := excess - rise[p := from_left[0]]) >= 0:
                rise[heappop(from_left)] = 0
            rise[p] = -excess
            low.append(p)
            excess = total
            while (excess := excess - rise[p := -from_right[0]]) >= 0:
                rise[-heappop(from_right)] = 0
            rise[p] = -excess
            high.append(p)
        tick(min(batch, T - begin))

    excess = one
    while excess >= 0:  # find where the slope of the last fₜ passes 0
        excess -= rise[y := heappop(from_left)]
    clipped = zip(reversed(low), reversed(high), strict=True)
    backwards = [y := a if y < a else b if y > b else y for a, b in clipped]
    return Solution(instance, points[order[backwards[::-1]]])


def _whole(weights: Array) -> tuple[Array, int]:
    """As ``whole``, but faster for floats. Their common denominator need not be the least."""
    if is_exact(weights):
        return whole(weights)
    fraction, exponent = np.frexp(weights)
    least = min(int(exponent.min()), 53)
    digits = np.ldexp(fraction, 53).astype(np.int64).astype(object)
    return digits << (exponent - least).astype(object), 2 ** (53 - least)
