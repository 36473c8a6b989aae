"""One entry to the exact methods."""

from facreloc.algorithms.breakpoints import by_breakpoints
from facreloc.algorithms.mechanisms import look_ahead
from facreloc.model.instance import Instance, require_instance
from facreloc.model.solution import Solution

QUIET_SECONDS = 2


def optimal(instance: Instance, *, progress: bool = True) -> Solution:
    """A solution of least cost, by the method that suits the instance.

    For one facility and no weights it is Corollary 1's path, which ends at the middle agent.
    Exact input gives an exactly optimal result. With floats and several facilities the cost is
    within a factor 1 + 10⁻⁹ of the least. An instance past the size limits raises ValueError.

    A solve that takes over two seconds reports on standard error, unless ``progress`` is false.

    >>> optimal(Instance([9, 0], [[1, 1, 8], [1, 1, 8]], weights=[1, 2, 5])).path
    ((8, 1), (8, 1))
    """
    require_instance(instance)
    if instance.k == 1 and not instance.weighted:
        return look_ahead(instance)

    from tqdm import tqdm

    method, unit, total = by_breakpoints, " stages", instance.T
    if instance.k > 1:
        from facreloc.algorithms.min_cuts import by_min_cuts  # loads OR-Tools

        method, unit, total = by_min_cuts, " cuts", 0  # how many is not known beforehand
    with tqdm(
        desc="optimal",
        total=total,
        unit=unit,
        miniters=1,
        delay=QUIET_SECONDS,
        leave=False,
        disable=not progress,
    ) as bar:
        return method(instance, bar.update)
