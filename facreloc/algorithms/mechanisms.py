"""The paper's three mechanisms for one facility and no weights."""

import numpy as np

from facreloc.algorithms import rules, scan
from facreloc.model.instance import Instance, require_basic
from facreloc.model.median import Centre, centres
from facreloc.model.numbers import Array, Number
from facreloc.model.solution import Solution


def look_ahead(instance: Instance) -> Solution:
    """Corollary 1's offline optimum. In the last stage it takes the middle agent."""
    require_basic(instance, "Corollary 1")
    return Solution(instance, _optimal_path(instance.starts[0], centres(instance.locations)))


def mechanism_a(instance: Instance) -> Solution:
    """Definition 1: the best online mechanism, within (n+2)/(n+1) of the optimum for odd n.

    In each stage it takes the point of its own median interval that is nearest to the midpoint of
    the optimum's. For even n it is optimal.

    >>> mechanism_a(Instance(0, [[0, 2, 2], [0, 0, 0]])).path
    (1, 0)
    """
    require_basic(instance, "Mechanism A")
    start, stages = instance.starts[0], centres(instance.locations)
    optimum_before = np.concatenate([instance.starts, _optimal_path(start, stages)[:-1]])
    return Solution(instance, scan.follow(start, rules.mechanism_a_rule(stages, optimum_before)))


def middle_agent(instance: Instance, tie: rules.Tie = "left") -> Solution:
    """Theorem 4's strategy-proof mechanism: follow the middle agent.

    For even n, ``tie`` picks the "left" or the "right" of the two.

    >>> middle_agent(Instance(0, [[1, 4], [6, 2]]), tie="right").path
    (4, 6)
    """
    require_basic(instance, "the middle-agent mechanism")
    require_tie(tie)
    intervals = rules.middle_agent_rule(centres(instance.locations), tie)
    return Solution(instance, scan.follow(instance.starts[0], intervals))


def require_tie(tie: object) -> None:
    if tie not in ("left", "right"):
        raise ValueError(f"tie must be 'left' or 'right', not {tie!r}")


def _optimal_path(start: Number, stages: Centre) -> Array:
    next_middle = None if stages.m is None else np.concatenate([stages.m[1:], stages.m[-1:]])
    return scan.follow(start, rules.optimal_rule(stages, next_middle))
