"""The board for Section 4: several facilities and weighted agents."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from fractions import Fraction

import ipywidgets as widgets

from facreloc.algorithms.optimal import optimal
from facreloc.boards.base import MOST_FACILITIES, State, View
from facreloc.boards.tunable import TunableBoard, centre_of
from facreloc.model.instance import Instance
from facreloc.pictures.diagram import Diagram
from facreloc.pictures.tracks import tracks_of
from facreloc.text import written

WEIGHTS = (0, Fraction(1, 4), Fraction(1, 2), 1, 2, 3, 5, 10)


class FleetBoard(TunableBoard):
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
        super().__init__(instance, [optimal])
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
        starts = [*state.instance.starts, centre_of(state)][: state.instance.k + more]
        instance = state.instance.replace(start=starts)
        return replace(state, instance=instance, reported=instance)

    def _reweighed(self, state: State, direction: int) -> State:
        """The chosen agent gets the next weight up or down, in every stage."""
        old, agent = state.instance, self._controls["Agent"].value - 1
        weights = (old.stage_weights[0] if old.weights is None else old.weights).astype(object)
        now = old.stage_weights[:, agent].max()
        further = [w for w in WEIGHTS[::direction] if (w - now) * direction > 0]
        weights[..., agent] = further[0] if further else now
        instance = old.replace(weights=weights)
        return replace(state, instance=instance, reported=instance)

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
        tracks = tracks_of(instance, state.shown)
        best = tracks[0].solution
        parts = map(written, (best.cost, best.movement, best.cost - best.movement))
        rows = [["", "cost", "movement", "agents"], ["optimum", *parts]]
        by_stage = (instance.stage_weights != instance.stage_weights[0]).any()
        note = (
            "Weights vary by stage."
            if by_stage
            else f"Weights: {written(instance.stage_weights[0])}."
        )
        return View(Diagram(instance, tracks, axis=state.axis).scene(), rows, (1, 2, 3), note)
