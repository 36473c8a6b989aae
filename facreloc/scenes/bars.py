"""The panel beside a diagram: a bar for each number, and whether each claim about them holds."""

import math
from collections.abc import Callable, Sequence
from dataclasses import replace
from fractions import Fraction
from itertools import accumulate, cycle, pairwise
from typing import NamedTuple

from facreloc.model.numbers import Number
from facreloc.scenes.lengths import Length, size
from facreloc.scenes.scene import (
    DIGIT,
    Bar,
    Check,
    Label,
    Line,
    Scene,
    roughly,
    rounded,
    short,
    with_decimal,
)
from facreloc.scenes.tracks import in_decimals
from facreloc.text import written
from facreloc.workshop.rounding import below

MOST_LETTERS = 47  # in the text above a bar, not counting its total
THICKNESS = 9


class Side(NamedTuple):
    """One side of an inequality: a number, or a list of the terms that it adds up."""

    name: str
    terms: Number | list[Number]
    lengths: Sequence[Length]  # the lengths in the diagram that add up to the same total
    colour: str | Sequence[str] = "soft"  # or one for each term
    sign: str = "≤"  # or "=": the claimed relation between the previous side and this one
    spelt: bool = True  # whether to list the terms after the name, if they fit

    @property
    def parts(self) -> list[Number]:
        return self.terms if isinstance(self.terms, list) else [self.terms]

    @property
    def total(self) -> Number:
        return sum(self.parts)

    @property
    def colours(self) -> Sequence[str]:
        return [self.colour] if isinstance(self.colour, str) else self.colour

    @property
    def words(self) -> str:
        in_full = f"{self.name}: {' + '.join(map(short, self.parts))}"
        wanted = self.spelt and len(self.parts) > 1 and min(self.parts) >= 0
        return in_full if wanted and len(in_full) <= MOST_LETTERS else self.name


def adding(name: str, lengths: Sequence[Length], colour: str | Sequence[str] = "soft") -> Side:
    """The side whose terms are exactly these lengths."""
    return Side(name, [size([each]) for each in lengths], lengths, colour)


