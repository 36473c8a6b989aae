"""Read a table, in the five steps that docs/your-data.md tells."""

import warnings
from typing import Any

import numpy as np

from facreloc.tables.assembly import dataset_of
from facreloc.tables.dataset import Dataset
from facreloc.tables.grid import Grid
from facreloc.tables.header import labelled
from facreloc.tables.moments import ORDERS
from facreloc.tables.numerals import MARKS
from facreloc.tables.options import LAYOUTS, Options, listed
from facreloc.tables.records import records_of
from facreloc.tables.selection import selected
from facreloc.tables.sources.files import grids_of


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
    drop: Any = None,
    keep: Any = None,
    missing: Any = None,
    decimal: str | None = None,
    dates: str | None = None,
    encoding: str | None = None,
    sheet: str | None = None,
) -> Dataset:
    """Read a path or a pandas DataFrame, with a row for each agent, each stage, or each of both.

    ``start`` is as for ``Instance``; by default one facility starts at the first stage's median.
    ``agent``, ``stage``, ``location`` and ``weight`` name columns. ``stages`` is "FIRST:LAST" or a
    pair. ``drop`` names rows or columns that are no agents, ``keep`` those that are, and
    ``missing`` further marks of absence; each takes one or a list. ``layout`` ("long", "wide" or
    "stage-rows"), ``decimal`` ("." or ","), ``dates`` ("day-first" or "month-first"), ``encoding``
    and ``sheet`` settle what the file leaves open.

    A doubtful guess gives a UserWarning, and what could give a wrong number raises ValueError.
    Both name the argument that settles it.
    """
    choices = ("layout", layout, LAYOUTS), ("decimal", decimal, MARKS), ("dates", dates, ORDERS)
    for name, given, allowed in choices:
        if given not in [None, *allowed]:
            raise ValueError(f"{name} must be one of {list(allowed)}, not {given!r}")
    lists = map(listed, (missing, drop, keep))
    options = Options(layout, agent, stage, location, weight, stages, decimal, dates, *lists)
    if both := [*filter(options.keeps, options.drop)]:
        raise ValueError(f"{both[0]!r} is both to be dropped and to be kept")

    grids = [grid.with_missing(options.missing) for grid in grids_of(source, encoding, layout)]
    try:
        data, doubts = _read(grids, sheet, start, options)
    except ValueError:
        # Percentages often stand beside the locations, as shares or changes, and are then text.
        # They count as numbers only in a table that cannot be read without them.
        with_percentages = [grid.with_percentages() for grid in grids]
        if with_percentages == grids:
            raise
        data, doubts = _read(with_percentages, sheet, start, options)
    for doubt in doubts:
        warnings.warn(doubt, stacklevel=2)
    return data


def _read(
    grids: list[Grid], sheet: str | None, start: Any, options: Options
) -> tuple[Dataset, list[str]]:
    """Run steps 2 to 5 on the best sheet. Return the dataset, and the texts of its warnings."""
    grid, *others = _best_sheets(grids, sheet, options)
    try:
        table = labelled(grid, options)
        if len(grids) > 1:
            table.notes.append(f"Of the sheets {_names(grids)}, only {grid.sheet!r} is read.")
        if others:
            doubt = f"The sheets {_names([grid, *others])} each hold a table"
            table.doubts.append(f"{doubt}: name one with `sheet=`.")
        return dataset_of(selected(records_of(table)), start), table.doubts
    except ValueError as error:
        raise ValueError(f"sheet {grid.sheet!r}: {error}" if grid.sheet else str(error)) from None


def _names(grids: list[Grid]) -> str:
    return ", ".join(repr(grid.sheet) + (" (hidden)" if grid.hidden else "") for grid in grids)


def _best_sheets(grids: list[Grid], name: str | None, options: Options) -> list[Grid]:
    """The sheet with that name; or else the visible ones that hold a table, the largest first."""
    chosen = [grid for grid in grids if name in (None, grid.sheet)]
    if not chosen:
        known = f"the sheets are {_names(grids)}" if grids[0].sheet else "this is no workbook"
        raise ValueError(f"there is no sheet {name!r}; {known}")
    if len(chosen) == 1:
        return chosen
    merits = {grid: _merits(grid, options) for grid in chosen}
    chosen.sort(key=lambda grid: -grid.numeric.sum())
    return [grid for grid in chosen if merits[grid] == max(merits.values())]


def _merits(grid: Grid, options: Options) -> tuple[bool, ...]:
    """Whether a sheet has locations, is visible, and has several agents; the first counts most."""
    try:
        records = records_of(labelled(grid, options))
    except ValueError:
        rows_of_numbers = np.count_nonzero(grid.numeric.sum(axis=1) > 1)
        return bool(rows_of_numbers > 1), not grid.hidden, False
    has_locations = grid.numeric.ravel()[records.long.location].any()
    return has_locations, not grid.hidden, len(records.names) > 1
