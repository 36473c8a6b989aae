"""A grid with a label for each column, and a log of how it is being read."""

from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

import numpy as np

from facreloc.model.numbers import Array
from facreloc.tables.grid import SAMPLE, Grid, folded
from facreloc.tables.options import Options
from facreloc.tables.vocabulary import is_summary
from facreloc.tables.wording import quoted


@dataclass
class Labelled:
    """``i`` is a row of the grid, ``j`` a column, and a cell an index into ``grid.texts.flat``."""

    grid: Grid
    options: Options
    header: range  # its rows
    label_row: int  # the one of them that has the labels
    labels: list[str]
    measures: dict[int, str] = field(default_factory=dict)  # what tells equal labels apart
    notes: list[str] = field(default_factory=list)  # for the summary
    doubts: list[str] = field(default_factory=list)  # for the summary, and for a warning

    @cached_property
    def rows(self) -> Array:
        return np.arange(self.header.stop, len(self.grid.lines))

    @cached_property
    def numeric(self) -> Any:
        """Whether each column has a number."""
        return self.grid.numeric[self.header.stop :].any(axis=0)

    def doubt_agent(self, name: str, is_agent: bool) -> None:
        """Warn of how a row or a column is read, unless the user has said how."""
        taken, flag = ("read as an agent", "`drop=`") if is_agent else ("left out", "`keep=`")
        if not self.options.names(name):
            self.doubts.append(f"{name!r} is {taken}, which may be wrong; {flag} overrules that.")

    def texts_in(self, j: int) -> list[str]:
        """The first texts of a column that stand beside numbers, but no totals or headers."""
        numeric = self.grid.numeric[self.header.stop :]
        beside_numbers = self.rows[numeric.sum(axis=1) > numeric[:, j]]
        texts = self.grid.texts[beside_numbers[:SAMPLE], j]
        return [text for text in texts if text not in ("", self.labels[j]) and not is_summary(text)]

    def is_flag_column(self, j: int) -> bool:
        """Eurostat merges a header over a column of values and the flags beside them."""
        return bool(j and self.labels[j] == self.labels[j - 1] and not self.numeric[j])

    def cells(self, rows: Any, columns: Any) -> Array:
        return np.asarray(rows * len(self.labels) + np.asarray(columns))

    def index(self, name: str, cure: str = "", *, allow_copies: bool = False) -> int:
        """The column of that name. With ``allow_copies``, it may be there again, cell for cell."""
        found = [j for j, label in enumerate(self.labels) if folded(label) == folded(name)]
        if not found:
            raise ValueError(f"there is no column {name!r}{cure}. {self.listing()}")
        first, *rivals = found
        if allow_copies:
            texts = self.grid.texts[self.header.stop :]
            rivals = [j for j in rivals if (texts[:, j] != texts[:, first]).any()]
        if rivals:
            one, two = self.grid.columns[[first, rivals[0]]]
            cause = f"{self.grid.line(self.label_row)}: columns {one} and {two} are both {name!r}"
            raise ValueError(f"{cause}. In the header, rename the one that you do not mean")
        return first

    def name(self, j: int) -> str:
        return self.labels[j] or f"column {self.grid.columns[j]}"

    def listing(self) -> str:
        names = quoted([*filter(None, self.labels)])
        return f"The columns ({self.grid.line(self.label_row)}) are {names}."

    def where(self, cell: int) -> str:
        i, j = divmod(int(cell), len(self.labels))
        named = self.labels[j] and i >= self.header.stop and self.labels.count(self.labels[j]) == 1
        column = repr(self.labels[j]) if named else self.grid.columns[j]
        return f"{self.grid.line(i)}, column {column}"

    def error(self, cell: Any, cause: str) -> ValueError:
        return ValueError(f"{self.where(cell)}: {cause}")

    def refuse(self, cells: Any, cause: str) -> None:
        """If there are any such cells, quote the first and say what is wrong with it."""
        if len(cells):
            raise self.error(min(cells), f"{self.grid.texts.flat[min(cells)]!r} {cause}")
