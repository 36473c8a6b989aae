"""Sections 5 to 7: build an instance on which a mechanism does badly."""

from facreloc.algorithms.bounds import mechanism_a_bound, middle_agent_bound
from facreloc.algorithms.mechanisms import mechanism_a, middle_agent
from facreloc.boards.logic.play import Play
from facreloc.boards.logic.state import View
from facreloc.boards.puzzles.goal import START, Assessment, puzzle
from facreloc.model.instance import Instance
from facreloc.model.median import median_interval, midpoint
from facreloc.model.numbers import Number
from facreloc.model.solution import Solution
from facreloc.scenes.accounts import gauges
from facreloc.scenes.bars import Side
from facreloc.scenes.sheet import Sheet
from facreloc.scenes.style import MIDDLE_AGENT, OTHERS
from facreloc.scenes.tracks import Track, in_decimals, tracks_of
from facreloc.solvers.optimal import optimal, ratio
from facreloc.text import written
from facreloc.workshop.rounding import below


def _costs(state: Play, *tracks: Track) -> Sheet:
    """The diagram, with a bar for the cost of each path."""
    sheet = state.sheet(*tracks, middle=True)
    sides = []
    for track in tracks:
        y = track.solution
        sides.append(Side(track.title, list(y.stage_costs), sheet.costs(y), track.look.colour))
    sheet.panel.sums(*sides)
    return sheet


def _beside_the_optimum(state: Play, track: Track, median: bool = True) -> tuple[Sheet, Number]:
    """The diagram for a path and the optimum, and the ratio of their costs."""
    (best,) = tracks_of(state.instance, [optimal])
    sheet = _costs(state, best._replace(median=median), track)
    gauges(sheet, [track], best.solution)
    return sheet, ratio(track.solution, best.solution)


@puzzle(
    "own-midpoint",
    "A simpler mechanism always goes to the midpoint of its own median interval. Find an instance "
    "on which its ratio is above 5/4.",
    Instance(8, [[0, 2, 8], [1, 3, 6], [0, 2, 4]]),
    free=[START, 0, 1, 2],
    hint="Begin as in Example 2. In Stage 2, make the optimum's median interval a point, while "
    "the simpler mechanism's interval still has some length.",
    moral="So Mechanism A must use the optimum's median interval, and not its own.",
    solution=Instance(8, [[0, 0, 8], [0, 0, 4], [0, 0, 0]]),
)
def own_midpoint(state: Play) -> Assessment:
    instance, bound = state.instance, mechanism_a_bound(state.instance.n)
    path, own_medians = [instance.starts[0]], []
    for row in instance.locations:
        own_medians.append(median_interval(row, path[-1]))
        path.append(midpoint(own_medians[-1]))
    simpler = Track("simpler mechanism", Solution(instance, path[1:]), OTHERS[0], bound=bound)
    sheet, found = _beside_the_optimum(state, simpler, median=False)
    # As everywhere in the chapter on Mechanism A, blue is the optimum's median interval.
    came_from = [*instance.starts, *sheet.tracks[0].solution.placements[:, 0]]
    for t, (line, row) in enumerate(zip(sheet.rows, instance.locations, strict=True)):
        sheet.band(line, median_interval(row, came_from[t]), "blue", "optimum's median interval")
        name = "simpler mechanism's own median interval"
        sheet.band(line + 6, own_medians[t], simpler.look.colour, name, 3)
    solved = below(bound, found)
    how = "above" if solved else "still below" if below(found, bound) else "exactly"
    note = f"The simpler mechanism's ratio is {in_decimals(found, 1, bound)}, {how} {bound}."
    return Assessment(View(sheet.scene, note=note), solved)


@puzzle(
    "worst-case",
    "Here the mechanism follows the right-hand one of the two middle agents. Find an instance on "
    "which its ratio is 2, the bound of Theorem 4.",
    Instance(4, [[0, 3, 5, 8], [1, 2, 6, 7]]),
    free=[START, 0, 1],
    hint="Make the facility move away and back again, without lowering the agents' total distance.",
    moral="This is the mirror image of Example 4, so both tie-breaking rules have the same ratio.",
    solution=Instance(2, [[2, 2, 6, 6], [2, 2, 2, 2]]),
)
def worst_case(state: Play) -> Assessment:
    bound, y = middle_agent_bound(state.instance.n), middle_agent(state.instance, tie="right")
    sheet, found = _beside_the_optimum(state, Track("middle agent", y, MIDDLE_AGENT, bound=bound))
    solved = not below(found, bound)
    how = bound if solved else f"{in_decimals(found, 1, bound)}, still below {bound}"
    note = f"The mechanism's ratio is {how}."
    return Assessment(View(sheet.scene, note=note), solved)


@puzzle(
    "lucky-middle",
    "Find an instance on which the middle-agent mechanism costs less than Mechanism A.",
    Instance(2, [[0, 6, 8], [1, 3, 5]]),
    free=[START, 0, 1],
    hint="In Stage 1, Mechanism A stops short of the middle agent. When is that a mistake?",
    moral="A better competitive ratio does not mean a lower cost on every instance.",
    solution=Instance(2, [[0, 6, 8], [6, 6, 6]]),
)
def lucky_middle(state: Play) -> Assessment:
    online, middle = tracks_of(state.instance, [mechanism_a, middle_agent])
    hedged, followed = online.solution.cost, middle.solution.cost
    solved = below(followed, hedged)
    if solved:
        note = f"The middle-agent mechanism is cheaper by {written(hedged - followed)}."
    elif below(hedged, followed):
        note = f"Mechanism A is still cheaper, by {written(followed - hedged)}."
    else:
        note = "The two mechanisms cost the same."
    return Assessment(View(_costs(state, online, middle).scene, note=note), solved)
