"""A randomised mechanism: one random choice, before stage 1, picks a deterministic mechanism."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from facreloc.model.instance import Instance
from facreloc.model.numbers import checked, is_exact
from facreloc.workshop.mixture import Mixture, outcomes_of
from facreloc.workshop.record import Mechanism, record_of
from facreloc.workshop.rounding import meant
from facreloc.workshop.running import run

ROUNDING = 1e-12  # how far from 1 the sum of the probabilities may be, if they are floats


@dataclass(eq=False, repr=False)
class Lottery:
    """A randomised mechanism, as ``lottery`` returns it. Call it on an instance.

    Attributes
    ----------
    outcomes : tuple of (Fraction, callable)
        Each deterministic mechanism with its probability. All probabilities are positive.
    """

    outcomes: tuple[tuple[Fraction, Mechanism], ...]
    __name__: str

    def __call__(self, instance: Instance) -> Mixture:
        drawn = ((p, run(mechanism, instance)) for p, mechanism in self.outcomes)
        return Mixture((p * q, path) for p, each in drawn for q, path in outcomes_of(each))

    def __repr__(self) -> str:
        return f"<{self.__name__}: {len(self.outcomes)} outcomes>"


def lottery(
    mechanisms: Iterable[Mechanism], probabilities: Any = None, *, name: str = "the lottery"
) -> Lottery:
    """Combine mechanisms into a randomised mechanism that picks one of them before stage 1.

    The paper treats deterministic mechanisms only, and asks about randomisation in Section 7.
    Nothing is sampled: the lottery runs every mechanism, and computes the expected costs.

    Parameters
    ----------
    mechanisms : iterable of callable
        Functions from an ``Instance`` to a ``Solution`` or a path. A lottery among them is
        replaced by its own outcomes.
    probabilities : sequence of numbers, optional
        One for each mechanism. They must add up to 1, and none may be negative. A float is read as
        the simple fraction that it approximates, so ``0.1`` is 1/10. By default all are equal.
    name : str, optional
        What pictures, tables and messages call the lottery.

    Returns
    -------
    callable
        A mechanism. Its attribute ``outcomes`` holds pairs of a probability and a deterministic
        mechanism. On an instance it returns a ``Solution`` whose costs are expected costs, whose
        ``path`` is the mean path, and whose ``outcomes`` are pairs of a probability and a
        ``Solution``.

    Raises
    ------
    ValueError
        If there is no mechanism, or if the probabilities are not a distribution on them.

    Examples
    --------
    >>> from facreloc import middle_agent
    >>> mixed = lottery([middle_agent, lambda instance: [0] * instance.T], [0.25, 0.75])
    >>> mixed(Instance(0, [[4, 4]])).cost
    7
    """
    if isinstance(mechanisms, Mapping) or not isinstance(mechanisms, Iterable):
        raise ValueError(
            "a lottery takes a list of mechanisms, and optionally a list of their probabilities"
        )
    given = [record_of(each).function for each in mechanisms]
    if not given:
        raise ValueError("a lottery needs at least one mechanism")
    if probabilities is None:
        probabilities = [Fraction(1, len(given))] * len(given)
    numbers = checked(probabilities, "probabilities", ("outcome",))
    chances = [Fraction(meant(p, part_of=1)) for p in numbers.tolist()]
    if not is_exact(numbers) and abs((total := sum(chances, Fraction())) - 1) < ROUNDING:
        chances = [p / total for p in chances]  # for any float p, the pair p and 1 - p is valid
    if len(chances) != len(given) or min(chances) < 0 or sum(chances) != 1:
        raise ValueError(
            f"a lottery of {len(given)} mechanisms needs {len(given)} probabilities, none "
            f"negative, that add up to 1; got {', '.join(map(str, chances))}"
        )
    possible = ((p, each) for p, each in zip(chances, given, strict=True) if p)
    return Lottery(tuple((p * q, one) for p, each in possible for q, one in draws_of(each)), name)


def draws_of(mechanism: Mechanism) -> tuple[tuple[Fraction, Mechanism], ...]:
    """The deterministic mechanisms that this one may run, each with its probability."""
    return mechanism.outcomes if isinstance(mechanism, Lottery) else ((Fraction(1), mechanism),)
