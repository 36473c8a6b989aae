"""Whether an agent or a group can gain by lying: a lie, a proof that there is none, or neither."""

import os
from dataclasses import dataclass, replace
from fractions import Fraction
from itertools import islice
from typing import NoReturn

from facreloc.workshop.deciding import checks, progress
from facreloc.workshop.deciding.automaton import Automaton
from facreloc.workshop.deciding.lie_graph import LieGraph
from facreloc.workshop.deciding.lie_search import (
    Certificate,
    Plan,
    find_certificate,
    find_plan,
    search_alone,
)
from facreloc.workshop.deciding.stage_kinds import Group, Kinds, Row, members_of, positions_of
from facreloc.workshop.lottery import Lottery
from facreloc.workshop.record import Mechanism
from facreloc.workshop.search.witnesses import Lie, NotFound, lie_told

MOST_CASES = 20_000_000  # a case consists of two states, a group and a stage
MOST_PLAN_STEPS = 2_000_000  # of the breadth-first search for one group's lie


@dataclass(frozen=True, repr=False)
class NoAnswer:
    """``decide`` found neither a group's lie nor a proof that there is none.

    It is neither true nor false. Testing it with ``if`` or ``bool`` raises ValueError, so that it
    cannot be mistaken for the answer that no group gains.
    """

    searched: str

    def __repr__(self) -> str:
        return f"Undecided. {self.searched}"

    def __bool__(self) -> NoReturn:
        raise checks.Unconfirmed(
            f"it is undecided whether a group can gain by lying. {self.searched} Check "
            "verdict.decided before you use verdict.lie in a condition"
        )

    def show(self) -> NoReturn:
        raise ValueError(f"there is no lie to show. {self}")

    def save(self, path: str | os.PathLike[str]) -> NoReturn:
        raise ValueError(f"there is no lie to save. {self}")

    def board(self, mechanism: Mechanism | None = None) -> NoReturn:
        raise ValueError(f"there is no lie to put on a board. {self}")


def liars_up_to(coalition: int) -> str:
    return "one agent" if coalition == 1 else f"a group of at most {coalition} agents"


def require_within_limit(automaton: Automaton, kinds: Kinds, coalition: int) -> None:
    """Refuse a search for groups that is too large, before it begins."""
    states, cases = len(automaton.after), 0
    for size, groups in enumerate(islice(kinds.groups(), 1, coalition), 2):
        for group in groups:
            # If the rule looks ahead, then the group also chooses its report for the next stage.
            reports = len(positions_of(group)) if automaton.looks_ahead else 1
            cases += states**2 * kinds.count_stages(group) * reports
            if cases > MOST_CASES:
                raise ValueError(
                    f"the limit for groups is {MOST_CASES:,} cases, where a case consists of a "
                    f"group, a stage, and two of the mechanism's {states:,} states. With these "
                    f"agents, the largest value within the limit is coalition={size - 1}. "
                    "find_lie can sample the lies of larger groups"
                )


def decide_lies(
    mechanism: Mechanism, automaton: Automaton, kinds: Kinds, coalition: int
) -> Lie | NotFound | NoAnswer:
    """Try the groups in order of size, and return the first lie."""
    undecided: list[tuple[Group, int]] = []  # each with the number of stages that were searched
    for size, groups in enumerate(islice(kinds.groups(), coalition), 1):
        lies = []
        for number, group in enumerate(groups, 1):
            who = "one agent" if size == 1 else f"{size} agents"
            progress.begin(f"lies by {who}, case {number} of {len(groups)}")
            graph = LieGraph(automaton, kinds, group)
            if size == 1:
                found: Plan | Certificate | int = search_alone(graph)
            else:  # later searches get fewer steps, so that many of them do not take too long
                steps = MOST_PLAN_STEPS // (1 + len(undecided))
                found = find_certificate(graph) or find_plan(graph, steps)
            if isinstance(found, Certificate):
                checks.check_no_gain(automaton, group, graph.choices, *found)
            elif isinstance(found, int):
                undecided.append((group, found))
            elif size == 1:
                lies.append(_replayed(mechanism, kinds, graph, found))
            else:
                smaller = any(len(members_of(each)) < size for each, _ in undecided)
                words = "Whether a smaller group can gain is undecided."
                lie = _replayed(mechanism, kinds, graph, found)
                return replace(lie, searched=words if smaller else "No smaller group can gain.")
        if lies:
            return min(lies, key=lambda lie: lie.truth.T)
    if undecided:
        return _no_answer(*undecided[0], more=len(undecided) - 1)
    who = "agent" if coalition == 1 else f"group of at most {coalition} agents"
    if isinstance(mechanism, Lottery):
        return NotFound(
            f"No {who} can gain in expectation by lying, if the reports are fixed before the "
            "random choice."
        )
    return NotFound(f"No {who} can gain by lying.")


def _no_answer(group: Group, length: int, more: int) -> NoAnswer:
    *first, last = (str(agent + 1) for agent in sorted(members_of(group)))
    smaller = "No single agent" if len(first) == 1 else f"No group of at most {len(first)} agents"
    words = (
        f"{smaller} can gain by lying. For agents {', '.join(first)} and {last} there is no proof "
        "that they cannot all gain, and no profitable lie was found."
    )
    if length:
        words += f" No lie with two locations and at most {length} stages is profitable for them."
    if more:
        words += " Other groups are undecided too."
    return NoAnswer(words)


def _replayed(mechanism: Mechanism, kinds: Kinds, graph: LieGraph, plan: Plan) -> Lie:
    """Run the mechanism itself on the lie, and confirm each member's gain."""
    members = members_of(graph.group)

    def row(others: Row, sides: dict[int, int]) -> list[int]:
        outside = iter(others)
        return [sides[i] if i in sides else next(outside) for i in range(len(kinds.weights))]

    true_rows, reported_rows = [], []
    for play, sides in plan.stages:
        true = dict(zip(members, sides, strict=True))
        reported: dict[int, int] = {}
        for part, count in zip(graph.group, graph.positions[play.reported], strict=True):
            # To keep false reports few, the members who are truly at 1 are the first to report 1.
            in_order = sorted(part, key=true.__getitem__, reverse=True)
            reported |= {agent: int(i < count) for i, agent in enumerate(in_order)}
        true_rows.append(row(play.choice.others, true))
        reported_rows.append(row(play.choice.others, reported))
    truth, told = (kinds.instance(plan.start, rows) for rows in (true_rows, reported_rows))
    lie = lie_told(mechanism, truth, told, sorted(members))
    gains = [
        Fraction(gain, graph.scale) for _, gain in sorted(zip(members, plan.gains, strict=True))
    ]
    checks.confirm(list(lie.gains) == gains and lie.profitable, "the lie")
    return lie
