"""The best way for facilities to step left together, as one minimum cut.

Let F[t, p] count the facilities left of gap p, between neighbouring candidate locations. Then

    cost = Σ gap[p] · |F[t, p] − F[t−1, p]|  +  Σ w ∫ max(0, 1 − facilities within r of x) dr,

and the count inside the integral is a difference of two entries of F. A step adds u ∈ {0, 1} to
each entry: a facility may move left as far as where its neighbour stood. Every term changes by a
multiple of one u, or of max(0, u − u′), so the best u is the source side of a minimum cut.
"""

from typing import Any, NamedTuple

import numpy as np

from facreloc.model.numbers import Array
from facreloc.solvers.max_flow import source_side


class Problem(NamedTuple):
    """An instance in whole numbers. Starts, agents and facilities are indices into ``line``."""

    line: Array  # the candidate locations, increasing from 0
    starts: Array  # sorted
    T: int
    stage: Array  # these three have an entry for each agent in each stage she attends
    spot: Array
    weight: Array
    move_weight: int
    product: Any  # the type of weight × distance: float64, or object for Python's integers

    def mirrored(self) -> "Problem":
        return self._replace(
            line=self.line[-1] - self.line[::-1],
            starts=self.mirror(self.starts),
            spot=len(self.line) - 1 - self.spot,
        )

    def mirror(self, y: Array) -> Array:
        return len(self.line) - 1 - y[..., ::-1]

    def distances(self, y: Array) -> Array:
        """From each agent to each facility."""
        return abs(self.line[y[self.stage]] - self.line[self.spot, None])

    def cost(self, y: Array) -> Any:
        moves = abs(np.diff(self.line[np.vstack([self.starts, y])], axis=0)).astype(self.product)
        service = self.distances(y).min(axis=1).astype(self.product) * self.weight
        return moves.sum() * self.move_weight + service.sum()


def step_left(problem: Problem, y: Array, reach: int) -> Array:
    """The best step from y, of shape (T, k), that takes no facility past ``reach`` candidates."""
    T, k = y.shape
    # One node for each entry of F that may grow: facility j crosses gap p in stage t.
    first = np.maximum(y - reach, np.column_stack([np.zeros(T, int), y[:, :-1]]))
    facility, p = _ranges(first.ravel(), y.ravel())
    t, j = np.divmod(facility, k)
    nodes = np.arange(len(p), dtype=np.int32)
    source, sink = len(p), len(p) + 1
    node_at = np.full((T, len(problem.line)), sink, dtype=np.int32)  # u is 0 where there is none
    node_at[t, p] = nodes
    gap = np.diff(problem.line)[p].astype(problem.product)

    # Moving: a difference of F that is not 0 changes linearly; one that is 0 costs |u − u′|.
    move = gap * problem.move_weight
    rows = np.vstack([problem.starts, y])
    F = np.zeros((T + 1, len(problem.line)), dtype=np.int32)
    np.add.at(F, (np.arange(T + 1)[:, None], rows), 1)
    F = F.cumsum(axis=1)
    slope = _empty_radii(problem, y)[t, p]
    arcs = []
    for other in t - 1, t + 1:
        exists, other_row = other < T, np.minimum(other, T - 1)
        difference = j - F[other_row + 1, p]
        slope += move * (np.sign(difference) * exists)
        level = exists & (difference == 0)
        arcs.append(
            (nodes[level], np.where(other < 0, sink, node_at[other_row, p])[level], move[level])
        )

    gains = slope < 0
    arcs.append((np.where(gains, source, nodes), np.where(gains, nodes, sink), abs(slope)))
    onward = nodes[:-1][facility[1:] == facility[:-1]]  # to cross a gap, cross the nearer ones
    arcs.append(
        (onward, onward + 1, np.full(len(onward), -2 * slope[gains].sum(), problem.product))
    )
    arcs.append(_radii_with_one(problem, y, first, node_at))

    tails, heads, capacities = map(np.concatenate, zip(*arcs, strict=True))
    del arcs
    crossed = source_side(tails, heads, capacities, source, sink)
    return y - np.bincount(facility[crossed[crossed < source]], minlength=T * k).reshape(T, k)


def _empty_radii(problem: Problem, y: Array) -> Array:
    """For each stage and gap, how the agents' cost changes if a facility crosses it.

    This counts the radii that hold no facility: the part of the gap that is nearer to an agent than
    her facility is. She gains on her right, and loses on her left.
    """
    line, stage, spot, weight = problem.line, problem.stage, problem.spot, problem.weight
    radius = problem.distances(y).min(axis=1)
    low, high = np.maximum(line[spot] - radius, 0), np.minimum(line[spot] + radius, line[-1])
    first, last = np.searchsorted(line, low), np.searchsorted(line, high, "right") - 1
    net = np.zeros((problem.T, len(line)), dtype=weight.dtype)
    for p, change in (first, weight), (spot, -2 * weight), (last, weight):
        np.add.at(net, (stage, p), change)
    slope = net.cumsum(axis=1) * np.diff(line, append=line[-1]).astype(problem.product)
    for p, part in (first - 1, line[first] - low), (last, line[last] - high):  # gaps partly covered
        np.add.at(slope, (stage, p), part.astype(problem.product) * weight)
    return slope


def _radii_with_one(
    problem: Problem, y: Array, first: Array, node_at: Array
) -> tuple[Array, Array, Array]:
    """Arcs for the radii that hold just one facility.

    An agent pays for such a radius if her facility leaves it by the left end, unless the next one
    enters by the right end. Radii whose two ends lie in the same two gaps share an arc.
    """
    line, stage, x = problem.line, problem.stage, problem.line[problem.spot]
    distances = problem.distances(y)
    j = distances.argmin(axis=1)
    inner, second = np.sort(distances, axis=1)[:, :2].T
    outer = np.minimum(second, x - line[first[stage, j]])
    entry = np.column_stack([first, np.full(problem.T, len(line))])[stage, j + 1]

    # A new arc begins at the inner radius, and wherever either end passes a candidate.
    some = np.flatnonzero(inner < outer)
    by_left, p = _ranges(
        np.searchsorted(line, x - outer, "right"), np.searchsorted(line, x - inner)
    )
    by_right, q = _ranges(
        np.maximum(entry, np.searchsorted(line, x + inner, "right")),
        np.searchsorted(line, x + outer),
    )
    agent = np.concatenate([some, by_left, by_right])
    begin = np.concatenate([inner[some], x[by_left] - line[p], line[q] - x[by_right]])
    x = x[agent]
    left = np.searchsorted(line, x - begin) - 1
    right = np.searchsorted(line, x + begin, "right") - 1
    beyond = np.append(line, 2 * line[-1])[np.maximum(right + 1, entry[agent])]
    length = np.minimum(np.minimum(outer[agent], x - line[left]), beyond - x) - begin
    twice = (line[left + 1] == x - begin) & (np.arange(len(x)) >= len(some) + len(by_left))
    length[twice] = 0  # both ends pass a candidate at once
    capacity = length.astype(problem.product) * problem.weight[agent]
    return node_at[stage[agent], left], node_at[stage[agent], right], capacity


def _ranges(starts: Array, stops: Array) -> tuple[Array, Array]:
    """All (i, p) with starts[i] ≤ p < stops[i]."""
    lengths = np.maximum(stops - starts, 0)
    i = np.repeat(np.arange(len(starts)), lengths)
    return i, np.arange(len(i)) + (starts + lengths - lengths.cumsum())[i]
