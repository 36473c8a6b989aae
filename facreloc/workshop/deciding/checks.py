"""Exact checks of what the searches claim. The checks share no code with the searches.

A *potential* gives each node of a graph a number. The number is 0 at the starts, it grows along
every edge by at least the gain of that edge, and it is not positive wherever an instance may end.
So if a potential exists, no instance has a positive total gain.
"""

import math
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cache
from itertools import product
from typing import Any

from facreloc.model.instance import Instance
from facreloc.model.numbers import Number, plain
from facreloc.workshop.deciding import progress
from facreloc.workshop.deciding.automaton import ANY, END, Automaton
from facreloc.workshop.deciding.stage_kinds import Choice, Group, Kinds, positions_of
from facreloc.workshop.evidence import Undecided
from facreloc.workshop.oracle import shortest_path
from facreloc.workshop.record import Mechanism
from facreloc.workshop.running import run


class Unconfirmed(Undecided, ValueError):
    """``decide`` has no confirmed answer.

    The checks of the paper's claims catch this as ``Undecided``, and users as ``ValueError``.
    """


def confirm(holds: Any, what: str) -> None:
    if not holds:
        raise Unconfirmed(
            f"there is no verdict, because a check in exact arithmetic does not confirm {what}. "
            "This happens if a step can give different results for the same arguments, for example "
            "because it changes a global variable or makes a random choice"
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
    """Confirm that no instance has a ratio above ρ, and unless ``attained``, that none has ρ."""
    # With ρ = above/below, multiply everything by below, and by the common denominator of the
    # probabilities. Most sums are then quick sums of integers.
    above, below = (math.inf, 1) if rho == math.inf else rho.as_integer_ratio()
    scale, sides, after = automaton.scale, automaton.sides, automaton.after
    chances = [plain(scale * p) for p in automaton.chances]
    scaled = {node: plain(scale * below * value) for node, value in potential.items()}

    def served(side: int, kind: int) -> Number:
        return kinds.W - kinds.right[kind] if side else kinds.right[kind]

    @cache
    def chances_of_moves(state: int, new: int) -> Counter[tuple[int, int]]:
        """The probability that the facility goes from each side to each side."""
        moves: Counter[Any] = Counter()
        for p, old, y in zip(chances, sides[state], sides[new], strict=True):
            moves[old, y] += p
        return moves

    @cache
    def cost(state: int, new: int, kind: int) -> Number:
        moves = chances_of_moves(state, new).items()
        return sum(p * (abs(y - old) + served(y, kind)) for (old, y), p in moves)

    def edges() -> Iterator[tuple[Any, Any, Number]]:
        for node in potential:
            progress.advance()
            state, z, paid = node
            for ((kind, _), new), to in product(after[state].items(), (0, 1)):
                rival = abs(to - z) + served(to, kind)
                allowed = scale * above * rival if rival else 0  # since ρ may be infinite
                yield node, (new, to, paid or rival > 0), below * cost(state, new, kind) - allowed

    starts = [(0, 0, False), (1, 1, False)]
    confirm(_is_potential(scaled, starts, edges(), automaton.may_end), f"the bound {rho}")
    ends = [
        value for (state, _, paid), value in potential.items() if paid and automaton.may_end(state)
    ]
    confirm(attained or max(ends, default=-1) < 0, f"that {rho} is never attained")


def check_no_gain(
    automaton: Automaton,
    group: Group,
    choices: Sequence[Choice],
    weights: Sequence[int],
    potential: dict[Any, Number],
) -> None:
    """Confirm that no lie lowers the weighted sum of the members' costs, whatever the others do.

    Each member has the weight of her part of the group.
    """
    what = "that no lie is profitable"
    confirm(len(weights) == len(group) and min(weights) >= 0 and any(weights), what)
    chances, sides, promised, after = automaton
    total = sum(w * len(part) for w, part in zip(weights, group, strict=True))
    # For each position of the group, the weight of the members who are at 1.
    rights = [sum(w * m for w, m in zip(weights, at, strict=True)) for at in positions_of(group)]

    @cache
    def cost(state: int, right: int) -> Number:
        outcomes = zip(chances, sides[state], strict=True)
        return plain(sum(p * (total - right if y else right) for p, y in outcomes))

    def online(truthful: int, lying: int) -> Iterator[tuple[int, int, int]]:
        for _, kinds in choices:
            reachable = {after[lying][reported, ANY] for reported in kinds}
            for true, right in zip(kinds, rights, strict=True):
                one = after[truthful][true, ANY]
                for other in reachable:
                    yield one, other, right

    @cache
    def stages() -> dict[tuple[int, int], set[int]]:
        """For the true and the reported kind of a stage, the weights that may truly be at 1."""
        found: dict[tuple[int, int], set[int]] = {}
        for _, kinds in choices:
            for (true, right), reported in product(zip(kinds, rights, strict=True), kinds):
                found.setdefault((true, reported), set()).add(right)
        return found

    def looking_ahead(truthful: int, lying: int) -> Iterator[tuple[int, int, int]]:
        for (true, reported), possible in stages().items():
            if (promised[truthful], promised[lying]) in ((ANY, ANY), (true, reported)):
                for (next_true, next_reported), right in product([*stages(), (END, END)], possible):
                    one = after[truthful][true, next_true]
                    yield one, after[lying][reported, next_reported], right

    def edges() -> Iterator[tuple[Any, Any, Number]]:
        successors = looking_ahead if automaton.looks_ahead else online
        for pair in potential:
            progress.advance()
            for one, other, right in set(successors(*pair)):
                yield pair, (one, other), cost(one, right) - cost(other, right)

    confirm(_is_potential(potential, [(0, 0), (1, 1)], edges(), automaton.may_end), what)


def check_witness(mechanism: Mechanism, instance: Instance, cost: Number, rival: Number) -> None:
    """Confirm that the mechanism has this cost, and that the optimum costs at most ``rival``."""
    paid = run(mechanism, instance).cost
    confirm(paid == cost and shortest_path(instance) <= rival, f"the costs on {instance}")
