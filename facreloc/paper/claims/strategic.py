"""Checks for Section 6, strategy-proofness."""

from collections.abc import Callable
from fractions import Fraction
from functools import cache, partial
from itertools import combinations, product
from typing import Any

from facreloc.algorithms.bounds import middle_agent_bound
from facreloc.algorithms.mechanisms import mechanism_a, middle_agent
from facreloc.model.instance import Instance
from facreloc.paper import examples
from facreloc.paper.claims import cases
from facreloc.paper.claims.cases import (
    Evidence,
    decided,
    described,
    expect,
    for_all,
    least_cost,
    proved,
)
from facreloc.paper.claims.online import within
from facreloc.solvers.optimal import optimal
from facreloc.workshop.evidence import Counterexample, Undecided
from facreloc.workshop.record import Mechanism
from facreloc.workshop.running import run
from facreloc.workshop.search.witnesses import Lie, lie_told

right_middle_agent = partial(middle_agent, tie="right")


def _example_3_lie(mechanism: Mechanism, example: Callable[..., Instance]) -> Lie:
    return lie_told(mechanism, example(), example(lie=True), [0])


def example_3(as_printed: bool = False) -> Evidence:
    odd = partial(examples.example_3_odd, as_printed=as_printed)
    printed: list[tuple[str, Mechanism, Any, Any, Any]] = [
        ("optimal", optimal, examples.example_3_even, ((0, 0, 0), 2), ((1, 1, 1), 1)),
        ("optimal", optimal, odd, ((3, 3, 3, 0), 4), ((2, 2, 2, 0), 3)),
        ("online", mechanism_a, odd, ((3.5, 2.5, 3.5, 0), 4.5), ((3, 2, 3, 0), 3)),
    ]
    for name, mechanism, example, *numbers in printed:
        lie = _example_3_lie(mechanism, example)
        for solution, (path, cost) in zip((lie.honest, lie.lying), numbers, strict=True):
            expect(f"{described(lie.truth)}, where the {name} path", solution.path, path)
            expect(f"{described(lie.truth)}, where agent 1's cost", solution.agent_costs[0], cost)
    return Evidence("witness", "Every printed path and cost was computed, for even and for odd n")


def corollary_4() -> Evidence:
    both = product((optimal, mechanism_a), (examples.example_3_even, examples.example_3_odd))
    if not all(_example_3_lie(*pair).profitable for pair in both):
        raise Undecided("Example 3's lie does not gain against both mechanisms")
    scope = "In Example 3, Agent 1 gains by lying against both mechanisms, for n = 2 and n = 3"
    return Evidence("witness", scope)


def a_lie_gains_in_one_stage() -> str:
    lie = lie_told(mechanism_a, Instance(0, [[1]]), Instance(0, [[2]]), [0])
    for_all([lie], lambda each: each.profitable)
    return "Against Mechanism A, a lie can be profitable even if there is only one stage"


def no_gain(mechanism: Mechanism, sizes: list[tuple[int, int, int]], coalition: int) -> str:
    """Check that no group of at most ``coalition`` agents gains, on any true and false reports.

    Each size is a triple of n, T and the number of grid points, which are 0, 1, 2 and so on.
    """
    pairs = 0
    for n, T, points in sizes:
        columns = list(product(range(points), repeat=T))

        @cache
        def path(profile: tuple[Any, ...]) -> Any:
            return run(mechanism, Instance(0, list(zip(*profile, strict=True)))).path

        def cost(column: Any, profile: Any) -> Any:
            return sum(abs(x - y) for x, y in zip(column, path(profile), strict=True))

        groups = [S for size in range(1, coalition + 1) for S in combinations(range(n), size)]
        for truth, S in product(product(columns, repeat=n), groups):
            for told in product(*(columns if i in S else [truth[i]] for i in range(n))):
                pairs += 1
                if all(cost(truth[i], told) < cost(truth[i], truth) for i in S):
                    true, reported = (
                        Instance(0, list(zip(*x, strict=True))) for x in (truth, told)
                    )
                    raise Counterexample(described(lie_told(mechanism, true, reported, S)))
    return f"{pairs:,} pairs of true locations and reports on a grid"


def theorem_4_strategy_proof() -> Evidence:
    sizes = [(1, 3, 3), (2, 3, 2), (3, 2, 3), (4, 2, 2)]
    no_gain(right_middle_agent, sizes, coalition=1)
    return proved("theorem-4-strategy-proof", no_gain(middle_agent, sizes, coalition=1))


def strategy_proofness_is_decided(mechanism: Mechanism = middle_agent) -> str:
    for each in mechanism, right_middle_agent:
        decided(each, cases.UP_TO)
    return f"In addition, decide() confirms the claim {cases.DECIDED}"


def the_ratios_are_decided(mechanism: Mechanism = middle_agent) -> str:
    for each in mechanism, right_middle_agent:
        decided(each, cases.UP_TO, middle_agent_bound, strategy_proof=False)
    return f"In addition, decide() confirms both ratios {cases.DECIDED}"


def distances_allow_more_rules_than_moulins() -> str:
    def jump(instance: Instance) -> list[int]:
        return [0 if y <= 2 else 4 for y in middle_agent(instance).path]

    no_gain(jump, [(n, 1, 5) for n in (1, 2, 3)], coalition=3)
    # If a median with fixed points can be at 0 and at 4, it is at 2 when all agents are at 2.
    expect("the placements", [jump(Instance(0, [[x] * 3]))[0] for x in (0, 2, 4)], [0, 0, 4])
    return (
        "Section 6 says that all strategy-proof rules for one stage are medians with fixed points. "
        "The rule that chooses 0 if the middle agent is at most 2, and 4 otherwise, is not such a "
        "median, but no agent or group gains against it on {0, …, 4} for n ≤ 3"
    )


def theorem_4_ratio() -> Evidence:
    within(right_middle_agent, middle_agent_bound)
    return proved("theorem-4-ratio", within(middle_agent, middle_agent_bound))


def outline_swaps_the_ratios() -> str:
    instance = examples.example_4(2)
    found = Fraction(middle_agent(instance).cost, least_cost(instance))
    for_all([found], lambda ratio: ratio > Fraction(instance.n + 3, instance.n + 1))
    return f"Section 1 swaps the ratios for odd and even n: for n = 2 the ratio is {found}, not 5/3"


def example_4() -> Evidence:
    for n in range(1, 41):
        instance = examples.example_4(n)
        solution, best = middle_agent(instance), least_cost(instance)
        expect(f"the paths at n = {n}", (solution.path, optimal(instance).path), ((0, 1), (1, 1)))
        expect(f"the costs at n = {n}", (solution.cost, best), (n // 2 + 2, (n + 1) // 2))
        expect(f"the ratio at n = {n}", Fraction(solution.cost, best), middle_agent_bound(n))
    return Evidence("exhaustive", "Checked for n = 1 to 40, with the left tie-break")
