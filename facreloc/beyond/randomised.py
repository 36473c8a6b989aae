"""Coins decide in which stages the facility follows the middle agent, and in which it rests."""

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
    """Not the paper's: follow the middle agent in every other stage, and rest in between.

    ``follow`` picks the "odd" stages (the first, the third, …) or the "even" ones. To rest is to
    move only as far as the supermedian. Each choice of ``follow`` and ``tie`` is strategy-proof.
    If two fair coins make the choices, the expected cost is within (n+1)/n of the optimum.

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
follow_twice.__doc__ = """A lottery: follow the middle agent for two stages, then rest for two.

``follow_twice(instance)`` gives a ``Solution`` with expected costs, and its eight ``outcomes``.

Two coins pick the phase, and a third the tie-break. No lie pays in expectation, as long as the
agents fix their reports in advance. The expected ratio is (n+2)/(n+1) for odd n ≥ 3, the best of
any online mechanism, and (n+1)/n for even n.
"""
