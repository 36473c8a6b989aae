"""Checks for Section 4, weights and several facilities."""

from collections.abc import Callable
from fractions import Fraction
from functools import cache
from itertools import product
from math import comb
from random import Random

from facreloc.algorithms.dynamic_program import dynamic_program
from facreloc.model.instance import Instance
from facreloc.model.solution import Solution
from facreloc.paper.claims.cases import Evidence, described, expect, for_all, least_cost
from facreloc.solvers.optimal import optimal
from facreloc.workshop.oracle import brute_force
from facreloc.workshop.record import Mechanism
from facreloc.workshop.running import run

WEIGHTS = (0, Fraction(1, 2), 1, 3)


@cache
def _instances() -> tuple[list[Instance], list[Instance]]:
    """A grid of instances with n = T = 2 and unequal weights, and a list of larger random ones."""
    grid = [
        Instance(start, [x[:2], x[2:]], weights)
        for start in (0, 2, 4, [0, 0], [0, 4], [2, 4])
        for x in product((0, 2, 4), repeat=4)
        for weights in ([1, 3], [2, 1] if isinstance(start, list) else [Fraction(1, 2), 2])
    ]
    draw, sample = Random(4), []
    for k, T in [(1, 4), (2, 2), (3, 1)] * 20:
        n, points = draw.randint(1, 5), (0, 2, 4, 6)
        rows = [draw.choices(points, k=n) for _ in range(T)]
        sample.append(Instance(draw.choices(points, k=k), rows, draw.choices(WEIGHTS, k=n)))
    return grid, sample


def _on_instances(holds: Callable[[Instance], bool]) -> str:
    small, sampled = (for_all(instances, holds) for instances in _instances())
    return (
        f"{small:,} small instances and {sampled} random instances with k ≤ 3. The small ones have "
        "n = T = 2 and k ≤ 2, and combine all locations in {0, 2, 4} with twelve choices of "
        "starting locations and weights"
    )


def lemma_3() -> Evidence:
    def holds(instance: Instance) -> bool:
        # These are all even numbers, so the odd numbers in the range lie between and beyond them.
        points = [*instance.starts, *instance.locations.flat]
        return least_cost(instance) == brute_force(
            instance, range(min(points) - 1, max(points) + 2)
        )

    return Evidence(
        "exhaustive",
        "Allowing points between and beyond those locations does not lower the optimal cost. This "
        f"was checked on {_on_instances(holds)}",
    )


def later_locations_are_needed() -> str:
    instance = Instance(8, [[3], [4]], weights=[Fraction(3, 2)])
    so_far = min(Solution(instance, path).cost for path in product((8, 3), (8, 3, 4)))
    expect("(optimum, best on locations so far)", (least_cost(instance), so_far), (5.5, 6))
    return (
        "The locations seen up to stage t, which the paper's proof uses, are not enough: on one "
        "instance they give the cost 6, and the optimum is 5.5"
    )


def placements_slide_together() -> str:
    instance, half = Instance(0, [[1], [1]], weights=[Fraction(1, 2)]), Fraction(1, 2)
    alone = [Solution(instance, y).cost for end in (0, 1) for y in ((end, half), (half, end))]
    together = [Solution(instance, (y, y)).cost for y in (0, half, 1)]
    expect("(the best single move, the joint moves)", (min(alone), *together), (1.25, 1, 1, 1))
    return (
        "In that proof, placements at the same point must be moved together: on one instance, "
        "moving a single placement raises the cost from 1 to at least 1.25"
    )


def the_fast_solvers_agree() -> str:
    _on_instances(lambda each: optimal(each, progress=False).cost == least_cost(each))
    return "The function optimal(), which uses other methods, finds the same costs"


def states_are_undercounted() -> str:
    instance = Instance([0, 1], [[2]])
    X, k = [*instance.starts, *instance.locations.flat], instance.k
    Tn = instance.T * instance.n
    vectors = list(product(X, repeat=k))
    in_order = [y for y in vectors if list(y) == sorted(y)]
    expect("the sorted states", len(in_order), comb(len(X) + k - 1, k))
    expect("the starting vectors", len(vectors), (k + Tn) ** k)
    return (
        f"The paper's proof counts too few states. The instance {described(instance)} has "
        f"{len(in_order)} sorted states and {len(vectors)} states in all, where the proof counts "
        f"{comb(len(X), k)} and {k + Tn**k}"
    )


def theorem_2(solver: Mechanism = dynamic_program) -> Evidence:
    scope = _on_instances(lambda each: run(solver, each).cost == least_cost(each))
    for_all(product(range(1, 11), repeat=3), _sweeps_are_within_the_bound)
    return Evidence(
        "exhaustive",
        f"The program finds the same cost as brute force on {scope}. The running time is argued on "
        "paper, and the formula for the program's work is within the printed bound for all "
        "n, T, k ≤ 10",
    )


def _sweeps_are_within_the_bound(sizes: tuple[int, ...]) -> bool:
    n, T, k = sizes
    return T * (n + k) * (T * n + k) ** k <= T**2 * (2 * max(T * n, k)) ** (k + 1)
