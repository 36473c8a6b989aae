"""When Theorem 4's claim about groups holds and when it fails, and that those checks can fail."""

from fractions import Fraction

import pytest

from facreloc import alternating, follow_twice, middle_agent
from facreloc.paper import coalition_exists, examples, middle_agent_bound, verify
from facreloc.paper.claims import group_bound, groups
from facreloc.workshop.evidence import Counterexample, Undecided
from tests.paper.witnesses import least_cost, rows_of

EPSILON = Fraction(1, 10**6)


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


@pytest.mark.parametrize("n", [4, 5, 6, 7, 20, 41])
def test_three_agents_each_lower_their_cost_from_2_to_1(n):
    lie = groups.lie_by_three(n)
    truth, told = rows_of(lie.truth), rows_of(lie.reported)
    assert [i for i in range(n) if any(x[i] != r[i] for x, r in zip(truth, told, strict=True))] == [
        1,
        2,
        3,
    ]
    for rows, cost in (truth, 2), (told, 1):
        path = [sorted(row)[(n - 1) // 2] for row in rows]
        for i in 1, 2, 3:
            assert sum(abs(row[i] - y) for row, y in zip(truth, path, strict=True)) == cost


@pytest.mark.parametrize("mechanism", [alternating, follow_twice])
def test_the_check_of_pairs_fails_on_a_mechanism_against_which_two_agents_gain(mechanism):
    with pytest.raises(Counterexample, match=r"agents \d and \d gain"):
        groups.no_pair_gains(mechanism, 3)


def test_a_lie_by_three_that_gains_nothing_is_never_a_pass(monkeypatch):
    without_lie = examples.coalition()
    monkeypatch.setattr(examples, "coalition", lambda lie: without_lie)
    assert verify("smallest-group")["smallest-group"].verdict == "undecided"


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


def test_a_slightly_too_high_bound_fails(monkeypatch):
    monkeypatch.setattr(group_bound, "BOUND", group_bound.BOUND + EPSILON)
    assert verify("group-bound")["group-bound"].verdict == "refuted"


def test_a_ratio_that_the_two_instances_allow_fails(monkeypatch):
    monkeypatch.setattr(group_bound, "middle_agent_bound", lambda n: Fraction(11, 10))
    assert "does not gain" in verify("group-bound")["group-bound"].witness


def test_an_instance_without_a_liar_is_undecided():
    with pytest.raises(Undecided, match="nobody lies"):
        group_bound.every_liar_gains(examples.five_groups(), examples.five_groups(), Fraction(1))


def test_three_stages_are_enough_once_movement_is_counted():
    group_bound.every_liar_gains(*both(25, 3), Fraction(61, 56) - EPSILON)
    with pytest.raises(Counterexample):
        group_bound.every_liar_gains(*both(25, 3), Fraction(61, 56))
    assert middle_agent_bound(25) < Fraction(61, 56)


def test_the_sizes_at_which_theorem_4s_ratio_is_ruled_out():
    below = [n for n in range(5, 101, 5) if middle_agent_bound(n) < group_bound.BOUND]
    assert below == [25, 35, 45, *range(50, 101, 5)]
