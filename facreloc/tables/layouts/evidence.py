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
    agents = any(mentions(label, AGENT) for label in table.labels[:first])
    # Plain numbers may be a row of data, unless something else shows that they are a header.
    header = table.sheet.lines[table.at] <= 0 or not table.labels[0] or len(table.header) > 1
    if series.bare and series.strength == POSSIBLE:
        numbered = (first and header and series.counts) or agents
        return POSSIBLE * bool(named.agent or (numbered and series.monotone))
    if series.bare and not (named.agent or agents or header) and _like_data(table, series):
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
    """The strength and the column. Only row numbers and constants come before the stages."""
    best = 0, -1
    for j in range(min(before, len(table.labels) - 1)):
        texts = _sample(table, j)
        series = next(
            (s for s in series_in(enumerate(texts)) if 2 * len(s.moments) > len(texts)), None
        )
        strength = _down(table.labels[j], texts, series, rival)
        if strength and (not best[0] or strength == SURE or (series and series.stem)):
            best = strength, j
        unnamed = plain(table.labels[j]) in ROW_NUMBER or not table.labels[j + 1]
        counts = unnamed and series and series.monotone and all(map(str.isdecimal, texts))
        if best[0] == SURE or not (counts or len(set(texts)) == 1 < len(texts)):
            break
    return best


def _down(label: str, texts: list[str], series: Series | None, rival: Series | None) -> int:
    """For a column with this label, cells and series, under a header with the ``rival`` series."""
    timed = mentions(label, TIME)
    if not series:
        return SURE if timed and len(texts) == 1 and readings_of(texts[0]) else POSSIBLE * timed
    if series.stem in AGENT:
        return 0
    if timed:  # but the corner may name the header instead
        return SURE if series.bare or not rival else series.typical + (series.typical < SURE)
    if series.bare and not series.monotone:
        return series.typical - 1
    if mentions(label, AGENT):  # but a table that was turned round keeps its old corner
        if series.typical < SURE or (rival and rival.strength == SURE):
            return 0
        return LIKELY if mentions(label, {"id"}) or (rival and series.bare) else SURE
    # Room 2001 is no year, and nor may 2001 be, beside a header of Viikko 1, Viikko 2.
    doubtful = series.stem not in {"", "x", *TIME} or (
        series.bare and label and rival and rival.stem and rival.strength < SURE
    )
    return min(series.typical, LIKELY if series.kind == "number" and doubtful else SURE)


def _sample(table: Table, j: int) -> list[str]:
    """A column's first cells, in rows that have numbers after it and are no totals or headers."""
    rows = table.rows[table.sheet.numeric[table.header.stop :, j + 1 :].any(axis=1)]
    texts, skipped = table.sheet.texts[rows[:LOOK], j], ("", table.labels[j])
    return [text for text in texts if text not in skipped and not is_summary(text)]


def signs_of_long(table: Table, j: int) -> str:
    """Why a column of stages may belong to a long table, whose other columns are no agents."""
    texts = _sample(table, j)
    if len(set(texts)) < len(texts):
        return f"Column {table.name(j)!r} repeats its stages, as in the long layout. "
    for k, label in enumerate(map(plain, table.labels[j + 1 : LOOK]), j + 1):
        texts = [] if table.numeric[j + 1 : k + 1].any() else _sample(table, k)
        names = len(set(texts)) > 1 and not all(map(is_stage, texts))
        if names or label.endswith("_id") or (label in LONG and len(table.labels) > j + 2):
            return f"Column {table.name(k)!r} may belong to the long layout. "
    return ""
