"""Numbers in a row give way to each other, at whatever width the scene is drawn."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from facreloc.scenes.scene import DIGIT, Label

SLIMMEST = 218  # pixels between the margins. On a still narrower screen, a board is scaled down
CLEAR = 4  # pixels between two numbers


def thinned(labels: Mapping[Any, Label], always: Any = None) -> list[Label]:
    """Centred labels, each drawn only at those widths where it fits.

    The one with the key ``always`` comes first. Each next place goes to the label that has most
    room, so that those which remain are spread along the row.
    """
    result = [labels[key] for key in sorted(labels, key=lambda key: key != always)]
    pairs, needs = _widths_needed(result), np.zeros(len(result))
    waiting = list(range(len(result)))
    while waiting:
        i = waiting.pop(int(needs[waiting].argmin()))
        if needs[i] > SLIMMEST:
            nothing = replace(result[i], text="", backed=False)
            result[i] = replace(result[i], needs=math.ceil(needs[i]), instead=nothing)
        needs = np.maximum(needs, pairs[i])
    return result


def shortened(labels: Sequence[Label], briefly: Sequence[str]) -> list[Label]:
    """Centred labels, each said ``briefly`` at those widths where it would touch another."""
    result = []
    for label, text, pairs in zip(labels, briefly, _widths_needed(labels), strict=True):
        if text != label.text and pairs.max() > SLIMMEST:
            label = replace(label, needs=math.ceil(pairs.max()), instead=replace(label, text=text))
        result.append(label)
    return result


def crowded(labels: Sequence[Label]) -> bool:
    """Whether two would touch on the narrowest screen."""
    return bool((_widths_needed(labels) > SLIMMEST).any())


def _widths_needed(labels: Sequence[Label]) -> np.ndarray:
    """For each two labels, the least number of pixels between the margins that keeps them apart."""
    u, y, size = (np.array([getattr(each, name) for each in labels]) for name in ("u", "y", "size"))
    half = DIGIT * size * [len(each.text) for each in labels] / 2
    level = abs(y[:, None] - y) < size
    np.fill_diagonal(level, False)
    apart = np.maximum(abs(u[:, None] - u), 1e-6)
    return np.where(level, (half[:, None] + half + CLEAR) / apart, 0)
