"""``decide`` for groups, against known values and against a brute force that uses no automaton."""

import math
import pickle
import random
from fractions import Fraction
from itertools import combinations, product
from pathlib import Path

import numpy as np
import pytest

from facreloc import (
    Instance,
    Rule,
    alternating,
    clamp,
    follow_twice,
    greatest,
    least,
    lottery,
    middle_agent,
    weighted_median,
)
from facreloc.workshop import Lie, NotFound, decide
from facreloc.workshop.deciding import lies
from facreloc.workshop.evidence import Undecided

LEFTMOST = Rule(lambda y, stage: stage.ordered[0])
MEDIAN_OF_THREE = Rule(lambda y, stage: clamp(stage.locations[0], stage.locations[1:3]))


def dictator(i):
    return Rule(lambda y, stage: stage.locations[i])


def smallest_group(verdict):
    return len(verdict.lie.liars) if verdict.lie else None


def agent_costs(mechanism, truth, reported):
    """Each agent's expected distance from the facility, computed from the paths alone."""
    solution = mechanism(reported)
    outcomes = getattr(solution, "outcomes", [(1, solution)])
    return sum(p * abs(truth.locations.T - each.path).sum(axis=1) for p, each in outcomes)


def assert_every_liar_gains(mechanism, lie):
    truth, liars = lie.truth, list(lie.liars)
    false = (truth.locations != lie.reported.locations).any(axis=0)
    assert set(np.flatnonzero(false)) <= set(liars) and truth.start == lie.reported.start
    gains = agent_costs(mechanism, truth, truth) - agent_costs(mechanism, truth, lie.reported)
    assert min(gains[liars]) > 0


SMALLEST = {  # the size of the smallest group that gains, for each n
    "middle agent": (lambda n: middle_agent, {2: None, 3: None, 4: 3, 5: 3, 6: 3}),
    "leftmost": (lambda n: LEFTMOST, {2: None, 3: 3, 4: 3, 5: 3, 6: 3}),
    "alternating": (lambda n: alternating, {2: None, 3: 2, 4: 2, 5: 2, 6: 2}),
    "follow twice": (lambda n: follow_twice, {2: None, 3: 2, 4: 2, 5: 2, 6: 2}),
    "dictator": (lambda n: dictator(1), dict.fromkeys(range(2, 7))),
    "median of three": (lambda n: MEDIAN_OF_THREE, dict.fromkeys(range(3, 7))),
    "random dictator": (
        lambda n: lottery(map(dictator, range(n))),
        {2: None, 3: 3, 4: 3, 5: 3, 6: 3},
    ),
}


@pytest.mark.parametrize(
    ("name", "n"),
    [
        pytest.param(name, n, marks=[pytest.mark.slow] * (name == "random dictator" and n > 4))
        for name, (_, sizes) in SMALLEST.items()
        for n in sizes
    ],
)
def test_the_smallest_group_that_gains(name, n):
    mechanism, size = SMALLEST[name][0](n), SMALLEST[name][1][n]
    verdict = decide(mechanism, n, coalition=n)
    assert verdict.decided and smallest_group(verdict) == size
    if size:
        assert_every_liar_gains(mechanism, verdict.lie)
        assert verdict.lie.truth.T <= 3 and verdict.lie.searched == "No smaller group can gain."
        assert isinstance(decide(mechanism, n, coalition=size - 1).lie, NotFound)


def test_the_manual_lists_these_sizes():
    page = (Path(__file__).parents[2] / "docs/your-mechanism.md").read_text(encoding="utf-8")
    table = page.split("| Mechanism | n = 2")[1].split("\n\n")[0].splitlines()[2:]
    tested = [sizes for name, (_, sizes) in SMALLEST.items() if name != "follow twice"]
    for line, sizes in zip(table, tested, strict=True):
        cells = [cell.strip() for cell in line.split("|")[2:-1]]
        assert cells == [str(sizes.get(n, "")).replace("None", "–") for n in range(2, 7)]


@pytest.mark.parametrize(
    ("weights", "size"),
    [
        ((2, 1, 1, 1), 3),
        ((3, 1, 1, 1), 3),
        ((1, 1, 2), None),
        ((2, 2, 2, 1), None),
        ((5, 1, 1, 1), None),
    ],
)
def test_the_weighted_median(weights, size):
    verdict = decide(weighted_median, weights=weights, coalition=4)
    assert smallest_group(verdict) == size
    if size:
        assert_every_liar_gains(weighted_median, verdict.lie)


@pytest.mark.parametrize("n", range(3, 7))
def test_the_median_of_three_fixed_agents_has_the_ratio_n_over_2(n):
    assert decide(MEDIAN_OF_THREE, n).ratio == Fraction(n, 2)