class Panel:
    """The bars of one diagram. Each method adds rows at the bottom of ``scene``.

    All the bars of sums have the same scale and the same zero, so that any two can be compared by
    eye. A bar of full length stands for a total of ``unit``. If some total does not fit, that value
    is doubled until it does. So the scale seldom changes during a drag.
    """

    def __init__(self, unit: Number, light: Callable[[Sequence[Length], str], Scene]) -> None:
        self.scene, self._unit, self._light = Scene(margins=(8, 8)), unit, light
        self._sums: list[tuple[float, Side]] = []  # each with the y coordinate of its bar
        self._gauges: list[Line] = []
        self._zero = 0.0

    def sums(self, *sides: Side, signed: bool = False) -> None:
        """Add a bar for each side. Check the claimed equalities, but not the inequalities."""
        self._add(sides, signed, checked=["="])
        self.scene.height += 6

    def compare(self, *sides: Side, signed: bool = False) -> None:
        """Add a bar for each side, and say between two bars whether the claim about them holds.

        If a side can be negative, ``signed`` keeps a zero line in the middle.
        """
        self._add(sides, signed, checked=["=", "≤"])
        if self._zero:
            self.scene.labels.append(Label(self._zero, self.scene.height + 4, "0"))
        self.scene.height += 14

    def gauge(self, side: Side, found: Number, bound: Number | None, largest: Number) -> None:
        """Add a bar from 1 to a ratio, with a tick at its bound. ``largest`` sets the scale."""

        def u(x: Number) -> float:
            return 1 if x == math.inf else 0.85 * float((x - 1) / (largest - 1 or 1))

        y = self._heading(f"{side.name}: ratio", in_decimals(found, 1, bound), side)
        self._gauges += [
            _stripe(0, u(bound or 1), y, "faint"),
            _stripe(0, u(found), y, side.colours[0]),
            _tick(0, y, "soft"),
        ]
        self.scene.labels.append(Label(0, y + 14, "1", size=10))
        if bound:
            self._gauges.append(_tick(u(bound), y, "ink"))
            anchor = "middle" if u(bound) > 0.15 else "start"
            if bound > 1:
                words = f"bound {bound}"
                self.scene.labels.append(Label(u(bound), y + 14, words, "ink", 10, anchor))
        self.scene.height += 19
        self._draw()

    def _add(self, sides: Sequence[Side], signed: bool, checked: Sequence[str]) -> None:
        for i, side in enumerate(sides):
            if i and side.sign in checked:
                self._verdict(sides[i - 1], side)
            total = side.total
            in_full = with_decimal(total) if "/" in written(total) else short(total)
            briefly = rounded(total) if "/" in in_full else ""
            self._sums.append((self._heading(side.words, in_full, side, briefly), side))
        if signed or any(side.total < 0 for side in sides):
            self._zero = 0.5
        self._draw()

    def _draw(self) -> None:
        """Draw all the bars again, because a new one may have changed the scale."""
        reach = self._unit
        longest = max((abs(Fraction(side.total)) for _, side in self._sums), default=0)
        while reach < longest * 9 / 8:
            reach *= 2

        def u(x: Number) -> float:
            return self._zero + (1 - self._zero) * float(x / reach)

        sums = [line for y, side in self._sums for line in _bar(side, y, u)]
        self.scene.lines = sums + self._gauges

    def _heading(self, words: str, value: str, side: Side, briefly: str = "") -> float:
        """Write a bar's text and value, and return the y coordinate for the bar under them.

        The shorter value ``briefly`` is shown at those widths where the two would overlap.
        """
        top = self.scene.height
        self.scene.height += 31
        total = Label(1, top + 9, value, "ink", 12, "end")
        if briefly:
            needs = roughly(words, 11) + DIGIT * 12 * len(value)
            total = replace(total, needs=needs, instead=replace(total, text=briefly))
        self.scene.labels += [Label(0, top + 9, words, "ink", 11, "start"), total]
        lit = self._light(side.lengths, side.colours[0])
        self.scene.bars.append(Bar(top, self.scene.height, f"{words} = {value}", lit))
        return top + 23

    def _verdict(self, upper: Side, lower: Side) -> None:
        p, q, sign = upper.total, lower.total, lower.sign
        holds = not below(q, p) and not (sign == "=" and below(p, q))
        if not holds:
            verdict = "fails"
        elif sign == "=" or below(p, q):
            verdict = "holds"
        else:
            verdict = "tight"
        colour, y = "green" if holds else "red", self.scene.height + 9
        self.scene.labels.append(Label(0, y, sign, colour, 16, "start", 14))
        self.scene.labels.append(Label(0, y, verdict, colour, 11, "start", 33))
        self.scene.height += 18
        words = f"{upper.name} ({short(p)}) {sign} {lower.name} ({short(q)}): {verdict}"
        self.scene.checks.append(Check(words, holds))


def _stripe(left: float, right: float, y: float, colour: str) -> Line:
    return Line([(left, y), (right, y)], colour, THICKNESS, blunt=True)


def _tick(u: float, y: float, colour: str) -> Line:
    return Line([(u, y - 7), (u, y + 7)], colour, 1.5, blunt=True)


def _bar(side: Side, y: float, u: Callable[[Number], float]) -> list[Line]:
    """A stripe for each term, with gaps between them. If a term is negative, a single stripe."""
    parts = side.parts if min(side.parts, default=0) >= 0 else [side.total]
    ends = [u(x) for x in accumulate(parts, initial=0)]
    lines = [_stripe(0, 1, y, "faint")]
    for (left, right), colour in zip(pairwise(ends), cycle(side.colours), strict=False):
        lines.append(_stripe(left, right, y, colour))
    gap = 2 if len(parts) <= 5 else 0.8
    for x in (end for end in ends if ends[0] < end < ends[-1]):
        lines.append(Line([(x, y - 5), (x, y + 5)], "paper", gap, blunt=True))
    return [*lines, _tick(u(0), y, "ink")]
