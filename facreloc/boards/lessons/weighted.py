"""Section 4: Lemma 3 and Theorem 2."""

from facreloc.algorithms.dynamic_program import cost_to_go, dynamic_program
from facreloc.boards.lessons.lesson import lesson
from facreloc.boards.logic.play import Play
from facreloc.boards.logic.state import View
from facreloc.model.instance import Instance, require_one_facility, spots_of
from facreloc.model.numbers import Number
from facreloc.model.solution import Solution
from facreloc.scenes.bars import Side
from facreloc.scenes.lengths import Length
from facreloc.scenes.scene import Handle, Marker
from facreloc.scenes.sheet import Sheet
from facreloc.scenes.style import START, YOU, Look
from facreloc.scenes.tracks import Track, tracks_of
from facreloc.text import raised, written
from facreloc.workshop.oracle import shortest_path

CANDIDATE = Look("diamond", "ink")


@lesson(
    "lemma-3",
    "X holds the starts and all the agents' locations. "
    "Between two neighbouring points of X, the cost is lowest at an end",
    Instance([0, 8], [[1, 6], [2, 6]], weights=[1, 3]),
    basic=False,
)
def lemma_3(state: Play) -> View:
    """Facility 1 stands at one point in every stage, and the others stay at their starts."""
    instance, y, spots = state.instance, state.at(0, 3), spots_of(state.instance)

    def plan(z: Number) -> Solution:
        return Solution(instance, [[z, *instance.starts[1:]]] * instance.T)

    left = max((x for x in spots if x <= y), default=spots[0])
    right = min((x for x in spots if x >= y), default=spots[-1])
    mine, better = plan(y), min(left, right, key=lambda z: plan(z).cost)
    sheet = state.sheet(Track("your plan", mine, YOU, dragged=[0]))
    rider = YOU._replace(colour=sheet.colour(0, YOU.colour))
    height = sheet.curve("total cost", lambda z: plan(z).cost, (y, rider), height=96)
    sheet.scene.markers += [Marker(sheet.u(x), height(x), *CANDIDATE[:2], 3.5, True) for x in spots]
    sheet.scene.key("a point of X", CANDIDATE, hollow=True)
    name = f"cost at {written(better)}, the better neighbour in X"
    sheet.panel.compare(
        Side(name, plan(better).cost, sheet.costs(plan(better)), "navy"),
        Side("cost at your location", mine.cost, sheet.costs(mine), "purple"),
    )
    note = "Facility 1 stays at one location in all stages, and any others stay at their starts."
    return View(sheet.scene, note=note, prompt="Drag facility 1.")


def _best_from(sheet: Sheet, t: int, start: Number, *first: Number) -> list[Length]:
    """The lengths that make up the cost of the stages after t, for a facility at ``start``.

    The facility goes to ``first``, if that is given, and then continues at the least cost.
    """
    instance = sheet.instance
    path = [start] * t + list(first)  # the first t placements are not counted
    done = len(path)
    if done < instance.T:
        reached = path[-1] if path else start
        rest = Instance(reached, instance.locations[done:], instance.stage_weights[done:])
        path += dynamic_program(rest).path
    return sheet.costs(Solution(instance.replace(start=start), path), *range(t, instance.T))


def _draw_table(sheet: Sheet, V: list[dict[Number, Number]], underlined: dict[int, Number]) -> str:
    """Draw the table. Returns a sentence for the note, if some entries may not fit."""
    thin = [sheet.entries(f"V{raised(t)}", row, underlined.get(t)) for t, row in enumerate(V)]
    return " Each row shows as many entries as fit." if any(thin) else ""


class InX(Play):
    """The reader chooses entries of the table, so the two markers stop only at points of X."""

    def stops(self, handle: Handle) -> list[Number]:
        in_table = handle.kind == "facility"
        return list(cost_to_go(self.instance)[0]) if in_table else super().stops(handle)


@lesson(
    "theorem-2",
    "Vᵗ(x) is the least cost of the stages after Stage t, for a facility that is at x",
    Instance(5, [[1, 2, 8], [3, 7, 9], [2, 4, 9]], weights=[1, 1, 2]),
    controls=["steps"],
    basic=False,
    state=InX,
)
def theorem_2(state: Play) -> View:
    instance, T = state.instance, state.instance.T
    require_one_facility(instance, "this board")
    spots, table = cost_to_go(instance)
    V = [dict(zip(spots, row, strict=True)) for row in [*table.tolist(), [0] * len(spots)]]
    names = [f"V{raised(t)}" for t in range(T + 1)]
    if state.step >= T:
        best = dynamic_program(instance)
        sheet = state.sheet(*tracks_of(instance, [dynamic_program]))
        path = [*instance.starts, *best.placements[:, 0]]
        remark = _draw_table(sheet, V, dict(enumerate(path)))
        lengths = sheet.costs(best)
        least = shortest_path(instance)  # with one facility, no board is too large for it
        least = least if instance.exact else float(least)
        sheet.panel.compare(
            Side("the least cost, by trying every move", least, lengths),
            Side("V⁰ at the start", V[0][instance.starts[0]], lengths, "navy", "="),
            Side("the underlined path's cost", list(best.stage_costs), lengths, "navy", "="),
        )
        note = f"The table is full, and the entries on the optimal path are underlined.{remark}"
        return View(sheet.scene, note=note)

    t = T - state.step  # row t − 1 is computed from this stage and row t
    held = state.at(0, 5), state.at(0, 8, index=1)
    old, new = (min(spots, key=lambda x: abs(x - y)) for y in held)
    sheet = state.sheet()
    sheet.point("from", old, START, drag=("facility", 0))
    sheet.point("to", new, YOU, drag=("facility", 1))
    filled = [row if s >= t - 1 else {} for s, row in enumerate(V)]
    remark = _draw_table(sheet, filled, {t - 1: old, t: new})
    stage = Instance(old, instance.locations[t - 1 : t], instance.stage_weights[t - 1])
    onwards = [Solution(stage, [new]).cost, V[t][new]]
    entry = f"the entry {names[t - 1]}({written(old)})"
    tried = f"Stage {t}'s cost at {written(new)}, plus {names[t]}({written(new)})"
    sheet.panel.compare(
        Side(entry, V[t - 1][old], _best_from(sheet, t - 1, old), "navy"),
        Side(tried, onwards, _best_from(sheet, t - 1, old, new), "purple"),
    )
    note = f"Row {names[t - 1]} is computed from Stage {t} and row {names[t]}.{remark}"
    prompt = "Drag “to” until the bars are equal, then press Next."
    return View(sheet.scene, note=note, last=False, prompt=prompt)
