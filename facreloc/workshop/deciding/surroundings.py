"""Find everything that a step can reach apart from its arguments.

The search starts from the rule. It follows closures, default values, attributes, containers, and
the global variables that the code names, also through helper functions. It does not look at the
private data of libraries, whose caches and logs may change harmlessly. It also leaves out the
user's variables that are written but never read, which ``records.py`` recognises.
"""

import io
import random
import sys
import threading
from array import array
from collections import deque
from collections.abc import Iterable, Iterator
from contextvars import ContextVar
from dis import get_instructions
from functools import partial
from itertools import chain
from types import CodeType, FunctionType, ModuleType
from typing import Any

import numpy as np

from facreloc.workshop.deciding import places
from facreloc.workshop.deciding.counters import counters_in
from facreloc.workshop.deciding.places import SCALARS, UNSET, Place, attribute
from facreloc.workshop.deciding.records import never_read
from facreloc.workshop.stepwise import Rule

PLAIN_DATA = {"types", "collections", "argparse", "queue"}  # such as SimpleNamespace
GENERATORS = random.Random, np.random.Generator, np.random.RandomState
RANDOM_GENERATOR = "a random generator"  # the name of every place that holds the state of one
SMALL_PLACE = 10  # a larger place is taken to hold data, and not the settings of a rule


