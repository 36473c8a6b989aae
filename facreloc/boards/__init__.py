"""Boards: interactive widgets that show the paper's diagram, with agents that can be dragged."""

# logic/    what each board does, in plain Python: LieBoard's is in lie_board.py, and so on
# lessons/  the diagrams that a ProofBoard can show
# puzzles/  the goals that a Puzzle can set
# widgets/  the boards as ipywidgets, for a notebook
# browser/  the JavaScript that draws a board, in a notebook and in the book

from typing import TYPE_CHECKING

from facreloc.lazy import lazy_names as _lazy_names

if TYPE_CHECKING:
    from facreloc.boards.widgets.board_classes import (
        Board,
        FleetBoard,
        GameBoard,
        LieBoard,
        ProofBoard,
        Puzzle,
    )

__all__ = ["Board", "FleetBoard", "GameBoard", "LieBoard", "ProofBoard", "Puzzle"]

# The widgets load when first used, because the book runs the logic without ipywidgets.
__getattr__, __dir__ = _lazy_names(
    __name__, dict.fromkeys(__all__, "facreloc.boards.widgets.board_classes")
)
