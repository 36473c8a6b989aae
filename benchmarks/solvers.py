"""The solvers, compared with other programs. Input is float64, and Instance() is timed too."""

import multiprocessing
import re
import time
import tracemalloc
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np

from facreloc import Instance, mechanism_a, optimal
from facreloc.pictures import Table


def best_times(*calls: Callable[[], object], repeat: int = 7) -> list[float]:
    """The calls take turns, so that a busy moment does not favour one of them."""
    times = np.empty((repeat, len(calls)))
    for turn, which in np.ndindex(times.shape):
        begin = time.perf_counter()
        calls[which]()
        times[turn, which] = time.perf_counter() - begin
    return list(times.min(axis=0))


def met(holds: Any) -> str:
    return "met" if holds else "MISSED"


def drifting(n: int, T: int, k: int, seed: int = 0) -> tuple[Any, Any, Any]:
    draw = np.random.default_rng(seed)
    first, steps = draw.random(n), draw.normal(0, 0.05, (T - 1, n))
    return draw.random(k), np.vstack([first, steps]).cumsum(axis=0), draw.uniform(0.1, 2.1, n)


def solve(*data: Any) -> Any:
    return optimal(Instance(*data), progress=False)


def _solve_and_measure(data: Any) -> tuple[float, float]:
    solve([0, 1], [[2]])  # loads the libraries
    (seconds,) = best_times(partial(solve, *data), repeat=2)
    status = Path("/proc/self/status")
    peak = re.search(r"VmHWM:\s*(\d+)", status.read_text()) if status.exists() else None
    if not peak:
        return seconds, float("nan")
    import resource

    child = resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss  # runs the largest cuts
    return seconds, (int(peak[1]) + child) * 1024 / 1e9


def in_new_process(data: Any) -> tuple[float, float]:
    """Seconds, and the whole process's peak memory in GB (on Linux)."""
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
        return pool.submit(_solve_and_measure, data).result()


def scan() -> Table:
    """One facility, no weights: time relative to np.median, and memory relative to the input."""

    def row(T: int, n: int) -> list[str]:
        x = np.random.default_rng(0).random((T, n))
        median, *ours = best_times(
            lambda: np.median(x, axis=1),
            lambda: solve(0, x),
            lambda: solve(0, x).cost,
            lambda: solve(0, x).path,
            lambda: mechanism_a(Instance(0, x)),
        )
        tracemalloc.start()
        solve(0, x).cost, mechanism_a(Instance(0, x)).cost
        memory = tracemalloc.get_traced_memory()[1] / x.nbytes
        tracemalloc.stop()
        ratios = [f"{each / median:.2f}" for each in ours]
        ok = ours[0] <= 2 * median and ours[-1] <= 3 * median and (n == 3 or memory <= 3)
        return [f"{T:,} × {n:,}", f"{median:.3f}", *ratios, f"{memory:.2f}", met(ok)]

    header = ["T × n", "np.median, s", "optimal", "+ cost", "+ path", "A", "memory", "targets"]
    return Table(header, [row(10**6, 3), row(10**5, 101), row(100, 100_001)])


def breakpoints() -> Table:
    """One facility with weights by stage, compared with l1tv (n = 1, T = 10,000)."""
    from l1tv import min_l1_tv

    def row(seed: int) -> list[Any]:
        x = drifting(1, 10_000, 1, seed)[1]
        w = np.random.default_rng(seed + 1).uniform(0.1, 2.1, x.shape)
        w[0] = 10  # l1tv has no start: this pins its first point to ours
        theirs, ours = best_times(lambda: min_l1_tv(x, 1.0, w), lambda: solve(x[0, 0], x, w).cost)
        y = min_l1_tv(x, 1.0, w)
        cost = abs(np.diff(y)).sum() + w.ravel() @ abs(x.ravel() - y)
        np.testing.assert_allclose(solve(x[0, 0], x, w).cost, cost, rtol=1e-9)
        figures = f"{theirs:.3f} {ours:.4f} {theirs / ours:.0f}"
        return [seed, *figures.split(), met(theirs >= 20 * ours)]

    return Table(["seed", "l1tv, s", "optimal, s", "times faster", "target"], map(row, range(3)))


def cuts() -> Table:
    """k = 5, against the flow LP on HiGHS. Small: n = 30, T = 20. Large: n = 100, T = 30."""
    from tests.solvers.flow_lp import flow_lp_cost

    def row(seed: int) -> list[Any]:
        data, begin = drifting(30, 20, 5, seed), time.perf_counter()
        cost, lp = flow_lp_cost(*data), time.perf_counter() - begin
        np.testing.assert_allclose(solve(*data).cost, cost, rtol=1e-8)
        (small,) = best_times(partial(solve, *data), repeat=3)
        large, memory = in_new_process(drifting(100, 30, 5, seed))
        ok = lp >= 100 * small and large <= 0.3 * lp and memory <= 2
        figures = f"{lp:.1f} {small:.3f} {lp / small:.0f} {large:.2f} {large / lp:.2f} {memory:.2f}"
        return [seed, *figures.split(), met(ok)]

    header = ["LP, s", "small, s", "times faster", "large, s", "large / LP", "large, GB"]
    return Table(["seed", *header, "targets"], map(row, range(3)))


def growth() -> Table:
    """Growth at ten times the size, with the peak memory of the whole process."""
    cases = {
        "scan, T × 10": ((101, 10**4, 1), (101, 10**5, 1)),
        "breakpoints, T × 10": ((10, 10**4, 1), (10, 10**5, 1)),
        "cuts, n × 10": ((30, 20, 5), (300, 20, 5)),
        "cuts, k × 10": ((30, 20, 5), (30, 20, 50)),
    }
    rows = []
    for name, sizes in cases.items():
        kept = 2 if name.startswith("scan") else 3  # without or with the weights
        (before, _), (after, memory) = (in_new_process(drifting(*size)[:kept]) for size in sizes)
        figures = f"{before:.3f} {after:.3f} {after / before:.1f} {memory:.2f}"
        rows.append([name, sizes[0], *figures.split()])
    return Table(["", "from (n, T, k)", "small, s", "large, s", "factor", "large, GB"], rows)
