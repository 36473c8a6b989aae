"""Checks for Sections 2 and 3: the median, and optimal mechanisms."""

from collections.abc import Callable, Iterator
from fractions import Fraction
from itertools import product
from typing import Any

from facreloc.model.instance import Instance
from facreloc.model.median import clamp, median_interval
from facreloc.model.solution import Solution
from facreloc.paper import examples
from facreloc.paper.claims import cases
from facreloc.paper.claims.cases import (
    Evidence,
    described,
    expect,
    for_all,
    least_cost,
    on_instances,
    proved,
)
from facreloc.paper.proofs.step import Step
from facreloc.solvers.optimal import optimal
from facreloc.text import written
from facreloc.workshop.evidence import Counterexample
from facreloc.workshop.instances import every_instance
from facreloc.workshop.oracle import optimal_paths
from facreloc.workshop.record import Mechanism
from facreloc.workshop.running import run


def median() -> Evidence:
    halves = [Fraction(j, 2) for j in range(-2, 11)]

    def holds(instance: Instance) -> bool:
        row, n = instance.locations[0], instance.n
        points = sorted([instance.start, *row])
        low, high = points[n // 2], points[(n + 1) // 2]
        cheapest = optimal_paths(instance, halves) == [(y,) for y in halves if low <= y <= high]
        return cheapest and median_interval(row, instance.start) == (low, high)

    count = for_all((each for n in range(1, 6) for each in every_instance(n, 1, size=4)), holds)
    scope = (
        f"Checked on all {count:,} single stages on {{0, …, 4}} with n ≤ 5, by trying every "
        "placement from −1 to 5 in steps of 1/2"
    )
    return Evidence("exhaustive", scope)


def _into_median(holds: Callable[[Any, Any, Any], bool]) -> str:
    """Move y¹ of many paths to the nearest point of the median interval, and check the effect.

    ``holds`` is given the distance moved, the saving in stage 1, and the saving over all stages.
    """

    def solutions() -> Iterator[Solution]:
        for n, T in (1, 1), (2, 1), (3, 1), (4, 1), (1, 2), (2, 2):
            for instance in every_instance(n, T):
                yield from (Solution(instance, path) for path in product(range(4), repeat=T))

    count = 0
    for y in solutions():
        z = clamp(y.path[0], median_interval(y.instance.locations[0], y.instance.start))
        moved, d = Solution(y.instance, (z, *y.path[1:])), abs(y.path[0] - z)
        saving = y.stage_costs[0] - moved.stage_costs[0]
        if not holds(d, saving, y.cost - moved.cost):
            where = f"{described(y.instance)} and y = {written(y.path)}"
            raise Counterexample(f"{where}, where d = {d} and the saving is {saving}")
        count += 1
    return f"{count:,} paths on a grid"


def lemma_1_as_printed() -> Evidence:
    paths = _into_median(lambda d, saving, overall: d >= saving)
    return Evidence("exhaustive", f"Checked on {paths}")


def lemma_1() -> Evidence:
    return proved("lemma-1", _into_median(lambda d, saving, overall: d <= saving))


def lemma_2() -> Evidence:
    return proved("lemma-2", _into_median(lambda d, saving, overall: overall >= 0))


def path_cost(instance: Instance, path: Any) -> Any:
    """C(y), computed from its definition. The path may hold numbers or Z3 symbols."""
    steps = zip((instance.start, *path), path, instance.locations, strict=False)
    return sum(abs(old - y) + sum(abs(x - y) for x in row) for old, y, row in steps)


def example_1() -> Evidence:
    def only(instance: Instance, low: int, high: int) -> None:
        best = optimal(instance).cost
        steps = {
            "no path is cheaper": lambda p, q, r: ([], path_cost(instance, (p, q, r)) >= best),
            "only these y¹ are optimal": lambda p, q, r: (
                [path_cost(instance, (p, q, r)) == best],
                (low <= p) & (p <= high),
            ),
        }
        for statement, body in steps.items():
            Step("Example 1", statement, body).establish()
        last = optimal(instance).path[-1]
        Step(
            "Example 1",
            "each of these y¹ is optimal, with y² = y¹",
            lambda p: ([low <= p, p <= high], path_cost(instance, (p, p, last)) == best),
        ).establish()

    x = examples.example_1().locations
    expect("the first median", median_interval(x[0], examples.example_1().start), (3, 7))
    for y in (Fraction(half, 2) for half in range(6, 15)):
        printed = (4, 5) if y <= 4 else (y, 5) if y <= 5 else (5, y) if y < 6 else (5, 6)
        expect(f"the second median after {y}", median_interval(x[1], y), printed)
    only(examples.example_1(), 4, 5)
    only(examples.example_1(primed=True), 5, 6)
    return Evidence(
        "proved",
        "Z3 proves, over all real paths, that the optimal values of y¹ are exactly [4, 5] with "
        "Stage 3, and exactly [5, 6] with Stage 3′",
    )


def is_optimal(mechanism: Mechanism, sizes: tuple[int, ...] = cases.ANY) -> str:
    return on_instances(lambda each: run(mechanism, each).cost == least_cost(each), sizes)


def theorem_1() -> Evidence:
    return proved("theorem-1", is_optimal(optimal, cases.ODD), cases.ODD_N)


def corollary_1() -> Evidence:
    def by_the_rule(instance: Instance) -> bool:
        rows, y = instance.locations.tolist(), [instance.start]
        for row, ahead in zip(rows, rows[1:] + rows[-1:], strict=True):
            y.append(clamp(sorted(ahead)[instance.n // 2], median_interval(row, y[-1])))
        return optimal(instance).path == tuple(y[1:])

    on_instances(by_the_rule)
    return proved("corollary-1", is_optimal(optimal))


def corollary_1_unique() -> Evidence:
    for instance in (each for n in cases.EVEN for each in cases.grid(n)):
        if len(paths := optimal_paths(instance)) > 1:
            both = "the paths " + " and ".join(map(written, paths[:2]))
            raise Counterexample(
                f"{described(instance)}, where {both} both cost {least_cost(instance)}"
            )
    return Evidence("exhaustive", "Checked on the grid instances with even n")


def unique_within_medians() -> str:
    def holds(instance: Instance) -> bool:
        def in_medians(path: tuple[Any, ...]) -> bool:
            steps = zip(instance.locations, (instance.start, *path), path, strict=False)
            return all(median_interval(x, old) == (y, y) for x, old, y in steps)

        return list(filter(in_medians, optimal_paths(instance))) == [optimal(instance).path]

    count = for_all((each for n in cases.EVEN for each in cases.grid(n)), holds)
    return (
        f"On each of {count:,} grid instances, just one optimal path stays in the median intervals"
    )
