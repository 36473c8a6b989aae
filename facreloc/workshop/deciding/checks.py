"""Plain exact checks of what the search claims. They share no code with it.

A potential gives each node a number that is 0 at the starts, that grows along every edge by at
least what the edge gains, and that is not positive wherever an instance may end. So no instance
gains anything.
"""

import math
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cache
from itertools import product
from typing import Any

from facreloc.model.instance import Instance
from facreloc.model.numbers import Number, plain
from facreloc.workshop.deciding.automaton import ANY, END, Automaton
from facreloc.workshop.deciding.stage_kinds import Choice, Kinds
from facreloc.workshop.evidence import Undecided
from facreloc.workshop.oracle import shortest_path
from facreloc.workshop.record import Mechanism
from facreloc.workshop.running import run


class Unconfirmed(Undecided, ValueError):
    """To the ledger, a check without an answer. To a reader, one more refusal of ``decide``."""


def confirm(holds: Any, what: str) -> None:
    if not holds:
        raise Unconfirmed(
            f"there is no verdict, since exact arithmetic does not confirm {what}. That happens if "
            "a step does not do the same each time, as with a global or a coin"
        )


def _is_potential(
    potential: dict[Any, Number],
    starts: list[Any],
    edges: Iterable[tuple[Any, Any, Number]],
    may_end: Callable[[int], bool],
) -> bool:
    """A node is a tuple that begins with a state."""
    return (
        all(potential.get(start) == 0 for start in starts)
        and all(value <= 0 for node, value in potential.items() if may_end(node[0]))
        and all(potential[old] + gain <= potential.get(new, -math.inf) for old, new, gain in edges)
    )


def check_ratio(
    automaton: Automaton, kinds: Kinds, rho: Number, potential: dict[Any, Number], attained: bool
) -> None:
    """No instance is worse than ρ; and unless it is ``attained``, each is better."""
    chances, sides, _, after = automaton

    def served(side: int, kind: int) -> Number:
        return kinds.W - kinds.right[kind] if side else kinds.right[kind]

    @cache
    def chances_of_ways(state: int, new: int) -> Counter[tuple[int, int]]:
        """How likely the facility is to go from each side to each."""
        ways: Counter[Any] = Counter()
        for p, old, y in zip(chances, sides[state], sides[new], strict=True):
            ways[old, y] += p
        return ways

    @cache
    def cost(state: int, new: int, kind: int) -> Number:
        ways = chances_of_ways(state, new).items()
        return sum(p * (abs(y - old) + served(y, kind)) for (old, y), p in ways)

    # With ρ = above/below, multiply all by below: most sums are then of whole numbers, and quick.
    above, below = (math.inf, 1) if rho == math.inf else rho.as_integer_ratio()
    scaled = {node: plain(below * value) for node, value in potential.items()}

    def edges() -> Iterator[tuple[Any, Any, Number]]:
        for node in potential:
            state, z, paid = node
            for ((kind, _), new), to in product(after[state].items(), (0, 1)):
                rival = abs(to - z) + served(to, kind)
                allowed = above * rival if rival else 0  # since ρ may be infinite
                yield node, (new, to, paid or rival > 0), below * cost(state, new, kind) - allowed

    starts = [(0, 0, False), (1, 1, False)]
    confirm(_is_potential(scaled, starts, edges(), automaton.may_end), f"the bound {rho}")
    ends = [
        value for (state, _, paid), value in potential.items() if paid and automaton.may_end(state)
    ]
    confirm(attained or max(ends, default=-1) < 0, f"that {rho} is never attained")


def check_honesty(
    automaton: Automaton, choices: Sequence[Choice], potential: dict[Any, Number]
) -> None:
    """No lie pays for the agent who has these choices, whatever the others do."""
    chances, sides, promised, after = automaton
    # The stage as it is and as she reports it, and her true side.
    ways = {(of[x], of[told], x) for _, of in choices for x in (0, 1) for told in (0, 1)}
    if END in promised:
        promises = {(true, told) for true, told, _ in ways} | {(END, END)}
    else:
        promises = {(ANY, ANY)}

    @cache
    def gain(honest: int, lied: int, x: int) -> Number:
        paths = zip(chances, sides[honest], sides[lied], strict=True)
        return sum(p * (abs(x - y) - abs(x - z)) for p, y, z in paths)

    def edges() -> Iterator[tuple[Any, Any, Number]]:
        for honest, lied in potential:
            owed = promised[honest], promised[lied]
            reached = {
                (after[honest][true, next_true], after[lied][told, next_told], x)
                for true, told, x in ways
                if owed in ((ANY, ANY), (true, told))
                for next_true, next_told in promises
            }
            for one, other, x in reached:
                yield (honest, lied), (one, other), gain(one, other, x)

    starts = [(0, 0), (1, 1)]
    confirm(_is_potential(potential, starts, edges(), automaton.may_end), "that no lie pays")


def check_witness(mechanism: Mechanism, instance: Instance, cost: Number, rival: Number) -> None:
    paid = run(mechanism, instance).cost
    confirm(paid == cost and shortest_path(instance) <= rival, f"the costs on {instance}")
