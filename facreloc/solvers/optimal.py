"""One entry to the exact methods, and a solution's ratio to what they find."""

import math
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from fractions import Fraction

from facreloc.algorithms.dynamic_program import dynamic_program
from facreloc.algorithms.mechanisms import look_ahead
from facreloc.model.instance import Instance, require_instance, spots_of
from facreloc.model.numbers import Number, plain
from facreloc.model.solution import Solution, require_solution

MOST_STEPS = 100_000_000  # of Theorem 2's program, that a reader will wait for


def optimal(instance: Instance, *, progress: bool = True) -> Solution:
    """A solution of least cost, by the method that suits the instance.

    For one facility and no weights it is Corollary 1's path, which ends at the middle agent.
    Exact input gives an exactly optimal result. With floats and several facilities the cost is
    within a factor 1 + 10⁻⁹ of the least. An instance past the size limits raises ValueError.

    Where neither OR-Tools nor SciPy loads, as on a page of the book, Theorem 2's program places
    several facilities. The cost is the same, but of paths that tie it may pick another.

    On a terminal or in a notebook, a solve that takes over two seconds shows a progress bar,
    unless ``progress`` is false.

    >>> optimal(Instance([9, 0], [[1, 1, 8], [1, 1, 8]], weights=[1, 2, 5])).path
    ((8, 1), (8, 1))
    """
    require_instance(instance)
    if instance.k == 1 and not instance.weighted:
        return look_ahead(instance)

    # The fast methods are loaded when first needed, and so are the libraries that they use.
    from facreloc.solvers.breakpoints import by_breakpoints

    if instance.k == 1:
        method = by_breakpoints
    else:
        try:
            from facreloc.solvers.splitting import by_splitting as method
        except ImportError as missing:
            return _without_minimum_cuts(instance, missing)
    with _ticks(instance.T, progress) as tick:
        return method(instance, tick)


def _without_minimum_cuts(instance: Instance, missing: ImportError) -> Solution:
    if instance.T * instance.n * len(spots_of(instance)) ** instance.k > MOST_STEPS:
        raise ValueError(
            "This is too large for Theorem 2's program. A notebook can solve it, with OR-Tools or "
            "SciPy"
        ) from missing
    return dynamic_program(instance)


@contextmanager
def _ticks(stages: int, wanted: bool) -> Iterator[Callable[[int], object]]:
    """What a method tells of each further stage that it has settled."""
    try:
        from facreloc.solvers.progress import progress_bar
    except ImportError:  # a page of the book has numpy alone, and nowhere to show a bar
        yield lambda settled: None
    else:
        with progress_bar(stages, " stages", wanted) as bar:
            yield bar.update


def ratio(solution: Solution, optimum: Solution | None = None) -> Number:
    """The solution's cost over the optimum's, which is computed unless given.

    It is exact if both costs are. 0/0 counts as 1, and more than 0 over 0 as infinity.
    """
    require_solution(solution)
    require_solution(optimum := optimal(solution.instance) if optimum is None else optimum)
    if optimum.instance is not solution.instance and optimum.instance != solution.instance:
        raise ValueError("the solution and the optimum are for different instances")
    cost, least = solution.cost, optimum.cost
    if least == 0:
        return 1 if cost == 0 else math.inf
    return cost / least if float in (type(cost), type(least)) else plain(Fraction(cost, least))
