"""The adversary behind the conjecture, and the ledger's check of it."""

import dataclasses
import random
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from facreloc import Solution, mechanism_a, middle_agent, optimal
from facreloc.algorithms import bounds
from facreloc.paper import challenge
from facreloc.paper.claims import conjecture as claim
from facreloc.paper.claims.sample_mechanisms import SAMPLE_MECHANISMS, anchored, stepwise
from facreloc.workshop.evidence import Counterexample, Undecided
from facreloc.workshop.search import adversary
from tests.paper.witnesses import check, theorem_4

TINY = Fraction(1, 10**12)
LOCATIONS = st.sampled_from([0, 0, 0, 1, -1, 2, 50, TINY, Fraction(1, 2), Fraction(3, 4)])
NUMBERS = st.sampled_from([list, iter, np.array, lambda path: np.array(path, dtype=float)])


@pytest.mark.parametrize("name", SAMPLE_MECHANISMS)
def test_each_sample_mechanism_is_defeated(name):
    for n in *range(1, 9), 30, 31:
        witness = challenge(SAMPLE_MECHANISMS[name], n)
        check(witness, SAMPLE_MECHANISMS[name], n)
        assert len(repr(witness)) < 700


@pytest.mark.parametrize("n", range(1, 8))
def test_each_of_the_papers_three_fails_in_its_own_way(n):
    assert check(challenge(optimal, n), optimal, n) == ("Peek" if n % 2 else "Lie")
    assert check(challenge(mechanism_a, n), mechanism_a, n) == "Lie"
    assert check(challenge(middle_agent, n), middle_agent, n) == "WorstCase"


