"""What the checks range over, and the words that say so."""

from collections.abc import Callable, Iterable
from fractions import Fraction
from functools import cache
from random import Random
from typing import Any, NamedTuple, TypeVar

from facreloc.model.instance import Instance
from facreloc.paper.evidence import Counterexample, Undecided
from facreloc.paper.oracle import brute_force
from facreloc.paper.proofs.theorems import prove
from facreloc.paper.simulate import every_instance
from facreloc.text import written

Case = TypeVar("Case")
ANY, ODD, EVEN = (1, 2, 3, 4, 5, 6, 7), (1, 3, 5, 7), (2, 4, 6)
SAMPLES = 30  # for each n
ODD_N = "odd n, every T, all real locations"
SCOPE = (
    "Unless a row says otherwise, the grid instances are all those on {0, 1, 2} with n ≤ 3, T ≤ 3 "
    "or n ≤ 5, T ≤ 2, up to the agents' order; the random ones are seeded, with n ≤ 7, T ≤ 5."
)


class Evidence(NamedTuple):
    kind: str  # proved, exhaustive, sampled or witness
    scope: str


least_cost = cache(brute_force)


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


def for_all(cases: Iterable[Case], holds: Callable[[Case], Any]) -> int:
    """The number of cases, if the statement holds in each. Raises Counterexample otherwise."""
    count = 0
    for case in cases:
        if not holds(case):
            raise Counterexample(str(case))
        count += 1
    if not count:
        raise Undecided("there was no case to check")
    return count


def on_instances(holds: Callable[[Instance], Any], sizes: Iterable[int] = ANY) -> str:
    small = for_all((each for n in sizes for each in grid(n)), holds)
    sampled = for_all((each for n in sizes for each in sample(n)), holds)
    return f"{small:,} grid and {sampled} random instances"


def proved(claim: str, also: str, over: str = "every n and T, all real locations") -> Evidence:
    prove(claim)
    return Evidence("proved", f"{over}; also run on {also}")


def expect(what: str, found: Any, printed: Any) -> None:
    if found != printed:
        raise Counterexample(f"{what} is {written(found)}, not {written(printed)}")
