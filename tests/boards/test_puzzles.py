"""Each puzzle accepts every right answer and no other, and remembers the help that it gave."""

import pickle
import re
from fractions import Fraction
from functools import reduce
from itertools import combinations_with_replacement, product
from random import Random

import pytest

from book.browser.host import view_of
from facreloc import Instance, Solution, middle_agent
from facreloc.boards import Puzzle
from facreloc.boards.lessons.lesson import LESSONS
from facreloc.boards.logic.play import Play
from facreloc.boards.puzzles.goal import PUZZLES
from facreloc.paper import brute_force, optimal_paths, ratio
from tests.boards.playing import drag, handles, press, tell, view, wander

every_puzzle = pytest.mark.parametrize("name", PUZZLES)
HALF = Fraction(1, 2)


def agents(*rows, start=None):
    """The drags that put the agents at these locations. None leaves a stage as it is."""
    moves = {("agent", t, i): x for t, row in enumerate(rows) for i, x in enumerate(row or [])}
    return moves if start is None else moves | {("start", 0, 0): start}


def path(*places):
    return {("facility", t, 0): y for t, y in enumerate(places)}


def lies(*told):
    """Each argument is a stage and an agent, both counted from 1, and that agent's report."""
    return {("report", t - 1, i - 1): x for t, i, x in told}


def after(name, moves):
    board = Puzzle(name)
    for (kind, stage, index), x in moves.items():
        drag(board, x, kind, stage, index)
    assert not view(board)["error"]
    return board


OTHER_ANSWERS = {
    "point-median": agents([9, 2.5, -1, 3, 3.5]),
    "by-hand": path(4.5, 4.5, 5, 3),
    "first-move": agents(None, [6, 6, 6]),
    "new-ground": agents([1, 6], [2.5, 2.5], start=9),
    "own-midpoint": agents([1, 7, 7], [4, 7, 7], [7, 7, 7], start=1),
    "find-a-lie": lies((1, 2, 5.5)),
    "take-turns": lies((1, 2, 3), (2, 1, 2), (3, 3, 3)),
    "worst-case": agents([9, 8.5, 9, 8.5], [8.5] * 4, start=8.5),
    "lucky-middle": agents([0, 1, 1], [1, 1, 1], start=0),
}
NO_ANSWERS = [
    ("point-median", agents([0, 1, 3.5, 7, 8]), "of length 0.5"),
    ("point-median", agents([0, 6, 6, 7, 8]), "share a location"),
    ("point-median", agents([3] * 5), "share a location"),
    ("by-hand", path(3.5, 4, 5, 1), "0.5 more than the optimum"),
    ("by-hand", path(6, 4, 7, 1), "4 more than the optimum"),  # the middle agents
    ("first-move", agents(None, [5.5, 6, 7]), r"Every y¹ in \[5.5, 6\]"),
    ("first-move", agents(None, [5, 5, 5]), "Only y¹ = 5"),
    ("new-ground", agents([8, 1], [8, 8]), "no new location"),
    ("new-ground", agents([0, 0], [0, 0]), "no new location"),
    ("new-ground", agents([8, 1], [8.5, 8.5]), "costs 1.5 more"),
    ("own-midpoint", agents([0, 0, 8], [0, 0, 0], [0, 0, 0]), "5/4 = 1.250, exactly 5/4"),
    ("own-midpoint", agents(*[[8] * 3] * 3), "still below"),
    ("find-a-lie", lies((1, 2, 4)), "Agent 2 lies, and loses 0.5"),
    ("find-a-lie", lies((1, 3, 9)), "gains nothing"),
    ("find-a-lie", lies((1, 2, 8), (1, 3, 9)), "only one may"),
    ("take-turns", lies((1, 2, 7), (2, 1, 6)), "1 of the 4 agents gains. Agent 1 lies, but"),
    ("take-turns", lies((1, 2, 3), (2, 1, 2), (3, 3, 3), (1, 4, -1)), "3 of the 4 .* Agent 4"),
    ("worst-case", agents([2, 2, 6, 6], [2, 2, 2, 2.5], start=2), "33/17"),
    ("worst-case", agents([2, 2, 6, 6], [6] * 4, start=6), "1.000"),  # Example 4 itself
    ("worst-case", agents([4] * 4, [4] * 4), "1.000"),
    ("lucky-middle", agents([0, 6, 8], [5, 5, 5]), "the same"),
    ("lucky-middle", agents([2] * 3, [2] * 3), "the same"),
]


