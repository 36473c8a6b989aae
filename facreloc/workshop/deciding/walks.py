"""Longest walks in the graphs of an automaton, and the search for the competitive ratio.

The *rival* is any other path of the facility, with which the mechanism's cost is compared.
``checks.py`` confirms every result of this search independently.
"""

import math
from collections.abc import Callable, Iterable, Iterator, Sequence
from fractions import Fraction
from functools import cache
from itertools import compress
from typing import Any, NamedTuple

from facreloc.model.numbers import Number, plain
from facreloc.workshop.deciding import progress
from facreloc.workshop.deciding.automaton import Automaton
from facreloc.workshop.deciding.stage_kinds import Kinds

MOST_STEPS = 2_000_000


class Edge(NamedTuple):
    """Gains and costs are multiplied by ``automaton.scale``, because integers are fast to add."""

    to: Any
    gain: Number  # what the search maximises: the rule's expected cost, or the liars' gain
    rival: Number  # the rival's cost
    stage: Any  # a kind of stage, or for a lie a Play


class Walk(NamedTuple):
    nodes: tuple[Any, ...]
    edges: tuple[Edge, ...] = ()
    total: Number = 0

    @property
    def state(self) -> int:
        """The state in which the walk ends. Every node is a tuple that begins with a state."""
        return self.nodes[-1][0]


def improving_walks(
    starts: Iterable[Any], edges: Callable[[Any], list[Edge]], rho: Number
) -> Iterator[Walk]:
    """Each walk whose total is higher than that of all earlier walks to its node, shortest first.

    The total is the sum of gain − ρ·rival over the edges, multiplied by the denominator of ρ. This
    is the Bellman–Ford algorithm. If it ends, then the totals of the last walks to each node form
    a potential.
    """
    above, below = rho.as_integer_ratio()

    @cache
    def weighted(node: Any) -> list[tuple[Edge, Number]]:
        return [(edge, below * edge.gain - above * edge.rival) for edge in edges(node)]

    latest = {node: Walk((node,)) for node in starts}
    best = dict.fromkeys(latest, 0)
    steps = 0
    while latest:
        walks, latest = latest.values(), {}
        yield from walks
        for walk in walks:
            progress.advance()
            steps += len(walk.nodes)
            if steps > MOST_STEPS:
                raise ValueError(
                    f"the search for a verdict has reached its limit of {MOST_STEPS:,} steps. Use "
                    "fewer agents, or a rule whose memory takes fewer values"
                )
            for edge, weight in weighted(walk.nodes[-1]):
                total = walk.total + weight
                if edge.to not in best or total > best[edge.to]:
                    best[edge.to] = total
                    latest[edge.to] = Walk((*walk.nodes, edge.to), (*walk.edges, edge), total)


class Worst(NamedTuple):
    """A ``walk`` that attains the ratio, or that leads to a ``cycle`` which approaches it.

    If the cycle ends with the promise of another stage, then ``closing`` is that last stage.
    """

    ratio: Number
    walk: Walk
    cycle: tuple[Edge, ...]
    potential: dict[Any, Number]
    closing: tuple[Edge, ...] = ()


