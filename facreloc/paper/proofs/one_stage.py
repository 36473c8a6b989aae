"""The inequalities about a single stage from which the theorems follow.

The statements use the paper's symbols, and the code uses shorter names. The three central agents of
a stage are at a ≤ m ≤ b. The optimum moves from z to z1, a mechanism moves from y to y1, and an
arbitrary solution moves from w to w1. Every move is computed by the same stage rules that the
package's mechanisms run. ``ahead`` is the location of the next stage's middle agent. It can be any
real number, so z1 ranges over the whole median interval.
"""

import math
from collections.abc import Callable, Sequence
from itertools import pairwise
from typing import Any, NamedTuple, TypeAlias

from facreloc.algorithms import rules
from facreloc.model.median import Centre, Interval, clamp, midpoint
from facreloc.paper.proofs.step import Step
from facreloc.paper.stages import residual, type_conditions

Body: TypeAlias = tuple[list[Any], Any]


class Case(NamedTuple):
    name: str
    stage: Callable[[Any, Any, Any], Centre]

    def with_tie(self, tie: rules.Tie | None) -> str:
        return f"{self.name}, {tie} tie-break" if tie and self == EVEN else self.name


ODD = Case("odd n ≥ 3", Centre)
LONE = Case("n = 1", lambda a, m, b: Centre(-math.inf, m, math.inf))
EVEN = Case("even n", lambda a, m, b: Centre(a, None, b))
TIES: tuple[rules.Tie, ...] = ("left", "right")
CASES_AND_TIES = [(LONE, TIES[0]), (ODD, TIES[0]), *((EVEN, tie) for tie in TIES)]


def cost(stage: Centre, before: Any, after: Any) -> Any:
    """The cost of the stage, counting only the facility's move and the central agents."""
    agents = [x for x in stage if x is not None and not isinstance(x, float)]
    return abs(before - after) + sum(abs(x - after) for x in agents)


def dist(w: Any, interval: Interval) -> Any:
    return abs(w - clamp(w, interval))


def optimum(stage: Centre, z: Any, ahead: Any) -> Any:
    return clamp(z, rules.optimal_rule(stage, ahead))


def mechanism_a(stage: Centre, y: Any, z: Any) -> Any:
    return clamp(y, rules.mechanism_a_rule(stage, z))


def middle(tie: rules.Tie) -> Callable[[Centre, Any, Any], Any]:
    return lambda stage, y, z: clamp(y, rules.middle_agent_rule(stage, tie))


def reported(case: Case, others: Sequence[Any], report: Any) -> Centre:
    """The central agents after one report is added. ``others`` are the middle four of the rest."""
    a, m, b = (clamp(report, slot) for slot in pairwise(others))
    return case.stage(a, m, m if case == EVEN else b)


def times(share: Any, term: str) -> str:
    return {1: term, 2: f"2{term}", 0.5: f"{term}/2"}[share]


def median_is_cheaper(case: Case) -> Step:
    def body(a: Any, m: Any, b: Any, w: Any, w1: Any) -> Body:
        stage = case.stage(a, m, b)
        p = clamp(w1, stage.median(w))
        saved = cost(stage, w, w1) - cost(stage, w, p)
        return [a <= m, m <= b], saved >= abs(w1 - p)

    return Step(case.name, "$Cᵗ(yᵗ⁻¹, yᵗ) − Cᵗ(yᵗ⁻¹, ỹᵗ) ≥ |yᵗ − ỹᵗ|$", body)


def median_does_no_harm(case: Case) -> Step:
    def body(a: Any, m: Any, b: Any, w: Any, w1: Any, w2: Any) -> Body:
        stage = case.stage(a, m, b)
        p = clamp(w1, stage.median(w))
        moved, given = (cost(stage, w, at) + abs(at - w2) for at in (p, w1))
        return [a <= m, m <= b], moved <= given

    return Step(case.name, "$Cᵗ(yᵗ⁻¹, ỹᵗ) + |ỹᵗ − yᵗ⁺¹| ≤ Cᵗ(yᵗ⁻¹, yᵗ) + |yᵗ − yᵗ⁺¹|$", body)


def median_in_supermedian(case: Case) -> Step:
    def body(a: Any, m: Any, b: Any, w: Any) -> Body:
        low, high = case.stage(a, m, b).median(w)
        return [a <= m, m <= b], (a <= low) & (high <= b)

    return Step(case.name, "$Mᵗ(yᵗ⁻¹) ⊆ Sᵗ$", body)


