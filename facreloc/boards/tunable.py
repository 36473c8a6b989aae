"""The controls that tune an instance: presets, sizes, a random one, and reset."""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from itertools import count
from typing import Any

import ipywidgets as widgets

from facreloc.boards import edits
from facreloc.boards.base import MOST_AGENTS, MOST_STAGES, BaseBoard, State
from facreloc.model.instance import Instance
from facreloc.paper.simulate import random_instance

COMMON = ("presets", "agents", "stages", "random")
OWN = "your own instance"


class TunableBoard(BaseBoard):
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
        if "presets" in controls:
            menu = widgets.Dropdown(options=[OWN, *self._presets], description="Preset")
            self._input("Preset", menu, self._preset)
        if "agents" in controls:
            self._button("− agent", lambda state: self._resized(state, -1, 0))
            self._button("+ agent", lambda state: self._resized(state, 1, 0))
        if "stages" in controls:
            self._button("− stage", lambda state: self._resized(state, 0, -1))
            self._button("+ stage", lambda state: self._resized(state, 0, 1))
        if "random" in controls:
            seeds = count()
            self._button("Random", lambda state: self._random(state, next(seeds)))

    def _lay_out(self) -> None:
        self._button("Reset", lambda state: self._fresh(self._home, state.shown))
        super()._lay_out()

    def _preset(self, state: State, name: str) -> State:
        return state if name == OWN else self._fresh(self._presets[name], state.shown)

    def _random(self, state: State, seed: int) -> State:
        old = state.instance
        new = random_instance(old.n, old.T, k=old.k, size=8, seed=seed)
        return self._fresh(new.replace(weights=old.weights), state.shown)

    def _resized(self, state: State, agents: int, stages: int) -> State:
        n, T = state.instance.n + agents, state.instance.T + stages
        instance = edits.resized(state.instance, n, T, centre_of(state))
        reported = edits.resized(state.reported, n, T, centre_of(state))
        return replace(state, instance=instance, reported=reported)

    def _sync(self, state: State) -> None:
        n, T = state.instance.n, state.instance.T
        self._enable({"− agent": n > 1, "+ agent": n < MOST_AGENTS})
        self._enable({"− stage": T > 1, "+ stage": T < MOST_STAGES})
        if "Preset" in self._controls:
            matching = (name for name, each in self._presets.items() if each == state.instance)
            self._controls["Preset"].value = next(matching, OWN)

    def _enable(self, buttons: Mapping[str, bool]) -> None:
        for label in buttons.keys() & self._controls.keys():
            self._controls[label].disabled = not buttons[label]


def centre_of(state: State) -> Any:
    return state.axis.low + state.axis.cells // 2 * state.axis.step
