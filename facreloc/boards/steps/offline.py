"""Theorem 1. Least costs come from the dynamic program, which does not rest on the theorem."""

from fractions import Fraction
from functools import cache

from facreloc.algorithms.dynamic_program import dynamic_program
from facreloc.algorithms.optimal import optimal
from facreloc.boards.base import View
from facreloc.boards.play import Play
from facreloc.boards.steps.medians import first_cost
from facreloc.boards.steps.step import ODD, TUNING, step, yours
from facreloc.model.instance import Instance
from facreloc.model.median import centre, clamp
from facreloc.model.numbers import Number
from facreloc.model.solution import Solution
from facreloc.paper.examples import example_1
from facreloc.pictures.sheet import Sheet, Side
from facreloc.pictures.style import OPTIMUM, OTHERS, Look
from facreloc.pictures.tracks import Track

STREET = Instance(5, [[1, 3, 8], [4, 6, 8]])
ENDINGS = {"Example 1": example_1(), "Example 1 with Stage 3′": example_1(primed=True)}
AGENT = Look("dot", "ink")


def _least_cost(instance: Instance, start: Number, first_stage: int = 0) -> Number:
    return dynamic_program(Instance(start, instance.locations[first_stage:])).cost


def _two_starts(state: Play) -> tuple[Sheet, Solution, Solution, Number]:
    """The optimum from the start, and from a start d further from the middle agent."""
    instance, axis = state.instance, state.axis
    start, m = instance.starts[0], centre(instance.locations[0]).m
    further = clamp(start + 2 * axis.tick * (1 if start >= m else -1), (axis.low, axis.high))
    near, far = optimal(instance), optimal(instance.replace(start=further))
    sheet = state.sheet(
        Track("optimum", near, OPTIMUM, median=True),
        Track("optimum from further out", far, OTHERS[1], median=True),
    )
    sheet.span("d", start, further, "amber")
    return sheet, near, far, abs(further - start)


@step("auxiliary-claim", STREET, parity=ODD)
def auxiliary_claim(state: Play) -> View:
    sheet, near, far, d = _two_starts(state)
    starts = near.instance.starts[0], far.instance.starts[0]
    sheet.point("middle agent", centre(state.instance.locations[0]).m, AGENT)
    sheet.curve("least cost", lambda y: _least_cost(state.instance, y), *starts)
    rise = _least_cost(state.instance, starts[1]) - _least_cost(state.instance, starts[0])
    sheet.compare(
        Side("", 0), Side("the least cost rises by", rise, "purple"), Side("d", d, "amber")
    )
    return View(sheet.scene)


@step(
    "induction-step",
    example_1(),
    controls=["presets"],
    presets=ENDINGS,
    parity=ODD,
    fewest_stages=2,
)
def induction_step(state: Play) -> View:
    instance, y = state.instance, state.at(0, Fraction(13, 2))

    def total(z: Number) -> Number:
        return first_cost(instance, z) + rest(z)

    @cache
    def rest(z: Number) -> Number:
        return _least_cost(instance, z, first_stage=1)

    onwards = optimal(Instance(y, instance.locations[1:])).path
    sheet = state.sheet(yours(instance, [y, *onwards], median=True, dragged=[0]))
    sheet.point("next middle", centre(instance.locations[1]).m, AGENT)
    sheet.curve("C¹", lambda z: first_cost(instance, z), y, height=36)
    sheet.curve("C*(J)", rest, y, height=36)
    sheet.curve("their sum", total, y, height=50)
    rule = optimal(instance).placements[0, 0]
    sheet.compare(
        Side("with the theorem's y¹", [first_cost(instance, rule), rest(rule)], "navy"),
        Side("with yours", [first_cost(instance, y), rest(y)], "purple"),
    )
    return View(sheet.scene)


@step("auxiliary-cases", STREET, parity=ODD, fewest_stages=2)
def auxiliary_cases(state: Play) -> View:
    sheet, near, far, _ = _two_starts(state)
    stage, ahead = centre(state.instance.locations[0]), centre(state.instance.locations[1]).m
    first, other = near.placements[0, 0], far.placements[0, 0]
    dearer = far.stage_costs[0] - near.stage_costs[0]
    sheet.compare(
        Side("", 0),
        Side("the later stages get cheaper by", dearer - (far.cost - near.cost), "green"),
        Side("the two y¹ differ by", abs(first - other), "purple"),
        Side("Stage 1 gets dearer by", dearer, "amber"),
    )
    if first == ahead:
        case = "1: the next middle agent is in the blue median"
    elif (ahead < stage.m) == (state.instance.starts[0] >= stage.m):
        case = "2: the next middle agent is beyond the end of the median that stays"
    else:
        case = "3: the next middle agent is beyond the end of the median that moves"
    return View(sheet.scene, note=f"Case {case}.")


@step("theorem-1", example_1(), controls=TUNING)
def theorem_1(state: Play) -> View:
    rule, you = optimal(state.instance), yours(state.instance, state.path(7, 5, 2))
    sheet = state.sheet(Track("the rule", rule, OPTIMUM, median=True), you, headroom=2)
    least = dynamic_program(state.instance).cost
    sheet.compare(
        Side("the least cost, by dynamic programming", least),
        Side("the rule's cost", list(rule.stage_costs), "navy", "="),
        Side("your cost", list(you.solution.stage_costs), "purple"),
    )
    return View(sheet.scene)
