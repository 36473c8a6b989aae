"""A solution y and its cost C(y) = Σₜ Cᵗ(y), where Cᵗ(y) = |yᵗ⁻¹ − yᵗ| + Σᵢ wᵢ |xᵢᵗ − yᵗ|.

With several facilities, the movement of every facility counts, and each agent's distance is to the
nearest facility.
"""

import math
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property, reduce
from typing import Any

import numpy as np

from facreloc.model.display import Shown
from facreloc.model.instance import LONGEST_REPR, Instance, require_instance
from facreloc.model.numbers import Array, Number, alike, checked, frozen, is_exact, plain

SMALL = 300  # up to this many locations, plain Python adds exact costs faster than numpy does


@dataclass(frozen=True, init=False, eq=False, repr=False)
class Solution(Shown):
    """A path for the facilities of an instance, and its cost as Section 2 defines it.

    Every mechanism returns a solution. Create one yourself to compute the cost of any path. It is
    immutable, and it draws itself in a notebook.

    Parameters
    ----------
    instance : Instance
        The start, the locations and the weights with which costs are computed.
    path : array_like of shape (T,) or (T, k)
        The facility's location in each of the stages 1 to T, without the start. With k facilities,
        each stage has k locations, in the order of ``instance.start``.

    Attributes
    ----------
    instance : Instance
        As it was given.
    placements : numpy.ndarray of shape (T, k)
        The path as a read-only array. It has two axes even for one facility.

    Raises
    ------
    ValueError
        If the path does not have k finite numbers for each stage.

    Examples
    --------
    >>> stay = Solution(Instance(0, [[0, 1, 1], [0, 0, 3]]), path=[0, 0])
    >>> stay.cost, stay.stage_costs, stay.agent_costs
    (5, (2, 3), (0, 1, 4))
    """

    instance: Instance
    placements: Array

    def __init__(self, instance: Instance, path: Any) -> None:
        require_instance(instance)
        y = checked(path, "path", ("stage",), ("stage", "facility"))
        T, k = instance.T, instance.k
        if len(y) != T:
            raise ValueError(f"path has length {len(y)}, but the instance has T = {T}")
        if y.size != T * k:
            raise ValueError(
                f"the number of locations in each stage of path is {y.size // T}, "
                f"but the instance has k = {k} facilities"
            )
        y = y.reshape(T, k) if instance.exact else alike(y, instance.locations)[0].reshape(T, k)
        vars(self).update(instance=instance, placements=frozen(y))

    @cached_property
    def path(self) -> tuple[Any, ...]:
        """(y¹, …, yᵀ). If the instance's start is a tuple, so is each yᵗ, in the same order."""
        several = isinstance(self.instance.start, tuple)
        return plain(self.placements if several else self.placements[:, 0])

    @cached_property
    def cost(self) -> Number:
        """C(y): the facilities' movement plus the agents' weighted distances."""
        basic = self.placements.shape[1] == 1 and self.instance.weights is None
        if basic and is_exact(self.placements) and self.instance.locations.size <= SMALL:
            return self._small_exact_cost()
        with np.errstate(over="ignore", invalid="ignore"):
            total = plain(self._moves().sum() + self._service().sum())
        if isinstance(total, float) and not math.isfinite(total):
            raise ValueError("the cost overflows float64: use smaller units, or exact numbers")
        return total

    @property
    def stage_costs(self) -> tuple[Number, ...]:
        """(C¹(y), …, Cᵀ(y)): each stage's movement plus its agents' weighted distances."""
        return plain(self._moves() + self._service().sum(axis=1))

    @property
    def agent_costs(self) -> tuple[Number, ...]:
        """cᵢ(y) for each agent: her unweighted distance, summed over the stages."""
        return plain(self._distances().sum(axis=0))

    @property
    def moves(self) -> tuple[Number, ...]:
        """For each stage, the total distance that the facilities move in it."""
        return plain(self._moves())

    @property
    def movement(self) -> Number:
        """The total distance that the facilities move, over all stages."""
        return plain(self._moves().sum())

    def _small_exact_cost(self) -> Number:
        """The cost as ``total / unit``, added in integers, which is faster than numpy here."""
        total, unit, before = 0, 1, self.instance.starts[0]
        for row, (y,) in zip(
            self.instance.locations.tolist(), self.placements.tolist(), strict=True
        ):
            p, q = y.as_integer_ratio()
            for x in before, *row:
                r, s = x.as_integer_ratio()
                if unit % (q * s):
                    total, unit = total * q * s, unit * q * s
                total += abs(p * s - r * q) * (unit // (q * s))
            before = y
        return total if unit == 1 else plain(Fraction(total, unit))

    def _moves(self) -> Array:
        start, y = alike(self.instance.starts, self.placements)
        return abs(y - np.concatenate([start[None], y[:-1]])).sum(axis=1)

    def _distances(self) -> Array:
        x, y = alike(self.instance.locations, self.placements)
        return reduce(np.minimum, (abs(x - facility[:, None]) for facility in y.T))

    def _service(self) -> Array:
        if not self.instance.weighted:
            return self._distances()
        return np.multiply(*alike(self._distances(), self.instance.stage_weights))

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Solution):
            return NotImplemented
        return self.instance == other.instance and self.path == other.path

    def __hash__(self) -> int:
        return hash((self.instance, self.path))

    def __reduce__(self) -> tuple[Any, ...]:
        return Solution, (self.instance, self.placements)

    def __repr__(self) -> str:
        if self.placements.size > LONGEST_REPR:
            return f"<Solution with T={self.instance.T}, cost={self.cost!r}>"
        return f"Solution(path={self.path}, cost={self.cost!r})"


def require_solution(solution: object) -> None:
    if not isinstance(solution, Solution):
        raise ValueError(
            f"expected a Solution, such as optimal(instance), got a {type(solution).__name__}"
        )
