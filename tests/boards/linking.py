"""A board of each name, and links that readers hold."""

from fractions import Fraction

from facreloc import Instance, mechanism_a, middle_agent, optimal
from facreloc.boards import Board, FleetBoard, GameBoard, LieBoard, ProofBoard, Puzzle
from facreloc.boards.lessons.lesson import LESSONS
from facreloc.boards.puzzles.goal import PUZZLES
from facreloc.paper import examples

TUNING = ["presets", "agents", "stages", "random"]
BOARDS = {name: lambda name=name: ProofBoard(name) for name in LESSONS} | {
    **{name: lambda name=name: Puzzle(name) for name in PUZZLES},
    "board": lambda: Board(examples.example_1(), controls=[*TUNING, "mechanisms"]),
    "fleet": lambda: FleetBoard(Instance([0, 9], [[1, 3]] * 2, [[1, 2], [0, 3]]), controls=TUNING),
    "game": GameBoard,
    "lies": lambda: LieBoard(examples.example_3_even(), controls=TUNING),
}
HALF = Fraction(1, 2)
# Readers hold links like these. Add to them, and change none.
KEPT = {
    "board=v1;start=-1/3;locations=3,7,7:4,4.5,6;axis=-2,8,1,0.5;shown=optimal,middle_agent;end": {
        "instance": Instance(Fraction(-1, 3), [[3, 7, 7], [4, 9 * HALF, 6]]),
        "shown": (optimal, middle_agent),
    },
    "board=v1;start=0;locations=0,1,1:0,0,0;end": {"instance": Instance(0, [[0, 1, 1], [0] * 3])},
    "fleet=v1;start=0,9;locations=1,3:2,8;weights=0,0.5;axis=-1,10,1,0.5;chosen=1;end": {
        "instance": Instance([0, 9], [[1, 3], [2, 8]], [0, HALF]),
        "chosen": 1,
    },
    "fleet=v1;start=0;locations=1,3:2,8;weights=1,2:3,0;end": {
        "instance": Instance(0, [[1, 3], [2, 8]], [[1, 2], [3, 0]]),
    },
    "lies=v1;start=0;locations=0,1:1,0;mechanism=mechanism_a;drag_truth=1;lies=0,0,1:1,1,0.5;end": {
        "mechanism": mechanism_a,
        "drag_truth": True,
        "lies": {(0, 0): 1, (1, 1): HALF},
    },
    "game=v1;start=0;locations=0,1,1:0,0,0;placed=facility,0,0,0.5;step=1;end": {
        "placed": {("facility", 0, 0): HALF},
        "step": 1,
    },
    "auxiliary-claim=v1;start=5;locations=1,3,8:4,6,8;axis=0,9,1,0.5;d=1.5;end": {"d": 3 * HALF},
    "moulin=v1;start=3;locations=1,2,6,8;placed=report,0,0,7;end": {
        "placed": {("report", 0, 0): 7}
    },
}
