"""What all boards share: a state that changes whole or not at all, and its link to the browser."""

from collections.abc import Callable, Iterable
from dataclasses import asdict, dataclass, replace
from pathlib import Path
from typing import Any, NamedTuple

import anywidget
import ipywidgets as widgets
import traitlets

from facreloc.model.instance import Instance, require_instance, spots_of
from facreloc.model.numbers import Number
from facreloc.pictures.canvas import paint
from facreloc.pictures.scene import LEFT, RIGHT, Axis, Scene
from facreloc.pictures.style import COLOURS

MOST_AGENTS, MOST_STAGES, MOST_FACILITIES = 15, 10, 4


@dataclass(frozen=True)
class State:
    instance: Instance
    axis: Axis
    shown: tuple[Any, ...]  # mechanisms
    reported: Instance  # what the agents claim
    placed: tuple[Number, ...] = ()  # in the game: the placements so far, then the one in hand
    drag_truth: bool = False
    note: str = ""


class View(NamedTuple):
    """What a state looks like. ``rows`` has a header; ``costs`` are its columns of costs."""

    scene: Scene
    rows: list[list[str]]
    costs: tuple[int, ...]
    note: str = ""


class Canvas(anywidget.AnyWidget):
    """Draws ``view`` and reports drags. It knows no mathematics."""

    _esm = Path(__file__).with_name("canvas.js").read_text(encoding="utf-8")
    _css = Path(__file__).with_name("canvas.css").read_text(encoding="utf-8")
    view: Any = traitlets.Dict().tag(sync=True)


class BaseBoard(widgets.VBox):
    def __init__(self, instance: Instance, shown: Iterable[Any]) -> None:
        super().__init__()
        self.add_class("facreloc-board")
        self._canvas = Canvas()
        self._canvas.on_msg(lambda _canvas, message, _buffers: self._receive(message))
        self._version = self._epoch = 0
        self._answered: Any = None
        self._syncing = False
        self._controls: dict[str, Any] = {}
        self._home = instance
        self._commit(self._fresh(instance, tuple(shown)))

    @property
    def instance(self) -> Instance:
        """The instance on the board. Set it to show another; Reset then returns to that one."""
        return self._state.instance

    @instance.setter
    def instance(self, instance: Instance) -> None:
        self._commit(self._fresh(instance, self._state.shown))
        self._home = instance

    # What a kind of board defines.

    def _view(self, state: State) -> View:
        raise NotImplementedError

    def _dragged(
        self, state: State, kind: str, stage: int, index: int, to: Callable[..., Any]
    ) -> State:
        """``to`` maps the dragged thing's old location to its new one."""
        instance = state.instance
        if kind == "start":
            starts = instance.starts.tolist()
            starts[index] = to(starts[index])
            instance = instance.replace(
                start=starts if isinstance(instance.start, tuple) else starts[0]
            )
        else:
            instance = moved(instance, stage, index, to)
        return replace(state, instance=instance, reported=instance)

    def _sync(self, state: State) -> None:
        """Bring the controls into line with the state."""

    # Changing the state.

    def _fresh(self, instance: Instance, shown: tuple[Any, ...]) -> State:
        require_instance(instance)
        return State(instance, Axis.around(spots_of(instance), room=True), shown, instance)

    def _commit(self, state: State, by_drag: bool = False) -> None:
        _require_fits(state.instance)
        view = self._view(state)  # may raise, and then nothing has changed
        self._state, self._seen = state, view
        self._epoch += not by_drag
        self._publish()

    def _attempt(self, change: Callable[[State], State], by_drag: bool = False) -> None:
        """A callback's exception would vanish unseen, so show it and keep the last good state."""
        try:
            self._commit(change(replace(self._state, note="")), by_drag)
        except Exception as error:
            self._publish(f"{type(error).__name__}: {error}")

    def _publish(self, error: str = "") -> None:
        self._version += 1
        self._canvas.view = asdict(self._seen.scene) | {
            "rows": self._seen.rows,
            "costs": self._seen.costs,
            "note": self._state.note or self._seen.note,
            "error": error,
            "cells": self._state.axis.cells,
            "margins": [LEFT, RIGHT],
            "colours": COLOURS,
            "version": self._version,
            "epoch": self._epoch,
            "answered": self._answered,
        }
        self._syncing = True
        try:
            if self._controls:
                self._sync(self._state)
        finally:
            self._syncing = False

    def _receive(self, message: dict[str, Any]) -> None:
        """A drag to grid point ``cell``, or a key press that moves ``by`` so many points."""
        self._answered = message.get("token")
        if message.get("epoch") != self._epoch:  # meant for an instance since replaced
            return self._publish()
        axis = self._state.axis

        def to(old: Number) -> Number:
            cell = message.get("cell", round(axis.u(old) * axis.cells) + message.get("by", 0))
            return axis.low + axis.step * min(max(int(cell), 0), axis.cells)

        self._attempt(
            lambda state: self._dragged(
                state, message["kind"], message["stage"], message["index"], to
            ),
            by_drag=True,
        )

    # Controls.

    def _button(self, label: str, change: Callable[[State], State]) -> None:
        button = widgets.Button(description=label, layout={"width": "auto"})
        button.on_click(lambda _: self._attempt(change))
        self._controls[label] = button

    def _input(self, name: str, control: Any, change: Callable[[State, Any], State]) -> None:
        def changed(event: Any) -> None:
            if not self._syncing:
                self._attempt(lambda state: change(state, event.new))

        control.layout.width = "auto"
        control.style.description_width = "initial"
        control.observe(changed, "value")
        self._controls[name] = control

    def _lay_out(self) -> None:
        bar = widgets.HBox(list(self._controls.values()), layout={"flex_flow": "row wrap"})
        self.children = [bar, self._canvas]
        self._publish()

    # Showing it.

    def __repr__(self) -> str:
        if "_seen" not in vars(self):
            return f"<{type(self).__name__}>"
        rows = self._seen.rows[1:]
        costs = (f"{row[0]} {', '.join(row[j] for j in self._seen.costs)}" for row in rows)
        return (
            f"<{type(self).__name__} on {self.instance}; costs: {'; '.join(costs) or 'none yet'}>"
        )

    def _repr_mimebundle_(self, **options: Any) -> Any:
        """The live board, with a still picture for wherever no kernel runs."""
        view = self._seen
        still = paint([view.scene], "a still of the live board", view.rows, view.note)
        data, metadata = still._repr_mimebundle_()
        return super()._repr_mimebundle_(**options) | data | {"text/plain": repr(self)}, metadata


def _require_fits(instance: Instance) -> None:
    if instance.n > MOST_AGENTS or instance.T > MOST_STAGES or instance.k > MOST_FACILITIES:
        raise ValueError(
            f"a board holds up to {MOST_AGENTS} agents, {MOST_STAGES} stages and "
            f"{MOST_FACILITIES} facilities, not {instance.n}, {instance.T} and {instance.k}"
        )


def moved(instance: Instance, stage: int, agent: int, to: Callable[..., Any]) -> Instance:
    locations = instance.locations.tolist()
    locations[stage][agent] = to(locations[stage][agent])
    return instance.replace(locations=locations)
