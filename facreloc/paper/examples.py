"""The paper's examples, and the instances that show where the paper needs a correction."""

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
    """Return Example 1, in which the best first placement depends on a later stage.

    The instance has three agents and three stages. It is in Section 3 and Figure 1 of the paper.

    Parameters
    ----------
    primed : bool, default False
        If true, Stage 3′ = (8, 9, 9) takes the place of Stage 3 = (1, 1, 2).

    Returns
    -------
    Instance
        The instance, with y⁰ = 3. The optimal values of y¹ form the interval [4, 5], or the
        interval [5, 6] if ``primed`` is true.

    Examples
    --------
    >>> from facreloc import optimal
    >>> from facreloc.paper import examples
    >>> optimal(examples.example_1()).path
    (5, 5, 1)
    >>> optimal(examples.example_1(primed=True)).path
    (5, 5, 9)
    """
    return Instance(3, [[3, 7, 7], [4, 5, 6], [8, 9, 9] if primed else [1, 1, 2]])


def example_2(ell: int = 1, *, primed: bool = False) -> Instance:
    """Return one of the two instances of Example 2, the lower bound for online mechanisms.

    In stage 1, ℓ agents are at 0 and ℓ + 1 agents are at 1. The two instances differ only in
    stage 2, so an online mechanism cannot tell them apart in stage 1. They are in Section 5 and
    Figure 2 of the paper.

    Parameters
    ----------
    ell : int, default 1
        The paper's ℓ, at least 0. The instance has n = 2ℓ + 1 agents.
    primed : bool, default False
        If false, all agents are at 0 in stage 2, which is the paper's instance I. If true, they are
        all at 1, which is the instance I′.

    Returns
    -------
    Instance
        The instance, with y⁰ = 0. Its optimal cost is ℓ + 1.

    Raises
    ------
    ValueError
        If ``ell`` is negative.

    Examples
    --------
    >>> from facreloc.paper import examples
    >>> examples.example_2(1, primed=True).locations.tolist()
    [[0, 1, 1], [1, 1, 1]]
    """
    require_count("ell", ell, 0)
    return Instance(0, [[0] * ell + [1] * (ell + 1), [int(primed)] * (2 * ell + 1)])


def example_3_even(*, lie: bool = False) -> Instance:
    """Return Example 3 for two agents, in which Agent 1 gains by lying to the optimal mechanism.

    The instance is in Section 6 and Figure 4 of the paper.

    Parameters
    ----------
    lie : bool, default False
        If false, the instance holds the true locations. If true, it holds the reports: Agent 1
        reports 1 in stage 1, where her true location is 0.

    Returns
    -------
    Instance
        The instance, with y⁰ = 0 and three stages.

    Examples
    --------
    >>> from facreloc import optimal
    >>> from facreloc.paper import examples
    >>> optimal(examples.example_3_even()).path
    (0, 0, 0)
    >>> optimal(examples.example_3_even(lie=True)).path
    (1, 1, 1)
    """
    return Instance(0, [[1 if lie else 0, 1], [1, 0], [1, 0]])


def example_3_odd(*, lie: bool = False, as_printed: bool = False) -> Instance:
    """Return Example 3 for three agents, in which Agent 1 gains by lying.

    Her lie is profitable against the optimal mechanism, and against Mechanism A. The instance is in
    Section 6 and Figure 5 of the paper. The paper prints x¹ = (1, 2, 5), but its paths and costs
    are those of x¹ = (3, 2, 5), so that is the default here.

    Parameters
    ----------
    lie : bool, default False
        If false, the instance holds the true locations. If true, it holds the reports: Agent 1
        reports 2 in stage 1.
    as_printed : bool, default False
        If true, Agent 1's true location in stage 1 is the printed 1, and not the corrected 3. This
        makes no difference if ``lie`` is true.

    Returns
    -------
    Instance
        The instance, with y⁰ = 4 and four stages.

    Examples
    --------
    >>> from facreloc import optimal
    >>> from facreloc.paper import examples
    >>> optimal(examples.example_3_odd()).path
    (3, 3, 3, 0)
    >>> optimal(examples.example_3_odd(lie=True)).path
    (2, 2, 2, 0)
    """
    first = 2 if lie else 1 if as_printed else 3
    return Instance(4, [[first, 2, 5], [2, 1, 4], [0, 4, 5], [0, 0, 0]])


