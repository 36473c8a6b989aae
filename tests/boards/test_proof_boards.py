"""The diagrams of the proofs: every inequality that they draw holds, wherever a reader drags."""

import re
from dataclasses import replace
from fractions import Fraction
from itertools import combinations, product
from math import prod
from random import Random

import numpy as np
import pytest
from matplotlib.textpath import TextPath

from facreloc import Instance, Solution, mechanism_a, middle_agent, optimal
from facreloc.boards import ProofBoard
from facreloc.boards.lessons import offline, online, randomised, strategic, weighted
from facreloc.boards.lessons.conjecture import ECHO, FIRST, SPIKE
from facreloc.boards.lessons.lesson import LESSONS
from facreloc.paper import examples, simulate
from tests.boards.playing import bars, checks, drag, handles, press, tell, view, wander


def holds(board):
    assert not view(board)["error"]
    return all(check["holds"] for check in checks(board))


@pytest.mark.parametrize("name", sorted(LESSONS.keys() - {"conjecture"}))  # a game: see below
def test_the_step_holds_wherever_the_reader_goes(name):
    seen = set()
    for board in wander(ProofBoard(name), 50):
        assert holds(board) or name == "example-3", repr(board)  # which shows a profitable lie
        seen |= {check["text"] for check in checks(board)}
    assert len(seen) > 3


def test_every_game_of_the_conjecture_is_lost_by_its_ratio_or_by_a_lie():
    endings = set()
    for seed in range(30):
        board, draw = ProofBoard("conjecture"), Random(seed)
        while handles(board):
            (handle,) = handles(board)
            x = draw.choice([0, 0, 1, 1, Fraction(1, 2), -1, 2])
            drag(board, x, "facility", handle["stage"], handle["index"])
            press(board, "Next")
        (check,), note = checks(board), view(board)["note"]
        assert "You lose" in note
        assert check["holds"] != ("not strategy-proof" in note)
        endings.add(re.search("too long|followed a spike|not strategy-proof", note)[0])
    assert len(endings) == 3


@pytest.mark.parametrize("name", sorted(LESSONS.keys() - {"conjecture"}))
@pytest.mark.slow
def test_any_instance_is_shown_or_refused_in_plain_words(name):
    shown = 0
    for n, T, scale in product((1, 2, 5), (1, 2, 3), (1, 0.1)):
        draw = Random(n * T)
        instance = Instance(0, [[scale * draw.randint(0, 9) for _ in range(n)] for _ in range(T)])
        try:
            board = ProofBoard(name, instance)
        except ValueError as error:
            assert re.match(r"this board is for (odd n|even n|(at least )?\d stage)", str(error))
            continue
        shown += 1
        assert all(holds(each) or name == "example-3" for each in wander(board, 4)), instance
    assert shown


@pytest.mark.parametrize("name", [name for name in LESSONS if "steps" in LESSONS[name].controls])
@pytest.mark.slow
def test_the_largest_instance_is_stepped_to_its_end(name):
    first_run = Instance(0, [[0] * 10 + [1] * 11] * 12)
    largest = first_run if LESSONS[name].game else simulate.random_instance(25, 12, size=40)
    board = ProofBoard(name, largest)
    for _ in range(12):
        press(board, "Next")
        assert holds(board)
    assert board._controls["Next"].disabled


def test_the_docstring_and_the_error_list_every_name():
    assert set(re.findall(r'"([\w-]+)"', ProofBoard.__doc__)) == set(LESSONS)
    with pytest.raises(ValueError, match=r"no diagram 'lemma 1'.*lemma-1"):
        ProofBoard("lemma 1")
    with pytest.raises(ValueError, match="one facility"):
        ProofBoard("theorem-2", Instance([0, 1], [[1]]))


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("median", [9, 11]),
        ("pairing", [8, 12, 12]),
        ("lemma-1", [3, 5]),
        ("lemma-2", [3, 3, 5]),
        ("auxiliary-claim", [14, 15, 16]),
        ("induction-step", [15, 16.5]),
        ("theorem-1", [15, 15, 17]),
        ("lemma-3", [15, 18]),
        ("proposition-1", [1, 2, 3]),
        ("proposition-2", [2, 3]),
        ("proposition-3", [2, 5, 5]),
        ("even-move", [5, 6, 6]),
        ("detour", [7, 7, 2, 2]),
    ],
)
def test_the_bars_at_first(name, expected):
    assert bars(ProofBoard(name)) == expected


