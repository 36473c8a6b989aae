"""The search: longest walks in an automaton's graphs. ``checks.py`` takes none of it on trust."""

import math
from collections.abc import Callable, Iterable, Iterator, Sequence
from fractions import Fraction
from functools import cache
from typing import Any, NamedTuple

from facreloc.model.numbers import Number
from facreloc.workshop.deciding.automaton import ANY, END, Automaton
from facreloc.workshop.deciding.stage_kinds import Choice, Kinds

MOST_STEPS = 2_000_000


class Edge(NamedTuple):
    to: Any
    gain: Number  # what the search wants more of: the rule's expected cost, or the liar's gain
    rival: Number  # the rival's cost
    stage: Any  # a kind; for a lie, the Choice, the liar's side and her report


class Walk(NamedTuple):
    nodes: tuple[Any, ...]
    edges: tuple[Edge, ...] = ()
    total: Number = 0

    @property
    def state(self) -> int:
        """Where it ends. Every node begins with a state of the automaton."""
        return self.nodes[-1][0]


def _improving_walks(
    starts: Iterable[Any], edges: Callable[[Any], list[Edge]], rho: Number
) -> Iterator[Walk]:
    """Each walk whose sum of gain − ρ·rival beats all earlier ones to its node, shortest first.

    This is Bellman and Ford's method. If it ends, the totals of the last walks to each node
    are a potential.
    """

    @cache
    def weighed(node: Any) -> list[tuple[Edge, Number]]:
        return [(edge, edge.gain - rho * edge.rival) for edge in edges(node)]

    latest = {node: Walk((node,)) for node in starts}
    best = dict.fromkeys(latest, 0)
    steps = 0
    while latest:
        walks, latest = latest.values(), {}
        yield from walks
        for walk in walks:
            steps += len(walk.nodes)
            if steps > MOST_STEPS:
                raise ValueError(
                    f"the search for a verdict meets its limit of {MOST_STEPS:,} steps"
                )
            for edge, weight in weighed(walk.nodes[-1]):
                total = walk.total + weight
                if edge.to not in best or total > best[edge.to]:
                    best[edge.to] = total
                    latest[edge.to] = Walk((*walk.nodes, edge.to), (*walk.edges, edge), total)


class Worst(NamedTuple):
    """A ``walk`` that attains the ratio, or else leads to a ``cycle`` that approaches it.

    If the cycle ends with a stage owed, then ``closing`` is that last stage.
    """

    ratio: Number
    walk: Walk
    cycle: tuple[Edge, ...]
    potential: dict[Any, Number]
    closing: tuple[Edge, ...] = ()


def worst_walk(automaton: Automaton, kinds: Kinds) -> Worst:
    """A node is a state, a rival's side, and whether the rival has paid anything yet."""
    starts, edges = [(0, 0, False), (1, 1, False)], _against_a_rival(automaton, kinds)

    def approached(
        rho: Number, walk: Walk, cycle: tuple[Edge, ...], potential: dict[Any, Number]
    ) -> Worst:
        if automaton.may_end(walk.state):
            return Worst(rho, walk, cycle, potential)
        last = [edge for edge in edges(walk.nodes[-1]) if automaton.may_end(edge.to[0])]
        return Worst(rho, walk, cycle, potential, (min(last, key=lambda edge: edge.rival),))

    # First, whether the rule ever pays on an instance where the rival pays nothing.
    unpaid = {}
    for walk in _improving_walks(starts, lambda node: [e for e in edges(node) if not e.rival], 0):
        if walk.total > 0 and automaton.may_end(walk.state):
            return Worst(math.inf, walk, (), {})
        unpaid[walk.nodes[-1]] = walk.total

    # Then raise ρ to the quotient of a cycle or an instance that beats it, until none does.
    rho: Number = Fraction(1)
    cycle: tuple[Edge, ...] = ()
    while True:
        best, looped = _until_a_cycle(_improving_walks(starts, edges, rho))
        if looped:
            first = looped.nodes.index(looped.nodes[-1])
            cycle = looped.edges[first:]
            rho = quotient(cycle)
            if rho == math.inf:
                way_in = Walk(looped.nodes[: first + 1], looped.edges[:first])
                return approached(rho, way_in, cycle, unpaid)
            continue
        potential = {node: walk.total for node, walk in best.items()}
        instances = [w for (state, _, paid), w in best.items() if paid and automaton.may_end(state)]
        top = max(instances, key=lambda walk: (walk.total, -len(walk.edges)))
        excess = top.total  # of the rule's cost over ρ times the rival's, on the worst instance
        if excess > 0:
            rho = quotient(top.edges)
        elif excess == 0:
            return Worst(rho, top, (), potential)
        elif cycle:  # ρ is its quotient, and no instance's
            return approached(rho, best[cycle[-1].to], cycle, potential)
        else:  # no agent has weight, and the rule never moves
            free = next(e for e in edges(starts[0]) if not e.rival and automaton.may_end(e.to[0]))
            return Worst(rho, Walk((starts[0], free.to), (free,)), (), potential)


