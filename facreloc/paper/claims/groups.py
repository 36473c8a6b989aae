"""Checks for Theorem 4's claim about groups: where it fails, where it holds, and what none can do.

The proofs are this project's, in notebooks 6 and 8. lean/ has the coalition, and the bound of 13/12
for deterministic mechanisms.
"""

from fractions import Fraction
from functools import partial
from itertools import combinations, permutations, product
from typing import Any

from facreloc.algorithms.bounds import middle_agent_bound
from facreloc.algorithms.mechanisms import middle_agent
from facreloc.model.instance import Instance
from facreloc.model.numbers import Number
from facreloc.paper import examples
from facreloc.paper.claims.cases import Evidence, described, for_all, least_cost
from facreloc.paper.claims.offline import path_cost
from facreloc.paper.proofs.coalition import coalition_exists
from facreloc.paper.proofs.one_stage import TIES
from facreloc.paper.proofs.step import Step
from facreloc.paper.proofs.symbols import reals, satisfy
from facreloc.text import written
from facreloc.workshop.evidence import Counterexample, Undecided
from facreloc.workshop.record import Mechanism
from facreloc.workshop.running import run
from facreloc.workshop.search.witnesses import Lie, lie_told

BOUND = Fraction(13, 12)


def theorem_4_group() -> Evidence:
    lie = lie_told(middle_agent, examples.coalition(), examples.coalition(lie=True), [1, 2, 3])
    if lie.profitable:
        raise Counterexample(described(lie))
    raise Undecided("the known coalition does not gain")


def larger_coalitions() -> str:
    def lie(n: int) -> Lie:
        truth, told = examples.coalition(n), examples.coalition(n, lie=True)
        return lie_told(middle_agent, truth, told, range(n - n // 2 - 1, n))

    for_all(map(lie, range(4, 40)), lambda each: each.profitable)
    for_all([(4, 3)], lambda size: coalition_exists(*size))
    return "⌊n/2⌋+1 agents gain in the same way for n = 4 to 39, and Z3 too finds a gain at n = 4"


def none_gains_in_small_cases() -> str:
    for tie in TIES:
        rule = partial(middle_agent, tie=tie)
        for n in 2, 3:
            is_best_for_every_group(rule, n)
        for n in range(1, 5):
            a_liar_loses_the_whole_shift(rule, n)
    return (
        "the claim holds if n ≤ 3 or T ≤ 2, by two proofs in prose, whose facts about a single "
        "stage are checked on {0, 1, 2} with n ≤ 4 and either tie-break"
    )


def _placements(mechanism: Mechanism, n: int) -> dict[tuple[int, ...], Number]:
    """Where the facility goes in a single stage, for all reports on {0, 1, 2}."""
    return {x: run(mechanism, Instance(0, [x])).path[0] for x in product(range(3), repeat=n)}


def is_best_for_every_group(mechanism: Mechanism, n: int) -> None:
    """No point has a smaller sum of distances to two or more of the agents."""
    y = _placements(mechanism, n)

    def holds(x: tuple[int, ...]) -> bool:
        groups = (group for size in range(2, n + 1) for group in combinations(x, size))
        return all(sum(abs(a - y[x]) - abs(a - z) for a in S) <= 0 for S in groups for z in S)

    for_all(y, holds)


def a_liar_loses_the_whole_shift(mechanism: Mechanism, n: int) -> None:
    """If false reports shift the facility by d, it is d further from one of those who told them."""
    y = _placements(mechanism, n)

    def holds(pair: tuple[tuple[int, ...], ...]) -> bool:
        truth, told = pair
        liars = [x for x, report in zip(truth, told, strict=True) if x != report]
        return abs(y[told] - y[truth]) in [abs(x - y[told]) - abs(x - y[truth]) for x in liars]

    for_all(permutations(y, 2), holds)


def group_bound() -> Evidence:
    inequalities = [
        Step("the truth", "a stage costs at least 2s + s|y|", _honest_stage),
        Step("the lie", "a stage costs at least 2s + s|1−z|", _lying_stage),
        Step("a liar", "|x−y| ≥ |x| − |y|, and |x−z| ≤ |x−1| + |1−z|", _distance),
        Step("every s", f"below a ratio of {BOUND}, with enough stages, every liar gains", _sum),
    ]
    for step in inequalities:
        step.establish()
    truth, told = examples.five_groups(), examples.five_groups(lie=True)
    ratio = middle_agent_bound(truth.n)
    every_liar_gains(truth, told, ratio)
    return Evidence(
        "argued",
        "n a multiple of 5, with or without foresight or coins (in Lean, without coins); this "
        f"check is of the proof in prose: Z3 proves its {len(inequalities)} inequalities; at "
        f"n = {truth.n} and T = {truth.T}, Z3 also proves that every liar gains on any two real "
        f"paths within Theorem 4's {ratio} of their optima",
    )


# Each group has s agents. The facility is at y if all are honest, and at z after the lie.
def _honest_stage(s: Any, y: Any) -> Any:
    return [s >= 1], 2 * s * abs(1 - y) + 3 * s * abs(y) >= 2 * s + s * abs(y)


def _lying_stage(s: Any, z: Any) -> Any:
    return [s >= 1], 3 * s * abs(1 - z) + 2 * s * abs(z) >= 2 * s + s * abs(1 - z)


def _distance(x: Any, y: Any, z: Any) -> Any:
    return [], (abs(x - y) >= abs(x) - abs(y)) & (abs(x - z) <= abs(x - 1) + abs(1 - z))


def _sum(s: Any, T: Any, ratio: Any, Y: Any, Z: Any) -> Any:
    """Y is the sum of |y| over the stages, and Z that of |1−z|."""
    known = [
        s >= 1,
        ratio >= 1,
        ratio < BOUND,
        4 * s * T * (BOUND - ratio) > ratio,  # which a large enough T always meets
        2 * s * T + s * Y <= ratio * 2 * s * T,
        2 * s * T + s * Z <= ratio * (1 + 2 * s * T),
    ]
    return known, T / 3 + Z < 2 * T / 3 - Y


def every_liar_gains(truth: Instance, told: Instance, ratio: Fraction) -> None:
    """Z3 tries all real paths y for the truth and z for the lie, each within the ratio.

    Raises Counterexample if on some two of them a liar does not gain.
    """
    T, unknowns = truth.T, reals(f"{name}{t}" for name in "yz" for t in range(truth.T))
    pairs = zip(truth.locations.T.tolist(), told.locations.T.tolist(), strict=True)
    liars = dict.fromkeys(tuple(walk) for walk, reports in pairs if walk != reports)
    if not liars:
        raise Undecided("nobody lies")

    def escapes(walk: tuple[Number, ...], y: list[Any], z: list[Any]) -> list[Any]:
        gain = sum(abs(x - p) - abs(x - q) for x, p, q in zip(walk, y, z, strict=True))
        return [
            path_cost(truth, y) <= ratio * least_cost(truth),
            path_cost(told, z) <= ratio * least_cost(told),
            gain <= 0,
        ]

    for walk in liars:
        if values := satisfy(unknowns, escapes(walk, unknowns[:T], unknowns[T:])):
            y, z = values[:T], values[T:]
            paths = f"y = {written(y)} and z = {written(z)}"
            if not all(escapes(walk, y, z)):
                raise Undecided(f"exact arithmetic does not confirm Z3's witness {paths}")
            raise Counterexample(f"{paths}, where a liar at {written(walk)} does not gain")
