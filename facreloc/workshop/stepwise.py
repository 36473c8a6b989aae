"""An online mechanism for one facility, given by what it does in one stage."""

import inspect
import math
from bisect import bisect_left, bisect_right
from collections.abc import Callable, Iterator
from copy import deepcopy
from functools import lru_cache
from itertools import accumulate
from typing import Any, NamedTuple

import numpy as np

from facreloc.model.instance import Instance, require_one_facility
from facreloc.model.median import Interval, clamp
from facreloc.model.numbers import Number, meant, plain, whole
from facreloc.model.solution import Solution
from facreloc.workshop.record import is_registered, record_of, with_options


class SeenStage(NamedTuple):
    """One stage, as a rule sees it."""

    ordered: tuple[Any, ...]
    middle: Any
    lows: Interval  # where the median's left end can be, whatever the facility's last place
    highs: Interval  # and its right end

    @property
    def supermedian(self) -> Interval:
        return self.lows[0], self.highs[1]

    def median(self, y: Any) -> Interval:
        return clamp(y, self.lows), clamp(y, self.highs)


@lru_cache(maxsize=1, typed=True)
def whole_weights(*weights: Number) -> tuple[list[int], int]:
    """In whole numbers, so that a tie is a tie; and in the same unit, the weight of a move."""
    scaled, unit = whole(np.array(list(map(meant, weights)), dtype=object))
    return scaled.tolist(), unit


def stages_of(instance: Instance) -> Iterator[SeenStage]:
    for row, given in zip(
        instance.locations.tolist(), instance.stage_weights.tolist(), strict=True
    ):
        weights, unit = whole_weights(*given)
        ordered, in_order = zip(*sorted(zip(row, weights, strict=True)), strict=True)
        line, W = [-math.inf, *ordered, math.inf], sum(in_order)
        twice = [2 * up_to for up_to in accumulate(in_order, initial=0)]
        a, b, c, d = (
            line[find(twice, W + move)]
            for find in (bisect_left, bisect_right)
            for move in (-unit, unit)
        )
        yield SeenStage(ordered, line[bisect_left(twice, W, 1)], (a, b), (c, d))


class Rule:
    """An online mechanism for one facility. ``step(y, stage)`` gives its next place after y.

    A stage has ``ordered``, the locations from left to right; ``middle``, the left middle agent,
    or with weights the left weighted median; and the intervals ``supermedian`` and ``median(y)``.

    With a ``memory``, which may be a function of the start, ``step(y, stage, memory)`` returns the
    place and the next memory. A memory is a number, a word or a location, or tuples, lists and
    dicts of them. ``facreloc.paper.decide`` judges a rule that handles locations with ``clamp``,
    ``least`` and ``greatest`` alone.

    >>> lazy = Rule(lambda y, stage: clamp(y, stage.median(y)))
    >>> lazy(Instance(0, [[1, 5, 9], [0, 2, 3]])).path
    (1, 1)
    """

    def __init__(self, step: Callable[..., Any], memory: Any = ..., *, name: str = "") -> None:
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
        self._step, self._memory = step, memory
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
        for stage in stages_of(instance):
            y, memory = self._next(y, stage, memory)
            path.append(y)
        return Solution(instance, path)

    def __repr__(self) -> str:
        return f"<Rule: {self.__name__}>"
