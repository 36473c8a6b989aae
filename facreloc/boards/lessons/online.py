"""Section 5: Mechanism A, Propositions 1 to 3, and the sum that proves Theorem 3."""

from fractions import Fraction
from functools import partial
from itertools import chain

from facreloc.algorithms.mechanisms import mechanism_a
from facreloc.boards.lessons.lesson import ODD, TUNING, lesson
from facreloc.boards.logic.edits import PRESETS
from facreloc.boards.logic.play import Play
from facreloc.boards.logic.state import View
from facreloc.model.instance import Instance
from facreloc.model.median import centre, midpoint
from facreloc.model.numbers import Number
from facreloc.paper.stages import blocks, stages
from facreloc.scenes.accounts import cost_table
from facreloc.scenes.bars import Side, adding
from facreloc.scenes.lengths import Length, minus, size, times
from facreloc.scenes.stage_types import typed_stage
from facreloc.scenes.style import MIDPOINT
from facreloc.scenes.tracks import tracks_of
from facreloc.solvers.optimal import optimal
from facreloc.text import written

STREET = Instance(0, [[0, 6, 8], [2, 4, 8], [0, 0, 7], [1, 5, 6]])
ODD_PRESETS = {name: each for name, each in PRESETS.items() if each.n % 2}
HALF = Fraction(1, 2)
HALF_MEDIAN = "half of the optimum's median interval"
PROPOSITION_FOR_TYPE = {1: 3, 2: 1, 3: 2}
RESIDUAL = "Cʀ is the move plus the middle agent's distance, for A (y) or for the optimum (ỹ)."
SUPERMEDIAN = "ℓᵗ is the length of the supermedian."


@lesson(
    "mechanism-a",
    "Mechanism A aims at the midpoint of the optimum's median interval",
    STREET,
    controls=["steps"],
    parity=ODD,
)
def one_stage_at_a_time(state: Play) -> View:
    t = state.step
    seen = state.instance.replace(locations=state.instance.locations[: t + 1])
    best, online = tracks_of(seen, [optimal, mechanism_a])
    if t >= seen.T:
        sheet = state.sheet(best, online, middle=True)
        rows = cost_table([best, online], best.solution)
        return View(sheet.scene, rows, (1,), "All the stages have been revealed.")
    before = [*seen.starts, *best.solution.placements[:, 0]][t]
    low, high = centre(seen.locations[t]).median(before)
    sheet = state.sheet(
        best._replace(until=t), online._replace(median=False), instance=seen, middle=True
    )
    sheet.point("midpoint", midpoint((low, high)), MIDPOINT)
    y = online.solution.placements[t, 0]
    furthest = max(low, high, key=lambda end: abs(end - y))
    sheet.panel.compare(
        adding("A's largest possible gap to the optimum", sheet.gap(t, y, furthest), "red"),
        adding(HALF_MEDIAN, [Length(sheet.rows[t], low, high, HALF)], "blue"),
    )
    note = (
        f"The optimum comes from {written(before)}, so it will be somewhere in "
        f"{written([low, high])}. Mechanism A goes to {written(y)}."
    )
    return View(sheet.scene, note=note, last=False)


def _allowance(n: int, ell: list[Length], optimal_residual: list[Length]) -> list[Length]:
    """Proposition 1's bound on the gap between the two facilities after a stage of type 2."""
    return times(Fraction(n - 1, 2 * (n + 1)), ell) + times(Fraction(1, n + 1), optimal_residual)


