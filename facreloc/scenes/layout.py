"""Lay out the paper's diagram: a line for each stage, agents above it, facilities below.

A facility comes down from the stage before (a hollow marker, which is the one that the paper
draws), moves along, and stops at its place in this stage (a solid marker).
"""

import math
from dataclasses import replace
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np

from facreloc.model.median import centre
from facreloc.model.numbers import Number, plain
from facreloc.scenes.diagram import Diagram, OnPaper, OnScreen
from facreloc.scenes.scene import (
    LEFT,
    NARROWEST,
    RIGHT,
    Axis,
    Handle,
    Label,
    Line,
    Marker,
    Scene,
    short,
)
from facreloc.scenes.spacing import NUMBERED, PITCH, Spacing, stacked
from facreloc.scenes.style import AGENT, CENTRAL_AGENT, FACILITY_COLOURS, FALSE_REPORT, START, Look
from facreloc.scenes.tracks import Track
from facreloc.text import written
from facreloc.workshop.mixture import outcomes_of

TICKS = 22  # the height at which the grid begins, under its numbers
GRIP = 14  # a label keeps this far from a marker that can be dragged


class Dot(NamedTuple):
    """An agent at x. An honest one is both; a liar has one dot of each kind."""

    agent: int
    x: Number
    true: bool  # she is there
    reported: bool  # she says that she is


