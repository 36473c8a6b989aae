"""From a mechanism to its automaton, or to the reason why it has none."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from dataclasses import replace
from typing import NamedTuple, cast

from facreloc.model.instance import Instance
from facreloc.model.numbers import Number
from facreloc.workshop.deciding import replay
from facreloc.workshop.deciding.automaton import MOST_STATES, Automaton, of_rule, together
from facreloc.workshop.deciding.faults import TellsAgentsApart, Uncovered
from facreloc.workshop.deciding.memory import Key, mark
from facreloc.workshop.deciding.sealed import NO_NUMBER, sealed_stage
from facreloc.workshop.deciding.stage_kinds import Kinds
from facreloc.workshop.lottery import draws_of
from facreloc.workshop.record import Mechanism, is_registered, record_of
from facreloc.workshop.stage import SeenStage
from facreloc.workshop.stepwise import Rule

SEARCHES = "Or sample it with worst_ratio, find_lie and find_peek, which take any mechanism."


class Reading(NamedTuple):
    kinds: Kinds
    ahead: bool  # whether any outcome looks ahead
    automaton: Automaton
    outcomes: list[tuple[Mechanism, Automaton]]  # of a lottery, each on its own


def read(mechanism: Mechanism, weights: Sequence[Number]) -> Reading:
    Instance(0, [[0] * len(weights)], weights)  # which refuses bad weights
    with _refusing(mechanism):
        with suppress(TellsAgentsApart):
            return _read(mechanism, Kinds(weights, by_agent=False))
        return _read(mechanism, Kinds(weights, by_agent=True))


@contextmanager
def _refusing(mechanism: Mechanism) -> Iterator[None]:
    """A fault becomes an error that names this mechanism, which may be one outcome of a lottery."""
    try:
        yield
    except Uncovered as fault:
        name = record_of(mechanism).name
        raise ValueError(f"{name} cannot be decided: it {fault}. {SEARCHES}") from None


def _read(mechanism: Mechanism, kinds: Kinds) -> Reading:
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
        with _refusing(outcome):
            automaton, memories = _run_sealed(rule, sealed, lines[0].stages, ahead)
            try:
                replay.replay_every_move(rule, automaton, memories, lines)
            except Exception as error:
                raise _failure(outcome, error) from error
        automata.append(automaton)
    whole = together(chances, automata, len(sealed), ahead)
    replay.replay_whole_instances(mechanism, whole, kinds, ahead)
    return Reading(kinds, ahead, whole, list(zip(outcomes, automata, strict=True)))


def _mark_alike(sealed: list[SeenStage], lines: list[replay.Line], by_agent: bool) -> None:
    """Number the stages, on every line, by what a rule can see of them."""
    numbers: dict[SeenStage, int] = {}
    for kind, stage in enumerate(lines[0].stages):
        seen = stage if by_agent else replace(stage, locations=())
        number = numbers.setdefault(seen, len(numbers))
        for each in sealed[kind], *(line.stages[kind] for line in lines):
            mark(each, number)


def _run_sealed(
    rule: Rule, sealed: list[SeenStage], plain: list[SeenStage], ahead: bool
) -> tuple[Automaton, list[Key]]:
    try:
        return of_rule(rule, sealed, ahead)
    except Exception:
        # Was it the seals? Not if the rule fails on a long run of numbers too.
        rows = [plain[t % len(plain)].locations for t in range(MOST_STATES)]
        try:
            rule(Instance(0, rows, plain[0].weights))
        except Exception as error:
            raise _failure(rule, error) from error
        raise Uncovered(NO_NUMBER) from None


def _failure(mechanism: Mechanism, error: Exception) -> ValueError:
    return ValueError(f"{record_of(mechanism).name} fails with {type(error).__name__}: {error}")


def _rule_of(mechanism: Mechanism, weights: Sequence[Number]) -> Rule:
    if type(mechanism).__call__ is Rule.__call__:  # a subclass may run something else
        return cast(Rule, mechanism)
    record = record_of(mechanism)
    if record.rule is None:
        if is_registered(record.function):
            raise Uncovered("does more than pick a location in each stage, so it is no Rule")
        raise Uncovered(
            "is a plain function of the whole instance. If it moves one facility and only picks "
            "locations, write a Rule(step)"
        )
    if set(weights) != {1} and not record.weighs:
        raise ValueError(
            f"{record.name} is decided only for agents without weights. With weights, decide "
            "takes weighted_median, or a Rule: its stage.middle is the weighted median"
        )
    mechanism(Instance(0, [[0] * len(weights)], weights))  # which may refuse its options
    return record.rule()
