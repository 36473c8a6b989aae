"""Everything that a step can reach apart from its arguments, and a check that none of it changes.

A step that counts stages in a variable of its own has states that ``decide`` cannot see, so the
verdict would be wrong. The search below starts from the rule. It follows closures, default values,
attributes, containers, and the global variables that the code names, also through helper functions.
It does not look at the private data of libraries, whose caches and logs may change harmlessly. The
user's own logs and caches are allowed too: see ``records.py`` and ``caches.py``.
"""

import gc
import io
import pickle
import random
import sys
import threading
from array import array
from collections import defaultdict, deque
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextvars import ContextVar
from fractions import Fraction
from functools import cached_property, partial
from itertools import chain, count
from operator import is_, length_hint
from types import CellType, CodeType, FunctionType, GeneratorType, MemberDescriptorType, ModuleType
from typing import Any, NamedTuple

import numpy as np

from facreloc.workshop.deciding.caches import PossibleCache
from facreloc.workshop.deciding.counters import counter_in
from facreloc.workshop.deciding.faults import Unrepeatable
from facreloc.workshop.deciding.records import never_read
from facreloc.workshop.stepwise import Rule

CHANGES = (
    "changes {} while it runs. A step must depend only on its arguments, so keep whatever it needs "
    "to remember in the rule's memory: write Rule(step, memory=first_value), and let "
    "step(y, stage, memory) return the next location and the next memory. To store the results "
    "of a helper function, use functools.cache"
)
RANDOM = (
    "makes a random choice. Write one deterministic Rule for each possible choice, and combine "
    "them with lottery(rules, probabilities)"
)

CHECKED_ALWAYS = 200  # the number of values that are compared after every step
SCALARS = {int, float, complex, bool, str, bytes, Fraction, type(None)}
PLAIN_DATA = {"types", "collections", "argparse", "queue"}  # such as SimpleNamespace
GENERATORS = random.Random, np.random.Generator, np.random.RandomState
UNSET = object()


class Watched(NamedTuple):
    """``read`` lists the contents of one object. ``contents`` is what it listed at the start."""

    fault: str
    read: Callable[[], list[Any]]
    contents: list[Any]

    def has_changed(self) -> bool:
        now = self.read()
        if len(now) != len(self.contents):
            return True
        return not all(map(is_, now, self.contents)) and not all(map(_same, now, self.contents))


