"""A board's state as the text of a link. docs/boards.md has the format.

Readers keep links, so every later version must open them. The fields of a state are written by
name, and read according to their type annotations. So a new board needs no code here, but a field
must keep its name.
"""

import re
from collections.abc import Iterator, Mapping
from dataclasses import MISSING, fields, replace
from numbers import Real
from types import GenericAlias
from typing import Any, get_args, get_origin, get_type_hints

from facreloc import text as words
from facreloc.boards.logic.base import Logic
from facreloc.boards.logic.literal import number
from facreloc.boards.logic.state import State
from facreloc.boards.logic.typed import LONGEST
from facreloc.model.instance import Instance, spots_of
from facreloc.model.numbers import plain
from facreloc.scenes.scene import Axis
from facreloc.workshop.record import record_of

VERSION, END = "v1", "end"
MOST_CELLS = 200


def written(state: State) -> str:
    """The link to a state. Fields that have their default values are left out."""
    instance = state.instance
    values = {"start": instance.starts.tolist(), "locations": instance.locations.tolist()}
    if instance.weights is not None and instance.weighted:
        values["weights"] = instance.weights.tolist()
    values["axis"] = [state.axis.low, state.axis.high, state.axis.tick, state.axis.step]
    for name, default in _own_fields(state):
        if getattr(state, name) != default:
            values[name] = getattr(state, name)
    return ";".join([VERSION, *(f"{name}={_text(each)}" for name, each in values.items()), END])


def follow(link: str, board: Logic[Any]) -> None:
    """Put the board in the link's state, or raise a ValueError that says why it cannot be."""
    if len(link) > LONGEST:
        raise ValueError(
            f"This link is too long: it has {len(link):,} characters, and the limit is {LONGEST:,}"
        )
    version, *parts = link.split(";")
    if version != VERSION and version[:1] == "v" and version[1:].isdecimal():
        raise ValueError("This link is from a later edition of the book. Try reloading the page")
    try:
        if version != VERSION or parts[-1:] != [END]:
            raise ValueError("it has lost its beginning or its end")
        given = {name: value for name, _, value in (each.partition("=") for each in parts[:-1])}
        if len(given) < len(parts) - 1:
            raise ValueError("it gives a field twice")
        board.restore(_state(given, board))
    except ValueError as error:
        raise ValueError(f"This link is damaged, or is for another board: {error}") from None


def _own_fields(state: State) -> Iterator[tuple[str, Any]]:
    """The name and default of each field of the state, other than the instance and the axis."""
    for each in fields(state):
        if each.name not in ("instance", "axis"):
            factory = each.default_factory
            yield each.name, each.default if factory is MISSING else factory()


def _text(value: Any) -> str:
    if isinstance(value, Mapping):
        value = [[*key, x] for key, x in sorted(value.items())]
    if isinstance(value, list | tuple):
        return (":" if value and isinstance(value[0], list) else ",").join(map(_text, value))
    if isinstance(value, float):
        return repr(float(value))
    if isinstance(value, Real):
        return words.written(value + 0)  # a tick box as 0 or 1
    return value if isinstance(value, str) else _name(value)


def _name(mechanism: Any) -> str:
    """The mechanism's name in Python. That name is public and so is stable, unlike its title."""
    return re.sub(r"\W+", "_", getattr(mechanism, "__name__", None) or record_of(mechanism).name)


def _state(given: dict[str, str], board: Logic[Any]) -> State:
    def rows(name: str) -> list[list[Any]]:
        return [list(map(number, row.split(","))) for row in given.pop(name, "").split(":")]

    def row(name: str) -> list[Any]:
        return list(map(number, given.pop(name, "").split(",")))

    starts, weights = row("start"), rows("weights") if "weights" in given else None
    instance = Instance(
        starts if len(starts) > 1 else starts[0],
        rows("locations"),
        weights[0] if weights and len(weights) == 1 else weights,
    )
    state = board.state.afresh(instance)
    own = {name: default for name, default in _own_fields(state) if default is not MISSING}
    if "axis" in given:
        own["axis"] = _axis(row("axis"), instance)
    names, kinds = dict(_own_fields(state)), get_type_hints(type(state))
    for name, text in given.items():
        if name not in names:
            raise ValueError(f"this board has no {name[:30]!r}")
        own[name] = _value(text, kinds[name], board)
    return replace(state, **own)


def _axis(numbers: list[Any], instance: Instance) -> Axis:
    if len(numbers) == 4:
        (low, high, tick, step), locations = numbers, spots_of(instance)
        holds_all = low <= locations[0] and locations[-1] <= high
        fine = 0 < step <= tick <= high - low <= MOST_CELLS * step
        if holds_all and fine and not (high - low) % tick and not tick % step:
            return Axis(*numbers)
    raise ValueError("its axis does not fit its instance")


def _value(text: str, kind: Any, board: Logic[Any]) -> Any:
    if get_origin(kind) is Mapping:
        key, value = get_args(kind)
        row = GenericAlias(tuple, (*get_args(key), value))
        entries = [_value(each, row, board) for each in text.split(":")]
        return {entry[:-1]: entry[-1] for entry in entries}
    if get_origin(kind) is tuple:
        items, kinds = text.split(",") if text else [], get_args(kind)
        kinds = kinds[:1] * len(items) if kinds[-1] is ... else kinds
        if len(items) != len(kinds):
            raise ValueError(f"{text[:30]!r} should have {len(kinds)} parts")
        return tuple(_value(*each, board) for each in zip(items, kinds, strict=True))
    if kind is Any:  # a Number
        return plain(number(text))
    if kind in (int, bool):
        if kind(x := number(text)) != x:
            raise ValueError(f"{text[:30]!r} is not {'0 or 1' if kind is bool else 'whole'}")
        return kind(x)
    if kind is str:
        if not text.replace("-", "_").isidentifier():
            raise ValueError(f"{text[:30]!r} is not a name")
        return text
    for mechanism in board.mechanisms:
        if _name(mechanism) == text:
            return mechanism
    raise ValueError(f"this board has no mechanism {text[:30]!r}")
