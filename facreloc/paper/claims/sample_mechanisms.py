"""Deterministic mechanisms, both good and bad, on which the conjecture's adversary is tested."""

from collections.abc import Callable, Sequence
from fractions import Fraction
from functools import partial

from facreloc.algorithms.mechanisms import mechanism_a, middle_agent
from facreloc.beyond.randomised import alternating
from facreloc.model.instance import Instance
from facreloc.model.median import clamp, median_interval, supermedian
from facreloc.model.numbers import Number
from facreloc.solvers.optimal import optimal
from facreloc.workshop.record import Mechanism
from facreloc.workshop.stepwise import Rule


def stepwise(move: Callable[[Sequence[Number], Number], Number]) -> Mechanism:
    """The online mechanism that moves from y to ``move(row, y)``, given the sorted reports."""
    return Rule(lambda y, stage: move(stage.ordered, y))


def anchored(instance: Instance) -> list[Number]:
    return [clamp(instance.start, supermedian(row)) for row in instance.locations]


def late(instance: Instance) -> list[Number]:
    return [instance.start, *middle_agent(instance).path[:-1]]


def moves_in_last_stage(instance: Instance) -> list[Number]:
    return [instance.start] * (instance.T - 1) + [middle_agent(instance, "right").path[-1]]


def last_middle_agent(instance: Instance) -> list[Number]:
    return [middle_agent(instance, "right").path[-1]] * instance.T


SAMPLE_MECHANISMS: dict[str, Mechanism] = {
    "the optimum": optimal,
    "Mechanism A": mechanism_a,
    "the left middle agent": middle_agent,
    "the right middle agent": partial(middle_agent, tie="right"),
    "follow in odd stages": alternating,
    "follow in even stages": partial(alternating, follow="even", tie="right"),
    "never move": stepwise(lambda row, y: y),
    "the leftmost agent": stepwise(lambda row, y: row[0]),
    "the mean": stepwise(lambda row, y: Fraction(sum(row), len(row))),
    "the mean, in floats": stepwise(lambda row, y: float(sum(row)) / len(row)),
    "just into the median": stepwise(lambda row, y: clamp(y, median_interval(row, y))),
    "overshoot": stepwise(lambda row, y: 2 * row[len(row) // 2] - y),
    "the wrong way": stepwise(lambda row, y: -row[len(row) // 2]),
    "a tiny step": stepwise(lambda row, y: clamp(row[-1], (y - 1e-12, y + 1e-12))),
    "the start, clamped to the supermedian": anchored,
    "a stage late": late,
    "move in the last stage only": moves_in_last_stage,
    "go to the last stage's middle agent": last_middle_agent,
}
