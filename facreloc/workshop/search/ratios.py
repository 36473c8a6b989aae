"""The search for an instance on which a mechanism has a high ratio to the optimum."""

import math
import random
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import cycle, islice, product
from typing import Any, NamedTuple

from facreloc.model.instance import Instance, spots_of
from facreloc.model.numbers import Number, require_count
from facreloc.model.solution import Solution
from facreloc.solvers.optimal import optimal, ratio
from facreloc.workshop.instances import every_instance, random_instance, without_stage
from facreloc.workshop.record import Mechanism
from facreloc.workshop.rounding import below
from facreloc.workshop.running import require_repeatable, run
from facreloc.workshop.search.setting import Setting
from facreloc.workshop.search.spots import Spots, as_marks, placed
from facreloc.workshop.search.witnesses import WorstCase

TOP = 8  # the highest mark of a random instance
WIDE = range(1001)  # the default locations for instances with one wide gap


class _Tried(NamedTuple):
    ratio: Number
    solution: Solution


def worst_ratio(
    mechanism: Mechanism,
    n: int | None = None,
    *,
    weights: Any = None,
    k: int = 1,
    longest: int = 5,
    spots: Any = None,
    tries: int = 3000,
    seed: int = 0,
) -> WorstCase:
    """Search for the instance on which a mechanism's cost is highest relative to the optimum.

    The ratio found is a lower bound on the competitive ratio (Section 2). For the exact competitive
    ratio of a ``Rule``, use ``decide``. A lottery is judged by its expected cost.

    Up to half of the tries go through the smallest instances, on two or three locations, in order.
    Then come random instances, short patterns that are repeated, and random changes to the worst
    instance so far. In the last fifth of the tries, one gap between neighbouring locations is far
    wider than the others.

    Parameters
    ----------
    mechanism : callable
        A function from an ``Instance`` to a ``Solution`` or a path, or a ``lottery``.
    n : int, optional
        The number of agents. It may be left out if ``weights`` is given.
    weights : sequence of n numbers, optional
        The agents' weights, the same in every stage. By default the instances have no weights.
    k : int, optional
        The number of facilities.
    longest : int, optional
        The largest number of stages in an instance. Raise it to expose a loss that grows slowly.
    spots : iterable of numbers, optional
        The values that starts and locations may take, such as ``range(-50, 51)``. By default they
        are the whole numbers from 0 to 8, and from 0 to 1000 in the last fifth of the tries.
    tries : int, optional
        The number of instances to try, at least 2.
    seed : int, optional
        The same seed always gives the same search. Another seed tries other instances.

    Returns
    -------
    WorstCase
        The highest ratio found, with its instance. Its text says whether longer or wider instances
        may give a higher ratio.

    Raises
    ------
    ValueError
        If the mechanism returns no valid path, or gives different paths for the same instance.

    Examples
    --------
    >>> from facreloc import middle_agent
    >>> worst_ratio(middle_agent, n=3, tries=100).ratio
    Fraction(3, 2)
    """
    setting = Setting.of(n, weights, k)
    require_count("longest", longest, 1)
    require_count("tries", tries, 2)
    where = Spots.of(spots)
    wide = Spots(WIDE) if where.given is None else where
    search = _Search(mechanism, setting, longest, random.Random(seed))
    search.on_one_scale(where, tries - tries // 5, small=tries // 2)
    search.on_two_scales(wide, tries // 5)
    search.shorten()
    needs_the_width = search.close_up(wide)

    (found, solution), instance = search.worst, search.instance
    require_repeatable(mechanism, solution)
    locations = where.in_words(TOP)
    if where.given is None and tries >= 5:
        locations += f", or in some tries up to {WIDE[-1]}"
    searched = (
        f"This is the worst of {tries:,} tries with {setting}, "
        f"at most {longest} stages and {locations}."
    )
    if 1 < found < math.inf:
        if needs_the_width:
            searched += (
                " This instance needs locations that are far apart, so the ratio may still be"
                " growing: pass a wider range as the argument spots."
            )
        elif longest < instance.T + 2:  # a round trip takes two stages
            searched += (
                " No shorter instance was as bad, so the ratio may still be growing:"
                " pass a larger number of stages as the argument longest."
            )
    return WorstCase(solution, optimal(instance), found, searched, mechanism=mechanism)


@dataclass
class _Search:
    mechanism: Mechanism
    setting: Setting
    longest: int
    draw: random.Random
    worst: _Tried = field(init=False)  # so far; among equal ratios, the first shortest instance

    @property
    def instance(self) -> Instance:
        return self.worst.solution.instance

    def on_one_scale(self, spots: Spots, tries: int, small: int) -> None:
        smallest = list(islice(self._smallest(spots), small))
        self.worst = self._tried(smallest[0])
        for instance in smallest[1:]:
            self._try(instance)
        for i in range(tries - len(smallest)):
            if i % 2:
                self._try(self._changed(spots.few(TOP + 1, self.draw)))
            elif i % 4:
                pattern = self.draw.choice(smallest)
                rows = list(islice(cycle(pattern.locations), self.longest))
                self._try(pattern.replace(locations=rows))
            else:
                marks = self._random(self.draw.randint(1, self.longest), TOP)
                self._try(placed(marks, spots.few(TOP + 1, self.draw)))

    def on_two_scales(self, spots: Spots, tries: int) -> None:
        """Widen one gap of the worst instance or of a new short one, or change the worst one."""
        for i in range(tries):
            if i % 4 == 3:
                self._try(self._changed(spots.at_both_ends(4, self.draw)))
                continue
            if i % 4 == 0:
                marks = as_marks(self.instance)
            else:
                T, top = self.draw.randint(1, min(2, self.longest)), self.draw.randint(2, 3)
                marks = as_marks(self._random(T, top))
            self._try(placed(marks, spots.at_both_ends(len(spots_of(marks)), self.draw)))

    def shorten(self) -> None:
        """Remove each stage, if the ratio does not fall."""
        for t in reversed(range(self.instance.T)):
            if self.instance.T > 1:
                self._try(without_stage(self.instance, t))

    def close_up(self, spots: Spots) -> bool:
        """Move the worst instance onto the leftmost locations, if the ratio does not fall.

        Return True if that lowers the ratio, and the instance spans more than half of ``spots``.
        """
        assert spots.given is not None
        closer = self._tried(placed(as_marks(self.instance), spots.given))
        if not below(closer.ratio, self.worst.ratio):
            self.worst = closer
            return False
        used = spots_of(self.instance)
        return 2 * (used[-1] - used[0]) > spots.given[-1] - spots.given[0]

    def _tried(self, instance: Instance) -> _Tried:
        solution = run(self.mechanism, instance)
        return _Tried(ratio(solution) if below(0, solution.cost) else 1, solution)

    def _try(self, instance: Instance) -> None:
        tried = self._tried(instance)
        as_bad = not below(tried.ratio, self.worst.ratio)
        if below(self.worst.ratio, tried.ratio) or (as_bad and instance.T < self.instance.T):
            self.worst = tried

    def _smallest(self, spots: Spots) -> Iterator[Instance]:
        for top, T in product((1, 2), (1, 2, 3)[: self.longest]):
            for marks in every_instance(self.setting.n, T, size=top):
                yield placed(self._fitted(marks, top), spots.few(top + 1, self.draw))

    def _random(self, T: int, top: int) -> Instance:
        seed = self.draw.getrandbits(32)
        return self._fitted(random_instance(self.setting.n, T, size=top, seed=seed), top)

    def _fitted(self, marks: Instance, top: int) -> Instance:
        if self.setting.weights:  # with weights, the order of the agents matters
            rows = [self.draw.sample(list(row), marks.n) for row in marks.locations]
            marks = marks.replace(locations=rows)
        return self.setting.fitted(marks, top, self.draw)

    def _changed(self, spots: Sequence[Number]) -> Instance:
        """The worst instance with one random change, to one of its locations or of ``spots``."""
        instance, draw = self.instance, self.draw
        spots, rows = sorted({*spots, *spots_of(instance)}), instance.locations.tolist()
        t = draw.randrange(instance.T)
        match draw.randrange(5):
            case 0:
                starts = sorted(draw.choices(spots, k=instance.k))
                return instance.replace(start=starts if instance.k > 1 else starts[0])
            case 1 if self.longest > instance.T:
                rows.insert(t, list(draw.choice(rows)))
            case 2:  # move all agents who share a location
                old, new = draw.choice(rows[t]), draw.choice(spots)
                rows[t] = [new if x == old else x for x in rows[t]]
            case _:
                rows[t][draw.randrange(instance.n)] = draw.choice(spots)
        return instance.replace(locations=rows)
