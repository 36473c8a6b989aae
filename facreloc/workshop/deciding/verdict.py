"""``decide``, and the verdict that it gives."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from facreloc.model.instance import Instance
from facreloc.model.numbers import Number, meant
from facreloc.solvers.optimal import optimal, ratio
from facreloc.text import written
from facreloc.workshop.deciding import checks
from facreloc.workshop.deciding.automaton import Automaton, kinds_of, of_rule, together
from facreloc.workshop.deciding.sealed import SEARCHES, Uncovered
from facreloc.workshop.deciding.walks import Walk, Worst, costs, lying_walk, quotient, worst_walk
from facreloc.workshop.lottery import Lottery, draws_of
from facreloc.workshop.record import Mechanism, record_of
from facreloc.workshop.running import run
from facreloc.workshop.search.crowds import Crowd
from facreloc.workshop.search.witnesses import Lie, NotFound, Witness, WorstCase, lie_told, named
from facreloc.workshop.stepwise import Rule


@dataclass(frozen=True, repr=False)
class Verdict(Witness):
    """A rule's exact ``ratio``, a Fraction or infinity, and a shortest ``lie``, or a false value.

    If the ratio is ``attained``, then it is on ``worst``. Otherwise it is approached by going
    through the stages ``repeat`` (from 0) of that instance again and again. ``outcome_lies`` is
    like ``lie``, for each outcome of a lottery on its own.
    """

    ratio: Number
    worst: WorstCase
    repeat: range
    lie: Lie | NotFound
    outcome_lies: tuple[Lie | NotFound, ...]
    subject: str

    @property
    def attained(self) -> bool:
        """Whether some instance has just this ratio."""
        return not self.repeat

    def _answers(self) -> list[tuple[str, str]]:
        tossed, fooled = len(self.outcome_lies), sum(map(bool, self.outcome_lies))
        value = "Unbounded" if self.ratio == math.inf else f"Exactly {self.ratio}"
        fixed = " in expectation, with her reports fixed in advance" if tossed else ""
        alone = f"Yes, against {fooled} of the {tossed} outcomes." if fooled else "No."
        return [
            ("The expected ratio:" if tossed else "The ratio:", f"{value}. {self.worst.searched}"),
            (f"Can an agent gain by a lie{fixed}?", "Yes." if self.lie else "No."),
            *([("Can she if she knows the toss?", alone)] if tossed else []),
        ]

    def __repr__(self) -> str:
        worst, lies, *more = map(" ".join, self._answers())
        lines = [self.subject, f"{worst} See {named(self.worst.instance)}.", lies]
        return "\n".join([*lines, *([repr(self.lie)] if self.lie else []), *more])


def decide(mechanism: Mechanism, n: int | None = None, *, weights: Any = None) -> Verdict:
    """The exact ratio, and whether one agent's lie pays, for all real locations and every T.

    It takes a ``Rule`` that handles locations with ``clamp``, ``least`` and ``greatest`` alone, or
    a ``lottery`` of such rules; also ``middle_agent``, ``alternating`` and ``weighted_median``.
    Anything else raises ValueError. Against a lottery, a lie is fixed before the toss and must pay
    in expectation. The limits are 1,000 states of memory and 1,000 kinds of stage.

    >>> from facreloc import middle_agent
    >>> verdict = decide(middle_agent, n=3)
    >>> verdict.ratio, verdict.attained, bool(verdict.lie)
    (Fraction(3, 2), True, False)
    """
    crowd, name = Crowd.of(n, weights), record_of(mechanism).name
    w = list(map(meant, crowd.weights or [1] * crowd.n))
    chances, outcomes = zip(*draws_of(mechanism), strict=True)
    try:
        automata = [of_rule(_rule_of(each, w), w) for each in outcomes]
        checks.check_automaton(mechanism, automaton := together(chances, automata), w)
    except Uncovered as fault:
        raise ValueError(f"{name} cannot be decided: it {fault}. {SEARCHES}") from None

    found = worst_walk(automaton, sum(w))
    if found.potential:  # an infinite ratio that is attained needs its witness alone
        checks.check_ratio(automaton, sum(w), found.ratio, found.potential, not found.cycle)
    tossed, lie = isinstance(mechanism, Lottery), _lie(mechanism, automaton, w)
    alone = tuple(_lie(*each, w) for each in zip(outcomes, automata, strict=True) if tossed)
    subject = f"For {name}, with {crowd}, all real locations and any number of stages."
    first = len(found.walk.edges) if found.cycle else 0
    repeat = range(first, first + len(found.cycle))
    worst = _worst_case(mechanism, found, repeat, w)
    return Verdict(found.ratio, worst, repeat, lie, alone, subject, mechanism=mechanism)


def _rule_of(mechanism: Mechanism, w: list[Number]) -> Rule:
    if isinstance(mechanism, Rule):
        return mechanism
    if rule := record_of(mechanism).rule:
        mechanism(_instance(0, [[0] * len(w)], w))  # which may refuse these weights
        return rule()
    raise Uncovered("is or draws a plain function. If it only picks locations, write a Rule(step)")


def _instance(start: int, rows: Sequence[Any], w: list[Number]) -> Instance:
    return Instance(start, rows, None if set(w) == {1} else w)


def _worst_case(mechanism: Mechanism, found: Worst, repeat: range, w: list[Number]) -> WorstCase:
    rows, start = kinds_of(w), found.walk.nodes[0][0]
    for rounds in 1, 3, 2:  # the last is the one shown
        edges = found.walk.edges + rounds * found.cycle
        instance = _instance(start, [rows[edge.stage] for edge in edges], w)
        checks.check_witness(mechanism, instance, *costs(edges))
    cost, rival = costs(found.cycle or edges)
    checks.confirm(cost > 0 and found.ratio == quotient(found.cycle or edges), "the ratio")
    words = "An instance attains it."
    if repeat:
        which = f"s {repeat.start + 1} to" if len(repeat) > 1 else ""
        limit = f"comes ever closer to {found.ratio}" if rival else "raises it without end"
        words = (
            f"No instance attains it, but repeating stage{which} {repeat.stop} {limit}: each round "
            f"costs {written(cost)}, where a better path pays {written(rival)}."
        )
    solution, best = run(mechanism, instance), optimal(instance)
    return WorstCase(solution, best, ratio(solution, best), words, mechanism=mechanism)


def _lie(mechanism: Mechanism, automaton: Automaton, w: list[Number]) -> Lie | NotFound:
    lies = []
    for i in map(w.index, dict.fromkeys(w)):  # one agent of each weight
        others = kinds_of(w[:i] + w[i + 1 :])
        found = lying_walk(automaton, others, w[i])
        if not isinstance(found, Walk):
            checks.check_honesty(automaton, others, w[i], found)
            continue
        kinds, true, told = zip(*(edge.stage for edge in found.edges), strict=True)
        rows = [
            (*others[kind][:i], x, *others[kind][i:]) for kind, x in zip(kinds, true, strict=True)
        ]
        truth = _instance(found.nodes[0][0], rows, w)
        lies.append(lie_told(mechanism, truth, truth.with_reports({i: told}), [i]))
        checks.confirm(lies[-1].gains == (found.total,) and lies[-1].profitable, "the lie")
    tossed = " in expectation, if her reports are fixed in advance" * isinstance(mechanism, Lottery)
    return min(lies, key=lambda lie: lie.truth.T, default=NotFound(f"No agent's lie pays{tossed}."))
