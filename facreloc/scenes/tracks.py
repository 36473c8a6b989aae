"""A path together with its name, its look and the theorem's bound for it."""

import math
import re
from collections.abc import Callable, Collection, Sequence
from fractions import Fraction
from itertools import cycle
from typing import Any, NamedTuple

from facreloc.model.instance import Instance
from facreloc.model.numbers import Number
from facreloc.model.solution import Solution
from facreloc.scenes import style
from facreloc.solvers.optimal import ratio
from facreloc.text import written, written_ratio
from facreloc.workshop.mixture import Mixture, costed_on
from facreloc.workshop.record import record_of
from facreloc.workshop.running import run


class Track(NamedTuple):
    name: str
    solution: Solution
    look: style.Look
    median: bool = False  # whether to show its median intervals
    bound: Number | None = None  # on its ratio
    dragged: Collection[int] = ()  # the stages in which a reader may move it; −1 is its start
    until: int | None = None  # the first stage in which it is not drawn
    run: int = 0  # tells apart the handles of a reader who plays more than once

    @property
    def title(self) -> str:
        return _titled(self.name)

    @property
    def path_title(self) -> str:
        return f"{self.title}, mean path" if self.tossed else self.title

    @property
    def tossed(self) -> bool:
        return isinstance(self.solution, Mixture)


def _titled(name: str) -> str:
    """In a picture, the middle agent would be one of the dots."""
    return re.sub("^middle agent", "middle-agent rule", name)


def title_of(mechanism: Any) -> str:
    return _titled(record_of(mechanism).name.replace("_", " "))


def look_of(mechanism: Any) -> style.Look:
    return getattr(style, record_of(mechanism).look, style.OTHERS[0])


def known_track(mechanism: Any, solution: Solution) -> Track:
    record = record_of(mechanism)
    bound = record.bound_on(solution.instance)
    return Track(record.name.replace("_", " "), solution, look_of(mechanism), record.medians, bound)


def in_decimals(value: Number) -> str:
    """A ratio in a form that compares at a glance, with its fraction if that is short.

    >>> in_decimals(Fraction(32, 31)), in_decimals(Fraction(5, 4)), in_decimals(1.097)
    ('32/31 ≈ 1.032', '5/4 = 1.250', '1.097')
    """
    if value == math.inf:
        return written(value)
    text, exact = f"{float(value):.3f}", written_ratio(value)
    return f"{exact} {'=' if Fraction(text) == value else '≈'} {text}" if "/" in exact else text


def cost_rows(
    tracks: Sequence[Track],
    best: Solution,
    write: Callable[[Number], str] = written_ratio,
    write_cost: Callable[[Number], str] = written,
) -> list[list[str]]:
    """A header, then each track's cost and its ratio to the optimum beside the proved bound."""
    rows = [["", "cost", "ratio", "proved bound"]]
    for track in tracks:
        proved = write(track.bound) if track.bound else ""
        found = write(ratio(track.solution, best))
        rows.append(
            [
                f"{track.name}, expected" if track.tossed else track.name,
                write_cost(track.solution.cost),
                found,
                proved,
            ]
        )
    if any(track.bound for track in tracks):
        return rows
    width = 2 if all(track.look == style.OPTIMUM for track in tracks) else 3
    return [row[:width] for row in rows]


def tracks_of(instance: Instance, paths: Sequence[Any]) -> list[Track]:
    """Each of ``paths`` is a mechanism, a Solution or a bare path."""
    tracks: list[Track] = []
    spare = cycle(style.OTHERS)
    for given in paths:
        if callable(given):
            track = known_track(given, run(given, instance))
        else:
            solution = (
                costed_on(instance, given)
                if isinstance(given, Solution)
                else Solution(instance, given)
            )
            bare = sum(each.name.startswith("path") for each in tracks)
            name = "path" if len(paths) == 1 else f"path {bare + 1}"
            track = Track(name, solution, style.OTHERS[0], median=len(paths) == 1)
        if track.look in style.OTHERS or any(track.look == each.look for each in tracks):
            track = track._replace(look=next(spare))
        tracks.append(track)
    return tracks
