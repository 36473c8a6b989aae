"""Section 5: Mechanism A, Propositions 1 to 3, and the sum that proves Theorem 3."""

from fractions import Fraction
from functools import partial

from facreloc.algorithms.mechanisms import mechanism_a
from facreloc.algorithms.optimal import optimal
from facreloc.boards.base import View
from facreloc.boards.edits import PRESETS
from facreloc.boards.play import Play
from facreloc.boards.steps.medians import supermedian_length
from facreloc.boards.steps.step import ODD, TUNING, step
from facreloc.model.instance import Instance
from facreloc.model.median import centre, midpoint
from facreloc.model.numbers import Number
from facreloc.paper.stages import blocks, stages
from facreloc.pictures.sheet import Side
from facreloc.pictures.stage_types import MIDPOINT, typed_stage
from facreloc.pictures.tracks import cost_rows, in_decimals, tracks_of
from facreloc.text import written

STREET = Instance(0, [[0, 6, 8], [2, 4, 8], [0, 0, 7], [1, 5, 6]])
ODD_PRESETS = {name: each for name, each in PRESETS.items() if each.n % 2}


@step("mechanism-a", STREET, controls=["steps"], parity=ODD)
def one_stage_at_a_time(state: Play) -> View:
    t = state.step
    seen = state.instance.replace(locations=state.instance.locations[: t + 1])
    best, online = tracks_of(seen, [optimal, mechanism_a])
    if t >= seen.T:
        rows = cost_rows([best, online], best.solution, in_decimals)
        return View(state.sheet(best, online).scene, rows, (1,), "No stage is left to come.")
    before = [*seen.starts, *best.solution.placements[:, 0]][t]
    low, high = centre(seen.locations[t]).median(before)
    sheet = state.sheet(best._replace(until=t), online._replace(median=False), instance=seen)
    sheet.point("midpoint", midpoint((low, high)), MIDPOINT)
    y = online.solution.placements[t, 0]
    sheet.compare(
        Side("the furthest that the optimum can be from A", max(y - low, high - y), "red"),
        Side("half of the optimum's median", midpoint((0, high - low)), "blue"),
    )
    note = (
        f"The optimum comes from {written(before)}, so it will stop in {written([low, high])}. "
        f"Mechanism A goes to {written(y)}."
    )
    return View(sheet.scene, note=note, last=False)


def _allowance(n: int, length: Number, optimal_residual: Number) -> list[Number]:
    """The two terms of Proposition 1's bound."""
    return [Fraction(n - 1, 2 * (n + 1)) * length, Fraction(1, n + 1) * optimal_residual]


def propositions(y_default: Number, z_default: Number, state: Play) -> View:
    instance, (row,) = state.instance, state.instance.locations
    y, z, stage = state.at(-1, y_default), instance.starts[0], centre(row)
    sheet, kind, gap = typed_stage(instance, y, state.at(0, z_default), live=True, axis=state.axis)
    mine, optimum = abs(stage.m - y), abs(stage.m - z)  # the residual costs
    sheet.span("Cʀ(y)", y, stage.m, "red")
    sheet.span("Cʀ(ỹ)", z, stage.m, "navy")
    if instance.n > 1:
        sheet.span("ℓ", stage.a, stage.b, "mint")
    low, high = stage.median(z)
    sides = {
        1: [
            Side("gap after, plus A's loss", [gap, max(0, mine - optimum)], "amber"),
            Side("Cʀ(ỹ), plus Cʀ(y)", [optimum, mine]),
            Side("gap before", abs(y - z), "amber", "="),
        ],
        2: [
            Side("gap after", gap, "amber"),
            Side("half of the optimum's median", midpoint((0, high - low)), "blue"),
            Side(
                "the mix of ℓ and Cʀ(ỹ)", _allowance(instance.n, supermedian_length(row), optimum)
            ),
        ],
        3: [Side("gap after", gap, "amber"), Side("A's profit, Cʀ(ỹ) − Cʀ(y)", optimum - mine)],
    }
    sheet.compare(*sides[kind])
    return View(sheet.scene, note=f"Type {kind}, so Proposition {(3, 1, 2)[kind - 1]} applies.")


for number, defaults in {1: (0, 2), 2: (4, 2), 3: (8, 4)}.items():
    instance = Instance(3 if number == 3 else 1, [[0, 5, 8]])
    step(f"proposition-{number}", instance, parity=ODD, T=1)(partial(propositions, *defaults))


@step("theorem-3", STREET, controls=TUNING, presets=ODD_PRESETS, parity=ODD)
def theorem_3(state: Play) -> View:
    instance, parts, runs = state.instance, stages(state.instance), blocks(state.instance)
    best, online = tracks_of(instance, [optimal, mechanism_a])
    notes = [f"type {part.type}" for part in parts]
    sheet = state.sheet(best, online._replace(median=False), notes=notes, headroom=2)
    losses = [sum(max(0, parts[t].residual - parts[t].optimal_residual) for t in B) for B in runs]
    gaps, charges = [parts[B[0]].gap_before for B in runs], [0]
    for t in (B[-1] for B in runs[:-1]):  # type 2, since type 3 never arises from a shared start
        part = parts[t]
        charges.append(sum(_allowance(instance.n, part.supermedian_length, part.optimal_residual)))
        ends = best.solution.placements[t, 0], part.location
        sheet.band(sheet.lane(sheet.rows[t], 0, 0) + 7.5, ends, "amber", "gap after a block", 4)
    extra = online.solution.cost - best.solution.cost
    sheet.compare(
        Side("A's extra cost, C(y) − C(ỹ)", extra, "red"),
        Side("each block's losses", losses, "red"),
        Side("the gap before each block", gaps, "amber"),
        Side("Proposition 1's bound on each gap", charges),
        Side("C(ỹ) / (n+1)", Fraction(1, instance.n + 1) * best.solution.cost, "navy"),
    )
    rows = [["block", "its losses", "gap before it", "bound on that gap"]]
    for B, *numbers in zip(runs, losses, gaps, charges, strict=True):
        name = f"Stages {B[0] + 1} to {B[-1] + 1}" if len(B) > 1 else f"Stage {B[0] + 1}"
        rows.append([name, *map(written, numbers)])
    return View(sheet.scene, rows, (1,))