def optimum_in_median(case: Case) -> Step:
    def body(a: Any, m: Any, b: Any, z: Any, ahead: Any) -> Body:
        stage = case.stage(a, m, b)
        return [a <= m, m <= b], optimum(stage, z, ahead) == clamp(ahead, stage.median(z))

    return Step(case.name, "$ỹᵗ$ is the point of $Mᵗ(ỹᵗ⁻¹)$ nearest to $xᵗ⁺¹_{⌈n/2⌉}$", body)


def other_solution_costs_more(case: Case, first: bool) -> Step:
    """In the first stage, the single point y⁰ takes the place of the previous median interval."""

    def body(
        a0: Any, m0: Any, b0: Any, z0: Any, a: Any, m: Any, b: Any, w: Any, w1: Any, ahead: Any
    ) -> Body:
        last, stage = case.stage(a0, m0, b0), case.stage(a, m, b)
        z, interval = (z0, (z0, z0)) if first else (optimum(last, z0, m), last.median(z0))
        extra = cost(stage, w, w1) - cost(stage, z, optimum(stage, z, ahead))
        ordered = [a0 <= m0, m0 <= b0, a <= m, m <= b]
        return ordered, extra >= dist(w1, stage.median(z)) - dist(w, interval)

    if first:
        return Step(case.name, "$C¹(y) − C¹(ỹ) ≥ d(y¹, M¹(y⁰))$", body)
    return Step(case.name, "$Cᵗ(y) − Cᵗ(ỹ) ≥ d(yᵗ, Mᵗ(ỹᵗ⁻¹)) − d(yᵗ⁻¹, Mᵗ⁻¹(ỹᵗ⁻²))$", body)


def stays_central(case: Case, move: Callable[..., Any], tie: rules.Tie | None = None) -> Step:
    def body(a: Any, m: Any, b: Any, y: Any, z: Any, ahead: Any) -> Body:
        stage = case.stage(a, m, b)
        y1, z1 = move(stage, y, z), optimum(stage, z, ahead)
        return [a <= m, m <= b], (a <= y1) & (y1 <= b) & (a <= z1) & (z1 <= b)

    return Step(case.with_tie(tie), "$yᵗ ∈ Sᵗ$ and $ỹᵗ ∈ Sᵗ$", body)


def excess(stage: Centre, y: Any, y1: Any, z: Any, z1: Any) -> Any:
    """Δ: the mechanism's extra cost, plus the growth of the distance between the two facilities."""
    return cost(stage, y, y1) - cost(stage, z, z1) + abs(y1 - z1) - abs(y - z)


def excess_within_residual(case: Case, move: Callable[..., Any], share: Any) -> Step:
    def body(a: Any, m: Any, b: Any, y: Any, z: Any, ahead: Any) -> Body:
        stage = case.stage(a, m, b)
        y1, z1 = move(stage, y, z), optimum(stage, z, ahead)
        return [a <= m, m <= b], excess(stage, y, y1, z, z1) <= share * residual(stage, z, z1)

    return Step(case.name, f"$Δᵗ ≤ {times(share, 'C_Rᵗ(ỹ)')}$", body)


def excess_within_length(
    case: Case, move: Callable[..., Any], share: Any, tie: rules.Tie | None = None
) -> Step:
    def body(a: Any, m: Any, b: Any, y: Any, z: Any, ahead: Any) -> Body:
        stage = case.stage(a, m, b)
        y1, z1 = move(stage, y, z), optimum(stage, z, ahead)
        return [a <= m, m <= b], excess(stage, y, y1, z, z1) <= share * (b - a)

    return Step(case.with_tie(tie), f"$Δᵗ ≤ {times(share, 'ℓᵗ')}$", body)


def combine_odd(share: Any, bound: Callable[[Any], Any], statement: str) -> Step:
    """Combine the two bounds on Δ into a share of the optimum's cost, for odd n.

    The optimum pays at least R + (n−1)ℓ/2 in the stage, where R is its residual cost. For n = 1,
    only the bound in terms of R is used.
    """

    def body(n: Any, D: Any, R: Any, length: Any) -> Body:
        known = [n >= 1, R >= 0, length >= 0, share * R >= D, (n == 1) | (share * length >= D)]
        return known, (bound(n) - 1) * (R + (n - 1) / 2 * length) >= D

    return Step("odd n", statement, body)


