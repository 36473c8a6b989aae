"""Maximum flow by OR-Tools or, where that is not installed, by SciPy."""

import pickle
import subprocess
import sys
from collections.abc import Callable
from importlib.util import find_spec
from typing import Any, NamedTuple

import numpy as np

from facreloc.model.numbers import Array


class Library(NamedTuple):
    """``solve`` gives the smallest source side of a minimum cut, and if asked, each arc's flow."""

    solve: Callable[[Array, Array, Array, int, int, bool], tuple[Array, Array]]
    bits: int  # a flow may have this many; a capacity one more, and its residual another
    large: int  # arcs; a cut of this size takes a second or two

    def run(self, tails: Array, *rest: Any) -> tuple[Array, Array]:
        """Neither library returns for Ctrl-C, so a large network goes to a process we can stop."""
        if len(tails) < self.large:
            return self.solve(tails, *rest)
        path = [*map(str, sys.path)]
        code = f"import sys; sys.path[:] = {path!r}; from {__name__} import _serve; _serve()"
        job = pickle.dumps((self.solve, tails, *rest), protocol=5)  # arrays stay writeable
        done = subprocess.run([sys.executable, "-c", code], input=job, capture_output=True)
        if done.returncode:
            raise RuntimeError(f"the max-flow solver stopped: {done.stderr or done.returncode!r}")
        return pickle.loads(done.stdout)


def _serve() -> None:
    solve, *network = pickle.load(sys.stdin.buffer)
    pickle.dump(solve(*network), sys.stdout.buffer)


def _by_or_tools(
    tails: Array, heads: Array, capacities: Array, source: int, sink: int, with_flows: bool
) -> tuple[Array, Array]:
    from ortools.graph.python.max_flow import SimpleMaxFlow

    network = SimpleMaxFlow()
    arcs = network.add_arcs_with_capacity(tails, heads, capacities)
    network.add_arc_with_capacity(source, sink, 0)  # so that both exist
    if (status := network.solve(source, sink)) != network.OPTIMAL:
        raise RuntimeError(f"the max-flow solver gave up: {status}")
    return np.array(network.get_source_side_min_cut()), network.flows(arcs if with_flows else [])


def _by_scipy(
    tails: Array, heads: Array, capacities: Array, source: int, sink: int, with_flows: bool
) -> tuple[Array, Array]:
    """No two arcs may have the same tail and head."""
    from scipy.sparse import csr_array
    from scipy.sparse.csgraph import breadth_first_order, maximum_flow

    network = csr_array((capacities.astype(np.int32), (tails, heads)), shape=(sink + 1, sink + 1))
    flow = maximum_flow(network, source, sink).flow  # the net flow, so negative against an arc
    side = breadth_first_order(network > flow, source, return_predecessors=False)
    return side, np.maximum(np.asarray(flow[tails, heads]).ravel(), 0)


OR_TOOLS = Library(_by_or_tools, bits=60, large=3_000_000)
SCIPY = Library(_by_scipy, bits=29, large=300_000)
LIBRARY = OR_TOOLS if find_spec("ortools") else SCIPY
