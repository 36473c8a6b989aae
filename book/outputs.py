"""How boards and pictures are shown in the book. The kernel that runs a notebook imports this."""

import copy
import html
import json
import textwrap
from itertools import pairwise
from typing import Any

from IPython.core.getipython import get_ipython
from matplotlib.text import Text

from book.assets import edition
from book.browser.host import view_of
from book.browser.pickles import packed
from facreloc.boards.widgets.host import BoardWidget
from facreloc.pictures.painting import Painting
from facreloc.pictures.picture import Picture, add_legend, styled
from facreloc.scenes.page import PHONE

NO_SCRIPT = "This is a still picture, because JavaScript is off. Turn it on to use the board."


def install() -> None:
    """Make the running kernel show boards and pictures as the book's HTML."""
    shell: Any = get_ipython()
    formatter = shell.display_formatter.mimebundle_formatter
    formatter.for_type(BoardWidget, lambda board: {"text/html": board_html(board)})
    formatter.for_type(Picture, lambda picture: {"text/html": picture_html(picture)})


def board_html(widget: BoardWidget) -> str:
    """A still picture, with the data from which the page's script makes the interactive board."""
    board = widget._logic
    name, usual = _name(widget), view_of(board, {})
    view = json.dumps(usual, separators=(",", ":")).replace("<", "\\u003c")
    anchor = f' id="puzzle-{name}"' if "solved" in usual else ""  # for the search's results
    still = Painting(board.page(), f"A still picture of a board. It shows {board.summary()}.")
    return (
        f'<div class="facreloc-board" data-board="{packed(board)}" '
        f'data-name="{name}" data-edition="{edition()}"{anchor}>'
        f'<div class="facreloc-fallback"><p>{NO_SCRIPT}</p>{picture_html(still)}</div>'
        f'<script type="application/json">{view}</script>'
        "<script>startBoard(document.currentScript.parentNode)</script></div>"
    )


def _name(widget: BoardWidget) -> str:
    """The board's name in a link: the variable that holds it, or else the board's own name."""
    shell: Any = get_ipython()
    names = (name for name, each in shell.user_ns.items() if each is widget and name[0] != "_")
    return next(names, widget._logic.name)


def picture_html(picture: Picture) -> str:
    """The picture, and a narrow layout for phones, where the wide one would be too small."""
    wide = _attributes(picture)
    if isinstance(picture, Painting):
        narrow = _attributes(Painting(picture.page, picture.description, narrow=True))
    else:
        narrow = _attributes(_narrowed(picture))
    return (
        f'<picture><source media="(max-width: 640px)" {narrow.replace("src=", "srcset=", 1)}>'
        f'<img alt="{html.escape(picture.description)}" {wide}></picture>'
    )


def _attributes(picture: Picture) -> str:
    png = picture._repr_mimebundle_()[0]["image/png"]
    width, height = picture.figure.get_size_inches() * 100
    return f'width="{width:.0f}" height="{height:.0f}" src="data:image/png;base64,{png}"'


def _narrowed(chart: Picture) -> Picture:
    """A copy of a chart, as wide as a phone. Its text keeps its size, and takes more lines."""
    figure = copy.deepcopy(chart.figure)
    with styled():
        legends, figure.legends = figure.legends, []
        for legend in legends:
            names = [text.get_text() for text in legend.get_texts()]
            keys: Any = list(zip(names, legend.legend_handles, strict=True))
            add_legend(figure, keys, columns=2 if max(map(len, names)) < 19 else 1)
        for ax in figure.axes:
            ax.set_title(textwrap.fill(ax.get_title("left"), 30), loc="left")
            ax.set_xlabel(textwrap.fill(ax.get_xlabel(), 34))
        figure.set_size_inches(PHONE / 100, figure.get_figheight() + 0.3)
        figure.draw_without_rendering()
        for ax in figure.axes:
            _slant_if_overlapping(ax.get_xticklabels())
    return Picture(figure, chart.description)


def _slant_if_overlapping(labels: list[Text]) -> None:
    boxes = [label.get_window_extent() for label in labels if label.get_text()]
    if any(left.x1 + 2 > right.x0 for left, right in pairwise(boxes)):
        for label in labels:
            label.set(rotation=35, ha="right", rotation_mode="anchor")
