"""A saved picture's name says what it shows."""

import pytest

from facreloc import Instance, mechanism_a, optimal
from facreloc.boards import Board, FleetBoard, GameBoard, LieBoard, ProofBoard
from tests.boards.playing import tell

CASE = Instance(0, [[1, 2, 3], [4, 5, 6]])
BOARDS = {
    "optimum-and-mechanism-a-n3-T2": lambda: Board(CASE, optimal, mechanism_a),
    "reports-to-mechanism-a-n3-T2": lambda: LieBoard(CASE, mechanism_a),
    "optimum-for-2-facilities-n3-T2": lambda: FleetBoard(CASE.replace(start=[0, 9])),
    "online-game-n5-T2": lambda: GameBoard(5),
    "theorem-3-n3-T2": lambda: ProofBoard("theorem-3", CASE),
}


@pytest.mark.parametrize("name", BOARDS)
def test_a_download_is_named_for_its_subject_and_its_size(name):
    assert tell(BOARDS[name](), picture=True)["file"] == name
