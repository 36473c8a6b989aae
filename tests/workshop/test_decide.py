"""Exact verdicts, checked against a brute force that uses no automaton."""

import io
import math
import pickle
import random
import re
import statistics
import subprocess
import sys
from collections import Counter, namedtuple
from decimal import Decimal
from fractions import Fraction
from functools import partial, wraps
from itertools import count, product
from operator import itemgetter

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
    mechanism_a,
    middle_agent,
    optimal,
    weighted_mechanism_a,
    weighted_median,
)
from facreloc.paper import brute_force, weighted_mechanism_a_bound
from facreloc.workshop import decide, find_lie, worst_ratio
from facreloc.workshop.deciding import verdict as deciding
from facreloc.workshop.deciding.lie_search import Certificate
from facreloc.workshop.evidence import Undecided

LAZY = Rule(lambda y, stage: clamp(y, stage.median(y)), name="lazy")
ANCHORED = Rule(lambda y, stage, start: (clamp(start, stage.supermedian), start), lambda y: y)
RANDOM_ALTERNATING = lottery(
    partial(alternating, follow=when, tie=tie)
    for when in ("odd", "even")
    for tie in ("left", "right")
)


def step(y, stage, t):
    return (stage.middle if t < 2 else clamp(y, stage.supermedian)), (t + 1) % 4


@pytest.mark.parametrize(
    ("mechanism", "verdicts"),
    [
        (middle_agent, "2 3 3/2 2 4/3"),
        (partial(middle_agent, tie="right"), "2 3 3/2 2 4/3"),
        (RANDOM_ALTERNATING, "2 3/2 4/3 5/4 6/5"),
        (follow_twice, "2 3/2 5/4 5/4 7/6"),
        (LAZY, "inf~ 1L 2~L 1L 3/2~L"),
        (ANCHORED, "inf~ 3~ 4~ 2~ 5/2~"),
    ],
)
def test_known_ratios_whether_approached_and_whether_an_agent_gains(mechanism, verdicts):
    """For n = 1 to 5. A ~ means that the ratio is not attained, and an L that an agent can gain."""
    found = (decide(mechanism, n) for n in range(1, 6))
    assert (
        " ".join(f"{v.ratio}{'~' * (not v.attained)}{'L' * bool(v.lie)}" for v in found) == verdicts
    )


def test_a_readers_lottery_is_strategy_proof_in_expectation_only():
    verdict = decide(lottery(Rule(step, memory=t) for t in range(4)), n=3)
    assert (verdict.ratio, type(verdict.ratio), bool(verdict.lie)) == (
        Fraction(5, 4),
        Fraction,
        False,
    )
    assert all(lie.profitable for lie in verdict.outcome_lies)
    assert "with reports that are fixed before the random choice? No." in repr(verdict)
    assert "against 4 of the 4 outcomes" in repr(verdict)
    assert not any(decide(RANDOM_ALTERNATING, 3).outcome_lies)


def random_rule(draw, n):
    """A random formula of least and greatest for the facility, and one for the memory."""

    def formula(depth):
        if not depth:
            return itemgetter(draw.randrange(n + 5))
        pick, p, q = (
            draw.choice([least, greatest]),
            formula(depth - 1),
            formula(draw.randrange(depth)),
        )
        return lambda values: pick(p(values), q(values))

    targets, kept = [formula(2), formula(1)], formula(1)

    def step(y, stage, memory):
        values = [*stage.ordered, stage.middle, y, memory["kept"], *stage.median(y)]
        memory["kept"], memory["t"] = kept(values), 1 - memory["t"]  # in place, on purpose
        return clamp(targets[memory["t"]](values), stage.supermedian), memory

    return Rule(step, lambda start: {"kept": start, "t": 0})


def distance(solution, i, truth):
    outcomes = getattr(solution, "outcomes", [(1, solution)])
    return sum(
        p * abs(row[i] - y) for p, each in outcomes for row, y in zip(truth, each.path, strict=True)
    )


