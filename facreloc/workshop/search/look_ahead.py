"""The search for evidence that a mechanism is not online."""

import random
from typing import Any

import numpy as np

from facreloc.model.numbers import require_count
from facreloc.workshop.instances import random_instance
from facreloc.workshop.mixture import outcomes_of
from facreloc.workshop.record import Mechanism
from facreloc.workshop.rounding import below
from facreloc.workshop.running import require_repeatable, run
from facreloc.workshop.search.setting import Setting
from facreloc.workshop.search.spots import Spots, placed
from facreloc.workshop.search.witnesses import NotFound, Peek

SIZE = 8


def find_peek(
    mechanism: Mechanism,
    n: int | None = None,
    *,
    weights: Any = None,
    k: int = 1,
    longest: int = 5,
    spots: Any = None,
    tries: int = 2000,
    seed: int = 0,
) -> Peek | NotFound:
    """Search for evidence that a mechanism is not online, because it uses a later stage.

    An online mechanism (Section 2) places the facility in stage t from the stages 1 to t alone. The
    search runs the mechanism on random pairs of instances that have the same length and agree in
    their first stages. The smallest instances come first. A lottery is online if each of its
    outcomes is.

    Parameters
    ----------
    mechanism : callable
        A function from an ``Instance`` to a ``Solution`` or a path, or a ``lottery``.
    n : int, optional
        The number of agents. It may be left out if ``weights`` is given.
    weights : sequence of n numbers, optional
        The agents' weights, the same in every stage. By default the instances have no weights.
    k : int, optional
        The number of facilities.
    longest : int, optional
        The largest number of stages in an instance, at least 2.
    spots : iterable of numbers, optional
        The values that starts and locations may take, such as ``range(-50, 51)``. By default they
        are the whole numbers from 0 to 8.
    tries : int, optional
        The number of pairs of instances.
    seed : int, optional
        The same seed always gives the same search. Another seed tries other instances.

    Returns
    -------
    Peek or NotFound
        A ``Peek`` holds two instances on which the paths differ before the instances do.
        ``NotFound`` is false in an ``if``, and does not prove that the mechanism is online.

    Raises
    ------
    ValueError
        If the mechanism returns no valid path, or gives different paths for the same instance.

    Examples
    --------
    >>> from facreloc import mechanism_a, optimal
    >>> bool(find_peek(optimal, n=3)), bool(find_peek(mechanism_a, n=3, tries=100))
    (True, False)
    """
    n = (setting := Setting.of(n, weights, k)).n
    require_count("longest", longest, 2)
    require_count("tries", tries, 1)
    draw, where = random.Random(seed), Spots.of(spots)
    sizes = [(T, size) for T in range(2, longest + 1) for size in (1, 3, SIZE)]
    for i in range(tries):
        T, size = sizes[i * len(sizes) // tries]
        one, other = (random_instance(n, T, size=size, seed=draw.getrandbits(32)) for _ in "12")
        one, shared = setting.fitted(one, size, draw), draw.randint(1, T - 1)
        other = one.replace(locations=[*one.locations[:shared], *other.locations[shared:]])
        few = where.few(size + 1, draw)
        both = run(mechanism, placed(one, few)), run(mechanism, placed(other, few))
        for (_, first), (_, second) in zip(*map(outcomes_of, both), strict=True):
            for t, j in np.ndindex(shared, k):
                if below(*sorted([first.placements[t, j], second.placements[t, j]])):
                    require_repeatable(mechanism, *both)
                    return Peek(t, first, second, f"Found with {setting}.", mechanism=mechanism)
    return NotFound(
        f"No use of a later stage found in {tries:,} random pairs of instances with {setting}, "
        f"at most {longest} stages and {where.in_words(SIZE)}."
    )
