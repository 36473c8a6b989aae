"""Beyond the paper: an instance as seen from one point θ of the line, and weights."""

from itertools import accumulate, pairwise

from facreloc.beyond.weighted import weighted_mechanism_a, weighted_median
from facreloc.boards.lessons.lesson import lesson
from facreloc.boards.logic.play import Play
from facreloc.boards.logic.state import View
from facreloc.model.instance import Instance, spots_of
from facreloc.model.median import Interval, centre, clamp
from facreloc.model.numbers import Number, plain
from facreloc.model.solution import Solution
from facreloc.scenes.accounts import cost_table
from facreloc.scenes.bars import Side, adding
from facreloc.scenes.lengths import Length, times
from facreloc.scenes.scene import Label, Line, short
from facreloc.scenes.sheet import Sheet
from facreloc.scenes.style import YOU
from facreloc.scenes.tracks import tracks_of
from facreloc.solvers.optimal import optimal
from facreloc.text import written_ratio

STREET = Instance(1, [[2, 6, 8], [0, 4, 8], [3, 7, 8]])
STATES = {
    1: ("sand", "D = 1: go right"),
    0: ("blue", "D = 0: wait"),
    -1: ("mint", "D = −1: go left"),
}


def _strips(state: Play) -> tuple[list[Interval], Number, int]:
    """Between neighbouring locations, every point sees the same. Also θ, and its strip's index."""
    ends = sorted({plain(state.axis.low), *spots_of(state.instance), plain(state.axis.high)})
    theta = state.at(0, 5, "theta")
    return list(pairwise(ends)), theta, sum(end <= theta for end in ends[1:-1])


def _seen_from(theta: Number, y: Solution) -> Solution:
    x, start = y.instance.locations, y.instance.starts[0]
    return Solution(Instance(int(start > theta), 1 * (x > theta)), 1 * (y.placements > theta))


def _margins_and_states(instance: Instance, theta: Number) -> tuple[list[int], list[int]]:
    """u in each stage, and D at the start and after each."""
    margins = (2 * (instance.locations > theta).sum(axis=1) - instance.n).tolist()
    first = 1 if instance.starts[0] > theta else -1
    return margins, list(accumulate(margins, lambda D, u: clamp(D + u, (-1, 1)), initial=first))


def _draw_theta(sheet: Sheet, theta: Number) -> None:
    u, foot = sheet.u(theta), sheet.point("the point θ", theta, YOU, drag=("theta", 0))
    sheet.scene.lines.append(Line([(u, sheet.top - 12), (u, foot)], "purple", 2))


@lesson(
    "one-point",
    "From θ, everyone is only left (0) or right (1)",
    STREET,
    controls=["stages", "random"],
)
def one_point(state: Play) -> View:
    (best,), (strips, theta, here) = tracks_of(state.instance, [optimal]), _strips(state)
    y, seen = best.solution, [_seen_from(low, best.solution) for low, _ in strips]
    strip, mine, heights = strips[here], seen[here], [each.cost for each in seen]
    areas = [height * (high - low) for (low, high), height in zip(strips, heights, strict=True)]
    rows = zip(mine.instance.locations.tolist(), mine.path, strict=True)
    notes = [f"{''.join(map(str, x)) if len(x) < 6 else f'{sum(x)}×1'}, y = {at}" for x, at in rows]
    sheet = state.sheet(best._replace(median=False), notes=notes)
    _draw_theta(sheet, theta)
    floor, tallest = sheet.row("cost at θ", 86) + 38, max(heights) or 1
    for each, height in zip(strips, heights, strict=True):
        (left, right), tall = map(sheet.u, each), 60 * height / tallest
        ends = [(left, floor - tall / 2), (right, floor - tall / 2)]
        sheet.scene.lines.append(
            Line(ends, "purple" if each == strip else "blue", tall, blunt=True)
        )
        sheet.scene.labels.append(Label((left + right) / 2, floor - tall - 8, str(height)))
    crossing = [Length(h, clamp(p, strip), clamp(q, strip)) for h, p, q, _ in sheet.costs(y)]
    name = f"the strip at θ: {mine.cost} high, {short(strip[1] - strip[0])} wide"
    sheet.panel.sums(Side(name, areas[here], crossing, "purple"))
    sheet.panel.compare(
        Side("the area", [area for area in areas if area], sheet.costs(y), "blue"),
        Side("the whole cost", list(y.stage_costs), sheet.costs(y), "navy", "="),
    )
    costs = " + ".join(map(str, mine.stage_costs))
    note = f"Drag θ. From there the start is {mine.instance.start}, and the stages cost {costs}."
    note += " Under each stage's name are its agents' sides."
    return View(sheet.scene, cost_table([best], y), (1,), note)


@lesson(
    "three-states",
    "At each point, the optimum is left, right, or waiting",
    STREET,
    controls=["agents", "stages", "random"],
)
def three_states(state: Play) -> View:
    instance, (strips, theta, here) = state.instance, _strips(state)
    (best,) = tracks_of(instance, [optimal])
    u, D = zip(*(_margins_and_states(instance, low) for low, _ in strips), strict=True)
    notes = [f"u={u[here][t]}, D={D[here][t + 1]}".replace("-", "−") for t in range(instance.T)]
    sheet = state.sheet(best._replace(median=False), notes=notes, middle=True)
    waiting, medians, before = [], [], [*instance.starts, *best.solution.placements[:, 0]]
    for t, height in enumerate(sheet.rows):
        for strip, states in zip(strips, D, strict=True):
            sheet.band(height, strip, *STATES[states[t + 1]])
            waiting += [Length(height, *strip)] * (states[t + 1] == 0)
        medians.append(Length(height, *centre(instance.locations[t]).median(before[t])))
    _draw_theta(sheet, theta)
    sheet.panel.compare(
        adding("where D = 0", waiting, "blue"),
        adding("the optimum's medians", medians, "navy")._replace(sign="="),
    )
    parity = "D is never 0 twice in a row" if instance.n % 2 else "D is never 0"
    note = f"Drag θ. There D starts at {D[here][0]}, and each stage adds its margin u."
    return View(sheet.scene, note=f"{note} With n = {instance.n}, {parity}.".replace("-", "−"))


@lesson(
    "weights",
    "Two online mechanisms for weights, beside their bounds",
    STREET.replace(weights=[2, 1, 2]),
    controls=["presets", "weights", "random"],
    presets={
        "A spike of the lightest majority": Instance(0, [[0, 1, 1], [0, 0, 0]], [2, 1, 2]),
        "A margin of just 1": Instance(0, [[0, 1, 1], [1, 1, 1]], [3, 2, 2]),
    },
    basic=False,
)
def weights(state: Play) -> View:
    best, *online = tracks_of(state.instance, [optimal, weighted_mechanism_a, weighted_median])
    sheet = state.sheet(best, *online)
    for track in online:
        y, z, bound = track.solution, best.solution, track.bound or 1
        name = f"{written_ratio(bound)} times the optimum"
        allowed = Side(name, bound * z.cost, times(bound, sheet.costs(z)), "navy")
        sheet.panel.compare(Side(track.title, y.cost, sheet.costs(y), track.look.colour), allowed)
    note = f"The total weight is W = {short(state.instance.stage_weights[0].sum())}."
    return View(sheet.scene, cost_table(sheet.tracks, best.solution), (1,), note)
