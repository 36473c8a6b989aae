"""A user's own mechanisms: rules, lotteries, and the record that any function gets."""

import pickle
import random
from dataclasses import dataclass
from fractions import Fraction
from functools import partial

import pytest

from facreloc import (
    Instance,
    Rule,
    Solution,
    alternating,
    follow_twice,
    greatest,
    least,
    lottery,
    median_interval,
    middle_agent,
    optimal,
    supermedian,
)
from facreloc.paper import challenge, find_lie, find_peek, ratio, simulate, worst_ratio
from facreloc.scenes.tracks import cost_rows, tracks_of
from facreloc.workshop.record import record_of

STREET = Instance(0, [[0, 4, 6], [1, 2, 9], [5, 7, 8]])


def seen(instance):
    stages = []
    Rule(lambda y, stage: stages.append(stage) or y)(instance)
    return stages


@pytest.mark.parametrize("n", range(1, 7))
def test_a_stage_has_the_papers_intervals(n):
    instance = simulate.random_instance(n, 20, seed=n)
    for row, stage, m in zip(
        instance.locations, seen(instance), middle_agent(instance).path, strict=True
    ):
        assert (stage.ordered, stage.middle) == (tuple(sorted(row)), m)
        assert stage.supermedian == supermedian(row)
        assert all(stage.median(y) == median_interval(row, y) for y in range(-1, 12))


def test_with_weights_a_stage_has_the_cheapest_points():
    def cheapest(row, weights, move, y=0):
        cost = {
            z: move * abs(z - y) + sum(w * abs(x - z) for x, w in zip(row, weights, strict=True))
            for z in range(-1, 8)
        }
        best = [z for z in cost if cost[z] == min(cost.values())]
        return best[0], best[-1]

    draw = random.Random(0)
    for _ in range(300):
        row, y = draw.choices(range(7), k=4), draw.randrange(-1, 8)
        weights = [
            draw.choice([Fraction(1, 4), 1, 2]),
            *draw.choices([0, Fraction(1, 2), 1, 3], k=3),
        ]
        (stage,) = seen(Instance(0, [row], weights))
        assert stage.median(y) == cheapest(row, weights, 1, y)
        assert stage.middle == cheapest(row, weights, 0)[0]


def test_a_rule_starts_afresh_on_each_run():
    def step(y, stage, past):
        past.append(stage.middle)
        return least(*past, 99), past

    rule = Rule(step, memory=[])
    assert rule(STREET).path == (4, 2, 2) == rule(STREET).path
    assert greatest(1, 5, 3, 4) == 5


def test_a_lottery_costs_the_mean_of_its_outcomes_and_not_its_mean_path():
    mixed = lottery([lambda x: [0], lambda x: [4]], [0.25, 0.75])
    result = mixed(Instance(2, [[3, 3]], weights=[1, 2]))
    assert (result.cost, result.agent_costs, result.movement) == (Fraction(13, 2), (1.5, 1.5), 2)
    assert (result.path, ratio(result)) == ((3,), Fraction(13, 2))
    assert result != Solution(result.instance, result.path) != result
    assert pickle.loads(pickle.dumps(result)) == result
    assert mixed(Instance(2, [[3.0]])).cost == 3.5
    nested = lottery([mixed, middle_agent, optimal], [1 / 3, 2 / 3, 0])
    assert [p for p, _ in nested.outcomes] == [Fraction(1, 12), Fraction(1, 4), Fraction(2, 3)]
    assert pickle.loads(pickle.dumps(follow_twice))(STREET) == follow_twice(STREET)


