"""Find the best simultaneous step of the facilities to the left, by one minimum cut.

A gap is the interval between two neighbouring candidate locations. Let F[t, p] be the number of
facilities to the left of gap p in stage t. Then

    cost = Σ gap[p] · |F[t, p] − F[t−1, p]|  +  Σ w ∫ max(0, 1 − facilities within r of x) dr,

and the count inside the integral is a difference of two entries of F. A step adds u ∈ {0, 1} to
each entry, so a facility may move left at most to where its left neighbour was. Each term of the
cost then changes by a multiple of one u, or of max(0, u − u′). So the best choice of u is the
source side of a minimum cut.
"""

import numpy as np

from facreloc.model.numbers import Array
from facreloc.solvers.max_flow import source_side
from facreloc.solvers.problem import Problem

SKIPS = 1, 4, 16, 64  # arcs over one gap suffice, but longer arcs make the flow faster


def step_left(problem: Problem, y: Array, reach: int) -> Array:
    """The best step from the path y in which no facility passes more than ``reach`` candidates."""
    T, k = y.shape
    # One node for each entry of F that may grow: facility j crosses gap p in stage t.
    first = np.maximum(y - reach, problem.low)
    first[:, 1:] = np.maximum(first[:, 1:], y[:, :-1])
    facility, p = _ranges(first.ravel(), y.ravel())
    if not len(p):
        return y
    t, j = np.divmod(facility, k)
    nodes = np.arange(len(p), dtype=np.int32)
    source, sink = len(p), len(p) + 1
    node_at = np.full((T, len(problem.line)), sink, dtype=np.int32)  # u is 0 where there is none
    node_at[t, p] = nodes

    move = np.diff(problem.line)[p].astype(problem.product) * problem.move_weight
    slope = _empty_radii(problem, y)[t, p] + move * problem.tilt
    pairs = [_radii_with_one(problem, y, first, node_at)]

    # Movement: where two stages differ in F the cost is linear in u, and elsewhere it is |u − u′|.
    F = np.zeros((T, len(problem.line)), dtype=np.int32)
    np.add.at(F, (np.arange(T)[:, None], y), 1)
    F = F.cumsum(axis=1)
    for other in t - 1, np.minimum(t + 1, T - 1):  # nothing follows the last stage
        difference = j - F[other, p]
        slope += move * np.sign(difference)
        level = (difference == 0) & (other != t)
        pairs.append((nodes[level], node_at[other, p][level], move[level]))

    arcs = []
    while pairs:
        tails, heads, capacities = pairs.pop()
        alone = heads == sink  # u′ is 0, so the term is a multiple of u
        np.add.at(slope, tails[alone], capacities[alone])
        arcs.append((tails[~alone], heads[~alone], capacities[~alone]))
    gains = slope < 0
    arcs.append((np.where(gains, source, nodes), np.where(gains, nodes, sink), abs(slope)))
    never = -2 * slope[gains].sum()
    for skip in SKIPS:  # a facility that crosses a gap must also cross the nearer gaps
        far = nodes[:-skip:skip][facility[skip::skip] == facility[:-skip:skip]]
        arcs.append((far, far + skip, np.full(len(far), never, problem.product)))

    tails, heads, capacities = map(np.concatenate, zip(*arcs, strict=True))
    del arcs
    crossed = source_side(tails, heads, capacities, source, sink)
    return y - np.bincount(facility[crossed[crossed < source]], minlength=T * k).reshape(T, k)


def step_right(problem: Problem, y: Array, reach: int) -> Array:
    """The mirror image of ``step_left``."""
    return problem.mirror(step_left(problem.mirrored(), problem.mirror(y), reach))


def _empty_radii(problem: Problem, y: Array) -> Array:
    """For each stage and gap, how the agents' cost changes if a facility crosses it.

    This counts the radii r for which an agent has no facility within r. They cover the part of the
    gap that is nearer to the agent than her facility is. Her cost falls if that part is on her
    right, and rises if it is on her left.
    """
    line, stage, location, weight = problem.line, problem.stage, problem.location, problem.weight
    radius = problem.distances(y).min(axis=1)
    low, high = (
        np.maximum(line[location] - radius, 0),
        np.minimum(line[location] + radius, line[-1]),
    )
    first, last = np.searchsorted(line, low), np.searchsorted(line, high, "right") - 1
    net = np.zeros((len(y), len(line)), dtype=weight.dtype)
    for p, change in (first, weight), (location, -2 * weight), (last, weight):
        np.add.at(net, (stage, p), change)
    slope = net.cumsum(axis=1) * np.diff(line, append=line[-1]).astype(problem.product)
    for p, part in (first - 1, line[first] - low), (last, line[last] - high):  # gaps partly covered
        np.add.at(slope, (stage, p), part.astype(problem.product) * weight)
    return slope


def _radii_with_one(
    problem: Problem, y: Array, first: Array, node_at: Array
) -> tuple[Array, Array, Array]:
    """Arcs for the radii r for which an agent at x has exactly one facility in [x − r, x + r].

    The agent's cost rises if that facility leaves the interval at its left end, unless the next
    facility enters at its right end. Radii whose ends lie in the same two gaps share an arc.
    """
    line, stage, x = problem.line, problem.stage, problem.line[problem.location]
    distances = problem.distances(y)
    j = distances.argmin(axis=1)
    inner, second = np.sort(distances, axis=1)[:, :2].T
    outer = np.minimum(second, x - line[first[stage, j]])
    entry = np.column_stack([first, np.full(len(y), len(line))])[stage, j + 1]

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
