"""The kinds of 0/1 stage: as many as a rule can tell apart."""

from collections import Counter
from collections.abc import Sequence
from itertools import compress, product
from typing import NamedTuple, TypeAlias

from facreloc.model.numbers import Number

MOST_KINDS = 1000

Row: TypeAlias = tuple[int, ...]  # each agent's side


class Choice(NamedTuple):
    """One way for the others to stand, in which one agent is still to take her side."""

    rows: tuple[Row, Row]  # with her at 0, and at 1
    kinds: tuple[int, int]


class Kinds:
    """Kinds are numbers. ``rows`` has a stage of each, and ``right`` the weight at 1 in it.

    If ``by_agent``, each of the 2ⁿ stages is a kind. Otherwise all that a rule can tell is how many
    agents are at 1, and their weight.
    """

    def __init__(self, weights: Sequence[Number], by_agent: bool) -> None:
        self.weights, self.by_agent, self.W = tuple(weights), by_agent, sum(weights)
        self.rows = self._rows(self.weights)
        self.right = [sum(compress(weights, row)) for row in self.rows]
        self._number = {self._mark(row): kind for kind, row in enumerate(self.rows)}

    def of(self, row: Sequence[int]) -> int:
        return self._number[self._mark(row)]

    def liars(self) -> list[int]:
        """An agent of each sort that a rule can tell apart."""
        if self.by_agent:
            return list(range(len(self.weights)))
        return [self.weights.index(w) for w in dict.fromkeys(self.weights)]

    def choices(self, agent: int) -> list[Choice]:
        found = []
        for others in self._rows(self.weights[:agent] + self.weights[agent + 1 :]):
            left, right = ((*others[:agent], side, *others[agent:]) for side in (0, 1))
            found.append(Choice((left, right), (self.of(left), self.of(right))))
        return found

    def _mark(self, row: Sequence[int]) -> tuple[Number, ...]:
        return tuple(row) if self.by_agent else (sum(row), sum(compress(self.weights, row)))

    def _rows(self, weights: Sequence[Number]) -> list[Row]:
        return _every_row(len(weights)) if self.by_agent else _unlike_rows(weights)


def _every_row(n: int) -> list[Row]:
    if 2**n > MOST_KINDS:
        raise ValueError(
            f"the limit is {MOST_KINDS:,} kinds of stage, and a rule that reads stage.locations "
            f"has 2ⁿ: take n up to {MOST_KINDS.bit_length() - 1}, or read stage.ordered"
        )
    return list(product((0, 1), repeat=n))


def _unlike_rows(weights: Sequence[Number]) -> list[Row]:
    """One row for each count and total weight at 1. Of equal agents, the first ones go there."""
    at_one: dict[tuple[int, Number], dict[Number, int]] = {(0, 0): {}}  # how many of each weight
    for w, count in Counter(weights).items():
        for (size, total), taken in list(at_one.items()):
            for more in range(1, count + 1):
                at_one.setdefault((size + more, total + more * w), taken | {w: more})
                if len(at_one) > MOST_KINDS:
                    raise ValueError(
                        f"the limit is {MOST_KINDS:,} kinds of stage, which differ in how many "
                        "agents are on the right or in their weight: use fewer agents or weights"
                    )
    agents: dict[Number, list[int]] = {}  # of each weight
    for agent, w in enumerate(weights):
        agents.setdefault(w, []).append(agent)
    rows = []
    for taken in at_one.values():
        row = [0] * len(weights)
        for w, count in taken.items():
            for agent in agents[w][:count]:
                row[agent] = 1
        rows.append(tuple(row))
    return rows
