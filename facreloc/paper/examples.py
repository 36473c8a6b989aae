"""The paper's examples, and the instances that show where it needs correcting."""

from facreloc.model.instance import Instance
from facreloc.model.numbers import require_count

__all__ = [
    "coalition",
    "example_1",
    "example_2",
    "example_3_even",
    "example_3_odd",
    "example_4",
    "five_groups",
]


def example_1(*, primed: bool = False) -> Instance:
    """Example 1; with ``primed``, Stage 3′ takes the place of Stage 3."""
    return Instance(3, [[3, 7, 7], [4, 5, 6], [8, 9, 9] if primed else [1, 1, 2]])


def example_2(ell: int = 1, *, primed: bool = False) -> Instance:
    """Example 2's I_ℓ, whose 2ℓ+1 agents gather at 0; with ``primed``, I′_ℓ, where they go to 1."""
    require_count("ell", ell, 0)
    return Instance(0, [[0] * ell + [1] * (ell + 1), [int(primed)] * (2 * ell + 1)])


def example_3_even(*, lie: bool = False) -> Instance:
    """Example 3 for two agents; with ``lie``, as reported when Agent 1 claims 1 in Stage 1."""
    return Instance(0, [[1 if lie else 0, 1], [1, 0], [1, 0]])


def example_3_odd(*, lie: bool = False, as_printed: bool = False) -> Instance:
    """Example 3 for three agents; with ``lie``, as reported when Agent 1 claims 2 in Stage 1.

    The paper prints x¹ = (1, 2, 5), but its paths and costs are those of x¹ = (3, 2, 5), the
    default here.
    """
    first = 2 if lie else 1 if as_printed else 3
    return Instance(4, [[first, 2, 5], [2, 1, 4], [0, 4, 5], [0, 0, 0]])


def example_4(n: int) -> Instance:
    """Example 4: the worst case of the middle agent (with the left tie-break, for even n)."""
    require_count("n", n, 1)
    return Instance(1, [[1] * (n // 2) + [0] * (n - n // 2), [1] * n])


def coalition(n: int = 4, *, lie: bool = False) -> Instance:
    """Where a group gains by lying to the middle agent (left tie-break), for any n ≥ 4.

    The last ⌊n/2⌋+1 agents form three groups. Each group is at 0 in one of three stages and at 1
    in the other two; everyone else stays at 0. With ``lie``, the groups all claim 1 throughout.

    >>> coalition().locations.tolist()
    [[0, 0, 1, 1], [0, 1, 0, 1], [0, 1, 1, 0]]
    """
    require_count("n", n, 4)
    size = n // 2 + 1
    stages = [[int(lie or member % 3 != t) for member in range(size)] for t in range(3)]
    return Instance(0, [[0] * (n - size) + members for members in stages])


def five_groups(n: int = 25, T: int = 9, *, lie: bool = False) -> Instance:
    """Where a group gains by lying to any mechanism whose ratio is near enough to 1.

    The agents form five equal groups, and the stages three equal blocks. Two groups stay at 0. Each
    of the others is at 0 in a block of its own, and at 1 in the other two. With ``lie``, those
    three groups claim 1 throughout.

    >>> five_groups(5, 3).locations.tolist()
    [[0, 0, 0, 1, 1], [0, 0, 1, 0, 1], [0, 0, 1, 1, 0]]
    """
    for name, count, parts in ("n", n, 5), ("T", T, 3):
        require_count(name, count, parts)
        if count % parts:
            raise ValueError(f"{name} must be a multiple of {parts}; got {count}")
    blocks = [[0, 0, *(int(lie or group != block) for group in range(3))] for block in range(3)]
    return Instance(0, [[blocks[3 * t // T][5 * i // n] for i in range(n)] for t in range(T)])
