"""Live boards: the paper's diagram, with agents to drag."""

# logic/    what each board does, in plain Python: LieBoard's is in lie_board.py, and so on
# lessons/  the diagrams that a ProofBoard can show
# puzzles/  the goals that a Puzzle can set
# widgets/  the boards as a notebook gets them
# browser/  what draws a board, in a notebook and in the book

from importlib import import_module as _import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from facreloc.boards.widgets.kinds import (
        Board,
        FleetBoard,
        GameBoard,
        LieBoard,
        ProofBoard,
        Puzzle,
    )

__all__ = ["Board", "FleetBoard", "GameBoard", "LieBoard", "ProofBoard", "Puzzle"]


def __getattr__(name: str) -> Any:
    """The widgets load when first asked for, since the book runs the logic without ipywidgets."""
    if name not in __all__:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(_import_module(f"{__name__}.widgets.kinds"), name)


def __dir__() -> list[str]:
    return sorted({*globals(), *__all__})
