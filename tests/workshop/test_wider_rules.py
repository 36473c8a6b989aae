"""Rules that tell agents apart, or look ahead, checked against a brute force."""

import math
import random
from fractions import Fraction
from itertools import product
from operator import itemgetter

import pytest

from facreloc import Instance, Rule, clamp, greatest, least, lottery, middle_agent, optimal
from facreloc.paper import brute_force, simulate
from facreloc.workshop import decide, find_peek

BEST = Rule(lambda y, stage: clamp(stage.next.middle, stage.median(y)), ahead=True)


def dictator(i):
    return Rule(lambda y, stage: stage.locations[i])


def test_dictators():
    assert dictator(1)(Instance(0, [[9, 4, 1], [0, 7, 3]])).path == (4, 7)
    verdict = decide(dictator(0), n=3)
    assert (verdict.ratio, bool(verdict.lie), verdict.ahead) == (4, False, False)
    assert decide(lottery(map(dictator, range(3))), n=3).ratio == 2


@pytest.mark.slow
def test_a_lottery_with_too_many_states_is_not_told_to_change_its_memory():
    with pytest.raises(ValueError, match=r"all its 9 outcomes\. Use fewer outcomes") as caught:
        decide(lottery(map(dictator, range(9))), n=9)
    assert "memory" not in str(caught.value)


def test_each_agent_is_tried_as_the_liar():
    def step(y, stage, last):  # it follows the last agent one stage late, so she gains by lying
        return last, stage.locations[-1]

    assert decide(Rule(step, lambda y: y), n=3).lie.liars == (2,)


def test_a_rule_may_read_the_weights_as_the_fractions_that_they_stand_for():
    def step(y, stage):
        first, second, third = stage.weights
        return stage.locations[0 if first + second > third else 2]

    weights = [0.1, 0.2, 0.3]
    assert Rule(step)(Instance(0, [[1, 2, 3]], weights)).path == (3,)
    assert decide(Rule(step), weights=weights).ratio == decide(dictator(2), weights=weights).ratio


def test_only_a_rule_that_tells_agents_apart_meets_the_limit_on_kinds():
    with pytest.raises(ValueError, match=r"limit is 1,000 kinds.*n up to 9"):
        decide(dictator(0), n=10)
    counting = Rule(lambda y, stage: stage.ordered[len(stage.locations) // 2])
    assert decide(counting, n=11).ratio == decide(middle_agent, n=11).ratio


@pytest.mark.parametrize("n", range(1, 6))
def test_corollary_1_is_optimal_and_not_strategy_proof(n):
    instance = simulate.random_instance(n, 30, seed=n)
    assert BEST(instance).path == optimal(instance).path
    for mechanism in BEST, optimal:
        verdict = decide(mechanism, n)
        assert (verdict.ratio, verdict.attained, verdict.ahead) == (1, True, True)
        assert "one stage ahead" in repr(verdict) and "looking ahead" in verdict.worst.name
        assert verdict.lie.profitable
    assert bool(find_peek(BEST, n)) == (n % 2 == 1)


def test_the_last_stage_is_its_own_next_and_no_rule_sees_further():
    seen = []
    Rule(lambda y, s: seen.append((s.next.locations, s.next is s)) or y, ahead=True)(
        Instance(0, [[2, 1], [4, 3]])
    )
    assert seen == [((4, 3), False), ((4, 3), True)]
    with pytest.raises(ValueError, match="never two"):
        decide(Rule(lambda y, s: s.next.next.middle, ahead=True), 3)
    with pytest.raises(ValueError, match="True or False"):
        Rule(lambda y, s: y, ahead=2)


def random_rule(draw, n, by_agent, ahead):
    def formula(depth):
        if not depth:
            where = draw.random()
            return lambda values: values[int(where * len(values))]
        pick, p, q = draw.choice([least, greatest]), formula(depth - 1), formula(depth - 1)
        return lambda values: pick(p(values), q(values))

    formula_for_y, kept = formula(draw.randint(1, 2)), draw.choice([itemgetter(0), formula(1)])
    careful, treats_the_end_apart = draw.random() < 0.7, ahead and draw.random() < 0.3

    def step(y, stage, memory):
        values = [memory, y]
        for each in [stage, stage.next] if ahead else [stage]:
            values += [each.middle, *(each.locations if by_agent else each.ordered)]
        if treats_the_end_apart and stage.next is stage:
            return stage.middle, memory
        target = formula_for_y(values)
        return (clamp(target, stage.supermedian) if careful else target), kept(values)

    return Rule(step, lambda start: start, ahead=ahead)


def distance(solution, i, truth):
    outcomes = getattr(solution, "outcomes", [(1, solution)])
    return sum(
        p * abs(row[i] - y) for p, each in outcomes for row, y in zip(truth, each.path, strict=True)
    )


def ratio_on(mechanism, instance):
    cost, best = mechanism(instance).cost, brute_force(instance)
    return Fraction(cost, best) if best else math.inf if cost else 1


@pytest.mark.parametrize(
    "seed", [*range(6), *(pytest.param(s, marks=pytest.mark.slow) for s in range(6, 36))]
)
def test_random_rules_against_brute_force(seed):
    draw = random.Random(seed)
    by_agent, ahead = [(True, False), (False, True), (True, True)][seed % 3]
    n = draw.choice([1, 2, 2, 3])
    longest = {1: 6, 2: 3, 3: 2}[n]
    weights = draw.choice([[1] * n, draw.choices([0, Fraction(1, 2), 1, 2, 3], k=n)])
    mechanism = random_rule(draw, n, by_agent, ahead)
    if seed % 2:  # the second outcome may be online, or treat all agents alike
        other = random_rule(draw, n, draw.random() < 0.5, ahead and draw.random() < 0.5)
        mechanism = lottery([mechanism, other], [Fraction(1, 3), Fraction(2, 3)])
    verdict, ratios, lies = decide(mechanism, weights=weights), [], []

    for T, start in product(range(1, longest + 1), (0, 1)):
        every = product(product((0, 1), repeat=n), repeat=T)
        runs = {rows: mechanism(Instance(start, rows, weights)) for rows in every}
        for truth, truthful in runs.items():
            ratios.append(ratio_on(mechanism, truthful.instance))
            for i, told in product(range(n), product((0, 1), repeat=T)):
                pairs = zip(truth, told, strict=True)
                reported = tuple((*row[:i], x, *row[i + 1 :]) for row, x in pairs)
                if distance(runs[reported], i, truth) < distance(truthful, i, truth):
                    lies.append(T)
    shortest = verdict.lie.truth.T if verdict.lie else math.inf
    assert min(lies, default=longest + 1) == min(shortest, longest + 1)

    for _ in range(40):  # real locations are no worse
        points = draw.sample(range(-50, 50), 4)
        rows = [draw.choices(points, k=n) for _ in range(4)]
        ratios.append(ratio_on(mechanism, Instance(points[0], rows, weights)))
    worst = verdict.worst.instance
    if verdict.attained:
        assert max(ratios) <= verdict.ratio == ratio_on(mechanism, worst)
        return
    assert max(ratios) < verdict.ratio
    rows, repeat = worst.locations.tolist(), verdict.repeat
    rounds, closing = rows[repeat.start : repeat.stop] * 600, rows[repeat.stop + len(repeat) :]
    long = worst.replace(locations=rows[: repeat.start] + rounds + closing)
    reached = Fraction(mechanism(long).cost, optimal(long).cost)
    assert min(0.95 * verdict.ratio, 30) < reached < verdict.ratio
