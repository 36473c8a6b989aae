"""Where a search may put the agents and the starts.

A search makes its instances on the marks 0, 1, 2, …, and then lets each mark stand for a spot.
"""

import sys
from collections.abc import Callable, Sequence
from random import Random
from typing import Any, NamedTuple

from facreloc.model.instance import Instance, spots_of
from facreloc.model.numbers import Number, checked
from facreloc.text import written


class Spots(NamedTuple):
    given: Sequence[Number] | None  # from left to right; with none, each mark stands for itself

    @staticmethod
    def of(spots: Any) -> "Spots":
        if spots is None:
            return Spots(None)
        if isinstance(spots, range):  # which may be too long to list
            given: Sequence[Number] = spots if spots.step > 0 else spots[::-1]
        else:
            listed = list(spots) if isinstance(spots, set | frozenset) else spots
            given = sorted(set(checked(listed, "spots", ("spot",)).tolist()))
        if given[sys.maxsize :]:
            raise ValueError(f"{spots} has too many spots to count: give it a larger step")
        if len(given) < 2:
            raise ValueError(f"spots must hold two or more, as range(-9, 10) does; got {spots!r}")
        return Spots(given)

    def few(self, count: int, draw: Random) -> Sequence[Number]:
        """A spot for each of ``count`` marks, in order: neighbours, far apart, or at random."""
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
        """So that one gap is as wide as it can be, and the others are as narrow."""
        assert self.given is not None
        size = len(self.given)
        if size <= count:  # some marks must share a spot
            return [self.given[mark * size // count] for mark in range(count)]
        left = draw.randint(1, max(1, count - 1))
        return [*self.given[:left], *self.given[size - (count - left) :]]

    def in_words(self, top: int) -> str:
        """``top`` is the highest mark that was used."""
        given = range(top + 1) if self.given is None else self.given
        ends = f"from {written(given[0])} to {written(given[-1])}"
        if isinstance(given, range) and given.step == 1:
            return f"whole locations {ends}"
        return f"locations at {len(given):,} spots {ends}"


def placed(marks: Instance, spots: Sequence[Number]) -> Instance:
    """The instance with the first of these spots for the mark 0, the second for 1, and so on."""
    if spots == range(len(spots)):
        return marks
    return _moved(marks, lambda mark: spots[int(mark)])  # float weights make the marks floats


def as_marks(instance: Instance) -> Instance:
    """The instance with its spots renamed 0, 1, 2, … from left to right."""
    return _moved(instance, spots_of(instance).index)


def _moved(instance: Instance, move: Callable[[Number], Number]) -> Instance:
    starts = list(map(move, instance.starts.tolist()))
    rows = [list(map(move, row)) for row in instance.locations.tolist()]
    return instance.replace(start=starts if instance.k > 1 else starts[0], locations=rows)
