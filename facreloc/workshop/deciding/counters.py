"""Recognise a counter in a step's code, even if the counter has stopped changing.

After a few stages, ``t = min(t + 1, 3)`` no longer changes t. If the user ran the rule before
calling ``decide``, then watching the values shows nothing, and only the code shows the counter.
"""

import dis
from collections.abc import Iterator, Sequence
from itertools import pairwise
from types import FunctionType
from typing import Any, NamedTuple

from facreloc.workshop.deciding.places import closure_variable, global_variable


class Use(NamedTuple):
    """One instruction that reads or assigns a global variable, or one of an enclosing function."""

    name: str  # the name of the variable's place
    value: Any
    line: int | None
    assigns: bool
    advances: bool  # whether the variable is the argument of ``next``
    computed: bool  # whether the same line contains arithmetic


def counters_in(functions: Sequence[FunctionType], step_name: str) -> dict[str, Any]:
    """The name and the present value of each variable with which these functions count.

    That is an iterator which they advance with ``next``, an integer which one line computes from
    its own value, or a truth value which one function reads and later assigns. A function that no
    code mentions, such as an unused method, is ignored.
    """
    mentioned = {step_name, "__call__", "<lambda>"}
    for function in functions:
        mentioned.update(function.__code__.co_names, function.__code__.co_freevars)
    counters: dict[str, Any] = {}
    for function in functions:
        read_on: dict[str, int | None] = {}  # for each variable, the last line that read it
        for use in _uses(function) if function.__name__ in mentioned else ():
            if not use.assigns:
                read_on[use.name] = use.line
            if use.name in read_on and _counts(use, read_on[use.name]):
                counters[use.name] = use.value
    return counters


def _counts(use: Use, last_read_on: int | None) -> bool:
    if not use.assigns:
        return use.advances and isinstance(use.value, Iterator)
    if isinstance(use.value, bool):
        return True
    return isinstance(use.value, int) and use.computed and use.line == last_read_on


def _uses(function: FunctionType) -> Iterator[Use]:
    code, scope = function.__code__, function.__globals__
    cells = dict(zip(code.co_freevars, function.__closure__ or (), strict=True))
    instructions = list(dis.get_instructions(code))
    arithmetic = {_line(each) for each in instructions if each.opname == "BINARY_OP"}
    for before, each in pairwise(instructions):
        name = each.argval
        if each.opname in ("LOAD_GLOBAL", "STORE_GLOBAL"):
            place = global_variable(name, scope)
        elif each.opname in ("LOAD_DEREF", "STORE_DEREF") and name in cells:
            place = closure_variable(name, cells[name])
        else:
            continue
        line = _line(each)
        advances = (before.opname, before.argval) == ("LOAD_GLOBAL", "next")
        assigns = each.opname.startswith("STORE")
        yield Use(place.name, place.first.get(name), line, assigns, advances, line in arithmetic)


def _line(instruction: dis.Instruction) -> int | None:
    return instruction.positions.lineno if instruction.positions else None
