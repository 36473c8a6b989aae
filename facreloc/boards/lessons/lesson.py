"""A lesson is a function from a ``Play`` to a ``View``, together with an instance to begin on."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from facreloc.boards.logic.play import Play
from facreloc.boards.logic.state import View
from facreloc.model.instance import Instance, require_basic
from facreloc.model.numbers import Number
from facreloc.model.solution import Solution
from facreloc.scenes.style import YOU
from facreloc.scenes.tracks import Track

EVEN, ODD = 0, 1
TUNING = ("presets", "agents", "stages", "random")


@dataclass(frozen=True)
class Lesson:
    """One diagram that a ``ProofBoard`` can show, and the instances for which it makes sense."""

    view: Callable[[Play], View]
    title: str  # what it shows, for a reader who has skipped the text
    instance: Instance
    # Any of TUNING, "weights" for the weight controls, and "steps" for the buttons Back and Next.
    controls: Sequence[str] = ()
    presets: Mapping[str, Instance] | None = None
    parity: int | None = None  # EVEN or ODD, if the lesson needs such an n
    T: int | None = None  # if the lesson needs exactly this many stages
    fewest_stages: int = 1
    basic: bool = True  # whether the lesson needs one facility and no weights
    state: type[Play] = Play
    game: bool = False  # whether Next makes the reader's placement final, until Back is pressed

    def require(self, instance: Instance, name: str) -> None:
        if self.basic:
            require_basic(instance, name)
        n, T = instance.n, instance.T
        if self.parity not in (None, n % 2):
            kind = "odd" if self.parity else "even"
            raise ValueError(f"{name} is for {kind} n, but this instance has {_some(n, 'agent')}")
        if self.T is not None and self.T != T:
            raise ValueError(f"{name} is for {_some(self.T, 'stage')}, but this instance has {T}")
        if self.fewest_stages > T:
            wanted = f"at least {self.fewest_stages} stages"
            raise ValueError(f"{name} is for {wanted}, but this instance has {T}")


def _some(count: int, thing: str) -> str:
    return f"1 {thing}" if count == 1 else f"{count} {thing}s"


LESSONS: dict[str, Lesson] = {}


def lesson(name: str, title: str, instance: Instance, **options: Any) -> Callable[[Any], Any]:
    def register(view: Any) -> Any:
        LESSONS[name] = Lesson(view, title, instance, **options)
        return view

    return register


def yours(instance: Instance, path: Sequence[Number], **options: Any) -> Track:
    """The reader's own path. It can be dragged in every stage, unless ``dragged`` is given."""
    options = {"dragged": range(instance.T)} | options
    return Track("you", Solution(instance, path), YOU, **options)
