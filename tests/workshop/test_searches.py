import math
from itertools import count, repeat

import numpy as np
import pytest

from facreloc import Instance, Solution, mechanism_a, middle_agent, optimal
from facreloc.paper import (
    challenge,
    examples,
    find_lie,
    find_lie_in,
    find_peek,
    mechanism_a_bound,
    middle_agent_bound,
    ratio,
    worst_ratio,
)

SEARCHES = [worst_ratio, find_lie, find_peek, challenge]


@pytest.mark.parametrize("n", range(1, 8))
@pytest.mark.slow
def test_theorems_3_and_4_are_found_with_no_hint(n):
    for mechanism, bound in (mechanism_a, mechanism_a_bound), (middle_agent, middle_agent_bound):
        worst = worst_ratio(mechanism, n)
        assert worst.ratio == bound(n)
        assert mechanism(worst.instance).cost == bound(n) * optimal(worst.instance).cost
        assert worst.instance.T <= 2


def assert_profitable(mechanism, lie):
    honest = mechanism(lie.truth).agent_costs
    lying = Solution(lie.truth, mechanism(lie.reported).path).agent_costs
    for i in range(lie.truth.n):
        if i in lie.liars:
            assert lying[i] < honest[i]
        else:
            assert (lie.reported.locations[:, i] == lie.truth.locations[:, i]).all()


@pytest.mark.parametrize("mechanism", [optimal, mechanism_a])
@pytest.mark.parametrize("n", range(1, 6))
@pytest.mark.slow
def test_corollary_4_a_lie_is_found(mechanism, n):
    assert_profitable(mechanism, find_lie(mechanism, n))


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.slow
def test_theorem_4_group_the_coalition_is_found(seed):
    lie = find_lie(middle_agent, 4, coalition=4, seed=seed)
    assert len(lie.liars) == 3
    assert_profitable(middle_agent, lie)


def test_a_lie_on_a_given_instance():
    assert_profitable(optimal, find_lie_in(optimal, examples.example_3_odd()))
    assert (
        "No profitable lie" in find_lie_in(middle_agent, examples.coalition(), coalition=2).searched
    )
    assert not find_lie_in(optimal, Instance(0, [[0, 0]]))


@pytest.mark.parametrize("coalition", [15, 9])
def test_agents_with_the_same_locations_lie_together(coalition):
    truth = examples.five_groups(25, 9)
    lie = find_lie_in(middle_agent, truth, coalition=coalition, spots=[0, 1], tries=300)
    assert len(lie.liars) == coalition
    assert_profitable(middle_agent, lie)


def test_groups_are_cut_to_the_size_of_the_coalition():
    """The lie needs three members of each of three groups, and so nine agents."""
    found = find_lie_in(middle_agent, examples.five_groups(25, 9), coalition=5, tries=200)
    assert "nor in 200 in which agents with the same locations lie together" in found.searched


def test_a_mechanism_that_uses_a_later_stage_is_found():
    peek = find_peek(optimal, 3)
    shared = peek.stage + 1
    assert (peek.first.instance.locations[:shared] == peek.second.instance.locations[:shared]).all()
    assert peek.first.path[peek.stage] != peek.second.path[peek.stage]
    assert not find_peek(optimal, 2, tries=300)
    assert not find_peek(mechanism_a, 3, tries=300)


def test_rounding_is_not_mistaken_for_a_fault():
    def noisy(instance):
        return [y + 1e-13 * float(instance.locations.sum()) for y in middle_agent(instance).path]

    assert not find_lie(noisy, 3, tries=1000)
    assert not find_peek(noisy, 3, tries=200)
    assert worst_ratio(noisy, 3, tries=400).ratio == pytest.approx(1.5)


def test_an_unbounded_ratio():
    assert worst_ratio(lambda instance: [7] * instance.T, 2, tries=20).ratio == math.inf


@pytest.mark.parametrize("search", SEARCHES)
@pytest.mark.parametrize(
    ("path", "message"),
    [
        (lambda T: [0] * (T + 1), "length"),
        (lambda T: np.full(T, np.nan), "stage 1: nan"),
        (lambda T: None, "got None"),
        (lambda T: repeat(0), "length above T"),
    ],
)
def test_a_bad_path_is_explained(search, path, message):
    def mine(instance):
        return path(instance.T)

    with pytest.raises(ValueError, match=f"mine gave a bad path on Instance.*{message}"):
        search(mine, 3)


@pytest.mark.parametrize("search", SEARCHES)
def test_a_mechanism_with_a_memory_is_refused(search):
    calls = count()
    with pytest.raises(ValueError, match="deterministic"):
        search(lambda instance: [next(calls) % 7] * instance.T, 3)


@pytest.mark.parametrize("search", SEARCHES)
def test_a_generator_that_raises_is_traced(search):
    def mine(instance):
        yield 1 / (instance.T - instance.T)

    with pytest.raises(ZeroDivisionError, match="while running mine on Instance"):
        search(mine, 3)


def test_a_lie_may_exaggerate_beyond_the_instance():
    assert_profitable(mechanism_a, find_lie_in(mechanism_a, Instance(0, [[1]])))


def test_a_loss_that_builds_up_needs_more_stages():
    def anchored(instance):
        return [sorted([*row, instance.start])[instance.n // 2] for row in instance.locations]

    assert worst_ratio(anchored, 2, longest=30, tries=600).ratio > 2.5


def test_mistakes_in_arguments_are_explained():
    one, other = optimal(examples.example_1()), optimal(examples.example_2())
    for call, message in [
        (lambda: ratio(mechanism_a), "expected a Solution"),
        (lambda: ratio(one, 15), "expected a Solution"),
        (lambda: ratio(one, other), "different instances"),
        (lambda: middle_agent_bound(0), "n must be"),
        (lambda: mechanism_a_bound(2.5), "n must be"),
        (lambda: worst_ratio([1, 2], 3), "a mechanism is a function"),
    ]:
        with pytest.raises(ValueError, match=message):
            call()
