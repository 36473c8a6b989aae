"""R writes no header above its row names, so its header lacks the first cell."""

from dataclasses import replace

import numpy as np

from facreloc.tables.cells import Sheet
from facreloc.tables.layouts.lines import Line
from facreloc.tables.layouts.table import LOOK
from facreloc.tables.stages.series import SURE, series_in
from facreloc.tables.vocabulary import AGENT, TIME, mentions


def with_row_names(sheet: Sheet) -> Sheet:
    """The sheet with such a header, and any repetition of it, moved one column to the right."""
    short = sheet.widths == len(sheet.columns) - 1
    i = int(np.argmax(sheet.widths >= len(sheet.columns) - 1))
    if not (sheet.delimiter and short[i] and sheet.widths[i] > 1 and _lacks_corner(sheet, i)):
        return sheet
    texts, kinds = sheet.texts.copy(), sheet.kinds.copy()
    for k in np.flatnonzero(short & (texts[:, 0] == texts[i, 0])):
        texts[k], kinds[k] = np.roll(texts[k], 1), np.roll(kinds[k], 1)
    note = "The header is a cell short, so the first column is read as row names, as R writes them."
    return replace(sheet, texts=texts, kinds=kinds, notes=[*sheet.notes, note])


def _lacks_corner(sheet: Sheet, i: int) -> bool:
    """The header must begin with a stage, or the rows with stages or row numbers."""
    head, under = sheet.texts[i, 0], slice(i + 1, i + LOOK)
    names = sheet.texts[under, 0][sheet.widths[under] > sheet.widths[i]]
    if not head or not len(names) or "" in names or Line(sheet, i + 1).strength == SURE:
        return False
    most = 2 * len(names) >= len(sheet.lines[under])  # the others end in a blank
    if (series := Line(sheet, i).series) and 0 in series.moments:
        return most or not sheet.numeric[under, 0].any()
    down = next(iter(series_in(enumerate(names))), None)
    if not (most and down and 0 in down.moments and len(set(names)) == len(names)):
        return False
    if down.typical == SURE or not down.bare:
        return not mentions(head, TIME | AGENT)
    return sheet.delimiter != "," or sheet.quoted  # or the extra cell may be decimals
