"""Plain exact checks of what the search claims. They share no code with it.

A potential gives each node a number that is 0 at the starts and never positive, and that grows
along every edge by at least what the edge gains. So no walk from a start gains anything.
"""

import math
from collections.abc import Iterable, Sequence
from itertools import product
from random import Random
from typing import Any

from facreloc.model.instance import Instance
from facreloc.model.numbers import Number
from facreloc.workshop.deciding.automaton import Automaton
from facreloc.workshop.deciding.sealed import Uncovered
from facreloc.workshop.evidence import Undecided
from facreloc.workshop.mixture import outcomes_of
from facreloc.workshop.oracle import shortest_path
from facreloc.workshop.record import Mechanism
from facreloc.workshop.running import run


def confirm(holds: Any, what: str) -> None:
    if not holds:
        raise Undecided(f"exact arithmetic does not confirm {what}")


def _is_potential(potential: dict[Any, Number], starts: list[Any], edges: Iterable[Any]) -> bool:
    return (
        all(potential.get(start) == 0 for start in starts)
        and max(potential.values()) <= 0
        and all(potential[old] + gain <= potential.get(new, -math.inf) for old, new, gain in edges)
    )


def check_ratio(
    automaton: Automaton, W: Number, rho: Number, potential: dict[Any, Number], attained: bool
) -> None:
    """No instance is worse than ρ; and unless it is ``attained``, each is better."""
    chances, sides, after = automaton

    def edges() -> Iterable[Any]:
        for state, z, paid in potential:
            for (_, right), new in after[state].items():
                both = zip(chances, sides[state], sides[new], strict=True)
                cost = sum(p * (abs(y - old) + (W - right if y else right)) for p, old, y in both)
                for to in 0, 1:
                    rival = abs(to - z) + (W - right if to else right)
                    gain = cost - rho * rival if rival else cost  # since ρ may be infinite
                    yield (state, z, paid), (new, to, paid or rival > 0), gain

    confirm(_is_potential(potential, [(0, 0, False), (1, 1, False)], edges()), f"the bound {rho}")
    strict = all(value < 0 for (*_, paid), value in potential.items() if paid)
    confirm(attained or strict, f"that {rho} is never attained")


def check_honesty(
    automaton: Automaton, others: Iterable[Any], weight: Number, potential: dict[Any, Number]
) -> None:
    """No lie pays for an agent of this weight, whatever kind of stage the others make."""
    chances, sides, after = automaton
    pairs = [(kind, (kind[0] + 1, kind[1] + weight)) for kind in others]

    def edges() -> Iterable[Any]:
        for honest, lied in potential:
            ways = product(pairs, (0, 1), (0, 1))  # the others, her side, and her report
            reached = {(after[honest][of[x]], after[lied][of[told]], x) for of, x, told in ways}
            for one, other, x in reached:
                both = zip(chances, sides[one], sides[other], strict=True)
                gain = sum(p * (abs(x - y) - abs(x - z)) for p, y, z in both)
                yield (honest, lied), (one, other), gain

    confirm(_is_potential(potential, [(0, 0), (1, 1)], edges()), "that no lie pays")


def check_witness(mechanism: Mechanism, instance: Instance, cost: Number, rival: Number) -> None:
    paid = run(mechanism, instance).cost
    confirm(paid == cost and shortest_path(instance) <= rival, f"the costs on {instance}")


def check_automaton(mechanism: Mechanism, automaton: Automaton, weights: Sequence[Number]) -> None:
    """On numbers, the mechanism must do at each point what its automaton does.

    Sealed locations guarantee that for a function of its arguments. This sample is for a step that
    tosses coins, keeps a global, or asks for a location's type or identity.
    """
    draw = Random(0)
    for _ in range(12):
        spots = draw.sample(range(-300, 300), 4)
        leanings = [[draw.random() for _ in spots] for _ in range(12)]  # so that margins vary
        rows = [draw.choices(spots, each, k=len(weights)) for each in leanings]
        instance = Instance(draw.choice(spots), rows, weights)
        paths = [each.path for _, each in outcomes_of(run(mechanism, instance))]
        for theta in *spots, *(x - 1 for x in spots):
            state = int(instance.start > theta)
            for t, row in enumerate(rows):
                right = [w for x, w in zip(row, weights, strict=True) if x > theta]
                state = automaton.after[state][len(right), sum(right)]
                if automaton.sides[state] != tuple(path[t] > theta for path in paths):
                    raise Uncovered(
                        "depends on more than its arguments' order. Keep what it remembers in its "
                        "memory, and make its coins a lottery of rules"
                    )