@pytest.mark.parametrize(
    "seed", [*range(4), *(pytest.param(s, marks=pytest.mark.slow) for s in range(4, 24))]
)
def test_random_rules_against_brute_force(seed):
    draw = random.Random(seed)
    weights = draw.choices([0, Fraction(1, 2), 1, 1, 2, 3], k=2)
    mechanism = random_rule(draw, 2)
    if seed % 2:
        mechanism = lottery([mechanism, random_rule(draw, 2)], [Fraction(1, 3), Fraction(2, 3)])
    verdict, ratios, lies = decide(mechanism, weights=weights), [], []

    def measure(instance):
        cost, best = mechanism(instance).cost, brute_force(instance)
        ratios.append(Fraction(cost, best) if best else math.inf if cost else 1)

    for T, start in product((1, 2, 3), (0, 1)):
        every = product(product((0, 1), repeat=2), repeat=T)
        runs = {rows: mechanism(Instance(start, rows, weights)) for rows in every}
        for truth, truthful in runs.items():
            measure(truthful.instance)
            for i, told in product((0, 1), runs):
                alone = all(p[1 - i] == q[1 - i] for p, q in zip(truth, told, strict=True))
                if alone and distance(runs[told], i, truth) < distance(truthful, i, truth):
                    lies.append(T)
    if verdict.attained and verdict.worst.instance.T <= 3:
        assert max(ratios) == verdict.ratio
    shortest = verdict.lie.truth.T if verdict.lie else math.inf
    assert min(lies, default=4) == min(shortest, 4)
    for _ in range(40):  # real locations are no worse
        points = draw.sample(range(-50, 50), 4)
        measure(Instance(points[0], [draw.choices(points, k=2) for _ in range(4)], weights))
    assert max(ratios) <= verdict.ratio if verdict.attained else max(ratios) < verdict.ratio


def test_the_pattern_approaches_the_ratio():
    verdict = decide(ANCHORED, 2)
    rows, repeat = verdict.worst.instance.locations.tolist(), verdict.repeat
    long = verdict.worst.instance.replace(
        locations=rows[: repeat.start] + rows[repeat.start : repeat.stop] * 500
    )
    assert Fraction(299, 100) < Fraction(ANCHORED(long).cost, optimal(long).cost) < 3
    assert "No instance attains it" in repr(verdict)


def test_an_unbounded_ratio_can_be_attained():
    verdict = decide(Rule(lambda y, stage: stage.ordered[0]), weights=[0, 1])
    assert (verdict.ratio, verdict.attained, verdict.worst.optimum.cost) == (math.inf, True, 0)
    assert verdict.worst.solution.cost > 0


@pytest.mark.parametrize("ahead", [False, True])
def test_a_rule_that_never_has_a_cost_is_optimal(ahead):
    verdict = decide(Rule(lambda y, stage: y, ahead=ahead), weights=[0, 0])
    assert (verdict.ratio, verdict.attained, verdict.worst.solution.cost) == (1, True, 0)


def swallowing(y, stage):
    try:
        return min(y, stage.middle)
    except Exception:
        return y


