"""A run of stages with several facilities, in the form that the cuts work on."""

from typing import Any, NamedTuple

import numpy as np

from facreloc.model.numbers import Array


class Problem(NamedTuple):
    """Whole numbers, and bounds on where each facility may be. Places are indices into ``line``.

    Facilities never cross, so a path y has a sorted row for each stage, with low ≤ y ≤ high.
    The start, or a fixed end, is a stage without agents in which the bounds meet.
    """

    line: Array  # the candidate locations, increasing from 0
    low: Array
    high: Array
    stage: Array  # these three have an entry for each agent in each stage she attends
    spot: Array
    weight: Array
    move_weight: int
    unit: int  # what a cost of 1 in the instance is here
    product: Any = object  # the type of weight × distance: float64, or Python's integers
    tilt: float = 0  # a guess is pulled to the right by this share of move_weight, to break ties

    def mirrored(self) -> "Problem":
        return self._replace(
            line=self.line[-1] - self.line[::-1],
            low=self.mirror(self.high),
            high=self.mirror(self.low),
            spot=len(self.line) - 1 - self.spot,
            tilt=-self.tilt,
        )

    def mirror(self, y: Array) -> Array:
        return len(self.line) - 1 - y[:, ::-1]

    def distances(self, y: Array) -> Array:
        """From each agent to each facility."""
        return abs(self.line[y][self.stage] - self.line[self.spot, None])

    def cost(self, y: Array) -> Any:
        moves = abs(np.diff(self.line[y], axis=0)).astype(self.product)
        service = self.distances(y).min(axis=1).astype(self.product) * self.weight
        return moves.sum() * self.move_weight + service.sum()

    def total_weight(self) -> int:
        """No path costs more than this times the length of the line."""
        return self.weight.sum() + self.low[1:].size * self.move_weight

    def is_long(self) -> bool:
        """Whether float64 could round its costs."""
        return 4 * max(self.line[-1], 1) * self.total_weight() >= 2**53