def propositions(y_default: Number, towards_default: Number, state: Play) -> View:
    """One stage, in which Mechanism A comes from y, and the optimum comes from the start, z.

    The optimum goes to the point of its median interval that is nearest to ``towards``. The reader
    can drag y and ``towards``. The three lessons differ only in their initial values.
    """
    instance = state.instance
    stage, z = centre(instance.locations[0]), instance.starts[0]
    y, towards = state.at(-1, y_default), state.at(0, towards_default)
    sheet, kind, before, after = typed_stage(instance, y, towards, live=True, axis=state.axis)
    mine = sheet.span("Cʀ(y)", y, stage.m, "red")
    optimum = sheet.span("Cʀ(ỹ)", z, stage.m, "navy")
    ell = sheet.span("ℓᵗ", stage.a, stage.b, "mint") if instance.n > 1 else []
    gap = adding("the gap after the stage", after, "amber")
    if kind == 1:
        loss = minus(mine, optimum) if size(mine) > size(optimum) else []
        sides = [
            Side(
                "the gap after, plus A's extra Cʀ",
                [size(after), size(loss)],
                after + loss,
                ["amber", "red"],
            ),
            adding("Cʀ(ỹ), plus Cʀ(y)", optimum + mine, ["navy", "red"]),
            adding("the gap before the stage", before, "amber")._replace(sign="="),
        ]
    elif kind == 2:
        half = [Length(sheet.rows[0], *stage.median(z), HALF)]
        mix = adding("a weighted mean of ℓᵗ/2 and Cʀ(ỹ)/2", _allowance(instance.n, ell, optimum))
        sides = [gap, adding(HALF_MEDIAN, half, "blue"), mix]
    else:
        profit = minus(optimum, mine)
        sides = [gap, Side("what Mechanism A saves, Cʀ(ỹ) − Cʀ(y)", size(profit), profit)]
    sheet.panel.compare(*sides)
    # The type can change during a drag, so the note gives it instead of the title.
    sheet.scene.title = ""
    applies = f"The stage has type {kind}, so Proposition {PROPOSITION_FOR_TYPE[kind]} applies."
    return View(sheet.scene, note=f"{applies} {RESIDUAL} {SUPERMEDIAN}")


def _add_proposition(name: str, y: Number, z: Number, towards: Number) -> None:
    title = "How large can the gap between Mechanism A and the optimum be after one stage?"
    register = lesson(name, title, Instance(z, [[0, 5, 8]]), parity=ODD, T=1)
    register(partial(propositions, y, towards))


_add_proposition("proposition-1", y=0, z=1, towards=2)
_add_proposition("proposition-2", y=4, z=1, towards=2)
_add_proposition("proposition-3", y=8, z=3, towards=4)


@lesson(
    "theorem-3",
    "Mechanism A costs more than the optimum by at most 1/(n+1) of the optimum's cost",
    STREET,
    controls=TUNING,
    presets=ODD_PRESETS,
    parity=ODD,
)
def theorem_3(state: Play) -> View:
    """The proof's chain of inequalities, with a bar for each term."""
    instance = state.instance
    best, online = tracks_of(instance, [optimal, mechanism_a])
    y, z, parts, runs = online.solution, best.solution, stages(instance), blocks(instance)

    # The numbers.
    loss = [max(0, part.residual - part.optimal_residual) for part in parts]
    block_losses = [sum(loss[t] for t in block) for block in runs]
    gaps_before = [parts[block[0]].gap_before for block in runs]
    # The last stage of each block but the final one. Each has type 2, because a stage that both
    # facilities enter from the same location never has type 3.
    ends = [block[-1] for block in runs[:-1]]
    share = Fraction(1, instance.n + 1)

    # The same numbers, as lengths in the diagram.
    notes = [f"type {parts[t].type}, block {i}" for i, block in enumerate(runs, 1) for t in block]
    sheet = state.sheet(best, online._replace(median=False), notes=notes, middle=True)
    extra = minus(sheet.costs(y), sheet.costs(z))
    losing = [t for t in range(instance.T) if loss[t]]
    lost = [each for t in losing for each in minus(sheet.residual(y, t), sheet.residual(z, t))]
    gaps = [each for t in ends for each in sheet.gap(t, z.placements[t, 0], parts[t].location)]
    allowed = [_allowance(instance.n, sheet.supermedians(t), sheet.residual(z, t)) for t in ends]
    for gap in gaps:
        sheet.band(gap.height, (gap.p, gap.q), "amber", "gap after a block", 4)

    sheet.panel.compare(
        Side("Mechanism A's extra cost, C(y) − C(ỹ)", y.cost - z.cost, extra, "red"),
        Side("A's losses in each block", block_losses, lost, "red"),
        Side("the gap before each block", gaps_before, gaps, "amber"),
        Side("Proposition 1's bounds", [0, *map(size, allowed)], list(chain(*allowed))),
        Side(
            "the optimum's cost C(ỹ), divided by n+1",
            share * z.cost,
            times(share, sheet.costs(z)),
            "navy",
        ),
    )
    note = (
        "A's loss in a stage is its extra cost there, if any. "
        "The gap is the distance between A and the optimum. A block ends at each stage of type 2."
    )
    return View(sheet.scene, cost_table([best, online], z), (1,), note)
