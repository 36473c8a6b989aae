"""One entry to the exact methods."""

from facreloc.algorithms.mechanisms import look_ahead
from facreloc.model.instance import Instance, require_instance
from facreloc.model.solution import Solution


def optimal(instance: Instance, *, progress: bool = True) -> Solution:
    """A solution of least cost, by the method that suits the instance.

    For one facility and no weights it is Corollary 1's path, which ends at the middle agent.
    Exact input gives an exactly optimal result. With floats and several facilities the cost is
    within a factor 1 + 10⁻⁹ of the least. An instance past the size limits raises ValueError.

    On a terminal or in a notebook, a solve that takes over two seconds shows a progress bar,
    unless ``progress`` is false.

    >>> optimal(Instance([9, 0], [[1, 1, 8], [1, 1, 8]], weights=[1, 2, 5])).path
    ((8, 1), (8, 1))
    """
    require_instance(instance)
    if instance.k == 1 and not instance.weighted:
        return look_ahead(instance)

    # The rest goes beyond the paper, and is loaded when first needed.
    from facreloc.solvers.breakpoints import by_breakpoints
    from facreloc.solvers.progress import progress_bar
    from facreloc.solvers.splitting import by_splitting

    with progress_bar(instance.T, " stages", progress) as bar:
        return (by_breakpoints if instance.k == 1 else by_splitting)(instance, bar.update)
