"""The locations that a search may use, which the user gives as the parameter ``spots``.

A search first builds an instance on the integers 0, 1, 2, …, which we call *marks*. It then
replaces the marks, in order, by some of the allowed locations.
"""

import sys
from collections.abc import Callable, Sequence
from random import Random
from typing import Any, NamedTuple

from facreloc.model.instance import Instance, spots_of
from facreloc.model.numbers import Number, checked
from facreloc.text import written


class Spots(NamedTuple):
    given: Sequence[Number] | None  # sorted; if None, the marks are the locations

    @staticmethod
    def of(spots: Any) -> "Spots":
        if spots is None:
            return Spots(None)
        if isinstance(spots, range):  # which may be too long to list
            given: Sequence[Number] = spots if spots.step > 0 else spots[::-1]
        else:
            listed = list(spots) if isinstance(spots, set | frozenset) else spots
            given = sorted(set(checked(listed, "spots", ("entry",)).tolist()))
        if given[sys.maxsize :]:
            raise ValueError(f"{spots} has too many locations to count: give it a larger step")
        if len(given) < 2:
            raise ValueError(
                f"spots must hold two or more locations, such as range(-9, 10); got {spots!r}"
            )
        return Spots(given)

    def few(self, count: int, draw: Random) -> Sequence[Number]:
        """Pick ``count`` sorted locations: neighbouring ones, some at each end, or random ones."""
        if self.given is None:
            return range(count)
        size = len(self.given)
        if size <= count:
            return self.at_both_ends(count, draw)
        match draw.randrange(3):
            case 0:
                first = draw.randint(0, size - count)
                return self.given[first : first + count]
            case 1:
                return self.at_both_ends(count, draw)
        return sorted(draw.sample(self.given, count))

    def at_both_ends(self, count: int, draw: Random) -> list[Number]:
        """Pick locations so that one gap is as wide as possible, and all others as narrow."""
        assert self.given is not None
        size = len(self.given)
        if size <= count:  # some marks must share a location
            return [self.given[mark * size // count] for mark in range(count)]
        left = draw.randint(1, max(1, count - 1))
        return [*self.given[:left], *self.given[size - (count - left) :]]

    def in_words(self, top: int) -> str:
        """Describe the locations for a message. ``top`` is the highest mark that was used."""
        given = range(top + 1) if self.given is None else self.given
        ends = f"from {written(given[0])} to {written(given[-1])}"
        if isinstance(given, range) and given.step == 1:
            return f"integer locations {ends}"
        return f"{len(given):,} possible locations {ends}"


def placed(marks: Instance, spots: Sequence[Number]) -> Instance:
    """The instance with the mark 0 replaced by ``spots[0]``, 1 by ``spots[1]``, and so on."""
    if spots == range(len(spots)):
        return marks
    return _moved(marks, lambda mark: spots[int(mark)])  # float weights make the marks floats


def as_marks(instance: Instance) -> Instance:
    """The instance with its locations replaced by 0, 1, 2, … from left to right."""
    return _moved(instance, spots_of(instance).index)


def _moved(instance: Instance, move: Callable[[Number], Number]) -> Instance:
    starts = list(map(move, instance.starts.tolist()))
    rows = [list(map(move, row)) for row in instance.locations.tolist()]
    return instance.replace(start=starts if instance.k > 1 else starts[0], locations=rows)
