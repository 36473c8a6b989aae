"""Draw scenes with matplotlib."""

from collections.abc import Sequence
from functools import cache, lru_cache
from typing import Any

import numpy as np
from matplotlib.artist import Artist
from matplotlib.backend_bases import RendererBase
from matplotlib.colors import to_rgba
from matplotlib.figure import Figure
from matplotlib.font_manager import FontProperties
from matplotlib.path import Path
from matplotlib.text import Text
from matplotlib.textpath import text_to_path
from matplotlib.transforms import Affine2D

from facreloc.pictures.lettering import other_fonts, printable
from facreloc.pictures.picture import Picture, styled
from facreloc.pictures.sizes import Size, page_width
from facreloc.scenes.page import WIDTH, Page
from facreloc.scenes.scene import Label, Scene
from facreloc.scenes.style import COLOURS, OUTLINES, RC

PT = 0.72  # points in a pixel, at 100 pixels to the inch
LEAST_WIDTH = 460  # pixels; a page is never laid out narrower in order to fill a given size


class Painting(Picture):
    """The picture of a ``page``. If ``narrow``, it is laid out for a phone.

    With a ``size`` in inches, the page is laid out in that shape and then scaled to that size.
    """

    def __init__(
        self, page: Page, description: str, narrow: bool = False, size: Size | None = None
    ) -> None:
        self.page = page
        with styled():
            scene, width = page.laid_out(narrow, _width, _page_width(page, size))
            figure = Figure(figsize=size or (width / 100, scene.height / 100))
            figure.add_artist(_Painter(scene, 100 * size[0] / width if size else 1))
        super().__init__(figure, description)


def _page_width(page: Page, size: Size | None) -> float | None:
    """The width in pixels that suits the size and the table of costs, or None for the usual one."""
    if size is None:
        return max(WIDTH, page.table_width(_width)) if page.unseen_rows else None
    least = max(LEAST_WIDTH, page.table_width(_width))
    return page_width(size, lambda width: page.laid_out(False, _width, width)[0].height, least)


def paint(scenes: Sequence[Scene], description: str) -> Picture:
    return Painting(Page(scenes), description)


@cache
def _font(size: float, weight: str, others: tuple[str, ...]) -> FontProperties:
    return FontProperties(family=[RC["font.family"], *others], size=size * PT, weight=weight)


def _one_line(text: str) -> str:
    return printable(text).replace("\n", " ")


@lru_cache(4096)
def _width(text: str, size: float, weight: str = "normal") -> float:
    text = _one_line(text)
    font = _font(size, weight, other_fonts(text))
    return text_to_path.get_text_width_height_descent(text, font, False)[0] / PT


def _left(label: Label, weight: str = "normal") -> float:
    share = {"start": 0, "middle": 0.5, "end": 1}[label.anchor]
    return label.u + label.dx - (share * _width(label.text, label.size, weight) if share else 0)


class _Painter(Artist):
    """Draws a scene directly on the renderer. An artist for each dot and label is far slower."""

    _zoom: float = 1  # for a pickle from before version 1.5.0

    def __init__(self, scene: Scene, zoom: float) -> None:
        super().__init__()
        self._scene, self._zoom = scene, zoom

    def get_children(self) -> list[Artist]:
        """One Text with all the labels, for ``Picture`` to check the fonts. It is never drawn."""
        return [Text(text=" ".join(label.text for label in self._scene.labels))]

    def draw(self, renderer: RendererBase) -> None:
        self._renderer, self._scale = renderer, self._zoom * self.figure.dpi / 100
        self._top = self.figure.bbox.height
        for line in self._scene.lines:
            pen = self._pen(line.colour, line.width)
            pen.set_capstyle("butt" if line.dashes or line.blunt else "round")
            pen.set_dashes(0, [d * PT * self._zoom for d in line.dashes] or None)
            renderer.draw_path(pen, Path(line.points), self._at(line.dx, 0))
        for label in self._scene.labels:
            if label.backed:
                self._backing(label)
        for m in self._scene.markers:
            x, fill = m.u + m.dx, to_rgba(COLOURS["paper" if m.hollow else m.colour])
            placed = self._at(x, m.y, m.radius - 0.5)
            renderer.draw_path(self._pen(m.colour, 1.2), _outline(m.shape), placed, fill)
            colour = "ink" if m.hollow else "umber" if m.colour == "amber" else "paper"
            self._text(Label(x, m.y, m.text, colour, 10), "bold")
        for label in self._scene.labels:
            self._text(label)
        del self._renderer

    def _at(self, x: float, y: float, size: float = 1) -> Affine2D:
        s = self._scale
        return Affine2D.from_values(s * size, 0, 0, -s * size, s * x, self._top - s * y)

    def _pen(self, colour: str, width: float = 0) -> Any:
        pen = self._renderer.new_gc()
        pen.set_foreground(COLOURS[colour])
        pen.set_linewidth(width * PT * self._zoom)
        return pen

    def _backing(self, t: Label) -> None:
        left, pen = _left(t), self._pen("paper", t.size + 1)
        pen.set_capstyle("butt")
        across = Path([(left - 2, t.y), (left + _width(t.text, t.size) + 2, t.y)])
        self._renderer.draw_path(pen, across, self._at(0, 0))

    def _text(self, t: Label, weight: str = "normal") -> None:
        if text := _one_line(t.text):
            x = _left(t, weight)
            y = self._scale * (t.y + 0.36 * t.size)
            y = y if self._renderer.flipy() else self._top - y
            font = _font(t.size * self._zoom, weight, other_fonts(text))
            self._renderer.draw_text(self._pen(t.colour), self._scale * x, y, text, font, 0)


@cache
def _outline(shape: str) -> Path:
    if shape == "dot":
        return Path.unit_circle()
    return Path(np.array([*OUTLINES[shape], (0, 0)]), closed=True)