@pytest.mark.parametrize(
    ("name", "instance", "module", "good", "bad"),
    [
        ("theorem-1", examples.example_1(), offline, "optimal", middle_agent),
        (
            "theorem-2",
            Instance(0, [[1, 0, 1], [0, 0, 0]]),
            weighted,
            "dynamic_program",
            middle_agent,
        ),
        ("theorem-3", examples.example_2(), online, "mechanism_a", middle_agent),
        ("theorem-4", Instance(0, [[1, 1], [1, 1]]), strategic, "middle_agent", lambda x: [0, 0]),
    ],
)
def test_a_theorems_board_catches_a_worse_mechanism(name, instance, module, good, bad, monkeypatch):
    def finished():
        board = ProofBoard(name, instance)
        if "Next" in board._controls:
            press(board, *["Next"] * instance.T)
        return board

    assert holds(finished())
    monkeypatch.setattr(module, good, bad)
    assert not holds(finished())


def test_the_worst_cases_make_every_bar_tight():
    assert set(bars(ProofBoard("theorem-3", examples.example_2()))) == {Fraction(1, 2)}
    assert set(bars(ProofBoard("theorem-4", examples.example_4(3)))) == {1}
    assert set(bars(ProofBoard("theorem-4", examples.example_4(4)))) == {2}


def test_the_next_middle_agent_picks_the_case():
    board = ProofBoard("auxiliary-cases", Instance(5, [[1, 3, 8], [0, 6, 8]]))
    for x, case in (4, 1), (2, 2), (7, 3):
        drag(board, x, stage=1, index=1)
        assert view(board)["note"].startswith(f"Case {case}")


def test_mechanism_a_is_stepped_with_the_future_hidden():
    board = ProofBoard("mechanism-a")
    for t, y in enumerate(mechanism_a(board.instance).path):
        assert max(handle["stage"] for handle in handles(board)) == t
        assert view(board)["note"].endswith(f"goes to {float(y):g}.")
        press(board, "Next")
    assert board._controls["Next"].disabled
    assert view(board)["rows"][1][1] == str(optimal(board.instance).cost)


def test_a_report_moves_the_next_stages_extra_point():
    board = ProofBoard("example-3")
    drag(board, 1, "report")
    assert (bars(board), view(board)["note"]) == ([0, 1, 2, 1], "Agent 1 gains by this report.")
    drag(board, 0, "report")
    assert holds(board)
    assert board.instance == examples.example_3_even()


@pytest.mark.parametrize("first_run", list(product((0, -0.5, 0.5, 1), repeat=3)))
@pytest.mark.slow
def test_the_adversary_cannot_be_beaten(first_run):
    first = next((t for t in range(2) if first_run[t]), None)
    for follows in True, False:
        board = ProofBoard("conjecture")
        for t, y in enumerate(first_run):
            drag(board, y, "facility", t)
            press(board, "Next")
        asked = "Echo run" in view(board)["title"]
        while "Echo run" in view(board)["title"]:
            t = handles(board)[0]["stage"]
            drag(board, first_run[t] if follows else 0, "facility", t, ECHO)
            press(board, "Next")
        while "Spike run" in view(board)["title"] and handles(board):
            drag(board, first_run[-1], "facility", handles(board)[0]["stage"], SPIKE)
            press(board, "Next")
        lied = asked and not follows
        ending = (
            "not strategy-proof" if lied else "too long" if first is None else "followed a spike"
        )
        assert ending in view(board)["note"]
        assert "You lose" in view(board)["note"]
        assert holds(board) != lied


