"""The search: longest walks in an automaton's graphs. ``checks.py`` takes none of it on trust."""

import math
from collections.abc import Callable, Iterable, Iterator, Sequence
from fractions import Fraction
from functools import cache
from typing import Any, NamedTuple

from facreloc.model.numbers import Number
from facreloc.workshop.deciding.automaton import Automaton, Kind

MOST_STEPS = 2_000_000


class Edge(NamedTuple):
    to: Any
    gain: Number  # the rule's expected cost, or the liar's expected gain
    rival: Number  # the rival's cost
    stage: Any  # a Kind; for a lie, the others' Kind, the liar's side and her report


class Walk(NamedTuple):
    nodes: tuple[Any, ...]
    edges: tuple[Edge, ...] = ()
    total: Number = 0


def _records(
    starts: Iterable[Any], edges: Callable[[Any], list[Edge]], rho: Number
) -> Iterator[Walk]:
    """Each walk whose sum of gain − ρ·rival beats all earlier ones to its node, shortest first.

    This is Bellman and Ford's method. If it ends, each node's last record is a potential.
    """
    latest, steps = {node: Walk((node,)) for node in starts}, 0
    best = dict.fromkeys(latest, 0)
    while latest:
        walks, latest = latest.values(), {}
        for walk in walks:
            yield walk
            if (steps := steps + len(walk.nodes)) > MOST_STEPS:
                raise ValueError(
                    f"the search for a verdict meets its limit of {MOST_STEPS:,} steps"
                )
            for edge in edges(walk.nodes[-1]):
                total = walk.total + edge.gain - rho * edge.rival
                if total > best.get(edge.to, -math.inf):
                    best[edge.to] = total
                    latest[edge.to] = Walk((*walk.nodes, edge.to), (*walk.edges, edge), total)


class Worst(NamedTuple):
    """A ``walk`` that attains the ratio, or else leads to a ``cycle`` that approaches it."""

    ratio: Number
    walk: Walk
    cycle: tuple[Edge, ...]
    potential: dict[Any, Number]


def worst_walk(automaton: Automaton, W: Number) -> Worst:
    """A node is a state, a rival's side, and whether the rival has paid anything yet."""

    @cache
    def edges(node: tuple[int, int, bool]) -> list[Edge]:
        state, z, paid = node
        kinds: dict[Any, list[Kind]] = {}  # a rival may pay nothing just if all are on one side
        for kind, new in sorted(automaton.after[state].items(), key=lambda each: each[0][1]):
            kinds.setdefault((new, kind[1] in (0, W)), []).append(kind)
        found = []
        for (new, _), same in kinds.items():
            both = zip(automaton.chances, automaton.sides[state], automaton.sides[new], strict=True)
            move, right = sum(p for p, old, y in both if old != y), _right(automaton, new)
            for kind in dict.fromkeys([same[0], same[-1]]):  # costs are linear in between
                cost = move + right * (W - kind[1]) + (1 - right) * kind[1]
                for to, rival in (0, z + kind[1]), (1, 1 - z + W - kind[1]):
                    found.append(Edge((new, to, paid or rival > 0), cost, rival, kind))
        return found

    starts, unpaid = [(0, 0, False), (1, 1, False)], {}
    for walk in _records(starts, lambda node: [e for e in edges(node) if not e.rival], 0):
        if walk.total > 0:
            return Worst(math.inf, walk, (), {})
        unpaid[walk.nodes[-1]] = walk.total

    # Raise ρ to the quotient of a cycle or a walk that beats it, until none does.
    rho: Number = Fraction(1)
    while True:
        best = {}
        for walk in _records(starts, edges, rho):
            best[end := walk.nodes[-1]] = walk
            if closed := walk.edges[(first := walk.nodes.index(end)) :]:
                rho, cycle = quotient(closed), closed
                if rho == math.inf:
                    return Worst(
                        rho, Walk(walk.nodes[: first + 1], walk.edges[:first]), cycle, unpaid
                    )
                break
        else:
            potential = {node: walk.total for node, walk in best.items()}
            paid = [walk for (*_, has_paid), walk in best.items() if has_paid]
            top = max(paid, key=lambda walk: (walk.total, -len(walk.edges)))
            if top.total == 0:
                return Worst(rho, top, (), potential)
            if top.total < 0:
                return Worst(rho, best[cycle[-1].to], cycle, potential)
            rho = quotient(top.edges)


def costs(edges: Sequence[Edge]) -> tuple[Number, Number]:
    return sum(edge.gain for edge in edges), sum(edge.rival for edge in edges)


def quotient(edges: Sequence[Edge]) -> Number:
    cost, rival = costs(edges)
    return Fraction(cost, rival) if rival else math.inf


def _right(automaton: Automaton, state: int) -> Number:
    """The chance that the facility is at 1."""
    return sum(p for p, y in zip(automaton.chances, automaton.sides[state], strict=True) if y)


def lying_walk(
    automaton: Automaton, others: Iterable[Kind], weight: Number
) -> Walk | dict[Any, Number]:
    """A shortest walk on which an agent of this weight gains, or else a potential.

    A node is two states: if she is honest, and after her reports.
    """
    effect = {kind: tuple(row[kind] for row in automaton.after) for kind in automaton.after[0]}
    moves: dict[Any, Any] = {}  # one of each effect
    for size, total in others:
        kinds = (size, total), (size + 1, total + weight)
        for x, told in (0, 0), (1, 1), (0, 1), (1, 0):
            moves.setdefault((effect[kinds[x]], effect[kinds[told]], x), ((size, total), x, told))
    right = [_right(automaton, state) for state in range(len(automaton.sides))]

    @cache
    def edges(node: tuple[int, int]) -> list[Edge]:
        found = []
        for (honest, lied, x), stage in moves.items():
            p, q = honest[node[0]], lied[node[1]]
            found.append(Edge((p, q), (1 - 2 * x) * (right[p] - right[q]), 0, stage))
        return found

    potential = {}
    for walk in _records([(0, 0), (1, 1)], edges, 0):
        if walk.total > 0:
            return walk
        potential[walk.nodes[-1]] = walk.total
    return potential
