"""The states that a board has been in."""

from typing import Any, Generic, TypeVar

T = TypeVar("T")


class History(Generic[T]):
    def __init__(self, first: T) -> None:
        self._states, self._at = [first], 0
        self._gesture: Any = None

    @property
    def now(self) -> T:
        return self._states[self._at]

    def add(self, state: T, gesture: Any = None) -> None:
        """The states of one ``gesture``, such as a drag, are undone together."""
        if state == self.now:
            self._states[self._at] = state  # equal, but perhaps exact where the old one had floats
            return
        continued = gesture is not None and gesture == self._gesture
        if not continued:
            self._at += 1
        self._states[self._at :] = [state]  # what could have been redone is forgotten
        self._gesture = gesture

    def can_go(self, steps: int) -> bool:
        return 0 <= self._at + steps < len(self._states)

    def go(self, steps: int) -> T:
        """Undo with −1, and redo with 1."""
        if self.can_go(steps):
            self._at, self._gesture = self._at + steps, None
        return self.now
