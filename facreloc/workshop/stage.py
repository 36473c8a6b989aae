"""One stage, as a ``Rule`` sees it."""

import math
from bisect import bisect_left, bisect_right
from collections.abc import Callable, Iterator, Sequence
from copy import copy
from dataclasses import dataclass
from difflib import get_close_matches
from functools import lru_cache
from itertools import accumulate, chain, pairwise
from operator import itemgetter
from typing import Any, NamedTuple, NoReturn

import numpy as np

from facreloc.model.instance import Instance
from facreloc.model.median import Interval, clamp_in_order
from facreloc.model.numbers import Number, whole
from facreloc.workshop.rounding import meant

FIELDS = "locations", "weights", "ordered", "middle", "median", "supermedian", "next"


@dataclass(frozen=True)
class SeenStage:
    """The stage that a rule's step receives.

    Attributes
    ----------
    locations : tuple
        Each agent's reported location, in the instance's order.
    weights : tuple
        Each agent's weight in this stage, as an exact number: 0.1 is ``Fraction(1, 10)``.
    ordered : tuple
        All agents' locations from left to right, including those of agents with weight 0.
    middle : number
        The location of the middle agent, the left one for even n (Theorem 4). With weights it is
        the left weighted median.
    lows, highs : tuple
        The intervals over which the left end and the right end of ``median(y)`` range as y varies.
    next : SeenStage
        The next stage, only if the rule has ``ahead=True``. In the last stage it is this stage.

    Examples
    --------
    >>> stage = next(stages_of(Instance(0, [[9, 1, 4]])))
    >>> stage.ordered, stage.middle, stage.median(0), stage.supermedian
    ((1, 4, 9), 4, (1, 4), (1, 9))
    """

    locations: tuple[Any, ...]
    weights: tuple[Number, ...]
    ordered: tuple[Any, ...]
    middle: Any
    lows: Interval
    highs: Interval

    @property
    def supermedian(self) -> Interval:
        """The supermedian Sᵗ as ``(low, high)``, which contains ``median(y)`` for every y.

        It is the whole line if the total weight is at most 1.
        """
        return self.lows[0], self.highs[1]

    def median(self, y: Any) -> Interval:
        """The median interval Mᵗ(y) of Section 2, in which this stage costs least.

        Parameters
        ----------
        y : number
            The facility's location in the previous stage.

        Returns
        -------
        tuple
            The two ends ``(low, high)``, which may be equal.
        """
        return clamp_in_order(y, self.lows), clamp_in_order(y, self.highs)

    def mapped(self, change: Callable[[Any], Any]) -> "SeenStage":
        """A copy with ``change`` applied to every location. ``change`` must keep their order."""
        return SeenStage(
            locations=tuple(map(change, self.locations)),
            weights=self.weights,
            ordered=tuple(map(change, self.ordered)),
            middle=change(self.middle),
            lows=(change(self.lows[0]), change(self.lows[1])),
            highs=(change(self.highs[0]), change(self.highs[1])),
        )

    def followed_by(self, following: "SeenStage | None") -> "SeenStage":
        """A copy that has ``next``. If no stage follows, then ``next`` is the copy itself."""
        seen = copy(self)
        vars(seen)["next"] = following or seen
        return seen

    def __getattr__(self, name: str) -> Any:
        if name.startswith("__"):  # Python's own lookup, which needs no helpful message
            raise AttributeError(name)
        if name == "next":
            raise AttributeError(
                "this stage has no attribute next. A rule made with Rule(step, ahead=True) can "
                "look one stage ahead, and never two"
            )
        guess = "".join(f" Did you mean {each}?" for each in get_close_matches(name, FIELDS, 1))
        raise AttributeError(f"a stage has no attribute {name}.{guess} It has {', '.join(FIELDS)}")

    def __getitem__(self, *_: Any) -> NoReturn:
        raise TypeError(
            "a stage is not a list. The agents' locations are in stage.locations, and sorted from "
            "left to right in stage.ordered"
        )

    __len__ = __getitem__

    def __bool__(self) -> bool:
        return True

    def __deepcopy__(self, copied: Any) -> "SeenStage":
        return self  # since nothing in it can change


class ExactWeights(NamedTuple):
    given: tuple[Number, ...]
    whole: list[int]  # the weights scaled to integers, so that ties are detected exactly
    move: int  # the weight of the facility's movement, on the same scale


@lru_cache(maxsize=1, typed=True)
def exact_weights(*weights: Number) -> ExactWeights:
    given = tuple(map(meant, weights))
    scaled, unit = whole(np.array(given, dtype=object))
    return ExactWeights(given, scaled.tolist(), unit)


def seen_stage(locations: Sequence[Number], weights: ExactWeights) -> SeenStage:
    """Build a stage, and compute its median interval with weights.

    Without weights this gives the paper's interval, as ``Centre.median`` does. That method needs
    only the three central agents, so it works on all stages at once and on the prover's symbols.
    With weights the ends can be at any agent, so this function searches for them.

    Count the previous location y as one more agent, whose weight ``move`` is that of the facility's
    movement. Let W be the agents' total weight, and add up the weights from left to right. The
    interval begins where the sum reaches (W + move)/2, and ends where the sum exceeds that value.
    If y is to the left, the agents need to contribute only (W − move)/2. If y is to the right, they
    must contribute (W + move)/2. So the left end is y, clamped between the two agents at which
    these sums are reached. The right end is y, clamped between those at which they are exceeded.
    """
    agents = sorted(zip(locations, weights.whole, strict=True), key=itemgetter(0))
    ordered, in_order = zip(*agents, strict=True)
    so_far = list(accumulate(in_order, initial=0))
    line, W, move = [-math.inf, *ordered, math.inf], so_far[-1], weights.move

    # Both functions take twice the sum. The sums are integers, so the half can be rounded.
    def reaching(twice: int) -> Any:
        return line[bisect_left(so_far, (twice + 1) // 2)]

    def passing(twice: int) -> Any:
        return line[bisect_right(so_far, twice // 2)]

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
