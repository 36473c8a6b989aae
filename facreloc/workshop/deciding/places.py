"""The places in which Python keeps a value, such as a variable or a list, in one common form.

The contents of a place are a dict. A variable has one entry, and a list has one for each position.
"""

import gc
import pickle
from collections import defaultdict, deque
from collections.abc import Callable, Iterator
from contextlib import suppress
from fractions import Fraction
from functools import cache, cached_property
from itertools import count
from operator import is_, length_hint
from types import CellType, FunctionType, GeneratorType, MemberDescriptorType
from typing import Any, TypeAlias

import numpy as np

Contents: TypeAlias = dict[Any, Any]

SCALARS = {int, float, complex, bool, str, bytes, Fraction, type(None)}
UNSET = object()


class Place:
    """``name`` tells the user how a step reaches the place. Not every place can be written."""

    def __init__(
        self,
        name: str,
        read: Callable[[], Contents],
        write: Callable[[Contents], None] | None = None,
    ) -> None:
        self.name, self.read, self.write = name, read, write
        self.first = read()

    def has_changed(self) -> bool:
        now = self.read()
        if not now:
            return bool(self.first)
        if list(now) != list(self.first):
            return True
        values = now.values(), self.first.values()
        return not all(map(is_, *values)) and not all(map(_same, *values))

    @property
    def size(self) -> int:
        """An estimate of the work that ``has_changed`` does."""
        values = self.first.values()
        return 1 + sum(1 + len(each) // 100 if type(each) is bytes else 1 for each in values)


def _same(now: Any, before: Any) -> bool:
    if type(now) is not type(before) or type(now) not in SCALARS:
        return now is before
    return bool(now == before or (now != now and before != before))  # nan differs from itself


def attribute(thing: Any, name: str, default: Any = None) -> Any:
    """Like ``getattr``, but it does not run the object's own ``__getattr__``."""
    try:
        return object.__getattribute__(thing, name)
    except AttributeError:
        return default


def closure_variable(name: str, cell: CellType) -> Place:
    def read() -> Contents:
        with suppress(ValueError):  # if the variable has no value yet
            return {name: cell.cell_contents}
        return {}

    def write(contents: Contents) -> None:
        cell.cell_contents = contents.get(name)
        if not contents:
            del cell.cell_contents

    return Place(f"the variable {name}", read, write)


def global_variable(name: str, scope: dict[str, Any]) -> Place:
    def write(contents: Contents) -> None:
        scope.pop(name, None)
        scope.update(contents)

    return Place(
        f"the global variable {name}", lambda: {name: scope[name]} if name in scope else {}, write
    )


def collection(name: str, things: list[Any] | set[Any] | deque[Any]) -> Place:
    def write(contents: Contents) -> None:
        things.clear()
        (things.update if isinstance(things, set) else things.extend)(contents.values())

    return Place(name, lambda: dict(enumerate(things)), write)


def dictionary(name: str, entries: dict[Any, Any]) -> Place:
    def read() -> Contents:
        """Reading a defaultdict inserts default values. That does not count as a change."""
        kind = entries.default_factory if isinstance(entries, defaultdict) else None
        if kind in (*SCALARS, list, set, dict):
            return {key: each for key, each in entries.items() if type(each) is not kind or each}
        return dict(entries)

    def write(contents: Contents) -> None:
        entries.clear()
        entries.update(contents)

    return Place(name, read, write)


def attributes(name: str, thing: Any, ignored: set[str]) -> Place:
    """The attributes, except Python's own (such as ``__doc__``) and cached properties."""
    kind = type(thing)
    base: Any = type if isinstance(thing, type) else object
    slots = [
        key
        for owner in (kind.__mro__[:-1] if hasattr(kind, "__slots__") else ())
        for key, each in vars(owner).items()
        if type(each) is MemberDescriptorType
    ]

    @cache
    def is_watched(key: str) -> bool:
        return (
            f".{key}" not in ignored
            and not key[:1] == key[-1:] == "_"
            and not isinstance(getattr(kind, key, None), cached_property)
        )

    def read() -> Contents:
        found = dict(vars(thing) if base is type else attribute(thing, "__dict__", {}))
        for key in slots:
            found[key] = attribute(thing, key, UNSET)
        return {key: each for key, each in found.items() if each is not UNSET and is_watched(key)}

    def write(contents: Contents) -> None:
        now = read()
        for key in now.keys() - contents.keys():
            base.__delattr__(thing, key)
        for key, value in contents.items():
            if now.get(key, UNSET) is not value:
                base.__setattr__(thing, key, value)

    return Place(name, read, write)


def defaults(function: FunctionType, ignored: set[str]) -> Place:
    def read() -> Contents:
        if not function.__defaults__ and not function.__kwdefaults__:
            return {}
        names = function.__code__.co_varnames[: function.__code__.co_argcount]
        found = dict(zip(reversed(names), reversed(function.__defaults__ or ()), strict=False))
        found |= function.__kwdefaults__ or {}
        return {name: value for name, value in found.items() if name not in ignored}

    return Place(f"a default value of {function.__name__}", read)


def array(name: str, table: Any) -> Place:
    """A large array of numbers is read as one string of bytes, which is much faster to compare."""
    by_entry = isinstance(table, np.ndarray) and (
        table.dtype == object or (table.dtype.kind in "biuf" and table.size <= 100)
    )

    def read() -> Contents:
        values = np.asarray(table)
        return dict(enumerate(values.ravel().tolist() if by_entry else [values.tobytes()]))

    def write(contents: Contents) -> None:
        for k, value in contents.items():
            table.flat[k] = value

    return Place(name, read, write if by_entry else None)


def random_state(name: str, generator: Any) -> Place:
    source = getattr(generator, "bit_generator", generator)
    return Place(name, lambda: {0: pickle.dumps(source.__getstate__())})


def position(name: str, iterator: Iterator[Any]) -> Place:
    """Python has no general way to ask how far an iterator has advanced, so this tries several."""

    def signs() -> list[Any]:
        if isinstance(iterator, count):
            return [repr(iterator)]
        if isinstance(iterator, GeneratorType):
            frame = iterator.gi_frame
            return [frame.f_lasti, *frame.f_locals.values()] if frame else []
        return [length_hint(iterator), *gc.get_referents(iterator)]

    return Place(name, lambda: dict(enumerate(signs())))
