"""What a search returns. Each witness draws itself in a notebook."""

import math
import os
from collections.abc import Iterable
from dataclasses import dataclass, field
from decimal import Context
from fractions import Fraction
from typing import Any, NoReturn

from facreloc.model.display import Shown
from facreloc.model.instance import Instance
from facreloc.model.numbers import Number, plain
from facreloc.model.solution import Solution
from facreloc.text import written
from facreloc.workshop.mixture import Mixture, costed_on
from facreloc.workshop.record import Mechanism, record_of
from facreloc.workshop.rounding import below
from facreloc.workshop.running import run

MOST_NUMBERS, MOST_LIARS = 40, 4  # in a repr
UNNAMED = "the mechanism"


@dataclass(frozen=True, repr=False)
class NotFound:
    """A search that found nothing. It is false in an ``if``, and says what was ``searched``."""

    searched: str

    def __bool__(self) -> bool:
        return False

    def __repr__(self) -> str:
        return self.searched

    def show(self) -> NoReturn:
        """Raises ValueError, as do ``save`` and ``board``: there is no witness."""
        raise ValueError(f"there is no witness to show. {self.searched}")

    def save(self, path: str | os.PathLike[str]) -> NoReturn:
        raise ValueError(f"there is no witness to save. {self.searched}")

    def board(self, mechanism: Mechanism | None = None) -> NoReturn:
        raise ValueError(f"there is no witness to put on a board. {self.searched}")


@dataclass(frozen=True, repr=False)
class Witness(Shown):
    """What every witness can do. It keeps its mechanism for the board, but not in a pickle.

    Its picture calls the mechanism by ``name``, which is the mechanism's own unless given.
    """

    mechanism: Any = field(default=None, kw_only=True, compare=False)
    name: str = field(default=UNNAMED, kw_only=True, compare=False)

    def __post_init__(self) -> None:
        if self.name == UNNAMED and self.mechanism is not None:
            vars(self).update(name=record_of(self.mechanism).name)

    def save(self, path: str | os.PathLike[str]) -> None:
        """Write its picture, with any false reports, to a .svg, .png or .pdf file."""
        Shown.drawing().views(self)[0].save(path)

    def board(self, mechanism: Mechanism | None = None) -> Any:
        """The same on a live board, against the mechanism that it was found for, or another."""
        if (mechanism := mechanism or self.mechanism) is None:
            raise ValueError("this witness does not have its mechanism: write board(mechanism)")
        return Shown.boards().opened(self, mechanism)

    def __getstate__(self) -> dict[str, Any]:
        return vars(self) | {"mechanism": None}


@dataclass(frozen=True, repr=False)
class WorstCase(Witness):
    """The worst ``ratio`` found: the mechanism's ``solution`` beside the ``optimum``.

    It may stand for a ratio that no instance attains. That ``limit`` is approached by going through
    the stages ``repeat`` (from 0) again and again, and the instance goes through them twice.
    """

    solution: Solution
    optimum: Solution
    ratio: Number
    searched: str
    limit: Number | None = field(default=None, kw_only=True, compare=False)
    repeat: range = field(default=range(0), kw_only=True, compare=False)

    @property
    def instance(self) -> Instance:
        """Where the ratio is attained."""
        return self.solution.instance

    def __repr__(self) -> str:
        here = f"{brief(self.ratio)} on {named(self.instance)}"
        if self.limit is None:
            return f"Ratio {here}. {self.searched}"
        limit = "Unbounded ratio" if self.limit == math.inf else f"Ratio {self.limit} in the limit"
        return f"{limit}. {self.searched} After two rounds it is {here}."


@dataclass(frozen=True, repr=False)
class Lie(Witness):
    """The agents ``liars`` (from 0) make the mechanism see ``reported`` in place of the truth.

    ``honest`` and ``lying`` are its two paths, both costed on the true locations.
    """

    liars: tuple[int, ...]
    reported: Instance
    honest: Solution
    lying: Solution
    searched: str = field(default="", compare=False)

    @property
    def truth(self) -> Instance:
        """The instance with the true locations."""
        return self.honest.instance

    @property
    def gains(self) -> tuple[Number, ...]:
        """By how much each liar's true cost falls."""
        before, after = self.honest.agent_costs, self.lying.agent_costs
        return tuple(plain(before[i] - after[i]) for i in self.liars)

    @property
    def profitable(self) -> bool:
        """Whether there are liars, and every one of them strictly gains."""
        before, after = self.honest.agent_costs, self.lying.agent_costs
        return bool(self.liars) and all(below(after[i], before[i]) for i in self.liars)

    def __repr__(self) -> str:
        before, after = self.honest.agent_costs, self.lying.agent_costs
        cost = "expected cost" if isinstance(self.honest, Mixture) else "cost"
        told = "; ".join(
            f"agent {i + 1} {self._report(i)} and her {cost} goes "
            f"from {brief(before[i])} to {brief(after[i])}"
            for i in self.liars[:MOST_LIARS]
        )
        more = len(self.liars) - MOST_LIARS
        if more > 0:
            told += f"; and {more} more"
        return f"On {named(self.truth)}, {told}. {self.searched}".strip()

    def _report(self, i: int) -> str:
        told = self.reported.locations[:, i]
        if len(told) <= 12:
            return f"reports ({', '.join(map(brief, told))})"
        false = (told != self.truth.locations[:, i]).nonzero()[0]
        if len(false) == 1:
            return f"reports {brief(told[false[0]])} in stage {false[0] + 1}"
        return f"lies in {len(false):,} stages"


@dataclass(frozen=True, repr=False)
class Peek(Witness):
    """The instances of ``first`` and ``second`` agree up to and including ``stage`` (from 0).

    Yet the mechanism places the facility differently in that stage.
    """

    stage: int
    first: Solution
    second: Solution
    searched: str = field(default="", compare=False)

    def __repr__(self) -> str:
        p, q = (brief(each.path[self.stage]) for each in (self.first, self.second))
        return (
            f"{named(self.first.instance)} and {named(self.second.instance)} "
            f"agree up to stage {self.stage + 1}, "
            f"but there the facility is at {p} in one and {q} in the other. {self.searched}"
        ).strip()


def lie_told(
    mechanism: Mechanism, truth: Instance, reported: Instance, liars: Iterable[int]
) -> Lie:
    lying = costed_on(truth, run(mechanism, reported))
    return Lie(tuple(liars), reported, run(mechanism, truth), lying, mechanism=mechanism)


def brief(value: Number) -> str:
    """A number as ``written``, but rounded if it is exact and has too many digits to read.

    >>> brief(Fraction(4, 3)), brief(Fraction(0.1))
    ('4/3', '≈ 0.1')
    """
    if isinstance(value, tuple):
        return f"({', '.join(map(brief, value))})"
    if isinstance(value, float) or (value.denominator <= 10**6 and abs(value) < 10**15):
        return written(value)
    rounded = Context(prec=9).divide(value.numerator, value.denominator)  # floats would overflow
    return f"≈ {float(rounded):.9g}" if abs(rounded.adjusted()) < 300 else f"≈ {rounded:.3g}"


def named(instance: Instance) -> str:
    if instance.locations.size <= MOST_NUMBERS:
        ratios = (Fraction(x).as_integer_ratio() for x in instance.locations.flat)
        if sum(p.bit_length() + q.bit_length() for p, q in ratios) <= 1000:
            return repr(instance)
    return f"<Instance with n={instance.n}, T={instance.T}, k={instance.k}>"
