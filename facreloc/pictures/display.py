"""How instances, solutions and witnesses appear in a notebook: a picture, then a table."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np
from IPython.display import display
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from facreloc.model.instance import Instance
from facreloc.model.numbers import Array
from facreloc.model.solution import Solution
from facreloc.paper.search.witnesses import Lie, Peek, WorstCase, brief
from facreloc.pictures import style
from facreloc.pictures.canvas import Picture, paint, styled
from facreloc.pictures.diagram import Diagram
from facreloc.pictures.figures import lie_diagram
from facreloc.pictures.instances import draw_tracks, fits_diagram
from facreloc.pictures.scene import Axis
from facreloc.pictures.tracks import Track
from facreloc.text import Table, written, written_ratio

MOST_ROWS, MOST_STAGES = 12, 36


def show(thing: Any) -> None:
    try:
        picture, table = views(thing)
    except OverflowError:  # an exact number that no float can place
        display({"text/plain": repr(thing)}, raw=True)
    else:
        display(picture, table)


def views(thing: Instance | Solution | WorstCase | Lie | Peek) -> tuple[Picture, Table]:
    match thing:
        case Instance():
            return draw_tracks(thing, []), _locations(thing)
        case Solution():
            track = Track("facility", thing, style.OPTIMUM, median=True)
            return draw_tracks(thing.instance, [track]), _costs(thing)
        case WorstCase():
            return _worst_case(thing)
        case Lie():
            return _lie(thing)
    return _peek(thing)


def lie_rows(lie: Lie, agents: Any) -> list[list[str]]:
    before, after = lie.honest.agent_costs, lie.lying.agent_costs
    rows = [
        [f"agent {i + 1}" + " (lies)" * (i in lie.liars)]
        + [brief(cost) for cost in (before[i], after[i], before[i] - after[i])]
        for i in agents
    ]
    return [["true cost", "if all honest", "as reported", "gain"], *rows]


def _worst_case(worst: WorstCase) -> tuple[Picture, Table]:
    tracks = [Track("optimum", worst.optimum, style.OPTIMUM, median=True), _own(worst.solution)]
    row = [brief(worst.solution.cost), brief(worst.optimum.cost), written_ratio(worst.ratio)]
    table = Table(["the mechanism's cost", "optimum", "ratio"], [row], worst.searched)
    if fits_diagram(worst.instance):
        return draw_tracks(worst.instance, tracks), table
    loss = np.subtract(worst.solution.stage_costs, worst.optimum.stage_costs, dtype=object)
    panels = [_Panel("", tracks)]
    return _over_time(panels, [0, int(np.argmax(loss))], "the mechanism and the optimum"), table


def _lie(lie: Lie) -> tuple[Picture, Table]:
    header, *rows = lie_rows(lie, lie.liars[:MOST_ROWS])
    table = Table(header, rows + _more(len(lie.liars), len(header)))
    if fits_diagram(lie.truth):
        return paint([lie_diagram(lie).scene()], "a profitable lie"), table
    x, told = lie.truth.locations, lie.reported.locations
    true = x[:, list(lie.liars)]
    before, after = (
        abs(true[:, :, None] - each.placements[:, None]).min(axis=2).sum(axis=1)
        for each in (lie.honest, lie.lying)
    )
    alone = len(lie.liars) == 1
    who = f"agent {lie.liars[0] + 1}" if alone else "the liars"
    pays = f"{who} pays" if alone else f"{who} pay"
    truth = f"{who}, in truth", true, "ink"
    false = "false report", np.where(told != x, told, np.nan)[:, list(lie.liars)], "amber"
    panels = [
        _Panel(f"If all are honest, {pays} {brief(sum(before))}", [_own(lie.honest)], [truth]),
        _Panel(f"After the lie, {pays} {brief(sum(after))}", [_own(lie.lying)], [truth, false]),
    ]
    focus = [int(np.argmax((told != x).any(axis=1))), int(np.argmax(before - after))]
    return _over_time(panels, focus, "a profitable lie"), table


def _peek(peek: Peek) -> tuple[Picture, Table]:
    both, t, words = (peek.first, peek.second), peek.stage, "a peek at a later stage"
    if fits_diagram(peek.first.instance):
        arrays = [a for s in both for a in (s.instance.starts, s.instance.locations, s.placements)]
        axis = Axis.around(x for array in arrays for x in array.ravel().tolist())
        scenes = [Diagram(s.instance, [_own(s)], axis=axis, headroom=3).scene() for s in both]
        picture, names = paint(scenes, words), ["left", "right"]
    else:
        panels = [
            _Panel(f"In stage {t + 1} the facility is at {brief(s.path[t])}", [_own(s)], stage=t)
            for s in both
        ]
        differ = (peek.first.instance.locations != peek.second.instance.locations).any(axis=1)
        picture, names = _over_time(panels, [t, int(np.argmax(differ))], words), ["top", "bottom"]
    row = [f"facility in stage {t + 1}", *(brief(s.path[t]) for s in both)]
    caption = f"The two instances are the same up to and including stage {t + 1}."
    return picture, Table(["", *names], [row], caption)


def _own(solution: Solution) -> Track:
    return Track("the mechanism", solution, style.OTHERS[0])


class _Panel(NamedTuple):
    title: str
    tracks: list[Track]
    dots: Sequence[tuple[str, Array, str]] = ()  # a name, a row for each stage, and a colour
    stage: int | None = None  # to be shaded


def _windows(T: int, focus: list[int]) -> list[range]:
    """All stages, or those around the two in focus. An even selection could miss every spike."""
    first, last = sorted(focus)
    if last - first < MOST_STAGES - 6 or T <= MOST_STAGES:
        size, middles = min(T, MOST_STAGES), [(first + last) // 2]
    else:
        size, middles = MOST_STAGES // 2, [first, last]
    lows = (min(max(0, middle - size // 2), T - size) for middle in middles)
    return [range(low, low + size) for low in lows]


def _over_time(panels: list[_Panel], focus: list[int], words: str) -> Picture:
    """A witness too large for the diagram: its panels one below the other, stage by stage."""
    instance = panels[0].tracks[0].solution.instance
    windows = _windows(instance.T, focus)
    spans = " and ".join(f"{window[0] + 1:,} to {window[-1] + 1:,}" for window in windows)
    shown = f"stages {spans} of {instance.T:,}" if len(windows[0]) < instance.T else "stage"
    with styled():
        figure = Figure(figsize=(7.6, 1.2 + 1.6 * len(panels)), layout="constrained")
        axes = figure.subplots(len(panels), len(windows), sharex="col", sharey=True, squeeze=False)
        for panel, row in zip(panels, axes, strict=True):
            row[0].set_title(panel.title, loc="left")
            row[0].set_ylabel("location")
            for window, ax in zip(windows, row, strict=True):
                _plot(ax, panel, window)
        for ax in axes[-1]:
            ax.set_xlabel(shown if len(windows) == 1 else f"stage, of {instance.T:,}")
        keys = {line.get_label(): line for line in axes[-1, 0].lines}
        figure.legend(keys.values(), keys, loc="outside lower center", ncols=4)
    return Picture(figure, f"{words}, over time, with n = {instance.n}, T = {instance.T}")


def _plot(ax: Axes, panel: _Panel, window: range) -> None:
    instance, t = panel.tracks[0].solution.instance, np.array(window) + 1
    x = instance.locations[window].astype(float)
    spots = np.unique(np.column_stack([t.repeat(instance.n), x.ravel()]), axis=0)
    ax.plot(*spots.T, "o", color=style.COLOURS["rule"], ms=9, mew=0, label="agents")
    for name, dots, colour in panel.dots:
        look: Any = {"color": style.COLOURS[colour], "mfc": "none", "ms": 10, "mew": 1.3}
        ax.plot(t, dots[window].astype(float), "o", **look, label=name)
    for track in panel.tracks:
        y = np.vstack([instance.starts, track.solution.placements])[[window[0], *t]].astype(float)
        ax.plot([window[0], *t], y, **style.line_style(track.look), lw=1.3, ms=4, label=track.name)
    if panel.stage is not None and panel.stage in window:
        ax.axvspan(panel.stage + 0.5, panel.stage + 1.5, color=style.COLOURS["blue"], alpha=0.3)
    ax.margins(0.02, 0.12)
    ax.xaxis.set_major_locator(MaxNLocator("auto", integer=True, steps=[1, 2, 5, 10]))
    ax.xaxis.set_major_formatter(lambda stage, _: f"{stage:,.0f}" if stage else "start")


def _more(T: int, columns: int) -> list[list[str]]:
    return [[f"{T - MOST_ROWS:,} more", *[""] * (columns - 1)]] * (T > MOST_ROWS)


def _locations(instance: Instance) -> Table:
    n = min(instance.n, MOST_ROWS)
    header = ["stage", *(f"agent {i + 1}" for i in range(n))]
    rows: list[Any] = [[t + 1, *row] for t, row in enumerate(instance.locations[:MOST_ROWS, :n])]
    rows += _more(instance.T, len(header))
    if instance.weights is not None and instance.weights.ndim == 1:
        rows.append(["weight", *instance.weights[:n]])
    caption = f"Start: {written(instance.start)}."
    return Table(
        header, rows, caption + f" The first {n} of {instance.n:,} agents." * (n < instance.n)
    )


def _costs(solution: Solution) -> Table:
    stages = zip(
        range(MOST_ROWS), solution.path, solution.moves, solution.stage_costs, strict=False
    )
    rows = [[t + 1, y, move, cost - move, cost] for t, y, move, cost in stages]
    total = ["total", "", solution.movement, solution.cost - solution.movement, solution.cost]
    header = ["stage", "facility", "movement", "agents' distance", "cost"]
    return Table(header, [*rows, *_more(solution.instance.T, len(header)), total])
