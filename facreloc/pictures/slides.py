"""What ``draw`` and ``timeline`` add for slides: a lie, the costs, and the first stages only."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import cycle
from numbers import Integral
from typing import Any

import numpy as np

from facreloc.model.instance import Instance, require_instance
from facreloc.model.numbers import Number, alike, plain
from facreloc.pictures.sizes import Size, checked_size
from facreloc.scenes import style
from facreloc.scenes.scene import short
from facreloc.scenes.tracks import Track, in_decimals, tracks_of
from facreloc.solvers.optimal import ratio
from facreloc.workshop.mixture import costed_on
from facreloc.workshop.running import run

MOST_LIARS = 5  # the table of costs lists at most this many liars


@dataclass(frozen=True)
class Slide:
    """The options of one picture, after they have been checked."""

    costs: bool = False
    reported: Instance | None = None
    stages_shown: int | None = None
    size: Size | None = None

    @staticmethod
    def checked(
        instance: Instance, costs: Any, reports: Any, stages_shown: Any, size: Any
    ) -> "Slide":
        require_instance(instance)
        if not isinstance(costs, bool | np.bool_):
            raise ValueError(f"costs must be True or False, not {costs!r}")
        whole = isinstance(stages_shown, Integral) and not isinstance(stages_shown, bool)
        if stages_shown is not None and not (whole and 0 <= stages_shown <= instance.T):
            raise ValueError(
                f"stages_shown must be an integer from 0 to T = {instance.T}, not {stages_shown!r}"
            )
        return Slide(bool(costs), _reported(instance, reports), stages_shown, checked_size(size))

    def shown(self, instance: Instance) -> int:
        """The number of stages that are drawn."""
        return instance.T if self.stages_shown is None else int(self.stages_shown)

    def tracks(self, instance: Instance, paths: Sequence[Any]) -> list[Track]:
        """A track for each path. If there is a lie, a mechanism gets a second track for it."""
        if self.costs and not paths:
            raise ValueError("costs=True needs a path to give the costs of, such as optimal")
        given = tracks_of(instance, paths)
        if self.reported is None:
            return given
        tracks, shapes = [], cycle([style.LIE.shape, "triangle", "bowtie", "hourglass"])
        for path, track in zip(paths, given, strict=True):
            if not callable(path):
                tracks.append(track._replace(median=False))
                continue
            colour = style.LIE.colour if len(paths) == 1 else track.look.colour
            look = style.Look(next(shapes), colour, style.LIE.dashes)
            lying = costed_on(instance, run(path, self.reported))
            tracks.append(Track(f"{track.name} if all are truthful", track.solution, track.look))
            tracks.append(Track(f"{track.name} after the lie", lying, look))
        return tracks

    def stage_costs(self, tracks: Sequence[Track]) -> list[tuple[str, Sequence[Number]]]:
        """Each track's name and stage costs, followed by the true stage costs of each liar."""
        rows: list[tuple[str, Sequence[Number]]] = []
        for track in tracks:
            truth, cost = track.solution.instance, "expected cost" if track.randomised else "cost"
            name = f"{track.title}, expected" if track.randomised else track.title
            rows.append((name, track.solution.stage_costs))
            if self.reported is not None:
                liars = (truth.locations != self.reported.locations).any(axis=0).nonzero()[0]
                distances = track.solution._distances()
                for i in liars[:MOST_LIARS]:
                    rows.append((f"– agent {i + 1}'s true {cost}", plain(distances[:, i])))
        return rows

    def cost_table(self, tracks: Sequence[Track], shown: int) -> list[list[str]]:
        """A column for each stage, and the total of the first ``shown`` stages.

        If the optimum is drawn beside other paths, a last column has the ratios. It stays empty
        until every stage is shown.
        """
        T = tracks[0].solution.instance.T
        total = "total" if shown == T else "total so far"
        rows = [["cost", *(f"stage {t + 1}" for t in range(T)), total]]
        for name, costs in self.stage_costs(tracks):
            cells = [*map(short, costs[:shown]), *[""] * (T - shown)]
            rows.append([name, *cells, short(sum(costs[:shown])) if shown else ""])
        best = [track.solution for track in tracks if track.look == style.OPTIMUM]
        if best and len(tracks) > 1 and self.reported is None:
            ratios = (in_decimals(ratio(track.solution, best[0]), 1) for track in tracks)
            column = ["ratio", *(text if shown == T else "" for text in ratios)]
            return [[*row, text] for row, text in zip(rows, column, strict=True)]
        return rows


PLAIN = Slide()  # the whole instance at the usual size, with no costs and no lie


def _reported(instance: Instance, reports: Any) -> Instance | None:
    """The instance that the mechanisms are told about."""
    if reports is None:
        return None
    if isinstance(reports, Mapping):
        reports = instance.with_reports(reports)
    if not isinstance(reports, Instance):
        raise ValueError(
            "reports must be a dict from an agent's index to her reported locations, such as "
            f"{{0: [1, 1]}}, or the reported Instance, not a {type(reports).__name__}"
        )
    if reports.locations.shape != instance.locations.shape:
        raise ValueError(
            f"reports has n = {reports.n} and T = {reports.T}, but the true instance has "
            f"n = {instance.n} and T = {instance.T}"
        )
    for true, told in (
        (instance.starts, reports.starts),
        (instance.stage_weights, reports.stage_weights),
    ):
        if true.shape != told.shape or np.not_equal(*alike(true, told)).any():
            raise ValueError("reports may differ from the instance only in the agents' locations")
    # One float among the reports rounds all the other locations. That must not count as lying.
    false = np.not_equal(*alike(instance.locations, reports.locations))
    locations = instance.locations.astype(object)
    locations[false] = [Fraction(str(x)) for x in reports.locations[false].tolist()]
    return instance.replace(locations=locations)
