"""Instances to try a mechanism on: all small ones, or seeded random ones. All are exact."""

import random
from collections.abc import Iterator
from itertools import combinations_with_replacement, product

from facreloc.model.instance import Instance


def every_instance(n: int, T: int, *, size: int = 2) -> Iterator[Instance]:
    """Yield every small instance with one facility and no weights, for an exhaustive check.

    The agents of each stage are in sorted order. That loses nothing for a check of costs, provided
    that the mechanism treats all agents alike.

    Parameters
    ----------
    n : int
        The number of agents.
    T : int
        The number of stages. The number of instances is exponential in T.
    size : int, optional
        The start and the locations are whole numbers from 0 to ``size``, inclusive.

    Yields
    ------
    Instance
        Each combination of a start and T sorted stages, once.

    Examples
    --------
    >>> len(list(every_instance(n=2, T=2, size=1)))
    18
    """
    points = range(size + 1)
    for locations in product(combinations_with_replacement(points, n), repeat=T):
        for start in points:
            yield Instance(start, locations)


def random_instance(n: int, T: int, *, k: int = 1, size: int = 10, seed: int = 0) -> Instance:
    """An exact instance whose starts and locations are independent and uniformly random.

    Parameters
    ----------
    n : int
        The number of agents.
    T : int
        The number of stages.
    k : int, optional
        The number of facilities.
    size : int, optional
        The starts and the locations are whole numbers from 0 to ``size``, inclusive.
    seed : int, optional
        The same seed always gives the same instance.

    Returns
    -------
    Instance
        It has no weights.

    Examples
    --------
    >>> random_instance(n=3, T=2)
    Instance(start=6, locations=[[6, 0, 4], [8, 7, 6]])
    """
    draw = random.Random(seed)
    starts = [draw.randint(0, size) for _ in range(k)]
    locations = [[draw.randint(0, size) for _ in range(n)] for _ in range(T)]
    return Instance(starts[0] if k == 1 else starts, locations)


def without_stage(instance: Instance, t: int) -> Instance:
    rows = instance.locations.tolist()
    return instance.replace(locations=rows[:t] + rows[t + 1 :])