def combine_even(share: Any, bound: Callable[[Any], Any], statement: str) -> Step:
    def body(n: Any, D: Any, length: Any) -> Body:
        return [n >= 2, length >= 0, share * length >= D], (bound(n) - 1) * n / 2 * length >= D

    return Step(EVEN.name, statement, body)


def a_is_optimal_for_even_n() -> Step:
    def body(a: Any, b: Any, z: Any) -> Body:
        stage = Centre(a, None, b)
        return [a <= b], mechanism_a(stage, z, z) == optimum(stage, z, None)

    return Step(EVEN.name, "If $yᵗ⁻¹ = ỹᵗ⁻¹$, then $yᵗ = ỹᵗ$", body)


def truth_is_nearest(case: Case, tie: rules.Tie) -> Step:
    """No report brings the facility nearer to an agent than her true location does.

    The facility comes from y if she was truthful so far, and from any other point if she lied.
    """

    def body(o1: Any, o2: Any, o3: Any, o4: Any, x: Any, lie: Any, y: Any, other: Any) -> Body:
        def placed(report: Any, before: Any) -> Any:
            return middle(tie)(reported(case, (o1, o2, o3, o4), report), before, None)

        return [o1 <= o2, o2 <= o3, o3 <= o4], abs(x - placed(x, y)) <= abs(x - placed(lie, other))

    return Step(case.with_tie(tie), "$|xᵗ_i − yᵗ(x)| ≤ |xᵗ_i − yᵗ(x̃_i, x_{−i})|$", body)


def by_type(case: Case, kind: int | None, statement: str, holds: Callable[..., Any]) -> Step:
    """An inequality for every stage of the type ``kind``, or of any type if that is None.

    ``holds`` is given the distances between the two facilities before and after the stage, and then
    C_R(y), C_R(ỹ) and ℓ.
    """

    def body(a: Any, m: Any, b: Any, y: Any, z: Any, ahead: Any) -> Body:
        stage = case.stage(a, m, b)
        y1, z1 = mechanism_a(stage, y, z), optimum(stage, z, ahead)
        typed = [type_conditions(stage, y, z)[kind - 1]] if kind else []
        residuals = residual(stage, y, y1), residual(stage, z, z1)
        return [a <= m, m <= b, *typed], holds(abs(y - z), abs(y1 - z1), *residuals, b - a)

    return Step(case.name, f"{f'Type {kind}' if kind else 'Any type'}: {statement}", body)


def a_reaches_the_midpoint(case: Case, first: bool) -> Step:
    """If Mechanism A was in the optimum's median interval, it reaches the next one's midpoint."""

    def body(a0: Any, m0: Any, b0: Any, z0: Any, a: Any, m: Any, b: Any, y: Any) -> Body:
        last, stage = case.stage(a0, m0, b0), case.stage(a, m, b)
        z, (low, high) = (z0, (z0, z0)) if first else (optimum(last, z0, m), last.median(z0))
        type_1, type_2, _ = type_conditions(stage, y, z)
        reaches = mechanism_a(stage, y, z) == midpoint(stage.median(z))
        known = [a0 <= m0, m0 <= b0, a <= m, m <= b, low <= y, y <= high]
        return known, reaches & (type_2 if first else (type_1 & (z == m)) | type_2)

    if first:
        return Step(case.name, "$y¹$ is the midpoint of $M¹(y⁰)$, and stage 1 has type 2", body)
    statement = (
        "If $yᵗ⁻¹ ∈ Mᵗ⁻¹(ỹᵗ⁻²)$, then $yᵗ$ is the midpoint of $Mᵗ(ỹᵗ⁻¹)$, "
        "and stage $t$ has type 2, or type 1 with $ỹᵗ⁻¹ = xᵗ_{⌈n/2⌉}$"
    )
    return Step(case.name, statement, body)


def combine_proposition_1() -> Step:
    def body(n: Any, gap: Any, R: Any, length: Any) -> Body:
        known = [n >= 1, gap <= R / 2, (n == 1) | (gap <= length / 2)]
        return known, gap <= (n - 1) / (2 * (n + 1)) * length + R / (n + 1)

    return Step("odd n", "So $|yᵗ − ỹᵗ| ≤ (n−1)ℓᵗ/(2(n+1)) + C_Rᵗ(ỹ)/(n+1)$", body)