@pytest.mark.parametrize(
    ("step", "advice"),
    [
        (lambda y, s: (y + s.middle) / 2, "computes.*lottery"),
        (lambda y, s: statistics.fmean(s.ordered), "computes"),
        (lambda y, s: np.mean(s.ordered), "computes"),
        (lambda y, s: np.float64(2) * y, "computes"),
        (lambda y, s: min(y, s.middle), r"compares.*least\(p, q\)"),
        (lambda y, s: np.median(s.ordered), "compares"),
        (lambda y, s: y if y == s.middle else s.ordered[0], "compares"),
        (lambda y, s: y or s.middle, "tests"),
        (lambda y, s: s.ordered[len(set(s.ordered)) - 1], "tests"),
        (swallowing, "compares"),
        (lambda y, s: 0, "constant"),
        (lambda y, s: clamp(s.middle, (0, 1)), "constant"),
        (lambda y, s: s.supermedian, r"clamp\(y, interval\)"),
        (lambda y, s: [s.ordered[0], s.ordered[-1]], "a Rule moves one facility"),
        (lambda y, s: least(y[0], s.middle), "A Rule moves one facility"),
        (lambda y, s: statistics.mean(s.ordered), "computes"),
        (lambda y, s: Decimal(s.middle), "needs a location to be a number"),
        (lambda y, s: s, "uses a stage as a location"),
        (lambda y, s: clamp(s.supermedian, y), "a location as an interval"),
        (lambda y, s: None, "returns None"),
        (lambda y, s: y if isinstance(y, int) else s.middle, "more than the order"),
        (lambda y, s: s.ordered[0] if y is s.middle else s.middle, "more than the order"),
        (lambda y, s: sorted(s.locations)[1], r"compares.*write stage\.ordered"),
    ],
)
def test_a_rule_that_uses_more_than_min_and_max_gets_no_verdict(step, advice):
    with pytest.raises(ValueError, match=f"{advice}.*worst_ratio"):
        decide(Rule(step), 3)


def test_a_plain_function_is_refused_even_if_it_wraps_ours():
    disguised = wraps(middle_agent)(lambda instance: mechanism_a(instance))
    with pytest.raises(ValueError, match="does more than choose"):
        decide(mechanism_a, 3)
    for mechanism in disguised, lottery([LAZY, disguised]):
        with pytest.raises(ValueError, match=r"plain function.*Rule\(step\).*worst_ratio"):
            decide(mechanism, 3)


def test_what_a_mechanism_refuses_is_not_decided():
    with pytest.raises(ValueError, match=r"without weights.*weighted_median"):
        decide(middle_agent, weights=[1, 2])
    with pytest.raises(ValueError, match="without weights"):
        decide(optimal, weights=[1, 2])
    with pytest.raises(ValueError, match="tie must be"):
        decide(partial(middle_agent, tie="up"), 2)
    with pytest.raises(ValueError, match="infinite end"):
        decide(Rule(lambda y, stage: stage.supermedian[0]), 1)


@pytest.mark.parametrize(
    ("first", "change", "message"),
    [
        (0, lambda t: t + 1, r"limit of 1,000.*% 4.*min\(t \+ 1, 2\)"),
        (2, lambda t: t * t, "exceeds the limit"),
        ((), lambda m: (m, m), "exceeds the limit"),
        ((), lambda m: (m,), "exceeds the limit"),
        (Counter(), lambda m: m, "remembers a Counter"),
        (set(), lambda m: m, "remembers a set"),
    ],
)
def test_a_memory_meets_its_limit(first, change, message):
    with pytest.raises(ValueError, match=message):
        decide(Rule(lambda y, stage, m: (y, change(m)), first), 3)


@pytest.mark.parametrize(
    ("given", "message"),
    [
        ({"weights": [2**i for i in range(40)]}, "limit is 1,000 kinds"),
        ({"n": 10**5}, "limit is 1,000 kinds"),
        ({}, "give n"),
        ({"n": 3, "k": 2}, "for one facility"),
        ({"n": 2, "weights": [1]}, "n is 2, but there are 1 weights"),
        ({"weights": [1, -1]}, "negative"),
    ],
)
def test_invalid_agents(given, message):
    with pytest.raises(ValueError, match=message):
        decide(LAZY, **given)


def test_a_memory_may_be_a_named_tuple_and_an_interval_may_be_reversed():
    Kept = namedtuple("Kept", "last t")
    late = Rule(lambda y, s, m: (m.last, Kept(s.middle, 1 - m.t)), lambda y: Kept(y, 0))
    assert decide(late, 1).ratio == 4  # after a spike it moves twice, and is late twice
    backwards = Rule(lambda y, stage: clamp(y, stage.supermedian[::-1]))
    assert decide(backwards, 2).ratio == 1  # it is the optimum


