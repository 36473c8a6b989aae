"""This project's short proof of Theorem 3, which uses the midpoints of the optimum's medians."""

from fractions import Fraction

from facreloc.algorithms.mechanisms import mechanism_a
from facreloc.boards.lessons.lesson import ODD, TUNING, lesson
from facreloc.boards.lessons.online import ODD_PRESETS
from facreloc.boards.logic.play import Play
from facreloc.boards.logic.state import View
from facreloc.model.instance import Instance
from facreloc.model.median import centre, midpoint
from facreloc.model.solution import Solution
from facreloc.scenes.bars import Side, adding
from facreloc.scenes.lengths import Length, minus, times
from facreloc.scenes.style import MIDPOINT
from facreloc.scenes.tracks import Track, tracks_of
from facreloc.solvers.optimal import optimal


@lesson(
    "midpoints",
    "The optimum's median interval (blue) has the midpoint μᵗ and the length λᵗ",
    Instance(0, [[0, 6, 8], [2, 4, 8], [0, 0, 7]]),
    controls=TUNING,
    presets=ODD_PRESETS,
    parity=ODD,
)
def midpoints(state: Play) -> View:
    instance = state.instance
    best, online = tracks_of(instance, [optimal, mechanism_a])
    z, y = best.solution, online.solution
    before = [*instance.starts, *z.placements[:-1, 0]]
    medians = [centre(row).median(p) for row, p in zip(instance.locations, before, strict=True)]
    mu = Solution(instance, [midpoint(each) for each in medians])
    sheet = state.sheet(
        best, Track("midpoint μᵗ", mu, MIDPOINT), online._replace(median=False), middle=True
    )

    def extra(name: str, path: Solution, colour: str) -> Side:
        return Side(name, path.cost - z.cost, minus(sheet.costs(path), sheet.costs(z)), colour)

    lengths = [Length(row, *each) for row, each in zip(sheet.rows, medians, strict=True)]
    share = Fraction(1, instance.n + 1)
    sheet.panel.compare(
        extra("Mechanism A's extra cost, C(y) − C(ỹ)", y, "red"),
        extra("the midpoints' extra cost, C(μ) − C(ỹ)", mu, "blue"),
        adding("λᵗ/2 for each stage", times(Fraction(1, 2), lengths), "amber"),
        Side(
            "the optimum's cost C(ỹ), divided by n+1",
            share * z.cost,
            times(share, sheet.costs(z)),
            "navy",
        ),
    )
    return View(sheet.scene)