@every_puzzle
def test_a_puzzle_begins_unsolved(name):
    board = Puzzle(name)
    assert not board.solved and not view(board)["solved"]
    assert view(board)["note"].startswith("Not yet. ")
    assert repr(board).endswith("is not solved>")


@every_puzzle
def test_the_arrow_keys_reach_its_solution(name):
    board, model = Puzzle(name), Puzzle(name)
    press(model, "Solution")
    for handle in handles(model):
        key = {part: handle[part] for part in ("kind", "stage", "index")}
        (mine,) = (each for each in handles(board) if each.items() >= key.items())
        steps = (Fraction(handle["value"]) - Fraction(mine["value"])) / HALF
        for _ in range(abs(int(steps))):
            tell(board, **key, by=1 if steps > 0 else -1, epoch=view(board)["epoch"])
    assert board.solved and view(board)["solved"]
    assert view(board)["note"].startswith("✓ Solved. ")


@every_puzzle
def test_another_answer_counts_too(name):
    board, model = after(name, OTHER_ANSWERS[name]), Puzzle(name)
    press(model, "Solution")
    assert board.solved
    assert handles(board) != handles(model)


@pytest.mark.parametrize(("name", "moves", "words"), NO_ANSWERS)
def test_a_near_miss_or_a_trivial_instance_does_not_count(name, moves, words):
    board = after(name, moves)
    assert not board.solved
    assert re.search(words, view(board)["note"])


@pytest.mark.parametrize(
    ("name", "text", "words"),
    [
        ("worst-case", "Instance(0, [[0, 0, 2000, 2000], [0, 0, 0, 1]])", "1.9998, still below 2"),
        ("own-midpoint", "Instance(0, [[0, 2000, 2000], [0, 0, 1], [0, 0, 0]])", "above 5/4"),
    ],
)
def test_a_ratio_near_the_goal_shows_enough_digits_to_differ_from_it(name, text, words):
    board = Puzzle(name)
    tell(board, typed=text)
    note, bar = view(board)["note"], view(board)["panel"]["bars"][-1]["text"]
    shown = re.search(r"is (\d\.\d+),", note)[1]
    assert words in note
    assert bar.endswith(shown)
    assert 0 < abs({"worst-case": 2, "own-midpoint": 1.25}[name] - float(shown)) < 0.0005


def test_every_puzzle_is_listed_and_has_a_near_miss():
    listed = set(re.findall(r'"([\w-]+)"', Puzzle.__doc__))
    assert listed == set(PUZZLES) == {name for name, *_ in NO_ANSWERS}
    assert not listed & set(LESSONS)  # a link names a board by either
    with pytest.raises(ValueError, match=r"no puzzle 'by hand'.*by-hand"):
        Puzzle("by hand")


def test_the_verdicts_on_optima_agree_with_the_oracle():
    def solved(name, instance, placed=None):
        return PUZZLES[name].judge(Play.of(instance, placed=placed or {})).solved

    draw, verdicts = Random(0), set()
    for _ in range(60):
        row = draw.choices(range(4, 8), k=3)
        instance = Instance(3, [[3, 7, 7], row, [1, 1, 2]])
        expected = {y[0] for y in optimal_paths(instance)} == {6}
        assert solved("first-move", instance) == expected
        verdicts.add(("first-move", expected))

        start, *xs = draw.choices(range(9), k=5)
        instance = Instance(start, [xs[:2], xs[2:]], weights=[2, 1])
        expected = not {y[0] for y in optimal_paths(instance)} & {start, *xs[:2]}
        assert solved("new-ground", instance) == expected
        verdicts.add(("new-ground", expected))

    instance = PUZZLES["by-hand"].instance
    least = brute_force(instance)
    for places in product([2, 4, 6], [2, 4], [4, 5, 7], [1, 4]):
        expected = Solution(instance, places).cost == least
        assert solved("by-hand", instance, path(*places)) == expected
        verdicts.add(("by-hand", expected))
    assert len(verdicts) == 6


