"""Lay out the paper's diagram: a line for each stage, agents above it, facilities below.

A facility comes down from the stage before (a hollow marker, which is the one that the paper
draws), moves along, and stops at its place in this stage (a solid marker).
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import Any

import numpy as np

from facreloc.model.instance import Instance
from facreloc.model.median import centre
from facreloc.model.numbers import plain
from facreloc.pictures.scene import LEFT, Axis, Handle, Key, Label, Line, Marker, Scene
from facreloc.pictures.style import FACILITY_COLOURS, Look
from facreloc.pictures.tracks import Track
from facreloc.text import written

NARROWEST = 330  # pixels of line on which dots must still not overlap
LANE = 14


@dataclass(frozen=True)
class Diagram:
    """What to draw. ``reported`` adds each false report beside the true location."""

    instance: Instance
    tracks: Sequence[Track] = ()
    reported: Instance | None = None
    axis: Axis | None = None
    title: str = ""
    names: Sequence[str] = ()  # of the stages
    notes: Sequence[str] = ()  # under each stage's name
    headroom: int = 1  # dots that fit on each other before a stage must grow
    drag_truth: bool = False  # for a liar, whether the true location is dragged, or the report

    def scene(self) -> Scene:
        return _Layout(self).scene


class _Layout:
    def __init__(self, diagram: Diagram) -> None:
        self.of, self.instance, self.scene = diagram, diagram.instance, Scene()
        instance, self.tracks = self.instance, diagram.tracks
        self.reports = (diagram.reported or instance).locations
        shown = [instance.starts, instance.locations, self.reports]
        shown += [track.solution.placements for track in self.tracks]
        self.axis = diagram.axis or Axis.around(x for each in shown for x in each.ravel().tolist())
        self.u = self.axis.u
        self.radius = 8.0 if instance.n <= 15 else 3.5
        self.fleet = instance.k > 1
        self.medians = [
            t for t in self.tracks if t.median and not self.fleet and not instance.weighted
        ]

        top = 44 if diagram.title else 22
        y, self.rows = self._starts(top + 14), []
        for t in range(instance.T):
            y = self._agents(t, y + 12)
            self.rows.append(y)
            self._stage(t, y)
            y += 10 + LANE * max(1, len(self.tracks) * instance.k)
        self.scene.height = y + 6
        self._frame(top, y)
        for number, track in enumerate(self.tracks):
            for j in range(instance.k):
                self._path(track, number, j, top + 14)
        self._legend()

    def _colour(self, j: int, otherwise: str) -> str:
        return FACILITY_COLOURS[j % len(FACILITY_COLOURS)] if self.fleet else otherwise

    def _name(self, y: float, text: str, colour: str = "ink", size: float = 12) -> None:
        self.scene.labels.append(Label(0, y, text, colour, size, "start", 8 - LEFT))

    def _frame(self, top: float, bottom: float) -> None:
        ticks = self.axis.ticks()
        texts = [written(x if self.instance.exact else float(x)) for x in ticks]
        every = math.ceil(7 * (1 + max(map(len, texts))) * (len(ticks) - 1) / NARROWEST)
        for x, text in zip(ticks, texts, strict=True):
            self.scene.lines.insert(0, Line([(self.u(x), top), (self.u(x), bottom)], "faint"))
            if x / self.axis.tick % every == 0:
                self.scene.labels.append(Label(self.u(x), top - 10, text))
        if self.of.title:
            self._name(12, self.of.title, size=13)

    def _starts(self, y: float) -> float:
        self._name(y, "Start")
        starts = self.instance.starts.tolist()
        levels = _stacked([self.u(x) for x in starts], 17)
        for j, (x, level) in enumerate(zip(starts, levels, strict=True)):
            who = f"facility {j + 1}" if self.fleet else "the facility"
            handle = Handle("start", 0, j, f"Start of {who}", written(x))
            text, colour = str(j + 1) * self.fleet, self._colour(j, "soft")
            marker = Marker(
                self.u(x), y + 17 * level, "square", colour, 7.5, text=text, handle=handle
            )
            self.scene.markers.append(marker)
        return y + 17 * max(levels) + 4

    def _agents(self, t: int, top: float) -> float:
        """Stack the stage's dots so that none hides another, and return the height of its line."""
        truth, told = self.instance.locations[t].tolist(), self.reports[t].tolist()
        weights = self.instance.stage_weights[t].tolist()
        dots = [(i, x, False) for i, x in enumerate(truth)]
        dots += [(i, x, True) for i, x in enumerate(told) if x != truth[i]]
        heaviest = max(1, self.instance.stage_weights.max())
        sizes = [self.radius * (0.7 + 0.8 * math.sqrt(w / heaviest)) for w in weights]
        radii = sizes if self.instance.weighted else [self.radius] * len(truth)
        pitch = 2 * max(radii) + 1
        levels = _stacked([self.u(x) for _, x, _ in dots], pitch)
        line = top + pitch * max(max(levels) + 1, min(self.of.headroom, len(truth))) + 4
        at = {}
        for (i, x, false), level in zip(dots, levels, strict=True):
            at[i, false] = u, y = self.u(x), line - 5 - radii[i] - pitch * level
            lies, colour = told[i] != truth[i], "amber" if false else "ink"
            if self.fleet and self.tracks and weights[i]:
                j = int(np.argmin(abs(self.tracks[0].solution.placements[t] - x)))
                colour, facility = self._colour(j, ""), self.tracks[0].solution.placements[t, j]
                to = [(u, y), (u, line), (self.u(facility), self._lane(line, 0, j))]
                self.scene.lines.append(Line(to, colour, 0.8, (1.5, 2)))
            name = f"{'Report of agent' if false else 'Agent'} {i + 1} in stage {t + 1}"
            name += f", weight {written(weights[i])}" * self.instance.weighted
            dragged = not lies or false != self.of.drag_truth
            handle = Handle("agent", t, i, name, written(x)) if dragged else None
            hollow, text = (lies and not false) or not weights[i], str(i + 1) * (self.radius > 5)
            self.scene.markers.append(
                Marker(u, y, "dot", colour, radii[i], hollow, text, 0, handle)
            )
            if false:
                self.scene.lines.append(Line([at[i, False], at[i, True]], "amber", 1.5, (2, 2)))
        return line

    def _stage(self, t: int, y: float) -> None:
        self._name(y, self.of.names[t] if self.of.names else f"Stage {t + 1}")
        if self.of.notes:
            self._name(y + 15, self.of.notes[t], "soft", 11)
        self.scene.lines.append(Line([(0, y), (1, y)], "rule", 1.5))
        for number, track in enumerate(self.medians):
            before = [*track.solution.instance.starts, *track.solution.placements[:, 0]][t]
            ends = centre(self.instance.locations[t]).median(plain(before))
            low, high = map(self.u, ends)
            pad = 0.008 * (low == high)  # so that a single point shows
            points = [(low - pad, y + 5 * number), (high + pad, y + 5 * number)]
            self.scene.lines.append(Line(points, _band(track), 3 if number else 7))

    def _lane(self, line: float, number: int, j: int) -> float:
        return line + 16 + LANE * (number * self.instance.k + j)

    def _path(self, track: Track, number: int, j: int, top: float) -> None:
        xs = [track.solution.instance.starts[j], *track.solution.placements[:, j]]
        dx = 3.5 * (number - (len(self.tracks) - 1) / 2)  # paths that agree run side by side
        shape, colour = track.look.shape, self._colour(j, track.look.colour)
        points = [(self.u(xs[0]), top)]
        if xs[0] != self.instance.starts[j]:
            self.scene.markers.append(Marker(*points[0], shape, colour, 7, dx=dx))
        for (old, new), line in zip(pairwise(xs), self.rows, strict=True):
            y, u = self._lane(line, number, j), self.u(new)
            points += [(self.u(old), y), (u, y)]
            if old != new:
                self.scene.markers.append(Marker(self.u(old), y, shape, colour, 4, True, dx=dx))
            text = str(j + 1) * self.fleet
            self.scene.markers.append(
                Marker(u, y, shape, colour, 5.5 + self.fleet, text=text, dx=dx)
            )
            if not self.fleet:
                anchor, side = ("end", -13) if new < old else ("start", 13)
                self.scene.labels.append(Label(u, y, _short(new), "soft", 10, anchor, side))
        self.scene.lines.append(Line(points, colour, 1.6, track.look.dashes, dx))

    def _legend(self) -> None:
        keys = [
            Key("agent, sized by weight" if self.instance.weighted else "agent", Look("dot", "ink"))
        ]
        if (self.instance.stage_weights == 0).any():
            keys.append(Key("weight 0", Look("dot", "ink"), True))
        if (self.reports != self.instance.locations).any():
            keys.append(Key("true location", Look("dot", "ink"), True))
            keys.append(Key("false report", Look("dot", "amber")))
        keys += [Key(track.name, track.look) for track in self.tracks]
        if self.tracks:
            keys.append(Key("where it came from", self.tracks[0].look, True))
        if self.fleet and self.tracks:
            keys.append(Key("served by", Look("link", "soft", (1.5, 2))))
        for track in self.medians:
            whose = f" of {track.name}" * (len(self.medians) > 1)
            keys.append(Key(f"median{whose or ' interval'}", Look("band", _band(track))))
        self.scene.legend = keys


def _band(track: Track) -> str:
    return "red" if track.look.colour == "red" else "blue"


def _short(x: Any) -> str:
    text = written(plain(x))
    return text if len(text) <= 5 else f"≈{float(x):.3g}"


def _stacked(us: list[float], pitch: float) -> list[int]:
    """For each point, the lowest level on which it is clear of the earlier points."""
    levels: list[int] = []
    for u in us:
        taken = {
            level for v, level in zip(us, levels, strict=False) if abs(u - v) * NARROWEST < pitch
        }
        levels.append(min(set(range(len(taken) + 1)) - taken))
    return levels
