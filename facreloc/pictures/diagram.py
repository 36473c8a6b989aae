"""Lay out the paper's diagram: a line for each stage, agents above it, facilities below.

A facility comes down from the stage before (a hollow marker, which is the one that the paper
draws), moves along, and stops at its place in this stage (a solid marker).
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import Any

import numpy as np

from facreloc.model.instance import Instance
from facreloc.model.median import centre
from facreloc.model.numbers import plain
from facreloc.pictures.scene import LEFT, RIGHT, Axis, Handle, Key, Label, Line, Marker, Scene
from facreloc.pictures.style import FACILITY_COLOURS, Look
from facreloc.pictures.tracks import Track
from facreloc.text import written

NARROWEST = 330  # pixels of line on which dots must still not overlap
LANE = 15
HEAVIEST = 10  # up to this weight a dot grows; beyond it, the others shrink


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
    fixed: bool = False  # the start and the agents cannot be dragged
    origin: str = "Start"  # the name of the top row

    def scene(self) -> Scene:
        return Layout(self).scene


class Layout:
    """The diagram as a ``scene``, with the height of each stage's line in ``rows``."""

    def __init__(self, diagram: Diagram) -> None:
        self.of, self.instance, self.scene = diagram, diagram.instance, Scene()
        instance, self.tracks = self.instance, diagram.tracks
        self.reports = (diagram.reported or instance).locations
        shown = [instance.starts, instance.locations, self.reports]
        shown += [track.solution.placements for track in self.tracks]
        self.axis = diagram.axis or Axis.around(x for each in shown for x in each.ravel().tolist())
        self.u = self.axis.u
        self.radius = 8.0 if instance.n <= 15 else 5.0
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
                self._path(track, number, j)
        self._legend()

    def _colour(self, j: int, otherwise: str) -> str:
        return FACILITY_COLOURS[j % len(FACILITY_COLOURS)] if self.fleet else otherwise

    def _handle(self, kind: str, stage: int, index: int, name: str, x: Any) -> Handle | None:
        fixed = self.of.fixed and kind != "facility"
        return None if fixed else Handle(kind, stage, index, name, written(x))

    def name(self, y: float, text: str, colour: str = "ink", size: float = 12) -> None:
        self.scene.labels.append(Label(0, y, text, colour, size, "start", 8 - LEFT))

    def _frame(self, top: float, bottom: float) -> None:
        ticks = self.axis.ticks()
        texts = [self.axis.label(x) for x in ticks]
        every = math.ceil(7 * (1 + max(map(len, texts))) * (len(ticks) - 1) / NARROWEST)
        for x, text in zip(ticks, texts, strict=True):
            self.scene.lines.insert(0, Line([(self.u(x), top), (self.u(x), bottom)], "faint"))
            if x / self.axis.tick % every == 0:
                self.scene.labels.append(Label(self.u(x), top - 10, text))
        if self.of.title:
            self.name(12, self.of.title, size=13)

    def _starts(self, y: float) -> float:
        self.name(y, self.of.origin)
        self.top, markers = y, []
        for j, x in enumerate(self.instance.starts.tolist()):
            who = f"facility {j + 1}" if self.fleet else "the facility"
            handle = self._handle("start", 0, j, f"Start of {who}", x)
            text, colour = str(j + 1) * self.fleet, self._colour(j, "soft")
            markers.append(Marker(self.u(x), y, "square", colour, 7.5, text=text, handle=handle))
        for track in self.tracks:
            x, (shape, colour, _) = track.solution.instance.starts[0], track.look
            if x != self.instance.starts[0] or -1 in track.dragged:
                handle = self._handle("facility", -1, 0, f"Start of {track.name}", x)
                handle = handle if -1 in track.dragged else None
                markers.append(
                    Marker(self.u(x), y, shape, colour, 8 if handle else 5.5, handle=handle)
                )
        levels = _stacked([marker.u for marker in markers], 17)
        self.scene.markers += [
            replace(marker, y=y + 17 * level) for marker, level in zip(markers, levels, strict=True)
        ]
        return y + 17 * max(levels) + 4

    def _agents(self, t: int, top: float) -> float:
        """Stack the stage's dots so that none hides another, and return the height of its line."""
        truth, told = self.instance.locations[t].tolist(), self.reports[t].tolist()
        weights = self.instance.stage_weights[t].tolist()
        dots = [(i, x, False) for i, x in enumerate(truth)]
        dots += [(i, x, True) for i, x in enumerate(told) if x != truth[i]]
        unit = max(1, self.instance.stage_weights.max() / HEAVIEST)
        radii = [self.radius * (0.62 + 0.38 * math.sqrt(w / unit)) for w in weights]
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
                to = [(u, y), (u, line), (self.u(facility), self.lane(line, 0, j))]
                self.scene.lines.append(Line(to, colour, 0.8, (1.5, 2)))
            name = f"{'Report of agent' if false else 'Agent'} {i + 1} in stage {t + 1}"
            name += f", weight {written(weights[i])}" * self.instance.weighted
            dragged = not lies or false != self.of.drag_truth
            handle = self._handle("agent", t, i, name, x) if dragged else None
            hollow, text = (lies and not false) or not weights[i], str(i + 1) * (self.radius > 5)
            self.scene.markers.append(
                Marker(u, y, "dot", colour, radii[i], hollow, text, 0, handle)
            )
            if false:
                self.scene.lines.append(Line([at[i, False], at[i, True]], "amber", 1.5, (2, 2)))
        return line

    def _stage(self, t: int, y: float) -> None:
        self.name(y, self.of.names[t] if self.of.names else f"Stage {t + 1}")
        if self.of.notes:
            self.name(y + 15, self.of.notes[t], "soft", 11)
        self.scene.lines.append(Line([(0, y), (1, y)], "rule", 1.5))
        for number, track in enumerate(self.medians):
            before = [*track.solution.instance.starts, *track.solution.placements[:, 0]][t]
            ends = centre(self.instance.locations[t]).median(plain(before))
            low, high = map(self.u, ends)
            pad = 0.008 * (low == high)  # so that a single point shows
            points = [(low - pad, y + 5 * number), (high + pad, y + 5 * number)]
            self.scene.lines.append(Line(points, _band(track), 3 if number else 7))

    def lane(self, line: float, number: int, j: int) -> float:
        return line + 16 + LANE * (number * self.instance.k + j)

    def _path(self, track: Track, number: int, j: int) -> None:
        xs = [track.solution.instance.starts[j], *track.solution.placements[: track.until, j]]
        dx = 3.5 * (number - (len(self.tracks) - 1) / 2)  # paths that agree run side by side
        shape, colour = track.look.shape, self._colour(j, track.look.colour)
        points = [(self.u(xs[0]), self.top)]
        for t, (old, new) in enumerate(pairwise(xs)):
            y, u = self.lane(self.rows[t], number, j), self.u(new)
            points += [(self.u(old), y), (u, y)]
            if old != new:
                self.scene.markers.append(Marker(self.u(old), y, shape, colour, 4, True, dx=dx))
            marker = Marker(
                u, y, shape, colour, 5.5 + self.fleet, False, str(j + 1) * self.fleet, dx
            )
            if t in track.dragged and j == 0:
                whose = "Your facility" if "you" in track.name else f"Facility of {track.name}"
                handle = self._handle("facility", t, j, f"{whose} in stage {t + 1}", new)
                marker = replace(marker, radius=8, handle=handle)
            self.scene.markers.append(marker)
            if not self.fleet:
                self._value(u, y, self.axis.label(new), leftwards=new < old)
        if len(xs) <= len(self.rows):  # it arrives in a stage where it is not yet placed
            points.append((self.u(xs[-1]), self.lane(self.rows[len(xs) - 1], number, j)))
            self.scene.markers.append(Marker(*points[-1], shape, colour, 4, True, dx=dx))
        self.scene.lines.append(Line(points, colour, 1.6, track.look.dashes, dx))

    def _value(self, u: float, y: float, text: str, leftwards: bool) -> None:
        """Ahead of the marker, or under its path if the picture's edge is too near."""
        if not leftwards and 15 + 6.4 * len(text) > RIGHT + (1 - u) * NARROWEST:
            leftwards, y = True, y + 8
        anchor, side = ("end", -15) if leftwards else ("start", 15)
        self.scene.labels.append(Label(u, y, text, "soft", 10, anchor, side))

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
    return track.look.colour if track.look.colour in ("red", "amber") else "blue"


def _stacked(us: list[float], pitch: float) -> list[int]:
    """For each point, the lowest level on which it is clear of the earlier points."""
    levels: list[int] = []
    for u in us:
        taken = {
            level for v, level in zip(us, levels, strict=False) if abs(u - v) * NARROWEST < pitch
        }
        levels.append(min(set(range(len(taken) + 1)) - taken))
    return levels
