"""The board for Section 6: drag an agent's report away from her true location."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from typing import Any

import ipywidgets as widgets
import numpy as np

from facreloc.algorithms.mechanisms import mechanism_a, middle_agent
from facreloc.algorithms.optimal import optimal
from facreloc.boards.base import State, View, moved
from facreloc.boards.tunable import TunableBoard
from facreloc.model.instance import Instance, spots_of
from facreloc.paper.search.lies import find_lie_in
from facreloc.paper.search.running import Mechanism
from facreloc.paper.search.witnesses import Lie, lie_told
from facreloc.pictures.display import lie_rows
from facreloc.pictures.figures import lie_diagram
from facreloc.pictures.tracks import title_of


class LieBoard(TunableBoard):
    """Drag reports, and compare each agent's true cost with and without the lies.

    The reader chooses among ``mechanisms``, by default the paper's three. ``instance`` holds the
    true locations. ``controls`` and ``presets`` are as for ``Board``, without "mechanisms".
    """

    def __init__(
        self,
        instance: Instance,
        *mechanisms: Mechanism,
        controls: Sequence[str] = ("presets",),
        presets: Mapping[str, Instance] | None = None,
    ) -> None:
        mechanisms = mechanisms or (optimal, mechanism_a, middle_agent)
        super().__init__(instance, mechanisms[:1])
        self._add_controls(controls, presets)
        named = [(title_of(mechanism), mechanism) for mechanism in mechanisms]
        menu = widgets.Dropdown(options=named, description="Mechanism")
        self._input("Mechanism", menu, lambda state, chosen: replace(state, shown=(chosen,)))
        menu = widgets.Dropdown(
            options=[("reports", False), ("true locations", True)], description="Drag"
        )
        self._input("Drag", menu, lambda state, truth: replace(state, drag_truth=truth))
        self._button("Find a lie", self._search)
        self._lay_out()

    @property
    def reported(self) -> Instance:
        """The instance that the mechanism is told."""
        return self._state.reported

    def _search(self, state: State) -> State:
        truth = state.instance
        spots = [*spots_of(truth), state.axis.low, state.axis.high]
        found = find_lie_in(state.shown[0], truth, coalition=truth.n, spots=spots)
        if isinstance(found, Lie):
            return replace(state, reported=found.reported)
        return replace(state, note=found.searched)

    def _dragged(
        self, state: State, kind: str, stage: int, index: int, to: Callable[..., Any]
    ) -> State:
        if kind == "agent" and not state.drag_truth:
            return replace(state, reported=moved(state.reported, stage, index, to))
        truth = super()._dragged(state, kind, stage, index, to).instance
        honest = state.reported.locations == state.instance.locations  # these follow the truth
        reports = np.where(honest, truth.locations, state.reported.locations)
        return replace(state, instance=truth, reported=truth.replace(locations=reports))

    def _sync(self, state: State) -> None:
        super()._sync(state)
        self._controls["Mechanism"].value = state.shown[0]
        self._controls["Drag"].value = state.drag_truth

    def _view(self, state: State) -> View:
        liars = np.flatnonzero((state.reported.locations != state.instance.locations).any(axis=0))
        lie = lie_told(state.shown[0], state.instance, state.reported, liars.tolist())
        if not lie.liars:
            note = "Everyone is honest."
        elif lie.profitable:
            note = "The lie pays: every liar gains."
        else:
            note = "The lie does not pay: not every liar gains."
        diagram = lie_diagram(lie, axis=state.axis, headroom=2, drag_truth=state.drag_truth)
        return View(diagram.scene(), lie_rows(lie, range(state.instance.n)), (1, 2), note)
