"""A location that allows min and max, and nothing else. A rule that runs on these is covered."""

from collections.abc import Callable
from numbers import Real
from types import EllipsisType
from typing import Any, NoReturn

import numpy as np

LONGEST_MEMORY = 2000  # characters
SEARCHES = "Or sample it with worst_ratio, find_lie and find_peek, which take any mechanism."
CONSTANT = "uses a constant as a location. Take locations from y, the stage and the memory alone"
_FAULTS = {
    "takes a location for an interval. Write clamp(y, (low, high))": "iter",
    "compares or tests a location. In place of if, min, max and sorted, write least(p, q), "
    "greatest(p, q) or clamp(y, (low, high))": "lt le gt ge eq ne bool hash",
    "computes with a location, as a mean does. Pick one with clamp, least and greatest; to hedge, "
    "make a lottery of rules": "add radd sub rsub mul rmul truediv rtruediv floordiv rfloordiv mod "
    "rmod pow rpow neg pos abs round floor ceil trunc int float index",
}


class Uncovered(BaseException):
    """The rule leaves the principle. It is no Exception, so that a rule's ``except`` lets it by."""


class Sealed:
    """Its ``side`` is 0 or 1, or ±∞ for the ends of a supermedian that has none."""

    def __init__(self, side: float) -> None:
        self._side = side

    def __array_ufunc__(self, ufunc: np.ufunc, method: str, *inputs: Any, **_: Any) -> "Sealed":
        if ufunc not in (np.minimum, np.maximum):
            raise Uncovered(list(_FAULTS)[-1])
        return Sealed((min if ufunc is np.minimum else max)(map(side_of, inputs)))

    def __repr__(self) -> str:
        return "<a location>"


def _refusing(fault: str) -> Callable[..., NoReturn]:
    def refuse(*_: Any) -> NoReturn:
        raise Uncovered(fault)

    return refuse


for _fault, _operations in _FAULTS.items():
    for _name in _operations.split():
        setattr(Sealed, f"__{_name}__", _refusing(_fault))


def side_of(place: Any) -> float:
    if isinstance(place, Sealed):
        return place._side
    if isinstance(place, tuple):
        raise Uncovered("gives a pair as a location. For an interval, write clamp(y, interval)")
    raise Uncovered(CONSTANT if place is not None else "returns no place. Add a return")


def frozen(memory: Any) -> Any:
    """A key that is the same for two memories just if they hold the same."""
    room = LONGEST_MEMORY

    def key(part: Any, depth: int) -> Any:
        nonlocal room
        nested = type(part) in (tuple, list, dict) or hasattr(part, "_make")  # or a named tuple
        room -= 1 if nested or isinstance(part, Sealed) else len(str(part))
        if room < 0 or depth > 50:
            raise Uncovered(f"has a memory that outgrows {LONGEST_MEMORY:,} characters. Keep less")
        if nested:
            inside = part.items() if isinstance(part, dict) else part
            return type(part), tuple(key(each, depth + 1) for each in inside)
        if not isinstance(part, Sealed | Real | str | EllipsisType | None):
            kinds = "numbers, words, locations, and plain tuples, lists and dicts"
            raise Uncovered(f"remembers a {type(part).__name__}. Use {kinds}")
        return type(part), part._side if isinstance(part, Sealed) else part

    return key(memory, 0)


def thawed(key: Any) -> Any:
    """A fresh copy of the memory, which the rule may change."""
    kind, content = key
    if not isinstance(content, tuple):
        return Sealed(content) if kind is Sealed else content
    return getattr(kind, "_make", kind)(map(thawed, content))  # a named tuple has _make
