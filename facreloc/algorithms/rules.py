"""What each of the paper's three mechanisms does in one stage.

The paper defines a mechanism by the point that it picks in stage t. Each function here returns an
interval instead, and the facility moves to the point of that interval that is nearest to its
previous location yᵗ⁻¹. The interval does not depend on yᵗ⁻¹, so ``scan.py`` can compute all stages
at once. Each docstring gives the paper's definition, and then why the code is equivalent.

``stage`` holds the locations of the central agents of stage t. For odd n these are a ≤ m ≤ b: the
middle agent m and her two neighbours. For even n they are the two middle agents a ≤ b, and m is
None. To *clamp* a point to an interval means to move it to the nearest point of that interval. The
mechanisms run these functions on arrays, and the Z3 proofs run the same functions on symbols.
"""

from typing import Any, Literal, TypeAlias

from facreloc.model.median import Centre, Interval, between, greatest, least, midpoint

Tie: TypeAlias = Literal["left", "right"]


def towards(stage: Centre, target: Any) -> Interval:
    """Place the facility at the point of Mᵗ(yᵗ⁻¹) that is closest to ``target``.

    Corollary 1 and Definition 1 both have this form. They differ only in the target.

    Why the code is equivalent: let c be the point of [a, b] that is closest to yᵗ⁻¹. For even n,
    Mᵗ(yᵗ⁻¹) is the single point c, so the target does not matter and the interval is [a, b]. For
    odd n, Mᵗ(yᵗ⁻¹) runs from c to m, so its closest point to the target is the median of c, m and
    the target. We get that median by clamping c to the interval J between m and the target. So yᵗ⁻¹
    is clamped first to [a, b] and then to J. Both intervals contain m, so this is the same as
    clamping yᵗ⁻¹ to their intersection, which is what we return.
    """
    if stage.m is None:
        return stage.a, stage.b
    low, high = between(stage.m, target)
    return greatest(low, stage.a), least(high, stage.b)


def optimal_rule(stage: Centre, next_middle: Any) -> Interval:
    """Corollary 1: the optimal mechanism, which looks one stage ahead.

    In each stage t < T, place the facility at the point of the median interval Mᵗ(yᵗ⁻¹) that is
    closest to the middle agent of stage t + 1. In stage T, place it at any point of Mᵗ(yᵗ⁻¹).

    Why the code is equivalent: this is ``towards``, with the next middle agent as the target. In
    stage T there is no next stage, so the caller passes the middle agent of stage T. For odd n, her
    location is in Mᵗ(yᵗ⁻¹).
    """
    return towards(stage, next_middle)


def mechanism_a_rule(stage: Centre, optimum_before: Any) -> Interval:
    """Definition 1: Mechanism A, the best online mechanism.

    In each stage t, compute the optimum's location ỹᵗ⁻¹ in stage t − 1. Set yᵗ to the point of
    Mᵗ(yᵗ⁻¹) that is closest to the midpoint of the interval Mᵗ(ỹᵗ⁻¹).

    Why the code is equivalent: ``optimum_before`` is ỹᵗ⁻¹, so ``stage.median(optimum_before)`` is
    Mᵗ(ỹᵗ⁻¹), and its midpoint is the target of ``towards``. The mechanism is online, because by
    Corollary 1 the location ỹᵗ⁻¹ depends on stages 1 to t only.
    """
    return towards(stage, midpoint(stage.median(optimum_before)))


def middle_agent_rule(stage: Centre, tie: Tie) -> Interval:
    """Theorem 4: the middle-agent mechanism, which is strategy-proof.

    In every stage, place the facility at the location of the middle agent. For even n, break the
    tie between the two middle agents in a way that is independent of the reported locations.

    Why the code is equivalent: the interval is the single point where that agent is, so the
    facility moves there from any yᵗ⁻¹. ``tie`` is fixed in advance: "left" picks a, and "right" b.
    """
    if stage.m is not None:
        return stage.m, stage.m
    middle = stage.a if tie == "left" else stage.b
    return middle, middle
