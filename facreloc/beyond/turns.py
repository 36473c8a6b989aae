"""Mechanisms that follow the middle agent in some stages, and rest in the others.

To rest means to move only as far as is needed to reach the supermedian.

Such a mechanism is given by its ``turns``: a list of stage rules that it applies cyclically.
``in_turn`` runs that list quickly, and ``as_rule`` turns it into a ``Rule`` for ``decide``.
"""

from collections.abc import Callable
from functools import partial
from typing import Any, TypeAlias

import numpy as np

from facreloc.algorithms import rules, scan
from facreloc.algorithms.mechanisms import require_tie
from facreloc.model.instance import Instance
from facreloc.model.median import Centre, Interval, centres, clamp_in_order
from facreloc.model.solution import Solution
from facreloc.workshop.paper_rules import centre_of
from facreloc.workshop.stage import SeenStage
from facreloc.workshop.stepwise import Rule

Turn: TypeAlias = Callable[[Centre], Interval]


def following(tie: rules.Tie) -> Turn:
    require_tie(tie)
    return partial(rules.middle_agent_rule, tie=tie)


def resting_rule(stage: Centre) -> Interval:
    """Move to the nearest point of the supermedian."""
    return stage.a, stage.b


def in_turn(instance: Instance, turns: list[Turn]) -> Solution:
    stages = centres(instance.locations)
    low, high = np.empty_like(stages.a), np.empty_like(stages.a)
    for t, rule in enumerate(turns):
        its_stages = slice(t, None, len(turns))
        its_low, its_high = rule(stages)
        low[its_stages], high[its_stages] = its_low[its_stages], its_high[its_stages]
    return Solution(instance, scan.follow(instance.starts[0], (low, high)))


def as_rule(turns: list[Turn]) -> Rule:
    def step(y: Any, stage: SeenStage, t: int) -> tuple[Any, int]:
        return clamp_in_order(y, turns[t](centre_of(stage))), (t + 1) % len(turns)

    return Rule(step, memory=0)
