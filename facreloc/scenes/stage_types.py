"""One stage in the terms of Propositions 1 to 3, for Figure 3 and for the live diagrams."""

from typing import NamedTuple

from facreloc.algorithms import rules
from facreloc.model.instance import Instance
from facreloc.model.median import centre, clamp, midpoint
from facreloc.model.numbers import Number
from facreloc.model.solution import Solution
from facreloc.paper.stages import type_conditions
from facreloc.scenes import style
from facreloc.scenes.diagram import Captions, Diagram, OnPaper, OnScreen
from facreloc.scenes.lengths import Length
from facreloc.scenes.scene import Axis
from facreloc.scenes.sheet import Sheet
from facreloc.scenes.tracks import Track


class TypedStage(NamedTuple):
    sheet: Sheet
    type: int
    gap_before: list[Length]
    gap_after: list[Length]


def typed_stage(
    instance: Instance, y: Number, towards: Number, live: bool = False, axis: Axis | None = None
) -> TypedStage:
    """One stage, which the optimum and Mechanism A enter from different locations.

    The optimum comes from the instance's start, and moves to the point of its median interval that
    is nearest to ``towards``. Mechanism A comes from y.
    """
    stage, z = centre(instance.locations[0]), instance.starts[0]
    kind = 1 + type_conditions(stage, y, z).index(True)
    y1, z1 = clamp(y, rules.mechanism_a_rule(stage, z)), clamp(towards, stage.median(z))
    online, best = Solution(instance.replace(start=y), [y1]), Solution(instance, [z1])
    tracks = [
        Track("optimum", best, style.OPTIMUM, True, dragged=[0] if live else []),
        Track("Mechanism A", online, style.MECHANISM_A, True, dragged=[-1] if live else []),
    ]
    captions = Captions(f"Type {kind}", start="Stage t−1", stages=["Stage t"])
    medium = OnScreen() if live else OnPaper()
    sheet = Sheet(
        Diagram(instance, tracks, axis=axis, middle=True, captions=captions, medium=medium)
    )
    sheet.point("midpoint", midpoint(stage.median(z)), style.MIDPOINT)
    gaps = sheet.span("gap before", y, z, "amber"), sheet.span("gap after", y1, z1, "amber")
    return TypedStage(sheet, kind, *gaps)
