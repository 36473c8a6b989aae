"""What every board of the notebooks must show, whatever the reader does."""

import re
from collections import defaultdict
from fractions import Fraction
from random import Random

import pytest

from facreloc import Instance, follow_twice, mechanism_a, optimal
from facreloc.boards import Board, FleetBoard, GameBoard, LieBoard, ProofBoard, Puzzle
from facreloc.boards.lessons.lesson import LESSONS
from facreloc.boards.puzzles.goal import PUZZLES
from facreloc.paper import examples, simulate
from tests.boards.playing import bars, drag, drag_any, exact, handles, tell, view, wander

STREET = Instance(2, [[1, 5, 7], [3, 4, 8], [2, 7, 8]])
BOARDS = {name: lambda name=name: ProofBoard(name) for name in LESSONS} | {
    **{name: lambda name=name: Puzzle(name) for name in PUZZLES},
    "one path": lambda: Board(STREET, optimal, controls=["agents"]),
    "three paths": lambda: Board(STREET),
    "fleet": lambda: FleetBoard(Instance([0, 9], [[1, 3, 8], [3, 6, 9]], weights=[1, 2, 3])),
    "a lottery": lambda: Board(STREET, optimal, follow_twice),
    "lies to a lottery": lambda: LieBoard(STREET, follow_twice, controls=()),
    "game": GameBoard,
    "lies": lambda: LieBoard(examples.example_3_even()),
}
every_board = pytest.mark.parametrize("make", BOARDS.values(), ids=BOARDS)


def lit_sum(bar, axis):
    """The sum of the numbers that light up, each of which must be the length drawn under it."""
    total = 0
    for label, line in zip(bar["lit"]["labels"], bar["lit"]["lines"], strict=True):
        sign, times, length = re.fullmatch(r"([+−])(?:(\S+) × )?(\S+)", label["text"]).groups()
        (left, y), (right, _) = line["points"]
        assert (right - left) * (axis.high - axis.low) == pytest.approx(Fraction(length))
        assert left < label["u"] < right
        assert 0 < y - label["y"] < 12
        assert bool(line["dashes"]) == (sign == "−")
        total += (1 if sign == "+" else -1) * Fraction(times or 1) * Fraction(length)
    return total


@every_board
@pytest.mark.slow
def test_the_lengths_that_light_up_add_up_to_their_bar(make):
    seen = 0
    for board in wander(make(), 15):
        assert not view(board)["error"]
        if not any(re.match("at|moves|stays|.*%", each["text"]) for each in view(board)["labels"]):
            continue  # too crowded for numbers
        costs = {row[0].removesuffix(", expected"): row[1] for row in view(board)["rows"]}
        for bar, total in zip(view(board)["panel"]["bars"], bars(board), strict=True):
            name, is_ratio, _ = bar["text"].partition(": ratio")
            lit = lit_sum(bar, board._logic.state.axis)
            costs.setdefault(name.split(":")[0], str(total))  # a puzzle has them as bars
            assert lit == (exact(costs[name]) if is_ratio else total), bar["text"]
            seen += 1
    assert seen


@every_board
@pytest.mark.slow
def test_nothing_moves_up_or_down_in_a_drag(make):
    def heights(board):
        held = (each for each in view(board)["markers"] if each["handle"])
        ys = {
            (m["handle"]["kind"], m["handle"]["stage"], m["handle"]["index"]): m["y"] for m in held
        }
        return view(board)["height"], view(board)["title"], ys

    board, draw = make(), Random(1)
    before = heights(board)
    for _ in range(12):
        drag_any(board, draw)
        assert heights(board) == before


@every_board
def test_the_bars_of_a_panel_share_one_scale(make):
    for board in wander(make(), 4):
        panel, scales, zeros = view(board)["panel"], [], set()
        for bar, total in zip(panel["bars"], bars(board), strict=True):
            own = [t for t in panel["lines"] if bar["top"] < t["points"][0][1] < bar["bottom"]]
            stripes = [t["points"] for t in own if t["width"] == 9 and t["colour"] != "faint"]
            if total and ": ratio" not in bar["text"]:  # a ratio has a numbered scale of its own
                zeros.add(stripes[0][0][0])
                scales.append((stripes[-1][1][0] - stripes[0][0][0]) / total)
        assert scales == pytest.approx(scales[:1] * len(scales))
        assert len(zeros) <= 1


