"""What every layout is read as: records of an agent, a stage, a location and perhaps a weight."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from facreloc.model.numbers import Array
from facreloc.tables.layouts.table import Table
from facreloc.tables.wording import quoted


class Labels(NamedTuple):
    """The different agents or stages of some records, in order of appearance."""

    texts: list[str]
    cells: Array  # where each is first written
    of: Array  # each record's index into them

    def repeated(self, times: int) -> "Labels":
        return self._replace(of=self.of.repeat(times))

    def tiled(self, times: int) -> "Labels":
        return self._replace(of=np.tile(self.of, times))


class Records(NamedTuple):
    table: Table
    layout: str
    description: str
    agents: Labels
    stages: Labels
    locations: Array  # cells
    weights: Array | None  # cells
    unused: list[int]  # columns
    flags: list[int]  # columns
    axes: tuple[str, str] = ("stage", "location")

    def only(self, kept: Array) -> "Records":
        """Some of the records, with the agents and stages that they have."""

        def narrowed(labels: Labels, as_they_appear: bool) -> Labels:
            used, first = np.unique(labels.of[kept], return_index=True)
            used = used[np.argsort(first)] if as_they_appear else used
            index = np.zeros(len(labels.texts), np.int32)
            index[used] = np.arange(len(used))
            texts = [labels.texts[k] for k in used]
            return Labels(texts, labels.cells[used], index[labels.of[kept]])

        if kept.all():
            return self
        return self._replace(
            agents=narrowed(self.agents, self.layout == "long"),
            stages=narrowed(self.stages, self.layout == "long"),
            locations=self.locations[kept],
            weights=None if self.weights is None else self.weights[kept],
        )


def labels_of(texts: Sequence[str] | Array, cells: Array) -> Labels:
    index = {text: k for k, text in enumerate(dict.fromkeys(texts))}
    of = np.fromiter(map(index.__getitem__, texts), np.int32, len(texts))
    return Labels(list(index), cells[np.unique(of, return_index=True)[1]], of)


def agents_of(table: Table, rows: Array, labels: list[int]) -> Labels:
    """The label columns together name a row's agent."""
    texts, cells = table.sheet.texts[rows[:, None], labels], table.cells(rows, [*labels, 0][0])
    if len(labels) == 1:
        return labels_of(texts[:, 0], cells)
    if not labels:
        return labels_of([table.sheet.line(i) for i in rows], cells)
    return labels_of([", ".join(filter(None, row)) for row in texts], cells)


def named_by(table: Table, labels: list[int]) -> str:
    names = quoted([table.name(j) for j in labels])
    return f"agents named by {names}" if labels else "an agent in each row"
