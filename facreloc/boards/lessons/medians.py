"""Section 2, and Lemmas 1 and 2: why the facility belongs in the median interval."""

from facreloc.boards.lessons.lesson import lesson, yours
from facreloc.boards.logic.play import Play
from facreloc.boards.logic.state import View
from facreloc.model.instance import Instance
from facreloc.model.median import centre, clamp
from facreloc.model.numbers import Number
from facreloc.model.solution import Solution
from facreloc.scenes.accounts import measure
from facreloc.scenes.bars import Side, adding
from facreloc.scenes.lengths import minus
from facreloc.scenes.sheet import Sheet
from facreloc.scenes.style import OTHERS, YOU
from facreloc.scenes.tracks import Track

SHIFTED = OTHERS[0]


def into_median(instance: Instance, y: Number) -> Number:
    return clamp(y, centre(instance.locations[0]).median(instance.starts[0]))


def first_cost(instance: Instance, y: Number) -> Number:
    """C¹, the cost of Stage 1, if the facility moves to y."""
    return sum(abs(x - y) for x in [*instance.starts, *instance.locations[0]])


@lesson(
    "median",
    "C¹, the cost of Stage 1, is lowest when the facility is in the median interval",
    Instance(2, [[1, 5, 7]]),
    controls=["agents"],
    T=1,
)
def median(state: Play) -> View:
    instance, (y,) = state.instance, state.path(6)
    you, best = yours(instance, [y], median=True), Solution(instance, [into_median(instance, y)])
    sheet = state.sheet(you, moves=True)
    measure(sheet, you)
    sheet.curve("C¹", lambda z: first_cost(instance, z), (y, YOU))
    sheet.panel.compare(
        Side("C¹ in the median interval", best.cost, sheet.costs(best), "blue"),
        adding("C¹ at your facility", sheet.costs(you.solution), "purple"),
    )
    return View(sheet.scene)


@lesson(
    "pairing",
    "With the facility in the supermedian, a pair of agents pays just the distance between them",
    Instance(4, [[0, 2, 4, 6, 8]]),
    controls=["agents"],
    T=1,
)
def pairing(state: Play) -> View:
    (row,), (y,) = state.instance.locations, state.path(5)
    order = sorted(range(len(row)), key=row.__getitem__)
    pairs = [(order[j], order[-1 - j]) for j in range(len(row) // 2)]
    you = yours(state.instance, [y])
    sheet = state.sheet(you, middle=True)
    spans = [
        each for i, j in pairs for each in sheet.span(f"pair {i + 1} and {j + 1}", row[i], row[j])
    ]
    if pairs:
        left, right = pairs[-1]  # the innermost pair
        sheet.band(sheet.rows[0], (row[left], row[right]), "mint", "supermedian")
    distances = [abs(row[i] - y) + abs(row[j] - y) for i, j in pairs]
    paired = sheet.distances(you.solution, agents=[i for pair in pairs for i in pair])
    sheet.panel.compare(
        adding(
            "the supermedian's length ℓᵗ, once for each pair",
            sheet.supermedians() * len(pairs),
            "mint",
        ),
        adding("the distance within each pair", spans),
        Side("each pair's distances to your facility", distances, paired, "purple"),
    )
    return View(sheet.scene)


def _shift(state: Play, path: list[Number]) -> tuple[Sheet, Solution, Solution, Side, Side]:
    """The diagram of the reader's path, and of that path shifted into Stage 1's median interval.

    Also returns the two solutions, a bar for the length d of the shift, and a bar for the cost that
    the shift saves in Stage 1.
    """
    you = yours(state.instance, path)
    before = you.solution
    after = Solution(state.instance, [into_median(state.instance, path[0]), *path[1:]])
    sheet = state.sheet(you, Track("shifted into the median interval", after, SHIFTED, median=True))
    d = sheet.span("d", path[0], after.placements[0, 0], "amber")
    shift = adding("d, your distance to the median interval", d, "amber")
    lengths = minus(sheet.costs(before, 0), sheet.costs(after, 0))
    saving = before.stage_costs[0] - after.stage_costs[0]
    return (
        sheet,
        before,
        after,
        shift,
        Side("the cost that the shift saves in Stage 1", saving, lengths, "green"),
    )


@lesson(
    "lemma-1",
    "Shifting the facility by d, into the median interval, saves at least d in that stage",
    Instance(1, [[2, 4, 6, 8]]),
    controls=["agents"],
    T=1,
)
def lemma_1(state: Play) -> View:
    sheet, before, after, shift, saving = _shift(state, state.path(7))
    points = sorted([*state.instance.starts, *state.instance.locations[0]])
    for j in range(len(points) // 2):
        sheet.span(f"pair {j + 1}", points[j], points[-1 - j])
    riders = (before.placements[0, 0], YOU), (after.placements[0, 0], SHIFTED)
    sheet.curve("C¹", lambda x: first_cost(state.instance, x), *riders, height=50)
    sheet.panel.compare(shift, saving)
    return View(sheet.scene)


@lesson(
    "lemma-2",
    "A shift into the median interval saves at least as much as it adds to the next move",
    Instance(1, [[2, 4], [7, 8]]),
    T=2,
)
def lemma_2(state: Play) -> View:
    sheet, before, after, shift, saving = _shift(state, state.path(5, 7))
    lengths = minus(sheet.moves(after, 1), sheet.moves(before, 1))
    growth = Side(
        "what the shift adds to the move in Stage 2",
        after.moves[1] - before.moves[1],
        lengths,
        "red",
    )
    sheet.panel.compare(growth, shift, saving, signed=True)
    return View(sheet.scene)
