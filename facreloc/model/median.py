"""The median interval Mᵗ(y) and the supermedian Sᵗ, from a stage's central agents alone.

``least``, ``greatest``, ``clamp``, ``midpoint`` and ``Centre`` work alike on numbers, on arrays
with an entry for each stage, and on the prover's symbols (which implement numpy's ufunc
protocol). So the mechanisms and their proofs run the same lines.
"""

import math
from collections.abc import Callable, Iterable, Iterator
from fractions import Fraction
from functools import reduce
from typing import Any, NamedTuple, TypeAlias

import numpy as np

from facreloc.model.numbers import Array, Number, alike, checked, is_exact, plain

Interval: TypeAlias = tuple[Any, Any]  # closed: (low, high)

_NUMBER = {int, float, Fraction}


def least(*places: Any) -> Any:
    """The leftmost of some locations, or lists of them. Unlike ``min``, it takes symbols too.

    >>> least(4, 2), least([3, 1], 2)
    (2, 1)
    """
    return _one_of(places, _lesser)


def greatest(*places: Any) -> Any:
    """The rightmost of some locations, or lists of them. Unlike ``max``, it takes symbols too.

    >>> greatest(4, 2), greatest([3, 1], 2)
    (4, 3)
    """
    return _one_of(places, _greater)


def _lesser(p: Any, q: Any) -> Any:
    return min(p, q) if type(p) in _NUMBER and type(q) in _NUMBER else np.minimum(p, q)


def _greater(p: Any, q: Any) -> Any:
    return max(p, q) if type(p) in _NUMBER and type(q) in _NUMBER else np.maximum(p, q)


def _one_of(places: tuple[Any, ...], pick: Callable[[Any, Any], Any]) -> Any:
    spread = list(_spread(places))
    if not spread:
        raise ValueError("least and greatest need at least one location")
    return reduce(pick, spread)


def _spread(places: tuple[Any, ...]) -> Iterator[Any]:
    """The places, with each list opened. Arrays beside others stay whole: they are by stage."""
    for each in places:
        by_stage = isinstance(each, np.ndarray) and (len(places) > 1 or each.ndim == 0)
        if isinstance(each, Iterable) and not isinstance(each, str) and not by_stage:
            for part in each:
                yield from _spread((part,))
        else:
            yield each


def between(p: Any, q: Any) -> Interval:
    return _lesser(p, q), _greater(p, q)


def clamp(y: Any, interval: Interval) -> Any:
    """The point of the interval that is nearest to y. Its two ends may come in either order.

    >>> clamp(5, (1, 3)), clamp(2, (3, 1))
    (3, 2)
    """
    try:
        p, q = interval
    except (TypeError, ValueError):
        raise ValueError(f"clamp takes a point and a pair (p, q), but got {interval!r}") from None
    return clamp_in_order(y, between(p, q))


def clamp_in_order(y: Any, interval: Interval) -> Any:
    """``clamp`` in half the work, for an interval that is known to be (low, high)."""
    low, high = interval
    if type(y) in _NUMBER and type(low) in _NUMBER and type(high) in _NUMBER:
        return high if y > high else low if y < low else y
    return _lesser(_greater(y, low), high)


def midpoint(interval: Interval) -> Any:
    low, high = interval
    if isinstance(low, np.ndarray) and is_exact(low):
        return np.array(list(map(midpoint, zip(low, high, strict=True))), dtype=object)
    if type(low) is type(high) is int:  # where / would round
        return Fraction(low + high, 2) if (low + high) % 2 else (low + high) // 2
    return low + (high - low) / 2


class Centre(NamedTuple):
    """A stage's central agents: a ≤ m ≤ b for odd n, and a ≤ b with m = None for even n.

    [a, b] is the supermedian. A lone agent has a = −∞ and b = ∞.
    """

    a: Any
    m: Any
    b: Any

    def median(self, y: Any) -> Interval:
        """Mᵗ(y): where the stage costs least for a facility that comes from y."""
        nearest = clamp_in_order(y, (self.a, self.b))
        return (nearest, nearest) if self.m is None else between(nearest, self.m)


def centres(x: Array) -> Centre:
    """The central agents of every stage, from locations of shape (T, n)."""
    T, n = x.shape
    half = n // 2
    if n == 1:
        far = np.full(T, math.inf, dtype=x.dtype)
        return Centre(-far, x[:, 0], far)
    if is_exact(x):  # numpy has no selection for Python's numbers
        return _central(np.sort(x).T)
    if n <= 5:  # numpy is slow on many short rows: bubble-sort whole columns instead
        columns, spare = list(x.T.copy()), np.empty(T, x.dtype)
        for end in range(n - 1, 0, -1):
            for i in range(end):
                p, q = columns[i : i + 2]
                columns[i], spare = np.minimum(p, q, out=spare), p
                np.maximum(p, q, out=q)
        return _central(columns)
    x = np.partition(x, half, axis=1)
    below = x[:, :half].max(axis=1)
    if n % 2 == 0:
        return Centre(below, None, x[:, half])
    return Centre(below, x[:, half], x[:, half + 1 :].min(axis=1))


def centre(x: Array) -> Centre:
    """The central agents of one stage, from locations of shape (n,)."""
    if is_exact(x):
        return _central([-math.inf, *sorted(x.tolist()), math.inf])
    return Centre(*(None if each is None else plain(each[0]) for each in centres(x[None])))


def _central(in_order: Any) -> Centre:
    half, odd = divmod(len(in_order), 2)
    return Centre(in_order[half - 1], in_order[half] if odd else None, in_order[half + odd])


def median_interval(locations: Any, previous: Any) -> tuple[Number, Number]:
    """Mᵗ(yᵗ⁻¹): the median of one stage's locations together with the facility's previous one.

    It is a single point when the number of agents is even.

    >>> median_interval([3, 7, 7], previous=3), median_interval([0, 1], previous=5)
    ((3, 7), (1, 1))
    """
    x, y = alike(checked(locations, "locations", ("agent",)), checked(previous, "previous", ()))
    return centre(x).median(plain(y))


def supermedian(locations: Any) -> tuple[Number, Number]:
    """Sᵗ: from the middle agent's left neighbour to her right one, or the two middle agents.

    It holds the median interval wherever the facility comes from, so it is the whole line if n = 1.

    >>> supermedian([9, 1, 4, 6, 2]), supermedian([1, 2, 4, 8])
    ((2, 6), (2, 4))
    """
    a, _, b = centre(checked(locations, "locations", ("agent",)))
    return a, b
