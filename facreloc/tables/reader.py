"""From a table's records to an instance, with an account of what was understood."""

import statistics
from collections.abc import Collection
from typing import Any

import numpy as np

from facreloc.model.instance import Instance
from facreloc.model.numbers import checked
from facreloc.tables.cells import Sheet
from facreloc.tables.dataset import Dataset
from facreloc.tables.layouts import Columns, Layout, NoLayout, Record, layout_of
from facreloc.tables.numerals import MARKS, is_missing, numbers
from facreloc.tables.sources import CELL_LIMIT, require_within, sheets_of
from facreloc.tables.stage_labels import ORDERS, Moment
from facreloc.tables.stage_order import moments, within, wraps_round
from facreloc.text import written

EXACT_CELLS, EXACT_DECIMALS = 100_000, 6


def read_table(
    source: Any,
    *,
    start: Any = None,
    agent: str | None = None,
    stage: str | None = None,
    location: str | None = None,
    weight: str | None = None,
    stages: Any = None,
    decimal: str | None = None,
    dates: str | None = None,
    encoding: str | None = None,
    sheet: str | None = None,
) -> Dataset:
    """Read a path or a pandas DataFrame, in the long or the wide layout.

    ``start`` is as for ``Instance``; by default one facility starts at the first stage's median.
    ``agent``, ``stage``, ``location`` and ``weight`` name columns. ``stages`` is "FIRST:LAST" or a
    pair. ``decimal`` ("." or ","), ``dates`` ("day-first" or "month-first"), ``encoding`` and
    ``sheet`` settle what the file leaves open. Anything unclear raises ValueError, which names the
    place, and the argument in its command-line spelling.
    """
    for name, given, allowed in ("decimal", decimal, list(MARKS)), ("dates", dates, list(ORDERS)):
        if given is not None and given not in allowed:
            raise ValueError(f"{name} must be one of {allowed}, not {given!r}")
    page, layout = _choose(
        sheets_of(source, encoding), sheet, Columns(agent, stage, location, weight)
    )
    notes = [*page.notes, *layout.notes]

    records = [record for record in layout.records if not is_missing(record.location)]
    if not records:
        raise ValueError("the table has a header, but no locations")
    for record in records:
        _require_whole(record)
    when, reading = moments([record.stage for record in records], dates, decimal, notes)
    _require_once(records, when)
    _check_order(layout, when, notes)
    cells = [cell for record in records for cell in (record.location, record.weight) if cell]
    value = dict(zip(cells, numbers(cells, decimal, page.delimiter, notes), strict=True))
    for record in records:
        if record.weight and value[record.weight] < 0:
            raise record.weight.error(f"the weight {record.weight.text} is negative")

    every = sorted({moment.key: moment for moment in when.values()}.values())
    kept = every if stages is None else list(filter(within(stages, reading), every))
    if not kept:
        raise ValueError(
            f"no stage lies in {stages!r}: they run from {every[0].label} to {every[-1].label}"
        )
    row = {moment.key: t for t, moment in enumerate(kept)}
    records = [record for record in records if when[record.stage.text].key in row]
    column = {name: i for i, name in enumerate(dict.fromkeys(r.agent.text for r in records))}
    T, n = len(row), len(column)
    spelling = {name.casefold(): name for name in column}
    if twin := next((name for name in column if spelling[name.casefold()] != name), None):
        notes.append(f"{twin!r} and {spelling[twin.casefold()]!r} count as different agents.")
    require_within(f"{n:,} agents in {T:,} stages make", n * T, CELL_LIMIT, "cells")

    x, w = np.zeros((T, n), dtype=object), np.zeros((T, n), dtype=object)
    present = np.zeros((T, n), dtype=bool)
    for record in records:
        at = row[when[record.stage.text].key], column[record.agent.text]
        x[at], w[at], present[at] = (
            value[record.location],
            value[record.weight] if record.weight else 1,
            True,
        )

    empty = {r.stage.text for r in layout.records if r.stage.text} - when.keys()
    left_out = [
        _some("stage", "with no data", sorted(empty)),
        _some("stage", "outside the range", [m.label for m in every if m.key not in row]),
        _some(
            "agent", "with no data", sorted({r.agent.text for r in layout.records} - {*column, ""})
        ),
        _some("column", "not used", layout.unused),
    ]
    counts = present.sum(axis=1)
    absences = _count(n * T - counts.sum(), "absence")
    attendance = " to ".join(map(str, sorted({counts.min(), counts.max()})))
    summary = [
        f"Read the {layout.description}.",
        f"{_count(n, 'agent')} in {_count(T, 'stage')}, from {kept[0].label} to {kept[-1].label}.",
        "No absences." if present.all() else f"{absences}: a stage has {attendance} agents.",
        *(f"Left out {each}." for each in left_out if each),
        *notes,
    ]
    if start is None:
        start = statistics.median(x[0, present[0]])
        summary.append(f"One facility starts at the first stage's median, {written(float(start))}.")
    short = all(10**EXACT_DECIMALS % v.denominator == 0 for v in value.values())
    instance = _instance(start, x, w, present, exact=short and n * T <= EXACT_CELLS)
    labels = tuple(moment.label for moment in kept)
    return Dataset(instance, tuple(column), labels, tuple(summary), layout.axes, not present.all())


