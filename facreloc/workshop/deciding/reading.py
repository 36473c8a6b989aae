"""Build a mechanism's automaton, or tell the user why the mechanism has none."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress
from dataclasses import replace
from functools import partial
from typing import NamedTuple, cast

from facreloc.model.instance import Instance
from facreloc.model.numbers import Number
from facreloc.workshop.deciding import hidden_state, progress, replay
from facreloc.workshop.deciding.automaton import MOST_STATES, Automaton, of_rule, together
from facreloc.workshop.deciding.faults import TellsAgentsApart, Unrepeatable, Unsupported
from facreloc.workshop.deciding.memory import Key, mark
from facreloc.workshop.deciding.sealed import NO_NUMBER, sealed_stage
from facreloc.workshop.deciding.stage_kinds import Kinds
from facreloc.workshop.lottery import draws_of
from facreloc.workshop.record import Mechanism, is_registered, record_of
from facreloc.workshop.stage import SeenStage
from facreloc.workshop.stepwise import Rule

SEARCHES = (
    " You can also test the mechanism on a sample of instances, with worst_ratio, find_lie and "
    "find_peek."
)


class Reading(NamedTuple):
    kinds: Kinds
    ahead: bool  # whether any outcome looks ahead
    automaton: Automaton
    outcomes: list[tuple[Mechanism, Automaton]]  # each outcome of a lottery, with its own automaton
    doubts: list[str]  # warnings for the user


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

    automata, doubts = [], []
    for outcome, rule in zip(outcomes, rules, strict=True):
        with _refusing(outcome):
            if rule is outcome:
                automaton, doubt = _of_users_rule(rule, sealed, lines, ahead)
                doubts += [f"{record_of(rule).name} {doubt}"] if doubt else []
            else:
                automaton, _ = _replayed(rule, sealed, lines, ahead, lambda: None)
        automata.append(automaton)
    whole = together(chances, automata, len(sealed), ahead)
    replay.replay_whole_instances(mechanism, whole, kinds, ahead)
    return Reading(kinds, ahead, whole, list(zip(outcomes, automata, strict=True)), doubts)


def _of_users_rule(
    rule: Rule, sealed: list[SeenStage], lines: list[replay.Line], ahead: bool
) -> tuple[Automaton, str | None]:
    """A user's rule may keep a state outside its memory, so it is watched while it runs."""
    with hidden_state.watching(rule) as watch:
        replay.run_twice(rule, lines[1], watch.after_step)
        automaton, memories = _replayed(rule, sealed, lines, ahead, watch.after_step)
        watch.test(partial(replay.replay_every_move, rule, automaton, memories, lines[1:2]))
    return automaton, watch.doubt()


def _replayed(
    rule: Rule,
    sealed: list[SeenStage],
    lines: list[replay.Line],
    ahead: bool,
    after_step: Callable[[], None],
) -> tuple[Automaton, list[Key]]:
    """The rule's automaton and its memory in each state, confirmed by runs on numbers."""
    automaton, memories = _run_sealed(rule, sealed, lines[0].stages, ahead, after_step)
    try:
        replay.replay_every_move(rule, automaton, memories, lines)
    except Exception as error:
        raise _failure(rule, error) from error
    return automaton, memories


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
