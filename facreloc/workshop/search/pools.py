"""The instances that ``find_lie`` tries.

They come in pools. The instances of one pool differ only in the liars' locations, so any of them
can be the truth and any other the lie. A *mark* is a small integer that stands for a location (see
``spots.py``).
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import count, islice, product
from random import Random

import numpy as np

from facreloc.model.instance import Instance
from facreloc.model.numbers import Array
from facreloc.workshop.search.setting import Setting
from facreloc.workshop.search.spots import Spots, placed

SHORT = 4  # an instance with more stages than this is long
# The short instances, as (T, highest mark).
GRIDS = [(1, 1), (1, 4), (2, 1), (2, 4), (3, 1), (3, 2), (3, 4), (4, 2), (4, 5)]
LARGEST = 512  # instances in a pool
# A profitable lie is usually truthful in most stages, and two random long instances are almost
# never that similar. So the long instances of a pool differ in a few stages only. Each entry here
# is (the number of such stages, highest mark).
SHAPES = [(3, 1), (4, 1), (5, 1), (2, 2), (2, 4)]

Pool = tuple[list[int], list[Instance]]  # the liars, and the instances


@dataclass
class Pools:
    setting: Setting
    spots: Spots
    longest: int
    draw: Random

    def for_coalitions(self, size: int, tries: int) -> Iterator[Pool]:
        """Pools of about ``tries`` instances in all. If ``longest`` allows, two thirds are long."""
        if self.longest <= SHORT:
            yield from self._short(size, tries)
        else:
            yield from self._short(size, tries // 3)
            yield from self._long(size, tries - tries // 3)

    def _grids(self) -> list[tuple[int, int]]:
        return [(T, top) for T, top in GRIDS if self.longest >= T]

    def _short(self, size: int, tries: int) -> Iterator[Pool]:
        for T, top in self._grids():
            left = max(2, tries // len(self._grids()))
            for attempt in count():
                liars = self.draw.sample(range(self.setting.n), size)
                start, locations = self.draw.randint(0, top), self._rows(T, top)
                if attempt == 0:  # the simplest case first: all other agents stay at 0
                    locations[:] = 0
                pool = list(islice(self._pool(start, locations, top, list(range(T)), liars), left))
                yield liars, pool
                left -= len(pool)
                if left < 2:
                    break

    def _long(self, size: int, tries: int) -> Iterator[Pool]:
        """Pools whose T grows geometrically, and is ``longest`` for the last third of the tries."""
        draw, shortest, done = self.draw, SHORT + 1, 0
        while done + 2 <= tries:
            grown = min(1, 1.5 * done / tries)
            T = round(shortest * (self.longest / shortest) ** grown)
            free, top = draw.choice(SHAPES)
            stages, liars = draw.sample(range(T), free), draw.sample(range(self.setting.n), size)
            start, locations = draw.randint(0, top), self._steady_rows(T, top)
            pool = list(islice(self._pool(start, locations, top, stages, liars), tries - done))
            yield liars, pool
            done += len(pool)

    def _rows(self, T: int, top: int) -> Array:
        return np.array([self.draw.choices(range(top + 1), k=self.setting.n) for _ in range(T)])

    def _steady_rows(self, T: int, top: int) -> Array:
        """Stages that often repeat, as a rule that counts stages may need a long run of them."""
        rows, repeats = self._rows(T, top), self.draw.choice([0, 0.7, 1])
        for t in range(1, T):
            if self.draw.random() < repeats:
                rows[t] = rows[t - 1]
        return rows

    def _pool(
        self, start: int, locations: Array, top: int, stages: list[int], liars: list[int]
    ) -> Iterator[Instance]:
        """Yield the instance with each choice of the liars' marks in these stages, or a sample."""
        marks, cells = range(top + 1), len(stages) * len(liars)
        others = self.setting.fitted(Instance(start, locations), top, self.draw)
        few = self.spots.few(top + 1, self.draw)
        if len(marks) ** cells <= LARGEST:
            choices: Iterator[Sequence[int]] = product(marks, repeat=cells)
        else:
            choices = (self.draw.choices(marks, k=cells) for _ in range(LARGEST))
        for choice in choices:
            locations[np.ix_(stages, liars)] = np.reshape(choice, (len(stages), -1))
            yield placed(others.replace(locations=locations), few)

    def __str__(self) -> str:
        top = max(top for _, top in self._grids())
        stages = "one stage" if self.longest == 1 else f"at most {self.longest} stages"
        return f"with {self.setting}, {stages} and {self.spots.in_words(top)}"
