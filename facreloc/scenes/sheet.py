"""A diagram together with a calculation: lengths and curves under it, and bars beside it.

Lengths and curves use the diagram's axis. Each of them adds a row at the bottom.
"""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import replace
from itertools import cycle, pairwise, product

import numpy as np

from facreloc.model.instance import spots_of
from facreloc.model.median import Interval, centre
from facreloc.model.numbers import Number
from facreloc.model.solution import Solution
from facreloc.scenes.bars import Panel
from facreloc.scenes.crowding import crowded, thinned
from facreloc.scenes.diagram import Diagram
from facreloc.scenes.layout import TICKS, Layout
from facreloc.scenes.lengths import Length, lit
from facreloc.scenes.scene import Handle, Label, Line, Marker, Scene, short
from facreloc.scenes.style import Look
from facreloc.text import written
from facreloc.workshop.mixture import outcomes_of
from facreloc.workshop.rounding import below

ROW = 17


class Sheet(Layout):
    def __init__(self, diagram: Diagram) -> None:
        super().__init__(diagram)
        self.panel = Panel(self.axis.high - self.axis.low, self._light)
        self.scene.panel = self.panel.scene

    def _light(self, lengths: Sequence[Length], colour: str) -> Scene:
        return lit(lengths, self.axis, colour, labelled=self.spacing.roomy)

    # The lengths that make up a cost, in the given ``stages`` or by default in all of them.
    # For a lottery, each length is multiplied by the probability of its outcome.

    def moves(self, y: Solution, *stages: int) -> list[Length]:
        """The facilities' moves, in the solution's lane, or in the first lane if it has none."""
        number = next((i for i, track in enumerate(self.tracks) if track.solution is y), 0)
        paths = [(p, [y.instance.starts, *each.placements]) for p, each in outcomes_of(y)]
        return [
            Length(self.lane(t, number, j), locations[t][j], locations[t + 1][j], p)
            for p, locations in paths
            for t, j in product(stages or range(y.instance.T), range(y.instance.k))
        ]

    def distances(
        self, y: Solution, *stages: int, agents: Iterable[int] | None = None, weighted: bool = True
    ) -> list[Length]:
        lengths, agents = [], range(y.instance.n) if agents is None else list(agents)
        for (p, path), t, i in product(outcomes_of(y), stages or range(y.instance.T), agents):
            x, locations = y.instance.locations[t, i], path.placements[t].tolist()
            nearest = locations[int(np.argmin([abs(x - each) for each in locations]))]
            weight = y.instance.stage_weights[t, i] if weighted else 1
            lengths.append(Length(self.levels[t][i], x, nearest, p * weight))
        return lengths

    def costs(self, y: Solution, *stages: int) -> list[Length]:
        return self.moves(y, *stages) + self.distances(y, *stages)

    def residual(self, y: Solution, t: int) -> list[Length]:
        """The paper's residual cost C_R: the facility's move and the middle agent's distance."""
        return self.moves(y, t) + self.distances(y, t, agents=self.central(t))

    def supermedians(self, *stages: int) -> list[Length]:
        """The paper's ℓ, the length of the supermedian. For n = 1 there is no such length."""
        stages = stages or tuple(range(self.instance.T))
        rows = {t: centre(self.instance.locations[t]) for t in stages if self.instance.n > 1}
        return [Length(self.rows[t], stage.a, stage.b) for t, stage in rows.items()]

    def gap(self, t: int, p: Number, q: Number) -> list[Length]:
        """The distance from p to q, drawn between the lanes of the first two tracks."""
        return [Length(self.lane(t) + self.spacing.lane / 2, p, q)]

    # Rows under the diagram, and marks in it.

    def row(self, name: str, height: float = ROW) -> float:
        """Make room for a row, and return the y coordinate of its middle."""
        y = self.scene.height + height / 2
        self.scene.height += height
        self.name(y, name, "soft", 11)
        return y

    def _guide(self, x: Number, top: float, bottom: float, colour: str) -> None:
        self.scene.lines.append(Line([(self.u(x), top), (self.u(x), bottom)], colour, 0.8, (1, 3)))

    def span(self, name: str, p: Number, q: Number, colour: str = "soft") -> list[Length]:
        """Add a row with the interval from p to q and its length."""
        y, (left, right) = self.row(name), sorted([self.u(p), self.u(q)])
        self.scene.lines.append(Line([(left, y), (right, y)], colour, 3, blunt=True))
        self.scene.lines += [Line([(u, y - 4), (u, y + 4)], colour, 1.2) for u in (left, right)]
        self.scene.labels.append(Label(right, y, short(abs(p - q)), "ink", 10, "start", 7, True))
        return [Length(y, p, q)]

    def point(self, name: str, x: Number, look: Look, drag: tuple[str, int] | None = None) -> float:
        """Add a row with a named point, and return the row's y coordinate.

        With ``drag``, which is the kind and the index of a handle, the point can be dragged.
        """
        y = self.row(name, ROW + 3 if drag else ROW)
        self._guide(x, self.rows[-1], y, look.colour)
        handle = Handle(drag[0], 0, drag[1], name.capitalize(), written(x)) if drag else None
        self.scene.markers.append(Marker(self.u(x), y, *look[:2], 7 if drag else 4, handle=handle))
        self.beside(self.scene.markers[-1], f"at {self.axis.label(x)}")
        return y

    def on_line(self, t: int, x: Number, look: Look, name: str) -> None:
        """Mark a further point on the line of stage t."""
        self.scene.markers.append(Marker(self.u(x), self.rows[t], *look[:2], 5.5))
        self.scene.key(name, look)

    def band(self, y: float, interval: Interval, colour: str, name: str, width: float = 7) -> None:
        """Shade an interval at the coordinate y, behind everything else that is drawn there."""
        pad = 1e-3  # so that a single point is visible
        ends = [(self.u(interval[0]) - pad, y), (self.u(interval[1]) + pad, y)]
        self.scene.lines.insert(len(self.axis.ticks()), Line(ends, colour, width))
        self.scene.key(name, Look("band", colour))

    def curve(
        self,
        name: str,
        f: Callable[[Number], Number],
        *marked: tuple[Number, Look],
        height: float = 72,
    ) -> Callable[[Number], float]:
        """Draw the graph of f, shade where f is least, and mark each of the points ``marked``.

        The graph goes above the start if the diagram has room there. The result is a function
        that gives the y coordinate at which f(x) is drawn.
        """
        xs = {*self.axis.grid(), *spots_of(self.instance), *(x for x, _ in marked)}
        values = {x: f(x) for x in sorted(xs)}
        least, most = min(values.values()), max(values.values())
        if self.sky:
            height, bottom, source = self.sky - 26, TICKS + self.sky - 6, self.top
            self.name(bottom - height / 2, name, "soft", 11)
        else:
            bottom, source = self.row(name, height + 26) + height / 2 + 6, self.rows[-1]

        def y(x: Number) -> float:
            return bottom - height * float((values[x] - least) / (most - least or 1))

        for p, q in pairwise(values):
            if not below(least, max(values[p], values[q])):
                self.band(bottom, (p, q), "sand", "minimum of the curve")
        self.scene.lines.append(Line([(self.u(x), y(x)) for x in values], "ink", 1.5))
        from_right = sorted(dict(reversed(marked)).items(), reverse=True)
        for (x, look), (anchor, dx) in zip(from_right, [("start", 5), ("end", -5)], strict=False):
            self._guide(x, source, y(x), look.colour)
            self.scene.markers.append(Marker(self.u(x), y(x), *look[:2], 4.5))
            label = Label(self.u(x), y(x) - 12, short(values[x]), "ink", 10, anchor, dx, True)
            self.scene.labels.append(label)
        return y

    def entries(self, name: str, values: Mapping[Number, Number], framed: Number = None) -> bool:
        """Add a row with each number under its location. The number at ``framed`` is underlined.

        If the numbers do not fit on one line, they use two. If they still do not fit, some are
        hidden. The result says whether some may be hidden on a narrow screen.
        """
        middle = self.row(name, 36)
        self.scene.lines.append(Line([(0, self.scene.height), (1, self.scene.height)], "rule"))
        labels = {x: Label(self.u(x), middle, short(value), "ink") for x, value in values.items()}
        if crowded(list(labels.values())):
            for x, dy in zip(values, cycle((-8, 8)), strict=False):
                labels[x] = replace(labels[x], y=middle + dy)
        if framed in labels:
            labels[framed] = label = replace(labels[framed], colour="navy")
            ends = [(label.u - 0.016, label.y + 7), (label.u + 0.016, label.y + 7)]
            self.scene.lines.append(Line(ends, "navy", 2))
        self.scene.labels += thinned(labels, always=framed)
        return crowded(list(labels.values()))
