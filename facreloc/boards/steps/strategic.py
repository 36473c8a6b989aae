"""Section 6: medians with extra points, and Theorem 4's ratios."""

from dataclasses import replace
from fractions import Fraction

from facreloc.algorithms.mechanisms import middle_agent
from facreloc.algorithms.optimal import optimal
from facreloc.boards.base import View
from facreloc.boards.play import Play
from facreloc.boards.steps.medians import supermedian_length
from facreloc.boards.steps.step import EVEN, ODD, TUNING, step
from facreloc.model.instance import Instance
from facreloc.model.median import centre
from facreloc.model.numbers import Number
from facreloc.model.solution import Solution
from facreloc.paper import examples
from facreloc.paper.bounds import middle_agent_bound
from facreloc.pictures.sheet import Sheet, Side
from facreloc.pictures.style import LIE, OPTIMUM, Look
from facreloc.pictures.tracks import Track, cost_rows, in_decimals, tracks_of

EXTRA = Look("diamond", "purple")


def _medians_with_last_place(instance: Instance) -> list[Number]:
    path = [instance.starts[0]]
    for row in instance.locations:
        path.append(sorted([*row, path[-1]])[instance.n // 2])
    return path[1:]


def _one_lie(state: Play, default: Number) -> tuple[Sheet, list[Number], list[Number]]:
    """Agent 1 may lie in Stage 1. Returns her distance in each stage, if honest and if not."""
    truth, report = state.instance, state.at(0, default, "report")
    hers = truth.locations[:, 0]
    reported = truth.with_reports({0: [report, *hers[1:]]})
    honest, lying = map(_medians_with_last_place, (truth, reported))
    sheet = state.sheet(
        Track("if she is honest", Solution(truth, honest), OPTIMUM),
        Track("after her report", Solution(truth, lying), LIE),
        reported=reported,
        headroom=2,
    )
    for t, y in enumerate([truth.starts[0], *lying[:-1]]):
        sheet.beside_agents(t, y, EXTRA, "extra point")
    dots = sheet.scene.markers  # dragging her in Stage 1 moves her report, not her
    for i, dot in enumerate(dots):
        if dot.handle and dot.handle.key == ("agent", 0, 0):
            dots[i] = replace(dot, handle=replace(dot.handle, kind="report"))
    return sheet, list(abs(hers - honest)), list(abs(hers - lying))


@step("moulin", Instance(3, [[1, 2, 6, 8]]), parity=EVEN, T=1)
def moulin(state: Play) -> View:
    sheet, honest, lying = _one_lie(state, 5)
    sheet.compare(
        Side("agent 1's distance if honest", honest, "navy"),
        Side("after her report", lying, "amber"),
    )
    return View(sheet.scene)


@step("example-3", examples.example_3_even(), parity=EVEN)
def example_3(state: Play) -> View:
    sheet, honest, lying = _one_lie(state, Fraction(3, 5))
    for when, end in ("in Stage 1", 1), ("in all", None):
        sheet.compare(
            Side(f"agent 1's cost {when}, if honest", honest[:end], "navy"),
            Side("after her report", lying[:end], "amber"),
        )
    pays = not sheet.scene.checks[-1].holds
    return View(sheet.scene, note="The lie pays." if pays else "The lie does not pay.")


def _both(state: Play) -> tuple[Sheet, list[Number], list[Number]]:
    """The diagram, the middle agent's path y, and the optimum ỹ."""
    best, middle = tracks_of(state.instance, [optimal, middle_agent])
    sheet = state.sheet(best._replace(median=False), middle, headroom=2)
    if state.instance.n > 1:
        for line, row in zip(sheet.rows, state.instance.locations, strict=True):
            sheet.band(line, (centre(row).a, centre(row).b), "mint", "supermedian")
    return sheet, list(middle.solution.placements[:, 0]), list(best.solution.placements[:, 0])


@step("even-move", Instance(4, [[0, 1, 3, 4], [5, 6, 7, 8]]), parity=EVEN, T=2)
def even_move(state: Play) -> View:
    sheet, y, z = _both(state)
    first, second = map(centre, state.instance.locations)
    apart = max(0, second.a - first.b, first.a - second.b)
    near = min(first.b, second.b)
    sheet.span("ℓ¹", first.a, first.b, "mint")
    sheet.span("d(S¹, S²)", near, near + apart)
    sheet.span("ℓ²", second.a, second.b, "mint")
    lengths = first.b - first.a, second.b - second.a
    sheet.compare(
        Side("the mechanism's second move", abs(y[0] - y[1]), "green"),
        Side("ℓ¹ + d(S¹, S²) + ℓ²", [lengths[0], apart, lengths[1]]),
        Side("ℓ¹ + the optimum's move + ℓ²", [lengths[0], abs(z[0] - z[1]), lengths[1]], "navy"),
    )
    return View(sheet.scene)


@step("detour", Instance(5, [[0, 1, 4], [5, 8, 8], [2, 6, 7]]), parity=ODD, fewest_stages=2)
def detour(state: Play) -> View:
    sheet, y, z = _both(state)
    sheet.span("y¹ to ỹ¹", y[0], z[0], "amber")
    sheet.span("ỹ¹ to ỹ²", z[0], z[1], "navy")
    sheet.span("ỹ² to y²", z[1], y[1], "amber")
    legs = [abs(y[0] - z[0]), abs(z[0] - z[1]), abs(z[1] - y[1])]
    sheet.compare(
        Side("the mechanism's second move", abs(y[0] - y[1]), "green"), Side("the detour", legs)
    )
    saved = sum(abs(x - z[1]) - abs(x - y[1]) for x in state.instance.locations[1])
    sheet.compare(
        Side("what the mechanism saves the agents in Stage 2", saved, "green"),
        Side("the last leg", legs[2], "amber", "="),
    )
    return View(sheet.scene)


@step(
    "theorem-4",
    Instance(4, [[1, 2, 5], [4, 7, 8], [0, 3, 6]]),
    controls=TUNING,
    presets={f"Example 4, n = {n}": examples.example_4(n) for n in (3, 4)},
)
def theorem_4(state: Play) -> View:
    (sheet, y, z), n = _both(state), state.instance.n
    best, middle = (track.solution for track in sheet.tracks)
    lengths = [supermedian_length(row) for row in state.instance.locations]
    if n % 2:
        gaps, share = [abs(p - q) for p, q in zip(y, z, strict=True)], Fraction(2, n + 1)
        mixed = [share * g + (1 - share) * ell for g, ell in zip(gaps, lengths, strict=True)]
        between = [Side("the gaps |yᵗ − ỹᵗ|", gaps, "amber"), Side("each mixed with ℓᵗ", mixed)]
    else:
        between = [Side("2ℓᵗ for each stage", [2 * ell for ell in lengths], "mint")]
    allowed = (middle_agent_bound(n) - 1) * best.cost
    sheet.compare(
        Side("the extra cost, C(y) − C(ỹ)", middle.cost - best.cost, "green"),
        *between,
        Side(f"C(ỹ) · {'2/(n+1)' if n % 2 else '4/n'}", allowed, "navy"),
    )
    return View(sheet.scene, cost_rows(sheet.tracks, best, in_decimals), (1,))
