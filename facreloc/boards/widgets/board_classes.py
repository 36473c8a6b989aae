"""The six public boards. Each is a thin widget around its logic, which is in ``logic/``."""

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
    """An interactive widget that compares mechanisms on one instance.

    Drag any agent or the start, and the board recomputes each mechanism's path and cost. It shows
    each mechanism's ratio to the optimum beside the proved bound (Theorems 3 and 4). If only one
    deterministic mechanism is shown, bars break its cost down by stage (Section 2).

    Parameters
    ----------
    instance : Instance
        The instance to begin with. It may have up to 25 agents, 12 stages and 4 facilities.
    *mechanisms : callable
        Each takes an instance, and returns a solution or a path. A lottery is shown with its
        expected cost. The default is ``optimal``, ``mechanism_a`` and ``middle_agent``, or only
        ``optimal`` if the instance has weights or several facilities.
    controls : sequence of str, default ("presets", "mechanisms")
        The controls to show, besides Reset, Undo and Redo. ``"presets"`` is a menu of instances.
        ``"agents"`` and ``"stages"`` are buttons that change n and T. ``"random"`` draws a
        random instance of the same size. ``"mechanisms"`` is a tick box for each mechanism.
    presets : mapping from str to Instance, optional
        The entries of the menu of instances, by label. The default is Examples 1 to 4, and the
        instance on which a coalition gains against the middle-agent mechanism.
    types : bool, default False
        Whether to label each stage with its type (1, 2 or 3) from the proof of Theorem 3. The
        types are defined only for odd n.

    Raises
    ------
    ValueError
        If the instance is too large for a board, or ``controls`` has an unknown name.

    Examples
    --------
    >>> from facreloc import Instance, mechanism_a, optimal
    >>> spike = Instance(start=0, locations=[[0, 1, 1], [0, 0, 0]])
    >>> board = Board(spike, optimal, mechanism_a, controls=["agents", "stages"])
    >>> mechanism_a(board.instance).cost  # of the instance on the board, after any drags
    Fraction(5, 2)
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
    """An interactive widget for several facilities and weighted agents (Section 4).

    Buttons change the number of facilities k and each agent's weight. The board shows an optimal
    solution, and which facility serves each agent. The dynamic program of Theorem 2 computes the
    solution, and an independent search checks its cost. If the instance is too large for that, the
    board says so, and shows the result of ``optimal`` without the check.

    Parameters
    ----------
    instance : Instance
        The instance to begin with. It may have up to 25 agents, 12 stages and 4 facilities.
    controls : sequence of str, default ()
        Further controls to show: any of ``"presets"``, ``"agents"``, ``"stages"`` and
        ``"random"``, as for ``Board``. The controls for k and the weights are always shown.
    presets : mapping from str to Instance, optional
        The entries of the menu of instances, by label. The default is the same as for ``Board``.

    Raises
    ------
    ValueError
        If the instance is too large for a board, or ``controls`` has an unknown name.

    Examples
    --------
    >>> from facreloc import Instance
    >>> town = Instance(start=[0, 9], locations=[[1, 3, 8], [3, 6, 9]], weights=[1, 2, 3])
    >>> FleetBoard(town, controls=["agents", "stages"]).instance.k
    2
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
    """A game in which you are an online mechanism, and play against Example 2's adversary.

    You place the facility one stage at a time (Section 5). After your first placement, the
    adversary chooses whichever of Example 2's two instances is worse for you. At the end, the board
    compares your ratio with Mechanism A's competitive ratio, (n+2)/(n+1). Assign another instance
    to ``instance`` to play through that one instead, with no adversary.

    Parameters
    ----------
    n : int, default 3
        The number of agents. It must be odd, and at most 25.

    Raises
    ------
    ValueError
        If n is even, less than 1, or greater than 25.

    Examples
    --------
    >>> GameBoard(n=5).instance
    Instance(start=0, locations=[[0, 0, 1, 1, 1], [0, 0, 0, 0, 0]])
    """

    def __init__(self, n: int = 3) -> None:
        super().__init__(GameBoardLogic(n))


