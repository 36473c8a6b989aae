"""Run the mechanism on numbers, and check that it does what its automaton says.

If a step depends only on the values of its arguments, the sealed locations guarantee that the two
agree. These runs catch a step that asks for a location's type or identity, or that does something
else when it is not given a number. They also catch most steps that make a random choice, or keep
a state, in a way that ``surroundings.py`` cannot see.
"""

import math
from collections import deque
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from fractions import Fraction
from numbers import Real
from random import Random
from statistics import median_low
from typing import Any, NamedTuple

from facreloc.model.instance import Instance
from facreloc.model.numbers import Number
from facreloc.workshop.deciding import progress
from facreloc.workshop.deciding.automaton import ANY, END, Automaton, Move, seen_in
from facreloc.workshop.deciding.faults import Unrepeatable, Unsupported
from facreloc.workshop.deciding.memory import Key, key_of
from facreloc.workshop.deciding.sealed import Sealed
from facreloc.workshop.deciding.stage_kinds import Kinds
from facreloc.workshop.mixture import outcomes_of
from facreloc.workshop.record import Mechanism
from facreloc.workshop.running import run
from facreloc.workshop.stage import SeenStage, exact_weights, seen_stage
from facreloc.workshop.stepwise import Rule

DIFFERS = (
    "depends on more than the order of the locations in its arguments, for example on `is`, on a "
    "location's type, or on a hidden state. Handle locations only with clamp, least and greatest, "
    "and keep any state in the rule's memory"
)
UNREPEATABLE = (
    "gives different results on the same instance. If it makes a random choice, write one "
    "deterministic Rule for each possible choice, and combine them with lottery(rules, "
    "probabilities). If it remembers earlier calls, keep that in the rule's memory"
)
LEFT, RIGHT = (-2, -17, -60, -410, -2700), (4, 30, 101, 700, 4500)  # at different distances from 0
RUNS, STAGES = 6, 12  # the number and the length of the sampled instances


class Line(NamedTuple):
    """Some numbers on each side of a point, and one stage of each kind with those locations."""

    starts: tuple[Number, Number]
    side: dict[Number, float]  # of each number
    stages: list[SeenStage]


def lines_for(kinds: Kinds) -> list[Line]:
    """Four lines: of 0 and 1, of tiny floats, of huge floats, and of fractions.

    On the first line, all locations on one side are the same object. Sealed locations are separate
    objects, so a step that compares locations with ``is`` behaves differently on the two.
    """
    weights, ends = exact_weights(*kinds.weights), {-math.inf: -math.inf, math.inf: math.inf}
    lines = [Line((0, 1), {0: 0, 1: 1, **ends}, [seen_stage(row, weights) for row in kinds.rows])]

    # Draw a location on each side for each agent. Each further kind shifts this list by one entry,
    # which gives the agents other locations, and is quicker than drawing them again.
    draw, n = Random(0), len(kinds.weights)
    locations = [(draw.choice(LEFT), draw.choice(RIGHT)) for _ in range(n + len(kinds.rows))]
    spread = []
    for kind, sides in enumerate(kinds.rows):
        pairs = zip(locations[kind : kind + n], sides, strict=True)
        spread.append(seen_stage([pair[side] for pair, side in pairs], weights))
    for unit in 1e-12, 1e12, Fraction(1, 7):
        scaled: dict[Number, Number] = {x: x * unit for x in (*LEFT, *RIGHT)}
        side = {scaled[x]: int(x > 0) for x in scaled}
        starts = scaled[median_low(LEFT)], scaled[median_low(RIGHT)]
        on_line = {**scaled, **ends}.get
        stages = [stage.mapped(on_line) for stage in spread]
        lines.append(Line(starts, {**side, **ends}, stages))
    return lines


