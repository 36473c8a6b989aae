"""The stage types and blocks of Theorem 3's proof. Here y is Mechanism A and z the optimum."""

from typing import Any, NamedTuple

from facreloc.algorithms import rules
from facreloc.algorithms.mechanisms import look_ahead
from facreloc.model.instance import Instance, require_basic
from facreloc.model.median import Centre, centre, clamp, midpoint
from facreloc.model.numbers import Number, checked, plain


class Stage(NamedTuple):
    """One stage, in the terms of Propositions 1 to 3."""

    type: int  # 1, 2 or 3
    location: Number  # yᵗ
    gap_before: Number  # |yᵗ⁻¹ − ỹᵗ⁻¹|
    gap_after: Number  # |yᵗ − ỹᵗ|
    residual: Number  # C_Rᵗ(y)
    optimal_residual: Number  # C_Rᵗ(ỹ)
    supermedian_length: Number  # ℓᵗ; 0 for a lone agent, where it carries no weight


def residual(stage: Centre, before: Any, after: Any) -> Any:
    """C_R: the facility's move, plus its distance to the middle agent."""
    return abs(before - after) + abs(stage.m - after)


def type_conditions(stage: Centre, y: Any, z: Any) -> tuple[Any, Any, Any]:
    """Whether a stage entered from y and z has type 1, 2 and 3; on numbers or on symbols.

    The paper leaves open which side a facility is on when it stands at the middle agent. Here it
    counts as opposite the other, unless both stand there.
    """
    m, target, (low, high) = stage.m, midpoint(stage.median(z)), stage.median(y)
    opposite = ((y <= m) & (m <= z) & (y < z)) | ((z <= m) & (m <= y) & (z < y))
    same = ((y < m) & (z < m)) | ((y > m) & (z > m)) | (y == z)
    return (
        opposite,
        same & (low <= target) & (target <= high),
        same & ((target < low) | (high < target)),
    )


def stages(instance: Instance, *, a_start: Any = None) -> list[Stage]:
    """Each stage's type and quantities, for odd n.

    Type 3 never arises while Mechanism A and the optimum share a start. To see one, let Mechanism A
    come from somewhere else, ``a_start``.

    >>> [stage.type for stage in stages(Instance(0, [[0, 4, 4], [1, 1, 1]]))]
    [2, 1]
    >>> stages(Instance(0, [[0, 4, 4]]), a_start=3)[0].type
    3
    """
    require_basic(instance, "the analysis of stage types")
    if instance.n % 2 == 0:
        raise ValueError(f"stage types are defined for odd n, but n = {instance.n}")
    z = plain(instance.starts[0])
    y = z if a_start is None else plain(checked(a_start, "a_start", ()))
    optimum, result = plain(look_ahead(instance).placements[:, 0]), []
    for stage, z1 in zip(map(centre, instance.locations), optimum, strict=True):
        y1 = clamp(y, rules.mechanism_a_rule(stage, z))
        numbers = y1, abs(y - z), abs(y1 - z1), residual(stage, y, y1), residual(stage, z, z1)
        length = stage.b - stage.a if instance.n > 1 else 0
        kind = 1 + type_conditions(stage, y, z).index(True)
        result.append(Stage(kind, *map(plain, (*numbers, length))))
        y, z = y1, z1
    return result


def blocks(instance: Instance) -> list[range]:
    """The stages' indices, cut after each stage of type 2 or 3."""
    ends = sorted({t + 1 for t, s in enumerate(stages(instance)) if s.type != 1} | {instance.T})
    return [range(first, end) for first, end in zip([0, *ends], ends, strict=False)]
