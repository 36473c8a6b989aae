"""Maximum flow by OR-Tools or, where that cannot be imported, by SciPy."""

import pickle
import subprocess
import sys
import tempfile
from collections.abc import Callable
from importlib import import_module
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from facreloc.model.numbers import Array


class Library(NamedTuple):
    """``solve`` returns the smallest source side of a minimum cut, and on request the flows."""

    solve: Callable[[Array, Array, Array, int, int, bool], tuple[Array, Array]]
    bits: int  # of the largest flow; a capacity may have one more bit, and a residual two more
    large: int  # a network with this many arcs takes one or two seconds

    def run(self, tails: Array, *rest: Any) -> tuple[Array, Array]:
        """Neither library reacts to Ctrl-C, so solve a large network in a separate process."""
        if len(tails) < self.large or sys.platform == "emscripten":  # a browser has no processes
            return self.solve(tails, *rest)
        path = [*map(str, sys.path)]
        code = f"import sys; sys.path[:] = {path!r}; from {__name__} import _serve; _serve()"
        job = pickle.dumps((self.solve, tails, *rest), protocol=5)  # arrays stay writeable
        with tempfile.TemporaryDirectory() as folder:
            file = Path(folder, "answer")  # not stdout, where start-up code may print
            command = [sys.executable, "-c", code, str(file)]
            done = subprocess.run(command, input=job, capture_output=True)
            if done.returncode:
                raise _failure(done)
            answer = pickle.loads(file.read_bytes())
        if isinstance(answer, Exception):
            raise answer
        return answer


def _serve() -> None:
    """Run in that process: write the result of ``solve``, or its exception, to a file."""
    try:
        solve, *network = pickle.load(sys.stdin.buffer)
        answer = solve(*network)
    except Exception as error:
        answer = error
    with open(sys.argv[1], "wb") as file:
        pickle.dump(answer, file)


def _failure(done: subprocess.CompletedProcess[bytes]) -> Exception:
    """The exception that explains why the process ended without an answer."""
    if done.returncode == -9:
        return MemoryError("the max-flow solver was killed, as happens when memory runs out")
    last = done.stderr.decode(errors="replace").strip().rpartition("\n")[2].strip()
    kind = MemoryError if "MemoryError" in last or "bad_alloc" in last else RuntimeError
    return kind(f"the max-flow solver stopped: {last or f'exit status {done.returncode}'}")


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


def _usable() -> Library:
    """An installed library may still fail to load, as when one of its DLLs is missing."""
    reasons = []
    modules = {"ortools.graph.python.max_flow": OR_TOOLS, "scipy.sparse.csgraph": SCIPY}
    for module, library in modules.items():
        try:
            import_module(module)
            return library
        except Exception as error:
            reasons.append(f"{module}: {error}")
    raise ImportError(
        f"several facilities need OR-Tools or SciPy, and neither loads ({'; '.join(reasons)}). "
        "Run: pip install scipy"
    )


LIBRARY = _usable()
