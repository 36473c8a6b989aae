"""The panel beside a diagram: a bar for each number, and between bars the claim about them."""

import math
from collections.abc import Callable, Sequence
from fractions import Fraction
from itertools import accumulate, cycle, pairwise
from typing import NamedTuple

from facreloc.model.numbers import Number, below
from facreloc.scenes.lengths import Length, size
from facreloc.scenes.scene import Bar, Check, Label, Line, Scene, short
from facreloc.scenes.tracks import in_decimals

MOST_LETTERS = 47  # on a bar's line of words, before its total
THICKNESS = 9


class Side(NamedTuple):
    """One side of an inequality: a number, or a list of the terms that it adds up."""

    name: str
    terms: Number | list[Number]
    lengths: Sequence[Length]  # where the same sum is to be seen in the diagram
    colour: str | Sequence[str] = "soft"  # or one for each term
    sign: str = "≤"  # or "=": what is claimed of the side before it, and this one
    spelt: bool = True  # whether the terms follow the name, if they fit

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
    """The side whose terms are just these lengths."""
    return Side(name, [size([each]) for each in lengths], lengths, colour)


class Panel:
    """Each method adds rows at the bottom of ``scene``.

    Bars are as long as the axis for a total of ``unit``, or of twice, four times, … that if one
    would not fit. So their scale seldom changes during a drag.
    """

    def __init__(self, unit: Number, light: Callable[[Sequence[Length], str], Scene]) -> None:
        self.scene, self._unit, self._light = Scene(margins=(8, 8)), unit, light

    def sums(self, *sides: Side, signed: bool = False) -> None:
        """A bar for each side, on one scale. Only an equality is checked."""
        u = self._scale(sides, signed)
        self._bar(sides[0], u)
        for before, side in pairwise(sides):
            if side.sign == "=":
                self._verdict(before, side)
            self._bar(side, u)
        self.scene.height += 6

    def compare(self, *sides: Side, signed: bool = False) -> None:
        """The same, and between two bars whether the claim about them holds.

        If a side can be negative, ``signed`` keeps a zero line in the middle.
        """
        signed = signed or any(side.total < 0 for side in sides)
        u = self._scale(sides, signed)
        self._bar(sides[0], u)
        for upper, lower in pairwise(sides):
            self._verdict(upper, lower)
            self._bar(lower, u)
        if signed:
            self.scene.labels.append(Label(u(0), self.scene.height + 4, "0"))
        self.scene.height += 14

    def gauge(self, side: Side, found: Number, bound: Number | None, largest: Number) -> None:
        """A bar from 1 to a ratio, with a tick at its bound. ``largest`` sets the scale."""

        def u(x: Number) -> float:
            return 1 if x == math.inf else 0.85 * float((x - 1) / (largest - 1 or 1))

        y = self._heading(f"{side.name}: ratio", in_decimals(found), side)
        for end, shade in (bound or 1, "faint"), (found, side.colours[0]):
            self.scene.lines.append(Line([(0, y), (u(end), y)], shade, THICKNESS, blunt=True))
        self._tick(0, y, "soft")
        self.scene.labels.append(Label(0, y + 14, "1", size=10))
        if bound:
            self._tick(u(bound), y, "ink")
            anchor = "middle" if u(bound) > 0.15 else "start"
            if bound > 1:
                words = f"bound {bound}"
                self.scene.labels.append(Label(u(bound), y + 14, words, "ink", 10, anchor))
        self.scene.height += 19

    def _scale(self, sides: Sequence[Side], signed: bool) -> Callable[[Number], float]:
        reach, longest = self._unit, max(abs(Fraction(side.total)) for side in sides)
        while reach < longest * 9 / 8:
            reach *= 2
        zero = 0.5 if signed else 0
        return lambda x: zero + (1 - zero) * float(x / reach)

    def _heading(self, words: str, value: str, side: Side) -> float:
        """Make room for a bar under its words, and return the height of its middle."""
        top = self.scene.height
        self.scene.height += 31
        self.scene.labels.append(Label(0, top + 9, words, "ink", 11, "start"))
        self.scene.labels.append(Label(1, top + 9, value, "ink", 12, "end"))
        lit = self._light(side.lengths, side.colours[0])
        self.scene.bars.append(Bar(top, self.scene.height, f"{words} = {value}", lit))
        return top + 23

    def _tick(self, u: float, y: float, colour: str) -> None:
        self.scene.lines.append(Line([(u, y - 7), (u, y + 7)], colour, 1.5, blunt=True))

    def _bar(self, side: Side, u: Callable[[Number], float]) -> None:
        y = self._heading(side.words, short(side.total), side)
        self.scene.lines.append(Line([(0, y), (1, y)], "faint", THICKNESS, blunt=True))
        parts = side.parts if min(side.parts, default=0) >= 0 else [side.total]
        ends = [u(x) for x in accumulate(parts, initial=0)]
        for (left, right), colour in zip(pairwise(ends), cycle(side.colours), strict=False):
            self.scene.lines.append(Line([(left, y), (right, y)], colour, THICKNESS, blunt=True))
        gap = 2 if len(parts) <= 5 else 0.8
        for x in (end for end in ends if ends[0] < end < ends[-1]):
            self.scene.lines.append(Line([(x, y - 5), (x, y + 5)], "paper", gap, blunt=True))
        self._tick(u(0), y, "ink")

    def _verdict(self, upper: Side, lower: Side) -> None:
        p, q, sign = upper.total, lower.total, lower.sign
        holds = not below(q, p) and not (sign == "=" and below(p, q))
        verdict = "fails" if not holds else "holds" if sign == "=" or below(p, q) else "tight"
        colour, y = "green" if holds else "red", self.scene.height + 9
        self.scene.labels.append(Label(0, y, sign, colour, 16, "start", 14))
        self.scene.labels.append(Label(0, y, verdict, colour, 11, "start", 33))
        self.scene.height += 18
        words = f"{upper.name} ({short(p)}) {sign} {lower.name} ({short(q)}): {verdict}"
        self.scene.checks.append(Check(words, holds))
