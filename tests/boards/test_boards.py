"""The boards, driven from Python by the browser's messages, with every control at its limits."""

import pickle
import re
from dataclasses import dataclass
from fractions import Fraction
from functools import partial
from itertools import pairwise
from random import Random

import ipywidgets as widgets
import pytest
from matplotlib.textpath import TextPath

from book.browser.host import view_of
from facreloc import (
    Instance,
    Rule,
    Solution,
    clamp,
    follow_twice,
    mechanism_a,
    middle_agent,
    optimal,
)
from facreloc.boards import Board, FleetBoard, GameBoard, LieBoard, ProofBoard
from facreloc.paper import challenge, examples, simulate
from facreloc.pictures import draw, timeline, written
from facreloc.workshop import decide, find_peek
from facreloc.workshop.search.witnesses import lie_told
from tests.boards.playing import bars, drag, handles, press, tell, view

EVERY = ["presets", "agents", "stages", "random"]
FLEET = Instance([9, 0], [[1, 2, 8], [3, 7, 9]], [[1, 0, 5], [2, 2, 2]])


def test_a_drag_gives_exact_costs():
    board = Board(examples.example_1())
    drag(board, 4.5, stage=1, index=1)
    drag(board, 99, kind="start")
    tuned = Instance(10, [[3, 7, 7], [4, Fraction(9, 2), 6], [1, 1, 2]])
    assert board.instance == tuned == eval(repr(board.instance))
    assert board.instance.exact
    costs = [written(mechanism(tuned).cost) for mechanism in (optimal, mechanism_a, middle_agent)]
    assert [row[1] for row in view(board)["rows"][1:]] == costs
    board._controls["Reset"].click()
    assert board.instance == examples.example_1()


def test_two_boards_share_nothing():
    one, other = Board(examples.example_1()), Board(examples.example_1())
    drag(one, 0)
    one._controls["Show 2"].value = False
    assert other.instance == examples.example_1()
    assert [len(view(board)["rows"]) for board in (one, other)] == [3, 4]


def test_a_drag_meant_for_an_earlier_instance_is_dropped():
    board = Board(examples.example_1())
    epoch = view(board)["epoch"]
    board.instance = examples.example_2()
    drag(board, 1, epoch=epoch, token=5)
    assert board.instance == examples.example_2()
    assert view(board)["answered"] == 5


def test_a_drag_that_follows_an_unanswered_press_goes_where_the_reader_let_go():
    board = Board(Instance(0, [[1, 20, 40]]))
    seen = view(board)  # from −5 to 45, in steps of 1
    board._controls["Preset"].value = "Example 1"
    tell(board, kind="agent", stage=0, index=0, cell=9, epoch=seen["epoch"])
    assert board.instance.locations[0].tolist() == [4, 7, 7]
    board._controls["Preset"].value = "Example 3, even n"
    tell(board, kind="agent", stage=0, index=2, cell=9, epoch=seen["epoch"])
    assert board.instance == examples.example_3_even()
    assert "no longer on the board" in view(board)["prompt"]


def test_example_1_can_be_dragged_to_its_other_ending():
    board = Board(examples.example_1(), optimal)
    for index, x in enumerate((8, 9, 9)):
        drag(board, x, stage=2, index=index)
    assert board.instance == examples.example_1(primed=True)


@pytest.mark.parametrize("far", [1e308, 10**400], ids=["float", "exact"])
@pytest.mark.parametrize(
    "show", [Board, FleetBoard, LieBoard, lambda each: ProofBoard("theorem-4", each), timeline]
)
def test_numbers_too_large_to_draw_are_refused_plainly(show, far):
    with pytest.raises(ValueError, match="use smaller units"):
        show(Instance(0, [[far, 0, -far if show is timeline else 0]] * 2))


def test_numbers_that_are_only_huge_are_drawn(tmp_path):
    huge = Instance(0, [[1e300, 0, -1e300]] * 2)
    for each in Board(huge), FleetBoard(huge), timeline(huge), draw(Instance(0, [[10**400]])):
        each.save(file := tmp_path / "huge.svg")
        assert re.search(r"e\+?(299|300|399|400)", file.read_text(encoding="utf-8"))


