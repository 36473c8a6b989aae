"""``decide``, and the ``Verdict`` that it returns."""

import math
import warnings
from dataclasses import dataclass, replace
from typing import Any

from facreloc.model.instance import Instance
from facreloc.model.numbers import Number, require_count
from facreloc.solvers.optimal import optimal, ratio
from facreloc.text import written
from facreloc.workshop.deciding import checks
from facreloc.workshop.deciding.lies import (
    NoAnswer,
    decide_lies,
    liars_up_to,
    require_within_limit,
)
from facreloc.workshop.deciding.progress import begin, shown
from facreloc.workshop.deciding.reading import read
from facreloc.workshop.deciding.stage_kinds import Kinds
from facreloc.workshop.deciding.walks import Worst, costs, quotient, worst_walk
from facreloc.workshop.lottery import Lottery
from facreloc.workshop.record import Mechanism, record_of
from facreloc.workshop.rounding import meant
from facreloc.workshop.running import run
from facreloc.workshop.search.setting import Setting
from facreloc.workshop.search.witnesses import Lie, NotFound, Witness, WorstCase, named

ASSUMPTION = "A step depends only on the values of its arguments, and makes no random choice."


@dataclass(frozen=True, repr=False)
class Verdict(Witness):
    """The result of ``decide``: a rule's exact competitive ratio, and whether lying is profitable.

    In a notebook, a verdict shows its answers, its worst instance and its lie. ``save`` and
    ``board`` use the worst instance; for the lie, call them on ``verdict.lie``.

    Attributes
    ----------
    ratio : Fraction or float
        The supremum, over all instances, of the mechanism's cost divided by the optimum. It is
        ``math.inf`` if the ratio is unbounded. For a lottery, the cost is the expected cost.
    worst : WorstCase
        An instance that attains the ratio. If none does, then repeating a pattern of stages
        approaches the ratio, and this instance contains that pattern twice.
    repeat : range
        The stages of ``worst`` (counted from 0) that form that pattern. It is empty
        if the ratio is attained.
    lie : Lie or NotFound
        A lie by at most ``coalition`` agents, each of whom gains, or a false value if there is no
        such lie. The liars are as few as possible, unless the lie's text says otherwise. For
        groups the question may be undecided. Then ``decided`` is false, and testing ``lie`` with
        ``if`` or ``bool`` raises ValueError.
    outcome_lies : tuple
        For a lottery, the ``lie`` against each outcome alone. This is the answer for liars who know
        the random choice. It is empty for a deterministic mechanism.
    subject : str
        A sentence that names the mechanism and the agents that the verdict is about.
    ahead : bool
        Whether the rule sees the next stage. If so, the rule need not be online.
    coalition : int
        The size of the largest group that the verdict covers, which is at most n.
    mechanism : callable or None
        The mechanism that was decided. A pickle does not keep it.
    name : str
        What the picture calls the mechanism. By default it is the mechanism's own name.

    Examples
    --------
    >>> from facreloc import middle_agent
    >>> verdict = decide(middle_agent, n=4, coalition=4)
    >>> verdict.ratio, verdict.attained, verdict.decided, verdict.lie.liars
    (Fraction(2, 1), True, True, (0, 1, 2))
    """

    ratio: Number
    worst: WorstCase
    repeat: range
    lie: Lie | NotFound | NoAnswer
    outcome_lies: tuple[Lie | NotFound | NoAnswer, ...]
    subject: str
    ahead: bool = False  # the pickles of earlier releases lack these two, and get the defaults
    coalition: int = 1

    @property
    def attained(self) -> bool:
        """Whether some instance has exactly this ratio. If not, instances only approach it."""
        return not self.repeat

    @property
    def decided(self) -> bool:
        """Whether ``lie`` is a definite yes or no. For ``coalition=1`` it always is."""
        return not isinstance(self.lie, NoAnswer)

    def _answers(self) -> list[tuple[str, str]]:
        """Questions and their answers, for a table or for print: first the ratio, then the lie."""
        value = "Unbounded" if self.ratio == math.inf else f"Exactly {self.ratio}"
        worst, who = f"{value}. {self.worst.searched}", liars_up_to(self.coalition)
        if not self.outcome_lies:
            answers = [("The ratio:", worst), (f"Can {who} gain by lying?", self._on_the_lie())]
        else:
            fixed = "with reports that are fixed before the random choice"
            answers = [
                ("The expected ratio:", worst),
                (f"Can {who} gain in expectation by lying, {fixed}?", self._on_the_lie()),
                (f"Can {who} gain if the random choice is known?", self._on_the_outcomes()),
            ]
        return [*answers, ("The one assumption:", ASSUMPTION)]

    def _on_the_lie(self) -> str:
        if isinstance(self.lie, NoAnswer):
            return repr(self.lie)
        if isinstance(self.lie, NotFound):
            return "No."
        if self.coalition == 1:
            return "Yes."
        size = len(self.lie.liars)
        return "Yes, even one agent can." if size == 1 else f"Yes, {size} agents can all gain."

    def _on_the_outcomes(self) -> str:
        total = len(self.outcome_lies)
        lies = sum(isinstance(each, Lie) for each in self.outcome_lies)
        undecided = sum(isinstance(each, NoAnswer) for each in self.outcome_lies)
        if not lies:
            return f"Undecided for {undecided} of the {total} outcomes." if undecided else "No."
        more = f" It is undecided for {undecided} more." if undecided else ""
        return f"Yes, against {lies} of the {total} outcomes.{more}"

    def __repr__(self) -> str:
        on_ratio, on_lies, *more = (f"{question} {answer}" for question, answer in self._answers())
        lines = [self.subject, f"{on_ratio} See {named(self.worst.instance)}.", on_lies]
        if isinstance(self.lie, Lie):
            lines.append(repr(self.lie))
        return "\n".join(lines + more)


