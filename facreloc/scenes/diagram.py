"""The contents of one of the paper's diagrams. ``layout.py`` turns them into a scene."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from facreloc.model.instance import Instance
from facreloc.scenes.scene import Axis
from facreloc.scenes.tracks import Track


class Captions(NamedTuple):
    """The words around a diagram."""

    title: str = ""
    start: str = "Start"  # the name of the top row
    stages: Sequence[str] = ()  # the names of the stages; by default "Stage 1" and so on
    notes: Sequence[str] = ()  # a short text under each stage's name
    moves: bool = False  # whether a facility's label gives its move as well as its location


class OnPaper(NamedTuple):
    """A still picture, in which the dots of agents at the same location are stacked."""

    headroom: int = 1  # every stage has room for a stack of at least this many dots


class OnScreen(NamedTuple):
    """A live board. Each agent has a row of her own, so no dot moves up or down during a drag."""

    drags: Literal["reports", "truth", "facilities only"] = "reports"  # what can be dragged
    sky: float = 0  # pixels of room for a curve, above the row of the start


@dataclass(frozen=True)
class Diagram:
    """An instance, the paths to draw on it, and how to draw them."""

    instance: Instance
    tracks: Sequence[Track] = ()
    reported: Instance | None = None  # adds each false report beside the true location
    axis: Axis | None = None  # by default, just long enough for everything that is drawn
    middle: bool = False  # whether to mark the middle agent of each stage
    captions: Captions = field(default_factory=Captions)
    medium: OnPaper | OnScreen = field(default_factory=OnPaper)
    stages_shown: int | None = None  # the later stages stay empty; by default all are shown