@pytest.mark.parametrize(
    ("fault", "message"),
    [
        (lambda found: found._replace(ratio=found.ratio - Fraction(1, 1000)), "the bound"),
        (lambda found: found._replace(ratio=found.ratio + Fraction(1, 1000)), "the ratio"),
        (
            lambda found: found._replace(potential=dict(list(found.potential.items())[:-1])),
            "the bound",
        ),
        (lambda found: found._replace(cycle=found.walk.edges), "never attained"),
        (
            lambda found: found._replace(
                walk=found.walk._replace(nodes=[(1 - found.walk.nodes[0][0],)])
            ),
            "the costs",
        ),
    ],
)
def test_a_wrong_certificate_is_caught(monkeypatch, fault, message):
    search = deciding.worst_walk
    monkeypatch.setattr(deciding, "worst_walk", lambda *given: fault(search(*given)))
    with pytest.raises(Undecided, match=message) as caught:
        decide(middle_agent, 3)
    assert isinstance(caught.value, ValueError)  # as the manual promises


def test_a_missed_lie_is_caught(monkeypatch):
    false = Certificate((1,), dict.fromkeys(product((0, 1), repeat=2), 0))
    monkeypatch.setattr("facreloc.workshop.deciding.lies.search_alone", lambda _: false)
    with pytest.raises(Undecided, match="no lie is profitable"):
        decide(LAZY, 3)


def test_the_searches_agree_and_find_no_more():
    assert worst_ratio(follow_twice, 3, tries=150).ratio == decide(follow_twice, 3).ratio
    assert not find_lie(follow_twice, 3, tries=200)
    unfair = lottery([Rule(step, 0), Rule(step, 1)])
    assert find_lie(unfair, 3, tries=3000).profitable
    assert decide(unfair, 3).lie.profitable


def test_a_verdict_pickles_and_needs_no_z3():
    verdict = decide(LAZY, 3)
    assert pickle.loads(pickle.dumps(verdict)) == verdict
    code = "import sys, facreloc.paper as p, facreloc as f"
    code += "; p.decide(f.middle_agent, 4, coalition=4); print(*sys.modules)"
    assert "z3" not in subprocess.check_output([sys.executable, "-c", code], text=True).split()


class Terminal(io.StringIO):
    def isatty(self):
        return True


def test_progress_is_shown_only_on_a_long_run(monkeypatch):
    def printed(after_seconds, **options):
        monkeypatch.setattr("facreloc.solvers.progress.QUIET_SECONDS", after_seconds)
        monkeypatch.setattr(sys, "stderr", Terminal())
        decide(middle_agent, 4, coalition=3, **options)
        return sys.stderr.getvalue()

    monkeypatch.setattr("tqdm.std.time", count().__next__)  # each look at the clock takes a second
    assert printed(10**9) == printed(2, progress=False) == ""
    assert re.search(r"exploring the states.*ratio.*lies by 3 agents.*\d steps", printed(2), re.S)


def test_a_float_weight_is_the_fraction_that_it_stands_for_everywhere():
    assert not decide(LAZY, weights=[0.1, 0.9]).lie
    assert not find_lie(LAZY, weights=[0.1, 0.9], tries=1000)
    assert decide(weighted_median, weights=[1 / 3, 2 / 3, 1]).ratio == 3
    assert decide(weighted_median, weights=[0.1, 0.2, 0.1 + 0.2]).ratio == Fraction(23, 3)
    assert weighted_median(Instance(0, [[5, 5, 1]], weights=[0.1, 0.2, 0.3])).path == (1,)
    assert weighted_mechanism_a_bound([0.6, 1.4]) == Fraction(4, 3)
    assert worst_ratio(weighted_mechanism_a, weights=[0.6, 1.4], tries=300).ratio < 4 / 3 + 1e-9


@pytest.mark.parametrize("n", [1, 2, 3])
def test_least_and_greatest_take_lists_and_numpy_may_count(n):
    def step(y, stage, t):
        return clamp(stage.middle, (least(stage.ordered), greatest(*stage.ordered))), t

    assert decide(Rule(step, np.int64(1)), n).ratio == decide(middle_agent, n).ratio
