"""The searches take a length and a range of locations, and try unequal gaps by default."""

from fractions import Fraction

import pytest

from facreloc import Instance, Rule, Solution, clamp, mechanism_a, middle_agent, optimal
from facreloc.model.instance import spots_of
from facreloc.paper import decide, find_lie, find_peek, ratio, worst_ratio

SEARCHES = [worst_ratio, find_lie, find_peek]


def tiring(after):
    """It follows the middle agent for this many stages, and is lazy from then on."""

    def step(y, stage, t):
        return (stage.middle if t < after else clamp(y, stage.median(y))), min(t + 1, after)

    return Rule(step, memory=0)


def homing(instance):
    """In stages 6 and 7 it returns to where it was in stage 1."""
    path = middle_agent(instance).path
    return [path[0] if t in (5, 6) else y for t, y in enumerate(path)]


@pytest.mark.parametrize("after", [4, pytest.param(9, marks=pytest.mark.slow)])
def test_a_lie_is_found_if_and_only_if_it_fits(after):
    rule = tiring(after)
    T = decide(rule, 3).lie.truth.T
    assert after + 2 == T
    lie = find_lie(rule, 3, longest=T, tries=3000)
    assert lie.profitable
    assert lie.truth.T == T
    assert f"at most {T - 1} stages" in find_lie(rule, 3, longest=T - 1, tries=300).searched


def test_a_lie_that_gains_five_stages_later_is_found_and_cut_to_size():
    lie = find_lie(homing, 3, longest=40)
    assert lie.profitable
    assert lie.truth.T == 7


def test_look_ahead_in_a_late_stage_is_found():
    def late(instance):
        path = list(middle_agent(instance).path)
        return path if instance.T < 8 else [*path[:6], path[7], *path[7:]]

    assert "at most 5 stages" in find_peek(late, 3, tries=100).searched
    assert find_peek(late, 3, longest=8, tries=100).stage == 6


def careless_below_0(instance):
    """The middle agent, but the optimum as soon as anyone is left of 0."""
    return (optimal if instance.locations.min() < 0 else middle_agent)(instance)


def test_a_fault_outside_the_usual_locations():
    def fenced(instance):
        return [min(y, 2000) for y in middle_agent(instance).path]

    for search in find_lie, find_peek:
        assert not search(careless_below_0, 3, tries=200)
        assert search(careless_below_0, 3, spots=range(-20, 21), tries=2000)
    assert worst_ratio(fenced, 3, tries=200).ratio == Fraction(3, 2)
    assert worst_ratio(fenced, 3, spots=range(10**9), tries=200).ratio > 1000


@pytest.mark.parametrize("search", SEARCHES)
@pytest.mark.parametrize("setting", [{"n": 2}, {"weights": [0.5, 2.0], "k": 2}])
@pytest.mark.parametrize(
    ("spots", "words"),
    [
        (range(-30, -10), "integer locations from -30 to -11"),
        (range(100, 0, -10), "10 possible locations from 10 to 100"),
        ([7, Fraction(1, 2), 7], "2 possible locations from 0.5 to 7"),
        ((0.25, -1.5, 3), "3 possible locations from -1.5 to 3"),
    ],
)
def test_a_search_keeps_to_what_it_was_given(search, setting, spots, words):
    seen = []

    def stay(instance):
        seen.append(instance)
        return [instance.start] * instance.T

    assert words in search(stay, **setting, longest=6, spots=spots, tries=120).searched
    assert max(each.T for each in seen) == 6
    assert {x for each in seen for x in spots_of(each)} <= set(spots)


def test_a_lie_of_one_stage():
    assert find_lie(mechanism_a, 1, longest=1).truth.T == 1
    assert "one stage and" in find_lie(middle_agent, 3, longest=1, tries=50).searched


def spread(instance):
    """A facility at each extreme; but if all agents stand together, only the nearer one moves."""
    y = list(instance.start)
    for row in instance.locations:
        if min(row) < max(row):
            y = [min(row), max(row)]
        else:
            y[0 if abs(y[0] - row[0]) <= abs(y[1] - row[0]) else 1] = row[0]
        yield tuple(y)


@pytest.mark.parametrize("seed", range(3))
def test_unequal_scales_are_tried_by_default(seed):
    known = Instance([0, 1000], [[0, 0, 1]])
    assert ratio(Solution(known, list(spread(known)))) == 999
    worst = worst_ratio(spread, 3, k=2, tries=500, seed=seed)
    assert worst.ratio >= 999
    assert "the argument spots" in worst.searched
    assert "the argument longest" not in worst.searched


def test_a_worst_case_is_no_wider_than_it_must_be():
    worst = worst_ratio(middle_agent, 3, spots=range(5, 10**6), tries=200)
    assert (worst.ratio, spots_of(worst.instance)) == (Fraction(3, 2), [5, 6])
    assert "growing" not in worst.searched


@pytest.mark.parametrize("search", SEARCHES)
@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"longest": 0}, "longest must be a whole number"),
        ({"longest": 6.5}, "longest must be a whole number"),
        ({"spots": range(0)}, "two or more"),
        ({"spots": [3, 3]}, "two or more"),
        ({"spots": 100}, "spots must be a number for each entry"),
        ({"spots": [0, float("inf")]}, "entry 2: inf is not finite"),
        ({"spots": range(10**30)}, "too many locations"),
    ],
)
def test_a_bad_length_or_range_is_explained(search, options, message):
    with pytest.raises(ValueError, match=message):
        search(middle_agent, 3, **options)
