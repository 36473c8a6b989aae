"""A mechanism is any function from an instance to a path. A record holds what we know about it."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial
from typing import Any, TypeAlias

from facreloc.model.instance import Instance
from facreloc.model.numbers import Number

Mechanism: TypeAlias = Callable[[Instance], Any]  # returns a Solution or a bare path


@dataclass(frozen=True)
class Record:
    """``known_mechanisms.py`` registers the package's records. ``record_of`` creates all others."""

    function: Any
    name: str
    look: str = ""  # its drawing style: a name in scenes/style.py
    medians: bool = False  # whether pictures show its median intervals
    weighs: bool = False  # whether ``bound`` takes the weights instead of n
    bound: Callable[[Any], Number] | None = None  # the proved bound on its competitive ratio
    rule: Callable[..., Any] | None = None  # takes its options, and returns it as a Rule

    def bound_on(self, instance: Instance) -> Number | None:
        if self.bound is None:
            return None
        return self.bound(instance.stage_weights[0] if self.weighs else instance.n)


_RECORDS: dict[int, Record] = {}  # by id, because a user's mechanism may not be hashable


def register(mechanism: Callable[..., Any], name: str, **known: Any) -> None:
    _RECORDS[id(mechanism)] = Record(mechanism, name, **known)


def is_registered(mechanism: Any) -> bool:
    return id(mechanism) in _RECORDS


def record_of(mechanism: Any) -> Record:
    """The record of any mechanism. A ``partial`` inherits the record of the mechanism inside it.

    >>> from facreloc import middle_agent
    >>> record_of(partial(middle_agent, tie="right")).name, record_of(lambda instance: []).name
    ('middle agent (right)', 'the mechanism')
    """
    if not callable(mechanism):
        raise ValueError(f"a mechanism is a function from an Instance to a path, not {mechanism!r}")
    if is_registered(mechanism):
        return _RECORDS[id(mechanism)]
    if isinstance(mechanism, partial):
        base, options = record_of(mechanism.func), mechanism.keywords
        name = with_options(base.name, **options)
        if mechanism.args:
            return Record(mechanism, name)
        rule = partial(base.rule, **options) if base.rule else None
        return replace(base, function=mechanism, name=name, rule=rule)
    if hasattr(mechanism, "outcomes"):  # a pickle gives a copy of a registered lottery
        for record in _RECORDS.values():
            if type(record.function) is type(mechanism) and _same(record.function, mechanism):
                return replace(record, function=mechanism)
    name = getattr(mechanism, "__name__", type(mechanism).__name__)
    return Record(mechanism, "the mechanism" if name.startswith("<") else name)


def _same(one: Any, other: Any) -> bool:
    """Whether two lotteries have the same name and outcomes. A ``partial`` has no ``==``."""
    first, second = (
        [(p, (m.func, m.args, m.keywords) if type(m) is partial else m) for p, m in each.outcomes]
        for each in (one, other)
    )
    return one.__name__ == other.__name__ and first == second


def with_options(name: str, /, **options: Any) -> str:
    """Add short options to a name, so that the variants of a mechanism can be told apart."""
    words = [
        value if isinstance(value, str) else f"{key} {value}"
        for key, value in options.items()
        if not callable(value) and 0 < len(str(value)) <= 12
    ]
    return f"{name} ({', '.join(words)})" if words else name
