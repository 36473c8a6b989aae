"""The widget that draws a scene in the browser. It knows no mathematics."""

from pathlib import Path
from typing import Any

import anywidget
import traitlets


def _source(*names: str) -> str:
    return "\n".join(Path(__file__).with_name(name).read_text(encoding="utf-8") for name in names)


class Canvas(anywidget.AnyWidget):
    """Draws ``view``, and reports drags and keys."""

    _esm = _source("shapes.js", "canvas.js")  # a widget's module cannot import a neighbour
    _css = _source("canvas.css")
    view: Any = traitlets.Dict().tag(sync=True)
