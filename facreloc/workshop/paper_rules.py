"""The paper's stage rules, each as a ``Rule``, so that ``decide`` judges the lines that run."""

from typing import Any

from facreloc.algorithms import rules
from facreloc.model.median import Centre, clamp
from facreloc.workshop.stepwise import Rule, SeenStage


def centre_of(stage: SeenStage) -> Centre:
    """The central agents of a stage without weights."""
    a, b = stage.supermedian
    odd = len(stage.ordered) % 2 == 1
    return Centre(a, stage.middle if odd else None, b)


def middle_agent_as_rule(tie: rules.Tie = "left") -> Rule:
    def step(y: Any, stage: SeenStage) -> Any:
        return clamp(y, rules.middle_agent_rule(centre_of(stage), tie))

    return Rule(step)
