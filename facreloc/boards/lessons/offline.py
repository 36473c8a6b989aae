"""Theorem 1. The least costs come from the dynamic program, which does not use the theorem."""

from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cache
from typing import Any, Self

from facreloc.algorithms.dynamic_program import dynamic_program
from facreloc.boards.lessons.lesson import ODD, TUNING, lesson, yours
from facreloc.boards.lessons.medians import first_cost
from facreloc.boards.logic.play import Play
from facreloc.boards.logic.state import View
from facreloc.model.instance import Instance
from facreloc.model.median import centre, clamp
from facreloc.model.numbers import Number, plain
from facreloc.model.solution import Solution
from facreloc.paper.examples import example_1
from facreloc.scenes.bars import Side, adding
from facreloc.scenes.lengths import minus
from facreloc.scenes.scene import Handle
from facreloc.scenes.sheet import Sheet
from facreloc.scenes.style import OPTIMUM, START, YOU, Look
from facreloc.scenes.tracks import Track
from facreloc.solvers.optimal import optimal

STREET = Instance(5, [[1, 3, 8], [4, 6, 8]])
ENDINGS = {"Example 1": example_1(), "Example 1 with Stage 3′": example_1(primed=True)}
FURTHER = Look("square", "amber", (3, 3))


@dataclass(frozen=True)
class TwoStarts(Play):
    """A state with a second start, which is ``d`` further from the middle agent of Stage 1."""

    d: Number = None

    @property
    def outwards(self) -> int:
        return 1 if self.instance.starts[0] >= centre(self.instance.locations[0]).m else -1

    @property
    def further(self) -> Number:
        d = 2 * self.axis.tick if self.d is None else self.d
        x = self.instance.starts[0] + self.outwards * d
        return plain(clamp(x, (self.axis.low, self.axis.high)))

    def dragged(self, handle: Handle, x: Number) -> Self:
        if handle.kind != "facility":
            return super().dragged(handle, x)
        return replace(self, d=max(0, self.outwards * (x - self.instance.starts[0])))


def _least_cost(instance: Instance, start: Number, first_stage: int = 0) -> Number:
    return dynamic_program(Instance(start, instance.locations[first_stage:])).cost


def _from_both(state: TwoStarts, **options: Any) -> tuple[Sheet, Solution, Solution]:
    near, far = optimal(state.instance), optimal(state.instance.replace(start=state.further))
    sheet = state.sheet(
        Track("optimum", near, OPTIMUM, median=True),
        Track("optimum from the second start", far, FURTHER, median=True, dragged=[-1]),
        middle=True,
        **options,
    )
    return sheet, near, far


@lesson(
    "auxiliary-claim",
    "A second start, d further from the middle agent, raises the least cost by between 0 and d",
    STREET,
    parity=ODD,
    state=TwoStarts,
)
def auxiliary_claim(state: TwoStarts) -> View:
    instance, start, further = state.instance, state.instance.starts[0], state.further
    sheet, near, far = _from_both(state, sky=96)
    sheet.curve(
        "least cost", lambda y: _least_cost(instance, y), (start, START), (further, FURTHER)
    )
    least, d = _least_cost(instance, start), sheet.span("d", start, further, "amber")
    sheet.panel.compare(
        Side("least cost from the first start", least, sheet.costs(near), "navy"),
        Side(
            "least cost from the second start",
            _least_cost(instance, further),
            sheet.costs(far),
            "amber",
        ),
        Side(
            "least cost from the first start, plus d",
            [least, abs(further - start)],
            sheet.costs(near) + d,
            ["navy", "amber"],
        ),
    )
    return View(
        sheet.scene,
        note="The curve shows the least total cost for every possible start.",
        prompt="Drag either start.",
    )


@lesson(
    "induction-step",
    "The point of M¹ nearest to the next middle agent is an optimal y¹",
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
    you, rule = yours(instance, [y, *onwards], median=True, dragged=[0]), optimal(instance)
    sheet, z = state.sheet(you, middle=True), rule.placements[0, 0]
    sheet.curve("C¹", lambda z: first_cost(instance, z), (y, YOU), height=36)
    sheet.curve("C*(J)", rest, (y, YOU), height=36)
    sheet.curve("their sum", total, (y, YOU), height=50)
    sheet.panel.compare(
        Side(
            "total cost with Theorem 1's y¹",
            [first_cost(instance, z), rest(z)],
            sheet.costs(rule),
            "navy",
        ),
        Side(
            "total cost with your y¹",
            [first_cost(instance, y), rest(y)],
            sheet.costs(you.solution),
            "purple",
        ),
    )
    note = "C¹ is the cost of Stage 1. C*(J) is the least cost of the later stages, from y¹."
    return View(sheet.scene, note=note, prompt="Drag y¹, your triangle in Stage 1.")


@lesson(
    "auxiliary-cases",
    "From a second start, d further from the middle agent, Stage 1 costs d more, "
    "and the later stages cost between 0 and d less",
    STREET,
    parity=ODD,
    fewest_stages=2,
    state=TwoStarts,
)
def auxiliary_cases(state: TwoStarts) -> View:
    instance = state.instance
    sheet, near, far = _from_both(state)
    sheet.span("d", instance.starts[0], state.further, "amber")
    stage, ahead = centre(instance.locations[0]), centre(instance.locations[1]).m
    first, other, later = near.placements[0, 0], far.placements[0, 0], range(1, instance.T)
    increase = far.stage_costs[0] - near.stage_costs[0]
    saved = minus(sheet.costs(near, *later), sheet.costs(far, *later))
    sheet.panel.compare(
        Side("zero", 0, []),
        Side(
            "the cost saved in the later stages", increase - (far.cost - near.cost), saved, "green"
        ),
        adding("the distance between the two optima's y¹", sheet.gap(0, first, other), "purple"),
        Side(
            "the extra cost in Stage 1",
            increase,
            minus(sheet.costs(far, 0), sheet.costs(near, 0)),
            "amber",
        ),
    )
    ahead_is_inwards = ahead < stage.m if state.outwards > 0 else ahead >= stage.m
    if first == ahead:
        case = "1: the next middle agent is in the blue median interval, so both y¹ are at her"
    elif ahead_is_inwards:
        case = "2: the next middle agent is beyond the end that the two median intervals share"
    else:
        case = "3: the next middle agent is beyond the end at which the median intervals can differ"
    return View(sheet.scene, note=f"Case {case}.")


@lesson(
    "theorem-1",
    "No path that you choose costs less than the path of Theorem 1's algorithm",
    example_1(),
    controls=TUNING,
)
def theorem_1(state: Play) -> View:
    rule, you = optimal(state.instance), yours(state.instance, state.path(7, 5, 2))
    sheet = state.sheet(
        Track("Theorem 1's algorithm", rule, OPTIMUM, median=True), you, middle=True
    )
    least = dynamic_program(state.instance)
    sheet.panel.compare(
        Side("the least cost, by dynamic programming", least.cost, sheet.costs(least)),
        Side("Theorem 1's cost", list(rule.stage_costs), sheet.costs(rule), "navy", "="),
        Side("your cost", list(you.solution.stage_costs), sheet.costs(you.solution), "purple"),
    )
    return View(sheet.scene)
