"""Sections 2 to 4: puzzles on the median and the optimum.

Optimal paths often tie, so these judge by costs, and never by which path ``optimal`` picks.
"""

from itertools import product

from facreloc.boards.lessons.lesson import yours
from facreloc.boards.logic.play import Play
from facreloc.boards.logic.state import View
from facreloc.boards.puzzles.goal import START, Assessment, placements, puzzle
from facreloc.model.instance import Instance, spots_of
from facreloc.model.median import median_interval
from facreloc.model.solution import Solution
from facreloc.paper.examples import example_1
from facreloc.scenes.accounts import itemise
from facreloc.scenes.bars import Side, adding
from facreloc.scenes.lengths import Length
from facreloc.scenes.style import OTHERS
from facreloc.scenes.tracks import Track, tracks_of
from facreloc.solvers.optimal import optimal
from facreloc.text import written
from facreloc.workshop.rounding import below


@puzzle(
    "point-median",
    "Shrink the median interval to a point, with no two agents on one spot.",
    Instance(3, [[0, 1, 6, 7, 8]]),
    free=[0],
    hint="It reaches from the middle agent towards the start.",
    moral="Anywhere else, she would need a neighbour on her spot.",
    solution=Instance(3, [[0, 1, 3, 7, 8]]),
)
def point_median(state: Play) -> Assessment:
    instance, (row,) = state.instance, state.instance.locations
    sheet = state.sheet(*tracks_of(instance, [optimal]), middle=True)
    low, high = median_interval(row, instance.starts[0])
    sheet.panel.sums(adding("the median's length", [Length(sheet.rows[0], low, high)], "blue"))
    if below(low, high):
        note = f"The interval is {written([low, high])}, of length {written(high - low)}."
        return Assessment(View(sheet.scene, note=note), False)
    if len(set(row)) < instance.n:
        return Assessment(
            View(sheet.scene, note="It is a point, but two agents share a spot."), False
        )
    return Assessment(View(sheet.scene, note="The middle agent stands on the start."), True)


@puzzle(
    "by-hand",
    "Place your facility on a cheapest path.",
    Instance(1, [[0, 6, 8], [2, 4, 7], [5, 7, 8], [0, 1, 3]]),
    free=[],
    hint="Stay in each blue median, and lean towards the next green dot.",
    moral="Theorem 1 finds such a path by looking one stage ahead.",
    solution=placements([4, 4, 5, 1]),
)
def by_hand(state: Play) -> Assessment:
    you = yours(state.instance, state.path(), median=True)
    sheet = state.sheet(you, middle=True, moves=True)
    itemise(sheet, you)
    cost, least = you.solution.cost, optimal(state.instance).cost
    solved = not below(least, cost)
    how = "which is the least" if solved else f"which is {written(cost - least)} too much"
    return Assessment(View(sheet.scene, note=f"You pay {written(cost)}, {how}."), solved)


@puzzle(
    "first-move",
    "Touch only Stage 2, and make 6 the only optimal placement in Stage 1.",
    example_1(),
    free=[1],
    hint="A middle agent at 6 makes 6 optimal. But Stage 3 pulls left: make that side dearer.",
    moral="Theorem 1's point is always optimal. Here it has no rival.",
    solution=Instance(3, [[3, 7, 7], [6, 6, 7], [1, 1, 2]]),
)
def first_move(state: Play) -> Assessment:
    """As a curve over y¹ the least cost is convex, and bends only at the instance's locations."""
    instance = state.instance
    (best,) = tracks_of(instance, [optimal])
    paths = {
        y: Solution(instance, [y, *optimal(Instance(y, instance.locations[1:])).path])
        for y in {6, *spots_of(instance)}
    }
    firsts = [y for y, path in paths.items() if not below(best.solution.cost, path.cost)]
    low, high = min(firsts), max(firsts)
    sheet = state.sheet(best, middle=True)
    sheet.band(sheet.rows[0], (low, high), "sand", "every optimal placement", 17)
    sheet.panel.sums(
        Side("the least cost", best.solution.cost, sheet.costs(best.solution), "navy"),
        Side("the least with y¹ = 6", paths[6].cost, sheet.costs(paths[6])),
    )
    if low == high:
        note = f"Only y¹ = {written(low)} is optimal."
    else:
        note = f"Every y¹ in {written([low, high])} is optimal."
    return Assessment(View(sheet.scene, note=note), low == high == 6)


@puzzle(
    "new-ground",
    "Make every optimum stand, in Stage 1, where no one has been yet.",
    Instance(0, [[1, 8], [3, 7]], weights=[2, 1]),
    free=[START, 0, 1],
    hint="Let the heavy agent just balance the light one and the start. Then Stage 2 decides.",
    moral="That is why Lemma 3 takes the locations of every stage.",
    solution=Instance(0, [[8, 1], [4, 7]], weights=[2, 1]),
)
def new_ground(state: Play) -> Assessment:
    """By Lemma 3, the paths through the instance's own locations are enough."""
    instance = state.instance
    (best,) = tracks_of(instance, [optimal])
    visited = {instance.starts[0], *instance.locations[0]}
    paths = [Solution(instance, path) for path in product(spots_of(instance), repeat=2)]
    old = min((y for y in paths if y.path[0] in visited), key=lambda y: y.cost)
    new = min((y.cost for y in paths if y.path[0] not in visited), default=None)
    sheet = state.sheet(best, Track("best by a place already visited", old, OTHERS[0]))
    sheet.panel.sums(
        Side("the optimum", best.solution.cost, sheet.costs(best.solution), "navy"),
        Side("best by a place already visited", old.cost, sheet.costs(old), OTHERS[0].colour),
    )
    solved = new is not None and below(new, old.cost)
    if new is None:
        note = "Stage 2 has no new place to offer."
    elif solved:
        note = f"Going early to a place of Stage 2 saves {written(old.cost - new)}."
    else:
        note = f"Going early to a new place of Stage 2 costs {written(new - old.cost)} more."
    return Assessment(View(sheet.scene, note=note), solved)
