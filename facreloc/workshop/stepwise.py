"""A mechanism for one facility, given by what it does in one stage."""

import inspect
from collections.abc import Callable
from copy import deepcopy
from typing import Any

from facreloc.model.instance import Instance, require_one_facility
from facreloc.model.numbers import plain
from facreloc.model.solution import Solution
from facreloc.workshop.record import is_registered, record_of, with_options
from facreloc.workshop.stage import SeenStage, stages_of

ONE_PLACE = (
    "returns several locations, but a Rule moves one facility. For an interval, return "
    "clamp(y, interval). For several facilities, write a plain function of the instance"
)


class Rule:
    """A mechanism for one facility. ``step(y, stage)`` gives its next place after y.

    A stage has ``locations`` and ``weights``, by agent; ``ordered``, the locations from left to
    right; ``middle``, the left middle agent, or with weights the left weighted median; and the
    intervals ``supermedian`` and ``median(y)``.

    A rule is online, unless ``ahead`` is true. Then a stage also has ``next``, the stage after it.
    The last stage is its own next.

    With a ``memory``, which may be a function of the start, ``step(y, stage, memory)`` returns the
    place and the next memory. A memory is a number, a word or a location, or tuples, lists and
    dicts of them. ``facreloc.paper.decide`` judges a rule that handles locations with ``clamp``,
    ``least`` and ``greatest`` alone.

    >>> from facreloc import clamp
    >>> street = Instance(0, [[1, 5, 9], [0, 2, 3]])
    >>> Rule(lambda y, stage: clamp(y, stage.median(y)))(street).path
    (1, 1)
    >>> Rule(lambda y, stage: clamp(stage.next.middle, stage.median(y)), ahead=True)(street).path
    (2, 2)
    """

    _ahead = False

    def __init__(
        self, step: Callable[..., Any], memory: Any = ..., *, name: str = "", ahead: bool = False
    ) -> None:
        own = {} if memory is ... else {"memory": memory}
        try:
            inspect.signature(step).bind("y", "stage", *own)
        except TypeError:
            wanted = (
                "y, the stage and the memory" if own else "y and the stage, unless given memory="
            )
            raise ValueError(f"a rule's step is a function of {wanted}; got {step!r}") from None
        if is_registered(step):
            raise ValueError(f"{record_of(step).name} is a mechanism already, and needs no Rule")
        if ahead not in (True, False):
            raise ValueError(f"ahead is True or False, since a rule sees one stage; got {ahead!r}")
        self._step, self._memory, self._ahead = step, memory, bool(ahead)
        self.__name__ = name or with_options(record_of(step).name, **own)

    def _first(self, start: Any) -> Any:
        return self._memory(start) if callable(self._memory) else deepcopy(self._memory)

    def _next(self, y: Any, stage: SeenStage, memory: Any) -> tuple[Any, Any]:
        if self._memory is ...:
            return self._step(y, stage), ...
        result = self._step(y, stage, memory)
        if not isinstance(result, tuple | list) or len(result) != 2:
            raise ValueError("a rule with a memory must return its place and its next memory")
        return result[0], result[1]

    def __call__(self, instance: Instance) -> Solution:
        require_one_facility(instance, "a Rule")
        y, path = plain(instance.starts[0]), []
        memory = self._first(y)
        for stage in stages_of(instance, self._ahead):
            y, memory = self._next(y, stage, memory)
            if isinstance(y, tuple | list) and len(y) > 1:
                raise ValueError(f"{self.__name__} {ONE_PLACE}")
            path.append(y)
        return Solution(instance, path)

    def __repr__(self) -> str:
        return f"<Rule: {self.__name__}>"
