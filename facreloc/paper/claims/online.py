"""Checks for Section 5, the online setting."""

from collections.abc import Callable
from fractions import Fraction
from functools import cache
from typing import Any

from facreloc.algorithms.bounds import mechanism_a_bound
from facreloc.algorithms.mechanisms import mechanism_a
from facreloc.algorithms.online import OnlineA
from facreloc.model.instance import Instance
from facreloc.model.median import greatest
from facreloc.paper import examples
from facreloc.paper.claims import cases
from facreloc.paper.claims.cases import Evidence, expect, least_cost, on_instances, proved
from facreloc.paper.claims.offline import path_cost
from facreloc.paper.proofs.step import Step
from facreloc.paper.proofs.theorems import prove
from facreloc.paper.stages import Stage, blocks, stages
from facreloc.workshop.evidence import Undecided
from facreloc.workshop.record import Mechanism
from facreloc.workshop.running import run

_stages = cache(stages)


def example_2() -> Evidence:
    def check(ell: int) -> None:
        left, right = examples.example_2(ell), examples.example_2(ell, primed=True)
        online = ell + Fraction(3, 2)
        for instance in left, right:
            expect(f"the optimum at ℓ = {ell}", least_cost(instance), ell + 1)
            expect(f"Mechanism A's cost at ℓ = {ell}", mechanism_a(instance).cost, online)
        expect(f"the ratio at ℓ = {ell}", online / (ell + 1), mechanism_a_bound(left.n))

        def body(y: Any, p: Any, q: Any) -> tuple[list[Any], Any]:
            return [], greatest(path_cost(left, (y, p)), path_cost(right, (y, q))) >= online

        Step(f"ℓ = {ell}", "one of the instances costs at least ℓ + 3/2", body).establish()

    def any_ell(ell: Any, y: Any, p: Any, q: Any) -> tuple[list[Any], Any]:
        first = abs(y) + ell * abs(y) + (ell + 1) * abs(1 - y)
        to_0, to_1 = (abs(y - z) + (2 * ell + 1) * abs(x - z) for x, z in ((0, p), (1, q)))
        return [ell >= 0], first + greatest(to_0, to_1) >= ell + Fraction(3, 2)

    for ell in range(21):
        check(ell)
    Step("every ℓ", "one of the instances costs at least ℓ + 3/2", any_ell).establish()
    return Evidence(
        "proved",
        "Z3 proves, for every ℓ and every real first placement, that one of the two instances "
        "costs at least ℓ + 3/2. The printed costs were also computed for ℓ = 0 to 20",
    )


def corollary_2(mechanism: Mechanism = mechanism_a) -> Evidence:
    def holds(instance: Instance) -> bool:
        stage_by_stage = map(OnlineA(instance.start).place, instance.locations)
        return tuple(stage_by_stage) == run(mechanism, instance).path

    return Evidence(
        "exhaustive",
        "Mechanism A takes the same path when it is given one stage at a time. This was checked on "
        f"{on_instances(holds)}. The running time is argued on paper",
    )


def within(mechanism: Mechanism, bound: Callable[[int], Any]) -> str:
    return on_instances(lambda each: run(mechanism, each).cost <= bound(each.n) * least_cost(each))


def theorem_3() -> Evidence:
    return proved("theorem-3", within(mechanism_a, mechanism_a_bound))


def _proposition(claim: str, kind: int, holds: Callable[[Stage, int], bool]) -> Evidence:
    """Check a proposition with Z3, and on every stage of its type in the test instances.

    Mechanism A is also run from a different start than the optimum, because no stage would have
    type 3 otherwise.
    """
    seen: list[Stage] = []

    def in_each_such_stage(instance: Instance) -> bool:
        both = _stages(instance, a_start=None) + _stages(instance, a_start=Fraction(1, 2))
        typed = [stage for stage in both if stage.type == kind]
        seen.extend(typed)
        return all(holds(stage, instance.n) for stage in typed)

    scope = on_instances(in_each_such_stage, cases.ODD)
    if not seen:
        raise Undecided(f"no stage had type {kind}")
    also = (
        f"{len(seen):,} stages of type {kind}. They come from {scope}, with Mechanism A starting "
        "once at y⁰ and once at 1/2"
    )
    return proved(claim, also, cases.ODD_N)


def type_3_never_arises() -> str:
    prove("stage-types")
    return (
        "No stage has type 3 if both facilities start at the same location. This is argued on "
        "paper by induction, and Z3 proves the base case and the induction step"
    )


def proposition_1() -> Evidence:
    def holds(s: Stage, n: int) -> bool:
        return 2 * (n + 1) * s.gap_after <= (n - 1) * s.supermedian_length + 2 * s.optimal_residual

    return _proposition("proposition-1", 2, holds)


def proposition_2() -> Evidence:
    return _proposition(
        "proposition-2", 3, lambda s, n: s.gap_after <= s.optimal_residual - s.residual
    )


def _loss(stage: Stage) -> Any:
    return max(0, stage.residual - stage.optimal_residual)


def proposition_3() -> Evidence:
    return _proposition("proposition-3", 1, lambda s, n: s.gap_after + _loss(s) <= s.gap_before)


def corollary_3() -> Evidence:
    def holds(instance: Instance) -> bool:
        s = _stages(instance, a_start=None)
        return all(sum(_loss(s[t]) for t in B) <= s[B[0]].gap_before for B in blocks(instance))

    return proved("corollary-3", on_instances(holds, cases.ODD), cases.ODD_N)
