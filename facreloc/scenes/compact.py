"""Labels for a board with so many agents and stages that the usual labels do not fit.

Such a board has small dots and narrow lanes, so that it fits on a screen. The agents' numbers then
stand beside their dots, and facilities that are near each other share one label.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from facreloc.model.numbers import Number
from facreloc.scenes.scene import LEFT_OVERHANG, RIGHT, Axis, Label, Marker, roughly

SIZE = 9  # of the letters, in pixels
GAP = 3  # pixels between a dot and its label
MOST_LISTED = 5  # agents or locations in one label
FAR = 0.3  # facilities that are further apart than this share of the axis have separate labels


@dataclass
class _Stack:
    """Dots that are directly above each other, from the top down, and their texts."""

    dots: list[Marker]
    texts: list[str]

    @cached_property
    def u(self) -> float:
        return self.dots[0].u

    @cached_property
    def y(self) -> float:
        return (self.dots[0].y + self.dots[-1].y) / 2

    @cached_property
    def radius(self) -> float:
        return max(dot.radius for dot in self.dots)

    @cached_property
    def text(self) -> str:
        return _listed([text for text in self.texts if text], ",").replace(",#", ",")

    @cached_property
    def reach(self) -> float:
        """The pixels from the middle of the dots to the far end of their label."""
        return self.radius + GAP + roughly(self.text, SIZE)


def beside_dots(dots: Sequence[tuple[Marker, str]]) -> list[Label]:
    """A label beside each dot of one stage, with the text that is given for that dot.

    Dots that are directly above each other share a label. It goes on the side that has more room,
    and it is hidden at those widths of the screen where it would touch another dot or label.
    """
    if not any(text for _, text in dots):
        return []
    stacks: list[_Stack] = []
    for dot, text in sorted(dots, key=lambda each: (each[0].u, each[0].y)):
        if not stacks or stacks[-1].u != dot.u or dot.y - stacks[-1].dots[-1].y >= SIZE:
            stacks.append(_Stack([], []))
        stacks[-1].dots.append(dot)
        stacks[-1].texts.append(text)
    labels = []
    taken: list[float] = []  # for each stack so far, the pixels that it takes up to its right
    for stack in stacks:
        # On each side, the widths that are needed to clear the edge and each neighbour.
        left = [max(0, stack.reach - LEFT_OVERHANG) / max(stack.u, 1e-3)]
        right = [max(0, stack.reach - RIGHT) / max(1 - stack.u, 1e-3)]
        for i, other in enumerate(stacks):
            if other.dots[0].y - SIZE < stack.y < other.dots[-1].y + SIZE:
                if other.u < stack.u:
                    left.append((stack.reach + taken[i] + GAP) / (stack.u - other.u))
                elif other.u > stack.u:
                    right.append((stack.reach + other.radius) / (other.u - stack.u))
        leftwards = max(left) < max(right)
        taken.append(stack.radius if leftwards else stack.reach)
        if stack.text:
            anchor, dx = (
                ("end", -stack.radius - GAP) if leftwards else ("start", stack.radius + GAP)
            )
            label = Label(stack.u, stack.y, stack.text, "ink", SIZE, anchor, dx, backed=True)
            hidden = replace(label, text="", backed=False)
            needs = math.ceil(max(left if leftwards else right))
            labels.append(replace(label, needs=needs, instead=hidden))
    return labels


def facility_groups(locations: Sequence[Number], axis: Axis) -> list[tuple[list[Number], str]]:
    """The distinct locations in groups that are near each other, each with the text of its label.

    >>> facility_groups([9, 2, 3, 2], Axis.around([0, 10]))
    [([2, 3], 'at 2, 3'), ([9], 'at 9')]
    """
    groups: list[list[Number]] = []
    for x in sorted(set(locations)):
        if not groups or axis.u(x) - axis.u(groups[-1][-1]) > FAR:
            groups.append([])
        groups[-1].append(x)
    return [(xs, f"at {_listed([axis.label(x) for x in xs], ', ')}") for xs in groups]


def _listed(texts: Sequence[str], comma: str) -> str:
    return comma.join(texts if len(texts) <= MOST_LISTED else [*texts[: MOST_LISTED - 1], "…"])
