"""What a rule, or a lottery of rules, does on 0/1 instances.

A rule that looks ahead acts on a stage that has not come yet. So each move of the automaton reads
a stage and makes a *promise*: the kind of the next stage, or that there is none. The next move must
keep it, and an instance can end only where no stage is owed. For online rules every promise is ANY.
"""

from collections.abc import Callable, Hashable, Sequence
from copy import deepcopy
from functools import cache
from typing import Any, NamedTuple, TypeAlias

from facreloc.model.numbers import Number
from facreloc.workshop.deciding.faults import Uncovered, overheard, watched
from facreloc.workshop.deciding.memory import Key, key_of
from facreloc.workshop.deciding.sealed import NO_NUMBER, Sealed, caused_by_a_seal, side_of
from facreloc.workshop.stage import SeenStage
from facreloc.workshop.stepwise import Rule

MOST_STATES, MOST_MOVES = 1000, 100_000
ANY, END = -1, -2  # the promises that name no kind

Move: TypeAlias = tuple[int, int]  # a kind of stage, and a promise


class Automaton(NamedTuple):
    """States are numbers. States 0 and 1 are the starts, with the facility on that side."""

    chances: tuple[Number, ...]  # of each outcome
    sides: list[tuple[int, ...]]  # in each state, where each outcome's facility is
    promised: list[int]  # in each state
    after: list[dict[Move, int]]  # from each state, the next for each move that keeps its promise

    def may_end(self, state: int) -> bool:
        return self.promised[state] in (ANY, END)


def seen_in(move: Move, stages: Sequence[SeenStage], ahead: bool) -> SeenStage:
    """What a rule is given in this move, where ``stages`` has one stage of each kind."""
    kind, promise = move
    if not ahead:
        return stages[kind]
    return stages[kind].followed_by(None if promise == END else stages[promise])


def of_rule(rule: Rule, stages: Sequence[SeenStage], ahead: bool) -> tuple[Automaton, list[Key]]:
    """Run the rule on sealed ``stages``. The second result is its memory in each state.

    Promises are made if ``ahead``, which in a lottery may be for another outcome's sake.
    """
    memories: dict[Key, Any] = {}  # the first that had each key

    def state_of(y: Any, memory: Any) -> tuple[int, Key]:
        if side_of(y) not in (0, 1):
            raise Uncovered("goes to an infinite end of the supermedian. Clamp y to it instead")
        key = key_of(memory)
        memories.setdefault(key, memory)
        return int(side_of(y)), key

    def step(state: tuple[int, Key], move: Move) -> tuple[int, Key]:
        side, key = state
        memory = deepcopy(memories[key])  # since the rule may change it
        return state_of(*rule._next(Sealed(side), seen_in(move, stages, rule._ahead), memory))

    with watched(), overheard(caused_by_a_seal) as caught:
        starts = [state_of(y, rule._first(y)) for y in (Sealed(0), Sealed(1))]
        states, promised, after = _explored(starts, len(stages), ahead, step)
    if caught:  # by the rule, which so took a way that it would not take on numbers
        raise Uncovered(NO_NUMBER)
    sides: list[tuple[int, ...]] = [(side,) for side, _ in states]
    return Automaton((1,), sides, promised, after), [key for _, key in states]


def together(
    chances: Sequence[Number], outcomes: Sequence[Automaton], kinds: int, ahead: bool
) -> Automaton:
    """A lottery's state is that of every outcome, since all see the same stages."""
    if len(outcomes) == 1:
        return outcomes[0]

    def step(state: tuple[int, ...], move: Move) -> tuple[int, ...]:
        return tuple([each.after[own][move] for each, own in zip(outcomes, state, strict=True)])

    starts = [(side,) * len(outcomes) for side in (0, 1)]
    states, promised, after = _explored(starts, kinds, ahead, step)
    sides = [
        tuple(each.sides[own][0] for each, own in zip(outcomes, state, strict=True))
        for state in states
    ]
    return Automaton(tuple(chances), sides, promised, after)


def _explored(
    starts: Sequence[Hashable], kinds: int, ahead: bool, step: Callable[[Any, Move], Hashable]
) -> tuple[list[Any], list[int], list[dict[Move, int]]]:
    """All states that can be reached, breadth first, with their promises and their moves."""
    promises = [*range(kinds), END] if ahead else [ANY]

    @cache
    def keeping(promise: int) -> list[Move]:
        if promise == END:
            return []
        allowed = range(kinds) if promise == ANY else [promise]
        return [(kind, new) for kind in allowed for new in promises]

    limit = min(MOST_STATES, MOST_MOVES // kinds)
    found = [(start, ANY) for start in starts]
    number = {each: i for i, each in enumerate(found)}
    after: list[dict[Move, int]] = []
    while len(after) < len(found):
        state, promise = found[len(after)]
        row = {}
        for move in keeping(promise):
            new = step(state, move), move[1]
            if new not in number:
                number[new] = len(found)
                found.append(new)
                if len(found) > limit:
                    raise Uncovered(_too_many_states(limit, kinds, ahead))
            row[move] = number[new]
        after.append(row)
    return [state for state, _ in found], [promise for _, promise in found], after


def _too_many_states(limit: int, kinds: int, ahead: bool) -> str:
    words = f"has more states than the limit of {limit:,}"
    if limit < MOST_STATES:
        words += f", which is {MOST_MOVES:,} over its {kinds} kinds of stage"
    words += "; a state is every outcome's side and memory"
    if ahead:
        return f"{words}, and the kind of the next stage. Take fewer agents, or remember less"
    return f"{words} at once. A memory must repeat, and soon, as (t + 1) % 4 does"
