"""Keep the labels in a row from overlapping, at every width at which the scene may be drawn."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from facreloc.scenes.scene import DIGIT, Label

SLIMMEST = 218  # the fewest pixels between the margins; a narrower screen scales a board down
CLEAR = 4  # pixels between two numbers


def thinned(labels: Mapping[Any, Label], always: Any = None) -> list[Label]:
    """The centred labels, each of them hidden at those widths where it does not fit.

    The label with the key ``always`` is never hidden. The others are added one by one, and the one
    with the most room goes next, so that the visible labels are spread along the row.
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
    """The centred labels. Where one would touch another, its text in ``briefly`` replaces it."""
    result = []
    for label, text, pairs in zip(labels, briefly, _widths_needed(labels), strict=True):
        if text != label.text and pairs.max() > SLIMMEST:
            label = replace(label, needs=math.ceil(pairs.max()), instead=replace(label, text=text))
        result.append(label)
    return result


def crowded(labels: Sequence[Label]) -> bool:
    """Whether two of the labels would touch on the narrowest screen."""
    return bool((_widths_needed(labels) > SLIMMEST).any())


def _widths_needed(labels: Sequence[Label]) -> np.ndarray:
    """For each pair of labels, the fewest pixels between the margins that keep them apart."""
    u, y, size = (np.array([getattr(each, name) for each in labels]) for name in ("u", "y", "size"))
    half = DIGIT * size * [len(each.text) for each in labels] / 2
    level = abs(y[:, None] - y) < size
    np.fill_diagonal(level, False)
    apart = np.maximum(abs(u[:, None] - u), 1e-6)
    return np.where(level, (half[:, None] + half + CLEAR) / apart, 0)
