"""The verdict must describe the rule as it really runs. An awkward rule may get no verdict."""

# ruff: noqa: E722 (these tests are about bare except clauses)

import math
import statistics
import sys
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pytest

from facreloc import Instance, Rule, clamp, greatest, least, lottery, optimal
from facreloc.workshop import decide


def test_a_bare_except_hides_nothing():
    def sticky(y, s):
        try:
            return y if abs(y - s.middle) < 0.5 else s.middle
        except:
            return s.middle

    near = Instance(0, [[Fraction(1, 4)] * 3] * 20)
    assert Rule(sticky)(near).cost == 60 * optimal(near).cost
    with pytest.raises(ValueError, match="computes with a location"):
        decide(Rule(sticky), 3)


def test_a_bare_except_hides_nothing_in_the_first_memory_or_around_a_given_agent():
    def first(start):
        try:
            return int(start > 10**9)
        except:
            return 0

    def dictator(y, s):
        try:
            return clamp(y, (s.locations[0], s.locations[0]))
        except:
            return s.middle

    with pytest.raises(ValueError, match="compares"):
        decide(Rule(lambda y, s, far: (y if far else s.middle, far), first), 3)
    assert decide(Rule(dictator), 3).ratio == 4


def counting(y, s, m):
    m[0][0] = min(m[0][0] + 1, 13)
    return (y if m[1][0] == 13 else s.middle), m


def test_a_list_that_is_shared_stays_shared():
    assert decide(Rule(counting, [[0]] * 2), 3).ratio == math.inf  # the facility stops moving
    assert decide(Rule(counting, [[0], [0]]), 3).ratio == Fraction(3, 2)


def test_a_list_that_becomes_shared_makes_another_state():
    def step(y, s, m):
        if m[0] is not m[1]:
            return s.middle, [m[0], m[0]]
        return counting(y, s, m)

    assert decide(Rule(step, [[0], [0]]), 3).ratio == math.inf


def late(do, stage=13):
    """Follow the middle agent, and from this stage on try ``do`` instead."""

    def step(y, s, t):
        try:
            return (do(y, s) if t >= stage else s.middle), min(t + 1, stage)
        except TypeError:
            return s.middle, t

    return Rule(step, memory=1)


def averaging_in_secret(y, s, memory):
    """The average goes into its memory, and determines the location only one stage later."""
    kept, t = memory
    try:
        return kept, (float(Decimal(y) + 1) / 2 if t == 40 else s.middle, (t + 1) % 41)
    except TypeError:
        return kept, (s.middle, (t + 1) % 41)


class Tiring(Rule):
    def __call__(self, instance):
        return super().__call__(instance) if instance.T < 20 else [instance.start] * instance.T


FRESH = []


@pytest.mark.parametrize(
    ("rule", "n"),
    [
        (Rule(lambda y, s: s.ordered[0] if s.ordered[1] is s.ordered[-1] else s.middle), 25),
        (late(lambda y, s: statistics.mean(s.ordered)), 3),
        (late(lambda y, s: (Fraction(y) + Fraction(s.middle)) / 2), 3),
        (late(lambda y, s: float(Decimal(y) + Decimal(s.middle)) / 2, stage=300), 1),
        (late(lambda y, s: y if Decimal(y) - Decimal(s.middle) > 100 else s.middle), 3),
        (late(lambda y, s: y if 0 < Decimal(y) - Decimal(s.middle) < 0.01 else s.middle), 3),
        (late(lambda y, s: y if Fraction(y) - Fraction(s.middle) == 77 else s.middle), 3),
        (late(lambda y, s: y if isinstance(y, float) else s.middle), 3),
        (late(lambda y, s: y if type(s.middle) is Fraction else s.middle), 3),
        (late(lambda y, s: y if f"{y:.1f}" == f"{s.middle:.1f}" else s.middle, stage=1), 3),
        (late(lambda y, s: y if 0.2 < abs(Decimal(y) - Decimal(s.middle)) < 0.5 else s.middle), 3),
        (Tiring(lambda y, s: s.middle), 3),
        (Rule(averaging_in_secret, lambda start: (start, 0)), 3),
        (Rule(lambda y, s, m: (y if m is FRESH else s.middle, FRESH), memory=[]), 3),
    ],
)
def test_a_rule_that_behaves_differently_on_numbers_gets_no_verdict(rule, n):
    for mechanism in rule, lottery([Rule(lambda y, s: s.middle), rule]):
        with pytest.raises(ValueError, match="cannot be decided"):
            decide(mechanism, n)


