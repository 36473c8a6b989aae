"""The agents' locations and the facilities' paths as lines over time."""

import math
from collections.abc import Sequence
from typing import Any

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection
from matplotlib.lines import Line2D
from matplotlib.patheffects import withStroke

from facreloc.model.instance import Instance
from facreloc.model.numbers import Array
from facreloc.pictures.lettering import printable
from facreloc.pictures.picture import Picture, styled
from facreloc.pictures.plots import Plot
from facreloc.pictures.slides import PLAIN, Slide
from facreloc.scenes.scene import drawable, short
from facreloc.scenes.style import COLOURS, FALSE_REPORT, line_style
from facreloc.scenes.tracks import Track

MOST_AGENTS, MOST_STAGES = 400, 400  # of a larger instance, an evenly spaced selection is drawn


@drawable()
def timeline_of(
    instance: Instance,
    tracks: Sequence[Track],
    title: str = "",
    stages: Sequence[str] = (),
    axes: tuple[str, str] = ("stage", "location"),
    slide: Slide = PLAIN,
) -> Picture:
    """The timeline. ``stages`` names the stages, and ``axes`` names the x axis and the y axis."""
    every, skip = math.ceil(instance.T / MOST_STAGES), math.ceil(instance.n / MOST_AGENTS)
    t, shown = np.arange(1, instance.T + 1)[::every], slide.shown(instance)
    x = instance.locations[::every, ::skip].astype(float)
    paths = [np.vstack([instance.starts, each.solution.placements[::every]]) for each in tracks]
    paths = [y.astype(float) for y in paths]
    lies = _false_reports(instance, slide.reported)
    drawn = [each for each in (x, *paths, lies[:, 1]) if each.size]
    ends = [0, *(float(end) for each in drawn for end in (each.min(), each.max()))]
    if max(ends) - min(ends) > 1e308:
        raise OverflowError("matplotlib has no room for the axis's margins")
    x[instance.stage_weights[::every, ::skip] == 0] = np.nan
    with styled():
        plot = Plot(slide.size, (7.6, 4), title, _cut(axes[0], 60), _cut(axes[1], 50))
        ax = plot.ax
        # The axes cover all the stages, so that they are the same however many are shown.
        for stage, y in (t, x), *((np.append(0, t), y) for y in paths):
            ax.update_datalim(np.column_stack([stage.repeat(y.shape[1]), y.ravel()]))
            y[stage > shown] = np.nan
        ax.update_datalim([*lies, (0, float(instance.starts[0]))])
        name = "agents (an evenly spaced selection)" if every * skip > 1 else "agents"
        keys = [(name, _agents(ax, t, x))]
        if len(lies):
            look: Any = {"color": COLOURS[FALSE_REPORT.colour], "ms": 10, "mfc": "none"}
            keys.append(("false report", ax.plot(*lies[lies[:, 0] <= shown].T, "o", **look)[0]))
        for number, (track, y) in enumerate(zip(tracks, paths, strict=True)):
            keys.append((track.path_title, _path(ax, t, y, track, number)))
        _name_stages(ax, instance.T, stages, plot.letters)
        plot.finish(keys, columns=4, notes=_totals(slide, tracks, shown) if slide.costs else ())
    words = described(instance, tracks, title, slide)
    return Picture(plot.figure, f"locations over time in {words}")


def described(instance: Instance, tracks: Sequence[Track], title: str, slide: Slide) -> str:
    """What a picture of the instance shows, for a reader who cannot see it."""
    words = f"an instance with n = {instance.n}, T = {instance.T}"
    if tracks:
        words += f", with {' and '.join(track.title for track in tracks)}"
    if slide.shown(instance) < instance.T:
        words += f", showing {slide.shown(instance)} of its stages"
    return f"{words} ({title})" if title else words


def _false_reports(instance: Instance, reported: Instance | None) -> Array:
    """A row for each false report, with its stage (from 1) and its location."""
    if reported is None:
        return np.empty((0, 2))
    false = reported.locations != instance.locations
    return np.column_stack([false.nonzero()[0] + 1, reported.locations[false].astype(float)])


def _agents(ax: Axes, t: Array, x: Array) -> Artist:
    """Draw a faint line for each agent, and return a sample for the legend."""
    colour, faint = COLOURS["soft"], min(0.45, max(0.12, 3 / math.sqrt(x.shape[1])))
    lines: Any = np.stack(np.broadcast_arrays(t, x.T), axis=-1)
    ax.add_collection(LineCollection(lines, color=colour, lw=0.6, alpha=faint), autolim=False)
    dots = np.repeat(t, x.shape[1]), x.ravel()
    size, many = (2.5 if x.size < 1500 else 1.2), x.size > 5000
    ax.plot(*dots, "o", color=colour, ms=size, mew=0, alpha=1.5 * faint, rasterized=many)
    return ax.plot([], [], "o-", color=colour, ms=2.5, lw=0.6)[0]


def _path(ax: Axes, t: Array, y: Array, track: Track, number: int) -> Line2D:
    """The first path is thicker than the others, so that it stays visible under them."""
    look: Any = line_style(track.look)
    look |= {"lw": 1.4, "ms": 4.5} if number else {"lw": 2.6, "ms": 6}
    halo = [] if number else [withStroke(linewidth=4.5, foreground=COLOURS["paper"])]
    spaced = (number, math.ceil(len(t) / 12)) if len(t) > 25 else 1
    return ax.plot([0, *t], y, **look, markevery=spaced, path_effects=halo)[0]


def _name_stages(ax: Axes, T: int, stages: Sequence[str], letters: int) -> None:
    names = [_cut(name, 14) for name in stages]
    width = max(map(len, names), default=len(str(T)))
    gap = math.ceil(T / min(12, letters * 7 // 9 // (width + 2)))
    ticks = range(gap, T + 1, gap)
    ax.set_xticks([0, *ticks], ["start", *(names[i - 1] if names else str(i) for i in ticks)])


def _totals(slide: Slide, tracks: Sequence[Track], shown: int) -> list[str]:
    rows = [f"{name}: {short(sum(costs[:shown]))}" for name, costs in slide.stage_costs(tracks)]
    return [f"Total cost after {shown:,} of {tracks[0].solution.instance.T:,} stages", *rows]


def _cut(text: str, longest: int) -> str:
    text = " ".join(printable(text).split())
    return text if len(text) <= longest else text[: longest - 1] + "…"
