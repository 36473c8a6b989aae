"""The state of a board, and the view that is drawn from a state."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, ClassVar, NamedTuple, Self

from facreloc.boards.logic.edits import PRESETS
from facreloc.model.instance import Instance, require_instance, spots_of
from facreloc.model.numbers import Number
from facreloc.scenes.diagram import Captions, Diagram, OnScreen
from facreloc.scenes.scene import Axis, Handle, Scene
from facreloc.scenes.sheet import Sheet
from facreloc.scenes.tracks import Track

MOST_AGENTS, MOST_STAGES, MOST_FACILITIES = 25, 12, 4


@dataclass(frozen=True)
class State:
    """The instance on a board, and its axis.

    Each kind of board adds its own fields. Those named in ``SETTINGS`` are kept when the instance
    is replaced.
    """

    instance: Instance
    axis: Axis
    chosen: int = field(default=0, kw_only=True)  # the agent whose weight the buttons change
    SETTINGS: ClassVar[tuple[str, ...]] = ()

    def __post_init__(self) -> None:
        sizes = {
            "agents": (self.instance.n, MOST_AGENTS),
            "stages": (self.instance.T, MOST_STAGES),
            "facilities": (self.instance.k, MOST_FACILITIES),
        }
        for what, (count, most) in sizes.items():
            if count > most:
                raise ValueError(f"a board holds up to {most} {what}, not {count}")

    @classmethod
    def of(cls, instance: Instance, **own: Any) -> Self:
        """The initial state for an instance.

        If a preset differs from the instance only after Stage 1, the axis has room for that preset
        too. So the agents of Example 1 can be dragged to their locations in Stage 3′.
        """
        require_instance(instance)
        opening = instance.start, instance.T, *instance.locations[0]
        alike = [x for x in PRESETS.values() if (x.start, x.T, *x.locations[0]) == opening]
        spots = [x for each in (instance, *alike) for x in spots_of(each)]
        return cls(instance, Axis.around(spots, room=True), **own)

    @property
    def settings(self) -> dict[str, Any]:
        return {name: getattr(self, name) for name in ("chosen", *self.SETTINGS)}

    def afresh(self, instance: Instance) -> Self:
        return self.of(instance, **self.settings)

    def require_reachable(self, view: Callable[[Self], "View"]) -> None:
        """Raise ValueError for a state that no reader could reach on a board with this view."""
        if self.chosen < 0:
            raise ValueError("it chooses an agent who does not exist")

    def sheet(
        self,
        *tracks: Track,
        instance: Instance | None = None,
        reported: Instance | None = None,
        middle: bool = False,
        fixed: bool = False,
        sky: float = 0,
        **captions: Any,
    ) -> Sheet:
        """A diagram on this board's axis. If ``fixed``, only the facilities can be dragged."""
        screen = OnScreen("facilities only" if fixed else "reports", sky)
        shown = instance or self.instance
        return Sheet(
            Diagram(shown, tracks, reported, self.axis, middle, Captions(**captions), screen)
        )

    def stops(self, handle: Handle) -> list[Number]:
        """The locations at which the handle can be put, from left to right."""
        return self.axis.grid()

    def dragged(self, handle: Handle, x: Number) -> Self:
        """The state after an agent or a start has been dragged to x."""
        old = self.instance
        if handle.kind == "start":
            starts = old.starts.tolist()
            starts[handle.index] = x
            new = old.replace(start=starts if isinstance(old.start, tuple) else x)
        else:
            locations = old.locations.tolist()
            locations[handle.stage][handle.index] = x
            new = old.replace(locations=locations)
        return replace(self, instance=new)


class View(NamedTuple):
    """What is drawn for a state.

    ``rows`` is a table whose first row is its header. ``costs`` holds the indices of the columns
    that contain costs.
    """

    scene: Scene
    rows: Sequence[Sequence[str]] = ()
    costs: tuple[int, ...] = ()
    note: str = ""
    last: bool = True  # on a board with steps, whether there is no next one
    # What the reader should do next. Unlike the note, it is left out of saved and printed pictures.
    prompt: str = ""
