"""The search for a mechanism's worst ratio to the optimum."""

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
WIDE = range(1001)  # the spots for unequal gaps, by default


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
    """The worst ratio found on ``tries`` instances with n agents: a lower bound on the true one.

    Up to half are the smallest instances on two and three spots, in order. Then come random
    instances, short patterns repeated, and random changes to the worst so far. The last fifth have
    one gap far wider than the others. A lottery is judged by its expected cost.

    None has more than ``longest`` stages: raise that to expose a loss that builds up slowly. Starts
    and locations are among ``spots``, such as ``range(-50, 51)``. By default they are whole numbers
    from 0 to 8, and up to 1000 in the last fifth.
    """
    setting = Setting.of(n, weights, k)
    require_count("longest", longest, 1)
    require_count("tries", tries, 2)
    where = Spots.of(spots)
    wide = Spots(WIDE) if where.given is None else where
    search = _Search(mechanism, setting, longest, random.Random(seed))
    search.at_large(where, tries - tries // 5, small=tries // 2)
    search.on_two_scales(wide, tries // 5)
    search.shorten()
    needs_the_width = search.close_up(wide)

    (found, solution), instance = search.worst, search.instance
    require_repeatable(mechanism, solution)
    places = where.in_words(TOP)
    if where.given is None and tries >= 5:
        places += f", some then pulled apart to {WIDE[-1]}"
    searched = (
        f"This is the worst of {tries:,} tries with {setting}, "
        f"at most {longest} stages and {places}."
    )
    if 1 < found < math.inf:
        if needs_the_width:
            searched += " It takes a wide gap, so it may still be growing: widen spots."
        elif longest < instance.T + 2:  # a round trip takes two stages
            searched += " Nothing shorter was as bad, so it may still be growing: raise longest."
    return WorstCase(solution, optimal(instance), found, searched, mechanism=mechanism)


@dataclass
class _Search:
    mechanism: Mechanism
    setting: Setting
    longest: int
    draw: random.Random
    worst: _Tried = field(init=False)  # so far; of equally bad ones, the first of the shortest

    @property
    def instance(self) -> Instance:
        return self.worst.solution.instance

    def at_large(self, spots: Spots, tries: int, small: int) -> None:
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
        """Pull the worst so far apart, or a new short instance; or change the worst."""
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
        """Drop the stages that add nothing."""
        for t in reversed(range(self.instance.T)):
            if self.instance.T > 1:
                self._try(without_stage(self.instance, t))

    def close_up(self, spots: Spots) -> bool:
        """Use the first spots, if that is as bad. Say if the worst needs their whole width."""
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
        if self.setting.weights:  # the agents are no longer alike
            rows = [self.draw.sample(list(row), marks.n) for row in marks.locations]
            marks = marks.replace(locations=rows)
        return self.setting.fitted(marks, top, self.draw)

    def _changed(self, spots: Sequence[Number]) -> Instance:
        """The worst so far with one change, to one of its own spots or of these."""
        instance, draw = self.instance, self.draw
        spots, rows = sorted({*spots, *spots_of(instance)}), instance.locations.tolist()
        t = draw.randrange(instance.T)
        match draw.randrange(5):
            case 0:
                starts = sorted(draw.choices(spots, k=instance.k))
                return instance.replace(start=starts if instance.k > 1 else starts[0])
            case 1 if self.longest > instance.T:
                rows.insert(t, list(draw.choice(rows)))
            case 2:  # move everyone who shares a spot
                old, new = draw.choice(rows[t]), draw.choice(spots)
                rows[t] = [new if x == old else x for x in rows[t]]
            case _:
                rows[t][draw.randrange(instance.n)] = draw.choice(spots)
        return instance.replace(locations=rows)
