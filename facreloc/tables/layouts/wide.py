"""The wide layout: a row for each agent, and a column for each stage."""

import datetime as dt
import re

import numpy as np

from facreloc.model.numbers import Array
from facreloc.tables.layouts.body import data_rows, second_table, summaries
from facreloc.tables.layouts.columns import beside_value, measured, unused_columns
from facreloc.tables.layouts.records import Records, agents_of, labels_of, named_by
from facreloc.tables.layouts.table import Named, Table
from facreloc.tables.numerals import resembles_number
from facreloc.tables.sizes import mapped
from facreloc.tables.stages.series import DATED, POSSIBLE, Series
from facreloc.tables.vocabulary import is_summary


def serial_hint(series: Series | None) -> str:
    days = [moment.key[0] for moment in series.moments.values()] if series and series.bare else []
    if not days or not all(25_000 < day < 60_000 for day in days):
        return ""
    date = dt.date(1899, 12, 30) + dt.timedelta(int(days[0]))
    return (
        f"The numbers may be a spreadsheet's dates ({days[0]} is {date}): give them a date format. "
    )


def wide(table: Table, found: list[Series], named: Named, doubt: bool) -> Records:
    """``found`` are the header's series. Without ``doubt``, the user has vouched for the layout."""
    stages, others = _one_measure(table, found, named.location)
    stages = [j for j in stages if not beside_value(table, j)]
    weight = table.index(named.weight) if named.weight else None
    filled = table.filled(table.rows)
    before = [j for j in range(min([*stages, *others])) if j != weight and filled[j]]
    labels = [table.index(named.agent)] if named.agent else before
    rows = data_rows(table, labels, stages)
    if doubt:
        _require_one_table(table, rows, stages[0], found[0])
    unused, flags = unused_columns(table, rows, [*stages, *labels, weight])
    _require_no_lost_stage(table, rows, stages, sorted({*unused, *labels} - others), doubt)
    for j in labels[1:]:
        if table.numeric[j] and not len(table.words(rows, j)):
            table.notes.append(f"Column {table.name(j)!r} holds numbers, but is read as a label.")
    if hint := serial_hint(found[0]):
        table.notes.append(hint.strip())
    last = [j for j in unused if j > stages[-1] and table.numeric[j]]
    margin = table.labels[last[-1]] if last else ""
    rows = rows[~summaries(table, _dimensions(table, rows, labels), "Rows", margin)]
    heads = labels_of([table.labels[j] for j in stages], table.cells(table.at, stages))
    weighed = "" if weight is None else f" and weight {table.labels[weight]!r}"
    return Records(
        table,
        "wide",
        f"wide layout, with {named_by(table, labels)}{weighed}",
        agents_of(table, rows, labels).repeated(len(stages)),
        heads.tiled(len(rows)),
        table.cells(rows[:, None], stages),
        None if weight is None else table.cells(rows, weight).repeat(len(stages)),
        unused,
        flags,
    )


def _require_no_lost_stage(
    table: Table, rows: Array, stages: list[int], others: list[int], doubt: bool
) -> None:
    for j in others:
        label, among = table.cells(table.at, j), stages[0] < j < stages[-1]
        if among and (table.numeric[j] or any(map(resembles_number, table.words(rows, j)))):
            table.refuse(label, "stands among the stages, but does not look like one")
        if doubt and table.numeric[j] and _continues(table, stages, j):
            cure = "Write it like the others, or say --layout wide if it is not"
            table.refuse(label, f"may be a stage too. {cure}")


def _one_measure(
    table: Table, found: list[Series], location: str | None
) -> tuple[list[int], set[int]]:
    """The stage columns, and those of other measures: gdp_2019, gdp_2020, life_2019, life_2020."""
    best, *rest = found
    rivals = [each for each in rest if each.stem and each.kind == best.kind]
    rivals = [each for each in rivals if table.numeric[[*each.moments]].any()]
    stems = {j: each.stem for each in [best, *rivals] for j in each.moments}
    tied = best.stem and any(
        each.strength > POSSIBLE or best.strength == POSSIBLE for each in rivals
    )
    if not table.measures and (tied or (location and any(stems.values()))):
        table.measures = [stems.get(j, "") for j in range(len(table.labels))]
        location = location and " ".join(re.findall(r"[^\W_]+", location))
    if not (table.measures or location):
        return [*best.moments], set()
    chosen = measured(table, sorted(stems), location)
    return chosen, stems.keys() - chosen


def _continues(table: Table, stages: list[int], j: int) -> bool:
    """Whether a label is beside the stages, and has the next number or is spelt like them."""
    if len(stages) < 2 or j not in (stages[0] - 1, stages[-1] + 1):
        return False
    texts = [table.labels[k] for k in (j, *(stages[:2] if j < stages[0] else stages[:-3:-1]))]
    own, near, far = ([*map(int, re.findall(r"\d{1,9}", text))] for text in texts)
    if len(own) == len(near) == len(far) == 1 and near != far:
        return own[0] - near[0] == near[0] - far[0]
    shapes = {re.sub(r"\d+", "0", re.sub(r"[^\W\d]", "a", text)) for text in texts[:2]}
    month = len(stages) < 12 and texts[0].istitle() and not is_summary(texts[0])  # Jan, Feb, Mär
    return len(shapes) == 1 and (bool(own) or month)


def _require_one_table(table: Table, rows: Array, first: int, series: Series) -> None:
    """Refuse a row of stages that is two of these: set apart, evenly spaced, the only such row."""
    sheet = table.sheet
    dated = mapped(DATED.fullmatch, sheet.texts[rows, first])
    apart = (np.diff(sheet.lines)[rows - 1] > 1) | ~sheet.numeric[rows - 1].any(axis=1)
    for k in np.flatnonzero((dated | (apart & series.counts)) & (rows > table.header.stop)):
        numbers = sheet.texts[rows[k], first:][sheet.numeric[rows[k], first:]]
        if all(map(DATED.fullmatch if dated[k] else str.isdecimal, numbers)):
            steps = set(np.diff(numbers.astype(float)))
            even = len(steps) == 1 and max(steps) <= (10 if dated[k] and len(numbers) > 2 else 1)
            only = dated[k] and dated.sum() == 1 and max(steps, default=0) <= 25
            if min(steps, default=1) > 0 and sum(map(bool, [apart[k], even, only])) > 1:
                raise second_table(table, rows[k], ", or say --layout wide if it is a row of data")


def _dimensions(table: Table, rows: Array, labels: list[int]) -> Array:
    """The rows' labels. Eurostat joins several in one cell, under unit,geo\\time."""
    texts = table.sheet.texts[rows[:, None], labels]
    if len(labels) == 1 and "\\" in table.labels[labels[0]]:
        parts = [text.split(",") for text in texts.flat]
        return np.array(parts, dtype=object) if len(set(map(len, parts))) == 1 else texts
    return texts
