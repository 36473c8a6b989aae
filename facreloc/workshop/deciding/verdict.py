"""``decide``, and the verdict that it gives."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

from facreloc.model.instance import Instance
from facreloc.model.numbers import Number
from facreloc.solvers.optimal import optimal, ratio
from facreloc.text import written
from facreloc.workshop.deciding import checks
from facreloc.workshop.deciding.automaton import Automaton
from facreloc.workshop.deciding.reading import read
from facreloc.workshop.deciding.stage_kinds import Kinds, Row
from facreloc.workshop.deciding.walks import Walk, Worst, costs, lying_walk, quotient, worst_walk
from facreloc.workshop.lottery import Lottery
from facreloc.workshop.record import Mechanism, record_of
from facreloc.workshop.rounding import meant
from facreloc.workshop.running import run
from facreloc.workshop.search.setting import Setting
from facreloc.workshop.search.witnesses import Lie, NotFound, Witness, WorstCase, lie_told, named

ASSUMPTION = "A step depends on the values of its arguments alone, and so on no global or coin."


@dataclass(frozen=True, repr=False)
class Verdict(Witness):
    """A rule's exact ``ratio``, a Fraction or infinity, and a shortest ``lie``, or a false value.

    If the ratio is ``attained``, then it is on ``worst``. Otherwise it is approached by going
    through the stages ``repeat`` (from 0) of that instance again and again. ``outcome_lies`` is
    like ``lie``, for each outcome of a lottery on its own. ``ahead`` is whether the rule is given
    the next stage.
    """

    ratio: Number
    worst: WorstCase
    repeat: range
    lie: Lie | NotFound
    outcome_lies: tuple[Lie | NotFound, ...]
    subject: str
    ahead: bool = False

    @property
    def attained(self) -> bool:
        """Whether some instance has just this ratio."""
        return not self.repeat

    def _answers(self) -> list[tuple[str, str]]:
        """Questions and their answers, for a table or for print: first the ratio, then the lie."""
        value = "Unbounded" if self.ratio == math.inf else f"Exactly {self.ratio}"
        worst, lie = f"{value}. {self.worst.searched}", "Yes." if self.lie else "No."
        if not self.outcome_lies:
            answers = [("The ratio:", worst), ("Can an agent gain by a lie?", lie)]
        else:
            tossed, fooled = len(self.outcome_lies), sum(map(bool, self.outcome_lies))
            knowing = f"Yes, against {fooled} of the {tossed} outcomes." if fooled else "No."
            answers = [
                ("The expected ratio:", worst),
                (
                    "Can an agent gain by a lie in expectation, with her reports fixed in advance?",
                    lie,
                ),
                ("Can she if she knows the toss?", knowing),
            ]
        return [*answers, ("The one assumption:", ASSUMPTION)]

    def __repr__(self) -> str:
        on_ratio, on_lies, *more = (f"{question} {answer}" for question, answer in self._answers())
        lines = [self.subject, f"{on_ratio} See {named(self.worst.instance)}.", on_lies]
        if self.lie:
            lines.append(repr(self.lie))
        return "\n".join(lines + more)


def decide(
    mechanism: Mechanism, n: int | None = None, *, weights: Any = None, k: int = 1
) -> Verdict:
    """The exact ratio, and whether one agent's lie pays, for all real locations and every T.

    It takes a ``Rule`` that handles locations with ``clamp``, ``least`` and ``greatest`` alone, or
    a ``lottery`` of such rules; also ``optimal``, ``middle_agent``, ``alternating`` and
    ``weighted_median``. Anything else raises ValueError. Against a lottery, a lie is fixed before
    the toss and must pay in expectation. The limits are 1,000 states and 1,000 kinds of stage.

    >>> from facreloc import middle_agent
    >>> verdict = decide(middle_agent, n=3)
    >>> verdict.ratio, verdict.attained, bool(verdict.lie)
    (Fraction(3, 2), True, False)
    """
    setting, name = Setting.of(n, weights, k), record_of(mechanism).name
    if setting.k > 1:
        raise ValueError(
            "decide is for one facility. For several, write a plain function of the instance, and "
            "give k to worst_ratio, find_lie and find_peek"
        )
    kinds, ahead, automaton, outcomes = read(
        mechanism, [meant(w) for w in setting.weights or [1] * setting.n]
    )

    found = worst_walk(automaton, kinds)
    if found.potential:  # an infinite ratio that is attained needs its witness alone
        checks.check_ratio(automaton, kinds, found.ratio, found.potential, not found.cycle)
    first = len(found.walk.edges) if found.cycle else 0
    repeat = range(first, first + len(found.cycle))
    worst = _worst_case(mechanism, found, repeat, kinds)
    if ahead:  # so that its picture cannot pass for an online result
        worst = replace(worst, name=f"{name} (looking ahead)")

    lie = _lie(mechanism, automaton, kinds)
    outcome_lies: tuple[Lie | NotFound, ...] = ()
    if isinstance(mechanism, Lottery):
        outcome_lies = tuple(_lie(each, its_automaton, kinds) for each, its_automaton in outcomes)

    who = f"{name}, which may look one stage ahead" if ahead else name
    subject = f"For {who}, with {setting}, all real locations and any number of stages."
    return Verdict(
        found.ratio, worst, repeat, lie, outcome_lies, subject, ahead, mechanism=mechanism
    )


def _instance(start: int, rows: Sequence[Row], kinds: Kinds) -> Instance:
    return Instance(start, rows, None if set(kinds.weights) == {1} else kinds.weights)


def _worst_case(mechanism: Mechanism, found: Worst, repeat: range, kinds: Kinds) -> WorstCase:
    def confirmed(rounds: int) -> Instance:
        edges = found.walk.edges + rounds * found.cycle + found.closing
        rows = [kinds.rows[edge.stage] for edge in edges]
        instance = _instance(found.walk.nodes[0][0], rows, kinds)
        checks.check_witness(mechanism, instance, *costs(edges))
        return instance

    instance = confirmed(rounds=2)
    if found.cycle:
        confirmed(rounds=1)
        confirmed(rounds=3)
    deciding = found.cycle or found.walk.edges
    cost, rival = costs(deciding)
    checks.confirm(found.ratio == quotient(deciding), "the ratio")

    words = "An instance attains it."
    if repeat:
        first, last = repeat.start + 1, repeat.stop
        stages = f"stage {last}" if first == last else f"stages {first} to {last}"
        effect = f"comes ever closer to {found.ratio}" if rival else "raises it without end"
        words = (
            f"No instance attains it, but repeating {stages} {effect}: each round costs "
            f"{written(cost)}, where a better path pays {written(rival)}."
        )
    solution, best = run(mechanism, instance), optimal(instance)
    limit = found.ratio if repeat else None
    return WorstCase(
        solution,
        best,
        ratio(solution, best),
        words,
        limit=limit,
        repeat=repeat,
        mechanism=mechanism,
    )


def _lie(mechanism: Mechanism, automaton: Automaton, kinds: Kinds) -> Lie | NotFound:
    lies = []
    for agent in kinds.liars():
        choices = kinds.choices(agent)
        found = lying_walk(automaton, choices)
        if not isinstance(found, Walk):
            checks.check_honesty(automaton, choices, found)
            continue
        stages = [edge.stage for edge in found.edges]
        truth = _instance(found.nodes[0][0], [choice.rows[x] for choice, x, _ in stages], kinds)
        reported = truth.with_reports({agent: [told for _, _, told in stages]})
        lie = lie_told(mechanism, truth, reported, [agent])
        checks.confirm(lie.gains == (found.total,) and lie.profitable, "the lie")
        lies.append(lie)
    if lies:
        return min(lies, key=lambda lie: lie.truth.T)
    if isinstance(mechanism, Lottery):
        return NotFound("No agent's lie pays in expectation, if her reports are fixed in advance.")
    return NotFound("No agent's lie pays.")
