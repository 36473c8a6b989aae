"""The lengths in a diagram that add up to a number, and how they are highlighted."""

from collections import defaultdict
from collections.abc import Iterable
from itertools import pairwise
from typing import NamedTuple

from facreloc.model.numbers import Number
from facreloc.scenes.crowding import shortened
from facreloc.scenes.scene import Axis, Label, Line, Scene, short
from facreloc.text import written_ratio


class Length(NamedTuple):
    """The interval from p to q, drawn at y = ``height``. A sum multiplies it by ``times``."""

    height: float
    p: Number
    q: Number
    times: Number = 1


def size(lengths: Iterable[Length]) -> Number:
    return sum(each.times * abs(each.p - each.q) for each in lengths)


def times(factor: Number, lengths: Iterable[Length]) -> list[Length]:
    return [each._replace(times=factor * each.times) for each in lengths]


def minus(added: Iterable[Length], taken: Iterable[Length]) -> list[Length]:
    return [*added, *times(-1, taken)]


def net(lengths: Iterable[Length]) -> list[Length]:
    """The same sum as lengths that do not overlap. Parts that cancel each other are left out.

    >>> net(minus([Length(0, 1, 5)], [Length(0, 1, 3)]))
    [Length(height=0, p=3, q=5, times=1)]
    """
    changes: dict[float, dict[Number, Number]] = defaultdict(lambda: defaultdict(int))
    for height, p, q, factor in lengths:
        changes[height][min(p, q)] += factor
        changes[height][max(p, q)] -= factor
    result = []
    for height, at in changes.items():
        factor = 0
        for p, q in pairwise(sorted(x for x in at if at[x])):
            if factor := factor + at[p]:
                result.append(Length(height, p, q, factor))
    return result


def lit(lengths: Iterable[Length], axis: Axis, colour: str, labelled: bool) -> Scene:
    """The highlighted lengths, to be drawn over the diagram. A subtracted length is dashed.

    Where two labels would touch, a product such as 3 × 2 is multiplied out.
    """
    scene, products = Scene(), []
    for y, p, q, factor in net(lengths):
        left, right = axis.u(p), axis.u(q)
        dashes = (3, 2) if factor < 0 else ()
        width = 5 if labelled else 2
        scene.lines.append(Line([(left, y), (right, y)], colour, width, dashes, blunt=True))
        if labelled:
            sign = "−" if factor < 0 else "+"
            weight = "" if abs(factor) == 1 else f"{written_ratio(abs(factor))} × "
            text = f"{sign}{weight}{short(q - p)}"
            scene.labels.append(Label((left + right) / 2, y - 8, text, "ink", 11, backed=True))
            products.append(f"{sign}{short(abs(factor) * (q - p))}")
    scene.labels = shortened(scene.labels, products)
    return scene
