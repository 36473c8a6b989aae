import sys
import tracemalloc
from fractions import Fraction

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from facreloc import Instance, Solution, cost_to_go, dynamic_program, optimal
from facreloc.paper import brute_force
from facreloc.solvers import max_flow, min_cuts, progress
from tests.flow_lp import flow_lp_cost
from tests.strategies import general

exactly = np.frompyfunc(Fraction, 1, 1)


def drifting(n, T, k, seed):
    draw = np.random.default_rng(seed)
    x = draw.random(n) + draw.normal(0, 0.05, (T, n)).cumsum(axis=0)
    return Instance(draw.random(k), x, draw.uniform(0.1, 2.1, (T, n)) * (draw.random((T, n)) > 0.1))


def as_exact(instance):
    return Instance(*map(exactly, (instance.starts, instance.locations, instance.stage_weights)))


@given(general(T=2, k=2) | general(T=1, k=4) | general(T=4, k=1))
def test_theorem_2_matches_brute_force(instance):
    assert dynamic_program(instance).cost == brute_force(instance)


@given(general())
def test_theorem_2_table_holds_the_optimum(instance):
    X, V = cost_to_go(instance)
    assert V[0][tuple(map(X.index, instance.start))] == dynamic_program(instance).cost


@settings(max_examples=300)
@given(general(n=6, T=5, k=4, spots=st.integers(0, 9)) | general(n=6, T=25, k=1))
def test_optimal_matches_theorem_2(instance):
    assert optimal(instance).cost == dynamic_program(instance).cost


HUGE = st.builds(lambda p, q: p * 10**30 + q, st.integers(-3, 3), st.integers(0, 3))
FINE = st.sampled_from([0, 1, 1 + Fraction(1, 10**25), 1 - Fraction(1, 10**25), 10**25])


@given(general(spots=HUGE, weights=FINE))
def test_numbers_beyond_64_bits_stay_exactly_optimal(instance):
    assert optimal(instance).cost == dynamic_program(instance).cost


WILD = st.sampled_from([0.0, 1e-9, 3e-9, 0.1, 0.3, 1.0, 1e12, 1e12 + 1, -1e20])


@given(general(spots=WILD, weights=st.sampled_from([0, 1e-12, 0.7, 1.0, 1e18])))
def test_floats_keep_their_tolerance_across_wild_scales(instance):
    exact = as_exact(instance)
    found = Solution(exact, exactly(optimal(instance).placements)).cost
    assert found <= dynamic_program(exact).cost * (1 + Fraction(1, 10**9))


@pytest.mark.parametrize(
    ("scale", "shift"), [(1, 0), (1e-200, 0), (1e200, 0), (1, 1e9), (1e-3, -1e6)]
)
@pytest.mark.parametrize("k", [1, 2])
def test_floats_keep_their_tolerance_whatever_the_units(k, scale, shift):
    unit = drifting(12, 6, k, seed=1)  # enough locations to start from a coarser line
    instance = Instance(unit.starts * scale + shift, unit.locations * scale + shift, unit.weights)
    best = pytest.approx(float(dynamic_program(as_exact(instance)).cost), rel=1e-9, abs=0)
    assert optimal(instance).cost == best
    assert dynamic_program(instance).cost == best


@pytest.mark.parametrize(("n", "T", "k"), [(10, 6, 4), (12, 8, 6), (8, 10, 10), (9, 9, 1)])
def test_optimal_matches_an_independent_lp(n, T, k):
    instance = drifting(n, T, k, seed=k)
    expected = flow_lp_cost(instance.starts, instance.locations, instance.weights)
    assert optimal(instance).cost == pytest.approx(expected, rel=1e-8)


@pytest.mark.parametrize("solver", [optimal, dynamic_program])
def test_awkward_fleets(solver):
    assert solver(Instance([9, 0, 5], [[0, 5, 9]])).path == ((9, 0, 5),)
    assert solver(Instance([1] * 70, [[1, 1]])).cost == 0
    assert solver(Instance([0] * 5, [[-2, 3]] * 4)).cost == 5
    assert solver(Instance([4, 2], [[7, 8]], weights=[0, 0])).path == ((4, 2),)


@pytest.mark.parametrize(
    ("solver", "n", "T", "k"),
    [(dynamic_program, 30, 20, 5), (dynamic_program, 3, 3, 900), (optimal, 300, 100, 2)],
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


def test_large_cuts_run_in_a_process_of_their_own(monkeypatch):
    monkeypatch.setattr(max_flow, "LARGE", 0)
    assert optimal(Instance([0, 9], [[1, 1, 9]])).path == ((1, 9),)


def test_long_numbers_have_a_lower_limit(monkeypatch):
    monkeypatch.setattr(min_cuts, "BIG_NUMBER_LIMIT", 1)
    assert optimal(Instance([0, 1], [[5, 7]])).cost == 6
    with pytest.raises(ValueError, match="this many digits"):
        optimal(Instance([0, 1], [[5, 10**30]]))


@pytest.mark.parametrize(("k", "unit"), [(1, "stages"), (2, "cuts")])
def test_a_long_solve_shows_progress(k, unit, monkeypatch, capsys):
    monkeypatch.setattr(progress, "QUIET_SECONDS", 0)
    optimal(drifting(5, 5, k, seed=0))
    assert capsys.readouterr().err == ""  # piped
    monkeypatch.setattr(sys.stderr, "isatty", lambda: True)
    optimal(drifting(5, 5, k, seed=0), progress=False)
    assert capsys.readouterr().err == ""
    optimal(drifting(5, 5, k, seed=0))
    assert unit in capsys.readouterr().err
