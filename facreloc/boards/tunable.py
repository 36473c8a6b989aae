"""The controls that tune an instance: presets, sizes, a random one, and reset."""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from itertools import count
from typing import Any

import ipywidgets as widgets

from facreloc.boards import edits
from facreloc.boards.base import MOST_AGENTS, MOST_STAGES, BaseBoard, S
from facreloc.model.instance import Instance
from facreloc.paper.simulate import random_instance

COMMON = ("presets", "agents", "stages", "random")
OWN = "your own instance"


class TunableBoard(BaseBoard[S]):
    _agents_a_click = 1

    def _add_controls(
        self,
        controls: Iterable[str],
        presets: Mapping[str, Instance] | None,
        also: Iterable[str] = (),
    ) -> None:
        allowed = [*COMMON, *also]
        if isinstance(controls, str) or not set(controls) <= set(allowed):
            raise ValueError(f"controls must be a list of some of {allowed}, not {controls!r}")
        self._presets = dict(edits.PRESETS if presets is None else presets)
        self._own: Any = None  # the last state that was no preset
        if "presets" in controls:
            menu = widgets.Dropdown(options=[OWN, *self._presets], description="Preset")
            self._input("Preset", menu, self._preset)
        if "agents" in controls:
            more = self._agents_a_click
            what = "agent" if more == 1 else f"{more} agents"
            self._button("− agent", lambda state: self._resized(state, -more, 0))
            self._button("+ agent", lambda state: self._resized(state, more, 0))
            for sign in "−+":
                self._controls[f"{sign} agent"].description = f"{sign} {what}"
        if "stages" in controls:
            self._button("− stage", lambda state: self._resized(state, 0, -1))
            self._button("+ stage", lambda state: self._resized(state, 0, 1))
        if "random" in controls:
            seeds = count()
            self._button("Random", lambda state: self._random(state, next(seeds)))

    def _lay_out(self) -> None:
        self._button("Reset", lambda state: state.afresh(self._home))
        super()._lay_out()

    def _preset(self, state: S, name: str) -> S:
        if name != OWN:
            return state.afresh(self._presets[name])
        if self._own is None:
            self._notice = "Change this instance, and it is kept as your own."
        return replace(self._own or state, **state.settings)

    def _random(self, state: S, seed: int) -> S:
        old = state.instance
        new = random_instance(old.n, old.T, k=old.k, size=8, seed=seed)
        return state.afresh(new.replace(weights=old.weights))

    def _resized(self, state: S, agents: int, stages: int) -> S:
        n, T = state.instance.n + agents, state.instance.T + stages
        return replace(state, instance=edits.resized(state.instance, n, T, state.axis))

    def _sync(self, state: S) -> None:
        n, T, more = state.instance.n, state.instance.T, self._agents_a_click
        self._enable({"− agent": n > more, "+ agent": n + more <= MOST_AGENTS})
        self._enable({"− stage": T > 1, "+ stage": T < MOST_STAGES})
        if "Preset" in self._controls:
            untouched = state == replace(state.afresh(state.instance), axis=state.axis)
            names = (name for name, each in self._presets.items() if each == state.instance)
            self._controls["Preset"].value = name = next(names, OWN) if untouched else OWN
            self._own = state if name == OWN else self._own
