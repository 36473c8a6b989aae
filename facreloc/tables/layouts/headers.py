"""Find a sheet's header: from the first line as wide as the table, to the first row of data."""

from dataclasses import replace

import numpy as np

from facreloc.model.numbers import Array
from facreloc.tables.cells import Sheet, reach
from facreloc.tables.layouts.table import LOOK, Table
from facreloc.tables.numerals import ABSENT, resembles_number
from facreloc.tables.stages.series import POSSIBLE, SURE, Series, is_stage, series_in, strength_of
from facreloc.tables.vocabulary import AGENT, TIME, mentions


def find_table(sheet: Sheet, location: str | None) -> Table:
    """The labels are in the line with the surest stages, or else the last that varies."""
    header = _header(sheet)
    lines = [i for i in header if i == header[0] or not _names_labels(sheet, i)]
    varying = [i for i in lines if len({*sheet.texts[i, 1:]} - {""}) > 1]
    at = max(lines, key=lambda i: _strength(sheet, i))
    if not (series := _series(sheet, at)):
        at = (varying or lines)[-1]
    table = Table(sheet, header, at, list(sheet.texts[at]))
    first = max(
        min(series.moments) if series else 1, sheet.widths[header[-1]] * (header[-1] not in lines)
    )
    for j in range(first):  # the label columns take their lowest name
        table.labels[j] = next(filter(None, sheet.texts[header[::-1], j]), "")
    _add_measures(table, first, [i for i in lines if i != at], varying, location)
    return table


def _add_measures(
    table: Table, first: int, lines: list[int], varying: list[int], location: str | None
) -> None:
    """Where labels repeat, the header's other lines hold measures, or else quarters or months."""
    others = [i for i in lines if i in varying] or lines * bool(location)
    values = [j for j in range(first, len(table.labels)) if table.numeric[j]]
    labels, *more = (_spread(table.sheet, i) for i in [table.at, *others])
    if not more or not (location or len({labels[j] for j in values}) < len(values)):
        return
    measures = {j: " ".join(line[j] for line in more).strip() for j in values}
    joined = {
        j: labels[j] + ("-" if measures[j].isdecimal() else " ") + measures[j] for j in values
    }
    periods = any(each.kind != "number" and not each.stem for each in series_in(joined.items()))
    for j in values:
        table.labels[j] = joined[j] if periods else labels[j]
    table.measures = [] if periods else [measures.get(j, "") for j in range(len(labels))]


def _header(sheet: Sheet) -> range:
    if sheet.lines[0] <= 0:
        return range(np.count_nonzero(sheet.lines <= 0))
    top, width = _top(sheet)
    stop = top + 1
    while _spans(sheet, top - 1):
        top -= 1
    ends = (i for i in range(stop, len(sheet.lines[:LOOK])) if not _continues(sheet, top, i, width))
    stop = next(ends, stop)
    if stop < len(sheet.lines) and _names_labels(sheet, stop):
        corners = sheet.texts[[stop - 1, stop], 0]
        stop += stop - top > 1 or any(mentions(corner, TIME) for corner in corners)
    return range(top, stop)


