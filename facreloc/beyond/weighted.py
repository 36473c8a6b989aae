"""Theorems 3 and 4, extended to one facility and agents whose weights add up to W.

These results are not in the paper. Notebook 9 has the arguments.
"""

from fractions import Fraction
from typing import Any

import numpy as np

from facreloc.beyond.steps import Steps
from facreloc.model.instance import Instance, require_one_facility
from facreloc.model.numbers import whole
from facreloc.model.solution import Solution
from facreloc.workshop.stage import exact_weights
from facreloc.workshop.stepwise import Rule

MOST_SUMS = 200_000


def _weights(instance: Instance, name: str) -> tuple[list[int], int]:
    """The weights scaled to integers, and the weight of movement on the same scale."""
    require_one_facility(instance, name)
    if (instance.stage_weights != instance.stage_weights[0]).any():
        raise ValueError(
            f"{name} is for weights that are the same in every stage, but these change"
        )
    _, weights, unit = exact_weights(*instance.stage_weights[0].tolist())
    if not any(weights):
        raise ValueError(f"{name} needs an agent whose weight is above 0")
    return weights, unit


def _given_weights(weights: Any) -> tuple[list[int], int]:
    """Like ``_weights``, but for a list of weights, which it checks by building an instance."""
    return _weights(Instance(0, [[0] * len(weights)], weights), "the bound")


def weighted_median_bound(weights: Any) -> Fraction:
    """A bound on the competitive ratio of ``weighted_median``. It extends Theorem 4 to weights.

    Parameters
    ----------
    weights : sequence of n numbers
        The agents' weights, which add up to W. None may be negative, and one must be positive. The
        facility's movement has weight 1.

    Returns
    -------
    Fraction
        max(1, (W − s + 2)/s), where s is the least total weight of a group that has at least W/2.
        Finding s is the partition problem. If that takes more than 200,000 partial sums, then s is
        replaced by W/2, which gives a bound that is still valid but may be weaker.

    Examples
    --------
    >>> weighted_median_bound([1, 1, 1]), weighted_median_bound([1, 1, 3])
    (Fraction(3, 2), Fraction(4, 3))
    """
    scaled, unit = _given_weights(weights)
    W, sums, work = sum(scaled), {0}, 0
    for w in scaled:
        sums |= {each + w for each in sums}
        work += len(sums)
        if work > MOST_SUMS:
            return Fraction(W + 4 * unit, W)
    s = min(each for each in sums if 2 * each >= W)
    return max(Fraction(1), Fraction(W - s + 2 * unit, s))


def weighted_mechanism_a_bound(weights: Any) -> Fraction:
    """A bound on the competitive ratio of ``weighted_mechanism_a``. It extends Theorem 3.

    Parameters
    ----------
    weights : sequence of n numbers
        The agents' weights, which add up to W. None may be negative, and one must be positive. The
        facility's movement has weight 1.

    Returns
    -------
    Fraction
        (W + 2)/(W + 1) if W ≥ 2, and otherwise 2.

    Examples
    --------
    >>> weighted_mechanism_a_bound([1, 1, 3])
    Fraction(7, 6)
    """
    scaled, unit = _given_weights(weights)
    W = Fraction(sum(scaled), unit)
    return (W + 2) / (W + 1) if W >= 2 else Fraction(2)


def weighted_median_as_rule() -> Rule:
    return Rule(lambda y, stage: stage.middle)


def weighted_median(instance: Instance) -> Solution:
    """Place the facility at the leftmost weighted median of the agents in every stage.

    This extends the mechanism of Theorem 4 to weights, and is not in the paper. It is online and
    strategy-proof. ``facreloc.paper.weighted_median_bound`` bounds its competitive ratio.

    Parameters
    ----------
    instance : Instance
        It must have one facility, and each agent's weight must be the same in every stage.

    Returns
    -------
    Solution
        The mechanism's path and its weighted cost.

    Raises
    ------
    ValueError
        If there are several facilities, if the weights change between stages, or if all are 0.

    Examples
    --------
    >>> weighted_median(Instance(0, [[1, 4, 9], [2, 3, 5]], weights=[1, 1, 3])).path
    (9, 5)
    """
    _weights(instance, "the weighted median")
    return weighted_median_as_rule()(instance)


