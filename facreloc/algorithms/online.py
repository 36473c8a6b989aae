"""Mechanism A, one stage at a time."""

from typing import Any

from facreloc.algorithms import rules
from facreloc.model.median import Centre, centre, clamp
from facreloc.model.numbers import Number, alike, checked, plain


class OnlineA:
    """Mechanism A of Definition 1, for locations that arrive one stage at a time.

    It gives the same path as ``mechanism_a``. A stage takes O(n) time with floats (Corollary 2).
    Between stages it keeps only five locations: its own, the optimum's, and those of the last
    stage's central agents.

    Parameters
    ----------
    start : number
        The facility's location y⁰ before stage 1.

    Examples
    --------
    >>> facility = OnlineA(start=0)
    >>> facility.place([0, 2, 2]), facility.place([0, 0, 0])
    (1, 0)
    """

    def __init__(self, start: Any) -> None:
        self._y = self._optimum = plain(checked(start, "start", ()))
        self._last: Centre | None = None
        self._stages = self._n = 0

    def place(self, locations: Any) -> Number:
        """Process the next stage.

        Parameters
        ----------
        locations : sequence of n numbers
            The agents' locations in this stage, in any order. n must be the same in every stage.

        Returns
        -------
        number
            The facility's location in this stage.

        Raises
        ------
        ValueError
            If a location is not a finite number, or if n has changed. The stage is then not
            counted, and you can give it again.
        """
        name = f"locations, stage {self._stages + 1}"
        x, y = alike(checked(locations, name, ("agent",)), checked(self._y, "start", ()))
        stage = centre(x)
        if self._last is not None:
            if len(x) != self._n:
                raise ValueError(f"{name} has length {len(x)}, but earlier stages have {self._n}")
            # The optimum looks one stage ahead, so its previous location is known only now.
            self._optimum = clamp(self._optimum, rules.optimal_rule(self._last, stage.m))
        placed = clamp(plain(y), rules.mechanism_a_rule(stage, self._optimum))
        self._y = plain(placed) if y.dtype == object else float(placed)
        self._last, self._n, self._stages = stage, len(x), self._stages + 1
        return self._y
