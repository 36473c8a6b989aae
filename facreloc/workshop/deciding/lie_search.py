"""The searches in a ``LieGraph``: for a profitable lie, and for a proof that there is none.

A member's gain on a real instance is the integral, over the points θ of the line, of her gain on
the 0/1 instance at θ. Suppose that the members have non-negative weights, not all zero, under
which no 0/1 lie has a positive weighted gain. Then no real lie has one either, and so the members
cannot all gain. ``checks.py`` confirms whatever these searches find.
"""

from collections.abc import Sequence
from fractions import Fraction
from functools import cache
from itertools import accumulate, pairwise, product
from math import lcm
from operator import add, ge
from typing import Any, NamedTuple, TypeAlias

from facreloc.workshop.deciding import progress
from facreloc.workshop.deciding.lie_graph import STARTS, LieGraph, Pair, Play
from facreloc.workshop.deciding.stage_kinds import Row
from facreloc.workshop.deciding.walks import Edge

Gains: TypeAlias = tuple[int, ...]  # of each member, multiplied by the graph's scale


class Certificate(NamedTuple):
    """A weight for the members of each part, and a potential for their weighted gain."""

    weights: tuple[int, ...]
    potential: dict[Pair, Any]


class Plan(NamedTuple):
    """A 0/1 lie. Each stage has its play, and the true side of each member."""

    start: int
    stages: tuple[tuple[Play, Row], ...]
    gains: Gains


def search_alone(graph: LieGraph) -> Plan | Certificate:
    """For a single agent there is always an answer: a shortest lie, or else a certificate."""
    potential = {}
    for walk in graph.walks([1]):
        if walk.total > 0 and graph.automaton.may_end(walk.state):
            stages = tuple((edge.stage, (edge.stage.true,)) for edge in walk.edges)
            return Plan(walk.nodes[0][0], stages, (int(walk.total),))
        potential[walk.nodes[-1]] = walk.total
    return Certificate((graph.scale,), potential)


def find_certificate(graph: LieGraph) -> Certificate | None:
    """Solve the linear program for the weights and the potential. None if it has no solution.

    The program is solved by adding one constraint at a time. For given weights, the search over
    walks finds either a potential, or a path or a cycle with a positive weighted gain. That gain
    must not be positive, which is a linear constraint on the next weights. There are finitely many
    paths and cycles, so this ends.

    By symmetry, members whom the rule treats alike can have equal weights. So a group with one
    part needs no solver.
    """
    proposals = _Weights(len(graph.group))
    weights: tuple[int, ...] | None = (1,) * len(graph.group)
    while weights is not None:
        found = _potential_or_gain(graph, weights)
        if isinstance(found, dict):
            return Certificate(tuple(w * graph.scale for w in weights), found)
        gains = [
            sum(graph.shift(edge.to) * graph.margins[edge.stage.true][part] for edge in found)
            for part in range(len(graph.group))
        ]
        weights = None if min(gains) > 0 else proposals.excluding(gains)
    return None


def _potential_or_gain(graph: LieGraph, weights: Sequence[int]) -> dict[Pair, Any] | Sequence[Edge]:
    potential = {}
    for walk in graph.walks(weights):
        first = walk.nodes.index(walk.nodes[-1])
        if first < len(walk.edges):  # a cycle, which a lie can repeat as often as it needs
            return walk.edges[first:]
        if walk.total > 0 and graph.automaton.may_end(walk.state):
            return walk.edges
        potential[walk.nodes[-1]] = walk.total
    return potential


class _Weights:
    """The constraints on the weights so far. Z3 solves them in exact arithmetic."""

    def __init__(self, parts: int) -> None:
        self._parts = parts
        self._solver: Any = None

    def excluding(self, gains: Sequence[int]) -> tuple[int, ...] | None:
        """Weights under which neither these gains nor any earlier ones have a positive sum."""
        import z3  # only now, because a browser must download it first

        if self._solver is None:
            self._unknowns = z3.RealVector("weight", self._parts)
            self._solver = z3.SimpleSolver()
            self._solver.add(z3.Sum(self._unknowns) == 1, *(w >= 0 for w in self._unknowns))
        self._solver.add(z3.Sum([g * w for g, w in zip(gains, self._unknowns, strict=True)]) <= 0)
        if self._solver.check() != z3.sat:
            return None
        model = self._solver.model()
        weights = [Fraction(model.eval(w, True).as_fraction()) for w in self._unknowns]
        scale = lcm(*(w.denominator for w in weights))
        return tuple(int(w * scale) for w in weights)


def find_plan(graph: LieGraph, most_steps: int) -> Plan | int:
    """A shortest 0/1 lie by which every member gains, found breadth first.

    If the search finds none, it returns the number of stages up to which it has ruled one out.
    The search drops a lie if an earlier lie reached the same pair of states, and gave every member
    at least the same gain. In that comparison, the members of one part are interchangeable.
    """
    parts = list(pairwise(accumulate(map(len, graph.group), initial=0)))
    size = parts[-1][1]
    if 2**size > most_steps:  # too few steps even to list the members' sides in one stage
        return 0
    sides_at: dict[int, list[Row]] = {}  # every way for the members to take each position
    number = {position: i for i, position in enumerate(graph.positions)}
    for row in product((1, 0), repeat=size):
        sides_at.setdefault(number[tuple(sum(row[i:j]) for i, j in parts)], []).append(row)

    @cache
    def stages(pair: Pair) -> dict[tuple[Pair, Gains], tuple[Play, Row]]:
        """One stage for each next pair and each list of the members' gains in that stage."""
        found: dict[tuple[Pair, Gains], tuple[Play, Row]] = {}
        for (to, true), play in graph.plays(pair).items():
            shift = graph.shift(to)
            for row in sides_at[true]:
                found.setdefault((to, tuple([shift if x else -shift for x in row])), (play, row))
        return found

    level = [(pair, Plan(pair[0], (), (0,) * size)) for pair in STARTS]
    best = {pair: [plan.gains] for pair, plan in level}
    seen = {(pair, plan.gains) for pair, plan in level}
    steps = length = 0
    while level:
        plans, level = level, []
        for pair, plan in plans:
            progress.advance()
            if steps > most_steps:
                return length
            steps += len(stages(pair))
            for (to, more), stage in stages(pair).items():
                gains = tuple(map(add, plan.gains, more))
                if (to, gains) in seen:
                    continue
                seen.add((to, gains))
                longer = Plan(plan.start, (*plan.stages, stage), gains)
                if min(gains) > 0 and graph.automaton.may_end(to[0]):
                    return longer
                in_order = tuple([gain for i, j in parts for gain in sorted(gains[i:j])])
                earlier = best.setdefault(to, [])
                steps += len(earlier)
                if not any(all(map(ge, old, in_order)) for old in earlier):
                    earlier[:] = [old for old in earlier if not all(map(ge, in_order, old))]
                    earlier.append(in_order)
                    level.append((to, longer))
        length += 1
    return length
