"""Section 2, and Lemmas 1 and 2: why the facility belongs in the median."""

from facreloc.boards.base import View
from facreloc.boards.play import Play
from facreloc.boards.steps.step import step, yours
from facreloc.model.instance import Instance
from facreloc.model.median import centre, clamp
from facreloc.model.numbers import Number
from facreloc.model.solution import Solution
from facreloc.pictures.sheet import Sheet, Side
from facreloc.pictures.style import OPTIMUM
from facreloc.pictures.tracks import Track


def into_median(instance: Instance, y: Number) -> Number:
    return clamp(y, centre(instance.locations[0]).median(instance.starts[0]))


def first_cost(instance: Instance, y: Number) -> Number:
    """C¹, for a facility that goes to y."""
    return sum(abs(x - y) for x in [*instance.starts, *instance.locations[0]])


def supermedian_length(row: Number) -> Number:
    """ℓ. A lone agent has no neighbours, and no pair is charged for them."""
    stage = centre(row)
    return stage.b - stage.a if len(row) > 1 else 0


@step("median", Instance(2, [[1, 5, 7]]), controls=["agents"], T=1)
def median(state: Play) -> View:
    instance, (y,) = state.instance, state.path(6)
    sheet = state.sheet(yours(instance, [y], median=True))
    sheet.span("the move", instance.starts[0], y, "purple")
    for i, x in enumerate(instance.locations[0]):
        sheet.span(f"agent {i + 1}", x, y)
    sheet.curve("C¹", lambda z: first_cost(instance, z), y)
    sheet.compare(
        Side("C¹ in the median interval", first_cost(instance, into_median(instance, y)), "blue"),
        Side("C¹ where you are", first_cost(instance, y), "purple"),
    )
    return View(sheet.scene)


@step("pairing", Instance(4, [[0, 2, 4, 6, 8]]), controls=["agents"], T=1)
def pairing(state: Play) -> View:
    (row,), (y,) = state.instance.locations, state.path(5)
    order = sorted(range(len(row)), key=row.__getitem__)
    pairs = [(order[j], order[-1 - j]) for j in range(len(row) // 2)]
    sheet = state.sheet(yours(state.instance, [y]))
    for i, j in pairs:
        sheet.span(f"{i + 1} with {j + 1}", row[i], row[j])
    if pairs:
        sheet.band(sheet.rows[0], (row[pairs[-1][0]], row[pairs[-1][1]]), "mint", "supermedian")
    distances = [abs(row[i] - y) + abs(row[j] - y) for i, j in pairs]
    sheet.compare(
        Side("ℓ for each pair", [supermedian_length(row)] * len(pairs), "mint"),
        Side("the pairs' spans", [row[j] - row[i] for i, j in pairs]),
        Side("the pairs' distances to you", distances, "purple"),
    )
    return View(sheet.scene)


def _pull(state: Play, path: list[Number]) -> tuple[Sheet, Solution, Solution]:
    """The reader's path, and the same with its first placement pulled into the median."""
    you = yours(state.instance, path)
    pulled = Solution(state.instance, [into_median(state.instance, path[0]), *path[1:]])
    sheet = state.sheet(you, Track("pulled into the median", pulled, OPTIMUM, median=True))
    sheet.span("d", path[0], pulled.placements[0, 0], "amber")
    return sheet, you.solution, pulled


@step("lemma-1", Instance(1, [[2, 4, 6, 8]]), controls=["agents"], T=1)
def lemma_1(state: Play) -> View:
    sheet, before, after = _pull(state, state.path(7))
    y, z = before.placements[0, 0], after.placements[0, 0]
    points = sorted([*state.instance.starts, *state.instance.locations[0]])
    for j in range(len(points) // 2):
        sheet.span(f"pair {j + 1}", points[j], points[-1 - j])
    sheet.curve("C¹", lambda x: first_cost(state.instance, x), y, z, height=50)
    sheet.compare(
        Side("the pull d", abs(y - z), "amber"),
        Side("what the stage saves", before.cost - after.cost, "green"),
    )
    return View(sheet.scene)


@step("lemma-2", Instance(1, [[2, 4], [7, 8]]), T=2)
def lemma_2(state: Play) -> View:
    sheet, before, after = _pull(state, state.path(5, 7))
    d = abs(before.placements[0, 0] - after.placements[0, 0])
    sheet.compare(
        Side("the next move grows by", after.moves[1] - before.moves[1], "red"),
        Side("the pull d", d, "amber"),
        Side("what Stage 1 saves", before.stage_costs[0] - after.stage_costs[0], "green"),
    )
    return View(sheet.scene)