def decide(
    mechanism: Mechanism,
    n: int | None = None,
    *,
    weights: Any = None,
    k: int = 1,
    coalition: int = 1,
    progress: bool = True,
) -> Verdict:
    """Compute a rule's exact competitive ratio, and whether an agent or a group can gain by lying.

    The answers hold for all real locations and any number of stages. The method is this project's
    and not the paper's; notebook 9 explains it. For the middle-agent mechanism it gives the ratios
    of Theorem 4.

    Parameters
    ----------
    mechanism : Rule, lottery or function
        A ``Rule`` that handles locations only with ``clamp``, ``least`` and ``greatest``, or a
        ``lottery`` of such rules. It may also be ``optimal``, ``middle_agent``, ``alternating``,
        ``follow_twice`` or ``weighted_median``, with options given by ``functools.partial``.
    n : int, optional
        The number of agents. It can be left out if ``weights`` is given.
    weights : sequence of numbers, optional
        One non-negative weight for each agent, the same in every stage. By default all are 1.
    k : int, default 1
        The number of facilities. Only 1 is supported.
    coalition : int, default 1
        The largest number of agents who lie together. A lie counts only if every one of them
        strictly gains. Against a lottery, the reports are fixed before the random choice, and each
        liar must gain in expectation. A value above n means n.
    progress : bool, default True
        Whether to show progress, in a terminal or a notebook, once the run has taken two seconds.

    Returns
    -------
    Verdict
        The ``ratio``, a ``worst`` instance, and a ``lie`` or a false value. For groups, the
        question of a lie may remain undecided; see ``Verdict.decided``.

    Raises
    ------
    ValueError
        If the mechanism is of another form, if its step depends on a state outside its memory, or
        if it exceeds a limit. The main limits are 1,000 states, 1,000 kinds of stage, and for
        groups 20,000,000 cases. The manual's page "Your own mechanism" defines them.

    Warns
    -----
    UserWarning
        If the step reads and changes a value outside its memory, but no test shows that the value
        affects its results.

    Examples
    --------
    >>> from facreloc import middle_agent
    >>> verdict = decide(middle_agent, n=3)
    >>> verdict.ratio, verdict.attained, bool(verdict.lie)
    (Fraction(3, 2), True, False)
    >>> decide(middle_agent, n=4, coalition=2).lie
    No group of at most 2 agents can gain by lying.
    >>> decide(middle_agent, n=4, coalition=3).lie.gains
    (1, 1, 1)
    """
    setting = Setting.of(n, weights, k)
    require_count("coalition", coalition, 1)
    if setting.k > 1:
        raise ValueError(
            "decide is for one facility. For several facilities, write a plain function of the "
            "instance, and pass k to worst_ratio, find_lie or find_peek"
        )
    with shown(progress):
        return _verdict(mechanism, setting, min(int(coalition), setting.n))


def _verdict(mechanism: Mechanism, setting: Setting, coalition: int) -> Verdict:
    name = record_of(mechanism).name
    kinds, ahead, automaton, outcomes, doubts = read(
        mechanism, [meant(w) for w in setting.weights or [1] * setting.n]
    )
    for doubt in doubts:
        warnings.warn(doubt, stacklevel=3)
    require_within_limit(automaton, kinds, coalition)

    begin("searching for the ratio")
    found = worst_walk(automaton, kinds)
    if found.potential:  # an instance with an infinite ratio needs no potential as proof
        begin("confirming the ratio")
        checks.check_ratio(automaton, kinds, found.ratio, found.potential, not found.cycle)
    first = len(found.walk.edges) if found.cycle else 0
    repeat = range(first, first + len(found.cycle))
    worst = _worst_case(mechanism, found, repeat, kinds, automaton.scale)
    if ahead:  # so that nobody takes the picture for that of an online mechanism
        worst = replace(worst, name=f"{name} (looking ahead)")

    lie = decide_lies(mechanism, automaton, kinds, coalition)
    alone = outcomes if isinstance(mechanism, Lottery) else []
    outcome_lies = tuple(decide_lies(each, its_own, kinds, coalition) for each, its_own in alone)

    who = f"{name}, which may look one stage ahead" if ahead else name
    subject = f"For {who}, with {setting}, all real locations and any number of stages."
    answers = found.ratio, worst, repeat, lie, outcome_lies
    return Verdict(*answers, subject, ahead, coalition, mechanism=mechanism)


def _worst_case(
    mechanism: Mechanism, found: Worst, repeat: range, kinds: Kinds, scale: int
) -> WorstCase:
    def confirmed(repetitions: int) -> Instance:
        edges = found.walk.edges + repetitions * found.cycle + found.closing
        instance = kinds.instance(found.walk.nodes[0][0], [kinds.rows[e.stage] for e in edges])
        checks.check_witness(mechanism, instance, *costs(edges, scale))
        return instance

    instance = confirmed(repetitions=2)
    if found.cycle:
        confirmed(repetitions=1)
        confirmed(repetitions=3)
    deciding = found.cycle or found.walk.edges
    cost, rival = costs(deciding, scale)
    checks.confirm(found.ratio == quotient(deciding), "the ratio")

    words = "An instance attains it."
    if repeat:
        first, last = repeat.start + 1, repeat.stop
        stages = f"stage {last}" if first == last else f"stages {first} to {last}"
        effect = f"arbitrarily close to {found.ratio}" if rival else "above every bound"
        words = (
            f"No instance attains it, but repeating {stages} takes the ratio {effect}: each "
            f"repetition costs the mechanism {written(cost)}, and a better path {written(rival)}."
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
