"""The board for Section 4: several facilities and weighted agents."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from fractions import Fraction

import ipywidgets as widgets

from facreloc.algorithms.dynamic_program import dynamic_program
from facreloc.algorithms.optimal import optimal
from facreloc.boards.base import MOST_FACILITIES, State, View
from facreloc.boards.edits import with_more
from facreloc.boards.tunable import TunableBoard
from facreloc.model.instance import Instance, spots_of
from facreloc.pictures.diagram import Diagram
from facreloc.pictures.tracks import tracks_of
from facreloc.text import written

WEIGHTS = (0, Fraction(1, 4), Fraction(1, 2), 1, 2, 3, 5, 10)
QUICK = 2_000_000  # steps of the dynamic program that a drag can afford


class FleetBoard(TunableBoard[State]):
    """Change the number of facilities and the agents' weights, and see who is served by which.

    ``controls`` and ``presets`` are as for ``Board``, without "mechanisms".
    """

    def __init__(
        self,
        instance: Instance,
        *,
        controls: Sequence[str] = (),
        presets: Mapping[str, Instance] | None = None,
    ) -> None:
        super().__init__(State.of(instance))
        self._add_controls(controls, presets)
        self._button("− facility", lambda state: self._with_facilities(state, -1))
        self._button("+ facility", lambda state: self._with_facilities(state, 1))
        self._input(
            "Agent", widgets.Dropdown(options=[1], description="Agent"), lambda state, _: state
        )
        self._button("lighter", lambda state: self._reweighed(state, -1))
        self._button("heavier", lambda state: self._reweighed(state, 1))
        self._lay_out()

    def _with_facilities(self, state: State, more: int) -> State:
        starts = with_more(state.instance.starts.tolist(), state.instance.k + more, state.axis)
        return replace(state, instance=state.instance.replace(start=starts))

    def _reweighed(self, state: State, direction: int) -> State:
        """The chosen agent gets the next weight up or down, in every stage."""
        old, agent = state.instance, self._controls["Agent"].value - 1
        weights = (old.stage_weights[0] if old.weights is None else old.weights).astype(object)
        now = old.stage_weights[:, agent].max()
        further = [w for w in WEIGHTS[::direction] if (w - now) * direction > 0]
        weights[..., agent] = further[0] if further else now
        return replace(state, instance=old.replace(weights=weights))

    def _sync(self, state: State) -> None:
        super()._sync(state)
        instance, menu = state.instance, self._controls["Agent"]
        chosen = min(menu.value, instance.n)
        menu.options = list(range(1, instance.n + 1))
        menu.value = chosen
        weight = instance.stage_weights[:, chosen - 1].max()
        self._enable({"− facility": instance.k > 1, "+ facility": instance.k < MOST_FACILITIES})
        self._enable({"lighter": weight > WEIGHTS[0], "heavier": weight < WEIGHTS[-1]})

    def _view(self, state: State) -> View:
        instance = state.instance
        tracks = tracks_of(instance, [optimal])
        solved = {"optimum": tracks[0].solution}
        if instance.T * instance.n * len(spots_of(instance)) ** instance.k <= QUICK:
            solved["Theorem 2's program"] = dynamic_program(instance)
        rows = [["", "cost", "movement", "agents"]]
        for name, y in solved.items():
            rows.append([name, *map(written, (y.cost, y.movement, y.cost - y.movement))])
        by_stage = (instance.stage_weights != instance.stage_weights[0]).any()
        note = (
            "Weights vary by stage."
            if by_stage
            else f"Weights: {written(instance.stage_weights[0])}."
        )
        return View(Diagram(instance, tracks, axis=state.axis).scene(), rows, (1, 2, 3), note)
