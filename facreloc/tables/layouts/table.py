"""A sheet with a label for each column, and the places that errors name."""

from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from facreloc.model.numbers import Array
from facreloc.tables.cells import Sheet, plain
from facreloc.tables.numerals import WORD
from facreloc.tables.wording import quoted

LOOK = 100  # rows in which a header is sought, and cells by which a row or a column is judged


class NoTable(ValueError):
    """No layout is evident."""


class Named(NamedTuple):
    """The columns that the user has named."""

    agent: str | None
    stage: str | None
    location: str | None
    weight: str | None


@dataclass
class Table:
    """A cell is given by its index in ``sheet.texts.flat``."""

    sheet: Sheet
    header: range  # its rows
    at: int  # the one of them that has the labels
    labels: list[str]
    measures: list[str] = field(default_factory=list)  # what tells equal labels apart
    notes: list[str] = field(default_factory=list)

    @cached_property
    def rows(self) -> Array:
        return np.arange(self.header.stop, len(self.sheet.lines))

    @cached_property
    def numeric(self) -> Any:
        """Whether each column has a number."""
        return self.sheet.numeric[self.header.stop :].any(axis=0)

    def filled(self, rows: Array) -> Any:
        return self.sheet.kinds[rows].any(axis=0)

    def words(self, rows: Array, j: int) -> Array:
        return self.sheet.texts[rows, j][self.sheet.kinds[rows, j] == WORD]

    def cells(self, rows: Any, columns: Any) -> Array:
        return np.ravel(rows * len(self.labels) + np.asarray(columns))

    def index(self, name: str) -> int:
        found = [j for j, label in enumerate(self.labels) if plain(label) == plain(name)]
        if not found:
            raise NoTable(f"there is no column {name!r}. {self.listing()}")
        if len(found) > 1:
            one, two = self.sheet.columns[found[:2]]
            line = self.sheet.line(self.at)
            raise ValueError(f"{line}: columns {one} and {two} are both {name!r}")
        return found[0]

    def name(self, j: int) -> str:
        return self.labels[j] or f"column {self.sheet.columns[j]}"

    def listing(self) -> str:
        labels = quoted([*filter(None, self.labels)])
        return f"The columns ({self.sheet.line(self.at)}) are {labels}."

    def where(self, cell: int) -> str:
        i, j = divmod(int(cell), len(self.labels))
        named = self.labels[j] and i >= self.header.stop and self.labels.count(self.labels[j]) == 1
        column = repr(self.labels[j]) if named else self.sheet.columns[j]
        return f"{self.sheet.line(i)}, column {column}"

    def error(self, cell: int, cause: str) -> ValueError:
        return ValueError(f"{self.where(cell)}: {cause}")

    def refuse(self, cells: Array, cause: str) -> None:
        """If there are any such cells, quote the first and say what is wrong with it."""
        if len(cells):
            raise self.error(cells[0], f"{self.sheet.texts.flat[cells[0]]!r} {cause}")
