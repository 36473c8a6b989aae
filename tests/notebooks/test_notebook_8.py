"""The arguments of notebook 8 and its appendix, and the answers to its exercises."""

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
from facreloc.paper import simulate
from facreloc.paper.proofs.step import Step
from facreloc.workshop import challenge
from tests.paper.witnesses import check, cost, least_cost

NOTEBOOK = Path(__file__).parents[2] / "notebooks" / "appendix-longer-arguments.ipynb"
HALF = Fraction(1, 2)


@pytest.fixture(scope="module")
def spike_free():
    cells = nbformat.read(NOTEBOOK, as_version=4).cells
    (source,) = (cell.source for cell in cells if cell.source.startswith("def spike_free"))
    exec(ast.unparse(ast.parse(source).body[0]), names := {"product": product})
    return lambda start, agent: names["spike_free"](Instance(start, [[x] for x in agent]))


def distance(p, q):
    return sum(abs(a - b) for a, b in zip(p, q, strict=True))


def test_spike_free_takes_the_nearest_such_path_even_among_other_points(spike_free):
    paths = [(1, *path) for path in product([-1, 0, HALF, 1, 2, 3], repeat=4)]
    allowed = [
        y for y in paths if all((y[t] - y[t - 1]) * (y[t + 1] - y[t]) >= 0 for t in (1, 2, 3))
    ]
    for agent in product([0, 1, 3], repeat=4):
        merit = {y[1:]: (distance(y[1:], agent), distance(y[1:], y[:-1])) for y in allowed}
        assert merit[spike_free(1, agent)] == min(merit.values())


def test_spike_free_only_skips_spikes_and_is_within_three_halves(spike_free):
    draw, worst = random.Random(0), 0
    agents = [x for T in range(1, 7) for x in product([0, 1, 3], repeat=T)]
    agents += [draw.choices(draw.sample(range(-9, 30), 4), k=9) for _ in range(1000)]
    for start, agent in ((draw.choice([0, 1, *agent]), agent) for agent in agents):
        x, y = (start, *agent), (start, *spike_free(start, agent))
        for t in (t for t in range(len(x)) if x[t] != y[t]):
            side = 1 if y[t] > x[t] else -1
            assert all(side * x[u] >= side * y[u] >= side * y[t] for u in (t - 1, t + 1))
        rows = [[each] for each in agent]
        worst = max(worst, Fraction(cost(start, rows, y[1:]), least_cost(start, rows) or 1))
    assert worst == Fraction(3, 2)


def test_spike_free_pays_the_sketchs_count_which_is_worst_at_four_crossings(spike_free):
    quotient = {}
    for j in range(1, 14):
        agent = [t % 2 for t in range(1, j + 1)] + [j % 2] * 2
        rows = [[x] for x in agent]
        paid, least = cost(0, rows, spike_free(0, agent)), least_cost(0, rows)
        assert paid <= j + (1 - j) // 3
        assert least == (j + 1) // 2
        quotient[j] = Fraction(paid, least)
    assert [j for j in quotient if quotient[j] >= Fraction(3, 2)] == [4]


def test_spike_free_escapes_the_conjecture_because_it_is_not_online(spike_free):
    def mechanism(instance):
        return spike_free(instance.start, instance.locations[:, 0])

    assert check(challenge(mechanism, 1), mechanism, 1) == "Peek"


@pytest.mark.parametrize("n", range(1, 7))
def test_the_steps_of_the_alternating_lotterys_ratio(n):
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


def test_even_n_lower_bound_a_waiting_stage_spends_over_half_of_a_unit():
    def body(eps, p, y, B, B1):
        truthful = abs(1 - y) + B1 <= abs(1 - p) + B - abs(p)
        known = [truthful, eps > 0, p <= 1, 1 - p < Fraction(1, 4) - eps]
        return known, HALF + 2 * eps < B - B1

    Step("even n", "the budget falls", body).establish()


def test_even_n_lower_bound_the_spikes_grow_with_the_stages():
    def body(eps, T, N, separating, waiting):
        known = [eps > 0, 4 * eps < 1, N >= 0, separating <= N + 2, N + separating + waiting == T]
        budget = (HALF + 2 * eps) * waiting <= T / 2 + separating
        return [*known, budget], 2 * eps * T <= 3 * N + 4

    Step("even n", "2εT ≤ 3N + 4", body).establish()


def test_the_watching_agents_lie_gains_nothing_if_fixed_in_advance():
    truth = Instance(0, [[1, 1, 0], [0, 0, 1], [1, 0, 0], [1, 0, 0]])
    told, gains = truth.with_reports({0: [1, 1, 1, 1]}), set()
    for _, outcome in follow_twice.outcomes:
        truthful, lying = outcome(truth), Solution(truth, outcome(told).path)
        gains.add((truthful.path[0], truthful.agent_costs[0] - lying.agent_costs[0]))
    assert gains == {(1, 1), (1, 0), (0, 0), (0, -1)}  # by where the facility went in stage 1


def test_exercise_1_each_outcome_follows_its_own_spike():
    first_run, quiet = [1, 1, 0], [0, 0, 0]
    spikes = [Instance(0, [first_run, quiet, quiet]), Instance(0, [quiet, first_run, quiet])]
    for follow, path, costs in ("odd", (1, 1, 1), [3, 2]), ("even", (0, 1, 1), [2, 3]):
        assert alternating(Instance(0, [first_run] * 3), follow).path == path
        assert [alternating(each, follow).cost for each in spikes] == costs
    assert [least_cost(0, each.locations.tolist()) for each in spikes] == [2, 2]


def test_exercise_2_a_lottery_lacks_the_echo_property():
    def outcomes(report):
        return [middle_agent(Instance(0, [[report, 0]] * 3), tie).path for tie in ("left", "right")]

    assert outcomes(1) == [(0, 0, 0), (1, 1, 1)]
    assert outcomes(HALF) == [(0, 0, 0), (HALF, HALF, HALF)]
    means = [sum(distance(y, [HALF] * 3) for y in outcomes(report)) / 6 for report in (HALF, 1)]
    assert means == [Fraction(1, 4), HALF]


def test_exercise_3_two_resting_stages_allow_a_profitable_lie():
    def path(rows):
        y = [sorted(rows[0])[1]]
        for row in rows[1:]:
            y.append(sorted([y[-1], *supermedian(row)])[1])
        return y

    later = [(1, 0, 0)] * 2
    paths = [path([first, *later]) for first in ((0, 0, 1), (1, 0, 1))]
    assert paths == [[0, 0, 0], [1, 1, 1]]
    assert [distance(y, [0, 1, 1]) for y in paths] == [2, 1]
