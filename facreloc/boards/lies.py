"""The board for Section 6: drag an agent's report away from her true location."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Self

import ipywidgets as widgets
import numpy as np

from facreloc.algorithms.mechanisms import mechanism_a, middle_agent
from facreloc.algorithms.optimal import optimal
from facreloc.boards.base import State, View
from facreloc.boards.tunable import TunableBoard
from facreloc.model.instance import Instance, spots_of
from facreloc.model.numbers import Number
from facreloc.paper.search.lies import find_lie_in
from facreloc.paper.search.running import Mechanism
from facreloc.paper.search.witnesses import Lie, lie_told
from facreloc.pictures.display import lie_rows
from facreloc.pictures.figures import lie_diagram
from facreloc.pictures.scene import Handle
from facreloc.pictures.tracks import look_of, title_of


@dataclass(frozen=True)
class Reports(State):
    mechanism: Mechanism
    drag_truth: bool = False
    lies: Mapping[tuple[int, int], Number] = field(default_factory=dict)  # by (stage, agent)
    SETTINGS = ("mechanism", "drag_truth")

    @property
    def reported(self) -> Instance:
        rows = enumerate(self.instance.locations.tolist())
        told = [[self.lies.get((t, i), x) for i, x in enumerate(row)] for t, row in rows]
        return self.instance.replace(locations=told)

    def telling(self, reported: Instance) -> Self:
        false = np.argwhere(reported.locations != self.instance.locations).tolist()
        return replace(self, lies={(t, i): reported.locations[t, i] for t, i in false})

    def dragged(self, handle: Handle, x: Number) -> Self:
        if handle.kind == "agent" and not self.drag_truth:
            new = replace(self, lies={**self.lies, (handle.stage, handle.index): x})
        else:
            new = super().dragged(handle, x)
        return new.telling(new.reported)


class LieBoard(TunableBoard[Reports]):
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
        named = [(title_of(mechanism), mechanism) for mechanism in mechanisms]
        super().__init__(Reports.of(instance, mechanism=mechanisms[0]))
        self._add_controls(controls, presets)
        menu = widgets.Dropdown(options=named, description="Mechanism")
        self._input("Mechanism", menu, lambda state, chosen: replace(state, mechanism=chosen))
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

    def _search(self, state: Reports) -> Reports:
        truth = state.instance
        spots = [*spots_of(truth), state.axis.low, state.axis.high]
        found = find_lie_in(state.mechanism, truth, coalition=truth.n, spots=spots)
        if isinstance(found, Lie):
            return state.telling(found.reported)
        self._notice = found.searched
        return state

    def _resized(self, state: Reports, agents: int, stages: int) -> Reports:
        new = super()._resized(state, agents, stages)
        return new.telling(new.reported)  # an agent or a stage that goes takes its lies along

    def _sync(self, state: Reports) -> None:
        super()._sync(state)
        self._controls["Mechanism"].value = state.mechanism
        self._controls["Drag"].value = state.drag_truth

    def _view(self, state: Reports) -> View:
        liars = sorted({agent for _, agent in state.lies})
        lie = lie_told(state.mechanism, state.instance, state.reported, liars)
        if not liars:
            note = "Everyone is honest."
        elif lie.profitable:
            note = "The lie pays: every liar gains."
        else:
            note = "The lie does not pay: not every liar gains."
        look = look_of(state.mechanism)
        diagram = lie_diagram(lie, look, axis=state.axis, headroom=2, drag_truth=state.drag_truth)
        return View(diagram.scene(), lie_rows(lie, range(state.instance.n)), (1, 2), note)
