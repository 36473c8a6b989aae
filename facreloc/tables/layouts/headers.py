"""Find a sheet's header: from the first line as wide as the table, to the first row of data."""

import numpy as np

from facreloc.tables.cells import Sheet, reach
from facreloc.tables.layouts.lines import Line
from facreloc.tables.layouts.table import LOOK, Table
from facreloc.tables.numerals import ABSENT, resembles_number
from facreloc.tables.stages.series import POSSIBLE, SURE, is_stage, series_in
from facreloc.tables.vocabulary import TIME, mentions


def find_table(sheet: Sheet, location: str | None) -> Table:
    """The labels are in the line with the surest stages, or else the last that varies."""
    header = _header(sheet)
    lines = [line for line in header if line is header[0] or not line.names_labels]
    main = max(lines, key=lambda line: line.strength)
    if not main.series:
        main = ([line for line in lines if line.varies] or lines)[-1]
    table = Table(sheet, range(header[0].i, header[-1].i + 1), main.i, list(main.texts))
    first = min(main.series.moments) if main.series else 1
    if header[-1] not in lines:
        first = max(first, header[-1].width)
    for j in range(first):  # the label columns take their lowest name
        table.labels[j] = next((line.texts[j] for line in header[::-1] if line.texts[j]), "")
    others = [line for line in lines if line is not main]
    if others := [line for line in others if line.varies] or (others if location else []):
        _add_measures(table, first, main, others, wanted=bool(location))
    return table


def _add_measures(table: Table, first: int, main: Line, others: list[Line], wanted: bool) -> None:
    """Where labels repeat, the header's other lines hold measures, or else quarters or months."""
    values = [j for j in range(first, len(table.labels)) if table.numeric[j]]
    labels, more = main.spread(), [line.spread() for line in others]
    if not wanted and len({labels[j] for j in values}) == len(values):
        return
    measures = {j: " ".join(texts[j] for texts in more).strip() for j in values}
    both = {j: labels[j] + ("-" if measures[j].isdecimal() else " ") + measures[j] for j in values}
    periods = any(each.kind != "number" and not each.stem for each in series_in(both.items()))
    for j in values:
        table.labels[j] = both[j] if periods else labels[j]
    table.measures = [] if periods else [measures.get(j, "") for j in range(len(labels))]


def _header(sheet: Sheet) -> list[Line]:
    lines = [Line(sheet, i) for i in range(len(sheet.lines[:LOOK]))]
    if sheet.has_frame_header:
        return lines[: np.count_nonzero(sheet.lines <= 0)]
    width = _width(sheet, lines)
    top = next(
        i for i, line in enumerate(lines) if line.width >= width or _opens(line, lines[i + 1])
    )
    while _is_comment(*lines[top : top + 2]):
        top += 1
    header = [lines[top]]
    while header[0].i and _spans(lines[header[0].i - 1], header[0]):
        header.insert(0, lines[header[0].i - 1])
    for line, under in zip(lines[top + 1 :], [*lines[top + 2 :], None], strict=False):
        if not _continues(header, line, under, width):
            timed = mentions(header[-1].first, TIME) or mentions(line.first, TIME)
            return [*header, line] if line.names_labels and (header[1:] or timed) else header
        header.append(line)
    return header[: top - header[0].i + 1]  # there are no numbers


def _width(sheet: Sheet, lines: list[Line]) -> int:
    """How far most rows of numbers reach, or the stages do. Titles are narrower."""
    reaches = reach(sheet.numeric[:LOOK] | (sheet.kinds[:LOOK] == ABSENT))
    ordered = np.sort(reaches[reaches > 0] if reaches.any() else sheet.widths[:LOOK])
    width = int(ordered[len(ordered) * 3 // 4 - (len(ordered) > 1)])
    for line in lines:
        if line.width > width and line.series and line.strength > POSSIBLE:
            width = max(width, max(line.series.moments) + 1)
    return width


def _opens(line: Line, under: Line) -> bool:
    """Whether a narrow line is a header all the same, by the data right under it."""
    if under.strength > POSSIBLE or under.numeric.sum() < 2:
        return False
    if line.series and line.strength == SURE:
        return bool(under.numeric[[*line.series.moments]].any())
    return line.width > 1 and not line.numeric.any() and is_stage(under.first)


def _is_comment(line: Line, under: Line | None = None) -> bool:
    """Whether a line only mentions stages. A header, too, may begin with #."""
    return bool(line.first.startswith("#") and line.series and under and under.like_header)


def _spans(line: Line, under: Line) -> bool:
    """Whether a narrow line heads the next one. A label over several columns is written once."""
    adjacent = line.sheet.lines[line.i] + 1 == line.sheet.lines[under.i]
    return adjacent and line.width > 1 and (not line.first or under.repeats)


def _continues(header: list[Line], line: Line, under: Line | None, width: int) -> bool:
    staged, repeated = any(each.series for each in header), header[-1].repeats
    if line.numeric[0] or is_stage(line.first):
        return False
    if line.valued:  # numbers must be stages, under a title or a repeated label
        timed = mentions(line.first, TIME)
        if timed and under and under.names_labels:
            return True  # a level of pandas' columns
        if not line.series or line.width < width or any(map(str.isdigit, line.first)):
            return False
        if line.strength == SURE:
            return repeated or not staged
        return repeated and (timed or (line.series.counts and not staged))
    if not staged:  # more titles, unless the line only names the label columns
        return line.width >= width or bool(under and under.like_header)
    # Under the stages come units, measures or quarters.
    words = line.strength > POSSIBLE or not any(map(resembles_number, line.texts[1:LOOK]))
    return line.width >= width and words and (line.repeats or repeated or not line.first)
