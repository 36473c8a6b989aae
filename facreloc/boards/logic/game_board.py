"""GameBoard, for Section 5: play the online mechanism against Example 2's adversary."""

from dataclasses import replace
from typing import Any

from facreloc.algorithms.bounds import mechanism_a_bound
from facreloc.boards.logic.base import Logic
from facreloc.boards.logic.controls import Control, button, menu
from facreloc.boards.logic.play import Play
from facreloc.boards.logic.state import MOST_AGENTS, View
from facreloc.model.instance import Instance, require_basic
from facreloc.model.numbers import Number, require_count
from facreloc.model.solution import Solution
from facreloc.paper.examples import example_2
from facreloc.scenes.accounts import cost_table, gauges, itemise
from facreloc.scenes.style import YOU
from facreloc.scenes.tracks import Track, tracks_of
from facreloc.solvers.optimal import optimal, ratio
from facreloc.text import written

TITLE = "You are an online mechanism: you see one stage at a time"


class GameBoardLogic(Logic[Play]):
    name = "game"

    def __init__(self, n: int) -> None:
        require_count("n", n, 1)
        if n % 2 == 0:
            raise ValueError(f"Example 2's adversary needs an odd number of agents, not {n}")
        super().__init__(Play.of(example_2(n // 2)))

    def _controls(self, state: Play) -> list[Control]:
        sizes = [(str(n), n) for n in range(1, MOST_AGENTS + 1, 2)]
        return [
            menu("Agents", sizes, state.instance.n, lambda old, n: old.afresh(example_2(n // 2))),
            button("Place", _place, not self._seen.last, plays=True),
            button("Play again", lambda old: old.afresh(old.instance)),
        ]

    def _view(self, state: Play) -> View:
        require_basic(state.instance, "the game")
        if state.step < state.instance.T:
            return placing(state, state.instance, state.path(), state.step, "Place", title=TITLE)
        bound = mechanism_a_bound(state.instance.n)
        you = Track("you", Solution(state.instance, state.path()), YOU, bound=bound)
        (best,) = tracks_of(state.instance, [optimal])
        sheet = state.sheet(best, you, fixed=True, title=TITLE)
        gauges(sheet, [you], best.solution)
        header, *rows = cost_table([best, you], best.solution)
        found = ratio(you.solution, best.solution)
        verdict = "beat" if found < bound else "matched" if found == bound else "did worse than"
        note = f"You {verdict} Mechanism A's guarantee."
        return View(sheet.scene, [[*header[:3], "to beat"], *rows], (1,), note)


def _place(state: Play) -> Play:
    instance = state.instance
    options = [example_2(instance.n // 2, primed=primed) for primed in (False, True)]
    if state.step == 0 and instance in options:
        instance = max(options, key=lambda each: abs(each.locations[1, 0] - state.path()[0]))
    return replace(state, instance=instance, step=state.step + 1)


def placing(
    state: Play,
    instance: Instance,
    path: list[Number],
    t: int,
    button: str,
    run: int = 0,
    **options: Any,
) -> View:
    """The reader places the facility in stage t, and sees no later stage."""
    seen = Instance(instance.start, instance.locations[: t + 1])
    you = Track("you", Solution(seen, path[: t + 1]), YOU, median=True, dragged=[t], run=run)
    sheet = state.sheet(you, instance=seen, fixed=True, moves=True, **options)
    itemise(sheet, you)
    rows = [["", "cost so far"], ["you", written(you.solution.cost)]]
    note = f"Stage {t + 1} of {instance.T}: drag your triangle, then press {button}."
    return View(sheet.scene, rows, (1,), note, last=False)
