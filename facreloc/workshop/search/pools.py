"""Where ``find_lie`` looks: in pools of instances that differ only in the liars' locations."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import count, islice, product
from random import Random

import numpy as np

from facreloc.model.instance import Instance
from facreloc.model.numbers import Array
from facreloc.workshop.search.setting import Setting
from facreloc.workshop.search.spots import Spots, placed

SHORT = 4  # stages
# The short instances, as (T, top mark).
GRIDS = [(1, 1), (1, 4), (2, 1), (2, 4), (3, 1), (3, 2), (3, 4), (4, 2), (4, 5)]
LARGEST = 512  # instances in a pool
# Long instances are too many for two random ones to be alike, and a lie is mostly the truth. So a
# pool of them differs in a few stages only. These are its shapes, as (such stages, top mark).
SHAPES = [(3, 1), (4, 1), (5, 1), (2, 2), (2, 4)]

Pool = tuple[list[int], list[Instance]]  # the liars, and the instances


@dataclass
class Pools:
    setting: Setting
    spots: Spots
    longest: int
    draw: Random

    def for_coalitions(self, size: int, tries: int) -> Iterator[Pool]:
        """About ``tries`` instances in all. If some may be long, then two thirds are."""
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
                if attempt == 0:  # the plainest case first: all others stay at one spot
                    locations[:] = 0
                pool = list(islice(self._pool(start, locations, top, list(range(T)), liars), left))
                yield liars, pool
                left -= len(pool)
                if left < 2:
                    break

    def _long(self, size: int, tries: int) -> Iterator[Pool]:
        """The length grows at a steady rate, and is the longest for the last third of the tries."""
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
        """A rule that counts stages may need a long calm, so a stage often repeats the last."""
        rows, calm = self._rows(T, top), self.draw.choice([0, 0.7, 1])
        for t in range(1, T):
            if self.draw.random() < calm:
                rows[t] = rows[t - 1]
        return rows

    def _pool(
        self, start: int, locations: Array, top: int, stages: list[int], liars: list[int]
    ) -> Iterator[Instance]:
        """The instance with every choice of the liars' marks in these stages, or with a sample."""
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
