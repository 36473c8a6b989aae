"""Theorems 3 and 4 for one facility and weights of total W. Notebook 9 has the arguments."""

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
    """The weights as whole numbers, and the weight of a move in the same unit."""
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
    """The same for bare weights, which a one-stage instance checks."""
    return _weights(Instance(0, [[0] * len(weights)], weights), "the bound")


def weighted_median_bound(weights: Any) -> Fraction:
    """max(1, (W − s + 2)/s), where s is the least weight of a group that has at least half.

    Finding s is the partition problem. Past 200,000 sums it is taken as W/2, which is safe.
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
    """(W + 2)/(W + 1) for a total weight W ≥ 2, and 2 below that."""
    scaled, unit = _given_weights(weights)
    W = Fraction(sum(scaled), unit)
    return (W + 2) / (W + 1) if W >= 2 else Fraction(2)


def weighted_median_as_rule() -> Rule:
    return Rule(lambda y, stage: stage.middle)


def weighted_median(instance: Instance) -> Solution:
    """Follow the left weighted median. It is strategy-proof, with ``weighted_median_bound``.

    The weights must be the same in every stage.

    >>> weighted_median(Instance(0, [[1, 4, 9], [2, 3, 5]], weights=[1, 1, 3])).path
    (9, 5)
    """
    _weights(instance, "the weighted median")
    return weighted_median_as_rule()(instance)


def weighted_mechanism_a(instance: Instance) -> Solution:
    """An online mechanism with ``weighted_mechanism_a_bound``. Without weights it is Mechanism A.

    At each point it keeps D, the optimum's lean to the right, from −1 to 1. It counts the share
    (1 + v)/2 of each length as left of the facility, where v = D(1 + λ(1 − |D|)). Here
    λ = 1/(W + 1), or 0 if W < 2. The weights must be the same in every stage.

    >>> weighted_mechanism_a(Instance(0, [[0, 8], [0, 0]], weights=[1, 2])).path
    (4, 0)
    """
    weights, unit = _weights(instance, "the weighted Mechanism A")
    W = sum(weights)
    lean = Fraction(unit, W + unit) if 2 * unit <= W else Fraction(0)
    points, scale = whole(np.append(instance.starts, instance.locations))
    # 1 − D climbs from 0 to 2 along the line, in steps. At the start it does so all at once.
    steps, path = Steps(points.tolist()), []
    steps.add(points[0], 2 * unit)
    # A stage adds a step of 2w at each agent, and the clamp of D takes W off each end. Of that W
    # the old steps can give only their 2, so the outer W − 2 of the new ones go in any case.
    sure_to_go = max(0, W - 2 * unit)
    for row in points[1:].reshape(instance.T, -1).tolist():
        below = 0
        for x, w in sorted(zip(row, weights, strict=True)):
            bottom, top = max(below, sure_to_go), min(below + 2 * w, 2 * W - sure_to_go)
            steps.add(x, top - bottom)
            below += 2 * w
        steps.trim(W - sure_to_go)
        path.append(_place(steps, unit, lean) / scale)
    return Solution(instance, path)


def _place(steps: Steps, unit: int, lean: Fraction) -> Fraction:
    """The mean of the steps' locations, each counted by how far (1 + v)/2 falls there.

    Let x(h) be where 1 − D passes the height h, from 0 to 2. As dv/dD = 1 + λ − 2λ|D|, the place is

        ½ ∫ x(h)·(1 + λ − 2λ|1 − h|) dh  =  ½ (1 + λ) ∫ x dh  −  ½ λ ∫ 2|1 − h|·x dh.

    In the last integral, 2|1 − h| is 2 − 2h on the lower half and 2h − 2 on the upper. Below,
    heights are whole numbers, in which 1 is ``unit``.
    """
    lower, both = steps.up_to(unit), steps.up_to(2 * unit)
    on_lower = 2 * unit * lower.area - lower.moment
    on_upper = (both.moment - lower.moment) - 2 * unit * (both.area - lower.area)
    return ((1 + lean) * unit * both.area - lean * (on_lower + on_upper)) / (2 * unit * unit)
