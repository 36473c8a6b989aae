"""The search for a placement that depends on a later stage."""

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
    """Evidence that a mechanism is not online, from ``tries`` random pairs of instances.

    The two of a pair share their first stages and their length, which is at most ``longest``. The
    smallest come first. Starts and locations are among ``spots``, such as ``range(-50, 51)``, and
    by default whole numbers from 0 to 8. A lottery is online if each of its outcomes is.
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
        f"No peek found in {tries:,} random pairs of instances with {setting}, "
        f"at most {longest} stages and {where.in_words(SIZE)}."
    )
