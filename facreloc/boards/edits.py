"""The presets, and the changes of size that a board's buttons make."""

from typing import Any

import numpy as np

from facreloc.model.instance import Instance
from facreloc.paper import examples

PRESETS = {
    "Example 1": examples.example_1(),
    "Example 1 with Stage 3′": examples.example_1(primed=True),
    "Example 2: A's worst case": examples.example_2(),
    "Example 3, even n": examples.example_3_even(),
    "Example 3, odd n": examples.example_3_odd(),
    "Example 4: middle's worst case": examples.example_4(4),
    "The coalition": examples.coalition(),
}


def resized(instance: Instance, n: int, T: int, spot: Any) -> Instance:
    """With n agents and T stages. A new agent stands at ``spot``; a new stage repeats the last."""
    stages = np.minimum(np.arange(T), instance.T - 1)

    def fitted(rows: Any, new: Any) -> list[list[Any]]:
        return [(row + [new] * n)[:n] for row in rows.tolist()]

    weights: Any = instance.weights
    if weights is not None:
        weights = fitted(weights[stages], 1) if weights.ndim == 2 else fitted(weights[None], 1)[0]
    return Instance(instance.start, fitted(instance.locations[stages], spot), weights)
