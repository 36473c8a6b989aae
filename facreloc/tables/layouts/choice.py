"""Tell a sheet's layout: long if its columns are named, or else by where the stages are surer."""

import warnings

from facreloc.tables.cells import Sheet, plain
from facreloc.tables.layouts import evidence
from facreloc.tables.layouts.headers import find_table
from facreloc.tables.layouts.long import long
from facreloc.tables.layouts.records import Records
from facreloc.tables.layouts.row_names import with_row_names
from facreloc.tables.layouts.stage_rows import join_time_columns, stage_rows
from facreloc.tables.layouts.table import LOOK, Named, NoTable, Table
from facreloc.tables.layouts.wide import serial_hint, wide
from facreloc.tables.stages.series import POSSIBLE, SURE, Series, is_stage, series_in
from facreloc.tables.vocabulary import AGENT

LAYOUTS = ("long", "wide", "stage-rows")


def records_of(sheet: Sheet, named: Named, layout: str | None) -> Records:
    if not len(sheet.lines):
        raise NoTable("the table is empty")
    sheet = with_row_names(sheet)
    if layout in (None, "long") and (records := long(sheet, named)):
        return records
    table = find_table(sheet, named.location)
    taken = [table.index(name) for name in (named.agent, named.stage, named.weight) if name]
    free = [(j, label) for j, label in enumerate(table.labels) if j not in taken]
    seems_long = named.stage and (named.agent or named.location) and not table.measures
    if layout == "long" or (seems_long and not layout):
        raise _lacking_column(table, named)
    if named.stage and layout == "wide":
        raise ValueError("in the wide layout the stages are the headers: leave out --stage")
    if named.stage:
        j = table.index(named.stage)
    elif layout:
        j = evidence.down(table, LOOK)[1] if layout == "stage-rows" else -1
    else:
        j = _stage_column(table, _series(table, free[:LOOK] + free[-LOOK:]), named)
    if j >= 0:
        _require_header(table, j)
        join_time_columns(table, j)
        if not layout and (signs := evidence.signs_of_long(table, j)):
            raise _no_layout(table, signs)
        return stage_rows(table, j, named)
    if layout == "stage-rows":
        raise NoTable(f"name the column of stages with --stage. {table.listing()}")
    if not (found := _series(table, free)):
        raise _no_layout(table)
    return wide(table, found, named, doubt=not layout)


def _series(table: Table, labels: list[tuple[int, str]]) -> list[Series]:
    """Sure stages come first, unless they are empty, as Eurostat's other frequencies are."""
    found = [each for each in series_in(labels) if each.stem not in AGENT]
    return sorted(
        found, key=lambda each: each.strength < SURE or not table.numeric[[*each.moments]].any()
    )


def _stage_column(table: Table, found: list[Series], named: Named) -> int:
    """The column of stages, or -1 if they are in the header."""
    series = found[0] if found else None
    first = min(series.moments) if series else LOOK
    down, j = (0, -1) if named.agent else evidence.down(table, first, series)
    in_series = series and max(j, 0) in series.moments and series.strength > POSSIBLE
    if (down or not first) and not in_series and is_stage(table.labels[max(j, 0)]):
        _require_header(table, max(j, 0))
    across = evidence.across(table, series, named) if series else 0
    names_between = across == SURE and not table.numeric[j + 1 : first].all()
    if across > down or names_between:
        return -1
    counted = table.sheet.has_frame_header and series and series.bare and series.counts
    if counted and (not first or evidence.only_numbers(table, j)):
        _assume_wide(table)
        return -1
    if down == SURE and across <= POSSIBLE:
        return j
    if not across:
        raise _no_layout(table, serial_hint(series))
    raise ValueError(
        f"the stages may be in the header ({table.labels[first]!r}, …) or in the first column. "
        "Say --layout wide if a row is an agent, or --layout stage-rows if a row is a stage"
    )


def _assume_wide(table: Table) -> None:
    """Such a DataFrame is not refused, because programs for version 1.0.0 must keep running."""
    note = (
        "Rows and columns are only numbered, so a row is taken for an agent. Pass layout='wide' to "
        "confirm that, or layout='stage-rows' if a row is a stage, as in an Instance."
    )
    table.notes.append(note)
    warnings.warn(note, stacklevel=6)


def _require_header(table: Table, j: int) -> None:
    """A first line that begins with a stage and goes on with plain numbers is a row of data."""
    sheet, at = table.sheet, table.at
    staged = is_stage(table.labels[j]) or any(
        0 in each.moments for each in series_in(enumerate(sheet.texts[at : at + 2, j]))
    )
    if not sheet.has_frame_header and staged and sheet.numeric[at, j + 1 :].any():
        raise NoTable(
            f"the table has no header: {table.sheet.line(table.at)} is a row of data. "
            "Add a line that names the column of stages, and then each agent"
        )


def _lacking_column(table: Table, named: Named) -> NoTable:
    for name, role in zip(named[:3], Named._fields, strict=False):
        if plain(name or role) not in map(plain, table.labels):
            flag = f"name it with --{role}"
            return NoTable(f"there is no column {name or role!r}: {flag}. {table.listing()}")
    return _no_layout(table)


def _no_layout(table: Table, hint: str = "") -> NoTable:
    if len(table.sheet.lines) == 1:
        return NoTable(
            f"the table has one line only, and needs a header and data. {table.listing()}"
        )
    return NoTable(
        f"cannot tell the layout. {hint}{table.listing()} For a row for each agent and stage, name "
        "the columns with --agent, --stage and --location. For a row for each agent, say --layout "
        "wide; two or more headers must be stages (2020, 2020-03-01, week 3). For a row for each "
        "stage, say --layout stage-rows"
    )
