"""The logic of ``FleetBoard``, for Section 4: several facilities and weighted agents."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import partial

from facreloc.algorithms.dynamic_program import dynamic_program
from facreloc.boards.logic.controls import Control, button
from facreloc.boards.logic.edits import with_more
from facreloc.boards.logic.state import MOST_FACILITIES, State, View
from facreloc.boards.logic.tunable import Tunable
from facreloc.boards.logic.weights import weight_controls
from facreloc.model.instance import Instance, spots_of
from facreloc.scenes.accounts import itemise
from facreloc.scenes.bars import Side
from facreloc.scenes.scene import with_decimal
from facreloc.scenes.tracks import known_track
from facreloc.solvers.optimal import optimal
from facreloc.text import written
from facreloc.workshop.oracle import shortest_path

QUICK = 2_000_000  # the most steps of the dynamic program that still keep a drag smooth
UNCHECKED = "This instance is too large to check Theorem 2's program on a board."


class FleetBoardLogic(Tunable[State]):
    name = "fleet"

    def __init__(
        self, instance: Instance, controls: Sequence[str], presets: Mapping[str, Instance] | None
    ) -> None:
        super().__init__(State.of(instance), controls, presets)

    def _subject(self) -> str:
        k = self.state.instance.k
        return "optimum for 1 facility" if k == 1 else f"optimum for {k} facilities"

    def _own_controls(self, state: State) -> list[Control]:
        k = state.instance.k
        return [
            button("− facility", partial(_with_facilities, more=-1), k > 1),
            button("+ facility", partial(_with_facilities, more=1), k < MOST_FACILITIES),
            *weight_controls(state),
        ]

    def _view(self, state: State) -> View:
        instance = state.instance
        quick = instance.T * instance.n * len(spots_of(instance)) ** instance.k <= QUICK
        y = dynamic_program(instance) if quick else optimal(instance)
        best = known_track(optimal, y)
        sheet = state.sheet(best, moves=True)
        least = shortest_path(instance) if quick else None
        if least is None:
            itemise(sheet, best)
        else:
            found = least if instance.exact else float(least)
            check = Side("the least cost, by trying every move", found, sheet.costs(y), sign="=")
            itemise(sheet, best, check, whole="cost by Theorem 2's program")
        costs = map(with_decimal, (y.cost, y.movement, y.cost - y.movement))
        rows = [["", "total cost", "movement", "agents' distances"], ["optimum", *costs]]
        weights = instance.stage_weights
        by_stage = (weights != weights[0]).any()
        note = "Weights vary by stage." if by_stage else f"Weights: {written(weights[0])}."
        note += " Each agent's distance is multiplied by her weight."
        if least is None:
            note += f" {UNCHECKED}"
        return View(sheet.scene, rows, (1, 2, 3), note)


def _with_facilities(state: State, more: int) -> State:
    starts = with_more(state.instance.starts.tolist(), state.instance.k + more, state.axis)
    return replace(state, instance=state.instance.replace(start=starts))
