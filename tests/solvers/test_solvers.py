import io
import sys
import tracemalloc
from fractions import Fraction
from pathlib import Path

import nbclient
import nbformat
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from facreloc import Instance, Solution, cost_to_go, dynamic_program, optimal
from facreloc.paper import brute_force
from facreloc.solvers import breakpoints, progress, splitting
from tests.solvers.cases import (
    FINE,
    HUGE,
    WILD,
    WILD_WEIGHTS,
    as_exact,
    drifting,
    exactly,
    on_each_library,
)
from tests.solvers.flow_lp import flow_lp_cost
from tests.strategies import general

library = on_each_library()


@given(general(T=2, k=2) | general(T=1, k=4) | general(T=4, k=1))
def test_theorem_2_matches_brute_force(instance):
    assert dynamic_program(instance).cost == brute_force(instance)


@given(general())
def test_theorem_2_table_holds_the_optimum(instance):
    X, V = cost_to_go(instance)
    assert V[0][tuple(map(X.index, instance.start))] == dynamic_program(instance).cost


@settings(max_examples=300)
@given(general(n=6, T=5, k=4, spots=st.integers(0, 9)) | general(n=6, T=25, k=1))
def test_optimal_matches_theorem_2(library, instance):
    assert optimal(instance).cost == dynamic_program(instance).cost


@given(general(spots=HUGE, weights=FINE))
def test_numbers_beyond_64_bits_stay_exactly_optimal(library, instance):
    assert optimal(instance).cost == dynamic_program(instance).cost


@given(general(spots=WILD, weights=WILD_WEIGHTS))
def test_floats_keep_their_tolerance_across_wild_scales(library, instance):
    exact = as_exact(instance)
    found = Solution(exact, exactly(optimal(instance).placements)).cost
    assert found <= dynamic_program(exact).cost * (1 + Fraction(1, 10**9))


@pytest.mark.parametrize(
    ("scale", "shift"), [(1, 0), (1e-200, 0), (1e200, 0), (1, 1e9), (1e-3, -1e6)]
)
@pytest.mark.parametrize("k", [1, 2])
def test_floats_keep_their_tolerance_whatever_the_units(library, k, scale, shift):
    unit = drifting(12, 6, k, seed=1)  # enough locations to start from a coarser line
    instance = Instance(unit.starts * scale + shift, unit.locations * scale + shift, unit.weights)
    best = pytest.approx(float(dynamic_program(as_exact(instance)).cost), rel=1e-9, abs=0)
    assert optimal(instance).cost == best
    assert dynamic_program(instance).cost == best


@pytest.mark.parametrize(("n", "T", "k"), [(10, 6, 4), (12, 8, 6), (8, 10, 10), (9, 9, 1)])
def test_optimal_matches_an_independent_lp(library, n, T, k):
    instance = drifting(n, T, k, seed=k)
    expected = flow_lp_cost(instance.starts, instance.locations, instance.weights)
    assert optimal(instance).cost == pytest.approx(expected, rel=1e-8)


@pytest.mark.parametrize("solver", [optimal, dynamic_program])
def test_edge_cases_with_several_facilities(library, solver):
    assert solver(Instance([9, 0, 5], [[0, 5, 9]])).path == ((9, 0, 5),)
    assert solver(Instance([1] * 70, [[1, 1]])).cost == 0
    assert solver(Instance([0] * 5, [[-2, 3]] * 4)).cost == 5
    assert solver(Instance([4, 2], [[7, 8]], weights=[0, 0])).path == ((4, 2),)


@pytest.mark.parametrize(
    ("solver", "n", "T", "k"),
    [(dynamic_program, 30, 20, 5), (dynamic_program, 3, 3, 900), (optimal, 9000, 3, 2)],
)
def test_too_large_is_refused_before_allocating(solver, n, T, k):
    instance = drifting(n, T, k, seed=0)
    tracemalloc.start()
    try:
        with pytest.raises(ValueError, match=r"too large.*\d.*the limit is \d"):
            solver(instance)
        assert tracemalloc.get_traced_memory()[1] < 20_000_000
    finally:
        tracemalloc.stop()


def test_long_numbers_have_a_lower_limit(monkeypatch):
    monkeypatch.setattr(splitting, "BIG_NUMBER_LIMIT", 1)
    assert optimal(Instance([0, 1], [[5, 7]])).cost == 6
    with pytest.raises(ValueError, match="this many digits"):
        optimal(Instance([0, 1], [[5, 10**30]]))


class Terminal(io.StringIO):
    def isatty(self):
        return True


@pytest.mark.parametrize("k", [1, 2])
@pytest.mark.parametrize(
    ("stream", "wanted", "shown"),
    [(Terminal, True, True), (Terminal, False, False), (io.StringIO, True, False)],
)
def test_progress_shows_on_a_terminal_and_not_in_a_pipe(k, stream, wanted, shown, monkeypatch):
    monkeypatch.setattr(progress, "QUIET_SECONDS", 0)
    monkeypatch.setattr(sys, "stderr", stream())
    optimal(drifting(5, 7, k, seed=0), progress=wanted)
    written = sys.stderr.getvalue()
    assert "0/7" in written and "stages" in written if shown else written == ""


def test_progress_shows_in_a_notebook():
    cell = (
        "import facreloc, facreloc.solvers.progress as p; p.QUIET_SECONDS = 0\n"
        "facreloc.optimal(facreloc.Instance([0, 9], [[1, 8]])).cost"
    )
    notebook = nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(cell)])
    nbclient.execute(notebook, cwd=Path(__file__).parents[2])
    assert "stages" in notebook.cells[0].outputs[0].text


def test_breakpoints_report_every_stage_once(monkeypatch):
    monkeypatch.setattr(breakpoints, "BATCH", 10)
    instance, ticks = drifting(4, 11, 1, seed=0), []
    found = breakpoints.by_breakpoints(instance, ticks.append)
    assert ticks == [3, 3, 3, 2]
    assert found.cost == pytest.approx(dynamic_program(instance).cost, rel=1e-12)
