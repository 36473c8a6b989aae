"""Made-up instances: small grids, and seeded simulations of the paper's stories. All are exact."""

import random
from fractions import Fraction

from facreloc.model.instance import Instance
from facreloc.workshop.instances import every_instance, random_instance

__all__ = ["beach", "elections", "every_instance", "random_instance"]


def beach(n: int = 25, T: int = 10, *, k: int = 1, seed: int = 0) -> Instance:
    """n bathers on a beach from 0 to 100 over T hours, and k vendors who start evenly spread.

    The bathers arrive near the car park at 20. Hour by hour each wanders part of the way to a
    favourite spot further along.
    """
    draw = random.Random(seed)
    favourites = [draw.triangular(0, 100, 75) for _ in range(n)]
    spots = [draw.gauss(20, 12) for _ in range(n)]
    locations = []
    for _ in range(T):
        locations.append([min(100, max(0, round(x))) for x in spots])
        spots = [x + (f - x) / 4 + draw.gauss(0, 4) for x, f in zip(spots, favourites, strict=True)]
    starts = [round(100 * (j + 0.5) / k) for j in range(k)]
    return Instance(starts[0] if k == 1 else starts, locations)


def elections(n: int = 15, T: int = 12, *, seed: int = 0) -> Instance:
    """n voters between −10 (left) and 10 (right) over T elections, and a party that starts at 0.

    A voter's opinion is her own leaning, plus a national mood that swings, plus a little noise.
    """
    draw = random.Random(seed)
    leanings = [draw.gauss(0, 3.5) for _ in range(n)]
    mood, locations = 0.0, []
    for _ in range(T):
        mood = draw.gauss(-0.3 * mood, 1.2)
        tenths = [round(10 * (own + mood + draw.gauss(0, 0.7))) for own in leanings]
        locations.append([Fraction(min(100, max(-100, x)), 10) for x in tenths])
    return Instance(0, locations)
