"""Notebook 8's arguments for the coins, its sketch for foresight, and its exercises' answers."""

import ast
import random
from fractions import Fraction
from itertools import product
from pathlib import Path

import nbformat
import pytest

from facreloc import (
    Instance,
    Solution,
    alternating,
    follow_twice,
    middle_agent,
    optimal,
    supermedian,
)
from facreloc.paper import challenge, simulate
from facreloc.paper.proofs.step import Step
from tests.paper.witnesses import check, cost, least_cost

NOTEBOOK = Path(__file__).parents[2] / "notebooks" / "appendix-longer-arguments.ipynb"
HALF = Fraction(1, 2)


@pytest.fixture(scope="module")
def foresight():
    cells = nbformat.read(NOTEBOOK, as_version=4).cells
    (source,) = (cell.source for cell in cells if cell.source.startswith("def foresight"))
    exec(ast.unparse(ast.parse(source).body[0]), names := {"product": product})
    return lambda start, agent: names["foresight"](Instance(start, [[x] for x in agent]))


def distance(p, q):
    return sum(abs(a - b) for a, b in zip(p, q, strict=True))


def test_foresight_takes_the_nearest_calm_path_even_among_other_points(foresight):
    paths = [(1, *path) for path in product([-1, 0, HALF, 1, 2, 3], repeat=4)]
    calm = [y for y in paths if all((y[t] - y[t - 1]) * (y[t + 1] - y[t]) >= 0 for t in (1, 2, 3))]
    for agent in product([0, 1, 3], repeat=4):
        merit = {y[1:]: (distance(y[1:], agent), distance(y[1:], y[:-1])) for y in calm}
        assert merit[foresight(1, agent)] == min(merit.values())


def test_foresight_only_skips_spikes_and_is_within_three_halves(foresight):
    draw, worst = random.Random(0), 0
    agents = [x for T in range(1, 7) for x in product([0, 1, 3], repeat=T)]
    agents += [draw.choices(draw.sample(range(-9, 30), 4), k=9) for _ in range(1000)]
    for start, agent in ((draw.choice([0, 1, *agent]), agent) for agent in agents):
        x, y = (start, *agent), (start, *foresight(start, agent))
        for t in (t for t in range(len(x)) if x[t] != y[t]):
            side = 1 if y[t] > x[t] else -1
            assert all(side * x[u] >= side * y[u] >= side * y[t] for u in (t - 1, t + 1))
        rows = [[each] for each in agent]
        worst = max(worst, Fraction(cost(start, rows, y[1:]), least_cost(start, rows) or 1))
    assert worst == Fraction(3, 2)


def test_foresight_pays_the_sketchs_count_which_is_worst_at_four_crossings(foresight):
    quotient = {}
    for j in range(1, 14):
        agent = [t % 2 for t in range(1, j + 1)] + [j % 2] * 2
        rows = [[x] for x in agent]
        paid, least = cost(0, rows, foresight(0, agent)), least_cost(0, rows)
        assert paid <= j + (1 - j) // 3
        assert least == (j + 1) // 2
        quotient[j] = Fraction(paid, least)
    assert [j for j in quotient if quotient[j] >= Fraction(3, 2)] == [4]


def test_foresight_escapes_the_conjecture_by_peeking(foresight):
    def mechanism(instance):
        return foresight(instance.start, instance.locations[:, 0])

    assert check(challenge(mechanism, 1), mechanism, 1) == "Peek"


@pytest.mark.parametrize("n", range(1, 7))
def test_the_steps_of_the_coins_ratios(n):
    for seed in range(40):
        instance = simulate.random_instance(n, T=5, size=4, seed=seed)
        z = (instance.start, *optimal(instance).path)
        m = (instance.start, *middle_agent(instance).path)
        residual = [0, *(abs(p - q) for p, q in zip(m[1:], z, strict=False))]
        for follow, tie in product(["odd", "even"], ["left", "right"]):
            y = (instance.start, *alternating(instance, follow, tie).path)
            gap = [abs(p - q) for p, q in zip(y, z, strict=True)]
            for t in range(1, 6):
                rests = t % 2 != (follow == "odd")
                further = abs(y[t] - y[t - 1]) - abs(z[t] - z[t - 1])
                assert further <= gap[t - 1] + (-gap[t] if rests else gap[t])
                if rests and n % 2:
                    r = abs(y[t] - m[t])
                    assert r <= abs(m[t] - m[t - 1]) <= residual[t - 1] + residual[t]


def test_more_randomness_a_waiting_stage_spends_over_half_of_a_unit():
    def body(eps, p, y, B, B1):
        truthful = abs(1 - y) + B1 <= abs(1 - p) + B - abs(p)
        known = [truthful, eps > 0, p <= 1, 1 - p < Fraction(1, 4) - eps]
        return known, HALF + 2 * eps < B - B1

    Step("even n", "the budget falls", body).establish()


def test_more_randomness_the_spikes_grow_with_the_stages():
    def body(eps, T, N, barred, waiting):
        known = [eps > 0, 4 * eps < 1, N >= 0, barred <= N + 2, N + barred + waiting == T]
        budget = (HALF + 2 * eps) * waiting <= T / 2 + barred
        return [*known, budget], 2 * eps * T <= 3 * N + 4

    Step("even n", "2εT ≤ 3N + 4", body).establish()


def test_told_blindly_the_watching_agents_lie_gains_nothing():
    truth = Instance(0, [[1, 1, 0], [0, 0, 1], [1, 0, 0], [1, 0, 0]])
    told, gains = truth.with_reports({0: [1, 1, 1, 1]}), set()
    for _, outcome in follow_twice.outcomes:
        honest, lying = outcome(truth), Solution(truth, outcome(told).path)
        gains.add((honest.path[0], honest.agent_costs[0] - lying.agent_costs[0]))
    assert gains == {(1, 1), (1, 0), (0, 0), (0, -1)}  # by where the facility went in stage 1


def test_exercise_1_each_outcome_follows_its_own_spike():
    pull, quiet = [1, 1, 0], [0, 0, 0]
    spikes = [Instance(0, [pull, quiet, quiet]), Instance(0, [quiet, pull, quiet])]
    for follow, path, costs in ("odd", (1, 1, 1), [3, 2]), ("even", (0, 1, 1), [2, 3]):
        assert alternating(Instance(0, [pull] * 3), follow).path == path
        assert [alternating(each, follow).cost for each in spikes] == costs
    assert [least_cost(0, each.locations.tolist()) for each in spikes] == [2, 2]


def test_exercise_2_a_coin_breaks_the_echo():
    def outcomes(report):
        return [middle_agent(Instance(0, [[report, 0]] * 3), tie).path for tie in ("left", "right")]

    assert outcomes(1) == [(0, 0, 0), (1, 1, 1)]
    assert outcomes(HALF) == [(0, 0, 0), (HALF, HALF, HALF)]
    means = [sum(distance(y, [HALF] * 3) for y in outcomes(report)) / 6 for report in (HALF, 1)]
    assert means == [Fraction(1, 4), HALF]


def test_exercise_3_two_rests_let_a_lie_pay():
    def path(rows):
        y = [sorted(rows[0])[1]]
        for row in rows[1:]:
            y.append(sorted([y[-1], *supermedian(row)])[1])
        return y

    later = [(1, 0, 0)] * 2
    paths = [path([first, *later]) for first in ((0, 0, 1), (1, 0, 1))]
    assert paths == [[0, 0, 0], [1, 1, 1]]
    assert [distance(y, [0, 1, 1]) for y in paths] == [2, 1]
