"""Brute force: try every path. It reads an instance's numbers and shares no other code."""

from collections.abc import Iterable
from itertools import product
from typing import Any

PATH_LIMIT = 2_000_000


def brute_force(instance: Any, spots: Iterable[Any] | None = None) -> Any:
    """The least cost of any path through ``spots``.

    By default they are the starts and the agents' locations, which is enough by Lemma 3.
    Raises ValueError if there are more than two million paths.
    """
    return min(cost for cost, _ in _every_path(instance, spots))


def optimal_paths(instance: Any, spots: Iterable[Any] | None = None) -> list[tuple[Any, ...]]:
    """Every path through ``spots`` that attains ``brute_force``'s cost, in sorted order."""
    paths = _every_path(instance, spots)
    least = min(cost for cost, _ in paths)
    best = [path[1:] for cost, path in paths if cost == least]
    return best if isinstance(instance.start, tuple) else [sum(path, ()) for path in best]


def _every_path(instance: Any, spots: Iterable[Any] | None) -> list[tuple[Any, tuple[Any, ...]]]:
    start, rows = tuple(instance.starts.tolist()), instance.locations.tolist()
    line = sorted({*start, *(x for row in rows for x in row)} if spots is None else set(spots))
    steps = len(start) * len(rows)
    if not line:
        raise ValueError("spots is empty: there is no path to try")
    if len(line) ** steps > PATH_LIMIT:
        raise ValueError(
            f"too large for brute force: {len(line)}^{steps} paths, and the limit is {PATH_LIMIT:,}"
        )
    paths: list[tuple[Any, tuple[Any, ...]]] = [(0, (start,))]
    for row, weights in zip(rows, instance.stage_weights.tolist(), strict=True):
        service = {
            ys: sum(w * min(abs(x - y) for y in ys) for x, w in zip(row, weights, strict=True))
            for ys in product(line, repeat=len(start))
        }
        step = {
            old: [
                (served + sum(abs(p - q) for p, q in zip(old, new, strict=True)), new)
                for new, served in service.items()
            ]
            for old in {path[-1] for _, path in paths}
        }
        paths = [(c + more, (*path, new)) for c, path in paths for more, new in step[path[-1]]]
    return paths
