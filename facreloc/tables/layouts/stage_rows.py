"""The stage-rows layout: a row for each stage, and a column for each agent."""

import numpy as np

from facreloc.tables.cells import plain
from facreloc.tables.layouts.body import data_rows, summaries
from facreloc.tables.layouts.columns import beside_value, measured, unused_columns
from facreloc.tables.layouts.records import Records, labels_of
from facreloc.tables.layouts.table import LOOK, Named, NoTable, Table
from facreloc.tables.numerals import BLANK, resembles_number
from facreloc.tables.stages.series import is_stage, series_in
from facreloc.tables.vocabulary import ROW_NUMBER, TIME


def stage_rows(table: Table, stage: int, named: Named) -> Records:
    texts = table.sheet.texts
    if named.agent or named.weight:
        raise ValueError("with a row for each stage, --agent and --weight have no column to name")
    if table.labels[stage]:
        table.index(table.labels[stage])  # twice if two tables stand side by side
    anywhere = named.stage or stage == len(table.labels) - 1
    first = int(_numbers_rows(table)) if anywhere else stage
    columns = [j for j in range(first, len(table.labels)) if j != stage and _is_agent(table, j)]
    if table.measures and named.stage and not named.location:  # a group and a name
        for j in columns:
            table.labels[j] = f"{table.measures[j]}, {table.labels[j]}"
    elif table.measures or named.location:
        columns = measured(table, columns, named.location, ", or take all as agents with --stage")
    if not columns:
        raise NoTable(f"no column beside {table.name(stage)!r} holds numbers. {table.listing()}")
    rows = data_rows(table, [stage], columns)
    names = np.array(table.labels, dtype=object)[columns]
    margin = names[-1] if names[-1] in texts[rows[-1:], stage] else ""
    rows = rows[~summaries(table, texts[rows, stage, None], "Rows", margin)]
    kept = ~summaries(table, names[:, None], "Columns", margin)
    places = np.array(columns)[kept]
    ends = " to ".join(map(repr, dict.fromkeys([*names[kept][:1], *names[kept][-1:]])))
    return Records(
        table,
        "stage-rows",
        f"stage-rows layout, with stage {table.name(stage)!r} and agents {ends}",
        labels_of(names[kept], table.cells(table.at, places)).tiled(len(rows)),
        labels_of(texts[rows, stage], table.cells(rows, stage)).repeated(len(places)),
        table.cells(rows[:, None], places),
        None,
        *unused_columns(table, rows, [stage, *columns]),
        (table.labels[stage] or "stage", "location"),
    )


def join_time_columns(table: Table, stage: int) -> None:
    """A year that repeats beside a month, or a date beside a time, is only half of the stage."""
    texts, unit = table.sheet.texts[table.header.stop :], [*table.labels, ""][stage + 1]
    if plain(unit) in TIME and len(set(texts[:, stage])) < len(texts):
        for row in texts:
            part = f"{unit} {row[stage + 1]}" if row[stage + 1].isdecimal() else row[stage + 1]
            row[stage : stage + 2] = f"{row[stage]} {part}".strip(), ""
        table.sheet.kinds[table.rows, stage + 1] = BLANK
        table.notes.append(f"Each stage is named together with its {unit!r}.")


def _numbers_rows(table: Table) -> bool:
    """Whether the first column only numbers the rows. X may be R's name for it, or an agent."""
    label, cells = plain(table.labels[0]), table.sheet.texts[table.rows[:LOOK], 0]
    counts = any(each.counts for each in series_in(enumerate(cells)))
    return label in ROW_NUMBER and (counts or label != "x")


def _is_agent(table: Table, j: int) -> bool:
    """Not a column of words or flags, nor a second one about the time."""
    label = plain(table.labels[j])
    if (label in TIME and len(label) > 1) or beside_value(table, j):
        return False
    if table.numeric[j]:
        return True
    words = table.words(table.rows, j)[:LOOK]
    return bool(label) and all(resembles_number(word) and not is_stage(word) for word in words)
