"""Recognise the variables that a step writes to but never reads, such as a log of its calls.

Such a variable cannot affect what the step returns, so the step may change it.
"""

import dis
from collections.abc import Iterable, Iterator
from itertools import pairwise
from types import CodeType, FunctionType

ADDING = {"append", "appendleft", "add", "extend", "update"}  # methods that return nothing
READING_EVERYTHING = {"globals", "locals", "vars", "eval", "getattr", ".__dict__"}
# Python generates these for a dataclass, and they name all of its attributes.
GENERATED = {"__annotate__", "__eq__", "__repr__"}


def never_read(functions: Iterable[FunctionType]) -> set[str]:
    """The variables and attributes that these functions use only in order to write.

    The name of an attribute begins with a full stop.
    """
    written: set[str] = set()
    read: set[str] = set()
    for function in functions:
        if function.__name__ not in GENERATED:
            for name, writes in _uses(function.__code__):
                (written if writes else read).add(name)
    return set() if read & READING_EVERYTHING else written - read


def _uses(code: CodeType) -> Iterator[tuple[str, bool]]:
    """Each name that the code loads or stores, and whether it does so only in order to write.

    In ``log.append(y)``, ``calls += 1`` and ``self.seen[t] = y``, the instructions that load the
    target have the same starting position in the source as the instruction that writes to it.
    """
    instructions = list(dis.get_instructions(code))
    adding = {
        _start(each) for each in instructions if _is_attribute(each) and each.argval in ADDING
    }
    targets = {
        _start(each)
        for each, after in pairwise(instructions)
        if each.opname in ("STORE_ATTR", "STORE_SUBSCR")
        or (each.opname == "BINARY_OP" and each.argrepr.endswith("="))
        or (each.opname == "CALL" and after.opname == "POP_TOP" and _start(each) in adding)
    }
    for load, operation, store in zip(
        instructions, instructions[2:], instructions[3:], strict=False
    ):
        assigns_it = store.opname.startswith("STORE") and store.argval == load.argval
        if operation.opname == "BINARY_OP" and assigns_it:  # calls = calls + 1
            targets.add(_start(load))
    targets.discard(None)
    for each in instructions:
        if isinstance(each.argval, CodeType):
            yield from _uses(each.argval)
        elif "LOAD" in each.opname and isinstance(each.argval, tuple):  # it loads two variables
            yield from ((str(name), False) for name in each.argval)
        elif each.opname.startswith(("LOAD", "STORE")) and isinstance(each.argval, str):
            name = f".{each.argval}" if _is_attribute(each) else each.argval
            yield name, each.opname.startswith("STORE") or _start(each) in targets
            if each.opname == "LOAD_CONST":  # a library may look up an attribute of this name
                yield f".{name}", False


def _is_attribute(instruction: dis.Instruction) -> bool:
    return instruction.opname.endswith(("_METHOD", "_ATTR"))


def _start(instruction: dis.Instruction) -> tuple[int | None, int] | None:
    at = instruction.positions
    return None if at is None or at.col_offset is None else (at.lineno, at.col_offset)
