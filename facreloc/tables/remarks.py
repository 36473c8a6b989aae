"""Step 2, below the header: leave out remarks, repeated headers and a legend at the end."""

import re

import numpy as np

from facreloc.model.numbers import Array
from facreloc.tables.grid import folded, per_text
from facreloc.tables.labelled import Labelled
from facreloc.tables.numerals import BLANK, WORD, is_flag, resembles_number
from facreloc.tables.vocabulary import CREDITS, NOTES, is_summary, mentions
from facreloc.tables.wording import some

_SOURCE = re.compile(r"(?:source|note)s? ?:", re.IGNORECASE)
_COMMENT = re.compile(r"#(?!\d|N/A)|.+:$")


def data_rows(table: Labelled, label: int, values: list[int]) -> Array:
    """The rows of data. Column ``label`` names a row, and the columns ``values`` hold numbers."""
    rows = _without(table, table.rows, _remarks(table), "with a remark")
    rows = _without(table, rows, _headers(table, rows, label), "with a repeated header")
    rows = _without(table, rows, _legend(table, rows, values), "of text under the table")
    _require_shape(table, rows)
    return rows


def _without(table: Labelled, rows: Array, unwanted: Array, why: str) -> Array:
    if unwanted.any():
        lines = some(table.grid.unit, why, table.grid.lines[rows[unwanted]])
        table.notes.append(f"Left out {lines}.")
    return rows[~unwanted]


def _remarks(table: Labelled) -> Array:
    """Which rows are remarks.

    The first text of a remark begins with "#", "Source:" or "Note:", or ends with ":". Such a row
    may also hold numbers. Then "# Ann" is taken to be commented out, and "#MeToo" to be an agent,
    each with a warning. If that text is only a note beside a full row of data, the row is kept.
    """
    grid, rows = table.grid, table.rows
    column = (grid.kinds[rows] != BLANK).argmax(axis=1)
    first = grid.texts[rows, column]
    remark, numbers = per_text(_COMMENT.match, first), grid.numeric[rows].any(axis=1)
    is_source = per_text(_SOURCE.match, first)
    # A column holds notes if it has a title such as "note", or is blank in the first row of data.
    of_notes = np.array([mentions(label, NOTES) for label in table.labels])
    of_notes |= (grid.kinds[rows[numbers & ~remark & ~is_source][:1]] == BLANK).any(axis=0)
    has_name = (grid.kinds[rows] == WORD).sum(axis=1) > 1
    is_full = numbers & (grid.widths[rows] >= grid.widths[table.label_row])
    is_note = of_notes[column] & has_name & is_full
    remark &= ~is_note
    if remark[numbers].all():  # all rows of numbers look like remarks, so these texts are names
        remark &= grid.widths[rows] == 1
    for k in np.flatnonzero(remark & numbers):
        remark[k] = not re.match(r"#\S", first[k])
        if not is_summary(first[k]):
            table.warn_of_agent(first[k], is_agent=not remark[k])
    remark |= is_source & ~is_note
    remark[remark] = ~per_text(table.options.keeps, first[remark])
    return remark


def _headers(table: Labelled, rows: Array, label: int) -> Array:
    """Which rows repeat a line of the header."""
    texts = table.grid.texts
    header = {tuple(map(folded, line)) for line in texts[table.header]}
    corners = {text.casefold() for text in texts[table.header, label]}
    again = per_text(lambda text: text.casefold() in corners, texts[rows, label])
    again[again] = [tuple(map(folded, texts[i])) in header for i in rows[again]]
    return again


def _legend(table: Labelled, rows: Array, values: list[int]) -> Array:
    """Which rows form a legend, which is explanatory text after the last row with a number.

    It begins after an empty line. It may also begin at a row whose label is not like the name of
    an agent, if that row or the next one has a word in a column of numbers.
    """
    grid, legend = table.grid, np.zeros(len(rows), bool)
    for k in reversed(range(1, len(rows))):
        i = rows[k]
        if grid.numeric[i, values].any() or any(map(resembles_number, grid.texts[i, values])):
            break
        apart = grid.lines[i] > grid.lines[i - 1] + 1
        no_name = grid.widths[i] == 1 or _is_legend_label(grid.texts[i, 0], grid.texts[rows[0], 0])
        if apart or (no_name and WORD in grid.kinds[rows[k : k + 2, None], values]):
            legend[k:] = True
    return legend


def _is_legend_label(label: str, first: str) -> bool:
    """Whether a label may begin a legend. ``first`` is the label of the first row of data.

    Such a label is like "p", "*" or "Source", or it has no digit although ``first`` has one.
    """
    lacks_number = re.search(r"\d", first) and not re.search(r"\d", label)
    flag = is_flag(label) and len(first) > 1  # after the agents a and b, c is an agent too
    return bool(lacks_number or flag or mentions(label, CREDITS) or re.match(r"\W|\w\)", label))


def _require_shape(table: Labelled, rows: Array) -> None:
    """Refuse a row that is longer than the header, or shorter if spaces separate the cells."""
    grid, width = table.grid, table.grid.widths[table.header].max()
    beyond = table.cells(rows[:, None], range(width, len(table.labels))).astype(int)
    filled = (grid.kinds.flat[beyond] > BLANK) & ~per_text(is_flag, grid.texts.flat[beyond])
    if grid.delimiter:
        advice = "If a number or a name contains the separator, put it in quotes"
        table.refuse(beyond[filled], f"has no header above it. {advice}")
    table.refuse(beyond[grid.numeric.flat[beyond]], "has no header above it")
    short = rows[(grid.widths[rows] < width) & grid.numeric[rows].any(axis=1)]
    if grid.delimiter == " " and len(short):
        cause = "has fewer cells than the header, and the spaces do not show which are missing"
        advice = "Write NA for an absence, and put quotes around a name that contains a space"
        raise ValueError(f"{grid.line(short[0])} {cause}. {advice}")
