"""The steps of notebook 9 that no cell checks, and the answers to its exercises."""

from fractions import Fraction
from itertools import combinations, product

import pytest

from facreloc import Instance, Solution, mechanism_a, optimal, weighted_mechanism_a, weighted_median
from facreloc.paper import simulate
from facreloc.workshop import decide, find_lie_in


@pytest.mark.parametrize("n", range(1, 7))
def test_the_optimum_is_optimal_at_every_point(n):
    for seed in range(20):
        y = optimal(simulate.random_instance(n, T=5, size=5, seed=seed))
        x, start = y.instance.locations, y.instance.start
        seen = [Instance(int(start > theta), 1 * (x > theta)) for theta in range(5)]
        assert sum(optimal(each).cost for each in seen) == y.cost


def test_exercise_1_a_price_for_movement():
    for n, c in product(range(1, 6), (Fraction(1, 4), Fraction(1, 2), 1, 3)):
        found = decide(weighted_median, weights=[1 / Fraction(c)] * n).ratio
        assert found == max(1, Fraction(n // 2 + 2 * c, (n + 1) // 2))


@pytest.mark.parametrize("weights", [(1, 1, 5), (1, 2, 3), (1, 1, 3), (2, 2, 3)])
def test_exercise_2_without_a_tie_the_online_mechanism_is_optimal(weights):
    groups = {sum(group) for size in (1, 2, 3) for group in combinations(weights, size)}
    cases = [simulate.random_instance(3, 4, seed=s).replace(weights=weights) for s in range(40)]
    always = all(weighted_mechanism_a(each).cost == optimal(each).cost for each in cases)
    assert always == (Fraction(sum(weights) + 1, 2) not in groups)


def test_exercise_3_only_a_report_beyond_0_and_1_gains_against_mechanism_a():
    paths = [Instance(0, [[x] for x in each]) for each in product((0, 1), repeat=4)]
    for truth, told in product(paths, repeat=2):
        lying = Solution(truth, mechanism_a(told).path)
        assert lying.agent_costs >= mechanism_a(truth).agent_costs
    assert find_lie_in(mechanism_a, Instance(0, [[1]]), spots=[2]).lying.path == (1,)
