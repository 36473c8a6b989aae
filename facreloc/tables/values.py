"""The values of a table's numbers. One decimal mark holds for all of them."""

from fractions import Fraction
from operator import itemgetter

import numpy as np

from facreloc.model.numbers import Array
from facreloc.tables.layouts.table import Table
from facreloc.tables.numerals import (
    AS_PYTHON,
    COMMA,
    MARKS,
    POINT,
    STORED,
    UNCLEAR,
    WORD,
    number,
    unflagged,
)
from facreloc.tables.sizes import mapped, rewritten

EXACT_DECIMALS = 6


def decimal_mark(table: Table, cells: Array, decimal: str | None) -> str:
    """The mark, as settled by the cells that can be read in only one way."""
    texts, kinds = table.sheet.texts.ravel(), table.sheet.kinds.ravel()[cells]
    words = cells[kinds == WORD]
    if len(words) and texts[words[0]].startswith("="):
        table.refuse(words, "is a formula with no result: calculate and save it")
    table.refuse(words, "is not a number. If it marks an absence, use --missing")
    mark, why = decimal, "as --decimal says"
    if not mark and len(clear := np.flatnonzero((kinds == POINT) | (kinds == COMMA))):
        mark, cell = "." if kinds[clear[0]] == POINT else ",", cells[clear[0]]
        why = f"as in {texts[cell]!r} ({table.where(cell)})"
    if mark:
        wrong = cells[kinds == (COMMA if mark == "." else POINT)]
        table.refuse(wrong, f"is not a number with a decimal {MARKS[mark]}, {why}")
    if len(unclear := cells[kinds == UNCLEAR]):
        text = texts[unclear[0]]
        values = {each: number(unflagged(text), each) or 0 for each in MARKS}
        if not mark and ("," in text or table.sheet.delimiter == ";"):
            low, high = sorted(map(float, values.values()), key=abs)
            cure = "Name the decimal mark with --decimal . or --decimal ,"
            table.refuse(unclear, f"is ambiguous: it may be {low:g} or {high:g}. {cure}")
        if (mark or ".") not in text:
            table.notes.append(
                f"{text} ({table.where(unclear[0])}) is read as {values[mark or '.']}."
            )
    return mark or "."


def without_flags(table: Table, cells: Array) -> tuple[Array, int]:
    """The cells' texts with no flags after them, and how many had flags."""
    texts = table.sheet.texts.ravel()[cells]
    ends = np.frombuffer("".join(map(itemgetter(-1), texts)).encode("ascii", "replace"), np.uint8)
    flagged = (ends < ord("0")) | (ends > ord("9"))
    bare = mapped(unflagged, texts[flagged], object)
    flags = int((bare != texts[flagged]).sum())
    texts[flagged] = bare
    return texts, flags


def floats(table: Table, cells: Array, texts: Array, mark: str) -> Array:
    stored = table.sheet.kinds.ravel()[cells] == STORED
    values = np.empty(len(cells))
    values[stored] = [float(Fraction(text) if "/" in text else text) for text in texts[stored]]
    values[~stored] = np.fromiter(map(float, rewritten(texts[~stored], AS_PYTHON[mark])), float)
    table.refuse(cells[~np.isfinite(values)], "is not a number in float64")
    return values


def fractions(table: Table, cells: Array, texts: Array, mark: str) -> Array | None:
    """The exact values, unless one has too many decimals."""
    values = np.empty(len(cells), object)
    for k, stored in enumerate(table.sheet.kinds.ravel()[cells] == STORED):
        values[k] = Fraction(texts[k]) if stored else number(texts[k], mark)
        if 10**EXACT_DECIMALS % values[k].denominator:
            return None
    return values