def weighted_mechanism_a(instance: Instance) -> Solution:
    """Run an online mechanism for weighted agents that equals Mechanism A if all weights are 1.

    It is not in the paper. ``facreloc.paper.weighted_mechanism_a_bound`` bounds its competitive
    ratio, and notebook 9 explains it.

    Parameters
    ----------
    instance : Instance
        It must have one facility, and each agent's weight must be the same in every stage.

    Returns
    -------
    Solution
        The mechanism's path and its weighted cost.

    Raises
    ------
    ValueError
        If there are several facilities, if the weights change between stages, or if all are 0.

    Notes
    -----
    For each point θ of the line, the mechanism keeps a number D between −1 and 1. Count only the
    cost at θ, that is, the moves and the weighted distances that cross θ. D is the least such cost
    of the stages so far if the facility ends to the left of θ, minus the least cost if it ends to
    the right. In both cases the facility may make one further move after the latest stage.

    Let v = D(1 + λ(1 − abs(D))), where λ = 1/(W + 1) for a total weight W ≥ 2, and otherwise λ = 0.
    Consider a random location that is to the right of each θ with probability (1 + v)/2. The
    mechanism places the facility at the mean of that random location, so it is deterministic.

    Examples
    --------
    >>> weighted_mechanism_a(Instance(0, [[0, 8], [0, 0]], weights=[1, 2])).path
    (4, 0)
    """
    weights, unit = _weights(instance, "the weighted Mechanism A")
    W = sum(weights)
    lambda_ = Fraction(unit, W + unit) if 2 * unit <= W else Fraction(0)
    points, scale = whole(np.append(instance.starts, instance.locations))
    # Along the line, 1 − D rises in steps from 0 to 2. Before stage 1 its one step is at the start.
    steps, path = Steps(points.tolist()), []
    steps.add(points[0], 2 * unit)
    # A stage adds a step of height 2w at each agent. Clamping D to [−1, 1] then removes the height
    # W from each end. The old steps have a total height of only 2, so at each end the outer W − 2
    # of the new steps are certain to be removed, and we do not add them.
    always_removed = max(0, W - 2 * unit)
    for row in points[1:].reshape(instance.T, -1).tolist():
        below = 0
        for x, w in sorted(zip(row, weights, strict=True)):
            bottom, top = max(below, always_removed), min(below + 2 * w, 2 * W - always_removed)
            steps.add(x, top - bottom)
            below += 2 * w
        steps.trim(W - always_removed)
        path.append(_location(steps, unit, lambda_) / scale)
    return Solution(instance, path)


def _location(steps: Steps, unit: int, lambda_: Fraction) -> Fraction:
    """The mean of the steps' locations, each weighted by how much (1 + v)/2 falls there.

    Let x(h) be the location at which 1 − D passes the height h, for h from 0 to 2. Since
    dv/dD = 1 + λ − 2λ|D|, the facility's location is

        ½ ∫ x(h)·(1 + λ − 2λ|1 − h|) dh  =  ½ (1 + λ) ∫ x dh  −  ½ λ ∫ 2|1 − h|·x dh.

    In the last integral, 2|1 − h| is 2 − 2h on the lower half and 2h − 2 on the upper half. In the
    code, heights are scaled to integers so that 1 becomes ``unit``.
    """
    lower, both = steps.up_to(unit), steps.up_to(2 * unit)
    on_lower = 2 * unit * lower.area - lower.moment
    on_upper = (both.moment - lower.moment) - 2 * unit * (both.area - lower.area)
    return ((1 + lambda_) * unit * both.area - lambda_ * (on_lower + on_upper)) / (2 * unit * unit)