def random_rule(draw, by_agent, ahead):
    """A rule that takes turns between formulas. Most such rules are strategy-proof."""

    def formula(depth):
        if not depth:
            i = draw.randrange(3)
            return lambda values: values[i]
        pick, p, q = draw.choice([least, greatest]), formula(depth - 1), formula(depth - 1)
        return lambda values: pick(p(values), q(values))

    turns = [
        (formula(draw.randrange(3)), formula(draw.randrange(2)), draw.random() < 0.35)
        for _ in range(draw.randint(1, 3))
    ]
    repeats, treats_the_end_apart = draw.random() < 0.7, draw.random() < 0.7

    def step(y, stage, t):
        first, second, rests = turns[t]
        values = stage.locations if by_agent else stage.ordered
        target = clamp(y, (first(values), second(values))) if rests else first(values)
        if ahead and treats_the_end_apart and stage.next is stage:
            target = second(values)
        elif ahead and not treats_the_end_apart:
            target = clamp(stage.next.middle, (target, second(values)))
        return target, (t + 1) % len(turns) if repeats else min(t + 1, len(turns) - 1)

    return Rule(step, memory=0, ahead=ahead)


def smallest_by_brute_force(mechanism, weights, points, T):
    """Try every lie by every group, on every instance with these points and T stages."""
    every = np.array(list(product(points, repeat=3 * T))).reshape(-1, T, 3)
    smallest = math.inf
    for start in points:
        runs = [mechanism(Instance(start, rows.tolist(), weights)) for rows in every]
        drawn = [getattr(each, "outcomes", [(1, each)]) for each in runs]
        costs = 0  # six times the expected cost, for each truth, report and agent
        for j, (p, _) in enumerate(drawn[0]):
            paths = np.array([each[j][1].path for each in drawn])
            costs += int(6 * p) * abs(every[:, None] - paths[None, :, :, None]).sum(axis=2)
        gains = costs.diagonal().T[:, None] > costs
        truthful = (every[:, None] == every[None]).all(axis=2)
        for size in 1, 2, 3:
            for group in combinations(range(3), size):
                if np.where(np.isin(range(3), group), gains, truthful).all(axis=2).any():
                    smallest = min(smallest, size)
    return smallest


def random_case(seed):
    draw = random.Random(seed)
    mechanism = random_rule(draw, by_agent=seed % 2, ahead=seed % 5 == 4)
    if seed % 3 == 2:
        other = random_rule(draw, by_agent=draw.random() < 0.5, ahead=False)
        mechanism = lottery([mechanism, other], [Fraction(1, 3), Fraction(2, 3)])
    return mechanism, draw.choice([[1, 1, 1], [1, 1, 1], [1, 2, 1], [3, 0, 1]])


@pytest.mark.parametrize(
    "seed", [*range(5), *(pytest.param(s, marks=pytest.mark.slow) for s in range(5, 30))]
)
def test_random_rules_against_brute_force(seed):
    mechanism, weights = random_case(seed)
    verdict = decide(mechanism, weights=weights, coalition=3)
    sizes = [(T, (0, 1)) for T in (1, 2, 3)] + [(2, (0, 1, 4))] * (seed >= 5)
    brute = min(smallest_by_brute_force(mechanism, weights, points, T) for T, points in sizes)
    if isinstance(verdict.lie, Lie):
        assert_every_liar_gains(mechanism, verdict.lie)
        size = len(verdict.lie.liars)
        assert brute == size if verdict.lie.truth.T <= 3 else brute >= size
    else:
        assert brute == math.inf


def test_the_verdict_says_which_sizes_it_covers():
    pairs, everyone = (decide(middle_agent, 4, coalition=size) for size in (2, 99))
    assert (pairs.coalition, everyone.coalition, decide(middle_agent, 4).coalition) == (2, 4, 1)
    assert "Can a group of at most 2 agents gain by lying? No." in repr(pairs)
    assert "Can a group of at most 4 agents gain by lying? Yes, 3 agents" in repr(everyone)
    assert "Can one agent gain by lying? No." in repr(decide(middle_agent, 4))
    lazy = decide(Rule(lambda y, stage: clamp(y, stage.median(y))), 3, coalition=3)
    assert "Yes, even one agent can." in repr(lazy)
    assert pickle.loads(pickle.dumps(everyone)) == everyone


def test_each_outcome_of_a_lottery_is_decided_for_groups_too():
    verdict = decide(lottery([LEFTMOST, dictator(0)]), 3, coalition=3)
    assert [type(each) for each in verdict.outcome_lies] == [Lie, NotFound]
    assert "if the random choice is known? Yes, against 1 of the 2 outcomes." in repr(verdict)


