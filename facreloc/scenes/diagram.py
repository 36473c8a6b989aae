"""What one of the paper's diagrams shows. ``layout.py`` makes a scene of it."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from facreloc.model.instance import Instance
from facreloc.scenes.scene import Axis
from facreloc.scenes.tracks import Track


class Captions(NamedTuple):
    title: str = ""
    start: str = "Start"  # the name of the top row
    stages: Sequence[str] = ()  # their names, if not "Stage 1" and so on
    notes: Sequence[str] = ()  # under each stage's name
    moves: bool = False  # whether a facility's label gives its move, beside its place


class OnPaper(NamedTuple):
    """Agents at one spot pile up. So many fit on each other before the stage must grow."""

    headroom: int = 1


class OnScreen(NamedTuple):
    """Each agent has a level of her own, so that nothing jumps during a drag."""

    drags: Literal["reports", "truth", "facilities only"] = "reports"
    sky: float = 0  # room for a curve above the start


@dataclass(frozen=True)
class Diagram:
    instance: Instance
    tracks: Sequence[Track] = ()
    reported: Instance | None = None  # adds each false report beside the true location
    axis: Axis | None = None  # by default, just enough for all that is drawn
    middle: bool = False  # whether to mark the middle agent of each stage
    captions: Captions = field(default_factory=Captions)
    medium: OnPaper | OnScreen = field(default_factory=OnPaper)
