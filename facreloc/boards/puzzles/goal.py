"""A puzzle is a function from a ``Play`` to an ``Assessment``, and an instance to begin on."""

from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

from facreloc.boards.logic.play import Play
from facreloc.boards.logic.state import View
from facreloc.model.instance import Instance
from facreloc.model.numbers import Number
from facreloc.scenes.scene import Handle

START = -1  # stands for the start, in a list of the stages that a reader may change


class Assessment(NamedTuple):
    """Whether the goal is met. The view's note describes the answer, or how close it is."""

    view: View
    solved: bool


@dataclass(frozen=True)
class Goal:
    """One puzzle. ``words`` states the goal, and ``judge`` assesses the reader's attempt."""

    judge: Callable[[Play], Assessment]
    words: str
    instance: Instance
    free: Collection[int]  # the stages (from 0) whose agents may be moved, and perhaps START
    hint: str
    moral: str  # shown when the puzzle is solved, so it must be true of every right answer
    # The instance that solves the puzzle, or the positions of the handles for ``Play.placed``.
    solution: Instance | Mapping[tuple[str, int, int], Number]

    def solved(self) -> Play:
        first = Play.of(self.instance)
        if isinstance(self.solution, Instance):
            return Play(self.solution, first.axis)
        return Play(self.instance, first.axis, self.solution)

    def allows(self, handle: Handle) -> bool:
        if handle.kind == "start":
            return START in self.free
        return handle.kind != "agent" or handle.stage in self.free

    def require(self, instance: Instance) -> None:
        """Refuse a pasted or linked instance that changes what the puzzle keeps fixed."""
        given = self.instance
        if (instance.n, instance.T, instance.k) != (given.n, given.T, given.k):
            raise ValueError(f"this puzzle is for n = {given.n}, T = {given.T} and one facility")
        if (instance.stage_weights != given.stage_weights).any():
            raise ValueError("this puzzle does not let you change the weights")
        if not self.free and instance != given:
            raise ValueError("this puzzle's instance is fixed: drag your answer, or use arrow keys")
        if START not in self.free and instance.starts[0] != given.starts[0]:
            raise ValueError("this puzzle does not let you move the start")
        for t in range(given.T):
            if t not in self.free and (instance.locations[t] != given.locations[t]).any():
                raise ValueError(f"this puzzle does not let you move the agents of Stage {t + 1}")


PUZZLES: dict[str, Goal] = {}


def puzzle(name: str, words: str, instance: Instance, **parts: Any) -> Callable[[Any], Any]:
    def register(judge: Any) -> Any:
        PUZZLES[name] = Goal(judge, words, instance, **parts)
        return judge

    return register


def placements(path: Sequence[Number]) -> dict[tuple[str, int, int], Number]:
    return {("facility", t, 0): y for t, y in enumerate(path)}


def reports(told: Mapping[int, Sequence[Number]]) -> dict[tuple[str, int, int], Number]:
    """The positions of the handles, given each liar's report in each stage."""
    return {("report", t, agent): x for agent, walk in told.items() for t, x in enumerate(walk)}