def example_4(n: int) -> Instance:
    """Return Example 4, on which the middle-agent mechanism attains the ratio of Theorem 4.

    In stage 1, the first ⌊n/2⌋ agents are at 1 and the others are at 0. In stage 2, all agents are
    at 1. For even n, the ratio is attained with the left tie-break. The instance is in Section 6 of
    the paper.

    Parameters
    ----------
    n : int
        The number of agents, at least 1.

    Returns
    -------
    Instance
        The instance, with y⁰ = 1. Its optimal cost is ⌈n/2⌉.

    Raises
    ------
    ValueError
        If ``n`` is less than 1.

    Examples
    --------
    >>> from facreloc import middle_agent, optimal
    >>> from facreloc.paper import examples
    >>> instance = examples.example_4(3)
    >>> middle_agent(instance).cost, optimal(instance).cost
    (3, 2)
    """
    require_count("n", n, 1)
    return Instance(1, [[1] * (n // 2) + [0] * (n - n // 2), [1] * n])


def coalition(n: int = 4, *, lie: bool = False) -> Instance:
    """Return an instance in which a coalition gains by lying to the middle-agent mechanism.

    This instance is not in the paper. It refutes Theorem 4's claim that the mechanism is
    group-strategy-proof, for the left tie-break. The coalition consists of the last ⌊n/2⌋ + 1
    agents, which form three groups. Each group is at 0 in one of the three stages, and at 1 in the
    other two. All other agents stay at 0.

    Parameters
    ----------
    n : int, default 4
        The number of agents, at least 4. No coalition gains if there are fewer agents.
    lie : bool, default False
        If false, the instance holds the true locations. If true, it holds the reports: every member
        of the coalition reports 1 in every stage, which lowers her cost from 2 to 1.

    Returns
    -------
    Instance
        The instance, with y⁰ = 0 and three stages.

    Raises
    ------
    ValueError
        If ``n`` is less than 4.

    Examples
    --------
    >>> from facreloc.paper import examples
    >>> examples.coalition().locations.tolist()
    [[0, 0, 1, 1], [0, 1, 0, 1], [0, 1, 1, 0]]
    """
    require_count("n", n, 4)
    size = n // 2 + 1
    stages = [[int(lie or member % 3 != t) for member in range(size)] for t in range(3)]
    return Instance(0, [[0] * (n - size) + members for members in stages])


def five_groups(n: int = 25, T: int = 9, *, lie: bool = False) -> Instance:
    """Return an instance in which a coalition gains against any mechanism with a ratio near 1.

    This instance is not in the paper. It shows that no group-strategy-proof mechanism has a ratio
    below 13/12 if n is a multiple of 5. The agents form five groups of equal size, and the stages
    form three blocks of equal length. The first two groups stay at 0. Each of the other three
    groups is at 0 in one block, a different one for each group, and at 1 in the other two blocks.

    Parameters
    ----------
    n : int, default 25
        The number of agents, a multiple of 5.
    T : int, default 9
        The number of stages, a multiple of 3. With the default n and T, the coalition gains against
        every mechanism whose ratio is at most Theorem 4's ratio of 14/13.
    lie : bool, default False
        If false, the instance holds the true locations. If true, it holds the reports: the last
        three groups report 1 in every stage.

    Returns
    -------
    Instance
        The instance, with y⁰ = 0.

    Raises
    ------
    ValueError
        If ``n`` is not a positive multiple of 5, or ``T`` is not a positive multiple of 3.

    Examples
    --------
    >>> from facreloc.paper import examples
    >>> examples.five_groups(5, 3).locations.tolist()
    [[0, 0, 0, 1, 1], [0, 0, 1, 0, 1], [0, 0, 1, 1, 0]]
    """
    for name, count, parts in ("n", n, 5), ("T", T, 3):
        require_count(name, count, parts)
        if count % parts:
            raise ValueError(f"{name} must be a multiple of {parts}; got {count}")
    blocks = [[0, 0, *(int(lie or group != block) for group in range(3))] for block in range(3)]
    return Instance(0, [[blocks[3 * t // T][5 * i // n] for i in range(n)] for t in range(T)])
