"""Tell a dict that caches results from one in which a step keeps a state.

While the automaton is built, the entries that a step adds are removed again, so every step begins
without them. During the replays they are left in place. The dict is a cache if the steps behave in
the same way both times, and each key always gets the same value.
"""

from typing import Any


class PossibleCache:
    def __init__(self, entries: dict[Any, Any]) -> None:
        self._entries, self._size = entries, len(entries)
        self._seen: dict[Any, str] = {}

    def remove_new_entries(self, learning: bool) -> None:
        """Remove those that have their usual value. Any other entry stays, and counts as a change.

        While ``learning``, the first value of a key becomes its usual one.
        """
        if len(self._entries) > self._size:
            for key in list(self._entries)[self._size :]:
                value = repr(self._entries[key])
                if learning:
                    self._seen.setdefault(key, value)
                if self._seen.get(key) == value:
                    del self._entries[key]
