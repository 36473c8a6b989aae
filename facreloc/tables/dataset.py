"""A table that has been read, and the results of the mechanisms on it."""

from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, Any

from facreloc.known_mechanisms import THE_THREE, WEIGHTED
from facreloc.model.instance import Instance
from facreloc.model.solution import Solution
from facreloc.solvers.optimal import optimal
from facreloc.text import Table, written

if TYPE_CHECKING:  # matplotlib is slow to load, and an error or --json does not need it
    from facreloc.pictures.picture import Picture
    from facreloc.scenes.tracks import Track

MECHANISMS: dict[str, Any] = {run.__name__: run for run in (*THE_THREE, *WEIGHTED)}


@dataclass(frozen=True, repr=False)
class Dataset:
    """A table that has been read: its instance, its names, and the mechanisms' results.

    ``read_table`` creates it. In a notebook it displays its summary, a picture and the costs.

    Attributes
    ----------
    instance : Instance
        The T × n locations, with the stages in time order. An absent agent has weight 0 and a
        placeholder location. The numbers are exact if there are at most 100,000 of them and none
        has more than six decimals. Otherwise they are floats.
    agents : tuple of str
        The n names, in the order of the instance's columns.
    stages : tuple
        The T labels, in the order of the instance's rows. A plain number, such as a year, is an
        int or a float. Any other label, such as a date, is a string.
    summary : tuple of str
        Sentences that say how the table was read and what was left out, including any warnings.
    _axes : tuple of str
        Private: the titles of the picture's axes.
    _absences : bool
        Private: whether any agent is absent from a stage.

    Examples
    --------
    >>> import pandas as pd
    >>> from facreloc.tables import read_table
    >>> votes = pd.DataFrame({"name": ["Ann", "Bo", "Cy"], 2019: [1, 4, 9], 2020: [2, 6, 7]})
    >>> data = read_table(votes, start=0)
    >>> data
    Read the wide layout, with agents named by 'name'.
    3 agents in 2 stages, from 2019 to 2020.
    No absences.
    >>> list(data.results)
    ['optimal', 'mechanism_a', 'middle_agent']
    >>> [float(y) for y in data.results["middle_agent"].path]
    [4.0, 6.0]
    """

    instance: Instance
    agents: tuple[str, ...]
    stages: tuple[Any, ...]
    summary: tuple[str, ...]
    _axes: tuple[str, str]
    _absences: bool

    @cached_property
    def results(self) -> dict[str, Solution]:
        """The ``Solution`` of each mechanism that applies, by name. It is computed once.

        The key "optimal" is always present. "mechanism_a" and "middle_agent" need one facility, no
        weights and no absences. With one facility and weights that are the same in every stage,
        "weighted_mechanism_a" and "weighted_median" take their place.
        """
        results = {"optimal": optimal(self.instance)}
        for mechanism in WEIGHTED if self.instance.weighted else THE_THREE[1:]:
            with suppress(ValueError):  # a mechanism refuses what its bound does not cover
                results[mechanism.__name__] = mechanism(self.instance)
        return results

    def costs(self) -> Table:
        """Compare the cost of each mechanism with the optimum.

        Returns
        -------
        Table
            A row for each entry of ``results``, with its cost, its ratio to the optimum, and the
            proved bound on that ratio. If the paper's online mechanisms do not apply, a note says
            why.
        """
        from facreloc.scenes.tracks import cost_rows

        header, *rows = cost_rows(self._tracks(), self.results["optimal"])
        return Table(header, rows, why_mechanisms_do_not_apply(self))

    def paths(self) -> Table:
        """List where each mechanism puts the facilities in each stage.

        Returns
        -------
        Table
            A row for the start and for each stage, and a column for each entry of ``results``.
            To compute with a path, use ``results[name].path``.
        """
        tracks = self._tracks()
        rows = zip(self.stages, *(track.solution.path for track in tracks), strict=True)
        start = ["start", *[self.instance.start] * len(tracks)]
        return Table(["stage", *(track.name for track in tracks)], [start, *rows])

    def plot(self) -> "Picture":
        """Draw the agents' locations over time, together with each mechanism's path.

        Returns
        -------
        Picture
            It displays itself in a notebook, and its ``save`` method writes a file. If there are
            more than 400 agents or stages, it shows an evenly spaced selection of them.
        """
        from facreloc.pictures.timelines import timeline_of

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
    """Why Mechanism A and the middle-agent mechanism cannot run, or "" if they can."""
    weights = data.instance.stage_weights
    if data.instance.k > 1:
        need = f"one facility, and there are {data.instance.k}"
    elif data.instance.weighted and (not data._absences or ((weights != 0) & (weights != 1)).any()):
        need = "agents without weights"
    elif data.instance.weighted:
        need = "the same agents in every stage. You can choose such a range with `stages=`"
    else:
        return ""
    return f"Mechanism A and the middle-agent mechanism do not apply: they need {need}."
