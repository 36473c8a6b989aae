"""A table's cells, each of which knows where it came from."""

import datetime as dt
import unicodedata
from decimal import Decimal
from numbers import Integral, Real
from typing import Any, NamedTuple


class Cell(NamedTuple):
    text: str
    line: str  # "line 7" or "row 7"
    column: str
    typed: bool = False  # stored as a number, so its point is a decimal point

    @property
    def where(self) -> str:
        return f"{self.line}, column {self.column!r}"

    def error(self, cause: str) -> ValueError:
        return ValueError(f"{self.where}: {cause}")


class Number(str):
    """The text of a cell that a workbook or DataFrame holds as a number."""


class Row(NamedTuple):
    line: str
    texts: list[str]  # without the blank cells at its end

    def cell(self, j: int, column: str) -> Cell:
        text = self.texts[j] if j < len(self.texts) else ""
        return Cell(str(text), self.line, column, isinstance(text, Number))


class Sheet(NamedTuple):
    rows: list[Row]  # without the blank ones
    name: str = ""
    delimiter: str = ""
    notes: tuple[str, ...] = ()


def row_of(line: str, values: Any) -> Row:
    texts = [text_of(value) for value in values]
    while texts and not texts[-1]:
        texts.pop()
    return Row(line, texts)


def text_of(value: Any) -> str:
    """A value as one trimmed line of printable text."""
    if isinstance(value, str):
        text = " ".join(unicodedata.normalize("NFC", value).split())
        return text if text.isprintable() else "".join(filter(str.isprintable, text)).strip()
    if isinstance(value, Integral | float | Decimal) and not isinstance(value, bool):
        return Number(str(value).removesuffix(".0"))
    if isinstance(value, Real) and not isinstance(value, bool):
        return Number(value)
    if "/" in str(value) and hasattr(value, "start_time"):  # a pandas week
        value = value.start_time
    if isinstance(value, dt.datetime):
        return value.isoformat(" ").removesuffix(" 00:00:00")
    return "" if value is None else text_of(str(value))
