"""Each claim has its documented verdict, and each check fails when it is given a broken input."""

import inspect
import json
import math
from fractions import Fraction

import numpy as np
import pytest
import z3

from facreloc import Instance, cost_to_go, dynamic_program, mechanism_a, middle_agent, optimal
from facreloc.algorithms import bounds, rules, scan
from facreloc.beyond import bounds as our_bounds
from facreloc.beyond import turns
from facreloc.cli import main
from facreloc.model.median import midpoint
from facreloc.paper import prove, verify
from facreloc.paper.claims import cases, offline, online, strategic, weighted
from facreloc.paper.claims.claim_list import CLAIMS
from facreloc.paper.proofs import randomised
from facreloc.paper.proofs.one_stage import CASES_AND_TIES
from facreloc.paper.proofs.step import Step
from facreloc.workshop.evidence import Counterexample, Undecided

EPSILON = Fraction(1, 10**6)
NOT_AS_PRINTED = {
    "lemma-1": "corrected",
    "example-3": "corrected",
    "corollary-1-unique": "refuted",
    "theorem-4-group": "refuted",
}


def mean(instance):
    return [Fraction(sum(row)) / instance.n for row in instance.locations]


@pytest.mark.parametrize("id", CLAIMS)
def test_verdict(id):
    ledger = verify(id)
    assert ledger[id].verdict == NOT_AS_PRINTED.get(id, "holds")
    assert bool(ledger[id].witness) == (id in NOT_AS_PRINTED)
    assert ledger.as_documented
    assert "Instance(" not in repr(ledger)


def no_look_ahead(stage, ahead):
    return rules.towards(stage, stage.m)


def wrong_midpoint(stage, z):
    return rules.towards(stage, midpoint((stage.a, stage.b)) if stage.m is None else z)


def off_centre(stage, z):
    low, high = stage.median(z)
    return rules.towards(stage, (2 * low + high) / 3)


def mean_of_the_centre(stage, tie):
    lone = isinstance(stage.a, float)
    return (stage.m,) * 2 if lone else (midpoint((stage.a, stage.b)),) * 2


@pytest.mark.parametrize(
    ("rule", "broken", "claim"),
    [
        ("optimal_rule", no_look_ahead, "theorem-1"),
        ("optimal_rule", no_look_ahead, "corollary-1"),
        ("mechanism_a_rule", wrong_midpoint, "theorem-3"),
        ("mechanism_a_rule", off_centre, "theorem-3"),
        ("mechanism_a_rule", off_centre, "proposition-1"),
        ("mechanism_a_rule", no_look_ahead, "proposition-2"),
        ("mechanism_a_rule", lambda stage, z: (stage.a, stage.b), "proposition-3"),
        ("middle_agent_rule", mean_of_the_centre, "theorem-4-strategy-proof"),
        ("middle_agent_rule", mean_of_the_centre, "theorem-4-ratio"),
        ("middle_agent_rule", lambda stage, tie: (stage.a, stage.a), "fair-coin"),
        ("middle_agent_rule", mean_of_the_centre, "two-coins"),
        ("resting_rule", lambda stage: rules.middle_agent_rule(stage, "left"), "two-coins"),
        ("resting_rule", lambda stage: (-math.inf, math.inf), "two-coins"),
    ],
)
def test_a_broken_rule_breaks_its_proof(rule, broken, claim, monkeypatch):
    monkeypatch.setattr(turns if rule == "resting_rule" else rules, rule, broken)
    with pytest.raises(Counterexample, match="fails"):
        prove(claim)


@pytest.mark.parametrize(
    ("formula", "claim"),
    [
        ("theorem_3", "theorem-3"),
        ("theorem_4_odd", "theorem-4-ratio"),
        ("theorem_4_even", "theorem-4-ratio"),
        ("fair_coin_even", "fair-coin"),
        ("two_coins", "two-coins"),
    ],
)
def test_a_slightly_too_tight_bound_fails_proof_and_ledger(formula, claim, monkeypatch):
    module = bounds if formula.startswith("theorem") else our_bounds
    true = getattr(module, formula)
    monkeypatch.setattr(module, formula, lambda n: true(n) - EPSILON)
    with pytest.raises(Counterexample):
        prove(claim)
    assert verify(claim)[claim].verdict == "refuted"


@pytest.mark.parametrize(
    "check",
    [
        lambda: offline.is_optimal(mechanism_a),
        lambda: offline.is_optimal(mean),
        lambda: online.corollary_2(optimal),
        lambda: online.within(middle_agent, bounds.mechanism_a_bound),
        lambda: online.within(mean, bounds.middle_agent_bound),
        lambda: strategic.no_gain(mean, [(2, 1, 3)], coalition=1),
        lambda: strategic.no_gain(optimal, [(2, 3, 2)], coalition=1),
        lambda: weighted.theorem_2(lambda each: dynamic_program(each.replace(weights=None))),
    ],
)
def test_a_broken_mechanism_fails_the_plain_checks(check):
    with pytest.raises(Counterexample, match="y⁰ = "):
        check()


