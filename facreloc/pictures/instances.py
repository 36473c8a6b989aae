"""Pictures of an instance and its paths: the paper's diagram, or locations over time."""

import math
from collections.abc import Sequence
from typing import Any

import numpy as np
from matplotlib.collections import LineCollection
from matplotlib.figure import Figure
from matplotlib.patheffects import withStroke

from facreloc.model.instance import Instance, require_instance
from facreloc.pictures.lettering import printable
from facreloc.pictures.painting import paint
from facreloc.pictures.picture import Picture, add_legend, styled
from facreloc.scenes.diagram import Captions, Diagram
from facreloc.scenes.layout import Layout
from facreloc.scenes.scene import drawable
from facreloc.scenes.style import COLOURS, line_style
from facreloc.scenes.tracks import Track, tracks_of

MOST_AGENTS, MOST_STAGES = 400, 400  # a timeline of more shows an even selection of them


def draw(instance: Instance, *paths: Any, title: str = "") -> Picture:
    """The paper's diagram, with a path for each mechanism, Solution or bare path given.

    An instance too large for the diagram is drawn as a ``timeline``.
    """
    require_instance(instance)
    return draw_tracks(instance, tracks_of(instance, paths), title)


def timeline(instance: Instance, *paths: Any, title: str = "") -> Picture:
    """The agents' locations over time, with a path on top for each of ``paths``, as in ``draw``."""
    require_instance(instance)
    return timeline_of(instance, tracks_of(instance, paths), title)


def fits_diagram(instance: Instance) -> bool:
    return instance.T <= 10 and instance.n <= 25 and instance.k <= 4


@drawable()
def draw_tracks(instance: Instance, tracks: Sequence[Track], title: str = "") -> Picture:
    if not fits_diagram(instance):
        return timeline_of(instance, tracks, title)
    diagram = Diagram(instance, tracks, captions=Captions(title))
    return paint([Layout(diagram).scene], _words(instance, tracks, title))


@drawable()
def timeline_of(
    instance: Instance,
    tracks: Sequence[Track],
    title: str = "",
    stages: Sequence[str] = (),
    axes: tuple[str, str] = ("stage", "location"),
) -> Picture:
    every, skip = math.ceil(instance.T / MOST_STAGES), math.ceil(instance.n / MOST_AGENTS)
    t = np.arange(1, instance.T + 1)[::every]
    x = instance.locations[::every, ::skip].astype(float)
    paths = [np.vstack([instance.starts, each.solution.placements[::every]]) for each in tracks]
    ends = [0, *(float(end) for each in (x, *paths) for end in (each.min(), each.max()))]
    if max(ends) - min(ends) > 1e308:
        raise OverflowError("matplotlib has no room for the axis's margins")
    x[instance.stage_weights[::every, ::skip] == 0] = np.nan
    with styled():
        figure = Figure(figsize=(7.6, 4), layout="constrained")
        ax = figure.add_subplot(xlabel=_cut(axes[0], 60), ylabel=_cut(axes[1], 50))
        ax.set_title(_cut(title, 90), loc="left")
        faint = min(0.45, max(0.12, 3 / math.sqrt(x.shape[1])))
        agents: Any = np.stack(np.broadcast_arrays(t, x.T), axis=-1)
        ax.add_collection(LineCollection(agents, color=COLOURS["soft"], lw=0.6, alpha=faint))
        dots = np.repeat(t, x.shape[1]), x.ravel()
        size, many = (2.5 if x.size < 1500 else 1.2), x.size > 5000
        ax.plot(
            *dots, "o", color=COLOURS["soft"], ms=size, mew=0, alpha=1.5 * faint, rasterized=many
        )
        [sample] = ax.plot([], [], "o-", color=COLOURS["soft"], ms=2.5, lw=0.6)
        keys = [("agents (an even selection)" if every * skip > 1 else "agents", sample)]
        for number, track in enumerate(tracks):
            y = paths[number].astype(float)
            look: Any = line_style(track.look) | {
                "lw": 1.4 if number else 2.6,
                "ms": 4.5 if number else 6,
            }
            halo = [] if number else [withStroke(linewidth=4.5, foreground=COLOURS["paper"])]
            spaced = (number, math.ceil(len(t) / 12)) if len(t) > 25 else 1
            lines = ax.plot([0, *t], y, **look, markevery=spaced, path_effects=halo)
            keys.append((track.path_title, lines[0]))
        names = [_cut(name, 14) for name in stages]
        width = max(map(len, names), default=len(str(instance.T)))
        gap = math.ceil(instance.T / min(12, 70 // (width + 2)))
        ticks = range(gap if gap > 1 else 1, instance.T + 1, gap)
        ax.set_xticks([0, *ticks], ["start", *(names[i - 1] if names else str(i) for i in ticks)])
        add_legend(figure, keys, columns=4)
    return Picture(figure, f"over time, {_words(instance, tracks, title)}")


def _cut(text: str, longest: int) -> str:
    text = " ".join(printable(text).split())
    return text if len(text) <= longest else text[: longest - 1] + "…"


def _words(instance: Instance, tracks: Sequence[Track], title: str) -> str:
    paths = f", with {' and '.join(track.name for track in tracks)}" if tracks else ""
    named = f" ({title})" if title else ""
    return f"an instance with n = {instance.n}, T = {instance.T}{paths}{named}"
