"""A location that allows min and max, and nothing else. A rule that runs on these is covered."""

from collections.abc import Callable
from dataclasses import replace
from fractions import Fraction
from numbers import Rational, Real
from typing import Any, NoReturn

import numpy as np

from facreloc.workshop.deciding.faults import TellsAgentsApart, Uncovered
from facreloc.workshop.stage import SeenStage
from facreloc.workshop.stepwise import ONE_PLACE

CONSTANT = "uses a constant as a location. Take locations from y, the stage and the memory alone"
COMPARES = (
    "compares or tests a location. In place of if, min, max and sorted, write least(p, q), "
    "greatest(p, q) or clamp(y, (low, high))"
)
COMPUTES = (
    "computes with a location, as a mean does. Pick one with clamp, least and greatest, or from "
    "stage.median(y) or stage.supermedian; to hedge, make a lottery of rules"
)
NO_NUMBER = "needs a location to be a number. Handle locations with clamp, least and greatest alone"
UNPACKS = (
    "takes a location for an interval, or for several facilities. A Rule moves one facility, and "
    "an interval goes second: clamp(y, (low, high))"
)


def _refusing(fault: str) -> Callable[..., NoReturn]:
    def refuse(*_: Any) -> NoReturn:
        raise Uncovered(fault)

    return refuse


class Sealed:
    """Its side is 0 or 1, or ±∞ for the ends of a supermedian that has none.

    It is None for a given agent, as long as a stage says only how many are on each side.
    """

    __slots__ = ("_side",)

    def __init__(self, side: float | None) -> None:
        self._side = side

    def __array_ufunc__(self, ufunc: np.ufunc, method: str, *inputs: Any, **_: Any) -> "Sealed":
        if ufunc is np.minimum:
            return Sealed(min(map(side_of, inputs)))
        if ufunc is np.maximum:
            return Sealed(max(map(side_of, inputs)))
        raise Uncovered(COMPUTES)

    __lt__ = __le__ = __gt__ = __ge__ = __eq__ = __ne__ = _refusing(COMPARES)
    __bool__ = __hash__ = _refusing(COMPARES)

    __add__ = __radd__ = __sub__ = __rsub__ = __mul__ = __rmul__ = _refusing(COMPUTES)
    __truediv__ = __rtruediv__ = __floordiv__ = __rfloordiv__ = _refusing(COMPUTES)
    __mod__ = __rmod__ = __divmod__ = __rdivmod__ = __pow__ = __rpow__ = _refusing(COMPUTES)
    __neg__ = __pos__ = __abs__ = __round__ = __floor__ = __ceil__ = _refusing(COMPUTES)
    __trunc__ = __int__ = __float__ = __index__ = _refusing(COMPUTES)

    __getitem__ = _refusing(UNPACKS)  # which unpacking tries too

    def __getattr__(self, name: str) -> NoReturn:
        of_a_number = hasattr(Fraction, name) or hasattr(float, name)
        if of_a_number and not name.startswith("_"):  # such as the numerator, for statistics.mean
            raise Uncovered(COMPUTES)
        raise AttributeError(f"a location has no {name}")

    def __deepcopy__(self, copied: Any) -> "Sealed":
        return self  # as a number does

    def __repr__(self) -> str:
        return "<a location>"


# So that Fraction(y) asks for the numerator and is refused, where it would raise a TypeError that
# the rule could catch unseen.
Rational.register(Sealed)


def caused_by_a_seal(error: BaseException) -> bool:
    """Python's errors name the type or the text that they could not take, as in Decimal(y)."""
    named = any(name in str(error) for name in ("Sealed", repr(Sealed(0))))
    return named and isinstance(error, TypeError | ValueError)


def side_of(place: Any) -> float:
    if type(place) is Sealed:
        if place._side is None:
            raise TellsAgentsApart
        return place._side
    if isinstance(place, Real):
        raise Uncovered(CONSTANT)
    if place is None:
        raise Uncovered("returns no place. Add a return")
    if isinstance(place, tuple | list) and len(place) > 1:
        raise Uncovered(ONE_PLACE)
    if isinstance(place, SeenStage):
        raise Uncovered("takes a stage for a location. Pick one from it, such as stage.middle")
    raise Uncovered(f"takes a {type(place).__name__} for a location")


def sealed_stage(stage: SeenStage, by_agent: bool) -> SeenStage:
    """From a stage of 0s and 1s. No two of its locations are one object, unlike equal numbers."""
    if by_agent:
        return stage.mapped(Sealed)
    nameless = replace(stage, locations=())  # the row is one of many of its kind, and says nothing
    return replace(nameless.mapped(Sealed), locations=(Sealed(None),) * len(stage.locations))