def test_the_mechanisms_run_the_rules_that_are_proved(monkeypatch, capsys):
    monkeypatch.setattr(rules, "optimal_rule", no_look_ahead)
    assert optimal(Instance(0, [[0, 1, 1], [0, 0, 0]])).path == (1, 0)
    assert main(["verify", "theorem-1"]) == 1
    assert "REFUTED (NOT holds)" in capsys.readouterr().out


@pytest.mark.parametrize(
    ("right", "wrong"),
    [
        ("clamp_in_order(low[:-1:2], second)", "second[0]"),
        ("clamp_in_order(high[:-1:2], second)", "high[:-1:2]"),
        ("clamp_in_order(path[1:-1:2], (low", "clamp_in_order(path[0], (low"),
        ("clamp_in_order(start, (low[0], high[0]))", "low[0]"),
    ],
)
def test_a_broken_merge_of_stages_is_caught(right, wrong, monkeypatch):
    source, namespace = inspect.getsource(scan), {}
    assert right in source
    exec(source.replace(right, wrong), namespace)
    monkeypatch.setattr(scan, "follow", namespace["follow"])
    monkeypatch.setattr(cases, "grid", lambda n: cases.sample(n))  # for speed; both are short
    ledger = verify("theorem-1", "corollary-1", "corollary-2")
    assert [each.verdict for each in ledger.claims] == ["refuted"] * 3
    assert all("x¹⁷ = " in each.witness for each in ledger.claims)


def test_the_long_instances_are_merged_more_than_once():
    assert min(cases.LENGTHS) > scan.SHORT and max(cases.LENGTHS) > 4 * scan.SHORT


def test_a_remark_that_fails_is_never_a_pass(monkeypatch):
    monkeypatch.setattr(strategic, "mechanism_a", middle_agent)
    with pytest.raises(Counterexample):
        strategic.a_lie_gains_in_one_stage()
    claim, notebook = CLAIMS["example-4"]
    claim = claim._replace(remarks=[strategic.a_lie_gains_in_one_stage])
    monkeypatch.setitem(CLAIMS, "example-4", (claim, notebook))
    assert verify("example-4")["example-4"].verdict == "undecided"


@pytest.mark.parametrize("claim", ["lemma-1", "lemma-2", "theorem-4-group", "group-bound"])
def test_a_time_out_is_never_a_pass(claim, monkeypatch):
    monkeypatch.setattr(z3.Solver, "check", lambda self: z3.unknown)
    assert verify(claim)[claim].verdict == "undecided"
    assert main(["verify", claim]) == 1


@pytest.mark.parametrize(("case", "tie"), CASES_AND_TIES)
def test_two_rests_in_a_row_break_the_proof_of_strategy_proofness(case, tie):
    with pytest.raises(Counterexample):
        randomised.round_is_truthful(case, tie, rests=2).establish()


def test_impossible_assumptions_prove_nothing():
    with pytest.raises(Undecided, match="never be met"):
        Step("", "anything", lambda x: ([x < 0, x > 0], x == 7)).establish()


def test_bounds_that_are_not_affine_in_the_weight_cannot_be_combined(monkeypatch):
    excess = randomised._excess

    def bent(stage, tie, weight, *locations):  # the same at 1/2 and at 1, so the other steps pass
        return excess(stage, tie, weight, *locations) + (2 * weight - 1) * (1 - weight)

    monkeypatch.setattr(randomised, "_excess", bent)
    with pytest.raises(Counterexample, match=r"Δᵗ\(λ\) ="):
        prove("two-coins")


def test_theorem_2_counts_too_few_states():
    remark = weighted.states_are_undercounted()
    assert "6 sorted states and 9 states in all, where the proof counts 3 and 3" in remark
    X, V = cost_to_go(Instance([0, 1], [[2]]))  # the program does fill in that many
    assert (len(X), V[0].size, len({tuple(sorted(y)) for y in np.ndindex(V[0].shape)})) == (3, 9, 6)


def test_a_repair_that_fails_leaves_the_claim_refuted(monkeypatch):
    claim, notebook = CLAIMS["example-3"]
    claim = claim._replace(repair=("Change nothing", claim.check))
    monkeypatch.setitem(CLAIMS, "example-3", (claim, notebook))
    found = verify("example-3")["example-3"]
    assert (found.verdict, found.repair) == ("refuted", None)
    assert found.scope == f"The repaired statement fails too, on {found.witness}"


def test_verify_on_the_command_line(capsys):
    assert main(["verify", "--json", "example-3", "fair-coin"]) == 0
    claims = json.loads(capsys.readouterr().out)["claims"]
    assert [(c["id"], c["verdict"], c["evidence"], c["in_paper"]) for c in claims] == [
        ("example-3", "corrected", "witness", True),
        ("fair-coin", "holds", "proved", False),
    ]
    assert main(["verify", "theorem-9"]) == 2
    assert "theorem-3" in capsys.readouterr().err
