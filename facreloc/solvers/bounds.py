"""Lower and upper bounds on an optimal path, and how to tighten them a few stages at a time.

We keep two paths, low ≤ high, with the invariant that some optimum y lies between them. At first,
low has every facility at the far left, and high has every facility at the far right. For two paths
y and z, let y ∧ z take the left of the two locations of each facility in each stage, and let y ∨ z
take the right. The cost C is submodular:

    C(y ∨ z) + C(y ∧ z) ≤ C(y) + C(z).

Let z be a path between the bounds that equals low outside a window of stages, and such that no path
between low and z is cheaper than z. To find z we need only the agents of the window and, as in
Lemma 3, only their locations and those of the bounds. The path y ∧ z lies between low and z, so
C(y ∧ z) ≥ C(z), and hence C(y ∨ z) ≤ C(y). So y ∨ z is also an optimum, and z can replace low. The
symmetric argument lowers high.

Ties do no harm. Any such z is valid, and each z is sought between the bounds that the earlier
windows left, so a single optimum satisfies all the bounds. We call a stage *settled* if low and
high agree in it. A *piece* is a maximal run of stages that are not settled, and each piece can be
solved separately. If rounding makes z too expensive by ε, then the best path between the bounds
becomes worse by at most ε. So the total error is at most the sum of the errors.
"""

from collections.abc import Callable
from fractions import Fraction

import numpy as np

from facreloc.model.instance import Instance
from facreloc.model.numbers import Array, whole
from facreloc.solvers.min_cuts import BOTH, LEFT, RIGHT, descend
from facreloc.solvers.problem import Problem


class Bounds:
    """The two bounds. ``low`` and ``high`` have, for each stage, k indices into ``candidates``.

    Stage 0 is the start. Unless ``exactly`` is true, numbers with many digits are rounded, which
    adds at most ``error`` to the cost. ``tick`` is called with the number of newly settled stages,
    and with 0 after each minimum cut.
    """

    def __init__(self, instance: Instance, exactly: bool, tick: Callable[[int], object]) -> None:
        self.exactly, self.tick, self.error = exactly, tick, Fraction(0)
        present, k = instance.stage_weights > 0, instance.k
        visited = np.append(instance.starts, instance.locations[present])
        self.candidates, index = np.unique(visited, return_inverse=True)
        self.location, self.weight = index[k:], instance.stage_weights[present]
        self.stage = np.nonzero(present)[0] + 1
        self.low = np.zeros((instance.T + 1, k), dtype=int)
        self.high = self.low + len(self.candidates) - 1
        self.low[0] = self.high[0] = np.sort(index[:k])
        self.settled = np.arange(instance.T + 1) == 0

    def narrow(self, window: range) -> bool:
        """Tighten both bounds in these stages, and return whether any stage became settled."""
        self.low[window] = self._descend(window, self.low, LEFT)
        self.high[window] = self._descend(window, self.high, RIGHT)
        return self._note_settled(window)

    def solve(self, piece: range) -> None:
        """Settle all stages of a piece."""
        self.low[piece] = self.high[piece] = self._descend(piece, self.low, BOTH)
        self._note_settled(piece)

    def pieces(self, stages: range) -> list[range]:
        """The maximal runs of consecutive stages, among these, that are not settled."""
        flags = np.diff(self.settled[stages.start : stages.stop], prepend=True, append=True)
        return [range(*ends) for ends in stages.start + np.flatnonzero(flags).reshape(-1, 2)]

    def agents(self, stages: range) -> slice:
        """The slice of ``stage``, ``location`` and ``weight`` that belongs to these stages."""
        return slice(*np.searchsorted(self.stage, [stages.start, stages.stop]))

    def problem(self, stages: range, outside: Array) -> tuple[Problem, Array]:
        """The problem for these stages, and the indices of the candidates that it keeps.

        In the stage before and the stage after, the facilities are fixed as in ``outside``.
        """
        around, agents = slice(stages.start - 1, stages.stop + 1), self.agents(stages)
        low, high, location = outside[around].copy(), outside[around].copy(), self.location[agents]
        low[1 : len(stages) + 1], high[1 : len(stages) + 1] = self.low[stages], self.high[stages]
        kept = np.unique(np.concatenate([low, high, location], axis=None))
        low, high, location = (np.searchsorted(kept, indices) for indices in (low, high, location))
        (line, scale), (weight, one) = whole(self.candidates[kept]), whole(self.weight[agents])
        stage = self.stage[agents] - around.start
        return Problem(line - line[0], low, high, stage, location, weight, one, scale * one), kept

    def _descend(self, stages: range, outside: Array, side: int) -> Array:
        problem, kept = self.problem(stages, outside)
        y, error = descend(problem, side, self.exactly, lambda: self.tick(0))
        self.error += error
        return kept[y[1 : len(stages) + 1]]

    def _note_settled(self, stages: range) -> bool:
        before = self.settled[stages].sum()
        self.settled[stages] = (self.low[stages] == self.high[stages]).all(axis=1)
        self.tick(gained := int(self.settled[stages].sum() - before))
        return gained > 0
