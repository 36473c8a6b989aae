"""Bounds on an optimal path, and how a few stages on their own can tighten them.

Keep two paths, low ≤ high, with the promise that some optimum y lies between them. At first they
hold every facility at the far left and the far right. The cost C is submodular: with ∧ and ∨ for
each facility's leftmost and rightmost place in each stage of two paths,

    C(y ∨ z) + C(y ∧ z) ≤ C(y) + C(z).

Let z lie between the bounds and equal low outside a window of stages, and let no path between low
and z be cheaper than z. Finding one takes only the window's agents and, as in Lemma 3, only their
locations and the bounds'. Now y ∧ z lies between low and z, so C(y ∧ z) ≥ C(z), which leaves
C(y ∨ z) ≤ C(y). So y ∨ z is an optimum too, and z can replace low. In the mirror image, high falls.

Ties do no harm. Any such z will do, and since each is sought between the bounds that all earlier
windows left, one optimum meets them all. A stage in which the bounds meet is *settled*, and the
*pieces* between settled stages can be solved apart. If rounding lets z miss by ε, then the best
path between the bounds gets worse by at most ε, so errors only add up.
"""

from collections.abc import Callable
from fractions import Fraction

import numpy as np

from facreloc.model.instance import Instance
from facreloc.model.numbers import Array, whole
from facreloc.solvers.min_cuts import BOTH, LEFT, RIGHT, descend
from facreloc.solvers.problem import Problem


class Bounds:
    """``low`` and ``high`` have a row of indices into ``candidates`` for each stage.

    Stage 0 is the start. Unless ``exactly``, long numbers are rounded, at a cost of at most
    ``error``. ``tick`` is told how many more stages are settled, and 0 after each cut.
    """

    def __init__(self, instance: Instance, exactly: bool, tick: Callable[[int], object]) -> None:
        self.exactly, self.tick, self.error = exactly, tick, Fraction(0)
        present, k = instance.stage_weights > 0, instance.k
        visited = np.append(instance.starts, instance.locations[present])
        self.candidates, index = np.unique(visited, return_inverse=True)
        self.spot, self.weight = index[k:], instance.stage_weights[present]
        self.stage = np.nonzero(present)[0] + 1
        self.low = np.zeros((instance.T + 1, k), dtype=int)
        self.high = self.low + len(self.candidates) - 1
        self.low[0] = self.high[0] = np.sort(index[:k])
        self.settled = np.arange(instance.T + 1) == 0

    def narrow(self, window: range) -> bool:
        """Tighten both bounds in these stages, and say whether that settles any."""
        self.low[window] = self._descend(window, self.low, LEFT)
        self.high[window] = self._descend(window, self.high, RIGHT)
        return self._note_settled(window)

    def solve(self, piece: range) -> None:
        """Settle all stages of a piece."""
        self.low[piece] = self.high[piece] = self._descend(piece, self.low, BOTH)
        self._note_settled(piece)

    def pieces(self, stages: range) -> list[range]:
        """The longest runs of these stages that are not settled."""
        flags = np.diff(self.settled[stages.start : stages.stop], prepend=True, append=True)
        return [range(*ends) for ends in stages.start + np.flatnonzero(flags).reshape(-1, 2)]

    def agents(self, stages: range) -> slice:
        """Where ``stage``, ``spot`` and ``weight`` have the agents of these stages."""
        return slice(*np.searchsorted(self.stage, [stages.start, stages.stop]))

    def problem(self, stages: range, outside: Array) -> tuple[Problem, Array]:
        """These stages, with their two neighbours fixed as in ``outside``; and its candidates."""
        around, agents = slice(stages.start - 1, stages.stop + 1), self.agents(stages)
        low, high, spot = outside[around].copy(), outside[around].copy(), self.spot[agents]
        low[1 : len(stages) + 1], high[1 : len(stages) + 1] = self.low[stages], self.high[stages]
        kept = np.unique(np.concatenate([low, high, spot], axis=None))
        low, high, spot = (np.searchsorted(kept, places) for places in (low, high, spot))
        (line, scale), (weight, one) = whole(self.candidates[kept]), whole(self.weight[agents])
        stage = self.stage[agents] - around.start
        return Problem(line - line[0], low, high, stage, spot, weight, one, scale * one), kept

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
