"""A table that has been read, and what the mechanisms make of it."""

from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, Any

from facreloc.known_mechanisms import THE_THREE, WEIGHTED
from facreloc.model.instance import Instance
from facreloc.model.solution import Solution
from facreloc.solvers.optimal import optimal
from facreloc.text import Table, written

if TYPE_CHECKING:  # matplotlib is slow to load, and a refusal or --json needs none of it
    from facreloc.pictures.picture import Picture
    from facreloc.scenes.tracks import Track

MECHANISMS: dict[str, Any] = {run.__name__: run for run in (*THE_THREE, *WEIGHTED)}


@dataclass(frozen=True, repr=False)
class Dataset:
    """An ``instance``, with the names of its ``agents`` and ``stages``, and a ``summary``.

    In a notebook it shows the summary, a picture and the costs.
    """

    instance: Instance
    agents: tuple[str, ...]
    stages: tuple[Any, ...]
    summary: tuple[str, ...]
    _axes: tuple[str, str]
    _absences: bool

    @cached_property
    def results(self) -> dict[str, Solution]:
        """Solutions by name: "optimal", and each other mechanism's where it applies."""
        results = {"optimal": optimal(self.instance)}
        for mechanism in WEIGHTED if self.instance.weighted else THE_THREE[1:]:
            with suppress(ValueError):  # its refusal of what its bound does not cover
                results[mechanism.__name__] = mechanism(self.instance)
        return results

    def costs(self) -> Table:
        """Each result's cost, and its ratio to the optimum beside the proved bound."""
        from facreloc.scenes.tracks import cost_rows

        header, *rows = cost_rows(self._tracks(), self.results["optimal"])
        return Table(header, rows, why_mechanisms_do_not_apply(self))

    def paths(self) -> Table:
        """Where each result puts the facilities in each stage."""
        tracks = self._tracks()
        rows = zip(self.stages, *(track.solution.path for track in tracks), strict=True)
        start = ["start", *[self.instance.start] * len(tracks)]
        return Table(["stage", *(track.name for track in tracks)], [start, *rows])

    def plot(self) -> "Picture":
        """The locations over time, with the paths on top."""
        from facreloc.pictures.instances import timeline_of

        labels = [*map(written, self.stages)]
        return timeline_of(self.instance, self._tracks(), "", labels, self._axes)

    def _tracks(self) -> "list[Track]":
        from facreloc.scenes.tracks import known_track

        return [known_track(MECHANISMS[name], each) for name, each in self.results.items()]

    def __repr__(self) -> str:
        return "\n".join(self.summary)

    def _ipython_display_(self) -> None:
        from IPython.display import display

        display({"text/plain": repr(self)}, raw=True)
        display(self.plot(), self.costs())


def why_mechanisms_do_not_apply(data: Dataset) -> str:
    weights = data.instance.stage_weights
    if data.instance.k > 1:
        need = f"one facility, and there are {data.instance.k}"
    elif data.instance.weighted and (not data._absences or ((weights != 0) & (weights != 1)).any()):
        need = "agents without weights"
    elif data.instance.weighted:
        need = "the same agents in every stage; `stages=` can pick such a range"
    else:
        return ""
    return f"Mechanism A and the middle agent do not apply: they need {need}."
