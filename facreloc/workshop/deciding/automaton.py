"""What a rule, or a lottery of rules, does on 0/1 instances."""

from collections import Counter
from collections.abc import Callable, Hashable, Iterable, Sequence
from fractions import Fraction
from typing import Any, NamedTuple

from facreloc.model.instance import Instance
from facreloc.model.numbers import Number
from facreloc.workshop.deciding.sealed import Sealed, Uncovered, frozen, side_of, thawed
from facreloc.workshop.stepwise import Rule, SeenStage, stages_of

MOST_KINDS, MOST_STATES, MOST_MOVES = 1000, 1000, 100_000

Kind = tuple[int, Number]  # of a stage: how many agents are at 1, and their weight


def kinds_of(weights: Sequence[Number]) -> dict[Kind, tuple[int, ...]]:
    """Every kind of stage, which is all that a rule can tell, with the agents' sides in one."""
    found: dict[Kind, dict[Number, int]] = {(0, 0): {}}  # how many of each weight are at 1
    for w, count in Counter(weights).items():
        for (size, total), taken in list(found.items()):
            for more in range(1, count + 1):
                found.setdefault((size + more, total + more * w), taken | {w: more})
                if len(found) > MOST_KINDS:
                    raise ValueError(
                        f"the limit is {MOST_KINDS:,} kinds of stage, which differ in how many "
                        "agents are on the right or in their weight: use fewer agents or weights"
                    )
    seen: Counter[Number] = Counter()
    ranks = [(w, seen.update([w]) or seen[w]) for w in weights]
    return {kind: tuple(int(i <= of.get(w, 0)) for w, i in ranks) for kind, of in found.items()}


class Automaton(NamedTuple):
    """States are numbers. States 0 and 1 are the starts, with the facility on that side."""

    chances: tuple[Fraction, ...]  # of each outcome
    sides: list[tuple[int, ...]]  # in each state, where each outcome's facility is
    after: list[dict[Kind, int]]  # from each state, the next for each kind of stage


def _explored(
    starts: Iterable[Hashable], kinds: Iterable[Kind], step: Callable[[Any, Kind], Hashable]
) -> tuple[list[Any], list[dict[Kind, int]]]:
    states, after = list(starts), []
    number = {state: i for i, state in enumerate(states)}
    for state in states:  # which grows meanwhile
        row = {}
        for kind in kinds:
            row[kind] = number.setdefault(new := step(state, kind), len(states))
            states += [new] * (row[kind] == len(states))
        after.append(row)
        if len(states) > (limit := min(MOST_STATES, MOST_MOVES // len(row))):
            raise Uncovered(
                f"has more states than the limit of {limit:,}; a state is every outcome's side "
                "and memory at once. A memory must repeat, and soon, as (t + 1) % 4 does"
            )
    return states, after


def of_rule(rule: Rule, weights: Sequence[Number]) -> Automaton:
    rows = kinds_of(weights)
    stages = dict(zip(rows, stages_of(Instance(0, list(rows.values()), weights)), strict=True))
    sealed = {kind: _sealed(stage) for kind, stage in stages.items()}

    def step(state: Any, kind: Kind) -> Any:
        y, memory = rule._next(Sealed(state[0]), sealed[kind], thawed(state[1]))
        if side_of(y) not in (0, 1):
            raise Uncovered("goes to an infinite end of the supermedian. Clamp y to it instead")
        return side_of(y), frozen(memory)

    starts = [(y, frozen(rule._first(Sealed(y)))) for y in (0, 1)]
    states, after = _explored(starts, rows, step)
    return Automaton((Fraction(1),), [(y,) for y, _ in states], after)


def _sealed(part: Any) -> Any:
    if not isinstance(part, tuple):
        return Sealed(part)
    return (
        SeenStage(*map(_sealed, part)) if isinstance(part, SeenStage) else tuple(map(_sealed, part))
    )


def together(chances: Sequence[Fraction], outcomes: Sequence[Automaton]) -> Automaton:
    """A lottery's state is that of every outcome, since all see the same stages."""

    def step(state: Any, kind: Kind) -> Any:
        return tuple(each.after[s][kind] for each, s in zip(outcomes, state, strict=True))

    states, after = _explored([(y,) * len(outcomes) for y in (0, 1)], outcomes[0].after[0], step)
    sides = [
        tuple(each.sides[s][0] for each, s in zip(outcomes, state, strict=True)) for state in states
    ]
    return Automaton(tuple(chances), sides, after)
