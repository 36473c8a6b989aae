"""Several facilities in time linear in T, provided that distant stages hardly affect each other.

We tighten the bounds of ``bounds.py`` in short consecutive windows, which settles many stages. We
repeat that in each remaining piece with windows twice as long, until one window covers the piece
and solves it. The time for a window grows faster than the square of its length. So even if no stage
is settled, the windows cost less than the final solve, and they make its network smaller.

The *length* of a run of stages is its number of stages plus its number of agent locations. Its
*size* is its length times its number of distinct locations, and bounds the size of its network.
"""

from collections.abc import Callable, Iterator
from fractions import Fraction
from itertools import pairwise

import numpy as np

from facreloc.model.instance import Instance
from facreloc.model.solution import Solution
from facreloc.solvers.bounds import Bounds

SIZE_LIMIT = 40_000_000  # for a piece that does not split
BIG_NUMBER_LIMIT = SIZE_LIMIT // 4  # the same, where the numbers need Python's integers
TOLERANCE = 1e-9  # for floats: how far above the optimum the cost may be, relative to it
WINDOW = 250  # the length of the first windows
LAST_WINDOW = 2500  # the length of the longest windows that are tried on too large a piece
MANY = 5  # with more facilities, windows are more expensive, so LAST_WINDOW is scaled down


def by_splitting(instance: Instance, tick: Callable[[int], object]) -> Solution:
    """An optimal solution for k ≥ 2. ``tick`` is called with counts of newly settled stages."""
    stages = range(1, instance.T + 1)
    for exactly in instance.exact, True:  # repeat exactly if the rounding error was too large
        bounds = Bounds(instance, exactly, tick)
        length = max(WINDOW, 1 + len(bounds.location) // instance.T)
        windows = _windows(bounds, stages, length)
        _split_to_fit(bounds, stages, windows, length)
        _settle(bounds, stages, windows, length)
        if _within_tolerance(bounds, stages):
            break
        tick(-instance.T)
    order = np.argsort(np.argsort(instance.starts, kind="stable"))  # facilities never cross
    return Solution(instance, bounds.candidates[bounds.low[1:, order]])


def _settle(bounds: Bounds, stages: range, windows: list[range], length: int) -> None:
    if windows == [stages]:
        bounds.solve(stages)
        return
    for window in windows:
        for part in bounds.pieces(window):
            bounds.narrow(part)
    for piece in bounds.pieces(stages):
        _settle(bounds, piece, _windows(bounds, piece, 2 * length), 2 * length)


def _windows(bounds: Bounds, stages: range, length: int) -> list[range]:
    """The stages, divided evenly into runs of about this length or less."""
    t = np.arange(stages.start, stages.stop + 1)
    before = t + np.searchsorted(bounds.stage, t)
    marks = np.linspace(before[0], before[-1], 1 - (before[0] - before[-1]) // length)
    return [range(*ends) for ends in pairwise(np.unique(t[np.searchsorted(before, marks)]))]


def _within_tolerance(bounds: Bounds, stages: range) -> bool:
    if not bounds.error:
        return True
    problem, _ = bounds.problem(stages, bounds.low)
    cost = Fraction(problem.cost(problem.low), problem.unit)
    return not cost or bounds.error <= Fraction(TOLERANCE) / 4 * cost


def _split_to_fit(bounds: Bounds, stages: range, untried: list[range], length: int) -> None:
    """Settle just enough stages that every piece is within the limit, or raise ValueError.

    This runs before all other work, so that the error comes early even if its cause is in a late
    stage. It removes the windows that it uses from ``untried``.
    """
    pieces = [stages]
    while pieces:
        piece = pieces.pop()
        for stretch in _beginnings(piece):
            if excess := _excess(bounds, stretch):
                if not _split(bounds, stretch, untried, length):
                    raise ValueError(excess)
                pieces += bounds.pieces(piece)
                break


def _beginnings(piece: range) -> Iterator[range]:
    count = 1
    while count < len(piece):
        yield piece[:count]
        count += 1 + count // 4
    yield piece


def _split(bounds: Bounds, stretch: range, untried: list[range], length: int) -> bool:
    """Try to settle a stage, as late in the stretch as possible."""

    def settles(window: range) -> bool:
        return not _excess(bounds, window) and bounds.narrow(window)

    for window in [window for window in reversed(untried) if window.start in stretch]:
        untried.remove(window)
        if settles(window):
            return True
    while (length := 2 * length) <= LAST_WINDOW * min(1, MANY / bounds.low.shape[1]):
        if sum(map(settles, _windows(bounds, stretch, length))):
            return True
    return False


def _excess(bounds: Bounds, stages: range) -> str | None:
    """The error message if these stages are too large to solve at once, and otherwise None."""
    locations = bounds.location[bounds.agents(stages)]
    length, distinct = (
        len(locations) + len(stages),
        max(len(np.unique(locations)), bounds.low.shape[1]),
    )
    limit, kind, size = SIZE_LIMIT, "", length * distinct
    near = bounds.exactly and BIG_NUMBER_LIMIT < size <= SIZE_LIMIT
    if near and bounds.problem(stages, bounds.low)[0].is_long():
        limit, kind = BIG_NUMBER_LIMIT, " for numbers with this many digits"
    if size <= limit:
        return None
    where = f"stages {stages[0]:,} to {stages[-1]:,} do not split, and have"
    if len(stages) == 1:
        where = f"stage {stages[0]:,} has"
    return (
        f"too large for several facilities: {where} {length:,} agent locations and stages × "
        f"{distinct:,} distinct locations = {size:,}, and the limit is {limit:,}{kind}; "
        "use fewer stages or agents, or round the locations so that more coincide"
    )