class Layout:
    """The diagram as a ``scene``.

    ``rows[t]`` is the height of stage t's line, and ``levels[t][i]`` that of agent i in it.
    """

    def __init__(self, diagram: Diagram) -> None:
        self.of, self.instance = diagram, diagram.instance
        self.scene, self.tracks = Scene(title=diagram.captions.title), diagram.tracks
        self.live = isinstance(diagram.medium, OnScreen)
        self.drags, self.sky = (
            diagram.medium if isinstance(diagram.medium, OnScreen) else OnScreen()
        )
        instance = self.instance
        self.reports = (diagram.reported or instance).locations
        shown = [instance.starts, instance.locations, self.reports]
        shown += [y.placements for track in self.tracks for _, y in outcomes_of(track.solution)]
        self.axis = diagram.axis or Axis.around(x for each in shown for x in each.ravel().tolist())
        self.u = self.axis.u
        self.fleet = instance.k > 1
        basic = not self.fleet and not instance.weighted
        self.medians = [track for track in self.tracks if track.median and basic]
        self.marks_middle = diagram.middle and basic and instance.n > 2
        lanes = max(1, len(self.tracks) * instance.k)
        self.spacing = spacing = (
            Spacing.on_screen(instance, lanes) if self.live else Spacing.on_paper(instance)
        )

        self.top = TICKS + 14 + self.sky
        self.rows: list[float] = []
        self.levels: list[list[float]] = []
        y = self._starts()
        for t in range(instance.T):
            self._make_room(t, y + 0.6 * spacing.padding)
            self._stage(t)
            self._agents(t)
            y = self.rows[t] + spacing.lane * lanes + 0.4 * spacing.padding
        self.scene.height = y + 6
        self._grid(y)
        for number, track in enumerate(self.tracks):
            for j in range(instance.k):
                (self._fan if track.tossed else self._path)(track, number, j)
        self._legend()

    def lane(self, t: int, number: int = 0, j: int = 0) -> float:
        """The height of facility j of a track in stage t."""
        return self.rows[t] + 1 + self.spacing.lane * (number * self.instance.k + j + 1)

    def name(self, y: float, text: str, colour: str = "ink", size: float = 12) -> None:
        self.scene.labels.append(Label(0, y, text, colour, size, "start", 4 - LEFT))

    def colour(self, j: int, otherwise: str) -> str:
        return FACILITY_COLOURS[j % len(FACILITY_COLOURS)] if self.fleet else otherwise

    def central(self, t: int) -> list[int]:
        """The middle agent by the reports, or for even n the two."""
        order, n = np.argsort(self.reports[t], kind="stable").tolist(), self.instance.n
        return order[(n - 1) // 2 : n // 2 + 1]

    def beside(self, marker: Marker, text: str, leftwards: bool = False, briefly: str = "") -> None:
        """Words ahead of a marker. Near the picture's edge they are said ``briefly``, or behind."""
        gap = max(marker.radius, 7) + (GRIP if marker.handle and self.live else 6)
        margin, share = (20, marker.u) if leftwards else (RIGHT, 1 - marker.u)

        def label(words: str, left: bool) -> Label:
            anchor, dx = ("end", -gap) if left else ("start", gap)
            needs = (gap + 5.8 * len(words) - margin) / max(share, 1e-3)
            return Label(marker.u, marker.y, words, "soft", 10, anchor, dx, True, needs)

        instead = label(briefly or text, leftwards)
        if instead.needs > NARROWEST:
            instead = label(briefly or text, not leftwards)
        self.scene.labels.append(replace(label(text, leftwards), instead=instead))

    def _handle(self, kind: str, stage: int, index: int, name: str, x: Any) -> Handle | None:
        fixed = self.drags == "facilities only" and kind != "facility"
        return None if fixed else Handle(kind, stage, index, name, written(x))

    def _look(self, track: Track, j: int) -> Look:
        return track.look._replace(colour=self.colour(j, track.look.colour))

    def _title(self, track: Track, j: int) -> str:
        return f"{track.title}, facility {j + 1}" if self.fleet else track.title

    def _numeral(self, j: int) -> str:
        return str(j + 1) if self.fleet else ""

    def _grid(self, bottom: float) -> None:
        ticks = self.axis.ticks()
        texts = [self.axis.label(x) for x in ticks]
        every = math.ceil((6 + 6.5 * max(map(len, texts))) * (len(ticks) - 1) / NARROWEST)
        for x, text in zip(ticks, texts, strict=True):
            self.scene.lines.insert(0, Line([(self.u(x), TICKS), (self.u(x), bottom)], "faint"))
            if x / self.axis.tick % every == 0:
                self.scene.labels.append(Label(self.u(x), TICKS - 10, text))

    def _starts(self) -> float:
        self.name(self.top, self.of.captions.start)
        markers = []
        for j, x in enumerate(self.instance.starts.tolist()):
            who = f"facility {j + 1}" if self.fleet else "the facility"
            handle = self._handle("start", 0, j, f"Start of {who}", x)
            look = START.shape, self.colour(j, START.colour)
            markers.append(Marker(self.u(x), 0, *look, 7, text=self._numeral(j), handle=handle))
        for track in self.tracks:
            x, look = track.solution.instance.starts[0], track.look[:2]
            if -1 in track.dragged:
                handle = self._handle("facility", -1, 0, f"Start of {track.title}", x)
                markers.append(Marker(self.u(x), 0, *look, 7, handle=handle))
            elif x != self.instance.starts[0]:
                markers.append(Marker(self.u(x), 0, *look, 5.5))
        us = [marker.u for marker in markers]
        levels = range(len(us)) if self.live else stacked(us, PITCH)
        self._start_markers = [
            replace(marker, y=self.top + PITCH * level)
            for marker, level in zip(markers, levels, strict=True)
        ]
        self.scene.markers += self._start_markers
        overhang = 0.7 * (PITCH - self.spacing.pitch)  # of crowded dots, above their stage's room
        return self.top + PITCH * max(levels) + 2 + overhang

    def _dots(self, t: int) -> list[Dot]:
        """Each agent at her true location, and then each liar at her report."""
        both = zip(self.instance.locations[t].tolist(), self.reports[t].tolist(), strict=True)
        agents = list(enumerate(both))
        return [
            *(Dot(i, x, true=True, reported=x == told) for i, (x, told) in agents),
            *(Dot(i, told, true=False, reported=True) for i, (x, told) in agents if x != told),
        ]

    def _make_room(self, t: int, top: float) -> None:
        """Give each dot of the stage a height, and put the stage's line under them."""
        n, dots, radius = self.instance.n, self._dots(t), self.spacing.radius
        if isinstance(self.of.medium, OnPaper):
            radius = max(self.spacing.radii(self.instance, t))
            pitch = 2 * radius + 1
            levels = stacked([self.u(dot.x) for dot in dots], pitch)
            count = max(max(levels) + 1, min(self.of.medium.headroom, n))
        else:
            pitch, levels, count = self.spacing.pitch, [n - 1 - dot.agent for dot in dots], n
        self.rows.append(line := top + pitch * count)
        self.levels.append([line - 4 - radius - pitch * level for level in levels])

    def _stage(self, t: int) -> None:
        y, captions = self.rows[t], self.of.captions
        self.name(y, captions.stages[t] if captions.stages else f"Stage {t + 1}")
        if captions.notes:
            self.name(y + 15, captions.notes[t], "soft", 11)
        self.scene.lines.append(Line([(0, y), (1, y)], "rule", 1.5))
        for number, track in enumerate(self.medians):
            before = [*track.solution.instance.starts, *track.solution.placements[:, 0]][t]
            ends = centre(self.instance.locations[t]).median(plain(before))
            low, high = map(self.u, ends)
            pad = 0.008 if low == high else 0  # so that a single point shows
            points = [(low - pad, y + 5 * number), (high + pad, y + 5 * number)]
            width = 3 if number or not self.spacing.roomy else 7
            self.scene.lines.append(Line(points, _band(track), width))

    def _agents(self, t: int) -> None:
        radii = self.spacing.radii(self.instance, t)
        central = self.central(t) if self.marks_middle else []
        for dot, y in zip(self._dots(t), self.levels[t], strict=True):
            self._dot(t, dot, y, radii[dot.agent], dot.reported and dot.agent in central)

    def _dot(self, t: int, dot: Dot, y: float, radius: float, central: bool) -> None:
        i, u, weight = dot.agent, self.u(dot.x), self.instance.stage_weights[t, dot.agent]
        detailed = self.live and self.spacing.roomy
        colour = (FALSE_REPORT if not dot.true else CENTRAL_AGENT if central else AGENT).colour
        if self.fleet and self.tracks and weight and not self.tracks[0].tossed:
            colour = self._serve(t, dot.x, y)

        stem = [(u, y), (u, self.rows[t])]
        if central:
            self.scene.lines.append(Line(stem, CENTRAL_AGENT.colour, 2))
        elif detailed:
            self.scene.lines.append(Line(stem, "rule"))
        if not dot.true:
            from_truth = [(self.u(self.instance.locations[t, i]), self.levels[t][i]), (u, y)]
            self.scene.lines.append(Line(from_truth, colour, 1.5, (2, 2)))

        name = f"{'Agent' if dot.true else 'Report of agent'} {i + 1} in stage {t + 1}"
        if self.instance.weighted:
            name += f", weight {written(weight)}"
        movable = dot.true if self.drags == "truth" else dot.reported
        handle = self._handle("agent", t, i, name, dot.x) if movable else None
        hollow, numeral = not dot.reported or not weight, str(i + 1) if radius >= NUMBERED else ""
        marker = Marker(u, y, "dot", colour, radius, hollow, numeral, handle=handle)
        self.scene.markers.append(marker)
        if self.instance.weighted and detailed:  # on the side away from her facility
            places = self.tracks[0].solution.placements[t] if self.tracks else np.array([dot.x])
            leftwards = bool(dot.x < places[np.argmin(abs(places - dot.x))])
            self.beside(marker, f"×{written(weight)}", leftwards)

    def _serve(self, t: int, x: Number, y: float) -> str:
        """Link an agent to her nearest facility, and return its colour."""
        places = self.tracks[0].solution.placements[t]
        j = int(np.argmin(abs(places - x)))
        link = [(self.u(x), y), (self.u(places[j]), y), (self.u(places[j]), self.lane(t, 0, j))]
        self.scene.lines.append(Line(link, self.colour(j, ""), 0.9, (1.5, 2)))
        return self.colour(j, "")

    def _path(self, track: Track, number: int, j: int) -> None:
        xs = [track.solution.instance.starts[j], *track.solution.placements[: track.until, j]]
        dx = 3.5 * (number - (len(self.tracks) - 1) / 2)  # paths that agree run side by side
        look = self._look(track, j)[:2]
        radius = (6.5 if self.fleet else 5.5) if self.spacing.roomy else 3.5
        numbered = self.spacing.roomy and look[0] == "square"
        origins = (m.y for m in self._start_markers if m.u == self.u(xs[0]) and m.colour == look[1])
        points = [(self.u(xs[0]), next(origins, self.top))]
        for t, (old, new) in enumerate(pairwise(xs)):
            y, u = self.lane(t, number, j), self.u(new)
            points += [(self.u(old), y), (u, y)]
            if old != new:
                self.scene.markers.append(Marker(self.u(old), y, *look, 0.73 * radius, True, dx=dx))
            marker = Marker(u, y, *look, radius, text=self._numeral(j) if numbered else "", dx=dx)
            if t in track.dragged and j == 0:
                handle = self._handle(
                    "facility", t, track.run, f"{_whose(track)} in stage {t + 1}", new
                )
                marker = replace(marker, radius=7, handle=handle)
            self.scene.markers.append(marker)
            if self.spacing.roomy:
                self._say_where(marker, old, new)
        if len(xs) <= len(self.rows):  # it arrives in a stage where it is not yet placed
            points.append((self.u(xs[-1]), self.lane(len(xs) - 1, number, j)))
            self.scene.markers.append(Marker(*points[-1], *look, 4, True, dx=dx))
        self.scene.lines.append(Line(points, look[1], 1.6, track.look.dashes, dx))
        places = (f"at {short(x)} in stage {t}" for t, x in enumerate(xs[1:], 1))
        self.scene.paths.append(f"{self._title(track, j)}: {', '.join(places) or 'not yet placed'}")

    def _fan(self, track: Track, number: int, j: int) -> None:
        """A lottery's outcomes share a lane. A marker grows with the chance of its place."""
        (shape, colour, dashes), outcomes = self._look(track, j), outcomes_of(track.solution)
        heights = [self.top, *(self.lane(t, number, j) for t in range(self.instance.T))]
        for xs in sorted({(self.instance.starts[j], *y.placements[:, j]) for _, y in outcomes}):
            corners = [(self.u(x), y) for t, x in enumerate(xs) for y in heights[t : t + 2]]
            self.scene.lines.append(Line(corners, colour, 0.9, dashes))
        for t, y in enumerate(heights[1:]):
            for x in sorted({each.placements[t, j] for _, each in outcomes}):
                chance = float(sum(p for p, each in outcomes if each.placements[t, j] == x))
                marker = Marker(self.u(x), y, shape, colour, 2.5 + 4 * chance)
                self.scene.markers.append(marker)
                words = f"at {short(x)} in stage {t + 1}, with a chance of {chance:.0%}"
                self.scene.paths.append(f"{self._title(track, j)}: {words}")
                if self.spacing.roomy:
                    self.beside(marker, f"{chance:.0%}", leftwards=marker.u == 1)

    def _say_where(self, marker: Marker, old: Number, new: Number) -> None:
        """In words, since a bare number would be read as a cost."""
        place = self.axis.label(new)
        words = briefly = f"at {place}"
        if self.of.captions.moves:
            words = f"moves {short(abs(new - old))}, to {place}" if new != old else f"stays {words}"
        self.beside(marker, words, new < old, briefly)

    def _legend(self) -> None:
        key, instance = self.scene.key, self.instance
        key("agent, sized by her weight" if instance.weighted else "agent", AGENT)
        if self.marks_middle:
            key("middle agent" if instance.n % 2 else "the two middle agents", CENTRAL_AGENT)
        if (instance.stage_weights == 0).any():
            key("weight 0", AGENT, hollow=True)
        if self.of.reported and (self.live or (self.reports != instance.locations).any()):
            key("true location", AGENT, hollow=True)
            key("false report", FALSE_REPORT)
        if self.live and not self.fleet:
            key("start", START)
        for track in self.tracks:
            for j in range(instance.k):
                key(self._title(track, j), self._look(track, j))
        for track in [each for each in self.tracks if not each.tossed][:1]:
            key("where it came from", self._look(track, 0), hollow=True)
        if self.fleet and self.tracks:
            key("served by", Look("link", "soft", (1.5, 2)))
        for track in self.medians:
            name = f"median of {track.title}" if len(self.medians) > 1 else "median interval"
            key(name, Look("band", _band(track)))


def _whose(track: Track) -> str:
    return "Your facility" if "you" in track.name else f"Facility of {track.title}"


def _band(track: Track) -> str:
    return track.look.colour if track.look.colour in ("red", "amber") else "blue"
