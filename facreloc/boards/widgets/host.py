"""Shows a board in a notebook: ipywidgets pass each message to the logic, and show its answer."""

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

STILL = "A still picture of a live board. To make it interactive, choose Run ▸ Run All Cells."
CANVAS = "shapes.js", "saving.js", "tools.js", "canvas.js"
RANDOM = Random()  # for the Random button, so that a notebook's random state is not changed


def source(*names: str) -> str:
    """The text of these files of ``browser/``, joined, because a widget cannot import a file."""
    folder = Path(__file__).parents[1] / "browser"
    return "\n".join((folder / name).read_text(encoding="utf-8") for name in names)


class Canvas(anywidget.AnyWidget):
    """Draws ``view``, and reports drags and key presses. It contains no mathematics."""

    _esm = source(*CANVAS, "notebook.js")
    _css = source("canvas.css")
    view: Any = traitlets.Dict().tag(sync=True)


class BoardWidget(widgets.VBox):
    """The base class of every board in a notebook: a row of controls above a canvas."""

    def __init__(self, logic: Logic[Any]) -> None:
        # Every widget is created with its complete state. While a kernel is starting, JupyterLab
        # may draw a widget before any later update has reached it.
        canvas = Canvas(view=logic.answer({}))
        canvas.on_msg(lambda _canvas, message, _buffers: self._pass_on(message))
        # Each widget would otherwise make its own layout and style, which slows a notebook's start.
        looks = {"layout": widgets.Layout(width="auto"), "style": widgets.ButtonStyle()}
        controls = {each.name: self._widget_for(each, looks) for each in logic.controls()}
        above = [controls[each.name] for each in logic.controls() if not each.plays]
        bar = widgets.HBox(above, layout=looks["layout"], _dom_classes=["facreloc-tools"])
        super().__init__([bar, canvas], _dom_classes=["facreloc-board"])
        self._logic, self._canvas, self._controls, self._updating = logic, canvas, controls, False

    @property
    def instance(self) -> Instance:
        """The instance that the board shows, with every change that the user has made to it.

        Assign to this attribute to show another instance. The Reset button then returns to that
        instance. If the board cannot show it, a ``ValueError`` is raised and nothing changes.
        """
        return self._logic.state.instance

    @instance.setter
    def instance(self, instance: Instance) -> None:
        self._logic.show(instance)
        self._pass_on({})

    def save(self, path: str | os.PathLike[str]) -> None:
        """Save a picture of the board in its current state, for example for a slide.

        The picture has the diagram, the bars, the table and the legend, but no controls.

        Parameters
        ----------
        path : str or path-like
            The file to write. Its ending chooses the format: ``.svg``, ``.png`` or ``.pdf``.
            A leading ``~`` stands for the home folder.

        Raises
        ------
        ValueError
            If the ending is not that of a supported format.
        """
        Painting(self._logic.page(), self._logic.summary()).save(path)

    def _widget_for(self, control: Control, looks: dict[str, Any]) -> Any:
        options: dict[str, Any] = {"description": control.label, "disabled": not control.enabled}
        if control.kind == "button":
            made = widgets.Button(tooltip=control.tooltip, **options, **looks)
            made.on_click(lambda _: self._pass_on({"press": control.name, "luck": RANDOM.random()}))
            return made
        options |= {"layout": looks["layout"], "style": {"description_width": "initial"}}
        if control.kind == "menu":
            made = widgets.Dropdown(options=control.options, index=control.value, **options)
        else:
            made = widgets.Checkbox(indent=False, value=control.value, **options)
        watched = "index" if control.kind == "menu" else "value"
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

    # ipywidgets 7 defines this method. IPython would call it instead of ours, and show no picture.
    _ipython_display_ = None

    def _repr_mimebundle_(self, **_: Any) -> Any:
        """The interactive widget, together with a still picture for readers who have no kernel."""
        page = self._logic.page(heading=STILL)
        words = f"{STILL} It shows {self._logic.summary()}. {page.note}".strip()
        data, metadata = Painting(page, words)._repr_mimebundle_()
        model = {"version_major": 2, "version_minor": 0, "model_id": self.model_id}
        live = {} if _unattended() else {"application/vnd.jupyter.widget-view+json": model}
        return live | data | {"text/plain": repr(self)}, metadata


def _unattended() -> bool:
    """Whether a program such as nbconvert runs the cell, and will then shut the kernel down.

    A stored widget whose kernel is gone shows an error instead of the picture stored beside it
    (jupyter-widgets/ipywidgets#849). We can recognise such a program only because it does not allow
    ``input()``, which ipykernel records in a private attribute. Voilà does not allow it either, but
    Voilà keeps its kernel running.
    """
    kernel = getattr(get_ipython(), "kernel", None)
    voila = any(name.startswith("VOILA_") for name in os.environ)
    return getattr(kernel, "_allow_stdin", None) is False and not voila
