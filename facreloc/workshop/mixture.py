"""The result of a lottery on an instance: several solutions, each with its probability."""

from collections.abc import Callable, Iterable
from functools import cached_property
from typing import Any

from facreloc.model.instance import Instance
from facreloc.model.numbers import Array, Number, is_exact, plain
from facreloc.model.solution import Solution

Outcomes = tuple[tuple[Number, Solution], ...]


class Mixture(Solution):
    """A ``Solution`` that a lottery returns. Every cost of it is an expected cost.

    ``path`` is the mean of the paths. The cost of that mean path may be lower than the expected
    cost.

    Attributes
    ----------
    outcomes : tuple of (Fraction, Solution)
        Each possible solution with its probability.
    """

    outcomes: Outcomes

    def __init__(self, outcomes: Iterable[tuple[Number, Solution]]) -> None:
        drawn = tuple(outcomes)
        vars(self).update(outcomes=drawn, instance=drawn[0][1].instance)

    @cached_property
    def placements(self) -> Array:
        """The mean path, as a read-only array of shape (T, k)."""
        return Solution(self.instance, self._mean(lambda each: each.placements)).placements

    @cached_property
    def cost(self) -> Number:
        """The expected cost."""
        return plain(sum(p * each.cost for p, each in self.outcomes))

    def _mean(self, of: Callable[[Solution], Array]) -> Any:
        arrays = ((p, of(each)) for p, each in self.outcomes)
        return sum(array * (p if is_exact(array) else float(p)) for p, array in arrays)

    def _moves(self) -> Array:
        return self._mean(Solution._moves)

    def _distances(self) -> Array:
        return self._mean(Solution._distances)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Solution) and self.outcomes == outcomes_of(other)

    __hash__ = Solution.__hash__

    def __reduce__(self) -> tuple[Any, ...]:
        return Mixture, (self.outcomes,)

    def __repr__(self) -> str:
        return f"<Mixture of {len(self.outcomes)} paths, with the expected cost {self.cost}>"


def outcomes_of(solution: Solution) -> Outcomes:
    return solution.outcomes if isinstance(solution, Mixture) else ((1, solution),)


def costed_on(instance: Instance, solution: Solution) -> Solution:
    """The same path, or the same distribution of paths, with its costs on another instance."""
    if isinstance(solution, Mixture):
        return Mixture((p, costed_on(instance, each)) for p, each in solution.outcomes)
    return Solution(instance, solution.placements)
