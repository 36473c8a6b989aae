"""One description of a diagram, which matplotlib and the live board both draw.

A point is (u, y). ``u`` runs from 0 at the left end of the axis to 1 at its right end, so a scene
can be drawn at any width. ``y`` grows downwards. ``y``, sizes and ``dx``, which is a shift to the
right, are in pixels.
"""

import json
import math
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from decimal import Context
from fractions import Fraction
from typing import Any

import numpy as np

from facreloc.model.numbers import Number, plain
from facreloc.scenes.style import Look
from facreloc.text import written

LEFT, RIGHT = 92, 30  # a diagram's margins, in pixels
LEFT_OVERHANG = 20  # a label may reach this far into the left margin, which has the rows' names
NARROWEST = 236  # pixels between the margins, on a phone
PANEL = 350  # the width of the bars, the table and the legend, when they are beside the diagram
DIGIT = 0.64  # the width of a digit, for letters of size 1
LONGEST_FRACTION = 13  # characters


@dataclass(frozen=True)
class Line:
    points: list[tuple[float, float]]  # (u, y)
    colour: str
    width: float = 1
    dashes: tuple[float, ...] = ()
    dx: float = 0
    blunt: bool = False  # whether the line ends exactly at its points, with no round caps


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
    backed: bool = False  # whether it has a plain background, so that no line runs through it
    needs: float = 0  # pixels between the margins; with fewer, the label ``instead`` is drawn
    instead: "Label | None" = None


@dataclass(frozen=True)
class Key:
    """An entry of the legend."""

    text: str
    look: Look
    hollow: bool = False


@dataclass(frozen=True)
class Check:
    """An inequality that the scene draws, written out, and whether it holds."""

    text: str
    holds: bool


@dataclass(frozen=True)
class Bar:
    """A bar's position and text. Pointing at the bar draws the scene ``lit`` over the diagram."""

    top: float
    bottom: float
    text: str
    lit: "Scene"


@dataclass
class Scene:
    height: float = 0
    margins: tuple[float, float] = (LEFT, RIGHT)
    title: str = ""
    lines: list[Line] = field(default_factory=list)
    markers: list[Marker] = field(default_factory=list)
    labels: list[Label] = field(default_factory=list)
    legend: list[Key] = field(default_factory=list)
    checks: list[Check] = field(default_factory=list)
    paths: list[str] = field(default_factory=list)  # each path in words, for a screen reader
    bars: list[Bar] = field(default_factory=list)
    panel: "Scene | None" = None  # the bars, which go beside the diagram or else below it

    def key(self, text: str, look: Look, hollow: bool = False) -> None:
        """Add to the legend."""
        if (key := Key(text, look, hollow)) not in self.legend:
            self.legend.append(key)


@dataclass(frozen=True)
class Axis:
    """The part of the line that is shown. It has round ticks, and a finer grid for dragging."""

    low: Fraction
    high: Fraction
    tick: Fraction
    step: Fraction

    @staticmethod
    def around(values: Iterable[Number], room: bool = False) -> "Axis":
        """An axis that covers the values. With ``room``, it has one more tick on each side."""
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
        """The location as a short text, with enough digits to tell the grid's points apart."""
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


def roughly(text: str, size: float) -> float:
    """An estimate of a text's width in pixels, for when there is no font to measure it with."""
    return 0.58 * size * len(text)


def short(x: Number) -> str:
    """A length or a cost, in few enough digits for a label."""
    text = written(x)
    return text if len(text) <= 9 else f"≈{float(x):.6g}"


def rounded(x: Number) -> str:
    """The number as a decimal, with enough digits to compare two costs at a glance."""
    return f"≈ {float(x):.2f}" if 1 <= abs(x) < 10**5 else f"≈ {float(x):.3g}"


def with_decimal(x: Number) -> str:
    """A cost as text. A fraction is followed by its decimal, or replaced by it if it is too long.

    >>> with_decimal(Fraction(14377, 336)), with_decimal(Fraction(7, 2))
    ('14377/336 ≈ 42.79', '3.5')
    """
    text = written(x)
    if "/" not in text:
        return text
    return f"{text} {rounded(x)}" if len(text) <= LONGEST_FRACTION else rounded(x)


@contextmanager
def drawable() -> Iterator[None]:
    """Raise a clear error for exact numbers that are too large or too long to draw."""
    try:
        with np.errstate(over="ignore", invalid="ignore"):
            yield
    except OverflowError as error:
        raise ValueError("these numbers are too large to draw: use smaller units") from error
    except ValueError as error:
        if "int_max_str_digits" not in str(error):  # Python writes no integer over 4,300 digits
            raise
        raise ValueError("these numbers have too many digits to draw: round them") from error


def as_data(thing: Any) -> Any:
    """The object as lists, dicts, numbers and strings, which can be sent to the browser."""
    return json.loads(json.dumps(thing, default=vars))
