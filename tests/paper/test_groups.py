"""How far Theorem 4's claim about groups goes; and the checks of that can fail."""

from fractions import Fraction

import pytest

from facreloc import middle_agent
from facreloc.paper import coalition_exists, examples, middle_agent_bound, verify
from facreloc.paper.claims import groups
from facreloc.workshop.evidence import Counterexample, Undecided
from tests.paper.witnesses import least_cost, rows_of

SHADE = Fraction(1, 10**6)


def both(n, T):
    return examples.five_groups(n, T), examples.five_groups(n, T, lie=True)


def test_z3_finds_a_coalition_of_three_at_the_smallest_size():
    lie = coalition_exists(4, 3)
    assert len(lie.liars) == 3
    assert lie.lying.path == middle_agent(lie.reported).path
    assert min(lie.gains) > 0


@pytest.mark.parametrize(("n", "T"), [(2, 3), (3, 3), (3, 4), (4, 2), (5, 2)])
def test_z3_agrees_that_none_gains_with_three_agents_or_two_stages(n, T):
    assert not coalition_exists(n, T)


def test_the_facts_about_a_single_stage_fail_where_they_should():
    with pytest.raises(Counterexample):
        groups.is_best_for_every_group(middle_agent, 4)
    with pytest.raises(Counterexample):
        groups.a_liar_loses_the_whole_shift(lambda each: [Fraction(each.locations.sum(), 2)], 2)


@pytest.mark.parametrize(("s", "T"), [(1, 3), (2, 6), (5, 9)])
def test_the_two_instances_are_those_of_the_proof(s, T):
    truth, told = map(rows_of, both(5 * s, T))
    assert {sum(row) for row in truth} == {2 * s}
    assert {tuple(row) for row in told} == {(0,) * 2 * s + (1,) * 3 * s}
    assert [sum(walk) for walk in zip(*truth, strict=True)] == [0] * 2 * s + [2 * T // 3] * 3 * s
    assert (least_cost(0, truth), least_cost(0, told)) == (2 * s * T, 1 + 2 * s * T)


@pytest.mark.parametrize(
    ("n", "T", "message"),
    [(24, 9, "n must be a multiple of 5"), (25, 8, "T must be a multiple of 3"), (0, 9, "n must")],
)
def test_groups_and_blocks_must_be_equal(n, T, message):
    with pytest.raises(ValueError, match=message):
        examples.five_groups(n, T)


def test_the_bound_is_argued_and_is_not_the_papers():
    found = verify("group-bound")["group-bound"]
    assert (found.verdict, found.evidence, found.in_paper) == ("holds", "argued", False)


def test_a_bound_a_shade_too_high_fails(monkeypatch):
    monkeypatch.setattr(groups, "BOUND", groups.BOUND + SHADE)
    assert verify("group-bound")["group-bound"].verdict == "refuted"


def test_a_ratio_that_the_two_instances_allow_fails(monkeypatch):
    monkeypatch.setattr(groups, "middle_agent_bound", lambda n: Fraction(11, 10))
    assert "does not gain" in verify("group-bound")["group-bound"].witness


def test_no_lie_proves_nothing():
    with pytest.raises(Undecided, match="nobody lies"):
        groups.every_liar_gains(examples.five_groups(), examples.five_groups(), Fraction(1))


def test_three_stages_are_enough_once_movement_is_counted():
    groups.every_liar_gains(*both(25, 3), Fraction(61, 56) - SHADE)
    with pytest.raises(Counterexample):
        groups.every_liar_gains(*both(25, 3), Fraction(61, 56))
    assert middle_agent_bound(25) < Fraction(61, 56)


def test_the_sizes_at_which_theorem_4s_ratio_is_ruled_out():
    below = [n for n in range(5, 101, 5) if middle_agent_bound(n) < groups.BOUND]
    assert below == [25, 35, 45, *range(50, 101, 5)]
