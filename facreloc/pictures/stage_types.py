"""One stage in the terms of Propositions 1 to 3, for Figure 3 and for the live diagrams."""

from typing import Any

from facreloc.algorithms import rules
from facreloc.model.instance import Instance
from facreloc.model.median import centre, clamp, midpoint
from facreloc.model.numbers import Number
from facreloc.model.solution import Solution
from facreloc.paper.stages import type_conditions
from facreloc.pictures import style
from facreloc.pictures.diagram import Diagram
from facreloc.pictures.scene import Axis
from facreloc.pictures.sheet import Sheet
from facreloc.pictures.tracks import Track

MIDPOINT = style.Look("dot", "blue")


def typed_stage(
    instance: Instance, y: Number, towards: Number, live: bool = False, axis: Axis | None = None
) -> tuple[Sheet, int, Number]:
    """The sheet, the type, and the gap after the stage.

    The optimum comes from the start and leans ``towards`` a point. Mechanism A comes from y.
    """
    stage, z = centre(instance.locations[0]), instance.starts[0]
    kind = 1 + type_conditions(stage, y, z).index(True)
    y1, z1 = clamp(y, rules.mechanism_a_rule(stage, z)), clamp(towards, stage.median(z))
    online, best = Solution(instance.replace(start=y), [y1]), Solution(instance, [z1])
    tracks = [
        Track("optimum", best, style.OPTIMUM, True, dragged=[0] * live),
        Track("Mechanism A", online, style.MECHANISM_A, True, dragged=[-1] * live),
    ]
    names: Any = {"origin": "Stage t−1", "names": ["Stage t"], "title": f"Type {kind}"}
    sheet = Sheet(Diagram(instance, tracks, axis=axis, **names))
    sheet.point("middle agent", stage.m, style.Look("dot", "ink"))
    sheet.point("midpoint", midpoint(stage.median(z)), MIDPOINT)
    sheet.span("gap before", y, z, "amber")
    sheet.span("gap after", y1, z1, "amber")
    return sheet, kind, abs(y1 - z1)
