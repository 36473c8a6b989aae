"""One description of a diagram, which matplotlib and the live board both draw.

``u`` runs from 0 to 1 along the line. ``y``, ``dx`` and sizes are in pixels, with y downwards.
"""

import json
import math
from collections.abc import Iterable
from dataclasses import dataclass, field
from decimal import Context
from fractions import Fraction
from typing import Any

from facreloc.model.numbers import Number, plain
from facreloc.pictures.style import Look
from facreloc.text import written

LEFT, RIGHT = 96, 42  # margins, in pixels


@dataclass(frozen=True)
class Line:
    points: list[tuple[float, float]]  # (u, y)
    colour: str
    width: float = 1
    dashes: tuple[float, ...] = ()
    dx: float = 0
    blunt: bool = False  # it ends exactly at its points, as a bar must


@dataclass(frozen=True)
class Handle:
    """What makes a marker draggable. Indices count from 0."""

    kind: str  # agent, start, facility, or another kind of point
    stage: int
    index: int
    name: str
    value: str

    @property
    def key(self) -> tuple[str, int, int]:
        return self.kind, self.stage, self.index


@dataclass(frozen=True)
class Marker:
    u: float
    y: float
    shape: str
    colour: str
    radius: float
    hollow: bool = False
    text: str = ""
    dx: float = 0
    handle: Handle | None = None


@dataclass(frozen=True)
class Label:
    u: float
    y: float
    text: str
    colour: str = "soft"
    size: float = 11
    anchor: str = "middle"  # start, middle or end
    dx: float = 0


@dataclass(frozen=True)
class Key:
    """An entry of the legend."""

    text: str
    look: Look
    hollow: bool = False


@dataclass(frozen=True)
class Check:
    """An inequality that the scene draws, in words."""

    text: str
    holds: bool


@dataclass
class Scene:
    height: float = 0
    lines: list[Line] = field(default_factory=list)
    markers: list[Marker] = field(default_factory=list)
    labels: list[Label] = field(default_factory=list)
    legend: list[Key] = field(default_factory=list)
    checks: list[Check] = field(default_factory=list)

    def as_data(self) -> dict[str, Any]:
        """For the browser: lists, dicts, numbers and strings."""
        return json.loads(json.dumps(self, default=vars))


@dataclass(frozen=True)
class Axis:
    """The stretch of line on show, with round ticks, and a finer grid for drags to snap to."""

    low: Fraction
    high: Fraction
    tick: Fraction
    step: Fraction

    @staticmethod
    def around(values: Iterable[Number], room: bool = False) -> "Axis":
        """With ``room``, there is a tick to spare on each side."""
        exact = [Fraction(value) for value in values]
        span = max(exact) - min(exact) or Fraction(1)
        least = (max(span, Fraction(4)) if span >= 1 else span) / 9
        digits = math.log10(least.numerator) - math.log10(least.denominator)
        power = Fraction(10) ** math.floor(digits)
        tick, parts = next(
            (m * power, parts)
            for m, parts in ((1, 2), (2, 4), (5, 5), (10, 2))
            if m * power >= least
        )
        low, high = math.floor(min(exact) / tick), math.ceil(max(exact) / tick)
        spare = int(room or low == high)
        return Axis((low - spare) * tick, (high + spare) * tick, tick, tick / parts)

    @property
    def cells(self) -> int:
        return int((self.high - self.low) / self.step)

    def ticks(self) -> list[Fraction]:
        return [
            self.low + i * self.tick for i in range(int((self.high - self.low) / self.tick) + 1)
        ]

    def grid(self) -> list[Number]:
        return [plain(self.low + i * self.step) for i in range(self.cells + 1)]

    def label(self, x: Number) -> str:
        """Short, but with digits enough to tell the grid's points apart."""
        if len(text := written(x)) <= 5:
            return text
        exact, reach = Fraction(x), max(-self.low, self.high) / self.step
        digits = len(str(math.ceil(reach))) + 1
        context = Context(prec=digits)
        near = context.divide(exact.numerator, exact.denominator).normalize(context)
        text = min(f"{near:f}", f"{near:g}", key=lambda t: len(t) + 4 * ("e" in t))
        return text if near == exact or float(near) == x else f"≈{text}"

    def u(self, x: Any) -> float:
        return float((Fraction(x) - self.low) / (self.high - self.low))