class Surroundings:
    """The values that a rule can reach, as they were when this object was made."""

    def __init__(self, rule: Rule) -> None:
        step = _without_partial(rule._step)
        self._step_name = getattr(step, "__name__", "")
        self._own_package = str(getattr(step, "__module__", None)).partition(".")[0]
        self._search(rule, ignored=set())
        if records := never_read(self._functions):  # known only once all functions are found
            self._search(rule, ignored=records)
        self._steps, self._next_full_check = 0, 1
        self._small, room = [], CHECKED_ALWAYS
        for each in self._watched:
            if each.fault != RANDOM and _size(each.contents) <= room:
                self._small.append(each)
                room -= _size(each.contents)

    def _search(self, rule: Rule, ignored: set[str]) -> None:
        """Find what to watch, without following variables and attributes of the ignored names."""
        self._ignored = ignored
        self._functions: list[FunctionType] = []  # the user's own
        self._watched: list[Watched] = []
        self._caches: list[PossibleCache] = []
        self._queue: deque[tuple[Any, str]] = deque(
            [(rule._step, "the step"), (rule._memory, "the first memory"), (rule, "the rule")]
        )
        visited: dict[int, Any] = {}  # it holds the objects, so that Python cannot reuse their ids
        while self._queue:
            thing, name = self._queue.popleft()
            if id(thing) not in visited:
                visited[id(thing)] = thing
                self._visit(thing, name)

    def empty_caches(self, learning: bool = False) -> None:
        for each in self._caches:
            each.remove_new_entries(learning)

    def check(self, only: Iterable[Watched] | None = None) -> None:
        for each in self._watched if only is None else only:
            if each.has_changed():
                raise Unrepeatable(each.fault)

    def have_changed(self) -> bool:
        return any(each.has_changed() for each in self._watched)

    def check_code(self) -> None:
        if counter := counter_in(self._functions, self._step_name):
            raise Unrepeatable(CHANGES.format(counter))

    def check_after_step(self) -> None:
        """A counter may come back to its first value, so one check at the end is not enough.

        Checking large data after every step would be slow, so it is checked only after steps 1, 16,
        256 and so on.
        """
        self.empty_caches(learning=True)
        self._steps += 1
        if self._steps < self._next_full_check:
            self.check(self._small)
        else:
            self._next_full_check *= 16
            self.check()

    def _watch(self, name: str, read: Callable[[], list[Any]]) -> None:
        contents = read()
        self._watched.append(Watched(CHANGES.format(name), read, contents))
        self._follow(name, contents)

    def _follow(self, name: str, things: Iterable[Any]) -> None:
        self._queue.extend((each, name) for each in things if type(each) not in SCALARS)

    def _visit(self, thing: Any, name: str) -> None:
        """``name`` tells the user how the step reaches the thing."""
        if isinstance(thing, FunctionType):
            self._visit_function(thing)
        elif isinstance(thing, ModuleType):
            if self._is_users(thing.__name__):
                self._watch(
                    f"a variable of the module {thing.__name__}",
                    partial(_fields, thing, self._ignored),
                )
        elif isinstance(thing, type):
            for owner in thing.__mro__:
                if self._is_users(owner.__module__):
                    self._watch(
                        f"an attribute of {owner.__name__}", partial(_fields, owner, self._ignored)
                    )
                    self._follow(name, filter(callable, vars(owner).values()))
        elif isinstance(thing, GENERATORS):
            if not isinstance(thing, random.SystemRandom):  # which has no state
                self._watched.append(Watched(RANDOM, partial(_state, thing), _state(thing)))
        else:
            self._visit_contents(thing, name)
            self._visit_attributes(thing, name)

    def _visit_function(self, function: FunctionType) -> None:
        name, code, scope = function.__name__, function.__code__, function.__globals__
        cells = dict(zip(code.co_freevars, function.__closure__ or (), strict=True))
        if not self._is_users(scope.get("__name__")):  # a decorator may hide a user's function here
            held = chain(*map(_cell, cells.values()), vars(function).values())
            self._follow(name, filter(callable, held))
            return
        self._functions.append(function)
        for variable, cell in cells.items():
            if variable not in self._ignored:
                self._watch(f"the variable {variable}", partial(_cell, cell))
        for variable in dict.fromkeys(each for each in _names(code) if each not in self._ignored):
            self._watch(f"the global variable {variable}", partial(_entry, scope, variable))
            if variable in sys.modules:  # the function may import it
                self._follow(variable, [sys.modules[variable]])
            if variable == "random":
                self._follow(variable, [random.random, np.random.random])
        self._watch(f"a default value of {name}", partial(_defaults, function, self._ignored))
        self._watch(f"an attribute of {name}", partial(_fields, function, self._ignored))

    def _visit_contents(self, thing: Any, name: str) -> None:
        if isinstance(thing, tuple | frozenset):
            self._follow(name, thing)
        elif isinstance(thing, list | set | deque):
            self._watch(name, partial(list, thing))
        elif isinstance(thing, dict):
            self._watch(name, partial(_items, thing))
            self._caches.append(PossibleCache(thing))
        elif isinstance(thing, np.ndarray | bytearray | array):
            self._watch(name, partial(_entries, thing))
        elif str(type(thing).__module__).startswith("pandas") and hasattr(thing, "to_numpy"):
            self._watch(name, lambda: [repr(thing.to_numpy().tolist()).encode()])
        elif isinstance(thing, ContextVar):
            self._watch(name, lambda: [thing.get(UNSET)])
        elif isinstance(thing, threading.local):
            self._watch(name, lambda: _items(vars(thing)))
        elif isinstance(thing, Iterator) and not isinstance(thing, io.IOBase):
            if not self._is_users(type(thing).__module__):
                self._watch(name, partial(_position, thing))
        elif isinstance(thing, partial):
            self._follow("an argument of partial", [thing.func, thing.args, thing.keywords])
        elif isinstance(thing, property):
            self._follow(name, [thing.fget, thing.fset])
        elif type(thing).__module__ == "builtins" or callable(thing):  # perhaps a method
            parts = (_attribute(thing, each) for each in ("__self__", "__func__"))
            self._follow("self" if name == "the step" else name, parts)

    def _visit_attributes(self, thing: Any, name: str) -> None:
        kind = type(thing)
        if self._is_users(kind.__module__) or kind.__module__ in PLAIN_DATA or kind is Rule:
            named = name if name.startswith("an attribute") else f"an attribute of {name}"
            self._watch(named, partial(_fields, thing, self._ignored))
            self._follow(name, [kind])
        else:  # a library's object, such as a cache, may wrap a user's function
            self._follow(name, filter(callable, _attribute(thing, "__dict__", {}).values()))

    def _is_users(self, module: str | None) -> bool:
        """Whether a module is the user's code. The package that defines the step always is."""
        package = str(module).partition(".")[0]
        if package == self._own_package:
            return True
        if package in sys.stdlib_module_names or package == "facreloc":
            return False
        return "-packages" not in str(_attribute(sys.modules.get(package), "__file__"))


