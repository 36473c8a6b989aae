"""The median interval Mᵗ(y) and the supermedian Sᵗ, which depend only on the central agents.

``least``, ``greatest``, ``clamp``, ``midpoint`` and ``Centre`` work on numbers, on arrays with an
entry for each stage, and on the symbols of the Z3 proofs (which implement numpy's ufunc protocol).
So the proofs are about the same code that the mechanisms run.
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
    """The leftmost of some locations.

    Use it instead of ``min`` in a ``Rule``. It also accepts the symbolic locations with which
    ``facreloc.workshop.decide`` analyses a rule.

    Parameters
    ----------
    *places : number, iterable of numbers, or numpy.ndarray
        The locations. A list or a tuple stands for all its entries, and so does a numpy array that
        is the only argument. An array beside other arguments is compared entry by entry.

    Returns
    -------
    number or numpy.ndarray
        The minimum. It is an array if the comparison was entry by entry.

    Raises
    ------
    ValueError
        If there is no location.

    Examples
    --------
    >>> least(4, 2), least([3, 1], 2)
    (2, 1)
    """
    return _one_of(places, _lesser)


def greatest(*places: Any) -> Any:
    """The rightmost of some locations.

    Use it instead of ``max`` in a ``Rule``. It also accepts the symbolic locations with which
    ``facreloc.workshop.decide`` analyses a rule.

    Parameters
    ----------
    *places : number, iterable of numbers, or numpy.ndarray
        The locations. A list or a tuple stands for all its entries, and so does a numpy array that
        is the only argument. An array beside other arguments is compared entry by entry.

    Returns
    -------
    number or numpy.ndarray
        The maximum. It is an array if the comparison was entry by entry.

    Raises
    ------
    ValueError
        If there is no location.

    Examples
    --------
    >>> greatest(4, 2), greatest([3, 1], 2)
    (4, 3)
    """
    return _one_of(places, _greater)


def _lesser(p: Any, q: Any) -> Any:
    return min(p, q) if type(p) in _NUMBER and type(q) in _NUMBER else np.minimum(p, q)


def _greater(p: Any, q: Any) -> Any:
    return max(p, q) if type(p) in _NUMBER and type(q) in _NUMBER else np.maximum(p, q)


def _one_of(locations: tuple[Any, ...], pick: Callable[[Any, Any], Any]) -> Any:
    spread = list(_spread(locations))
    if not spread:
        raise ValueError("least and greatest need at least one location")
    return reduce(pick, spread)


def _spread(locations: tuple[Any, ...]) -> Iterator[Any]:
    """Yield each location, also from inside lists.

    An array beside other arguments has an entry for each stage, and is yielded whole.
    """
    for each in locations:
        by_stage = isinstance(each, np.ndarray) and (len(locations) > 1 or each.ndim == 0)
        if isinstance(each, Iterable) and not isinstance(each, str) and not by_stage:
            for part in each:
                yield from _spread((part,))
        else:
            yield each


def between(p: Any, q: Any) -> Interval:
    return _lesser(p, q), _greater(p, q)


def clamp(y: Any, interval: Interval) -> Any:
    """The point of an interval that is nearest to y.

    In each of the paper's mechanisms, the facility's move is a clamp of its previous location. In a
    ``Rule``, ``clamp(y, (p, q))`` also serves as the median of the three locations y, p and q.

    Parameters
    ----------
    y : number or numpy.ndarray
        A location. An array is clamped entry by entry.
    interval : pair of numbers
        The two ends of a closed interval, in either order.

    Returns
    -------
    number or numpy.ndarray
        y itself if it is in the interval, and otherwise the nearer end.

    Raises
    ------
    ValueError
        If ``interval`` is not a pair.

    Examples
    --------
    >>> clamp(5, (1, 3)), clamp(2, (3, 1))
    (3, 2)
    """
    try:
        p, q = interval
    except (TypeError, ValueError):
        raise ValueError(f"clamp takes a point and a pair (p, q), but got {interval!r}") from None
    return clamp_in_order(y, between(p, q))


def clamp_in_order(y: Any, interval: Interval) -> Any:
    """A faster ``clamp``, for an interval whose ends are known to be in order."""
    low, high = interval
    if type(y) in _NUMBER and type(low) in _NUMBER and type(high) in _NUMBER:
        return high if y > high else low if y < low else y
    return _lesser(_greater(y, low), high)


def midpoint(interval: Interval) -> Any:
    low, high = interval
    if isinstance(low, np.ndarray) and is_exact(low):
        return np.array(list(map(midpoint, zip(low, high, strict=True))), dtype=object)
    if type(low) is type(high) is int:  # true division would round them to a float
        return Fraction(low + high, 2) if (low + high) % 2 else (low + high) // 2
    return low + (high - low) / 2


class Centre(NamedTuple):
    """A stage's central agents: a ≤ m ≤ b for odd n, and a ≤ b with m = None for even n.

    [a, b] is the supermedian. If n = 1, then a = −∞ and b = ∞.
    """

    a: Any
    m: Any
    b: Any

    def median(self, y: Any) -> Interval:
        """Mᵗ(y): the locations at which the stage costs least, if the facility comes from y."""
        nearest = clamp_in_order(y, (self.a, self.b))
        return (nearest, nearest) if self.m is None else between(nearest, self.m)


def centres(x: Array) -> Centre:
    """The central agents of every stage, from locations of shape (T, n)."""
    T, n = x.shape
    half = n // 2
    if n == 1:
        far = np.full(T, math.inf, dtype=x.dtype)
        return Centre(-far, x[:, 0], far)
    if is_exact(x):  # numpy has no fast partition for Python's numbers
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
    """The median interval Mᵗ(yᵗ⁻¹) of Section 2.

    It is the set of medians of one stage's locations together with the facility's previous
    location. At these points the cost of the stage is least.

    Parameters
    ----------
    locations : sequence of n numbers
        The agents' locations in stage t, in any order.
    previous : number
        The facility's location yᵗ⁻¹ in the stage before.

    Returns
    -------
    tuple of two numbers
        The left end and the right end. They are equal if n is even.

    Examples
    --------
    >>> median_interval([3, 7, 7], previous=3), median_interval([0, 1], previous=5)
    ((3, 7), (1, 1))
    """
    x, y = alike(checked(locations, "locations", ("agent",)), checked(previous, "previous", ()))
    return centre(x).median(plain(y))


def supermedian(locations: Any) -> tuple[Number, Number]:
    """The supermedian Sᵗ, from the proofs of Theorems 3 and 4.

    For odd n it runs from the middle agent's left neighbour to her right neighbour. For even n it
    runs between the two middle agents. It contains the median interval, wherever the facility
    comes from.

    Parameters
    ----------
    locations : sequence of n numbers
        The agents' locations in stage t, in any order.

    Returns
    -------
    tuple of two numbers
        The left end and the right end. For n = 1 they are −∞ and ∞.

    Examples
    --------
    >>> supermedian([9, 1, 4, 6, 2]), supermedian([1, 2, 4, 8])
    ((2, 6), (2, 4))
    """
    a, _, b = centre(checked(locations, "locations", ("agent",)))
    return a, b
