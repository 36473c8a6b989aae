"""A rule's memory as a key. Two memories have one key only if no step can tell them apart."""

from collections.abc import Hashable
from decimal import Decimal
from numbers import Rational, Real
from types import EllipsisType
from typing import Any, TypeAlias

import numpy as np

from facreloc.workshop.deciding.faults import Uncovered
from facreloc.workshop.deciding.sealed import Sealed
from facreloc.workshop.stage import SeenStage

LONGEST_MEMORY, DEEPEST_MEMORY = 2000, 50  # characters, and containers within containers

VALUES = int, str, EllipsisType, type(None), Real, Decimal, np.bool_

Key: TypeAlias = tuple[tuple[Any, Any], ...]  # for each part, in order: its type, and what it holds


def key_of(memory: Any) -> Key:
    """A container stands as its length, before its parts. A sealed location stands as its side.

    A list or dict that is met again stands as a reference to the first meeting: in ``[[0]] * 2``
    a change to one entry changes the other, and in ``[[0], [0]]`` it does not.
    """
    if memory is ... or (type(memory) is int and memory.bit_length() < LONGEST_MEMORY):
        return ((type(memory), memory),)  # none, or a counter, as most are
    key: list[tuple[Any, Any]] = []
    met: dict[int, int] = {}
    length = 0

    def add(part: Any, depth: int) -> None:
        nonlocal length
        if depth > DEEPEST_MEMORY:
            raise Uncovered(f"has a memory that outgrows {DEEPEST_MEMORY} levels. Nest less")
        inside: Any = ()
        if type(part) is Sealed:
            key.append((Sealed, part._side))
        elif isinstance(part, VALUES):
            key.append((type(part), part))
        elif isinstance(part, SeenStage):
            key.append((SeenStage, _marks(part)))
        elif id(part) in met:
            key.append(("again", met[id(part)]))
        else:
            inside = _inside(part)
            if type(part) in (list, dict):
                met[id(part)] = len(key)
            key.append((type(part), len(inside)))
        length += _length(part)
        if length > LONGEST_MEMORY:
            raise Uncovered(f"has a memory that outgrows {LONGEST_MEMORY:,} characters. Keep less")
        for each in inside:
            add(each, depth + 1)

    add(memory, 0)
    return tuple(key)


def mark(stage: SeenStage, by: Hashable) -> None:
    """Let a remembered stage stand as ``by`` in a key, which is quicker than listing its agents."""
    vars(stage)["_mark"] = by


def _marks(stage: SeenStage) -> Hashable:
    own, following = vars(stage).get("_mark"), vars(stage).get("next")
    if own is None:
        raise Uncovered("remembers a stage that it has made itself. Keep its locations instead")
    if following is None:
        return own
    return own, "the last" if following is stage else _marks(following)


def _inside(part: Any) -> Any:
    if type(part) in (tuple, list) or (isinstance(part, tuple) and hasattr(part, "_fields")):
        return part
    if type(part) is dict:
        return list(part.items())
    kinds = "numbers, words, locations, and plain tuples, lists and dicts"
    raise Uncovered(f"remembers a {type(part).__name__}. Use {kinds}")


def _length(part: Any) -> int:
    """Words and exact numbers can grow without end. All else counts as one character."""
    exact = type(part) is not Sealed and isinstance(part, str | Rational)
    return len(str(part)) if exact else 1
