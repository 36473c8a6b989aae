"""Puzzle: a board with a goal, from ``puzzles/``."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from typing import Any

from facreloc.boards.logic.base import Logic
from facreloc.boards.logic.controls import Control, button
from facreloc.boards.logic.play import Play
from facreloc.boards.logic.state import View
from facreloc.boards.puzzles.goal import PUZZLES

SOLVED = "✓ Solved"


@dataclass(frozen=True)
class Attempt(Play):
    """The help that she has had is left out of comparisons, so that it is no step to undo."""

    hint_shown: bool = field(default=False, compare=False)
    solution_shown: bool = field(default=False, compare=False)
    solved_first: bool = field(default=False, compare=False)  # before any solution was shown
    SETTINGS = ("hint_shown", "solution_shown", "solved_first")


class PuzzleLogic(Logic[Attempt]):
    def __init__(self, name: str) -> None:
        if not isinstance(name, str) or name not in PUZZLES:
            raise ValueError(f"there is no puzzle {name!r}; the names are {', '.join(PUZZLES)}")
        self.name = name
        super().__init__(Attempt.of(PUZZLES[name].instance))

    @property
    def solved(self) -> bool:
        return self._seen.note.startswith(SOLVED)

    def answer(self, message: dict[str, Any]) -> dict[str, Any]:
        return super().answer(message) | {"solved": self.solved}

    def summary(self) -> str:
        return f"{super().summary()}; {self.name} is {'solved' if self.solved else 'not solved'}"

    def _controls(self, state: Attempt) -> list[Control]:
        wants_hint = not state.hint_shown and not self.solved
        return [
            button("Hint", lambda old: replace(old, hint_shown=True), wants_hint),
            button("Solution", self._solution, tooltip="Show one. The verdict will say so."),
            button("Reset", self._reset),
        ]

    def _solution(self, state: Attempt) -> Attempt:
        shown = PUZZLES[self.name].solved()
        first = self.solved and not state.solution_shown
        return Attempt(
            shown.instance, shown.axis, shown.placed, solution_shown=True, solved_first=first
        )

    def _attempt(self, change: Callable[[Attempt], Attempt], gesture: Any = None) -> None:
        """Not even Undo takes back what she has been shown."""

        def remembering(old: Attempt) -> Attempt:
            new = change(old)
            return replace(
                new,
                hint_shown=old.hint_shown or new.hint_shown,
                solution_shown=old.solution_shown or new.solution_shown,
                solved_first=old.solved_first or new.solved_first,
            )

        super()._attempt(remembering, gesture)

    def _view(self, state: Attempt) -> View:
        goal = PUZZLES[self.name]
        goal.require(state.instance)
        view, solved = goal.judge(state)
        view.scene.title = f"Puzzle. {goal.words}"
        view.scene.markers[:] = [
            each if not each.handle or goal.allows(each.handle) else replace(each, handle=None)
            for each in view.scene.markers
        ]
        if solved:
            how = ""
            if state.solution_shown:
                when = "before" if state.solved_first else "after"
                how = f", {when} a solution was shown"
            lines = [f"{SOLVED}{how}. {view.note}", goal.moral]
        else:
            lines = [f"Not yet. {view.note}"]
            if state.hint_shown:
                lines.append(f"Hint: {goal.hint}")
            if state.solution_shown:
                lines.append("A solution was shown.")
        return view._replace(note="\n".join(lines))
