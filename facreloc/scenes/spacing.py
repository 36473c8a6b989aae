"""The height that each part of a stage gets, in pixels."""

import math
from typing import NamedTuple

from facreloc.model.instance import Instance
from facreloc.model.median import clamp
from facreloc.scenes.scene import NARROWEST

PITCH, LANE, PADDING = 17, 15, 24  # for an agent's row, a facility's lane, and between stages
ALL_STAGES = 490  # for all the stages together, so that a board fits a laptop's screen
NUMBERED = 5.1  # the radius of the smallest dot that has room for its agent's number
HEAVIEST = 10  # a dot grows up to this weight; for a larger weight, the other dots shrink


class Spacing(NamedTuple):
    radius: float  # of the dot of an agent of weight 1
    pitch: float = PITCH
    lane: float = LANE
    padding: float = PADDING

    @staticmethod
    def on_paper(instance: Instance) -> "Spacing":
        return Spacing(8 if instance.n <= 15 else 5)

    @staticmethod
    def on_screen(instance: Instance, lanes: int) -> "Spacing":
        """A row for each agent. If that would not fit a screen, everything moves closer together.

        The spacing depends on no location, so nothing moves up or down during a drag.
        """
        stage = ALL_STAGES / instance.T
        scale = min(1, stage / (PITCH * instance.n + LANE * lanes + PADDING))
        lane, padding = max(5, LANE * scale), max(14, PADDING * scale)
        agents = clamp(stage - lane * lanes - padding, (8, PITCH * instance.n))
        pitch = agents / instance.n
        return Spacing(clamp(0.85 * pitch, (3.5, 8)), pitch, lane, padding)

    @property
    def roomy(self) -> bool:
        """Whether each lane has room for a label. If not, ``compact.py`` writes the labels."""
        return self.lane >= 11

    def radii(self, instance: Instance, t: int) -> list[float]:
        """The radius of each agent's dot in stage t."""
        unit = max(1, instance.stage_weights.max() / HEAVIEST)
        weights = instance.stage_weights[t].tolist()
        if not instance.weighted:
            return [self.radius] * instance.n
        # If the dot of an agent of weight 1 has room for her number, then every dot must have.
        least = NUMBERED if 0.85 * self.radius >= NUMBERED else 0
        shares = (0.5 + 0.35 * math.sqrt((w or 1) / unit) for w in weights)  # 0 is drawn hollow
        return [max(least, self.radius * share) for share in shares]


def stacked(us: list[float], diameter: float) -> list[int]:
    """For each point, the lowest level on which it overlaps no earlier point."""
    levels: list[int] = []
    for u in us:
        earlier = zip(us, levels, strict=False)
        taken = {level for v, level in earlier if abs(u - v) * NARROWEST < diameter}
        levels.append(min(set(range(len(taken) + 1)) - taken))
    return levels
