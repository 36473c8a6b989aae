"""A board's host in a notebook: ipywidgets that pass messages on, and show what comes back."""

import os
from functools import partial
from pathlib import Path
from random import Random
from typing import Any

import anywidget
import ipywidgets as widgets
import traitlets
from IPython.core.getipython import get_ipython

from facreloc.boards.logic.base import Logic
from facreloc.boards.logic.controls import Control
from facreloc.model.instance import Instance
from facreloc.pictures.painting import Painting

STILL = "A still picture of a live board. To wake it, choose Run ▸ Run All Cells in JupyterLab."
CANVAS = "shapes.js", "saving.js", "tools.js", "canvas.js"
DICE = Random()  # for the Random button. They are our own, so a notebook's seed is left alone


def source(*names: str) -> str:
    """Files of ``browser/``, one after the other: a widget's module cannot import a neighbour."""
    folder = Path(__file__).parents[1] / "browser"
    return "\n".join((folder / name).read_text(encoding="utf-8") for name in names)


class Canvas(anywidget.AnyWidget):
    """Draws ``view``, and reports drags and keys. It knows no mathematics."""

    _esm = source(*CANVAS, "notebook.js")
    _css = source("canvas.css")
    view: Any = traitlets.Dict().tag(sync=True)


class BoardWidget(widgets.VBox):
    def __init__(self, logic: Logic[Any]) -> None:
        super().__init__()
        self.add_class("facreloc-board")
        self._logic, self._canvas, self._updating = logic, Canvas(), False
        self._canvas.on_msg(lambda _canvas, message, _buffers: self._pass_on(message))
        # Each widget would otherwise make its own of these, which slows a notebook's start.
        looks = {"layout": widgets.Layout(width="auto"), "style": widgets.ButtonStyle()}
        self._controls = {each.name: self._widget_for(each, looks) for each in logic.controls()}
        self._pass_on({})
        above = [self._controls[each.name] for each in logic.controls() if not each.plays]
        bar = widgets.HBox(above, layout=looks["layout"]).add_class("facreloc-tools")
        self.children = [bar, self._canvas]

    @property
    def instance(self) -> Instance:
        """The instance on the board. Set it to show another; Reset then returns to that one."""
        return self._logic.state.instance

    @instance.setter
    def instance(self, instance: Instance) -> None:
        self._logic.show(instance)
        self._pass_on({})

    def save(self, path: str | os.PathLike[str]) -> None:
        """Write the board as it stands to a .svg, .png or .pdf file, for a slide."""
        Painting(self._logic.page(), self._logic.summary()).save(path)

    def _widget_for(self, control: Control, looks: dict[str, Any]) -> Any:
        if control.kind == "button":
            made = widgets.Button(description=control.label, tooltip=control.tooltip, **looks)
            made.on_click(lambda _: self._pass_on({"press": control.name, "luck": DICE.random()}))
            return made
        options = {"description": control.label, "layout": looks["layout"]}
        if control.kind == "menu":
            made, watched = widgets.Dropdown(options=control.options, **options), "index"
        else:
            made, watched = widgets.Checkbox(indent=False, **options), "value"
        made.style.description_width = "initial"
        made.observe(partial(self._changed, control.name), watched)
        return made

    def _changed(self, name: str, event: Any) -> None:
        if not self._updating:
            self._pass_on({"press": name, "value": event.new})

    def _pass_on(self, message: dict[str, Any]) -> None:
        self._canvas.view = self._logic.answer(message)
        self._updating = True
        try:
            for control in self._logic.controls():
                widget = self._controls[control.name]
                widget.disabled = not control.enabled
                if control.kind == "menu":
                    if list(widget.options) != list(control.options):
                        widget.options = control.options
                    widget.index = control.value
                elif control.kind == "box":
                    widget.value = control.value
        finally:
            self._updating = False

    def __repr__(self) -> str:
        on = f" on {self._logic.summary()}" if "_logic" in vars(self) else ""
        return f"<{type(self).__name__}{on}>"

    def _repr_mimebundle_(self, **options: Any) -> Any:
        """The live board, with a still picture for wherever no kernel runs."""
        page = self._logic.page(heading=STILL)
        words = f"{STILL} It shows {self._logic.summary()}. {page.note}".strip()
        data, metadata = Painting(page, words)._repr_mimebundle_()
        live = {} if _unattended() else super()._repr_mimebundle_(**options)
        return live | data | {"text/plain": repr(self)}, metadata


def _unattended() -> bool:
    """Whether a program such as nbconvert runs the cell. Only Voilà then keeps the kernel.

    A stored widget with no kernel shows an error, and not the picture beside it
    (jupyter-widgets/ipywidgets#849). The one sign of such a program is that it allows no input,
    which ipykernel keeps under a private name.
    """
    kernel = getattr(get_ipython(), "kernel", None)
    voila = any(name.startswith("VOILA_") for name in os.environ)
    return getattr(kernel, "_allow_stdin", None) is False and not voila
