"""How much height each part of a stage gets."""

import math
from typing import NamedTuple

from facreloc.model.instance import Instance
from facreloc.model.median import clamp
from facreloc.scenes.scene import NARROWEST

PITCH, LANE, PADDING = 17, 15, 24  # for an agent, for a facility, and between the stages
ALL_STAGES = 490  # so that a board fits a laptop's screen
NUMBERED = 5.1  # the least radius of a dot that shows its agent's number
HEAVIEST = 10  # up to this weight a dot grows; beyond it, the others shrink


class Spacing(NamedTuple):
    radius: float  # of an agent of weight 1
    pitch: float = PITCH
    lane: float = LANE
    padding: float = PADDING

    @staticmethod
    def on_paper(instance: Instance) -> "Spacing":
        return Spacing(8 if instance.n <= 15 else 5)

    @staticmethod
    def on_screen(instance: Instance, lanes: int) -> "Spacing":
        """With a level for each agent, and everything closer together if it would not fit.

        It does not depend on any location, so nothing moves up or down during a drag.
        """
        stage = ALL_STAGES / instance.T
        scale = min(1, stage / (PITCH * instance.n + LANE * lanes + PADDING))
        lane, padding = max(5, LANE * scale), max(14, PADDING * scale)
        agents = clamp(stage - lane * lanes - padding, (8, PITCH * instance.n))
        pitch = agents / instance.n
        return Spacing(clamp(0.85 * pitch, (3.5, 8)), pitch, lane, padding)

    @property
    def roomy(self) -> bool:
        """Whether numbers fit between the lanes."""
        return self.lane >= 11

    def radii(self, instance: Instance, t: int) -> list[float]:
        unit = max(1, instance.stage_weights.max() / HEAVIEST)
        weights = instance.stage_weights[t].tolist()
        if not instance.weighted:
            return [self.radius] * instance.n
        least = NUMBERED if 0.85 * self.radius >= NUMBERED else 0  # if a weight of 1 has a number
        shares = (0.5 + 0.35 * math.sqrt((w or 1) / unit) for w in weights)  # 0 is drawn hollow
        return [max(least, self.radius * share) for share in shares]


def stacked(us: list[float], diameter: float) -> list[int]:
    """For each point, the lowest level on which it is clear of the earlier points."""
    levels: list[int] = []
    for u in us:
        earlier = zip(us, levels, strict=False)
        taken = {level for v, level in earlier if abs(u - v) * NARROWEST < diameter}
        levels.append(min(set(range(len(taken) + 1)) - taken))
    return levels
