"""A witness on a live board."""

from typing import Any

from facreloc.boards.widgets.kinds import Board, LieBoard
from facreloc.solvers.optimal import optimal
from facreloc.workshop.record import Mechanism
from facreloc.workshop.search.witnesses import Lie, Peek


def opened(witness: Any, mechanism: Mechanism) -> Board | LieBoard:
    if isinstance(witness, Lie):
        board = LieBoard(witness.truth, mechanism, controls=())
        board._logic.commit(board._logic.state.telling(witness.reported))
        board._pass_on({})
        return board
    if isinstance(witness, Peek):
        both = {"one future": witness.first.instance, "the other": witness.second.instance}
        return Board(witness.first.instance, mechanism, controls=["presets"], presets=both)
    worst = getattr(witness, "worst", witness)  # of a verdict
    return Board(worst.instance, optimal, mechanism, controls=["stages", "mechanisms"])
