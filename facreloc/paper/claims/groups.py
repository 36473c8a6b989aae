"""Checks for Theorem 4's claim that the middle-agent mechanism is group-strategy-proof.

They show that the claim fails, how many agents it takes, and in which cases the claim still holds.
The proofs are this project's own, and are in notebook 6 and the errata. lean/ has the coalition
that gains, and the size of the smallest one.
"""

from functools import partial
from itertools import combinations, permutations, product

from facreloc.algorithms.mechanisms import middle_agent
from facreloc.model.instance import Instance
from facreloc.model.numbers import Number
from facreloc.paper import examples
from facreloc.paper.claims.cases import Evidence, described, for_all
from facreloc.paper.proofs.coalition import coalition_exists
from facreloc.paper.proofs.one_stage import TIES
from facreloc.workshop.deciding.verdict import decide
from facreloc.workshop.evidence import Counterexample, Undecided
from facreloc.workshop.record import Mechanism
from facreloc.workshop.running import run
from facreloc.workshop.search.witnesses import Lie, lie_told

PAIRS_UP_TO = 6
THREE_UP_TO = 39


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
    return (
        "A coalition of ⌊n/2⌋+1 agents gains in the same way for n = 4 to 39. Z3 independently "
        "finds a coalition that gains for n = 4"
    )


def smallest_group() -> Evidence:
    for tie, n in product(TIES, range(2, PAIRS_UP_TO + 1)):
        no_pair_gains(partial(middle_agent, tie=tie), n)
    for n in range(4, THREE_UP_TO + 1):
        if not lie_by_three(n).profitable:
            raise Undecided(f"the known lie by three agents is not profitable for n = {n}")
    return Evidence(
        "argued",
        "The claim is argued on paper for every n and T. decide() confirms that no pair gains for "
        f"each n ≤ {PAIRS_UP_TO}, with both tie-breaks, every T and all real locations. A lie by "
        f"three agents was confirmed in exact arithmetic for n = 4 to {THREE_UP_TO}",
    )


def no_pair_gains(mechanism: Mechanism, n: int) -> None:
    if lie := decide(mechanism, n, coalition=2, progress=False).lie:
        raise Counterexample(described(lie))


def lie_by_three(n: int) -> Lie:
    """The lie of ``examples.coalition(4)``, with n − 4 more agents split between 0 and 1."""
    others = [i % 2 for i in range(n - 4)]  # half of them, rounded down, are at 1
    truth, told = (
        Instance(0, [row + others for row in examples.coalition(lie=lie).locations.tolist()])
        for lie in (False, True)
    )
    return lie_told(middle_agent, truth, told, [1, 2, 3])


def none_gains_in_small_cases() -> str:
    for tie in TIES:
        rule = partial(middle_agent, tie=tie)
        for n in 2, 3:
            is_best_for_every_group(rule, n)
        for n in range(1, 5):
            a_liar_loses_the_whole_shift(rule, n)
    return (
        "The claim does hold if n ≤ 3 or T ≤ 2. Both cases are argued on paper, from facts about a "
        "single stage that were checked on {0, 1, 2} for n ≤ 4 and both tie-breaks"
    )


def _placements(mechanism: Mechanism, n: int) -> dict[tuple[int, ...], Number]:
    """Where the facility goes in a single stage, for all reports on {0, 1, 2}."""
    return {x: run(mechanism, Instance(0, [x])).path[0] for x in product(range(3), repeat=n)}


def is_best_for_every_group(mechanism: Mechanism, n: int) -> None:
    """Check that the facility minimises the total distance to each group of two or more agents."""
    y = _placements(mechanism, n)

    def holds(x: tuple[int, ...]) -> bool:
        groups = (group for size in range(2, n + 1) for group in combinations(x, size))
        return all(sum(abs(a - y[x]) - abs(a - z) for a in S) <= 0 for S in groups for z in S)

    for_all(y, holds)


def a_liar_loses_the_whole_shift(mechanism: Mechanism, n: int) -> None:
    """Check that if false reports shift the facility by d, it moves d further from some liar."""
    y = _placements(mechanism, n)

    def holds(pair: tuple[tuple[int, ...], ...]) -> bool:
        truth, told = pair
        liars = [x for x, report in zip(truth, told, strict=True) if x != report]
        return abs(y[told] - y[truth]) in [abs(x - y[told]) - abs(x - y[truth]) for x in liars]

    for_all(permutations(y, 2), holds)
