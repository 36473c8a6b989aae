"""The search for a mechanism's worst ratio to the optimum."""

import math
import random
from collections.abc import Iterator
from itertools import cycle, islice, product
from typing import Any, NamedTuple

from facreloc.model.instance import Instance
from facreloc.model.numbers import Number, below, require_count
from facreloc.model.solution import Solution
from facreloc.solvers.optimal import optimal, ratio
from facreloc.workshop.instances import every_instance, random_instance
from facreloc.workshop.record import Mechanism
from facreloc.workshop.running import require_repeatable, run
from facreloc.workshop.search.crowds import Crowd
from facreloc.workshop.search.witnesses import WorstCase

SIZE = 8


class _Tried(NamedTuple):
    ratio: Number
    solution: Solution


def worst_ratio(
    mechanism: Mechanism,
    n: int | None = None,
    *,
    weights: Any = None,
    k: int = 1,
    longest: int = 5,
    tries: int = 3000,
    seed: int = 0,
) -> WorstCase:
    """The worst ratio found on ``tries`` instances with n agents: a lower bound on the true one.

    Up to half are the smallest instances on {0, 1} and {0, 1, 2}, in order. The rest are random
    instances, short patterns repeated, and random changes to the worst so far. None has more than
    ``longest`` stages: raise that to expose a loss that builds up slowly. A lottery is judged by
    its expected cost.
    """
    n = (crowd := Crowd.of(n, weights, k)).n
    require_count("longest", longest, 1)
    require_count("tries", tries, 2)
    draw = random.Random(seed)

    def measure(instance: Instance) -> _Tried:
        solution = run(mechanism, instance)
        return _Tried(ratio(solution) if below(0, solution.cost) else 1, solution)

    def candidates() -> Iterator[Instance]:
        yield from small[1:]
        for i in range(tries - len(small)):
            if i % 2:
                yield _changed(worst.solution.instance, longest, draw)
            elif i % 4:
                pattern = draw.choice(small)
                rows = list(islice(cycle(pattern.locations), longest))
                yield pattern.replace(locations=rows)
            else:
                T = draw.randint(1, longest)
                yield fitted(random_instance(n, T, size=SIZE, seed=seed * tries + i), SIZE)
        for t in reversed(range(worst.solution.instance.T)):  # drop stages that add nothing
            rows = worst.solution.instance.locations.tolist()
            if len(rows) > 1:
                yield worst.solution.instance.replace(locations=rows[:t] + rows[t + 1 :])

    def fitted(instance: Instance, top: int) -> Instance:
        if crowd.weights:  # the agents are no longer alike
            instance = instance.replace(
                locations=[draw.sample(list(x), n) for x in instance.locations]
            )
        return crowd.fitted(instance, top, draw)

    sizes = product((1, 2), (1, 2, 3)[:longest])
    grids = (fitted(each, top) for top, T in sizes for each in every_instance(n, T, size=top))
    small = list(islice(grids, tries // 2))
    worst = measure(small[0])
    for tried in map(measure, candidates()):
        shorter = tried.solution.instance.T < worst.solution.instance.T
        if below(worst.ratio, tried.ratio) or (shorter and not below(tried.ratio, worst.ratio)):
            worst = tried
    require_repeatable(mechanism, worst.solution)
    searched = (
        f"This is the worst of {tries:,} tries with {crowd}, "
        f"at most {longest} stages and whole locations from 0 to {SIZE}."
    )
    instance = worst.solution.instance
    if 1 < worst.ratio < math.inf and longest < instance.T + 2:  # a round trip takes two stages
        searched += " Nothing shorter was as bad, so it may still be growing: raise longest."
    return WorstCase(worst.solution, optimal(instance), worst.ratio, searched, mechanism=mechanism)


def _changed(instance: Instance, longest: int, draw: random.Random) -> Instance:
    rows = instance.locations.tolist()
    t = draw.randrange(instance.T)
    match draw.randrange(5):
        case 0:
            starts = sorted(draw.randint(0, SIZE) for _ in range(instance.k))
            return instance.replace(start=starts if instance.k > 1 else starts[0])
        case 1 if longest > instance.T:
            rows.insert(t, list(draw.choice(rows)))
        case 2:  # move everyone who shares a spot
            old, new = draw.choice(rows[t]), draw.randint(0, SIZE)
            rows[t] = [new if x == old else x for x in rows[t]]
        case _:
            rows[t][draw.randrange(instance.n)] = draw.randint(0, SIZE)
    return instance.replace(locations=rows)
