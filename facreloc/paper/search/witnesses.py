"""What a search returns. Each witness draws itself in a notebook."""

from collections.abc import Iterable
from dataclasses import dataclass

from facreloc.model.display import Shown
from facreloc.model.instance import Instance
from facreloc.model.numbers import Number, plain
from facreloc.model.solution import Solution
from facreloc.paper.search.running import Mechanism, below, run
from facreloc.text import written


@dataclass(frozen=True, repr=False)
class NotFound:
    """A search that found nothing. It is false in an ``if``, and says what was ``searched``."""

    searched: str

    def __bool__(self) -> bool:
        return False

    def __repr__(self) -> str:
        return self.searched


@dataclass(frozen=True, repr=False)
class WorstCase(Shown):
    """The worst ``ratio`` found: the mechanism's ``solution`` beside the ``optimum``."""

    solution: Solution
    optimum: Solution
    ratio: Number
    searched: str

    @property
    def instance(self) -> Instance:
        """Where the ratio is attained."""
        return self.solution.instance

    def __repr__(self) -> str:
        return f"Ratio {written(self.ratio)} on {self.instance}. {self.searched}"


@dataclass(frozen=True, repr=False)
class Lie(Shown):
    """The agents ``liars`` (from 0) make the mechanism see ``reported`` in place of the truth.

    ``honest`` and ``lying`` are its two paths, both costed on the true locations.
    """

    liars: tuple[int, ...]
    reported: Instance
    honest: Solution
    lying: Solution

    @property
    def truth(self) -> Instance:
        """The instance with the true locations."""
        return self.honest.instance

    @property
    def gains(self) -> tuple[Number, ...]:
        """By how much each liar's true cost falls."""
        before, after = self.honest.agent_costs, self.lying.agent_costs
        return tuple(plain(before[i] - after[i]) for i in self.liars)

    @property
    def profitable(self) -> bool:
        """Whether there are liars, and every one of them strictly gains."""
        before, after = self.honest.agent_costs, self.lying.agent_costs
        return bool(self.liars) and all(below(after[i], before[i]) for i in self.liars)

    def __repr__(self) -> str:
        before, after = self.honest.agent_costs, self.lying.agent_costs
        told = "; ".join(
            f"agent {i + 1} reports {written(self.reported.locations[:, i])} and her cost goes "
            f"from {written(before[i])} to {written(after[i])}"
            for i in self.liars
        )
        return f"On {self.truth}, {told}."


@dataclass(frozen=True, repr=False)
class Peek(Shown):
    """The instances of ``first`` and ``second`` agree up to and including ``stage`` (from 0).

    Yet the mechanism places the facility differently in that stage.
    """

    stage: int
    first: Solution
    second: Solution

    def __repr__(self) -> str:
        p, q = (written(each.path[self.stage]) for each in (self.first, self.second))
        return (
            f"{self.first.instance} and {self.second.instance} agree up to stage {self.stage + 1}, "
            f"but there the facility is at {p} in one and {q} in the other."
        )


def lie_told(
    mechanism: Mechanism, truth: Instance, reported: Instance, liars: Iterable[int]
) -> Lie:
    lying = Solution(truth, run(mechanism, reported).placements)
    return Lie(tuple(liars), reported, run(mechanism, truth), lying)
