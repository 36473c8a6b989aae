"""A finished picture, and the drawing of scenes with matplotlib."""

import base64
import io
import os
import textwrap
import warnings
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import IO, Any

import matplotlib.style
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.textpath import TextPath

from facreloc.pictures.scene import LEFT, RIGHT, Key, Scene
from facreloc.pictures.style import COLOURS, MARKERS, RC

PT = 0.72  # points in a pixel, at 100 pixels to the inch
SHARPNESS = 1.6


@contextmanager
def styled() -> Iterator[None]:
    with matplotlib.style.context(["default", RC]), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing")  # a reader's label in another script
        yield


class Picture:
    """A matplotlib ``figure`` with a ``description`` in words. It shows itself in a notebook."""

    def __init__(self, figure: Figure, description: str) -> None:
        self.figure, self.description = figure, description

    def save(self, path: str | os.PathLike[str]) -> None:
        """Write a .png, .svg or .pdf file, or any other format that matplotlib knows."""
        drawn = io.BytesIO()  # a failure leaves an existing file as it was
        self._write(drawn, Path(path).suffix[1:].lower() or "png")
        Path(path).write_bytes(drawn.getvalue())

    def _write(self, file: IO[bytes], format: str) -> None:
        stable: Any = {"svg": {"Date": None, "Creator": None}, "png": {"Software": None}}
        options = {"metadata": stable[format]} if format in stable else {}
        with styled():
            self.figure.savefig(file, format=format, dpi=100 * SHARPNESS, **options)

    def _repr_mimebundle_(self, **_: Any) -> tuple[dict[str, Any], dict[str, Any]]:
        self._write(png := io.BytesIO(), "png")
        data = {"image/png": base64.b64encode(png.getvalue()).decode(), "text/plain": repr(self)}
        width = round(100 * self.figure.get_figwidth())
        return data, {"image/png": {"width": width, "alt": self.description}}

    def __repr__(self) -> str:
        return f"<Picture: {self.description}>"


def paint(
    scenes: Sequence[Scene], description: str, rows: Sequence[Sequence[str]] = (), note: str = ""
) -> Picture:
    """Two scenes side by side, or any other number in a column; then legend, table and note."""
    across = len(scenes) == 2
    width, top = 800 if across else 680, 0.0
    each = width / 2 if across else width
    with styled():
        figure = Figure()
        ax = figure.add_axes((0, 0, 1, 1))
        ax.set_axis_off()
        for number, scene in enumerate(scenes):
            left, down = (number * each, 0.0) if across else (0, top)
            _scene(ax, scene, left + LEFT, down, each - LEFT - RIGHT)
            top = max(top, down + scene.height + 16)
        y = _legend(ax, list(dict.fromkeys(k for s in scenes for k in s.legend)), top, width) + 8
        for number, row in enumerate(rows):
            y += 19
            for column, cell in enumerate(row):
                x, anchor = (150 + 105 * column, "end") if column else (12, "start")
                _text(ax, x, y, cell, "ink" if number else "soft", 12, anchor)
        y += 4
        for line in textwrap.wrap(note, 100):
            _text(ax, 12, y := y + 18, line, "ink", 12, "start")
        ax.set(xlim=(0, width), ylim=(y + 14, 0))
        figure.set_size_inches(width / 100, (y + 14) / 100)
    return Picture(figure, description)


def _scene(ax: Axes, scene: Scene, left: float, top: float, length: float) -> None:
    for line in scene.lines:
        points = [(left + u * length + line.dx, top + y) for u, y in line.points]
        _line(ax, points, line.colour, line.width, line.dashes)
    for m in scene.markers:
        x = left + m.u * length + m.dx
        _marker(ax, x, top + m.y, m.shape, m.colour, m.radius, m.hollow)
        if m.text:
            colour = "ink" if m.hollow or m.colour == "amber" else "paper"
            _text(ax, x, top + m.y + 0.4, m.text, colour, 10, "middle")
    for t in scene.labels:
        _text(ax, left + t.u * length + t.dx, top + t.y, t.text, t.colour, t.size, t.anchor)


def _legend(ax: Axes, keys: list[Key], y: float, width: float) -> float:
    x = 12.0
    for key in keys:
        (shape, colour, dashes), room = (
            key.look,
            36 + TextPath((0, 0), key.text, size=11).get_extents().x1,
        )
        if x + room > width:
            x, y = 12, y + 20
        if shape == "band":
            _line(ax, [(x + 2, y), (x + 16, y)], colour, 5, ())
        elif shape == "link":
            _line(ax, [(x, y), (x + 18, y)], colour, 1, dashes)
        else:
            _marker(
                ax, x + 9, y, shape, colour, 4 if key.hollow and shape != "dot" else 5.5, key.hollow
            )
        _text(ax, x + 23, y, key.text, "soft", 11, "start")
        x += room
    return y


def _line(ax: Axes, points: Any, colour: str, width: float, dashes: tuple[float, ...]) -> None:
    line = Line2D(*zip(*points, strict=True), color=COLOURS[colour], linewidth=width * PT)
    line.set(solid_capstyle="round", linestyle=(0, [d / width for d in dashes]) if dashes else "-")
    ax.add_line(line)


def _marker(ax: Axes, x: float, y: float, shape: str, colour: str, r: float, hollow: bool) -> None:
    scale = {"diamond": 0.8, "cross": 1.15, "triangle": 1.1}.get(shape, 1)
    marker = Line2D([x], [y], marker=MARKERS[shape], markersize=(2 * r - 1) * scale * PT, zorder=3)
    marker.set(mec=COLOURS[colour], mfc=COLOURS["paper" if hollow else colour], mew=1.2 * PT)
    ax.add_line(marker)


def _text(ax: Axes, x: float, y: float, text: str, colour: str, size: float, anchor: str) -> None:
    side = {"start": "left", "middle": "center", "end": "right"}[anchor]
    ax.text(
        x, y, text, color=COLOURS[colour], size=size * PT, ha=side, va="center_baseline", zorder=4
    )
