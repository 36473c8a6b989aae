"""The one-stage inequalities for this project's randomised mechanisms, which are not in the paper.

In a *following* stage, the facility moves to the middle agent. In a *resting* stage, it moves only
as far as the nearest point of the supermedian. The names are those of ``one_stage.py``.
"""

from fractions import Fraction
from typing import Any

from facreloc.algorithms import bounds as paper_bounds
from facreloc.algorithms import rules
from facreloc.beyond import bounds, turns
from facreloc.model.median import Centre, clamp
from facreloc.paper.proofs import one_stage as one
from facreloc.paper.proofs.one_stage import EVEN, LONE, ODD, TIES, Body, Case
from facreloc.paper.proofs.step import Step
from facreloc.paper.stages import residual

HALF = Fraction(1, 2)


def rest(stage: Centre, y: Any, z: Any = None) -> Any:
    return clamp(y, turns.resting_rule(stage))


def fair_coin_within_length() -> Step:
    def body(a: Any, b: Any, left: Any, right: Any, z: Any) -> Body:
        stage = Centre(a, None, b)
        both = sum(
            one.excess(stage, y, one.middle(tie)(stage, y, z), z, one.optimum(stage, z, None))
            for tie, y in zip(TIES, (left, right), strict=True)
        )
        return [a <= b], both / 2 <= b - a

    return Step(EVEN.name, "$Δᵗ ≤ ℓᵗ$", body)


def rest_is_truthful(case: Case) -> Step:
    """Stage 1 is a resting stage, so the facility comes from y⁰ whatever the reports are."""

    def body(o1: Any, o2: Any, o3: Any, o4: Any, x: Any, lie: Any, y: Any) -> Body:
        truthful, lying = (rest(one.reported(case, (o1, o2, o3, o4), r), y) for r in (x, lie))
        return [o1 <= o2, o2 <= o3, o3 <= o4], abs(x - truthful) <= abs(x - lying)

    return Step(
        case.name, "If stage 1 is a resting stage, no single agent gains by lying in it", body
    )


def round_is_truthful(case: Case, tie: rules.Tie, rests: int = 1) -> Step:
    """A following stage, and then ``rests`` resting stages that all have the same locations.

    The facility comes from y if the agent was truthful so far, and from any other point if she
    lied.
    """

    def body(
        o1: Any, o2: Any, o3: Any, o4: Any, x: Any, lie: Any, y: Any, other: Any,
        p1: Any, p2: Any, p3: Any, p4: Any, x1: Any, lie1: Any,
    ) -> Body:  # fmt: skip
        def agent_cost(first: Any, second: Any, at: Any) -> Any:
            at = one.middle(tie)(one.reported(case, (o1, o2, o3, o4), first), at, None)
            total = abs(x - at)
            for _ in range(rests):
                at = rest(one.reported(case, (p1, p2, p3, p4), second), at)
                total = total + abs(x1 - at)
            return total

        ordered = [o1 <= o2, o2 <= o3, o3 <= o4, p1 <= p2, p2 <= p3, p3 <= p4]
        return ordered, agent_cost(x, x1, y) <= agent_cost(lie, lie1, other)

    statement = (
        "No single agent gains by lying in a following stage and the resting stage after it, "
        "whatever she reported before"
    )
    return Step(case.with_tie(tie), statement, body)


def _excess(stage: Centre, tie: rules.Tie, weight: Any, p: Any, q: Any, z: Any, z1: Any) -> Any:
    """The mean Δ of two outcomes, of which one rests from p and the other follows from q.

    In the next stage they swap roles, so the weights of their distances to the optimum swap too.
    """
    p1, q1 = rest(stage, p), one.middle(tie)(stage, q, z)
    mean = (one.cost(stage, p, p1) + one.cost(stage, q, q1)) / 2
    before, after = weight * abs(p - z) + abs(q - z) / 2, weight * abs(q1 - z1) + abs(p1 - z1) / 2
    return mean - one.cost(stage, z, z1) + after - before


def odd_within_residual(case: Case) -> Step:
    def body(a: Any, m: Any, b: Any, p: Any, q: Any, z: Any, ahead: Any) -> Body:
        stage = case.stage(a, m, b)
        z1 = one.optimum(stage, z, ahead)
        return [a <= m, m <= b], _excess(stage, "left", 1, p, q, z, z1) <= residual(stage, z, z1)

    return Step(case.name, "$Δᵗ(1) ≤ C_Rᵗ(ỹ)$", body)