def test_every_small_worst_case_is_example_4_in_a_mirror():
    stages, goal = list(combinations_with_replacement(range(3), 4)), PUZZLES["worst-case"]
    instances = (Instance(start, rows) for start, *rows in product(range(2), stages, stages))
    answers = [each for each in instances if ratio(middle_agent(each, "right")) >= 2]
    assert all(goal.judge(Play.of(each)).solved for each in answers)
    assert answers == [Instance(p, [[p, p, q, q], [p] * 4]) for p, q in [(0, 1), (0, 2), (1, 2)]]


@every_puzzle
def test_a_shown_solution_is_never_forgotten(name):
    unaided = Puzzle(name)
    for _ in range(2):  # the second time, the puzzle is already solved, but not by the reader
        press(unaided, "Solution")
        assert view(unaided)["note"].startswith("✓ Solved, after a solution was shown.")

    board = after(name, OTHER_ANSWERS[name])
    own = handles(board)
    press(board, "Solution")
    assert view(board)["note"].startswith("✓ Solved, before a solution was shown.")
    press(board, "Undo")
    assert handles(board) == own
    for button in "Undo", "Undo", "Redo", "Reset":
        assert "solution was shown" in view(board)["note"]
        press(board, button)
    assert view(board)["note"].endswith("\nA solution was shown.")
    tell(board, typed=repr(board.instance))
    assert "solution was shown" in view(board)["note"]


def act(board, what):
    """One act on the puzzle "point-median"."""
    if what in ("solve", "spoil"):
        drag(board, 3 if what == "solve" else 5, index=2)
    elif what == "paste":
        tell(board, typed="0 2 6 7 8")
    elif what == "reload":  # a new page, with the same address
        link, board = view_of(board._logic, {})["link"], Puzzle("point-median")
        view_of(board._logic, {"link": link})
        tell(board)
    else:
        press(board, what)
    return board


@pytest.mark.parametrize(
    "acts",
    [
        "solve Reset Solution Undo Undo",
        "solve spoil Solution Undo Undo",
        "solve paste Solution Undo Undo",
        "solve Undo Solution Undo solve",
        "solve Reset reload Solution Reset solve",
        "solve reload Reset Hint Solution Undo Undo",
    ],
)
def test_an_answer_found_before_the_solution_was_shown_keeps_its_credit(acts):
    board = reduce(act, acts.split(), Puzzle("point-median"))
    assert view(board)["note"].startswith("✓ Solved, before a solution was shown.")


def test_the_credit_follows_what_happened_first_in_any_order_of_acts():
    acts = [
        "solve",
        "spoil",
        "paste",
        "reload",
        "Reset",
        "Hint",
        "Solution",
        "Undo",
        "Undo",
        "Redo",
    ]
    draw, verdicts = Random(0), set()
    for _ in range(25):
        board, shown, first = Puzzle("point-median"), False, False
        for what in draw.choices(acts, k=8):
            board, shown = act(board, what), shown or what == "Solution"
            if board.solved:
                first = first or not shown
                when = f", {'before' if first else 'after'} a solution was shown" if shown else ""
                assert view(board)["note"].startswith(f"✓ Solved{when}. ")
                verdicts.add(when)
    assert len(verdicts) == 3


def test_the_credit_of_one_link_never_passes_to_another():
    unaided = "v1;start=3;locations=0,1,3,7,9;end"
    aided = "v1;start=3;locations=0,1,3,7,8;solution_shown=1;end"
    for first, second, words in (unaided, aided, "✓ Solved, after"), (aided, unaided, "✓ Solved. "):
        logic = Puzzle("point-median")._logic
        view_of(logic, {"link": first})
        for message in {"link": second}, {"press": "Undo"}, {"press": "Redo"}:
            assert view_of(logic, message)["note"].startswith(words)


