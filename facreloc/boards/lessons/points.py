"""Beyond the paper: an instance as seen from one point θ of the line, and weights."""

from itertools import pairwise

from facreloc.beyond.weighted import weighted_mechanism_a, weighted_median
from facreloc.boards.lessons.lesson import lesson
from facreloc.boards.logic.play import Play
from facreloc.boards.logic.state import View
from facreloc.model.instance import Instance, spots_of
from facreloc.model.median import Interval, centre, clamp
from facreloc.model.numbers import Array, Number, plain
from facreloc.model.solution import Solution
from facreloc.scenes.accounts import cost_table
from facreloc.scenes.bars import Side, adding
from facreloc.scenes.crowding import thinned
from facreloc.scenes.lengths import Length, net, times
from facreloc.scenes.scene import Label, Line, short
from facreloc.scenes.sheet import Sheet
from facreloc.scenes.style import YOU
from facreloc.scenes.tracks import tracks_of
from facreloc.solvers.optimal import optimal
from facreloc.text import written_ratio

STREET = Instance(1, [[2, 6, 8], [0, 4, 8], [3, 7, 8]])
STATES = {  # for each value of D, its colour and its entry in the legend
    1: ("sand", "D = 1: go right"),
    0: ("blue", "D = 0: wait"),
    -1: ("mint", "D = −1: go left"),
}
TALLEST = 60  # the height in pixels of the tallest column
MOST_DIGITS = 5  # the number of digits that fit under a stage's name


def _theta(state: Play) -> Number:
    return state.at(0, 5, "theta")


def _strips(state: Play) -> list[Interval]:
    """The axis, cut at every location. All points of a strip give the same 0/1 instance."""
    ends = {plain(state.axis.low), *spots_of(state.instance), plain(state.axis.high)}
    return list(pairwise(sorted(ends)))


def _strip_at(theta: Number, state: Play) -> Interval:
    """The strip that contains θ. At the right end of the axis, it may have no width.

    An agent who is exactly at θ counts as being left of θ.
    """
    spots = spots_of(state.instance)
    low = max((x for x in spots if x <= theta), default=plain(state.axis.low))
    high = min((x for x in spots if x > theta), default=plain(state.axis.high))
    return low, high


def _sides(locations: Array, theta: Number) -> Array:
    """1 for each location that is right of θ, and 0 for each that is left of θ or at θ."""
    return (locations > theta).astype(int)


def _seen_from(theta: Number, y: Solution) -> Solution:
    """The 0/1 path on the 0/1 instance, in which each location is replaced by its side of θ."""
    (start,) = _sides(y.instance.starts, theta).tolist()
    instance = Instance(start, _sides(y.instance.locations, theta))
    return Solution(instance, _sides(y.placements, theta))


def _margins(instance: Instance, theta: Number) -> list[int]:
    """u for each stage: the number of agents right of θ, minus the number left of θ."""
    right = _sides(instance.locations, theta).sum(axis=1)
    left = instance.n - right
    return (right - left).tolist()


def _states(instance: Instance, theta: Number) -> list[int]:
    """D at the start, and after each stage."""
    D = [1 if instance.starts[0] > theta else -1]
    for u in _margins(instance, theta):
        D.append(clamp(D[-1] + u, (-1, 1)))
    return D


def _signed(number: int) -> str:
    """The number, written with a minus sign instead of a hyphen."""
    return str(number).replace("-", "−")


def _sides_in_words(seen: Solution) -> list[str]:
    """For each stage, the agents' sides and the facility's. For large n, the 1s are counted."""
    notes = []
    for sides, y in zip(seen.instance.locations.tolist(), seen.path, strict=True):
        agents = "".join(map(str, sides)) if len(sides) <= MOST_DIGITS else f"{sum(sides)}×1"
        notes.append(f"{agents}, y = {y}")
    return notes


def _draw_theta(sheet: Sheet, theta: Number) -> None:
    """Draw a handle for θ in a row of its own, and a line from it up through all the stages."""
    foot = sheet.point("the point θ", theta, YOU, drag=("theta", 0))
    u = sheet.u(theta)
    sheet.scene.lines.append(Line([(u, sheet.top - 12), (u, foot)], "purple", 2))


def _draw_columns(sheet: Sheet, heights: dict[Interval, int], chosen: Interval) -> list[Length]:
    """Draw a column on each strip, whose height is the cost of that strip's 0/1 instance.

    Returns the columns' area, as the width of each column multiplied by its height.
    """
    floor = sheet.row("cost at θ", TALLEST + 26) + TALLEST / 2 + 8
    highest = max(heights.values()) or 1
    tops, numbers = [], {}
    for strip, height in heights.items():
        left, right = map(sheet.u, strip)
        pixels = TALLEST * height / highest
        # A column is drawn as a short line, whose thickness is the column's height.
        middle = floor - pixels / 2
        colour = "purple" if strip == chosen else "blue"
        sheet.scene.lines.append(
            Line([(left, middle), (right, middle)], colour, pixels, blunt=True)
        )
        tops.append(Length(floor - pixels, *strip, times=height))
        numbers[strip] = Label((left + right) / 2, floor - pixels - 8, str(height), backed=True)
    sheet.scene.labels += thinned(numbers, always=chosen)
    return sorted(net(tops), key=lambda top: top.p)


