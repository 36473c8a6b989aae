"""The finite automaton that describes what a rule, or a lottery of rules, does on 0/1 instances.

A *state* consists of the facility's side and the rule's memory. A *move* reads one stage, and
leads to the next state.

A rule that looks ahead also needs the stage that the automaton has not read yet. So each move also
makes a *promise*: it names the kind of the next stage, or says with END that there is no next
stage. The next move must read a stage of the promised kind, and an instance can end only if no
further stage has been promised. For online rules every promise is ANY, which allows everything.
"""

from collections.abc import Callable, Hashable, Sequence
from copy import deepcopy
from functools import cache
from math import lcm
from typing import Any, NamedTuple, TypeAlias

from facreloc.model.numbers import Number
from facreloc.workshop.deciding import progress
from facreloc.workshop.deciding.faults import Unsupported, raising_faults, recording_errors
from facreloc.workshop.deciding.memory import Key, key_of
from facreloc.workshop.deciding.sealed import NO_NUMBER, Sealed, caused_by_a_seal, side_of
from facreloc.workshop.stage import SeenStage
from facreloc.workshop.stepwise import Rule

MOST_STATES, MOST_MOVES = 1000, 100_000
ANY, END = -1, -2  # the two promises that do not name a kind

Move: TypeAlias = tuple[int, int]  # the kind of the stage that is read, and the new promise

SMALLER_MEMORY = (
    "The rule's memory must take only a few distinct values. For a pattern that repeats, count "
    "stages with a formula such as (t + 1) % 4. If only the first stages differ from the rest, use "
    "one such as min(t + 1, 2)"
)


class Automaton(NamedTuple):
    """States are numbered. States 0 and 1 are the starts, with the facility on that side."""

    chances: tuple[Number, ...]  # the probability of each outcome of a lottery
    sides: list[tuple[int, ...]]  # for each state, the side of the facility in each outcome
    promised: list[int]  # for each state, the promise that the next move must keep
    after: list[dict[Move, int]]  # for each state, where each move that keeps the promise leads

    @property
    def looks_ahead(self) -> bool:
        return self.promised[-1] != ANY

    @property
    def scale(self) -> int:
        """The least common denominator of the probabilities."""
        return lcm(*(p.as_integer_ratio()[1] for p in self.chances))

    def may_end(self, state: int) -> bool:
        return self.promised[state] in (ANY, END)


class _TooManyStates(Exception):
    def __init__(self, limit: int, kinds: int) -> None:
        words = f"has more states than the limit of {limit:,}"
        if limit < MOST_STATES:
            words += f", which is {MOST_MOVES:,} divided by its {kinds} kinds of stage"
        super().__init__(words)


def seen_in(move: Move, stages: Sequence[SeenStage], ahead: bool) -> SeenStage:
    """The stage that a rule is given in this move. ``stages`` has one stage of each kind."""
    kind, promise = move
    if not ahead:
        return stages[kind]
    return stages[kind].followed_by(None if promise == END else stages[promise])


def of_rule(
    rule: Rule, stages: Sequence[SeenStage], ahead: bool, after_step: Callable[[], None]
) -> tuple[Automaton, list[Key]]:
    """Run the rule on sealed ``stages``. Return its automaton, and its memory in each state.

    The moves make promises if ``ahead`` is true. In a lottery, ``ahead`` is true for every outcome
    if any outcome looks ahead.
    """
    memories: dict[Key, Any] = {}  # for each key, the first memory that had it

    def state_of(y: Any, memory: Any) -> tuple[int, Key]:
        after_step()
        if side_of(y) not in (0, 1):
            raise Unsupported(
                "moves the facility to an infinite end of the supermedian. Write "
                "clamp(y, stage.supermedian) instead"
            )
        key = key_of(memory)
        memories.setdefault(key, memory)
        return int(side_of(y)), key

    def step(state: tuple[int, Key], move: Move) -> tuple[int, Key]:
        side, key = state
        memory = deepcopy(memories[key])  # because the rule may change it in place
        return state_of(*rule._next(Sealed(side), seen_in(move, stages, rule._ahead), memory))

    with raising_faults(), recording_errors(caused_by_a_seal) as caught:
        starts = [state_of(y, rule._first(y)) for y in (Sealed(0), Sealed(1))]
        try:
            states, promised, after = _explored(starts, len(stages), ahead, step)
        except _TooManyStates as error:
            raise Unsupported(f"{error}. {_advice(len(memories), len(stages), ahead)}") from None
    if caught:  # the rule caught it, and so took a branch that it would not take on numbers
        raise Unsupported(NO_NUMBER)
    sides: list[tuple[int, ...]] = [(side,) for side, _ in states]
    return Automaton((1,), sides, promised, after), [key for _, key in states]


def _advice(memories: int, kinds: int, ahead: bool) -> str:
    """Advise a smaller memory only if the memory adds to the number of states."""
    state = "the facility's side and the memory"
    if ahead:
        state = "the facility's side, the memory, and the kind of the next stage"
    advice = SMALLER_MEMORY if memories > 1 else "Use fewer agents"
    if memories > 1 and (ahead or kinds * MOST_STATES > MOST_MOVES):
        advice += ". It also helps to use fewer agents"
    return f"A state consists of {state}. {advice}"


def together(
    chances: Sequence[Number], outcomes: Sequence[Automaton], kinds: int, ahead: bool
) -> Automaton:
    """The automaton of a lottery. It runs all outcomes side by side, on the same stages."""
    if len(outcomes) == 1:
        return outcomes[0]

    def step(state: tuple[int, ...], move: Move) -> tuple[int, ...]:
        return tuple([each.after[own][move] for each, own in zip(outcomes, state, strict=True)])

    starts = [(side,) * len(outcomes) for side in (0, 1)]
    try:
        states, promised, after = _explored(starts, kinds, ahead, step)
    except _TooManyStates as error:
        raise Unsupported(
            f"{error}. Each outcome alone is within the limit, but a state of the lottery combines "
            f"the states of all its {len(outcomes)} outcomes. Use fewer outcomes or fewer agents"
        ) from None
    sides = [
        tuple(each.sides[own][0] for each, own in zip(outcomes, state, strict=True))
        for state in states
    ]
    return Automaton(tuple(chances), sides, promised, after)


def _explored(
    starts: Sequence[Hashable], kinds: int, ahead: bool, step: Callable[[Any, Move], Hashable]
) -> tuple[list[Any], list[int], list[dict[Move, int]]]:
    """All reachable states, in breadth-first order, with their promises and their moves."""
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
            progress.advance()
            new = step(state, move), move[1]
            if new not in number:
                number[new] = len(found)
                found.append(new)
                if len(found) > limit:
                    raise _TooManyStates(limit, kinds)
            row[move] = number[new]
        after.append(row)
    return [state for state, _ in found], [promise for _, promise in found], after
