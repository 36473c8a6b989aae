"""The logic of ``ProofBoard``, which shows one step of a proof from ``lessons/``."""

from dataclasses import replace

from facreloc.boards.lessons.lesson import LESSONS
from facreloc.boards.logic.controls import Control, button
from facreloc.boards.logic.play import Play
from facreloc.boards.logic.state import View
from facreloc.boards.logic.tunable import Tunable
from facreloc.boards.logic.weights import weight_controls
from facreloc.model.instance import Instance


class ProofBoardLogic(Tunable[Play]):
    def __init__(self, name: str, instance: Instance | None) -> None:
        if not isinstance(name, str) or name not in LESSONS:
            raise ValueError(f"there is no diagram {name!r}; the names are {', '.join(LESSONS)}")
        self.name, lesson = name, LESSONS[name]
        self._agents_a_click = 1 if lesson.parity is None else 2
        state = lesson.state.of(lesson.instance if instance is None else instance)
        super().__init__(state, lesson.controls, lesson.presets, also=["steps", "weights"])

    def _own_controls(self, state: Play) -> list[Control]:
        weights = weight_controls(state) if "weights" in self._wanted else []
        if "steps" not in self._wanted:
            return weights
        back = button("Back", self._back, state.step > 0)
        more, game = not self._seen.last, LESSONS[self.name].game
        onwards = button("Next", lambda old: replace(old, step=old.step + 1), more, plays=game)
        return [*weights, back, onwards]

    def _back(self, state: Play) -> Play:
        undone = self._handles() if LESSONS[self.name].game else {}
        placed = {key: x for key, x in state.placed.items() if key not in undone}
        return replace(state, step=state.step - 1, placed=placed)

    def _view(self, state: Play) -> View:
        lesson = LESSONS[self.name]
        lesson.require(state.instance, "this board")
        view = lesson.view(state)
        view.scene.title = view.scene.title or lesson.title
        return view