@pytest.mark.parametrize("first_run", [(0, 1, 1), (0, Fraction(1, 2), 1)])
def test_a_late_first_move_is_echoed_from_the_first_stage(first_run):
    """The spike may say "as before" only of reports that the reader has answered."""
    board = ProofBoard("conjecture")
    for run, path in (FIRST, first_run), (ECHO, first_run[:2]):
        for t, y in enumerate(path):
            assert ("Echo run" in view(board)["title"]) == (run == ECHO)
            assert [each["stage"] for each in handles(board)] == [t]
            drag(board, y, "facility", t, run)
            press(board, "Next")
    assert "goes back to Stage 2" in view(board)["note"]
    press(board, "Back", "Back")
    drag(board, 1, "facility", 0, ECHO)
    press(board, "Next")
    assert "away from it in Stage 1" in view(board)["note"]
    assert bars(board) == [1, 0]


def test_the_adversary_says_that_it_goes_back_and_the_reader_plays_the_rest():
    board = ProofBoard("conjecture")
    drag(board, 1, "facility")
    press(board, "Next", "Next", "Next")
    assert "goes back to Stage 1" in view(board)["note"]
    assert "must repeat its placements" in view(board)["note"]
    for t, y in (1, 1), (2, 0.5):
        assert [(each["stage"], each["value"]) for each in handles(board)] == [(t, "1")]
        drag(board, y, "facility", t, SPIKE)
        press(board, "Next")
    spike = Instance(0, [[0, 1, 1], [0, 0, 0], [0, 0, 0]])
    assert bars(board) == [3, Solution(spike, [1, 1, Fraction(1, 2)]).cost]


def test_a_negative_bar_runs_left_from_a_zero_line_that_stays():
    board, ends = ProofBoard("lemma-2"), {}
    for y in 7, 0:
        drag(board, y, "facility", 1)
        (bar,) = (line for line in view(board)["panel"]["lines"] if line["colour"] == "red")
        ends[bars(board)[0]] = [u for u, _ in bar["points"]]
    assert ends[3][0] == ends[-3][0]
    assert ends[-3][1] < ends[3][0] < ends[3][1]


def test_d_can_be_set_and_stays_when_the_start_moves():
    board = ProofBoard("auxiliary-claim")
    drag(board, 8, "facility", -1)
    assert bars(board)[2] - bars(board)[0] == 3
    for start, further in (4, "7"), (2, "0"):  # past the middle agent, further out is leftwards
        drag(board, start, "start")
        assert [each["value"] for each in handles(board) if each["stage"] == -1] == [further]


def test_a_lesson_can_ask_for_the_weight_controls(monkeypatch):
    monkeypatch.setitem(LESSONS, "lemma-3", replace(LESSONS["lemma-3"], controls=["weights"]))
    board = ProofBoard("lemma-3")
    board._controls["Agent"].value = 2
    press(board, "heavier")
    assert board.instance.weights.tolist() == [1, 5]
    press(board, "Reset", "lighter")
    assert board.instance.weights.tolist() == [1, 2]


def test_going_back_in_the_game_takes_back_the_later_placements():
    board = ProofBoard("conjecture")
    for t, y in enumerate((0, 1, 0.5)):
        drag(board, y, "facility", t)
        press(board, "Next")
    press(board, "Back")
    assert handles(board)[0]["value"] == "0.5"
    press(board, "Back", "Back", "Next")
    assert [(each["stage"], each["value"]) for each in handles(board)] == [(1, "0")]


@pytest.mark.parametrize(
    ("n", "T", "scale"), [(3, 7, 1), pytest.param(25, 12, 0.1, marks=pytest.mark.slow)]
)
def test_theorem_2s_table_is_checked_at_any_size(n, T, scale):
    spots = iter(Random(0).sample(range(1, 400), n * T))  # all different
    instance = Instance(0, [[scale * next(spots) for _ in range(n)] for _ in range(T)])
    logic = ProofBoard("theorem-2", instance)._logic
    logic.commit(replace(logic.state, step=T - 1))
    end = logic.answer({"press": "Next"})
    assert "The table is full" in end["note"]
    assert [check["holds"] for check in end["panel"]["checks"]] == [True, True]


