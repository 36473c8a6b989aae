"""A finished picture: saved on white paper, or shown in a notebook on any background."""

import base64
import html
import io
import os
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import matplotlib.style
import numpy as np
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from PIL import Image

from facreloc.pictures.style import RC

DPI = 160
LUMA = np.array([0.3, 0.59, 0.11])
DARKEST = 0.47  # a grey that can be read on white and on black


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
        format = Path(path).suffix[1:].lower() or "png"
        stable: Any = {"svg": {"Date": None, "Creator": None}, "png": {"Software": None}}
        options = {"metadata": stable[format]} if format in stable else {}
        drawn = io.BytesIO()  # a failure leaves an existing file as it was
        with styled():
            self.figure.savefig(drawn, format=format, dpi=DPI, **options)
        Path(path).write_bytes(drawn.getvalue())

    def _repr_mimebundle_(self, **_: Any) -> tuple[dict[str, Any], dict[str, Any]]:
        _without_paper(self._pixels()).save(file := io.BytesIO(), "png")
        png, width = base64.b64encode(file.getvalue()).decode(), self.figure.get_figwidth() * 100
        # JupyterLab and Sphinx give a bare PNG no alt text, so they are offered HTML.
        tag = (
            f'<img alt="{html.escape(self.description)}" width="{width:.0f}" '
            f'src="data:image/png;base64,{png}">'
        )
        data = {"text/html": tag, "image/png": png, "text/plain": repr(self)}
        return data, {"image/png": {"width": round(width), "alt": self.description}}

    def _pixels(self) -> Image.Image:
        dpi, canvas = self.figure.dpi, self.figure.canvas
        try:
            self.figure.set_dpi(DPI)
            with styled():
                rgba, size = FigureCanvasAgg(self.figure).print_to_buffer()
        finally:
            self.figure.set_canvas(canvas)
            self.figure.set_dpi(dpi)
        return Image.frombytes("RGBA", size, rgba).convert("RGB")

    def __repr__(self) -> str:
        return f"<Picture: {self.description}>"


def _without_paper(image: Image.Image) -> Image.Image:
    """A stored picture cannot know the theme. So white turns clear, and black a middle grey.

    A pale colour becomes a thin coat of a strong one, which on white looks as it did.
    """
    image = image.quantize(method=Image.Quantize.FASTOCTREE)
    ink = 1 - np.reshape(image.getpalette() or [], (-1, 3)) / 255
    ink[ink.max(axis=1) < 0.02] = 0
    warm = ink[:, 2] > ink[:, 0] + 0.1  # such as the number on an amber dot, which must stay dark
    darkness = ~warm * (ink @ LUMA) / (1 - DARKEST)
    rosy = ink[:, 1] > ink[:, [0, 2]].max(axis=1) + 0.05  # a thin coat of it would vanish on black
    strength = np.maximum(darkness, ink.max(axis=1) * (1 + 0.9 * rosy))[:, None]
    colour = 1 - ink / np.maximum(strength, 1e-9)
    palette = np.hstack([colour, np.minimum(strength, 1)])
    image.putpalette((255 * palette).round().astype(np.uint8).tobytes(), "RGBA")
    return image
