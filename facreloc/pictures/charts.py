"""Charts for the notebooks."""

from collections.abc import Mapping
from itertools import cycle
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from facreloc.algorithms.dynamic_program import cost_to_go, dynamic_program
from facreloc.known_mechanisms import THE_THREE
from facreloc.model.instance import Instance
from facreloc.model.solution import Solution, require_solution
from facreloc.pictures.lettering import set_formulas
from facreloc.pictures.picture import Picture, add_legend, styled
from facreloc.scenes import style
from facreloc.scenes.tracks import look_of
from facreloc.text import raised, written
from facreloc.workshop.record import record_of


def chart(
    lines: Mapping[str, Mapping[Any, Any]],
    points: Mapping[str, Mapping[Any, Any]] | None = None,
    *,
    x: str,
    y: str,
    log: bool = False,
    math: bool = False,
) -> Picture:
    """Named series, each a mapping from x to y, drawn as ``lines`` or as separate ``points``.

    A series whose name starts with a mechanism's ("Mechanism A, found") gets that one's look.
    With ``math``, each ``$…$`` in a name or in ``x`` and ``y`` is set as a formula.
    """
    series = [(name, data, False) for name, data in lines.items()]
    series += [(name, data, True) for name, data in (points or {}).items()]
    for name, data, _ in series:
        if not isinstance(data, Mapping):
            raise ValueError(f"the series {name!r} must be a mapping from x to y")
    known = {record_of(each).name: look_of(each) for each in (*THE_THREE, dynamic_program)}
    own = [next((known[k] for k in known if name.startswith(k)), None) for name, _, _ in series]
    looks = [*map(look_of, THE_THREE), *style.OTHERS]
    spare = cycle(style.OTHERS if any(own) else looks)
    with styled():
        figure = Figure(figsize=(6.8, 3.3), layout="constrained")
        ax = figure.add_subplot(xlabel=x, ylabel=y, yscale="log" if log else "linear")
        for (_, data, separate), look in zip(series, own, strict=True):
            drawn = style.line_style(look or next(spare))
            drawn |= {"linestyle": "", "ms": 6.5} if separate else {"marker": "", "lw": 1.7}
            ax.plot([float(v) for v in data], [float(v) for v in data.values()], **drawn)
        if all(v == int(v) for _, data, _ in series for v in data):
            ax.xaxis.set_major_locator(MaxNLocator(integer=True))
        if log:  # matplotlib's own labels need its maths parser, which the style turns off
            ax.yaxis.set_major_formatter(lambda v, _: f"10{raised(round(np.log10(v)))}")
            ax.minorticks_off()
        ax.grid(color=style.COLOURS["faint"])
        keys = [(name, line) for (name, _, _), line in zip(series, ax.lines, strict=True)]
        add_legend(figure, keys, columns=2 if len(series) == 4 else 3)
        if math:
            for label in ax.xaxis.label, ax.yaxis.label, *figure.legends[0].get_texts():
                set_formulas(label)
    return Picture(figure, f"{y} against {x}, for {'; '.join(name for name, _, _ in series)}")


def draw_table(instance: Instance) -> Picture:
    """The dynamic program's table for a small instance with one facility, and its optimal path."""
    spots, table = cost_to_go(instance)
    if instance.k > 1 or len(spots) > 20 or instance.T > 20:
        raise ValueError("draw_table is for one facility, and at most 20 locations and 20 stages")
    path = [instance.starts[0], *dynamic_program(instance).placements[:, 0]]
    rows = ["at the start", *(f"after stage {t + 1}" for t in range(instance.T))]
    with styled():
        ax = _grid(np.vstack([table, 0 * table[:1]]), rows, "least cost of the stages to come")
        ax.set_xticks(range(len(spots)), map(written, spots))
        columns = [spots.index(y) for y in path]
        frame = {"ms": 22, "mfc": "none", "mew": 2, "color": style.COLOURS["navy"]}
        ax.plot(columns, range(len(path)), "s", **frame)  # type: ignore[arg-type]
        ax.set_xlabel("the facility's location; the frames mark the optimal path")
    return Picture(ax.get_figure(root=True), "the dynamic program's table")  # type: ignore[arg-type]


def draw_counts(solution: Solution) -> Picture:
    """For a small solution, how many facilities lie to the left of each gap between locations."""
    require_solution(solution)
    instance = solution.instance
    y = np.vstack([instance.starts, solution.placements])
    spots = sorted({*y.ravel().tolist(), *instance.locations.ravel().tolist()})
    if not 2 <= len(spots) <= 20 or instance.T > 20:
        raise ValueError("draw_counts is for 2 to 20 locations, and at most 20 stages")
    counts = np.array([(y <= spot).sum(axis=1) for spot in spots[:-1]]).T
    rows = ["start", *(f"stage {t + 1}" for t in range(instance.T))]
    with styled():
        ax = _grid(counts, rows, "F: the number of facilities to the left of each gap")
        ax.set_xticks(np.arange(len(spots)) - 0.5, map(written, spots))
        for t, row in enumerate(y.tolist()):
            at = [spots.index(x) - 0.5 for x in row]
            ax.plot(at, [t] * len(at), "s", color=style.COLOURS["navy"], ms=8, clip_on=False)
        ax.set_xlabel("location; the squares are the facilities")
    return Picture(ax.get_figure(root=True), "the counts of facilities")  # type: ignore[arg-type]


def _grid(values: Any, rows: list[str], title: str) -> Axes:
    figure = Figure(figsize=(6.8, 1 + 0.42 * len(rows)), layout="constrained")
    ax = figure.add_subplot()
    shades = values.astype(float)
    ax.imshow(shades, cmap="Blues", vmin=0, vmax=3.5 * shades.max() or 1, aspect="auto")
    for (t, p), value in np.ndenumerate(values):
        ax.text(p, t, written(value), ha="center", va="center_baseline", weight="bold")
    ax.set_yticks(range(len(rows)), rows)
    ax.set_title(title, loc="left")
    ax.spines[:].set_visible(False)
    return ax