def test_a_rule_may_catch_errors_of_its_own_and_a_debugger_keeps_its_place():
    def step(y, s, last):
        try:
            return clamp(last[0], s.supermedian), [s.middle]
        except TypeError:  # there is no previous stage yet
            return s.middle, [s.middle]

    def plainly(y, s, last):
        return (clamp(last[0], s.supermedian) if last else s.middle), [s.middle]

    called = []

    def debugger(frame, event, details):
        called.append(frame.f_code.co_name)

    def afterwards():
        pass

    before = sys.gettrace()
    sys.settrace(debugger)
    try:
        ratio = decide(Rule(step, None), 3).ratio
        with pytest.raises(ValueError, match="compares"):
            decide(Rule(lambda y, s: min(y, s.middle)), 3)
        afterwards()
        installed = sys.gettrace()
    finally:
        sys.settrace(before)
    assert installed is debugger and "afterwards" in called
    assert ratio == decide(Rule(plainly, None), 3).ratio


def test_a_refusal_names_the_outcome_at_fault():
    mean = Rule(lambda y, s: sum(s.ordered) / 3, name="mean")
    with pytest.raises(ValueError, match=r"^mean cannot be decided"):
        decide(lottery([Rule(lambda y, s: s.middle), mean]), 3)


def test_the_verdict_names_its_assumption():
    verdict = decide(Rule(lambda y, s: s.middle), 3)
    assert repr(verdict).splitlines()[-1].startswith("The one assumption: A step depends")


def test_a_rule_may_remember_a_whole_stage_and_use_numpy():
    def step(y, stage, last):
        return clamp(y, (last or stage).median(y)), stage

    def in_parts(y, stage, last):
        lows, highs = last or (stage.lows, stage.highs)
        return clamp(y, (clamp(y, lows), clamp(y, highs))), (stage.lows, stage.highs)

    for weights in [1, 1], [1, 1, 1], [1, 2, 2]:
        whole, parts = (decide(Rule(each, None), weights=weights) for each in (step, in_parts))
        assert (whole.ratio, bool(whole.lie)) == (parts.ratio, bool(parts.lie))
    leftmost = Rule(lambda y, s, kept: (np.minimum(s.middle, s.ordered[0]), y), lambda y: y)
    assert decide(leftmost, 3).ratio == 4


@pytest.mark.parametrize(
    ("step", "message"),
    [
        (lambda y, s: s[0], r"a stage is not a list.*stage\.locations"),
        (lambda y, s: s.ordered[len(s) // 2], "a stage is not a list"),
        (lambda y, s: s.midle, "a stage has no attribute midle. Did you mean middle"),
        (lambda y, s: s.next.middle, "ahead=True"),
        (lambda y, s: s.middle(), "'int' object is not callable"),
        (lambda y, s: clamp(y, s.ordered), "clamp takes a point and a pair"),
        (lambda y, s: s.ordered[3], "IndexError"),
    ],
)
def test_a_mistake_in_the_step_is_named(step, message):
    with pytest.raises(ValueError, match=f"the mechanism fails with .*{message}") as caught:
        decide(Rule(step), 3)
    assert caught.value.__cause__ is not None


def test_an_interval_has_its_ends_in_either_order():
    assert [clamp(y, (3, 1)) for y in range(5)] == [1, 1, 2, 3, 3]
    assert clamp(np.array([0, 2, 4]), (3, 1)).tolist() == [1, 2, 3]

    def between_the_middles(y, s, last):
        return clamp(y, (last, s.middle)), s.middle

    def in_order(y, s, last):
        return clamp(y, (least(last, s.middle), greatest(last, s.middle))), s.middle

    verdicts = [decide(Rule(step, lambda y: y), 3) for step in (between_the_middles, in_order)]
    assert verdicts[0].ratio == verdicts[1].ratio < math.inf


@pytest.mark.parametrize(
    "locations",
    [
        lambda: ([3, 1], 2),
        lambda: (2, (3, 1)),
        lambda: ([3, 2], [1, 2]),
        lambda: ([[3, 2], [1, 2]],),
        lambda: ({1, 2, 3},),
        lambda: (range(1, 4),),
        lambda: ((x for x in (2, 1, 3)),),
        lambda: (np.array([3, 1, 2]),),
    ],
)
def test_least_and_greatest_open_every_list(locations):
    assert (least(*locations()), greatest(*locations())) == (1, 3)


def test_least_needs_a_location():
    with pytest.raises(ValueError, match="at least one location"):
        least([])
