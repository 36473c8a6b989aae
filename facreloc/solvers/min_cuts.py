"""k facilities with any weights, in time polynomial in k, by repeated minimum cuts.

Written in counts F (see ``cut_step``), the cost is a sum of convex functions of differences
F[a] − F[b]. Such a function is least exactly where adding 1 to no subset of the entries lowers it,
and neither does taking 1 away. So step left and right, a minimum cut each time, until neither
gains. This goes beyond the paper; Fotakis et al. (arXiv:1905.12379) solve equal weights by a
closely related linear program.

Full steps are dear, so they start from a good guess: the optimum on a coarser line, polished by
steps of short reach. The guess affects only the time taken.
"""

from collections.abc import Callable
from fractions import Fraction

import numpy as np

from facreloc.model.instance import Instance
from facreloc.model.numbers import Array, whole
from facreloc.model.solution import Solution
from facreloc.solvers.cut_step import Problem, step_left
from facreloc.solvers.max_flow import BITS

SIZE_LIMIT = 40_000_000  # (agents present, summed over the stages, + T) × candidate locations
BIG_NUMBER_LIMIT = SIZE_LIMIT // 4  # the same, where the numbers need Python's integers
TOLERANCE = 1e-9  # for floats: how far above the optimum the cost may be, relative to it
COARSER = 10  # a coarser line keeps one candidate in this many
NEAR = 30  # the reach of a polishing step, in candidates


def by_min_cuts(instance: Instance, tick: Callable[[], object]) -> Solution:
    """An optimal solution for k ≥ 2. ``tick`` is called after each cut."""
    present = instance.stage_weights > 0
    visited = np.append(instance.starts, instance.locations[present])
    distinct = len(set(visited) if instance.exact else np.unique(visited))
    size = len(visited) - instance.k + instance.T, max(distinct, instance.k)
    _require_size(*size, SIZE_LIMIT)
    candidates, index = np.unique(visited, return_inverse=True)
    line, _ = whole(candidates)
    weights, one = whole(instance.stage_weights[present])
    exact = Problem(
        line=line - line[0],
        starts=np.sort(index[: instance.k]),
        T=instance.T,
        stage=np.nonzero(present)[0],
        spot=index[instance.k :],
        weight=weights,
        move_weight=one,
        product=object,
    )
    rounded, error = _in_machine_numbers(exact)
    if instance.exact and error:
        _require_size(*size, BIG_NUMBER_LIMIT)
    y = _descend(rounded, _guess(rounded, tick), len(line), tick)
    cost = exact.cost(y)
    if cost and error > (0 if instance.exact else Fraction(TOLERANCE) / 4 * cost):
        _require_size(*size, BIG_NUMBER_LIMIT)
        y = _descend(exact, y, len(line), tick)
    order = np.argsort(np.argsort(instance.starts, kind="stable"))  # facilities never cross
    return Solution(instance, candidates[y][:, order])


def _require_size(rows: int, candidates: int, limit: int) -> None:
    if rows * candidates > limit:
        kind = "" if limit == SIZE_LIMIT else " for numbers with this many digits"
        raise ValueError(
            f"too large for several facilities: {rows:,} agent locations and stages × "
            f"{candidates:,} distinct locations = {rows * candidates:,}, and the limit is "
            f"{limit:,}{kind}; use fewer stages, or round the locations so that more coincide"
        )


def _in_machine_numbers(exact: Problem) -> tuple[Problem, int]:
    """The problem with int64 numbers, and a bound on how much that changes any solution's cost."""
    span, moves = exact.line[-1], len(exact.starts) * exact.T
    total = exact.weight.sum() + moves * exact.move_weight
    line_shift, weight_shift = (max(0, int(v).bit_length() - BITS) for v in (span, total))
    apart = np.arange(len(exact.line)) * bool(line_shift)  # keeps rounded candidates distinct
    rounded = exact._replace(
        line=(exact.line >> line_shift).astype(np.int64) + apart,
        weight=(exact.weight >> weight_shift).astype(np.int64),
        move_weight=exact.move_weight >> weight_shift,
        product=np.float64,
    )
    error = (2**line_shift - 1) * 2 * len(exact.line) * total
    error += (2**weight_shift - 1) * span * (len(exact.spot) + moves)
    return rounded, error + (4 * span * total >= 2**53)  # past that, float products may round


def _guess(problem: Problem, tick: Callable[[], object]) -> Array:
    size = len(problem.line)
    if size <= 5 * COARSER:
        return np.tile(problem.starts, (problem.T, 1))
    kept = np.minimum(np.arange(0, size, COARSER) + COARSER // 2, size - 1)
    coarse = problem._replace(
        line=problem.line[kept] - problem.line[kept[0]],
        starts=problem.starts // COARSER,
        spot=problem.spot // COARSER,
    )
    y = kept[_descend(coarse, _guess(coarse, tick), size, tick)]
    return _descend(problem, y, NEAR, tick)


def _descend(problem: Problem, y: Array, reach: int, tick: Callable[[], object]) -> Array:
    """Step left and right in turn until neither lowers the cost."""
    mirrored, cost, failures, leftwards = problem.mirrored(), problem.cost(y), 0, True
    while failures < 2:
        if leftwards:
            step = step_left(problem, y, reach)
        else:
            step = problem.mirror(step_left(mirrored, problem.mirror(y), reach))
        tick()
        if (new_cost := problem.cost(step)) < cost:
            y, cost, failures = step, new_cost, 0
        else:
            failures += 1
        leftwards = not leftwards
    return y
