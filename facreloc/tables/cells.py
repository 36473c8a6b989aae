"""A sheet of cells, whatever it came from: each one's text, kind and place."""

import datetime as dt
import re
import unicodedata
from collections.abc import Collection
from dataclasses import dataclass, field, replace
from decimal import Decimal
from functools import cached_property
from numbers import Integral, Real
from typing import Any

import numpy as np

from facreloc.model.numbers import Array
from facreloc.tables import sizes
from facreloc.tables.numerals import ABSENT, BLANK, EITHER, STORED, kind_of
from facreloc.tables.sizes import mapped, require_within, rewritten

_SHAPE = str.maketrans("23456789", "1" * 8)  # numbers have few shapes, and one kind for each


class Number(str):
    """The text of a cell that a workbook or DataFrame stores as a number."""

    __slots__ = ()


class Category(str):
    """The text of a cell of an ordered Categorical."""

    rank: int


@dataclass(frozen=True, eq=False)
class Sheet:
    """Blank rows and columns are taken out; ``lines`` and ``columns`` number the others."""

    texts: Array
    kinds: Array
    lines: Array  # up to 0 for a DataFrame's header
    columns: Array
    name: str = ""
    delimiter: str = ""
    quoted: bool = False
    hidden: bool = False
    notes: list[str] = field(default_factory=list)

    @cached_property
    def numeric(self) -> Array:
        return self.kinds >= EITHER

    @cached_property
    def widths(self) -> Array:
        return reach(self.kinds != BLANK)

    @property
    def has_frame_header(self) -> bool:
        """Whether it begins with a DataFrame's column labels, which cannot be a row of data."""
        return bool(self.lines[0] <= 0)

    @property
    def unit(self) -> str:
        return "line" if self.delimiter else "row"

    def line(self, i: int) -> str:
        return f"{self.unit} {self.lines[i]}" if self.lines[i] > 0 else "the header"

    def with_missing(self, marks: Collection[str]) -> "Sheet":
        """With these marks of absence too. -999 stands for -999.0 as well."""

        def bare(text: str) -> str:
            return re.sub(r"(?<=\d)[.,]0{1,2}$|(?<=\d)[.,]0{4,}$", "", text.casefold())

        words = {bare(text_of(mark)) for mark in marks} - {""}
        if not words:
            return self
        absent = mapped(lambda text: bare(text) in words, self.texts.flat)
        return replace(self, kinds=np.where(absent.reshape(self.kinds.shape), ABSENT, self.kinds))


def blank_texts(rows: int, columns: int) -> Array:
    size, limit = rows * columns, 10 * sizes.CELL_LIMIT
    require_within(f"{rows:,} rows and {columns:,} columns make", size, limit, "cells")
    return np.full((rows, columns), "", dtype=object)


def sheet_of(texts: Array, lines: Any, columns: Any, **about: Any) -> Sheet:
    kinds = mapped(kind_of, rewritten(texts.flat, _SHAPE), np.uint8).reshape(texts.shape)
    if not about.get("delimiter"):
        stored = np.fromiter((type(text) is Number for text in texts.flat), bool)
        kinds[stored.reshape(texts.shape) & (kinds != ABSENT)] = STORED
    rows, used = kinds.any(axis=1), kinds.any(axis=0)
    if not (rows.all() and used.all()):
        texts, kinds = texts[np.ix_(rows, used)], kinds[np.ix_(rows, used)]
    return Sheet(texts, kinds, np.asarray(lines)[rows], np.asarray(columns)[used], **about)


def reach(mask: Array) -> Array:
    """For each row, how many columns there are up to its last true one."""
    return np.where(mask.any(axis=1), mask.shape[1] - mask[:, ::-1].argmax(axis=1), 0)


def text_of(value: Any) -> str:
    """A value as one trimmed line of printable text."""
    if isinstance(value, str):
        text = " ".join(unicodedata.normalize("NFC", value).split())
        return text if text.isprintable() else "".join(filter(str.isprintable, text)).strip()
    if isinstance(value, float | Integral | Decimal | Real) and not isinstance(value, bool):
        return Number(str(value).removesuffix(".0"))
    if "/" in str(value) and hasattr(value, "start_time"):  # a pandas week
        value = value.start_time
    if isinstance(value, dt.datetime):
        return value.isoformat(" ").removesuffix(" 00:00:00")
    return "" if value is None else text_of(str(value))


def plain(name: object) -> str:
    """A column's name, as it is compared."""
    return text_of(name).casefold().lstrip("# ")
