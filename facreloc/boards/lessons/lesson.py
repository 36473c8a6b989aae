"""A live diagram is a function from a ``Play`` to a ``View``, and an instance to begin on."""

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
    view: Callable[[Play], View]
    title: str  # what it shows, for a reader who has skipped the text
    instance: Instance
    controls: Sequence[str] = ()  # as for a Board, "weights", or "steps" for Back and Next
    presets: Mapping[str, Instance] | None = None
    parity: int | None = None  # of n
    T: int | None = None
    fewest_stages: int = 1
    basic: bool = True  # one facility, and no weights
    state: type[Play] = Play
    game: bool = False  # Next makes the reader's placement final, and Back takes it back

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
    """The reader's own path. Unless ``dragged`` says otherwise, all of it can be moved."""
    options = {"dragged": range(instance.T)} | options
    return Track("you", Solution(instance, path), YOU, **options)