def test_an_error_shows_and_the_last_good_instance_stays():
    def fragile(instance):
        return [1 // instance.locations[0, 0]] * instance.T

    board = Board(examples.example_1(), fragile)
    drag(board, 0)
    assert "ZeroDivisionError" in view(board)["error"]
    with pytest.raises(ValueError, match="up to 25 agents"):
        board.instance = Instance(0, [[1] * 26])
    assert board.instance == examples.example_1()
    drag(board, 1)
    assert not view(board)["error"]


@pytest.mark.parametrize(
    "make",
    [
        lambda: Board(examples.example_1(), controls=[*EVERY, "mechanisms"], types=True),
        lambda: Board(Instance([0.25], [[0.1, 0.7]]), controls=EVERY),
        lambda: FleetBoard(FLEET, controls=EVERY),
        lambda: LieBoard(examples.coalition(), controls=EVERY),
        GameBoard,
    ],
)
@pytest.mark.parametrize("direction", [1, -1])
@pytest.mark.slow
def test_every_control_to_its_extremes(make, direction):
    board = make()
    for name, control in list(board._controls.items())[::direction]:
        if isinstance(control, widgets.Button):
            has_an_end = name[0] in "+−" or name in ("lighter", "heavier", "Place")
            for _ in range(30 if has_an_end else 1):
                if not control.disabled:
                    control.click()
                    assert not view(board)["error"], name
            assert control.disabled or not has_an_end
        elif isinstance(control, widgets.Checkbox):
            control.value = not control.value
        else:
            for index in range(len(control.options)):
                control.index = index
                assert not view(board)["error"], name
        for x in -1000, 1000:
            drag(board, x, stage=board.instance.T - 1, index=board.instance.n - 1)
        assert not view(board)["error"], name
    assert "image/png" in board._repr_mimebundle_()[0]


def test_the_fleet_board():
    board = FleetBoard(Instance(0, [[1, 9]] * 2))
    board._controls["+ facility"].click()
    board._controls["Agent"].value = 2
    board._controls["heavier"].click()
    assert (board.instance.k, board.instance.weights.tolist()) == (2, [1, 2])
    assert view(board)["rows"][1][1] == written(optimal(board.instance).cost)
    light, heavy = [m for m in view(board)["markers"] if m["shape"] == "dot"][:2]
    assert light["radius"] < heavy["radius"]
    assert light["colour"] != heavy["colour"]


@pytest.mark.parametrize(("first", "ratio"), [(0, 1.5), (0.5, 1.25), (0.6, 1.3), (1, 1.5)])
def test_example_2_the_game_cannot_be_won(first, ratio):
    game = GameBoard(3)
    drag(game, first, kind="facility")
    game._controls["Place"].click()
    drag(game, game.instance.locations[1, 0], kind="facility", stage=1)
    game._controls["Place"].click()
    assert view(game)["rows"][2][2:] == [f"{Fraction(str(ratio))} = {ratio:.3f}", "5/4 = 1.250"]


@pytest.mark.parametrize(
    "message",
    [
        {"typed": "0 0 0\n0 0 0"},
        {"typed": "0 0\n0 0"},
        {"link": "v1;start=0;locations=0,1,1:0,0,0;step=1;end"},  # the easier ending
    ],
)
def test_the_game_says_when_the_adversary_is_off_and_brings_it_back(message):
    game = GameBoard(3)
    view_of(game._logic, message)
    assert "adversary is off" in tell(game)["note"]
    press(game, "Place", "Place")
    assert view(game)["rows"][2][2] == "1.000"
    assert "adversary is off" in view(game)["note"]
    assert "better than" not in str(view(game))
    game._controls["Agents"].value = 3
    press(game, "Place", "Place")
    assert view(game)["note"] == "Your ratio is worse than Mechanism A's competitive ratio, 5/4."


def test_the_game_shows_enough_digits_for_a_narrow_loss():
    placed = "facility,0,0,0.5001:facility,1,0,0"  # which costs 2.5001, against the optimum's 2
    link = f"v1;start=0;locations=0,1,1:0,0,0;placed={placed};step=2;end"
    shown = view_of(GameBoard(3)._logic, {"link": link})
    found, bound = (Fraction(cell.split()[-1]) for cell in shown["rows"][2][2:])
    assert "worse than" in shown["note"]
    assert found == Fraction("1.25005") > bound


def test_example_3_on_the_lie_board():
    board = LieBoard(examples.example_3_even())
    drag(board, 1)
    assert (board.instance, board.reported) == (
        examples.example_3_even(),
        examples.example_3_even(lie=True),
    )
    assert view(board)["rows"][1] == ["agent 1 (lies)", "2", "1", "1"]
    board._controls["Mechanism"].value = middle_agent
    assert "not profitable" in view(board)["note"]
    board._controls["Find a lie"].click()
    assert "No profitable lie" in view(board)["note"]
    board._controls["Preset"].value = "The coalition"
    board._controls["Find a lie"].click()
    assert [row[3] for row in view(board)["rows"][2:]] == ["1", "1", "1"]


def test_true_locations_can_be_dragged_too():
    board = LieBoard(examples.example_3_even())
    drag(board, 1)
    board._controls["Drag"].value = True
    drag(board, 0.5)
    drag(board, 0.5, index=1)
    assert board.instance.locations[0].tolist() == [0.5, 0.5]
    assert board.reported.locations[0].tolist() == [1, 0.5]


def test_a_lie_boards_size_and_true_locations_change_while_the_lie_stays():
    board = LieBoard(examples.example_3_even(), controls=["presets", "agents", "stages"])
    drag(board, 1)
    press(board, "+ agent", "+ stage")
    board._controls["Drag"].value = True
    drag(board, 0.5, stage=3, index=2)
    assert (board.instance.n, board.instance.T, board.instance.locations[3, 2]) == (3, 4, 0.5)
    assert board.reported == board.instance.with_reports({0: [1, *board.instance.locations[1:, 0]]})


@pytest.mark.parametrize("make", [GameBoard, lambda: Board(examples.example_1(), controls=EVERY)])
def test_every_widget_of_a_board_is_complete_when_it_is_first_sent(make, monkeypatch):
    """While a kernel starts, JupyterLab may draw a widget before any update has reached it."""
    sent, really_open = {}, widgets.Widget.open

    def open_and_record(widget):
        really_open(widget)
        sent[widget] = widget.get_state()

    monkeypatch.setattr(widgets.Widget, "open", open_and_record)
    board = make()
    assert sent[board._canvas]["view"]["style"]["colours"]
    assert sent == {widget: widget.get_state() for widget in sent}


def test_a_drag_is_undone_whole_and_a_new_edit_ends_the_redos():
    board = Board(examples.example_1(), controls=EVERY)
    for x in 3, 4, 5:
        drag(board, x, gesture=1)
    dragged = board.instance
    press(board, "+ stage", "Undo")
    assert board.instance == dragged
    press(board, "Undo")
    assert board.instance == examples.example_1()
    assert board._controls["Undo"].disabled
    press(board, "Undo", "Redo")
    assert board.instance == dragged
    drag(board, 0, gesture=1)
    assert board._controls["Redo"].disabled
    press(board, "Reset", "Undo", "Undo")
    assert board.instance == dragged


def test_your_own_instance_comes_back_after_presets():
    board = LieBoard(examples.example_3_even())
    menu = board._controls["Preset"]
    drag(board, 1)
    assert menu.value == "Example 3, even n"
    for name in "Example 1", "The coalition":
        menu.value = name
    board._controls["Mechanism"].value = middle_agent
    menu.value = "your own instance"
    assert board.reported == examples.example_3_even(lie=True)
    assert board._controls["Mechanism"].value is middle_agent


@pytest.mark.parametrize(
    ("make", "kind"),
    [
        (lambda: ProofBoard("induction-step"), "facility"),
        (lambda: ProofBoard("theorem-1"), "facility"),
        (lambda: LieBoard(examples.example_1()), "agent"),
    ],
)
def test_a_placement_or_a_lie_on_a_preset_leaves_your_own_instance(make, kind):
    board, preset = make(), "Example 1 with Stage 3′"
    tell(board, typed="1 2 3\n4 5 6")
    own, menu = board.instance, board._controls["Preset"]
    menu.value = preset
    drag(board, 4, kind)
    assert menu.value == preset
    menu.value = "your own instance"
    assert board.instance == own


def test_random_follows_the_hosts_random_number_and_always_changes_the_instance():
    def drawn(**message):
        board = Board(examples.example_1(), controls=EVERY)
        tell(board, press="Random", **message)
        return board.instance

    assert drawn(token=0.25) == drawn(token=0.25) != drawn(token=0.5)  # as in the book
    one, other = (Board(examples.example_1(), controls=EVERY) for _ in range(2))
    for board in one, other:  # as in a notebook that is run twice
        press(board, "Random")
    assert one.instance != other.instance
    tiny = Board(Instance(0, [[0]]), optimal, controls=EVERY)._logic
    for _ in range(200):  # among 81 instances
        before = tiny.state.instance
        tiny.answer({"press": "Random"})
        assert tiny.state.instance != before


def test_new_agents_and_facilities_spread_out():
    board = FleetBoard(examples.example_1(), controls=EVERY)
    press(board, *["+ agent"] * 8, *["+ facility"] * 3)
    assert len(set(board.instance.start)) == 4
    for row in board.instance.locations.tolist():
        assert len(set(row[3:]) - set(row[:3])) == 8


def test_the_heaviest_agent_still_grows():
    board, radii = FleetBoard(Instance(0, [[1, 9]])), []
    while not board._controls["heavier"].disabled:
        press(board, "heavier")
        radii.append([m["radius"] for m in view(board)["markers"] if m["shape"] == "dot"])
    grown, other = zip(*radii, strict=True)
    assert list(grown) == sorted(set(grown))
    assert len(set(other)) == 1


@pytest.mark.parametrize("instance", [simulate.beach(), simulate.elections()])
def test_the_introductions_stories_fit(instance):
    dots = [m for m in view(Board(instance))["markers"] if m["shape"] == "dot" and m["handle"]]
    assert len(dots) == instance.n * instance.T


@pytest.mark.parametrize("mechanism", [optimal, mechanism_a, middle_agent])
def test_a_lie_has_a_look_of_its_own(mechanism):
    board = LieBoard(examples.example_3_odd(), mechanism)
    drag(board, 2)
    (lie,) = (key["look"] for key in view(board)["legend"] if "after the lie" in key["text"])
    others = [key["look"] for key in view(Board(examples.example_1()))["legend"]]
    assert not any(lie[0] == shape or lie[1] == colour for shape, colour, _ in others)


def test_a_ratio_stands_beside_its_bound_in_the_same_form():
    board = Board(examples.example_1())
    assert view(board)["rows"][3][2:] == ["17/15 ≈ 1.133", "3/2 = 1.500"]
    lines = view(board)["panel"]["lines"]
    bound, found = [bar["points"][1][0] for bar in lines if bar["width"] == 9][-2:]
    assert found / bound == pytest.approx((2 / 15) / (1 / 2))


def test_a_bounds_label_stays_at_its_tick():
    game = GameBoard(3)
    press(game, "Place", "Place")  # staying at 0 gives 3/2
    panel = view(game)["panel"]
    bound, found = [bar["points"][1][0] for bar in panel["lines"] if bar["width"] == 9]
    (label,) = (label for label in panel["labels"] if label["text"] == "bound 5/4")
    assert label["u"] == bound < found


@pytest.mark.parametrize(
    ("ending", "begins"), [("svg", b"<?xml"), ("png", b"\x89PNG"), ("pdf", b"%PDF")]
)
def test_a_board_is_saved_as_it_stands(ending, begins, tmp_path):
    board, file = Board(examples.example_1(), optimal), tmp_path / f"slide.{ending}"
    drag(board, 0.5)
    board.save(file)
    assert file.read_bytes().startswith(begins)
    if ending == "svg":
        assert "Stage 1: move 2 + distances 4.5 + 2 + 2" in file.read_text(encoding="utf-8")
        assert "Run All" not in file.read_text(encoding="utf-8")
    with pytest.raises(ValueError, match="'slide' is not supported"):
        board.save(tmp_path / "a.slide")


def test_a_picture_says_what_the_screen_says(tmp_path):
    board = LieBoard(examples.example_3_even(), middle_agent)
    press(board, "Find a lie")
    assert view(board)["note"].startswith("No profitable lie")
    words = " ".join(each["text"] for each in tell(board, picture=True)["picture"]["labels"])
    assert view(board)["note"] in words
    assert "middle-agent mechanism" in words
    board.save(file := tmp_path / "lie.svg")
    assert "No profitable lie" in file.read_text(encoding="utf-8")


@pytest.mark.parametrize("n", [3, 25])
def test_a_saved_tables_columns_stand_apart(n):
    board = Board(simulate.random_instance(n, 3, size=20, seed=2))
    labels, row = tell(board, picture=True)["picture"]["labels"], view(board)["rows"][-1]
    y = next(each["y"] for each in labels if each["text"] == row[-1])
    cells = [each for each in labels if each["y"] == y and each["text"] in row]
    assert [each["text"] for each in cells] == row
    for left, right in pairwise(cells[1:]):  # each ends at its u
        width = TextPath((0, 0), right["text"], right["size"]).get_extents().width
        assert right["u"] - width - left["u"] > 1.5 * right["size"]


def test_a_screen_reader_is_told_the_placements():
    assert view(Board(examples.example_1(), optimal))["paths"] == [
        "optimum: at 5 in stage 1, at 5 in stage 2, at 1 in stage 3"
    ]


def test_a_weightless_agent_keeps_her_number_and_weighted_terms_say_so():
    board = FleetBoard(Instance(0, [[1, 4, 9]], weights=[0, 2, 1]))
    dots = [each for each in view(board)["markers"] if each["shape"] == "dot"]
    assert [each["text"] for each in dots] == ["1", "2", "3"]
    assert len(handles(board)) == 4
    assert view(board)["panel"]["bars"][0]["text"] == "Stage 1: move 4 + 0×3 + 2×0 + 1×5 = 9"
    many = FleetBoard(Instance(0, [[0] * 9], weights=[2] * 9))
    assert "weighted distances 0" in view(many)["panel"]["bars"][0]["text"]


def test_a_slide_can_go_to_the_home_folder_and_has_no_type_3_font(tmp_path, monkeypatch):
    for name in "HOME", "USERPROFILE":
        monkeypatch.setenv(name, str(tmp_path))
    Board(examples.example_1()).save("~/slide.pdf")
    written = (tmp_path / "slide.pdf").read_bytes()
    assert b"/FontFile2" in written
    assert b"/Type3" not in written


def test_a_still_picture_says_that_it_is_not_interactive():
    assert 'alt="A still picture' in GameBoard()._repr_mimebundle_()[0]["text/html"]


def test_a_board_takes_a_lottery_by_its_expected_cost():
    instance = examples.example_2()
    for mechanisms in [follow_twice], [optimal, follow_twice]:
        rows = view(Board(instance, *mechanisms))["rows"]
        assert rows[-1] == ["follow twice, expected", "2.5", "5/4 = 1.250", "5/4 = 1.250"]
    lies = LieBoard(instance, follow_twice)
    drag(lies, 1)
    told = follow_twice(lies.reported).outcomes
    pays = sum(p * Solution(instance, y.path).agent_costs[0] for p, y in told)
    assert bars(lies) == [follow_twice(instance).agent_costs[0], pays]


def test_a_board_takes_any_callable():
    @dataclass
    class Stay:
        where: int

        def __call__(self, instance):
            return [self.where] * instance.T

    right = partial(middle_agent, tie="right")
    rows = view(Board(examples.example_4(2), Stay(1), right))["rows"]
    assert [(row[0], row[3]) for row in rows[1:]] == [
        ("Stay", ""),
        ("middle-agent mechanism (right)", "3.000"),
    ]


def test_a_random_choice_is_never_mistaken_for_a_profitable_lie():
    draw = Random(0)

    def random_tie(instance):
        return middle_agent(instance, draw.choice(["left", "right"]))

    board = LieBoard(Instance(0, [[1, 1]] * 3), random_tie)
    for _ in range(30):
        drag(board, 0)
        assert "lottery" in view(board)["error"]
        assert view(board)["note"] == "All the agents are truthful."


def test_a_witnesss_board_has_room_for_a_distant_report():
    truth = Instance(0, [[0, 1, 1]])
    lie = lie_told(optimal, truth, truth.replace(locations=[[50, 1, 1]]), [0])
    assert all(0 <= each["u"] <= 1 for each in view(lie.board(optimal))["markers"])


def test_a_witness_opens_on_a_board():
    verdict = decide(Rule(lambda y, stage: clamp(y, stage.median(y))), 3)
    lies = verdict.lie.board()
    assert (lies.instance, lies.reported) == (verdict.lie.truth, verdict.lie.reported)
    assert view(lies)["note"] == "The lie is profitable: every liar gains."
    drag(lies, 99)
    press(lies, "Reset")
    assert (lies.instance, lies.reported) == (verdict.lie.truth, verdict.lie.reported)
    lies.instance = examples.example_1()
    press(lies, "Reset")
    assert lies.reported == examples.example_1()
    assert view(verdict.board())["rows"][2][1] == str(verdict.worst.solution.cost)
    look_ahead = find_peek(optimal, 3)
    assert look_ahead.board().instance == look_ahead.first.instance
    with pytest.raises(ValueError, match=r"board\(mechanism\)"):
        pickle.loads(pickle.dumps(look_ahead)).board()
    assert challenge(mechanism_a, 3).board(middle_agent).reported
