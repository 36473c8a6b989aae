"""Consecutive stages with several facilities, in the form that the minimum cuts need."""

from typing import Any, NamedTuple

import numpy as np

from facreloc.model.numbers import Array


class Problem(NamedTuple):
    """The stages in integers, with bounds for each facility. Locations are indices into ``line``.

    Facilities never cross, so a path y has a sorted row for each stage, with low ≤ y ≤ high. The
    start, and an end that is fixed, are stages without agents in which low equals high.
    """

    line: Array  # the candidate locations, increasing from 0
    low: Array
    high: Array
    stage: Array  # these three have an entry for each agent in each stage in which she is present
    location: Array
    weight: Array
    move_weight: int
    unit: int  # a cost of 1 in the instance corresponds to this cost here
    product: Any = object  # the type of weight × distance: float64, or Python's integers
    tilt: float = 0  # breaks ties: it pulls a guess to the right, with this share of move_weight

    def mirrored(self) -> "Problem":
        return self._replace(
            line=self.line[-1] - self.line[::-1],
            low=self.mirror(self.high),
            high=self.mirror(self.low),
            location=len(self.line) - 1 - self.location,
            tilt=-self.tilt,
        )

    def mirror(self, y: Array) -> Array:
        return len(self.line) - 1 - y[:, ::-1]

    def distances(self, y: Array) -> Array:
        """The distance from each agent to each facility."""
        return abs(self.line[y][self.stage] - self.line[self.location, None])

    def cost(self, y: Array) -> Any:
        moves = abs(np.diff(self.line[y], axis=0)).astype(self.product)
        service = self.distances(y).min(axis=1).astype(self.product) * self.weight
        return moves.sum() * self.move_weight + service.sum()

    def total_weight(self) -> int:
        """No path costs more than this times the length of the line."""
        return self.weight.sum() + self.low[1:].size * self.move_weight

    def is_long(self) -> bool:
        """Whether the costs can have so many digits that float64 would round them."""
        return 4 * max(self.line[-1], 1) * self.total_weight() >= 2**53
