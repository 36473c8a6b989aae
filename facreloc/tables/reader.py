"""Read a table: choose its sheet, and pass its records on to be made an instance."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from typing import Any

from facreloc.tables.assembly import dataset_of
from facreloc.tables.cells import Sheet
from facreloc.tables.dataset import Dataset
from facreloc.tables.layouts.choice import LAYOUTS, records_of
from facreloc.tables.layouts.records import Records
from facreloc.tables.layouts.table import Named, NoTable
from facreloc.tables.numerals import MARKS
from facreloc.tables.sources.files import sheets_of
from facreloc.tables.stages.labels import ORDERS
from facreloc.tables.wording import quoted


def read_table(
    source: Any,
    *,
    start: Any = None,
    layout: str | None = None,
    agent: str | None = None,
    stage: str | None = None,
    location: str | None = None,
    weight: str | None = None,
    stages: Any = None,
    missing: Any = None,
    decimal: str | None = None,
    dates: str | None = None,
    encoding: str | None = None,
    sheet: str | None = None,
) -> Dataset:
    """Read a path or a pandas DataFrame, with a row for each agent, each stage, or each of both.

    ``start`` is as for ``Instance``; by default one facility starts at the first stage's median.
    ``agent``, ``stage``, ``location`` and ``weight`` name columns. ``stages`` is "FIRST:LAST" or a
    pair. ``missing`` is a further mark of absence, or a list of them. ``layout`` ("long", "wide" or
    "stage-rows"), ``decimal`` ("." or ","), ``dates`` ("day-first" or "month-first"), ``encoding``
    and ``sheet`` settle what the file leaves open. Anything unclear raises ValueError, which names
    the place, and the argument in its command-line spelling.
    """
    choices = ("layout", layout, LAYOUTS), ("decimal", decimal, MARKS), ("dates", dates, ORDERS)
    for name, given, allowed in choices:
        if given is not None and given not in list(allowed):
            raise ValueError(f"{name} must be one of {list(allowed)}, not {given!r}")
    several = isinstance(missing, Iterable) and not isinstance(missing, str)
    marks = list(missing) if several else [missing]
    sheets = [each.with_missing(marks) for each in sheets_of(source, encoding, layout)]
    records = _the_table(sheets, sheet, Named(agent, stage, location, weight), layout)
    with _blaming(records.table.sheet):
        return dataset_of(records, start, stages, decimal, dates)


@contextmanager
def _blaming(sheet: Sheet) -> Iterator[None]:
    try:
        yield
    except ValueError as error:
        if not sheet.name:
            raise
        raise ValueError(f"sheet {sheet.name!r}: {error}") from None


def _the_table(sheets: list[Sheet], name: str | None, named: Named, layout: str | None) -> Records:
    """The one sheet that holds a table. If none does, the one with most numbers says why."""
    chosen = [sheet for sheet in sheets if name in (None, sheet.name)]
    if not chosen:
        names = quoted([sheet.name for sheet in sheets if sheet.name])
        raise ValueError(f"there is no sheet {name!r}" + f"; the sheets are {names}" * bool(names))
    chosen.sort(key=lambda sheet: (-sheet.numeric.sum(), -len(sheet.lines)))
    tables: dict[Sheet, Records | ValueError] = {}
    for sheet in chosen:
        try:
            tables[sheet] = records_of(sheet, named, layout)
        except ValueError as error:
            tables[sheet] = error
    worth = {sheet: _worth(sheet, table) for sheet, table in tables.items()}
    best = [sheet for sheet in chosen if worth[sheet] == max(worth.values())]
    if len(best) > 1 and worth[best[0]]:
        names = quoted([sheet.name for sheet in sheets if sheet in best])
        raise ValueError(f"the sheets {names} each hold a table: name one with --sheet")
    records = tables[best[0]]
    if isinstance(records, ValueError):
        with _blaming(best[0]):
            raise records
    if len(sheets) > 1:
        names = ", ".join(f"{sheet.name!r}{' (hidden)' * sheet.hidden}" for sheet in sheets)
        records.table.notes.append(f"Of the sheets {names}, only {best[0].name!r} is read.")
    return records


def _worth(sheet: Sheet, table: Records | ValueError) -> tuple[bool, ...]:
    """A hidden sheet, a sheet of flags and a log of dates give way to a proper table."""
    if isinstance(table, NoTable):
        return ()
    if isinstance(table, ValueError):
        return bool(sheet.numeric[:, 1:].any(axis=1).sum() > 1), not sheet.hidden, True
    numbers = bool(table.table.sheet.numeric.ravel()[table.locations].any())
    return numbers, not sheet.hidden, table.layout != "stage-rows" or len(table.agents.texts) > 1
