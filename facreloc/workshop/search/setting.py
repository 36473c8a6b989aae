"""The setting in which a mechanism is tested: the agents, their weights, and the facilities."""

from random import Random
from typing import Any, NamedTuple

from facreloc.model.instance import Instance
from facreloc.model.numbers import Number, checked, plain, require_count
from facreloc.text import written


class Setting(NamedTuple):
    n: int
    weights: tuple[Number, ...] | None
    k: int

    @staticmethod
    def of(n: int | None, weights: Any, k: int = 1) -> "Setting":
        if weights is not None:
            weights = plain(checked(weights, "weights", ("agent",)))
            if n not in (None, len(weights)):
                raise ValueError(f"n is {n}, but there are {len(weights)} weights")
        elif n is None:
            raise ValueError("give n, the number of agents, or their weights")
        n = len(weights) if n is None else n
        require_count("n", n, 1)
        require_count("k", k, 1)
        return Setting(int(n), weights, int(k))

    def fitted(self, basic: Instance, top: int, draw: Random) -> Instance:
        """The instance with these weights, and with further starts from 0 to ``top``."""
        if self.weights is None and self.k == 1:
            return basic
        starts = sorted([basic.start, *(draw.randint(0, top) for _ in range(self.k - 1))])
        return Instance(starts if self.k > 1 else basic.start, basic.locations, self.weights)

    def __str__(self) -> str:
        weights = "no weights" if self.weights is None else f"weights {written(self.weights)}"
        return f"n = {self.n}, {weights}, k = {self.k}"
