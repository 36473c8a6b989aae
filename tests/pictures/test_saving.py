"""Saving a witness as a picture for a slide or a paper."""

import pickle
from dataclasses import replace

import pytest

from facreloc import Rule, clamp, follow_twice, middle_agent, optimal
from facreloc.paper import decide, examples, find_lie, find_peek, worst_ratio
from facreloc.pictures.display import views
from facreloc.workshop.search.witnesses import lie_told

LAZY = Rule(lambda y, stage: clamp(y, stage.median(y)), name="lazy")


@pytest.mark.parametrize(
    ("find", "words"),
    [
        (lambda: find_lie(optimal, 2), "false report"),
        (lambda: decide(follow_twice, 3).outcome_lies[0], "false report"),
        (lambda: decide(LAZY, 31).lie, "false report"),  # too many agents for the diagram
        (lambda: decide(LAZY, 3), "repetition 2"),
        (
            lambda: decide(LAZY, 3),
            "Ratio 2 for lazy, in the limit. With two repetitions its cost is 6",
        ),
        (lambda: decide(LAZY, 31), "Ratio 16/15 for lazy, in the limit"),
        (lambda: decide(LAZY, 3).lie, "cost is 2 without the lie, and 1 with it"),
        (lambda: decide(Rule(lambda y, stage: y, name="stay"), 2), "Unbounded ratio for stay"),
        (lambda: decide(middle_agent, 201), "Ratio 102/101 for the middle-agent mechanism"),
        (lambda: pickle.loads(pickle.dumps(decide(LAZY, 3))), "Ratio 2 for lazy"),
        (lambda: replace(find_peek(optimal, 3), name="the seer"), "the seer"),
        (lambda: worst_ratio(follow_twice, 3, tries=100), "for follow twice: its expected cost is"),
        (lambda: find_peek(optimal, 3, k=2), "facility 2"),
    ],
)
def test_a_witness_is_saved_with_what_it_shows(find, words, tmp_path):
    witness = find()
    witness.save(tmp_path / "a.svg")
    assert words in (tmp_path / "a.svg").read_text(encoding="utf-8")
    witness.save(tmp_path / "a.pdf")
    assert b"/Type3" not in (tmp_path / "a.pdf").read_bytes()


def test_the_title_of_a_group_lie_gives_the_cost_of_each_liar():
    truth, told = examples.coalition(4), examples.coalition(4, lie=True)
    [scene] = views(lie_told(middle_agent, truth, told, [1, 2, 3]))[0].page.scenes
    assert scene.title == (
        "Against the middle-agent mechanism, the costs of agents 2, 3 and 4 are "
        "2, 2 and 2 without the lie, and 1, 1 and 1 with it"
    )


def test_a_worst_case_says_which_ratio_it_stands_for():
    found = decide(LAZY, 3).worst
    worst = replace(found, limit=2, repeat=range(1, 2), searched="Stage 2 repeats.")
    assert repr(worst).startswith(
        "Ratio 2 in the limit. Stage 2 repeats. With two repetitions the ratio is 1.5"
    )
    assert repr(views(worst)[1]).splitlines()[-1].split() == ["6", "4", "3/2", "2"]


def test_an_empty_search_says_that_it_has_no_witness(tmp_path):
    nothing = find_peek(middle_agent, 3, tries=5)
    for use in nothing.show, nothing.board, lambda: nothing.save(tmp_path / "a.pdf"):
        with pytest.raises(
            ValueError, match=r"there is no witness.*No use of a later stage found in 5"
        ):
            use()


def test_the_result_of_a_lottery_lists_its_outcomes():
    _, table = views(follow_twice(examples.example_2()))
    assert repr(table).count("1/8") == 8
    assert repr(table).splitlines()[-1].split() == ["expected", "2.5"]
