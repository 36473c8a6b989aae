"""The logic of ``Puzzle``, a board with a goal from ``puzzles/``."""

from dataclasses import dataclass, field, replace
from typing import Any

from facreloc.boards.logic.base import Logic
from facreloc.boards.logic.controls import Control, button
from facreloc.boards.logic.history import History
from facreloc.boards.logic.play import Play
from facreloc.boards.logic.state import View
from facreloc.boards.puzzles.goal import PUZZLES

SOLVED = "✓ Solved"
SOLUTION_TOOLTIP = "Show a solution. From then on, the puzzle says that a solution was shown."


@dataclass(frozen=True)
class Attempt(Play):
    """The user's answer, with a record of the help that the user has had.

    The record is left out when states are compared, so a change to it is not a step to undo.
    """

    hint_shown: bool = field(default=False, compare=False)
    solution_shown: bool = field(default=False, compare=False)
    # Whether an earlier state was solved, at a time when no solution had been shown.
    solved_first: bool = field(default=False, compare=False)
    SETTINGS = ("hint_shown", "solution_shown", "solved_first")


class PuzzleLogic(Logic[Attempt]):
    def __init__(self, name: str) -> None:
        if not isinstance(name, str) or name not in PUZZLES:
            raise ValueError(f"there is no puzzle {name!r}; the names are {', '.join(PUZZLES)}")
        self.name = name
        super().__init__(Attempt.of(PUZZLES[name].instance))
        self._latest = self.state  # differs from ``state`` only while Undo or Redo is under way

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
            button("Solution", self._solution, tooltip=SOLUTION_TOOLTIP),
            button("Reset", self._reset),
        ]

    def _solution(self, _: Attempt) -> Attempt:
        shown = PUZZLES[self.name].solved()
        return Attempt(shown.instance, shown.axis, shown.placed, solution_shown=True)

    def commit(self, state: Attempt, gesture: Any = None) -> None:
        """Change the state, but keep the three fields of the record. Even Undo keeps them."""
        old = self._latest
        state = replace(
            state,
            hint_shown=old.hint_shown or state.hint_shown,
            solution_shown=old.solution_shown or state.solution_shown,
            solved_first=old.solved_first or (self.solved and not old.solution_shown),
        )
        super().commit(state, gesture)
        self._latest = state

    def restore(self, state: Attempt) -> None:
        """Open a link. It may be another person's work, so it replaces the record and the history.

        Otherwise Undo could combine one person's answer with the other person's record of help.
        """
        super().restore(state)
        self._history, self._latest, self._seen = History(state), state, self._view(state)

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
