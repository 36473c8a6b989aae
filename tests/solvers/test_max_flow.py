"""Minimum cuts on OR-Tools and on SciPy."""

import itertools
import os
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from facreloc import Instance, dynamic_program, optimal
from facreloc.solvers import flow_libraries
from facreloc.solvers.max_flow import source_side
from tests.solvers.cases import as_exact, drifting, on_each_library

library = on_each_library()
SOURCE, SINK = 5, 6


def networks(powers):
    """It has many parallel and opposite arcs, and capacities differ in their last bits."""
    capacity = st.builds(
        lambda lead, power, last: lead * 2**power + last,
        st.integers(0, 3),
        st.sampled_from(powers),
        st.integers(0, 2),
    )
    arc = st.tuples(st.integers(0, SOURCE), st.sampled_from([0, 1, 2, 3, 4, SINK]), capacity)
    return st.lists(arc.filter(lambda a: a[0] != a[1]), min_size=12, max_size=30)


def by_trying_every_cut(arcs):
    sides = [{SOURCE, *s} for size in range(6) for s in itertools.combinations(range(5), size)]
    return min(sides, key=lambda side: sum(c for a, b, c in arcs if a in side and b not in side))


@pytest.mark.parametrize(
    ("kind", "powers"), [(float, [0, 29, 30, 31, 32, 45]), (object, [0, 30, 31, 60, 63, 200])]
)
@given(st.data())
@pytest.mark.slow
def test_the_smallest_minimum_cut_is_exact_past_the_librarys_integers(library, kind, powers, data):
    arcs = data.draw(networks(powers))
    tails, heads, capacities = zip(*arcs, strict=True)
    found = source_side(np.array(tails), np.array(heads), np.array(capacities, kind), SOURCE, SINK)
    assert set(found) == by_trying_every_cut(arcs)


def test_long_numbers_stay_exact_on_a_network_of_thousands_of_arcs(library):
    instance = as_exact(drifting(12, 9, 2, seed=3))
    assert optimal(instance).cost == dynamic_program(instance).cost


def test_large_cuts_run_in_a_process_that_ctrl_c_can_stop(library, monkeypatch):
    monkeypatch.setattr(flow_libraries, "LIBRARY", library._replace(large=0))
    # A chain from the source, narrowest after node 700. Long arrays are unpickled differently.
    nodes = np.arange(2000)
    arcs = np.append(2000, nodes), np.append(nodes, 2001), 1.0 + abs(np.arange(2001) - 701)
    assert set(source_side(*arcs, 2000, 2001)) == {2000, *range(701)}

    def interrupted(child, *args, **kwargs):
        children.append(child)
        raise KeyboardInterrupt

    children = []
    monkeypatch.setattr(subprocess.Popen, "communicate", interrupted)
    with pytest.raises(KeyboardInterrupt):
        optimal(Instance([0, 9], [[1, 1, 9]]))
    assert children[0].wait(timeout=60) != 0


def in_helper(solve):
    """Two arcs in a row, cut in a process of their own."""
    library = flow_libraries.SCIPY._replace(solve=solve, large=0)
    return library.run(np.array([0, 1]), np.array([1, 2]), np.array([5, 3]), 0, 2, True)


def test_what_python_prints_at_start_and_exit_does_not_spoil_the_answer(tmp_path, monkeypatch):
    noise = "import atexit; print('Welcome', flush=True); atexit.register(print, 'Goodbye')"
    (tmp_path / "sitecustomize.py").write_text(noise)
    monkeypatch.setenv("PYTHONPATH", str(tmp_path))
    assert b"Welcome" in subprocess.check_output([sys.executable, "-c", ""])
    side, flows = in_helper(flow_libraries.SCIPY.solve)
    assert (side.tolist(), flows.tolist()) == ([0, 1], [3, 3])


def wants_too_much(*_):
    np.empty(2**60, np.uint8)


def gives_up(*_):
    raise RuntimeError("no flow today")


def dies_in_native_code(*_):
    os.write(2, b"terminate called\n  what():  std::bad_alloc\n")
    os._exit(134)


def dies_silently(*_):
    os._exit(3)


@pytest.mark.parametrize(
    ("solve", "kind", "words"),
    [
        (wants_too_much, MemoryError, "^Unable to allocate"),
        (gives_up, RuntimeError, "^no flow today$"),
        (dies_in_native_code, MemoryError, r"stopped: what\(\):  std::bad_alloc$"),
        (dies_silently, RuntimeError, "stopped: exit status 3$"),
    ],
)
def test_a_failure_in_the_helper_process_comes_back_as_what_it_is(solve, kind, words):
    with pytest.raises(kind, match=words):
        in_helper(solve)


def test_a_helper_process_that_the_system_killed_raises_memory_error(monkeypatch):
    killed = subprocess.CompletedProcess([], -9, b"", b"")
    monkeypatch.setattr(subprocess, "run", lambda *_, **__: killed)
    with pytest.raises(MemoryError, match="was killed"):
        in_helper(gives_up)


def with_broken(folder, error, packages, *words):
    """Run Python where importing each of the packages raises the error."""
    for package in packages:
        (folder / f"{package}.py").write_text(f"raise {error}('cannot load')")
    env = os.environ | {"PYTHONPATH": str(folder)}
    root = Path(__file__).parents[2]
    return subprocess.run(
        [sys.executable, *words], cwd=root, env=env, capture_output=True, text=True
    )


@pytest.mark.parametrize("error", ["ModuleNotFoundError", "ImportError", "OSError"])
def test_without_a_working_or_tools_scipy_takes_over(tmp_path, error):
    code = (
        "import sys; from facreloc import *; "
        "print(optimal(Instance([0, 9], [[1, 1, 9]])).path, 'scipy' in sys.modules)"
    )
    assert with_broken(tmp_path, error, ["ortools"], "-c", code).stdout == "((1, 9),) True\n"


def test_with_neither_library_theorem_2_solves_what_it_can(tmp_path):
    code = (
        "from facreloc import *; "
        "print(optimal(Instance([0, 9], [[1, 1, 9]])).cost); "
        "optimal(Instance([0, 1, 2, 3], [range(200)]))"
    )
    done = with_broken(tmp_path, "OSError", ["ortools", "scipy"], "-c", code)
    assert done.stdout == "1\n"
    assert "too large for Theorem 2's program" in done.stderr.splitlines()[-1]
    assert "cannot load" in done.stderr
    assert "pip install scipy" in done.stderr
