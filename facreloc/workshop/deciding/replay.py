"""What is decided must be what runs. So the mechanism is run on numbers, beside its automaton.

Sealed locations guarantee that the two agree if a step depends on its arguments' values alone.
These runs catch a step that asks for a location's type or identity, or falls back on something
else when it is given no number, and most that toss coins or keep a global.
"""

import math
from collections import deque
from collections.abc import Iterator, Sequence
from fractions import Fraction
from random import Random
from statistics import median_low
from typing import Any, NamedTuple

from facreloc.model.instance import Instance
from facreloc.model.numbers import Number
from facreloc.workshop.deciding.automaton import ANY, END, Automaton, Move, seen_in
from facreloc.workshop.deciding.faults import Uncovered
from facreloc.workshop.deciding.memory import Key, key_of
from facreloc.workshop.deciding.sealed import Sealed
from facreloc.workshop.deciding.stage_kinds import Kinds
from facreloc.workshop.mixture import outcomes_of
from facreloc.workshop.record import Mechanism
from facreloc.workshop.running import run
from facreloc.workshop.stage import SeenStage, exact_weights, seen_stage
from facreloc.workshop.stepwise import Rule

DIFFERS = (
    "depends on more than its arguments' order, as by a global, a coin, `is`, or a location's "
    "type. Keep what it remembers in its memory, and make its coins a lottery of rules"
)
LEFT, RIGHT = (-2, -17, -60, -410, -2700), (4, 30, 101, 700, 4500)  # at unlike distances from 0
RUNS, STAGES = 6, 12  # of the sample of whole instances


class Line(NamedTuple):
    """Numbers on either side of one point, and a stage of each kind that is made of them."""

    starts: tuple[Number, Number]
    side: dict[Number, float]  # of each number
    stages: list[SeenStage]


def lines_for(kinds: Kinds) -> list[Line]:
    """First 0 and 1, where all locations on a side are one object, unlike sealed ones. Then tiny
    floats, huge floats, and fractions."""
    weights, ends = exact_weights(*kinds.weights), {-math.inf: -math.inf, math.inf: math.inf}
    lines = [Line((0, 1), {0: 0, 1: 1, **ends}, [seen_stage(row, weights) for row in kinds.rows])]

    # Draw a place on either side for each agent. So that she is not always at the same two, the
    # next kind takes the same list one entry further on, which is quicker than drawing anew.
    draw, n = Random(0), len(kinds.weights)
    places = [(draw.choice(LEFT), draw.choice(RIGHT)) for _ in range(n + len(kinds.rows))]
    spread = []
    for kind, sides in enumerate(kinds.rows):
        pairs = zip(places[kind : kind + n], sides, strict=True)
        spread.append(seen_stage([pair[side] for pair, side in pairs], weights))
    for unit in 1e-12, 1e12, Fraction(1, 7):
        scaled: dict[Number, Number] = {x: x * unit for x in (*LEFT, *RIGHT)}
        side = {scaled[x]: int(x > 0) for x in scaled}
        starts = scaled[median_low(LEFT)], scaled[median_low(RIGHT)]
        stages = [stage.mapped({**scaled, **ends}.get) for stage in spread]
        lines.append(Line(starts, {**side, **ends}, stages))
    return lines


def replay_every_move(
    rule: Rule, automaton: Automaton, memories: Sequence[Key], lines: Sequence[Line]
) -> None:
    """Real runs from the start, which between them make every move from every state.

    After each move, both the place and the memory must be those of the automaton's state.
    """
    for start, moves in _tours(automaton):
        for line in lines:
            state, y = start, line.starts[start]
            memory = rule._first(y)
            for move in moves:
                state = automaton.after[state][move]
                y, memory = rule._next(y, seen_in(move, line.stages, rule._ahead), memory)
                placed = _side(y, line) == automaton.sides[state][0]
                if not placed or not _remembers(key_of(memory), memories[state], line):
                    raise Uncovered(DIFFERS)


def _side(place: Any, line: Line) -> float | None:
    try:
        return line.side.get(place)
    except TypeError:  # it has no hash, so it is no number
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
    """Starts, each with moves to make from it. A tour goes on to the nearest move not yet made."""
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
    """The mechanism as a reader calls it must do, at each point, what the automaton does.

    This sample is for what lies around the steps: the lottery, or a faster form of the same rule.
    """
    draw = Random(0)
    for _ in range(RUNS):
        spots = sorted(draw.sample(range(-300, 300), 4))
        leanings = [[draw.random() for _ in spots] for _ in range(STAGES)]  # so that margins vary
        rows = [draw.choices(spots, each, k=len(kinds.weights)) for each in leanings]
        instance = Instance(draw.choice(spots), rows, kinds.weights)
        paths = [each.path for _, each in outcomes_of(run(mechanism, instance))]
        if not all(y in spots for path in paths for y in path):
            raise Uncovered(DIFFERS)
        for theta in spots[:-1]:
            read = [kinds.of([x > theta for x in row]) for row in rows]
            promises = [*read[1:], END] if ahead else [ANY] * STAGES
            state = int(instance.start > theta)
            for t, move in enumerate(zip(read, promises, strict=True)):
                state = automaton.after[state][move]
                if automaton.sides[state] != tuple(path[t] > theta for path in paths):
                    raise Uncovered(DIFFERS)