def _choose(sheets: list[Sheet], name: str | None, named: Columns) -> tuple[Sheet, Layout]:
    names = ", ".join(repr(sheet.name) for sheet in sheets)
    chosen = [sheet for sheet in sheets if name is None or sheet.name == name]
    if not chosen:
        raise ValueError(f"there is no sheet {name!r}; the sheets are {names}")
    found, failures = [], []
    for sheet in sorted(chosen, key=lambda sheet: -len(sheet.rows)):
        try:
            found.append((sheet, layout_of(sheet, named)))
        except NoLayout as error:
            failures.append(error)
    if not found:
        raise failures[0]
    if len(found) > 1:
        raise ValueError(f"several of the sheets {names} hold a table: name one with --sheet")
    if len(sheets) > 1:
        found[0][1].notes.append(f"Of the sheets {names}, only {found[0][0].name!r} is read.")
    return found[0]


def _require_whole(record: Record) -> None:
    if not record.agent.text:
        raise record.agent.error("this row has a location, but no agent")
    if is_missing(record.stage):
        raise record.stage.error("this row has a location, but no stage")
    if record.weight and is_missing(record.weight):
        raise record.weight.error("this row has a location, but no weight")


def _check_order(layout: Layout, when: dict[str, Moment], notes: list[str]) -> None:
    cells = {r.stage.text: r.stage for r in layout.records if r.stage.text in when}
    as_written = {text: when[text] for text in cells}
    earliest = min(as_written, key=as_written.__getitem__)
    if wraps_round(as_written):
        doubt = f"{earliest!r} follows later stages, so it may belong to the next year or day"
        if layout.wide:
            raise cells[earliest].error(f"{doubt}. Write full dates, or put the columns in order")
        notes.append(f"{doubt}; it is taken as the first stage.")
    elif layout.wide and list(as_written.values()) != sorted(as_written.values()):
        notes.append("The stage columns are put in time order.")


def _require_once(records: list[Record], when: dict[str, Moment]) -> None:
    seen: dict[tuple[str, Any], Record] = {}
    for record in records:
        first = seen.setdefault((record.agent.text, when[record.stage.text].key), record)
        if first is not record:
            raise record.location.error(
                f"agent {record.agent.text!r} appears twice in stage {record.stage.text}; "
                f"the first time is at {first.location.where}"
            )


def _instance(start: Any, x: Any, w: Any, present: Any, exact: bool) -> Instance:
    # An absent agent has weight 0, so any spot will do for her.
    x[~present] = checked(start, "start", (), ("facility",)).flat[0]
    if not exact:
        x, w = x.astype(float), w.astype(float)
    return Instance(start, x, None if (w == 1).all() else w)


def _count(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'s' * int(number != 1)}"


def _some(noun: str, why: str, names: Collection[Any]) -> str:
    shown = "; ".join(str(name)[:24] for name in list(names)[:3]) + "; …" * (len(names) > 3)
    return f"{_count(len(names), noun)} {why} ({shown})" if names else ""
