"""k facilities with any weights, in time polynomial in k, by repeated minimum cuts.

In terms of the counts F of ``cut_step.py``, the cost is a sum of convex functions of differences
F[a] − F[b]. If such a function cannot be lowered by adding 1 to some of the entries, then it cannot
be lowered by adding larger amounts either. So we take best steps to the left, each by one minimum
cut, until no step lowers the cost. Then no path further to the left is cheaper. Best steps to the
right preserve that property, so when they also stop lowering the cost, the path is optimal.
Fotakis et al. (arXiv:1905.12379) solve the case of equal weights by a closely related linear
program.

Steps of unlimited reach are expensive, so they start from a good guess. The guess is a path for a
line with fewer candidates, improved by steps of short reach. It affects only the running time, and
which of several optimal paths is found.
"""

from collections.abc import Callable
from fractions import Fraction

import numpy as np

from facreloc.model.numbers import Array
from facreloc.solvers.cut_step import step_left, step_right
from facreloc.solvers.max_flow import BITS
from facreloc.solvers.problem import Problem

LEFT, BOTH, RIGHT = -1, 0, 1
STEPS = {LEFT: [step_left], BOTH: [step_left, step_right], RIGHT: [step_right]}

COARSER = 10  # a coarser line keeps one candidate in this many
NEAR = 30  # the reach, in candidates, of the steps that improve a guess
SHORT = 100  # on a line of up to this many candidates, steps of unlimited reach are cheap
# This bias moves a guess away from the side to search, so that the bounds meet despite ties.
TILT = 2**-20


def descend(
    problem: Problem, side: int, exactly: bool, tick: Callable[[], object]
) -> tuple[Array, Fraction]:
    """Return a path such that no path on this side of it is cheaper. For ``BOTH``, it is optimal.

    Unless ``exactly`` is true, rounding may make the path more expensive. The second result is a
    bound on that error. ``tick`` is called after each minimum cut.
    """
    rounded, error = _in_machine_numbers(problem)
    y = _guess(rounded._replace(tilt=-side * TILT), tick)
    if side != BOTH or len(problem.line) > SHORT:  # otherwise the guess took the same steps
        y = _descend(rounded, y, side, tick)
    if not problem.is_long():
        return y, Fraction(0)
    if exactly:
        return _descend(problem, y, side, tick), Fraction(0)
    return y, (error + Fraction(problem.cost(y), 2**46)) / problem.unit  # float sums round too


def _in_machine_numbers(exact: Problem) -> tuple[Problem, int]:
    """The problem with int64 numbers, and a bound on how much that changes any path's cost."""
    span, total, moves = exact.line[-1], exact.total_weight(), exact.low[1:].size
    line_shift, weight_shift = (max(0, int(v).bit_length() - BITS) for v in (span, total))
    apart = np.arange(len(exact.line)) if line_shift else 0  # keeps rounded candidates distinct
    rounded = exact._replace(
        line=(exact.line >> line_shift).astype(np.int64) + apart,
        weight=(exact.weight >> weight_shift).astype(np.int64),
        move_weight=exact.move_weight >> weight_shift,
        product=np.float64,
    )
    error = (2**line_shift - 1) * 2 * len(exact.line) * total
    error += (2**weight_shift - 1) * span * (len(exact.location) + moves)
    return rounded, error


def _guess(problem: Problem, tick: Callable[[], object]) -> Array:
    size, y = len(problem.line), problem.low[0]
    if size > NEAR:
        kept = np.minimum(np.arange(0, size, COARSER) + COARSER // 2, size - 1)
        coarse = problem._replace(
            line=problem.line[kept] - problem.line[kept[0]],
            low=problem.low // COARSER,
            high=problem.high // COARSER,
            location=problem.location // COARSER,
        )
        y = kept[_guess(coarse, tick)]
    y = np.clip(y, problem.low, problem.high)
    # Keep improving the guess only while some facility uses the whole reach.
    reach, enough = (size, 1) if size <= SHORT else (NEAR, NEAR)
    for step in STEPS[BOTH]:
        moved = enough
        while moved >= enough:
            y, before = step(problem, y, reach), y
            moved = abs(y - before).max()
            tick()
    return y


def _descend(problem: Problem, y: Array, side: int, tick: Callable[[], object]) -> Array:
    cost = problem.cost(y)
    for step in STEPS[side]:
        while True:
            new = step(problem, y, len(problem.line))
            tick()
            if (new_cost := problem.cost(new)) >= cost:
                break
            y, cost = new, new_cost
    return y
