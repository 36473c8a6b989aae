"""A track is a path together with its name, its look and the proved bound on its ratio."""

import math
import re
from collections.abc import Callable, Collection, Sequence
from fractions import Fraction
from typing import Any, NamedTuple

from facreloc.model.instance import Instance
from facreloc.model.numbers import Number
from facreloc.model.solution import Solution
from facreloc.scenes import style
from facreloc.solvers.optimal import ratio
from facreloc.text import written, written_ratio
from facreloc.workshop.mixture import Mixture, costed_on
from facreloc.workshop.record import record_of
from facreloc.workshop.rounding import below
from facreloc.workshop.running import run


class Track(NamedTuple):
    name: str
    solution: Solution
    look: style.Look
    median: bool = False  # whether to show its median intervals
    bound: Number | None = None  # the proved bound on its ratio to the optimum
    dragged: Collection[int] = ()  # the stages in which a reader may move it; −1 is its start
    until: int | None = None  # the first stage in which it is not drawn
    run: int = 0  # numbers the reader's own paths, on a board that has several

    @property
    def title(self) -> str:
        return _titled(self.name)

    @property
    def path_title(self) -> str:
        return f"{self.title}, mean path" if self.randomised else self.title

    @property
    def randomised(self) -> bool:
        return isinstance(self.solution, Mixture)


def _titled(name: str) -> str:
    """The name for a picture, where "middle agent" would mean one of the agents' dots."""
    return re.sub("^middle agent", "middle-agent mechanism", name)


def title_of(mechanism: Any) -> str:
    return _titled(record_of(mechanism).name.replace("_", " "))


def look_of(mechanism: Any) -> style.Look:
    return getattr(style, record_of(mechanism).look, style.OTHERS[0])


def known_track(mechanism: Any, solution: Solution) -> Track:
    record = record_of(mechanism)
    bound = record.bound_on(solution.instance)
    return Track(record.name.replace("_", " "), solution, look_of(mechanism), record.medians, bound)


def in_decimals(value: Number, *others: Number | None) -> str:
    """A ratio as a decimal, which is easy to compare, and also as a fraction if that is short.

    It has three decimal places, or as many more as it takes to tell it from each of ``others``.

    >>> in_decimals(Fraction(32, 31)), in_decimals(Fraction(5, 4)), in_decimals(1.097)
    ('32/31 ≈ 1.032', '5/4 = 1.250', '1.097')
    >>> in_decimals(Fraction(19996, 10000), 2)
    '1.9996'
    """
    if value == math.inf:
        return written(value)
    finite = (x for x in others if x is not None and x != math.inf)
    different = [Fraction(x) for x in finite if below(x, value) or below(value, x)]
    places = 3
    while any(round(x, places) == round(Fraction(value), places) for x in different):
        places += 1
    whole, part = divmod(round(Fraction(value) * 10**places), 10**places)
    text, exact = f"{whole}.{part:0{places}}", written_ratio(value)
    return f"{exact} {'=' if Fraction(text) == value else '≈'} {text}" if "/" in exact else text


def cost_rows(
    tracks: Sequence[Track],
    best: Solution,
    write: Callable[..., str] = lambda value, *_: written_ratio(value),
    write_cost: Callable[[Number], Any] = lambda cost: cost,
) -> list[list[Any]]:
    """A header, and for each track its cost, its ratio to the optimum and the proved bound.

    ``write`` gets a ratio, and then the numbers that the reader will compare it with.
    """
    rows: list[list[Any]] = [["", "cost", "ratio", "proved bound"]]
    for track in tracks:
        name = f"{track.name}, expected" if track.randomised else track.name
        found = ratio(track.solution, best)
        proved = write(track.bound, found) if track.bound else ""
        rows.append([name, write_cost(track.solution.cost), write(found, 1, track.bound), proved])
    if any(track.bound for track in tracks):
        return rows
    width = 2 if all(track.look == style.OPTIMUM for track in tracks) else 3
    return [row[:width] for row in rows]


def tracks_of(instance: Instance, paths: Sequence[Any]) -> list[Track]:
    """A track for each of ``paths``, which are mechanisms, Solutions or lists of locations."""
    tracks: list[Track] = []
    spare = style.further_looks()
    for given in paths:
        if callable(given):
            track = known_track(given, run(given, instance))
        else:
            solution = (
                costed_on(instance, given)
                if isinstance(given, Solution)
                else Solution(instance, given)
            )
            unnamed = sum(each.name.startswith("path") for each in tracks)
            name = "path" if len(paths) == 1 else f"path {unnamed + 1}"
            track = Track(name, solution, style.OTHERS[0], median=len(paths) == 1)
        if track.look in style.OTHERS or any(track.look == each.look for each in tracks):
            track = track._replace(look=next(spare))
        tracks.append(track)
    return tracks
