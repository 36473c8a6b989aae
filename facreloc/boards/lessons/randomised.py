"""Beyond the paper: the outcomes of the alternating lottery, and its expected cost."""

from fractions import Fraction
from functools import partial
from typing import Any

from facreloc.beyond.bounds import two_coins_bound
from facreloc.beyond.randomised import alternating
from facreloc.boards.lessons.lesson import TUNING, lesson
from facreloc.boards.lessons.online import SUPERMEDIAN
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
    "A random choice decides whether the facility follows the middle agent "
    "in the odd stages or in the even stages",
    Instance(4, [[1, 2, 5], [4, 7, 8], [0, 3, 6]]),
    controls=TUNING,
    presets={f"The worst case, n = {n}": _fading_spike(n) for n in (3, 4)},
)
def two_coins(state: Play) -> View:
    instance, n = state.instance, state.instance.n
    # For odd n there is one middle agent, and so no tie to break.
    choices: Any = [(when, tie) for when, tie in LOOKS if tie == "left" or n % 2 == 0]
    mixture = lottery(partial(alternating, follow=when, tie=tie) for when, tie in choices)(instance)
    outcomes = []
    for (when, tie), (_, y) in zip(choices, mixture.outcomes, strict=True):
        name = f"{when} stages" if n % 2 else f"{when} stages, {tie}"
        outcomes.append(Track(name, y, LOOKS[when, tie]))
    bound = two_coins_bound(n)
    (best,) = tracks_of(instance, [optimal])
    sheet = state.sheet(best._replace(median=False), *outcomes, middle=True)
    z = best.solution
    # Each outcome's lengths are drawn separately, and are multiplied by its probability.
    mean = [each for p, y in mixture.outcomes for each in times(p, sheet.costs(y))]
    apart = sheet.supermedians()
    # In each stage, one outcome is at the middle agent, and the other does not follow her.
    if n % 2:
        ends = zip(sheet.rows, *(y.placements[:, 0] for _, y in mixture.outcomes), strict=True)
        apart = [Length(*each) for each in ends]
    share = bound - 1
    sheet.panel.compare(
        Side(
            "the expected cost minus the optimum's",
            mixture.cost - z.cost,
            minus(mean, sheet.costs(z)),
            "green",
        ),
        adding(
            f"{'rᵗ' if n % 2 else 'ℓᵗ'}/2 for each stage", times(Fraction(1, 2), apart), "amber"
        ),
        Side(
            "the optimum's cost C(ỹ), divided by n",
            share * z.cost,
            times(share, sheet.costs(z)),
            "navy",
        ),
    )
    found = ratio(mixture, z)
    sheet.panel.gauge(
        Side("in expectation", mixture.cost, mean, "green"), found, bound, max(found, bound)
    )
    rows = cost_table([best._replace(bound=None), *outcomes], z)
    for row, track in zip(rows[2:], outcomes, strict=True):  # the note compares them with the bound
        row[2] = in_decimals(ratio(track.solution, z), 1, bound)
    rows.append(["in expectation", with_decimal(mixture.cost), in_decimals(found, 1, bound)])
    term = "rᵗ is the distance between the two outcomes." if n % 2 else SUPERMEDIAN
    return View(sheet.scene, rows, (1,), f"{_verdict(mixture, z, bound)} {term}")


def _verdict(mixture: Mixture, best: Solution, bound: Number) -> str:
    how = "exceeds" if below(bound, ratio(mixture, best)) else "is within"
    verdict = f"The expected ratio {how} the bound of {bound}."
    over = sum(below(bound, ratio(y, best)) for _, y in mixture.outcomes)
    if not over:
        return f"{verdict} On this instance, each outcome is within the bound too."
    return f"{verdict} The bound is exceeded by {over} of the {len(mixture.outcomes)} outcomes."
