"""Which rows under a header are data. Every other row is named in a note, or refused."""

import re

import numpy as np

from facreloc.model.numbers import Array
from facreloc.tables.cells import plain
from facreloc.tables.layouts.table import Table
from facreloc.tables.numerals import ABSENT, BLANK, WORD, is_flag, resembles_number
from facreloc.tables.sizes import mapped, matching
from facreloc.tables.vocabulary import SUMMARY_LABEL
from facreloc.tables.wording import quoted, some

_REMARK = r"(?:source|note)s? ?:.*"
_COMMENT = r"#(?!\d|N/A).*|.+:"


def data_rows(table: Table, labels: list[int], values: list[int]) -> Array:
    """The rows of data, given the columns that name a row and those that hold its numbers."""
    rows = _without(table, table.rows, _remarks(table), "with a remark")
    rows = _without(table, rows, _headers(table, rows, labels), "with the header again")
    rows = _without(table, rows, _legend(table, rows, labels, values), "of text under the table")
    _require_shape(table, rows)
    return rows


def _without(table: Table, rows: Array, unwanted: Array, why: str) -> Array:
    if unwanted.any():
        lines = some(table.sheet.unit, why, table.sheet.lines[rows[unwanted]])
        table.notes.append(f"Left out {lines}.")
    return rows[~unwanted]


def _remarks(table: Table) -> Array:
    sheet, rows = table.sheet, table.rows
    first = sheet.texts[rows, (sheet.kinds[rows] != BLANK).argmax(axis=1)]
    comment = matching(_COMMENT, first)
    if comment[sheet.numeric[rows].any(axis=1)].all():  # every agent is written so
        comment &= sheet.widths[rows] == 1
    return comment | matching(_REMARK, first)


def second_table(table: Table, i: int, hint: str = "") -> ValueError:
    return ValueError(
        f"{table.sheet.line(i)} starts a second table, with other columns than those of "
        f"{table.sheet.line(table.at)}. Keep one table in a file or a sheet{hint}"
    )


def _headers(table: Table, rows: Array, labels: list[int]) -> Array:
    """The rows that repeat a line of the header. One that only begins so starts another table."""
    texts, again = table.sheet.texts, np.zeros(len(rows), bool)
    for header in texts[table.header] if labels else ():
        alike = np.arange(len(rows))
        for j in labels:
            alike = alike[matching(re.escape(header[j]), texts[rows[alike], j])]
        for k in alike:
            if [*map(plain, texts[rows[k]])] == [*map(plain, header)]:
                again[k] = True
            elif len(table.header) == 1 and any(header[labels]) and table.sheet.widths[rows[k]] > 1:
                raise second_table(table, rows[k])
    return again


def _legend(table: Table, rows: Array, labels: list[int], values: list[int]) -> Array:
    """The rows of text after the last number, from the first that is set apart or has a word."""
    sheet, legend = table.sheet, np.zeros(len(rows), bool)
    for k in reversed(range(1, len(rows))):
        i = rows[k]
        kinds = sheet.kinds[i, values]
        words = sheet.texts[i, values][kinds == WORD]
        if (kinds > WORD).any() or any(map(resembles_number, words)):
            break
        apart = sheet.lines[i] > sheet.lines[rows[k - 1]] + 1
        full = len(words) == len(values) > 1 and (sheet.kinds[i, labels] > ABSENT).all()
        if (full and not apart) or ((kinds == ABSENT).any() and not len(words)):
            break
        if apart or len(words):
            legend[k:] = True
    return legend


def _require_shape(table: Table, rows: Array) -> None:
    sheet = table.sheet
    width = sheet.widths[table.header].max()
    hint = (
        ". If a number or a name holds the separator, put it in quotes" if sheet.delimiter else ""
    )
    for i in rows[sheet.widths[rows] > width]:
        for j in np.flatnonzero(sheet.kinds[i, width:]) + width:
            if sheet.numeric[i, j] or (sheet.delimiter and not is_flag(sheet.texts[i, j])):
                table.refuse(table.cells(i, j), f"has no header above it{hint}")
    short = rows[(sheet.widths[rows] < width) & sheet.numeric[rows].any(axis=1)]
    if sheet.delimiter == " " and len(short):
        raise ValueError(
            f"{sheet.line(short[0])} has fewer cells than the header, and between spaces it is "
            "open which are blank. Write NA for an absence, and a name with a space in quotes"
        )


def summaries(table: Table, labels: Array, noun: str, margin: str = "") -> Array:
    """Which of these labels, a row of them for each agent or stage, mark a total or a mean.

    ``margin`` labels the last row and the last column too, so it is a total in any language.
    A word that labels all of them, as sex = Total does, marks nothing.
    """
    found = np.zeros(len(labels), bool)
    pattern = SUMMARY_LABEL + (f"|{re.escape(margin)}" if re.fullmatch(r"\D+", margin) else "")
    for column in labels.T:
        marked = matching(pattern, column)
        if subtotals := {*column[matching(".+ Total", column)]}:  # a spreadsheet's North Total
            groups = {f"{name} Total" for name in set(column)}
            marked |= mapped((subtotals & groups).__contains__, column)
        if marked.any() and (any(column[~marked]) or 2 * marked.sum() <= len(marked)):
            found |= marked
            note = f"{noun} labelled {quoted(sorted({*column[marked]}))} are left out as summaries."
            if note not in table.notes:
                table.notes.append(note)
    return found
