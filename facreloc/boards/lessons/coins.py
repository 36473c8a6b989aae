"""Beyond the paper: the outcomes of the two coins, and their mean cost."""

from fractions import Fraction
from functools import partial
from typing import Any

from facreloc.beyond.bounds import two_coins_bound
from facreloc.beyond.coins import alternating
from facreloc.boards.lessons.lesson import TUNING, lesson
from facreloc.boards.logic.play import Play
from facreloc.boards.logic.state import View
from facreloc.model.instance import Instance
from facreloc.scenes.accounts import cost_table
from facreloc.scenes.bars import Side, adding
from facreloc.scenes.lengths import Length, minus, times
from facreloc.scenes.style import Look
from facreloc.scenes.tracks import Track, tracks_of
from facreloc.solvers.optimal import optimal
from facreloc.workshop.lottery import lottery

LOOKS = {
    ("odd", "left"): Look("hourglass", "violet", (6, 3)),
    ("even", "left"): Look("bowtie", "brown", (2, 2)),
    ("odd", "right"): Look("hourglass", "ink", (6, 2, 2, 2)),
    ("even", "right"): Look("bowtie", "soft", (1, 3)),
}


def _fading_spike(n: int) -> Instance:
    return Instance(0, [[1] * k + [0] * (n - k) for k in (n - n // 2, n // 2, 0)])


@lesson(
    "two-coins",
    "Follow the middle agent in the odd stages, or in the even",
    Instance(4, [[1, 2, 5], [4, 7, 8], [0, 3, 6]]),
    controls=TUNING,
    presets={f"The worst case, n = {n}": _fading_spike(n) for n in (3, 4)},
)
def two_coins(state: Play) -> View:
    instance, n, outcomes = state.instance, state.instance.n, []
    tosses: Any = [(when, tie) for when, tie in LOOKS if tie == "left" or n % 2 == 0]
    coins = lottery(partial(alternating, follow=when, tie=tie) for when, tie in tosses)(instance)
    for (when, tie), (_, y) in zip(tosses, coins.outcomes, strict=True):
        name = f"{when} stages" if n % 2 else f"{when} stages, {tie}"
        outcomes.append(Track(name, y, LOOKS[when, tie]))
    (best,) = tracks_of(instance, [optimal])
    sheet = state.sheet(best._replace(median=False), *outcomes, middle=True)
    z, mean = best.solution, [each for p, y in coins.outcomes for each in times(p, sheet.costs(y))]
    apart = sheet.supermedians()
    if n % 2:  # in each stage one outcome is at the middle agent, and the other rests
        ends = zip(sheet.rows, *(y.placements[:, 0] for _, y in coins.outcomes), strict=True)
        apart = [Length(*each) for each in ends]
    share = two_coins_bound(n) - 1
    sheet.panel.compare(
        Side("the mean extra cost", coins.cost - z.cost, minus(mean, sheet.costs(z)), "green"),
        adding(
            f"{'rᵗ' if n % 2 else 'ℓᵗ'}/2 for each stage", times(Fraction(1, 2), apart), "amber"
        ),
        Side("C(ỹ) / n", share * z.cost, times(share, sheet.costs(z)), "navy"),
    )
    note = "One outcome may exceed the bound, but the mean never does."
    return View(sheet.scene, cost_table(sheet.tracks, z), (1,), note)
