"""The searches in a ``LieGraph``: for a profitable lie, and for a proof that there is none.

A member's gain on a real instance is the integral, over the points θ of the line, of her gain on
the 0/1 instance at θ. Suppose that the members have non-negative weights, not all zero, under
which no 0/1 lie has a positive weighted gain. Then no real lie has one either, and so the members
cannot all gain. ``checks.py`` confirms whatever these searches find.
"""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from itertools import accumulate, chain, combinations, pairwise, product
from math import lcm
from operator import ge
from typing import Any, NamedTuple

from facreloc.workshop.deciding import progress
from facreloc.workshop.deciding.lie_graph import STARTS, LieGraph, Pair, Play
from facreloc.workshop.deciding.stage_kinds import Row, members_of
from facreloc.workshop.deciding.walks import Edge


class Certificate(NamedTuple):
    """A weight for the members of each part, and a potential for their weighted gain."""

    weights: tuple[int, ...]
    potential: dict[Pair, Any]


class Plan(NamedTuple):
    """A 0/1 lie. Each stage has its play, and the true side of each member."""

    start: int
    stages: tuple[tuple[Play, Row], ...]
    gains: tuple[int, ...]  # of each member, multiplied by the graph's scale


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
    A lie is not extended if an earlier one reached the same pair of states with gains that are at
    least as large for every member, after reordering the members of each part.
    """
    ends = list(pairwise(accumulate(map(len, graph.group), initial=0)))
    nothing = (0,) * len(members_of(graph.group))
    level = [(pair, Plan(pair[0], (), nothing)) for pair in STARTS]
    reached: dict[Pair, list[tuple[int, ...]]] = {pair: [nothing] for pair in STARTS}
    seen = {(pair, nothing) for pair in STARTS}
    steps = length = 0
    while level:
        plans, level = level, []
        for pair, plan in plans:
            progress.advance()
            for to, play, sides, gains in _extensions(graph, pair, plan.gains):
                steps += 1
                if steps > most_steps:
                    return length
                key = tuple(chain.from_iterable(sorted(gains[i:j]) for i, j in ends))
                if (to, key) in seen:
                    continue
                seen.add((to, key))
                longer = Plan(plan.start, (*plan.stages, (play, sides)), gains)
                if min(gains) > 0 and graph.automaton.may_end(to[0]):
                    return longer
                earlier = reached.setdefault(to, [])
                steps += len(earlier) // 4  # a comparison takes about a quarter of a step's time
                if not any(all(map(ge, old, key)) for old in earlier):
                    earlier.append(key)
                    level.append((to, longer))
        length += 1
    return length


def _extensions(
    graph: LieGraph, pair: Pair, gains: tuple[int, ...]
) -> Iterator[tuple[Pair, Play, Row, tuple[int, ...]]]:
    """Each next pair, with the play, the members' true sides, and their gains after that stage."""
    for (to, true), play in graph.plays(pair).items():
        shift = graph.shift(to)
        for sides in _sides(graph, true):
            after = (g + shift if x else g - shift for g, x in zip(gains, sides, strict=True))
            yield to, play, sides, tuple(after)
            if not shift:  # nobody gains or loses, so it does not matter which members are at 1
                break


def _sides(graph: LieGraph, position: int) -> Iterator[Row]:
    """Every way for the members to take this position."""
    members = members_of(graph.group)
    first, *rest = map(combinations, graph.group, graph.positions[position])
    others = list(product(*rest))
    for chosen in first:  # one at a time, because a large part has very many subsets
        for more in others:
            at_one = set(chain(chosen, *more))
            yield tuple([int(agent in at_one) for agent in members])