@pytest.mark.parametrize(
    "make", [Board, FleetBoard, LieBoard, lambda each: ProofBoard("weights", each)]
)
def test_a_cost_that_is_a_fraction_has_a_decimal_beside_it(make):
    shown = view(make(Instance(0, [[0, 0, Fraction(14377, 336)]])))
    cells = [row[j] for row in shown["rows"][1:] for j in shown["costs"]]
    assert {cell for cell in cells if "/" in cell} == {"14377/336 ≈ 42.79"}
    totals = [bar["text"].rpartition(" = ")[2] for bar in shown["panel"]["bars"]]
    assert all("≈" in total for total in totals if "/" in total)


@every_board
def test_a_saved_picture_asks_for_no_drag_and_no_press(make):
    for board in wander(make(), 4):
        labels = tell(board, picture=True)["picture"]["labels"]
        assert not [each for each in labels if re.search("drag|press", each["text"], re.I)]


@every_board
def test_a_refusal_uses_no_name_from_the_code(make):
    board = make()
    for typed in "Instance([0, 1], [[1]])", "Instance(0, [[1]], [2])", "1 2", "1\n2", "1\n" * 13:
        refused = tell(board, typed=typed).get("refused", "")
        assert not re.search(r"'\w+-|diagram|_|start has|Error", refused)
    assert refused == "a board holds up to 12 stages, not 13"


def test_a_look_has_one_meaning():
    same = {
        "agent, sized by her weight": "agent",
        "the two middle agents": "middle agent",
        "Theorem 1's algorithm": "optimum",
        "dynamic program": "optimum",
        "optimum, facility 1": "optimum",
        "shifted into the median interval": "a further path",
        "best path with y¹ at a known location": "a further path",
        "simpler mechanism": "a further path",
        "you, in the first run": "path after the lie",
        "weighted Mechanism A": "Mechanism A",  # without weights, these two are the paper's
        "weighted median": "middle-agent mechanism",
        "odd stages, left": "odd stages",
        "even stages, left": "even stages",
    }
    meanings = defaultdict(set)
    # A lottery has no look of its own.
    for make in (BOARDS[name] for name in BOARDS if "lottery" not in name):
        for board in wander(make(), 8):
            for key in view(board)["legend"]:
                shape, colour, _ = key["look"]
                borrowed = key["text"] == "path if all are truthful"  # from the mechanism lied to
                if shape not in ("band", "link") and not key["hollow"] and not borrowed:
                    meanings[shape, colour].add(same.get(key["text"], key["text"]))
    assert meanings["triangle", "purple"] == {"you"}
    assert not {look: each for look, each in meanings.items() if len(each) > 1}


def test_the_first_board_says_where_its_cost_comes_from():
    board = Board(STREET, optimal)
    assert [bar["text"] for bar in view(board)["panel"]["bars"]] == [
        "Stage 1: move 2 + distances 3 + 1 + 3 = 9",
        "Stage 2: move 0 + distances 1 + 0 + 4 = 5",
        "Stage 3: move 3 + distances 5 + 0 + 1 = 9",
        "total cost: 9 + 5 + 9 = 23",
    ]
    words = [label["text"] for label in view(board)["labels"] if label["backed"]]
    assert words == ["moves 2, to 4", "stays at 4", "moves 3, to 7", *"3131451"]


def test_the_middle_agents_mark_passes_to_whoever_takes_her_role():
    def marked(board):
        dots = (m for m in view(board)["markers"] if (m["shape"], m["colour"]) == ("dot", "green"))
        return [dot["text"] for dot in dots]

    board = Board(STREET, optimal, mechanism_a)
    assert marked(board) == ["2", "2", "2"]
    drag(board, 9, stage=1, index=1)
    assert marked(board) == ["2", "3", "2"]


def test_a_weight_is_written_beside_its_dot():
    texts = [label["text"] for label in view(BOARDS["fleet"]())["labels"]]
    assert [text for text in texts if text.startswith("×")] == ["×1", "×2", "×3"] * 2


@pytest.mark.parametrize(
    "instance", [simulate.beach(), simulate.elections(), simulate.beach(25, 12)]
)
def test_a_large_instance_fits_a_screen_with_every_agent_on_her_own_level(instance):
    board = Board(instance)
    assert view(board)["height"] < 560
    assert len(handles(board)) == instance.n * instance.T + 1
    assert len({m["y"] for m in view(board)["markers"] if m["handle"]}) == len(handles(board))
