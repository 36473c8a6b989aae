"""A randomised mechanism: one toss, before stage 1, picks a deterministic one."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from facreloc.model.instance import Instance
from facreloc.model.numbers import Number, checked
from facreloc.workshop.mixture import Mixture, outcomes_of
from facreloc.workshop.record import Mechanism, record_of
from facreloc.workshop.rounding import meant
from facreloc.workshop.running import run

ROUNDING = 1e-12


@dataclass(eq=False, repr=False)
class Lottery:
    outcomes: tuple[tuple[Fraction, Mechanism], ...]  # each with its probability
    __name__: str

    def __call__(self, instance: Instance) -> Mixture:
        drawn = ((p, run(mechanism, instance)) for p, mechanism in self.outcomes)
        return Mixture((p * q, path) for p, each in drawn for q, path in outcomes_of(each))

    def __repr__(self) -> str:
        return f"<{self.__name__}: {len(self.outcomes)} outcomes>"


def lottery(
    mechanisms: Iterable[Mechanism], probabilities: Any = None, *, name: str = "the lottery"
) -> Lottery:
    """Toss once, before stage 1, for one of the ``mechanisms``. By default all are equally likely.

    Its ``outcomes`` are pairs of a probability and a mechanism. On an instance it gives a
    ``Solution`` with expected costs, the mean ``path``, and ``outcomes`` of its own.

    >>> from facreloc import middle_agent
    >>> coin = lottery([middle_agent, lambda instance: [0] * instance.T], [0.25, 0.75])
    >>> coin(Instance(0, [[4, 4]])).cost
    7
    """
    if isinstance(mechanisms, Mapping) or not isinstance(mechanisms, Iterable):
        raise ValueError("a lottery takes a list of mechanisms, and perhaps one of probabilities")
    given = [record_of(each).function for each in mechanisms]
    if not given:
        raise ValueError("a lottery needs at least one mechanism")
    if probabilities is None:
        probabilities = [Fraction(1, len(given))] * len(given)
    chances = _exactly(checked(probabilities, "probabilities", ("outcome",)).tolist())
    if len(chances) != len(given) or min(chances) < 0 or sum(chances) != 1:
        raise ValueError(
            f"a lottery of {len(given)} needs {len(given)} probabilities, none negative, that add "
            f"up to 1; got {', '.join(map(str, chances))}"
        )
    tossed = ((p, each) for p, each in zip(chances, given, strict=True) if p)
    return Lottery(tuple((p * q, one) for p, each in tossed for q, one in draws_of(each)), name)


def _exactly(probabilities: list[Number]) -> list[Fraction]:
    """As fractions. Floats that miss a sum of 1 by rounding, as 0.7 and 1 - 0.7 do, are mended."""
    chances = [Fraction(meant(p)) for p in probabilities]
    rounded = any(isinstance(p, float) for p in probabilities)
    missed = abs(sum(chances, Fraction()) - 1)
    if not (rounded and 0 < missed < ROUNDING):
        return chances
    for i, p in enumerate(chances):
        simple = p.limit_denominator(10**5)
        if abs(simple - p) < ROUNDING:
            chances[i] = simple
    total = sum(chances)
    return [p / total for p in chances]


def draws_of(mechanism: Mechanism) -> tuple[tuple[Fraction, Mechanism], ...]:
    return mechanism.outcomes if isinstance(mechanism, Lottery) else ((Fraction(1), mechanism),)
