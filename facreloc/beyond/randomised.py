"""Mechanisms in which a random choice decides in which stages to follow the middle agent.

In the other stages the facility rests: it moves only as far as is needed to reach the supermedian.
"""

from functools import partial
from typing import Literal

from facreloc.algorithms.rules import Tie
from facreloc.beyond.turns import Turn, following, in_turn, resting_rule
from facreloc.model.instance import Instance, require_basic
from facreloc.model.solution import Solution
from facreloc.workshop.lottery import lottery


def alternating_turns(follow: str = "odd", tie: Tie = "left") -> list[Turn]:
    if follow == "odd":
        return [following(tie), resting_rule]
    if follow == "even":
        return [resting_rule, following(tie)]
    raise ValueError(f"follow must be 'odd' or 'even', not {follow!r}")


def alternating(
    instance: Instance, follow: Literal["odd", "even"] = "odd", tie: Tie = "left"
) -> Solution:
    """Follow the middle agent in every other stage, and rest in the stages between.

    To rest means to move to the nearest point of the supermedian, and so not at all if the facility
    is already in it. This mechanism is not in the paper. It is online, and for each choice of
    ``follow`` and ``tie`` it is strategy-proof. It is not group-strategy-proof in general. If
    both arguments are chosen uniformly at random, the expected competitive ratio is at most
    (n+1)/n.

    Parameters
    ----------
    instance : Instance
        It must have one facility and no weights.
    follow : {"odd", "even"}, optional
        Whether to follow the middle agent in the stages 1, 3, 5, … or in the stages 2, 4, 6, ….
    tie : {"left", "right"}, optional
        Which of the two middle agents to follow if n is even. It has no effect if n is odd.

    Returns
    -------
    Solution
        The path of this deterministic mechanism, and its cost. Use ``lottery`` to randomise.

    Raises
    ------
    ValueError
        If the instance has weights or several facilities.

    Examples
    --------
    >>> street = Instance(0, [[0, 4, 6], [1, 2, 9], [5, 7, 8]])
    >>> alternating(street).path, alternating(street, follow="even").path
    ((4, 4, 7), (0, 2, 5))
    """
    require_basic(instance, "the alternating mechanism")
    return in_turn(instance, alternating_turns(follow, tie))


def follow_twice_turns(phase: int, tie: Tie) -> list[Turn]:
    turns = [following(tie), following(tie), resting_rule, resting_rule]
    return turns[phase:] + turns[:phase]


def follow_twice_outcome(instance: Instance, phase: int, tie: Tie) -> Solution:
    require_basic(instance, "the follow-twice lottery")
    return in_turn(instance, follow_twice_turns(phase, tie))


follow_twice = lottery(
    [
        partial(follow_twice_outcome, phase=phase, tie=tie)
        for tie in ("left", "right")
        for phase in range(4)
    ],
    name="follow twice",
)
follow_twice.__doc__ = """Follow the middle agent for two stages, rest for two stages, and repeat.

This is a randomised mechanism, and it is not in the paper. Before stage 1 it picks one of the four
positions in this cycle to start from, and for even n also the left or the right middle agent. To
rest means to move to the nearest point of the supermedian.

No single agent can lower her expected cost by lying, provided that she fixes her reports in
advance. But two agents who lie together can gain, for example if n = 3. The expected competitive
ratio is (n+1)/n for even n. For odd n ≥ 3 it is (n+2)/(n+1), which is the best that any online
mechanism achieves.

Parameters
----------
instance : Instance
    It must have one facility and no weights.

Returns
-------
Solution
    Its costs are expected costs, and its ``path`` is the mean path. Its ``outcomes`` are eight
    pairs of a probability and a ``Solution``.

Raises
------
ValueError
    If the instance has weights or several facilities.

Examples
--------
>>> result = follow_twice(Instance(0, [[0, 4, 6], [1, 2, 9], [5, 7, 8]]))
>>> result.cost, len(result.outcomes)
(Fraction(111, 4), 8)
"""
__test__ = {"follow_twice": follow_twice.__doc__}  # doctest finds only functions and classes
