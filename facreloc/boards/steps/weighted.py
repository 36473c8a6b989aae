"""Section 4: Lemma 3 and Theorem 2."""

from facreloc.algorithms.dynamic_program import cost_to_go, dynamic_program
from facreloc.boards.base import View
from facreloc.boards.play import Play
from facreloc.boards.steps.step import step
from facreloc.model.instance import Instance, spots_of
from facreloc.model.numbers import Number
from facreloc.model.solution import Solution
from facreloc.paper.oracle import brute_force
from facreloc.pictures.scene import Marker
from facreloc.pictures.sheet import Side
from facreloc.pictures.style import OPTIMUM, YOU, Look
from facreloc.pictures.tracks import Track, tracks_of
from facreloc.text import written

CANDIDATE = Look("dot", "ink")
RAISED = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")


@step("lemma-3", Instance([0, 8], [[1, 6], [2, 6]], weights=[1, 3]), basic=False)
def lemma_3(state: Play) -> View:
    """Facility 1 stands at one point in every stage, and the others stay at their starts."""
    instance, y, spots = state.instance, state.at(0, 3), spots_of(state.instance)

    def plan(z: Number) -> Solution:
        return Solution(instance, [[z, *instance.starts[1:]]] * instance.T)

    left = max((x for x in spots if x <= y), default=spots[0])
    right = min((x for x in spots if x >= y), default=spots[-1])
    sheet = state.sheet(Track("your plan", plan(y), OPTIMUM, dragged=[0]))
    height = sheet.curve("total cost", lambda z: plan(z).cost, y, height=96)
    sheet.scene.markers += [Marker(sheet.u(x), height(x), "dot", "ink", 3.5, True) for x in spots]
    sheet.key("a point of X", CANDIDATE, hollow=True)
    better = min(left, right, key=lambda z: plan(z).cost)
    sheet.compare(
        Side(f"cost at {written(better)}, the better neighbour in X", plan(better).cost, "navy"),
        Side("cost where you are", plan(y).cost, "purple"),
    )
    return View(sheet.scene)


@step(
    "theorem-2",
    Instance(5, [[1, 2, 8], [3, 7, 9], [2, 4, 9]], weights=[1, 1, 2]),
    controls=["steps"],
    basic=False,
)
def theorem_2(state: Play) -> View:
    instance, T = state.instance, state.instance.T
    if instance.k > 1:
        raise ValueError(f"the table is drawn for one facility, but start has {instance.k}")
    spots, table = cost_to_go(instance)
    V = [dict(zip(spots, row, strict=True)) for row in [*table.tolist(), [0] * len(spots)]]
    names = [f"V{str(t).translate(RAISED)}" for t in range(T + 1)]
    if state.step >= T:
        best = dynamic_program(instance)
        sheet = state.sheet(*tracks_of(instance, [dynamic_program]))
        for name, row, y in zip(names, V, [*instance.starts, *best.placements[:, 0]], strict=True):
            sheet.entries(name, row, y)
        sheet.compare(
            Side("the least cost of all paths, by brute force", brute_force(instance)),
            Side("V⁰ at the start", V[0][instance.starts[0]], "navy", "="),
            Side("the cost of the underlined path", list(best.stage_costs), "navy", "="),
        )
        return View(sheet.scene, note="The table is full. Read the path from the top down.")

    t = T - state.step  # the stage that joins the new row to the one below
    held = state.at(0, 5), state.at(0, 8, index=1)
    old, new = (min(spots, key=lambda x: abs(x - y)) for y in held)
    sheet = state.sheet()
    sheet.point("from", held[0], OPTIMUM, drag=("facility", 0))
    sheet.point("to", held[1], YOU, drag=("facility", 1))
    for s in range(T + 1):
        sheet.entries(names[s], V[s] if s >= t - 1 else {}, {t - 1: old, t: new}.get(s))
    stage = Instance(old, instance.locations[t - 1 : t], instance.stage_weights[t - 1])
    onwards = [Solution(stage, [new]).cost, V[t][new]]
    sheet.compare(
        Side(f"the entry {names[t - 1]}({written(old)})", V[t - 1][old], "navy"),
        Side(
            f"Stage {t} at {written(new)}, and then {names[t]}({written(new)})", onwards, "purple"
        ),
    )
    note = f"Row {names[t - 1]} comes from Stage {t} and the row below. Press Next."
    return View(sheet.scene, note=note, last=False)
