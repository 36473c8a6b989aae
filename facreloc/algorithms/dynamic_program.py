"""Theorem 2's dynamic program for k facilities and weights.

Let X be the set of the starts and the agents' locations. By Lemma 3, some optimal solution uses
only points of X. Let V[t](y) be the least cost of the stages after t, if the facilities are at
y ∈ Xᵏ, and let serviceᵗ(y) be the sum of the agents' weighted distances in stage t. Then

    V[T](y) = 0,    V[t−1](y) = min over y′ of  Σⱼ |yⱼ − y′ⱼ| + serviceᵗ(y′) + V[t](y′).

Trying every pair (y, y′) would take |X|²ᵏ steps in each stage. But the movement is a sum over the
facilities, so we minimise over one facility at a time, by a sweep from each end of the line. In all
that takes O(T (n + k) |X|ᵏ) steps with |X| ≤ Tn + k, which is within the theorem's bound.
"""

import math
import sys
from fractions import Fraction
from functools import reduce

import numpy as np

from facreloc.model.instance import Instance, require_instance
from facreloc.model.numbers import Array, Number, plain, whole
from facreloc.model.solution import Solution

MEMORY_LIMIT = 10**9  # bytes
WORKING_TABLES = 6  # temporary tables, in addition to the one that is kept for each stage


def dynamic_program(instance: Instance) -> Solution:
    """An optimal solution, by the dynamic program of Theorem 2.

    Its time and memory are exponential in the number of facilities. For large instances use
    ``optimal``, which finds the same cost much faster.

    Parameters
    ----------
    instance : Instance
        It may have weights and any number of facilities.

    Returns
    -------
    Solution
        A solution of least cost. It uses only the starts and the agents' locations (Lemma 3).

    Raises
    ------
    ValueError
        If the tables would take more than 1 GB. This is checked before any work is done.

    Examples
    --------
    >>> dynamic_program(Instance([0, 9], [[1, 2, 8], [3, 7, 9]], weights=[1, 2, 5])).cost
    10
    """
    program = _Program(instance)
    state = np.searchsorted(program.candidates, instance.starts)
    path = []
    for arrive in program.arrival_costs():
        moves = [abs(program.line - program.line[j]) * program.move_weight for j in state]
        best = int((arrive + reduce(lambda p, q: np.add.outer(p, q).ravel(), moves)).argmin())
        size = len(program.line)
        state = np.array([best // size**j % size for j in reversed(range(instance.k))])
        path.append(program.candidates[state])
    return Solution(instance, np.array(path))


def cost_to_go(instance: Instance) -> tuple[tuple[Number, ...], Array]:
    """The table that the dynamic program of Theorem 2 fills in.

    Parameters
    ----------
    instance : Instance
        It may have weights and any number of facilities.

    Returns
    -------
    X : tuple of numbers
        The candidate locations, from left to right: the starts, and the locations of the agents
        whose weight is positive.
    V : numpy.ndarray of shape (T, len(X), …, len(X))
        It has one axis for the stages t = 0, …, T−1, and one for each facility.
        ``V[t][i, j, …]`` is the least cost of the stages after t, if the facilities are at X[i],
        X[j], … in stage t.

    Raises
    ------
    ValueError
        If the tables would take more than 1 GB. This is checked before any work is done.

    Examples
    --------
    >>> X, V = cost_to_go(Instance(8, [[3], [4]], weights=[2]))
    >>> X, V.tolist()
    ((3, 4, 8), [[1, 2, 6], [1, 0, 4]])
    """
    program = _Program(instance)
    table = np.array([program.after_best_move(arrive) for arrive in program.arrival_costs()])
    if instance.exact:
        table = np.frompyfunc(lambda v: plain(Fraction(int(v), program.scale)), 1, 1)(table)
    return plain(program.candidates), table.reshape(-1, *[len(program.line)] * instance.k)


class _Program:
    """The instance, shifted so that its leftmost location is 0, and scaled to integers if exact.

    Each table is a flat array, with an entry for each element of Xᵏ in lexicographic order.
    """

    def __init__(self, instance: Instance) -> None:
        require_instance(instance)
        self.instance, self.present = instance, instance.stage_weights > 0
        visited = [*instance.starts.tolist(), *instance.locations[self.present].tolist()]
        self.candidates = np.array(sorted(set(visited)), dtype=instance.locations.dtype)
        self._require_room(8)
        self.line, self.weights = self.candidates - self.candidates[0], instance.stage_weights
        self.move_weight = self.scale = 1
        if instance.exact:
            self.line, unit = whole(self.line)
            self.weights, self.move_weight = whole(self.weights)
            self.scale = unit * self.move_weight
            rate = self.weights.sum() + self.move_weight * instance.k * (instance.T + 2)
            if (largest := rate * (self.line[-1] + 1)) < 2**63:
                self.line, self.weights = self.line.astype(np.int64), self.weights.astype(np.int64)
            else:
                self._require_room(8 + sys.getsizeof(largest))

    def _require_room(self, entry_bytes: int) -> None:
        size, k, T = len(self.candidates), self.instance.k, self.instance.T
        needed = (T + WORKING_TABLES) * size**k * entry_bytes
        if needed > MEMORY_LIMIT:
            power = math.log10(needed) - 9
            about = f"{10**power:,.1f}" if power < 9 else f"10^{power:.0f}"
            raise ValueError(
                f"the dynamic program is too large: {size:,}^{k} states in each of {T:,} stages "
                f"need about {about} GB, and the limit is {MEMORY_LIMIT / 1e9:g} GB; try optimal()"
            )

    def arrival_costs(self) -> list[Array]:
        """serviceᵗ + V[t], for t = 1, …, T."""
        tables: list[Array] = []
        for t in reversed(range(self.instance.T)):
            tables.append(self.service(t) + (self.after_best_move(tables[-1]) if tables else 0))
        return tables[::-1]

    def service(self, t: int) -> Array:
        k, here = self.instance.k, self.present[t]
        agents = self.line[np.searchsorted(self.candidates, self.instance.locations[t, here])]
        total = np.zeros(len(self.line) ** k, dtype=self.line.dtype)
        for x, weight in zip(agents, self.weights[t, here], strict=True):
            to_one = weight * abs(self.line - x)
            total += reduce(lambda p, q: np.minimum.outer(p, q).ravel(), [to_one] * k)
        return total

    def after_best_move(self, table: Array) -> Array:
        """For each y, the minimum over y′ of table(y′) plus the movement from y to y′."""
        x = (self.line * self.move_weight)[:, None]
        for j in range(self.instance.k):
            table = table.reshape(len(x) ** j, len(x), -1)
            table = np.minimum.accumulate(table - x, axis=1) + x
            table = np.minimum.accumulate((table + x)[:, ::-1], axis=1)[:, ::-1] - x
        return table.ravel()
