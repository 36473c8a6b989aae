"""Read a table, in the five steps that docs/your-data.md describes."""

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
    """Read the agents' locations from a text file, a workbook or a pandas DataFrame.

    The layout, the header and the way in which numbers and dates are written are guessed, by the
    rules on the manual's page "Your own data". Most of the arguments override one of these guesses.
    Names of rows and columns may be given in any letter case.

    The result holds an instance of the paper's model (Section 2). An agent who is absent from a
    stage gets weight 0 in that stage.

    Parameters
    ----------
    source : str, os.PathLike or pandas.DataFrame
        A DataFrame, or the path of an .xlsx workbook or of a text file such as a CSV file, which
        may be gzipped. A file may have up to 20 MB, and agents × stages may be up to 2 million.
    start : number or sequence of numbers, optional
        The starting location of the facility, or one for each of several facilities. By default
        there is one facility, which starts at the median of the first stage.
    layout : {"long", "wide", "stage-rows"}, optional
        What a row holds: one agent in one stage ("long"), one agent in all stages ("wide"), or
        all agents in one stage ("stage-rows"). By default the layout is guessed.
    agent : str, optional
        The column that names the agents, in a long or a wide table.
    stage : str, optional
        The column that holds the stages, in a long table or one with a row for each stage.
    location : str, optional
        The column that holds the locations, in a long table. In the other layouts it chooses one
        of several measures, such as ``"life"`` from the columns gdp_2019, life_2019, and so on.
    weight : str, optional
        The column that holds the agents' weights, which must not be negative. No column is used
        for weights unless it is named here.
    stages : str or pair, optional
        The range of stages to read, as ``"FIRST:LAST"`` or ``(first, last)``. Both ends are
        included, and either may be empty or None. An end may be a year even if the stages are full
        dates. By default all stages are read.
    drop : str or list of str, optional
        Agents, stages or columns to leave out. A column with no header is called ``"column 3"``,
        for example.
    keep : str or list of str, optional
        Rows or columns to read as agents, even if they have a name such as "Total".
    missing : str, number or list of them, optional
        More words or numbers that mean that an agent is absent, such as ``-999``. A blank cell
        and the usual marks, such as "NA" and "..", always mean that.
    decimal : {".", ","}, optional
        The decimal mark. It is needed only if no number in the table shows what "1,234" means.
    dates : {"day-first", "month-first"}, optional
        How to read a date such as 01/02/2024. It is needed only if the dates do not show this and
        the order of the stages depends on it.
    encoding : str, optional
        The encoding of a text file, such as ``"cp1251"``. By default it is detected.
    sheet : str, optional
        The exact name of a workbook's sheet. By default the largest visible table is read.

    Returns
    -------
    Dataset
        The instance, the names of its agents and stages, and a summary of what was read and what
        was left out. The mechanisms run when their results are first needed.

    Raises
    ------
    ValueError
        If the file cannot be read, is too large, or is so ambiguous that a guess could give a wrong
        number. The message names the cell at fault and the argument that helps, if there is one.

    Warns
    -----
    UserWarning
        If a guess is doubtful. The warning names the argument that overrides the guess.

    Examples
    --------
    >>> import pandas as pd
    >>> votes = pd.DataFrame({"name": ["Ann", "Bo", "Cy"], 2019: [1, 4, 9], 2020: [2, 6, 7]})
    >>> data = read_table(votes, start=0)
    >>> data.agents, data.stages
    (('Ann', 'Bo', 'Cy'), (2019, 2020))
    >>> print(data.results["optimal"].cost)
    19
    >>> read_table(votes, drop="Bo", stages="2020:").instance.locations.shape
    (1, 2)
    """
    choices = ("layout", layout, LAYOUTS), ("decimal", decimal, MARKS), ("dates", dates, ORDERS)
    for name, given, allowed in choices:
        if given not in [None, *allowed]:
            raise ValueError(f"{name} must be one of {list(allowed)}, not {given!r}")
    lists = map(listed, (missing, drop, keep))
    options = Options(layout, agent, stage, location, weight, stages, decimal, dates, *lists)
    if both := [*filter(options.keeps, options.drop)]:
        raise ValueError(f"{both[0]!r} is named in both `drop=` and `keep=`")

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
            table.doubts.append(f"{doubt}. Choose one with `sheet=`.")
        return dataset_of(selected(records_of(table)), start), table.doubts
    except ValueError as error:
        raise ValueError(f"sheet {grid.sheet!r}: {error}" if grid.sheet else str(error)) from None


def _names(grids: list[Grid]) -> str:
    return ", ".join(repr(grid.sheet) + (" (hidden)" if grid.hidden else "") for grid in grids)


def _best_sheets(grids: list[Grid], name: str | None, options: Options) -> list[Grid]:
    """The sheet with that name, or else the most suitable sheets, with the largest first."""
    chosen = [grid for grid in grids if name in (None, grid.sheet)]
    if not chosen:
        known = f"the sheets are {_names(grids)}" if grids[0].sheet else "this is not a workbook"
        raise ValueError(f"there is no sheet {name!r}; {known}")
    if len(chosen) == 1:
        return chosen
    suitability = {grid: _suitability(grid, options) for grid in chosen}
    chosen.sort(key=lambda grid: -grid.numeric.sum())
    return [grid for grid in chosen if suitability[grid] == max(suitability.values())]


def _suitability(grid: Grid, options: Options) -> tuple[bool, ...]:
    """Whether a sheet has locations, is visible, and has several agents, in order of importance."""
    try:
        records = records_of(labelled(grid, options))
    except ValueError:
        rows_of_numbers = np.count_nonzero(grid.numeric.sum(axis=1) > 1)
        return bool(rows_of_numbers > 1), not grid.hidden, False
    has_locations = grid.numeric.ravel()[records.long.location].any()
    return has_locations, not grid.hidden, len(records.names) > 1
