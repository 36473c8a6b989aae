"""The logic of ``Board``, which compares mechanisms on one instance."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import partial

from facreloc.boards.logic.controls import Control, box
from facreloc.boards.logic.state import State, View
from facreloc.boards.logic.tunable import Tunable
from facreloc.known_mechanisms import THE_THREE
from facreloc.model.instance import Instance
from facreloc.paper.stages import stages
from facreloc.scenes.accounts import cost_table, gauges, itemise
from facreloc.scenes.tracks import title_of, tracks_of
from facreloc.solvers.optimal import optimal
from facreloc.workshop.record import Mechanism


@dataclass(frozen=True)
class Choice(State):
    shown: tuple[Mechanism, ...]
    SETTINGS = ("shown",)


class BoardLogic(Tunable[Choice]):
    name = "board"

    def __init__(
        self,
        instance: Instance,
        mechanisms: Sequence[Mechanism],
        controls: Sequence[str],
        presets: Mapping[str, Instance] | None,
        types: bool,
    ) -> None:
        general = isinstance(instance, Instance) and (instance.k > 1 or instance.weighted)
        self.mechanisms = mechanisms or ([optimal] if general else THE_THREE)
        self._types = types
        state = Choice.of(instance, shown=tuple(self.mechanisms))
        super().__init__(state, controls, presets, also=["mechanisms"])

    def _own_controls(self, state: Choice) -> list[Control]:
        if "mechanisms" not in self._wanted:
            return []
        return [
            box(f"Show {i}", title_of(each), each in state.shown, partial(self._toggled, each))
            for i, each in enumerate(self.mechanisms, 1)
        ]

    def _subject(self) -> str:
        return " and ".join(map(title_of, self.state.shown)) or "instance"

    def _toggled(self, mechanism: Mechanism, state: Choice, on: bool) -> Choice:
        shown = [each for each in state.shown if each is not mechanism]
        if on:
            shown.append(mechanism)
        return replace(state, shown=tuple(each for each in self.mechanisms if each in shown))

    def _view(self, state: Choice) -> View:
        instance = state.instance
        tracks = tracks_of(instance, state.shown)
        others = [each for m, each in zip(state.shown, tracks, strict=True) if m is not optimal]
        drawn = optimal in state.shown
        best = tracks[state.shown.index(optimal)].solution if drawn else optimal(instance)
        typed = self._types and instance.n % 2 == 1
        alone = len(tracks) == 1 and not tracks[0].randomised
        notes = [f"type {stage.type}" for stage in stages(instance)] if typed else []
        sheet = state.sheet(*tracks, notes=notes, middle=True, moves=alone)
        if alone:
            itemise(sheet, tracks[0])
        gauges(sheet, others, best)
        note = "Stage types are defined only for odd n." if self._types and not typed else ""
        return View(sheet.scene, cost_table(tracks, best), (1,), note)
