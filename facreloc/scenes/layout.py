"""Lay out the paper's diagram: a line for each stage, agents above it, facilities below.

Each facility has a lane, which is a row of its own under the stage's line. The facility enters its
lane at its previous location (a hollow marker, which is the one that the paper draws), and moves
along the lane to its location in this stage (a solid marker).
"""

import math
from dataclasses import replace
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np

from facreloc.model.median import centre
from facreloc.model.numbers import Number, plain
from facreloc.scenes.compact import beside_dots, facility_groups
from facreloc.scenes.diagram import Diagram, OnPaper, OnScreen
from facreloc.scenes.scene import (
    LEFT,
    LEFT_OVERHANG,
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

TICKS = 22  # pixels from the top to the grid, which leaves room for the axis's numbers
GRIP = 14  # pixels between a marker that can be dragged and its label


class Dot(NamedTuple):
    """A dot for an agent at x. A truthful agent has one dot in a stage, and a liar has two."""

    agent: int
    x: Number
    true: bool  # whether x is the agent's true location
    reported: bool  # whether x is the location that the agent reports


class Layout:
    """Turn a ``Diagram`` into a ``scene``.

    ``rows[t]`` is the y coordinate of stage t's line, and ``levels[t][i]`` is that of agent i's dot
    in stage t. The stages that the diagram does not show yet keep their room, and stay empty.
    """

    def __init__(self, diagram: Diagram) -> None:
        self.diagram, self.instance = diagram, diagram.instance
        self.scene, self.tracks = Scene(title=diagram.captions.title), diagram.tracks
        self.live = isinstance(diagram.medium, OnScreen)
        self.drags, self.sky = (
            diagram.medium if isinstance(diagram.medium, OnScreen) else OnScreen()
        )
        instance = self.instance
        self.stages_shown = instance.T if diagram.stages_shown is None else diagram.stages_shown
        self.reports = (diagram.reported or instance).locations
        shown = [instance.starts, instance.locations, self.reports]
        shown += [y.placements for track in self.tracks for _, y in outcomes_of(track.solution)]
        self.axis = diagram.axis or Axis.around(x for each in shown for x in each.ravel().tolist())
        self.u = self.axis.u
        self.several_facilities = instance.k > 1
        basic = not self.several_facilities and not instance.weighted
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
            if t < self.stages_shown:
                self._median_intervals(t)
                self._agents(t)
            y = self.rows[t] + spacing.lane * lanes + 0.4 * spacing.padding
        self.scene.height = y + 6
        self._grid(y)
        for number, track in enumerate(self.tracks):
            for j in range(instance.k):
                (self._outcomes if track.randomised else self._path)(track, number, j)
        if not spacing.roomy:
            for t in range(self.stages_shown):
                self._label_narrow_lanes(t)
        self._legend()

    def lane(self, t: int, number: int = 0, j: int = 0) -> float:
        """The y coordinate of facility j in stage t, on the track with this number."""
        return self.rows[t] + 1 + self.spacing.lane * (number * self.instance.k + j + 1)

    def name(self, y: float, text: str, colour: str = "ink", size: float = 12) -> None:
        """Write the name of a row in the left margin."""
        self.scene.labels.append(Label(0, y, text, colour, size, "start", 4 - LEFT))

    def colour(self, j: int, otherwise: str) -> str:
        return FACILITY_COLOURS[j % len(FACILITY_COLOURS)] if self.several_facilities else otherwise

    def central(self, t: int) -> list[int]:
        """The middle agent according to the reports, or the two middle agents for even n."""
        order, n = np.argsort(self.reports[t], kind="stable").tolist(), self.instance.n
        return order[(n - 1) // 2 : n // 2 + 1]

    def beside(self, marker: Marker, text: str, leftwards: bool = False, briefly: str = "") -> None:
        """Write a label to the right of a marker, or to its left if ``leftwards``.

        If the label would run over the edge of the picture, then the shorter text ``briefly``
        replaces it. If that does not fit either, it goes on the other side of the marker.
        """
        gap = max(marker.radius, 7) + (GRIP if marker.handle and self.live else 6)

        def label(words: str, left: bool) -> Label:
            return _label_beside(marker.u, marker.y, words, gap, left)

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
        return f"{track.title}, facility {j + 1}" if self.several_facilities else track.title

    def _numeral(self, j: int) -> str:
        return str(j + 1) if self.several_facilities else ""

    def _grid(self, bottom: float) -> None:
        ticks = self.axis.ticks()
        texts = [self.axis.label(x) for x in ticks]
        every = math.ceil((6 + 6.5 * max(map(len, texts))) * (len(ticks) - 1) / NARROWEST)
        for x, text in zip(ticks, texts, strict=True):
            self.scene.lines.insert(0, Line([(self.u(x), TICKS), (self.u(x), bottom)], "faint"))
            if x / self.axis.tick % every == 0:
                self.scene.labels.append(Label(self.u(x), TICKS - 10, text))

    def _starts(self) -> float:
        self.name(self.top, self.diagram.captions.start)
        markers = []
        for j, x in enumerate(self.instance.starts.tolist()):
            who = f"facility {j + 1}" if self.several_facilities else "the facility"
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
        overhang = 0.7 * (PITCH - self.spacing.pitch)  # small dots reach above their stage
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
        """Give each dot of the stage a y coordinate, and put the stage's line under the dots."""
        n, dots, radius = self.instance.n, self._dots(t), self.spacing.radius
        if isinstance(self.diagram.medium, OnPaper):
            radius = max(self.spacing.radii(self.instance, t))
            pitch = 2 * radius + 1
            levels = stacked([self.u(dot.x) for dot in dots], pitch)
            count = max(max(levels) + 1, min(self.diagram.medium.headroom, n))
        else:
            pitch, levels, count = self.spacing.pitch, [n - 1 - dot.agent for dot in dots], n
        self.rows.append(line := top + pitch * count)
        self.levels.append([line - 4 - radius - pitch * level for level in levels])

    def _stage(self, t: int) -> None:
        y, captions = self.rows[t], self.diagram.captions
        name = captions.stages[t] if captions.stages else f"Stage {t + 1}"
        self.name(y, name, "ink" if t < self.stages_shown else "rule")
        if captions.notes:
            self.name(y + 15, captions.notes[t], "soft", 11)
        self.scene.lines.append(Line([(0, y), (1, y)], "rule", 1.5))

    def _median_intervals(self, t: int) -> None:
        y = self.rows[t]
        for number, track in enumerate(self.medians):
            before = [*track.solution.instance.starts, *track.solution.placements[:, 0]][t]
            ends = centre(self.instance.locations[t]).median(plain(before))
            low, high = map(self.u, ends)
            pad = 0.008 if low == high else 0  # so that a single point is visible
            points = [(low - pad, y + 5 * number), (high + pad, y + 5 * number)]
            width = 3 if number or not self.spacing.roomy else 7
            self.scene.lines.append(Line(points, _band(track), width))

    def _agents(self, t: int) -> None:
        radii = self.spacing.radii(self.instance, t)
        central = self.central(t) if self.marks_middle else []
        unlabelled = []  # each dot, with what is not written in it or beside it yet
        for dot, y in zip(self._dots(t), self.levels[t], strict=True):
            marker = self._dot(t, dot, y, radii[dot.agent], dot.reported and dot.agent in central)
            text = "" if marker.text else f"#{dot.agent + 1}"
            if self.instance.weighted and not self.spacing.roomy:
                weight = f"×{written(self.instance.stage_weights[t, dot.agent])}"
                text = f"{text} ({weight})" if text else weight
            unlabelled.append((marker, text))
        if self.live:
            self.scene.labels += beside_dots(unlabelled)

    def _dot(self, t: int, dot: Dot, y: float, radius: float, central: bool) -> Marker:
        i, u, weight = dot.agent, self.u(dot.x), self.instance.stage_weights[t, dot.agent]
        detailed = self.live and self.spacing.roomy
        colour = (FALSE_REPORT if not dot.true else CENTRAL_AGENT if central else AGENT).colour
        if self.several_facilities and self.tracks and weight and not self.tracks[0].randomised:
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
            locations = self.tracks[0].solution.placements[t] if self.tracks else np.array([dot.x])
            leftwards = bool(dot.x < locations[np.argmin(abs(locations - dot.x))])
            self.beside(marker, f"×{written(weight)}", leftwards)
        return marker

    def _serve(self, t: int, x: Number, y: float) -> str:
        """Link an agent to her nearest facility, and return that facility's colour."""
        locations = self.tracks[0].solution.placements[t]
        j = int(np.argmin(abs(locations - x)))
        link = [
            (self.u(x), y),
            (self.u(locations[j]), y),
            (self.u(locations[j]), self.lane(t, 0, j)),
        ]
        self.scene.lines.append(Line(link, self.colour(j, ""), 0.9, (1.5, 2)))
        return self.colour(j, "")

    def _path(self, track: Track, number: int, j: int) -> None:
        placed = track.solution.placements[: self.stages_shown][: track.until, j]
        xs = [track.solution.instance.starts[j], *placed]
        dx = 3.5 * (number - (len(self.tracks) - 1) / 2)  # paths that agree run side by side
        look = self._look(track, j)[:2]
        radius = (6.5 if self.several_facilities else 5.5) if self.spacing.roomy else 3.5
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
                self._label_facility(marker, old, new)
        if len(placed) < self.stages_shown:  # the facility enters a stage, and waits to be placed
            points.append((self.u(xs[-1]), self.lane(len(xs) - 1, number, j)))
            self.scene.markers.append(Marker(*points[-1], *look, 4, True, dx=dx))
        self.scene.lines.append(Line(points, look[1], 1.6, track.look.dashes, dx))
        locations = (f"at {short(x)} in stage {t}" for t, x in enumerate(xs[1:], 1))
        self.scene.paths.append(
            f"{self._title(track, j)}: {', '.join(locations) or 'not yet placed'}"
        )

    def _outcomes(self, track: Track, number: int, j: int) -> None:
        """The outcomes of a lottery share one lane. A likelier location has a larger marker."""
        (shape, colour, dashes), outcomes = self._look(track, j), outcomes_of(track.solution)
        heights = [self.top, *(self.lane(t, number, j) for t in range(self.stages_shown))]
        paths = {
            (self.instance.starts[j], *y.placements[: self.stages_shown, j]) for _, y in outcomes
        }
        for xs in sorted(paths):
            corners = [(self.u(x), y) for t, x in enumerate(xs) for y in heights[t : t + 2]]
            self.scene.lines.append(Line(corners, colour, 0.9, dashes))
        for t, y in enumerate(heights[1:]):
            for x in sorted({each.placements[t, j] for _, each in outcomes}):
                chance = float(sum(p for p, each in outcomes if each.placements[t, j] == x))
                marker = Marker(self.u(x), y, shape, colour, 2.5 + 4 * chance)
                self.scene.markers.append(marker)
                words = f"at {short(x)} in stage {t + 1}, with probability {chance:.0%}"
                self.scene.paths.append(f"{self._title(track, j)}: {words}")
                if self.spacing.roomy:
                    self.beside(marker, f"{chance:.0%}", leftwards=marker.u == 1)

    def _label_facility(self, marker: Marker, old: Number, new: Number) -> None:
        """The label says "at 5", because a bare number would be read as a cost."""
        location = self.axis.label(new)
        words = briefly = f"at {location}"
        if self.diagram.captions.moves:
            move = short(abs(new - old))
            words = f"moves {move}, to {location}" if new != old else f"stays {words}"
        self.beside(marker, words, new < old, briefly)

    def _label_narrow_lanes(self, t: int) -> None:
        """Label the facilities of a stage whose lanes are too narrow for a label each."""
        placed = [track for track in self.tracks if track.until is None or t < track.until]
        paths = [y for track in placed for _, y in outcomes_of(track.solution)]
        before = [x for y in paths for x in (y.placements[t - 1] if t else y.instance.starts)]
        groups = facility_groups([x for y in paths for x in y.placements[t].tolist()], self.axis)
        middle = max(self.rows[t] + 8, (self.lane(t) + self.lane(t, len(self.tracks), -1)) / 2)
        for xs, text in groups:
            # A label goes ahead of the facilities, clear of their moves, unless the edge is near.
            leftwards = xs is groups[0][0] and max(before) > xs[-1] and min(before) >= xs[0]
            ahead, behind = (
                _label_beside(self.u(xs[0] if left else xs[-1]), middle, text, 12, left)
                for left in (leftwards, not leftwards)
            )
            roomier = min(ahead, behind, key=lambda label: label.needs)
            self.scene.labels.append(replace(ahead, instead=roomier))

    def _legend(self) -> None:
        key, instance = self.scene.key, self.instance
        key("agent, sized by her weight" if instance.weighted else "agent", AGENT)
        if self.marks_middle:
            key("middle agent" if instance.n % 2 else "the two middle agents", CENTRAL_AGENT)
        if (instance.stage_weights == 0).any():
            key("agent of weight 0", AGENT, hollow=True)
        if self.diagram.reported and (self.live or (self.reports != instance.locations).any()):
            key("true location", AGENT, hollow=True)
            key("false report", FALSE_REPORT)
        if self.live and not self.several_facilities:
            key("starting location", START)
        for track in self.tracks:
            for j in range(instance.k):
                key(self._title(track, j), self._look(track, j))
        for track in [each for each in self.tracks if not each.randomised][:1]:
            key("facility before its move", self._look(track, 0), hollow=True)
        if self.several_facilities and self.tracks:
            key("link to the nearest facility", Look("link", "soft", (1.5, 2)))
        for track in self.medians:
            name = (
                f"median interval of {track.title}" if len(self.medians) > 1 else "median interval"
            )
            key(name, Look("band", _band(track)))


def _label_beside(u: float, y: float, text: str, gap: float, leftwards: bool) -> Label:
    """A label ``gap`` pixels from a point. It ``needs`` the width at which it clears the edge."""
    anchor, dx = ("end", -gap) if leftwards else ("start", gap)
    margin, share = (LEFT_OVERHANG, u) if leftwards else (RIGHT, 1 - u)
    needs = (gap + 5.8 * len(text) - margin) / max(share, 1e-3)
    return Label(u, y, text, "soft", 10, anchor, dx, True, needs)


def _whose(track: Track) -> str:
    return "Your facility" if "you" in track.name else f"Facility of {track.title}"


def _band(track: Track) -> str:
    return track.look.colour if track.look.colour in ("red", "amber") else "blue"
