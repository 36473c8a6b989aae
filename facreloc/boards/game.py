"""The board for Section 5: play the online mechanism against Example 2's adversary."""

from dataclasses import replace

import ipywidgets as widgets

from facreloc.algorithms.optimal import optimal
from facreloc.boards.base import MOST_AGENTS, BaseBoard, View
from facreloc.boards.play import Play
from facreloc.model.instance import Instance, require_basic
from facreloc.model.numbers import Number, require_count
from facreloc.model.solution import Solution
from facreloc.paper.bounds import mechanism_a_bound, ratio
from facreloc.paper.examples import example_2
from facreloc.pictures.style import YOU
from facreloc.pictures.tracks import Track, cost_rows, in_decimals, tracks_of
from facreloc.text import written


class GameBoard(BaseBoard[Play]):
    """Place the facility stage by stage, against an adversary with n agents (n odd).

    Having seen your first placement, the adversary picks the instance of Example 2 that is worse
    for you. Set ``instance`` to any other instance to play through that one instead.
    """

    def __init__(self, n: int = 3) -> None:
        require_count("n", n, 1)
        if n % 2 == 0:
            raise ValueError(f"Example 2's adversary needs an odd number of agents, not {n}")
        super().__init__(Play.of(example_2(n // 2)))
        menu = widgets.Dropdown(options=range(1, MOST_AGENTS + 1, 2), value=n, description="Agents")
        self._input("Agents", menu, lambda state, n: state.afresh(example_2(n // 2)))
        self._button("Place", self._place)
        self._button("Play again", lambda state: state.afresh(state.instance))
        self._lay_out()

    def _place(self, state: Play) -> Play:
        instance = state.instance
        options = [example_2(instance.n // 2, primed=primed) for primed in (False, True)]
        if state.step == 0 and instance in options:
            instance = max(options, key=lambda each: abs(each.locations[1, 0] - state.path()[0]))
        return replace(state, instance=instance, step=min(state.step + 1, instance.T))

    def _sync(self, state: Play) -> None:
        self._enable({"Place": not self._seen.last})
        self._controls["Agents"].value = state.instance.n if state.instance.n % 2 else None

    def _view(self, state: Play) -> View:
        require_basic(state.instance, "the game")
        if state.step < state.instance.T:
            return placing(state, state.instance, state.path(), state.step, "Place")
        you = Track("you", Solution(state.instance, state.path()), YOU, bound=mechanism_a_bound)
        (best,) = tracks_of(state.instance, [optimal])
        sheet = state.sheet(best, you, fixed=True)
        sheet.gauges([you], best.solution)
        header, *rows = cost_rows([best, you], best.solution, in_decimals)
        found, bound = ratio(you.solution, best.solution), mechanism_a_bound(state.instance.n)
        verdict = "beat" if found < bound else "matched" if found == bound else "did worse than"
        note = f"You {verdict} Mechanism A's guarantee."
        return View(sheet.scene, [[*header[:3], "to beat"], *rows], (1,), note)


def placing(state: Play, instance: Instance, path: list[Number], t: int, button: str) -> View:
    """The reader places the facility in stage t, and sees no later stage."""
    seen = Instance(instance.start, instance.locations[: t + 1])
    you = Track("you", Solution(seen, path[: t + 1]), YOU, median=True, dragged=[t])
    rows = [["", "cost so far"], ["you", written(you.solution.cost)]]
    note = f"Stage {t + 1} of {instance.T}: drag the large triangle, then press {button}."
    return View(state.sheet(you, instance=seen, fixed=True).scene, rows, (1,), note, last=False)
