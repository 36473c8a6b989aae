"""Opens a witness (a lie, a look-ahead or a worst case) on a suitable board."""

from dataclasses import replace
from typing import Any

from facreloc.boards.widgets.board_classes import Board, LieBoard
from facreloc.model.instance import spots_of
from facreloc.scenes.scene import Axis
from facreloc.solvers.optimal import optimal
from facreloc.workshop.record import Mechanism
from facreloc.workshop.search.witnesses import Lie, Peek


def opened(witness: Any, mechanism: Mechanism) -> Board | LieBoard:
    if isinstance(witness, Lie):
        board = LieBoard(witness.truth, mechanism, controls=())
        logic = board._logic
        axis = Axis.around([*spots_of(witness.truth), *spots_of(witness.reported)], room=True)
        logic.begin(replace(logic.state, axis=axis).telling(witness.reported))
        board._pass_on({})
        return board
    if isinstance(witness, Peek):
        both = {"one future": witness.first.instance, "another future": witness.second.instance}
        return Board(witness.first.instance, mechanism, controls=["presets"], presets=both)
    worst = getattr(witness, "worst", witness)  # a verdict holds its worst case
    return Board(worst.instance, optimal, mechanism, controls=["stages", "mechanisms"])
