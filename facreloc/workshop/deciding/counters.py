"""Recognise a counter in a step's code, even if the counter has stopped changing.

After a few stages, ``t = min(t + 1, 3)`` no longer changes t. If the user ran the rule before
calling ``decide``, then watching the values shows nothing, and only the code shows the counter.
"""

import dis
from collections.abc import Iterator, Sequence
from contextlib import suppress
from itertools import pairwise
from types import FunctionType
from typing import Any, NamedTuple


class Use(NamedTuple):
    """One instruction that reads or assigns a global variable, or one of an enclosing function."""

    variable: tuple[int, str]  # the id of the scope or cell that holds it, and its name
    words: str
    value: Any
    line: int | None
    assigns: bool
    advances: bool  # whether the variable is the argument of ``next``


def counter_in(functions: Sequence[FunctionType], step_name: str) -> str | None:
    """The name of a variable with which these functions count, or None.

    That is an iterator which they advance with ``next``, or an integer or truth value which one of
    them reads and then assigns. The latter must also be read on some other line, because a count
    that nothing uses is harmless. A function that no code mentions, such as an unused method, is
    ignored.
    """
    mentioned = {step_name, "__call__", "<lambda>"}
    for function in functions:
        mentioned.update(function.__code__.co_names, function.__code__.co_freevars)
    updated, used = {}, set()
    for function in functions:
        uses = list(_uses(function)) if function.__name__ in mentioned else []
        assigned = {(use.variable, use.line) for use in uses if use.assigns}
        read = set()
        for use in uses:
            if use.advances and isinstance(use.value, Iterator):
                return use.words
            if not use.assigns:
                read.add(use.variable)
                if (use.variable, use.line) not in assigned:
                    used.add(use.variable)
            elif use.variable in read and isinstance(use.value, int):
                updated[use.variable] = use.words
    return next((words for variable, words in updated.items() if variable in used), None)


def _uses(function: FunctionType) -> Iterator[Use]:
    code, scope = function.__code__, function.__globals__
    cells = dict(zip(code.co_freevars, function.__closure__ or (), strict=True))
    for before, each in pairwise(dis.get_instructions(code)):
        name, value = each.argval, None
        if each.opname in ("LOAD_GLOBAL", "STORE_GLOBAL"):
            holder, words, value = id(scope), f"the global variable {name}", scope.get(name)
        elif each.opname in ("LOAD_DEREF", "STORE_DEREF") and name in cells:
            holder, words = id(cells[name]), f"the variable {name}"
            with suppress(ValueError):  # if the variable has no value yet
                value = cells[name].cell_contents
        else:
            continue
        line = each.positions.lineno if each.positions else None
        advances = (before.opname, before.argval) == ("LOAD_GLOBAL", "next")
        yield Use((holder, name), words, value, line, each.opname.startswith("STORE"), advances)
