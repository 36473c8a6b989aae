"""Mechanism A, one stage at a time."""

from typing import Any

from facreloc.algorithms import rules
from facreloc.model.median import Centre, centre, clamp
from facreloc.model.numbers import Number, alike, checked, plain


class OnlineA:
    """Mechanism A for locations that arrive stage by stage. It keeps five numbers between stages.

    >>> facility = OnlineA(start=0)
    >>> facility.place([0, 2, 2]), facility.place([0, 0, 0])
    (1, 0)
    """

    def __init__(self, start: Any) -> None:
        self._y = self._optimum = plain(checked(start, "start", ()))
        self._last: Centre | None = None
        self._stages = self._n = 0

    def place(self, locations: Any) -> Number:
        """Take the next stage's locations, and return the facility's location in that stage."""
        name = f"locations, stage {self._stages + 1}"
        x, y = alike(checked(locations, name, ("agent",)), checked(self._y, "start", ()))
        stage = centre(x)
        if self._last is not None:
            if len(x) != self._n:
                raise ValueError(f"{name} has length {len(x)}, but earlier stages have {self._n}")
            # Only now that this stage is known can the optimum's last move be worked out.
            self._optimum = clamp(self._optimum, rules.optimal_rule(self._last, stage.m))
        placed = clamp(plain(y), rules.mechanism_a_rule(stage, self._optimum))
        self._y = plain(placed) if y.dtype == object else float(placed)
        self._last, self._n, self._stages = stage, len(x), self._stages + 1
        return self._y
