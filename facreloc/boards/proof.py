"""The board that shows one step of a proof."""

from dataclasses import replace

from facreloc.boards.base import View
from facreloc.boards.play import Play
from facreloc.boards.steps import STEPS
from facreloc.boards.tunable import TunableBoard
from facreloc.model.instance import Instance


class ProofBoard(TunableBoard[Play]):
    """A step of one of the paper's proofs, with both sides of its inequality as bars.

    The step is shown on an instance of its own, or on the ``instance`` given. Its ``name`` is one
    of these:

    - Section 2: "median", "pairing"
    - Section 3: "lemma-1", "lemma-2", "auxiliary-claim", "induction-step", "auxiliary-cases",
      "theorem-1"
    - Section 4: "lemma-3", "theorem-2"
    - Section 5: "mechanism-a", "proposition-1", "proposition-2", "proposition-3", "theorem-3"
    - Section 6: "moulin", "example-3", "even-move", "detour", "theorem-4"
    - Beyond the paper: "conjecture", "two-coins"
    """

    def __init__(self, name: str, instance: Instance | None = None) -> None:
        if not isinstance(name, str) or name not in STEPS:
            raise ValueError(f"there is no diagram {name!r}; the names are {', '.join(STEPS)}")
        self._name, self._step = name, STEPS[name]
        super().__init__(Play.of(self._step.instance if instance is None else instance))
        self._agents_a_click = 1 if self._step.parity is None else 2
        self._add_controls(self._step.controls, self._step.presets, also=["steps"])
        if "steps" in self._step.controls:
            self._button("Back", lambda state: replace(state, step=max(state.step - 1, 0)))
            self._button("Next", lambda state: replace(state, step=state.step + self._can_go_on()))
        self._lay_out()

    def _can_go_on(self) -> bool:
        return not self._seen.last

    def _sync(self, state: Play) -> None:
        super()._sync(state)
        self._enable({"Back": state.step > 0, "Next": self._can_go_on()})

    def _view(self, state: Play) -> View:
        self._step.require(state.instance, f"the diagram {self._name!r}")
        return self._step.view(state)
