"""A minimum cut by OR-Tools, whose capacities are 64-bit integers."""

import math
import pickle
import subprocess
import sys

import numpy as np
from ortools.graph.python.max_flow import SimpleMaxFlow

from facreloc.model.numbers import Array, is_exact

BITS = 60
LARGE = 3_000_000  # arcs; a cut of this size takes a second or two


def source_side(tails: Array, heads: Array, capacities: Array, source: int, sink: int) -> Array:
    """The nodes on the source's side of a minimum cut. Of all such cuts, it is the smallest side.

    Float capacities are rounded up to 2⁻⁶⁰ of what leaves the source, which is lossless for whole
    numbers below 2⁵³. Python integers of any size are exact: each round sends what flow it can
    with their leading bits, and leaves the rest to the next.
    """
    bound = capacities[tails == source].sum()  # no flow is larger
    if bound == 0:
        return np.array([source])
    if not is_exact(capacities):
        scaled = np.ldexp(np.minimum(capacities, 2 * bound), BITS - math.frexp(bound)[1])
        return _solve(tails, heads, np.ceil(scaled), source, sink)[0]
    tails, heads = np.append(tails, heads), np.append(heads, tails)
    residual = np.append(capacities, np.zeros_like(capacities))
    while True:
        shift = max(0, bound.bit_length() - BITS)
        leading = np.minimum(residual, 2 * bound) >> shift
        side, flows = _solve(tails, heads, leading, source, sink, with_flows=True)
        if shift == 0:
            return side
        sent = flows.astype(object) << shift
        residual += np.roll(sent, len(capacities)) - sent
        bound = len(residual) << shift  # each arc across that cut has less than 2^shift left


def _solve(
    tails: Array, heads: Array, capacities: Array, source: int, sink: int, with_flows: bool = False
) -> tuple[Array, Array]:
    """OR-Tools does not return for Ctrl-C, so a large network goes to a process we can stop."""
    job = tails, heads, capacities.astype(np.int64), source, sink, with_flows
    if len(tails) < LARGE:
        return _max_flow(*job)
    path = [*map(str, sys.path)]
    code = f"import sys; sys.path[:] = {path!r}; from {__name__} import _serve; _serve()"
    done = subprocess.run(
        [sys.executable, "-c", code], input=pickle.dumps(job), capture_output=True
    )
    if done.returncode:
        raise RuntimeError(f"the max-flow solver stopped: {done.stderr or done.returncode!r}")
    return pickle.loads(done.stdout)


def _serve() -> None:
    pickle.dump(_max_flow(*pickle.load(sys.stdin.buffer)), sys.stdout.buffer)


def _max_flow(
    tails: Array, heads: Array, capacities: Array, source: int, sink: int, with_flows: bool
) -> tuple[Array, Array]:
    network = SimpleMaxFlow()
    arcs = network.add_arcs_with_capacity(tails, heads, capacities)
    network.add_arc_with_capacity(source, sink, 0)  # so that both exist
    if (status := network.solve(source, sink)) != network.OPTIMAL:
        raise RuntimeError(f"the max-flow solver gave up: {status}")
    return np.array(network.get_source_side_min_cut()), network.flows(arcs if with_flows else [])