def _top(sheet: Sheet) -> tuple[int, int]:
    """The first line that is no title, and the table's width. Titles are narrower."""
    widths, reaches = sheet.widths[:LOOK], reach(_valued(sheet, slice(LOOK)))
    ordered = np.sort(reaches[reaches > 0] if reaches.any() else widths)
    width = ordered[len(ordered) * 3 // 4 - (len(ordered) > 1)]
    for i in np.flatnonzero(widths > width).tolist():  # few rows may reach the last stage
        if widths[i] > width and (series := _series(sheet, i)) and _strength(sheet, i) > POSSIBLE:
            width = max(width, max(series.moments) + 1)
    top = next(i for i in range(LOOK) if widths[i] >= width or _opens_table(sheet, i))
    while (
        sheet.texts[top, 0].startswith("#") and _strength(sheet, top) and _is_header(sheet, top + 1)
    ):
        top += 1
    return top, width


def _is_header(sheet: Sheet, i: int) -> bool:
    return i < len(sheet.lines) - 1 and (not _valued(sheet, i).any() or _strength(sheet, i) == SURE)


def _opens_table(sheet: Sheet, i: int) -> bool:
    """Whether a narrow line is a header all the same, by the data right under it."""
    if _strength(sheet, i + 1) > POSSIBLE or sheet.numeric[i + 1].sum() < 2:
        return False
    if (series := _series(sheet, i)) and _strength(sheet, i) == SURE:
        return bool(sheet.numeric[i + 1, [*series.moments]].any())
    return sheet.widths[i] > 1 and not sheet.numeric[i].any() and is_stage(sheet.texts[i + 1, 0])


def _spans(sheet: Sheet, i: int) -> bool:
    """Whether a narrow line heads the next one. A label over several columns is written once."""
    if i < 0 or sheet.lines[i] < sheet.lines[i + 1] - 1 or sheet.widths[i] < 2:
        return False
    return not sheet.texts[i, 0] or _repeats(sheet, i + 1)


def _continues(sheet: Sheet, top: int, i: int, width: int) -> bool:
    """Whether line ``i`` belongs to the header above it."""
    first, *rest = sheet.texts[i, :LOOK]
    staged = any(_series(sheet, line) for line in range(top, i))
    if sheet.numeric[i, 0] or is_stage(first):
        return False
    if _valued(sheet, i).any():  # numbers must be stages, under a title or a repeated label
        series, under = _series(sheet, i), _repeats(sheet, i - 1)
        if mentions(first, TIME) and i + 1 < len(sheet.lines) and _names_labels(sheet, i + 1):
            return True  # a level of pandas' columns
        if not series or sheet.widths[i] < width or any(map(str.isdigit, first)):
            return False
        if _strength(sheet, i) == SURE:
            return under or not staged
        return under and (mentions(first, TIME) or (series.counts and not staged))
    if not staged:  # more titles, unless the line only names the label columns
        return sheet.widths[i] >= width or _is_header(sheet, i + 1)
    words = _strength(sheet, i) > POSSIBLE or not any(map(resembles_number, rest))
    shared = _repeats(sheet, i) or _repeats(sheet, i - 1) or not first  # units, measures, quarters
    return sheet.widths[i] >= width and words and shared


def _names_labels(sheet: Sheet, i: int) -> bool:
    """pandas and Eurostat name the label columns in a line of their own, under the header."""
    names = sheet.texts[i, : sheet.widths[i]]
    if sheet.lines[i] <= 0 or not all(names) or any(map(str.isdigit, "".join(names))):
        return False
    return bool(sheet.numeric[i + 1 : i + LOOK, len(names) :].any())


def with_row_names(sheet: Sheet) -> Sheet:
    """R writes no header above its row names, so the header lacks its first cell."""
    width = len(sheet.columns)
    i = int(np.argmax(sheet.widths >= width - 1))
    head = sheet.texts[i, 0]
    if not (sheet.delimiter and width > 2 and head and sheet.widths[i] == width - 1):
        return sheet
    names = sheet.texts[sheet.widths == width, 0][:LOOK]
    if 2 * len(names) < len(sheet.lines[i + 1 : i + LOOK]) or "" in names:
        return sheet
    series, down = _series(sheet, i), next(iter(series_in(enumerate(names))), None)
    if series and 0 in series.moments:
        shift = True
    elif not down or 0 not in down.moments or len(set(names)) < len(names):
        shift = False
    elif down.typical == SURE:  # a row for each stage, unless the header names that column
        shift = not mentions(head, TIME | AGENT)
    else:  # between commas, the extra cell may be decimals
        shift = down.bare and (sheet.delimiter != "," or sheet.quoted)
    if not shift or _strength(sheet, i + 1) == SURE:
        return sheet
    texts, kinds = sheet.texts.copy(), sheet.kinds.copy()
    for k in np.flatnonzero((texts[:, 0] == head) & (sheet.widths == width - 1)):
        texts[k], kinds[k] = np.roll(texts[k], 1), np.roll(kinds[k], 1)
    note = "The header is a cell short, so the first column is read as row names, as R writes them."
    return replace(sheet, texts=texts, kinds=kinds, notes=[*sheet.notes, note])


def _series(sheet: Sheet, i: int) -> Series | None:
    return next(iter(series_in(enumerate(sheet.texts[i, :LOOK]))), None)


def _strength(sheet: Sheet, i: int) -> int:
    """How surely a line holds stages. A few years among other numbers are data."""
    if not (series := _series(sheet, i)):
        return 0
    least = min(map(strength_of, series.moments.values()))
    whole = len(series.moments) >= sheet.numeric[i, :LOOK].sum()
    years = series.bare and whole and (least == SURE or (least > POSSIBLE and series.monotone))
    return series.strength if years or not series.bare else POSSIBLE


def _valued(sheet: Sheet, rows: int | slice) -> Array:
    return sheet.numeric[rows] | (sheet.kinds[rows] == ABSENT)


def _repeats(sheet: Sheet, i: int) -> bool:
    texts = [*filter(None, sheet.texts[i, 1:LOOK])]
    return len(set(texts)) < len(texts)


def _spread(sheet: Sheet, i: int) -> list[str]:
    """A header line in which a label also stands for the blanks after it, as in merged cells."""
    line = list(sheet.texts[i])
    for j in range(2, len(line)):
        line[j] = line[j] or line[j - 1]
    return line
