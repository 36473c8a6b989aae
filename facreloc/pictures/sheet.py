"""A diagram with the working of a proof underneath: lengths, curves and inequalities.

Each method adds rows at the bottom. Lengths and curves line up with the diagram's axis.
"""

import math
from collections.abc import Callable, Mapping, Sequence
from itertools import accumulate, cycle, pairwise
from typing import NamedTuple

from facreloc.model.instance import spots_of
from facreloc.model.median import Interval
from facreloc.model.numbers import Number
from facreloc.model.solution import Solution
from facreloc.paper.bounds import ratio
from facreloc.paper.search.running import below
from facreloc.pictures.diagram import NARROWEST, Layout
from facreloc.pictures.scene import LEFT, Check, Handle, Key, Label, Line, Marker
from facreloc.pictures.style import YOU, Look
from facreloc.pictures.tracks import Track
from facreloc.text import written

ROW = 17


class Side(NamedTuple):
    """One side of an inequality: a number, or a list of the terms that it adds up."""

    name: str
    terms: Number | list[Number]
    colour: str = "soft"
    sign: str = "≤"  # or "=": what is claimed of the side before it, and this one

    @property
    def parts(self) -> list[Number]:
        return self.terms if isinstance(self.terms, list) else [self.terms]


class Sheet(Layout):
    def _row(self, name: str, height: float = ROW) -> float:
        """Make room for a row, and return the height of its middle."""
        y = self.scene.height + height / 2
        self.scene.height += height
        self.name(y, name, "soft", 11)
        return y

    def _guide(self, x: Number, y: float, colour: str) -> None:
        down = [(self.u(x), self.rows[-1]), (self.u(x), y)]
        self.scene.lines.append(Line(down, colour, 0.8, (1, 3)))

    def span(self, name: str, p: Number, q: Number, colour: str = "soft") -> None:
        """The stretch from p to q, with its length."""
        y, (left, right) = self._row(name), sorted([self.u(p), self.u(q)])
        self.scene.lines.append(Line([(left, y), (right, y)], colour, 3, blunt=True))
        self.scene.lines += [Line([(u, y - 4), (u, y + 4)], colour, 1.2) for u in (left, right)]
        self.scene.labels.append(Label(right, y, _short(abs(p - q)), "ink", 10, "start", 7))

    def point(
        self, name: str, x: Number, look: Look, drag: tuple[str, int] | None = None, stage: int = 0
    ) -> None:
        """A named point. With ``drag``, a kind and an index, the reader may move it."""
        y = self._row(name, ROW + 3 * bool(drag))
        self._guide(x, y, look.colour)
        handle = drag and Handle(drag[0], stage, drag[1], name.capitalize(), written(x))
        radius = 7.5 if drag else 4
        self.scene.markers.append(Marker(self.u(x), y, *look[:2], radius, handle=handle))
        self._value(self.u(x), y, self.axis.label(x), leftwards=False)

    def beside_agents(self, t: int, x: Number, look: Look, name: str) -> None:
        """A further point on the line of stage t."""
        self.scene.markers.append(Marker(self.u(x), self.rows[t], *look[:2], 6))
        self.key(name, look)

    def band(self, y: float, interval: Interval, colour: str, name: str, width: float = 7) -> None:
        """An interval, behind all else at that height."""
        ends = [(self.u(interval[0]) - 1e-3, y), (self.u(interval[1]) + 1e-3, y)]  # a point shows
        self.scene.lines.insert(len(self.axis.ticks()), Line(ends, colour, width))
        self.key(name, Look("band", colour))

    def key(self, name: str, look: Look, hollow: bool = False) -> None:
        if (key := Key(name, look, hollow)) not in self.scene.legend:
            self.scene.legend.append(key)

    def curve(
        self, name: str, f: Callable[[Number], Number], *riders: Number, height: float = 72
    ) -> Callable[[Number], float]:
        """The graph of f, with its lowest stretch marked, and a dot riding at each of ``riders``.

        Returns the height at which f(x) is drawn.
        """
        values = {x: f(x) for x in sorted({*self.axis.grid(), *spots_of(self.instance), *riders})}
        least, most = min(values.values()), max(values.values())
        bottom = self._row(name, height + 26) + height / 2 + 4

        def y(x: Number) -> float:
            return bottom - height * float((values[x] - least) / (most - least or 1))

        for p, q in pairwise(values):
            if not below(least, max(values[p], values[q])):
                self.band(bottom, (p, q), "mint", "lowest")
        self.scene.lines.append(Line([(self.u(x), y(x)) for x in values], "ink", 1.5))
        for x, side in zip(sorted(set(riders))[::-1], ("start", "end"), strict=False):
            self._guide(x, y(x), YOU.colour)
            self.scene.markers.append(Marker(self.u(x), y(x), "dot", YOU.colour, 4.5))
            dx = 4 if side == "start" else -4
            self.scene.labels.append(
                Label(self.u(x), y(x) - 11, _short(values[x]), "ink", 10, side, dx)
            )
        return y

    def entries(self, name: str, values: Mapping[Number, Number], framed: Number = None) -> None:
        """A row of a table, with each number under its location."""
        us, texts = list(map(self.u, values)), list(map(_short, values.values()))
        room = 6.4 * max(map(len, texts), default=0) / NARROWEST
        crowded = any(q - p < room for p, q in pairwise(us))
        middle = self._row(name, 24 + 14 * crowded)
        self.scene.lines.append(Line([(0, self.scene.height), (1, self.scene.height)], "faint"))
        for x, u, text, dy in zip(values, us, texts, cycle((-7, 7)), strict=False):
            y = middle + dy * crowded
            self.scene.labels.append(Label(u, y, text, "navy" if x == framed else "ink", 11))
            if x == framed:
                self.scene.lines.append(Line([(u - 0.016, y + 8), (u + 0.016, y + 8)], "navy", 2.5))

    def compare(self, *sides: Side) -> None:
        """A bar for each side, and between two bars whether the claim about them holds.

        Bars have the axis's own scale, or a half, a quarter, … of it if they would not fit.
        """
        totals = [sum(side.parts) for side in sides]
        zero, length = -min(0, *totals), self.axis.high - self.axis.low
        while length < zero + max(0, *totals):
            length *= 2
        self.scene.height += 8
        ys = [self._bar(side, lambda x: float((zero + x) / length)) for side in sides]
        self.scene.lines.append(Line([(0, ys[0] - 21), (0, ys[-1] + 7)], "rule", 2, dx=-8))
        for (upper, p, y), (lower, q, _) in pairwise(zip(sides, totals, ys, strict=True)):
            sign = lower.sign
            holds = not below(q, p) and not (sign == "=" and below(p, q))
            verdict = "fails" if not holds else "holds" if sign == "=" or below(p, q) else "tight"
            colour = "green" if holds else "red"
            self.scene.labels.append(Label(0, y + 8, sign, colour, 17, "start", 8 - LEFT))
            self.scene.labels.append(Label(0, y + 8, verdict, colour, 12, "start", 28 - LEFT))
            words = (
                f"{upper.name} ({_short(p)}) {sign} {lower.name} ({_short(q)}): {verdict}".strip()
            )
            self.scene.checks.append(Check(words, holds))

    def _bar(self, side: Side, u: Callable[[Number], float]) -> float:
        y, total = self._row("", 32) + 8, sum(side.parts)
        parts = side.parts if min(side.parts, default=0) >= 0 else [total]
        sum_of = " + ".join(map(_short, parts)) + " = " if 1 < len(parts) <= 4 else ""
        text = f"{side.name}:  " * bool(side.name) + sum_of + _short(total)
        self.scene.labels.append(Label(0, y - 14, text, "ink", 11, "start"))
        self.scene.lines.append(Line([(u(0), y), (u(total), y)], side.colour, 9, blunt=True))
        self.scene.lines.append(Line([(u(0), y - 5), (u(0), y + 5)], side.colour, 1))
        for end in (u(x) for x in accumulate(parts) if 0 < x < total):
            self.scene.lines.append(Line([(end, y - 5), (end, y + 5)], "paper", 2, blunt=True))
        return y

    def gauges(self, tracks: Sequence[Track], best: Solution) -> None:
        """For each track, a bar from 1 to its ratio, inside its bound."""
        rows = [(t, ratio(t.solution, best), t.bound and t.bound(self.instance.n)) for t in tracks]
        largest = max((x for row in rows for x in row[1:] if x and x < math.inf), default=1)

        def u(x: Number) -> float:
            return min(1, 0.8 * float((x - 1) / (largest - 1 or 1)))

        if rows:
            self.scene.height += 8
            self.scene.labels.append(Label(0, self._row(""), "ratio 1"))
        for (name, _, (_, colour, _), *_), found, bound in rows:
            y = self._row(name if len(name) < 14 else name[:12] + "…")
            for end, shade in (bound or 1, "faint"), (found, colour):
                self.scene.lines.append(Line([(0, y), (u(end), y)], shade, 9, blunt=True))
            self.scene.lines.append(Line([(0, y - 5), (0, y + 5)], colour, 1))
            if bound:
                self.scene.lines.append(Line([(u(bound), y - 6), (u(bound), y + 6)], "ink", 1.5))
                label = Label(u(max(bound, found)), y, f"bound {bound}", "soft", 11, "start", 6)
                self.scene.labels.append(label)


def _short(x: Number) -> str:
    text = written(x)
    return text if len(text) <= 9 else f"≈{float(x):.6g}"