def test_the_blue_band_is_the_optimums_median_interval_as_in_chapter_5():
    board = Puzzle("own-midpoint")
    press(board, "Solution")  # from 8, the optimum goes to 0 and the simpler mechanism to 4
    axis = board._logic.state.axis

    def bands(words):
        (colour,) = (key["look"][1] for key in view(board)["legend"] if words in key["text"])
        lines = [t for t in view(board)["lines"] if t["colour"] == colour and t["width"] >= 3]
        lines.sort(key=lambda line: line["points"][0][1])
        ends = ([u * (axis.high - axis.low) + axis.low for u, _ in t["points"]] for t in lines)
        return colour, [[round(x) for x in each] for each in ends]

    assert bands("optimum's median") == ("blue", [[0, 8], [0, 0], [0, 0]])
    colour, own = bands("own median")
    assert colour != "blue"
    assert own == [[0, 8], [0, 4], [0, 0]]


def test_a_hint_stays_until_the_puzzle_is_solved_and_is_not_an_undo_step():
    board, hint = Puzzle("find-a-lie"), PUZZLES["find-a-lie"].hint
    assert hint not in view(board)["note"]
    press(board, "Hint")
    assert board._controls["Undo"].disabled
    drag(board, 4, "report", index=1)
    assert hint in view(board)["note"]
    drag(board, 6, "report", index=1)
    assert hint not in view(board)["note"]


@every_puzzle
def test_a_link_restores_the_answer_and_whether_a_solution_was_shown(name):
    board, marker = (
        after(name, OTHER_ANSWERS[name]),
        pickle.loads(pickle.dumps(Puzzle(name)._logic)),
    )
    own = view_of(board._logic, {})
    shown = view_of(board._logic, {"press": "Solution"})
    for handed_in in shown, own:  # one after the other, as a lecturer would open them
        opened = view_of(marker, {"link": handed_in["link"]})
        assert (opened["note"], opened["markers"]) == (handed_in["note"], handed_in["markers"])


@pytest.mark.parametrize(
    ("address", "words"),
    [  # Readers hold links like these. Add to them, and change none.
        ("first-move=v1;start=3;locations=3,7,7:6,6,9:1,1,2;end", "✓ Solved. "),
        (
            "find-a-lie=v1;start=2;locations=0,5,8;placed=report,0,1,6;hint_shown=1;end",
            "✓ Solved. ",
        ),
        ("point-median=v1;start=3;locations=0,1,3,7,8;solution_shown=1;end", "✓ Solved, after"),
    ],
)
def test_a_kept_link_opens(address, words):
    name, link = address.split("=", 1)
    assert view_of(Puzzle(name)._logic, {"link": link})["note"].startswith(words)


@pytest.mark.parametrize(
    ("name", "instance", "cause"),
    [
        ("first-move", Instance(3, [[6, 6, 6], [6, 6, 6], [1, 1, 2]]), "agents of Stage 1"),
        ("first-move", Instance(6, [[3, 7, 7], [6, 6, 6], [1, 1, 2]]), "move the start"),
        ("point-median", Instance(3, [[0, 1, 6, 7]]), "n = 5, T = 1"),
        ("lucky-middle", Instance([0, 1], [[0, 1, 1], [1, 1, 1]]), "one facility"),
        ("new-ground", Instance(0, [[8, 1], [4, 7]]), "weights"),
        ("find-a-lie", Instance(2, [[0, 4, 8]]), "drag your answer"),
    ],
)
def test_a_paste_cannot_get_round_the_rules(name, instance, cause):
    board = Puzzle(name)
    assert cause in tell(board, typed=repr(instance))["refused"]
    assert board.instance == PUZZLES[name].instance


def test_an_answer_may_be_pasted_off_the_grid_or_set_in_floats():
    board = Puzzle("lucky-middle")
    tell(board, typed="0 100/3 500\n40 40 40")
    assert board.solved
    board = Puzzle("worst-case")
    board.instance = Instance(0.1, [[0.1, 0.1, 0.8, 0.8], [0.1] * 4])
    assert board.solved


@every_puzzle
def test_no_drag_breaks_a_rule_or_changes_the_height(name):
    seen = {
        (view(b)["error"], view(b)["height"], len(handles(b))) for b in wander(Puzzle(name), 30)
    }
    assert [error for error, *_ in seen] == [""]
