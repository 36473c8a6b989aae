"""Section 6: Moulin's medians with extra points, Example 3, and the ratios of Theorem 4."""

from dataclasses import replace
from fractions import Fraction
from itertools import chain

from facreloc.algorithms.bounds import middle_agent_bound
from facreloc.algorithms.mechanisms import middle_agent
from facreloc.boards.lessons.lesson import EVEN, ODD, TUNING, lesson
from facreloc.boards.lessons.online import SUPERMEDIAN
from facreloc.boards.logic.play import Play
from facreloc.boards.logic.state import View
from facreloc.model.instance import Instance
from facreloc.model.median import centre
from facreloc.model.numbers import Number
from facreloc.model.solution import Solution
from facreloc.paper import examples
from facreloc.scenes.accounts import cost_table
from facreloc.scenes.bars import Side, adding
from facreloc.scenes.lengths import Length, minus, size, times
from facreloc.scenes.sheet import Sheet
from facreloc.scenes.style import LIE, OPTIMUM, Look
from facreloc.scenes.tracks import Track, tracks_of
from facreloc.solvers.optimal import optimal

EXTRA = Look("diamond", "soft")


def _medians_with_previous_location(instance: Instance) -> list[Number]:
    path = [instance.starts[0]]
    for row in instance.locations:
        path.append(sorted([*row, path[-1]])[instance.n // 2])
    return path[1:]


def _one_lie(state: Play, default: Number) -> tuple[Sheet, list[Length], list[Length]]:
    """The diagram in which agent 1 may lie in Stage 1.

    Also returns her distance in each stage when she is truthful, and after her report.
    """
    truth, report = state.instance, state.at(0, default, "report")
    reported = truth.with_reports({0: [report, *truth.locations[1:, 0]]})
    truthful, lying = (
        Solution(truth, _medians_with_previous_location(each)) for each in (truth, reported)
    )
    sheet = state.sheet(
        Track("path if all are truthful", truthful, OPTIMUM),
        Track("path after the lie", lying, LIE),
        reported=reported,
    )
    for t, y in enumerate([*truth.starts, *lying.placements[:-1, 0]]):
        sheet.on_line(t, y, EXTRA, "extra point")
    # Dragging agent 1 in Stage 1 moves her report, and not her true location.
    dots = sheet.scene.markers
    for i, dot in enumerate(dots):
        if dot.handle and dot.handle.key == ("agent", 0, 0):
            dots[i] = replace(dot, handle=replace(dot.handle, kind="report"))
    return sheet, sheet.distances(truthful, agents=[0]), sheet.distances(lying, agents=[0])


@lesson(
    "moulin",
    "In a single stage, a false report can only move the median away from the liar",
    Instance(3, [[1, 2, 6, 8]]),
    parity=EVEN,
    T=1,
)
def moulin(state: Play) -> View:
    sheet, truthful, lying = _one_lie(state, 5)
    sheet.panel.compare(
        adding("agent 1's distance, if she is truthful", truthful, "navy"),
        adding("agent 1's distance, after her report", lying, "amber"),
    )
    note = "The facility goes to the median of the reports and one extra point, the start."
    return View(sheet.scene, note=note, prompt="Drag agent 1's report.")


@lesson(
    "example-3",
    "A lie in Stage 1 moves the facility, whose location is the extra point of the next stage",
    examples.example_3_even(),
    parity=EVEN,
)
def example_3(state: Play) -> View:
    sheet, truthful, lying = _one_lie(state, Fraction(3, 5))
    for when, end in ("in Stage 1", 1), ("in total", None):
        sheet.panel.compare(
            adding(f"agent 1's cost {when}, if truthful", truthful[:end], "navy"),
            adding(f"her cost {when}, after her report", lying[:end], "amber"),
        )
    gains = not sheet.panel.scene.checks[-1].holds
    note = f"Agent 1 {'gains' if gains else 'does not gain'} by this report."
    return View(sheet.scene, note=note)


def _both(state: Play) -> tuple[Sheet, Solution, Solution]:
    """The diagram, the path y of the middle-agent mechanism, and the optimum ỹ."""
    best, middle = tracks_of(state.instance, [optimal, middle_agent])
    sheet = state.sheet(best._replace(median=False), middle, middle=True)
    for line, a, b, _ in sheet.supermedians():
        sheet.band(line, (a, b), "mint", "supermedian")
    return sheet, middle.solution, best.solution


@lesson(
    "even-move",
    "The middle-agent mechanism moves at most across both supermedians, S¹ and S², "
    "and the space between them",
    Instance(4, [[0, 1, 3, 4], [5, 6, 7, 8]]),
    parity=EVEN,
    T=2,
)
def even_move(state: Play) -> View:
    sheet, y, z = _both(state)
    first, second = map(centre, state.instance.locations)
    near = min(first.b, second.b)  # where the gap between the two supermedians begins
    apart = max(0, second.a - first.b, first.a - second.b)
    out = sheet.span("ℓ¹", first.a, first.b, "mint")
    across = sheet.span("d(S¹, S²)", near, near + apart)
    into = sheet.span("ℓ²", second.a, second.b, "mint")
    sheet.panel.compare(
        adding("the mechanism's move in Stage 2", sheet.moves(y, 1), "green"),
        adding("ℓ¹ + d(S¹, S²) + ℓ²", out + across + into, ["mint", "soft"]),
        adding("ℓ¹ + the optimum's move + ℓ²", out + sheet.moves(z, 1) + into, ["mint", "navy"]),
    )
    return View(sheet.scene, note="ℓ¹ and ℓ² are the lengths of the two supermedians.")


@lesson(
    "detour",
    "The middle-agent mechanism (y) moves no further than a detour along the optimum's path (ỹ)",
    Instance(5, [[0, 1, 4], [5, 8, 8], [2, 6, 7]]),
    parity=ODD,
    fewest_stages=2,
)
def detour(state: Play) -> View:
    sheet, y, z = _both(state)
    (y1, y2), (z1, z2) = y.placements[:2, 0], z.placements[:2, 0]
    over = sheet.span("y¹ to ỹ¹", y1, z1, "amber")
    along = sheet.span("ỹ¹ to ỹ²", z1, z2, "navy")
    back = sheet.span("ỹ² to y²", z2, y2, "amber")
    sheet.panel.compare(
        adding("the mechanism's move in Stage 2", sheet.moves(y, 1), "green"),
        adding("the detour", over + along + back, ["amber", "navy"]),
    )
    saved = minus(sheet.distances(z, 1), sheet.distances(y, 1))
    sheet.panel.compare(
        Side("the mechanism's saving in distances in Stage 2", size(saved), saved, "green"),
        adding("the last part of the detour, ỹ² to y²", back, "amber")._replace(sign="="),
    )
    return View(sheet.scene)


@lesson(
    "theorem-4",
    "The middle-agent mechanism costs more than the optimum "
    "by at most a fixed share of the optimum's cost",
    Instance(4, [[1, 2, 5], [4, 7, 8], [0, 3, 6]]),
    controls=TUNING,
    presets={f"Example 4, n = {n}": examples.example_4(n) for n in (3, 4)},
)
def theorem_4(state: Play) -> View:
    sheet, y, z = _both(state)
    n, T = state.instance.n, state.instance.T
    share = middle_agent_bound(n) - 1
    if n % 2:
        gaps = [sheet.gap(t, y.placements[t, 0], z.placements[t, 0]) for t in range(T)]
        mixed = [times(share, gaps[t]) + times(1 - share, sheet.supermedians(t)) for t in range(T)]
        between = [
            adding("the gaps |yᵗ − ỹᵗ|", list(chain(*gaps)), "amber"),
            Side("weighted means of each gap and ℓᵗ", list(map(size, mixed)), list(chain(*mixed))),
        ]
    else:
        between = [adding("2ℓᵗ for each stage", times(2, sheet.supermedians()), "mint")]
    extra, allowed = minus(sheet.costs(y), sheet.costs(z)), times(share, sheet.costs(z))
    sheet.panel.compare(
        Side("the mechanism's extra cost, C(y) − C(ỹ)", y.cost - z.cost, extra, "green"),
        *between,
        Side(
            f"the optimum's cost C(ỹ), times {'2/(n+1)' if n % 2 else '4/n'}",
            share * z.cost,
            allowed,
            "navy",
        ),
    )
    note = f"The mechanism's path is y, and the optimum's is ỹ. {SUPERMEDIAN}"
    return View(sheet.scene, cost_table(sheet.tracks, z), (1,), note)
