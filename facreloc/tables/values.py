"""The values of a table's numbers. One decimal mark holds for all of them."""

from fractions import Fraction

import numpy as np

from facreloc.model.numbers import Array
from facreloc.tables import numerals
from facreloc.tables.grid import per_text, translated
from facreloc.tables.labelled import Labelled
from facreloc.tables.numerals import AMBIGUOUS_COMMA, AMBIGUOUS_POINT, COMMA, POINT, STORED, WORD
from facreloc.tables.sizes import batches

EXACT_DECIMALS = 6


def decimal_mark(table: Labelled, cells: Array, evidence: Array) -> str:
    """The decimal mark of ``cells``. A cell that is not a number with that mark is refused.

    Unless the user gave the mark, the first cell of ``evidence`` with only one reading settles it.
    """
    texts, kinds = table.grid.texts.ravel(), table.grid.kinds.ravel()[cells]
    words = cells[kinds == WORD]
    formulas = words[per_text(lambda text: text.startswith("="), texts[words])]
    table.refuse(formulas, "is a formula with no result. Recalculate the workbook and save it")
    with_units = words[per_text(_has_unit, texts[words])]
    advice = "add it to `missing=`" if table.options.missing else "use `missing=`"
    advice = f"If it means that the agent is absent, {advice}"
    table.refuse(with_units, f"is not a number. Write it in digits, without a unit. {advice}")
    table.refuse(words, f"is not a number. {advice}")
    mark, why = table.options.decimal, "as set by `decimal=`"
    clear = evidence[np.isin(table.grid.kinds.ravel()[evidence], (POINT, COMMA))]
    if not mark and len(clear):
        mark = "." if table.grid.kinds.flat[clear.min()] == POINT else ","
        why = f"as in {texts[clear.min()]!r} ({table.where(clear.min())})"
    if mark:
        wrong = cells[kinds == (COMMA if mark == "." else POINT)]
        table.refuse(wrong, f"is not a number with a decimal {numerals.MARKS[mark]}, {why}")
    unclear = cells[
        (kinds == AMBIGUOUS_COMMA) | ((kinds == AMBIGUOUS_POINT) & (table.grid.delimiter == ";"))
    ]
    if not mark:
        advice = "Name the decimal mark with `decimal='.'` or `decimal=','`"
        table.refuse(
            unclear, f"is ambiguous: its mark may separate thousands or decimals. {advice}"
        )
    if len(unclear):
        table.notes.append(f"The decimal mark is a {numerals.MARKS[mark or '.']}, {why}.")
    return mark or "."


def _has_unit(text: str) -> bool:
    return numerals.resembles_number(text) and not text.startswith("#")  # #DIV/0! is an error


def require_one_unit(table: Labelled, cells: Array, values: Array, what: str) -> None:
    """Refuse a mix of percentages and plain numbers, because 0.4 could mean 0.4% or 40%."""
    texts = table.grid.texts.ravel()[cells]
    percent = np.fromiter((text[-1] == "%" for text in texts), bool)
    if percent.any():
        example = texts[percent][0]
        cause = f"has no percent sign, but other {what}s have one, such as {example!r}"
        advice = "Write them all in the same way, or leave out a row or a column with `drop=`"
        table.refuse(cells[~percent & (values != 0)], f"{cause}. {advice}")
        read_as = example[:-1].rstrip()
        table.notes.append(f"The {what}s are percentages: {example} is read as {read_as}.")


def _as_python(table: Labelled, cells: Array, mark: str) -> Array:
    """The numbers as Python spells them."""
    texts, written = table.grid.texts.ravel()[cells], table.grid.kinds.ravel()[cells] != STORED
    with_flag = table.grid.flagged.ravel()[cells]
    texts[with_flag] = per_text(numerals.unflagged, texts[with_flag], object)
    texts[written] = translated(texts[written], numerals.AS_PYTHON[mark])
    return texts


def _floats(table: Labelled, cells: Array, mark: str) -> Array:
    return np.concatenate([_as_python(table, some, mark).astype(float) for some in batches(cells)])


def values_of(table: Labelled, cells: Array, mark: str, exact: bool) -> Array:
    """Fractions if ``exact`` and none has too many decimals, and floats otherwise."""
    values = _floats(table, cells, mark)
    table.refuse(cells[~np.isfinite(values)], "is not a number that fits in a 64-bit float")
    if exact:
        fractions = per_text(Fraction, _as_python(table, cells, mark), object)
        if all(10**EXACT_DECIMALS % value.denominator == 0 for value in fractions):
            return fractions
    return values


def rough_values(table: Labelled, cells: Array) -> Array:
    """The values as floats, for comparisons. A cell that is not a number gives NaN."""
    kinds = table.grid.kinds.ravel()[cells]
    mark, other = (",", POINT) if COMMA in kinds else (".", COMMA)
    values, readable = np.full(len(cells), np.nan), (kinds > WORD) & (kinds != other)
    values[readable] = _floats(table, cells[readable], mark)
    return values
