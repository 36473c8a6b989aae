"""A rule's memory as a key, which is the same for two memories just if no step can tell them."""

from numbers import Real
from types import EllipsisType
from typing import Any, TypeAlias

import numpy as np

from facreloc.workshop.deciding.faults import Uncovered
from facreloc.workshop.deciding.sealed import Sealed
from facreloc.workshop.stage import SeenStage

LONGEST_MEMORY, DEEPEST_MEMORY = 2000, 50  # characters, and containers within containers

Key: TypeAlias = tuple[tuple[Any, Any], ...]  # for each part, in order: its type, and what it holds


def key_of(memory: Any) -> Key:
    """A container stands as its length, before its parts. A sealed location stands as its side.

    A list or dict that is met again stands as a reference to the first meeting: in ``[[0]] * 2``
    a change to one entry changes the other, and in ``[[0], [0]]`` it does not.
    """
    key: list[tuple[Any, Any]] = []
    met: dict[int, int] = {}
    room = LONGEST_MEMORY

    def add(part: Any, depth: int) -> None:
        nonlocal room
        room -= 1
        if room < 0 or depth > DEEPEST_MEMORY:
            raise Uncovered(f"has a memory that outgrows {LONGEST_MEMORY:,} characters. Keep less")
        if type(part) is Sealed:
            key.append((Sealed, part._side))
        elif id(part) in met:
            key.append(("again", met[id(part)]))
        elif (inside := _inside(part)) is not None:
            if type(part) in (list, dict):
                met[id(part)] = len(key)
            key.append((type(part), len(inside)))
            for each in inside:
                add(each, depth + 1)
        else:
            key.append((type(part), part))
            room -= _length(part) - 1

    add(memory, 0)
    if room < 0:
        raise Uncovered(f"has a memory that outgrows {LONGEST_MEMORY:,} characters. Keep less")
    return tuple(key)


def _inside(part: Any) -> Any:
    """The parts of a container, or None for a single value."""
    if isinstance(part, int | str | EllipsisType | None | Real | np.bool_):
        return None
    if type(part) in (tuple, list) or (isinstance(part, tuple) and hasattr(part, "_fields")):
        return part
    if type(part) is dict:
        return list(part.items())
    if isinstance(part, SeenStage):
        return ["itself" if each is part else each for each in vars(part).values()]
    kinds = "numbers, words, locations, and plain tuples, lists and dicts"
    raise Uncovered(f"remembers a {type(part).__name__}. Use {kinds}")


def _length(value: Any) -> int:
    """A real run holds numbers where the sealed one has locations, which count as 1."""
    return 1 if isinstance(value, float) else len(str(value))
