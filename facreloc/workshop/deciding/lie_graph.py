"""All the lies of one group on 0/1 instances, as the walks in a graph.

A node is a pair of states of the automaton: the state if the group is truthful, and the state
after the group's reports. An edge is one stage. If the reports raise the probability that the
facility is at 1 by d, then in that stage each member at 1 gains d, and each member at 0 loses d.
"""

from collections.abc import Iterator, Sequence
from functools import cache, cached_property
from typing import NamedTuple, TypeAlias

from facreloc.workshop.deciding.automaton import ANY, END, Automaton
from facreloc.workshop.deciding.stage_kinds import Choice, Group, Kinds, positions_of
from facreloc.workshop.deciding.walks import Edge, Walk, chances_at_one, improving_walks

Pair: TypeAlias = tuple[int, int]

STARTS = (0, 0), (1, 1)


class Play(NamedTuple):
    """What happens in one stage. The two positions are indices into ``positions_of(group)``."""

    choice: Choice
    true: int
    reported: int


class LieGraph:
    """Gains are multiplied by ``scale``, which makes them integers."""

    def __init__(self, automaton: Automaton, kinds: Kinds, group: Group) -> None:
        self.automaton, self.group = automaton, group
        self.choices, self.positions = kinds.choices(group), positions_of(group)
        self.scale, self._at_one = automaton.scale, chances_at_one(automaton)
        # For each position and each part: the members at 1, minus the members at 0.
        self.margins = [
            [2 * m - len(part) for m, part in zip(position, group, strict=True)]
            for position in self.positions
        ]
        self._plays: dict[Pair, dict[tuple[Pair, int], Play]] = {}
        self._next_states = cache(self._list_next_states)

    def shift(self, pair: Pair) -> int:
        """By how much the reports have raised the probability that the facility is at 1."""
        return self._at_one[pair[1]] - self._at_one[pair[0]]

    def plays(self, pair: Pair) -> dict[tuple[Pair, int], Play]:
        """One play for each next pair and true position that can follow this pair."""
        if pair not in self._plays:
            find = self._plays_ahead if self.automaton.looks_ahead else self._plays_online
            self._plays[pair] = find(pair)
        return self._plays[pair]

    def walks(self, weights: Sequence[int]) -> Iterator[Walk]:
        """The ``improving_walks`` for the members' weighted gain. Each part has one weight."""
        margins = [sum(w * m for w, m in zip(weights, each, strict=True)) for each in self.margins]

        def edges(pair: Pair) -> list[Edge]:
            return [
                Edge(to, self.shift(to) * margins[true], 0, play)
                for (to, true), play in self.plays(pair).items()
            ]

        return improving_walks(STARTS, edges, 0)

    def _list_next_states(self, state: int) -> list[tuple[int, ...]]:
        """For each choice and each position, the state that an online rule goes to."""
        after = self.automaton.after[state]
        return [tuple([after[kind, ANY] for kind in choice.kinds]) for choice in self.choices]

    def _plays_online(self, pair: Pair) -> dict[tuple[Pair, int], Play]:
        truthful, lying = map(self._next_states, pair)
        distinct: dict[tuple[tuple[int, ...], ...], Choice] = {}  # many choices have one effect
        for effect, choice in zip(zip(truthful, lying, strict=True), self.choices, strict=True):
            distinct.setdefault(effect, choice)
        found: dict[tuple[Pair, int], Play] = {}
        for (ps, qs), choice in distinct.items():
            for true, to in enumerate(zip(ps, qs, strict=True)):  # a truthful report is preferred
                if (to, true) not in found:
                    found[to, true] = Play(choice, true, true)
            reports = {q: reported for reported, q in enumerate(qs)}
            for true, p in enumerate(ps):
                for q, reported in reports.items():
                    if ((p, q), true) not in found:
                        found[(p, q), true] = Play(choice, true, reported)
        return found

    def _plays_ahead(self, pair: Pair) -> dict[tuple[Pair, int], Play]:
        truthful, lying = (self.automaton.after[state] for state in pair)
        promised = self.automaton.promised[pair[0]], self.automaton.promised[pair[1]]
        promises = [*self._by_kinds, (END, END)]
        found: dict[tuple[Pair, int], Play] = {}
        for kinds in self._by_kinds if promised == (ANY, ANY) else [promised]:
            for true, play in self._by_kinds.get(kinds, {}).items():
                for true_next, reported_next in promises:
                    to = truthful[kinds[0], true_next], lying[kinds[1], reported_next]
                    found.setdefault((to, true), play)
        return found

    @cached_property
    def _by_kinds(self) -> dict[Pair, dict[int, Play]]:
        """For the true and the reported kind of a stage, one play for each true position."""
        every = range(len(self.positions))
        pairs = [(i, i) for i in every] + [(i, j) for i in every for j in every if i != j]
        found: dict[Pair, dict[int, Play]] = {}
        for choice in self.choices:
            for true, reported in pairs:
                plays = found.setdefault((choice.kinds[true], choice.kinds[reported]), {})
                plays.setdefault(true, Play(choice, true, reported))
        return found
