"""The board for Section 5: play the online mechanism against Example 2's adversary."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

import ipywidgets as widgets

from facreloc.algorithms.optimal import optimal
from facreloc.boards.base import MOST_AGENTS, BaseBoard, State, View
from facreloc.model.instance import Instance, require_basic
from facreloc.model.numbers import require_count
from facreloc.model.solution import Solution
from facreloc.paper.bounds import mechanism_a_bound, ratio
from facreloc.paper.examples import example_2
from facreloc.pictures import style
from facreloc.pictures.diagram import Diagram
from facreloc.pictures.scene import Handle
from facreloc.pictures.tracks import Track, tracks_of
from facreloc.text import written, written_ratio


class GameBoard(BaseBoard):
    """Place the facility stage by stage, against an adversary with n agents (n odd).

    Having seen your first placement, the adversary picks the instance of Example 2 that is worse
    for you. Set ``instance`` to any other instance to play through that one instead.
    """

    def __init__(self, n: int = 3) -> None:
        require_count("n", n, 1)
        if n % 2 == 0:
            raise ValueError(f"Example 2's adversary needs an odd number of agents, not {n}")
        super().__init__(example_2(n // 2), ())
        menu = widgets.Dropdown(options=range(1, MOST_AGENTS + 1, 2), value=n, description="Agents")
        self._input("Agents", menu, lambda state, n: self._fresh(example_2(n // 2), ()))
        self._button("Place", self._place)
        self._button("Play again", lambda state: self._fresh(state.instance, ()))
        self._lay_out()

    def _fresh(self, instance: Instance, shown: tuple[Any, ...]) -> State:
        require_basic(instance, "the game")
        return replace(super()._fresh(instance, shown), placed=(instance.starts[0],))

    def _dragged(
        self, state: State, kind: str, stage: int, index: int, to: Callable[..., Any]
    ) -> State:
        return replace(state, placed=(*state.placed[:-1], to(state.placed[-1])))

    def _place(self, state: State) -> State:
        instance, y = state.instance, state.placed[-1]
        if _over(state):
            return state
        options = [example_2(instance.n // 2, primed=primed) for primed in (False, True)]
        if len(state.placed) == 1 and instance in options:
            instance = max(options, key=lambda each: abs(each.locations[1, 0] - y))
        return replace(state, instance=instance, placed=(*state.placed, y))

    def _sync(self, state: State) -> None:
        self._controls["Place"].disabled = _over(state)
        self._controls["Agents"].value = state.instance.n if state.instance.n % 2 else None

    def _view(self, state: State) -> View:
        stage = min(len(state.placed), state.instance.T)
        seen = Instance(state.instance.start, state.instance.locations[:stage])
        you = Track(
            "you", Solution(seen, state.placed[:stage]), style.OTHERS[0], median=not _over(state)
        )
        tracks = [*tracks_of(seen, [optimal] * _over(state)), you]
        scene = Diagram(seen, tracks, axis=state.axis).scene()
        scene.markers = [replace(marker, handle=None) for marker in scene.markers]
        if not _over(state):
            name, at = f"Your facility in stage {stage}", written(state.placed[-1])
            handle = Handle("placement", stage - 1, 0, name, at)
            scene.markers[-1] = replace(scene.markers[-1], radius=9, handle=handle)
            rows = [["", "cost so far"], ["you", written(you.solution.cost)]]
            return View(
                scene, rows, (1,), f"Stage {stage}: drag the large triangle, then press Place."
            )
        found, bound = ratio(you.solution, tracks[0].solution), mechanism_a_bound(seen.n)
        rows = [
            ["", "cost", "ratio", "to beat"],
            ["optimum", written(tracks[0].solution.cost), "1", ""],
            ["you", written(you.solution.cost), written_ratio(found), written_ratio(bound)],
        ]
        verdict = "beat" if found < bound else "matched" if found == bound else "did worse than"
        return View(scene, rows, (1,), f"You {verdict} Mechanism A's guarantee.")


def _over(state: State) -> bool:
    return len(state.placed) > state.instance.T
