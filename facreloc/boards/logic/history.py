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
        """Add a state. All the states of one ``gesture``, such as a drag, are undone together."""
        if state == self.now:
            # The new state is equal, but may have exact numbers where the old one had floats.
            self._states[self._at] = state
            return
        continued = gesture is not None and gesture == self._gesture
        if not continued:
            self._at += 1
        self._states[self._at :] = [state]  # the states that Redo could reach are dropped
        self._gesture = gesture

    def can_go(self, steps: int) -> bool:
        return 0 <= self._at + steps < len(self._states)

    def go(self, steps: int) -> T:
        """Go back (−1, for Undo) or forward (1, for Redo), and return the state there."""
        if self.can_go(steps):
            self._at, self._gesture = self._at + steps, None
        return self.now
