"""The time of ``decide``, and how the time of the weighted mechanisms grows with T."""

from functools import partial
from typing import Any

import numpy as np

from benchmarks.solvers import best_times, met
from facreloc import (
    Instance,
    Rule,
    clamp,
    follow_twice,
    middle_agent,
    weighted_mechanism_a,
    weighted_median,
)
from facreloc.pictures import Table
from facreloc.workshop import decide, find_lie, worst_ratio

LAZY = Rule(lambda y, stage: clamp(y, stage.median(y)))
THREE = Rule(lambda y, stage: clamp(stage.locations[0], stage.locations[1:3]))


def deciding() -> Table:
    """decide, compared with worst_ratio plus find_lie, each with its default number of tries."""

    def row(name: str, mechanism: Any, n: int, coalition: int = 1) -> list[Any]:
        exact, *sampled = best_times(
            partial(decide, mechanism, n, coalition=coalition, progress=False),
            partial(worst_ratio, mechanism, n),
            partial(find_lie, mechanism, n, coalition=coalition),
            repeat=1,
        )
        share = exact / sum(sampled)
        times = f"{exact:.3f}", f"{sum(sampled):.2f}", f"{share:.3f}"
        return [name, n, coalition, *times, met(share <= 1)]

    named = {"middle_agent": middle_agent, "lazy": LAZY, "follow_twice": follow_twice}
    rows = [row(*each, n) for each in named.items() for n in (3, 101)]
    groups = {"middle_agent": middle_agent, "follow_twice": follow_twice, "median of three": THREE}
    rows += [row(*each, n=6, coalition=6) for each in groups.items()]
    return Table(["", "n", "coalition", "decide, s", "searches, s", "ratio", "target"], rows)


def weighted() -> Table:
    """The weighted mechanisms at T = 2,000 and at T = 20,000, on floats with n = 10."""
    draw = np.random.default_rng(0)
    x = draw.random((20_000, 10))
    # The hard case: two agents of equal weight at 0 and 1, and very light agents between them. The
    # light agents add steps to the mechanism's step function, which are never removed.
    opposed = np.column_stack([0 * x[:, :1], 0 * x[:, :1] + 1, x[:, 2:]])
    cases = {"uniform": (x, draw.uniform(0.1, 2.1, 10)), "light": (opposed, [1, 1] + [1e-7] * 8)}
    rows = []
    for mechanism in weighted_median, weighted_mechanism_a:
        for name, (locations, weights) in cases.items():
            calls = (
                partial(mechanism, Instance(0.5, locations[:T], weights)) for T in (2000, 20_000)
            )
            small, large = best_times(*calls, repeat=2)
            figures = f"{small:.3f} {large:.2f} {large / small:.1f}"
            rows.append([mechanism.__name__, name, *figures.split(), met(large <= 15 * small)])
    return Table(["", "agents", "small, s", "large, s", "factor", "target"], rows)
