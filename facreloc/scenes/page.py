"""Put scenes, a table, a note and the legend on one page, which is then drawn as a picture.

In the scene of a whole page, ``u`` is measured in pixels.
"""

import textwrap
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import TypeAlias

from facreloc.scenes.scene import PANEL, Key, Label, Line, Marker, Scene, roughly

WIDTH, PHONE = 680, 360  # of a page with one diagram and of a narrow page, in pixels
APART = 22  # pixels between a table's columns, so that "21" and "1/2" do not read as one number

Measure: TypeAlias = Callable[[str, float], float]  # the width of a text, for a size of letters


@dataclass(frozen=True)
class Page:
    """One or more scenes, with a heading above them, and a note and a table of ``rows`` below."""

    scenes: Sequence[Scene]
    rows: Sequence[Sequence[str]] = ()
    note: str = ""
    heading: str = ""
    unseen_rows: Sequence[Sequence[str]] = ()  # not drawn, but the columns are wide enough for them

    def laid_out(
        self, narrow: bool = False, measure: Measure = roughly, width: float | None = None
    ) -> tuple[Scene, float]:
        """The page as one scene, and its width.

        Two scenes stand side by side, and so do a scene and its bars, unless the page is narrow.
        Without a ``width``, the page has the usual width for what it holds.
        """
        first, page = self.scenes[0], Scene()
        panel = first.panel if first.panel and (first.panel.bars or self.rows) else None
        across = len(self.scenes) == 2 and not narrow
        width = width or (PHONE if narrow else 860 if panel else 800 if across else WIDTH)
        column = _Column(page, measure, 0, width, 4)
        if self.heading:
            column.words(self.heading, "soft", 11)
            page.lines.append(Line([(4, column.y), (width - 4, column.y)], "rule", 1, (2, 3)))
            column.y += 4
        if across:
            for left, scene in zip((0, width / 2), self.scenes, strict=True):
                replace(column, left=left, width=width / 2).diagram(scene)
            column.y = page.height
        elif panel and not narrow:
            replace(column, width=width - PANEL - 10).diagram(first)
            column = replace(column, left=width - PANEL, width=PANEL)
        else:
            for scene in self.scenes:
                column.diagram(scene)
        for paragraph in self.note.splitlines():
            column.words(paragraph, "ink", 12)
        if panel:
            column.paste(panel)
        column.table(self.rows, self._column_widths(measure))
        column.legend(list(dict.fromkeys(key for scene in self.scenes for key in scene.legend)))
        return page, width

    def table_width(self, measure: Measure) -> float:
        """The width of the narrowest page on which the table's letters have their full size."""
        widths = self._column_widths(measure)
        return 16 + sum(widths) + APART * (len(widths) - 1)

    def _column_widths(self, measure: Measure) -> list[float]:
        columns = zip(*self.rows, *self.unseen_rows, strict=True)
        return [max(measure(cell, 11) for cell in column) for column in columns]


@dataclass
class _Column:
    """A vertical strip of the page, which is filled from the top down."""

    page: Scene
    measure: Measure
    left: float
    width: float
    y: float

    def _down(self, pixels: float) -> None:
        self.y += pixels
        self.page.height = max(self.page.height, self.y)

    def words(self, text: str, colour: str, size: float) -> None:
        if not text:
            return
        letters = 0.94 * len(text) * (self.width - 8) / self.measure(text, size)
        fits = self.measure(text, size) <= self.width - 8
        for line in [text] if fits else textwrap.wrap(text, int(letters)):
            self.page.labels.append(Label(self.left + 4, self.y + 9, line, colour, size, "start"))
            self._down(size + 5)
        self._down(4)

    def diagram(self, scene: Scene) -> None:
        self.words(scene.title, "ink", 13)
        self.paste(scene)
        self._down(8)

    def paste(self, scene: Scene) -> None:
        left, length, top = self.left + scene.margins[0], self.width - sum(scene.margins), self.y
        for line in scene.lines:
            points = [(left + u * length, top + y) for u, y in line.points]
            self.page.lines.append(replace(line, points=points))
        self.page.markers += [
            replace(m, u=left + m.u * length, y=top + m.y, handle=None) for m in scene.markers
        ]
        for label in scene.labels:
            label = label.instead if label.instead and length < label.needs else label
            self.page.labels.append(
                replace(label, u=left + label.u * length, y=top + label.y, instead=None)
            )
        self._down(scene.height)

    def table(self, rows: Sequence[Sequence[str]], widths: Sequence[float]) -> None:
        if not rows:
            return
        columns = list(zip(*rows, strict=True))
        gaps = max(1, len(widths) - 1)
        scale = min(1, (self.width - 16 - APART * gaps) / sum(widths))  # smaller letters if needed
        x, gap = self.left + 8, min(28, (self.width - 16 - scale * sum(widths)) / gaps)
        for number, (column, room) in enumerate(zip(columns, widths, strict=True)):
            at, anchor = (x + scale * room, "end") if number else (x, "start")
            for i, cell in enumerate(column):
                y = self.y + 9 + 19 * i
                self.page.labels.append(Label(at, y, cell, "ink", 11 * scale, anchor))
            x += scale * room + gap
        self.page.lines.append(Line([(self.left + 8, self.y + 18), (x - gap, self.y + 18)], "rule"))
        self._down(19 * len(rows) + 8)

    def legend(self, keys: list[Key]) -> None:
        x = self.left + 4
        self._down(9)
        for key in keys:
            (shape, colour, dashes), room = key.look, 34 + self.measure(key.text, 11)
            if x + room > self.left + self.width:
                x = self.left + 4
                self._down(19)
            if shape in ("band", "link"):
                ends = [(x + 2, self.y), (x + 16, self.y)]
                self.page.lines.append(Line(ends, colour, 5 if shape == "band" else 1.5, dashes))
            else:
                radius = 4 if key.hollow and shape != "dot" else 5.5
                self.page.markers.append(Marker(x + 9, self.y, shape, colour, radius, key.hollow))
            self.page.labels.append(Label(x + 23, self.y, key.text, "soft", 11, "start"))
            x += room
        self._down(14)
