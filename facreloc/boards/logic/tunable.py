"""The controls that change the instance: the presets, n and T, Random, and Reset."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from functools import partial
from random import Random
from typing import Any

from facreloc.boards.logic import edits
from facreloc.boards.logic.base import Logic, S
from facreloc.boards.logic.controls import Control, button, menu
from facreloc.boards.logic.state import MOST_AGENTS, MOST_STAGES
from facreloc.model.instance import Instance
from facreloc.workshop.instances import random_instance

COMMON = ("presets", "agents", "stages", "random")
OWN = "your own instance"


class Tunable(Logic[S]):
    """A board with controls that replace its instance or change its size.

    ``controls`` names the controls to show. Each is one of ``COMMON``, or one of ``also``, which
    lists the further controls that this kind of board offers.
    """

    _agents_a_click = 1

    def __init__(
        self,
        state: S,
        controls: Sequence[str],
        presets: Mapping[str, Instance] | None,
        also: Iterable[str] = (),
    ) -> None:
        allowed = [*COMMON, *also]
        if isinstance(controls, str) or not set(controls) <= set(allowed):
            raise ValueError(f"controls must be a list of some of {allowed}, not {controls!r}")
        self._wanted, self._draws = set(controls), 0
        self._presets = dict(edits.PRESETS if presets is None else presets)
        super().__init__(state)
        self._own: S | None = None  # the state that the menu entry "your own instance" brings back
        self._keep(state)

    def _own_controls(self, state: S) -> list[Control]:
        """The controls that this kind of board adds."""
        return []

    def _controls(self, state: S) -> list[Control]:
        n, T, more = state.instance.n, state.instance.T, self._agents_a_click
        controls = []
        if "presets" in self._wanted:
            options = [(name, name) for name in (OWN, *self._presets)]
            controls.append(menu("Preset", options, self._preset_of(state), self._preset))
        if "agents" in self._wanted:
            what = "agent" if more == 1 else f"{more} agents"
            for sign, change in ("−", -more), ("+", more):
                resize = partial(self._resized, agents=change, stages=0)
                fits = 1 <= n + change <= MOST_AGENTS
                controls.append(button(f"{sign} agent", resize, fits, label=f"{sign} {what}"))
        if "stages" in self._wanted:
            for sign, change in ("−", -1), ("+", 1):
                resize = partial(self._resized, agents=0, stages=change)
                controls.append(button(f"{sign} stage", resize, 1 <= T + change <= MOST_STAGES))
        if "random" in self._wanted:
            controls.append(button("Random", self._random))
        return [*controls, *self._own_controls(state), button("Reset", self._reset)]

    def commit(self, state: S, gesture: Any = None) -> None:
        super().commit(state, gesture)
        self._keep(state)

    @property
    def put_aside(self) -> S | None:
        """The user's own instance, if the board shows a preset in its place, and otherwise None.

        Passing this state to ``restore`` makes it the menu's "your own instance" again.
        """
        behind = "presets" in self._wanted and self._preset_of(self.state) != OWN
        return self._own if behind and self._own != self.state else None

    def _keep(self, state: S) -> None:
        """Remember the user's latest work, for the menu entry "your own instance".

        A lie or a placement on a preset never replaces an instance that the user has made.
        """
        on_preset = self._preset_of(state) != OWN
        untouched = state == replace(state.afresh(state.instance), axis=state.axis)
        has_made_one = self._own is not None and self._preset_of(self._own) == OWN
        if not (on_preset and (untouched or has_made_one)):
            self._own = state

    def _preset_of(self, state: S) -> str:
        return next((name for name, each in self._presets.items() if each == state.instance), OWN)

    def _preset(self, state: S, name: str) -> S:
        if name != OWN:
            return state.afresh(self._presets[name])
        if self._own is None:
            self._advice = "You have no instance of your own yet. Change this one to make one."
        return replace(self._own or state, **state.settings)

    def _random(self, state: S) -> S:
        self._draws += 1
        draw, old = Random(f"{self._luck} {self._draws}"), state.instance
        new = old
        while new == old:
            drawn = random_instance(old.n, old.T, k=old.k, size=8, seed=draw.getrandbits(32))
            new = drawn.replace(weights=old.weights)
        return state.afresh(new)

    def _resized(self, state: S, agents: int, stages: int) -> S:
        n, T = state.instance.n + agents, state.instance.T + stages
        return replace(state, instance=edits.resized(state.instance, n, T, state.axis))
