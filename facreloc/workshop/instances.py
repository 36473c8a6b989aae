"""Instances to try a mechanism on: all the small ones, or seeded random ones. All are exact."""

import random
from collections.abc import Iterator
from itertools import combinations_with_replacement, product

from facreloc.model.instance import Instance


def every_instance(n: int, T: int, *, size: int = 2) -> Iterator[Instance]:
    """Every instance on the whole numbers 0, …, size, with each stage's agents in sorted order."""
    spots = range(size + 1)
    for locations in product(combinations_with_replacement(spots, n), repeat=T):
        for start in spots:
            yield Instance(start, locations)


def random_instance(n: int, T: int, *, k: int = 1, size: int = 10, seed: int = 0) -> Instance:
    """Starts and locations drawn independently from the whole numbers 0, …, size."""
    draw = random.Random(seed)
    starts = [draw.randint(0, size) for _ in range(k)]
    locations = [[draw.randint(0, size) for _ in range(n)] for _ in range(T)]
    return Instance(starts[0] if k == 1 else starts, locations)


def without_stage(instance: Instance, t: int) -> Instance:
    rows = instance.locations.tolist()
    return instance.replace(locations=rows[:t] + rows[t + 1 :])