def _without_partial(step: Any) -> Any:
    while isinstance(step, partial):
        step = step.func
    return step


def _attribute(thing: Any, name: str, default: Any = None) -> Any:
    """Like ``getattr``, but it does not run the object's own ``__getattr__``."""
    try:
        return object.__getattribute__(thing, name)
    except AttributeError:
        return default


def _same(now: Any, before: Any) -> bool:
    return now is before or (type(now) is type(before) and type(now) in SCALARS and now == before)


def _size(contents: list[Any]) -> int:
    return 1 + sum(1 + len(each) // 100 if type(each) is bytes else 1 for each in contents)


def _names(code: CodeType) -> Iterator[str]:
    """The names that this code may look up, also in nested functions or as ``globals()[name]``."""
    yield from code.co_names
    for constant in code.co_consts:
        if isinstance(constant, CodeType):
            yield from _names(constant)
        elif isinstance(constant, str) and "globals" in code.co_names:
            yield constant


# Each function below lists the present contents of one sort of object.


def _cell(cell: CellType) -> list[Any]:
    try:
        return [cell.cell_contents]
    except ValueError:  # the variable has no value yet
        return []


def _entry(scope: Mapping[str, Any], variable: str) -> list[Any]:
    return [scope[variable]] if variable in scope else []


def _items(mapping: dict[Any, Any]) -> list[Any]:
    """Reading a defaultdict inserts default values. That does not count as a change."""
    items: Iterable[tuple[Any, Any]] = mapping.items()
    if isinstance(mapping, defaultdict) and mapping.default_factory in (*SCALARS, list, set, dict):
        items = (item for item in items if type(item[1]) is not mapping.default_factory or item[1])
    return list(chain.from_iterable(items))


def _defaults(function: FunctionType, ignored: set[str]) -> list[Any]:
    names = function.__code__.co_varnames[: function.__code__.co_argcount]
    found = dict(zip(reversed(names), reversed(function.__defaults__ or ()), strict=False))
    found |= function.__kwdefaults__ or {}
    return [value for name, value in found.items() if name not in ignored]


def _fields(thing: Any, ignored: set[str]) -> list[Any]:
    """The attributes, except Python's own (such as ``__doc__``) and cached properties."""
    kind = type(thing)
    found = dict(vars(thing) if isinstance(thing, type) else _attribute(thing, "__dict__", {}))
    if hasattr(kind, "__slots__"):
        for owner in kind.__mro__[:-1]:
            slots = (key for key, each in vars(owner).items() if type(each) is MemberDescriptorType)
            found |= {key: _attribute(thing, key, UNSET) for key in slots}
    return [
        value
        for key, value in found.items()
        if f".{key}" not in ignored
        and not key[:1] == key[-1:] == "_"
        and not isinstance(getattr(kind, key, None), cached_property)
    ]


def _entries(table: Any) -> list[Any]:
    values = np.asarray(table)
    return values.ravel().tolist() if values.dtype == object else [values.tobytes()]


def _state(generator: Any) -> list[Any]:
    return [pickle.dumps(getattr(generator, "bit_generator", generator).__getstate__())]


def _position(iterator: Iterator[Any]) -> list[Any]:
    """Python has no general way to ask how far an iterator has advanced, so this tries several."""
    if isinstance(iterator, count):
        return [repr(iterator)]
    if isinstance(iterator, GeneratorType):
        frame = iterator.gi_frame
        return [frame.f_lasti, *frame.f_locals.values()] if frame else []
    return [length_hint(iterator), *gc.get_referents(iterator)]