def run_twice(rule: Rule, line: Line, after_step: Callable[[], None]) -> None:
    """Refuse a rule that gives two different paths on one short instance.

    An error in the step is ignored here, because the run on sealed locations explains it better.
    """
    kinds = Random(0).choices(range(len(line.stages)), k=STAGES)
    moves = list(zip(kinds, [*kinds[1:], END], strict=True))

    def path() -> Iterator[Any]:
        y = line.starts[0]
        memory = rule._first(y)
        after_step()
        for move in moves:
            y, memory = rule._next(y, seen_in(move, line.stages, rule._ahead), memory)
            after_step()
            yield y if isinstance(y, Real) and y == y else None  # NaN differs from itself

    with suppress(Exception):
        if list(path()) != list(path()):
            raise Unrepeatable(UNREPEATABLE)


def replay_every_move(
    rule: Rule,
    automaton: Automaton,
    memories: Sequence[Key],
    lines: Sequence[Line],
    before_step: Callable[[], None] = lambda: None,
) -> None:
    """Run the rule on numbers, in runs that together make every move from every state.

    After each move, the facility's side and the memory must be those of the automaton's state.
    """
    for start, moves in _tours(automaton):
        for line in lines:
            state, y = start, line.starts[start]
            memory = rule._first(y)
            for move in moves:
                progress.advance()
                state = automaton.after[state][move]
                before_step()
                y, memory = rule._next(y, seen_in(move, line.stages, rule._ahead), memory)
                placed = _side(y, line) == automaton.sides[state][0]
                if not placed or not _remembers(key_of(memory), memories[state], line):
                    raise Unsupported(DIFFERS)


def _side(location: Any, line: Line) -> float | None:
    try:
        return line.side.get(location)
    except TypeError:  # it is not hashable, so it is not a number
        return None


def _remembers(real: Key, sealed: Key, line: Line) -> bool:
    if real == sealed:
        return True
    if len(real) != len(sealed):
        return False
    for (kind, value), (sealed_kind, sealed_value) in zip(real, sealed, strict=True):
        if sealed_kind is not Sealed:
            if (kind, value) != (sealed_kind, sealed_value):
                return False
        elif sealed_value is not None and _side(value, line) != sealed_value:
            return False
    return True


def _tours(automaton: Automaton) -> Iterator[tuple[int, list[Move]]]:
    """A tour is a start and a list of moves. It always goes on to the nearest untried move."""
    untried = [list(row) for row in automaton.after]
    exits = [{new: move for move, new in row.items()} for row in automaton.after]
    finished: set[int] = set()  # states from which no untried move can be reached

    def route_to_untried(state: int) -> list[Move]:
        routes: dict[int, list[Move]] = {state: []}
        queue = deque([state])
        while queue:
            here = queue.popleft()
            if untried[here]:
                return [*routes[here], untried[here].pop()]
            if here in finished:
                continue
            for new, move in exits[here].items():
                if new not in routes:
                    routes[new] = [*routes[here], move]
                    queue.append(new)
        finished.update(routes)
        return []

    for start in 0, 1:
        while route := route_to_untried(start):
            state, moves = start, []
            while route:
                moves += route
                for move in route:
                    state = automaton.after[state][move]
                route = route_to_untried(state)
            yield start, moves


def replay_whole_instances(
    mechanism: Mechanism, automaton: Automaton, kinds: Kinds, ahead: bool
) -> None:
    """Call the mechanism itself on a few instances. At each point it must match the automaton.

    This tests the code around the steps: the lottery, or a faster form of the same rule.
    """
    draw = Random(0)
    for _ in range(RUNS):
        points = sorted(draw.sample(range(-300, 300), 4))
        # Each stage favours different points, so that the majority moves.
        leanings = [[draw.random() for _ in points] for _ in range(STAGES)]
        rows = [draw.choices(points, each, k=len(kinds.weights)) for each in leanings]
        instance = Instance(draw.choice(points), rows, kinds.weights)
        paths = [each.path for _, each in outcomes_of(run(mechanism, instance))]
        if not all(y in points for path in paths for y in path):
            raise Unsupported(DIFFERS)
        for theta in points[:-1]:
            read = [kinds.of([x > theta for x in row]) for row in rows]
            promises = [*read[1:], END] if ahead else [ANY] * STAGES
            state = int(instance.start > theta)
            for t, move in enumerate(zip(read, promises, strict=True)):
                state = automaton.after[state][move]
                if automaton.sides[state] != tuple(path[t] > theta for path in paths):
                    raise Unsupported(DIFFERS)