def odd_within_length() -> Step:
    def body(a: Any, m: Any, b: Any, p: Any, q: Any, z: Any, ahead: Any) -> Body:
        stage = Centre(a, m, b)
        z1 = one.optimum(stage, z, ahead)
        return [a <= m, m <= b], _excess(stage, "left", HALF, p, q, z, z1) <= (b - a) / 2

    return Step(ODD.name, "$Δᵗ(1/2) ≤ ℓᵗ/2$", body)


def even_within_length() -> Step:
    def body(a: Any, b: Any, p: Any, q: Any, p_right: Any, q_right: Any, z: Any) -> Body:
        stage = Centre(a, None, b)
        z1 = one.optimum(stage, z, None)
        left = _excess(stage, "left", HALF, p, q, z, z1)
        right = _excess(stage, "right", HALF, p_right, q_right, z, z1)
        return [a <= b], (left + right) / 2 <= (b - a) / 2

    return Step(EVEN.name, "$Δᵗ(1/2) ≤ ℓᵗ/2$", body)


def affine_in_the_weight(case: Case) -> Step:
    def body(a: Any, m: Any, b: Any, p: Any, q: Any, z: Any, z1: Any, weight: Any) -> Body:
        at, at_1, at_half = (
            _excess(case.stage(a, m, b), "left", each, p, q, z, z1) for each in (weight, 1, HALF)
        )
        return [a <= m, m <= b], at == (2 * weight - 1) * at_1 + (2 - 2 * weight) * at_half

    return Step(case.name, "$Δᵗ(λ) = (2λ−1)Δᵗ(1) + (2−2λ)Δᵗ(1/2)$", body)


def combine_odd() -> Step:
    def body(n: Any, at_1: Any, at_half: Any, R: Any, length: Any) -> Body:
        known = [n >= 1, R >= 0, length >= 0, at_1 <= R, (n == 1) | (at_half <= length / 2)]
        weight = (n + 1) / (2 * n)
        mixed = (2 * weight - 1) * at_1 + (2 - 2 * weight) * at_half
        return known, mixed <= (bounds.two_coins(n) - 1) * (R + (n - 1) / 2 * length)

    return Step("odd n", "So $Δᵗ((n+1)/(2n)) ≤ (C_Rᵗ(ỹ) + (n−1)ℓᵗ/2)/n$", body)


def combine_follow_twice() -> Step:
    def body(n: Any, extra: Any, R: Any, length: Any) -> Body:
        known = [n >= 3, extra <= (R + length) / 4, extra <= length / 2]
        return known, extra <= (paper_bounds.theorem_3(n) - 1) * (R + (n - 1) / 2 * length)

    return Step("odd n ≥ 3", "Together, the two bounds limit the extra cost to $C(ỹ)/(n+1)$", body)


def fair_coin() -> list[Step]:
    return [
        *(one.stays_central(EVEN, one.middle(tie), tie) for tie in TIES),
        fair_coin_within_length(),
        one.combine_even(1, bounds.fair_coin_even, "So $Δᵗ ≤ (2/n) · nℓᵗ/2$"),
    ]


def two_coins() -> list[Step]:
    return [
        *map(rest_is_truthful, (LONE, ODD, EVEN)),
        *(round_is_truthful(*each) for each in one.CASES_AND_TIES),
        *(
            one.truth_is_nearest(*each)._replace(
                statement="If stage $T$ is a following stage, no single agent gains by lying in it"
            )
            for each in one.CASES_AND_TIES
        ),
        *(one.stays_central(case, rest) for case in (ODD, EVEN)),
        *(one.stays_central(case, one.middle(tie), tie) for case, tie in one.CASES_AND_TIES[1:]),
        *map(odd_within_residual, (LONE, ODD)),
        odd_within_length(),
        even_within_length(),
        *map(affine_in_the_weight, (LONE, ODD)),
        combine_odd(),
        one.combine_even(HALF, bounds.two_coins, "So $Δᵗ(1/2) ≤ (1/n) · nℓᵗ/2$"),
    ]
