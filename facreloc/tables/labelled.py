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
    """A grid whose header has been found.

    In all steps, ``i`` is a row of the grid, ``j`` is a column, and a "cell" is an index into
    ``grid.texts.flat``.
    """

    grid: Grid
    options: Options
    header: range  # the rows of the header
    label_row: int  # the row of the header that the labels come from
    labels: list[str]
    measures: dict[int, str] = field(default_factory=dict)  # each column's measure, such as "gdp"
    notes: list[str] = field(default_factory=list)  # sentences for the summary
    doubts: list[str] = field(default_factory=list)  # sentences that also become warnings

    @cached_property
    def rows(self) -> Array:
        return np.arange(self.header.stop, len(self.grid.lines))

    @cached_property
    def numeric(self) -> Any:
        """Whether each column has a number."""
        return self.grid.numeric[self.header.stop :].any(axis=0)

    def warn_of_agent(self, name: str, is_agent: bool) -> None:
        """Warn that a row or a column may be misread, unless the user has dropped or kept it."""
        if is_agent:
            doubt = "is read as an agent, but may not be one. To leave it out, use `drop=`"
        else:
            doubt = "is left out, but may be an agent. To read it as one, use `keep=`"
        if not self.options.names(name):
            self.doubts.append(f"{name!r} {doubt}.")

    def texts_in(self, j: int) -> list[str]:
        """A sample of column j from the rows with numbers, without totals or repeated headers."""
        numeric = self.grid.numeric[self.header.stop :]
        beside_numbers = self.rows[numeric.sum(axis=1) > numeric[:, j]]
        texts = self.grid.texts[beside_numbers[:SAMPLE], j]
        return [text for text in texts if text not in ("", self.labels[j]) and not is_summary(text)]

    def is_flag_column(self, j: int) -> bool:
        """Whether column j holds flags. Eurostat gives it the same header as their values."""
        return bool(j and self.labels[j] == self.labels[j - 1] and not self.numeric[j])

    def cells(self, rows: Any, columns: Any) -> Array:
        return np.asarray(rows * len(self.labels) + np.asarray(columns))

    def index(self, name: str, advice: str = "", *, allow_copies: bool = False) -> int:
        """The column with that name. It must be unique, unless exact copies of it are allowed."""
        found = [j for j, label in enumerate(self.labels) if folded(label) == folded(name)]
        if not found:
            raise ValueError(f"there is no column {name!r}{advice}. {self.listing()}")
        first, *others = found
        if allow_copies:
            texts = self.grid.texts[self.header.stop :]
            others = [j for j in others if (texts[:, j] != texts[:, first]).any()]
        if others:
            one, two = self.grid.columns[[first, others[0]]]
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
        """If there are any cells, raise an error that quotes the first one and gives the cause."""
        if len(cells):
            raise self.error(min(cells), f"{self.grid.texts.flat[min(cells)]!r} {cause}")
