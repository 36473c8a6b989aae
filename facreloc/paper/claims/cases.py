"""What the checks range over, and the words that say so."""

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
LENGTHS = (17, 18, 35, 36, 70, 141)  # past scan.SHORT, with odd and even lengths at each halving
UP_TO = range(1, 9)
DECIDED = f"decided, with no step in prose but the 0–1 principle, for each n ≤ {UP_TO[-1]}"
ODD_N = "odd n, every T, all real locations"
SCOPE = (
    "The grid instances are all those on {0, 1, 2} with n ≤ 3, T ≤ 3 or n ≤ 5, T ≤ 2, up to the "
    "agents' order. Unless a scope says otherwise, the random ones are seeded, with n ≤ 7 and "
    f"T ≤ 5, and so are the long ones, with T from {LENGTHS[0]} to {LENGTHS[-1]}."
)


class Evidence(NamedTuple):
    kind: str  # proved, argued, exhaustive, sampled or witness
    scope: str


@cache
def least_cost(instance: Instance) -> Any:
    return shortest_path(instance) if min(LENGTHS) <= instance.T else brute_force(instance)


@cache
def grid(n: int) -> list[Instance]:
    """On {0, 1, 2}: up to three stages for n ≤ 3, and up to two for n ≤ 5."""
    longest = 3 if n <= 3 else 2 if n <= 5 else 0
    return [each for T in range(1, longest + 1) for each in every_instance(n, T)]


@cache
def sample(n: int) -> list[Instance]:
    draw = Random(n)
    thirds = [Fraction(x, 3) for x in range(-30, 31)]
    instances = []
    for _ in range(SAMPLES):
        spots = draw.sample(thirds, 5)
        rows = [draw.choices(spots, k=n) for _ in range(draw.randint(3, 5))]
        instances.append(Instance(draw.choice(spots), rows))
    return instances


@cache
def long(n: int) -> list[Instance]:
    """Only on these do the mechanisms merge stages, as they do on any large input."""
    draw = Random(n)
    return [Instance(4, [draw.choices(range(9), k=n) for _ in range(T)]) for T in LENGTHS]


def _listed(values: Iterable[Any]) -> str:
    *others, last = map(written, values)
    return f"{', '.join(others)} and {last}" if others else last


def described(case: Any) -> str:
    """A case in the paper's notation.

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
    """The number of cases, if the statement holds in each. Raises Counterexample otherwise."""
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
    return f"{small:,} grid, {sampled} random and {lengthy} long instances"


def proved(claim: str, also: str, over: str = "every n and T, all real locations") -> Evidence:
    prove(claim)
    return Evidence("proved", f"{over}; also run on {also}")


def expect(what: str, found: Any, printed: Any) -> None:
    if found != printed:
        raise Counterexample(f"{what} is {written(found)}, not {written(printed)}")


def decided(
    mechanism: Mechanism, crowds: Iterable[Any], bound: Any = None, honest: bool = True
) -> list[Verdict]:
    """For each n or tuple of weights: the ratio is just any ``bound`` given, and no lie pays."""
    verdicts = []
    for crowd in crowds:
        found = decide(mechanism, **{"n" if isinstance(crowd, int) else "weights": crowd})
        if bound:
            where = described(found.worst.instance)
            expect(f"{where}, by which the ratio", found.ratio, bound(crowd))
        if honest and found.lie:
            raise Counterexample(described(found.lie))
        verdicts.append(found)
    return verdicts