def test_probabilities_may_miss_1_by_rounding():
    def chances(*given):
        return [p for p, _ in lottery([optimal] * len(given), given).outcomes]

    for k in range(1, 100):
        assert chances(k / 100, 1 - k / 100) == [Fraction(k, 100), Fraction(100 - k, 100)]
    assert chances(0.7, 0.3, 1 - 0.7 - 0.3) == [Fraction(7, 10), Fraction(3, 10)]
    assert chances(0.9, 0.1, 1 - 0.9 - 0.1) == [Fraction(9, 10), Fraction(1, 10)]
    for k in range(1, 10**5, 997):
        assert chances(k / 10**5, 1 - k / 10**5)[1] == 1 - Fraction(k, 10**5)
    assert chances(1e-9, 1 - 1e-9) == [Fraction(1, 10**9), 1 - Fraction(1, 10**9)]
    draw = random.Random(0)
    for p in (draw.random() for _ in range(50)):
        first, second = chances(p, 1 - p)
        assert first + second == 1 and abs(first - p) < 1e-11


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: lottery([]), "at least one"),
        (lambda: lottery(optimal), "a list of mechanisms"),
        (lambda: lottery({optimal: 1}), "a list of mechanisms"),
        (lambda: lottery([3]), "a mechanism is a function"),
        (lambda: lottery([optimal] * 2, [1, 1]), "add up to 1; got 1, 1"),
        (lambda: lottery([optimal] * 3, [0.333] * 3), "add up to 1"),
        (lambda: Rule(lambda y, stage: stage.ordered[::2])(STREET), "a Rule moves one facility"),
        (lambda: lottery([optimal] * 2, [2, -1]), "none negative"),
        (lambda: lottery([optimal] * 2, [1]), "needs 2 probabilities"),
        (lambda: Rule(lambda y, stage, t: y), "pass memory= to Rule"),
        (lambda: Rule(lambda y, stage: y, 0), "the stage and the memory"),
        (lambda: Rule(middle_agent), "a mechanism already"),
        (lambda: Rule(3), "a function of y and the stage"),
        (lambda: Rule(lambda y, stage, t: y, 0)(STREET), "its next location and its next memory"),
        (lambda: Rule(lambda y, stage: y)(STREET.replace(start=[0, 1])), "one facility"),
        (lambda: challenge(follow_twice, 3), "deterministic"),
        (lambda: Instance([0, 0], [[(1, 2), (3, 4)]]), "covers the line only"),
    ],
)
def test_bad_input(call, message):
    with pytest.raises(ValueError, match=message):
        call()


@dataclass
class Stay:  # a dataclass has no hash
    where: int

    def __call__(self, instance):
        return [self.where] * instance.T


def test_variants_keep_their_bound_and_get_names_and_looks_of_their_own():
    variants = [middle_agent, partial(middle_agent, tie="right"), Stay(2)]
    tracks = tracks_of(STREET, variants)
    assert [track.title for track in tracks] == [
        "middle-agent mechanism",
        "middle-agent mechanism (right)",
        "Stay",
    ]
    assert [row[3] for row in cost_rows(tracks, optimal(STREET))[1:]] == ["3/2", "3/2", ""]
    assert len({track.look for track in tracks}) == 3
    outcomes = [
        alternating,
        partial(alternating, follow="even"),
        *(m for _, m in follow_twice.outcomes),
    ]
    assert len({record_of(each).name for each in outcomes}) == 10


def stay(instance):
    return [instance.start] * instance.T


@pytest.mark.parametrize("search", [worst_ratio, find_lie, find_peek])
def test_a_search_uses_the_setting_that_it_names(search):
    settings = set()

    def watched(instance):
        settings.add((tuple(instance.weights), instance.k))
        return stay(instance)

    assert "n = 3, weights (1, 1, 5), k = 2" in repr(
        search(watched, weights=[1, 1, 5], k=2, tries=20)
    )
    assert settings == {((1, 1, 5), 2)}
    assert "n = 3, no weights, k = 1" in repr(search(optimal, 3, tries=400))


def test_witnesses_for_two_facilities():
    lie = find_lie(optimal, weights=[2, 2, 2], k=2, tries=600)
    (i,), told = lie.liars, optimal(lie.reported).path
    lying_cost = sum(
        min(abs(x - y) for y in ys) for x, ys in zip(lie.truth.locations[:, i], told, strict=True)
    )
    assert lying_cost < optimal(lie.truth).agent_costs[i]
    peek = find_peek(optimal, 3, k=2)
    assert peek.first.path[peek.stage] != peek.second.path[peek.stage]
    assert find_peek(lottery([middle_agent, optimal]), 3)


def test_a_mechanism_that_adds_weights_is_told_that_they_do_not_count():
    with pytest.warns(UserWarning, match="scored without them.*weights="):
        worst_ratio(lambda x: optimal(x.replace(weights=[1, 5])), 2, tries=4)


def test_a_ratio_that_still_grows_is_said_to():
    assert "still be growing" in worst_ratio(stay, 1, tries=200).searched
    assert "growing" not in worst_ratio(middle_agent, 3, tries=200).searched
