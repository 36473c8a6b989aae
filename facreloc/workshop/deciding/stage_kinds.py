"""The 0/1 stages that a rule can tell apart, and the groups of agents that it can tell apart."""

from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import compress, product
from math import prod
from typing import NamedTuple, TypeAlias

from facreloc.model.instance import Instance
from facreloc.model.numbers import Number

MOST_KINDS = 1000

Row: TypeAlias = tuple[int, ...]  # each agent's side, 0 or 1

# A group of agents, divided into *parts*. The rule treats the members of one part alike.
Group: TypeAlias = tuple[tuple[int, ...], ...]


def positions_of(group: Group) -> list[tuple[int, ...]]:
    """A *position* of a group says how many members of each part are at 1."""
    return list(product(*(range(len(part) + 1) for part in group)))


def members_of(group: Group) -> list[int]:
    return [agent for part in group for agent in part]


class Choice(NamedTuple):
    """A stage in which the other agents have their sides, and a group can choose its position."""

    others: Row  # the sides of the agents outside the group, in their order
    kinds: tuple[int, ...]  # the kind of the stage, for each position of the group


class Kinds:
    """Two 0/1 stages are of the same *kind* if the rule cannot tell them apart.

    Kinds are numbered from 0. ``rows`` has one stage of each kind, and ``right`` has the total
    weight of the agents at 1 in that stage.

    If ``by_agent`` is true, each of the 2ⁿ stages is a kind of its own. Otherwise the rule can
    tell only how many agents are at 1, and what their total weight is.
    """

    def __init__(self, weights: Sequence[Number], by_agent: bool) -> None:
        self.weights, self.by_agent, self.W = tuple(weights), by_agent, sum(weights)
        # A kind is identified by the number of agents at 1, and by the sum of their labels.
        self._labels = [2**i for i in range(len(weights))] if by_agent else list(weights)
        self.rows = self._rows(self._labels)
        self.right = [sum(compress(weights, row)) for row in self.rows]
        self._number = {_totals(row, self._labels): kind for kind, row in enumerate(self.rows)}
        self._alike = list(_agents_by_label(self._labels).values())

    def of(self, row: Sequence[int]) -> int:
        return self._number[_totals(row, self._labels)]

    def instance(self, start: int, rows: Sequence[Sequence[int]]) -> Instance:
        return Instance(start, rows, None if set(self.weights) == {1} else self.weights)

    def groups(self) -> Iterator[list[Group]]:
        """The groups of each size from 1 to n. Groups that the rule treats alike appear once."""
        taken = [(0,) * len(self._alike)]  # how many agents the group takes from each class
        for _ in self.weights:
            larger = (
                (*counts[:i], count + 1, *counts[i + 1 :])
                for counts in taken
                for i, count in enumerate(counts)
                if count < len(self._alike[i])
            )
            taken = list(dict.fromkeys(larger))
            yield [
                tuple(tuple(agents[:m]) for agents, m in zip(self._alike, counts, strict=True) if m)
                for counts in taken
            ]

    def choices(self, group: Group) -> list[Choice]:
        """One ``Choice`` for each way in which the agents outside the group can take sides."""
        members = set(members_of(group))
        outside = [label for agent, label in enumerate(self._labels) if agent not in members]
        inside = [self._labels[part[0]] for part in group]
        added = [
            (sum(position), sum(m * label for m, label in zip(position, inside, strict=True)))
            for position in positions_of(group)
        ]
        found = []
        for others in self._rows(outside):
            count, total = _totals(others, outside)
            kinds = tuple([self._number[count + m, total + more] for m, more in added])
            found.append(Choice(others, kinds))
        return found

    def count_stages(self, group: Group) -> int:
        """A quick upper bound on the number of choices times the number of positions."""
        inside = {part[0]: len(part) for part in group}
        choices = prod(len(agents) - inside.get(agents[0], 0) + 1 for agents in self._alike)
        return min(choices, len(self.rows)) * prod(m + 1 for m in inside.values())

    def _rows(self, labels: Sequence[Number]) -> list[Row]:
        return _every_row(len(labels)) if self.by_agent else _distinct_rows(labels)


def _totals(row: Sequence[int], labels: Sequence[Number]) -> tuple[int, Number]:
    return sum(row), sum(compress(labels, row))


def _agents_by_label(labels: Sequence[Number]) -> dict[Number, list[int]]:
    agents: dict[Number, list[int]] = {}
    for agent, label in enumerate(labels):
        agents.setdefault(label, []).append(agent)
    return agents


def _every_row(n: int) -> list[Row]:
    if 2**n > MOST_KINDS:
        raise ValueError(
            f"the limit is {MOST_KINDS:,} kinds of stage, and a rule that reads stage.locations "
            f"has 2ⁿ kinds. Use n up to {MOST_KINDS.bit_length() - 1}, or read stage.ordered if it "
            "does not matter which agent is where"
        )
    return list(product((0, 1), repeat=n))


def _distinct_rows(weights: Sequence[Number]) -> list[Row]:
    """One row for each number and total weight of the agents at 1.

    Among agents of equal weight, the first ones are put at 1.
    """
    at_one: dict[tuple[int, Number], dict[Number, int]] = {(0, 0): {}}  # how many of each weight
    for w, count in Counter(weights).items():
        for (size, total), taken in list(at_one.items()):
            for more in range(1, count + 1):
                at_one.setdefault((size + more, total + more * w), taken | {w: more})
                if len(at_one) > MOST_KINDS:
                    raise ValueError(
                        f"the limit is {MOST_KINDS:,} kinds of stage. Two stages are of different "
                        "kinds if they differ in the number or the total weight of the agents to "
                        "the right of a point. Use fewer agents, or fewer different weights"
                    )
    agents, rows = _agents_by_label(weights), []
    for taken in at_one.values():
        row = [0] * len(weights)
        for w, count in taken.items():
            for agent in agents[w][:count]:
                row[agent] = 1
        rows.append(tuple(row))
    return rows
