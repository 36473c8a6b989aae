"""A grid of cells from any source, with the text, the kind and the position of each cell."""

import datetime as dt
import re
import unicodedata
from collections.abc import Callable, Collection
from dataclasses import dataclass, field, replace
from decimal import Decimal
from functools import cached_property
from numbers import Real
from typing import Any

import numpy as np
import pandas as pd

from facreloc.model.numbers import Array
from facreloc.tables import sizes
from facreloc.tables.numerals import ABSENT, BLANK, EITHER, STORED, WORD, kind_of

SAMPLE = 100  # how many rows are searched for the header, and how many labels are rated
# Replacing digits does not change a cell's kind, and leaves few different texts to classify.
_SHAPE = str.maketrans("23456789", "1" * 8)


class Stored(str):
    """The text of a cell that a workbook or DataFrame holds as a number."""

    __slots__ = ()


class Ranked(str):
    """The text of a cell of an ordered Categorical."""

    rank: int


@dataclass(frozen=True, eq=False)
class Grid:
    """The cells of a table, without its blank rows and columns.

    ``lines`` and ``columns`` give the number that each remaining row and column has in the source.
    """

    texts: Array
    kinds: Array
    lines: Array  # the rows of a DataFrame's header have the numbers up to 0
    columns: Array
    sheet: str = ""
    hidden: bool = False
    delimiter: str = ""
    quoted: bool = False
    notes: list[str] = field(default_factory=list)

    @cached_property
    def numeric(self) -> Array:
        return self.kinds >= EITHER

    @cached_property
    def flagged(self) -> Array:
        """Which numbers are followed by a statistical flag, as in Eurostat's "8.5 p"."""
        ends = (text[-1:] not in "0123456789.,%" for text in self.texts.flat)
        return np.fromiter(ends, bool).reshape(self.texts.shape) & self.numeric

    @cached_property
    def widths(self) -> Array:
        return widths_of(self.kinds != BLANK)

    @property
    def is_frame(self) -> bool:
        """Whether the grid begins with a DataFrame's column labels, which are never data."""
        return bool(self.lines[0] <= 0)

    @property
    def unit(self) -> str:
        return "line" if self.delimiter else "row"

    def line(self, i: int) -> str:
        return f"{self.unit} {self.lines[i]}" if self.lines[i] > 0 else "the header"

    def with_percentages(self) -> "Grid":
        """A grid in which cells such as 41% count as numbers, or this grid if it has none."""
        marked = self.kinds == WORD
        marked[marked] = per_text(lambda text: text.endswith("%"), self.texts[marked])
        found = per_text(lambda text: kind_of(text[:-1].rstrip()), self.texts[marked], np.uint8)
        kinds = self.kinds.copy()
        kinds[marked] = np.where(found >= EITHER, found, WORD)
        return replace(self, kinds=kinds) if (found >= EITHER).any() else self

    def with_missing(self, marks: Collection[str]) -> "Grid":
        """A grid in which these texts also mean an absence. The mark -999 matches -999.0 too."""
        if not marks:
            return self
        zeros = re.compile(r"(?<=\d)[.,](?:00?|0{4,})$")
        words = {zeros.sub("", mark.casefold()) for mark in marks}
        absent = per_text(lambda text: zeros.sub("", text.casefold()) in words, self.texts)
        return replace(self, kinds=np.where(absent, ABSENT, self.kinds))


def grid_of(rows: list[Any], lines: Any, **about: Any) -> Grid:
    """Build a grid from rows of texts that ``tidy`` has cleaned. The rows may differ in length."""
    width = max(map(len, rows), default=0)
    what = f"{len(rows):,} rows and {width:,} columns make"
    sizes.require_within(what, len(rows) * width, 10 * sizes.CELL_LIMIT, "cells")
    texts = np.full((len(rows), width), "", object)
    for i, row in enumerate(rows):
        texts[i, : len(row)] = row
    kinds = np.concatenate([*map(_kinds, sizes.batches(texts.ravel()))]).reshape(texts.shape)
    filled = np.ix_(kinds.any(axis=1), kinds.any(axis=0))
    lines, columns = np.asarray(lines)[filled[0].ravel()], filled[1].ravel() + 1
    return Grid(texts[filled], kinds[filled], lines, columns, **about)


def _kinds(texts: Array) -> Array:
    kinds = per_text(kind_of, translated(texts, _SHAPE), np.uint8)
    if Stored in set(map(type, texts)):
        kinds[np.array([type(text) is Stored for text in texts]) & (kinds != ABSENT)] = STORED
    return kinds


def per_text(function: Callable[[str], Any], texts: Array, dtype: Any = bool) -> Array:
    """Apply a function to each text. For speed, it is called only once for equal texts."""
    codes, different = pd.factorize(texts.ravel())
    return np.fromiter(map(function, different), dtype)[codes].reshape(texts.shape)


def translated(texts: Array, table: dict[int, Any]) -> Array:
    """``str.translate`` for many texts in one call."""
    return np.array("\n".join(texts).translate(table).split("\n")[: len(texts)], object)


def widths_of(mask: Array) -> Array:
    """For each row, how many columns there are up to its last true one."""
    return np.where(mask.any(axis=1), mask.shape[1] - mask[:, ::-1].argmax(axis=1), 0)


def tidy(text: str) -> str:
    """The text as one line of printable characters, with no extra spaces."""
    text = " ".join(unicodedata.normalize("NFC", text).split())
    return text if text.isprintable() else "".join(filter(str.isprintable, text)).strip()


def text_of(value: Any) -> str:
    if isinstance(value, float | int | Decimal | Real) and not isinstance(value, bool):
        text = str(value)
        return Stored((str(float(value)) if "/" in text else text).removesuffix(".0"))
    if isinstance(value, pd.Period) and "/" in str(value):  # a week
        value = value.start_time
    if isinstance(value, dt.datetime):
        return value.isoformat(" ").removesuffix(" 00:00:00")
    return "" if value is None else tidy(str(value))


def folded(name: object) -> str:
    """The form in which names are compared: in lower case, and without a leading #."""
    return text_of(name).casefold().lstrip("# ")
