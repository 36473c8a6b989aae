"""The board that compares mechanisms."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

import ipywidgets as widgets

from facreloc.algorithms.mechanisms import mechanism_a, middle_agent
from facreloc.algorithms.optimal import optimal
from facreloc.boards.base import State, View
from facreloc.boards.tunable import TunableBoard
from facreloc.model.instance import Instance
from facreloc.paper.search.running import Mechanism, require_mechanism
from facreloc.pictures.diagram import Diagram
from facreloc.pictures.figures import type_notes
from facreloc.pictures.sheet import Sheet
from facreloc.pictures.tracks import cost_rows, in_decimals, title_of, tracks_of


@dataclass(frozen=True)
class Comparison(State):
    shown: tuple[Mechanism, ...]
    SETTINGS = ("shown",)


class Board(TunableBoard[Comparison]):
    """Drag any agent or start, and see each mechanism's path, cost and ratio beside its bound.

    ``mechanisms`` are by default the paper's three, or the optimum alone if there are weights or
    several facilities. ``controls`` is any of "presets", "agents", "stages", "random" and
    "mechanisms". ``presets`` maps names to instances, by default the paper's examples. ``types``
    labels each stage with its type from Theorem 3's proof.
    """

    def __init__(
        self,
        instance: Instance,
        *mechanisms: Mechanism,
        controls: Sequence[str] = ("presets", "mechanisms"),
        presets: Mapping[str, Instance] | None = None,
        types: bool = False,
    ) -> None:
        for mechanism in mechanisms:
            require_mechanism(mechanism)
        self._types = types
        general = isinstance(instance, Instance) and (instance.k > 1 or instance.weighted)
        self._all = mechanisms or (optimal, mechanism_a, middle_agent)[: 1 if general else 3]
        super().__init__(Comparison.of(instance, shown=self._all))
        self._add_controls(controls, presets, also=["mechanisms"])
        if "mechanisms" in controls:
            for i, mechanism in enumerate(self._all):
                box = widgets.Checkbox(True, description=title_of(mechanism), indent=False)
                self._input(f"Show {i + 1}", box, partial(self._toggled, mechanism))
        self._lay_out()

    def _toggled(self, mechanism: Any, state: Comparison, on: bool) -> Comparison:
        shown = (m for m in self._all if (on if m is mechanism else m in state.shown))
        return replace(state, shown=tuple(shown))

    def _sync(self, state: Comparison) -> None:
        super()._sync(state)
        for i, mechanism in enumerate(self._all):
            if box := self._controls.get(f"Show {i + 1}"):
                box.value = mechanism in state.shown

    def _view(self, state: Comparison) -> View:
        instance = state.instance
        tracks = tracks_of(instance, state.shown)
        solved = dict(zip(state.shown, tracks, strict=True))
        best = solved.pop(optimal).solution if optimal in solved else optimal(instance)
        typed = self._types and instance.n % 2
        notes = type_notes(instance) if typed else ()
        sheet = Sheet(Diagram(instance, tracks, axis=state.axis, notes=notes, headroom=2))
        sheet.gauges(list(solved.values()), best)
        note = "Stage types need an odd n." * (self._types and not typed)
        return View(sheet.scene, cost_rows(tracks, best, in_decimals), (1,), note)