@lesson(
    "one-point",
    "Seen from the point θ, each location is just left (0) or right (1)",
    STREET,
    controls=["stages", "random"],
)
def one_point(state: Play) -> View:
    (best,) = tracks_of(state.instance, [optimal])
    y, theta, strips = best.solution, _theta(state), _strips(state)
    heights = {(low, high): _seen_from(low, y).cost for low, high in strips}
    here = low, high = _strip_at(theta, state)
    seen = _seen_from(theta, y)

    sheet = state.sheet(best._replace(median=False), notes=_sides_in_words(seen))
    _draw_theta(sheet, theta)
    area = _draw_columns(sheet, heights, here)

    costs = sheet.costs(y)
    within = [each._replace(p=clamp(each.p, here), q=clamp(each.q, here)) for each in costs]
    name = f"the column at θ: {seen.cost} high, {short(high - low)} wide"
    sheet.panel.sums(Side(name, seen.cost * (high - low), within, "purple"))
    sheet.panel.compare(
        adding("the columns' area", area, "blue"),
        Side("the optimum's total cost", list(y.stage_costs), costs, "navy", "="),
    )
    stage_costs = " + ".join(map(str, seen.stage_costs))
    note = (
        f"Seen from θ, the start is {seen.instance.start}, and the stages cost {stage_costs}. "
        "Under each stage's name are the sides of its agents and of the facility y."
    )
    return View(sheet.scene, cost_table([best], y), (1,), note, prompt="Drag θ.")


@lesson(
    "three-states",
    "At each point θ, the state D says whether the optimum goes left, goes right, or waits",
    STREET,
    controls=["agents", "stages", "random"],
)
def three_states(state: Play) -> View:
    instance, theta, strips = state.instance, _theta(state), _strips(state)
    (best,) = tracks_of(instance, [optimal])
    first, *later = _states(instance, theta)
    notes = [
        f"u={_signed(u)}, D={_signed(D)}"
        for u, D in zip(_margins(instance, theta), later, strict=True)
    ]
    sheet = state.sheet(best._replace(median=False), notes=notes, middle=True)

    states = {strip: _states(instance, strip[0]) for strip in strips}
    came_from = [*instance.starts, *best.solution.placements[:, 0]]
    waiting, medians = [], []
    for t, line in enumerate(sheet.rows):
        for strip in strips:
            D = states[strip][t + 1]
            sheet.band(line, strip, *STATES[D])
            if D == 0:
                waiting.append(Length(line, *strip))
        medians.append(Length(line, *centre(instance.locations[t]).median(came_from[t])))
    _draw_theta(sheet, theta)

    sheet.panel.compare(
        adding("the lengths where D = 0", net(waiting), "blue"),
        adding("the optimum's median intervals", medians, "navy")._replace(sign="="),
    )
    parity = "D is never 0 twice in a row" if instance.n % 2 else "D is never 0"
    note = (
        f"At θ, D starts at {_signed(first)}. Each stage adds u, the agents right of θ minus the "
        "agents left of θ, but D stays between −1 and 1. "
        f"With n = {instance.n}, {parity}."
    )
    return View(sheet.scene, note=note, prompt="Drag θ.")


@lesson(
    "weights",
    "Two online mechanisms for weighted agents, and the bounds on their costs",
    STREET.replace(weights=[2, 1, 2]),
    controls=["presets", "weights", "random"],
    presets={
        "The lightest majority leaves and returns": Instance(0, [[0, 1, 1], [0, 0, 0]], [2, 1, 2]),
        "A majority by a weight of just 1": Instance(0, [[0, 1, 1], [1, 1, 1]], [3, 2, 2]),
    },
    basic=False,
)
def weights(state: Play) -> View:
    best, *online = tracks_of(state.instance, [optimal, weighted_mechanism_a, weighted_median])
    sheet = state.sheet(best, *online)
    z = best.solution
    for track in online:
        y, bound = track.solution, track.bound or 1
        name = f"its bound: {written_ratio(bound)} times the optimum"
        allowed = Side(name, bound * z.cost, times(bound, sheet.costs(z)), "navy")
        sheet.panel.compare(Side(track.title, y.cost, sheet.costs(y), track.look.colour), allowed)
    note = f"The total weight is W = {short(state.instance.stage_weights[0].sum())}."
    return View(sheet.scene, cost_table(sheet.tracks, z), (1,), note)
