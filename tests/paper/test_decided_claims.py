"""The checks that use ``decide``, and those about weights, fail when given a broken rule."""

from fractions import Fraction
from functools import partial

import pytest

from facreloc import (
    Rule,
    alternating,
    clamp,
    lottery,
    middle_agent,
    weighted_mechanism_a,
    weighted_median,
)
from facreloc.cli import main
from facreloc.paper.claims import beyond, cases, randomised, strategic
from facreloc.paper.proofs import weights
from facreloc.workshop.evidence import Counterexample, Undecided


def taking_turns(pattern):
    def step(y, stage, t):
        location = stage.middle if pattern[t] == "F" else clamp(y, stage.supermedian)
        return location, (t + 1) % len(pattern)

    return lottery(Rule(step, t) for t in range(len(pattern)))


def overshooting(instance):
    return weighted_mechanism_a(instance.replace(weights=instance.weights * Fraction(101, 100)))


@pytest.mark.parametrize(
    ("check", "broken", "message"),
    [
        (
            strategic.strategy_proofness_is_decided,
            Rule(lambda y, s: clamp(y, s.median(y))),
            "gains",
        ),
        (strategic.the_ratios_are_decided, Rule(lambda y, s: s.ordered[0]), "the ratio is 4"),
        (
            randomised.fair_coin,
            lottery([middle_agent, partial(middle_agent, tie="right")], [0.51, 0.49]),
            "the ratio is 2.02",
        ),
        (
            randomised.two_coins,
            lottery([alternating, partial(alternating, follow="even")]),
            "the ratio is 2",
        ),
        (
            lambda m: randomised._expected_ratio(m, randomised.follow_twice_bound, (), ()),
            randomised.follow_twice,
            "gains",
        ),
        (lambda m: cases.decided(m, [3]), taking_turns("FRR"), "gains"),
        (randomised.follows_twice, randomised.ALTERNATING_LOTTERY, "the ratio is 4/3"),
        (randomised.follows_twice, taking_turns("FRR"), "the ratio|gains"),
        (
            beyond.weighted_median,
            Rule(lambda y, s: s.ordered[(len(s.ordered) - 1) // 2]),
            "the ratio",
        ),
        (beyond.weighted_online, weighted_median, "y⁰"),
        (beyond.weighted_online, overshooting, "y⁰"),
    ],
)
def test_a_broken_rule_fails_its_check(check, broken, message):
    with pytest.raises(Counterexample, match=message):
        check(broken)


def test_the_remark_that_two_agents_gain_is_not_made_of_the_middle_agent():
    with pytest.raises(Undecided, match="no two"):
        randomised.two_agents_gain(middle_agent)


def test_the_weighted_inequality_needs_its_bend_and_a_total_of_two(monkeypatch):
    with pytest.raises(Counterexample):
        weights.weighted_online(heavy_from=Fraction(199, 100))[0].establish()
    monkeypatch.setattr(weights, "leaning", lambda D, bend: D)
    with pytest.raises(Counterexample):
        weights.weighted_online()[0].establish()


@pytest.mark.slow
def test_a_theorems_id_runs_its_parts(capsys):
    assert main(["verify", "theorem-4"]) == 0
    output = capsys.readouterr().out
    assert all(f"theorem-4-{part}" in output for part in ("ratio", "strategy-proof", "group"))
    assert "theorem-3" not in output