@pytest.mark.parametrize("width", [218, 380])
@pytest.mark.parametrize(("spots", "all_fit"), [(12, True), (60, False)])
def test_theorem_2s_entries_never_touch(spots, all_fit, width):
    board = ProofBoard("theorem-2", Instance(0, np.arange(spots).reshape(4, -1)))
    press(board, *["Next"] * 4)
    top = next(each["y"] for each in view(board)["labels"] if each["text"] == "V⁰") - 10
    table = [each for each in view(board)["labels"] if each["y"] > top and not each["dx"]]
    shown = [each for each in table if each["needs"] <= width]
    assert len(table) == 5 * spots
    assert (shown == table) == all_fit == ("as many entries" not in view(board)["note"])
    assert len(shown) >= 5 * 12
    assert sum(each["colour"] == "navy" for each in shown) == 5  # the path
    wide = {each["text"]: TextPath((0, 0), each["text"], 11).get_extents().width for each in shown}
    for p, q in combinations(shown, 2):
        apart = abs(p["u"] - q["u"]) * width - (wide[p["text"]] + wide[q["text"]]) / 2
        assert abs(p["y"] - q["y"]) >= 11 or apart > 3


@pytest.mark.parametrize("theta", [-1, 9])
def test_an_agent_at_theta_is_left_of_it_even_at_an_end_of_the_axis(theta):
    one_point, three_states = ProofBoard("one-point"), ProofBoard("three-states")
    for board in one_point, three_states:
        drag(board, theta, index=2)
        drag(board, theta, "theta")
    sides, margin, strip = {
        -1: ("110, y = 1", "u=1, D=1", "1 high, 1 wide = 1"),
        9: ("000, y = 0", "u=−3, D=−1", "0 high, 0 wide = 0"),
    }[theta]
    for board, first_stage in (one_point, sides), (three_states, margin):
        labels = [each["text"] for each in view(board)["labels"]]
        assert labels[labels.index("Stage 1") + 1] == first_stage
    assert view(one_point)["panel"]["bars"][0]["text"].endswith(strip)


@pytest.mark.parametrize(("name", "bar"), [("one-point", 1), ("three-states", 0)])
def test_a_sum_over_strips_lights_its_own_terms(name, bar):
    spelt = 0
    for board in wander(ProofBoard(name), 12):
        shown = view(board)["panel"]["bars"][bar]
        if shown["lit"]["labels"] and (terms := re.search(": (.*) =", shown["text"])):
            lit = [prod(map(Fraction, t["text"].split(" × "))) for t in shown["lit"]["labels"]]
            assert sorted(lit) == sorted(map(Fraction, terms[1].split(" + ")))
            spelt += 1
    assert spelt


def test_the_randomised_board_shows_the_expected_cost_and_its_bound(monkeypatch):
    spike = Instance(0, [[1, 1, 0], [1, 0, 0], [0, 0, 0]])
    board = ProofBoard("two-coins", spike)
    assert [row[1] for row in view(board)["rows"][1:4]] == ["3", "5", "3"]
    assert view(board)["rows"][-1] == ["in expectation", "4", "4/3 ≈ 1.333"]
    assert "bound 4/3" in [each["text"] for each in view(board)["panel"]["labels"]]
    assert view(board)["note"].startswith("The expected ratio is within the bound of 4/3")
    assert "exceeded by 1 of the 2 outcomes" in view(board)["note"]
    monkeypatch.setattr(randomised, "alternating", lambda instance, **_: middle_agent(instance))
    assert "ratio exceeds" in view(ProofBoard("two-coins", examples.example_4(3)))["note"]


def test_theorem_2s_markers_stand_where_its_bars_say():
    board = ProofBoard("theorem-2")
    press(board, "Next")

    def said():
        bar = view(board)["panel"]["bars"][0]["text"]
        (marker,) = (each["value"] for each in handles(board) if each["name"] == "From")
        return marker, re.search(r"\((.*)\)", bar)[1]

    drag(board, 5.5, "facility")
    assert said() == ("5", "5")
    tell(board, kind="facility", stage=0, index=0, by=1, epoch=view(board)["epoch"])
    assert said() == ("7", "7")  # nobody is ever at 6
    drag(board, 6, stage=1, index=1)
    assert said() == ("6", "6")