@st.composite
def nearly_truthful(draw):
    """A median with fixed points in each stage, which is strategy-proof, and up to two flaws.

    A flaw shifts one stage's placement if a report, perhaps of another stage, has a given value.
    """
    fixed = draw(st.lists(LOCATIONS, min_size=1, max_size=3) | st.just([0]))
    flaw = st.tuples(
        st.integers(-3, 8), st.integers(-2, 2), st.integers(-1, 0), LOCATIONS, LOCATIONS
    )
    flaws, convert = draw(st.lists(flaw, max_size=2)), draw(NUMBERS)

    def mechanism(instance):
        x, T, n = instance.locations.tolist(), instance.T, instance.n
        path = [sorted([*row, fixed[(t + T) % len(fixed)]])[n // 2] for t, row in enumerate(x)]
        for t, ahead, agent, location, shift in flaws:
            if t < T and x[(t + ahead) % T][agent] == location:
                path[t % T] += shift
        return convert(path)

    return mechanism


@st.composite
def arbitrary(draw):
    """Each placement is a scrambled function of T and of the stages that the mechanism sees."""
    seed, sight, wait = draw(st.integers(0, 999)), draw(st.integers(0, 2)), draw(st.integers(0, 5))
    locations, convert = draw(st.lists(LOCATIONS, min_size=1, max_size=4)), draw(NUMBERS)

    def mechanism(instance):
        x = instance.locations.tolist()
        seen = (f"{seed, instance.T, t, x[: t + sight]}" for t in range(instance.T))
        path = [random.Random(s).choice(locations) for s in seen]
        return convert([y if t >= wait else 0 for t, y in enumerate(path)])

    return mechanism


@settings(max_examples=250)
@given(nearly_truthful() | arbitrary(), st.integers(1, 7))
def test_made_up_mechanisms_are_defeated(mechanism, n):
    check(challenge(mechanism, n), mechanism, n)


@settings(max_examples=60)
@given(nearly_truthful(), st.integers(1, 6))
def test_the_proof_alone_finds_a_witness_and_every_witness_is_true(mechanism, n):
    share = 1 if n % 2 else Fraction(1, 2)
    target, q = max(1, theorem_4(n) * share), n // 2
    T = q + 2 if n % 2 else int(adversary.enough_for_even_n(q, target)) + 1
    witnesses = list(adversary._Adversary(mechanism, n, T, target, 0).proof())
    assert witnesses
    for witness in witnesses[:3] + witnesses[-2:]:
        check(witness, mechanism, n, share)


ONES, ZEROS, H = (1, 1, 1, 1), (0, 0, 0, 0), Fraction(1, 2)
DODGE = {(ONES, (1, 0, 0, 0)): (1, H, H, 0), (ONES, (1, H, 0, 0)): (1, 1, 0, 0)}
ECHO = ONES, (1, H, H, 0)


@pytest.mark.parametrize(
    ("exceptions", "kind", "reports"),
    [
        ({(ZEROS, ZEROS): (0, 0, 0, 1)}, "WorstCase", (ZEROS, ZEROS)),
        ({(ONES, ZEROS): (0, 0, 0, -H)}, "Lie", (ONES, ZEROS)),
        ({(ONES, (1, 0, 1, 0)): (1, 1, 1, 0)}, "Peek", (ONES, (1, 0, 1, 0))),
        ({(ONES, (1, 0, 0, 0)): (1, 1, 1, 0)}, "Lie", (ONES, (1, 0, 0, 0))),
        (DODGE | {ECHO: (0, H, H, 0)}, "Peek", ECHO),
        (DODGE | {ECHO: (1, 1, H, 0)}, "Lie", ECHO),
        (DODGE | {ECHO: (1, H, H, 0)}, "Peek", (ONES, (1, H, 0, 0))),
    ],
)
def test_each_step_for_even_n_catches_its_own_cheat(exceptions, kind, reports):
    def cheat(instance):
        return exceptions.get(tuple(map(tuple, instance.locations.T)), anchored(instance))

    witness = next(adversary._Adversary(cheat, 2, 4, Fraction(29, 10), 0).proof())
    assert check(witness, cheat, 2) == kind
    run = getattr(witness, {"WorstCase": "solution", "Lie": "honest", "Peek": "second"}[kind])
    assert tuple(map(tuple, run.instance.locations.T)) == reports


@pytest.mark.parametrize("n", [1, 3, 9, 41])
def test_odd_n_needs_no_more_than_l_plus_2_stages(n):
    lengths = [
        challenge(each, n).instance.T for each in (middle_agent, SAMPLE_MECHANISMS["never move"])
    ]
    assert lengths == [2, n // 2 + 2]


def test_closer_takes_more_stages():
    lengths = []
    for closeness in Fraction(4, 5), Decimal("0.95"), 0.99:
        witness = challenge(anchored, 2, closeness=closeness)
        check(witness, anchored, 2, Fraction(str(closeness)))
        assert witness.ratio < 3
        lengths.append(witness.instance.T)
    assert lengths[0] < lengths[1] < lengths[2] < 200


def test_large_n_gets_a_witness_with_a_ratio_above_1():
    """Here 95% of Theorem 4's ratio is below 1, which every instance reaches."""
    assert check(challenge(mechanism_a, 100), mechanism_a, 100) == "Lie"
    assert challenge(middle_agent, np.int64(100)).ratio >= Fraction(102, 100)


@pytest.mark.parametrize("n", range(1, 5))
@pytest.mark.parametrize("error", [1e-13, -1e-13])
def test_rounding_is_not_the_fault_reported(n, error):
    def noisy(instance):
        return [y + error * float(instance.locations.sum()) for y in middle_agent(instance).path]

    assert check(challenge(noisy, n), noisy, n) == "WorstCase"


@pytest.mark.parametrize("n", range(1, 5))
@pytest.mark.parametrize("step", [TINY, 1e-12, 5e-324, 10**400])
def test_moves_of_any_size(n, step):
    for mechanism in (
        stepwise(lambda row, y: max(-step, min(step, row[-1]))),
        stepwise(lambda row, y: step if row[-1] > 0 else 0),
    ):
        witness = challenge(mechanism, n)
        check(witness, mechanism, n)
        assert len(repr(witness)) < 700


def test_a_fault_as_small_as_rounding_is_the_last_resort():
    def timid(instance):  # falls short of every spike, and so just below the ratio
        return [float(y) * (1 - 2**-40) for y in middle_agent(instance).path]

    lie = challenge(timid, 3)
    assert check(lie, timid, 3) == "Lie"
    assert lie.gains[0] < 1e-9


@pytest.mark.parametrize("n", [2, 4])
@pytest.mark.parametrize("seed", range(5))
def test_a_randomised_mechanism_is_refused(n, seed):
    draw = random.Random(seed)
    with pytest.raises(ValueError, match=r"two different paths.*deterministic"):
        challenge(lambda instance: middle_agent(instance, draw.choice(["left", "right"])), n)


def test_a_witness_is_run_again():
    draw = random.Random(0)

    def random_after_a_spike(instance):
        *first, last = middle_agent(instance).path
        return [*first, last or draw.random()]

    with pytest.raises(ValueError, match="deterministic"):
        challenge(random_after_a_spike, 3)


@pytest.mark.parametrize(
    ("n", "closeness", "message"),
    [
        (0, 0.9, "n must be"),
        (2.0, 0.9, "n must be"),
        (2, 1, "below 1"),
        (2, 95, "below 1"),
        (2, 0, "above 0"),
        (2, float("nan"), "closeness"),
        (2, "0.9", "not a number"),
    ],
)
def test_bad_arguments_are_explained(n, closeness, message):
    with pytest.raises(ValueError, match=message):
        challenge(middle_agent, n, closeness=closeness)


def test_the_conjecture_is_argued():
    assert claim.conjecture().kind == "argued"


@pytest.mark.parametrize(
    ("module", "name", "wrong"),
    [
        (adversary, "DEPTH", Fraction(2, 5)),
        (adversary, "enough_for_odd_n", lambda q: q + 1),
        (adversary, "enough_for_even_n", lambda q, target: 14 + 0 * q),
        (bounds, "theorem_4_even", lambda n: (n + 5) / n),
    ],
)
def test_the_check_fails_on_a_wrong_constant(monkeypatch, module, name, wrong):
    monkeypatch.setattr(module, name, wrong)
    with pytest.raises(Counterexample):
        claim.conjecture()


@pytest.mark.parametrize(
    ("mechanism", "forge"),
    [
        (optimal, lambda w: {"stage": 1}),
        (optimal, lambda w: {"second": w.first}),
        (mechanism_a, lambda w: {"lying": Solution(w.truth, w.truth.locations[:, 0] + TINY)}),
        (mechanism_a, lambda w: {"reported": w.truth, "lying": w.honest}),
        (middle_agent, lambda w: {"solution": middle_agent(w.instance.replace(start=1))}),
    ],
)
def test_the_check_fails_on_a_false_witness(monkeypatch, mechanism, forge):
    true = challenge(mechanism, 1)
    monkeypatch.setattr(claim, "SAMPLE_MECHANISMS", {"one": mechanism})
    monkeypatch.setattr(claim, "SIZES", [1])
    monkeypatch.setattr(claim, "steps", list)
    assert claim.conjecture()
    false = dataclasses.replace(true, **forge(true))
    monkeypatch.setattr(claim, "challenge", lambda *_, **__: false)
    with pytest.raises(Undecided, match="is false"):
        claim.conjecture()
