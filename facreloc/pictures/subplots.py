"""Draw a witness that is too large for the diagram as a timeline of the stages that matter."""

import textwrap
from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from facreloc.model.numbers import Array
from facreloc.pictures.picture import Picture, add_legend, styled
from facreloc.scenes import style
from facreloc.scenes.tracks import Track

MOST_STAGES = 36
LONGEST_TITLE = 90  # characters in a line


class Subplot(NamedTuple):
    title: str
    tracks: list[Track]
    dots: Sequence[tuple[str, Array, str]] = ()  # a name, a row for each stage, and a colour
    stage: int | None = None  # a stage to shade, from 0


def _windows(T: int, focus: list[int]) -> list[range]:
    """The ranges of stages to draw: all the stages, or those around the two stages in ``focus``.

    An evenly spaced selection could miss the few stages in which something happens.
    """
    first, last = sorted(focus)
    if last - first < MOST_STAGES - 6 or T <= MOST_STAGES:
        size, middles = min(T, MOST_STAGES), [(first + last) // 2]
    else:
        size, middles = MOST_STAGES // 2, [first, last]
    lows = (min(max(0, middle - size // 2), T - size) for middle in middles)
    return [range(low, low + size) for low in lows]


def over_time(subplots: list[Subplot], focus: list[int], words: str) -> Picture:
    """A witness too large for the diagram: its subplots, one below the other."""
    instance = subplots[0].tracks[0].solution.instance
    windows = _windows(instance.T, focus)
    spans = " and ".join(f"{window[0] + 1:,} to {window[-1] + 1:,}" for window in windows)
    shown = f"stages {spans} of {instance.T:,}" if len(windows[0]) < instance.T else "stage"
    with styled():
        figure = Figure(figsize=(7.6, 1.2 + 1.6 * len(subplots)), layout="constrained")
        axes = figure.subplots(
            len(subplots), len(windows), sharex="col", sharey=True, squeeze=False
        )
        for subplot, row in zip(subplots, axes, strict=True):
            title = textwrap.fill(subplot.title, LONGEST_TITLE // len(windows))
            row[0].set_title(title, loc="left")
            row[0].set_ylabel("location")
            for window, ax in zip(windows, row, strict=True):
                _plot(ax, subplot, window)
        for ax in axes[-1]:
            ax.set_xlabel(shown if len(windows) == 1 else f"stage, of {instance.T:,}")
        keys = {str(line.get_label()): line for line in axes[-1, 0].lines}
        add_legend(figure, keys.items(), columns=4)
    return Picture(figure, f"{words} (locations over time, n = {instance.n}, T = {instance.T})")


def _plot(ax: Axes, subplot: Subplot, window: range) -> None:
    instance, t = subplot.tracks[0].solution.instance, np.array(window) + 1
    x = instance.locations[window].astype(float)
    distinct = np.unique(np.column_stack([t.repeat(instance.n), x.ravel()]), axis=0)
    ax.plot(*distinct.T, "o", color=style.COLOURS["rule"], ms=9, mew=0, label="agents")
    for name, dots, colour in subplot.dots:
        look: Any = {"color": style.COLOURS[colour], "mfc": "none", "ms": 10, "mew": 1.3}
        ax.plot(t, dots[window].astype(float), "o", **look, label=name)
    for track in subplot.tracks:
        y = np.vstack([instance.starts, track.solution.placements])[[window[0], *t]].astype(float)
        name = track.path_title
        ax.plot([window[0], *t], y, **style.line_style(track.look), lw=1.3, ms=4, label=name)
    if subplot.stage is not None and subplot.stage in window:
        ax.axvspan(subplot.stage + 0.5, subplot.stage + 1.5, color=style.COLOURS["blue"], alpha=0.3)
    ax.margins(0.02, 0.12)
    ax.xaxis.set_major_locator(MaxNLocator("auto", integer=True, steps=[1, 2, 5, 10]))
    ax.xaxis.set_major_formatter(lambda stage, _: f"{stage:,.0f}" if stage else "start")