def worst_walk(automaton: Automaton, kinds: Kinds) -> Worst:
    """A node consists of a state, the rival's side, and whether the rival has had any cost yet."""
    starts, edges = [(0, 0, False), (1, 1, False)], _against_a_rival(automaton, kinds)

    def unscaled(totals: dict[Any, Number], rho: Number) -> dict[Any, Number]:
        unit = automaton.scale * rho.as_integer_ratio()[1]
        return {node: Fraction(total) / unit for node, total in totals.items()}

    def approached(
        rho: Number, walk: Walk, cycle: tuple[Edge, ...], potential: dict[Any, Number]
    ) -> Worst:
        if automaton.may_end(walk.state):
            return Worst(rho, walk, cycle, potential)
        last = [edge for edge in edges(walk.nodes[-1]) if automaton.may_end(edge.to[0])]
        return Worst(rho, walk, cycle, potential, (min(last, key=lambda edge: edge.rival),))

    # First, look for an instance on which the rule has a positive cost and the rival has none.
    unpaid = {}
    for walk in improving_walks(starts, lambda node: [e for e in edges(node) if not e.rival], 0):
        if walk.total > 0 and automaton.may_end(walk.state):
            return Worst(math.inf, walk, (), {})
        unpaid[walk.nodes[-1]] = walk.total

    # Then, as long as some cycle or instance has a quotient above ρ, raise ρ to that quotient.
    rho: Number = Fraction(1)
    cycle: tuple[Edge, ...] = ()
    while True:
        best, looped = _until_a_cycle(improving_walks(starts, edges, rho))
        if looped:
            first = looped.nodes.index(looped.nodes[-1])
            cycle = looped.edges[first:]
            rho = quotient(cycle)
            if rho == math.inf:
                way_in = Walk(looped.nodes[: first + 1], looped.edges[:first])
                return approached(rho, way_in, cycle, unscaled(unpaid, 0))
            continue
        potential = unscaled({node: walk.total for node, walk in best.items()}, rho)
        instances = [w for (state, _, paid), w in best.items() if paid and automaton.may_end(state)]
        top = max(instances, key=lambda walk: (walk.total, -len(walk.edges)))
        excess = top.total  # positive if, on this instance, the rule costs more than ρ·rival
        if excess > 0:
            rho = quotient(top.edges)
        elif excess == 0:
            return Worst(rho, top, (), potential)
        elif cycle:  # ρ is the quotient of this cycle, but of no instance
            return approached(rho, best[cycle[-1].to], cycle, potential)
        else:  # all weights are 0, and the rule never moves the facility
            free = next(e for e in edges(starts[0]) if not e.rival and automaton.may_end(e.to[0]))
            return Worst(rho, Walk((starts[0], free.to), (free,)), (), potential)


def _until_a_cycle(walks: Iterable[Walk]) -> tuple[dict[Any, Walk], Walk | None]:
    """The best walk to each node, and the first walk that visits a node twice, if there is one.

    Such a walk ends with a cycle whose total is positive.
    """
    best: dict[Any, Walk] = {}
    for walk in walks:
        if walk.nodes[-1] in walk.nodes[:-1]:
            return best, walk
        best[walk.nodes[-1]] = walk
    return best, None


def _against_a_rival(automaton: Automaton, kinds: Kinds) -> Callable[[Any], list[Edge]]:
    W, scale = kinds.W, automaton.scale
    chances, at_one = _scaled_chances(automaton), chances_at_one(automaton)

    @cache
    def stages_from(state: int) -> list[tuple[int, int, Number]]:
        """The next state, the kind and the rule's expected cost, for each stage that can matter.

        Among the stages that lead to one state, it is enough to keep those with the least and the
        most weight at 1, because costs are linear in that weight. Stages with all the weight on one
        side are treated separately, because only in those can the rival's cost be 0.
        """
        alike: dict[tuple[int, bool], list[int]] = {}
        moves = automaton.after[state].items()
        for (kind, _), new in sorted(moves, key=lambda move: kinds.right[move[0][0]]):
            alike.setdefault((new, kinds.right[kind] in (0, W)), []).append(kind)
        found = []
        for (new, _), same in alike.items():
            paths = zip(chances, automaton.sides[state], automaton.sides[new], strict=True)
            crossing = sum(p for p, old, y in paths if old != y)
            for kind in dict.fromkeys([same[0], same[-1]]):
                right = kinds.right[kind]
                serving = at_one[new] * (W - right) + (scale - at_one[new]) * right
                found.append((new, kind, crossing + serving))
        return found

    @cache
    def edges(node: tuple[int, int, bool]) -> list[Edge]:
        state, z, paid = node
        found = []
        for new, kind, cost in stages_from(state):
            right = kinds.right[kind]
            for to, rival in (0, z + right), (1, 1 - z + W - right):
                found.append(Edge((new, to, paid or rival > 0), cost, scale * rival, kind))
        return found

    return edges


def costs(edges: Sequence[Edge], scale: int = 1) -> tuple[Number, Number]:
    """The rule's cost and the rival's cost along these edges, divided by ``scale``."""
    cost, rival = sum(edge.gain for edge in edges), sum(edge.rival for edge in edges)
    return plain(Fraction(cost) / scale), plain(Fraction(rival) / scale)


def quotient(edges: Sequence[Edge]) -> Number:
    cost, rival = costs(edges)
    if rival:
        return Fraction(cost) / rival
    return math.inf if cost else 1


def chances_at_one(automaton: Automaton) -> list[int]:
    """For each state, the probability that the facility is at 1, multiplied by the scale."""
    chances = _scaled_chances(automaton)
    return [sum(compress(chances, sides)) for sides in automaton.sides]


def _scaled_chances(automaton: Automaton) -> list[int]:
    return [int(p * automaton.scale) for p in automaton.chances]
