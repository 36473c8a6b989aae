"""The stage types and the blocks in the paper's proof of Theorem 3.

In the code, y is the location of Mechanism A's facility, and z is that of the optimum (the paper's
ỹ).
"""

from typing import Any, NamedTuple

from facreloc.algorithms import rules
from facreloc.algorithms.mechanisms import look_ahead
from facreloc.model.instance import Instance, require_basic
from facreloc.model.median import Centre, centre, clamp, midpoint
from facreloc.model.numbers import Number, checked, plain


class Stage(NamedTuple):
    """The type of one stage t, and the quantities that Propositions 1 to 3 compare.

    ``stages`` returns one of these for each stage. Below, y is Mechanism A's path and ỹ is the
    optimal path of Corollary 1.

    Attributes
    ----------
    type : int
        1 if yᵗ⁻¹ and ỹᵗ⁻¹ are on opposite sides of the middle agent. If they are on the same side,
        2 if the midpoint of Mᵗ(ỹᵗ⁻¹) is in Mᵗ(yᵗ⁻¹), and 3 if it is not.
    location : number
        yᵗ, the location at which Mechanism A places the facility.
    gap_before : number
        The distance between yᵗ⁻¹ and ỹᵗ⁻¹.
    gap_after : number
        The distance between yᵗ and ỹᵗ.
    residual : number
        Mechanism A's residual cost: the distance that its facility moves, plus the distance from
        yᵗ to the middle agent.
    optimal_residual : number
        The residual cost of the optimal path.
    supermedian_length : number
        ℓᵗ, the distance between the two neighbours of the middle agent. It is given as 0 for
        n = 1, where Proposition 1 multiplies it by 0.

    Examples
    --------
    >>> from facreloc.paper import examples, stages
    >>> first = stages(examples.example_2())[0]
    >>> first.type, first.location, first.gap_after
    (2, Fraction(1, 2), Fraction(1, 2))
    """

    type: int
    location: Number
    gap_before: Number
    gap_after: Number
    residual: Number
    optimal_residual: Number
    supermedian_length: Number


def residual(stage: Centre, before: Any, after: Any) -> Any:
    """The residual cost C_R: the facility's move, plus its distance to the middle agent."""
    return abs(before - after) + abs(stage.m - after)


def type_conditions(stage: Centre, y: Any, z: Any) -> tuple[Any, Any, Any]:
    """The conditions for types 1, 2 and 3, when the two facilities come from y and z.

    The arguments may be numbers or Z3 symbols. The paper does not say on which side a facility is
    when it is exactly at the middle agent. We count it as opposite to the other facility, unless
    both are at the middle agent.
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
    """Classify the stages of an instance, as the proof of Theorem 3 does in Section 5.

    Parameters
    ----------
    instance : Instance
        An instance with an odd number of agents, one facility and no weights.
    a_start : number, optional
        A different starting location for Mechanism A. By default it starts at y⁰, as the optimum
        does. No stage then has type 3, so this argument is the only way to see such a stage.

    Returns
    -------
    list of Stage
        For each stage in order, its type and the quantities of Propositions 1 to 3.

    Raises
    ------
    ValueError
        If n is even, or if the instance has weights or several facilities.

    Examples
    --------
    >>> from facreloc import Instance
    >>> from facreloc.paper import stages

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
    """Divide the stages into the blocks of Corollary 3, in Section 5.

    A block ends after each stage of type 2 or 3, and after the last stage.

    Parameters
    ----------
    instance : Instance
        An instance with an odd number of agents, one facility and no weights.

    Returns
    -------
    list of range
        The blocks in order. Stages are counted from 0, so the paper's stage t has index t − 1.

    Raises
    ------
    ValueError
        If n is even, or if the instance has weights or several facilities.

    Examples
    --------
    >>> from facreloc import Instance
    >>> from facreloc.paper import blocks
    >>> blocks(Instance(0, [[0, 4, 4], [1, 1, 1], [0, 0, 0]]))
    [range(0, 1), range(1, 3)]
    """
    ends = sorted({t + 1 for t, s in enumerate(stages(instance)) if s.type != 1} | {instance.T})
    return [range(first, end) for first, end in zip([0, *ends], ends, strict=False)]
