"""What all boards share: a state that each message changes either completely or not at all."""

import re
from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import Any, Generic, TypeVar

from facreloc.boards.logic.controls import Control, button
from facreloc.boards.logic.history import History
from facreloc.boards.logic.state import State, View
from facreloc.boards.logic.typed import as_python, read
from facreloc.model.instance import Instance
from facreloc.model.median import clamp
from facreloc.scenes.page import Page
from facreloc.scenes.scene import PANEL, Marker, as_data, drawable
from facreloc.scenes.style import COLOURS, OUTLINES
from facreloc.workshop.record import Mechanism

S = TypeVar("S", bound=State)


class Logic(Generic[S]):
    """The base class of each board's logic. A host calls ``answer``, and draws what it returns."""

    name: str  # identifies the board in a link
    mechanisms: Sequence[Mechanism] = ()  # those that the reader can choose from

    def __init__(self, state: S) -> None:
        with drawable():
            self._seen = self._view(state)
        self._history, self._home = History(state), state
        self._version = 0  # counts the answers
        self._epoch = 0  # counts the changes other than drags; an epoch lasts from one to the next
        self._axes = {0: state.axis}  # the axis of each epoch whose drags may still arrive
        self._answered: Any = None
        self._luck: Any = None  # the host's latest random number, which seeds the Random button
        self._clear_messages()

    # Methods that each kind of board defines.

    def _view(self, state: S) -> View:
        raise NotImplementedError

    def _controls(self, state: S) -> list[Control]:
        raise NotImplementedError

    def _subject(self) -> str:
        """What the board now shows, in a few words."""
        return self.name

    # Methods that a host calls.

    @property
    def state(self) -> S:
        return self._history.now

    def show(self, instance: Instance) -> None:
        """Start again on another instance. The Reset button then returns to that instance."""
        self.begin(self.state.afresh(instance))

    def begin(self, state: S) -> None:
        """Start again from a complete state, such as one that includes a lie."""
        self.commit(state)
        self._home, self._axes = state, {self._epoch: state.axis}
        self._clear_messages()

    @drawable()
    def restore(self, state: S) -> None:
        """Change to the state that a link holds, as a step that can be undone.

        Raises ValueError if no reader could have reached that state on this board.
        """
        state.require_reachable(self._view)
        self.commit(state)
        self._clear_messages()
        self._axes = {self._epoch: state.axis}  # ignore a drag that began on the old state

    def controls(self) -> list[Control]:
        history = self._history
        return [
            *self._controls(self.state),
            button("Undo", lambda _: history.go(-1), history.can_go(-1), tooltip="Ctrl+Z"),
            button("Redo", lambda _: history.go(1), history.can_go(1), tooltip="Ctrl+Shift+Z"),
        ]

    def answer(self, message: dict[str, Any]) -> dict[str, Any]:
        """Act on a message, and return the view as plain data.

        - ``press`` names a control, and ``value`` is a menu's index or whether a box is ticked.
        - ``kind``, ``stage`` and ``index`` name a handle, which is a marker that can be dragged.
          The handle goes to the grid point with the number ``cell``, or moves ``by`` grid points.
        - ``typed`` is an instance as text. The answer has either ``read`` or ``refused``.
        - ``picture`` asks for the board's page as well, to be saved under the name ``file``.

        Any other message changes nothing. A message's ``token`` is returned as ``answered``, so
        that the host knows which message the answer belongs to.

        A board makes no random choices of its own, so the same messages always give the same views.
        The Random button is seeded by a message's ``luck``, or else by its token, which the browser
        draws at random.
        """
        self._answered = message.get("token", self._answered)
        self._luck = message.get("luck", self._answered)
        extra = {}
        if "press" in message:
            self._press(message["press"], message.get("value"))
        elif "typed" in message:
            extra = self._take(message["typed"])
        elif "picture" in message:
            page, width = self.page().laid_out()
            extra = {"picture": as_data(page) | {"width": width}}
        elif message.get("epoch") in self._axes:
            self._move(message)
        self._version += 1
        return as_data(self._seen.scene) | {
            "rows": as_data(self._seen.rows),
            "costs": list(self._seen.costs),
            "note": self._notice or self._seen.note,
            "prompt": self._advice or self._seen.prompt,
            "error": self._error,
            "file": self.file_name(),
            "controls": [control.as_data() for control in self.controls()],
            "cells": self.state.axis.cells,
            "style": _STYLE,
            "version": self._version,
            "epoch": self._epoch,
            "answered": self._answered,
            "python": as_python(self.state.instance),
            **extra,
        }

    def page(self, heading: str = "") -> Page:
        """The board in its current state, as a page for a picture."""
        return Page([self._seen.scene], self._seen.rows, self._notice or self._seen.note, heading)

    def file_name(self) -> str:
        """A name for the board's picture, such as ``lemma-2-n3-T2`` for 3 agents and 2 stages."""
        words, instance = re.findall(r"[^\W_]+", self._subject().lower()), self.state.instance
        return f"{'-'.join(words)[:100]}-n{instance.n}-T{instance.T}"

    def summary(self) -> str:
        """The board in its current state, in words."""
        view, facts = self._seen, [str(self.state.instance)]
        if view.costs:
            costs = [f"{row[0]} {', '.join(row[j] for j in view.costs)}" for row in view.rows[1:]]
            facts.append(f"costs: {'; '.join(costs)}")
        checks = view.scene.panel.checks if view.scene.panel else []
        return "; ".join([*facts, *(check.text for check in checks)])

    # Changing the state.

    def _press(self, name: str, value: Any) -> None:
        control = next(each for each in self.controls() if each.name == name)
        if control.enabled:  # the control may have been disabled after the press was sent
            self._attempt(lambda state: control.change(state, value))

    def _clear_messages(self) -> None:
        """Forget the error, the result and the advice that followed the reader's last action."""
        self._error = self._notice = self._advice = ""

    def _reset(self, state: S) -> S:
        return replace(self._home, **state.settings)

    def _take(self, text: str) -> dict[str, Any]:
        try:
            instance, account = read(text, self.state.instance)
            self.commit(self.state.afresh(instance))
        except Exception as error:
            return {"refused": _in_words(error)}
        self._clear_messages()
        return {"read": account}

    def _handles(self) -> dict[tuple[str, int, int], Marker]:
        return {each.handle.key: each for each in self._seen.scene.markers if each.handle}

    def _move(self, message: dict[str, Any]) -> None:
        """Move a handle. ``cell`` is on the axis that the reader saw, which may have changed."""
        marker = self._handles().get((message["kind"], message["stage"], message["index"]))
        if not marker or not (handle := marker.handle):
            self._advice = "The marker that you moved is no longer on the board."
            return
        axis, stops, aim = self.state.axis, self.state.stops(handle), marker.u
        if "cell" in message:
            seen = self._axes[message["epoch"]]
            aim = axis.u(clamp(seen.low + message["cell"] * seen.step, (axis.low, axis.high)))
        nearest = min(range(len(stops)), key=lambda i: abs(axis.u(stops[i]) - aim))
        x = stops[clamp(nearest + message.get("by", 0), (0, len(stops) - 1))]
        self._attempt(lambda state: state.dragged(handle, x), message.get("gesture", object()))

    def _attempt(self, change: Callable[[S], S], gesture: Any = None) -> None:
        """Apply a change. If it fails, keep the last valid state, and show the error on the board.

        An exception that escaped from a widget's callback would not be shown anywhere.
        """
        self._clear_messages()
        try:
            self.commit(change(self.state), gesture)
        except Exception as error:
            self._error = _in_words(error)

    @drawable()
    def commit(self, state: S, gesture: Any = None) -> None:
        self._seen = self._view(state)  # if this raises, nothing has changed
        self._history.add(state, gesture)
        if gesture is None:
            self._epoch += 1
            self._axes[self._epoch] = state.axis


def _in_words(error: Exception) -> str:
    return str(error) if type(error) is ValueError else f"{type(error).__name__}: {error}"


_STYLE = as_data({"colours": COLOURS, "outlines": OUTLINES, "panel": PANEL})
