"""An instance (n, T, y⁰, x) of Section 2, with Section 4's weights and k facilities."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from facreloc.model.display import Shown
from facreloc.model.numbers import (
    Array,
    Number,
    alike,
    checked,
    entry_name,
    frozen,
    is_exact,
    plain,
)

LONGEST_REPR = 2000  # the repr of an instance with more locations than this is a summary


@dataclass(frozen=True, init=False, eq=False, repr=False)
class Instance(Shown):
    """Where the facilities start, and where each agent is in each stage.

    This is the instance (n, T, y⁰, x) of Section 2, with the weights and the k facilities of
    Section 4. It is immutable, and it draws itself in a notebook. Integers, Fractions and Decimals
    stay exact. If any number is a float, then the whole instance uses float64.

    Parameters
    ----------
    start : number or sequence of numbers
        The facility's location y⁰ before stage 1. For k facilities, give k locations.
    locations : array_like of shape (T, n)
        A row for each stage and a column for each agent, so ``locations[t][i]`` is the location of
        agent i + 1 in stage t + 1.
    weights : array_like of shape (n,) or (T, n), optional
        The non-negative factor by which each agent's distance counts in the cost. A facility's
        movement has weight 1, and by default so has every agent. Give weight 0 to an agent in a
        stage from which she is absent.

    Attributes
    ----------
    start : number or tuple of numbers
        A tuple if a sequence was given.
    locations : numpy.ndarray of shape (T, n)
        Read-only. It holds Python's integers and Fractions if the instance is exact.
    weights : numpy.ndarray or None
        Read-only, and of the shape that was given. None if no weights were given.

    Raises
    ------
    ValueError
        If an entry is not a finite number, a weight is negative, or the shapes do not agree. The
        message names the stage and the agent.

    Examples
    --------
    >>> instance = Instance(start=0, locations=[[0, 1, 1], [0, 0, 0]])
    >>> instance.n, instance.T, instance.k
    (3, 2, 1)
    """

    start: Any
    locations: Array
    weights: Array | None

    def __init__(self, start: Any, locations: Any, weights: Any = None) -> None:
        arrays = [
            checked(start, "start", (), ("facility",)),
            checked(locations, "locations", ("stage", "agent")),
        ]
        if weights is not None:
            arrays.append(_checked_weights(weights, *arrays[1].shape))
        y0, x, *w = alike(*arrays)
        vars(self).update(start=plain(y0), locations=frozen(x), weights=frozen(w[0]) if w else None)

    @property
    def n(self) -> int:
        """The number of agents."""
        return self.locations.shape[1]

    @property
    def T(self) -> int:
        """The number of stages."""
        return self.locations.shape[0]

    @property
    def k(self) -> int:
        """The number of facilities."""
        return len(self.start) if isinstance(self.start, tuple) else 1

    @property
    def exact(self) -> bool:
        """Whether the numbers are integers and Fractions, and so results are exact, not float64."""
        return is_exact(self.locations)

    @cached_property
    def weighted(self) -> bool:
        """Whether any weight differs from 1."""
        return self.weights is not None and bool((self.weights != 1).any())

    @cached_property
    def starts(self) -> Array:
        """``start`` as an array of shape (k,)."""
        return frozen(np.array(self.start, dtype=self.locations.dtype, ndmin=1))

    @property
    def stage_weights(self) -> Array:
        """``weights`` as an array of shape (T, n), all 1 if none were given."""
        given = np.ones(1, self.locations.dtype) if self.weights is None else self.weights
        return np.broadcast_to(given, self.locations.shape)

    def replace(self, **changes: Any) -> "Instance":
        """Copy the instance, with some of its arguments replaced.

        Parameters
        ----------
        **changes
            New values for any of ``start``, ``locations`` and ``weights``.

        Returns
        -------
        Instance
            The copy. The original is not changed.

        Examples
        --------
        >>> Instance(0, [[1, 2]]).replace(start=5)
        Instance(start=5, locations=[[1, 2]])
        """
        kept = {"start": self.start, "locations": self.locations, "weights": self.weights}
        return Instance(**kept | changes)

    def with_reports(self, reports: Mapping[int, Any]) -> "Instance":
        """The instance that a mechanism sees when some agents misreport: the paper's (x̃_S, x_−S).

        Parameters
        ----------
        reports : dict
            Maps the index of an agent, counted from 0, to the T locations that she reports.

        Returns
        -------
        Instance
            A copy in which those agents are at their reported locations.

        Raises
        ------
        ValueError
            If there is no such agent, or if a report does not have T numbers.

        Examples
        --------
        >>> Instance(0, [[0, 1], [1, 0]]).with_reports({0: [1, 1]})
        Instance(start=0, locations=[[1, 1], [1, 0]])
        """
        locations = self.locations.astype(object)
        for agent, report in reports.items():
            if not isinstance(agent, int | np.integer) or not 0 <= agent < self.n:
                raise ValueError(f"reports: {agent!r} is not an index from 0 to {self.n - 1}")
            column = checked(report, f"the report of agent {agent + 1}", ("stage",))
            if len(column) != self.T:
                raise ValueError(
                    f"the report of agent {agent + 1} has length {len(column)}, but T = {self.T}"
                )
            locations[:, agent] = column
        return self.replace(locations=locations)

    def __eq__(self, other: object) -> bool:
        return (
            isinstance(other, Instance)
            and self.start == other.start
            and np.array_equal(self.locations, other.locations)
            and np.array_equal(self.stage_weights, other.stage_weights)
        )

    def __hash__(self) -> int:
        return hash((self.start, tuple(self.locations.flat)))

    def __reduce__(self) -> tuple[Any, ...]:  # rebuild a copy, so that it is read-only too
        return Instance, (self.start, self.locations, self.weights)

    def __repr__(self) -> str:
        if self.locations.size > LONGEST_REPR:
            return f"<Instance with n={self.n}, T={self.T}, k={self.k}>"
        start = list(self.start) if isinstance(self.start, tuple) else self.start
        weights = "" if self.weights is None else f", weights={self.weights.tolist()}"
        return f"Instance(start={start!r}, locations={self.locations.tolist()}{weights})"


def spots_of(instance: Instance) -> list[Number]:
    """The distinct starts and locations, from left to right."""
    return sorted({*instance.starts.tolist(), *instance.locations.ravel().tolist()})


def require_instance(instance: object) -> None:
    if not isinstance(instance, Instance):
        raise ValueError(f"expected an Instance(start, locations), got a {type(instance).__name__}")


def require_one_facility(instance: Instance, name: str) -> None:
    require_instance(instance)
    if instance.k > 1:
        raise ValueError(f"{name} is for one facility, but this instance has {instance.k}")


def require_basic(instance: Instance, name: str) -> None:
    """Raise ValueError unless the instance has one facility and no weights."""
    require_one_facility(instance, name)
    if instance.weights is not None and instance.weighted:
        raise ValueError(f"{name} is for agents without weights, but this instance has weights")


def _checked_weights(values: Any, T: int, n: int) -> Array:
    if getattr(values, "dtype", None) == np.dtype(bool):  # True where an agent is present
        values = values.astype(int)
    weights = checked(values, "weights", ("agent",), ("stage", "agent"))
    if weights.shape not in ((n,), (T, n)):
        raise ValueError(
            f"weights has shape {weights.shape}, but needs ({n},), one for each agent, "
            f"or ({T}, {n}), one for each stage and agent"
        )
    if (weights < 0).any():
        first = np.argwhere(weights < 0)[0]
        where = entry_name("weights", ("stage", "agent")[-weights.ndim :], first)
        raise ValueError(f"{where}: {weights[tuple(first)]} is negative")
    return weights
