"""Synthetic instances: small grids, and seeded simulations of the two stories in Section 1.

All locations are integers or fractions, so the costs computed from them are exact.
"""

import random
from fractions import Fraction

from facreloc.model.instance import Instance
from facreloc.workshop.instances import every_instance, random_instance

__all__ = ["beach", "elections", "every_instance", "random_instance"]


def beach(n: int = 25, T: int = 10, *, k: int = 1, seed: int = 0) -> Instance:
    """Simulate the ice-cream vendors of Section 1, on a beach that runs from 0 to 100.

    The customers arrive near the car park, which is at 20. Each customer has a favourite location,
    usually further along the beach. In each hour she walks about a quarter of the way towards it.

    Parameters
    ----------
    n : int, default 25
        The number of customers, who are the agents.
    T : int, default 10
        The number of hours, which are the stages.
    k : int, default 1
        The number of vendors, who are the facilities. They start evenly spread along the beach.
    seed : int, default 0
        The seed of the random numbers. The same arguments always give the same instance.

    Returns
    -------
    Instance
        An instance whose locations are integers from 0 to 100.

    Examples
    --------
    >>> from facreloc.paper import simulate
    >>> instance = simulate.beach(n=5, T=3, k=2)
    >>> instance.starts.tolist(), instance.locations.shape
    ([25, 75], (3, 5))
    """
    draw = random.Random(seed)
    favourites = [draw.triangular(0, 100, 75) for _ in range(n)]
    row = [draw.gauss(20, 12) for _ in range(n)]
    locations = []
    for _ in range(T):
        locations.append([min(100, max(0, round(x))) for x in row])
        row = [x + (f - x) / 4 + draw.gauss(0, 4) for x, f in zip(row, favourites, strict=True)]
    starts = [round(100 * (j + 0.5) / k) for j in range(k)]
    return Instance(starts[0] if k == 1 else starts, locations)


def elections(n: int = 15, T: int = 12, *, seed: int = 0) -> Instance:
    """Simulate the political party of Section 1, with opinions from −10 (left) to 10 (right).

    A voter's opinion is the sum of her own fixed preference, a national mood that changes from one
    election to the next, and a little noise. The party is the facility, and starts at 0.

    Parameters
    ----------
    n : int, default 15
        The number of voters, who are the agents.
    T : int, default 12
        The number of elections, which are the stages.
    seed : int, default 0
        The seed of the random numbers. The same arguments always give the same instance.

    Returns
    -------
    Instance
        An instance whose locations are exact multiples of 1/10, from −10 to 10.

    Examples
    --------
    >>> from facreloc.paper import simulate
    >>> instance = simulate.elections(n=5, T=3)
    >>> instance.start, instance.locations.shape
    (0, (3, 5))
    """
    draw = random.Random(seed)
    leanings = [draw.gauss(0, 3.5) for _ in range(n)]
    mood, locations = 0.0, []
    for _ in range(T):
        mood = draw.gauss(-0.3 * mood, 1.2)
        tenths = [round(10 * (own + mood + draw.gauss(0, 0.7))) for own in leanings]
        locations.append([Fraction(min(100, max(-100, x)), 10) for x in tenths])
    return Instance(0, locations)
