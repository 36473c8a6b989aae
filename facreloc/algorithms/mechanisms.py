"""The paper's three mechanisms for one facility and no weights."""

import numpy as np

from facreloc.algorithms import rules, scan
from facreloc.model.instance import Instance, require_basic
from facreloc.model.median import Centre, centres
from facreloc.model.numbers import Array, Number
from facreloc.model.solution import Solution


def look_ahead(instance: Instance) -> Solution:
    """The optimal solution of Corollary 1. For odd n it ends at the last middle agent."""
    require_basic(instance, "Corollary 1")
    return Solution(instance, _optimal_path(instance.starts[0], centres(instance.locations)))


def mechanism_a(instance: Instance) -> Solution:
    """Run Mechanism A of Definition 1, the best deterministic online mechanism.

    In stage t it picks the point of its own median interval Mᵗ(yᵗ⁻¹) that is closest to the
    midpoint of the optimum's median interval Mᵗ(ỹᵗ⁻¹). Its competitive ratio is (n+2)/(n+1) for odd
    n (Theorem 3), and it is optimal for even n. It is not strategy-proof (Example 3).

    Parameters
    ----------
    instance : Instance
        It must have one facility and no weights.

    Returns
    -------
    Solution
        The mechanism's path and its cost. To give it one stage at a time, use ``OnlineA``.

    Raises
    ------
    ValueError
        If the instance has weights or several facilities.

    Examples
    --------
    >>> mechanism_a(Instance(0, [[0, 2, 2], [0, 0, 0]])).path
    (1, 0)
    """
    require_basic(instance, "Mechanism A")
    start, stages = instance.starts[0], centres(instance.locations)
    optimum_before = np.concatenate([instance.starts, _optimal_path(start, stages)[:-1]])
    return Solution(instance, scan.follow(start, rules.mechanism_a_rule(stages, optimum_before)))


def middle_agent(instance: Instance, tie: rules.Tie = "left") -> Solution:
    """Run the mechanism of Theorem 4, which places the facility at the middle agent in every stage.

    It is online and strategy-proof. Its competitive ratio is (n+3)/(n+1) for odd n, and (n+4)/n for
    even n. The theorem also claims that it is group-strategy-proof, but for n ≥ 4 it is not: see
    ``facreloc.paper.examples.coalition``.

    Parameters
    ----------
    instance : Instance
        It must have one facility and no weights.
    tie : {"left", "right"}, optional
        Which of the two middle agents to follow if n is even. It has no effect if n is odd.

    Returns
    -------
    Solution
        The mechanism's path and its cost. The path does not depend on the start.

    Raises
    ------
    ValueError
        If the instance has weights or several facilities.

    Examples
    --------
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
