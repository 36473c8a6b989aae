"""A chart of named series, such as a ratio against n."""

from collections import Counter
from collections.abc import Iterator, Mapping
from typing import Any, NamedTuple

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.lines import Line2D
from matplotlib.ticker import LogLocator, MaxNLocator

from facreloc.algorithms.dynamic_program import dynamic_program
from facreloc.known_mechanisms import THE_THREE
from facreloc.model.numbers import Array
from facreloc.pictures.picture import Picture, styled
from facreloc.pictures.plots import Plot
from facreloc.pictures.sizes import checked_size
from facreloc.scenes import style
from facreloc.scenes.scene import drawable
from facreloc.scenes.tracks import look_of, title_of
from facreloc.text import raised, written
from facreloc.workshop.record import record_of

MOST_SIGNS = 15  # a series with more infinite values has no room for a sign beside each


class _Series(NamedTuple):
    name: str
    x: Array  # in increasing order
    y: Array
    joined: bool  # whether it is a line, rather than separate points


def chart(
    lines: Mapping[Any, Mapping[Any, Any]],
    points: Mapping[Any, Mapping[Any, Any]] | None = None,
    *,
    x: str,
    y: str,
    log: bool = False,
    math: bool = False,
    title: str = "",
    size: tuple[float, float] | None = None,
) -> Picture:
    """Draw named series of numbers, as lines or as separate points.

    A series whose name starts with the name of one of the paper's mechanisms, such as
    "Mechanism A, found", gets the colour that the mechanism has in every other picture.

    Parameters
    ----------
    lines : dict
        For each name, a dict from x to y. Its points are joined in order of increasing x. A y that
        is None or NaN leaves a gap. An infinite y is marked by a triangle at the edge of the chart.
        A point with no neighbour to be joined to is drawn as a marker.
    points : dict, optional
        Further series of the same form, which are drawn as separate points.
    x, y : str
        The labels of the two axes.
    log : bool, optional
        If true, the y axis is logarithmic. A y of 0 or less is then marked at the bottom edge.
    math : bool, optional
        If true, each ``$…$`` in a name, an axis label or the title is set as a formula. By default
        they are plain text.
    title : str, optional
        A text above the chart.
    size : (float, float), optional
        The width and the height in inches, each from 1 to 50. The default is (6.8, 3.3), or
        higher if the legend is long. In a larger chart the letters are larger too.

    Returns
    -------
    Picture
        A notebook shows it, and its ``save`` method writes it to a file.

    Raises
    ------
    ValueError
        If a series is not a dict from finite numbers to numbers, if ``size`` is out of range, or if
        matplotlib cannot set a formula.

    Examples
    --------
    >>> bound = {n: (n + 2) / (n + 1) for n in (1, 3, 5)}
    >>> chart({"Mechanism A": bound}, x="n", y="ratio", title="Theorem 3")
    <Picture: ratio against n, for Mechanism A (Theorem 3)>
    """
    series = [*_checked(lines, "lines"), *_checked({} if points is None else points, "points")]
    x, y, title = written(x), written(y), written(title)
    height = 3.3 + 0.2 * max(0, (len(series) - 4) // 3)  # for each further row of the legend
    with styled():
        plot = Plot(checked_size(size), (6.8, height), title, x, y, math)
        ax, pairs = plot.ax, list(zip(series, _looks(series), strict=True))
        ax.set_yscale("log" if log else "linear")
        keys = [(each.name, _draw(ax, each, look, log)) for each, look in pairs]
        keys += _mark_at_edges(ax, pairs, log, plot.font_size)
        if all((each.x % 1 == 0).all() for each in series):
            ax.xaxis.set_major_locator(MaxNLocator(integer=True, min_n_ticks=1))
        if log:
            _label_log_axis(ax)
        ax.grid(color=style.COLOURS["faint"])
        plot.finish(keys, columns=2 if len(keys) == 4 else 3)
    words = f"{y} against {x}, for {'; '.join(each.name for each in series)}"
    return Picture(plot.figure, f"{words} ({title})" if title else words)


def _checked(given: Any, argument: str) -> Iterator[_Series]:
    if not isinstance(given, Mapping):
        raise ValueError(f"{argument} must be a dict of named series, such as {{'a': {{1: 1.5}}}}")
    for name, data in given.items():
        if not isinstance(data, Mapping):
            raise ValueError(f"the series {name!r} must be a mapping from x to y")
        pairs = sorted(_point(name, x, y) for x, y in data.items())
        xs, ys = np.reshape(pairs, (-1, 2)).T
        yield _Series(written(name), xs, ys, joined=argument == "lines")


@drawable()
def _point(name: Any, x: Any, y: Any) -> tuple[float, float]:
    try:
        point = float(x), np.nan if y is None else float(y)
    except (TypeError, ValueError):
        point = np.nan, np.nan
    if not np.isfinite(point[0]):
        raise ValueError(
            f"the series {name!r} has the entry {x!r}: {y!r}, but x must be a finite number, "
            "and y a number or None"
        )
    return point


def _looks(series: list[_Series]) -> list[style.Look]:
    """A look for each series. A mechanism's first line and its first points both get its look."""
    known = {
        name: look_of(each)
        for each in (*THE_THREE, dynamic_program)
        for name in (record_of(each).name, title_of(each))
    }
    own = [next((known[k] for k in known if each.name.startswith(k)), None) for each in series]
    unused = [] if any(own) else [look_of(each) for each in THE_THREE]
    further, taken, looks = style.further_looks(), set(), []
    for each, look in zip(series, own, strict=True):
        if look is None:
            look = unused.pop(0) if unused else next(further)
        elif (look, each.joined) in taken:
            look = next(further)._replace(colour=look.colour)
        taken.add((look, each.joined))
        looks.append(look)
    return looks


def _draw(ax: Axes, series: _Series, look: style.Look, log: bool) -> Artist:
    on_axis = np.isfinite(series.y) & (series.y > 0 if log else True)
    options: Any = style.line_style(look) | {"ms": 6.5, "lw": 1.7}
    if series.joined:
        padded = np.pad(on_axis, 1)
        alone = on_axis & ~padded[:-2] & ~padded[2:]
        options |= {"markevery": alone.tolist()} if alone.any() else {"marker": ""}
    else:
        options["linestyle"] = ""
    return ax.plot(series.x, np.where(on_axis, series.y, np.nan), **options)[0]


def _mark_at_edges(
    ax: Axes, series: list[tuple[_Series, style.Look]], log: bool, size: float
) -> list[tuple[str, Artist]]:
    """Mark the values that the y axis cannot show, and return the legend's entries for them."""
    keys: list[tuple[str, Artist]] = []
    lowest = ("0 or less", "≤ 0") if log else ("minus infinity", "−∞")
    for name, sign, marker, at_top in ("infinity", "∞", "^", True), (*lowest, "v", False):
        marks: Counter[float] = Counter()  # the marks for one x are stacked, from the edge inwards
        for each, look in series:
            off_axis = each.y == np.inf if at_top else each.y <= (0 if log else -np.inf)
            options: Any = {"color": style.COLOURS[look.colour], "ms": 7}
            for x in each.x[off_axis]:
                inwards = 0.03 + 0.05 * marks[x]
                y = 1 - inwards if at_top else inwards
                [mark] = ax.plot(x, y, marker, transform=ax.get_xaxis_transform(), **options)
                if not marks[x] and off_axis.sum() <= MOST_SIGNS:  # or it looks like a finite value
                    ax.annotate(f" {sign}", (1, 0.5), xycoords=mark, va="center", size=size)
                marks[x] += 1
        if marks:
            # The margin keeps the marks away from the finite values.
            ax.margins(y=max(ax.get_ymargin(), 0.1 + 0.1 * max(marks.values())))
            keys.append((name, Line2D([], [], ls="", marker=marker, color=style.COLOURS["soft"])))
    return keys


def _label_log_axis(ax: Axes) -> None:
    """Label powers of ten if the axis is long, and round numbers between them if it is short.

    matplotlib's own labels are formulas, and our style turns formulas off.
    """
    ax.minorticks_off()
    low, high = ax.get_ylim()
    if high / low >= 500:
        ax.yaxis.set_major_formatter(lambda y, _: f"10{raised(round(np.log10(y)))}")
        return
    steps = MaxNLocator(6, steps=[1, 2, 5, 10])
    ax.yaxis.set_major_locator(LogLocator(subs=(1, 2, 5)) if high / low >= 10 else steps)
    ax.yaxis.set_major_formatter(lambda y, _: written(y))
