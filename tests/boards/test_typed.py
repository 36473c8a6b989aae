"""An instance copied from a board, and one typed or pasted into it."""

from fractions import Fraction

import pytest

from facreloc import Instance
from facreloc.boards import Board, FleetBoard, ProofBoard
from facreloc.paper import examples
from tests.boards.playing import press, tell, view

ROWS = [[1, Fraction(5, 2), -3], [4, 5, 6]]


@pytest.mark.parametrize(
    "instance",
    [
        examples.example_1(),
        Instance([Fraction(-1, 3), 2], ROWS, weights=[0, Fraction(1, 4), 10**20]),
        Instance(0, ROWS, weights=[[1, 0, 1], [2, 2, 2]]),
    ],
)
def test_what_is_copied_runs_as_python_and_can_be_pasted(instance):
    text, board = view(FleetBoard(instance))["python"], FleetBoard(Instance(0, [[1]]))
    *imports, last = text.splitlines()
    exec("\n".join(imports), names := {})
    assert eval(last, names) == instance
    assert tell(board, typed=text)["read"].startswith(f"Read n = {instance.n}, T = {instance.T}")
    assert board.instance == instance
    press(board, "Undo")
    assert board.instance == Instance(0, [[1]])


@pytest.mark.parametrize(
    "text",
    [
        "1\t2.5\t-3\n4\t5\t6\n",
        "1\t2,5\t−3\r\n4\t5\t6\r\n",
        "\t\t\t\n\t1\t2.5\t-3\t\n\n\t4\t5\t6\t\n",
        "\ufeff1;2,5;-3;\n4;5;6;",
        '"1","2.5","-3"\n"4","5","6"',
        "1, 5/2, -3\n4, 5, 6",
        "  1   2.5\xa0 -3 \n  4   +5  0.6e1",
        "[[1, 2.5, -3], [4, 5, 6]]",
        "[\r\n  [1, 5 / 2, - 3,],  # [first]\r\n  [4, Fraction(10, 2), 6],\r\n];",
        "import numpy; from facreloc import (\n  Instance,\n)\nInstance(3, [[1,2.5,-3],[4,5,6]])",
        "  mine = Instance(3, [[1, 5/2, -3],\n   (4, 5, 6)], weights=None)  # mine",
    ],
)
def test_the_same_rows_however_they_are_written(text):
    board = Board(examples.example_1())
    assert "read" in tell(board, typed=text)
    assert board.instance == Instance(3, ROWS)
    assert board.instance.exact


@pytest.mark.parametrize(
    ("text", "rows", "doubted"),
    [
        ("1, 500\n2, 500", [[1, 500], [2, 500]], False),
        ("1,500\n2,50", [[1, 500], [2, 50]], False),
        ("0,100,200", [[0, 100, 200]], False),
        ("5 100 200", [[5, 100, 200]], False),
        ("[[1,500]]", [[1, 500]], False),
        ("100,200,300", [[100, 200, 300]], True),
    ],
)
def test_a_separator_before_three_digits_may_still_separate_agents(text, rows, doubted):
    board = Board(examples.example_1())
    assert ("thousands" in tell(board, typed=text)["read"]) == doubted
    assert board.instance == Instance(3, rows)


def test_rows_keep_the_starts_and_the_weights_that_fit():
    board = FleetBoard(Instance([0, 9], [[1, 2]], weights=[1, 3]))
    tell(board, typed="3 4\n5 6")
    assert board.instance == Instance([0, 9], [[3, 4], [5, 6]], weights=[1, 3])
    assert "weights no longer fit" in tell(board, typed="3 4 5")["read"]
    assert board.instance == Instance([0, 9], [[3, 4, 5]])


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (" \n", "nothing to read"),
        ("Ann\tBo\n1\t2", "Row 1, column 1: 'Ann' is not a number"),
        ("1\t2\t3\n4\t\t6", "Row 2, column 2: a number is missing"),
        ("1 2 3\n\n4 5", "Row 3, column 3: a number is missing"),
        ("1,234\t5\t6", "'1,234' may be thousands or a decimal"),
        ("1.200;2,5;6", "'1.200' may be thousands or a decimal"),
        ("1,000\n2,000", "“1,000” is ambiguous"),
        ("500\n-12,500.5", "“-12,500.5” is ambiguous"),
        ("1,500, 2,500, 3", "“1,500” is ambiguous"),
        ("120,000\n130,500", "“120,000” is ambiguous"),
        ("7,1,000", "“1,000” is ambiguous"),
        ("1 000 3", "“1 000” is ambiguous"),
        ("1\xa0500 3", "is ambiguous"),
        ("[[1,000, 3]]", "“1,000” is ambiguous"),
        pytest.param("1" * 19_999 + "x", "is not a number", id="digits and a letter"),
        pytest.param("1" * 5_000, "too many digits", id="digits"),
        pytest.param(f"[[{'1' * 5_000}]]", "too many digits", id="digits in Python"),
        pytest.param(str([[1, 2, 3]] * 1_400), "up to 12 stages", id="rows"),
        pytest.param(f"[{'-' * 19_000}1]", "is not a number", id="signs"),
        ("[[1, 2, 3],\n [4 5, 6]]", "Line 2: '4 5' is not a number"),
        ("[[1, 2, 3]\n [4, 5, 6]]", "Line 2: expected a comma or ']', but found '['"),
        ("[[[1]]]", "expected a number, but found a list"),
        ("Instance(start=0, start=1, locations=[[1]])", "each once"),
        ('1,2,"3\n4"', "is not a number"),
        ("1 nan 3", "'nan' is not a number"),
        ("1 1/0 3", "'1/0' is not a number"),
        ("1e400 0 0", "too large to draw"),
        ("1 " * 27, "up to 25 agents"),
        pytest.param("1" * 30_000, "30,000 characters", id="long"),
        ("1 2", "is for odd n"),
        ("Instance(0, [[1, 2, 3]]", "Line 1: '(' was never closed"),
        ("Instance(0, [[1, 2, 3], [1]])", "ragged"),
        ("Instance(0, place=[[1]])", "takes start, locations"),
        ("Instance(0, [[1]], [-1])", "negative"),
        ("Instance(0, [[1]])\nInstance(0, [[2]])", "Give Instance("),
        ("Instance(len('a'), [[1]])", "is not a number"),
    ],
)
def test_a_bad_entry_names_its_cause_and_changes_nothing(text, cause):
    board = ProofBoard("theorem-3")
    before = board.instance
    assert cause in tell(board, typed=text)["refused"]
    assert board.instance == before
    assert board._controls["Undo"].disabled
