"""Stand-ins for locations, which allow min and max and refuse every other operation.

We call such a stand-in a *sealed* location. If a rule runs on sealed locations without an error,
then it uses only min and max, and so the 0–1 principle applies to it.
"""

from collections.abc import Callable
from dataclasses import replace
from fractions import Fraction
from numbers import Rational, Real
from typing import Any, NoReturn

import numpy as np

from facreloc.workshop.deciding.faults import TellsAgentsApart, Unsupported
from facreloc.workshop.stage import SeenStage
from facreloc.workshop.stepwise import SEVERAL_LOCATIONS

CONSTANT = (
    "uses a number from outside its arguments as a location, such as a constant or the value of a "
    "global variable. Take locations only from y, the stage and the memory"
)
COMPARES = (
    "compares or tests a location. Instead of if, min and max, write least(p, q), greatest(p, q) "
    "or clamp(y, (low, high)). Instead of sorted(stage.locations), write stage.ordered"
)
COMPUTES = (
    "computes with a location, for example to take a mean. Choose a location with clamp, least and "
    "greatest, or from stage.median(y) or stage.supermedian. Instead of averaging several "
    "locations, make a lottery of rules that each choose one of them"
)
NO_NUMBER = "needs a location to be a number. Handle locations only with clamp, least and greatest"
UNPACKS = (
    "treats a location as an interval, or as several facilities. A Rule moves one facility, and "
    "the interval is the second argument of clamp: clamp(y, (low, high))"
)


def _refusing(fault: str) -> Callable[..., NoReturn]:
    def refuse(*_: Any) -> NoReturn:
        raise Unsupported(fault)

    return refuse


class Sealed:
    """A location of which only the side is known: 0 for left of a point, and 1 for right of it.

    The side is −∞ or ∞ for an end of an unbounded supermedian. It is None for an entry of
    ``stage.locations``, as long as ``decide`` only counts the agents on each side.
    """

    __slots__ = ("_side",)

    def __init__(self, side: float | None) -> None:
        self._side = side

    def __array_ufunc__(self, ufunc: np.ufunc, method: str, *inputs: Any, **_: Any) -> "Sealed":
        if ufunc is np.minimum:
            return Sealed(min(map(side_of, inputs)))
        if ufunc is np.maximum:
            return Sealed(max(map(side_of, inputs)))
        raise Unsupported(COMPUTES)

    __lt__ = __le__ = __gt__ = __ge__ = __eq__ = __ne__ = _refusing(COMPARES)
    __bool__ = __hash__ = _refusing(COMPARES)

    __add__ = __radd__ = __sub__ = __rsub__ = __mul__ = __rmul__ = _refusing(COMPUTES)
    __truediv__ = __rtruediv__ = __floordiv__ = __rfloordiv__ = _refusing(COMPUTES)
    __mod__ = __rmod__ = __divmod__ = __rdivmod__ = __pow__ = __rpow__ = _refusing(COMPUTES)
    __neg__ = __pos__ = __abs__ = __round__ = __floor__ = __ceil__ = _refusing(COMPUTES)
    __trunc__ = __int__ = __float__ = __index__ = _refusing(COMPUTES)

    __getitem__ = _refusing(UNPACKS)  # unpacking, as in `low, high = y`, calls this too

    def __getattr__(self, name: str) -> NoReturn:
        of_a_number = hasattr(Fraction, name) or hasattr(float, name)
        if of_a_number and not name.startswith("_"):  # statistics.mean asks for the numerator
            raise Unsupported(COMPUTES)
        raise AttributeError(f"a location has no attribute {name}")

    def __deepcopy__(self, copied: Any) -> "Sealed":
        return self  # like a number, it cannot change

    def __repr__(self) -> str:
        return "<a location>"


# With this, Fraction(y) asks for the numerator, and is refused. Without it, Fraction(y) would raise
# a TypeError, which the rule could catch.
Rational.register(Sealed)


def caused_by_a_seal(error: BaseException) -> bool:
    """Whether Python raised this error because it got a sealed location, as in ``Decimal(y)``.

    Such an error names the type or the text that Python could not use.
    """
    named = any(name in str(error) for name in ("Sealed", repr(Sealed(0))))
    return named and isinstance(error, TypeError | ValueError)


def side_of(location: Any) -> float:
    """The side of a sealed location. For anything else, a fault says what the rule did wrong."""
    if type(location) is Sealed:
        if location._side is None:
            raise TellsAgentsApart
        return location._side
    if isinstance(location, Real):
        raise Unsupported(CONSTANT)
    if location is None:
        raise Unsupported("returns None instead of a location. Add a return statement")
    if isinstance(location, tuple | list) and len(location) > 1:
        raise Unsupported(SEVERAL_LOCATIONS)
    if isinstance(location, SeenStage):
        raise Unsupported("uses a stage as a location. Choose one from it, such as stage.middle")
    raise Unsupported(f"uses a {type(location).__name__} as a location")


def sealed_stage(stage: SeenStage, by_agent: bool) -> SeenStage:
    """Replace the 0s and 1s of a stage by sealed locations.

    Each becomes a separate object, whereas equal numbers may be the same object.
    """
    if by_agent:
        return stage.mapped(Sealed)
    # This stage stands for all stages of its kind, so it must not reveal which agent is where.
    anonymous = replace(stage, locations=())
    return replace(anonymous.mapped(Sealed), locations=(Sealed(None),) * len(stage.locations))
