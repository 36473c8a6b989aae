"""One stage, as a ``Rule`` sees it."""

import math
from bisect import bisect_left, bisect_right
from collections.abc import Callable, Iterator, Sequence
from copy import copy
from dataclasses import dataclass
from difflib import get_close_matches
from functools import lru_cache
from itertools import accumulate, chain, pairwise
from typing import Any, NamedTuple, NoReturn

import numpy as np

from facreloc.model.instance import Instance
from facreloc.model.median import Interval, clamp_in_order
from facreloc.model.numbers import Number, whole
from facreloc.workshop.rounding import meant

FIELDS = "locations", "weights", "ordered", "middle", "median", "supermedian", "next"


@dataclass(frozen=True)
class SeenStage:
    locations: tuple[Any, ...]  # by agent
    weights: tuple[Number, ...]
    ordered: tuple[Any, ...]
    middle: Any
    lows: Interval  # where the median's left end can be, whatever the facility's last place
    highs: Interval  # and its right end

    @property
    def supermedian(self) -> Interval:
        return self.lows[0], self.highs[1]

    def median(self, y: Any) -> Interval:
        return clamp_in_order(y, self.lows), clamp_in_order(y, self.highs)

    def mapped(self, change: Callable[[Any], Any]) -> "SeenStage":
        """The same stage with every location changed, in a way that must keep their order."""
        return SeenStage(
            locations=tuple(map(change, self.locations)),
            weights=self.weights,
            ordered=tuple(map(change, self.ordered)),
            middle=change(self.middle),
            lows=(change(self.lows[0]), change(self.lows[1])),
            highs=(change(self.highs[0]), change(self.highs[1])),
        )

    def followed_by(self, following: "SeenStage | None") -> "SeenStage":
        """A copy that has ``next``. Nothing follows the last stage, so it is its own next."""
        seen = copy(self)
        vars(seen)["next"] = following or seen
        return seen

    def __getattr__(self, name: str) -> Any:
        if name.startswith("__"):  # Python's own question, which needs no advice
            raise AttributeError(name)
        if name == "next":
            raise AttributeError(
                "this stage has no next: a rule sees one stage ahead if it is made with "
                "Rule(step, ahead=True), and never two"
            )
        guess = "".join(f" Did you mean {each}?" for each in get_close_matches(name, FIELDS, 1))
        raise AttributeError(f"a stage has no {name}.{guess} It has {', '.join(FIELDS)}")

    def __getitem__(self, *_: Any) -> NoReturn:
        raise TypeError(
            "a stage is not a list. Its agents are in stage.locations, and from left to right in "
            "stage.ordered"
        )

    __len__ = __getitem__

    def __bool__(self) -> bool:
        return True

    def __deepcopy__(self, copied: Any) -> "SeenStage":
        return self  # since nothing in it can change


class ExactWeights(NamedTuple):
    given: tuple[Number, ...]
    whole: list[int]  # the same in whole numbers, so that a tie is a tie
    move: int  # in that unit, the weight of the facility's move


@lru_cache(maxsize=1, typed=True)
def exact_weights(*weights: Number) -> ExactWeights:
    given = tuple(map(meant, weights))
    scaled, unit = whole(np.array(given, dtype=object))
    return ExactWeights(given, scaled.tolist(), unit)


def seen_stage(locations: Sequence[Number], weights: ExactWeights) -> SeenStage:
    """The median interval with weights. Without them it is the paper's, as in ``Centre.median``.

    That one reads three agents off the sorted line, for all stages at once and for the prover's
    symbols too. Weights can put the ends at any agent, so here they are looked up.

    Count the last place y as one more agent, whose weight is that of a move. The interval begins
    where the weight so far reaches half of W + move, and ends where it passes that half. If y is
    to the left, the agents need bring only (W − move)/2; if to the right, (W + move)/2. So each
    end is y, clamped to the two agents at which those sums are reached, or passed.
    """
    ordered, in_order = zip(*sorted(zip(locations, weights.whole, strict=True)), strict=True)
    line, W, move = [-math.inf, *ordered, math.inf], sum(in_order), weights.move
    twice_so_far = [2 * so_far for so_far in accumulate(in_order, initial=0)]

    def reaching(twice: int) -> Any:
        return line[bisect_left(twice_so_far, twice)]

    def passing(twice: int) -> Any:
        return line[bisect_right(twice_so_far, twice)]

    return SeenStage(
        locations=tuple(locations),
        weights=weights.given,
        ordered=ordered,
        middle=reaching(W) if W else ordered[0],
        lows=(reaching(W - move), reaching(W + move)),
        highs=(passing(W - move), passing(W + move)),
    )


def stages_of(instance: Instance, ahead: bool = False) -> Iterator[SeenStage]:
    rows = zip(instance.locations.tolist(), instance.stage_weights.tolist(), strict=True)
    stages = (seen_stage(row, exact_weights(*weights)) for row, weights in rows)
    if not ahead:
        return stages
    pairs: Iterator[Any] = pairwise(chain(stages, [None]))
    return (stage.followed_by(following) for stage, following in pairs)