class LieBoard(BoardWidget):
    """An interactive widget for testing whether agents can gain by lying (Section 6).

    Drag an agent's report away from her true location. The board compares each agent's true cost
    when all are truthful with her true cost after the lies. A menu makes the drags move the true
    locations instead. The button "Find a lie" searches for a profitable lie by one agent or by a
    group. That search is not exhaustive, so finding no lie proves nothing.

    Parameters
    ----------
    instance : Instance
        The true locations, with up to 25 agents and 12 stages. At first all agents are truthful.
    *mechanisms : callable
        The entries of the menu of mechanisms. The first is selected. The default is ``optimal``,
        ``mechanism_a`` and ``middle_agent``. A randomised mechanism must be given as a
        ``lottery``, and is judged by expected costs.
    controls : sequence of str, default ("presets",)
        Further controls to show: any of ``"presets"``, ``"agents"``, ``"stages"`` and
        ``"random"``, as for ``Board``. Changing n or T keeps the lies of the agents and stages
        that remain. A preset or a random instance begins with no lies.
    presets : mapping from str to Instance, optional
        The entries of the menu of instances, by label. The default is the same as for ``Board``.

    Raises
    ------
    ValueError
        If the instance is too large for a board, if ``controls`` has an unknown name, or if the
        selected mechanism gives different results for the same reports.

    Examples
    --------
    >>> from facreloc.paper import examples
    >>> board = LieBoard(examples.example_3_even(), controls=["agents", "stages"])
    >>> board.reported == board.instance  # until a report is dragged
    True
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
        """The instance that the mechanism receives: ``instance``, with the false reports put in."""
        return self._logic.state.reported


class ProofBoard(BoardWidget):
    """An interactive widget for one step of a proof, with each side of its inequality as a bar.

    After every drag, the board recomputes both sides, and says whether the inequality holds.

    Parameters
    ----------
    name : str
        The step to show. It is one of these:

        - Section 2: ``"median"``, ``"pairing"``
        - Section 3: ``"lemma-1"``, ``"lemma-2"``, ``"auxiliary-claim"``, ``"induction-step"``,
          ``"auxiliary-cases"``, ``"theorem-1"``
        - Section 4: ``"lemma-3"``, ``"theorem-2"``
        - Section 5: ``"mechanism-a"``, ``"midpoints"``, ``"proposition-1"``,
          ``"proposition-2"``, ``"proposition-3"``, ``"theorem-3"``
        - Section 6: ``"moulin"``, ``"example-3"``, ``"even-move"``, ``"detour"``, ``"theorem-4"``
        - Beyond the paper: ``"conjecture"``, ``"two-coins"``, ``"one-point"``,
          ``"three-states"``, ``"weights"``
    instance : Instance, optional
        The instance on which to show the step. By default each step uses a small instance of its
        own. Some steps need an odd n, an even n, or a certain number of stages.

    Raises
    ------
    ValueError
        If the name is unknown, or the step does not apply to the instance. The message lists the
        names, or says what the step needs.

    Examples
    --------
    >>> from facreloc.paper import examples
    >>> ProofBoard("theorem-1").instance == examples.example_1()
    True
    >>> ProofBoard("theorem-3", examples.example_4(4))
    Traceback (most recent call last):
    ValueError: this board is for odd n, but this instance has 4 agents
    """

    def __init__(self, name: str, instance: Instance | None = None) -> None:
        super().__init__(ProofBoardLogic(name, instance))


class Puzzle(BoardWidget):
    """An interactive widget that sets a goal, and checks whether the reader has reached it.

    The answer is checked by computation, so every right answer counts. Buttons show a hint and a
    solution. Once a solution has been shown, the puzzle says so, and also says whether the reader
    had solved the puzzle before that.

    Parameters
    ----------
    name : str
        The puzzle to set. It is one of these:

        - Section 2: ``"point-median"``
        - Section 3: ``"by-hand"``, ``"first-move"``
        - Section 4: ``"new-ground"``
        - Section 5: ``"own-midpoint"``
        - Section 6: ``"find-a-lie"``, ``"take-turns"``
        - Section 7: ``"worst-case"``, ``"lucky-middle"``

    Raises
    ------
    ValueError
        If the name is unknown. The message lists the names.

    Examples
    --------
    >>> from facreloc import Instance
    >>> puzzle = Puzzle("lucky-middle")
    >>> puzzle.solved
    False
    >>> puzzle.instance = Instance(start=0, locations=[[0, 1, 1], [1, 1, 1]])
    >>> puzzle.solved
    True
    """

    def __init__(self, name: str) -> None:
        self._puzzle = PuzzleLogic(name)
        super().__init__(self._puzzle)

    @property
    def solved(self) -> bool:
        """Whether the board's current state meets the goal, even if the Solution button set it."""
        return self._puzzle.solved
