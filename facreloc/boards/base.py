"""What all boards share: a state that changes whole or not at all, and its link to the browser."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any, ClassVar, Generic, NamedTuple, Self, TypeVar

import ipywidgets as widgets

from facreloc.boards.canvas import Canvas
from facreloc.boards.history import History
from facreloc.model.instance import Instance, require_instance, spots_of
from facreloc.model.numbers import Number
from facreloc.pictures.canvas import paint
from facreloc.pictures.scene import LEFT, RIGHT, Axis, Handle, Scene
from facreloc.pictures.style import COLOURS, OUTLINES

MOST_AGENTS, MOST_STAGES, MOST_FACILITIES = 25, 12, 4
STILL = "A still picture of a live board. To wake it, choose Run ▸ Run All Cells in JupyterLab."


@dataclass(frozen=True)
class State:
    """A kind of board adds fields of its own. Its ``SETTINGS`` outlast a change of instance."""

    instance: Instance
    axis: Axis
    SETTINGS: ClassVar[tuple[str, ...]] = ()

    @classmethod
    def of(cls, instance: Instance, **own: Any) -> Self:
        require_instance(instance)
        return cls(instance, Axis.around(spots_of(instance), room=True), **own)

    @property
    def settings(self) -> dict[str, Any]:
        return {name: getattr(self, name) for name in self.SETTINGS}

    def afresh(self, instance: Instance) -> Self:
        return self.of(instance, **self.settings)

    def dragged(self, handle: Handle, x: Number) -> Self:
        return replace(self, instance=moved(self.instance, handle, x))


S = TypeVar("S", bound=State)


class View(NamedTuple):
    """What a state looks like. ``rows`` has a header; ``costs`` are its columns of costs."""

    scene: Scene
    rows: Sequence[Sequence[str]] = ()
    costs: tuple[int, ...] = ()
    note: str = ""
    last: bool = True  # on a board with steps, whether there is no next one


class BaseBoard(widgets.VBox, Generic[S]):
    def __init__(self, state: S) -> None:
        _require_fits(state.instance)
        view = self._view(state)
        super().__init__(_dom_classes=["facreloc-board"])
        self._history, self._seen, self._home = History(state), view, state.instance
        self._canvas = Canvas()
        self._canvas.on_msg(lambda _canvas, message, _buffers: self._receive(message))
        self._version = self._epoch = 0
        self._answered: Any = None
        self._error = self._notice = ""  # about the reader's last action
        self._syncing = False
        self._controls: dict[str, Any] = {}
        self._looks = {"layout": widgets.Layout(width="auto"), "style": widgets.ButtonStyle()}

    @property
    def instance(self) -> Instance:
        """The instance on the board. Set it to show another; Reset then returns to that one."""
        return self._state.instance

    @instance.setter
    def instance(self, instance: Instance) -> None:
        self._commit(self._state.afresh(instance))
        self._home, self._error, self._notice = instance, "", ""
        self._publish()

    @property
    def _state(self) -> S:
        return self._history.now

    # What a kind of board defines.

    def _view(self, state: S) -> View:
        raise NotImplementedError

    def _sync(self, state: S) -> None:
        """Bring the controls into line with the state."""

    # Changing the state.

    def _commit(self, state: S, gesture: Any = None) -> None:
        _require_fits(state.instance)
        self._seen = self._view(state)  # may raise, and then nothing has changed
        self._history.add(state, gesture)
        self._epoch += gesture is None

    def _attempt(self, change: Callable[[S], S], gesture: Any = None) -> None:
        """A callback's exception would vanish unseen, so show it and keep the last good state."""
        self._error = self._notice = ""
        try:
            self._commit(change(self._state), gesture)
        except Exception as error:
            self._error = f"{type(error).__name__}: {error}"
        self._publish()

    def _publish(self) -> None:
        self._version += 1
        self._canvas.view = self._seen.scene.as_data() | {
            "rows": self._seen.rows,
            "costs": self._seen.costs,
            "note": self._notice or self._seen.note,
            "error": self._error,
            "cells": self._state.axis.cells,
            "margins": [LEFT, RIGHT],
            "colours": COLOURS,
            "outlines": OUTLINES,
            "version": self._version,
            "epoch": self._epoch,
            "answered": self._answered,
        }
        self._syncing = True
        try:
            self._enable({"Undo": self._history.can_go(-1), "Redo": self._history.can_go(1)})
            self._sync(self._state)
        finally:
            self._syncing = False

    def _receive(self, message: dict[str, Any]) -> None:
        """A drag to grid point ``cell``, a key that moves ``by`` so many, or a button's key.

        Any other message is only answered, which tells the browser that the kernel has caught up.
        """
        self._answered = message.get("token")
        if "press" in message:
            return self._controls[message["press"]].click()
        key = tuple(message.get(part) for part in ("kind", "stage", "index"))
        held = {m.handle: m.u for m in self._seen.scene.markers if m.handle and m.handle.key == key}
        if not held or message["epoch"] != self._epoch:  # meant for a state since replaced
            return self._publish()
        (handle, u), grid = held.popitem(), self._state.axis.grid()
        cell = message.get("cell", round(u * (len(grid) - 1)) + message.get("by", 0))
        x = grid[min(max(cell, 0), len(grid) - 1)]
        self._attempt(lambda state: state.dragged(handle, x), message.get("gesture", object()))

    # Controls.

    def _button(self, label: str, change: Callable[[S], S], tooltip: str | None = None) -> None:
        button = widgets.Button(description=label, tooltip=tooltip, **self._looks)
        button.on_click(lambda _: self._attempt(change))
        self._controls[label] = button

    def _input(self, name: str, control: Any, change: Callable[[S, Any], S]) -> None:
        def changed(event: Any) -> None:
            if not self._syncing:
                self._attempt(lambda state: change(state, event.new))

        control.layout.width = "auto"
        control.style.description_width = "initial"
        control.observe(changed, "value")
        self._controls[name] = control

    def _enable(self, buttons: Mapping[str, bool]) -> None:
        for label in buttons.keys() & self._controls.keys():
            self._controls[label].disabled = not buttons[label]

    def _lay_out(self) -> None:
        self._button("Undo", lambda _: self._history.go(-1), "Ctrl+Z")
        self._button("Redo", lambda _: self._history.go(1), "Ctrl+Shift+Z")
        self._publish()
        bar = widgets.HBox(list(self._controls.values()), layout=self._looks["layout"])
        self.children = [bar, self._canvas]

    # Showing it.

    def _summary(self) -> str:
        view = self._seen
        costs = [f"{row[0]} {', '.join(row[j] for j in view.costs)}" for row in view.rows[1:]]
        facts = [f"costs: {'; '.join(costs)}"] * bool(view.costs)
        return "; ".join([str(self.instance), *facts, *(c.text for c in view.scene.checks)])

    def __repr__(self) -> str:
        on = f" on {self._summary()}" if "_seen" in vars(self) else ""
        return f"<{type(self).__name__}{on}>"

    def _repr_mimebundle_(self, **options: Any) -> Any:
        """The live board, with a still picture for wherever no kernel runs."""
        view = self._seen
        words = f"{STILL} It shows {self._summary()}. {view.note}".strip()
        still = paint([view.scene], words, view.rows, view.note, heading=STILL)
        data, metadata = still._repr_mimebundle_()
        return super()._repr_mimebundle_(**options) | data | {"text/plain": repr(self)}, metadata


def _require_fits(instance: Instance) -> None:
    if instance.n > MOST_AGENTS or instance.T > MOST_STAGES or instance.k > MOST_FACILITIES:
        raise ValueError(
            f"a board holds up to {MOST_AGENTS} agents, {MOST_STAGES} stages and "
            f"{MOST_FACILITIES} facilities, not {instance.n}, {instance.T} and {instance.k}"
        )


def moved(instance: Instance, handle: Handle, x: Number) -> Instance:
    """With an agent or a start at x."""
    if handle.kind == "start":
        starts = instance.starts.tolist()
        starts[handle.index] = x
        return instance.replace(start=starts if isinstance(instance.start, tuple) else x)
    locations = instance.locations.tolist()
    locations[handle.stage][handle.index] = x
    return instance.replace(locations=locations)
