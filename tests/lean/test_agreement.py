"""The definitions that Lean proves things about are the ones that the package runs.

`make proofs` runs this, after building lean/. Nothing else does, because it needs Lean.
"""

import json
import random
import subprocess
from fractions import Fraction
from functools import partial
from pathlib import Path

import pytest

from facreloc import Instance, Solution, dynamic_program, mechanism_a, middle_agent, optimal
from facreloc.algorithms import rules
from facreloc.algorithms.dynamic_program import _Program
from facreloc.algorithms.mechanisms import look_ahead
from facreloc.paper import examples

LEAN = Path(__file__).parents[2] / "lean"
MECHANISMS = [
    ("optimum", look_ahead),
    ("optimum", optimal),
    ("mechanism_a", mechanism_a),
    ("left", partial(middle_agent, tie="left")),
    ("right", partial(middle_agent, tie="right")),
]
TIED = [0, 1, 2]
SPREAD = [Fraction(a, 3) for a in range(-30, 31)]


def basic_instances():
    draw = random.Random(1).choices
    yield from (examples.example_1(), examples.example_3_odd(), examples.coalition())
    for n in range(1, 9):
        for T in 1, 2, 3, 5, 8, 20:  # past 16 stages, the package merges them in pairs
            for places in [TIED, SPREAD] * 4:
                yield Instance(draw(places)[0], [draw(places, k=n) for _ in range(T)])


def weighted_instances():
    """Small, because the recurrence as stated keeps no table."""
    draw = random.Random(2).choices
    for k, n, T in (1, 1, 4), (1, 3, 3), (2, 1, 2), (2, 2, 2), (2, 3, 2), (3, 2, 1), (3, 4, 1):
        for places in [TIED, SPREAD] * 5:
            weights = draw([0, Fraction(1, 2), 1, Fraction(3, 2), 4], k=n)
            yield Instance(
                draw(places, k=k), [draw(places, k=n) for _ in range(T)], weights=weights
            )


def pairs(numbers):
    return [Fraction(number).as_integer_ratio() for number in numbers]


def rationals(pairs):
    return tuple(Fraction(*pair) for pair in pairs)


def ask_lean(instances, *, weighted=False):
    """Each instance, with what Lean's definitions make of it."""
    instances = list(instances)
    lines = [
        json.dumps(
            {
                "starts": pairs(instance.starts.tolist()),
                "locations": [pairs(row) for row in instance.locations.tolist()],
                "weights": pairs(instance.stage_weights[0].tolist()) if weighted else None,
            }
        )
        for instance in instances
    ]
    command = ["lake", "env", "lean", "--run", "Run.lean"]
    output = subprocess.check_output(command, cwd=LEAN, input="\n".join(lines), text=True)
    return list(zip(instances, map(json.loads, output.splitlines()), strict=True))


@pytest.fixture(scope="module")
def basic():
    return ask_lean(basic_instances())


@pytest.fixture(scope="module")
def weighted():
    return ask_lean(weighted_instances(), weighted=True)


def differing(answers):
    """The mechanisms whose path or costs are not Lean's, each with such an instance."""
    found = {}
    for instance, lean in answers:
        for name, mechanism in MECHANISMS:
            ours, theirs = mechanism(instance), lean[name]
            if (
                ours.path != rationals(theirs["path"])
                or ours.cost != Fraction(*theirs["cost"])
                or ours.agent_costs != rationals(theirs["agent_costs"])
            ):
                found.setdefault(name, instance)
    return found


def differing_in_cost(answers, solve):
    return [each for each, lean in answers if solve(each).cost != Fraction(*lean["cost"])]


def test_the_mechanisms_take_the_same_paths_at_the_same_costs(basic):
    assert len(basic) > 300
    assert differing(basic) == {}


@pytest.mark.parametrize("solve", [dynamic_program, optimal])
def test_theorem_2_has_the_same_costs(weighted, solve):
    assert differing_in_cost(weighted, solve) == []


def test_the_recurrences_path_costs_the_same_in_python(weighted):
    for instance, lean in weighted:
        path = [rationals(placement) for placement in lean["path"]]
        assert Solution(instance, path).cost == Fraction(*lean["cost"])


def no_look_ahead(stage, _next_middle):
    return rules.towards(stage, stage.m)


def end_for_midpoint(stage, optimum_before):
    return rules.towards(stage, stage.median(optimum_before)[0])


def always_left(stage, _tie, rule=rules.middle_agent_rule):
    return rule(stage, "left")


@pytest.mark.parametrize(
    ("rule", "wrong", "caught"),
    [
        ("optimal_rule", no_look_ahead, {"optimum", "mechanism_a"}),
        ("mechanism_a_rule", end_for_midpoint, {"mechanism_a"}),
        ("middle_agent_rule", always_left, {"right"}),
    ],
)
def test_a_wrong_rule_is_caught(basic, monkeypatch, rule, wrong, caught):
    monkeypatch.setattr(rules, rule, wrong)
    assert set(differing(basic)) == caught


def test_a_program_that_ignores_later_stages_is_caught(weighted, monkeypatch):
    monkeypatch.setattr(_Program, "after_best_move", lambda _self, table: 0 * table)
    assert differing_in_cost(weighted, dynamic_program)
