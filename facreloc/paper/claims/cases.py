"""The instances on which the claims are checked, and helpers that describe what a check covered."""

from collections.abc import Callable, Iterable
from fractions import Fraction
from functools import cache
from random import Random
from typing import Any, NamedTuple, TypeVar

from facreloc.model.instance import Instance
from facreloc.paper.proofs.theorems import prove
from facreloc.text import raised, written
from facreloc.workshop.deciding.verdict import Verdict, decide
from facreloc.workshop.evidence import Counterexample, Undecided
from facreloc.workshop.instances import every_instance
from facreloc.workshop.oracle import brute_force, shortest_path
from facreloc.workshop.record import Mechanism
from facreloc.workshop.search.witnesses import Lie

Each = TypeVar("Each")
ANY, ODD, EVEN = (1, 2, 3, 4, 5, 6, 7), (1, 3, 5, 7), (2, 4, 6)
SAMPLES = 30  # for each n
# The long instances have more stages than scan.SHORT, so the mechanisms merge stages in pairs.
# Each round of merging meets both an odd and an even number of stages.
LENGTHS = (17, 18, 35, 36, 70, 141)
UP_TO = range(1, 9)  # the values of n for which decide() is run
DECIDED = f"for each n ≤ {UP_TO[-1]}, relying only on the 0–1 principle, which is argued on paper"
EVERY_N = "every n and T, and all real locations"
ODD_N = "odd n, every T and all real locations"
SCOPE = (
    "The grid instances are all the instances on {0, 1, 2} with n ≤ 3 and T ≤ 3, or with n ≤ 5 and "
    "T ≤ 2, up to the order of the agents. The random and the long instances are drawn with a "
    "fixed seed. Unless a scope says otherwise, they have n ≤ 7; the random ones have T ≤ 5, and "
    f"the long ones have T from {LENGTHS[0]} to {LENGTHS[-1]}."
)


class Evidence(NamedTuple):
    """What a check returns when it passes."""

    kind: str  # proved, argued, exhaustive, sampled or witness
    scope: str  # what the check covered, in sentences, without the last full stop


@cache
def least_cost(instance: Instance) -> Any:
    return shortest_path(instance) if min(LENGTHS) <= instance.T else brute_force(instance)


@cache
def grid(n: int) -> list[Instance]:
    """All instances on {0, 1, 2}, with up to three stages for n ≤ 3 and up to two for n ≤ 5."""
    longest = 3 if n <= 3 else 2 if n <= 5 else 0
    return [each for T in range(1, longest + 1) for each in every_instance(n, T)]


@cache
def sample(n: int) -> list[Instance]:
    draw = Random(n)
    thirds = [Fraction(x, 3) for x in range(-30, 31)]
    instances = []
    for _ in range(SAMPLES):
        points = draw.sample(thirds, 5)
        rows = [draw.choices(points, k=n) for _ in range(draw.randint(3, 5))]
        instances.append(Instance(draw.choice(points), rows))
    return instances


@cache
def long(n: int) -> list[Instance]:
    """Instances long enough that the mechanisms merge stages, as they do on any large input."""
    draw = Random(n)
    return [Instance(4, [draw.choices(range(9), k=n) for _ in range(T)]) for T in LENGTHS]


def _listed(values: Iterable[Any]) -> str:
    *others, last = map(written, values)
    return f"{', '.join(others)} and {last}" if others else last


def described(case: Any) -> str:
    """Write an instance, a lie or a value in the paper's notation.

    >>> described(Instance(0, [[0, 1], [1, 1]]))
    'y⁰ = 0, x¹ = (0, 1), x² = (1, 1)'
    """
    if isinstance(case, Lie):
        agents = _listed(i + 1 for i in case.liars)
        reports = dict.fromkeys(written(case.reported.locations[:, i]) for i in case.liars)
        gain = f"agents {agents} gain" if len(case.liars) > 1 else f"agent {agents} gains"
        lie = f"{gain} {_listed(case.gains)} by reporting {_listed(reports)}"
        return f"{described(case.truth)}, where {lie}"
    if not isinstance(case, Instance):
        return written(case)
    parts = [f"y⁰ = {written(case.start)}"]
    parts += (f"x{raised(t)} = {written(x)}" for t, x in enumerate(case.locations, 1))
    if case.weighted:
        parts.append(f"w = {written(case.weights)}")
    return ", ".join(parts)


def for_all(cases: Iterable[Each], holds: Callable[[Each], Any]) -> int:
    """Return the number of cases if the statement holds in each, or else raise Counterexample."""
    count = 0
    for case in cases:
        if not holds(case):
            raise Counterexample(described(case))
        count += 1
    if not count:
        raise Undecided("there was no case to check")
    return count


def on_instances(holds: Callable[[Instance], Any], sizes: Iterable[int] = ANY) -> str:
    small, sampled, lengthy = (
        for_all((each for n in sizes for each in kind(n)), holds) for kind in (grid, sample, long)
    )
    return f"{small:,} grid instances, {sampled} random instances and {lengthy} long instances"


def proved(claim: str, also: str, over: str = EVERY_N) -> Evidence:
    """Run a claim's Z3 proof, which covers ``over``. ``also`` names the instances checked too."""
    prove(claim)
    return Evidence("proved", f"Our proof covers {over}. The claim was also checked on {also}")


def expect(what: str, found: Any, printed: Any) -> None:
    if found != printed:
        raise Counterexample(f"{what} is {written(found)}, not {written(printed)}")


def decided(
    mechanism: Mechanism, settings: Iterable[Any], bound: Any = None, strategy_proof: bool = True
) -> list[Verdict]:
    """Run ``decide`` for each setting, which is a number of agents or a tuple of weights.

    Raises Counterexample if a ``bound`` is given and the ratio is not exactly ``bound(setting)``,
    or if ``strategy_proof`` is true and a single agent can gain by lying.
    """
    verdicts = []
    for setting in settings:
        n, weights = (setting, None) if isinstance(setting, int) else (None, setting)
        found = decide(mechanism, n, weights=weights, progress=False)
        if bound:
            where = described(found.worst.instance)
            expect(f"{where}, which shows that the ratio", found.ratio, bound(setting))
        if strategy_proof and found.lie:
            raise Counterexample(described(found.lie))
        verdicts.append(found)
    return verdicts
