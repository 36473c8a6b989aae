"""The boards that a notebook can ask for. Each has its logic in ``logic/``, under its own name."""

from collections.abc import Mapping, Sequence

from facreloc.boards.logic.board import BoardLogic
from facreloc.boards.logic.fleet_board import FleetBoardLogic
from facreloc.boards.logic.game_board import GameBoardLogic
from facreloc.boards.logic.lie_board import LieBoardLogic
from facreloc.boards.logic.proof_board import ProofBoardLogic
from facreloc.boards.logic.puzzle import PuzzleLogic
from facreloc.boards.widgets.host import BoardWidget
from facreloc.model.instance import Instance
from facreloc.workshop.record import Mechanism


class Board(BoardWidget):
    """Drag any agent or start, and see each mechanism's path, cost and ratio beside its bound.

    ``mechanisms`` are by default the paper's three, or the optimum alone if there are weights or
    several facilities. ``controls`` is any of "presets", "agents", "stages", "random" and
    "mechanisms". ``presets`` maps names to instances, by default the paper's examples. ``types``
    labels each stage with its type from Theorem 3's proof.
    """

    def __init__(
        self,
        instance: Instance,
        *mechanisms: Mechanism,
        controls: Sequence[str] = ("presets", "mechanisms"),
        presets: Mapping[str, Instance] | None = None,
        types: bool = False,
    ) -> None:
        super().__init__(BoardLogic(instance, mechanisms, controls, presets, types))


class FleetBoard(BoardWidget):
    """Change the number of facilities and the agents' weights, and see who is served by which.

    Theorem 2's program finds the paths, and a separate search checks their cost while it can.
    ``controls`` and ``presets`` are as for ``Board``, without "mechanisms".
    """

    def __init__(
        self,
        instance: Instance,
        *,
        controls: Sequence[str] = (),
        presets: Mapping[str, Instance] | None = None,
    ) -> None:
        super().__init__(FleetBoardLogic(instance, controls, presets))


class GameBoard(BoardWidget):
    """Place the facility stage by stage, against an adversary with n agents (n odd).

    Having seen your first placement, the adversary picks the instance of Example 2 that is worse
    for you. Set ``instance`` to any other instance to play through that one instead.
    """

    def __init__(self, n: int = 3) -> None:
        super().__init__(GameBoardLogic(n))


class LieBoard(BoardWidget):
    """Drag reports, and compare each agent's true cost with and without the lies.

    The reader chooses among ``mechanisms``, by default the paper's three. ``instance`` holds the
    true locations. ``controls`` and ``presets`` are as for ``Board``, without "mechanisms".
    """

    def __init__(
        self,
        instance: Instance,
        *mechanisms: Mechanism,
        controls: Sequence[str] = ("presets",),
        presets: Mapping[str, Instance] | None = None,
    ) -> None:
        super().__init__(LieBoardLogic(instance, mechanisms, controls, presets))

    @property
    def reported(self) -> Instance:
        """The instance that the mechanism is told."""
        return self._logic.state.reported


class ProofBoard(BoardWidget):
    """A step of one of the paper's proofs, with both sides of its inequality as bars.

    The step is shown on an instance of its own, or on the ``instance`` given. Its ``name`` is one
    of these:

    - Section 2: "median", "pairing"
    - Section 3: "lemma-1", "lemma-2", "auxiliary-claim", "induction-step", "auxiliary-cases",
      "theorem-1"
    - Section 4: "lemma-3", "theorem-2"
    - Section 5: "mechanism-a", "midpoints", "proposition-1", "proposition-2", "proposition-3",
      "theorem-3"
    - Section 6: "moulin", "example-3", "even-move", "detour", "theorem-4"
    - Beyond the paper: "conjecture", "two-coins", "one-point", "three-states", "weights"
    """

    def __init__(self, name: str, instance: Instance | None = None) -> None:
        super().__init__(ProofBoardLogic(name, instance))


class Puzzle(BoardWidget):
    """A board with a goal. It judges what the reader has made, so any right answer counts.

    It has a hint and a solution to show. Its ``name`` is one of these:

    - Section 2: "point-median"
    - Section 3: "by-hand", "first-move"
    - Section 4: "new-ground"
    - Section 5: "own-midpoint"
    - Section 6: "find-a-lie", "take-turns"
    - Section 7: "worst-case", "lucky-middle"
    """

    def __init__(self, name: str) -> None:
        self._puzzle = PuzzleLogic(name)
        super().__init__(self._puzzle)

    @property
    def solved(self) -> bool:
        """Whether what is on the board meets the goal."""
        return self._puzzle.solved
