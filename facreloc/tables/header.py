"""Step 2: skip the titles, find the header, and join its lines into one label for each column."""

import re
from dataclasses import replace

import numpy as np

from facreloc.model.numbers import Array
from facreloc.tables.grid import SAMPLE, Grid, folded, widths_of
from facreloc.tables.labelled import Labelled
from facreloc.tables.long import long_columns
from facreloc.tables.numerals import ABSENT, kind_of, resembles_number
from facreloc.tables.options import Options
from facreloc.tables.rating import DATES, YEARS, Series, rating_of, series_in
from facreloc.tables.vocabulary import AGENT, TIME, mentions


def labelled(grid: Grid, options: Options) -> Labelled:
    if len(grid.lines) < 2 and not long_columns(grid.texts.flat, options):
        raise ValueError("the table is empty, or has only one line. It needs a header and data")
    grid = _with_row_names(_with_commented_header(grid, options))
    for i, row in enumerate(grid.texts[:SAMPLE]):
        # For speed, numbers count as names of columns only in the first few rows.
        if long_columns(row if i < 5 else row[~grid.numeric[i]], options):
            return Labelled(grid, options, range(i, i + 1), i, list(row))
    header = range(np.count_nonzero(grid.lines <= 0)) if grid.is_frame else _header_rows(grid)
    return _joined(grid, options, header)


def _series(grid: Grid, i: int) -> Series:
    return series_in(grid.texts[i, :SAMPLE])


def _has_stages(grid: Grid, i: int) -> bool:
    """Whether a line has years or dates."""
    return _series(grid, i).lowest_rating >= YEARS


def _repeats(grid: Grid, i: int) -> bool:
    labels = [*filter(None, grid.texts[i, 1:SAMPLE])]
    return len(set(labels)) < len(labels)


def _names_label_columns(grid: Grid, i: int) -> bool:
    """Whether a line names only the label columns, as pandas' line "team,name,,," does."""
    names = grid.texts[i, : grid.widths[i]]
    only_words = all(names) and not any(map(str.isdigit, "".join(names)))
    return only_words and bool(grid.numeric[i + 1 : i + SAMPLE, len(names) :].any())


def _with_commented_header(grid: Grid, options: Options) -> Grid:
    """Split a comment such as "# id frame x" into cells, if it is the header of the data below.

    Such a comment need not use the data's separator. It must have one word for each column, and
    its words must name the long layout's columns, or begin with a word such as "year" or "name".
    """
    is_comment = np.array([text.startswith("#") for text in grid.texts[:SAMPLE, 0]])
    below = int(np.argmax((grid.widths[:SAMPLE] == len(grid.columns)) & ~is_comment))
    if not grid.numeric[below].any():
        return grid
    starts_with_number = grid.numeric[below, 0] or rating_of(grid.texts[below, 0]) >= YEARS
    for i in np.flatnonzero(is_comment[:below])[::-1]:
        words = re.findall(r"[^\s,;|]+", grid.texts[i, 0].lstrip("#"))
        if not (grid.widths[i] == 1 and len(words) == len(grid.columns)):
            continue
        needs_header = starts_with_number or series_in(words).rating >= YEARS
        has_corner = i == below - 1 and folded(words[0]) in TIME | AGENT
        if long_columns(words, options) or (
            has_corner and needs_header and not _has_stages(grid, below)
        ):
            texts, kinds = grid.texts.copy(), grid.kinds.copy()
            texts[i], kinds[i] = words, [*map(kind_of, words)]
            return replace(grid, texts=texts, kinds=kinds)
    return grid


def _with_row_names(grid: Grid) -> Grid:
    """Move the header one column to the right if, as in R, the row names have no header."""
    width, first = len(grid.columns), grid.texts[:, 0]
    i = int(np.argmax(grid.widths >= width - 1))
    if not (grid.delimiter and grid.widths[i] == width - 1 > 1 and all(first[i : i + 2])):
        return grid
    down = series_in(first[i + 1 : i + SAMPLE])
    if down.bare and down.lowest_rating < YEARS:
        # With commas and no quotes, the extra cell may come from a decimal comma instead.
        named = grid.delimiter != "," or grid.quoted
    else:
        named = not mentions(first[i], TIME | AGENT)
    if 0 not in _series(grid, i).places and not (named and 0 in down.places):
        return grid
    texts, kinds = grid.texts.copy(), grid.kinds.copy()
    headers = (grid.widths == width - 1) & (first == first[i])
    texts[headers], kinds[headers] = np.roll(texts[headers], 1, 1), np.roll(kinds[headers], 1, 1)
    note = "The header lacks one cell, so the first column is read as row names, as in R."
    return replace(grid, texts=texts, kinds=kinds, notes=[*grid.notes, note])


def _header_rows(grid: Grid) -> range:
    """The header runs from the first line that is as wide as most rows of numbers to the data."""
    lines = range(min(SAMPLE, len(grid.lines)))
    widths = widths_of(grid.numeric[:SAMPLE] | (grid.kinds[:SAMPLE] == ABSENT))
    widths = widths[widths > 0] if widths.any() else grid.widths
    width = int(np.quantile(widths, 0.7, method="lower"))
    top = first = next((i for i in lines[:-1] if _can_start_header(grid, i, width)), 0)
    while top and _spans_next_line(grid, top - 1):
        top -= 1
    ends = (i for i in lines[first + 1 :] if not _continues_header(grid, range(top, i), width))
    return range(top, next(ends, first + 1))


