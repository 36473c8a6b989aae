"""The presets, and the changes of size that a board's buttons make."""

from typing import Any

import numpy as np

from facreloc.model.instance import Instance
from facreloc.model.numbers import Number
from facreloc.paper import examples
from facreloc.scenes.scene import Axis

PRESETS = {
    "Example 1": examples.example_1(),
    "Example 1 with Stage 3′": examples.example_1(primed=True),
    "Example 2: Mechanism A's worst case": examples.example_2(),
    "Example 3, even n": examples.example_3_even(),
    "Example 3, odd n": examples.example_3_odd(),
    "Example 4: middle agent's worst case": examples.example_4(4),
    "The coalition": examples.coalition(),
}


def _roomiest(taken: list[Number], axis: Axis) -> Number:
    """The grid point furthest from ``taken``. If every point is taken, the least used one."""

    def room(x: Number) -> tuple[Number, int]:
        return min(abs(x - p) for p in taken), -taken.count(x)

    return max(axis.grid(), key=room)


def with_more(points: list[Number], count: int, axis: Axis) -> list[Number]:
    """The first ``count`` of the points. Missing ones are added where there is most room."""
    points = points[:count]
    while len(points) < count:
        points.append(_roomiest([axis.low, axis.high, *points], axis))
    return points


def resized(instance: Instance, n: int, T: int, axis: Axis) -> Instance:
    """The instance, changed to have n agents and T stages.

    A new agent has weight 1, and a new stage is a copy of the last one.
    """
    stages = np.minimum(np.arange(T), instance.T - 1)
    locations = [with_more(row, n, axis) for row in instance.locations[stages].tolist()]
    weights: Any = instance.weights
    if weights is not None:
        rows = [(row + [1] * n)[:n] for row in instance.stage_weights[stages].tolist()]
        weights = rows if weights.ndim == 2 else rows[0]
    return Instance(instance.start, locations, weights)
