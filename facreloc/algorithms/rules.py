"""What each mechanism does in one stage.

Every rule returns an interval, and the facility goes to the point of it that is nearest to its
previous location. The mechanisms run these rules on arrays and the prover runs them on symbols.
"""

from typing import Any, Literal, TypeAlias

from facreloc.model.median import Centre, Interval, between, greatest, least, midpoint

Tie: TypeAlias = Literal["left", "right"]


def towards(stage: Centre, target: Any) -> Interval:
    """Go to the point of Mᵗ(y) that is nearest to the target.

    For odd n that point is the median of the target, m and y clamped to [a, b]. Seen as a
    function of y, it is a clamp to the part of [a, b] between m and the target.
    """
    if stage.m is None:
        return stage.a, stage.b
    low, high = between(stage.m, target)
    return greatest(low, stage.a), least(high, stage.b)


def optimal_rule(stage: Centre, next_middle: Any) -> Interval:
    """Corollary 1: lean towards the next stage's middle agent."""
    return towards(stage, next_middle)


def mechanism_a_rule(stage: Centre, optimum_before: Any) -> Interval:
    """Definition 1: lean towards the midpoint of Mᵗ(ỹᵗ⁻¹), where the optimum is about to be."""
    return towards(stage, midpoint(stage.median(optimum_before)))


def middle_agent_rule(stage: Centre, tie: Tie) -> Interval:
    """Theorem 4: go to the middle agent, wherever the facility was."""
    if stage.m is not None:
        return stage.m, stage.m
    middle = stage.a if tie == "left" else stage.b
    return middle, middle