def test_a_groups_lie_is_drawn_and_opens_on_a_board(tmp_path):
    lie = decide(middle_agent, 4, coalition=3).lie
    lie.save(tmp_path / "lie.svg")
    assert "<svg" in (tmp_path / "lie.svg").read_text(encoding="utf-8")
    board = lie.board()
    assert (board.instance, board.reported) == (lie.truth, lie.reported)
    assert (lie.liars, lie.gains) == ((0, 1, 2), (1, 1, 1))


# The rightmost agent in stage 1, and then agent 1. No weights prove that a group of three cannot
# gain, and the search finds no lie.
HARD = Rule(lambda y, stage, t: (stage.locations[0] if t else stage.ordered[-1], 1), memory=0)


def test_an_undecided_question_cannot_be_mistaken_for_a_no(monkeypatch):
    monkeypatch.setattr(lies, "MOST_PLAN_STEPS", 5000)
    verdict = decide(HARD, 3, coalition=3)
    assert (verdict.decided, verdict.ratio) == (False, decide(HARD, 3).ratio)
    assert not isinstance(verdict.lie, Lie | NotFound)
    assert "by lying? Undecided. No group of at most 2 agents can gain" in repr(verdict)
    with pytest.raises(ValueError, match=r"undecided.*agents 1, 2 and 3.*verdict\.decided"):
        bool(verdict.lie)
    with pytest.raises(ValueError, match=r"no lie to put on a board\. Undecided"):
        verdict.lie.board()
    assert not pickle.loads(pickle.dumps(verdict)).decided
    assert "Undecided for 2 of the 2 outcomes" in repr(decide(lottery([HARD] * 2), 3, coalition=3))


def test_a_search_that_runs_out_of_steps_leaves_the_question_undecided(monkeypatch):
    monkeypatch.setattr(lies, "MOST_PLAN_STEPS", 10)
    assert not decide(middle_agent, 4, coalition=3).decided


def test_a_lie_says_if_a_smaller_group_is_undecided(monkeypatch):
    search = lies.find_plan
    monkeypatch.setattr(
        lies,
        "find_plan",
        lambda graph, steps: 0 if len(graph.group[0]) == 2 else search(graph, steps),
    )
    lie = decide(alternating, 3, coalition=3).lie
    assert (len(lie.liars), lie.searched) == (3, "Whether a smaller group can gain is undecided.")


@pytest.mark.parametrize("mechanism", [LEFTMOST, Rule(lambda y, s: s.ordered[0], ahead=True)])
@pytest.mark.parametrize("weight", [1, 0, -1])
def test_a_false_certificate_is_caught(monkeypatch, mechanism, weight):
    def claim(graph):
        pairs = product(range(len(graph.automaton.after)), repeat=2)
        return lies.Certificate((weight,), dict.fromkeys(pairs, 0))

    monkeypatch.setattr(lies, "find_certificate", claim)
    if weight == 1:  # for pairs this certificate is correct
        assert not decide(mechanism, 3, coalition=2).lie
    with pytest.raises(Undecided, match="does not confirm that no lie is profitable"):
        decide(mechanism, 3, coalition=3)


def test_wrong_weights_and_a_false_lie_are_caught(monkeypatch):
    certify, search = lies.find_certificate, lies.find_plan

    def with_equal_weights(graph):
        return certify(graph)._replace(weights=(1,) * len(graph.group))

    def without_the_last_stage(graph, steps):
        plan = search(graph, steps)
        return plan._replace(stages=plan.stages[:-1])

    monkeypatch.setattr(lies, "find_plan", without_the_last_stage)
    with pytest.raises(Undecided, match="does not confirm the lie"):
        decide(middle_agent, 4, coalition=3)
    monkeypatch.setattr(lies, "find_certificate", with_equal_weights)
    with pytest.raises(Undecided, match="no lie is profitable"):
        decide(dictator(0), 3, coalition=3)


def test_too_large_a_search_is_refused_before_it_begins(monkeypatch):
    monkeypatch.setattr(lies, "LieGraph", None)
    with pytest.raises(ValueError, match=r"limit for groups is 20,000,000 cases.*coalition=3\."):
        decide(Rule(lambda y, stage: stage.locations[0], ahead=True), 5, coalition=5)


@pytest.mark.parametrize("coalition", [0, -1, 1.5, "2", None, [0, 1]])
def test_a_coalition_is_a_positive_integer(coalition):
    with pytest.raises(ValueError, match="coalition"):
        decide(middle_agent, 3, coalition=coalition)
