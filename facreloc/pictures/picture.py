"""A finished picture, which can be saved to a file or shown in a notebook.

The background is always white. A stored picture cannot adapt to the reader's theme, because Jupyter
removes the styles from an untrusted notebook, and no colour is clear on both white and black.
"""

import base64
import html
import io
import logging
import os
import warnings
from collections.abc import Collection, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import matplotlib.style
import numpy as np
from matplotlib.artist import Artist
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from matplotlib.legend import Legend
from matplotlib.text import Text
from PIL import Image

from facreloc.pictures.lettering import in_no_font, other_fonts, printable
from facreloc.scenes.style import RC

DPI = 160


@contextmanager
def styled() -> Iterator[None]:
    """Use the package's style for matplotlib, whatever the user's own settings are."""

    # A font for another script may come in one weight only, which is not worth a log message.
    def is_useful(record: logging.LogRecord) -> bool:
        return "font weight" not in record.getMessage()

    log = logging.getLogger("matplotlib.font_manager")
    log.addFilter(is_useful)
    try:
        with matplotlib.style.context(["default", RC]), warnings.catch_warnings():
            # A Picture warns of missing characters itself, and only once.
            warnings.filterwarnings("ignore", "Glyph .* missing")
            yield
    finally:
        log.removeFilter(is_useful)


def add_legend(
    figure: Figure, keys: Collection[tuple[str, Artist]], columns: int, size: float | None = None
) -> Legend:
    """The entries are passed in, since matplotlib would skip those whose names start with "_"."""
    names, marks = [printable(name) for name, _ in keys], [mark for _, mark in keys]
    return figure.legend(marks, names, loc="outside lower center", ncols=columns, fontsize=size)


class Picture:
    """A matplotlib figure with a description, to show in a notebook or to save to a file.

    The drawing functions return pictures, so you need to create one only for a figure of your own.

    Parameters
    ----------
    figure : matplotlib.figure.Figure
        The figure to show. It is kept as the attribute ``figure``.
    description : str
        What the picture shows, in words. It is kept as the attribute ``description``, and it is
        the alt text for readers who cannot see the picture.

    Examples
    --------
    >>> from matplotlib.figure import Figure
    >>> own = Figure(figsize=(4, 3))
    >>> _ = own.add_subplot().plot([1, 3, 5], [1.5, 1.25, 1.17])
    >>> Picture(own, "the ratio against n")
    <Picture: the ratio against n>
    """

    def __init__(self, figure: Figure, description: str) -> None:
        self.figure, self.description = figure, printable(description)

    def save(self, path: str | os.PathLike[str]) -> None:
        """Write the picture to a file, and replace the file if it exists.

        Parameters
        ----------
        path : str or os.PathLike
            The file, in a folder that exists. Its suffix gives the format: .png, .svg, .pdf, or
            any other that matplotlib knows. Without a suffix the format is PNG. A PNG has 160
            pixels to the inch. A leading ``~`` stands for your home folder.

        Raises
        ------
        ValueError
            If matplotlib does not know the format.
        OSError
            If the file cannot be written.

        Warns
        -----
        UserWarning
            If a label has a character that no font on this machine can draw.
        """
        format = Path(path).suffix[1:].lower() or "png"
        stable: Any = {"svg": {"Date": None, "Creator": None}, "png": {"Software": None}}
        options = {"metadata": stable[format]} if format in stable else {}
        drawn = io.BytesIO()  # draw first, so that a failure leaves an existing file as it was
        with styled():
            self._choose_fonts()
            self.figure.savefig(drawn, format=format, dpi=DPI, **options)
        Path(path).expanduser().write_bytes(drawn.getvalue())

    def _repr_mimebundle_(self, **_: Any) -> tuple[dict[str, Any], dict[str, Any]]:
        _in_few_colours(self._pixels()).save(file := io.BytesIO(), "png")
        png, width = base64.b64encode(file.getvalue()).decode(), self.figure.get_figwidth() * 100
        # JupyterLab and Sphinx give a bare PNG no alt text, so the picture is offered as HTML too.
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
                self._choose_fonts()
                rgba, size = FigureCanvasAgg(self.figure).print_to_buffer()
        finally:
            self.figure.set_canvas(canvas)
            self.figure.set_dpi(dpi)
        return Image.frombytes("RGBA", size, rgba).convert("RGB")

    def _choose_fonts(self) -> None:
        """Give each label the fonts that it needs, and warn once of characters that no font has."""
        labels = self.figure.findobj(Text)
        for label in labels:
            label.set_text(text := printable(label.get_text()))
            label.set_fontfamily([*dict.fromkeys([*label.get_fontfamily(), *other_fonts(text)])])
        if boxes := in_no_font("".join(label.get_text() for label in labels)):
            warnings.warn(
                f"No font on this machine has the characters {boxes[:20]} (the first is "
                f"U+{ord(boxes[0]):04X}), so the picture shows boxes in their place. Install a "
                "font that has them, such as one of the Noto family, and start Python again.",
                stacklevel=3,
            )

    def __repr__(self) -> str:
        return f"<Picture: {self.description}>"


def _in_few_colours(image: Image.Image) -> Image.Image:
    """The image with a palette of 256 colours, which keeps a notebook small.

    Choosing the palette averages similar colours, so the background is set to pure white again.
    """
    image = image.quantize(method=Image.Quantize.FASTOCTREE)
    palette = np.reshape(image.getpalette() or [], (-1, 3)).astype(np.uint8)
    palette[palette.min(axis=1) >= 250] = 255
    image.putpalette(palette.tobytes())
    return image
