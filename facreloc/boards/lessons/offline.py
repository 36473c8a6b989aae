"""Theorem 1. Least costs come from the dynamic program, which does not rest on the theorem."""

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
    """There is a second start, ``d`` further from the first stage's middle agent."""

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
        Track("optimum from d further out", far, FURTHER, median=True, dragged=[-1]),
        middle=True,
        **options,
    )
    return sheet, near, far


@lesson(
    "auxiliary-claim",
    "From d further out, the least cost rises by 0 to d",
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
        Side("least cost from the start", least, sheet.costs(near), "navy"),
        Side("from d further out", _least_cost(instance, further), sheet.costs(far), "amber"),
        Side(
            "from the start, plus d",
            [least, abs(further - start)],
            sheet.costs(near) + d,
            ["navy", "amber"],
        ),
    )
    return View(
        sheet.scene,
        note="The curve gives the least cost from each start.",
        prompt="Drag either start.",
    )


@lesson(
    "induction-step",
    "The best y¹ is the median's point nearest the next middle agent",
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
            "with the theorem's y¹", [first_cost(instance, z), rest(z)], sheet.costs(rule), "navy"
        ),
        Side("with yours", [first_cost(instance, y), rest(y)], sheet.costs(you.solution), "purple"),
    )
    note = "The later stages, J, are played at their best from y¹."
    return View(sheet.scene, note=note, prompt="Drag y¹.")


@lesson(
    "auxiliary-cases",
    "From d further out, Stage 1 costs d more; the rest save 0 to d",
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
    dearer = far.stage_costs[0] - near.stage_costs[0]
    saved = minus(sheet.costs(near, *later), sheet.costs(far, *later))
    sheet.panel.compare(
        Side("no saving at all", 0, []),
        Side("the later stages get cheaper by", dearer - (far.cost - near.cost), saved, "green"),
        adding("the two y¹ differ by", sheet.gap(0, first, other), "purple"),
        Side(
            "Stage 1 gets dearer by",
            dearer,
            minus(sheet.costs(far, 0), sheet.costs(near, 0)),
            "amber",
        ),
    )
    ahead_is_inwards = ahead < stage.m if state.outwards > 0 else ahead >= stage.m
    if first == ahead:
        case = "1: the next middle agent is in the blue median, so y¹ stays on her"
    elif ahead_is_inwards:
        case = "2: the next middle agent is beyond the end of the median that stays"
    else:
        case = "3: the next middle agent is beyond the end of the median that moves"
    return View(sheet.scene, note=f"Case {case}.")


@lesson("theorem-1", "No path of yours costs less than the rule's", example_1(), controls=TUNING)
def theorem_1(state: Play) -> View:
    rule, you = optimal(state.instance), yours(state.instance, state.path(7, 5, 2))
    sheet = state.sheet(Track("Theorem 1's rule", rule, OPTIMUM, median=True), you, middle=True)
    least = dynamic_program(state.instance)
    sheet.panel.compare(
        Side("the least cost, by dynamic programming", least.cost, sheet.costs(least)),
        Side("the rule's cost", list(rule.stage_costs), sheet.costs(rule), "navy", "="),
        Side("your cost", list(you.solution.stage_costs), sheet.costs(you.solution), "purple"),
    )
    return View(sheet.scene)
