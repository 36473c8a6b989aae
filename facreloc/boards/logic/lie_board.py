"""The logic of ``LieBoard``, for Section 6: the reader drags reports away from true locations."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Self

import numpy as np

from facreloc.boards.logic.controls import Control, button, menu
from facreloc.boards.logic.state import State, View
from facreloc.boards.logic.tunable import Tunable
from facreloc.known_mechanisms import THE_THREE
from facreloc.model.instance import Instance, spots_of
from facreloc.model.numbers import Number
from facreloc.scenes.bars import Side, adding
from facreloc.scenes.diagram import OnScreen
from facreloc.scenes.scene import Handle, with_decimal
from facreloc.scenes.sheet import Sheet
from facreloc.scenes.tracks import Track, look_of, title_of
from facreloc.scenes.witnesses import lie_diagram, lie_rows
from facreloc.workshop.record import Mechanism
from facreloc.workshop.running import require_repeatable, run
from facreloc.workshop.search.lies import find_lie_in
from facreloc.workshop.search.witnesses import Lie, lie_told


@dataclass(frozen=True)
class Reports(State):
    """The true instance, and the false reports. Every other report is the true location."""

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

    def require_reachable(self, view: Callable[[Self], View]) -> None:
        super().require_reachable(view)
        told = self.reported.locations
        on_axis = self.axis.low <= told.min() and told.max() <= self.axis.high
        if not on_axis or self != self.telling(self.reported):
            raise ValueError("one of its lies is not a false report that this board can show")

    def dragged(self, handle: Handle, x: Number) -> Self:
        if handle.kind == "agent" and not self.drag_truth:
            new = replace(self, lies={**self.lies, (handle.stage, handle.index): x})
        else:
            new = super().dragged(handle, x)
        return new.telling(new.reported)


class LieBoardLogic(Tunable[Reports]):
    name = "lies"

    def __init__(
        self,
        instance: Instance,
        mechanisms: Sequence[Mechanism],
        controls: Sequence[str],
        presets: Mapping[str, Instance] | None,
    ) -> None:
        self.mechanisms = mechanisms or THE_THREE
        self._named = [(title_of(mechanism), mechanism) for mechanism in self.mechanisms]
        super().__init__(Reports.of(instance, mechanism=self.mechanisms[0]), controls, presets)

    def _own_controls(self, state: Reports) -> list[Control]:
        what = [("reports", False), ("true locations", True)]
        drags = menu("Drag", what, state.drag_truth, lambda old, on: replace(old, drag_truth=on))
        return [
            menu(
                "Mechanism", self._named, state.mechanism, lambda old, m: replace(old, mechanism=m)
            ),
            drags._replace(label="Dragging moves"),
            button("Find a lie", self._search),
        ]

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
        return new.telling(new.reported)  # drops the lies of a removed agent or stage

    def _subject(self) -> str:
        return f"reports to {title_of(self.state.mechanism)}"

    def _view(self, state: Reports) -> View:
        liars = sorted({agent for _, agent in state.lies})
        lie = lie_told(state.mechanism, state.instance, state.reported, liars)
        # Refuse a mechanism that makes its own random choices, because their effect could be
        # mistaken for the effect of the lie.
        if state.mechanism not in THE_THREE:
            require_repeatable(state.mechanism, lie.honest, run(state.mechanism, state.reported))
        screen = OnScreen(drags="truth" if state.drag_truth else "reports")
        look = look_of(state.mechanism)
        sheet = Sheet(lie_diagram(lie, look, axis=state.axis, middle=True, medium=screen))
        sheet.scene.title = f"The mechanism that receives the reports: {title_of(state.mechanism)}"
        truthful, lying = sheet.tracks
        first_liar = min(liars, default=0)
        sheet.panel.sums(
            _true_cost(sheet, first_liar, truthful, "if all are truthful"),
            _true_cost(sheet, first_liar, lying, "after the reports"),
        )
        rows = lie_rows(lie, range(state.instance.n), with_decimal)
        return View(sheet.scene, rows, (1, 2), _verdict(lie))


def _true_cost(sheet: Sheet, agent: int, track: Track, when: str) -> Side:
    """The agent's true distances from the track. Her weight affects only the social cost."""
    distances = sheet.distances(track.solution, agents=[agent], weighted=False)
    cost = "expected cost" if track.randomised else "cost"
    return adding(f"agent {agent + 1}'s {cost} {when}", distances, track.look.colour)


def _verdict(lie: Lie) -> str:
    if not lie.liars:
        return "All the agents are truthful."
    if lie.profitable:
        return "The lie is profitable: every liar gains."
    return "The lie is not profitable: at least one liar does not gain."
