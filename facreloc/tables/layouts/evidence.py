"""How surely the stages run across the header, or down a column. Zero is not at all."""

import numpy as np

from facreloc.tables.cells import plain
from facreloc.tables.layouts.table import LOOK, Named, Table
from facreloc.tables.numerals import number
from facreloc.tables.stages.series import (
    LIKELY,
    POSSIBLE,
    SURE,
    Series,
    is_stage,
    readings_of,
    series_in,
    strength_of,
)
from facreloc.tables.vocabulary import AGENT, LONG, ROW_NUMBER, TIME, is_summary, mentions


def across(table: Table, series: Series, named: Named) -> int:
    first = min(series.moments)
    agents = _corner_mentions(table, first, AGENT)
    # Plain numbers may be a row of data, unless something else shows that they are a header.
    header = table.sheet.has_frame_header or not table.labels[0] or len(table.header) > 1
    if series.bare and series.strength == POSSIBLE:
        numbered = (first and header and series.counts) or agents
        return POSSIBLE * bool(named.agent or (numbered and series.monotone))
    header = header or bool(named.agent) or _corner_mentions(table, first, LONG | TIME)
    if series.bare and not header and _like_data(table, series):
        raise ValueError(
            f"{table.sheet.line(table.at)} may be a row of data and no header: its numbers are "
            "like those under it. Add a header of stages, or say --layout wide if it is one"
        )
    if series.strength > POSSIBLE or named.location:
        return series.strength
    # post_025 and post_975 are measurements if there are others, or a column about the time.
    in_series = {j for each in series_in(enumerate(table.labels[:LOOK])) for j in each.moments}
    for j, label in enumerate(table.labels[1:LOOK], 1):
        if j not in in_series and not is_summary(label) and plain(label) != plain(named.weight):
            odd = any(map(str.isdigit, label)) or set(series.steps) != {1}
            if mentions(label, TIME) or (table.numeric[j] and odd):
                return 0
    return POSSIBLE * bool(first)


def _corner_mentions(table: Table, first: int, known: set[str]) -> bool:
    """Whether such a word names a label column. Over Agent B, Agent A is no column's name."""
    pairs = zip(table.labels[:first], table.sheet.texts[table.rows[:1]].flat, strict=False)
    return any(
        mentions(label, known) and not (" " in label and mentions(under, known))
        for label, under in pairs
    )


def _like_data(table: Table, series: Series) -> bool:
    """Whether numbers that could be years might as well be the first row of the data."""
    values = sorted(float(moment.key[0]) for moment in series.moments.values())
    steps = set(np.diff(values))
    sure = all(strength_of(moment) == SURE for moment in series.moments.values())
    if sure and (values[0] > 9999 or (len(steps) == 1 and max(steps) <= 10)):
        return False
    if not (sure or series.monotone):
        return True
    close = sure and max(steps) <= 25
    low, high = (values[0] - 50, values[-1] + 50) if close else (values[0] / 2, values[-1] * 2)
    cells = table.sheet.texts[table.rows[:LOOK, None], [*series.moments][:LOOK]]
    under = [value for text in cells.flat if (value := number(text, ".") or number(text, ","))]
    share = sum(low <= value <= high for value in under) / max(len(under), 1)
    return share >= (0.5 if close else 0.25)


def down(table: Table, before: int, rival: Series | None = None) -> tuple[int, int]:
    """The strength and the column: the first but for row numbers and constants, or the last."""
    best, last = (0, -1), len(table.labels) - 1
    for j in range(min(before, last)):
        texts, series = _column(table, j)
        strength = _down(table.labels[j], texts, series, rival)
        if strength and (not best[0] or strength == SURE or (series and series.stem)):
            best = strength, j
        unnamed = plain(table.labels[j]) in ROW_NUMBER or not table.labels[j + 1]
        counts = unnamed and series and series.monotone and all(map(str.isdecimal, texts))
        if best[0] == SURE or not (counts or len(set(texts)) == 1 < len(texts)):
            break
    if best[0] < SURE and not rival and mentions(table.labels[last], TIME):
        series = _column(table, last)[1]
        if series and series.typical == SURE and table.numeric[0]:
            return SURE, last
    return best


def _down(label: str, texts: list[str], series: Series | None, rival: Series | None) -> int:
    """For a column with this label, cells and series, under a header with the ``rival`` series."""
    timed = mentions(label, TIME)
    if not series:
        return SURE if timed and len(texts) == 1 and readings_of(texts[0]) else POSSIBLE * timed
    if series.stem in LONG:
        return 0
    strength = series.typical
    if timed:  # but the corner may name the header instead
        return SURE if series.bare or not rival else min(strength + 1, SURE)
    uneven = series.bare and strength < SURE and len(set(series.steps)) > 1
    if uneven and rival and rival.bare and rival.counts:
        return 0  # 101, 205, 333 under 1, 2, 3 are names
    if series.kind == "number" and series.stem not in {"", "x", *TIME}:  # Room 2001, s1
        code = _is_code(series) and rival and not _is_code(rival)
        strength = 0 if code else min(strength, LIKELY)
    elif (series.bare or series.kind == "month") and not series.monotone:  # June, April
        strength -= 1
    if mentions(label, AGENT):  # but a table that was turned round keeps its old corner
        if strength < SURE or (rival and rival.strength == SURE):
            return 0
        return LIKELY if mentions(label, {"id"}) or (rival and series.kind != "date") else SURE
    # Beside week 1 or Viikko 1, 2001 may be an agent's number. Beside Jan it is a year.
    spelt = rival and not rival.bare and rival.kind != "month" and (label or not _is_code(rival))
    return max(strength - 1, POSSIBLE) if series.bare and spelt else strength


def only_numbers(table: Table, j: int) -> bool:
    """Whether a column holds plain numbers, with nothing in them or over them to suggest time."""
    series = _column(table, j)[1]
    bare = series and series.bare and series.typical < SURE
    return bool(bare and not mentions(table.labels[j], TIME))


def _is_code(series: Series) -> bool:
    return series.strength == POSSIBLE and len(series.stem) in (1, 2) and series.stem.isascii()


def _column(table: Table, j: int) -> tuple[list[str], Series | None]:
    """A column's first cells beside numbers, but no totals or headers; and the series of most."""
    numeric = table.sheet.numeric[table.header.stop :]
    rows = table.rows[(numeric[:, j + 1 :] if j < len(table.labels) - 1 else numeric).any(axis=1)]
    cells, skipped = table.sheet.texts[rows[:LOOK], j], ("", table.labels[j])
    texts = [text for text in cells if text not in skipped and not is_summary(text)]
    found = (each for each in series_in(enumerate(texts)) if 2 * len(each.moments) > len(texts))
    return texts, next(found, None)


def signs_of_long(table: Table, j: int) -> str:
    """Why a column of stages may belong to a long table, whose other columns are no agents."""
    texts, last = _column(table, j)[0], len(table.labels) - 1
    if len(set(texts)) < len(texts):
        return f"Column {table.name(j)!r} repeats its stages, as in the long layout. "
    first = j + 1 if j < last else 0
    for k, label in enumerate(map(plain, table.labels[first:LOOK]), first):
        texts = [] if table.numeric[first : k + 1].any() else _column(table, k)[0]
        names = len(set(texts)) > 1 and not all(map(is_stage, texts))
        if names or label.endswith("_id") or (label in LONG and last > first):
            return f"Column {table.name(k)!r} may belong to the long layout. "
    return ""
