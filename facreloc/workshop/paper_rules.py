"""The paper's stage rules, each wrapped in a ``Rule``.

This lets ``decide`` analyse the same code that the paper's mechanisms run.
"""

from typing import Any

from facreloc.algorithms import rules
from facreloc.model.median import Centre, clamp_in_order
from facreloc.workshop.stage import SeenStage
from facreloc.workshop.stepwise import Rule


def centre_of(stage: SeenStage) -> Centre:
    """The middle agent and the ends of the supermedian, for a stage without weights."""
    a, b = stage.supermedian
    odd = len(stage.ordered) % 2 == 1
    return Centre(a, stage.middle if odd else None, b)


def middle_agent_as_rule(tie: rules.Tie = "left") -> Rule:
    def step(y: Any, stage: SeenStage) -> Any:
        return clamp_in_order(y, rules.middle_agent_rule(centre_of(stage), tie))

    return Rule(step)


def optimal_as_rule(progress: bool = True) -> Rule:
    """The rule of Corollary 1. It accepts the options of ``optimal``, which do not affect it."""

    def step(y: Any, stage: SeenStage) -> Any:
        return clamp_in_order(y, rules.optimal_rule(centre_of(stage), stage.next.middle))

    return Rule(step, ahead=True)
