"""The state of a board on which the reader places things, perhaps step by step."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from typing import Self

from facreloc.boards.logic.state import State, View
from facreloc.model.median import clamp
from facreloc.model.numbers import Number, plain
from facreloc.scenes.scene import Handle


@dataclass(frozen=True)
class Play(State):
    placed: Mapping[tuple[str, int, int], Number] = field(default_factory=dict)
    step: int = 0

    def at(self, stage: int, default: Number, kind: str = "facility", index: int = 0) -> Number:
        """The location at which the reader has put a handle, or else ``default``."""
        x = self.placed.get((kind, stage, index), default)
        x = plain(clamp(x, (self.axis.low, self.axis.high)))
        return x if self.instance.exact else float(x)

    def path(self, *defaults: Number) -> list[Number]:
        """The reader's placement in each stage.

        In a stage where the reader has not moved the facility, it is at that stage's entry of
        ``defaults``. If there is no such entry, the facility stays where it was.
        """
        path = [self.instance.starts[0]]
        for t in range(self.instance.T):
            path.append(self.at(t, defaults[t] if t < len(defaults) else path[-1]))
        return path[1:]

    def require_reachable(self, view: Callable[[Self], View]) -> None:
        super().require_reachable(view)
        # Check the steps in order, because a view may fail on a step after the last one.
        if self.step < 0 or any(view(replace(self, step=i)).last for i in range(self.step)):
            raise ValueError(f"there is no step {str(self.step)[:30]}")

    def dragged(self, handle: Handle, x: Number) -> Self:
        if handle.kind in ("agent", "start"):
            return super().dragged(handle, x)
        return replace(self, placed={**self.placed, handle.key: x})
