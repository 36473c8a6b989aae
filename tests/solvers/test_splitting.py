"""Long instances with several facilities, with the windows forced small."""

from fractions import Fraction

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from facreloc import Instance, Solution, dynamic_program
from facreloc.solvers import splitting
from facreloc.solvers.bounds import Bounds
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
from tests.strategies import general

library = on_each_library()
WINDOWS = st.sampled_from([1, 8, 15])
UNSPLIT = 10**9


def solved(instance, window, tick=lambda stages: None, **limits):
    with pytest.MonkeyPatch.context() as patch:
        for name, value in {"WINDOW": window, **limits}.items():
            patch.setattr(splitting, name, value)
        return splitting.by_splitting(instance, tick)


def fleets(**kinds):
    return general(**kinds).filter(lambda instance: instance.k > 1 and instance.T > 1)


def on_a_grid(kind, seed, T=14):
    """Few locations and round weights, so that ties are everywhere."""
    draw = np.random.default_rng(seed)
    x, starts = draw.integers(0, 8, (T, 4)), draw.integers(0, 8, 3)
    weights = np.ones_like(x)
    if kind == "coinciding facilities":
        starts[:], weights = starts[0], weights * Fraction(1, 2)
    elif kind == "an idle facility":
        starts[0], weights = draw.choice([-90, -12, 20, 90]), 2 * weights
    elif kind == "more facilities than agents":
        weights[:, 2:] = 0
    elif kind == "absent agents":
        weights = draw.integers(0, 4, x.shape)
        weights[draw.random(T) >= 0.6] = 0
    elif kind == "agents who stay":
        x = x[::5].repeat(5, axis=0)[:T]
    return Instance(starts, x, weights)


KINDS = [
    "equal weights",
    "coinciding facilities",
    "an idle facility",
    "more facilities than agents",
    "absent agents",
    "agents who stay",
]


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.slow
def test_small_windows_match_theorem_2_and_the_unsplit_solver(library, kind):
    for seed, window in enumerate([1, 10, 15, 25]):
        instance = on_a_grid(kind, seed)
        best = dynamic_program(instance).cost
        assert solved(instance, window).cost == best == solved(instance, UNSPLIT).cost


@settings(max_examples=150)
@given(fleets(n=4, T=8, k=3), WINDOWS)
def test_small_windows_match_theorem_2(instance, window):
    assert solved(instance, window).cost == dynamic_program(instance).cost


@settings(max_examples=40)
@given(fleets(T=5, spots=HUGE, weights=FINE), WINDOWS)
@pytest.mark.slow
def test_small_windows_keep_long_numbers_exact(library, instance, window):
    assert solved(instance, window).cost == dynamic_program(instance).cost


@settings(max_examples=40)
@given(fleets(T=5, spots=WILD, weights=WILD_WEIGHTS), WINDOWS)
@pytest.mark.slow
def test_small_windows_keep_the_tolerance_across_wild_scales(library, instance, window):
    exact = as_exact(instance)
    found = Solution(exact, exactly(solved(instance, window).placements)).cost
    assert found <= dynamic_program(exact).cost * (1 + Fraction(1, 10**9))


@pytest.mark.parametrize("lighter", [1, 10])
@pytest.mark.slow
def test_drifting_agents_match_the_unsplit_solver(library, lighter):
    instance = drifting(10, 30, 4, seed=lighter)
    instance = instance.replace(weights=instance.weights / lighter)
    assert solved(instance, 60).cost == pytest.approx(solved(instance, UNSPLIT).cost, rel=1e-9)


@pytest.mark.parametrize("kind", KINDS)
def test_one_optimum_meets_the_bounds_of_overlapping_windows_in_any_order(kind):
    instance, draw = on_a_grid(kind, seed=7, T=8), np.random.default_rng(0)
    bounds = Bounds(instance, True, lambda stages: None)
    for begin in draw.integers(1, 8, 8):
        bounds.narrow(range(begin, min(begin + draw.integers(2, 6), 9)))
    assert (bounds.low[1:] > 0).any()
    assert (bounds.high[1:] < len(bounds.candidates) - 1).any()

    # The cheapest path between the bounds, by trying every move.
    reached = {tuple(sorted(instance.start)): 0}
    for t, (xs, ws) in enumerate(zip(instance.locations, instance.stage_weights, strict=True), 1):
        offsets = np.ndindex(*(bounds.high[t] - bounds.low[t] + 1))
        rows = [bounds.low[t] + offset for offset in offsets]
        reached = {
            y: sum(w * min(abs(x - p) for p in y) for x, w in zip(xs, ws, strict=True))
            + min(
                c + sum(abs(p - q) for p, q in zip(y, z, strict=True)) for z, c in reached.items()
            )
            for y in (tuple(bounds.candidates[row]) for row in rows if (np.diff(row) >= 0).all())
        }
    assert min(reached.values()) == dynamic_program(instance).cost


def test_the_limit_is_for_a_piece_and_not_for_the_whole():
    instance = drifting(6, 60, 2, seed=0)  # of size 400 × 330, or so
    found = solved(instance, 30, SIZE_LIMIT=10_000)
    assert found.cost == pytest.approx(dynamic_program(instance).cost, rel=1e-9)


def test_a_tie_that_lasts_does_not_stop_the_split():
    pairs = np.random.default_rng(0).normal([0, 1, 10, 11], 0.05, (80, 4))
    instance = Instance([0.5, 10.5], pairs)  # each facility is as good anywhere within its pair
    found = solved(instance, 30, SIZE_LIMIT=10_000)
    assert found.cost == pytest.approx(Solution(instance, [instance.start] * 80).cost, rel=1e-9)


def test_a_piece_that_does_not_split_is_named_before_the_rest_is_solved():
    instance, ticks = drifting(6, 200, 2, seed=0), []
    weights = instance.weights * np.where(np.arange(200) < 160, 3, 1e-4)[:, None]
    with pytest.raises(ValueError, match=r"stages 1[56]\d to 1[789]\d do not split.* is 20,000;"):
        solved(
            instance.replace(weights=weights), 30, ticks.append, SIZE_LIMIT=20_000, LAST_WINDOW=60
        )
    assert 0 < sum(ticks) < 80


@pytest.mark.parametrize(
    "far", [0, 1e18]
)  # a far facility makes the solver repeat in exact numbers
def test_progress_counts_each_stage_once(far):
    instance, ticks = drifting(6, 20, 3, seed=0), []
    solved(instance.replace(start=[*instance.start[:2], far]), 30, ticks.append)
    assert sum(ticks) == 20
    assert (min(ticks) < 0) == bool(far)


def test_many_facilities_try_only_short_windows_before_a_refusal(monkeypatch):
    def longest_tried(k):
        tried = []
        monkeypatch.setattr(Bounds, "narrow", lambda _, window: tried.append(len(window)) or False)
        with pytest.raises(ValueError, match="do not split"):
            solved(drifting(6, 60, k, seed=0), 14, SIZE_LIMIT=20_000, LAST_WINDOW=60)
        return max(tried)

    assert longest_tried(2) == longest_tried(5) > longest_tried(10) > longest_tried(20)
