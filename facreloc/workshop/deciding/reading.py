"""Build a mechanism's automaton, or tell the user why the mechanism has none."""

from collections import deque
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress
from dataclasses import replace
from inspect import ismethod
from typing import NamedTuple, cast

from facreloc.model.instance import Instance
from facreloc.model.numbers import Number
from facreloc.workshop.deciding import progress, replay
from facreloc.workshop.deciding.automaton import MOST_STATES, Automaton, of_rule, together
from facreloc.workshop.deciding.faults import TellsAgentsApart, Unrepeatable, Unsupported
from facreloc.workshop.deciding.memory import Key, mark
from facreloc.workshop.deciding.sealed import NO_NUMBER, sealed_stage
from facreloc.workshop.deciding.stage_kinds import Kinds
from facreloc.workshop.deciding.surroundings import Surroundings
from facreloc.workshop.lottery import draws_of
from facreloc.workshop.record import Mechanism, is_registered, record_of
from facreloc.workshop.stage import SeenStage
from facreloc.workshop.stepwise import Rule

SEARCHES = (
    " You can also test the mechanism on a sample of instances, with worst_ratio, find_lie and "
    "find_peek."
)


# The latest rules that were refused for a hidden state, each with the reason and with the values
# that it left behind. A second run could miss a counter that the first run took to its last value.
_refused: deque[tuple[Rule, str, Surroundings]] = deque(maxlen=16)


class Reading(NamedTuple):
    kinds: Kinds
    ahead: bool  # whether any outcome looks ahead
    automaton: Automaton
    outcomes: list[tuple[Mechanism, Automaton]]  # each outcome of a lottery, with its own automaton


def read(mechanism: Mechanism, weights: Sequence[Number]) -> Reading:
    Instance(0, [[0] * len(weights)], weights)  # this refuses invalid weights
    with _refusing(mechanism):
        with suppress(TellsAgentsApart):
            return _read(mechanism, Kinds(weights, by_agent=False))
        return _read(mechanism, Kinds(weights, by_agent=True))


@contextmanager
def _refusing(mechanism: Mechanism) -> Iterator[None]:
    """Turn a fault into a ValueError that names the mechanism, or the outcome of a lottery."""
    try:
        yield
    except Unsupported as fault:
        name, more = record_of(mechanism).name, "" if isinstance(fault, Unrepeatable) else SEARCHES
        raise ValueError(f"{name} cannot be decided: it {fault}.{more}") from None


def _read(mechanism: Mechanism, kinds: Kinds) -> Reading:
    progress.begin("exploring the states")
    chances, outcomes = zip(*draws_of(mechanism), strict=True)
    rules = []
    for outcome in outcomes:
        with _refusing(outcome):
            rules.append(_rule_of(outcome, kinds.weights))
    ahead = any(rule._ahead for rule in rules)
    lines = replay.lines_for(kinds)
    sealed = [sealed_stage(stage, kinds.by_agent) for stage in lines[0].stages]

    _mark_alike(sealed, lines, kinds.by_agent)

    automata = []
    for outcome, rule in zip(outcomes, rules, strict=True):
        with _refusing(outcome), _unchanging(rule, rule is outcome, lines[1]) as after_step:
            automaton, memories = _run_sealed(rule, sealed, lines[0].stages, ahead, after_step)
            try:
                replay.replay_every_move(rule, automaton, memories, lines)
            except Exception as error:
                raise _failure(outcome, error) from error
        automata.append(automaton)
    whole = together(chances, automata, len(sealed), ahead)
    replay.replay_whole_instances(mechanism, whole, kinds, ahead)
    return Reading(kinds, ahead, whole, list(zip(outcomes, automata, strict=True)))


@contextmanager
def _unchanging(rule: Rule, is_users: bool, line: replay.Line) -> Iterator[Callable[[], None]]:
    """Refuse a user's rule if it keeps a state outside its memory. Yield the check for one step.

    The first run is on numbers, so that such a rule is usually refused before it can store a sealed
    location in one of the user's variables.
    """
    if not is_users:
        yield lambda: None
        return
    for earlier, reason, left in _refused:
        if _same_rule(earlier, rule) and not left.have_changed():
            raise Unrepeatable(reason)
    surroundings = Surroundings(rule)
    try:
        try:
            surroundings.check_code()
            replay.run_twice(rule, line, surroundings.check_after_step)
            yield surroundings.check_after_step
            surroundings.empty_caches()
        finally:  # a change is the likely cause of any other fault, so it is reported first
            surroundings.check()
    except Unrepeatable as fault:
        _refused.append((rule, str(fault), Surroundings(rule)))
        raise


def _same_rule(one: Rule, other: Rule) -> bool:
    """Python makes a new object whenever a method is looked up, so methods are compared by ==."""
    same = one._step is other._step or (ismethod(one._step) and one._step == other._step)
    return same and one._memory is other._memory


def _mark_alike(sealed: list[SeenStage], lines: list[replay.Line], by_agent: bool) -> None:
    """Give one mark to all stages that a rule cannot tell apart, whether sealed or on a line."""
    numbers: dict[SeenStage, int] = {}
    for kind, stage in enumerate(lines[0].stages):
        seen = stage if by_agent else replace(stage, locations=())
        number = numbers.setdefault(seen, len(numbers))
        for each in sealed[kind], *(line.stages[kind] for line in lines):
            mark(each, number)


def _run_sealed(
    rule: Rule,
    sealed: list[SeenStage],
    plain: list[SeenStage],
    ahead: bool,
    after_step: Callable[[], None],
) -> tuple[Automaton, list[Key]]:
    try:
        return of_rule(rule, sealed, ahead, after_step)
    except Exception:
        # If the rule also fails in a long run on numbers, the sealed locations are not the cause.
        rows = [plain[t % len(plain)].locations for t in range(MOST_STATES)]
        try:
            rule(Instance(0, rows, plain[0].weights))
        except Exception as error:
            raise _failure(rule, error) from error
        raise Unsupported(NO_NUMBER) from None


def _failure(mechanism: Mechanism, error: Exception) -> ValueError:
    return ValueError(f"{record_of(mechanism).name} fails with {type(error).__name__}: {error}")


def _rule_of(mechanism: Mechanism, weights: Sequence[Number]) -> Rule:
    if type(mechanism).__call__ is Rule.__call__:
        return cast(Rule, mechanism)
    if isinstance(mechanism, Rule):
        raise Unsupported(
            f"belongs to {type(mechanism).__name__}, a subclass of Rule that overrides __call__, "
            "so it may do more than run its step. Put all of its logic into the step"
        )
    record = record_of(mechanism)
    if record.rule is None:
        if is_registered(record.function):
            raise Unsupported(
                "does more than choose one of the given locations in each stage, so it cannot be "
                "written as a Rule with only min and max"
            )
        raise Unsupported(
            "is a plain function of the whole instance. If it moves one facility, and only chooses "
            "among the given locations, write it as a Rule(step)"
        )
    if set(weights) != {1} and not record.weighs:
        raise ValueError(
            f"{record.name} can be decided only for agents without weights. With weights, use "
            "weighted_median, or write a Rule: stage.middle is then the weighted median"
        )
    mechanism(Instance(0, [[0] * len(weights)], weights))  # this refuses invalid options
    return record.rule()
