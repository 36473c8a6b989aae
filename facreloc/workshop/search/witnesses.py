"""The results of the searches. A witness is an instance that shows a property of a mechanism."""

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
    """The result of a search that found nothing. It is false in an ``if``.

    It has the methods of a witness, so that calling one gives a clear error.

    Attributes
    ----------
    searched : str
        What was searched. After a sampling search, a witness may still exist elsewhere.

    Examples
    --------
    >>> from facreloc import middle_agent
    >>> from facreloc.workshop import find_lie
    >>> result = find_lie(middle_agent, n=3, tries=50)
    >>> isinstance(result, NotFound), bool(result)
    (True, False)
    """

    searched: str

    def __bool__(self) -> bool:
        return False

    def __repr__(self) -> str:
        return self.searched

    def show(self) -> NoReturn:
        """Raise an error, because there is no witness to show.

        Raises
        ------
        ValueError
            Always. The message says what was searched.
        """
        raise ValueError(f"there is no witness to show. {self.searched}")

    def save(self, path: str | os.PathLike[str]) -> NoReturn:
        """Raise an error, because there is no witness to save.

        Parameters
        ----------
        path : str or path
            Not used. No file is written.

        Raises
        ------
        ValueError
            Always. The message says what was searched.
        """
        raise ValueError(f"there is no witness to save. {self.searched}")

    def board(self, mechanism: Mechanism | None = None) -> NoReturn:
        """Raise an error, because there is no witness to put on a board.

        Parameters
        ----------
        mechanism : callable, optional
            Not used.

        Raises
        ------
        ValueError
            Always. The message says what was searched.
        """
        raise ValueError(f"there is no witness to put on a board. {self.searched}")


@dataclass(frozen=True, repr=False)
class Witness(Shown):
    """The base class of the witnesses. Each draws itself in a notebook, and opens on a board.

    Attributes
    ----------
    mechanism : callable or None
        The mechanism for which the witness was found. A pickle does not keep it.
    name : str
        What the picture calls the mechanism. By default it is the mechanism's own name.
    """

    mechanism: Any = field(default=None, kw_only=True, compare=False)
    name: str = field(default=UNNAMED, kw_only=True, compare=False)

    def __post_init__(self) -> None:
        if self.name == UNNAMED and self.mechanism is not None:
            vars(self).update(name=record_of(self.mechanism).name)

    def save(self, path: str | os.PathLike[str]) -> None:
        """Write the picture of this witness, including any false reports, to a file.

        Parameters
        ----------
        path : str or path
            Its suffix chooses the format: .svg, .png or .pdf. An existing file is replaced.
        """
        Shown.drawing().views(self)[0].save(path)

    def board(self, mechanism: Mechanism | None = None) -> Any:
        """Open this witness on a board, which is an interactive widget for a notebook.

        Parameters
        ----------
        mechanism : callable, optional
            The mechanism that the board runs. By default it is the one for which the witness was
            found.

        Returns
        -------
        Board or LieBoard
            A board with the instance of the witness, whose agents can be dragged.

        Raises
        ------
        ValueError
            If no mechanism is given and the witness has none, as after loading it from a pickle.
        """
        if (mechanism := mechanism or self.mechanism) is None:
            raise ValueError("this witness does not have its mechanism: write board(mechanism)")
        return Shown.boards().opened(self, mechanism)

    def __getstate__(self) -> dict[str, Any]:
        return vars(self) | {"mechanism": None}


@dataclass(frozen=True, repr=False)
class WorstCase(Witness):
    """An instance on which a mechanism has a high ratio. It draws itself in a notebook.

    ``worst_ratio``, ``challenge`` and ``decide`` create it.

    Attributes
    ----------
    solution : Solution
        The mechanism's solution on the instance.
    optimum : Solution
        An optimal solution on the same instance.
    ratio : number
        The cost of ``solution`` divided by the cost of ``optimum``. It may be infinite.
    searched : str
        How the instance was found.
    limit : number or None
        The competitive ratio, if no instance attains it. The ratio approaches this limit as the
        stages ``repeat`` are repeated more and more often.
    repeat : range
        Those stages, counted from 0. The instance contains them twice. It is empty if there is no
        limit.
    mechanism : callable or None
        The mechanism for which the witness was found. A pickle does not keep it.
    name : str
        What the picture calls the mechanism. By default it is the mechanism's own name.

    Examples
    --------
    >>> from facreloc import middle_agent
    >>> from facreloc.workshop import worst_ratio
    >>> worst = worst_ratio(middle_agent, n=3, tries=100)
    >>> worst.solution.cost, worst.optimum.cost, worst.ratio
    (3, 2, Fraction(3, 2))
    """

    solution: Solution
    optimum: Solution
    ratio: Number
    searched: str
    limit: Number | None = field(default=None, kw_only=True, compare=False)
    repeat: range = field(default=range(0), kw_only=True, compare=False)

    @property
    def instance(self) -> Instance:
        """The instance on which the mechanism has this ``ratio``."""
        return self.solution.instance

    def __repr__(self) -> str:
        here = f"{brief(self.ratio)} on {named(self.instance)}"
        if self.limit is None:
            return f"Ratio {here}. {self.searched}"
        limit = "Unbounded ratio" if self.limit == math.inf else f"Ratio {self.limit} in the limit"
        return f"{limit}. {self.searched} With two repetitions the ratio is {here}."


@dataclass(frozen=True, repr=False)
class Lie(Witness):
    """A misreport by one agent or by a coalition, and its effect. It draws itself in a notebook.

    A profitable lie shows that a mechanism is not strategy-proof, or not group-strategy-proof
    (Section 2). ``find_lie``, ``find_lie_in``, ``challenge`` and ``decide`` create it.

    Attributes
    ----------
    liars : tuple of int
        The members of the coalition, counted from 0. Pictures and messages count from 1.
    reported : Instance
        The instance that the mechanism sees, with the liars at their reported locations.
    honest : Solution
        The mechanism's path if all agents are truthful.
    lying : Solution
        Its path on ``reported``, with the costs computed from the true locations.
    searched : str
        How the lie was found. It may be empty.
    mechanism : callable or None
        The mechanism for which the witness was found. A pickle does not keep it.
    name : str
        What the picture calls the mechanism. By default it is the mechanism's own name.

    Examples
    --------
    >>> from facreloc import optimal
    >>> from facreloc.paper import examples
    >>> from facreloc.workshop import find_lie_in
    >>> lie = find_lie_in(optimal, examples.example_3_even())
    >>> lie.liars, lie.honest.path, lie.lying.path, lie.gains
    ((0,), (0, 0, 0), (1, 1, 1), (1,))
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
        """For each of the ``liars``, how much the lie lowers her true cost."""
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
    """Evidence that a mechanism is not online. It draws itself in a notebook.

    Two instances agree up to and including some stage, but the mechanism places the facility
    differently in that stage. So it must have used a later stage. ``find_peek`` and ``challenge``
    create it.

    Attributes
    ----------
    stage : int
        The stage in which the two paths differ, counted from 0.
    first, second : Solution
        The mechanism's solutions on the two instances.
    searched : str
        How the two instances were found. It may be empty.
    mechanism : callable or None
        The mechanism for which the witness was found. A pickle does not keep it.
    name : str
        What the picture calls the mechanism. By default it is the mechanism's own name.

    Examples
    --------
    >>> from facreloc import optimal
    >>> from facreloc.workshop import find_peek
    >>> found = find_peek(optimal, n=3)
    >>> found.first.path[found.stage] == found.second.path[found.stage]
    False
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
    """Like ``written``, but an exact number is rounded if it has too many digits to read.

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