def _can_start_header(grid: Grid, i: int, width: int) -> bool:
    """A narrow line, or a comment with stages, starts the header only if data is right below it."""
    if _has_stages(grid, i) and (grid.widths[i] < width or grid.texts[i, 0].startswith("#")):
        return grid.numeric[i + 1].sum() > 1 and not _has_stages(grid, i + 1)
    return grid.widths[i] >= width


def _spans_next_line(grid: Grid, i: int) -> bool:
    """Whether a narrow line has labels that each cover several columns of the next line."""
    adjacent = grid.lines[i] + 1 == grid.lines[i + 1]
    return adjacent and grid.widths[i] > 1 and (not grid.texts[i, 0] or _repeats(grid, i + 1))


def _continues_header(grid: Grid, header: range, width: int) -> bool:
    """Whether the next line also belongs to the header."""
    above, i, first = header[-1], header.stop, grid.texts[header.stop, 0]
    found_stages, names_time = any(_series(grid, k).rating for k in header), mentions(first, TIME)
    if grid.numeric[i, 0] or rating_of(first) >= YEARS:
        return False
    # A line with a date in the data's column of dates is data, even if its location is mistyped.
    below = i + int(grid.numeric[i : i + SAMPLE].any(axis=1).argmax())  # the next row with numbers
    dated = ([*map(rating_of, two)] == [DATES] * 2 for two in grid.texts[[i, below], :SAMPLE].T)
    if below > i and not _has_stages(grid, i) and any(dated):
        return False
    if _names_label_columns(grid, i):
        return len(header) > 1 or names_time or mentions(grid.texts[above, 0], TIME)
    if not (grid.numeric[i].any() or ABSENT in grid.kinds[i]):
        # Above the stages, a line of words is a title. Below them, it has units or measures.
        words = _has_stages(grid, i) or not any(map(resembles_number, grid.texts[i, 1:SAMPLE]))
        heads_columns = _repeats(grid, i) or _repeats(grid, above) or not first
        return not found_stages or (grid.widths[i] >= width and words and heads_columns)
    if names_time and i + 1 < len(grid.lines) and _names_label_columns(grid, i + 1):
        return True  # one level of a pandas MultiIndex
    # Numbers are data, unless they are the stages that the header still lacks.
    if _repeats(grid, above):
        are_stages = _has_stages(grid, i) or names_time or not found_stages
    else:
        are_stages = _series(grid, i).rating >= YEARS and not found_stages
    return are_stages and not any(map(str.isdigit, first))


def _joined(grid: Grid, options: Options, header: range) -> Labelled:
    """The labels come from the first line with stages, or else from the last line that varies."""
    names = [i for i in header[1:][-1:] if _names_label_columns(grid, i) and not grid.is_frame]
    lines = [i for i in header if i not in names]
    varying = [i for i in lines if len({*grid.texts[i, 1:]} - {""}) > 1]
    main = max(lines, key=lambda i: min(_series(grid, i).lowest_rating, YEARS))
    main = main if _series(grid, main).rating else (varying or lines)[-1]
    table = Labelled(grid, options, header, main, list(grid.texts[main]))
    first_value = max([min(_series(grid, main).places, default=1), *grid.widths[names]])
    for j in range(first_value):  # a label column takes the name that is nearest to the data
        table.labels[j] = next(filter(None, grid.texts[header[::-1], j]), "")
    others = lines if options.location and len(varying) < 2 else varying
    _complete_labels(table, [i for i in others if i != main], first_value)
    return _relabelled(table) if options.drop or options.keep else table


def _relabelled(table: Labelled) -> Labelled:
    """Let the user drop or keep a column by a name in any line of its header.

    That name becomes the column's label, unless another column or a row has the same name.
    """
    texts, taken = table.grid.texts, set(map(folded, table.labels))
    for j, above in enumerate(texts[table.header].T):
        for name in filter(table.options.names, [*above, table.measures.get(j, ""), table.name(j)]):
            if folded(name) not in taken and name not in texts[table.header.stop :]:
                table.labels[j] = name
    return table


def _complete_labels(table: Labelled, lines: list[int], first_value: int) -> None:
    """Where labels repeat, the header's other lines hold quarters or months, or else measures."""
    columns = first_value + np.flatnonzero(table.numeric[first_value:])
    rows = table.grid.texts[[table.label_row, *lines]]
    labels, *others = (_spread(row, first_value)[columns] for row in rows)
    if not others or (len(set(labels)) == len(labels) and not table.options.location):
        return
    parts = [" ".join(texts).strip() for texts in zip(*others, strict=True)]
    both = [f"{a}-{b}" if b.isdecimal() else f"{a} {b}" for a, b in zip(labels, parts, strict=True)]
    series = series_in(both)
    dated = series.rating > YEARS and series.kind != "number" and not series.stem
    for j, label in zip(columns, both if dated else labels, strict=True):
        table.labels[j] = label
    table.measures = {} if dated else dict(zip(columns, parts, strict=True))


def _spread(texts: Array, first_value: int) -> Array:
    """Copy each label into the blank cells after it, from the first column of values on."""
    places = np.arange(len(texts))
    written = (texts != "") | (places <= first_value)
    return texts[np.maximum.accumulate(np.where(written, places, 0))]
