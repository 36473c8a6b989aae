"""The answers to the exercises in notebooks 1 to 7, by notebook and number."""

from fractions import Fraction

from facreloc import (
    Instance,
    Rule,
    Solution,
    clamp,
    lottery,
    mechanism_a,
    median_interval,
    middle_agent,
    optimal,
)
from facreloc.paper import brute_force, examples, ratio, simulate
from facreloc.workshop import decide, find_lie, worst_ratio

HALF = Fraction(1, 2)


def test_1_1_moving_to_a_lone_agent_changes_nothing():
    lone = Instance(0, [[10]])
    assert {Solution(lone, [y]).cost for y in range(11)} == {optimal(lone).cost} == {10}


def test_1_2_with_twice_the_agents_the_optimum_moves_at_least_as_far():
    for seed in range(10):
        beach = simulate.beach(n=5, seed=seed)
        doubled = beach.replace(locations=[[*row, *row] for row in beach.locations])
        assert optimal(doubled).movement >= optimal(beach).movement


def test_2_1_an_outer_agent_changes_the_cost_alone():
    near, far = [1, 3, 5, 6, 8], [1, 3, 5, 6, 100]
    assert median_interval(near, 0) == median_interval(far, 0)
    assert optimal(Instance(0, [far])).cost - optimal(Instance(0, [near])).cost == 100 - 8


def test_3_example_1_stage_3_does_not_move_the_first_placement():
    two = examples.example_1().locations[:2]
    thirds = [each.locations[0] for each in simulate.every_instance(3, 1, size=9) if not each.start]
    assert {optimal(Instance(3, [*two, x])).path[0] for x in thirds} == {5}


def test_3_1_a_mixture_of_optima_is_optimal():
    tie = Instance(0, [[0, 1], [1, 1]])
    assert Solution(tie, [Fraction(1, 3), 1]).cost == brute_force(tie) == 2


def test_4_1_the_break_even_weight():
    for w in Fraction(1, 4), Fraction(1, 3), HALF:
        assert optimal(Instance(0, [[1]] * 3, weights=[w])).cost == min(1, 3 * w)


def test_4_2_weight_2_is_two_agents():
    rows = [[1, 2, 8], [3, 7, 9], [2, 4, 9]]
    doubled = Instance(5, [[*row, row[2]] for row in rows])
    assert optimal(doubled).cost == brute_force(Instance(5, rows, weights=[1, 1, 2]))


def test_5_1_going_to_the_middle_agent():
    assert ratio(middle_agent(examples.example_2())) == Fraction(3, 2)


def test_6_1_mechanism_a_has_a_profitable_lie_in_one_stage():
    assert [mechanism_a(Instance(0, [[x]])).path for x in (1, 2)] == [(HALF,), (1,)]


def test_7_the_pattern_that_reaches_mechanism_as_ratio():
    def step(y, stage, t):
        return (stage.middle if t < 2 else clamp(y, stage.supermedian)), (t + 1) % 4

    verdict = decide(lottery(Rule(step, memory=t) for t in range(4)), n=3)
    assert verdict.ratio == Fraction(5, 4) and not verdict.lie


def test_7_1_never_moving():
    assert ratio(Solution(Instance(0, [[1] * 3] * 7), [0] * 7)) == 3 * 7


def test_7_2_the_median_with_the_start():
    def anchored(instance):
        return [sorted([*row, instance.start])[1] for row in instance.locations]

    assert not find_lie(anchored, n=2)
    assert worst_ratio(anchored, n=2).ratio < 2.5
    long = Instance(0, [[1, 1], [1, 0]] * 100)
    assert (Solution(long, anchored(long)).cost, optimal(long).cost) == (3 * 100, 100 + 1)