class Surroundings:
    """The places that a rule can reach, and the variables that its code seems to count with."""

    def __init__(self, rule: Rule) -> None:
        step = _without_partial(rule._step)
        self._own_package = str(getattr(step, "__module__", None)).partition(".")[0]
        self._search(rule, ignored=set())
        if records := never_read(self._functions):  # known only once all functions are found
            self._search(rule, ignored=records)
        self.counters = counters_in(self._functions, getattr(step, "__name__", ""))

    def integers(self) -> set[int]:
        """The integers in the user's code, and those in small places such as variables."""
        constants = (_constants(each.__code__) for each in self._functions)
        values = (each.first.values() for each in self.places if each.size <= SMALL_PLACE)
        return {each for each in chain(*constants, *values) if type(each) is int}

    def have_changed(self) -> bool:
        return any(each.has_changed() for each in self.places)

    def _search(self, rule: Rule, ignored: set[str]) -> None:
        """Find the places, without following variables and attributes of the ignored names."""
        self.places: list[Place] = []
        self._ignored = ignored
        self._functions: list[FunctionType] = []  # the user's own
        self._queue: deque[tuple[Any, str]] = deque(
            [(rule._step, "the step"), (rule._memory, "the first memory"), (rule, "the rule")]
        )
        visited: dict[int, Any] = {}  # it holds the objects, so that Python cannot reuse their ids
        while self._queue:
            thing, name = self._queue.popleft()
            if id(thing) not in visited:
                visited[id(thing)] = thing
                self._visit(thing, name)

    def _add(self, place: Place) -> None:
        self.places.append(place)
        self._follow(place.name, chain(place.first, place.first.values()))

    def _add_attributes(self, name: str, thing: Any) -> None:
        self._add(places.attributes(name, thing, self._ignored))

    def _follow(self, name: str, things: Iterable[Any]) -> None:
        self._queue.extend((each, name) for each in things if type(each) not in SCALARS)

    def _visit(self, thing: Any, name: str) -> None:
        """``name`` tells the user how the step reaches the thing."""
        if isinstance(thing, FunctionType):
            self._visit_function(thing)
        elif isinstance(thing, ModuleType):
            if self._is_users(thing.__name__):
                self._add_attributes(f"a variable of the module {thing.__name__}", thing)
        elif isinstance(thing, type):
            for owner in thing.__mro__:
                if self._is_users(owner.__module__):
                    self._add_attributes(f"an attribute of {owner.__name__}", owner)
                    self._follow(name, filter(callable, vars(owner).values()))
        elif isinstance(thing, GENERATORS):
            if not isinstance(thing, random.SystemRandom):  # which has no state
                self._add(places.random_state(RANDOM_GENERATOR, thing))
        else:
            self._visit_contents(thing, name)
            self._visit_attributes(thing, name)

    def _visit_function(self, function: FunctionType) -> None:
        name, code, scope = function.__name__, function.__code__, function.__globals__
        cells = zip(code.co_freevars, function.__closure__ or (), strict=True)
        closure = {variable: places.closure_variable(variable, cell) for variable, cell in cells}
        if not self._is_users(scope.get("__name__")):  # a decorator may hide a user's function here
            held = [each.first.values() for each in closure.values()]
            self._follow(name, filter(callable, chain(*held, vars(function).values())))
            return
        self._functions.append(function)
        for variable, place in closure.items():
            if variable not in self._ignored:
                self._add(place)
        for variable in dict.fromkeys(each for each in _names(code) if each not in self._ignored):
            self._add(places.global_variable(variable, scope))
            if variable in sys.modules:  # the function may import it
                self._follow(variable, [sys.modules[variable]])
            if variable == "random":
                self._follow(variable, [random.random, np.random.random])
        self._add(places.defaults(function, self._ignored))
        self._add_attributes(f"an attribute of {name}", function)

    def _visit_contents(self, thing: Any, name: str) -> None:
        if isinstance(thing, tuple | frozenset):
            self._follow(name, thing)
        elif isinstance(thing, list | set | deque):
            self._add(places.collection(name, thing))
        elif isinstance(thing, dict):
            self._add(places.dictionary(name, thing))
        elif isinstance(thing, np.ndarray | bytearray | array):
            self._add(places.array(name, thing))
        elif str(type(thing).__module__).startswith("pandas") and hasattr(thing, "to_numpy"):
            self._add(Place(name, lambda: {0: repr(thing.to_numpy().tolist()).encode()}))
        elif isinstance(thing, ContextVar):
            self._add(Place(name, lambda: {0: thing.get(UNSET)}))
        elif isinstance(thing, threading.local):
            self._add(places.dictionary(name, vars(thing)))
        elif isinstance(thing, Iterator) and not isinstance(thing, io.IOBase):
            if not self._is_users(type(thing).__module__):
                self._add(places.position(name, thing))
        elif isinstance(thing, partial):
            self._follow("an argument of partial", [thing.func, thing.args, thing.keywords])
        elif isinstance(thing, property):
            self._follow(name, [thing.fget, thing.fset])
        elif type(thing).__module__ == "builtins" or callable(thing):  # perhaps a method
            parts = (attribute(thing, each) for each in ("__self__", "__func__"))
            self._follow("self" if name == "the step" else name, parts)

    def _visit_attributes(self, thing: Any, name: str) -> None:
        kind = type(thing)
        if self._is_users(kind.__module__) or kind.__module__ in PLAIN_DATA or kind is Rule:
            named = name if name.startswith("an attribute") else f"an attribute of {name}"
            self._add_attributes(named, thing)
            self._follow(name, [kind])
        else:  # a library's object, such as a cache, may wrap a user's function
            self._follow(name, filter(callable, attribute(thing, "__dict__", {}).values()))

    def _is_users(self, module: str | None) -> bool:
        """Whether a module is the user's code. The package that defines the step always is."""
        package = str(module).partition(".")[0]
        if package == self._own_package:
            return True
        if package in sys.stdlib_module_names or package == "facreloc":
            return False
        return "-packages" not in str(attribute(sys.modules.get(package), "__file__"))


def _without_partial(step: Any) -> Any:
    while isinstance(step, partial):
        step = step.func
    return step


def _constants(code: CodeType) -> Iterator[Any]:
    """The constants of this code, also in nested functions and in tests like ``t in (3, 4)``."""
    for constant in code.co_consts:
        if isinstance(constant, CodeType):
            yield from _constants(constant)
        else:
            yield from constant if isinstance(constant, tuple | frozenset) else [constant]
    # Since Python 3.14, a small integer is part of an instruction.
    yield from (each.argval for each in get_instructions(code) if each.opname == "LOAD_SMALL_INT")


def _names(code: CodeType) -> Iterator[str]:
    """The names that this code may look up, also in nested functions or as ``globals()[name]``."""
    yield from code.co_names
    for constant in code.co_consts:
        if isinstance(constant, CodeType):
            yield from _names(constant)
        elif isinstance(constant, str) and "globals" in code.co_names:
            yield constant
