"""Brute force over all paths or all moves, against which the algorithms are checked.

It reads the numbers of an instance, and shares no code with the rest of the package.
"""

import math
from collections.abc import Iterable
from fractions import Fraction
from itertools import combinations_with_replacement, compress, product
from typing import Any

import numpy as np

PATH_LIMIT = 2_000_000
MOST_MOVES = 30_000_000  # few enough for a board; a move counts 20 times if costs exceed 64 bits


def brute_force(instance: Any, spots: Iterable[Any] | None = None) -> Any:
    """The least cost of any path, found by trying every path.

    It shares no code with the algorithms, and so is an independent check of Theorems 1 and 2.

    Parameters
    ----------
    instance : Instance
        A small instance. It may have weights and any number of facilities.
    spots : iterable of numbers, optional
        The locations at which a facility may be placed. By default these are the starts and the
        agents' locations, and by Lemma 3 some optimal path uses only those.

    Returns
    -------
    int, Fraction or float
        The least cost. It is exact if the instance and ``spots`` are.

    Raises
    ------
    ValueError
        If there are more than two million paths. With m locations there are m to the power kT.

    Examples
    --------
    >>> from facreloc.paper import examples
    >>> brute_force(examples.example_1())
    15
    """
    costs, _, unit = _every_path(instance, spots)
    least = costs.min(keepdims=True).item() * unit
    return int(least) if isinstance(least, Fraction) and least.denominator == 1 else least


def optimal_paths(instance: Any, spots: Iterable[Any] | None = None) -> list[tuple[Any, ...]]:
    """All paths of least cost, found by trying every path. Use it to see which paths tie.

    Parameters
    ----------
    instance : Instance
        A small instance. It may have weights and any number of facilities.
    spots : iterable of numbers, optional
        The locations at which a facility may be placed. By default these are the starts and the
        agents' locations, and by Lemma 3 some optimal path uses only those.

    Returns
    -------
    list of tuple
        The paths whose cost is that of ``brute_force``, in sorted order. Each has the form of
        ``Solution.path``.

    Raises
    ------
    ValueError
        If there are more than two million paths. With m locations there are m to the power kT.

    Examples
    --------
    >>> from facreloc import Instance
    >>> optimal_paths(Instance(0, [[0, 1], [1, 1]]))
    [(0, 1), (1, 1)]
    """
    costs, line, _ = _every_path(instance, spots)
    paths = compress(product(line, repeat=instance.k * instance.T), costs == costs.min())
    if not isinstance(instance.start, tuple):
        return list(paths)
    return [tuple(zip(*[iter(path)] * instance.k, strict=True)) for path in paths]


def shortest_path(instance: Any) -> Any:
    """The least cost as a Fraction, for an instance with too many paths to try them all.

    It goes through the stages in order, keeps the facilities sorted, and tries every move between
    two placements. It returns None if that is more than ``MOST_MOVES`` moves.
    """
    given = instance.starts, instance.locations, instance.stage_weights
    exact = {x: Fraction(x) for x in {x for each in given for x in each.ravel().tolist()}}
    unit = math.lcm(*(x.denominator for x in exact.values()))
    scaled = {x: int(value * unit) for x, value in exact.items()}
    starts, rows, weights = map(np.frompyfunc(scaled.__getitem__, 1, 1), given)
    line, k, T = sorted({*starts, *rows.flat}), len(starts), len(rows)
    small = 4 * max(1, -line[0], line[-1]) * (weights.sum() + k * T * unit) < 2**63
    if (k + T) * math.comb(len(line) + k - 1, k) ** 2 * (1 if small else 20) > MOST_MOVES:
        return None
    kind = np.int64 if small else object
    placements = np.array(list(combinations_with_replacement(line, k)), kind)
    moves: Any = unit * sum(abs(column[:, None] - column) for column in placements.T)
    reached = unit * abs(placements - np.sort(starts).astype(kind)).sum(axis=1)
    for row, w in zip(rows.astype(kind), weights.astype(kind), strict=True):
        served = reached + abs(placements[:, :, None] - row).min(axis=1) @ w
        reached = (served[:, None] + moves).min(axis=0)
    return Fraction(int(served.min()), unit**2)


def _every_path(instance: Any, spots: Iterable[Any] | None) -> tuple[Any, list[Any], Any]:
    """The cost of each path in sorted order, the sorted locations, and the unit of the costs."""
    start, agents = instance.starts.tolist(), instance.locations.ravel().tolist()
    line = sorted({*start, *agents} if spots is None else set(spots))
    k, T = len(start), len(instance.locations)
    if not line:
        raise ValueError("spots is empty: there is no path to try")
    if len(line) ** (k * T) > PATH_LIMIT:
        raise ValueError(
            f"too large for brute force: {len(line)}^{k * T} paths, and the limit is {PATH_LIMIT:,}"
        )
    given = [1] * len(agents) if instance.weights is None else instance.stage_weights.flat
    points, scale = _whole([*start, *agents, *line])
    weights, move_weight = _whole([*given])
    largest = 2 * (max(map(abs, points)) + 1) * (sum(weights) + k * T * move_weight)
    kind = float if isinstance(largest, float) else np.int64 if largest < 2**63 else object
    x, w = (np.array(v, kind).reshape(T, -1).T for v in (points[k : -len(line)], weights))
    states = np.array(list(product(points[-len(line) :], repeat=k)), kind)
    services: Any = sum(  # agent by agent, a table of stages by states
        weight[:, None] * abs(at[:, None, None] - states).min(axis=-1)
        for at, weight in zip(x, w, strict=True)
    )

    # The last axis is the state that a path has reached.
    costs, old = np.zeros((1, 1), kind), np.array([points[:k]], kind)
    for service in services:
        step = move_weight * abs(old[:, None] - states).sum(axis=-1) + service
        costs, old = (costs[:, :, None] + step).reshape(-1, len(states)), states
    return costs.ravel(), line, Fraction(1, scale * move_weight)


def _whole(numbers: list[Any]) -> tuple[list[Any], int]:
    """Exact numbers times their common denominator, and that denominator. Floats stay floats."""
    if not all(hasattr(v, "denominator") for v in numbers):
        return [float(v) for v in numbers], 1
    scale = math.lcm(*[v.denominator for v in numbers])
    return [int(v.numerator) * (scale // int(v.denominator)) for v in numbers], scale
