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

SEVERAL_LOCATIONS = (
    "returns several locations, but a Rule moves one facility. For an interval, return "
    "clamp(y, interval). For several facilities, write a plain function of the instance"
)


class Rule:
    """A mechanism for one facility, given by a function that moves the facility in one stage.

    Call a rule on an ``Instance`` to get its ``Solution``. If the step handles locations only with
    ``clamp``, ``least`` and ``greatest``, then ``facreloc.workshop.decide`` can compute the rule's
    exact competitive ratio, and whether it is strategy-proof.

    Parameters
    ----------
    step : callable
        ``step(y, stage)`` returns the facility's next location, where ``y`` is its previous one.
        With a memory, ``step(y, stage, memory)`` returns the next location and the next memory.
        The step should depend only on its arguments, and change nothing outside them.
    memory : object or callable, optional
        The memory before the first stage, or a function that computes it from the facility's
        start. For ``decide`` it may hold numbers, strings and locations, also in tuples, lists and
        dicts. By default the rule has no memory.
    name : str, optional
        The name in pictures and messages. By default it is the name of ``step``.
    ahead : bool, default False
        Whether the step may read ``stage.next``. If not, the rule is online.

    Raises
    ------
    ValueError
        If ``step`` does not take two arguments, or three with a memory.

    Notes
    -----
    The ``stage`` that a step receives has these attributes.

    ``locations``, ``weights``
        Tuples with an entry for each agent, in the instance's order.
    ``ordered``
        All agents' locations, from left to right.
    ``middle``
        The location of the middle agent, the left one for even n (Theorem 4). With weights it is
        the left weighted median.
    ``median(y)``
        The median interval Mᵗ(y) as ``(low, high)``: where the stage costs least if the facility
        comes from ``y``.
    ``supermedian``
        The interval Sᵗ as ``(low, high)``, which contains ``median(y)`` for every ``y``.
    ``next``
        The next stage, only with ``ahead=True``. In the last stage it is that stage itself.

    Examples
    --------
    >>> from facreloc import clamp
    >>> street = Instance(0, [[1, 5, 9], [0, 2, 3]])
    >>> Rule(lambda y, stage: clamp(y, stage.median(y)))(street).path
    (1, 1)
    >>> Rule(lambda y, stage: clamp(stage.next.middle, stage.median(y)), ahead=True)(street).path
    (2, 2)

    This rule follows the middle agent one stage late.

    >>> Rule(lambda y, stage, last: (last, stage.middle), memory=lambda start: start)(street).path
    (0, 5)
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
                "y, the stage and the memory"
                if own
                else "y and the stage (for a third argument, pass memory= to Rule)"
            )
            raise ValueError(
                f"a rule's step must be a function of {wanted}; got {step!r}"
            ) from None
        if is_registered(step):
            raise ValueError(f"{record_of(step).name} is a mechanism already, and needs no Rule")
        if ahead not in (True, False):
            raise ValueError(
                f"ahead must be True or False, because a rule can look only one stage ahead; "
                f"got {ahead!r}"
            )
        self._step, self._memory, self._ahead = step, memory, bool(ahead)
        self.__name__ = name or with_options(record_of(step).name, **own)

    def _first(self, start: Any) -> Any:
        return self._memory(start) if callable(self._memory) else deepcopy(self._memory)

    def _next(self, y: Any, stage: SeenStage, memory: Any) -> tuple[Any, Any]:
        if self._memory is ...:
            return self._step(y, stage), ...
        result = self._step(y, stage, memory)
        if not isinstance(result, tuple | list) or len(result) != 2:
            raise ValueError(
                "a rule with a memory must return its next location and its next memory"
            )
        return result[0], result[1]

    def __call__(self, instance: Instance) -> Solution:
        require_one_facility(instance, "a Rule")
        y, path = plain(instance.starts[0]), []
        memory = self._first(y)
        for stage in stages_of(instance, self._ahead):
            y, memory = self._next(y, stage, memory)
            if isinstance(y, tuple | list) and len(y) > 1:
                raise ValueError(f"{self.__name__} {SEVERAL_LOCATIONS}")
            path.append(y)
        return Solution(instance, path)

    def __repr__(self) -> str:
        return f"<Rule: {self.__name__}>"
