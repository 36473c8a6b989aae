"""Beyond the paper: the outcomes of the two coins, and their mean cost."""

from fractions import Fraction
from itertools import product
from typing import Any

from facreloc.algorithms.mechanisms import alternating
from facreloc.algorithms.optimal import optimal
from facreloc.boards.base import View
from facreloc.boards.play import Play
from facreloc.boards.steps.medians import supermedian_length
from facreloc.boards.steps.step import TUNING, step
from facreloc.model.instance import Instance
from facreloc.paper.bounds import two_coins_bound
from facreloc.pictures.sheet import Side
from facreloc.pictures.style import MIDDLE_AGENT, OTHERS
from facreloc.pictures.tracks import Track, cost_rows, in_decimals, tracks_of

LOOKS = MIDDLE_AGENT, OTHERS[0], MIDDLE_AGENT._replace(colour="soft"), OTHERS[1]


def _fading_spike(n: int) -> Instance:
    return Instance(0, [[1] * k + [0] * (n - k) for k in (n - n // 2, n // 2, 0)])


@step(
    "two-coins",
    Instance(4, [[1, 2, 5], [4, 7, 8], [0, 3, 6]]),
    controls=TUNING,
    presets={f"The worst case, n = {n}": _fading_spike(n) for n in (3, 4)},
)
def two_coins(state: Play) -> View:
    instance, n = state.instance, state.instance.n
    coins: Any = product(["left", "right"][: 2 - n % 2], ["odd", "even"])
    outcomes = [
        Track(f"{when} stages" + f", {tie}" * (n % 2 == 0), alternating(instance, when, tie), look)
        for (tie, when), look in zip(coins, LOOKS, strict=False)
    ]
    (best,) = tracks_of(instance, [optimal])
    sheet = state.sheet(best._replace(median=False), *outcomes, headroom=2)
    mean = sum(each.solution.cost for each in outcomes) / Fraction(len(outcomes))
    if n % 2:  # in each stage one outcome is at the middle agent, and the other rests
        apart = list(abs(outcomes[0].solution.placements - outcomes[1].solution.placements)[:, 0])
    else:
        apart = [supermedian_length(row) for row in instance.locations]
    halves = [Fraction(1, 2) * each for each in apart]
    sheet.compare(
        Side("the mean extra cost", mean - best.solution.cost, "green"),
        Side(f"{'rᵗ' if n % 2 else 'ℓᵗ'}/2 for each stage", halves, "amber"),
        Side("C(ỹ) / n", (two_coins_bound(n) - 1) * best.solution.cost, "navy"),
    )
    note = "Drag the agents. One outcome may exceed the bound, but the mean never does."
    return View(sheet.scene, cost_rows(sheet.tracks, best.solution, in_decimals), (1,), note)
