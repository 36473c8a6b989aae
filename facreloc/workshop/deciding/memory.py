"""A hashable key for a rule's memory. Two memories share a key only if no step can tell them apart.

The automaton uses these keys to recognise a state that it has already found.
"""

from collections.abc import Hashable
from decimal import Decimal
from numbers import Rational, Real
from types import EllipsisType
from typing import Any, TypeAlias

import numpy as np

from facreloc.workshop.deciding.faults import Unsupported
from facreloc.workshop.deciding.sealed import Sealed
from facreloc.workshop.stage import SeenStage

LONGEST_MEMORY, DEEPEST_MEMORY = 2000, 50  # in characters, and in levels of nested containers

VALUES = int, str, EllipsisType, type(None), Real, Decimal, np.bool_

Key: TypeAlias = tuple[tuple[Any, Any], ...]  # the type and the contents of each part, in order


def key_of(memory: Any) -> Key:
    """A container is recorded as its length and then its parts, and a sealed location as its side.

    A list or dict that occurs a second time is recorded as a reference to its first occurrence.
    That matters, because in ``[[0]] * 2`` a change to one entry also changes the other, whereas in
    ``[[0], [0]]`` it does not.
    """
    if memory is ... or (type(memory) is int and memory.bit_length() < LONGEST_MEMORY):
        return ((type(memory), memory),)  # the usual cases: no memory, or a counter
    key: list[tuple[Any, Any]] = []
    met: dict[int, int] = {}
    length = 0

    def add(part: Any, depth: int) -> None:
        nonlocal length
        if depth > DEEPEST_MEMORY:
            raise Unsupported(
                f"has a memory that exceeds the limit of {DEEPEST_MEMORY} levels of nesting. "
                "Use a flatter memory"
            )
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
            raise Unsupported(
                f"has a memory that exceeds the limit of {LONGEST_MEMORY:,} characters. "
                "Store less in it"
            )
        for each in inside:
            add(each, depth + 1)

    add(memory, 0)
    return tuple(key)


def mark(stage: SeenStage, by: Hashable) -> None:
    """A key records this stage as ``by``, which is quicker than recording all its locations."""
    vars(stage)["_mark"] = by


def _marks(stage: SeenStage) -> Hashable:
    own, following = vars(stage).get("_mark"), vars(stage).get("next")
    if own is None:
        raise Unsupported("remembers a stage that it has created. Remember the locations instead")
    if following is None:
        return own
    return own, "the last" if following is stage else _marks(following)


def _inside(part: Any) -> Any:
    if type(part) in (tuple, list) or (isinstance(part, tuple) and hasattr(part, "_fields")):
        return part
    if type(part) is dict:
        return list(part.items())
    kinds = "numbers, strings, locations, and plain tuples, lists and dicts"
    raise Unsupported(f"remembers a {type(part).__name__}. A memory may hold only {kinds}")


def _length(part: Any) -> int:
    """Strings and exact numbers can be of any length. Everything else counts as one character."""
    exact = type(part) is not Sealed and isinstance(part, str | Rational)
    return len(str(part)) if exact else 1
