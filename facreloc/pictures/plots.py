"""The frame that charts and timelines share: axes, a title and a legend, at any size."""

import textwrap
from collections.abc import Collection, Sequence

from matplotlib.artist import Artist
from matplotlib.backends.backend_agg import RendererAgg
from matplotlib.figure import Figure

from facreloc.pictures.lettering import printable, set_formulas
from facreloc.pictures.picture import add_legend
from facreloc.pictures.sizes import Size, plot_zoom
from facreloc.scenes.style import RC


class Plot:
    """A ``figure`` with one pair of axes, ``ax``. Use it inside ``styled()``.

    Draw on ``ax`` as for the ``usual`` size, and then call ``finish``, which scales what was drawn.
    With ``math``, each ``$…$`` in the title, the axes' labels and the legend is a formula.
    """

    def __init__(
        self, size: Size | None, usual: Size, title: str, x: str, y: str, math: bool = False
    ) -> None:
        self.figure = Figure(figsize=size or usual, layout="constrained")
        self.ax = ax = self.figure.add_subplot()
        self._zoom, self._math = plot_zoom(size or usual, usual), math
        self.font_size = self._zoom * RC["font.size"]
        self.letters = round(
            90 * self.figure.get_figwidth() / 7.6 / self._zoom
        )  # in a title's line
        if not (math and "$" in title):  # a line break must not fall inside a formula
            lines = printable(title).splitlines()
            title = "\n".join(textwrap.fill(line, self.letters - 8) for line in lines)
        labels = [
            ax.set_title(printable(title), loc="left", size=self._zoom * RC["axes.titlesize"]),
            ax.set_xlabel(printable(x), size=self.font_size),
            ax.set_ylabel(printable(y), size=self.font_size),
        ]
        for label in labels if math else ():
            set_formulas(label)
        ax.tick_params(which="both", labelsize=self.font_size)
        for axis in ax.xaxis, ax.yaxis:
            axis.get_offset_text().set_fontsize(self.font_size)

    def finish(
        self, keys: Collection[tuple[str, Artist]], columns: int, notes: Sequence[str] = ()
    ) -> None:
        """Add a legend with at most ``columns`` columns, and lines of ``notes`` under the axes."""
        for line in self.ax.lines:
            line.set(lw=self._zoom * line.get_linewidth(), ms=self._zoom * line.get_markersize())
        if notes:
            self._add_notes(notes)
        renderer = RendererAgg(1, 1, self.figure.dpi)
        for count in range(columns, 0, -1):
            legend = add_legend(self.figure, keys, count, self.font_size)
            for label in legend.get_texts() if self._math else ():
                set_formulas(label)
            if count == 1 or legend.get_window_extent(renderer).width <= self.figure.bbox.width:
                return
            legend.remove()

    def _add_notes(self, notes: Sequence[str]) -> None:
        """Invisible dots make the room for the notes, so that their text cannot move the axes."""
        under = self.ax.xaxis.label
        room = self.ax.annotate(
            "\n".join("." * len(notes)),
            (0, 0),
            xycoords=("axes fraction", under),
            va="top",
            size=self.font_size,
            alpha=0,
        )
        text = self.ax.annotate(
            "\n".join(notes), (0, 1), xycoords=room, va="top", size=self.font_size
        )
        text.set_in_layout(False)
