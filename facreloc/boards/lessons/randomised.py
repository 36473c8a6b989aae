"""Beyond the paper: the outcomes of the two coins, and their mean cost."""

from fractions import Fraction
from functools import partial
from typing import Any

from facreloc.beyond.bounds import two_coins_bound
from facreloc.beyond.randomised import alternating
from facreloc.boards.lessons.lesson import TUNING, lesson
from facreloc.boards.logic.play import Play
from facreloc.boards.logic.state import View
from facreloc.model.instance import Instance
from facreloc.model.numbers import Number
from facreloc.model.solution import Solution
from facreloc.scenes.accounts import cost_table
from facreloc.scenes.bars import Side, adding
from facreloc.scenes.lengths import Length, minus, times
from facreloc.scenes.scene import with_decimal
from facreloc.scenes.style import Look
from facreloc.scenes.tracks import Track, in_decimals, tracks_of
from facreloc.solvers.optimal import optimal, ratio
from facreloc.workshop.lottery import lottery
from facreloc.workshop.mixture import Mixture
from facreloc.workshop.rounding import below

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
    instance, n = state.instance, state.instance.n
    # For odd n there is one middle agent, and so no tie to break.
    tosses: Any = [(when, tie) for when, tie in LOOKS if tie == "left" or n % 2 == 0]
    coins = lottery(partial(alternating, follow=when, tie=tie) for when, tie in tosses)(instance)
    outcomes = []
    for (when, tie), (_, y) in zip(tosses, coins.outcomes, strict=True):
        name = f"{when} stages" if n % 2 else f"{when} stages, {tie}"
        outcomes.append(Track(name, y, LOOKS[when, tie]))
    bound = two_coins_bound(n)
    (best,) = tracks_of(instance, [optimal])
    sheet = state.sheet(best._replace(median=False), *outcomes, middle=True)
    z = best.solution
    # Each outcome's lengths lie in its own lane, and count as often as its chance.
    mean = [each for p, y in coins.outcomes for each in times(p, sheet.costs(y))]
    apart = sheet.supermedians()
    if n % 2:  # in each stage one outcome is at the middle agent, and the other rests
        ends = zip(sheet.rows, *(y.placements[:, 0] for _, y in coins.outcomes), strict=True)
        apart = [Length(*each) for each in ends]
    share = bound - 1
    sheet.panel.compare(
        Side("the mean extra cost", coins.cost - z.cost, minus(mean, sheet.costs(z)), "green"),
        adding(
            f"{'rᵗ' if n % 2 else 'ℓᵗ'}/2 for each stage", times(Fraction(1, 2), apart), "amber"
        ),
        Side("C(ỹ) / n", share * z.cost, times(share, sheet.costs(z)), "navy"),
    )
    found = ratio(coins, z)
    sheet.panel.gauge(Side("the mean", coins.cost, mean, "green"), found, bound, max(found, bound))
    rows = cost_table([best._replace(bound=None), *outcomes], z)
    rows.append(["the mean", with_decimal(coins.cost), in_decimals(found)])
    return View(sheet.scene, rows, (1,), _verdict(coins, z, bound))


def _verdict(coins: Mixture, best: Solution, bound: Number) -> str:
    keeps = "exceeds" if below(bound, ratio(coins, best)) else "keeps"
    verdict = f"The mean {keeps} the bound of {in_decimals(bound)}"
    over = sum(below(bound, ratio(y, best)) for _, y in coins.outcomes)
    if not over:
        return f"{verdict}. Here each outcome keeps it too, but it need not."
    return f"{verdict}, which is exceeded by {over} of the {len(coins.outcomes)} outcomes."
