"""Sections 2 to 4: puzzles on the median and the optimum.

Optimal paths often tie, so these puzzles compare costs, and never the paths themselves.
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
    "Move the agents so that the median interval is a single point. "
    "No two agents may share a location.",
    Instance(3, [[0, 1, 6, 7, 8]]),
    free=[0],
    hint="The median interval extends from the middle agent towards the start.",
    moral="The only other way is for another agent to share the middle agent's location.",
    solution=Instance(3, [[0, 1, 3, 7, 8]]),
)
def point_median(state: Play) -> Assessment:
    instance, (row,) = state.instance, state.instance.locations
    sheet = state.sheet(*tracks_of(instance, [optimal]), middle=True)
    low, high = median_interval(row, instance.starts[0])
    sheet.panel.sums(
        adding("the median interval's length", [Length(sheet.rows[0], low, high)], "blue")
    )
    if below(low, high):
        note = f"The median interval is {written([low, high])}, of length {written(high - low)}."
        return Assessment(View(sheet.scene, note=note), False)
    if len(set(row)) < instance.n:
        note = "The median interval is a point, but two agents share a location."
        return Assessment(View(sheet.scene, note=note), False)
    return Assessment(View(sheet.scene, note="The middle agent is at the start."), True)


@puzzle(
    "by-hand",
    "Place your facility in each stage so that the total cost is as low as possible.",
    Instance(1, [[0, 6, 8], [2, 4, 7], [5, 7, 8], [0, 1, 3]]),
    free=[],
    hint="In each blue median interval, choose the point nearest to the next stage's middle agent.",
    moral="Theorem 1 finds such a path by looking one stage ahead.",
    solution=placements([4, 4, 5, 1]),
)
def by_hand(state: Play) -> Assessment:
    you = yours(state.instance, state.path(), median=True)
    sheet = state.sheet(you, middle=True, moves=True)
    itemise(sheet, you)
    cost, least = you.solution.cost, optimal(state.instance).cost
    solved = not below(least, cost)
    how = "optimal" if solved else f"{written(cost - least)} more than the optimum"
    note = f"Your path costs {written(cost)}, which is {how}."
    return Assessment(View(sheet.scene, note=note), solved)


@puzzle(
    "first-move",
    "Move the agents of Stage 2 so that 6 is the only optimal placement in Stage 1.",
    example_1(),
    free=[1],
    hint="If Stage 2's middle agent is at 6, then 6 is optimal. But Stage 3 is on the left, so "
    "smaller values can be optimal too. Make those more expensive in Stage 2.",
    moral="The placement that Theorem 1 chooses is always optimal. Here no other placement is.",
    solution=Instance(3, [[3, 7, 7], [6, 6, 7], [1, 1, 2]]),
)
def first_move(state: Play) -> Assessment:
    """The least cost is a convex function of y¹, which bends only at the instance's locations."""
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
        Side("the least cost with y¹ = 6", paths[6].cost, sheet.costs(paths[6])),
    )
    if low == high:
        note = f"Only y¹ = {written(low)} is optimal."
    else:
        note = f"Every y¹ in {written([low, high])} is optimal."
    return Assessment(View(sheet.scene, note=note), low == high == 6)


@puzzle(
    "new-ground",
    "Change the instance so that every optimal y¹ is at a new location. "
    "The start and the locations of Stage 1's agents count as known, not new.",
    Instance(0, [[1, 8], [3, 7]], weights=[2, 1]),
    free=[START, 0, 1],
    hint="In Stage 1, put the heavier agent on one side, and the lighter agent and the start on "
    "the other. The two sides then balance, and Stage 2 decides where the facility goes.",
    moral="That is why Lemma 3 needs the locations of all stages, including later ones.",
    solution=Instance(0, [[8, 1], [4, 7]], weights=[2, 1]),
)
def new_ground(state: Play) -> Assessment:
    """By Lemma 3, it is enough to compare the paths through the instance's own locations."""
    instance = state.instance
    (best,) = tracks_of(instance, [optimal])
    visited = {instance.starts[0], *instance.locations[0]}
    paths = [Solution(instance, path) for path in product(spots_of(instance), repeat=2)]
    old = min((y for y in paths if y.path[0] in visited), key=lambda y: y.cost)
    new = min((y.cost for y in paths if y.path[0] not in visited), default=None)
    sheet = state.sheet(best, Track("best path with y¹ at a known location", old, OTHERS[0]))
    sheet.panel.sums(
        Side("the optimum's cost", best.solution.cost, sheet.costs(best.solution), "navy"),
        Side("best cost with y¹ at a known location", old.cost, sheet.costs(old), OTHERS[0].colour),
    )
    solved = new is not None and below(new, old.cost)
    if new is None:
        note = "Stage 2 has no new location."
    elif solved:
        note = f"Placing y¹ at a new location from Stage 2 saves {written(old.cost - new)}."
    else:
        note = f"Placing y¹ at a new location from Stage 2 costs {written(new - old.cost)} more."
    return Assessment(View(sheet.scene, note=note), solved)
