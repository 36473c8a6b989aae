"""The brute force, against a loop that costs each path as a Solution."""

from fractions import Fraction
from itertools import product

import numpy as np
import pytest
from hypothesis import given

from facreloc import Instance, Solution
from facreloc.paper import brute_force, optimal_paths
from facreloc.workshop.oracle import shortest_path
from tests.strategies import basic, general


@given(general(n=3, T=2, k=2) | basic(n=4, T=3))
def test_every_path_is_tried(instance):
    spots = [-1, Fraction(1, 3), 2]
    states = list(product(spots, repeat=instance.k))
    solutions = [Solution(instance, path) for path in product(states, repeat=instance.T)]
    least = min(y.cost for y in solutions)
    assert brute_force(instance, spots) == least
    assert optimal_paths(instance, spots) == [y.path for y in solutions if y.cost == least]


@given(basic())
def test_the_shortest_path_costs_what_the_best_of_all_paths_does(instance):
    assert shortest_path(instance) == brute_force(instance)


@pytest.mark.parametrize("far", [3, 2**61, 2**62, 10**400, Fraction(1, 10**30), 0.5])
def test_the_cost_keeps_the_kind_of_number_and_never_overflows(far):
    cost = brute_force(Instance(-far, [[far] * 3, [-far] * 3]))
    assert cost == 4 * far
    assert type(cost) is type(far)


def test_spots_may_be_numpys_numbers():
    assert brute_force(Instance(0, [[2**70]]), np.arange(3)) == 2**70
    assert brute_force(Instance(0, [[1, 1]], [Fraction(1, 2), 1]), np.linspace(0, 1, 3)) == 1
