"""What all boards share: a state that changes whole or not at all, in answer to messages."""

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
    """A host passes each message to ``answer``, and draws what comes back."""

    name: str  # in a link
    mechanisms: Sequence[Mechanism] = ()  # those that the reader can choose from

    def __init__(self, state: S) -> None:
        with drawable():
            self._seen = self._view(state)
        self._history, self._home = History(state), state
        self._version = 0  # counts the answers
        self._epoch = 0  # counts the changes other than drags
        self._axes = {0: state.axis}  # in each epoch whose drags may still be on their way
        self._answered: Any = None
        self._luck: Any = None  # a host's latest random number
        self._say_nothing()

    # What a kind of board defines.

    def _view(self, state: S) -> View:
        raise NotImplementedError

    def _controls(self, state: S) -> list[Control]:
        raise NotImplementedError

    def _subject(self) -> str:
        """What the board now shows, in a few words."""
        return self.name

    # What a host uses.

    @property
    def state(self) -> S:
        return self._history.now

    def show(self, instance: Instance) -> None:
        """Begin again on another instance, to which Reset then returns."""
        self.begin(self.state.afresh(instance))

    def begin(self, state: S) -> None:
        """The same for a whole state, such as one with a lie."""
        self.commit(state)
        self._home, self._axes = state, {self._epoch: state.axis}
        self._say_nothing()

    @drawable()
    def restore(self, state: S) -> None:
        """Take up a stored state, as a step that can be undone, or refuse it with a ValueError."""
        state.require_reachable(self._view)
        self.commit(state)
        self._say_nothing()
        self._axes = {self._epoch: state.axis}  # a drag that is under way was not meant for it

    def controls(self) -> list[Control]:
        history = self._history
        return [
            *self._controls(self.state),
            button("Undo", lambda _: history.go(-1), history.can_go(-1), tooltip="Ctrl+Z"),
            button("Redo", lambda _: history.go(1), history.can_go(1), tooltip="Ctrl+Shift+Z"),
        ]

    def answer(self, message: dict[str, Any]) -> dict[str, Any]:
        """The view, as plain data, after one of these messages:

        - ``press`` names a control, and ``value`` is a menu's index or a box's tick;
        - ``kind``, ``stage`` and ``index`` name a handle, which goes to the grid's point ``cell``,
          or moves ``by`` so many points;
        - ``typed`` is an instance as text, and the answer has it ``read`` or ``refused``;
        - ``picture`` asks for the board's page as well, and a name for its ``file``.

        Any other is only answered. A ``token`` comes back, to show how far the answers have got.

        A board tosses no coins of its own, so the same messages always give the same views. Random
        is seeded by a message's ``luck``, or else by its token, which a browser draws at random.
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
        """The board as it stands, for a picture."""
        return Page([self._seen.scene], self._seen.rows, self._notice or self._seen.note, heading)

    def file_name(self) -> str:
        """For its picture, with no ending: ``lemma-2-n3-T2`` has 3 agents and 2 stages."""
        words, instance = re.findall(r"[^\W_]+", self._subject().lower()), self.state.instance
        return f"{'-'.join(words)[:100]}-n{instance.n}-T{instance.T}"

    def summary(self) -> str:
        """The board as it stands, in words."""
        view, facts = self._seen, [str(self.state.instance)]
        if view.costs:
            costs = [f"{row[0]} {', '.join(row[j] for j in view.costs)}" for row in view.rows[1:]]
            facts.append(f"costs: {'; '.join(costs)}")
        checks = view.scene.panel.checks if view.scene.panel else []
        return "; ".join([*facts, *(check.text for check in checks)])

    # Changing the state.

    def _press(self, name: str, value: Any) -> None:
        control = next(each for each in self.controls() if each.name == name)
        if control.enabled:  # a press may have been waiting since before it was disabled
            self._attempt(lambda state: control.change(state, value))

    def _say_nothing(self) -> None:
        """About the reader's last action: why it failed, what it found, and what to do instead."""
        self._error = self._notice = self._advice = ""

    def _reset(self, state: S) -> S:
        return replace(self._home, **state.settings)

    def _take(self, text: str) -> dict[str, Any]:
        try:
            instance, account = read(text, self.state.instance)
            self.commit(self.state.afresh(instance))
        except Exception as error:
            return {"refused": _in_words(error)}
        self._say_nothing()
        return {"read": account}

    def _handles(self) -> dict[tuple[str, int, int], Marker]:
        return {each.handle.key: each for each in self._seen.scene.markers if each.handle}

    def _move(self, message: dict[str, Any]) -> None:
        """A ``cell`` is of the axis that the reader saw, which a press may since have replaced."""
        marker = self._handles().get((message["kind"], message["stage"], message["index"]))
        if not marker or not (handle := marker.handle):
            self._advice = "What you moved is no longer on the board."
            return
        axis, stops, aim = self.state.axis, self.state.stops(handle), marker.u
        if "cell" in message:
            seen = self._axes[message["epoch"]]
            aim = axis.u(clamp(seen.low + message["cell"] * seen.step, (axis.low, axis.high)))
        nearest = min(range(len(stops)), key=lambda i: abs(axis.u(stops[i]) - aim))
        x = stops[clamp(nearest + message.get("by", 0), (0, len(stops) - 1))]
        self._attempt(lambda state: state.dragged(handle, x), message.get("gesture", object()))

    def _attempt(self, change: Callable[[S], S], gesture: Any = None) -> None:
        """A callback's exception would vanish unseen, so show it and keep the last good state."""
        self._say_nothing()
        try:
            self.commit(change(self.state), gesture)
        except Exception as error:
            self._error = _in_words(error)

    @drawable()
    def commit(self, state: S, gesture: Any = None) -> None:
        self._seen = self._view(state)  # may raise, and then nothing has changed
        self._history.add(state, gesture)
        if gesture is None:
            self._epoch += 1
            self._axes[self._epoch] = state.axis


def _in_words(error: Exception) -> str:
    return str(error) if type(error) is ValueError else f"{type(error).__name__}: {error}"


_STYLE = as_data({"colours": COLOURS, "outlines": OUTLINES, "panel": PANEL})