def _until_a_cycle(walks: Iterable[Walk]) -> tuple[dict[Any, Walk], Walk | None]:
    """Each node's best walk; and the first that comes back to a node, and so gains on a cycle."""
    best: dict[Any, Walk] = {}
    for walk in walks:
        if walk.nodes[-1] in walk.nodes[:-1]:
            return best, walk
        best[walk.nodes[-1]] = walk
    return best, None


def _against_a_rival(automaton: Automaton, kinds: Kinds) -> Callable[[Any], list[Edge]]:
    W, at_one = kinds.W, _chances_at_one(automaton)

    @cache
    def stages_from(state: int) -> list[tuple[int, int, Number]]:
        """The next state, the kind and the rule's expected cost, of each stage that can matter.

        Of stages that lead to one state, the lightest and the heaviest on the right are enough,
        since costs are linear in between. Those with all on one side are kept apart, because only
        there can a rival pay nothing.
        """
        alike: dict[tuple[int, bool], list[int]] = {}
        moves = automaton.after[state].items()
        for (kind, _), new in sorted(moves, key=lambda move: kinds.right[move[0][0]]):
            alike.setdefault((new, kinds.right[kind] in (0, W)), []).append(kind)
        found = []
        for (new, _), same in alike.items():
            paths = zip(
                automaton.chances, automaton.sides[state], automaton.sides[new], strict=True
            )
            crossing = sum(p for p, old, y in paths if old != y)
            for kind in dict.fromkeys([same[0], same[-1]]):
                right = kinds.right[kind]
                serving = at_one[new] * (W - right) + (1 - at_one[new]) * right
                found.append((new, kind, crossing + serving))
        return found

    @cache
    def edges(node: tuple[int, int, bool]) -> list[Edge]:
        state, z, paid = node
        found = []
        for new, kind, cost in stages_from(state):
            right = kinds.right[kind]
            for to, rival in (0, z + right), (1, 1 - z + W - right):
                found.append(Edge((new, to, paid or rival > 0), cost, rival, kind))
        return found

    return edges


def costs(edges: Sequence[Edge]) -> tuple[Number, Number]:
    return sum(edge.gain for edge in edges), sum(edge.rival for edge in edges)


def quotient(edges: Sequence[Edge]) -> Number:
    cost, rival = costs(edges)
    if rival:
        return Fraction(cost, rival)
    return math.inf if cost else 1


def _chances_at_one(automaton: Automaton) -> list[Number]:
    """In each state, the chance that the facility is at 1."""
    return [
        sum(p for p, y in zip(automaton.chances, sides, strict=True) if y)
        for sides in automaton.sides
    ]


def lying_walk(automaton: Automaton, choices: Sequence[Choice]) -> Walk | dict[Any, Number]:
    """A shortest walk on which the agent with these choices gains, or else a potential.

    A node is two states: if she is honest, and after her reports.
    """
    # What she can do in a stage, by the kinds that it has in truth and as reported.
    ways: dict[tuple[int, int], list[tuple[Choice, int, int]]] = {}
    for choice in choices:
        for x, told in (0, 0), (1, 1), (0, 1), (1, 0):
            ways.setdefault((choice.kinds[x], choice.kinds[told]), []).append((choice, x, told))
    promises = [*ways, (END, END)] if END in automaton.promised else [(ANY, ANY)]
    keeping = {**ways, (END, END): [], (ANY, ANY): [way for each in ways.values() for way in each]}
    at_one = _chances_at_one(automaton)

    def edges(node: tuple[int, int]) -> list[Edge]:
        honest, lied = (automaton.after[state] for state in node)
        reached: dict[tuple[int, int, int], Any] = {}  # the first way to each pair, from each side
        for way in keeping[automaton.promised[node[0]], automaton.promised[node[1]]]:
            choice, x, told = way
            for true_next, told_next in promises:
                p, q = honest[choice.kinds[x], true_next], lied[choice.kinds[told], told_next]
                reached.setdefault((p, q, x), way)
        return [
            Edge((p, q), at_one[q] - at_one[p] if x else at_one[p] - at_one[q], 0, way)
            for (p, q, x), way in reached.items()
        ]

    potential = {}
    for walk in _improving_walks([(0, 0), (1, 1)], edges, 0):
        if walk.total > 0 and automaton.may_end(walk.state):
            return walk
        potential[walk.nodes[-1]] = walk.total
    return potential
