"""``optimal``, which picks an exact method, and ``ratio``, which compares with its result."""

import math
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from fractions import Fraction

from facreloc.algorithms.dynamic_program import dynamic_program
from facreloc.algorithms.mechanisms import look_ahead
from facreloc.model.instance import Instance, require_instance, spots_of
from facreloc.model.numbers import Number, plain
from facreloc.model.solution import Solution, require_solution

MOST_STEPS = 100_000_000  # Theorem 2's program would take too long for more


def optimal(instance: Instance, *, progress: bool = True) -> Solution:
    """A solution of least cost, when all stages are known in advance.

    For one facility and no weights, this is the path of Corollary 1. For odd n that path ends at
    the middle agent. With weights or several facilities, faster methods than Theorem 2's dynamic
    program find a solution of the same cost.

    Parameters
    ----------
    instance : Instance
        It may have weights and any number of facilities.
    progress : bool, optional
        Whether to show a progress bar, in a terminal or a notebook, once the computation has taken
        two seconds.

    Returns
    -------
    Solution
        It is exactly optimal if the instance is exact. With floats and several facilities, its cost
        is at most 1 + 10⁻⁹ times the least cost.

    Raises
    ------
    ValueError
        If the instance exceeds the size limits, which the manual's page on performance lists. There
        is no limit for one facility without weights.

    Notes
    -----
    Several facilities need OR-Tools or SciPy. If neither can be imported, as on a page of the book,
    Theorem 2's dynamic program is used instead. The cost is the same, but if several paths are
    optimal then it may return a different one.

    Examples
    --------
    >>> best = optimal(Instance(3, [[3, 7, 7], [4, 5, 6], [1, 1, 2]]))  # Example 1
    >>> best.path, best.cost
    ((5, 5, 1), 15)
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
            "This instance is too large for Theorem 2's program. A notebook can solve it, if "
            "OR-Tools or SciPy is installed"
        ) from missing
    return dynamic_program(instance)


@contextmanager
def _ticks(stages: int, wanted: bool) -> Iterator[Callable[[int], object]]:
    """Yield a function that a method calls with the number of further stages that are done."""
    try:
        from facreloc.solvers.progress import progress_bar
    except ImportError:  # a page of the book has only numpy, and cannot show a bar
        yield lambda settled: None
    else:
        with progress_bar(stages, " stages", wanted) as bar:
            yield bar.update


def ratio(solution: Solution, optimum: Solution | None = None) -> Number:
    """The cost of a solution divided by the optimal cost of its instance.

    A mechanism's competitive ratio (Section 2) is the supremum of this over all instances.

    Parameters
    ----------
    solution : Solution
        What a mechanism returned. For a lottery, the expected cost is used.
    optimum : Solution, optional
        An optimal solution of the same instance, if you have one. By default it is computed.

    Returns
    -------
    int, Fraction or float
        It is exact if both costs are. If the optimal cost is 0, the ratio is 1 for a solution of
        cost 0, and infinity for any other.

    Raises
    ------
    ValueError
        If the two solutions belong to different instances.

    Examples
    --------
    >>> from facreloc import middle_agent
    >>> ratio(middle_agent(Instance(1, [[1, 0, 0], [1, 1, 1]])))  # Example 4
    Fraction(3, 2)
    """
    require_solution(solution)
    require_solution(optimum := optimal(solution.instance) if optimum is None else optimum)
    if optimum.instance is not solution.instance and optimum.instance != solution.instance:
        raise ValueError("the solution and the optimum are for different instances")
    cost, least = solution.cost, optimum.cost
    if least == 0:
        return 1 if cost == 0 else math.inf
    return cost / least if float in (type(cost), type(least)) else plain(Fraction(cost, least))
